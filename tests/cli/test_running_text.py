"""`--paragraphs`: running text, split into sentences that keep their places."""

import json
import subprocess

import pytest

GRAMMAR = """
s --> np, [sleeps], ['.'].
np --> [the, dog] ; ['Dr.', 'Élan'].
"""
TEXT = "\nDr. Élan\nsleeps.  The dog sleeps.\n \n\nThe dog\n\nthe cat sleeps. the dog sleeps."
SENTENCES = [
    "Dr. Élan\nsleeps.",
    "The dog sleeps.",
    "The dog",
    "the cat sleeps.",
    "the dog sleeps.",
]


@pytest.fixture
def options(write):
    return ["-g", write("small.glp", GRAMMAR), "--paragraphs"]


@pytest.mark.parametrize("command", ["parse", "explain", "trace"])
def test_json_has_the_place_of_each_sentence(concord, options, command):
    done = concord(command, *options, "-f", "json", stdin=TEXT)
    results = map(json.loads, done.stdout.splitlines())
    assert [TEXT[each["start"] : each["end"]] for each in results] == SENTENCES


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\n")])
def test_places_are_counted_in_the_decoded_text(concord, options, write, encoding, line_end):
    name = write("a.txt", TEXT.replace("\n", line_end).encode(encoding))
    done = concord("parse", *options, "-f", "json", "-i", name)
    results = [json.loads(line) for line in done.stdout.splitlines()]
    assert [TEXT[each["start"] : each["end"]] for each in results] == SENTENCES
    assert results[0]["sentence"] == "Dr. Élan sleeps."


def test_an_error_names_the_line_where_its_sentence_begins(concord, options):
    done = concord("parse", *options, "-f", "count", stdin=TEXT)
    assert (done.stdout.split(), done.returncode) == (["1", "1", "0", "0", "1"], 1)
    assert done.stderr.startswith('<stdin>:8: error: unknown word "cat"')


def test_each_argument_is_a_text_of_its_own(concord, options):
    done = concord("parse", *options, "-f", "json", "The dog sleeps. The dog", " ", "The dog")
    results = map(json.loads, done.stdout.splitlines())
    assert [(each["start"], each["end"]) for each in results] == [(0, 15), (16, 23), (0, 7)]


def test_a_pipe_is_answered_at_the_end_of_each_paragraph(program, options, tmp_path):
    command = [program, "parse", *options, "-f", "count"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as process:
        process.stdin.write("The dog\nsleeps. The dog.\n\n")
        process.stdin.flush()
        assert [process.stdout.readline() for _ in range(2)] == ["1\n", "0\n"]
