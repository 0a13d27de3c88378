"""The interface of concord.nltk, and where it differs from NLTK on purpose."""

import pickle
import subprocess
import sys

import concord
import nltk
import pytest
from concord.nltk import ChartParser, FeatureChartParser, ViterbiParser, load_parser
from nltk.grammar import CFG, PCFG, FeatStructNonterminal, FeatureGrammar, Nonterminal, Production
from nltk.sem import Expression
from nltk_peer import assert_same_trees


def test_the_books_sql_example_gives_the_books_query(data):
    parser = load_parser(data / "nltk" / "sql0.fcfg", trace=2)
    (tree,) = parser.parse(["What", "cities", "are", "located", "in", "China"])
    query = " ".join(part for part in tree.label()["SEM"] if part)
    assert query == 'SELECT City FROM city_table WHERE Country="china"'


def test_a_meaning_is_nltks_kind_of_expression(data):
    parser = load_parser(data / "nltk" / "simple-sem.fcfg")
    (tree,) = parser.parse(["Angus", "gives", "a", "bone", "to", "every", "dog"])
    meaning = "all z.(dog(z) -> exists y.(bone(y) & give(angus,y,z)))"
    assert tree.label()["SEM"] == Expression.fromstring(meaning)


def test_a_resource_name_is_found_on_nltks_path(tmp_path, monkeypatch):
    (tmp_path / "grammars").mkdir()
    (tmp_path / "grammars" / "tiny.cfg").write_text("S -> 'a'")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    assert load_parser("grammars/tiny.cfg").parse_one(["a"]) == nltk.Tree("S", ["a"])


def test_an_unknown_word_raises_nltks_error(tmp_path):
    (tmp_path / "a.cfg").write_text("S -> 'a'")
    grammar = CFG.fromstring("S -> 'a'")
    messages = set()
    for parser in nltk.ChartParser(grammar), ChartParser(grammar), ChartParser(tmp_path / "a.cfg"):
        with pytest.raises(ValueError, match="does not cover") as caught:
            parser.parse(["b", "a", "A", "b"])
        messages.add(str(caught.value))
    assert len(messages) == 1


def test_words_and_categories_may_be_what_no_file_can_say():
    odd, comma = Nonterminal("PRP$ -NONE-"), Nonterminal((",", 1))
    rules = [Production(odd, [comma, "'\"", 7]), Production(comma, ["two words", "", ("a", "DT")])]
    grammar = CFG(odd, rules)
    sentence = ["two words", "", ("a", "DT"), "'\"", 7]
    assert assert_same_trees(ChartParser(grammar), nltk.ChartParser(grammar), sentence) == 1


@pytest.mark.parametrize(
    "features",
    [
        "A=(1)[N=sg], B->(1)",
        "A=None, B='None', C='two words', D=-3, +E, -F, G='é'",
        "A=('a b', 'c,d'), B={'x y', 2}, C=[1, [D=?x]], E=?x",
        r"A=<all x.(P(x) <-> -Q(x))>, B=<\x.(x = kim)>, C=<(a & (b & c) & d)>",
        "A=X[B=1], C=Y[]/Z",
    ],
)
def test_every_kind_of_value_comes_back_as_it_went(features):
    grammar = FeatureGrammar.fromstring(f"S[{features}] -> 'a'")
    ours, theirs = FeatureChartParser(grammar), nltk.FeatureChartParser(grammar)
    assert assert_same_trees(ours, theirs, ["a"]) == 1


def test_a_value_that_nltks_notation_lacks_is_refused():
    start = FeatStructNonterminal("S")
    start["WEIGHT"] = 0.5
    with pytest.raises(TypeError, match=r"0\.5"):
        FeatureChartParser(FeatureGrammar(start, [Production(start, ["a"])]))


def test_the_other_methods_of_a_parser_work():
    grammar = CFG.fromstring("S -> S S | 'a'")
    parser = ChartParser(grammar)
    assert parser.grammar() is grammar
    assert len(parser.parse_all("aaaa")) == 5
    assert [len(list(trees)) for trees in parser.parse_sents(["a", "aaa"])] == [1, 2]
    assert type(next(parser.parse("a", nltk.ImmutableTree))) is nltk.ImmutableTree


def test_viterbi_gives_nltks_best_tree():
    grammar = PCFG.fromstring("S -> A [0.3] | B [0.7]\nA -> 'a' [1]\nB -> 'a' [0.5] | 'b' [0.5]")
    (ours,), (theirs,) = ViterbiParser(grammar).parse("a"), nltk.ViterbiParser(grammar).parse("a")
    assert str(ours) == str(theirs)


def test_infinitely_many_trees_are_a_limit_and_not_an_endless_loop():
    parser = ChartParser(CFG.fromstring("S -> S | 'a'"))
    with pytest.raises(concord.LimitError, match="infinitely many"):
        parser.parse("a")
    assert parser.parse_one("a") == nltk.Tree("S", ["a"])


def test_a_free_variable_of_a_formula_keeps_its_name():
    rules = "% start S\nS[SEM=<(?a & ?b)>] -> A[SEM=?a] A[SEM=?b]\nA[SEM=<see(x)>] -> 'a'"
    tree = FeatureChartParser(FeatureGrammar.fromstring(rules)).parse_one("aa")
    assert str(tree.label()["SEM"]) == "(see(x) & see(x))"


def test_max_time_raises_nltks_timeout():
    with pytest.raises(TimeoutError):
        ChartParser(CFG.fromstring("S -> S S | 'a'"), max_time=1e-6).parse("a" * 200)


def test_a_parser_pickles_after_use():
    parser = FeatureChartParser(FeatureGrammar.fromstring("S[N=?n] -> A[N=?n]\nA[N=1] -> 'a'"))
    trees = parser.parse_all("a")
    assert pickle.loads(pickle.dumps(parser)).parse_all("a") == trees


def test_the_package_itself_does_not_import_nltk():
    script = "import concord, sys; sys.exit('nltk' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
