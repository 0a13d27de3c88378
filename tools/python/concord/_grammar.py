"""Grammars: loading them, all that is asked of them, and the forests that they give."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, cast, overload

from concord import _core
from concord._correct import CorrectedText, corrected_text_from
from concord._errors import Diagnostic, Error, Location, diagnostic_from
from concord._lattice import Lattice
from concord._packed_forest import PackedForest
from concord._pairs import Amount, MinimalPair, Names, bounds_of, pairs_from, texts_of
from concord._parsers import Options, Parsers, Sentence, Tools, as_sentence, as_text, processors
from concord._recipe import Recipe
from concord._reports import (
    Continuations,
    Explanation,
    Finding,
    LexicalEntry,
    Paradigm,
    TextSentence,
    continuations_from,
    explanation_from,
    paradigm_from,
)
from concord._robust import RepairedSentence, Repairs, RobustParsers, repairs_from
from concord._term import Notation, Term, register_types, term_of
from concord._tree import Tree
from concord._types import Types

File = str | os.PathLike[str]
Text = str | Iterable[str] | Lattice


class Grammar:
    """A grammar with its lexicons. It is immutable, and safe to share between threads.

    Make one with `load`, `from_string` or `concord.english`. They raise `Error` with every fault
    that they find, and take these options:

    - `lexicons`: further words, as grammar files or as tables in TSV or CSV;
    - `start`: the start category, in place of the grammar's own;
    - `wordnet`: the folder of a WordNet database, in place of the one that is installed;
    - `notation`: "gulp" or "prolog", to settle how a file in Prolog's syntax is read;
    - `encoding`: that of files which are not in Unicode, in place of Windows-1252;
    - `weights`: a file from `concord train` in place of the grammar's own, or "" for none.
    """

    def __init__(self, recipe: Recipe) -> None:
        if not isinstance(recipe, Recipe):
            raise TypeError("make a grammar with Grammar.load or Grammar.from_string")
        self._native = recipe.load()
        self._origin = recipe
        self._parsers = Parsers(self._native)
        self._robust_parsers = RobustParsers(self._native)
        self._correctors = Tools(self._native, _core.Corrector)
        if self.types:
            register_types(self)

    @staticmethod
    def load(
        path: File,
        *more: File,
        lexicons: File | Iterable[File] = (),
        start: str = "",
        wordnet: File = "",
        notation: str = "",
        encoding: str = "",
        weights: File | None = None,
    ) -> Grammar:
        """Reads GULP (`.glp`), Prolog (`.pl`), NLTK's notation (`.cfg`, `.fcfg`, `.pcfg`), or TDL
        by way of its ACE configuration (`.tdl`)."""
        return Grammar(
            _recipe((path, *more), None, lexicons, start, wordnet, notation, encoding, weights)
        )

    @staticmethod
    def from_string(
        text: str,
        *,
        lexicons: File | Iterable[File] = (),
        start: str = "",
        wordnet: File = "",
        notation: str = "",
        encoding: str = "",
        weights: File | None = None,
    ) -> Grammar:
        """The text decides the notation. Included files are relative to the current folder."""
        return Grammar(
            _recipe((), as_text(text), lexicons, start, wordnet, notation, encoding, weights)
        )

    @property
    def notation(self) -> Notation:
        return cast(Notation, self._native.notation().name)

    @property
    def start(self) -> Term:
        return Term._of(self._native.start())

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """What loading found doubtful, but not wrong."""
        return tuple(map(diagnostic_from, self._native.warnings()))

    @property
    def types(self) -> Types:
        """A mapping from names to types. It is empty if the grammar has none."""
        return Types(self._native, self)

    def term(self, text: str) -> Term:
        """Reads a term in the grammar's notation, and makes it well formed by its types."""
        return Term._of(_core.read_term(self._native, as_text(text)))

    def label(self, category: Term | str) -> str | None:
        """The short label that the grammar gives to a category, such as "NP"."""
        return _core.label_of(self._native, term_of(self, category)._native) or None

    def parse(
        self,
        sentence: Text,
        *,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Forest:
        """Splits a `str` as the command does, takes a list of words as it is, and parses all the
        paths of a `Lattice` at once.

        An unknown word gives an empty forest. Running out of `timeout` seconds or `max_memory`
        bytes raises `LimitError`.
        """
        given = as_sentence(sentence)
        options = Options(exact_tokens, timeout, max_memory).checked()
        return Forest(self, given, options, self._parsers.parse(given, options))

    @overload
    def parse_many(
        self,
        sentences: Iterable[Text],
        *,
        jobs: int | None = ...,
        return_exceptions: Literal[False] = ...,
        exact_tokens: bool = ...,
        timeout: float | None = ...,
        max_memory: int | None = ...,
    ) -> Iterator[Forest]: ...

    @overload
    def parse_many(
        self,
        sentences: Iterable[Text],
        *,
        jobs: int | None = ...,
        return_exceptions: bool,
        exact_tokens: bool = ...,
        timeout: float | None = ...,
        max_memory: int | None = ...,
    ) -> Iterator[Forest | Error]: ...

    def parse_many(
        self,
        sentences: Iterable[Text],
        *,
        jobs: int | None = None,
        return_exceptions: bool = False,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Iterator[Forest | Error]:
        """Parses on `jobs` threads, by default one for each processor, and yields in order.

        The limits are for each sentence. With `return_exceptions`, one that meets a limit yields
        its `LimitError`, and the rest go on.
        """
        if isinstance(sentences, str):
            raise TypeError("parse_many takes many sentences; for one, use parse")
        if jobs is not None and jobs < 1:
            raise ValueError(f"jobs must be positive, not {jobs!r}")
        options = Options(exact_tokens, timeout, max_memory).checked()
        outcomes = self._parsers.parse_many(
            map(as_sentence, sentences), options, jobs or processors()
        )

        def forests() -> Iterator[Forest | Error]:
            with closing(outcomes):
                for sentence, outcome in outcomes:
                    if not isinstance(outcome, Error):
                        yield Forest(self, sentence, options, outcome)
                    elif return_exceptions:
                        yield outcome
                    else:
                        raise outcome

        return forests()

    def parse_robustly(
        self,
        sentence: str,
        *,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> RobustParse:
        """Gives a tree even where there is no parse, and says what that needed."""
        options = Options(exact_tokens, timeout, max_memory).checked()
        strict, repaired, details, text = self._robust_parsers.parse(as_text(sentence), options)
        forest = Forest(self, sentence, options, strict)
        tree = (
            next(iter(forest), None)
            if repaired is None
            else Tree(RepairedSentence(self, sentence, options), 0, (), repaired)
        )
        return RobustParse(forest, tree, repairs_from(details, text))

    def explain(
        self,
        sentence: str,
        *,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Explanation:
        """Why the sentence has no parse, or why it has several."""
        control = _core.Control(*Options(exact_tokens, timeout, max_memory).checked())
        return explanation_from(_core.explain(self._native, as_text(sentence), control))

    def correct(
        self,
        text: str,
        *,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> CorrectedText:
        """The corrections that it is sure of, in a sentence or in running text."""
        options = Options(exact_tokens, timeout, max_memory).checked()
        given = as_text(text)
        return corrected_text_from(*self._correctors.use(options, lambda each: each.correct(given)))

    def check(self) -> list[Finding]:
        """What is probably a mistake, in the order of the files and their lines."""
        return [
            Finding(kind, diagnostic_from(diagnostic), text)
            for kind, diagnostic, text in _core.check(self._native)
        ]

    def generate(
        self,
        *,
        seed: int | None = None,
        min_length: int = 1,
        max_length: int = 12,
        draw: Literal["counts", "rules", "exact"] = "counts",
        pattern: str = "",
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Iterator[list[str]]:
        """Sentences that parse, as tokens: each once and the shortest first, or with a `seed` at
        random and without end. A `pattern` has a `_` for each word to fill in."""
        ways = ["counts", "rules", "exact"]
        if draw not in ways:
            raise ValueError(f"draw must be one of {ways}, but is {draw!r}")
        if not 0 <= min_length <= max_length:
            raise ValueError(f"no length lies from {min_length} to {max_length}")
        control = _core.Control(*Options(False, timeout, max_memory).checked())
        bits = None if seed is None else seed % 2**64
        generator = _core.Generator(
            self._native, bits, min_length, max_length, ways.index(draw), as_text(pattern), control
        )
        # A Python generator cannot be entered by two threads at once, which the native one needs.
        return (tokens for tokens in iter(generator.next, None))

    def pairs(
        self,
        sentences: Names | None = None,
        *,
        feature: str = "",
        change: Names = (),
        constructions: Names = (),
        across: Names = (),
        distance: Amount = None,
        nouns: Amount = None,
        attractors: Amount = None,
        noun_categories: Names = (),
        words: Names = (),
        seed: int = 0,
        min_length: int = 1,
        max_length: int | None = None,
        per_sentence: int = 1,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Iterator[MinimalPair]:
        """Minimal pairs from the sentences, or else from random ones while new pairs turn up."""
        options = {
            "feature": as_text(feature),
            "change": texts_of(change),
            "constructions": texts_of(constructions),
            "across": texts_of(across),
            "distance": bounds_of("distance", distance),
            "nouns": bounds_of("nouns", nouns),
            "attractors": bounds_of("attractors", attractors),
            "noun_categories": texts_of(noun_categories),
            "words": texts_of(words),
            "seed": seed % 2**64,
            "min_length": min_length,
            "max_length": max_length,
        }
        control = _core.Control(*Options(False, timeout, max_memory).checked())
        return pairs_from(self._native, options, control, sentences, per_sentence)

    def next(
        self,
        prefix: str = "",
        *,
        starting_with: str = "",
        max_words: int = 1000,
        exact_tokens: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Continuations:
        """The words and categories that can follow the beginning of a sentence."""
        if max_words < 0:
            raise ValueError(f"max_words must not be negative, but is {max_words}")
        control = _core.Control(*Options(exact_tokens, timeout, max_memory).checked())
        texts = as_text(prefix), as_text(starting_with)
        return continuations_from(_core.continuations(self._native, *texts, max_words, control))

    def lookup(self, word: str) -> list[LexicalEntry]:
        """Every entry for a word, in the order of the files."""
        return [
            LexicalEntry(spelling, Term._of(category), Location(*location), weight)
            for spelling, category, location, weight in _core.lookup(self._native, as_text(word))
        ]

    def split_sentences(self, text: str) -> list[TextSentence]:
        """The sentences of running text. The abbreviations are those among the grammar's words."""
        return [TextSentence(*each) for each in _core.split_sentences(self._native, as_text(text))]

    def divide(self, word: str) -> list[tuple[str, ...]]:
        """Every way to divide a written word into morphemes, whether or not the rules allow it."""
        return [tuple(division) for division in _core.divide(self._native, as_text(word))]

    def paradigm(
        self,
        stem: str,
        *,
        category: str = "",
        max_length: int = 10,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> Paradigm:
        """The words of up to `max_length` morphemes that a stem can be made into. They are of the
        category with this name, or else of the one that has the most."""
        if max_length < 1:
            raise ValueError(f"max_length must be positive, not {max_length!r}")
        control = _core.Control(*Options(False, timeout, max_memory).checked())
        names = as_text(stem), as_text(category)
        return paradigm_from(_core.paradigm(self._native, *names, max_length, control))

    @cached_property
    def _whole_recipe(self) -> Recipe:
        return self._origin.with_files_of(self._native)

    def __eq__(self, other: object) -> bool:
        """Whether both were loaded from the same files and text, with the same options."""
        if not isinstance(other, Grammar):
            return NotImplemented
        return self._whole_recipe == other._whole_recipe

    def __hash__(self) -> int:
        return hash(self._whole_recipe)

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._whole_recipe,)

    def __repr__(self) -> str:
        default = "English" if self._origin.text is None else "from a string"
        return f"<Grammar {', '.join(self._origin.paths) or default}>"


class Forest(PackedForest):
    """Iterate over it for its trees, which are made one at a time: the most probable first, then
    those with fewer nodes. It is true if there is a parse. `Grammar.parse` makes one.

    It pickles as its grammar, its sentence and a summary. The copy answers from the summary, and
    parses the sentence again only when it is asked for a tree.
    """

    def __init__(
        self, grammar: Grammar, sentence: Sentence, options: Options, native: _core.Forest
    ) -> None:
        self._grammar = grammar
        self._sentence = sentence
        self._options = options
        self._native = native

    @cached_property
    def _native(self) -> _core.Forest:
        return self._grammar._parsers.parse(self._sentence, self._options._replace(timeout=None))

    @property
    def grammar(self) -> Grammar:
        return self._grammar

    def __getstate__(self) -> dict[str, object]:
        summary = ("count", "tokens", "unknown_words", "statistics")
        kept = ("_grammar", "_sentence", "_options", *summary)
        return {name: getattr(self, name) for name in kept}


@dataclass(frozen=True)
class RobustParse:
    forest: Forest
    """The strict parse."""
    tree: Tree | None
    """Its first tree, or else a repaired one. There is none only for a blank sentence."""
    repairs: Repairs


def english(
    *,
    lexicons: File | Iterable[File] = (),
    start: str = "",
    wordnet: File = "",
    encoding: str = "",
    weights: File | None = None,
) -> Grammar:
    """The bundled grammar of English. The options are those of `Grammar`."""
    recipe = _recipe((), None, lexicons, start, wordnet, "", encoding, weights)
    return Grammar(recipe) if recipe.lexicons or recipe.weights else _restore(recipe)


def _recipe(
    paths: Iterable[File],
    text: str | None,
    lexicons: File | Iterable[File],
    start: str,
    wordnet: File,
    notation: str,
    encoding: str,
    weights: File | None,
) -> Recipe:
    if notation not in ("", "gulp", "prolog"):
        raise ValueError(f'notation must be "gulp" or "prolog", not {notation!r}')
    if isinstance(lexicons, str | os.PathLike):
        lexicons = [lexicons]
    # WordNet is opened when it is first needed, and the current folder may have changed by then.
    folder = os.path.abspath(wordnet) if wordnet else ""
    return Recipe(
        _names(paths),
        text,
        _names(lexicons),
        start,
        folder,
        notation=notation,
        encoding=encoding,
        weights=None if weights is None else os.fspath(weights),
    )


def _names(files: Iterable[File]) -> tuple[str, ...]:
    return tuple(os.fspath(file) for file in files)


@lru_cache(maxsize=8)
def _restore(recipe: Recipe) -> Grammar:
    """A process that is sent a grammar with every task loads it once, and keeps its parsers."""
    return Grammar(recipe)
