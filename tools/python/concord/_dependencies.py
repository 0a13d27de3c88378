"""Dependency trees: plain values, which need neither their forest nor their grammar."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from concord import _core


class Word(NamedTuple):
    """A line of CoNLL-U. The words are numbered from 1, and the head of the root is 0."""

    id: int
    form: str
    lemma: str
    tag: str
    category: str
    features: dict[str, str]
    head: int
    relation: str
    space_after: bool


class MultiwordToken(NamedTuple):
    """The words from `first` to `last`, which are written as one."""

    first: int
    last: int
    form: str


@dataclass(frozen=True)
class Dependencies:
    """Iterate over it for its words. `Tree.dependencies` makes one."""

    text: str
    words: tuple[Word, ...]
    multiword_tokens: tuple[MultiwordToken, ...]

    def head_of(self, word: Word) -> Word | None:
        return self.words[word.head - 1] if word.head else None

    def dependents_of(self, word: Word) -> tuple[Word, ...]:
        return tuple(other for other in self.words if other.head == word.id)

    def render(self, format: Literal["conllu", "json", "svg"] = "conllu", *, id: str = "") -> str:
        """As `concord parse --dependencies` prints it. `id` is CoNLL-U's `sent_id`."""
        words = [
            (
                w.form,
                w.lemma,
                w.tag,
                w.category,
                _joined(w.features),
                w.head,
                w.relation,
                w.space_after,
            )
            for w in self.words
        ]
        record = self.text, words, self.multiword_tokens
        if format == "conllu":
            return _core.dependencies_as_conllu(record, id)
        if format == "json":
            return _core.dependencies_as_json(record)
        if format == "svg":
            return _core.dependencies_as_svg(record)
        raise ValueError(f"the format must be one of conllu, json, svg, not {format!r}")

    def _repr_svg_(self) -> str:
        return self.render("svg")

    def __iter__(self) -> Iterator[Word]:
        return iter(self.words)

    def __len__(self) -> int:
        return len(self.words)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<Dependencies of {self.text}>"


def dependencies_of(tree: _core.Tree) -> Dependencies:
    text, records, tokens = _core.dependencies(tree)
    words = (
        Word(number, form, lemma, tag, category, _split(features), head, relation, space)
        for number, (form, lemma, tag, category, features, head, relation, space) in enumerate(
            records, 1
        )
    )
    return Dependencies(text, tuple(words), tuple(MultiwordToken(*token) for token in tokens))


def _split(features: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in features.split("|") if pair)


def _joined(features: dict[str, str]) -> str:
    return "|".join(f"{name}={value}" for name, value in features.items())
