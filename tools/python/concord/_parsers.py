"""The parsers of a grammar. Each belongs to one thread at a time and learns as it goes, so they are
kept between sentences and lent out."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from concord import _core
from concord._errors import Error
from concord._lattice import Arc, Lattice

Sentence = str | tuple[str, ...] | tuple[Arc, ...]

Tool = TypeVar("Tool")
Result = TypeVar("Result")

# Enough to make Python's share of the time small, and few enough to keep the threads level.
_BATCH_SIZE = 16
_BATCHES_AHEAD = 4


class Options(NamedTuple):
    exact_tokens: bool = False
    timeout: float | None = None
    max_memory: int | None = None

    def checked(self) -> Options:
        for name, limit in (("timeout", self.timeout), ("max_memory", self.max_memory)):
            if limit is not None and not limit > 0:
                raise ValueError(f"{name} must be positive, not {limit!r}")
        memory = None if self.max_memory is None else int(min(self.max_memory, 2**62))
        return Options(bool(self.exact_tokens), self.timeout, memory)


def as_text(given: str) -> str:
    """Python's own errors say more than the extension's would."""
    if not isinstance(given, str):
        raise TypeError(f"expected a str, not {type(given).__name__}")
    given.encode()  # It refuses a lone surrogate.
    return given


def as_sentence(given: str | Iterable[str] | Lattice) -> Sentence:
    if isinstance(given, Lattice):
        return given.arcs
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return as_text(given)
    return tuple(map(as_text, given))


def processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Tools(Generic[Tool]):
    """Native tools that have a parser inside, and so are kept between sentences too."""

    def __init__(
        self, grammar: _core.Grammar, make: Callable[[_core.Grammar, _core.Control], Tool]
    ) -> None:
        self._grammar = grammar
        self._make = make
        self._idle: deque[tuple[Options, Tool]] = deque(maxlen=processors())

    def use(self, options: Options, work: Callable[[Tool], Result]) -> Result:
        try:
            kept = self._idle.pop()
        except IndexError:
            kept = None
        if kept is None or kept[0] != options:
            kept = options, self._make(self._grammar, _core.Control(*options))
        result = work(kept[1])
        self._idle.append(kept)
        return result


class _Worker:
    def __init__(self, grammar: _core.Grammar, options: Options) -> None:
        self.options = options
        self.control = _core.Control(*options)
        self.parser = _core.Parser(grammar, self.control)


class Parsers:
    def __init__(self, grammar: _core.Grammar) -> None:
        self._grammar = grammar
        # Appending and popping are atomic, so there is no lock for a fork to inherit.
        self._idle: deque[_Worker] = deque(maxlen=2 * processors())

    def _take(self, options: Options) -> _Worker:
        for _ in range(len(self._idle)):
            try:
                worker = self._idle.pop()
            except IndexError:
                break
            if worker.options == options:
                return worker
            self._idle.appendleft(worker)
        return _Worker(self._grammar, options)

    def parse(self, sentence: Sentence, options: Options) -> _core.Forest:
        worker = self._take(options)
        forest = worker.parser.parse(sentence)
        self._idle.append(worker)  # One that raised has no caches left, and may be cancelled.
        return forest

    def parse_many(
        self, sentences: Iterator[Sentence], options: Options, jobs: int
    ) -> Generator[tuple[Sentence, _core.Forest | Error], None, None]:
        """In order, and reading only a little ahead. Closing it stops the threads."""
        from concurrent.futures import Future, ThreadPoolExecutor  # It is slow to import.

        workers = [self._take(options) for _ in range(jobs)]
        free = deque(workers)

        def parse_batch(batch: list[Sentence]) -> Iterator[tuple[Sentence, _core.Forest | Error]]:
            worker = free.pop()
            try:
                return zip(batch, worker.parser.parse_batch(batch), strict=True)
            finally:
                free.append(worker)

        pending: deque[Future[Iterator[tuple[Sentence, _core.Forest | Error]]]] = deque()
        threads = ThreadPoolExecutor(jobs, "concord")
        try:
            for batch in _batches(sentences, jobs):
                pending.append(threads.submit(parse_batch, batch))
                if len(pending) >= jobs * _BATCHES_AHEAD:
                    yield from pending.popleft().result()
            while pending:
                yield from pending.popleft().result()
        except BaseException:
            for worker in workers:
                worker.control.cancel()
            raise
        finally:
            threads.shutdown(cancel_futures=True)
        self._idle.extend(workers)


def _batches(sentences: Iterator[Sentence], jobs: int) -> Iterator[list[Sentence]]:
    """They begin small, so that a few hard sentences are shared out too."""
    count = 0
    while batch := list(islice(sentences, min(1 + count // (2 * jobs), _BATCH_SIZE))):
        count += 1
        yield batch
