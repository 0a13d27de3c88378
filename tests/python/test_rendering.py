"""Formats, and what Jupyter shows."""

import json
import math
from xml.etree import ElementTree

import pytest
from concord import Grammar, Term


def texts_of(markup):
    return "".join(ElementTree.fromstring(markup).itertext())


def test_a_notebook_gets_a_picture_of_a_tree_and_of_a_structure(agreement):
    assert "sleep" in texts_of(agreement.parse("the dogs sleep")[0]._repr_svg_())
    assert "nom" in texts_of(Term("case:nom")._repr_svg_())
    assert Term("nom")._repr_svg_() is None


def test_a_notebook_is_told_how_many_trees_are_left_out(catalan):
    shown = texts_of(f"<div>{catalan.parse('a a a a a')._repr_html_()}</div>")
    assert "14 trees, of which these are the first 5" in shown


@pytest.mark.parametrize("word", ["<b>", "<i>"])
def test_words_stay_text_in_a_notebook(word):
    page = Grammar.from_string("S -> '<b>'").parse([word])._repr_html_()
    assert word not in page
    assert word in texts_of(f"<div>{page}</div>")


def test_features_choose_what_is_shown():
    (tree,) = Grammar.from_string("s(a:1..b:2) --> [w].").parse("w")
    assert tree.render("brackets", features=[]) == "(s w)"
    assert "2" in tree.render("avm", features="b")
    assert "1" not in tree.render("avm", features="b")


def test_each_format_is_what_its_name_says(catalan):
    forest = catalan.parse("a a")
    assert json.loads(forest[0].render("json"))
    assert forest.render("latex").count(r"\begin{forest}") == 1
    assert forest.render("dot").startswith("digraph")
    with pytest.raises(ValueError, match="one of tree, brackets"):
        forest[0].render("png")


def test_a_sentences_probability_sums_its_trees():
    forest = Grammar.from_string("S -> S S [0.4] | 'a' [0.6]").parse("a a a")
    assert math.exp(forest.log_probability) == pytest.approx(2 * 0.4**2 * 0.6**3)
