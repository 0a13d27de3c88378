"""Concord, a unification grammar engine.

>>> import concord
>>> forest = concord.english().parse("the dogs chase a cat")
>>> trees = list(forest)

`concord.nltk` has parsers that stand in for NLTK's.
"""

from concord import _core
from concord._correct import CorrectedText, Correction
from concord._dependencies import Dependencies, MultiwordToken, Word
from concord._errors import Diagnostic, Error, LimitError, Location
from concord._grammar import Forest, Grammar, RobustParse, english
from concord._lattice import Lattice
from concord._pairs import MinimalPair
from concord._reports import (
    Clash,
    Continuations,
    Explanation,
    Finding,
    LexicalEntry,
    Paradigm,
    TextSentence,
)
from concord._term import Term, subsumes, unify
from concord._tree import Tree, isomorphic
from concord._types import Type

__version__: str = _core.version
__all__ = [
    "Clash",
    "Continuations",
    "CorrectedText",
    "Correction",
    "Dependencies",
    "Diagnostic",
    "Error",
    "Explanation",
    "Finding",
    "Forest",
    "Grammar",
    "Lattice",
    "LexicalEntry",
    "LimitError",
    "Location",
    "MinimalPair",
    "MultiwordToken",
    "Paradigm",
    "RobustParse",
    "Term",
    "TextSentence",
    "Tree",
    "Type",
    "Word",
    "english",
    "isomorphic",
    "subsumes",
    "unify",
]

# So that a traceback gives the name to catch.
Error.__module__ = LimitError.__module__ = __name__
