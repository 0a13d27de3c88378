"""Terms: categories, feature structures and the values inside them."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterator, Mapping
from typing import Literal, Protocol, cast
from weakref import WeakValueDictionary

from concord import _core
from concord._rendering import TERM_FORMATS, Features, render

Notation = Literal["gulp", "nltk", "tdl"]
Kind = Literal[
    "variable",
    "atom",
    "number",
    "compound",
    "list",
    "one_of",
    "none_of",
    "structure",
    "tuple",
    "set",
    "expression",
]

_HASHED_LEVELS = 4
_VARIABLE_NAME = re.compile(r"\b[A-Za-z]\d*\b")


class TypedGrammar(Protocol):
    """What a term needs of the grammar whose types it has."""

    _native: _core.Grammar

    def term(self, text: str) -> Term: ...


_typed_grammars: WeakValueDictionary[int, TypedGrammar] = WeakValueDictionary()
_registry_lock = threading.Lock()


def register_types(grammar: TypedGrammar) -> None:
    """Lets its terms find it, so that they can read text and be pickled."""
    with _registry_lock:
        _typed_grammars[id(grammar)] = grammar


def _grammar_of(term: _core.Term) -> TypedGrammar | None:
    if not _typed_grammars:
        return None
    with _registry_lock:
        grammars = list(_typed_grammars.values())
    return next((each for each in grammars if _core.has_types_of(each._native, term)), None)


class Term(Mapping[str, "Term"]):
    """An immutable value, and a mapping from its features and paths to their values.

    Terms are equal if they differ only in the names of variables. An atom also equals its name,
    and a number its `int`.
    """

    __slots__ = ("_grammar", "_native")

    def __init__(self, text: str, notation: Notation = "gulp") -> None:
        """Reads `num:sg..per:3`, or in NLTK's notation `NP[NUM=sg]`. For a typed term, see
        `Grammar.term`."""
        if notation not in ("gulp", "nltk"):
            raise ValueError(f"the notation must be 'gulp' or 'nltk', not {notation!r}")
        self._native = _core.Term.read(text, _core.Notation[notation])
        self._grammar: TypedGrammar | None = None

    @classmethod
    def _of(cls, native: _core.Term) -> Term:
        term = cls.__new__(cls)
        term._native = native
        term._grammar = _grammar_of(native)
        return term

    @property
    def kind(self) -> Kind:
        return cast(Kind, self._native.kind().name)

    @property
    def notation(self) -> Notation:
        return cast(Notation, self._native.notation().name)

    @property
    def name(self) -> str:
        """The spelling of an atom, number or expression, or the name of a category."""
        return self._native.name()

    @property
    def type(self) -> str | None:
        """The type of a structure, or of an atom that is a type."""
        return _core.type_of(self._native) or None

    @property
    def arguments(self) -> tuple[Term, ...]:
        """The arguments of a compound, or the members of a list, tuple or any kind of set."""
        return tuple(map(Term._of, self._native.arguments()))

    @property
    def tag(self) -> int | None:
        """Within one term or one tree, places that share a value have the same tag."""
        return self._native.tag()

    def unify(self, other: Term | str) -> Term | None:
        """The most general term that both subsume, or None. They share no variables."""
        result = self._native.unify(_as_term(other, self)._native)
        return None if result is None else Term._of(result)

    def subsumes(self, other: Term | str) -> bool:
        """Whether the other says all that this says, shared values included."""
        return self._native.subsumes(_as_term(other, self)._native)

    def restrict(self, *paths: str) -> Term:
        """What this says about the given paths, and nothing else."""
        return Term._of(self._native.restrict(paths))

    def render(
        self, format: Literal["avm", "json", "svg"] = "avm", *, features: Features = None
    ) -> str:
        """`features` names the paths to show."""
        return render(TERM_FORMATS, format, self._native, features)

    def _repr_svg_(self) -> str | None:
        return self.render("svg") if len(self) else None

    def __getitem__(self, path: str) -> Term:
        """The value of a feature, or at a path such as `agr:num` or `AGR.NUM`."""
        if isinstance(path, str) and path:
            value = self._features().get(path) or self._native.at(path)
            if value is not None:
                return Term._of(value)
        raise KeyError(path)

    def __iter__(self) -> Iterator[str]:
        return iter(self._features())

    def __len__(self) -> int:
        return len(self._features())

    def _features(self) -> dict[str, _core.Term]:
        """Those of a compound, such as `np(num:sg)`, are those of its arguments."""
        holders = self._native.arguments() if self.kind == "compound" else [self._native]
        features: dict[str, _core.Term] = {}
        for holder in holders:
            for feature, value in holder.features():
                features.setdefault(feature, value)
        return features

    def __bool__(self) -> bool:
        """Always true, so that `if a.unify(b)` asks whether they unify."""
        return True

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Term):
            if _are_twins(self._grammar, other._grammar):
                # Reading a TDL phrase back would give it its deleted daughters again.
                return str(self) == str(other) or self == _as_term(other, self)
            return self._native.equals(other._native)
        if isinstance(other, str | int):
            return _outline(self._native, 0) == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(_outline(self._native, _HASHED_LEVELS))

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        notation = "" if self.notation == "gulp" else f", {self.notation!r}"
        return f"Term({str(self)!r}{notation})"

    def __reduce__(self) -> tuple[object, ...]:
        if self._grammar is not None:
            return self._grammar.term, (str(self),)
        if self.notation == "gulp" or self.kind == "structure":
            return Term, (str(self), self.notation)
        # Alone, NLTK's `sg` would be read as a category, so a value travels as that of a feature.
        if self.kind == "atom":
            nothing = Term("[v=None]", "nltk")["v"]
            text = "None" if self == nothing else repr(self.name)
        else:
            text = str(self)
        return Term.__getitem__, (Term(f"[v={text}]", "nltk"), "v")


def _outline(term: _core.Term, levels: int) -> object:
    """What equal terms have in common, down to a depth. That of a constant is its value."""
    kind, name = term.kind(), term.name()
    if kind is _core.Kind.atom:
        return name
    if kind is _core.Kind.number:
        return int(name)
    if kind is _core.Kind.expression:
        return kind, _VARIABLE_NAME.sub("", name)
    if levels == 0 or _core.type_of(term):
        return kind, name
    parts = term.features() or [("", argument) for argument in term.arguments()]
    return name, frozenset((feature, _outline(value, levels - 1)) for feature, value in parts)


def _are_twins(a: TypedGrammar | None, b: TypedGrammar | None) -> bool:
    """Whether they are two loadings of one grammar, as a pickle makes."""
    return a is not b and a == b


def term_of(grammar: TypedGrammar, given: Term | str) -> Term:
    if isinstance(given, Term) and not _are_twins(given._grammar, grammar):
        return given
    return grammar.term(str(given))


def _as_term(given: Term | str, like: Term | str) -> Term:
    if isinstance(like, Term) and like._grammar is not None:
        return term_of(like._grammar, given)
    if isinstance(given, Term):
        return given
    return Term(given, like.notation if isinstance(like, Term) else "gulp")


def unify(a: Term | str, b: Term | str) -> Term | None:
    """As `Term.unify`. Text is read in the notation of the other term, or else as GULP."""
    return _as_term(a, b).unify(b)


def subsumes(general: Term | str, specific: Term | str) -> bool:
    """As `Term.subsumes`. Text is read in the notation of the other term, or else as GULP."""
    return _as_term(general, specific).subsumes(specific)
