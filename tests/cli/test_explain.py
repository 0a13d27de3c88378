"""`concord explain`."""

import json

import pytest

GRAMMAR = "s --> n(num:N), v(num:N).\nn(num:pl) --> ['犬'].\nv(num:sg) --> ['a\"b'].\n"


@pytest.mark.parametrize(
    ("sentence", "verdict", "status"),
    [
        ("the dogs chase a cat", "parsed", 0),
        ("the dogs chase a cat in the garden", "ambiguous", 0),
        ("the dogs sleeps", "clashes", 1),
        ("the the", "dead_end", 1),
        ("the wug sleeps", "unknown_words", 1),
    ],
)
def test_the_status_says_whether_the_sentence_parsed(concord, root, sentence, verdict, status):
    done = concord("explain", "-g", root / "grammars/agreement.glp", "-f", "json", sentence)
    assert (json.loads(done.stdout)["verdict"], done.returncode) == (verdict, status)


def test_json_has_what_is_needed_to_mark_the_words(concord, write):
    done = concord("explain", "-g", write("g.glp", GRAMMAR), "-f", "json", stdin='犬 a"b\n')
    [clash] = json.loads(done.stdout)["clashes"]
    [origin] = clash["found"]["origins"]
    assert clash["message"] == 'num is pl from "犬", but sg from "a"b"'
    assert (origin["start"], origin["end"], origin["location"]["line"]) == (1, 2, 3)
    assert clash["rule"] == {"file": "g.glp", "line": 1, "column": 1}


def test_marks_line_up_under_wide_characters(concord, write):
    assert (
        '  犬 a"b\n  ^^ ^^^\n' in concord("explain", "-g", write("g.glp", GRAMMAR), '犬 a"b').stdout
    )


def test_a_limit_is_reported_as_a_limit(concord, write):
    grammar = write("g.glp", "n(0) --> [a].\nn(s(X)) --> n(X).\n")
    done = concord("explain", "-g", grammar, "-f", "json", "a")
    assert (json.loads(done.stdout)["verdict"], done.returncode) == ("limit", 3)


def test_the_english_grammar_blames_agreement_across_a_relative_clause(concord):
    sentence = "The geese that the farmer feeds hasn't hurt themselves."
    [clash] = json.loads(concord("explain", "-f", "json", sentence).stdout)["clashes"]
    assert clash["path"].endswith("agr")
    assert '"geese"' in clash["message"]
    assert '"hasn\'t"' in clash["message"]


def test_an_entry_of_a_lexical_rule_names_its_row(concord, write):
    grammar = write(
        "g.glp",
        "s --> n(num:N), v(num:N). word(v(num:sg), sleeps).\n"
        "word(n(num:pl), W) :- inflects(W, L, n, -s), word(n(num:sg), L).",
    )
    table = write("w.csv", "word,category,num\ncat,n,sg\nwug,n,sg\n")
    assert (
        "g.glp:2, from w.csv:3\n"
        in concord("explain", "-g", grammar, "-l", table, "wugs sleeps").stdout
    )
