"""Whole programs for NLTK give the same after the swap, up to variable names and tree order."""

import re
from collections import Counter
from pathlib import Path

import concord.nltk
import nltk
import pytest
from nltk_peer import Normaliser, normal

FOLDER = Path(__file__).parent / "programs"
PROGRAMS = sorted(FOLDER.glob("*.py"))


def with_imports_changed(source):
    source = re.sub(r"^import nltk$", "import concord.nltk as nltk", source, flags=re.MULTILINE)
    return re.sub(r"^(from|import) nltk\b", r"\1 concord.nltk", source, flags=re.MULTILINE)


def comparable(value):
    if isinstance(value, nltk.Tree):
        return normal(value)
    if type(value) not in (list, tuple):
        return Normaliser().value(value)
    parts = tuple(map(comparable, value))
    are_trees = value and all(isinstance(each, nltk.Tree) for each in value)
    return frozenset(Counter(parts).items()) if are_trees else parts


@pytest.fixture
def run(monkeypatch, capsys):
    """Gives what a program prints, what NLTK prints for it, and how often Concord parsed."""
    monkeypatch.setattr(nltk.data, "path", [str(FOLDER)])
    parse, parses = concord.Grammar.parse, []

    def counted(*arguments, **options):
        parses.append(arguments)
        return parse(*arguments, **options)

    monkeypatch.setattr(concord.Grammar, "parse", counted)

    def run(source):
        printed = Counter()
        parses.clear()
        nltk.sem.logic._counter._value = 0  # As in a new process.
        names = {"__name__": "program", "print": lambda *all: printed.update([comparable(all)])}
        exec(source, names)
        return printed, capsys.readouterr().out, len(parses)

    return run


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_a_program_gives_the_same_with_its_imports_changed_or_after_install(program, run):
    source = program.read_text(encoding="utf-8")
    printed, output, parses = run(source)
    assert len(printed) > 10
    assert parses == 0
    changed = run(with_imports_changed(source))
    concord.nltk.install()
    try:
        installed = run(source)
    finally:
        concord.nltk.uninstall()
    for our_printed, our_output, our_parses in changed, installed:
        assert (our_printed - printed, printed - our_printed) == (Counter(), Counter())
        assert our_output == output
        assert our_parses > 0
