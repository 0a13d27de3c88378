"""`concord generate` and `concord next`."""

import json
import re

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


def test_random_english_is_of_common_words_and_seldom_repeats(concord):
    made = concord("generate", "--random", 100, "-f", "json").stdout.splitlines()
    sentences = [json.loads(line) for line in made]
    assert len({each["sentence"] for each in sentences}) > 95
    assert sum(each["prose"][0].isupper() and each["prose"][-1] in ".?!" for each in sentences) > 95
    assert sum("the" in each["tokens"] for each in sentences) > 10


def test_english_next_leads_with_likely_words(concord):
    assert {"I", "the"} <= set(concord("next", "-f", "words", "--max-words", 5).stdout.split())
    assert concord("next", "-f", "words", "--max-words", 1, "I would like").stdout == "to\n"


def test_a_users_word_is_still_offered_by_english(concord, write):
    words = write("my.glp", "word(n(index:(agr:sg3..kind:thing)..number:sg..frame:[]), zzyzx).")
    result = concord("next", "-l", words, "-f", "words", "--starting-with", "zzy", "the")
    assert result.stdout == "zzyzx\n"


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        ("english/english", "the _ that the dogs _ _ ."),
        ("german", "_ Kind _ dem _"),
        ("turkish", "ben _ _"),
    ],
)
@pytest.mark.parametrize("mode", [["-n", 4], ["--random", 4]])
def test_a_pattern_keeps_its_words_and_parses(concord, root, name, pattern, mode):
    grammar = ["-g", root / f"grammars/{name}.glp"]
    made = concord("generate", *grammar, "--pattern", pattern, *mode).stdout
    assert re.fullmatch(f"({re.escape(pattern).replace('_', '[^ ]+')}\n){{4}}", made)
    assert concord("parse", *grammar, "-f", "count", stdin=made).returncode == 0


def test_an_exact_sample_has_no_bound_on_its_length_unless_one_is_given(concord, write):
    options = ["-g", write("g.pcfg", "S -> 'a' S [0.95] | 'a' [0.05]"), "--draw", "exact"]
    made = concord("generate", *options, "--random", 2000).stdout
    assert len(made.split()) / 2000 == pytest.approx(20, abs=1.75)  # Four standard errors.


def test_counts_beside_a_grammar_steer_it(concord, write):
    grammar = ["-g", write("g.glp", "s --> [a], x. x --> [b] ; [c].")]
    counted = concord("count", *grammar, write("corpus.txt", "a c\nc c\n"), "-o", "g.counts")
    assert counted.stderr == "2 sentences, with the trees of 1\n"
    assert concord("generate", *grammar, "--random", 3).stdout == "a c\n" * 3
    assert concord("next", *grammar, "-f", "words", "a").stdout == "c\nb\n"
