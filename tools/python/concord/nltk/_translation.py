"""A grammar of NLTK's as Concord has it, and the way back from Concord's labels to NLTK's.

A file is read as it stands. An object is written out, and since its words and plain categories may
be anything hashable, those that the notation cannot spell are numbered. Either way, NLTK's own
reader makes each label from its text, so a label is the very kind of object that NLTK would give.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from nltk.featstruct import SLASH, TYPE, FeatStructReader
from nltk.grammar import (
    FeatStructNonterminal,
    Nonterminal,
    ProbabilisticProduction,
    Production,
    is_nonterminal,
)
from nltk.sem.drt import DrtParser
from nltk.tree import Tree

from concord._grammar import Grammar
from concord._recipe import Recipe
from concord.nltk._logic import NEW_VARIABLE, FormulaReader, ReducingReader
from concord.nltk._writer import CategoryWriter

Shape = tuple[Any, ...]

_LABELS_KEPT = 1 << 14
_PLAIN_WORD = re.compile(r"[\w!#-/:;?@']+")
_PLAIN_NAME = re.compile(r"[A-Za-z]\w*(-\w+)*", re.ASCII)
_NO_WORD = "\n"
_ROUNDING = 1e-9


def shape_of(label: Any, daughters: Iterable[Any]) -> Shape:
    """What a node of a tree has in common with the rules that can have built it."""
    return label, *(Nonterminal(d.label()) if isinstance(d, Tree) else d for d in daughters)


class Translation:
    def __init__(self, name: str, text: str, format: str) -> None:
        self.format = format
        self.names_like_new_variables = frozenset(
            NEW_VARIABLE.findall(text) if format == "fcfg" else ()
        )
        # The ending of the name tells Concord the notation.
        path = name if name.endswith(f".{format}") else f"{name}.{format}"
        self.grammar = Grammar(Recipe((path,), None, (), "", "", ((path, text),)))
        # The rest is known only of an object.
        self._start: Nonterminal = None
        self._rules: Sequence[Production] = ()
        self._speller: _Speller | None = None

    @classmethod
    def of(cls, start: Nonterminal, rules: Iterable[Production]) -> Translation:
        """Raises TypeError or concord.Error at what Concord has no form for."""
        rules = tuple(rules)
        speller = _Speller(has_features=isinstance(start, FeatStructNonterminal))
        is_weighted = all(isinstance(rule, ProbabilisticProduction) for rule in rules)
        format = "fcfg" if speller.has_features else "pcfg" if is_weighted else "cfg"
        lines = [f"% start {speller.write(start)}"]
        for rule in rules:
            daughters = " ".join(map(speller.write, rule.rhs()))
            weight = _weight(float(rule.prob())) if format == "pcfg" else ""
            lines.append(f"{speller.write(rule.lhs())} -> {daughters}{weight}")
        translation = cls("<productions>", "\n".join(lines) + "\n", format)
        translation._start, translation._rules, translation._speller = start, rules, speller
        return translation

    @cached_property
    def without_empty_rules(self) -> Translation:
        rest = [rule for rule in self._rules if rule.rhs()]
        return Translation.of(self._start, rest) if 0 < len(rest) < len(self._rules) else self

    @cached_property
    def rules_by_shape(self) -> dict[Shape, dict[int, Production]]:
        """Each under its number in the grammar. For a file there are none."""
        table: dict[Shape, dict[int, Production]] = {}
        for number, rule in enumerate(self._rules):
            table.setdefault((rule.lhs().symbol(), *rule.rhs()), {})[number] = rule
        return table

    def spell(self, tokens: Sequence[Any]) -> list[str]:
        """The tokens as Concord's grammar has them."""
        if self._speller:
            return [self._speller.words.get(token, _NO_WORD) for token in tokens]
        return [token if isinstance(token, str) else _NO_WORD for token in tokens]

    def unspell(self, spellings: Sequence[str]) -> list[Any]:
        return [self._words_by_spelling.get(each, each) for each in spellings]

    @cached_property
    def _words_by_spelling(self) -> dict[str, Any]:
        return {text: word for word, text in self._speller.words.items()} if self._speller else {}

    def unknown_among(self, tokens: Sequence[Any]) -> list[Any]:
        # With a word that is surely unknown, there is no search.
        forest = self.grammar.parse([*self.spell(tokens), _NO_WORD])
        pairs = zip(tokens, forest.tokens, strict=False)
        return [token for token, as_read in pairs if as_read in forest.unknown_words]

    @cached_property
    def label(self) -> Callable[[str], Any]:
        speller = self._speller
        if self.format != "fcfg":
            symbols = (
                {text: each.symbol() for each, text in speller.names.items()} if speller else {}
            )
            return symbols.__getitem__ if speller else str
        is_drt = speller and speller.categories.has_drt
        logic = ReducingReader(DrtParser()) if is_drt else FormulaReader()
        reader = FeatStructReader((SLASH, TYPE), FeatStructNonterminal, logic_parser=logic)

        @lru_cache(maxsize=_LABELS_KEPT)
        def read(text: str) -> Any:
            label = reader.fromstring(text)
            label.freeze()  # Trees share it, as they do in NLTK.
            return label

        return read


def _weight(probability: float) -> str:
    return f" [{1.0 if 1 < probability < 1 + _ROUNDING else probability!r}]"


class _Speller:
    """It keeps the names that it can, so that a trace or an error shows the grammar's own."""

    def __init__(self, has_features: bool) -> None:
        self.has_features = has_features
        self.words: dict[Hashable, str] = {}
        self.names: dict[Nonterminal, str] = {}
        self.categories = CategoryWriter()

    def write(self, symbol: Any) -> str:
        if not is_nonterminal(symbol):
            if symbol not in self.words:
                is_plain = _fits(_PLAIN_WORD, symbol)
                self.words[symbol] = str(symbol) if is_plain else f"<{len(self.words)}>"
            return f'"{self.words[symbol]}"'
        if isinstance(symbol, FeatStructNonterminal) != self.has_features:
            raise TypeError("some of its categories are feature structures, and some are not")
        if self.has_features:
            return self.categories.write(symbol)
        if symbol not in self.names:
            is_plain = type(symbol) is Nonterminal and _fits(_PLAIN_NAME, symbol.symbol())
            self.names[symbol] = str(symbol) if is_plain else f"_{len(self.names)}"
        return self.names[symbol]


def _fits(pattern: re.Pattern[str], name: object) -> bool:
    """Concord composes accents, so two words might become one if they were not composed already."""
    is_text = type(name) is str and unicodedata.is_normalized("NFC", name)
    return is_text and bool(pattern.fullmatch(str(name)))
