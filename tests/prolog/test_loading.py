"""What a program may hold besides its grammar, how its notation is settled, and its errors."""

import math

import pytest

COLONS = "s --> w(kind:thing).\nw(kind:thing) --> [stone].\nw(act:motion) --> [run].\n"
DRIVER = "main :- phrase(s, [stone]), write(yes).\n"


@pytest.fixture
def count(command, tmp_path):
    """Counts sentences with a grammar's text, and gives the finished process."""

    def run(text, *arguments, name="g.pl", verb="parse"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        form = ["-f", "count"] if verb == "parse" else []
        return command(verb, "-g", tmp_path / name, *form, *arguments)

    return run


@pytest.mark.parametrize(
    ("text", "options", "name", "is_gulp"),
    [
        (COLONS + DRIVER, [], "g.pl", False),
        (COLONS + DRIVER, [], "g.glp", True),
        (COLONS + DRIVER, ["--notation", "gulp"], "g.pl", True),
        (":- notation(gulp).\n" + COLONS + DRIVER, [], "g.pl", True),
        (COLONS + DRIVER + "f(a:b..c:d).", [], "g.pl", True),
        (":- [gulp4swi].\n" + COLONS + DRIVER, [], "g.pl", True),
        (COLONS, ["--notation", "prolog"], "g.glp", False),
        (":- notation(prolog).\n" + COLONS, [], "g.pl", False),
        (COLONS + "x(L) --> y(A), { join(A, A, L) }.\njoin([], L, L).\n"
         "join([H|T], L, [H|R]) :- join(T, L, R).", [], "g.pl", False),
    ],
)  # fmt: skip
def test_the_notation_decides_whether_two_colon_terms_unify(count, text, options, name, is_gulp):
    done = count(text, "run", *options, name=name)
    assert (done.stdout, done.stderr) == ("1\n" if is_gulp else "0\n", "")


def test_a_pure_program_stays_gulp_with_a_warning_where_that_matters(count):
    done = count(COLONS, "run")
    assert done.stdout == "1\n"
    assert "g.pl:3:3: warning: this file is read as GULP" in done.stderr
    assert count(COLONS.replace("act:", "kind:"), "stone").stderr == ""


def test_the_notation_cannot_change_after_a_clause(count):
    done = count("s --> [a].\n:- notation(prolog).", "a", name="g.glp")
    assert (done.returncode, "before the first clause" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    "rest",
    [
        "go :- assert(seen(1)), shell(ls), halt.",
        ":- initialization(main). :- dynamic(f/1). ?- go, nl.",
        ":- [absent]. :- use_module(library(pce)). :- load_files(absent, []).",
        "show(D) :- X = D.name, Y = _{a: 1}, format('~w~n', [X-Y]).",
        'usage :- write("two\nlines"), X = `codes`, print(X).',
        "other --> [b], { assertz(seen), nowhere }.",
        ":- op(200, xfy, ∧). both(a ∧ b).",
        "word(b, [x:Y|Y]). rule(1, 2). lp(a, b).",
    ],
)
def test_what_the_grammar_does_not_reach_is_passed_over(count, rest):
    done = count("s --> [a].\n" + rest, "a")
    assert (done.stdout, done.stderr) == ("1\n", "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("s --> [a], { p }.\np :- assert(q).", "g.pl:2:6: error: assert/1 cannot be honoured"),
        ("s --> [a], { findall(x, shell(ls), _) }.", "g.pl:1:14: error: shell/1 cannot be"),
        ("s --> [a], t(G), { G }.\nt(shell(ls)) --> [].", "shell/1 cannot be honoured"),
        (":- [absent].\ns --> [W], { noun(W) }.", "absent: No such file"),
        (":- [absent].\ns --> [a], noun.", "the grammar needs noun//0"),
        (":- use_module(library(dcg/basics)).\ns --> [a], !, blanks.", "library(dcg/basics)"),
        ("s --> [a], { p }.\np :- q r.", "g.pl:2:8: error: expected a comma"),
        ("s --> [a], { nowhere }.", "g.pl:1:14: error: nowhere/0 is not defined"),
        ("s --> a(N), { p(N) }.\na(_) --> [a].\np(N) :- N > 1.", "1:15: error: this goal can"),
        ("s --> a(N), { N > 1 }.\na(x) --> [a].", "1:15: error: this goal needs a number"),
        ("s --> t, [b].\nt, [b] --> [a].\ns --> t.", "push_back"),
    ],
)  # fmt: skip
def test_what_is_reached_and_cannot_be_done_is_a_located_error(count, text, message):
    done = count(text, "a")
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr


def test_an_error_in_a_phrase_that_no_parse_uses_does_not_matter(count):
    done = count("s --> [a], [b].\ns --> n, [c].\nn --> [W], { W > 1 }.", "a b")
    assert (done.stdout, done.stderr) == ("1\n", "")


def test_a_mistake_in_a_glp_file_is_an_error_though_nothing_reaches_it(count):
    done = count("s --> [a].\np :- nuon(x).\nnoun(x).\ngo :- read(_).", "a", name="g.glp")
    assert done.stderr.count("error") == 1
    assert "nuon/1 is not defined" in done.stderr


def test_cuts_among_daughters_get_one_warning_and_prune_nothing(count):
    done = count("s --> a, !.\ns --> b, { ! }.\na --> [x].\nb --> [x].", "x")
    assert (done.stdout, done.stderr.count("warning")) == ("2\n", 1)


def test_a_lexicon_that_the_program_asserts_gets_a_warning(count):
    done = count(":- dynamic n/1.\ns --> [a] ; [W], { n(W) }.\nlearn(W) :- assertz(n(W)).", "a")
    assert "n/1 has only the clauses that are written out" in done.stderr


def test_the_start_is_the_first_head_though_its_rule_has_no_answer(count):
    text = "s --> w(X), { unlisted(bad(X)) }.\nw(a) --> [a].\nbad(b)."
    done = count(text, "a", name="g.glp")
    assert (done.stdout, "have no answer" in done.stderr) == ("0\n", True)


@pytest.mark.parametrize(
    "text",
    [
        "s(X-Z) :- n(X-Y), v(Y-Z).\nn([owls|R]-R).\nv([fly|R]-R).",
        "s(A, C, s(N)) :- n(A, B, N), v(B, C).\nn([owls|R], R, owl).\nv([fly|R], R).",
        "s(A, C) :- n(A, B), v(B, C).\nn --> [owls].\nv --> [fly].",
        "s(A, C) :- c(A, owls, B), c(B, fly, C).\nc([W|S], W, S).",
    ],
)
def test_difference_lists_may_be_laid_out_in_other_ways(count, text):
    assert count(text, "owls fly", "fly owls").stdout == "1\n0\n"


@pytest.mark.parametrize(
    ("leaf", "goal"),
    [
        ("[a]", "append([o|A], [c|B], V)"),
        ("[a]", "conc([o|A], B, V)"),
        ("a", "V =.. [f, A, B]"),
        ("a", "atom_concat(o, A, C), atom_concat(C, B, V)"),
        ("2", "V is 3 * A + B * B"),
    ],
)
def test_goals_that_only_build_output_leave_the_forest_packed(count, leaf, goal):
    conc = "conc([], L, L).\nconc([H|T], L, [H|R]) :- conc(T, L, R)."
    text = f"s(V) --> s(A), s(B), {{ {goal} }}.\ns({leaf}) --> [a].\n{conc}"
    catalan = math.comb(78, 39) // 40
    assert count(text, "a " * 40, "--max-memory", "20M").stdout == f"{catalan}\n"


def test_a_builder_that_can_fail_is_not_run_on_stand_ins(count):
    text = "s(V) --> t(A), t(B), { append(A, B, V) }.\nt([x]) --> [a].\nt(x) --> [b]."
    assert count(text, "a a", "a b", "b a").stdout == "1\n1\n0\n"


def test_each_answer_of_a_goal_that_waited_is_a_parse(count, parse, tmp_path):
    count("s(L) --> t([1, 2, 3], L).\nt(Xs, [Y]) --> u(Xs, X), { Y is X * 2 }.\n"
          "u(Xs, X) --> [a], { member(X, Xs), X \\== 2 }.", "a")  # fmt: skip
    (result,) = parse(tmp_path / "g.pl", ["a"])
    shown = [
        (t["category"]["text"], t["daughters"][0]["daughters"][0]["category"]["text"])
        for t in result["trees"]
    ]
    assert sorted(shown) == [("s([2])", "u([1,2,3],1)"), ("s([6])", "u([1,2,3],3)")]


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ([], "limit of 5000000 steps"),
        (["--timeout", "1ms"], "time limit"),
        (["--max-memory", "1M"], "memory limit"),
    ],
)
def test_a_goal_that_runs_away_at_load_time_meets_a_limit(count, options, why):
    done = count("s --> [a], { grow(a) }.\ngrow(L) :- grow(L), grow(L).", "a", *options)
    assert done.returncode == 2
    assert "g.pl:2:12: error" in done.stderr
    assert why in done.stderr


def test_a_goal_with_answers_without_end_is_named_at_its_limit(count):
    done = count("s(X) --> [a], { nat(X) }.\nnat(0).\nnat(s(X)) :- nat(X).", "a")
    assert (done.stdout, "g.pl:3:14: error" in done.stderr) == ("limit\n", True)


def test_a_word_that_a_goal_turns_away_is_unknown(count):
    done = count("s --> [C], { char_type(C, digit) }.", "x")
    assert (done.returncode, 'unknown word "x"' in done.stderr) == (1, True)


def test_goals_that_pile_up_meet_a_limit(count):
    done = count("s --> t(_).\nt(X) --> { X \\== a }, t(f(X)).\nt(_) --> [a].\ns --> t(b).", "a")
    assert (done.stdout, done.returncode) == ("limit\n", 3)


AGREEING = (
    "s --> n(A), [and], n(B), { A \\== B }, v(pl).\nn(W) --> [W], { member(W, [owl, hen]) }.\n"
    "v(N) --> [W], { form(W, N) }.\nform(fly, N) :- !, N = pl.\nform(flies, sg).\n"
)


def test_explain_names_the_goal_that_failed(count):
    assert "owl \\== owl fails, at" in count(AGREEING, "owl and owl fly", verb="explain").stdout
    assert "form(flies,pl) fails" in count(AGREEING, "owl and hen flies", verb="explain").stdout
    text = "s --> [W], { atom_length(W, 3) }."
    assert "atom_length(owls,3) fails" in count(text, "owls", verb="explain").stdout


def test_next_and_generate_leave_out_what_a_goal_rules_out(count):
    assert count(AGREEING, "owl and", "-f", "words", verb="next").stdout == "hen\n"
    made = count(AGREEING, verb="generate").stdout.splitlines()
    assert sorted(made) == ["hen and owl fly", "owl and hen fly"]


def test_check_takes_goals_into_account(count):
    text = (
        "s --> e(2), [W], { word([W], []), W \\== x }.\ne(0) --> [a].\n"
        "e(N) --> { N > 0, M is N - 1 }, e(M).\nword --> [_]."
    )
    assert count(text, verb="check").returncode == 0
