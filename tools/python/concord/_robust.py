"""A tree for every sentence, whether or not the grammar accepts it."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Protocol

from concord import _core
from concord._parsers import Options, Tools


@dataclass(frozen=True)
class Repairs:
    """What it took to give a sentence a tree. It is false if nothing was needed."""

    needed: tuple[str, ...]
    """Those of spelling, guesses, clashes and fragments that there are."""
    respellings: tuple[tuple[str, str], ...]
    """Each word as it was written, and as it was read."""
    guesses: tuple[str, ...]
    clashes: tuple[str, ...]
    fragments: int
    _text: str = field(repr=False)

    def __bool__(self) -> bool:
        return bool(self.needed)

    def __str__(self) -> str:
        return self._text


def repairs_from(details: str, text: str) -> Repairs:
    found = json.loads(details)
    return Repairs(
        tuple(found["needed"]),
        tuple((each["written"], each["read_as"]) for each in found["respellings"]),
        tuple(found["guesses"]),
        tuple(found["clashes"]),
        found["fragments"],
        text,
    )


class RobustParsers(Tools[_core.RobustParser]):
    def __init__(self, grammar: _core.Grammar) -> None:
        super().__init__(grammar, _core.RobustParser)

    def parse(self, sentence: str, options: Options) -> _core._RobustParse:
        return self.use(options, lambda parser: parser.parse(sentence))


class RobustGrammar(Protocol):
    _robust_parsers: RobustParsers


@dataclass
class RepairedSentence:
    """Where a repaired tree comes from, so that it can be made again after pickling."""

    _grammar: RobustGrammar
    _text: str
    _options: Options

    def _tree(self, rank: int) -> _core.Tree:
        options = self._options._replace(timeout=None)
        tree = self._grammar._robust_parsers.parse(self._text, options)[1]
        assert tree is not None
        return tree
