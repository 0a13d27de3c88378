"""Writes NLTK's feature structures in its own notation.

`repr` will not do: it drops the quotes of strings in tuples and sets, and writes values that no
reader takes back.
"""

from __future__ import annotations

import re
from collections import Counter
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
from nltk.sem.drt import DrtExpression
from nltk.sem.logic import Expression, Variable

from concord.nltk._logic import write_formula

_NAME = re.compile(r"\w[\w-]*")
_FEATURE = re.compile(r"""[^\s()<>"'\-=\[\],+*][^\s()<>"'\-=\[\],]*""")
_COLLECTIONS = {
    FeatureValueTuple: ("(", ", ", ")"),
    FeatureValueConcat: ("(", "+", ")"),
    FeatureValueSet: ("{", ", ", "}"),
    FeatureValueUnion: ("{", "+", "}"),
}


class CategoryWriter:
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
