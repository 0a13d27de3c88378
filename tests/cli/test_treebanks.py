"""concord induce and concord eval."""

import json
import os
import resource

import pytest

TREES = """\
( (S (NP-SBJ (NNP Kim)) (VP (VBZ sees) (NP (PRP$ her) (JJ old) (NN dog))) (. .)) )
( (S (NP-SBJ (PRP$ her) (NN dog)) (VP (VBZ sleeps)) (. .)) )
"""


def scores_of(result):
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)["all"]


@pytest.fixture
def gold(write):
    return write("gold.mrg", TREES)


@pytest.mark.parametrize("options", ["", "--parents 2 --markov 0", "--function-tags --markov 2"])
def test_a_grammar_gives_back_the_trees_that_it_came_from(concord, gold, options):
    concord("induce", gold, "--rare", 0, *options.split(), "-o", "g.pcfg")
    scores = scores_of(concord("eval", "-g", "g.pcfg", gold, "-o", "parsed.mrg", "-f", "json"))
    assert (scores["gold_brackets"], scores["exact_matches"], scores["f1"]) == (7, 2, 1)
    assert scores_of(concord("eval", gold, "parsed.mrg", "-f", "json")) == scores


def test_a_sentence_without_a_parse_is_named_and_counts_against_recall(concord, gold, write):
    concord("induce", write("one.mrg", TREES.splitlines()[0]), "--rare", 0, "-o", "g.pcfg")
    result = concord("eval", "-g", "g.pcfg", gold, "-f", "json")
    assert 'gold.mrg:2:1: warning: no parse: unknown word "sleeps"' in result.stderr
    assert scores_of(result)["recall"] == pytest.approx(4 / 7)


def test_max_words_counts_punctuation(concord, gold):
    assert scores_of(concord("eval", gold, gold, "--max-words", 5, "-f", "json"))["sentences"] == 1


def test_a_limit_gives_no_scores(concord, write):
    grammar = write("g.pcfg", "S -> S S [0.5] | 'a' [0.5]")
    result = concord("eval", "-g", grammar, write("a.mrg", f"(S{' a' * 200})"), "--max-memory", 1)
    assert (result.returncode, result.stdout) == (3, "")


@pytest.mark.parametrize(
    ("parsed", "message"),
    [
        ("()", "has 2 trees, but parsed.mrg has 1"),
        (TREES.replace("sleeps", "barks"), "parsed.mrg:2:1: error: word 3"),
        ("(S (NP a)", "parsed.mrg:1:1: error: this tree is never closed"),
    ],
)
def test_files_that_do_not_match_are_refused(concord, gold, write, parsed, message):
    result = concord("eval", gold, write("parsed.mrg", parsed))
    assert result.returncode == 2
    assert message in result.stderr


def test_a_folder_and_another_encoding_give_the_same_grammar(concord, gold, write):
    for name, line in zip(("bank/00/a.mrg", "bank/01/b.mrg"), TREES.splitlines(), strict=True):
        write(name, (line + "\r\n").encode("utf-16"))
    write("bank/README", "No trees.")
    assert "%start TOP" in concord("induce", gold).stdout
    assert concord("induce", "bank").stdout == concord("induce", gold).stdout


def test_the_output_is_never_an_input(concord, gold, tmp_path):
    assert concord("induce", gold, "-o", f"./{gold}").returncode == 2
    assert (tmp_path / gold).read_text() == TREES


def test_a_failed_write_leaves_the_old_file_and_nothing_else(concord, gold, write, tmp_path):
    def allow_only_small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

    result = concord(
        "induce", gold, "-o", write("g.pcfg", "old"), preexec_fn=allow_only_small_files
    )
    assert result.returncode == 2
    assert "cannot write g.pcfg" in result.stderr
    assert (tmp_path / "g.pcfg").read_text() == "old"
    assert sorted(os.listdir(tmp_path)) == ["g.pcfg", gold]


def test_writing_keeps_a_link_and_permissions(concord, gold, write, tmp_path):
    target = tmp_path / write("real.pcfg", "old")
    target.chmod(0o600)
    (tmp_path / "link.pcfg").symlink_to("real.pcfg")
    concord("induce", gold, "-o", "link.pcfg")
    assert "%start TOP" in target.read_text()
    assert target.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("options", ["", "--parents 1 --markov 1 --function-tags --empty-elements"])
def test_nltk_loads_an_induced_grammar(concord, data, options):
    nltk = pytest.importorskip("nltk")
    text = concord("induce", *data.glob("treebank/wsj_00[0-4]*.mrg"), *options.split()).stdout
    assert len(nltk.PCFG.fromstring(text).productions()) == text.count(" ->")


def test_raw_text_with_unknown_words_parses(concord, data):
    concord("induce", data / "treebank", "--parents", 1, "--markov", 1, "-o", "g.pcfg")
    sentence = "Mr. Quux's firm zorbed the glorps."
    result = concord("parse", "-g", "g.pcfg", "-f", "brackets", "--max-trees", 1, sentence)
    assert "(NNP Quux)" in result.stdout
    assert "(VBD zorbed)" in result.stdout
    assert "(NNS glorps)" in result.stdout


def test_what_parse_writes_can_be_scored(concord, gold, write):
    concord("induce", gold, "--rare", 0, "--parents", 1, "--markov", 1, "-o", "g.pcfg")
    parsed = concord("parse", "-g", "g.pcfg", "-f", "treebank", "Kim sees her old dog.", "dog Kim")
    scores = scores_of(concord("eval", gold, write("parsed.mrg", parsed.stdout), "-f", "json"))
    assert (scores["exact_matches"], scores["unparsed"]) == (1, 1)


@pytest.mark.parametrize(("outer", "brackets"), [("", 4), ("ROOT", 4), ("TOP", 3)])
def test_evalb_counts_an_outer_bracket_unless_it_is_top(concord, write, outer, brackets):
    gold = write("gold.mrg", f"({outer} (S (NP (N a)) (VP (V b) (N c))))")
    test = write("test.mrg", f"({outer} (S (NP (N a) (V b)) (VP (N c))))")
    ours = scores_of(concord("eval", gold, test, "-f", "json"))
    theirs = scores_of(concord("eval", gold, test, "-f", "json", "--evalb"))
    assert (ours["gold_brackets"], ours["matched_brackets"]) == (3, 1)
    assert (theirs["gold_brackets"], theirs["matched_brackets"]) == (brackets, brackets - 2)


def test_evalb_leaves_out_what_it_cannot_align(concord, write):
    tree = "(S (N a) (POS '))\n"
    test = write("test.mrg", tree + "()\n" + tree.replace("POS", "''"))
    result = concord("eval", write("gold.mrg", tree * 3), test, "-f", "json", "--evalb")
    assert (scores_of(result)["sentences"], scores_of(result)["f1"]) == (1, 1)
    assert "2 sentences are left out" in result.stderr
