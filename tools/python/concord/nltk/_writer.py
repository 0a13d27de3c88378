"""Writes NLTK's words, categories and feature structures in its own notation.

`repr` will not do: it drops the quotes of strings in tuples and sets, and writes values that no
reader takes back.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from typing import Any

from nltk.featstruct import (
    SLASH,
    TYPE,
    FeatDict,
    FeatStruct,
    FeatureValueConcat,
    FeatureValueSet,
    FeatureValueTuple,
    FeatureValueUnion,
)
from nltk.grammar import FeatStructNonterminal, Nonterminal, is_nonterminal
from nltk.sem.drt import DrtExpression
from nltk.sem.logic import Expression, Variable

from concord.nltk._logic import write_formula

_PLAIN_WORD = re.compile(r"[\w!#-/:;?@']+")
_PLAIN_NAME = re.compile(r"[A-Za-z]\w*(-\w+)*", re.ASCII)
_NAME = re.compile(r"\w[\w-]*")
_FEATURE = re.compile(r"""[^\s()<>"'\-=\[\],+*][^\s()<>"'\-=\[\],]*""")
_COLLECTIONS = {
    FeatureValueTuple: ("(", ", ", ")"),
    FeatureValueConcat: ("(", "+", ")"),
    FeatureValueSet: ("{", ", ", "}"),
    FeatureValueUnion: ("{", "+", "}"),
}


class Speller:
    """It keeps the names that it can, so that a trace or an error shows the grammar's own."""

    def __init__(self, has_features: bool) -> None:
        self.has_features = has_features
        self.words: dict[Hashable, str] = {}
        self.names: dict[Nonterminal, str] = {}
        self.categories = _CategoryWriter()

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


class _CategoryWriter:
    def __init__(self) -> None:
        self.has_drt = False
        self._uses: Counter[int] = Counter()
        self._tags: dict[int, int] = {}

    def write(self, category: FeatStruct) -> str:
        self._tags = {}
        self._uses = Counter(
            id(value)
            for structure in category.walk()
            for value in (structure.values() if isinstance(structure, dict) else structure)
        )
        self._uses[id(category)] += 1
        return self._value(category)

    def _value(self, value: Any) -> str:
        if isinstance(value, FeatStruct):
            return self._tagged(value)
        if isinstance(value, Variable):
            return "?" + re.sub(r"\W", "_", value.name.removeprefix("?"))
        if isinstance(value, Expression):
            self.has_drt |= isinstance(value, DrtExpression)
            return f"<{write_formula(value)}>"
        if type(value) in _COLLECTIONS:
            opening, separator, closing = _COLLECTIONS[type(value)]
            return opening + (separator.join(map(self._value, value)) or "/") + closing
        if value is None or isinstance(value, str | int):
            return repr(value)
        raise TypeError(f"NLTK's notation, and so Concord, has no feature value like {value!r}")

    def _tagged(self, structure: FeatStruct) -> str:
        if id(structure) in self._tags:
            return f"->({self._tags[id(structure)]})"
        tag = ""
        if self._uses[id(structure)] > 1:
            self._tags[id(structure)] = len(self._tags) + 1
            tag = f"({len(self._tags)})"
        if isinstance(structure, FeatDict):
            return tag + self._features(structure)
        return f"{tag}[{', '.join(map(self._value, structure))}]"

    def _features(self, structure: FeatDict) -> str:
        name = ""
        entries = []
        for feature, value in structure.items():
            if feature == TYPE and isinstance(value, str) and _NAME.fullmatch(value):
                name = value
                continue
            if feature not in (TYPE, SLASH) and not _FEATURE.fullmatch(str(feature)):
                raise TypeError(f"NLTK's notation, and so Concord, has no feature like {feature!r}")
            text = self._value(value)
            entries.append(f"{feature}{'' if text.startswith('->') else '='}{text}")
        return f"{name}[{', '.join(entries)}]"
