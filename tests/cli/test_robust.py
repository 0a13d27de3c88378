"""Robust parsing: a tree for every sentence, and the same counts."""

import json
import random

import pytest

GRAMMAR = """
s --> np(num:N)@nsubj, vp(num:N).
np(num:N) --> [the]@det, n(num:N).
np(num:one) --> ['I'].
vp(num:N) --> v(num:N), ?(np(_)@obj).
vp(num:one) --> ['''m']@cop, [here].
vp(_) --> ['can''t']@aux, vp(num:pl).
word(n(num:sg), (dog ; 'e-mail')).  word(n(num:pl), dogs).
word(v(num:sg), barks).  word(v(num:(pl;one)), bark).
"""


def leaves(tree):
    return [tree["word"]] if "word" in tree else [x for d in tree["daughters"] for x in leaves(d)]


@pytest.fixture
def robust(concord, write):
    def parse(*sentences, grammar=GRAMMAR):
        done = concord("parse", "-g", write("g.glp", grammar), "--robust", "-f", "json", *sentences)
        assert done.returncode == 0, done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return parse


@pytest.mark.parametrize(
    ("sentence", "changes"),
    [
        ("i bark", [("i", "I")]),
        ("im here", [("im", "I'm")]),
        ("the dog cant bark", [("cant", "can't")]),
        ("the dog ca n't bark", [("ca n't", "can't")]),
        ("the e - mail barks", [("e - mail", "e-mail")]),
    ],
)
def test_words_are_read_as_people_type_them(robust, sentence, changes):
    (answer,) = robust(sentence)
    assert (answer["status"], answer["count"]) == ("repaired", 0)
    assert answer["repairs"]["needed"] == ["spelling"]
    assert [tuple(each.values()) for each in answer["repairs"]["respellings"]] == changes


def test_a_word_that_can_be_respelled_is_not_guessed(robust):
    (answer,) = robust("the i barks")
    assert answer["repairs"]["guesses"] == []


def test_many_unknown_words_do_not_multiply(concord):
    done = concord("parse", "--robust", "--max-memory", "300", "-f", "conllu", "blorp " * 20)
    assert (done.returncode, done.stdout.count("\tblorp\tblorp\t")) == (0, 20)


def test_each_step_keeps_what_those_before_it_allow(robust):
    sentences = ["i bark the wug", "the dogs barks the wug", "i bark i bark"]
    assert [answer["repairs"]["needed"] for answer in robust(*sentences)] == [
        ["spelling", "guesses"],
        ["guesses", "clashes"],
        ["spelling", "fragments"],
    ]


def test_any_text_has_a_tree_of_its_words_and_keeps_its_strict_result(robust, concord):
    words = ["the", "the", "dog", "dogs", "bark", "barks", "I", "wug", "can't", "here"]
    draw = random.Random(1)
    sentences = [" ".join(draw.choices(words, k=draw.randint(1, 5))) for _ in range(200)]
    sentences.append(" ".join(draw.choices(words, k=500)))
    answers = robust(*sentences)
    strict = concord("parse", "-g", "g.glp", "-f", "json", *sentences).stdout.splitlines()
    for sentence, answer, plain in zip(sentences, answers, map(json.loads, strict), strict=True):
        assert leaves(answer["trees"][0]) == sentence.split()
        assert answer == plain if plain["count"] else answer["count"] == 0


def test_fragments_share_no_values(robust):
    (answer,) = robust("a b a b", grammar="s --> [z].\np(f:X) --> q(f:X), [b].\nq(f:g:_) --> [a].")
    values = [
        each["category"]["arguments"][0]["features"]["f"]
        for each in answer["trees"][0]["daughters"]
    ]
    assert values[0]["tag"] != values[1]["tag"]


def test_a_repaired_tree_has_dependencies(concord, write):
    sentences = ["the dogs barks", "the dog , I bark the dogs bark"]
    printed = concord(
        "parse", "-g", write("g.glp", GRAMMAR), "--robust", "-f", "conllu", *sentences
    )
    rows = [line.split("\t") for line in printed.stdout.splitlines() if line[:1].isdigit()]
    assert [row[7] for row in rows[:3]] == ["det", "nsubj", "root"]
    assert [row[7] for row in rows[3:6]] == ["det", "dep", "punct"]
    assert printed.stdout.count("# repairs = ") == 2


def test_divided_words_are_repaired_too(concord):
    turkish = ("-g", "bundled:/grammars/turkish.glp", "--robust", "-f", "json")
    printed = concord("parse", *turkish, "defterde uyudum", "sen geldim", "geldim geldin").stdout
    guessed, clashing, joined = (json.loads(line)["repairs"] for line in printed.splitlines())
    assert (guessed["guesses"], clashing["needed"], joined["fragments"]) == (
        ["defter"],
        ["clashes"],
        2,
    )


def test_a_grammar_without_features_has_fragments(concord, write):
    write("g.cfg", "S -> NP 'sleeps'\nNP -> 'the' 'dog'")
    done = concord("parse", "-g", "g.cfg", "--robust", "-f", "brackets", "sleeps the dog")
    assert (done.returncode, done.stdout) == (0, "(fragments sleeps (NP the dog))\n")


def test_a_grammar_that_breaks_down_off_its_own_sentences_still_gives_a_tree(robust):
    counting = "s --> n(X), n(Y), { Z is X + Y, Z > 2 }.\nn(1) --> [one].\nn(2) --> [two]."
    growing = "s --> a(0), [z].\na(0) --> [one].\nb(s(N)) --> b(N).\nb(0) --> [two]."
    for grammar, sentence in ((counting, "one wug"), (growing, "two one"), (counting, "?!")):
        (answer,) = robust(sentence, grammar=grammar)
        assert leaves(answer["trees"][0]) == sentence.split()
