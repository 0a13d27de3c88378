"""Several readings of one input, as a speech recogniser or OCR gives them."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from concord import _core


class Arc(NamedTuple):
    """A word between two nodes. An empty word lets a path skip them, and a weight is up to 1."""

    start: int
    end: int
    word: str
    weight: float = 1.0


@dataclass(frozen=True, init=False)
class Lattice:
    """Each path from the lowest node to the highest is a sentence. `Grammar.parse` takes one."""

    arcs: tuple[Arc, ...]

    def __init__(self, arcs: Iterable[tuple[int, int, str] | tuple[int, int, str, float]]) -> None:
        object.__setattr__(self, "arcs", tuple(_checked(Arc(*arc)) for arc in arcs))

    @staticmethod
    def from_json(text: str) -> Lattice:
        """As `concord parse --lattice` reads it."""
        return Lattice(_core.read_lattice(text))


def _checked(arc: Arc) -> Arc:
    if not isinstance(arc.word, str):
        raise TypeError(f"the word of an arc must be a str, not {type(arc.word).__name__}")
    start, end = operator.index(arc.start), operator.index(arc.end)
    if not 0 <= start < end < 2**64:
        raise ValueError(f"an arc must lead from a node of 0 or more to a higher one: {arc}")
    arc.word.encode()  # It refuses a lone surrogate.
    return Arc(start, end, arc.word, float(arc.weight))
