"""`concord test`: suite lines, minimal pairs, tallies, unused rules and comparisons."""

import json

import pytest

RULES = """\
s --> np(N), v(N).
np(N) --> n(N).
np(N) --> np(N), np(N).
s --> [hello], np(_).
"""
WORDS = """\
word(n(sg), kim).
word(n(pl), dogs).
word(v(sg), barks).
word(v(pl), bark).
"""


@pytest.fixture
def run(concord, write):
    def run_suite(text, *options, name="a.suite", grammar=RULES + WORDS):
        return concord("test", "-g", write("g.glp", grammar), write(name, text), *options)

    return run_suite


def objects(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def pair(good, bad, paradigm="p", phenomenon="x"):
    fields = {"sentence_good": good, "sentence_bad": bad}
    return json.dumps(fields | {"UID": paradigm, "linguistics_term": phenomenon}) + "\n"


def test_each_kind_of_line_passes(run):
    result = run("# All\nkim barks\n* kim bark\n2: dogs dogs dogs bark\n1 : Dogs bark.\n0: kim\n")
    assert (result.stdout, result.stderr, result.returncode) == ("5 passed, 0 failed\n", "", 0)


def test_a_failure_has_its_place_and_what_was_expected(run):
    result = run("kim bark\n\n*kim barks\n3: dogs bark\nkim purrs\nkim barks")
    lines = result.stdout.splitlines()
    assert lines[:4] == [
        "a.suite:1: expected a parse, found none: kim bark",
        "a.suite:3: expected no parse, found 1 parse: kim barks",
        "a.suite:4: expected 3 parses, found 1 parse: dogs bark",
        'a.suite:5: expected a parse, found the unknown word "purrs": kim purrs',
    ]
    assert (lines[-1], result.returncode) == ("1 passed, 4 failed", 1)


def test_every_bad_line_is_reported_and_nothing_runs(run):
    result = run("*\nkim barks\n-1: kim\n2: *kim\n3:\n")
    places = [line.split(" ")[0] for line in result.stderr.splitlines() if ": error: " in line]
    assert places == ["a.suite:1:2:", "a.suite:3:1:", "a.suite:4:1:", "a.suite:5:3:"]
    assert (result.stdout, result.returncode) == ("", 2)


def test_a_suite_without_sentences_does_not_pass(run):
    assert run("# nothing\n").returncode == 2


def test_a_time_of_day_is_no_count(run):
    assert run("3:30 barks\n", grammar="s --> ['3:30', barks].").returncode == 0


def test_a_starred_sentence_with_an_unknown_word_passes_with_a_warning(run):
    result = run("*kim brak\n")
    assert result.returncode == 0
    assert result.stderr.startswith("a.suite:1: warning:")
    assert '"brak"' in result.stderr


@pytest.mark.parametrize("line", ["a", "*a"])
def test_a_limit_is_neither_a_parse_nor_none(run, line):
    result = run(line, grammar="s(f(X)) --> s(X).\ns(z) --> [a].")
    assert "met the" in result.stdout
    assert (result.stdout.splitlines()[-1], result.returncode) == ("0 passed, 1 failed", 3)


def test_sections_have_their_coverage_and_overgeneration(run):
    suite = "# One\nkim barks\n# a remark\nkim bark\n\n## Two ##\n# more\n*dogs bark\n*kim\n*dogs\n"
    summary = objects(run(suite, "--format", "json"))[-1]
    figures = ("name", "good_parsed", "good", "bad_parsed", "bad")
    assert [[each[name] for name in figures] for each in summary["sections"]] == [
        ["One", 1, 2, 0, 0],
        ["Two", 0, 0, 1, 3],
    ]


def test_a_pair_is_right_only_if_the_good_parses_and_the_bad_does_not(run):
    pairs = (
        pair("Kim barks.", "Kim bark.")
        + pair("Kim barks.", "Dogs bark.", "q")
        + pair("Kim bark.", "Dogs barks.", "q")
        + pair("Kim bark.", "Kim barks.", "r", "y")
    )
    *items, summary = objects(run(pairs, "--format", "json", name="pairs.jsonl"))
    assert [each["verdict"] for each in items] == ["passed", "failed", "failed", "failed"]
    assert [each["name"] for each in summary["sections"]] == ["p", "q", "r"]
    assert [(each["passed"], each["failed"]) for each in summary["phenomena"]] == [(1, 2), (0, 1)]


def test_a_broken_pair_is_an_error_and_no_sentence(run):
    result = run(pair("a", "b") + '{"sentence_good": "a"}\nkim barks\n{"sentence_good": \n')
    assert [f"a.suite:{line}:1: error" in result.stderr for line in (2, 3, 4)] == [True] * 3


def test_blimp_has_its_67_paradigms(concord, root, data):
    pairs = data / "english" / "blimp-dev.jsonl"
    result = concord("test", "-g", root / "grammars/agreement.glp", "-qf", "json", pairs)
    (summary,) = objects(result)
    assert [each["good"] for each in summary["sections"]] == [200] * 67


def test_a_rule_is_used_only_by_a_whole_parse(run):
    *unused, _ = objects(run("kim barks\n*dogs dogs\n", "--unused", "-qf", "json"))
    assert [(each["type"], each["location"]["line"]) for each in unused] == [
        ("unused_rule", 3),
        ("unused_rule", 4),
        ("unused_entry", 6),
        ("unused_entry", 8),
    ]


def test_against_a_grammar_lists_the_sentences_that_differ(run, write):
    other = write("other.glp", "s --> n(_), v(_).\n" + WORDS)
    result = run("kim barks\n*kim bark\ndogs dogs bark\n", "--against", other)
    assert result.stdout.splitlines() == [
        "a.suite:2: no parse against 1 parse: kim bark",
        "a.suite:3: 1 parse against no parse: dogs dogs bark",
        "2 sentences differ; the other passes 1 and fails 2",
        "3 passed, 0 failed",
    ]
    assert result.returncode == 0


@pytest.mark.parametrize("option", ["--against", "--against-lexicon"])
def test_against_a_lexicon_keeps_the_grammar(run, write, option):
    other = write("other.glp", WORDS.replace("v(pl)", "v(_)"))
    lexicon = write("words.glp", WORDS)
    result = run("kim barks\n*kim bark\n", "-l", lexicon, option, other, grammar=RULES)
    assert result.stdout.splitlines()[:2] == [
        "a.suite:2: no parse against 1 parse: kim bark",
        "1 sentence differs; the other passes 1 and fails 1",
    ]


def test_jobs_do_not_change_the_output(run):
    suite = "".join(f"1: {'dogs ' * (n % 9)}bark\n" for n in range(500))
    assert run(suite, "--jobs", "4").stdout == run(suite, "--jobs", "1").stdout


def test_against_a_file_of_word_tables_keeps_the_grammar(run, write):
    grammar = RULES + WORDS + "word(C, W) :- listed(W, C).\nwords(n(sg), [lee]).\n"
    other = write("other.glp", "words(n(pl), [cats]).")
    result = run("lee barks\n*cats bark\n", "--against", other, grammar=grammar)
    assert (
        result.stdout.splitlines()[0]
        == 'a.suite:2: the unknown word "cats" against 1 parse: cats bark'
    )
    broken = run("kim barks\n", "--against", write("broken.glp", "s --> a, {absent}."))
    assert (broken.returncode, broken.stdout) == (2, "")


@pytest.mark.parametrize(
    "label",
    ["(1) ", "(12a)\t", "(3) a. ", "b. ", "4. ", "4) ", "[5] ", "(2.3') ", "(ii) ", "(6)", "7b. "],
)
def test_examples_may_be_numbered(run, label):
    result = run(f"{label}Kim barks.\n{label}*Kim bark.\n{label}2: dogs dogs dogs bark\n")
    assert (result.stdout, result.stderr) == ("3 passed, 0 failed\n", "")


def test_the_star_of_a_numbered_example_is_no_word(run):
    result = run("(1)\n  a. * Kim barks.\n*(2) Dogs bark.\n(3) **Dogs bark.\n")
    assert result.stdout.splitlines()[:3] == [
        "a.suite:2: expected no parse, found 1 parse: Kim barks.",
        "a.suite:3: expected no parse, found 1 parse: Dogs bark.",
        "a.suite:4: expected no parse, found 1 parse: Dogs bark.",
    ]


@pytest.mark.parametrize("mark", ["?", "? ", "??", "?*", "*?", "%", "(*)", "4. ?", "(4) #"])
def test_a_doubtful_example_is_reported_and_not_scored(run, mark):
    result = run(f"{mark}Kim barks.\n{mark}Kim bark.\nDogs bark.\n")
    assert result.stdout.splitlines() == [
        "a.suite:1: not scored, found 1 parse: Kim barks.",
        "a.suite:2: not scored, found no parse: Kim bark.",
        "2 not scored",
        "1 passed, 0 failed",
    ]
    assert result.returncode == 0


def test_a_remark_must_be_set_off(run):
    result = run("kim barks  # a\nKim barks. # b\n1: kim barks\t#c\nkim barks # d\n")
    assert result.stdout.startswith("a.suite:4: expected a parse, found the unknown words")
    assert result.stdout.endswith("3 passed, 1 failed\n")


def test_numbers_and_marks_are_words_where_the_grammar_has_them(run):
    grammar = """s --> t. s --> t, ['*'], t. s --> ['?'], t. s --> t, ['#'], t. s --> ['4.', juli].
                 t --> [a]. t --> ['1']. t --> ['('], t, [')']."""
    suite = "(1) * 1\n(a) * a\n(1)\n? a\n4. Juli\n1: a  # a\n*(1) a\n** a\n"
    assert run(suite, grammar=grammar).stdout == "8 passed, 0 failed\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("p.csv", "sentence_good,sentence_bad\nKim barks.,Kim bark.\nKim bark.,Dogs barks.\n"),
        ("p.txt", "sentence_bad\tsentence_good\n*Kim\tKim barks.\n*Kim barks.\tDogs bark.\n"),
        ("p.CSV", 'Pairs\n\nid;Good;Bad\n1;"Kim barks.";"Kim; bark"\n;;\n2;Kim;Dogs\n'),
        ("p.tsv", 'good\tbad\nKim barks.\t"Kim" bark.\n"Kim" barks.\tKim\n'),
    ],
)
def test_pairs_may_be_in_a_table(run, name, text):
    *items, _ = objects(run(text, "--format", "json", name=name))
    assert [each["verdict"] for each in items] == ["passed", "failed"]


def test_a_table_of_pairs_gives_what_json_lines_give(run):
    table = "UID,linguistics_term,sentence_good,sentence_bad\np,x,Kim barks.,Dogs bark.\n"
    lines = "\n" + pair("Kim barks.", "Dogs bark.")
    assert run(table, "-f", "json").stdout == run(lines, "-f", "json").stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sentence_good,sentence_bad\nKim barks.,\n", "2:12: error: the pair has no sentence"),
        ('sentence_good,sentence_bad\n"a\nb",c\n', "must be one line"),
        ("Kim barks.,Kim bark.\n", 'no header with the columns "sentence_good"'),
        ("a title\n" * 100 + "sentence_good,sentence_bad\n", "101:1: error: this header is past"),
    ],
)
def test_a_broken_table_of_pairs_is_refused(run, text, message):
    result = run(text, name="p.csv")
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_table_of_one_column_is_a_suite(run):
    assert run("kim barks\n*kim, bark\n1:\tdogs bark\n", name="a.csv").returncode == 0


def test_against_has_an_object_with_the_summary_of_the_other_run(run, write):
    other = write("other.glp", "s --> n(_), v(_).\n" + WORDS)
    against, _ = objects(run("kim barks\n*kim bark\n", "--against", other, "-qf", "json"))
    assert (against["type"], against["differences"]) == ("against", 1)
    assert (against["summary"]["passed"], against["summary"]["failed"]) == (1, 1)


def test_a_doubtful_example_has_a_verdict_of_its_own(run):
    item, summary = objects(run("?Kim bark.\n", "--format", "json"))
    assert (item["verdict"], item["sentence"]) == ("unscored", "Kim bark.")
    assert (summary["passed"], summary["failed"], summary["unscored"]) == (0, 0, 1)
