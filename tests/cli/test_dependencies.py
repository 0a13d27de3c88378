"""CoNLL-U from the command, and scoring and training on it."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

GRAMMAR = """\
vp --> v, np@obj.
vp --> vp, pp@obl.
np --> n.
np --> np, pp@nmod.
pp --> [with]@case, np.
word(v, eat).
word(n, (rice ; forks ; sauce ; '<b>&')).
"""


def conllu(*sentences):
    """Each word is written as form/head/relation."""
    return "".join(
        "".join(
            "{}\t{}\t_\tX\t_\t_\t{}\t{}\t_\t_\n".format(number, *word.split("/"))
            for number, word in enumerate(sentence.split(), 1)
        )
        + "\n"
        for sentence in sentences
    )


GOLD = conllu(
    "eat/0/root rice/1/obj with/4/case forks/1/obl",
    "eat/0/root rice/1/obj with/4/case sauce/2/nmod",
    "yum/0/root yum/1/dep",
)


@pytest.fixture(autouse=True)
def files(write):
    write("meals.glp", GRAMMAR)
    write("gold.conllu", GOLD)


def comments(text):
    return [line for line in text.splitlines() if line.startswith("#")]


def scores(concord, *arguments):
    result = concord("eval", "-f", "json", *arguments)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_each_sentence_keeps_its_place(concord):
    result = concord("parse", "-g", "meals.glp", "-f", "conllu", "rice eat", "eat rice with sauce")
    assert result.returncode == 1
    assert comments(result.stdout) == [
        "# sent_id = 1",
        "# text = rice eat",
        "# parsed = no",
        "# sent_id = 2",
        "# text = eat rice with sauce",
    ]


def test_more_trees_have_ids_of_their_own(concord):
    options = "-g", "meals.glp", "-f", "conllu", "--max-trees", 5
    result = concord("parse", *options, "eat rice with sauce")
    assert comments(result.stdout)[::2] == ["# sent_id = 1", "# sent_id = 1-2"]


def test_json_has_dependencies_beside_each_tree(concord):
    options = "-g", "meals.glp", "-f", "json", "--dependencies"
    answer = json.loads(concord("parse", *options, "eat rice with sauce").stdout)
    assert len(answer["trees"]) == 2
    assert {tree["words"][3]["head"] for tree in answer["dependencies"]} == {1, 2}


def test_a_picture_keeps_words_as_text(concord):
    result = concord("parse", "-g", "meals.glp", "-f", "svg", "--dependencies", "eat <b>&")
    texts = {each.text for each in ElementTree.fromstring(result.stdout).iter()}
    assert texts >= {"eat", "<b>&", "obj", "root"}


@pytest.mark.parametrize(
    "command", [("parse", "-f", "conllu", "a"), ("eval", "gold.conllu"), ("train", "gold.conllu")]
)
def test_a_grammar_without_marks_is_refused(concord, write, command):
    result = concord(*command, "-g", write("plain.glp", "s --> [a]."))
    assert result.returncode == 2
    assert "marks no heads" in result.stderr


def test_training_puts_the_right_trees_first(concord):
    before = scores(concord, "-g", "meals.glp", "gold.conllu")
    assert (before["all"]["las"], before["parsed"]["las"]) == (7 / 10, 7 / 8)
    trained = concord("train", "-g", "meals.glp", "gold.conllu", "-o", "meals.weights")
    assert "2 of 3 sentences parse" in trained.stderr
    options = "-g", "meals.glp", "--weights", "meals.weights", "-o", "parsed.conllu"
    after = scores(concord, *options, "gold.conllu")
    assert (after["all"]["las"], after["parsed"]["las"]) == (8 / 10, 1)
    assert scores(concord, "gold.conllu", "parsed.conllu") == after


def test_the_oracle_takes_the_nearest_trees(concord):
    assert scores(concord, "-g", "meals.glp", "--oracle", "gold.conllu")["parsed"]["las"] == 1


def test_a_grammar_names_its_weights_before_they_are_made(concord, write):
    grammar = write("folder/own.glp", ":- weights('own.weights').\n" + GRAMMAR)
    assert "cannot read folder/own.weights" in concord("parse", "-g", grammar, "eat rice").stderr
    concord("train", "-g", grammar, "gold.conllu", "-o", "folder/own.weights")
    assert scores(concord, "-g", grammar, "gold.conllu")["parsed"]["las"] == 1
    assert scores(concord, "-g", grammar, "--weights", "none", "gold.conllu")["parsed"]["las"] < 1


def test_training_takes_templates_and_comments(concord, write):
    templates = write("few.weights", "[arc relation word]\n")
    options = "-g", "meals.glp", "--templates", templates, "--comment", "By us.\nCC0"
    lines = concord("train", *options, "gold.conllu").stdout.splitlines()
    assert lines[:2] == ["# By us.", "# CC0"]
    assert [line for line in lines if line.startswith("[")] == ["[arc relation word]"]


def test_training_does_not_overwrite_its_treebank(concord, tmp_path):
    result = concord("train", "-g", "meals.glp", "gold.conllu", "-o", "gold.conllu")
    assert result.returncode == 2
    assert (tmp_path / "gold.conllu").read_text() == GOLD


def test_conllu_is_known_by_its_text_however_it_is_saved(concord, write):
    saved = write("gold.txt", ("# a comment\n" + GOLD).replace("\n", "\r\n").encode("utf-16"))
    assert scores(concord, saved, saved)["all"]["las"] == 1


def test_a_programs_own_directive_of_that_name_is_passed_over(concord, write):
    program = write("old.pl", ":- weights(all).\ns --> [a].\nunused :- a@b.\n")
    assert concord("parse", "-g", program, "-f", "count", "a").stdout == "1\n"


# Model-labelled, by the guidelines of Universal Dependencies.
ENGLISH = {
    "Kim's dogs didn't bark.": "Kim/3/nmod:poss 's/1/case dogs/6/nsubj did/6/aux n't/6/advmod "
    "bark/0/root ./6/punct",
    "Who did you talk to?": "Who/4/obl did/4/aux you/4/nsubj talk/0/root to/1/case ?/4/punct",
    "She is a well-known doctor.": "She/7/nsubj is/7/cop a/7/det well/6/advmod -/6/punct "
    "known/7/amod doctor/0/root ./7/punct",
    "Cats, rats and mice were seen.": "Cats/7/nsubj:pass ,/3/punct rats/1/conj and/5/cc "
    "mice/1/conj were/7/aux:pass seen/0/root ./7/punct",
    "There are two dogs here.": "There/2/expl are/0/root two/4/nummod dogs/2/nsubj here/2/advmod "
    "./2/punct",
}


def first_words(concord, *arguments):
    result = concord("parse", "-f", "json", "--dependencies", "--max-trees", 1, *arguments)
    return [json.loads(line)["dependencies"][0]["words"] for line in result.stdout.splitlines()]


def test_english_gives_universal_dependencies(concord):
    found = [
        " ".join("{form}/{head}/{relation}".format(**word) for word in words)
        for words in first_words(concord, *ENGLISH)
    ]
    assert found == list(ENGLISH.values())


def test_english_words_have_lemmas_tags_and_features(concord):
    [words] = first_words(concord, "The geese ate them")
    assert [(word["lemma"], word["tag"]) for word in words] == [
        ("the", "DET"),
        ("goose", "NOUN"),
        ("eat", "VERB"),
        ("they", "PRON"),
    ]
    assert words[1]["features"] == {"Number": "Plur"}
    assert words[2]["features"].items() >= {"Tense": "Past", "VerbForm": "Fin"}.items()


def test_the_bundled_weights_are_a_sound_file(concord):
    file = Path(__file__).resolve().parents[2] / "grammars" / "english" / "english.weights"
    sentence = "She saw the man with a hat in the park on Monday."
    assert first_words(concord, "--weights", file, sentence) == first_words(concord, sentence)
