"""The parsers. NLTK's differ in strategy and not in their trees, so one engine serves them all."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import nltk
from nltk.grammar import CFG
from nltk.parse.api import ParserI
from nltk.tree import ProbabilisticTree, Tree

import concord
from concord import _core
from concord._errors import error_from
from concord._grammar import File
from concord.nltk._translation import GRAMMAR_TYPES, Translation


class ChartParser(ParserI):  # type: ignore[misc]
    """Takes an NLTK grammar, or the path or NLTK resource name of one.

    `max_time` is in seconds for each sentence. The options that choose how NLTK searches and what
    it prints, such as `strategy`, `chart_class` and `trace`, are accepted and do nothing.
    """

    def __init__(
        self,
        grammar: CFG | File,
        strategy: object = None,
        trace: int = 0,
        trace_chart_width: int = 50,
        use_agenda: bool = True,
        chart_class: object = None,
        max_time: float | None = None,
    ) -> None:
        self._translation = _translate(grammar)
        self._max_time = max_time

    def grammar(self) -> CFG:
        return self._translation.original

    def parse(self, tokens: Iterable[Any], tree_class: type[Tree] = Tree) -> Iterator[Tree]:
        """Each distinct tree once. An unknown word raises ValueError, as in NLTK."""
        tokens = list(tokens)
        forest = self._forest(tokens)
        if forest.count == math.inf:
            message = (
                "the sentence has infinitely many trees, since a category derives itself; "
                "parse_one gives the first"
            )
            raise error_from([(message, ("", 0, 0), "", "", True, message)], "size")
        return (self._convert(tree, tokens, tree_class) for tree in forest)

    def parse_one(self, sent: Iterable[Any], tree_class: type[Tree] = Tree) -> Tree | None:
        tokens = list(sent)
        first = next(iter(self._forest(tokens)), None)
        return None if first is None else self._convert(first, tokens, tree_class)

    def _forest(self, tokens: list[Any]) -> concord.Forest:
        spellings = self._translation.spell(tokens)
        try:
            forest = self._translation.grammar.parse(spellings, timeout=self._max_time)
        except concord.LimitError as error:
            if error.limit == "time":
                raise TimeoutError(str(error)) from error
            raise
        if forest.unknown_words:
            pairs = zip(tokens, forest.tokens, strict=True)
            missing = ", ".join(
                repr(token) for token, as_read in pairs if as_read in forest.unknown_words
            )
            raise ValueError(f"Grammar does not cover some of the input words: {missing!r}.")
        return forest

    def _convert(self, tree: concord.Tree, tokens: list[Any], tree_class: type[Tree]) -> Tree:
        label = self._translation.label
        leaves = iter(tokens)
        built: list[Any] = []
        for node in reversed(tree._native.outline()):
            if node is None:
                built.append(next(leaves))
                continue
            text, size, log_probability = node
            first = len(built) - size
            built[first:] = [self._node(tree_class, label(text), built[first:], log_probability)]
        return built[0]

    def _node(self, kind: type[Tree], label: Any, daughters: list[Any], weight: float) -> Tree:
        return kind(label, daughters)


class EarleyChartParser(ChartParser):
    pass


class FeatureChartParser(ChartParser):
    pass


class FeatureEarleyChartParser(FeatureChartParser):
    pass


class InsideChartParser(ChartParser):
    """For a PCFG: trees with their probabilities, the most probable first. It prunes nothing."""

    def __init__(
        self, grammar: CFG | File, beam_size: int = 0, trace: int = 0, max_time: float | None = None
    ) -> None:
        super().__init__(grammar, max_time=max_time)
        if self._translation.format != "pcfg":
            raise ValueError("The grammar must be probabilistic PCFG")

    def _node(self, kind: type[Tree], label: Any, daughters: list[Any], weight: float) -> Tree:
        # A product can be too small for a float, and its logarithm is not.
        return ProbabilisticTree(label, daughters, logprob=weight / math.log(2))


class ViterbiParser(InsideChartParser):
    """For a PCFG: the most probable tree alone."""

    def __init__(self, grammar: CFG | File, trace: int = 0, max_time: float | None = None) -> None:
        super().__init__(grammar, max_time=max_time)

    def parse(self, tokens: Iterable[Any], tree_class: type[Tree] = Tree) -> Iterator[Tree]:
        best = self.parse_one(tokens)
        return iter([] if best is None else [best])


def load_parser(
    grammar_url: File,
    trace: int = 0,
    parser: type | None = None,
    chart_class: object = None,
    beam_size: int = 0,
    **load_args: Any,
) -> ChartParser:
    """The parser that suits a grammar file. `load_args` are those of `nltk.data.load`."""
    translation = _load(grammar_url, **load_args)
    if translation.format != "pcfg":
        return (FeatureChartParser if translation.format == "fcfg" else ChartParser)(translation)
    if parser is not None and issubclass(parser, ViterbiParser | nltk.ViterbiParser):
        return ViterbiParser(translation)
    return InsideChartParser(translation)


def _translate(grammar: object) -> Translation:
    if isinstance(grammar, Translation):
        return grammar
    if isinstance(grammar, CFG):
        return Translation.of(grammar)
    if isinstance(grammar, str | os.PathLike):
        return _load(grammar)
    raise TypeError(f"expected an NLTK grammar or a file's name, not {type(grammar).__name__}")


def _load(
    source: File,
    format: str = "auto",
    cache: bool = True,
    verbose: bool = False,
    logic_parser: Any = None,
    fstruct_reader: Any = None,
    encoding: str | None = None,
) -> Translation:
    name = os.fspath(source)
    if format == "auto":
        format = Path(name.removesuffix(".gz")).suffix[1:]
    if format not in GRAMMAR_TYPES:
        raise ValueError(f"{name} must end in .cfg, .fcfg or .pcfg, or be given such a format")
    text = _read(name, encoding)
    if format != "fcfg" or (logic_parser is None and fstruct_reader is None):
        return Translation(name, text, format)
    grammar = nltk.grammar.FeatureGrammar.fromstring(
        text, logic_parser=logic_parser, fstruct_reader=fstruct_reader
    )
    return Translation.of(grammar, logic_parser)


def _read(name: str, encoding: str | None) -> str:
    path = Path(name.removeprefix("file:"))
    if path.suffix == ".gz" or not path.is_file():
        return str(nltk.data.load(name, format="text", cache=False, encoding=encoding))
    return path.read_text(encoding) if encoding else _core.read_text(path)
