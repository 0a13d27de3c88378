"""Runs the `pycon` blocks of the README and the manual, a page at a time, as doctests."""

import doctest
import re
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
SESSION = re.compile(r"^```pycon\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in sorted([*PROJECT.glob("*.md"), *PROJECT.glob("docs/*.md")])
    if SESSION.search(page.read_text())
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_python_examples_give_what_the_page_shows(page, tmp_path, monkeypatch):
    (tmp_path / "grammars").symlink_to(PROJECT / "grammars")
    (tmp_path / "lexicons").symlink_to(PROJECT / "lexicons")
    monkeypatch.chdir(tmp_path)
    text = "\n".join(SESSION.findall(page.read_text()))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0
