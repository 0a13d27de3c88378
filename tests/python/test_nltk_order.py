"""A chart parser gives a few trees in the order of NLTK's strategy."""

import itertools
from random import Random

import concord
import concord.nltk
import nltk
import pytest
from nltk.grammar import CFG
from nltk_peer import SCALE, any_plain_rules, normal

BOTTOM_UP = ["ChartParser", "IncrementalChartParser"]
PREDICTIVE = ["BottomUpChartParser", "TopDownChartParser", "EarleyChartParser"]
ATTACHMENTS = [
    "NP -> Det N | Det N PP | 'Ada'\nVP -> V NP | VP PP\nPP -> P NP",
    "NP -> 'Ada' | Det N PP | Det N\nVP -> V NP PP | V NP\nPP -> P NP",
    "NP -> NP PP | Det N | 'Ada'\nVP -> VP PP | V NP\nPP -> 'by' NP",
]
WORDS = "Det -> 'a'\nN -> 'fox'\nV -> 'saw'\nP -> 'by'"


def in_order(parser, sentence):
    return list(dict.fromkeys(map(normal, parser.parse(sentence))))


@pytest.mark.parametrize("kind", [*BOTTOM_UP, *PREDICTIVE, "LeftCornerChartParser"])
@pytest.mark.parametrize("rules", ATTACHMENTS)
def test_phrases_attach_in_nltks_order_from_a_file_and_from_an_object(kind, rules, tmp_path):
    path = tmp_path / "a.cfg"
    path.write_text(f"S -> NP VP\n{rules}\n{WORDS}")
    grammar = CFG.fromstring(path.read_text())
    for phrases in 1, 3:
        sentence = ("Ada saw a fox" + " by a fox" * phrases).split()
        expected = getattr(nltk, kind)(grammar).parse_all(sentence)
        assert len(expected) > 1
        for source in grammar, path:
            assert getattr(concord.nltk, kind)(source).parse_all(sentence) == expected


@pytest.mark.parametrize("kind", ["FeatureChartParser", "FeatureEarleyChartParser"])
def test_meanings_come_in_nltks_order(kind, data):
    ours = getattr(concord.nltk, kind)(data / "nltk" / "sem2.fcfg")
    sentence = ["Mary", "chases", "a", "boy", "with", "a", "dog", "in", "Noosa"]
    trees = in_order(ours, sentence)
    assert len(trees) > 2
    assert trees == in_order(getattr(nltk, kind)(ours.grammar()), sentence)


def test_random_grammars_with_empty_rules_have_nltks_order_bottom_up():
    """The other strategies must at least lose no tree."""
    ambiguous = 0
    for seed in range(40 * SCALE):
        rules = any_plain_rules(Random(seed))
        text = "\n".join(["S -> A B | B A", "A -> 'a'", "B -> 'b' | 'a'", *rules])
        grammar, counter = CFG.fromstring(text), concord.Grammar.from_string(text)
        for sentence in itertools.product("ab", repeat=3):
            if 1 < (count := counter.parse(sentence).count) <= 20:
                ambiguous += 1
                for kind in BOTTOM_UP:
                    ours, theirs = (getattr(each, kind)(grammar) for each in (concord.nltk, nltk))
                    assert in_order(ours, sentence) == in_order(theirs, sentence), (text, sentence)
                for kind in PREDICTIVE:
                    assert len(getattr(concord.nltk, kind)(grammar).parse_all(sentence)) == count
    assert ambiguous > 30


@pytest.mark.parametrize("kind", ["FeatureChartParser", "FeatureEarleyChartParser"])
@pytest.mark.parametrize(
    "rules",
    [
        "S -> A\nA[F=?x] -> B[F=?x] | B[G=?x]\nB[F=1, G=2] -> 'a'",
        "S[F=3] -> ?x[F=1] | A[F=2]\n?x[F=1] -> 'a'\nA[F=2] -> 'a'",
        "S -> A | \\\n B\nA -> 'a'\nB -> 'a'",
    ],
)
def test_no_tree_is_lost_where_a_line_does_not_tell_the_rule(kind, rules, tmp_path):
    path = tmp_path / "a.fcfg"
    path.write_text(rules)
    count = concord.Grammar.load(path).parse("a").count
    assert len(getattr(concord.nltk, kind)(path).parse_all("a")) == count > 1
