"""Parses a corpus, a sentence a line, on a Dask cluster, and prints the count of each."""

import argparse
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice

import concord
from distributed import Client, Future, LocalCluster

SENTENCES_IN_TASK = 200
TASKS_AHEAD = 64


def count_parses(grammar: concord.Grammar, sentences: list[str]) -> list[str]:
    """Runs on a worker, which loads the grammar for its first task and then keeps it."""
    outcomes = grammar.parse_many(sentences, jobs=1, timeout=60, return_exceptions=True)
    return [
        f"{'limit' if isinstance(outcome, concord.Error) else outcome.count}\t{sentence}"
        for sentence, outcome in zip(sentences, outcomes, strict=True)
    ]


def parse_corpus(client: Client, grammar: concord.Grammar, lines: Iterable[str]) -> Iterator[str]:
    """In order, and without holding the whole corpus."""
    shared = client.scatter(grammar, broadcast=True)
    sentences = filter(None, map(str.strip, lines))
    pending: deque[Future[list[str]]] = deque()
    while batch := list(islice(sentences, SENTENCES_IN_TASK)):
        pending.append(client.submit(count_parses, shared, batch))
        if len(pending) == TASKS_AHEAD:
            yield from pending.popleft().result()
    for task in pending:
        yield from task.result()


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("corpus", help="a file in UTF-8")
    options.add_argument("-g", "--grammar", help="by default, English")
    options.add_argument("--scheduler", help="its address; by default, two workers here")
    given = options.parse_args()
    grammar = concord.Grammar.load(given.grammar) if given.grammar else concord.english()
    with ExitStack() as stack:
        corpus = stack.enter_context(open(given.corpus, encoding="utf-8-sig"))
        cluster = given.scheduler or stack.enter_context(
            LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None)
        )
        client = stack.enter_context(Client(cluster))
        for line in parse_corpus(client, grammar, corpus):
            print(line)


if __name__ == "__main__":
    main()
