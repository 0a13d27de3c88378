"""Words that lexical rules derive, in `generate`, `next`, `check` and `test --unused`."""

import json

import pytest

SUFFIXES = """\
rules n -pl
  -pl 0 > ler
rules n -poss
  -poss 0 > im
rules n -loc
  -loc 0 > de
"""
TWO_STEPS = """\
word(n, W) :- inflects(W, P, n, -loc), inflects(P, S, n, -pl), word(stem, S).
word(stem, ev).
"""
LAYERS = """\
word(n, W) :- inflects(W, S, n, (-loc)), word(owned, S).
word(owned, W) :- inflects(W, S, n, -poss), counted(S).
counted(W) :- word(stem, W) ; inflects(W, S, n, -pl), word(stem, S).
word(stem, (ev ; el)).
word(stem, kent).
"""


@pytest.fixture
def grammar(write):
    def write_grammar(clauses):
        write("suffixes.txt", SUFFIXES)
        return ["-g", write("g.glp", ":- morphology('suffixes.txt').\ns --> n.\n" + clauses)]

    return write_grammar


def test_a_word_of_two_steps_is_generated_and_offered(concord, grammar):
    for command in (["generate"], ["next", "-f", "words", "--starting-with", "ev"]):
        done = concord(*command, *grammar(TWO_STEPS))
        assert (done.stdout, done.stderr, done.returncode) == ("evlerde\n", "", 0)


def test_rules_that_feed_each_other_give_every_word(concord, grammar):
    done = concord("generate", *grammar(LAYERS))
    words = [stem + number + "imde" for stem in ("ev", "el", "kent") for number in ("", "ler")]
    assert (sorted(done.stdout.split()), done.stderr) == (sorted(words), "")


def test_a_word_that_a_later_test_refuses_is_left_out(concord, grammar):
    clauses = TWO_STEPS.replace("S).", "S), unlisted(starts_with(W, el)).") + "word(stem, el).\n"
    assert concord("generate", *grammar(clauses)).stdout == "evlerde\n"


def test_wordnet_may_give_the_stem(concord, grammar):
    clauses = TWO_STEPS.replace("word(stem, S)", "wn_sense(S, n, _, _)")
    done = concord("next", *grammar(clauses), "-f", "words", "--starting-with", "aardvarkl")
    assert done.stdout == "aardvarklerde\n"


def test_a_suffix_may_be_any_that_a_table_has(concord, grammar):
    clauses = """\
word(n, W) :- morph_atoms(W, [[P, Suffix]]), case(Suffix), morph_atoms(P, [[S, -pl]]), stem(S).
case(-loc). case(-poss). stem(ev).
"""
    assert sorted(concord("generate", *grammar(clauses)).stdout.split()) == ["evlerde", "evlerim"]


@pytest.mark.parametrize(
    "clauses",
    [
        "word(n, ev).\nword(n, W) :- inflects(W, S, n, -pl), word(n, S).\n",
        "word(n, ev).\nword(n, W) :- inflects(W, S, n, X), (X = -pl ; X = -loc), word(n, S).\n",
        "word(n, ev).\nword(n, W) :- numeral(W).\n",
        "word(n, ev).\nword(n, W) :- inflects(W, _, n, -pl).\n",
        "word(n, ev).\nword(n, W) :- capitalised(W), lower_case(W, L), word(n, L).\n",
    ],
)
def test_a_list_that_may_be_incomplete_says_so(concord, grammar, clauses):
    done = concord("generate", *grammar(clauses))
    assert done.stdout.startswith("ev\n")
    assert (done.stderr.split(":")[0], done.returncode) == ("there may be other sentences", 0)
    assert json.loads(concord("next", *grammar(clauses), "-f", "json").stdout)["has_more_words"]
    after = concord("next", *grammar(clauses), "-f", "json", "ev")
    assert not json.loads(after.stdout)["has_more_words"]


def test_no_sentence_is_not_claimed_where_words_cannot_be_listed(concord, grammar):
    done = concord("generate", *grammar("word(n, W) :- numeral(W).\n"))
    assert ("there may be some" in done.stderr, done.returncode) == (True, 1)


def test_check_does_not_call_a_stem_unreachable(concord, grammar):
    done = concord("check", *grammar(TWO_STEPS))
    assert (done.stdout, done.returncode) == ("", 0)


def unused(done):
    *found, _ = map(json.loads, done.stdout.splitlines())
    return [each["text"] for each in found]


def test_only_the_stems_of_parsed_words_count_as_used(concord, grammar, write):
    suite = write("a.suite", "evlerimde\n*kentde\n")
    done = concord("test", *grammar(LAYERS), suite, "--unused", "-qf", "json")
    assert sorted(unused(done)) == ["stem --> [el]", "stem --> [kent]"]


def test_a_row_of_a_table_is_used_by_a_lexical_rule(concord, grammar, write):
    table = write("stems.csv", "word,category\nel,stem\nkent,stem\n")
    suite = write("a.suite", "evlerde\nkentlerde\n")
    done = concord("test", *grammar(TWO_STEPS), "-l", table, suite, "--unused", "-qf", "json")
    assert unused(done) == ["stem --> [el]"]
