"""Prolog grammars, and the options that say how a file is read."""

import pickle

import pytest
from concord import Grammar

COLONS = "s --> p(a:_). p(b:_) --> [x]."


@pytest.mark.parametrize(("notation", "count"), [("gulp", 1), ("prolog", 0)])
def test_the_notation_settles_the_colon_and_survives_a_pickle(notation, count):
    grammar = Grammar.from_string(COLONS, notation=notation)
    assert grammar.parse("x").count == count
    assert pickle.loads(pickle.dumps(grammar)).parse("x").count == count


def test_an_unknown_notation_is_refused():
    with pytest.raises(ValueError, match="gulp"):
        Grammar.from_string(COLONS, notation="lisp")


def test_a_file_in_a_code_page(tmp_path):
    file = tmp_path / "g.pl"
    file.write_bytes("s --> [кот].".encode("cp1251"))
    assert Grammar.load(file, encoding="windows-1251").parse("кот").count == 1


def test_goals_run_on_the_tokens(tmp_path):
    file = tmp_path / "g.pl"
    file.write_text("s --> [A, B], { A < B }.")
    grammar = Grammar.load(file)
    assert [grammar.parse(text).count for text in ("1 2", "2 1")] == [1, 0]
    assert "2 < 1" in str(grammar.explain("2 1"))
