"""A sentence as Concord has parsed it, and its trees in NLTK's classes."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from nltk.grammar import CFG
from nltk.tree import ProbabilisticTree, Tree

import concord
from concord import _core
from concord.nltk._logic import NewVariables
from concord.nltk._translation import Translation, shape_of

_STEPS_TRACED = 100_000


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
        self._new_variables = NewVariables(translation.names_like_new_variables)

    @cached_property
    def forest(self) -> concord.Forest:
        try:
            spellings = self.translation.spell(self.tokens)
            return self.translation.grammar.parse(spellings, timeout=self.max_time)
        except concord.LimitError as error:
            if error.limit == "time":
                raise TimeoutError(str(error)) from error
            raise

    def trees(self, tree_class: type[Tree] = Tree) -> Iterator[Tree]:
        """Those that go round no cycle, the most probable first."""
        return self._converted(lambda label, daughters, _: tree_class(label, daughters))

    def probabilistic_trees(self) -> Iterator[ProbabilisticTree]:
        return self._converted(self._probabilistic_node)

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

    def _converted(self, make: Callable[[Any, list[Any], float], Tree]) -> Iterator[Tree]:
        natives = iter(self.forest._native.acyclic_trees().next, None)
        return (self._convert(native, make) for native in natives)

    def _convert(self, tree: _core.Tree, make: Callable[[Any, list[Any], float], Tree]) -> Tree:
        label = self._label if self.translation.format == "fcfg" else self.translation.label
        leaves = iter(self.tokens)
        built: list[Any] = []
        for node in reversed(tree.outline()):
            if node is None:
                built.append(next(leaves))
                continue
            text, size, log_probability = node
            first = len(built) - size
            built[first:] = [make(label(text), built[first:], log_probability)]
        return built[0]

    def _label(self, text: str) -> Any:
        return self.translation.label(self._new_variables.rename(text))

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
