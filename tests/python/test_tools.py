"""The tools of a grammar writer."""

import pickle
from itertools import islice

from concord import Grammar, Term

AGREEING = """s --> n(num:N), v(num:N).
n(num:sg) --> [dog].
n(num:pl) --> [dogs].
v(num:sg) --> [barks].
v(num:pl) --> [bark].
"""


def test_lookup_gives_each_entry_with_its_place():
    (entry,) = Grammar.from_string(AGREEING).lookup("dogs")
    assert (entry.word, entry.category, entry.location.line) == ("dogs", Term("n(num:pl)"), 3)


def test_running_text_is_split_by_the_grammars_own_abbreviations():
    text = "Dr. Élan\nleft 😀. Prof. Élan stayed."
    found = Grammar.from_string("s --> ['Dr.', 'Élan', left].").split_sentences(text)
    assert [each.text for each in found] == ["Dr. Élan\nleft 😀.", "Prof.", "Élan stayed."]
    assert all(text[each.start : each.end] == each.text for each in found)


def test_explain_names_the_clash():
    explanation = Grammar.from_string(AGREEING).explain("dogs barks")
    (clash,) = explanation.clashes
    assert (explanation.verdict, explanation.count) == ("clashes", 0)
    assert (clash.path, clash.expected, clash.found) == ("num", "pl", "sg")
    assert (clash.span, clash.rule.line) == ((1, 2), 1)
    assert str(clash) in str(explanation)
    assert pickle.loads(pickle.dumps(explanation)) == explanation


def test_explain_suggests_a_word_for_an_unknown_one():
    assert "barks" in Grammar.from_string(AGREEING).explain("dog braks").unknown_words["braks"]


def test_explain_counts_an_ambiguous_sentence(catalan):
    explanation = catalan.explain("a a a")
    assert (explanation.verdict, explanation.count) == ("ambiguous", 2)
    assert explanation.details["forks"]


def test_check_finds_an_undefined_category():
    assert Grammar.from_string(AGREEING).check() == []
    findings = Grammar.from_string(AGREEING + "s --> vp.").check()
    assert ("undefined", 6) in [(each.kind, each.diagnostic.location.line) for each in findings]


def test_generate_gives_each_sentence_once():
    assert sorted(Grammar.from_string(AGREEING).generate()) == [["dog", "barks"], ["dogs", "bark"]]


def test_a_seed_repeats_its_sentences_and_each_parses(agreement):
    sentences = list(islice(agreement.generate(seed=7), 20))
    assert sentences == list(islice(agreement.generate(seed=7), 20))
    assert len(sentences) == 20
    assert all(map(agreement.parse, sentences))


def test_next_gives_only_the_words_that_agree():
    grammar = Grammar.from_string(AGREEING)
    assert grammar.next("dogs").words == {"bark": (Term("v(num:pl)"),)}
    assert grammar.next("dogs bark").is_sentence


def test_a_repaired_tree_says_what_it_needed_and_pickles():
    grammar = Grammar.from_string("s --> n(N), v(N). n(sg) --> [kim]. v(pl) --> [nap].")
    parse = pickle.loads(pickle.dumps(grammar.parse_robustly("kim nap")))
    assert (parse.forest.count, parse.repairs.needed) == (0, ("clashes",))
    assert parse.tree.words() == ("kim", "nap")
