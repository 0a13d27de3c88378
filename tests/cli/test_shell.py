"""The command `shell`, through pipes and through a terminal."""

import os
import pty
import select
import subprocess

import pytest

GRAMMAR = "s --> n(num:N), v(num:N).\nn(num:sg) --> [kim].\nv(num:pl) --> [nap].\n"


class Terminal:
    def __init__(self, command, folder):
        self.line, other_end = pty.openpty()
        environment = {**os.environ, "XDG_STATE_HOME": str(folder), "TERM": "dumb"}
        ends = {"stdin": other_end, "stdout": other_end, "stderr": other_end}
        self.process = subprocess.Popen(command, cwd=folder, env=environment, **ends)
        os.close(other_end)
        self.type("")

    def type(self, keys):
        """Gives what is printed up to the next prompt."""
        os.write(self.line, keys.encode())
        printed = b""
        while not printed.endswith(b"\n> "):
            assert select.select([self.line], [], [], 60)[0], printed
            printed += os.read(self.line, 4096)
        return printed.decode()


@pytest.fixture
def start(program, write, tmp_path):
    write("g.glp", GRAMMAR)
    terminals = []

    def start_terminal():
        terminals.append(Terminal([program, "shell", "-g", "g.glp"], tmp_path))
        return terminals[-1]

    yield start_terminal
    for terminal in terminals:
        terminal.process.kill()
        terminal.process.wait()
        os.close(terminal.line)


def test_it_steps_through_the_trees(concord, write):
    grammar = write("g.glp", "s --> s, s ; [a].")
    first, second = concord("parse", "-g", grammar, "-f", "brackets", "a a a").stdout.splitlines()
    result = concord("shell", "-g", grammar, stdin=":format brackets\na a a\n\n\n:p\n:2\n:3\n")
    trees = [line for line in result.stdout.splitlines() if line.startswith("(")]
    assert trees == [first, second, first, second]
    assert "numbered from 1 to 2" in result.stderr


def test_a_mistake_does_not_end_it_and_quit_does(concord, write):
    lines = ":oops\n:next\n:lookup\n:lookup kim\n:q\n:lookup nap\n"
    result = concord("shell", "-g", write("g.glp", GRAMMAR), stdin=lines)
    assert (result.returncode, result.stderr.count("error:")) == (0, 3)
    assert result.stdout == "n(num:sg)  g.glp:2:1\n"


def test_save_does_not_replace_a_file(concord, write, tmp_path):
    lines = f"a\n:save {write('old.svg', 'mine')}\n:save new.svg\n"
    assert "exists" in concord("shell", "-g", write("g.glp", "s --> [a]."), stdin=lines).stderr
    assert (tmp_path / "old.svg").read_text() == "mine"
    assert (tmp_path / "new.svg").read_text().startswith("<svg")


def test_it_explains_a_failure_and_follows_the_grammar_on_disk(start, write):
    terminal = start()
    assert 'sg from "kim"' in terminal.type("kim nap\n")
    write("g.glp", GRAMMAR + "v(num:sg) --> [nap")
    assert "g.glp:4:" in terminal.type("kim nap\n")
    write("g.glp", GRAMMAR + "v(num:sg) --> [nap].")
    printed = terminal.type("\n")
    assert "reloaded" in printed
    assert "┌" in printed


def test_history_outlasts_the_shell(start):
    start().type(":lookup kim\n")
    assert "n(num:sg)" in start().type("\x10\n")  # Ctrl-P


def test_a_command_without_its_colon_gets_a_hint(concord, write):
    done = concord("shell", "-g", write("g.glp", GRAMMAR), stdin="quit\n")
    assert "for the command, write :quit" in done.stderr
