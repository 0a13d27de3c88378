"""Fixtures that put the same questions to the command and to SWI-Prolog."""

import json
import os
import subprocess
from collections import Counter
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent


class Prolog:
    """One process of oracle.pl."""

    def __init__(self, process):
        self.process = process

    def ask(self, **question):
        self.process.stdin.write(json.dumps(question) + "\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def proofs(self, module, start, sentence):
        """The start category after each proof, or None if Prolog raises an error."""
        found = self.ask(module=module, start=start, tokens=sentence.split())
        return None if found is None else Counter(found)

    def answers(self, result):
        """The top category of each tree of the command's, spelled as Prolog's proofs are."""
        return Counter(self.ask(terms=[tree["category"]["text"] for tree in result["trees"]]))


@pytest.fixture(scope="session")
def prolog():
    with subprocess.Popen(
        ["swipl", "--quiet", "--no-tty", HERE / "oracle.pl"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        encoding="utf-8",
    ) as process:
        yield Prolog(process)


@pytest.fixture(scope="session")
def command():
    program = Path(os.environ.get("CONCORD", HERE.parents[1] / "build" / "concord")).resolve()

    def run(*arguments, sentences=()):
        return subprocess.run(
            [program, *arguments],
            input="".join(f"{each}\n" for each in sentences),
            capture_output=True,
            encoding="utf-8",
            timeout=120,
            check=False,
        )

    return run


@pytest.fixture(scope="session")
def parse(command):
    """The JSON of each sentence, with all its trees."""

    def run(grammar, sentences, *options):
        arguments = ["-f", "json", "--exact-tokens", "--max-trees", "all", "-j", "1", *options]
        result = command("parse", "-g", grammar, *arguments, sentences=sentences)
        assert result.returncode in (0, 1), result.stderr
        lines = [json.loads(line) for line in result.stdout.splitlines()]
        assert len(lines) == len(sentences)
        return lines

    return run
