#!/usr/bin/env python3
"""Measures `concord correct`: number errors restored, false alarms, learners' edits and time.

An error is put into edited prose by the treebank's own tags: one verb or demonstrative, drawn at
random, gets the other number. Wikipedia and other news have no tags, so there only "is", "are",
"was", "were", "has", "this", "these" and "those" are drawn. The treebanks are cut into a part that
was read and a part that was held out as in english.py, and the other sets into odd and even lines.
Time is the processor time of each sentence, in one process with one thread, without loading.
"""

import argparse
import json
import lzma
import random
import re
import statistics
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from operator import add
from pathlib import Path

from english import (
    EDITED_GENRES,
    PARTS,
    Tagged,
    as_printed,
    fifths,
    in_other_number,
    is_present,
    read_newspaper,
    read_suite,
    share,
)
from measure import DATA, ROOT

ARTICLE_SAMPLE = 1000
UNMISTAKABLE = {"is", "are", "was", "were", "has", "this", "these", "those"}

Edit = tuple[int, int, tuple[str, ...]]


@dataclass(frozen=True)
class Sentence:
    """Its words are joined as Penn's are, unless it has the space that follows each."""

    tokens: Tagged
    spaces: Sequence[str] = ()

    def text(self, changes: dict[int, str] | None = None) -> str:
        words = [(changes or {}).get(place, word) for place, (_, word) in enumerate(self.tokens)]
        return "".join(map(add, words, self.spaces)).strip() if self.spaces else as_printed(words)

    def with_number_error(self) -> str | None:
        others = (in_other_number(tag, word) for tag, word in self.tokens)
        changes = [{place: other} for place, other in enumerate(others) if other]
        return self.text(random.Random(self.text()).choice(changes)) if changes else None


class Corrector:
    """One process, which is given a line at a time so that each can be timed."""

    def __init__(self, command: Path, grammar: Path) -> None:
        self.process = subprocess.Popen(
            [command, "correct", "-g", grammar, "--format", "json", "--jobs", "1"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self.seconds: list[float] = []
        self.correct("It is loaded.")
        self.seconds.clear()

    def _clock(self) -> float:
        return int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[0]) / 1e9

    def correct(self, sentence: str) -> str:
        assert self.process.stdin and self.process.stdout
        start = self._clock()
        print(sentence, file=self.process.stdin, flush=True)
        corrected: str = json.loads(self.process.stdout.readline())["corrected"]
        self.seconds.append(self._clock() - start)
        return corrected

    def times(self) -> str:
        """Of the sentences since it was last asked."""
        seconds, self.seconds = self.seconds, []
        return f"median {statistics.median(seconds) * 1000:.0f} ms, worst {max(seconds):.2f} s"


def sentence_of_rows(block: str) -> Sentence:
    """The words of a token such as "don't" have no space between them."""
    tokens, spaces = [], []
    last_of_token, space = 0, " "
    for row in (line.split("\t") for line in block.splitlines() if re.match(r"[\d-]+\t", line)):
        if (last := int(row[0].split("-")[-1])) > last_of_token:
            last_of_token, space = last, "" if "SpaceAfter=No" in row[9] else " "
        if "-" not in row[0]:
            tokens.append((row[4], row[1]))
            spaces.append(space if last == last_of_token else "")
    return Sentence(tokens, spaces)


def read_tagged_web(path: Path) -> list[Sentence]:
    """As in english.py, but without the sentences in which the treebank marks a typo."""
    blocks = lzma.decompress(path.read_bytes()).decode().split("\n\n")
    genre = re.compile(f"^# sent_id = ({'|'.join(EDITED_GENRES)})-", flags=re.MULTILINE)
    found = (sentence_of_rows(b) for b in blocks if genre.search(b) and "Typo=Yes" not in b)
    return [each for each in found if re.fullmatch(r'[A-Z]\S*( \S+){3,}[.?!"]', each.text())]


def read_articles(path: Path, part: str) -> list[Sentence]:
    lines = path.read_text(encoding="utf-8").splitlines()[PARTS.index(part) :: 2]
    sentences = []
    for line in random.Random(0).sample(lines, min(ARTICLE_SAMPLE, len(lines))):
        words, spaces = zip(*re.findall(r"(\S+)(\s*)", line), strict=True)
        tags = ("VBZ" if word.lower() in UNMISTAKABLE else "" for word in words)
        sentences.append(Sentence(list(zip(tags, words, strict=True)), spaces))
    return sentences


def read_tagged(part: str) -> dict[str, list[Sentence]]:
    english = DATA / "english"
    web = english / ("ewt-train.conllu.xz" if part == "read" else "ewt-dev.conllu.xz")
    tagged = {
        "newspaper": list(map(Sentence, fifths(read_newspaper(DATA / "treebank"))[part])),
        "blogs and newsgroups": read_tagged_web(web),
    }
    for genre, name in (("other news", "news.txt"), ("Wikipedia", "wikipedia.txt")):
        if is_present(english / name):
            tagged[genre] = read_articles(english / name, part)
    return tagged


def edits_between(source: Sequence[str], target: Sequence[str]) -> Iterator[Edit]:
    """Neighbours that are replaced one for one are an edit each."""
    for action, i, end, j, other_end in SequenceMatcher(None, source, target, False).get_opcodes():
        if action == "replace" and end - i == other_end - j:
            yield from ((i + k, i + k + 1, (target[j + k],)) for k in range(end - i))
        elif action != "equal":
            yield i, end, tuple(target[j:other_end])


def report_errors(corrector: Corrector, genre: str, sentences: Sequence[Sentence]) -> None:
    pairs = [(wrong, each.text()) for each in sentences if (wrong := each.with_number_error())]
    restored = [corrector.correct(wrong) == right for wrong, right in pairs]
    print(f"  {genre:27}restored {share(restored)}; {corrector.times()}", flush=True)


def report_clean(corrector: Corrector, genre: str, sentences: Sequence[str]) -> None:
    changed = [corrector.correct(sentence) != sentence for sentence in sentences]
    print(f"  {genre:27}changed {share(changed)}; {corrector.times()}", flush=True)


def read_learners(folder: Path, part: str) -> list[tuple[str, ...]]:
    """Each sentence, and then its four references."""
    files = [folder / "spellchecked.src", *sorted(folder.glob("ref?"))]
    rows = list(zip(*(file.read_text().splitlines() for file in files), strict=True))
    return rows[PARTS.index(part) :: 2]


def report_learners(corrector: Corrector, rows: Sequence[tuple[str, ...]]) -> None:
    agreed = []
    for sentence, *references in rows:
        source = sentence.split()
        theirs = {edit for each in references for edit in edits_between(source, each.split())}
        ours = edits_between(source, corrector.correct(sentence).split())
        agreed += [edit in theirs for edit in ours]
    rate = f"one for every {len(rows) / len(agreed):.1f} sentences"
    print(f"  {'JFLEG':27}a reference makes {share(agreed)} edits, {rate}; {corrector.times()}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", type=Path, default=ROOT / "build" / "concord")
    parser.add_argument("--grammar", type=Path, default=ROOT / "grammars/english/english.glp")
    parser.add_argument("--part", choices=PARTS, default="held-out")
    parser.add_argument("--step", type=int, default=1, help="take only every Nth sentence of prose")
    arguments = parser.parse_args()
    english, part, step = DATA / "english", arguments.part, arguments.step
    for path in (arguments.concord, arguments.grammar, DATA / "treebank", english):
        if not path.exists():
            parser.error(f"no such file: {path}")

    corrector = Corrector(arguments.concord.resolve(), arguments.grammar)
    tagged = {genre: sentences[::step] for genre, sentences in read_tagged(part).items()}
    clean = {genre: [each.text() for each in sentences] for genre, sentences in tagged.items()}
    if is_present(suite := english / "prose-dev.suite"):
        items = fifths(read_suite(suite))[part][::step]
        clean["guides, fiction, questions"] = [item.sentence for item in items]
    print(f"number errors, {part}")
    for genre, sentences in tagged.items():
        report_errors(corrector, genre, sentences)
    print(f"clean prose, {part}")
    # A process that had seen these sentences with their errors would be too quick.
    corrector = Corrector(arguments.concord.resolve(), arguments.grammar)
    for genre, texts in clean.items():
        report_clean(corrector, genre, texts)
    if is_present(english / "jfleg-dev" / "spellchecked.src"):
        print(f"learners' sentences, {part}")
        report_learners(corrector, read_learners(english / "jfleg-dev", part))


if __name__ == "__main__":
    main()
