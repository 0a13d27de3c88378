"""Parse trees. One pickles as its place in its forest, and is made again when it is first used."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from concord import _core
from concord._dependencies import Dependencies, dependencies_of
from concord._errors import Location
from concord._rendering import TREE_FORMATS, Features, render
from concord._term import Term


class GlossedWord(NamedTuple):
    written: str
    morphemes: str
    gloss: str


class TreeSource(Protocol):
    """What a tree needs of its forest."""

    def _tree(self, rank: int) -> _core.Tree: ...


class Tree:
    """A node of a parse tree: a phrase or a word. `tree[0]` is its first daughter."""

    def __init__(
        self, forest: TreeSource, rank: int, path: tuple[int, ...], native: _core.Tree
    ) -> None:
        self._forest = forest
        self._rank = rank
        self._path = path
        self._native = native

    @cached_property
    def _native(self) -> _core.Tree:
        node = self._forest._tree(self._rank)
        for step in self._path:
            node = node.daughters()[step]
        return node

    @property
    def word(self) -> str | None:
        """Of a word: the token as it was written, or a morpheme as the grammar lists it."""
        return self._native.word() if self._native.is_word() else None

    @property
    def category(self) -> Term:
        """The category, with all that mother and sisters bind in it. A word's is a variable."""
        return Term._of(self._native.category())

    @property
    def own_category(self) -> Term:
        """The category as its own rule and daughters made it, which is how NLTK labels a tree."""
        return Term._of(self._native.own_category())

    @cached_property
    def daughters(self) -> tuple[Tree, ...]:
        return tuple(
            Tree(self._forest, self._rank, (*self._path, place), native)
            for place, native in enumerate(self._native.daughters())
        )

    @property
    def span(self) -> tuple[int, int]:
        """The node covers `words()[start:end]` of its whole tree."""
        return self._native.span()

    @property
    def characters(self) -> tuple[int, int]:
        """The node covers `sentence[begin:end]`. In a lattice, these are its nodes."""
        return self._native.characters()

    @property
    def written(self) -> str:
        """The text that it covers, such as "ler" for the morpheme "-lAr"."""
        return self._native.written()

    @property
    def rule(self) -> Location:
        """Of a phrase: the rule or lexical entry that built it."""
        return Location(*self._native.rule())

    @property
    def rule_name(self) -> str | None:
        """The name of that rule or entry, in a TDL grammar."""
        return self._native.rule_name() or None

    @property
    def label(self) -> str | None:
        """Of a phrase: the short label that its grammar gives it, such as "NP"."""
        return self._native.label() or None

    @property
    def log_probability(self) -> float:
        """The natural logarithm of the product of the weights at and below this node."""
        return self._native.log_probability()

    def words(self) -> tuple[str, ...]:
        """Its leaves, from left to right."""
        words, stack = [], [self._native]
        while stack:
            node = stack.pop()
            if node.is_word():
                words.append(node.word())
            stack.extend(reversed(node.daughters()))
        return tuple(words)

    def gloss(self) -> list[GlossedWord]:
        """The words of an interlinear gloss, from the feature `gloss` of each entry."""
        return [GlossedWord(*word) for word in self._native.gloss()]

    def dependencies(self) -> Dependencies:
        """Between the words below this node. Raises `Error` if the grammar marks no heads."""
        return dependencies_of(self._native)

    def mrs(self) -> str:
        """Its meaning, as one line of SimpleMRS. Raises `Error` unless the grammar is in TDL."""
        return _core.mrs(self._native)

    def derivation(self) -> str:
        """Its rules and entries, as ACE writes them. The grammar must be in TDL."""
        return _core.derivation(self._native)

    def subtrees(self) -> Iterator[Tree]:
        """This node and every phrase below it: mothers first, and from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(each for each in reversed(node.daughters) if each.word is None)

    def render(
        self,
        format: Literal[
            "tree",
            "brackets",
            "avm",
            "json",
            "svg",
            "latex",
            "gloss",
            "gloss-latex",
            "mrs",
            "derivation",
        ] = "tree",
        *,
        features: Features = None,
        probability: bool = False,
        width: int = 100,
    ) -> str:
        """As `concord parse --format` prints it. `features` names the paths to show."""
        return render(TREE_FORMATS, format, self._native, features, probability, width)

    def _repr_svg_(self) -> str:
        return self.render("svg")

    def __getitem__(self, place: int) -> Tree:
        return self.daughters[place]

    def __iter__(self) -> Iterator[Tree]:
        return iter(self.daughters)

    def _shape(self) -> tuple[object, ...]:
        return tuple(
            (node.word, node.own_category, tuple(daughter.word for daughter in node))
            for node in self.subtrees()
        )

    def __eq__(self, other: object) -> bool:
        """Whether both have the same own categories over the same words."""
        return self._shape() == other._shape() if isinstance(other, Tree) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._shape())

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("_forest", "_rank", "_path")}

    def __str__(self) -> str:
        return self.render("brackets")

    def __repr__(self) -> str:
        return f"<Tree {self}>"


def isomorphic(a: str, b: str) -> bool:
    """Whether two meanings in SimpleMRS differ only in the names of variables and in order."""
    return _core.isomorphic(a, b)
