"""The commands on typed grammars. The expected values are read off the grammars."""

import json
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
SIGNS_FILE = PROJECT / "tests/explain/signs.tdl"
SIGNS = ("-g", SIGNS_FILE)
MEANINGS = ("-g", PROJECT / "grammars/tdl/config.tdl")
HPSG = ("-g", PROJECT / "grammars/hpsg.glp")


@pytest.fixture
def with_more(write):
    """Gives the arguments for signs.tdl with further instances."""

    def arguments(status, text):
        more = f":begin :instance :status {status}.\n{text}\n:end :instance.\n"
        return "-g", write("more.tdl", SIGNS_FILE.read_text() + more)

    return arguments


def warnings_in(result):
    found = map(json.loads, result.stdout.splitlines())
    return [(each["kind"], each["diagnostic"]["message"]) for each in found]


def test_json_of_a_clash_has_names_and_no_whole_signs(concord):
    result = concord("explain", *SIGNS, "-f", "json", "him sleepeth")
    [clash] = json.loads(result.stdout)["clashes"]
    assert (clash["rule_name"], clash["path"]) == ("subj-head", "SUBJ.FIRST.CASE")
    assert [each["type"] for each in clash["found"]["origins"]] == ["verbal"]
    assert clash["daughter"]["category"]["features"] == {}
    assert "\\u0000" not in result.stdout


def test_without_clashes_the_phrases_are_listed(concord):
    result = concord("explain", *SIGNS, "--max-clashes", 0, "-f", "json", "he sleepeth him")
    cover = json.loads(result.stdout)["cover"]
    assert [(each["start"], each["end"]) for each in cover] == [(0, 2), (2, 3)]


def test_readings_differ_by_the_names_of_entries(concord):
    [fork] = json.loads(concord("explain", *MEANINGS, "-f", "json", "the bats bark").stdout)[
        "forks"
    ]
    assert [each["name"] for each in fork["readings"]] == ["bat-animal", "bat-club"]


def test_a_word_whose_affix_does_not_fit_fails_lookup(concord):
    result = concord("lookup", *SIGNS, "cateth")
    assert result.returncode == 1
    assert result.stdout.endswith("(refused: third needs verb at HEAD, not noun)\n")


def test_morph_and_paradigm_give_the_finished_words(concord):
    assert concord("morph", *SIGNS, "cats").stdout == "cats\tcat\tcommon-noun\tplural\n"
    forms = concord("morph", *SIGNS, "--forms", "help").stdout.splitlines()
    assert [line.split("\t")[0] for line in forms] == ["helpeth", "helpen", "helping"]
    table = concord("paradigm", *SIGNS, "-f", "tsv", "cat").stdout.splitlines()
    assert table == ["word\tentry\trules", "cats\tcat\tplural", "cat\tcat\tsingular"]


@pytest.mark.parametrize(
    ("status", "text", "kind", "words"),
    [
        (
            "rule",
            "idle := sign & [ STATE inflected, ARGS < [ HEAD verb, STATE bare, SUBJ < > ] > ].",
            "unmatched",
            "the rule idle can never apply",
        ),
        (
            "rule",
            "vain := sign & [ STATE bare, HEAD.FORM gerund, SUBJ < >, ARGS < pronoun > ].",
            "unreachable",
            "the mother of the rule vain",
        ),
        ("lex-entry", 'cat2 := common-noun & [ STEM < "cat" > ].', "duplicate", "repeats cat"),
        ("lex-entry", 'it := pronoun & [ STEM < "it" >, HEAD #h ].', "lone_variable", "#h is used"),
        (
            "lex-rule",
            "again := pronoun & [ HEAD #h, ARGS < pronoun & [ HEAD #h ] > ].",
            "cycle",
            "again can apply",
        ),
    ],
)
def test_check_finds_the_one_fault(concord, with_more, status, text, kind, words):
    [(found, message)] = warnings_in(concord("check", *with_more(status, text), "-f", "json"))
    assert found == kind
    assert words in message


def test_check_builds_every_entry_of_a_large_lexicon(concord, with_more):
    entries = [f'n{i} := common-noun & [ STEM < "n{i}" > ].' for i in range(1100)]
    entries.append('bad := pronoun & [ STEM < "bad" >, HEAD.NUM pl ].')
    result = concord("check", *with_more("lex-entry", "\n".join(entries)), "-f", "json")
    [(_, message)] = warnings_in(result)
    assert message == "at HEAD.NUM, pl clashes with sg, so the entry bad is left out"


def test_check_finds_settings_that_name_nothing(concord, write):
    settings = "deleted-daughters := ARGZ RNAME.\nspanning-only-rules := subj-hed.\n"
    config = write("config.tdl", f'grammar-top := "{SIGNS_FILE}".\n{settings}')
    assert [message for _, message in warnings_in(concord("check", config, "-f", "json"))] == [
        "deleted-daughters names ARGZ, but there is no such feature",
        "spanning-only-rules names subj-hed, but there is no such rule",
    ]


def test_unused_rules_and_entries_go_by_their_names(concord, write):
    printed = concord("test", *SIGNS, "--unused", write("suite.txt", "he sleepeth\n")).stdout
    assert {"head-comp", "plural", "think"} <= set(printed.split())
    assert not {"subj-head", "third", "sleep"} & set(printed.split())


@pytest.mark.parametrize("grammar", [SIGNS, MEANINGS, HPSG])
def test_random_sentences_parse(concord, grammar):
    sentences = concord("generate", *grammar, "--random", 20).stdout
    counts = concord("parse", *grammar, "-f", "count", stdin=sentences).stdout.split()
    assert len(counts) == 20
    assert "0" not in counts


def test_a_pattern_is_filled_with_inflected_words(concord):
    filled = concord("generate", *SIGNS, "--pattern", "Cats _ him").stdout
    assert filled == "cats helpen him\n"


def test_next_in_a_head_driven_grammar_offers_only_what_fits(concord):
    result = concord("next", *HPSG, "-f", "words", "Kim likes")
    assert set(result.stdout.split()) == {"kim", "lee", "me", "them", "the", "a", "these"}
    assert result.stderr == ""


def test_typed_gulp_names_the_types_that_clash(concord):
    result = concord("explain", *HPSG, "Kim likes it")
    assert 'head is referential from "likes", but dummy from "it"' in result.stdout


def test_typed_gulp_prefers_clashes_of_case_to_other_constructions(concord):
    clashes = json.loads(concord("explain", *HPSG, "-f", "json", "them like they").stdout)[
        "clashes"
    ]
    assert {each["path"].split(":")[-1] for each in clashes} == {"case"}


def test_a_correction_changes_an_affix(concord):
    result = json.loads(concord("correct", *SIGNS, "-f", "json", "he helpen him").stdout)
    assert result["corrected"] == "he helpeth him"


def test_robust_parsing_overlooks_a_clash_of_words(concord):
    result = concord("parse", *SIGNS, "--robust", "-f", "brackets", "him sleepeth")
    assert result.stdout == "(subj-head (him him) (third (sleep sleepeth)))\n"
    assert "CASE is acc" in result.stderr


def test_a_stem_that_waits_for_its_affix_is_no_constituent(concord):
    listed = concord("parse", *SIGNS, "--constituents", "cats sleepen").stdout.splitlines()
    assert [line.split()[0] for line in listed] == ["0-2", "0-1", "1-2"]


def test_the_shell_shows_meanings_and_entries(concord):
    printed = concord("shell", *MEANINGS, stdin=":format mrs\nKim barks\n:lookup dogs\n").stdout
    assert "_bark_v" in printed
    assert "plural-noun" in printed


@pytest.mark.parametrize(
    "command",
    [
        ("trace", "he sleepeth"),
        ("parse", "--strategy", "cyk", "he sleepeth"),
        ("parse", "--guess", "he blorketh"),
        ("pairs",),
        ("count", SIGNS_FILE),
        ("generate", "--random", 1, "--draw", "exact"),
    ],
)
def test_what_needs_named_categories_says_so(concord, command):
    result = concord(*command, *SIGNS)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.count("error: ") == 1
    assert "TDL grammar" in result.stderr or "names of categories" in result.stderr
