"""What a sentence should have been."""

from __future__ import annotations

import json
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Correction:
    """The slice `written` of the text, from `start` to `end`, should be `replacement`."""

    start: int
    end: int
    written: str
    replacement: str
    kind: str
    message: str
    evidence: tuple[tuple[int, int], ...]
    """The slices of the other words that the message speaks of."""

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class CorrectedText:
    """`str` gives the report of `concord correct`."""

    text: str
    corrected: str
    corrections: tuple[Correction, ...]
    parses: bool
    """Whether every sentence of `corrected` is known to parse. If not, mistakes may be left."""
    complete: bool
    """False if some sentence was too long or too ambiguous to be searched to its end."""
    _report: str = field(repr=False)

    def __str__(self) -> str:
        return self._report


def corrected_text_from(details: str, report: str) -> CorrectedText:
    found = json.loads(details)
    for each in found["corrections"]:
        each["evidence"] = tuple((word["start"], word["end"]) for word in each["evidence"])
    found["corrections"] = tuple(Correction(**each) for each in found["corrections"])
    return CorrectedText(**found, _report=report.removesuffix("\n"))
