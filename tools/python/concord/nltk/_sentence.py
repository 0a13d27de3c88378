"""A sentence as Concord has parsed it, and its trees in NLTK's classes."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any

from nltk.grammar import CFG
from nltk.tree import ProbabilisticTree, Tree

import concord
from concord import _core
from concord.nltk._logic import NewVariables
from concord.nltk._order import in_order_of
from concord.nltk._strategies import Strategy
from concord.nltk._translation import LABELS_KEPT, Translation, shape_of

_STEPS_TRACED = 100_000
_TREES_ORDERED = 64  # The first must wait until all are known.


class Sentence:
    def __init__(
        self, grammar: CFG, translation: Translation, tokens: Iterable[Any], max_time: float | None
    ) -> None:
        """An unknown word raises NLTK's ValueError."""
        self.tokens = list(tokens)
        grammar.check_coverage(self.tokens)
        self.start = grammar.start()
        self.translation = translation
        self._grammar = grammar
        self.max_time = max_time

    @cached_property
    def forest(self) -> concord.Forest:
        try:
            spellings = self.translation.spell(self.tokens)
            return self.translation.grammar.parse(spellings, timeout=self.max_time)
        except concord.LimitError as error:
            if error.limit == "time":
                raise TimeoutError(str(error)) from error
            raise

    def trees(
        self, tree_class: type[Tree] = Tree, strategy: Strategy | None = None
    ) -> Iterator[Tree]:
        """Those that go round no cycle. If they are few and have no probabilities, they come in
        the order of the strategy, and otherwise in Concord's."""
        natives = self._natives()
        is_weighted = self.translation.format == "pcfg"
        if strategy and not is_weighted and 1 < self.forest.count <= _TREES_ORDERED:
            trees = in_order_of(strategy, self.translation, list(natives), len(self.tokens))
            natives = iter(trees)
        return (self._convert(native, tree_class) for native in natives)

    def probabilistic_trees(self) -> Iterator[ProbabilisticTree]:
        return (self._convert(native, None) for native in self._natives())

    def print_trace(self, strategy: str) -> None:
        """What `concord trace` prints. It takes a text, so each word must be one piece."""
        translation = self.translation
        if any(len(word.split()) != 1 for word in translation.spell(self.tokens)):
            translation = Translation.of(self.start, self._grammar.productions())
        text = " ".join(translation.spell(self.tokens))
        control = _core.Control(True, self.max_time, None)
        grammar = translation.grammar._native
        try:
            table, stop = _core.trace(grammar, text, strategy, _STEPS_TRACED, control)
        except concord.Error:  # The strategy cannot take empty rules.
            table, stop = _core.trace(grammar, text, "left-corner", _STEPS_TRACED, control)
        print((table + stop).rstrip("\n"))

    def _natives(self) -> Iterator[_core.Tree]:
        return iter(self.forest._native.acyclic_trees().next, None)

    def _convert(self, tree: _core.Tree, tree_class: type[Tree] | None) -> Tree:
        """Without a class, the nodes have probabilities. No node is in two trees, so a program may
        change one."""
        label = self._label
        leaves = iter(self.tokens)
        built: list[Any] = []
        for node in tree.outline():
            if node is None:
                built.append(next(leaves))
                continue
            text, size, log = node
            first = len(built) - size
            if tree_class:
                built[first:] = (tree_class(label(text), built[first:]),)
            else:
                built[first:] = (self._probabilistic_node(label(text), built[first:], log),)
        return built[0]

    @cached_property
    def _label(self) -> Callable[[str], Any]:
        read = self.translation.label
        if self.translation.format != "fcfg":
            return read
        rename = NewVariables(self.translation.names_like_new_variables).rename
        return lru_cache(LABELS_KEPT)(lambda text: read(rename(text)))

    def _probabilistic_node(self, label: Any, daughters: list[Any], log: float) -> Tree:
        """The factors are taken in NLTK's order, so that the last digit is NLTK's too."""
        rules = self.translation.rules_by_shape.get(shape_of(label, daughters), {})
        probability = max((rule.prob() for rule in rules.values()), default=0.0)
        for daughter in daughters:
            if isinstance(daughter, Tree):
                probability *= daughter.prob()
        if probability >= sys.float_info.min or log == -math.inf:
            return ProbabilisticTree(label, daughters, prob=probability)
        # A product can be too small for a float, and its logarithm is not.
        return ProbabilisticTree(label, daughters, logprob=log / math.log(2))
