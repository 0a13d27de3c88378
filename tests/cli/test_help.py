"""The manual page and the completion keep up with the command."""

import re
import subprocess

import pytest


def test_the_manual_page_names_every_command(concord, root):
    commands = re.findall(r"^  ([a-z]+)  ", concord("--help").stdout, re.MULTILINE)
    page = (root / "tools/cli/concord.1").read_text()
    listed = page[page.index(".SH COMMANDS") : page.index(".SH OPTIONS")]
    assert "parse" in commands
    assert [name for name in commands if not re.search(rf"^\.BR? .*\b{name}\b", listed, re.M)] == []


@pytest.mark.parametrize(
    ("words", "completion"),
    [
        ("pars", "parse"),
        ("help pars", "parse"),
        ("parse --max-t", "--max-trees"),
        ("parse -f br", "brackets"),
        ("parse -f treeb", "treebank"),
        ("trace -s sh", "shift-reduce"),
        ("next --format w", "words"),
    ],
)
def test_bash_completes_commands_options_and_choices(program, root, words, completion):
    script = f"""source "$1"; COMP_WORDS=(concord {words}); COMP_CWORD={len(words.split())}
                 _concord "$2"; echo "${{COMPREPLY[@]}}" """
    arguments = ["bash", "-c", script, "-", root / "tools/cli/completion.bash", program]
    assert subprocess.check_output(arguments, text=True).split() == [completion]


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["prase", "a"], "did you mean parse?"),
        (["the dog barks"], "put parse before it"),
        (["parse", "--fromat=count"], "did you mean --format?"),
        (["generate", "3"], 'generate takes no argument such as "3"'),
        (["parse", "the", "dog"], "put quotes round"),
        (["parse", "g.glp", "dogs bark"], "-g takes a grammar"),
        (["test", "g.glp"], "put -g before it"),
    ],
)
def test_a_mistake_on_the_command_line_gets_advice(concord, write, arguments, advice):
    write("g.glp", "s --> [a].")
    done = concord(*arguments)
    assert done.returncode != 0
    assert advice in done.stderr


def test_every_command_has_help_that_fits_100_columns(concord):
    commands = re.findall(r"^  ([a-z]+)  ", concord("help").stdout, re.MULTILINE)
    assert "parse" in commands
    for command in commands:
        text = concord("help", command).stdout
        assert f"Usage: concord {command}" in text
        assert max(map(len, text.splitlines())) <= 100
