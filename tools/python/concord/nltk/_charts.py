"""NLTK's chart strategies, and the chart that `chart_parse` gives."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from nltk.parse import chart, earleychart, featurechart
from nltk.tree import Tree

from concord.nltk._deferred import Deferred
from concord.nltk._sentence import Sentence

_CHARTS = (
    chart.Chart,
    earleychart.IncrementalChart,
    earleychart.FeatureIncrementalChart,
    featurechart.FeatureChart,
    featurechart.InstantiateVarsChart,
)


class Strategy(NamedTuple):
    unifies: bool
    traced_as: str
    """The most alike of Concord's textbook strategies."""


def _kinds(rules: Iterable[object]) -> frozenset[type]:
    return frozenset(map(type, rules))


def _strategies_in(*modules: Any) -> dict[frozenset[type], Strategy]:
    traces = {"TD": "earley", "EARLEY": "earley", "BU": "kilbury", "LC": "left-corner"}
    return {
        _kinds(rules): Strategy("FEATURE" in name, traces[beginning])
        for module in modules
        for name, rules in vars(module).items()
        if name.endswith("_STRATEGY") and (beginning := name.split("_")[0]) in traces
    }


_STRATEGIES = _strategies_in(chart, featurechart)
_INCREMENTAL_STRATEGIES = _strategies_in(earleychart)


def strategy_of(parser: Any) -> Strategy | None:
    """None unless the parser has one of NLTK's own strategies and charts, and finds every tree."""
    is_incremental = isinstance(parser, earleychart.IncrementalChartParser)
    rules = [*parser._axioms, *parser._inference_rules] if is_incremental else parser._strategy
    strategy = (_INCREMENTAL_STRATEGIES if is_incremental else _STRATEGIES).get(_kinds(rules))
    if not strategy or parser._chart_class not in _CHARTS:
        return None
    misses_empty_rules = strategy.traced_as == "left-corner" and not parser._grammar.is_nonempty()
    return None if misses_empty_rules else strategy


class _UnfilledChart(Deferred):
    """Which edges a chart has depends on the strategy, so it is NLTK's own that makes them."""

    _sentence: Sentence
    _fill: Callable[[], chart.Chart]

    def _make(self) -> chart.Chart:
        return self._fill()

    def parses(
        self, root: Any = None, tree_class: type[Tree] = Tree, *, start: Any = None
    ) -> Iterator[Tree]:
        """A chart with features has `start` for `root`."""
        root = start if root is None else root
        if root == self._sentence.start:
            return self._sentence.trees(tree_class)
        self._turn()
        return self.parses(root, tree_class)

    def __reduce_ex__(self, protocol: Any) -> Any:
        self._turn()
        return self.__reduce_ex__(protocol)


@cache
def _unfilled(kind: type) -> type:
    return type(kind.__name__, (_UnfilledChart, kind), {"__module__": __name__})


def chart_of(sentence: Sentence, kind: type, fill: Callable[[], chart.Chart]) -> chart.Chart:
    made: Any = object.__new__(_unfilled(kind))
    tokens = tuple(sentence.tokens)
    vars(made).update(_sentence=sentence, _fill=fill, _tokens=tokens, _num_leaves=len(tokens))
    return made
