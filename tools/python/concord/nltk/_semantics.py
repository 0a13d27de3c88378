"""The functions of `nltk.sem` that parse. A grammar is an object, or the name of a file."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import InstantiateVarsChart
from nltk.sem import Assignment, Model, root_semrep
from nltk.tree import Tree

from concord._grammar import File
from concord.nltk._loading import load_parser
from concord.nltk._parsers import FeatureChartParser


def parse_sents(
    inputs: Iterable[str], grammar: FeatureGrammar | File, trace: int = 0
) -> list[list[Tree]]:
    """The trees of each sentence, which is split at spaces. As in NLTK, only a file is traced."""
    is_object = isinstance(grammar, FeatureGrammar)
    parser = FeatureChartParser(grammar) if is_object else load_parser(grammar, trace)
    return [parser.parse_all(sentence.split()) for sentence in inputs]


def interpret_sents(
    inputs: Iterable[str], grammar: FeatureGrammar | File, semkey: str = "SEM", trace: int = 0
) -> list[list[tuple[Tree, Any]]]:
    """Each tree with its meaning."""

    def readings(trees: list[Tree]) -> list[tuple[Tree, Any]]:
        return [(tree, root_semrep(tree, semkey)) for tree in trees]

    return list(map(readings, parse_sents(inputs, grammar, trace)))


def evaluate_sents(
    inputs: Iterable[str],
    grammar: FeatureGrammar | File,
    model: Model,
    assignment: Assignment,
    trace: int = 0,
) -> list[list[tuple[Tree, Any, Any]]]:
    """Each tree with its meaning, and the value of that in the model, which is what is traced."""

    def with_value(tree: Tree, meaning: Any) -> tuple[Tree, Any, Any]:
        return tree, meaning, model.evaluate(str(meaning), assignment, trace)

    return [
        [with_value(*each) for each in readings] for readings in interpret_sents(inputs, grammar)
    ]


def parse_with_bindops(sentence: str, grammar: File | None = None, trace: int = 0) -> list[Tree]:
    """The trees for Cooper storage, in which each `@x` is a new variable."""
    file = grammar or "grammars/book_grammars/storage.fcfg"
    return list(load_parser(file, trace, chart_class=InstantiateVarsChart).parse(sentence.split()))
