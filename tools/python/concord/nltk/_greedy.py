"""Shift-reduce parsing as NLTK defines it: after each word, reduce by the first rule that fits for
as long as one does, and never go back. It is no search, and may miss a sentence's trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from nltk.grammar import CFG, Production
from nltk.tree import Tree

from concord.nltk._memo import per_grammar


class _Reductions:
    def __init__(self, grammar: CFG) -> None:
        self._first: dict[tuple[Any, ...], tuple[int, Production]] = {}
        for number, rule in enumerate(grammar.productions()):
            self._first.setdefault(rule.rhs(), (number, rule))
        self._sizes = {len(daughters) for daughters in self._first} - {0}

    def first_that_fits(self, symbols: list[Any]) -> Production | None:
        tops = {tuple(symbols[-size:]) for size in self._sizes}
        return min((self._first[top] for top in tops if top in self._first), default=(0, None))[1]


_reductions_of = per_grammar(_Reductions)


def parse(grammar: CFG, tokens: Iterable[Any]) -> Iterator[Tree]:
    tokens = list(tokens)
    grammar.check_coverage(tokens)
    reductions = _reductions_of(grammar)
    symbols: list[Any] = []
    parts: list[Any] = []
    for token in tokens:
        symbols.append(token)
        parts.append(token)
        met = set()
        while (rule := reductions.first_that_fits(symbols)) is not None:
            symbols[-len(rule) :] = [rule.lhs()]
            parts[-len(rule) :] = [Tree(rule.lhs().symbol(), parts[-len(rule) :])]
            if (len(symbols), rule.lhs()) in met:
                raise TimeoutError(f"shift-reduce would never end: it comes back to {rule}")
            met.add((len(symbols), rule.lhs()))
    if symbols == [grammar.start()]:
        yield parts[0]


def shadowed_rules(rules: Sequence[Production]) -> Iterator[Production]:
    """Each rule, once for every later one whose daughters begin its own."""
    later = Counter(rule.rhs() for rule in rules)
    for rule in rules:
        later[rule.rhs()] -= 1
        for size in range(len(rule) + 1):
            yield from [rule] * later[rule.rhs()[:size]]
