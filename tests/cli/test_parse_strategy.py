"""The option `parse --strategy`."""

import pytest

GRAMMAR = "s --> [a], s, ?(e). s --> [a]. e --> [b]."


@pytest.mark.parametrize(
    "strategy", ["auto", "earley", "kilbury", "left-corner", "cyk", "top-down", "shift-reduce"]
)
def test_every_strategy_attaches_b_at_either_level(concord, write, strategy):
    grammar = write("g.glp", GRAMMAR)
    result = concord("parse", "-g", grammar, "--strategy", strategy, "-f", "count", "a a a b")
    assert (result.returncode, result.stdout) == (0, "2\n")


def test_the_strategy_is_the_one_that_parses(concord, write):
    grammar = write("g.glp", "s --> s, [a] ; [a].")
    assert concord("parse", "-g", grammar, "--strategy", "top-down", "a a").returncode == 2
