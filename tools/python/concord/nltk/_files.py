"""Grammars from files, and the translation of any grammar.

Concord reads a file many times sooner than NLTK does, so NLTK reads it only if the program looks
into the grammar.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar

import nltk
from nltk.grammar import CFG, PCFG, FeatStructNonterminal, FeatureGrammar, Nonterminal

import concord
from concord import _core
from concord._grammar import File
from concord.nltk._deferred import Deferred
from concord.nltk._memo import per_grammar
from concord.nltk._translation import Translation

_translated_file = lru_cache(maxsize=8)(Translation)


class _UnreadGrammar(Deferred):
    _KIND: ClassVar[type[CFG]]
    _source: tuple[str, str, str]
    translation: Translation

    def __init__(self, name: str, text: str, format: str) -> None:
        source = name, text, format
        vars(self).update(_source=source, translation=_translated_file(*source))

    def _make(self) -> CFG:
        return self._KIND.fromstring(self._source[1])

    def start(self) -> Nonterminal:
        label = self.translation.label(str(self.translation.grammar.start))
        return label if isinstance(label, Nonterminal) else Nonterminal(label)

    def check_coverage(self, tokens: Iterable[Any]) -> None:
        if missing := ", ".join(map(repr, self.translation.unknown_among(list(tokens)))):
            raise ValueError(f"Grammar does not cover some of the input words: {missing!r}.")

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self._source


class _UnreadCFG(_UnreadGrammar, CFG):
    _KIND = CFG


class _UnreadPCFG(_UnreadGrammar, PCFG):
    _KIND = PCFG


class _UnreadFeatureGrammar(_UnreadGrammar, FeatureGrammar):
    _KIND = FeatureGrammar


_UNREAD = {"cfg": _UnreadCFG, "pcfg": _UnreadPCFG, "fcfg": _UnreadFeatureGrammar}


def load_grammar(
    source: File,
    format: str = "auto",
    cache: bool = True,
    verbose: bool = False,
    logic_parser: Any = None,
    fstruct_reader: Any = None,
    encoding: str | None = None,
) -> CFG:
    """Takes the arguments of `nltk.data.load`, and any file that NLTK or Concord can read."""
    name = os.fspath(source)
    if format == "auto":
        format = Path(name.removesuffix(".gz")).suffix[1:]
    if format == "pickle":
        return nltk.data.load(name, format, cache, verbose)
    if format not in _UNREAD:
        raise ValueError(f"{name} must end in .cfg, .fcfg or .pcfg, or be given such a format")
    text = _read(name, encoding)
    if format == "fcfg" and (logic_parser or fstruct_reader):
        return FeatureGrammar.fromstring(text, None, logic_parser, fstruct_reader)
    return read_grammar(name, text, format)


def read_grammar(name: str, text: str, format: str) -> CFG:
    if format == "pcfg":
        with suppress(ValueError):  # Probabilities to the last digit need NLTK's rules.
            return PCFG.fromstring(text)
    try:
        return _UNREAD[format](name, text, format)
    except concord.Error:
        with suppress(ValueError):
            return _UNREAD[format]._KIND.fromstring(text)
        raise


def _read(name: str, encoding: str | None) -> str:
    path = Path(name.removeprefix("file:"))
    if path.suffix == ".gz" or not path.is_file():
        return str(nltk.data.load(name, format="text", cache=False, encoding=encoding))
    return path.read_text(encoding) if encoding else _core.read_text(path)


def translation_of(grammar: CFG) -> Translation | None:
    """None, with a warning, if the grammar holds what Concord has no form for."""
    return grammar.translation if isinstance(grammar, _UnreadGrammar) else _translated(grammar)


@per_grammar
def _translated(grammar: CFG) -> Translation | None:
    try:
        if isinstance(grammar.start(), FeatStructNonterminal) != isinstance(
            grammar, FeatureGrammar
        ):
            raise TypeError("only a FeatureGrammar has features, and its start must have them")
        return Translation.of(grammar.start(), grammar.productions())
    except (TypeError, concord.Error) as error:
        reason = error.diagnostics[0].message if isinstance(error, concord.Error) else error
        warnings.warn(f"NLTK, and not Concord, will work on this grammar: {reason}", stacklevel=1)
        return None
