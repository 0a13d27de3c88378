"""The command's formats, by name."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from concord import _core

T = TypeVar("T")
Formats = Mapping[str, Callable[[T, _core.RenderOptions], str]]
Features = str | Iterable[str] | None

TERM_FORMATS: Formats[_core.Term] = {
    "avm": _core.term_as_avm,
    "json": _core.term_as_json,
    "svg": _core.term_as_svg,
}
TREE_FORMATS: Formats[_core.Tree] = {
    "tree": _core.tree_as_drawing,
    "brackets": _core.tree_as_brackets,
    "avm": _core.tree_as_avm,
    "json": _core.tree_as_json,
    "svg": lambda tree, options: _core.trees_as_svg([tree], options),
    "latex": lambda tree, options: _core.trees_as_latex([tree], options),
    "gloss": _core.tree_as_gloss,
    "gloss-latex": lambda tree, _: _core.trees_as_gloss_latex([tree]),
    "mrs": lambda tree, _: _core.mrs(tree),
    "derivation": lambda tree, _: _core.derivation(tree),
}


def render(
    formats: Formats[T],
    format: str,
    value: T,
    features: Features,
    probability: bool = False,
    width: int = 100,
) -> str:
    if format not in formats:
        raise ValueError(f"the format must be one of {', '.join(formats)}, not {format!r}")
    if width < 1:
        raise ValueError(f"width must be positive, not {width!r}")
    paths = [features] if isinstance(features, str) else None if features is None else [*features]
    return formats[format](value, _core.RenderOptions(paths, bool(probability), width))
