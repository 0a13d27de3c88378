"""The interface of concord.nltk, and where it differs from NLTK on purpose."""

import copy
import itertools
import math
import pickle
import subprocess
import sys
from pathlib import Path

import concord.nltk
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


def test_a_grammar_that_concord_has_no_form_for_is_left_to_nltk_with_a_warning():
    start = FeatStructNonterminal("S")
    start["WEIGHT"] = 0.5
    weighted = FeatureGrammar(start, [Production(start, ["a"])])
    cyclic = FeatureGrammar.fromstring("S[A=(1)[B->(1)]] -> 'a'")
    for grammar, reason in (weighted, r"0\.5"), (cyclic, "contains itself"):
        with pytest.warns(UserWarning, match=reason):
            assert FeatureChartParser(grammar).parse_one("a").label() == grammar.start()


def test_a_file_that_only_one_of_the_two_reads_loads(tmp_path):
    (tmp_path / "theirs.cfg").write_text("S -> A->B\nA->B -> 'a'")
    (tmp_path / "ours.pcfg").write_text("S-> 'a' [0.5]  # It does not add up.")
    (tmp_path / "neither.cfg").write_text("S -> 'a")
    assert load_parser(tmp_path / "theirs.cfg").parse_one("a")[0].label() == "A->B"
    assert load_parser(tmp_path / "ours.pcfg").parse_one("a").prob() == pytest.approx(0.5)
    with pytest.raises(concord.Error, match=r"neither\.cfg:1:8"):
        load_parser(tmp_path / "neither.cfg")


def test_a_file_is_parsed_without_nltks_reader_or_its_chart(tmp_path, monkeypatch):
    (tmp_path / "a.fcfg").write_text("S[N=?n] -> A[N=?n]\nA[N=1] -> 'a'")
    monkeypatch.delattr("nltk.grammar.read_grammar")
    monkeypatch.delattr("nltk.parse.chart.Chart.insert")
    parser = pickle.loads(pickle.dumps(load_parser(tmp_path / "a.fcfg")))
    assert parser.parse_one("a").label()["N"] == 1


def test_a_copy_of_a_chart_has_nltks_edges():
    grammar = CFG.fromstring("S -> S S | 'a'")
    chart = copy.copy(ChartParser(grammar).chart_parse("aaa"))
    assert chart.edges() == nltk.ChartParser(grammar).chart_parse("aaa").edges()


@pytest.mark.parametrize(
    ("kind", "strategy"),
    [
        ("ChartParser", "kilbury"),
        ("EarleyChartParser", "earley"),
        ("LeftCornerChartParser", "left-corner"),
        ("InsideChartParser", "kilbury"),
        ("ViterbiParser", "cyk"),
    ],
)
def test_a_trace_is_that_of_a_like_strategy_in_the_grammars_names(kind, strategy, capsys):
    grammar = PCFG.fromstring("S -> NP 'ran' [1]\nNP -> 'hens' [1]")
    assert getattr(concord.nltk, kind)(grammar, trace=1).parse_one(["hens", "ran"])
    first, *steps, last = capsys.readouterr().out.splitlines()
    assert first == f"{strategy}: hens ran"
    assert any("NP" in step for step in steps)
    assert last.startswith("1 parse")


def test_a_trace_takes_empty_rules_and_words_with_spaces(tmp_path, capsys):
    (tmp_path / "a.cfg").write_text("S -> E 'New York'\nE ->")
    assert load_parser(tmp_path / "a.cfg", trace=2).parse_one(["New York"])
    assert "1 parse" in capsys.readouterr().out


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


def test_a_cycle_gives_the_trees_that_repeat_no_phrase_the_most_probable_first():
    rules = "S -> S [0.4] | A [0.5] | 'a' [0.1]\nA -> S [0.2] | 'a' [0.8]"
    trees = concord.nltk.InsideChartParser(PCFG.fromstring(rules)).parse("a")
    assert [str(tree) for tree in trees] == ["(S (A a)) (p=0.4)", "(S a) (p=0.1)"]


def test_trees_come_lazily_from_a_huge_forest_with_cycles():
    trees = ChartParser(CFG.fromstring("S -> S S | S | 'a'")).parse("a" * 40)
    assert [len(tree.leaves()) for tree in itertools.islice(trees, 3)] == [40] * 3


def test_a_probability_too_small_for_a_float_keeps_its_logarithm():
    grammar = PCFG.fromstring("S -> 'a' S [0.0000000001] | 'a' [0.9999999999]")
    tree = ViterbiParser(grammar).parse_one("a" * 41)
    assert tree.logprob() == pytest.approx(-400 * math.log2(10))


def test_recursive_descent_takes_left_recursion():
    parser = concord.nltk.RecursiveDescentParser(CFG.fromstring("S -> S S | 'a'"))
    assert len(parser.parse_all("aaaa")) == 5


def test_shift_reduce_does_not_go_round_a_cycle_for_ever():
    with pytest.raises(TimeoutError, match="S -> S"):
        concord.nltk.ShiftReduceParser(CFG.fromstring("S -> 'a' | S")).parse_one("a")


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


def test_the_parsers_that_the_first_release_pickled_load():
    stored = (Path(__file__).parent / "pickles" / "parsers.pickle").read_bytes()
    from_object, from_file, viterbi = pickle.loads(stored)
    assert len(from_object.parse_all("aaa")) == 2
    assert from_file.parse_one("a").label()["N"] == 1
    assert viterbi.parse_one("a").prob() == 0.75


@pytest.mark.parametrize("features", ["", "Feature"])
@pytest.mark.parametrize("kind", ["ChartParser", "EarleyChartParser"])
def test_a_chart_parser_takes_the_arguments_and_files_of_the_first_release(
    features, kind, tmp_path
):
    path = tmp_path / "a.fcfg"
    path.write_text("S -> S S | A[N=?n]\nA[N=1] -> 'a'")
    make = getattr(concord.nltk, features + kind)
    given = {"strategy": None, "trace": 0, "trace_chart_width": 50, "use_agenda": True}
    given |= {"chart_class": None, "max_time": 60}
    for count in range(len(given) + 1):
        by_name = dict(list(given.items())[count:]) if count != 2 else {}
        assert len(make(path, *list(given.values())[:count], **by_name).parse_all("aaa")) == 2
    with pytest.raises(TimeoutError):
        make(path, None, 0, 50, True, None, 1e-6).parse("a" * 200)


@pytest.mark.parametrize("kind", [ViterbiParser, concord.nltk.InsideChartParser])
def test_a_probabilistic_parser_takes_a_tree_class(kind):
    parser = kind(PCFG.fromstring("S -> 'a' [0.75] | 'b' [0.25]"))
    assert [tree.prob() for tree in parser.parse("a", nltk.Tree)] == [0.75]
    assert parser.parse_one("a", tree_class=nltk.Tree).prob() == 0.75


def test_changing_a_tree_leaves_the_others_alone():
    trees = ChartParser(CFG.fromstring("S -> S S | 'a'")).parse_all("aaaa")
    for node in trees[0].subtrees():
        node.set_label("changed")
    assert {node.label() for tree in trees[1:] for node in tree.subtrees()} == {"S"}


def test_the_package_itself_does_not_import_nltk():
    script = "import concord, sys; sys.exit('nltk' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
