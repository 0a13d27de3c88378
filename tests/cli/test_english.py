"""The English grammar as the default, and the upkeep of its tables. Its suite is run elsewhere."""

import re
from collections import Counter
from itertools import product
from pathlib import Path

import pytest

LEXICON = Path(__file__).resolve().parents[2] / "lexicons" / "english"
TABLE = re.compile(r"^words\((.+?),\s*\[([^][]*)\]\)\.", re.MULTILINE)

REFLEXIVES = {
    "I": {"myself"},
    "You": {"yourself", "yourselves"},
    "He": {"himself"},
    "She": {"herself"},
    "It": {"itself"},
    "We": {"ourselves"},
    "They": {"themselves"},
    "The nun": {"herself"},
    "The engine": {"itself"},
    "Someone": {"himself", "herself"},
    "You and John": {"yourselves"},
}


@pytest.mark.parametrize("frame", ["{} damaged {}.", "{} seemed to refer to {}."])
def test_each_subject_takes_its_own_reflexives_and_no_others(concord, frame):
    pairs = list(product(REFLEXIVES, sorted(set().union(*REFLEXIVES.values()))))
    counts = concord("parse", "--format", "count", *(frame.format(*pair) for pair in pairs))
    assert dict(zip(pairs, counts.stdout.split(), strict=True)) == {
        (subject, word): str(int(word in REFLEXIVES[subject])) for subject, word in pairs
    }


@pytest.mark.parametrize(
    ("file", "family"),
    [
        ("verbs.glp", r"valency\(.*"),
        ("nouns.glp", r"mass|count|mass_or_count|plural"),
        ("nouns.glp", r"kind\(.*"),
        ("names.glp", r"name\(.*"),
        ("adjectives.glp", r"position\(.*"),
    ],
)
def test_no_word_is_in_two_tables_that_would_give_it_two_parses(file, family):
    words = Counter(
        word.strip()
        for name, members in TABLE.findall((LEXICON / file).read_text(encoding="utf-8"))
        if re.fullmatch(family, name)
        for word in members.split(",")
    )
    assert words
    assert [word for word, tables in words.items() if tables > 1] == []


ROWS = {
    "nouns": (
        "word,category,number\nwug,n,sg\nwugs,n,pl\nblick,n,mass\nfeep,n,sg|pl\n",
        ["The wugs sleep", "A wug sleeps", "Blick sleeps", "The feep sleep", "The feep sleeps"],
        ["The wugs sleeps", "The wug sleep", "A wugs sleep", "Blick sleep"],
    ),
    "spelt out": (
        "Word,Category,Number\nwug,N,singular\nwugs,N,Plural\n",
        ["The wugs sleep", "The wug sleeps"],
        ["The wugs sleeps", "The wug sleep"],
    ),
    "agr and kind": (
        "word,category,agr,kind\nwug,n,sg3,female\nwugs,n,pl3,\nxe,pron,sg3,male\n",
        ["The wug hurt herself", "The wugs sleep", "1: xe sleeps"],
        ["The wug hurt himself", "The wugs sleeps", "A wugs sleep", "xe sleep"],
    ),
    "names": (
        "word,category,number\nqux,proper,sg\n",
        ["1: qux sleeps", "1: Kim saw qux"],
        ["qux sleep"],
    ),
    "verbs": (
        "word,category,number,form\ngorps,v,sg,\ngorp,v,pl,\ngorping,v,sg,ing\n",
        ["1: Kim gorps", "I gorp", "Dogs gorp", "Kim will gorp", "Dogs are gorping"],
        ["Kim gorp", "I gorps", "Dogs gorps", "Kim will gorps"],
    ),
    "whole paths": (
        "word,category,number,index:agr\nwugs,n,sg,pl3\n",
        ["A wugs sleep"],
        ["A wugs sleeps"],
    ),
}


@pytest.mark.parametrize("case", ROWS)
def test_the_words_of_a_simple_table_agree(concord, write, case):
    table, good, bad = ROWS[case]
    suite = write("a.suite", "\n".join([*good, *(f"*{each}" for each in bad)]))
    done = concord("test", "-l", write("words.csv", table), suite)
    assert (done.stdout, done.stderr) == (f"{len(good + bad)} passed, 0 failed\n", "")


@pytest.mark.parametrize("table", ["word,category,number\nwug,n,dual", "word,category,tense\n"])
def test_a_table_that_cannot_agree_is_refused_with_the_right_form(concord, write, table):
    done = concord("parse", "-l", write("words.csv", table), "Dogs bark.")
    assert done.returncode == 2
    assert "write word,category,number" in done.stderr


ADDED_RULES = """
frame([shout]).
complement(shout, _, C, C, _, none, [wow]).
words(valency(none, agent), [gorp]).
words(takes([shout]), [gorp]).
adjunct(adverb, _, [zap], 0.5).
opener(declarative, _, _, [zip]).
apposition(name, _, [zop], 0.5).
predicate(I, _, none, _, copula, [[zup]]) :- referential(I).
root --> det(_), [zep].
"""


def test_rules_and_clauses_that_are_added_need_no_marks(concord, write):
    sentences = [
        "Kim gorped wow.",
        "Kim slept zap.",
        "zip Kim slept.",
        "Kim, zop, slept.",
        "Kim is zup.",
        "my own zep",
        "the first two zep",
    ]
    english = LEXICON.parents[1] / "grammars" / "english" / "english.glp"
    added = write("added.glp", ADDED_RULES)
    suite = write("a.suite", "\n".join(sentences))
    done = concord("test", "-g", english, "-g", added, suite)
    assert done.stdout == f"{len(sentences)} passed, 0 failed\n"


@pytest.mark.parametrize("goal", ["dif(W, zop)", "phrase(zap, [W])"])
def test_rules_that_are_added_may_use_prolog(concord, write, goal):
    english = LEXICON.parents[1] / "grammars" / "english" / "english.glp"
    added = write("added.glp", f"zap --> [zip].\nroot --> [zup, W], {{ {goal} }}.")
    suite = write("a.suite", "zup zip\n* zup zop\nThe dogs bark.\n* The dogs barks.")
    done = concord("test", "-g", english, "-g", added, suite)
    assert done.stdout == "4 passed, 0 failed\n", done.stderr
