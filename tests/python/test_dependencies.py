"""Dependency trees, and trained weights."""

import json
import pickle

import concord
import pytest

GRAMMAR = """
vp --> v, np@obj.
vp --> vp, pp@obl.
np --> n.
np --> np, pp@nmod.
pp --> [with]@case, np.
word(v, eat).
word(n, (rice ; forks)).
ud_tag(n, _, 'NOUN').
ud_feature(n, forks, 'Number', 'Plur').
"""


def test_words_know_their_heads_and_spaces():
    tree = concord.Grammar.from_string(GRAMMAR).parse("Eat forks!")[0].dependencies()
    eat, forks, stop = tree
    assert forks == (2, "forks", "forks", "NOUN", "n", {"Number": "Plur"}, 1, "obj", False)
    assert (tree.head_of(forks), tree.head_of(eat)) == (eat, None)
    assert tree.dependents_of(eat) == (forks, stop)
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_each_format_is_written():
    tree = concord.Grammar.from_string(GRAMMAR).parse(["eat", "forks"])[0].dependencies()
    assert tree.render(id="a").startswith("# sent_id = a\n# text = eat forks\n1\teat\t")
    assert json.loads(tree.render("json"))["words"][1]["features"] == {"Number": "Plur"}
    assert ">obj</text>" in tree._repr_svg_()
    with pytest.raises(ValueError, match="conllu, json, svg"):
        tree.render("latex")


def test_a_phrase_has_dependencies_of_its_own():
    phrase = concord.Grammar.from_string(GRAMMAR).parse("eat rice!")[0][1]
    assert [(word.form, word.head) for word in phrase.dependencies()] == [("rice", 0)]


def test_a_grammar_without_marks_is_refused():
    with pytest.raises(concord.Error, match="marks no heads"):
        concord.Grammar.from_string("s --> [a].").parse("a")[0].dependencies()


@pytest.mark.parametrize("relation", ["obl", "nmod"])
def test_weights_go_with_a_pickled_grammar(tmp_path, relation):
    file = tmp_path / "own.weights"
    file.write_text(f"[arc relation]\n1\t{relation}\n")
    saved = pickle.dumps(concord.Grammar.from_string(GRAMMAR, weights=file))
    file.unlink()
    tree = pickle.loads(saved).parse("eat rice with forks")[0]
    assert tree.dependencies().words[3].relation == relation
