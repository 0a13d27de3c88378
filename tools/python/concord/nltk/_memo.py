"""Work that is done once for a grammar object, however many parsers are made of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from nltk.grammar import CFG

T = TypeVar("T")


def per_grammar(work: Callable[[CFG], T]) -> Callable[[CFG], T]:
    """Programs change a grammar's start and rules in place, and the work is then done again. Its
    result must not hold the grammar."""
    known: WeakKeyDictionary[CFG, tuple[tuple[Any, list[Any]], T]] = WeakKeyDictionary()

    def remembered(grammar: CFG) -> T:
        content = grammar.start(), list(grammar.productions())
        entry = known.get(grammar)
        if entry is None or entry[0] != content:
            entry = known[grammar] = content, work(grammar)
        return entry[1]

    return remembered
