"""Input past each limit is refused for that reason, under a cap on memory, and never crashes."""

import os
import resource
import signal
import subprocess

import pytest

APPEND = "app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).\n"
IN_A_FILE = {
    "term": ("glp", "s(" + "f(" * 2000 + ") --> [a].", "limit of 1000 levels"),
    "chain": ("glp", "s --> " + "a, " * 2000 + "a.", "limit of 1000 levels"),
    "structure": ("fcfg", "S[F=" + "[F=" * 300, "limit of 200 levels"),
    "logic": ("fcfg", "S[F=<" + "-" * 2000 + "p>] -> 'a'", "limit of 1000 levels"),
    "reduction": ("fcfg", r"S[F=<(\x.x(x))(\x.x(x))>] -> 'a'", "limit of 5000000 steps"),
    "optional": ("glp", "rule(s, [" + "?(a), " * 2000 + "a]).", "limit"),
    "free order": ("glp", "id(s, [" + "a, " * 40 + "a]).", "limit of 32"),
    "steps": ("glp", "s --> {p}. p :- p.", "limit of 5000000 steps"),
    "endless file": ("glp", ":- include('/dev/zero').", "limit of 256 MB"),
    "errors": ("glp", "a b. " * 5000, "limit of 1000 errors"),
}
IN_A_PARSE = {
    "unary rules": ("glp", "s --> a(_). a(f(X)) --> a(X). a(0) --> [a].", "limit of 1000 rules"),
    "empty phrases": (
        "glp",
        "s --> a(_), [a]. a(X-Y) --> a(X), a(Y). a(0) --> [].",
        "empty phrases",
    ),
    "sum": ("fcfg", "S[F=(?x+?x)] -> S[F=?x]\nS[F=(a)] -> 'a'", "a million members"),
    "large steps": (
        "glp",
        "s --> [a], {app(X, Y, Z), app(Z, Z, X), Y = [b]}. " + APPEND,
        "5000000 steps",
    ),
    "look-up": ("glp", "s --> n. word(n, _) :- p(0). p(X) :- Y = f(X, _), p(Y).", "5000 levels"),
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))


@pytest.mark.parametrize("case", [*IN_A_FILE, *IN_A_PARSE])
def test_each_limit_is_named_with_its_place(concord, write, case):
    extension, text, message = (IN_A_FILE | IN_A_PARSE)[case]
    name = write(f"g.{extension}", text)
    done = concord("parse", "-g", name, "-f", "count", "a", preexec_fn=cap_memory)
    assert (done.returncode, done.stdout) == ((2, "") if case in IN_A_FILE else (3, "limit\n"))
    assert done.stderr.startswith(f"{name}:1:")
    assert message in done.stderr


def test_includes_nest_only_so_deep(concord, write):
    for number in range(100):
        write(f"{number}.glp", f":- include('{number + 1}.glp').")
    assert "63.glp:1:12: error: includes nest past the limit" in concord("check", "0.glp").stderr


def test_loading_stops_at_the_first_clause_that_meets_a_limit(concord, write):
    done = concord("check", write("g.glp", "s --> {p}.\nt --> {q}.\np :- p.\nq :- q.\n"))
    assert done.stderr.count("error:") == 1


def test_the_timeout_holds_within_one_unification(concord, write):
    grammar = write("g.glp", "s --> a(_). a(f(X, X)) --> a(X). a(_) --> [a].")
    assert "time limit" in concord("parse", "-g", grammar, "--timeout", "1ms", "a").stderr


@pytest.mark.parametrize("form", ["tree", "brackets", "avm", "json", "svg", "latex", "dot"])
def test_a_value_just_within_the_limit_of_nesting_is_shown(concord, write, form):
    grammar = write("g.glp", "s(" + "f(" * 990 + "X" + ")" * 990 + ", X) --> [leaf].")
    done = concord("parse", "-g", grammar, "-f", form, "leaf")
    assert (done.returncode, "leaf" in done.stdout) == (0, True)


def test_only_the_first_unknown_words_of_a_sentence_get_suggestions(concord, write):
    words = " ".join(f"sleeps{letter}" for letter in "abcdefghijkl")
    report = concord("parse", "-g", write("g.glp", "s --> [sleeps]."), words).stderr
    assert (report.count("unknown word"), report.count("did you mean")) == (12, 10)


def test_only_the_first_undefined_categories_get_suggestions(concord, write):
    rules = "".join(f"phrase{number} --> phrases{number}.\n" for number in range(120))
    done = concord("check", "--all", write("g.glp", rules))
    report = done.stdout + done.stderr
    assert (report.count("no rule or entry defines"), report.count("did you mean")) == (120, 100)


def heed_ctrl_c():
    """A job that a script puts in the background inherits SIGINT as ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_ctrl_c_leaves_the_old_output_file_and_nothing_else(program, write, tmp_path):
    grammar = write("g.glp", "s --> n. n --> [a].")
    arguments = ["-g", grammar, "-f", "count", "--force", "--learn", write("new.tsv", "old")]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(
        [program, "parse", *arguments], cwd=tmp_path, bufsize=0, preexec_fn=heed_ctrl_c, **pipes
    ) as run:
        run.stdin.write(b"wug\n")
        assert run.stdout.readline() == b"1\n"
        run.send_signal(signal.SIGINT)
        assert run.wait() == -signal.SIGINT
    assert sorted(os.listdir(tmp_path)) == ["g.glp", "new.tsv"]
    assert (tmp_path / "new.tsv").read_text() == "old"


@pytest.mark.parametrize(("form", "count"), [("s --> {}[b].", 1400), ("rule(s, [{}[b]]).", 1400)])
def test_a_rule_may_have_as_many_optional_daughters_as_the_manual_says(concord, write, form, count):
    rule = form.format("".join(f"?(a{i}), " for i in range(count)))
    done = concord("parse", "-g", write("g.glp", rule + " a5 --> [a]."), "-f", "count", "a b")
    assert (done.returncode, done.stdout) == (0, "1\n")
