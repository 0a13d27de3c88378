"""NLTK's chart strategies, known by the classes of their rules."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from nltk.parse import chart, earleychart, featurechart

_CHARTS = (
    chart.Chart,
    earleychart.IncrementalChart,
    earleychart.FeatureIncrementalChart,
    featurechart.FeatureChart,
    featurechart.InstantiateVarsChart,
)
_TRACES = {
    "TD": "earley",
    "EARLEY": "earley",
    "BU": "kilbury",
    "BU_LC": "kilbury",
    "LC": "left-corner",
}


class Strategy(NamedTuple):
    family: str
    """How NLTK's name for it begins."""
    unifies: bool
    is_incremental: bool

    @property
    def is_top_down(self) -> bool:
        return self.family in ("TD", "EARLEY")

    @property
    def traced_as(self) -> str:
        """The most alike of Concord's textbook strategies."""
        return _TRACES[self.family]


def _kinds(rules: Iterable[object]) -> frozenset[type]:
    return frozenset(map(type, rules))


_NAME = re.compile(rf"({'|'.join(_TRACES)})(_INCREMENTAL)?(_FEATURE)?_STRATEGY")
_STRATEGIES = {
    (_kinds(rules), module is earleychart): Strategy(name[1], bool(name[3]), module is earleychart)
    for module in (chart, featurechart, earleychart)
    for key, rules in vars(module).items()
    if (name := _NAME.fullmatch(key))
}


def strategy_of(parser: Any) -> Strategy | None:
    """None unless the parser has one of NLTK's own strategies and charts, and finds every tree."""
    is_incremental = isinstance(parser, earleychart.IncrementalChartParser)
    rules = [*parser._axioms, *parser._inference_rules] if is_incremental else parser._strategy
    strategy = _STRATEGIES.get((_kinds(rules), is_incremental))
    if not strategy or parser._chart_class not in _CHARTS:
        return None
    misses_empty_rules = strategy.family == "LC" and not parser._grammar.is_nonempty()
    return None if misses_empty_rules else strategy
