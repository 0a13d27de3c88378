"""Minimal pairs, patterns and exact samples."""

import json
from collections import Counter
from itertools import islice

import concord
import pytest
from concord import Grammar

PETS = """
s --> np(num:N), v(num:N).
np(num:N) --> [the], n(num:N), ?(pp).
pp --> [near], np(_).
n(num:sg) --> [dog].    n(num:pl) --> [dogs].
v(num:sg) --> [barks].  v(num:pl) --> [bark].
"""


def test_a_pair_says_what_changed_and_what_it_disagrees_with():
    (pair,) = Grammar.from_string(PETS).pairs("the dog near the dogs barks", change="v")
    assert (pair.bad, pair.feature) == ("the dog near the dogs bark", "num")
    assert (pair.position, pair.good[pair.start : pair.end]) == (5, "barks")
    assert (pair.cue, pair.distance, pair.nouns, pair.attractors) == ("dog", 3, 1, 1)
    assert json.loads(pair.json)["sentence_bad"] == pair.bad


def test_generated_pairs_meet_their_options():
    grammar = Grammar.from_string(PETS)
    pairs = list(islice(grammar.pairs(feature="num", nouns=range(1, 3), attractors=0), 4))
    assert len({pair.good for pair in pairs}) == 4
    for pair in pairs:
        assert grammar.parse(pair.good) and not grammar.parse(pair.bad)
        assert (pair.nouns, pair.attractors) in {(1, 0), (2, 0)}


def test_bad_options_are_refused_at_once():
    grammar = Grammar.from_string(PETS)
    with pytest.raises(concord.Error, match="no feature case"):
        grammar.pairs(feature="case")
    with pytest.raises(ValueError, match="distance"):
        grammar.pairs(distance=-1)
    with pytest.raises(ValueError, match="draw"):
        grammar.generate(seed=1, draw="fair")


def test_a_pattern_is_filled():
    assert list(Grammar.from_string(PETS).generate(pattern="the _ bark")) == [
        ["the", "dogs", "bark"]
    ]


def test_an_exact_sample_follows_the_probabilities():
    grammar = Grammar.from_string("S -> 'a' [0.9] | 'b' [0.1]")
    drawn = Counter(tokens[0] for tokens in islice(grammar.generate(seed=1, draw="exact"), 2000))
    assert drawn["b"] == pytest.approx(200, abs=54)  # Four standard deviations.
