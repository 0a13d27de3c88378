"""A subclass of each of NLTK's parsers, with the methods that let Concord do the search."""

from __future__ import annotations

import os
from typing import Any, ClassVar

from nltk import parse as theirs
from nltk.grammar import CFG

from concord._grammar import File
from concord.nltk import _methods
from concord.nltk._files import load_grammar, read_grammar

STAND_INS: dict[type, type] = {}
"""For each of NLTK's classes, ours."""

_Names = tuple[str, ...]

_CHART_PARAMETERS: _Names = (
    "strategy",
    "trace",
    "trace_chart_width",
    "use_agenda",
    "chart_class",
    "max_time",
)
_INCREMENTAL_PARAMETERS: _Names = (
    "strategy",
    "trace",
    "trace_chart_width",
    "chart_class",
    "max_time",
)
_FEATURE_PARAMETERS: _Names = ("strategy", "trace_chart_width", "chart_class")


class _Parser:
    # Those that may follow the grammar by position. Older NLTKs lack `max_time`.
    _PARAMETERS: ClassVar[_Names] = ("trace", "max_time")
    # Those that are taken and do nothing, since NLTK's class lacks them.
    _IGNORED: ClassVar[_Names] = ()

    def __init__(self, grammar: CFG | File, *arguments: Any, **options: Any) -> None:
        """Takes NLTK's arguments. The grammar may also be a path or an NLTK resource name.

        `max_time` is in seconds for each sentence.
        """
        names = self._names_for(arguments)
        if len(arguments) > len(names):
            raise TypeError(f"{type(self).__name__} takes at most {len(names) + 1} arguments")
        options = dict(**dict(zip(names, arguments, strict=False)), **options)
        max_time = options.pop("max_time", None)
        given = {k: v for k, v in options.items() if v is not None and k not in self._IGNORED}
        if isinstance(grammar, str | os.PathLike):
            grammar = load_grammar(grammar)
            self._always_unifies = True  # A file means what it says, in any chart parser.
        super().__init__(grammar, **given)  # type: ignore[call-arg]
        self._max_time = max_time

    def _names_for(self, arguments: tuple[Any, ...]) -> _Names:
        return self._PARAMETERS

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_grammar" in state:
            vars(self).update(state)
            return
        # A pickle of the first release has a grammar object, or else the text of a file.
        old = vars(state.pop("_translation"))
        grammar = old.get("original") or read_grammar("<pickle>", old["_text"], old["format"])
        _Parser.__init__(self, grammar)
        vars(self).update(state, _always_unifies=True)

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.__module__ == __name__:
            STAND_INS[cls.__bases__[-1]] = cls


class ChartParser(_Parser, theirs.ChartParser):
    """Each distinct tree once, made when it is asked for. So it is with all the chart parsers."""

    _PARAMETERS = _CHART_PARAMETERS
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
    def _names_for(self, arguments: tuple[Any, ...]) -> _Names:
        """NLTK's, unless the arguments fit only those of `ChartParser`."""
        fit_nltks = len(arguments) < 3 or (len(arguments) == 3 and isinstance(arguments[2], type))
        return _FEATURE_PARAMETERS if fit_nltks else _CHART_PARAMETERS


class FeatureTopDownChartParser(FeatureChartParser, theirs.FeatureTopDownChartParser):
    pass


class FeatureBottomUpChartParser(FeatureChartParser, theirs.FeatureBottomUpChartParser):
    pass


class FeatureBottomUpLeftCornerChartParser(
    FeatureChartParser, theirs.FeatureBottomUpLeftCornerChartParser
):
    pass


class IncrementalChartParser(ChartParser, theirs.IncrementalChartParser):
    _PARAMETERS = _INCREMENTAL_PARAMETERS


class EarleyChartParser(IncrementalChartParser, theirs.EarleyChartParser):
    _PARAMETERS = _CHART_PARAMETERS
    _IGNORED = ("strategy", "use_agenda")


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
    _IGNORED = ("strategy", "use_agenda")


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

    _PARAMETERS = ("beam_size", "trace", "max_time")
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
