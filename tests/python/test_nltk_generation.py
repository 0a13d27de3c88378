"""`generate` respects features."""

from itertools import islice
from pathlib import Path

import nltk
import pytest
from concord.nltk import generate
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, Nonterminal
from nltk.parse.generate import generate as generate_by_names

AGREEMENT = FeatureGrammar.fromstring("""
    % start S
    S -> NP[NUM=?n] V[NUM=?n]
    NP[NUM=?n] -> N[NUM=?n]
    N[NUM=sg] -> 'New York'
    N[NUM=pl] -> 'owls'
    V[NUM=sg] -> 'sleeps'
    V[NUM=pl] -> 'sleep'
""")


@pytest.fixture(scope="module")
def gaps():
    path = Path(__file__).parent / "programs" / "grammars" / "gaps.fcfg"
    return FeatureGrammar.fromstring(path.read_text())


def test_a_finite_language_comes_whole_and_ends():
    assert sorted(generate(AGREEMENT)) == [["New York", "sleeps"], ["owls", "sleep"]]


def test_the_start_may_be_another_with_or_without_features():
    assert sorted(generate(AGREEMENT, Nonterminal("V"))) == [["sleep"], ["sleeps"]]
    assert list(generate(AGREEMENT, FeatStructNonterminal("NP[NUM=pl]"), depth=3)) == [["owls"]]
    assert list(generate(AGREEMENT, Nonterminal("Absent"))) == []


def test_an_endless_language_comes_shortest_first_and_parses(gaps):
    sentences = list(generate(gaps, n=60))
    assert sentences == list(islice(generate(gaps), 60))
    assert len(set(map(tuple, sentences))) == 60
    assert sentences == sorted(sentences, key=len)
    assert all(map(nltk.FeatureChartParser(gaps).parse_one, sentences[::6]))


def test_depth_is_counted_as_nltk_counts_it():
    grammar = FeatureGrammar.fromstring("""
        % start S
        S -> A[N=?n] B[N=?n]
        A[N=?n] -> 'x' A[N=?n] | B[N=?n]
        B[N=1] -> 'a'
        B[N=2] -> 'b' | E
        E ->
    """)
    parser, sizes = nltk.FeatureChartParser(grammar), []
    for depth in range(7):
        candidates = set(map(tuple, generate_by_names(grammar, depth=depth)))
        ours = list(map(tuple, generate(grammar, depth=depth)))
        assert sorted(ours) == sorted(filter(parser.parse_one, candidates))
        sizes.append(len(ours))
    assert sizes == [0, 0, 0, 0, 4, 8, 12]
