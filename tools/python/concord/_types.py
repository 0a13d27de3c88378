"""The types of a grammar."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from concord import _core
from concord._errors import Location
from concord._term import Term


class Definition(NamedTuple):
    location: Location
    text: str


@dataclass(frozen=True)
class Type:
    name: str
    parents: tuple[str, ...]
    children: tuple[str, ...] = field(repr=False)
    features: dict[str, Term] = field(repr=False)
    """Each with the most general value that it can have here. The inherited ones come first."""
    constraint: Term = field(repr=False)
    """The most general value of the type."""
    definitions: tuple[Definition, ...] = field(repr=False)
    """Each passage that declares the type or adds to it."""


class Types(Mapping[str, Type]):
    """By name, each after those above it."""

    def __init__(self, grammar: _core.Grammar, owner: object) -> None:
        self._grammar = grammar
        self._owner = owner  # Its terms can find their grammar only while that lives.
        self._names = _core.type_names(grammar)

    def __getitem__(self, name: str) -> Type:
        found = _core.find_type(self._grammar, name) if isinstance(name, str) else None
        if found is None:
            raise KeyError(name)
        own_name, parents, children, features, constraint, definitions = found
        return Type(
            own_name,
            tuple(parents),
            tuple(children),
            {feature: Term._of(value) for feature, value in features},
            Term._of(constraint),
            tuple(Definition(Location(*location), text) for location, text in definitions),
        )

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<{len(self)} types>"
