"""A subclass of each of NLTK's parsers, with the methods that let Concord do the search."""

from __future__ import annotations

import os
from typing import Any, ClassVar

from nltk import parse as theirs
from nltk.grammar import CFG

from concord._grammar import File
from concord.nltk import _methods
from concord.nltk._files import load_grammar

STAND_INS: dict[type, type] = {}
"""For each of NLTK's classes, ours."""


class _Parser:
    # How many arguments may stand between the grammar and `max_time`, which older NLTKs lack.
    _BEFORE_MAX_TIME: ClassVar[int] = 1

    def __init__(
        self, grammar: CFG | File, *arguments: Any, max_time: float | None = None, **options: Any
    ) -> None:
        """Takes NLTK's arguments. The grammar may also be a path or an NLTK resource name.

        `max_time` is in seconds for each sentence.
        """
        if isinstance(grammar, str | os.PathLike):
            grammar = load_grammar(grammar)
        if len(arguments) == self._BEFORE_MAX_TIME + 1:
            arguments, max_time = arguments[:-1], arguments[-1]
        given = {name: value for name, value in options.items() if value is not None}
        super().__init__(grammar, *arguments, **given)  # type: ignore[call-arg]
        self._max_time = max_time

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.__module__ == __name__:
            STAND_INS[cls.__bases__[-1]] = cls


class ChartParser(_Parser, theirs.ChartParser):
    """Each distinct tree once, made when it is asked for. So it is with all the chart parsers."""

    _BEFORE_MAX_TIME = 5
    chart_parse = _methods.chart_parse


class TopDownChartParser(ChartParser, theirs.TopDownChartParser):
    pass


class BottomUpChartParser(ChartParser, theirs.BottomUpChartParser):
    pass


class BottomUpLeftCornerChartParser(ChartParser, theirs.BottomUpLeftCornerChartParser):
    pass


class LeftCornerChartParser(ChartParser, theirs.LeftCornerChartParser):
    pass


class FeatureChartParser(ChartParser, theirs.FeatureChartParser):
    pass


class FeatureTopDownChartParser(FeatureChartParser, theirs.FeatureTopDownChartParser):
    pass


class FeatureBottomUpChartParser(FeatureChartParser, theirs.FeatureBottomUpChartParser):
    pass


class FeatureBottomUpLeftCornerChartParser(
    FeatureChartParser, theirs.FeatureBottomUpLeftCornerChartParser
):
    pass


class IncrementalChartParser(ChartParser, theirs.IncrementalChartParser):
    _BEFORE_MAX_TIME = 4


class EarleyChartParser(IncrementalChartParser, theirs.EarleyChartParser):
    pass


class IncrementalTopDownChartParser(IncrementalChartParser, theirs.IncrementalTopDownChartParser):
    pass


class IncrementalBottomUpChartParser(IncrementalChartParser, theirs.IncrementalBottomUpChartParser):
    pass


class IncrementalBottomUpLeftCornerChartParser(
    IncrementalChartParser, theirs.IncrementalBottomUpLeftCornerChartParser
):
    pass


class IncrementalLeftCornerChartParser(
    IncrementalChartParser, theirs.IncrementalLeftCornerChartParser
):
    pass


class FeatureIncrementalChartParser(
    IncrementalChartParser, FeatureChartParser, theirs.FeatureIncrementalChartParser
):
    pass


class FeatureEarleyChartParser(FeatureIncrementalChartParser, theirs.FeatureEarleyChartParser):
    pass


class FeatureIncrementalTopDownChartParser(
    FeatureIncrementalChartParser, theirs.FeatureIncrementalTopDownChartParser
):
    pass


class FeatureIncrementalBottomUpChartParser(
    FeatureIncrementalChartParser, theirs.FeatureIncrementalBottomUpChartParser
):
    pass


class FeatureIncrementalBottomUpLeftCornerChartParser(
    FeatureIncrementalChartParser, theirs.FeatureIncrementalBottomUpLeftCornerChartParser
):
    pass


class BottomUpProbabilisticChartParser(_Parser, theirs.BottomUpProbabilisticChartParser):
    """For a PCFG: trees with their probabilities, the most probable first."""

    _BEFORE_MAX_TIME = 2
    parse = _methods.parse_with_probabilities


class InsideChartParser(BottomUpProbabilisticChartParser, theirs.InsideChartParser):
    pass


class LongestChartParser(BottomUpProbabilisticChartParser, theirs.LongestChartParser):
    pass


class RandomChartParser(BottomUpProbabilisticChartParser, theirs.RandomChartParser):
    pass


class UnsortedChartParser(BottomUpProbabilisticChartParser, theirs.UnsortedChartParser):
    pass


class ViterbiParser(_Parser, theirs.ViterbiParser):
    """For a PCFG: the most probable tree alone."""

    parse = _methods.parse_most_probable


class RecursiveDescentParser(_Parser, theirs.RecursiveDescentParser):
    """The trees in the order in which descent meets them. Left recursion does no harm."""

    parse = _methods.parse_as_by_descent


class ShiftReduceParser(_Parser, theirs.ShiftReduceParser):
    """The one tree, if any, that comes of reducing whenever it is possible."""

    parse = _methods.parse_greedily
    _check_grammar = _methods.warn_of_shadowed_rules
