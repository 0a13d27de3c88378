"""Each module of NLTK under our name, such as `concord.nltk.parse.chart`.

A mirror holds nothing. It reads and writes NLTK's module, and gives our stand-in wherever that
module has a parser, so it follows whatever version of NLTK is installed.
"""

from __future__ import annotations

import sys
from functools import cache
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from nltk.parse.util import load_parser
from nltk.sem import cooper_storage, util

from concord.nltk import _generation, _loading, _parsers, _semantics

_PREFIX = "concord."

# By identity, since much that NLTK's modules hold would load itself if it were compared.
_STAND_INS = {
    id(theirs): ours
    for theirs, ours in {
        **_parsers.STAND_INS,
        load_parser: _loading.load_parser,
        _generation.nltk_generate: _generation.generate,
        util.parse_sents: _semantics.parse_sents,
        util.interpret_sents: _semantics.interpret_sents,
        util.evaluate_sents: _semantics.evaluate_sents,
        cooper_storage.parse_with_bindops: _semantics.parse_with_bindops,
    }.items()
}
_LEAD_TO_STAND_INS = {
    *(f"nltk.parse.{name}" for name in ("chart", "earleychart", "featurechart", "generate")),
    *(f"nltk.parse.{name}" for name in ("pchart", "recursivedescent", "shiftreduce", "util")),
    *("nltk.parse", "nltk.parse.viterbi", "nltk.sem", "nltk.sem.cooper_storage", "nltk.sem.util"),
}


class Mirror(ModuleType):
    _original: ModuleType

    def __init__(self, original: ModuleType) -> None:
        name = _PREFIX + original.__name__
        super().__init__(name, original.__doc__)
        spec = ModuleSpec(name, None, is_package=hasattr(original, "__path__"))
        keep = super().__setattr__
        keep("_original", original)
        keep("__spec__", spec)
        keep("__package__", spec.parent)
        if spec.submodule_search_locations is not None:
            keep("__path__", [])  # So that no file of NLTK's is run a second time.

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        """For `vars`. A tool that patches a module looks here to see what it must put back."""
        return {name: getattr(self, name) for name in list(vars(self._original))}

    def __getattr__(self, name: str) -> Any:
        if name == "__all__" and not hasattr(self._original, name):
            return [each for each in vars(self._original) if not each.startswith("_")]
        value = getattr(self._original, name)
        if type(value) is ModuleType and value.__name__ in _LEAD_TO_STAND_INS:
            return _mirror_of(value)
        return _STAND_INS.get(id(value), value)

    def __setattr__(self, name: str, value: object) -> None:
        # An import binds the mirror of a submodule, and NLTK's package has the original already.
        if not isinstance(value, Mirror):
            setattr(self._original, name, value)

    def __delattr__(self, name: str) -> None:
        delattr(self._original, name)

    def __dir__(self) -> list[str]:
        return dir(self._original)


_mirror_of = cache(Mirror)


class _Importer(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if not name.startswith(f"{_PREFIX}nltk."):
            return None
        original = name.removeprefix(_PREFIX)
        return ModuleSpec(name, self) if original in sys.modules or find_spec(original) else None

    def exec_module(self, module: ModuleType) -> None:
        original = import_module(module.__name__.removeprefix(_PREFIX))
        sys.modules[module.__name__] = _mirror_of(original)


def serve_submodules() -> None:
    sys.meta_path.append(_Importer())
