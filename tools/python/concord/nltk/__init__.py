"""NLTK, with Concord behind its parsers. They take NLTK's grammars, and give its trees.

>>> import concord.nltk as nltk  # in place of: import nltk
>>> from concord.nltk.parse.generate import generate  # any of its modules, likewise

Every name that is not replaced is NLTK's own. `install` puts Concord into NLTK itself.
"""

from importlib.util import find_spec as _find_spec

if _find_spec("nltk") is None:
    raise ModuleNotFoundError("concord.nltk needs NLTK: pip install nltk", name="nltk")

import nltk as _nltk

from concord.nltk._generation import generate
from concord.nltk._installation import install, uninstall
from concord.nltk._loading import load_parser
from concord.nltk._mirror import Mirror as _Mirror
from concord.nltk._mirror import serve_submodules as _serve_submodules
from concord.nltk._parsers import (
    BottomUpChartParser,
    BottomUpLeftCornerChartParser,
    BottomUpProbabilisticChartParser,
    ChartParser,
    EarleyChartParser,
    FeatureBottomUpChartParser,
    FeatureBottomUpLeftCornerChartParser,
    FeatureChartParser,
    FeatureEarleyChartParser,
    FeatureIncrementalBottomUpChartParser,
    FeatureIncrementalBottomUpLeftCornerChartParser,
    FeatureIncrementalChartParser,
    FeatureIncrementalTopDownChartParser,
    FeatureTopDownChartParser,
    IncrementalBottomUpChartParser,
    IncrementalBottomUpLeftCornerChartParser,
    IncrementalChartParser,
    IncrementalLeftCornerChartParser,
    IncrementalTopDownChartParser,
    InsideChartParser,
    LeftCornerChartParser,
    LongestChartParser,
    RandomChartParser,
    RecursiveDescentParser,
    ShiftReduceParser,
    TopDownChartParser,
    UnsortedChartParser,
    ViterbiParser,
)
from concord.nltk._semantics import evaluate_sents, interpret_sents, parse_sents

__all__ = [
    "BottomUpChartParser",
    "BottomUpLeftCornerChartParser",
    "BottomUpProbabilisticChartParser",
    "ChartParser",
    "EarleyChartParser",
    "FeatureBottomUpChartParser",
    "FeatureBottomUpLeftCornerChartParser",
    "FeatureChartParser",
    "FeatureEarleyChartParser",
    "FeatureIncrementalBottomUpChartParser",
    "FeatureIncrementalBottomUpLeftCornerChartParser",
    "FeatureIncrementalChartParser",
    "FeatureIncrementalTopDownChartParser",
    "FeatureTopDownChartParser",
    "IncrementalBottomUpChartParser",
    "IncrementalBottomUpLeftCornerChartParser",
    "IncrementalChartParser",
    "IncrementalLeftCornerChartParser",
    "IncrementalTopDownChartParser",
    "InsideChartParser",
    "LeftCornerChartParser",
    "LongestChartParser",
    "RandomChartParser",
    "RecursiveDescentParser",
    "ShiftReduceParser",
    "TopDownChartParser",
    "UnsortedChartParser",
    "ViterbiParser",
    "evaluate_sents",
    "generate",
    "install",
    "interpret_sents",
    "load_parser",
    "parse_sents",
    "uninstall",
]

_serve_submodules()
_top = _Mirror(_nltk)
__all__ += [name for name in _top.__all__ if name not in __all__]
__getattr__ = _top.__getattr__


def __dir__() -> list[str]:
    return sorted({*__all__, *dir(_nltk)})
