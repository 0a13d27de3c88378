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
