"""Runs `concord serve` for a test."""

import http.client
import json
import subprocess
from contextlib import contextmanager
from urllib.parse import urlsplit


class Server:
    """A running `concord serve`, and a client that sends it exactly what it is told to."""

    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        assert self.address, process.stderr.read()
        parts = urlsplit(self.address)
        self.port, self.token = parts.port, parts.fragment

    def send(self, method, path, body=None, **headers):
        """A header given as None is left out."""
        headers = {"Authorization": f"Bearer {self.token}", **headers}
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            given = {k.replace("_", "-"): v for k, v in headers.items() if v is not None}
            connection.request(method, path, body, given)
            response = connection.getresponse()
            response.body = response.read().decode()
            return response
        finally:
            connection.close()

    def ask(self, route, **query):
        return json.loads(self.send("POST", f"/api/{route}", json.dumps(query)).body)


@contextmanager
def serving(program, *arguments, cwd):
    command = [program, "serve", "--port", "0", "--no-browser", *map(str, arguments)]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, cwd=cwd, text=True, **pipes) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
