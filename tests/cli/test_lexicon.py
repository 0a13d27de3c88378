"""The commands morph and lookup, word tables, and unknown words."""

import os

import pytest

GRAMMAR = """
s --> n(num:N), v(num:N).
word(n(num:sg), she).
word(v(num:sg), sleeps).
"""
SUFFIXES = {
    "NNS": ("n", {"-s", "-es", "-pl"}),
    "VBZ": ("v", {"-s", "-es", "-sg3"}),
    "VBD": ("v", {"-ed", "-past"}),
    "VBN": ("v", {"-ed", "-en"}),
    "VBG": ("v", {"-ing"}),
    "JJR": ("a", {"-er"}),
    "JJS": ("a", {"-est"}),
}


@pytest.fixture
def parse(concord, write):
    grammar = write("g.glp", GRAMMAR)
    return lambda *arguments: concord("parse", "-g", grammar, "-f", "count", *arguments)


def test_morph_prints_a_line_for_each_analysis(concord):
    result = concord("morph", "ate", "Women")
    assert result.stdout == "ate\teat\tv\t-past\nate\tate\tn\tnone\nWomen\twoman\tn\t-pl\n"
    assert result.returncode == 0


@pytest.mark.parametrize("word", ["goed", "childs", "stoped", "runned"])
def test_morph_accepts_wrong_forms_only_when_loose(concord, word):
    strict = concord("morph", word)
    assert (strict.stdout, strict.returncode) == ("", 1)
    assert word in strict.stderr
    assert concord("morph", "--loose", word).returncode == 0


def test_morph_finds_lemma_and_suffix_in_a_treebank(concord, data):
    lines = (data / "english" / "inflections-dev.tsv").read_text().splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    printed = concord("morph", stdin="\n".join(form for form, _, _ in rows)).stdout
    found = {tuple(line.split("\t")) for line in printed.splitlines()}
    right = sum(
        any((form, lemma, SUFFIXES[tag][0], suffix) in found for suffix in SUFFIXES[tag][1])
        for form, lemma, tag in rows
    )
    assert right >= 0.98 * len(rows)


def test_a_missing_wordnet_says_how_to_get_it(concord, root):
    grammar = root / "tests" / "cases" / "lexicon" / "open-classes.glp"
    for result in (
        concord("morph", "--wordnet", "nowhere", "dogs"),
        concord("parse", "-g", grammar, "this dog", env={**os.environ, "WNSEARCHDIR": "nowhere"}),
    ):
        assert result.returncode == 2
        assert "no WordNet database in nowhere" in result.stderr
        assert "wordnet-base" in result.stderr


def test_lookup_shows_the_entries_of_stacked_lexicons(concord, write):
    write("g.glp", GRAMMAR + "s --> [sleeps], n(_).\n")
    write("a.csv", "word,category,num\nsleeps,n,pl\n")
    write("b.glp", "word(v(num:pl), W) :- ends_with(W, s), weight(0.5).\n")
    result = concord("lookup", "-g", "g.glp", "-l", "a.csv", "-l", "b.glp", "Sleeps")
    assert result.stdout.splitlines()[0] == "Sleeps\tv(num:pl)\tb.glp:1\tweight 0.5"
    result = concord("lookup", "-g", "g.glp", "-l", "a.csv", "-l", "b.glp", "sleeps")
    assert result.stdout.splitlines() == [
        "sleeps\tv(num:sg)\tg.glp:4",
        "sleeps\tn(num:pl)\ta.csv:2",
        "sleeps\tv(num:pl)\tb.glp:1\tweight 0.5",
        "sleeps\t(part of a rule)\tg.glp:5",
    ]


def test_an_unknown_word_is_named_with_near_spellings(parse):
    result = parse("she slepes")
    assert (result.stdout, result.returncode) == ("0\n", 1)
    assert 'unknown word "slepes"' in result.stderr
    assert 'did you mean "sleeps"?' in result.stderr


def test_guesses_stay_out_of_counts(parse):
    result = parse("--guess", "she blicks")
    assert (result.stdout, result.returncode) == ("1\n", 0)
    assert '"blicks" must be v(num:sg)' in result.stderr


def test_a_word_that_no_guess_helps_is_still_named(parse):
    result = parse("--guess", "she she blicks")
    assert (result.stdout, result.returncode) == ("0\n", 1)
    assert 'unknown word "blicks"' in result.stderr


@pytest.mark.parametrize("name", ["new.tsv", "new.csv"])
def test_a_learnt_table_is_read_back(parse, name):
    assert parse("--learn", name, "she blicks", "wug sleeps").returncode == 0
    assert parse("-l", name, "wug blicks", "blicks wug").stdout == "1\n0\n"


def test_learning_replaces_a_file_only_when_forced(parse, write, tmp_path):
    write("old.tsv", "precious")
    result = parse("--learn", "old.tsv", "she blicks")
    assert (result.stdout, result.returncode) == ("", 2)
    assert "--force" in result.stderr
    assert (tmp_path / "old.tsv").read_text() == "precious"
    assert parse("--learn", "old.tsv", "--force", "she blicks").returncode == 0
    assert (tmp_path / "old.tsv").read_text() == "word\tcategory\tnum\nblicks\tv\tsg\n"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["g.glp", "old.tsv"]


def test_learning_into_a_missing_folder_fails_before_parsing(parse):
    result = parse("--learn", "nowhere/new.tsv", "she blicks")
    assert (result.stdout, result.returncode) == ("", 2)


@pytest.mark.parametrize("word", ["Işık", "IŞIK", "\u200fكتب", "\u2067كتب\u2069", "كتب\u200d"])
def test_capitals_and_invisible_characters_hide_no_word(concord, write, word):
    grammar = write("g.glp", "s --> [ışık].\ns --> n.\nword(n, \u200fكتب\u200e).")
    assert concord("parse", "-g", grammar, "-f", "count", word).stdout == "1\n"
    assert concord("lookup", "-g", grammar, word).returncode == 0


def test_lookup_names_the_table_behind_an_english_entry(concord, write):
    done = concord("lookup", "-l", write("words.glp", "\nwords(noun, [wug])."), "wugs")
    assert done.stdout.endswith("\tfrom words.glp:2\n")


def test_morph_takes_the_rules_and_lemmas_of_a_grammar(concord, write):
    write("tr.txt", "rules n -pl\n  -pl 0 > ler\nrules n -loc\n  -loc 0 > de\n")
    grammar = write(
        "g.glp",
        ":- morphology('tr.txt'). s --> n. word(stem, ev).\n"
        "word(n, W) :- inflects(W, P, n, -loc), inflects(P, S, n, -pl), word(stem, S).",
    )
    done = concord("morph", "-g", grammar, "Evler", "evlerde", "kediler")
    assert done.stdout == "Evler\tev\tn\t-pl\nevlerde\tevler\tn\t-loc\n"
    assert (done.returncode, done.stderr) == (1, 'error: no analysis of "kediler"\n')
    forms = concord("morph", "-g", grammar, "--forms", "ev").stdout
    assert [line.split()[0] for line in forms.splitlines()] == ["ev", "evler", "evde"]
    assert "kedi\tn\t-pl" in concord("morph", "-g", grammar, "--any-lemma", "kediler").stdout


def test_morph_adds_the_lemmas_of_a_lexicon_to_english(concord, write):
    done = concord("morph", "-l", write("words.glp", "words(noun, [wug])."), "wugs", "geese")
    assert done.stdout == "wugs\twug\tn\t-s\ngeese\tgoose\tn\t-pl\n"
