"""Minimal pairs, and the options that choose them."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields
from typing import Any

from concord import _core
from concord._parsers import as_text

Names = str | Iterable[str]
Amount = int | range | None


@dataclass(frozen=True)
class MinimalPair:
    """A sentence that parses, and the same with one word changed so that it does not."""

    good: str
    bad: str
    feature: str
    category: str
    """The name of the changed word's."""
    word_good: str
    word_bad: str
    position: int
    """Among the sentence's words and punctuation, from 0."""
    start: int
    end: int
    """`good[start:end]` is the word that was changed."""
    cue: str | None
    """The word that it disagrees with. It and the next four are None if a rule wants the value."""
    cue_position: int | None
    distance: int | None
    nouns: int | None
    attractors: int | None
    json: str = field(repr=False, compare=False)
    """The line that the command writes, which has BLiMP's fields."""


def _pair_from(line: str) -> MinimalPair:
    values = json.loads(line) | {"json": line}
    keys = {"good": "sentence_good", "bad": "sentence_bad", "feature": "linguistics_term"}
    return MinimalPair(
        *(values.get(keys.get(each.name, each.name)) for each in fields(MinimalPair))
    )


def texts_of(names: Names) -> list[str]:
    return [as_text(each) for each in ([names] if isinstance(names, str) else names)]


def bounds_of(name: str, amount: Amount) -> tuple[int, int]:
    if amount is None:
        return 0, 2 * sys.maxsize + 1
    numbers = range(amount, amount + 1) if isinstance(amount, int) else amount
    if not numbers or numbers.step != 1 or not 0 <= numbers.start <= numbers[-1] <= sys.maxsize:
        raise ValueError(f"{name} must be a number or a range of them from 0 up, but is {amount}")
    return numbers.start, numbers[-1]


def pairs_from(
    grammar: _core.Grammar,
    options: dict[str, Any],
    control: _core.Control,
    sentences: Names | None,
    per_sentence: int,
) -> Iterator[MinimalPair]:
    if per_sentence < 1 or min(options["min_length"], options["max_length"] or 0) < 0:
        raise ValueError("per_sentence must be at least 1, and no length may be negative")
    maker = _core.PairMaker(grammar, options, control)
    # A Python generator cannot be entered by two threads at once, which the native maker needs.
    if sentences is None:
        return (_pair_from(line) for line in iter(maker.next, None))
    texts = [sentences] if isinstance(sentences, str) else sentences
    return (
        _pair_from(line) for text in texts for line in maker.pairs_of(as_text(text), per_sentence)
    )
