"""Morphemes and lattices."""

import pickle
import unicodedata

import concord
import pytest


@pytest.fixture(scope="module")
def turkish():
    return concord.Grammar.load("bundled:/grammars/turkish.glp")


def test_a_leaf_indexes_the_string_that_was_given(turkish):
    sentence = unicodedata.normalize("NFD", "Ağacımızda uyudu.")
    noun = turkish.parse(sentence)[0][0][0]
    parts = [unicodedata.normalize("NFC", sentence[slice(*each.characters)]) for each in noun]
    assert parts == ["Ağac", "", "ımız", "da"]


def test_generated_words_parse_as_a_list(turkish):
    assert turkish.parse(next(turkish.generate(seed=1)))


def test_a_grammar_with_spelling_rules_and_a_lattice_forest_pickle(turkish):
    lattice = concord.Lattice([(0, 4, "ben"), (0, 4, "biz"), (4, 9, "geldik")])
    copy = pickle.loads(pickle.dumps(turkish.parse(lattice)))
    assert copy[0].words() == ("biz", "gel", "-DI", "-k")
    assert copy[0].characters == (0, 9)


def test_a_lattice_is_read_from_json_and_checked():
    assert concord.Lattice.from_json('[{"from": 0, "to": 1, "word": "a"}]') == concord.Lattice(
        [(0, 1, "a")]
    )
    with pytest.raises(ValueError, match="higher"):
        concord.Lattice([(1, 0, "a")])
