"""`concord generate` and `concord next`."""

import json

import pytest

COUNTING = """\
s --> as(N), bs(N), cs(N).
as(z) --> [a]. as(f(N)) --> [a], as(N).
bs(z) --> [b]. bs(f(N)) --> [b], bs(N).
cs(z) --> [c]. cs(f(N)) --> [c], cs(N).
"""


@pytest.fixture
def grammars(root, data):
    return {
        "alvey": ["-g", data / "large/alvey.fcfg"],
        "english": [],
        "meaning": ["-g", root / "grammars/meaning.fcfg"],
    }


def test_features_that_count_give_three_equal_runs(concord, write):
    result = concord("generate", "-g", write("g.glp", COUNTING), "--max-length", 10)
    assert result.stdout.splitlines() == ["a b c", "a a b b c c", "a a a b b b c c c"]


def test_a_finite_language_ends_whatever_the_length(concord, write):
    grammar = write("g.glp", "s --> ([a] ; [b]), ?([c]).")
    result = concord("generate", "-g", grammar, "--max-length", 10**9)
    assert result.stdout.splitlines() == ["a", "b", "a c", "b c"]


def test_a_variable_daughter_is_what_the_head_asks_for(concord, write):
    rules = "s --> v([]).\nv(R) --> v([X|R]), X.\nv([n, p]) --> [put].\nn --> [it].\np --> [up]."
    assert concord("generate", "-g", write("g.glp", rules)).stdout == "put it up\n"


@pytest.mark.parametrize("mode", [[], ["--random", 1]])
def test_no_sentence_is_a_failure(concord, write, mode):
    result = concord("generate", "-g", write("g.glp", COUNTING), "--max-length", 2, *mode)
    assert (result.stdout, result.returncode) == ("", 1)


@pytest.mark.parametrize("name", ["alvey", "english", "meaning"])
@pytest.mark.parametrize("mode", [["--random", 30], ["--max-sentences", 300]])
def test_everything_generated_parses(concord, grammars, name, mode):
    made = concord("generate", *grammars[name], *mode)
    assert (len(made.stdout.splitlines()), made.returncode) == (mode[1], 0)
    assert concord("parse", *grammars[name], "-f", "count", stdin=made.stdout).returncode == 0


def test_a_seed_settles_the_sentences(concord, root):
    options = ["generate", "-g", root / "grammars/agreement.glp", "--random", 20, "--seed"]
    assert concord(*options, 1).stdout == concord(*options, 1).stdout != concord(*options, 2).stdout


def test_agreement_reaches_across_a_phrase(concord, root):
    options = ["next", "-g", root / "grammars/agreement.glp", "-f", "words"]
    verbs = {"bark", "barks"}
    assert verbs & set(concord(*options, "the dogs near the cat").stdout.split()) == {"bark"}
    assert verbs & set(concord(*options, "the dog near the cats").stdout.split()) == {"barks"}


def test_next_completes_words_from_wordnet(concord, root):
    grammar = root / "tests/cases/lexicon/open-classes.glp"
    result = concord("next", "-g", grammar, "-f", "words", "--starting-with", "aardv", "these")
    assert result.stdout == "aardvarks\n"


def test_a_dead_prefix_says_how_far_it_got(concord, write):
    result = concord("next", "-g", write("g.glp", COUNTING), "-f", "json", "a a b c c")
    assert (json.loads(result.stdout)["viable_tokens"], result.returncode) == (3, 1)


@pytest.mark.parametrize("command", [["next", "a"], ["generate"]])
def test_endless_growth_is_a_limit(concord, write, command):
    grammar = write("g.glp", "t --> s(X), s(X).\ns(f(X)) --> s(X).\ns(z) --> [a].")
    result = concord(*command, "-g", grammar)
    assert (result.returncode, result.stderr.startswith("g.glp:2:")) == (3, True)
