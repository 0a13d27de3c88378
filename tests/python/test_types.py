"""Typed grammars, in GULP and in TDL."""

import gc
import pickle
import re
import shutil
from pathlib import Path

import concord
import pytest
from concord import Grammar

GRAMMARS = Path(__file__).resolve().parents[2] / "grammars"


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture(scope="module")
def hpsg():
    return Grammar.load(GRAMMARS / "hpsg.glp")


@pytest.fixture
def tdl(tmp_path):
    """Its files have been deleted since it was loaded."""
    folder = shutil.copytree(GRAMMARS / "tdl", tmp_path / "tdl")
    grammar = Grammar.load(folder / "config.tdl")
    shutil.rmtree(folder)
    return grammar


def test_types_are_a_mapping_from_their_names(hpsg, agreement):
    noun = hpsg.types["noun"]
    assert (noun.parents, noun.children) == (("agreeing",), ("dummy", "referential"))
    assert {name: value.type for name, value in noun.features.items()} == {
        "agr": "agreement",
        "case": "case",
    }
    assert noun.definitions[0].text == ":- type(noun, agreeing..case:case)."
    assert "nuon" not in hpsg.types
    assert not agreement.types


def test_text_is_read_with_the_types_of_the_other_term(hpsg):
    assert hpsg.term("no_gap").unify("in:[]")["out"].arguments == ()
    assert concord.subsumes("agreeing", hpsg.term("case:nom"))
    assert hpsg.label("head:noun..val:saturated") == "NP"
    with pytest.raises(concord.Error, match="the feature case belongs to noun"):
        hpsg.term("verb..case:nom")


def test_terms_of_two_grammars_do_not_mix(hpsg, tdl):
    assert hpsg.term("sign") != tdl.term("sign")
    with pytest.raises(concord.Error, match="two grammars"):
        hpsg.term("sign").unify(tdl.term("sign"))


def test_a_typed_term_pickles_though_its_grammar_has_no_other_owner():
    term = Grammar.load(GRAMMARS / "hpsg.glp").parse("kim sleeps")[0].category["head"]
    gc.collect()
    copy = copied(term)
    assert (copy, hash(copy), copy.type) == (term, hash(term), "verb")
    assert copy.unify(term) == term


def test_a_tdl_tree_has_rule_names_a_meaning_and_a_derivation(tdl):
    tree = tdl.parse("the dog barks")[0]
    assert (tdl.notation, tree.rule_name, tree.category["cat"]) == ("tdl", "subject-head", "s")
    assert "_bark_v" in tree.mrs()
    assert "specifier-head" in tree.render("derivation")
    first, second = (each.mrs() for each in tdl.parse("the bats bark"))
    assert concord.isomorphic(first, re.sub(r"\bx(?=\d)", "x1", first))
    assert not concord.isomorphic(first, second)


def test_a_tdl_grammar_and_its_trees_pickle_with_all_its_files(tdl):
    tree = tdl.parse("Kim sees the hot dogs.")[0]
    assert copied(tree) == tree
    assert copied(tree).mrs() == tree.mrs()
    assert copied(tree.category["CONT.HOOK"]) == tree.category["CONT.HOOK"]


def test_only_tdl_has_meanings(hpsg):
    with pytest.raises(concord.Error):
        hpsg.parse("kim sleeps")[0].mrs()
