"""DELPH-IN's formats in the command: profiles in `concord test`, and -f mrs and -f derivation."""

import gzip
import json
import os
import shutil

import pytest


@pytest.fixture
def config(root):
    return root / "grammars" / "tdl" / "config.tdl"


@pytest.fixture
def gold(config, tmp_path):
    return shutil.copytree(config.parent / "gold", tmp_path / "gold")


@pytest.fixture
def run(concord, config, gold):
    return lambda *options: concord("test", "-g", config, gold.name, *options)


def change(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_bytes(text.replace(old, new, 1).encode())


def test_a_profile_that_agrees_passes(run, concord, config):
    for result in (run(), concord("test", "-g", config, "gold/item")):
        assert (result.stdout, result.stderr, result.returncode) == ("3 passed, 0 failed\n", "", 0)


def test_other_readings_fail(run, gold):
    change(gold / "parse", "2@1@2@2@", "2@1@2@3@")
    result = run()
    assert result.returncode == 1
    assert result.stdout.startswith("gold/item:2: item 2: expected 3 parses, found 2 parses: The")


@pytest.mark.parametrize(
    ("old", "new", "difference"),
    [
        ("NUM: sg", "NUM: pl", "named has NUM: sg in place of NUM: pl"),
        ('"Kim"', '"Lee"', 'named has CARG: "Kim" in place of CARG: "Lee"'),
        ("_bark_v", "_howl_v", "_bark_v is in place of _howl_v"),
        ("h0 qeq h2", "h0 qeq h4", "the same relations are linked in another way"),
        ("RELS: <", "RELS: < [ neg LBL: h9 ]", "neg is missing"),
    ],
)
def test_another_meaning_fails_and_the_report_says_how(run, gold, old, new, difference):
    change(gold / "result", old, new)
    lines = run().stdout.splitlines()
    assert lines[:2] == ["gold/item:1: item 1: the meaning differs: Kim barks.", f"  {difference}"]
    assert lines[-1] == "2 passed, 1 failed"
    item = json.loads(run("-f", "json").stdout.splitlines()[0])
    assert (item["id"], item["meanings"], item["verdict"]) == (1, 1, "failed")
    assert item["result"]["missing_meanings"][0]["difference"] == difference


def test_meanings_are_compared_as_bags(run, gold):
    change(gold / "result", "_bat_n_club", "_bat_n_animal")
    assert run().stdout.startswith("gold/item:2: item 2: 1 of 2 meanings differs")


def test_two_grammars_may_differ_only_in_meanings(run, config, tmp_path):
    other = shutil.copytree(config.parent, tmp_path / "other")
    change(other / "grammar.tdl", "_bat_n_club", "_bat_n_stick")
    assert run("--against", other / "config.tdl").stdout.startswith(
        "gold/item:2: 2 parses against 2 parses that miss 1 meaning: The bats bark.\n"
    )


def test_a_profile_may_keep_only_some_meanings(run, gold):
    (gold / "result").write_text((gold / "result").read_text().splitlines()[1])
    assert run().returncode == 0
    (gold / "result").unlink()
    assert run().returncode == 0


def test_a_skeleton_goes_by_its_judgements(run, gold):
    (gold / "parse").write_text("")
    (gold / "item").write_text("1@The bats bark.@1\n2@*Kim barks.@0\n3@Kim@2\n4@Kim bark@0\n")
    lines = run().stdout.splitlines()
    assert lines[0] == "gold/item:2: item 2: expected no parse, found 1 parse: Kim barks."
    assert lines[-2:] == ["1 not scored", "2 passed, 1 failed"]


def test_the_last_run_counts_and_one_that_gave_up_is_not_scored(run, gold):
    rows = ["1@2@1@1@", "7@1@1@5@", "2@1@2@-1@", "3@1@3@9@", "8@2@3@1@timed out (1 s)"]
    (gold / "parse").write_text("\n".join(rows))
    result = run()
    assert (result.stdout.splitlines()[-2:], result.returncode) == (
        ["2 not scored", "1 passed, 0 failed"],
        0,
    )


def test_cells_have_escapes_and_may_end_in_a_return(run, gold):
    change(gold / "item", "The dogs barks.", "a\\sb\\\\s\\nc\r")
    assert json.loads(run("-f", "json").stdout.splitlines()[2])["sentence"] == "a@b\\s c"


def test_the_newer_of_a_table_and_its_compressed_copy_is_read(run, gold):
    rows = (gold / "parse").read_bytes().splitlines(keepends=True)
    (gold / "parse.gz").write_bytes(b"".join(map(gzip.compress, rows)))
    change(gold / "parse", "2@1@2@2@", "2@1@2@3@")
    for older, status in (("parse", 0), ("parse.gz", 1)):
        os.utime(gold / older, (0, 10 - status))
        assert run().returncode == status


@pytest.mark.parametrize(
    ("table", "old", "new", "error"),
    [
        ("item", "Kim", "a@b", "item:1:1: error: expected the 3 cells that relations gives to"),
        ("parse", "2@1@2@2", "2@1@2@two", "parse:2:7: error: expected a whole number"),
        ("result", "_bark_v LBL", "\\s\\s L", "result:1:40: error: expected LBL:"),
        ("relations", "i-input", "text", "relations: error: the table item has no column i-input"),
        ("relations", "item:", "item", "relations:1:1: error: expected a table"),
    ],
)
def test_a_fault_is_reported_at_its_place(run, gold, table, old, new, error):
    change(gold / table, old, new)
    result = run()
    assert result.returncode == 2
    assert result.stderr.startswith(f"gold/{error}")


def test_an_item_needs_a_number(concord, config, gold):
    change(gold / "item", "1@Kim", "one@Kim")
    result = concord("test", "-g", config, gold)
    assert result.returncode == 2
    assert result.stderr.startswith(f"{gold}/item:1:1: error: expected a whole number")


def test_a_damaged_table_and_another_folder_are_refused(run, gold):
    (gold / "item.gz").write_bytes(gzip.compress((gold / "item").read_bytes())[:-9])
    (gold / "item").unlink()
    assert run().stderr == "gold/item.gz: error: this compressed file is cut short\n"
    (gold / "relations").unlink()
    assert "not an [incr tsdb()] profile: it has no file called relations" in run().stderr


def test_a_grammar_without_meanings_is_held_to_the_readings(concord, write, gold):
    grammar = write("g.glp", "s --> [kim, barks].")
    result = concord("test", "-g", grammar, gold)
    assert result.stdout.endswith("2 passed, 1 failed\n")
    assert "only readings are compared" in result.stderr


@pytest.mark.parametrize(("form", "field"), [("mrs", "mrs"), ("derivation", "derivations")])
def test_each_reading_has_a_line_which_json_has_too(concord, config, write, form, field):
    lines = concord("parse", "-g", config, "-f", form, "the bats bark").stdout.splitlines()
    assert len(set(lines)) == 2
    assert (
        json.loads(concord("parse", "-g", config, "-f", "json", "the bats bark").stdout)[field]
        == lines
    )
    refused = concord("parse", "-g", write("g.glp", "s --> [a]."), "-f", form, "a")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "TDL" in refused.stderr


def test_spelling_under_a_status_that_is_never_applied_is_refused(concord, config, tmp_path):
    other = shutil.copytree(config.parent, tmp_path / "other")
    change(other / "grammar.tdl", ":status lex-rule", ":status other-rule")
    result = concord("next", "-g", other / "config.tdl", "the dogs")
    assert result.returncode == 2
    assert "only a lexical rule can change spelling" in result.stderr
