"""The chart that `chart_parse` gives."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from nltk.parse.chart import Chart
from nltk.tree import Tree

from concord.nltk._deferred import Deferred
from concord.nltk._sentence import Sentence
from concord.nltk._strategies import Strategy


class _UnfilledChart(Deferred):
    """Which edges a chart has depends on the strategy, so it is NLTK's own that makes them."""

    _sentence: Sentence
    _strategy: Strategy
    _fill: Callable[[], Chart]

    def _make(self) -> Chart:
        return self._fill()

    def parses(
        self, root: Any = None, tree_class: type[Tree] = Tree, *, start: Any = None
    ) -> Iterator[Tree]:
        """A chart with features has `start` for `root`."""
        root = start if root is None else root
        if root == self._sentence.start:
            return self._sentence.trees(tree_class, self._strategy)
        self._turn()
        return self.parses(root, tree_class)

    def __reduce_ex__(self, protocol: Any) -> Any:
        self._turn()
        return self.__reduce_ex__(protocol)


@cache
def _unfilled(kind: type) -> type:
    return type(kind.__name__, (_UnfilledChart, kind), {"__module__": __name__})


def chart_of(
    sentence: Sentence, strategy: Strategy, kind: type, fill: Callable[[], Chart]
) -> Chart:
    made: Any = object.__new__(_unfilled(kind))
    tokens = tuple(sentence.tokens)
    vars(made).update(_sentence=sentence, _strategy=strategy, _fill=fill)
    vars(made).update(_tokens=tokens, _num_leaves=len(tokens))
    return made
