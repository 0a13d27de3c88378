"""`generate`, which respects features where NLTK's looks at the names of categories alone."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from nltk.featstruct import TYPE
from nltk.grammar import (
    CFG,
    FeatStructNonterminal,
    FeatureGrammar,
    Nonterminal,
    Production,
    is_nonterminal,
)
from nltk.parse.generate import generate as _untyped_generate

from concord.nltk._files import translation_of
from concord.nltk._translation import Translation

nltk_generate: Callable[..., Iterator[list[Any]]] = _untyped_generate

_LEVELS_LEFT = "concord_levels_left"


def generate(
    grammar: CFG, start: Nonterminal | None = None, depth: int | None = None, n: int | None = None
) -> Iterator[list[Any]]:
    """At most `n` sentences that have a tree of at most `depth` levels, the words' included.

    With features, each sentence that parses comes once, the shortest first. Without, they are
    NLTK's, in its order.
    """
    if not isinstance(grammar, FeatureGrammar) or not translation_of(grammar):
        return nltk_generate(grammar, start, depth, n)
    rules = grammar.productions()
    start = start or grammar.start()
    if not isinstance(start, FeatStructNonterminal):
        start = FeatStructNonterminal({TYPE: start.symbol()})
    if depth is not None:
        start, rules = _with_levels(start, depth), list(_rules_within(grammar, start, depth))
    if not rules:
        return iter(())
    translation = Translation.of(start, rules)
    sentences = translation.grammar.generate(min_length=0, max_length=sys.maxsize)
    return map(translation.unspell, islice(sentences, n))


def _with_levels(symbol: Any, levels: int) -> Any:
    if not is_nonterminal(symbol):
        return symbol
    return FeatStructNonterminal({**symbol, _LEVELS_LEFT: levels})


def _rules_within(grammar: FeatureGrammar, start: Any, depth: int) -> Iterator[Production]:
    """A copy of each rule for each level at which it can stand, so that no tree is too deep."""
    goals = {start.get(TYPE): start}
    for levels in range(depth, 0, -1):
        rules = [rule for goal in goals.values() for rule in grammar.productions(lhs=goal)]
        if not rules:
            return
        for rule in rules:
            if levels > 1 or not rule.rhs():
                daughters = [_with_levels(each, levels - 1) for each in rule.rhs()]
                yield Production(_with_levels(rule.lhs(), levels), daughters)
        goals = {
            each.get(TYPE): each for rule in rules for each in filter(is_nonterminal, rule.rhs())
        }
