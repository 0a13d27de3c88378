"""The command `unify`."""

import json

import pytest


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        (["num:sg", "per:3", "case:nom"], "case:nom..num:sg..per:3"),
        (["a:X..b:X", "a:sg"], "a:sg..b:sg"),
        (["case:(nom;acc)", "case:(\\+ nom)"], "case:acc"),
        (["[X,b]", "[a|Y]"], "[a,b]"),
        (["NP[NUM=?n]", "NP[NUM=pl, +WH]"], "NP[NUM=pl, +WH]"),
        (["[A=?x, B=?x]", "[A=1]"], "[A=1, B=1]"),
    ],
)
def test_terms_unify_in_the_notation_that_they_look_like(concord, terms, expected):
    result = concord("unify", *terms)
    assert (result.returncode, result.stdout) == (0, expected + "\n")


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("agr:num:sg", "agr:num:pl", "at agr:num, sg clashes with pl"),
        ("a:X..b:X", "a:sg..b:pl", "at b, sg clashes with pl"),
        ("f([a,b,c])", "f([a,b,d])", "at 1:3, c clashes with d"),
        ("x:[a,b]", "x:[a]", "at x, [a,b] clashes with [a]"),
        ("[AGR=[NUM=sg]]", "[AGR=[NUM=pl]]", "at AGR.NUM, sg clashes with pl"),
        ("NP[A=1]", "VP[A=1]", "unify: NP[A=1] clashes with VP[A=1]"),
        ("f(X,X)", "f(Y,g(Y))", "at 2, _ and g(_) would make a value that contains itself"),
    ],
)
def test_a_failure_names_the_path_and_both_values(concord, left, right, expected):
    result = concord("unify", left, right)
    assert (result.returncode, result.stdout) == (1, "")
    assert expected in result.stderr


def test_json_says_which_term_clashed(concord):
    clash = json.loads(concord("unify", "-f", "json", "a:1", "b:2", "a:3").stdout)["clash"]
    assert (clash["term"], clash["path"]) == (3, "a")
    assert (clash["left"]["text"], clash["right"]["text"]) == ("1", "3")


def test_every_term_that_cannot_be_read_is_reported(concord):
    result = concord("unify", "a:", "b", "f(")
    assert result.returncode == 2
    assert "<term 1>:1:" in result.stderr
    assert "<term 3>:1:" in result.stderr
