"""`concord pairs`, on the bundled grammars."""

import csv
import json

import pytest


def pairs_in(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize("form", ["json", "csv", "text"])
@pytest.mark.parametrize("name", ["english/english", "german", "turkish"])
def test_every_pair_passes_the_test_command(concord, root, write, name, form):
    grammar = ["-g", root / f"grammars/{name}.glp"]
    made = concord("pairs", *grammar, "-n", 15, "-f", form)
    assert len(made.stdout.splitlines()) == {"json": 15, "csv": 16, "text": 30}[form]
    file = write({"json": "p.jsonl", "csv": "p.csv", "text": "p.suite"}[form], made.stdout)
    assert concord("test", *grammar, file).returncode == 0


@pytest.mark.parametrize(
    ("name", "feature", "word", "good", "bad", "cue"),
    [
        ("english/english", "agr", "are", "The keys to the cabinet are here.", "is", "keys"),
        ("english/english", "agr", "was", "I was busy.", "were", "I"),
        ("english/english", "number", "these", "These dogs bark.", "This", "dogs"),
        ("english/english", "kind", "himself", "He hurt himself.", "herself", "He"),
        (
            "english/english",
            "agr",
            "themselves",
            "The girls like themselves.",
            "yourselves",
            "girls",
        ),
        ("english/english", "case", "they", "They left.", "Them", None),
        ("german", "num", "v", "die Männer des Kindes schlafen", "schläft", "Männer"),
        ("turkish", "agr", "verb", "ben evde kitabı okudum", "okudu", "ben"),
    ],
)
def test_a_given_sentence_gets_the_least_change(concord, root, name, feature, word, good, bad, cue):
    options = ["-g", root / f"grammars/{name}.glp", "--feature", feature, "--change", word]
    (pair,) = pairs_in(concord("pairs", *options, good))
    assert pair["sentence_bad"] == good[: pair["start"]] + bad + good[pair["end"] :]
    assert pair.get("cue") == cue


def test_english_changes_neither_the_tense_nor_the_lemma(concord):
    options = ["pairs", "--feature", "agr", "--per-sentence", 9]
    made = pairs_in(concord(*options, "The rules are clear.", "They came back."))
    assert {pair["sentence_bad"] for pair in made} == {"The rule are clear.", "The rules is clear."}


def test_generated_english_has_the_attractors_asked_for(concord):
    made = pairs_in(concord("pairs", "--feature", "agr", "--attractors", "1+", "-n", 5))
    assert [pair["attractors"] > 0 for pair in made] == [True] * 5


def test_a_word_to_change_is_put_into_sentences_that_lack_it(concord):
    made = pairs_in(concord("pairs", "--feature", "kind", "--change", "herself", "-n", 2))
    assert [pair["word_good"] for pair in made] == ["herself"] * 2


def test_a_seed_settles_the_pairs(concord, root):
    options = ["pairs", "-g", root / "grammars/german.glp", "--seed"]
    assert concord(*options, 1).stdout == concord(*options, 1).stdout != concord(*options, 2).stdout


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.txt", "the dog bark\r\n\r\nthe dogs bark\r\n".encode("utf-16")),
        (
            "c.conllu",
            "# text = the dogs bark\n"
            + "".join(
                f"{i}\t{form}\t_\t_\t_\t_\t{(i + 1) % 4}\tdep\t_\t_\n"
                for i, form in enumerate(["the", "dogs", "bark"], 1)
            ),
        ),
    ],
)
def test_a_corpus_is_lines_or_conllu(concord, root, write, name, text):
    options = ["-g", root / "grammars/agreement.glp", "--change", "v", "--feature", "num"]
    result = concord("pairs", *options, "-f", "csv", "-i", write(name, text))
    (row,) = csv.DictReader(result.stdout.splitlines())
    assert (row["sentence_bad"], row["position"], row["cue"]) == ("the dogs barks", "2", "dogs")


def test_a_grammar_that_runs_out_of_pairs_says_so(concord, write):
    rules = "s --> n(N), v(N). n(sg) --> [dog]. n(pl) --> [dogs]. v(sg) --> [is]. v(pl) --> [are]."
    result = concord("pairs", "-g", write("g.glp", rules))
    assert {pair["sentence_good"] for pair in pairs_in(result)} == {"dog is", "dogs are"}
    assert ("found only 2 pairs" in result.stderr, result.returncode) == (True, 0)
    assert concord("pairs", "-g", write("h.glp", "s --> [a].")).returncode == 1


@pytest.mark.parametrize(
    "options", [["--distance", "3-1"], ["--nouns", "x"], ["--words", ","], ["--with", "np("]]
)
def test_a_bad_option_is_bad_input(concord, root, options):
    assert concord("pairs", "-g", root / "grammars/german.glp", *options).returncode == 2
