"""The English lexicon: figures, derived words and rare forms. The judgements are model-labelled."""

import re

import pytest

# Each word has an entry that the pattern finds.
READINGS = {
    "rare forms": {
        "strode": r"v\(form:fin",
        "goods": r"n\(.*number:pl",
        "folks": r"n\(.*number:pl",
        "targets": r"v\(form:fin",
        "backed": r"v\(form:fin..frame:\[np\]",
        "ad hoc": r"adv",
    },
    "figures": {
        "3/4": r"num",
        "1990-91": r"num",
        "-5": r"num",
        "1990": r"year",
        "31": r"day",
        "5:30": r"clock",
        "42nd": r"ordinal",
        "twenty-first": r"ordinal",
        "two-thirds": r"q\(",
        "mid-1980s": r"n\(.*time.*number:pl",
        "25/12/2001": r"proper\(.*kind:time",
        "km": r"n\(frame:\[measure\]",
    },
    "names": {
        "B-52": r"proper",
        "AT&T": r"proper",
        "U.S.A.": r"proper",
        "iPhone": r"proper",
        "kim@example.org": r"proper",
        "https://example.org/a/": r"proper",
        "Calif.": r"region",
        "Democrats": r"n\(.*number:pl",
        "PCs": r"n\(.*number:pl",
    },
    "derived words": {
        "reinvestment": r"n\(.*mass",
        "co-wrote": r"v\(form:fin..frame:\[np\]",
        "co-owners": r"n\(.*female.*number:pl",
        "buy-outs": r"n\(.*number:pl",
        "unitholders": r"n\(.*number:pl",
        "renewables": r"n\(.*number:pl",
        "distributable": r"adj",
        "U.S.-based": r"adj",
        "fractionally": r"adv",
        "gamified": r"v\(form:en",
    },
}
MISSPELT = ["goed", "runned", "childs", "sheeps", "realy", "truely", "basicly", "runer", "blick"]


@pytest.mark.parametrize("kind", READINGS)
def test_a_word_has_the_reading_that_its_form_shows(concord, kind):
    output = concord("lookup", "--", *READINGS[kind]).stdout
    entries = [line.split("\t") for line in output.splitlines()]
    found = {word for word, category, *_ in entries if re.match(READINGS[kind][word], category)}
    assert found == set(READINGS[kind])


def test_a_misspelling_is_not_taken_for_a_derived_word(concord):
    done = concord("lookup", *MISSPELT)
    assert re.findall(r'unknown word "(.*)"', done.stderr) == MISSPELT


def test_a_very_long_word_is_unknown_and_meets_no_limit(concord):
    done = concord("parse", "-f", "count", "Kim saw " + "under" * 2000)
    assert (done.stdout, done.returncode) == ("0\n", 1)


def test_figures_and_derived_words_agree_in_a_sentence(concord, write):
    suite = """
        Kim paid $50—and walked 3km.
        The co-owners re-read it.
        *The co-owners re-reads it.
        The goods have arrived.
        *The goods has arrived.
        The 1980s were hard.
        *The reinvestment were hard.
        Kim said, "Dogs bark."
        Kim was elected to Parliament.
    """
    assert concord("test", write("a.suite", suite)).stdout == "9 passed, 0 failed\n"


def test_words_are_derived_from_a_users_own(concord, write):
    words = write("w.glp", "words(noun, [wug]). words(valency(transitive, agent), [gorp]).")
    sentences = ["The gorpers regorped the miniwugs.", "The gorpers regorps the miniwugs."]
    counts = concord("parse", "-f", "count", "-l", words, *sentences).stdout.split()
    assert [count != "0" for count in counts] == [True, False]
