"""`concord trace`: its formats, its comparison and its exit statuses."""

import json
import shutil
import subprocess

import pytest

KILBURY = """s --> np, vp.
np --> [det], [n].
np --> [n].
vp --> vp, [adv].
vp --> [v], np.
vp --> [v].
"""
SENTENCE = "det n v adv"
STRATEGIES = ["earley", "kilbury", "left-corner", "cyk", "top-down", "shift-reduce"]


@pytest.fixture
def trace(concord, write):
    def run(*arguments, grammar=KILBURY, **options):
        return concord("trace", "-g", write("g.glp", grammar), *arguments, **options)

    return run


def test_json_gives_each_item_with_those_that_it_came_from(trace):
    result = json.loads(trace("--strategy", "kilbury", "--format", "json", SENTENCE).stdout)
    assert (result["count"], len(result["steps"]), result["error"]) == (1, 18, None)
    assert result["steps"][15] == {
        "number": 16,
        "start": 0,
        "end": 4,
        "text": "s → np vp •",
        "category": "s",
        "finished": True,
        "useful": True,
        "operation": "complete",
        "from": [5, 15],
        "action": "complete 5 with 15",
    }


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_step_comes_from_earlier_ones(trace, strategy):
    grammar = "s --> [a], s, ?(e). s --> [a]. e --> [b]."
    result = trace("--strategy", strategy, "--format", "json", "a a a b", grammar=grammar)
    shown = json.loads(result.stdout)
    assert shown["count"] == 2
    for number, step in enumerate(shown["steps"], 1):
        assert step["number"] == number
        assert all(0 < source < number for source in step["from"])


def test_each_line_of_input_has_its_own_trace(trace):
    result = trace("--format", "json", stdin="n v\n\ndet v\n")
    assert [json.loads(line)["count"] for line in result.stdout.splitlines()] == [1, 0]
    assert result.returncode == 1


def test_an_unknown_word_is_named_and_the_trace_goes_as_far_as_it(trace):
    result = trace("det n zzz")
    assert "np → [det] [n] •" in result.stdout
    assert 'unknown word "zzz"' in result.stderr
    assert result.returncode == 1


def test_a_loop_is_shown_and_reported_as_a_limit(trace):
    result = trace("--no-subsumption", SENTENCE)
    assert result.stdout.count("vp → • vp [adv]") > 20
    assert "g.glp:4:1" in result.stderr
    assert result.returncode == 3


def test_a_refused_rule_is_bad_input(trace):
    result = trace("--strategy", "top-down", "--format", "json", SENTENCE)
    shown = json.loads(result.stdout)
    assert (shown["count"], shown["limit"], shown["error"]["location"]["line"]) == (None, None, 4)
    assert result.returncode == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--strategy", "cyk", "--no-restriction"], "needs --strategy earley"),
        (["--breadth-first"], "needs --strategy top-down"),
        (["--strategy", "auto"], "other than auto"),
        (["--strategy", "glr"], "left-corner"),
        (["--compare", "--strategy", "cyk"], "every strategy"),
    ],
)
def test_options_that_do_not_fit_are_refused(trace, arguments, message):
    result = trace(*arguments, SENTENCE)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_comparison_sums_the_sentences_of_a_suite(trace, write):
    suite = write("g.suite", f"# Twice Kilbury's sentence.\n1: {SENTENCE}\n{SENTENCE}\n")
    result = trace("--compare", "--suite", suite, "--format", "json")
    rows = {row["strategy"]: row for row in json.loads(result.stdout)["strategies"]}
    assert list(rows) == ["auto", *STRATEGIES]
    assert (rows["earley"]["items"], rows["kilbury"]["items"]) == (2 * 25, 2 * 18)
    assert (rows["cyk"]["parsed"], rows["top-down"]["finished"]) == (2, 0)
    assert "left-recursive" in rows["top-down"]["error"]["message"]
    assert result.returncode == 0


def test_a_comparison_leaves_out_and_reports_a_sentence_that_meets_a_limit(trace):
    result = trace("--compare", "--max-steps", 20, "--format", "json", SENTENCE)
    rows = {row["strategy"]: row for row in json.loads(result.stdout)["strategies"]}
    assert [rows["earley"][key] for key in ("finished", "items", "limit")] == [0, 0, "steps"]
    assert rows["kilbury"]["finished"] == 1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("arguments", [["-s", "cyk"], ["-s", "shift-reduce"], ["--compare"]])
def test_latex_compiles_whatever_the_words(trace, write, tmp_path, arguments):
    grammar = r"s --> a_b, ['$&%'], ['\\end{x}']. a_b --> ['[猫']. c --> ['[猫']."
    sentence = r"[猫 $&% \end{x}"
    result = trace(*arguments, "-f", "latex", "--exact-tokens", stdin=sentence, grammar=grammar)
    assert result.returncode == 0
    command = ["pdflatex", "-halt-on-error", write("trace.tex", result.stdout)]
    subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, check=True)
