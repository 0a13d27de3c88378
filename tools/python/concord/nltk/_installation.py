"""Concord in NLTK itself.

Methods are replaced, and not classes, so that it reaches every name under which a parser has been
imported, every subclass, and the parsers that have been made already.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nltk.parse import generate as generate_module

from concord.nltk import _methods
from concord.nltk._generation import generate, nltk_generate


def _replacements() -> Iterator[tuple[Any, str, Any, Any]]:
    """Where each lies and under what name, NLTK's, and ours."""
    yield generate_module, "generate", nltk_generate, generate
    for (kind, name), ours in _methods.OURS.items():
        yield kind, name, _methods.NLTKS[kind, name], ours


def install() -> None:
    """Makes NLTK's own parsers and `generate` use Concord, throughout the process."""
    for holder, name, _, ours in _replacements():
        setattr(holder, name, ours)


def uninstall() -> None:
    """Undoes `install`."""
    for holder, name, theirs, _ in _replacements():
        setattr(holder, name, theirs)
