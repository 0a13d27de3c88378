"""A grammar of NLTK's as Concord has it, and the way back from Concord's labels to NLTK's.

A file is read as it stands. An object is written out, and since its words and plain categories may
be anything hashable, those that the notation cannot spell are numbered. Either way, NLTK's own
reader makes each label from its text, so a label is the very kind of object that NLTK would give.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any

from nltk.featstruct import SLASH, TYPE, FeatStructReader
from nltk.grammar import (
    CFG,
    FeatStructNonterminal,
    FeatureGrammar,
    Nonterminal,
    ProbabilisticProduction,
    Production,
    is_nonterminal,
)
from nltk.tree import Tree

from concord._grammar import Grammar
from concord._recipe import Recipe
from concord.nltk._logic import NEW_VARIABLE, DrtReader, FormulaReader
from concord.nltk._writer import Speller

Shape = tuple[Any, ...]

LABELS_KEPT = 1 << 14
_NO_WORD = "\n"
_ROUNDING = 1e-9


def shape_of(label: Any, daughters: Iterable[Any]) -> Shape:
    """What a node of a tree has in common with the rules that can have built it."""
    return label, *(Nonterminal(d.label()) if isinstance(d, Tree) else d for d in daughters)


def name_of(label: str) -> str:
    """A category without its features and its slash."""
    return label.partition("[")[0].partition("/")[0]


class Translation:
    def __init__(self, name: str, text: str, format: str) -> None:
        self.format = format
        self._text = text
        self.names_like_new_variables = frozenset(
            NEW_VARIABLE.findall(text) if format == "fcfg" else ()
        )
        # The ending of the name tells Concord the notation.
        path = name if name.endswith(f".{format}") else f"{name}.{format}"
        self.grammar = Grammar(Recipe((path,), None, (), "", "", ((path, text),)))
        # The rest is known only of an object.
        self._start: Nonterminal = None
        self._rules: Sequence[Production] = ()
        self._speller: Speller | None = None

    @classmethod
    def of(cls, start: Nonterminal, rules: Iterable[Production]) -> Translation:
        """Raises TypeError or concord.Error at what Concord has no form for."""
        rules = tuple(rules)
        speller = Speller(has_features=isinstance(start, FeatStructNonterminal))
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

    def place_in_line(self, line: int, daughters: tuple[str, ...]) -> int:
        """Which of the line's alternatives has daughters of those names. A word's name is empty."""
        return 0 if self._speller else self._alternatives(line).get(daughters, 0)

    @cached_property
    def _alternatives(self) -> Callable[[int], dict[tuple[str, ...], int]]:
        lines, kind = self._text.split("\n"), FeatureGrammar if self.format == "fcfg" else CFG

        def names(rule: Production) -> tuple[str, ...]:
            return tuple(name_of(str(d)) if is_nonterminal(d) else "" for d in rule.rhs())

        @cache
        def read(line: int) -> dict[tuple[str, ...], int]:
            text = "".join(lines[line - 1 : line])
            try:
                rules = kind.fromstring(text).productions() if "|" in text else []
            except ValueError:  # The rule goes on in the next line, or only Concord reads it.
                rules = []
            return {names(rule): place for place, rule in enumerate(rules)}

        return read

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
        if speller and not speller.has_features:
            return {text: each.symbol() for each, text in speller.names.items()}.__getitem__
        if self.format != "fcfg":
            return str
        is_drt = speller and speller.categories.has_drt
        logic = DrtReader() if is_drt else FormulaReader()
        reader = FeatStructReader((SLASH, TYPE), FeatStructNonterminal, logic_parser=logic)

        @lru_cache(maxsize=LABELS_KEPT)
        def read(text: str) -> Any:
            label = reader.fromstring(text)
            label.freeze()  # Trees share it, as they do in NLTK.
            return label

        return read


def _weight(probability: float) -> str:
    return f" [{1.0 if 1 < probability < 1 + _ROUNDING else probability!r}]"
