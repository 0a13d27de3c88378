"""The parse command: input, exit statuses, limits and batches."""

import os
import pty
import random
import signal
import subprocess

import pytest

BINARY = "s --> s, s.\ns --> [a].\n"
GROWING = "s --> a(_).\ns --> [b].\na(s(N)) --> a(N).\na(0) --> [a].\n"


@pytest.fixture
def count(concord, write):
    def run(grammar, *arguments, **options):
        name = write("g.glp", grammar)
        return concord("parse", "-g", name, "--format", "count", *arguments, **options)

    return run


def test_each_argument_is_a_sentence(count):
    done = count(BINARY, "a a a", "[a]", "a")
    assert (done.stdout, done.returncode) == ("2\n0\n1\n", 1)


def test_blank_lines_are_skipped_and_unknown_words_named(count):
    done = count(BINARY, stdin="a a\n\n  \na zork")
    assert (done.stdout, done.returncode) == ("1\n0\n", 1)
    assert '<stdin>:4: error: unknown word "zork"' in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_may_be_saved_in_any_usual_way(concord, write, encoding, end):
    grammar = write("é g.glp", f"s --> [café].{end}s --> ['l''eau'].".encode(encoding))
    sentences = write("s.txt", f"Café{end}{end}l’eau\u00a0.".encode(encoding))
    done = concord("parse", "-g", grammar, "-i", sentences, "-f", "count")
    assert (done.stdout, done.returncode) == ("1\n1\n", 0)
    reports = [line.split(": ")[1] for line in done.stderr.splitlines() if line[0] != " "]
    assert reports == (["note", "note"] if encoding == "cp1252" else [])


def test_exact_tokens_turns_the_tokenizer_off(count):
    assert count(BINARY, "A a.").stdout == "1\n"
    assert count(BINARY, "--exact-tokens", "A a.").stdout == "0\n"


def test_the_start_category_can_be_chosen(count):
    assert count("s --> n(_), [b]. n(x:1) --> [a].", "--start", "n(x:1)", "a").stdout == "1\n"


def test_a_broken_grammar_gets_every_error_and_status_2(count):
    done = count("s --> np vp.\nnp --> [a.\n", "a")
    assert (done.stdout, done.returncode) == ("", 2)
    assert "g.glp:1:10: error:" in done.stderr
    assert "g.glp:2:10: error:" in done.stderr


@pytest.mark.parametrize(
    "arguments",
    [["--format", "nope"], ["--jobs", "0"], ["--timeout", "-1"], ["-g", "absent.glp"], ["-i", "."]],
)
def test_bad_usage_has_status_2(count, arguments):
    done = count(BINARY, *arguments)
    assert (done.stdout, done.returncode) == ("", 2)
    assert "error:" in done.stderr


def test_a_limit_names_its_rule_and_does_not_stop_the_batch(count):
    done = count(GROWING, stdin="b\na\nb\n")
    assert (done.stdout, done.returncode) == ("1\nlimit\n1\n", 3)
    assert "g.glp:3:1: error: stopped at the growth limit" in done.stderr


@pytest.mark.parametrize(
    ("option", "limit"), [("--timeout=1ms", "time"), ("--max-memory=1", "memory")]
)
def test_time_and_memory_can_be_limited(count, option, limit):
    done = count(BINARY, option, "a " * 2000)
    assert (done.stdout, done.returncode) == ("limit\n", 3)
    assert f"{limit} limit" in done.stderr


def test_any_number_of_jobs_gives_the_same_output(concord, root):
    chooser = random.Random(1)
    phrases = ["the sheep", "I", "dogs", "a cat", "saw", "eat", "near it", "in the garden", "zork"]
    text = "".join(
        f"the sheep {' '.join(chooser.choices(phrases, k=chooser.randint(1, 4)))}\n"
        for _ in range(2000)
    )
    arguments = ["parse", "-g", root / "grammars/agreement.glp", "-f", "brackets", "--jobs"]
    one, many = (concord(*arguments, jobs, stdin=text) for jobs in (1, 5))
    assert one.stdout.count("(s ") > 100
    assert (one.stdout, one.stderr) == (many.stdout, many.stderr)


def start(program, tmp_path, *arguments, **streams):
    (tmp_path / "g.glp").write_text(BINARY)
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, **streams}
    return subprocess.Popen([program, "parse", "-g", tmp_path / "g.glp", *arguments], **streams)


def test_a_pipe_is_answered_a_line_at_a_time(program, tmp_path):
    with start(program, tmp_path, "-f", "count", "--jobs", "3", bufsize=0) as process:
        for line, answer in [(b"a\n", b"1\n"), (b"a a a\r\n\n", b"2\n"), (b"a a a a\n", b"5\n")]:
            process.stdin.write(line)
            assert process.stdout.readline() == answer


def test_a_closed_pipe_ends_the_command_quietly(program, tmp_path):
    arguments = ["-f", "brackets", "--max-trees", "all", "a " * 30]
    with start(program, tmp_path, *arguments, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", -signal.SIGPIPE)


def test_a_full_disk_is_an_error(program, tmp_path):
    with open("/dev/full", "w") as full:
        process = start(program, tmp_path, "a", stdout=full, stderr=subprocess.PIPE)
        assert b"cannot write the output" in process.communicate()[1]
    assert process.returncode == 2


def test_progress_shows_on_a_terminal(program, tmp_path):
    screen, terminal = pty.openpty()
    (tmp_path / "in.txt").write_text(("a " * 100 + "\n") * 20000)
    arguments = ["-f", "count", "-i", tmp_path / "in.txt"]
    with start(
        program, tmp_path, *arguments, stdout=subprocess.DEVNULL, stderr=terminal
    ) as process:
        os.close(terminal)
        shown = os.read(screen, 1000)
        process.kill()
    assert b"sentences" in shown


def test_statistics_go_to_standard_error(count):
    done = count(BINARY, "--stats", "a a a")
    rows = dict(line.rsplit("  ", 1) for line in done.stderr.splitlines())
    # One phrase for each of the six spans.
    assert (done.stdout, {name.strip(): rows[name] for name in rows}["constituents"]) == (
        "2\n",
        "6",
    )


def test_a_capital_after_a_mark_opens_a_sentence_only_if_the_grammar_says_so(concord, write):
    rules = "s --> [a, ':'], w.\nw --> ['Mark'].\nw --> v.\nv --> [mark].\n"
    for fact, count in (("", "1\n"), ("opens_sentence(':').", "2\n")):
        grammar = write("g.glp", rules + fact)
        assert concord("parse", "-g", grammar, "-f", "count", "a: Mark").stdout == count
