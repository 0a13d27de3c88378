"""Threads, the GIL and Ctrl-C."""

import itertools
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import concord
import pytest

CATALAN_NUMBERS = [1, 1, 2, 5, 14, 42, 132]


def test_many_sentences_come_back_in_order(catalan):
    sentences = [["a"] * (1 + i % 7) for i in range(700)]
    counts = [forest.count for forest in catalan.parse_many(sentences, jobs=3)]
    assert counts == CATALAN_NUMBERS * 100


def test_an_endless_corpus_is_read_lazily_and_its_threads_end_with_it(catalan):
    before = threading.active_count()
    forests = catalan.parse_many(itertools.repeat("a a a"), jobs=2)
    assert next(forests).count == 2
    forests.close()
    assert threading.active_count() == before
    assert catalan.parse(["a"] * 100)


def test_a_limit_stops_a_corpus_unless_exceptions_are_returned(catalan):
    sentences = ["a", ["a"] * 2000, "a a a"]
    with pytest.raises(concord.LimitError):
        list(catalan.parse_many(sentences, max_memory=4_000_000))
    first, second, third = catalan.parse_many(
        sentences, max_memory=4_000_000, return_exceptions=True
    )
    assert (first.count, second.limit, third.count) == (1, "memory", 2)


def test_one_string_is_not_a_corpus(catalan):
    with pytest.raises(TypeError):
        catalan.parse_many("a a")


def test_threads_share_a_grammar_and_a_forest(catalan):
    forest = catalan.parse(["a"] * 6)
    trees = list(forest)

    def work(i):
        return len(list(catalan.parse(["a"] * (1 + i % 7)))), forest[i % 42]

    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(work, range(84)))
    assert results == list(zip(CATALAN_NUMBERS * 12, trees * 2, strict=True))


@pytest.mark.parametrize(
    "work",
    [
        "grammar.parse(long)",
        "list(grammar.parse_many([long] * 9, jobs=2))",
    ],
)
def test_other_threads_run_during_a_parse_and_ctrl_c_stops_it(work):
    # Left alone, the parse would take minutes, and then meet the memory limit.
    script = f"""
import concord, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
grammar = concord.Grammar.from_string("S -> S S | 'a'")
long = ["a"] * 5000
threading.Timer(0.2, print, ["running"], {{"flush": True}}).start()
try:
    {work}
except KeyboardInterrupt:
    print(grammar.parse("a a a").count)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=20)[0] == "2\n"
        finally:
            child.kill()
