"""Typed grammars through the command."""

import json

import pytest

HPSG = ("-g", "bundled:/grammars/hpsg.glp")
TDL = """
:begin :type.
list := *top*.  null := list.  cons := list & [ FIRST *top*, REST list ].
case := *top*.  nom := case.  acc := case.
head := *top*.  noun := head & [ CASE case ].  verb := head.
sign := *top* & [ STEM list, HEAD head ].
:end :type.
:begin :instance.  root := sign.  :end :instance.
"""


def test_unify_infers_types_and_applies_their_constraints(concord):
    result = concord("unify", *HPSG, "no_gap", "in:[]")
    assert (result.returncode, result.stdout) == (0, "no_gap..in:[]..out:[]\n")


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("[ HEAD.CASE nom ]", "[ head.case ACC ]", "at HEAD.CASE, nom clashes with acc"),
        ("[ HEAD.CASE nom ]", "[ HEAD verb ]", "at HEAD, noun clashes with verb"),
    ],
)
def test_unify_names_the_path_and_the_types_of_a_clash(concord, write, left, right, expected):
    result = concord("unify", "-g", write("small.tdl", TDL), left, right)
    assert (result.returncode, result.stderr) == (1, f"error: the terms do not unify: {expected}\n")


def test_unify_prints_tdl_and_gives_types_in_json(concord, write):
    arguments = ["unify", "-g", write("small.tdl", TDL), "[ HEAD noun ]", '[ STEM < "a" > ]']
    assert concord(*arguments).stdout == 'sign & [ HEAD noun, STEM < "a" > ]\n'
    result = json.loads(concord(*arguments, "-f", "json").stdout)["result"]
    assert (result["type"], result["features"]["HEAD"]["type"]) == ("sign", "noun")


def test_unify_locates_a_term_that_is_not_well_formed(concord):
    result = concord("unify", *HPSG, "sign", "verb..case:nom")
    assert result.returncode == 2
    assert result.stderr.startswith("<term 2>:1:7: error: the feature case belongs to noun")


def test_a_typed_grammar_can_come_through_a_pipe(concord):
    grammar = ":- subtypes(t, [a, b]).  :- start(t).  a --> [x]."
    assert (
        concord("parse", "-g", "/dev/stdin", "-f", "brackets", "x", stdin=grammar).stdout
        == "(a x)\n"
    )


@pytest.mark.parametrize(
    ("sentence", "meaning"),
    [
        ("kim expects lee to sleep", "[expect,kim,[sleep,lee]]"),
        ("kim persuades lee to sleep", "[persuade,kim,lee,[sleep,lee]]"),
        ("lee kim tries to like", "[try,kim,[like,kim,lee]]"),
    ],
)
def test_the_hpsg_grammar_gives_each_argument_its_role(concord, sentence, meaning):
    assert concord("parse", *HPSG, "--show", "sem", sentence).stdout == meaning + "\n"
