"""Runs the examples of the README and the manual.

A `console` block holds `$ command` lines, each followed by its output, in which a line `...`
stands for any lines. A block marked `file=NAME` is first written to that file.
"""

import os
import re
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w*)(?: file=(\S+)| output)?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in sorted([*PROJECT.glob("*.md"), *PROJECT.glob("docs/*.md")])
    if "```console" in page.read_text()
]


def pattern_for(expected):
    return "".join(
        r"(?:.*\n)*?" if line == "..." else re.escape(line.rstrip()) + r" *\n"
        for line in expected.rstrip("\n").splitlines()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page, program, tmp_path):
    for folder in ("grammars", "lexicons"):
        (tmp_path / folder).symlink_to(PROJECT / folder)
    environment = {**os.environ, "PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}"}
    for language, name, body in BLOCK.findall(page.read_text()):
        if name:
            (tmp_path / name).write_text(body)
        if language != "console":
            continue
        for example in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
            command, expected = re.split(r"(?<!\\)\n", example, maxsplit=1)
            printed = subprocess.run(
                ["bash", "-c", command],
                cwd=tmp_path,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                timeout=120,
                check=False,
            ).stdout
            if not re.fullmatch(pattern_for(expected) + r"\n*", printed):
                pytest.fail(f"$ {command}\n{printed}\nbut the page shows:\n{expected}")
