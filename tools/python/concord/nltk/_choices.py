"""Where one of NLTK's parsers chooses among the trees, or orders them, by the order of rules."""

from __future__ import annotations

import heapq
import math
import sys
from collections.abc import Callable, Iterator
from itertools import chain, islice, product, takewhile
from operator import itemgetter
from typing import Any

from nltk.grammar import CFG, Production
from nltk.parse import ViterbiParser
from nltk.tree import Tree

from concord.nltk._sentence import Sentence
from concord.nltk._translation import shape_of

_TREES_SORTED = 1000
_TIES_READ = 256
_TIE_TOLERANCE = 1e-6


def _rules_at_nodes(sentence: Sentence, tree: Tree) -> Iterator[dict[int, Production]]:
    """Mothers first, and from left to right. A rule may stand in a grammar several times."""
    stack = [tree]
    while stack:
        node = stack.pop()
        yield sentence.translation.rules_by_shape.get(shape_of(node.label(), node), {})
        stack.extend(each for each in reversed(node) if isinstance(each, Tree))


def in_order_of_descent(sentence: Sentence) -> Iterator[Tree]:
    """Descent tries the rules in turn at the leftmost goal, so it meets each derivation once, in
    the order of their rules' numbers."""
    if sentence.forest.count > _TREES_SORTED or not sentence.translation.rules_by_shape:
        return sentence.trees()

    def derivations(tree: Tree) -> Iterator[tuple[tuple[int, ...], Tree]]:
        for count, numbers in enumerate(product(*_rules_at_nodes(sentence, tree))):
            yield numbers, tree.copy(deep=True) if count else tree

    merged = heapq.merge(*map(derivations, sentence.trees()), key=itemgetter(0))
    return (tree for _, tree in merged)


def most_probable(sentence: Sentence, viterbi: Callable[..., Iterator[Tree]]) -> Iterator[Tree]:
    """Trees that use the same rules in other places tie, and which of them NLTK keeps turns on its
    rounding. So its `viterbi` settles a tie, confined to what those trees are made of."""
    trees = sentence.probabilistic_trees()
    best = next(trees, None)
    if best is None:
        return iter(())

    def ties(tree: Tree) -> bool:
        return math.isclose(tree.prob(), best.prob(), rel_tol=_TIE_TOLERANCE)

    has_underflowed = best.prob() < sys.float_info.min
    if has_underflowed or not sentence.translation.rules_by_shape:
        return iter([best])
    tied = [best, *takewhile(ties, islice(trees, _TIES_READ - 1))]
    return viterbi(_Confined(sentence, tied), sentence.tokens) if len(tied) > 1 else iter(tied)


class _Confined(ViterbiParser):
    """It has only the rules of the tied trees. If those are all known, it has only their spans."""

    def __init__(self, sentence: Sentence, tied: list[Tree]) -> None:
        used: dict[int, Production] = {}
        for tree in tied:
            for rules in _rules_at_nodes(sentence, tree):
                used.update(rules)
        in_order = [used[number] for number in sorted(used)]
        super().__init__(CFG(sentence.start, in_order, calculate_leftcorners=False))
        self._max_time = sentence.max_time
        self._spans = set(chain(*map(_spans_in, tied))) if len(tied) < _TIES_READ else None

    def _add_constituents_spanning(self, span: tuple[int, int], *rest: Any) -> None:
        if self._spans is None or span in self._spans:
            super()._add_constituents_spanning(span, *rest)


def _spans_in(tree: Tree) -> Iterator[tuple[int, int]]:
    position = 0
    stack = [(0, iter(tree))]
    while stack:
        for daughter in stack[-1][1]:
            if isinstance(daughter, Tree):
                stack.append((position, iter(daughter)))
                break
            position += 1
        else:
            yield stack.pop()[0], position
