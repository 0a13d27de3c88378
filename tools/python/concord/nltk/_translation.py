"""A grammar of NLTK's as Concord has it, and the way back from Concord's labels to NLTK's.

A file is read by Concord itself, which is much quicker. An object is written out, with its words
and plain categories numbered, since they may be anything hashable. Either way, NLTK's own reader
makes each label from its text, so a label is the very kind of object that NLTK would give.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from nltk.featstruct import SLASH, TYPE, FeatStructReader
from nltk.grammar import CFG, PCFG, FeatStructNonterminal, FeatureGrammar, is_nonterminal
from nltk.sem.drt import DrtExpression, DrtParser

from concord._grammar import Grammar
from concord._recipe import Recipe
from concord.nltk._logic import FormulaReader, ReducingReader
from concord.nltk._writer import CategoryWriter

GRAMMAR_TYPES = {"cfg": CFG, "pcfg": PCFG, "fcfg": FeatureGrammar}
_LABELS_KEPT = 1 << 14


class Translation:
    """It pickles, and so leaves out the labels that it has made."""

    def __init__(self, name: str, text: str, format: str) -> None:
        self.format = format
        self._text = text
        self._words: dict[Hashable, str] | None = None
        self._symbols: dict[str, Any] | None = None
        self._logic_parser: Any = None
        # The ending of the name tells Concord the notation.
        path = name if name.endswith(f".{format}") else f"{name}.{format}"
        self.grammar = Grammar(Recipe((path,), None, (), "", "", ((path, text),)))

    @classmethod
    def of(cls, original: CFG, logic_parser: Any = None) -> Translation:
        has_features = isinstance(original.start(), FeatStructNonterminal)
        writer = CategoryWriter()
        words: dict[Hashable, str] = {}
        names: dict[Any, str] = {}

        def write(symbol: Any) -> str:
            if not is_nonterminal(symbol):
                return f"'{words.setdefault(symbol, f'w{len(words)}')}'"
            if has_features:
                return writer.write(symbol)
            return names.setdefault(symbol, f"N{len(names)}")

        lines = [f"% start {write(original.start())}"]
        for rule in original.productions():
            weight = f" [{float(rule.prob())!r}]" if isinstance(original, PCFG) else ""
            lines.append(f"{write(rule.lhs())} -> {' '.join(map(write, rule.rhs()))}{weight}")
        format = "fcfg" if has_features else "pcfg" if isinstance(original, PCFG) else "cfg"
        translation = cls("<productions>", "\n".join(lines) + "\n", format)
        translation.original = original
        translation._words = words
        translation._symbols = {name: symbol.symbol() for symbol, name in names.items()}
        is_drt = any(issubclass(each, DrtExpression) for each in writer.expression_types)
        translation._logic_parser = logic_parser or (DrtParser() if is_drt else None)
        return translation

    @cached_property
    def original(self) -> CFG:
        return GRAMMAR_TYPES[self.format].fromstring(self._text)

    def spell(self, tokens: Sequence[Any]) -> list[str]:
        """The tokens as Concord's grammar has them. No word is numbered like an unknown one."""
        if self._words is None:
            return list(tokens)
        return [self._words.get(token, "?") for token in tokens]

    @cached_property
    def label(self) -> Callable[[str], Any]:
        if self.format != "fcfg":
            return str if self._symbols is None else self._symbols.__getitem__
        logic = ReducingReader(self._logic_parser) if self._logic_parser else FormulaReader()
        reader = FeatStructReader((SLASH, TYPE), FeatStructNonterminal, logic_parser=logic)

        @lru_cache(maxsize=_LABELS_KEPT)
        def read(text: str) -> Any:
            label = reader.fromstring(text)
            label.freeze()  # Trees share it, as they do in NLTK.
            return label

        return read

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "label"}
