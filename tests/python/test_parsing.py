"""Loading grammars, and forests and trees."""

import itertools
import math

import concord
import pytest
from concord import Grammar

GROWING = "s --> n(_). n(z) --> [a]. n(s(X)) --> n(X)."


def catalan_number(n):
    return math.comb(2 * n, n) // (n + 1)


def test_english_parses_a_sentence_and_refuses_one_that_does_not_agree():
    assert concord.english().parse("The dogs bark.")
    assert not concord.english().parse("Him sleeps.")


def test_a_count_is_an_exact_int_of_any_size(catalan):
    count = catalan.parse(["a"] * 60).count
    assert type(count) is int
    assert count == catalan_number(59)


def test_a_count_may_have_more_digits_than_python_reads_from_text():
    words = "\n".join(f"W -> D{digit}\nD{digit} -> 'a'" for digit in range(10))
    forest = Grammar.from_string(f"S -> S W | W\n{words}").parse(["a"] * 5000)
    assert forest.count == 10**5000
    assert repr(forest).startswith("<Forest of 1000")


def test_a_cycle_gives_infinitely_many_trees_lazily():
    forest = Grammar.from_string("S -> S | 'a'").parse("a")
    assert forest.count == math.inf
    assert [str(tree) for tree in itertools.islice(forest, 2)] == ["(S a)", "(S (S a))"]


def test_the_trees_are_as_many_as_the_count_and_distinct(catalan):
    forest = catalan.parse("a a a a a")
    assert len(set(forest)) == len(list(forest)) == catalan_number(4)


def test_trees_are_indexed_in_any_order(catalan):
    forest = catalan.parse("a a a a")
    trees = list(forest)
    assert [forest[i] for i in (3, 3, 4, 0)] == [trees[i] for i in (3, 3, 4, 0)]
    with pytest.raises(IndexError):
        forest[5]


def test_text_is_tokenised_and_tokens_are_not(agreement):
    assert agreement.parse("The dogs sleep.")
    assert agreement.parse(["The", "dogs", "sleep"]).unknown_words == ("The",)
    assert not agreement.parse("The dogs sleep.", exact_tokens=True)


def test_an_unknown_word_gives_an_empty_forest(agreement):
    forest = agreement.parse("the glorp sleeps")
    assert (forest.count, list(forest), forest.unknown_words) == (0, [], ("glorp",))


def test_a_tree_is_resolved_from_above_and_its_own_category_is_not():
    grammar = Grammar.from_string(
        "s --> n(num:N), v(num:N).\nn(num:_) --> [sheep].\nv(num:pl) --> [graze]."
    )
    (tree,) = grammar.parse("sheep graze")
    noun = tree[0]
    assert noun.category["num"] == "pl"
    assert noun.own_category.unify("n(num:sg)")
    assert (noun.span, noun.words(), noun.word, noun[0].word) == ((0, 1), ("sheep",), None, "sheep")
    assert noun.rule.line == 2
    assert [node.category.name for node in tree.subtrees()] == ["s", "n", "v"]


def test_a_deep_tree_needs_no_recursion():
    forest = Grammar.from_string("S -> S 'a' | 'a'").parse(["a"] * 3000)
    assert forest[0] == next(iter(forest))


def test_probabilities_multiply():
    (tree,) = Grammar.from_string("S -> 'a' S [0.25] | 'a' [0.75]").parse("a a")
    assert math.exp(tree.log_probability) == pytest.approx(0.25 * 0.75)


def test_lexicons_and_the_start_category_are_options(root, tmp_path):
    (tmp_path / "words.glp").write_text("word(n(agr:(num:sg..per:3)), glorp).")
    path = root / "grammars" / "agreement.glp"
    grammar = Grammar.load(path, lexicons=tmp_path / "words.glp", start="np(_)")
    assert grammar.parse("a glorp").count == 1
    assert grammar.lookup("glorp")[0].location == concord.Location(
        str(tmp_path / "words.glp"), 1, 1
    )


def test_an_error_carries_every_fault_with_its_place(tmp_path):
    path = tmp_path / "bad.cfg"
    path.write_text("S -> A\nA = 'a'\nB -> 'b\n")
    with pytest.raises(concord.Error) as caught:
        Grammar.load(path)
    assert [each.location.line for each in caught.value.diagnostics] == [2, 3]
    assert str(caught.value).startswith(f"{path}:2:3: error: ")


def test_a_file_whose_name_is_not_utf8_is_read(tmp_path):
    path = tmp_path / "caf\udce9.cfg"
    path.write_text("S -> 'a'")
    assert Grammar.load(path).parse("a")[0].rule.file == str(path)


def test_a_missing_file_is_named():
    with pytest.raises(concord.Error, match=r"absent\.glp"):
        Grammar.load("absent.glp")


def test_a_limit_is_raised_and_the_grammar_goes_on():
    grammar = Grammar.from_string(GROWING + " s --> [b].")
    with pytest.raises(concord.LimitError) as caught:
        grammar.parse("a", max_memory=20_000_000)
    assert caught.value.location.line == 1
    assert grammar.parse("b").count == 1


def test_a_timeout_holds_for_its_own_call_alone(catalan):
    with pytest.raises(concord.LimitError) as caught:
        catalan.parse(["a"] * 150, timeout=1e-6)
    assert caught.value.limit == "time"
    assert catalan.parse(["a"] * 150)


@pytest.mark.parametrize("sentence", [None, 3, b"a", ["a", 3]])
def test_a_sentence_of_the_wrong_type_is_refused(catalan, sentence):
    with pytest.raises(TypeError, match="expected a str"):
        catalan.parse(sentence)


@pytest.mark.parametrize("limit", [{"timeout": 0}, {"timeout": math.nan}, {"max_memory": -1}])
def test_a_limit_must_be_positive(catalan, limit):
    with pytest.raises(ValueError, match="must be positive"):
        catalan.parse("a", **limit)
