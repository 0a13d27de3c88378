"""Parsers that stand in for NLTK's: they take its grammars, and give its trees.

>>> from concord.nltk import load_parser  # in place of: from nltk import load_parser
"""

from importlib.util import find_spec

if find_spec("nltk") is None:
    raise ModuleNotFoundError("concord.nltk needs NLTK: pip install nltk", name="nltk")

from concord.nltk._parsers import (
    ChartParser,
    EarleyChartParser,
    FeatureChartParser,
    FeatureEarleyChartParser,
    InsideChartParser,
    ViterbiParser,
    load_parser,
)

__all__ = [
    "ChartParser",
    "EarleyChartParser",
    "FeatureChartParser",
    "FeatureEarleyChartParser",
    "InsideChartParser",
    "ViterbiParser",
    "load_parser",
]
