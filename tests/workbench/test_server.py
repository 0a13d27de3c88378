"""The server's guards and limits, through plain HTTP."""

import json
import os
import select
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from serving import serving

SECRET = "word(d, password).\n"


def message_of(answer):
    return answer["errors"][0]["message"]


def open_file(server, path):
    server.ask("check")
    return server.ask("read", path=str(path))


def children_of(process):
    found = []
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            if f"\nPPid:\t{process.pid}\n" in status.read_text():
                found.append(status.parent.name)
        except OSError:
            continue
    return found


def test_it_listens_on_loopback_only(server):
    tables = [path for path in map(Path, ["/proc/net/tcp", "/proc/net/tcp6"]) if path.exists()]
    rows = [line.split() for table in tables for line in table.read_text().splitlines()]
    listening = [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f"{server.port:04X}")]
    assert listening == [f"0100007F:{server.port:04X}"]


def test_only_serve_loads_the_http_library(program, server):
    assert "libcpp-httplib" in Path(f"/proc/{server.process.pid}/maps").read_text()
    traced = subprocess.run(
        [program, "--version"], env={"LD_DEBUG": "libs"}, capture_output=True, text=True, check=True
    )
    assert "libc.so" in traced.stderr
    assert "httplib" not in traced.stderr


def test_without_the_http_library_serve_says_so_and_the_rest_works(program, server, tmp_path):
    for word in Path(f"/proc/{server.process.pid}/maps").read_text().split():
        name = Path(word).name
        while name.startswith("libcpp-httplib.so"):
            (tmp_path / name).touch()
            name = Path(name).stem
    options = {"env": {"LD_LIBRARY_PATH": tmp_path}, "capture_output": True, "text": True}
    assert subprocess.run([program, "--version"], check=False, **options).returncode == 0
    result = subprocess.run([program, "serve", "--port", "0"], check=False, timeout=60, **options)
    assert result.returncode == 2
    assert "needs the library cpp-httplib" in result.stderr


def test_without_its_server_serve_says_so_and_the_rest_works(program, tmp_path):
    alone = shutil.copy(program, tmp_path)
    options = {"capture_output": True, "text": True, "timeout": 60}
    assert subprocess.run([alone, "serve", "--help"], check=False, **options).returncode == 0
    result = subprocess.run([alone, "serve", "--port", "0"], check=False, **options)
    assert result.returncode == 2
    assert f"{tmp_path.resolve()}/concord-serve: No such file" in result.stderr


def test_the_server_is_found_through_a_link_and_gets_the_arguments_whole(program, folder):
    (folder / "link").symlink_to(program)
    (folder / "serve").write_text("s --> [a], [b].\n'[a, b]' --> [b].\n")
    with serving(folder / "link", "-g", "serve", "--start", "'[a, b]'", cwd=folder) as server:
        assert server.ask("parse", sentence="b")["count"] == 1


def test_bad_arguments_are_reported_at_once(program, server, folder):
    for arguments, expected in [
        (["--port", str(server.port)], f"cannot listen on port {server.port}"),
        (["--port", "65536"], "a number from 0 to 65535"),
        (["-g", "absent.glp"], "cannot open absent.glp"),
        (["-g", "-"], "cannot open -"),
        (["--folder", "toy.glp"], "it is not a folder"),
    ]:
        command = [program, "serve", *arguments]
        result = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, timeout=60, check=False
        )
        assert (result.returncode, expected in result.stderr) == (2, True), result.stderr


def test_each_start_has_its_own_token_and_needs_it(serve, server):
    other = serve()
    assert len(server.token) == 32
    for header in [None, "Bearer ", f"Bearer {other.token}", f"Bearer {server.token}0"]:
        assert server.send("POST", "/api/projects", "{}", Authorization=header).status == 401
    assert server.send("POST", "/api/projects", "{}").status == 200
    assert server.token not in server.send("GET", "/").body


def test_the_browser_is_given_an_address_that_works_once(program, tmp_path):
    opener, noted = tmp_path / "xdg-open", tmp_path / "address"
    opener.write_text(f'#!/bin/sh\necho "$1" > "{noted}"\n')
    opener.chmod(0o755)
    os.mkfifo(noted)
    pipe = os.open(noted, os.O_RDWR)
    ours, terminal = os.openpty()
    command = [program, "serve", "--port", "0"]
    process = subprocess.Popen(command, stdout=terminal, env={"PATH": tmp_path, "DISPLAY": ":0"})
    try:
        assert select.select([pipe], [], [], 60)[0]
        invitation = os.read(pipe, 999).decode().strip()
        printed = os.read(ours, 999).decode().strip()
        assert printed.split("#")[1] not in invitation
        client = build_opener(ProxyHandler({}))
        assert client.open(invitation).url == printed
        with pytest.raises(HTTPError, match="404"):
            client.open(invitation)
    finally:
        process.terminate()
        process.wait()
        for descriptor in [pipe, ours, terminal]:
            os.close(descriptor)


def test_another_host_or_origin_is_refused_even_with_the_token(server):
    for method, path, body in [("GET", "/", None), ("POST", "/api/projects", "{}")]:
        for host in ["", "localhost", f"concord.invalid:{server.port}"]:
            assert server.send(method, path, body, Host=host).status == 403
        for origin in ["null", "http://concord.invalid", f"http://127.0.0.1:{server.port + 1}"]:
            assert server.send(method, path, body, Origin=origin).status == 403
        own = f"localhost:{server.port}"
        assert server.send(method, path, body, Host=own, Origin=f"http://{own}").status == 200


def test_get_serves_the_page_and_nothing_else(server, folder):
    assert "default-src 'self'" in server.send("GET", "/").headers["Content-Security-Policy"]
    for path in ["/toy.glp", "/../toy.glp", f"/{folder}/toy.glp", "/api/projects", "/open/"]:
        assert server.send("GET", path).status == 404


def test_a_request_is_refused_by_its_size_before_it_is_read(server):
    assert server.send("POST", "/api/check", Content_Length=str(17 << 20)).status == 413
    assert server.send("POST", "/api/check", Content_Encoding="gzip").status == 411
    assert server.send("POST", "/api/check", Transfer_Encoding="chunked").status == 411


def test_a_malformed_request_gets_a_message(server):
    for body in ["", "{", "[]", "[" * 9999, '{"index": -1}', '{"drafts": {"a": 1}}', '{"text": 1}']:
        response = server.send("POST", "/api/parse", body)
        assert response.status == 400
        assert message_of(json.loads(response.body))
    assert server.send("POST", "/api/absent", "{}").status == 404


@pytest.mark.parametrize(
    "name",
    [
        "../secret.glp",
        "../secret",
        "{}/secret.glp",
        "link.glp",
        "up/secret.glp",
        "../grammar2/s.pl",
    ],
)
def test_an_include_cannot_leave_the_folder(server, folder, name):
    outside = folder.parent
    (outside / "grammar2").mkdir()
    for secret in ["secret.glp", "grammar2/s.pl"]:
        (outside / secret).write_text(SECRET)
    (folder / "link.glp").symlink_to(outside / "secret.glp")
    (folder / "up").symlink_to(outside)
    draft = f":- include('{name.format(outside)}').\ns --> d.\n"
    answer = server.ask("next", drafts={str(folder / "toy.glp"): draft})
    assert "outside the grammar's folder" in message_of(answer)
    assert answer["errors"][0]["location"]["line"] == 1
    assert answer["files"] == [str(folder / "toy.glp")]
    assert "password" not in json.dumps(answer)


def test_a_morphology_cannot_leave_the_folder(server, folder):
    (folder.parent / "secret.txt").write_text(SECRET)
    (folder / "rules.txt").write_text("include ../secret.txt\n")
    for name in ["../secret.txt", "rules.txt"]:
        draft = f":- morphology('{name}').\ns --> d.\nword(d, W) :- morph_atoms(W, _).\n"
        answer = server.ask("parse", sentence="a", drafts={str(folder / "toy.glp"): draft})
        assert "outside the grammar's folder" in message_of(answer)


def test_an_example_cannot_climb_out_of_the_bundle(serve, folder):
    server, example = serve(), "bundled:/grammars/gaps.glp"
    for name in ["../../words.glp", "../../-", str(folder / "words.glp")]:
        draft = f":- include('{name}').\ns --> d.\n"
        answer = server.ask("check", example=example, drafts={example: draft})
        assert "outside the grammar's folder" in message_of(answer)
    assert "no example" in message_of(server.ask("check", example=str(folder / "toy.glp")))


def test_a_pipe_in_the_folder_is_not_waited_for(server, folder):
    os.mkfifo(folder / "pipe.glp")
    answer = server.ask("check", drafts={str(folder / "toy.glp"): ":- include('pipe.glp')."})
    assert "cannot read" in message_of(answer)


def test_the_command_line_can_allow_another_folder(serve, folder):
    (folder.parent / "more.glp").write_text("word(d, a).\n")
    (folder / "toy.glp").write_text(":- include('../more.glp').\ns --> d.\n")
    assert serve("-g", "toy.glp", "--folder", "..").ask("parse", sentence="a")["count"] == 1


def test_only_opened_files_are_read_or_saved(server, folder):
    (folder / "notes.txt").write_text(SECRET)
    server.ask("check", drafts={str(folder / "notes.txt"): ""})
    for path in [folder / "notes.txt", folder / "new.glp", "-", "toy.glp"]:
        for route in ["read", "save"]:
            assert "not a file that" in message_of(server.ask(route, path=str(path), text="x"))
    assert (folder / "notes.txt").read_text() == SECRET
    assert not (folder / "new.glp").exists()
    assert "cannot be saved" in message_of(server.ask("save", path="bundled:/grammars/gaps.glp"))


def test_an_opened_file_that_becomes_a_link_outside_is_refused(server, folder):
    words, outside = folder / "words.glp", folder.parent / "words.glp"
    version = open_file(server, words)["version"]
    words.rename(outside)
    words.symlink_to(outside)
    for route in ["read", "save"]:
        assert "outside" in message_of(server.ask(route, path=str(words), version=version))


def test_a_save_replaces_the_file_whole_and_keeps_its_style(server, folder):
    words = folder / "words.glp"
    old = b"\xef\xbb\xbfword(d, the).\r\n"
    words.write_bytes(old)
    words.chmod(0o640)
    opened = open_file(server, words)
    assert opened["text"] == "word(d, the).\n"
    with words.open("rb") as reader:
        server.ask("save", path=str(words), text="word(d, él).\n", version=opened["version"])
        assert reader.read() == old
    assert words.read_bytes() == "\ufeffword(d, él).\r\n".encode()
    assert words.stat().st_mode & 0o777 == 0o640
    assert len(list(folder.iterdir())) == 3


def test_a_save_sees_a_change_that_keeps_the_size_and_the_time(server, folder):
    words = folder / "words.glp"
    version, before = open_file(server, words)["version"], words.stat()
    words.write_text(words.read_text().replace("dog", "hog"))
    os.utime(words, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert "changed on disk" in message_of(server.ask("save", path=str(words), version=version))
    assert "hog" in words.read_text()


@pytest.mark.parametrize(
    ("option", "limit"), [(["--timeout", "0.05"], "time"), (["--max-memory", "1M"], "memory")]
)
def test_a_limit_is_reported_as_a_limit(serve, option, limit):
    sentence = "the dog sees the cat" + " in the park" * 2000
    server = serve("-g", "toy.glp", *option)
    answer = server.ask("parse", sentence=sentence)
    assert answer["limit"] == limit
    assert "count" not in answer


def test_work_outside_the_parser_is_stopped_too(serve, folder):
    (folder / "loop.glp").write_text("s --> s, s.\ns --> [a].\n")
    server = serve("-g", "loop.glp", "--timeout", "0.2")
    # Twenty words have 1,767,263,190 binary trees, and each is passed on the way to the last.
    assert server.ask("parse", sentence="a " * 20)["count"] == 1_767_263_190
    assert server.ask("parse", sentence="a " * 20, index=1_767_263_189)["limit"] == "time"
    assert children_of(server.process) == []


def test_a_newer_question_stops_the_older_one_of_its_tab(serve, folder):
    (folder / "loop.glp").write_text("s --> s, s.\ns --> [a].\n")
    server = serve("-g", "loop.glp", "--timeout", "20")
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(server.ask, "parse", tab="a", sentence="a " * 20, index=10**9)
        while not children_of(server.process) and not slow.done():
            time.sleep(0.01)
        assert server.ask("parse", tab="b", sentence="a a a")["count"] == 2
        assert not slow.done()
        assert server.ask("parse", tab="a", sentence="a a a")["count"] == 2
        assert slow.result()["limit"] == "interrupted"


def test_a_suite_can_be_taken_up_part_way(server):
    suite = {"path": "a.suite", "text": "the dog\n*the dog\n"}
    for index, verdicts in [(0, ["failed", "passed"]), (1, ["passed"]), (9, [])]:
        items = server.ask("suite", index=index, **suite)["items"]
        assert [item["verdict"] for item in items] == verdicts


def test_a_file_is_opened_in_the_encoding_that_was_named(serve, folder):
    (folder / "tr.glp").write_text("s --> [kızı].\n", encoding="cp1254")
    server = serve("-g", "tr.glp", "--encoding", "windows-1254")
    assert open_file(server, folder / "tr.glp")["text"] == "s --> [kızı].\n"
