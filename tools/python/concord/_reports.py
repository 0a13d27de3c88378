"""What the tools of a grammar writer give back."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from concord._errors import Diagnostic, Location
from concord._packed_forest import read_count
from concord._term import Term

if TYPE_CHECKING:
    from concord._core import _Continuations, _Explanation, _Paradigm


@dataclass(frozen=True)
class LexicalEntry:
    word: str
    category: Term
    location: Location
    weight: float


@dataclass(frozen=True)
class TextSentence:
    """A sentence of a longer text, of which it is the slice from `start` to `end`."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Finding:
    """What is probably a mistake in a grammar. `kind` is such as undefined or misspelling."""

    kind: str
    diagnostic: Diagnostic
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Clash:
    """Two values that a rule needs to be one, at `path` in the daughter over `span`."""

    path: str
    expected: Term
    found: Term
    span: tuple[int, int]
    rule: Location
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Explanation:
    """Why a sentence has no parse, or several. `str` gives the report of `concord explain`."""

    verdict: str
    """One of parsed, ambiguous, unknown_words, clashes, failed_goals and dead_end."""
    count: int | float
    tokens: tuple[str, ...]
    unknown_words: dict[str, tuple[str, ...]]
    """Each with the words that it may stand for."""
    clashes: tuple[Clash, ...]
    details: dict[str, Any] = field(repr=False)
    """All that was found, as `concord explain --format json` gives it."""
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._text)


def explanation_from(native: _Explanation) -> Explanation:
    verdict, count, tokens, unknown_words, clashes, details, report = native
    return Explanation(
        verdict,
        read_count(count),
        tuple(tokens),
        {word: tuple(suggestions) for word, suggestions in unknown_words},
        tuple(
            Clash(path, Term._of(expected), Term._of(found), span, Location(*rule), text)
            for path, expected, found, span, rule, text in clashes
        ),
        json.loads(details),
        report,
    )


@dataclass(frozen=True)
class Continuations:
    """What can follow the beginning of a sentence."""

    tokens: tuple[str, ...]
    unknown_words: tuple[str, ...]
    viable_tokens: int
    """How many of the tokens some sentence may begin with. Nothing follows unless it is all."""
    is_sentence: bool
    categories: tuple[Term, ...]
    """Those that the next word may have, with what the beginning demands of them."""
    words: dict[str, tuple[Term, ...]]
    """Each with the categories of its entries that fit."""
    has_more_words: bool


def continuations_from(native: _Continuations) -> Continuations:
    tokens, unknown_words, viable_tokens, is_sentence, categories, words, has_more_words = native
    return Continuations(
        tuple(tokens),
        tuple(unknown_words),
        viable_tokens,
        is_sentence,
        tuple(map(Term._of, categories)),
        {word: tuple(map(Term._of, fitting)) for word, fitting in words},
        has_more_words,
    )


@dataclass(frozen=True)
class Form:
    word: str
    morphemes: str
    gloss: str
    category: Term


@dataclass(frozen=True)
class Paradigm:
    """The words that a stem can be made into. Iterate over it for its forms."""

    category: str
    forms: tuple[Form, ...]
    other_categories: tuple[str, ...]
    """The names of the categories that have words of this stem which `forms` lacks."""
    complete: bool
    """False if there may be more forms: longer ones, or too many to list."""

    def __iter__(self) -> Iterator[Form]:
        return iter(self.forms)


def paradigm_from(native: _Paradigm) -> Paradigm:
    category, forms, others, complete = native
    return Paradigm(
        category,
        tuple(Form(word, parts, gloss, Term._of(term)) for word, parts, gloss, term in forms),
        tuple(others),
        complete,
    )
