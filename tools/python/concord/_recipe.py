"""How a grammar was loaded, with the text of its files: all that another machine needs."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from concord import _core

# The extension lies in PREFIX/lib/python3.N/site-packages/concord, or less deep.
_FOLDERS_UP_TO_PREFIX = 5


@dataclass(frozen=True)
class Recipe:
    """With neither paths nor text, it is the bundled English."""

    paths: tuple[str, ...]
    text: str | None
    lexicons: tuple[str, ...]
    start: str
    wordnet: str
    files: tuple[tuple[str, str], ...] = ()
    notation: str = ""
    encoding: str = ""
    weights: str | None = None

    def load(self) -> _core.Grammar:
        wordnet = self.wordnet or default_wordnet()
        options = _core.load_options(
            self.lexicons,
            self.start,
            wordnet,
            self.files,
            self.notation,
            self.encoding,
            self.weights,
        )
        if self.text is not None:
            return _core.Grammar.from_string(self.text, options)
        if self.paths:
            return _core.Grammar.load(self.paths, options)
        return _core.Grammar.english(options)

    def with_files_of(self, grammar: _core.Grammar) -> Recipe:
        """Every installation has the bundled files, and the recipe has its own text."""
        files = grammar.files()[0 if self.text is None else 1 :]
        return replace(self, files=tuple(f for f in files if not f[0].startswith("bundled:/")))


def default_wordnet() -> str:
    """The copy that the wheel carries, unless the environment names one. Empty for the library's
    own search."""
    named = os.environ.get("WNSEARCHDIR") or os.environ.get("WNHOME")
    return "" if named else _carried_wordnet()


@cache
def _carried_wordnet() -> str:
    prefixes = Path(_core.__file__).parents[:_FOLDERS_UP_TO_PREFIX]
    folders = (prefix / "share" / "concord" / "wordnet" for prefix in prefixes)
    return next((str(folder) for folder in folders if folder.is_dir()), "")
