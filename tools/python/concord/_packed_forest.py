"""What a packed forest can tell: its count, its trees and its pictures."""

from __future__ import annotations

import html
import math
import operator
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import islice
from typing import Literal

from concord import _core
from concord._rendering import Features, Formats, render
from concord._tree import Tree

_TREES_IN_NOTEBOOK = 5


def read_count(digits: str) -> int | float:
    # Python refuses to read a very long integer from text, but not from a Decimal.
    return math.inf if digits == "inf" else int(Decimal(digits))


class PackedForest:
    """All of `Forest` that needs no grammar."""

    @property
    def _native(self) -> _core.Forest:
        raise NotImplementedError

    @cached_property
    def count(self) -> int | float:
        """The number of distinct trees, found without making them: an `int`, or `math.inf`."""
        return read_count(self._native.count())

    @cached_property
    def tokens(self) -> tuple[str, ...]:
        """The sentence as it was split."""
        return tuple(self._native.tokens())

    @cached_property
    def unknown_words(self) -> tuple[str, ...]:
        """The tokens that the grammar does not have. If there are any, there is no parse."""
        return tuple(self._native.unknown_words())

    @cached_property
    def statistics(self) -> dict[str, float]:
        """The work that the parse took, which depends on what its parser had seen before."""
        return self._native.statistics()

    @property
    def log_probability(self) -> float:
        """The natural logarithm of the sum of the probabilities of all the trees."""
        return self._native.log_probability()

    def render(
        self,
        format: Literal["svg", "latex", "dot"],
        *,
        features: Features = None,
        probability: bool = False,
        max_trees: int = 10,
    ) -> str:
        """One document with the first trees, or with `dot` the whole packed forest."""

        def first(forest: _core.Forest) -> list[_core.Tree]:
            return list(islice(iter(forest.trees().next, None), max_trees))

        formats: Formats[_core.Forest] = {
            "svg": lambda forest, options: _core.trees_as_svg(first(forest), options),
            "latex": lambda forest, options: _core.trees_as_latex(first(forest), options),
            "dot": _core.forest_as_dot,
        }
        return render(formats, format, self._native, features, probability)

    def _repr_html_(self) -> str:
        caption = f"{' '.join(self.tokens)}: {self._count_in_words()}"
        if self.count > _TREES_IN_NOTEBOOK:
            caption += f", of which these are the first {_TREES_IN_NOTEBOOK}"
        if self.unknown_words:
            caption += f" (unknown: {', '.join(self.unknown_words)})"
        picture = self.render("svg", max_trees=_TREES_IN_NOTEBOOK) if self else ""
        return f'<p>{html.escape(caption)}</p><div style="overflow-x: auto">{picture}</div>'

    def __bool__(self) -> bool:
        return self.count > 0 if "count" in vars(self) else not self._native.empty()

    def __iter__(self) -> Iterator[Tree]:
        for rank, native in enumerate(iter(self._native.trees().next, None)):
            yield Tree(self, rank, (), native)

    def __getitem__(self, rank: int) -> Tree:
        """The tree in that place, from 0. Those before it are made on the way."""
        if not 0 <= operator.index(rank) < self.count:
            raise IndexError(f"the forest has no tree number {rank}")
        return Tree(self, rank, (), self._tree(rank))

    def _tree(self, rank: int) -> _core.Tree:
        # The cursor makes a run through the trees linear. A thread takes it away to use it.
        at, tree, trees = vars(self).pop("_cursor", (sys.maxsize, None, None))
        if at > rank:
            at, trees = -1, self._native.trees()
        for _ in range(rank - at):
            tree = trees.next()
        self._cursor = rank, tree, trees
        assert isinstance(tree, _core.Tree)
        return tree

    def __repr__(self) -> str:
        return f"<Forest of {self._count_in_words()}: {' '.join(self.tokens)}>"

    def _count_in_words(self) -> str:
        if self.count == math.inf:
            return "infinitely many trees"
        return "1 tree" if self.count == 1 else f"{Decimal(self.count)} trees"
