"""Feature structures and other terms."""

import pickle

import concord
import pytest
from concord import Term


def test_unification_merges_what_both_say():
    assert concord.unify("num:sg..case:C", "per:3") == Term("per:3..case:_..num:sg")


def test_a_clash_gives_none():
    assert Term("num:sg").unify("num:pl") is None


def test_any_result_of_unification_is_true():
    assert Term("X").unify("Y")


def test_a_shared_value_stays_shared():
    result = Term("a:X..b:X").unify("a:num:sg").unify("b:per:3")
    assert result["a"] == Term("num:sg..per:3")
    assert result["a"].tag == result["b"].tag is not None


def test_sharing_is_more_specific_than_equality():
    assert concord.subsumes("a:(n:1)..b:(n:1)", "a:X..b:X..a:n:1")
    assert not concord.subsumes("a:X..b:X", "a:(n:1)..b:(n:1)")


def test_text_is_read_in_the_notation_of_the_other_term():
    result = concord.unify("NP[NUM=sg]", Term("NP[PER=3]", "nltk"))
    assert str(result) == "NP[NUM=sg, PER=3]"


def test_a_structure_is_a_mapping_with_paths():
    term = Term("agr:(num:sg..per:3)..case:nom")
    assert list(term) == ["agr", "case"]
    assert dict(term["agr"]) == {"num": "sg", "per": 3}
    assert term["agr:num"] == term["agr.num"] == "sg"
    assert term.get("agr:gender") is None
    with pytest.raises(KeyError):
        term[0]


def test_a_category_has_the_features_of_its_argument():
    category = Term("np(num:sg, tree)")
    assert (category.kind, category.name, dict(category)) == ("compound", "np", {"num": "sg"})
    assert category.arguments[1] == "tree"


def test_restriction_keeps_only_the_paths():
    assert Term("agr:(num:sg..per:3)..case:nom").restrict("agr:num") == Term("agr:num:sg")


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (Term("f(X, X, Y)"), Term("f(B, B, A)")),
        (Term("sg"), "sg"),
        (Term("3"), 3),
        (Term(r"[s=<\x.dog(x)>]", "nltk"), Term(r"[s=<\x.dog(x)>]", "nltk")),
        (Term("[s={a, b}]", "nltk"), Term("[s={b, a}]", "nltk")),
    ],
)
def test_equal_values_hash_alike(a, b):
    assert a == b
    assert hash(a) == hash(b)


def test_a_fault_in_a_term_is_located():
    with pytest.raises(concord.Error) as caught:
        Term("num:sg..)")
    assert caught.value.location.column == 9


@pytest.mark.parametrize(
    "term",
    [
        Term(r"f(a:X..b:X..c:(nom;acc)..d:(\+ gen), [1, -2|T], T, 'It''s', [])"),
        Term(
            r"""S[+Q, A=(1)[N=sg], B->(1), C=None, D='None', E='a"\' b', F=<\x.p(x,?y)>, G=(a, 2),
            H={a, b}, I=[?y, 3], J=(?y + a), K=X[]]/NP""".replace("\n", ""),
            "nltk",
        ),
    ],
    ids=["gulp", "nltk"],
)
def test_a_term_and_each_of_its_parts_pickle(term):
    parts = [term]
    while parts:
        part = parts.pop()
        copy = pickle.loads(pickle.dumps(part))
        assert (copy, copy.kind, copy.notation) == (part, part.kind, part.notation)
        parts += part.arguments or part.values()
