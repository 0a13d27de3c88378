"""`load_parser`."""

from __future__ import annotations

from typing import Any

from nltk.grammar import CFG, PCFG, FeatureGrammar
from nltk.parse.api import ParserI

from concord._grammar import File
from concord.nltk._files import load_grammar
from concord.nltk._parsers import STAND_INS, ChartParser, FeatureChartParser, InsideChartParser


def load_parser(
    grammar_url: File,
    trace: int = 0,
    parser: type | None = None,
    chart_class: type | None = None,
    beam_size: int = 0,
    **load_args: Any,
) -> ParserI:
    """The parser that suits a grammar file. `load_args` are those of `nltk.data.load`."""
    grammar = load_grammar(grammar_url, **load_args)
    if not isinstance(grammar, CFG):
        raise ValueError(f"{grammar_url} holds no grammar")
    default: type = FeatureChartParser if isinstance(grammar, FeatureGrammar) else ChartParser
    options: dict[str, object] = {"chart_class": chart_class} if chart_class else {}
    if isinstance(grammar, PCFG):
        default, options = InsideChartParser, {"beam_size": beam_size} if beam_size else {}
    kind = STAND_INS.get(parser, parser) if parser else default
    return kind(grammar, trace=trace, **options)
