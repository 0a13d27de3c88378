"""Diagnostics, and the exceptions that carry them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from concord._core import _Diagnostic

Limit = Literal["time", "memory", "growth", "size", "steps", "interrupted"]


@dataclass(frozen=True)
class Location:
    """A place in a file. Lines and columns count from 1, and 0 means that there is none."""

    file: str = ""
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


@dataclass(frozen=True)
class Diagnostic:
    """One fault or warning. `str` gives it as the command does, with its source line."""

    message: str
    location: Location
    source_line: str
    suggestion: str
    severity: Literal["error", "warning"]
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


class Error(ValueError):
    """Bad input. It carries every fault that was found, not only the first."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    @property
    def location(self) -> Location:
        """Where the first fault lies."""
        return next((d.location for d in self.diagnostics if d.severity == "error"), Location())

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics)).removeprefix("error: ")


class LimitError(Error):
    """Work was given up at a limit, so its answer is unknown."""

    def __init__(self, diagnostics: Iterable[Diagnostic], limit: Limit) -> None:
        super().__init__(diagnostics)
        self.limit = limit
        self.args = (self.diagnostics, limit)


def diagnostic_from(native: _Diagnostic) -> Diagnostic:
    message, location, source_line, suggestion, is_error, text = native
    severity: Literal["error", "warning"] = "error" if is_error else "warning"
    return Diagnostic(message, Location(*location), source_line, suggestion, severity, text)


def error_from(native: list[_Diagnostic], limit: Limit | None) -> Error:
    """The extension calls this to make what it raises."""
    diagnostics = map(diagnostic_from, native)
    return LimitError(diagnostics, limit) if limit else Error(diagnostics)
