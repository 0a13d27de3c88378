"""The methods that replace those of NLTK's parsers. Each works on any instance of NLTK's class.

NLTK's complete searches all find the same trees, so one engine serves for them. Where a program
steers the search itself, the result depends on NLTK's steps, and the method hands over to NLTK's.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import Any

from nltk import parse as theirs
from nltk.grammar import FeatureGrammar
from nltk.parse.chart import Chart
from nltk.tree import Tree

from concord.nltk import _charts, _choices, _greedy
from concord.nltk._files import translation_of
from concord.nltk._sentence import Sentence
from concord.nltk._strategies import strategy_of
from concord.nltk._translation import Translation

# The steps of NLTK's searches, which a subclass may override.
_STEPS = {
    *("_add_constituents_spanning", "_find_instantiations", "_match_rhs", "_trace_new_edges"),
    *("_parse", "_expand", "_match", "_production_to_tree", "_shift", "_reduce"),
    *("sort_queue", "_prune", "_setprob"),
}


@cache
def _has_own_steps(kind: type) -> bool:
    subclasses = (each for each in kind.__mro__ if not each.__module__.startswith("nltk."))
    return any(_STEPS & vars(each).keys() for each in subclasses)


def _translation(parser: Any, unifies: bool = False) -> Translation | None:
    """None if the search is NLTK's to do. A parser that does not unify compares features whole."""
    grammar = parser._grammar
    unifies = unifies or getattr(parser, "_always_unifies", False)
    if _has_own_steps(parser.__class__) or (isinstance(grammar, FeatureGrammar) and not unifies):
        return None
    return translation_of(grammar)


def _sentence(parser: Any, translation: Translation, tokens: Iterable[Any]) -> Sentence:
    return Sentence(parser._grammar, translation, tokens, getattr(parser, "_max_time", None))


def _nltks_parse(kind: type) -> Callable[[Any, Iterable[Any]], Iterator[Tree]]:
    return NLTKS[kind, "parse"]


def chart_parse(self: Any, tokens: Iterable[Any], trace: int | None = None) -> Chart:
    """Concord gives the chart's parses. NLTK makes its edges, if they are ever asked for."""
    is_incremental = isinstance(self, theirs.IncrementalChartParser)
    kind = theirs.IncrementalChartParser if is_incremental else theirs.ChartParser
    by_nltk = partial(NLTKS[kind, "chart_parse"], self)
    strategy = strategy_of(self)
    translation = strategy and _translation(self, strategy.unifies)
    if not strategy or not translation:
        return by_nltk(tokens, trace)
    sentence = _sentence(self, translation, tokens)
    if self._trace if trace is None else trace:
        sentence.print_trace(strategy.traced_as)
    fill = partial(by_nltk, sentence.tokens, 0)
    return _charts.chart_of(sentence, strategy, self._chart_class, fill)


def parse_with_probabilities(
    self: Any, tokens: Iterable[Any], tree_class: type[Tree] = Tree
) -> Iterator[Tree]:
    """The trees are `ProbabilisticTree`s, whatever `tree_class` is."""
    translation = None if self.beam_size else _translation(self)
    if not translation:
        return _nltks_parse(theirs.BottomUpProbabilisticChartParser)(self, tokens)
    sentence = _sentence(self, translation, tokens)
    if self._trace:
        sentence.print_trace("kilbury")
    return sentence.probabilistic_trees()


def parse_most_probable(
    self: Any, tokens: Iterable[Any], tree_class: type[Tree] = Tree
) -> Iterator[Tree]:
    """The tree is a `ProbabilisticTree`, whatever `tree_class` is."""
    by_nltk = _nltks_parse(theirs.ViterbiParser)
    translation = _translation(self)
    if not translation or translation.format != "pcfg":
        yield from by_nltk(self, tokens)
        return
    # NLTK's table has no place for an empty phrase.
    sentence = _sentence(self, translation.without_empty_rules, tokens)
    if self._trace:
        sentence.print_trace("cyk")
    yield from _choices.most_probable(sentence, by_nltk)


def parse_as_by_descent(self: Any, tokens: Iterable[Any]) -> Iterator[Tree]:
    translation = None if self._trace else _translation(self)
    if not translation:
        return _nltks_parse(theirs.RecursiveDescentParser)(self, tokens)
    return _choices.in_order_of_descent(_sentence(self, translation, tokens))


def parse_greedily(self: Any, tokens: Iterable[Any]) -> Iterator[Tree]:
    if self._trace or _has_own_steps(self.__class__):
        return _nltks_parse(theirs.ShiftReduceParser)(self, tokens)
    return _greedy.parse(self._grammar, tokens)


def warn_of_shadowed_rules(self: Any) -> None:
    for rule in _greedy.shadowed_rules(self._grammar.productions()):
        print(f"Warning: {rule!r} will never be used")


OURS: dict[tuple[type, str], Any] = {
    (theirs.ChartParser, "chart_parse"): chart_parse,
    (theirs.IncrementalChartParser, "chart_parse"): chart_parse,
    (theirs.BottomUpProbabilisticChartParser, "parse"): parse_with_probabilities,
    (theirs.ViterbiParser, "parse"): parse_most_probable,
    (theirs.RecursiveDescentParser, "parse"): parse_as_by_descent,
    (theirs.ShiftReduceParser, "parse"): parse_greedily,
    (theirs.ShiftReduceParser, "_check_grammar"): warn_of_shadowed_rules,
}
NLTKS: dict[tuple[type, str], Callable[..., Any]] = {
    (kind, name): vars(kind)[name] for kind, name in OURS
}
