#!/usr/bin/env python3
"""Measures `concord correct`: number errors restored, false alarms, learners' edits and time.

An error is put into edited prose by the treebank's own tags: one verb or demonstrative, drawn at
random, gets the other number. The prose is cut into a part that was read and a part that was held
out as in english.py, and JFLEG into its odd and even lines. Time is the processor time of each
sentence, in one process with one thread, without loading.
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
from pathlib import Path

from english import EDITED_GENRES, PARTS, as_printed, fifths, is_present, read_suite, share
from measure import DATA, ROOT

SINGULARS = {"is": "are", "was": "were", "has": "have", "does": "do"}
DEMONSTRATIVES = {"this": "these", "that": "those", "these": "this", "those": "that"}

Edit = tuple[int, int, tuple[str, ...]]


@dataclass(frozen=True)
class Tagged:
    """Words with Penn's tags, and if they are not to be joined as Penn's are, their spaces."""

    words: tuple[str, ...]
    tags: tuple[str, ...]
    spaces: tuple[str, ...] = ()

    def text(self, words: Sequence[str] = ()) -> str:
        if not self.spaces:
            return as_printed(words or self.words)
        return "".join(map(str.__add__, words or self.words, self.spaces)).strip()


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


def read_tagged_newspaper(treebank: Path) -> list[Tagged]:
    sentences = []
    for file in sorted(treebank.glob("*.mrg")):
        for tree in re.split(r"^\(", file.read_text(), flags=re.MULTILINE):
            leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", tree)
            if kept := [(word, tag) for tag, word in leaves if tag != "-NONE-"]:
                sentences.append(Tagged(*zip(*kept, strict=True)))
    return sentences


def tagged_rows(block: str) -> Tagged:
    """The words of a token such as "don't" have no space between them."""
    words, tags, spaces = [], [], []
    last_of_token, space = 0, " "
    for row in (line.split("\t") for line in block.splitlines() if re.match(r"[\d-]+\t", line)):
        if int(row[0].split("-")[-1]) > last_of_token:
            last_of_token = int(row[0].split("-")[-1])
            space = "" if "SpaceAfter=No" in row[9] else " "
        if "-" not in row[0]:
            words.append(row[1])
            tags.append(row[4])
            spaces.append(space if int(row[0]) == last_of_token else "")
    return Tagged(tuple(words), tuple(tags), tuple(spaces))


def read_tagged_web(path: Path) -> list[Tagged]:
    """As in english.py, but without the sentences in which the treebank marks a typo."""
    blocks = lzma.decompress(path.read_bytes()).decode().split("\n\n")
    genre = re.compile(f"^# sent_id = ({'|'.join(EDITED_GENRES)})-", flags=re.MULTILINE)
    found = [tagged_rows(each) for each in blocks if genre.search(each) and "Typo=Yes" not in each]
    return [each for each in found if re.fullmatch(r'[A-Z]\S*( \S+){3,}[.?!"]', each.text())]


def other_number(word: str, tag: str) -> str | None:
    plurals = {plural: singular for singular, plural in SINGULARS.items()} | {"am": "is"}
    if tag == "DT":
        return DEMONSTRATIVES.get(word)
    if tag not in ("VBZ", "VBP", "VBD") or not word.isalpha():
        return None
    if word in SINGULARS or word in plurals:
        return SINGULARS.get(word) or plurals[word]
    if tag == "VBZ":
        stem = re.sub(r"(?<=..)ies$", "ys", word)
        return re.sub(r"(?<=ss|sh|ch|zz|go|do|to|ho)es$|(?<=x)es$|(?<=focus)es$|s$", "", stem)
    if tag == "VBP":
        ending = "es" if re.search(r"(s|sh|ch|x|z|o|[^aeiou]y)$", word) else "s"
        return re.sub(r"(?<=[^aeiou])y$", "i", word) + ending
    return None


def with_number_error(sentence: Tagged) -> str | None:
    choices = [
        (place, other)
        for place, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True))
        if (other := other_number(word.lower(), tag)) and not word.isupper()
    ]
    if not choices:
        return None
    place, other = random.Random(sentence.text()).choice(choices)
    words = list(sentence.words)
    words[place] = other.capitalize() if words[place][0].isupper() else other
    return sentence.text(words)


def edits_between(source: Sequence[str], target: Sequence[str]) -> Iterator[Edit]:
    """Neighbours that are replaced one for one are an edit each."""
    for action, i, end, j, other_end in SequenceMatcher(None, source, target, False).get_opcodes():
        if action == "replace" and end - i == other_end - j:
            yield from ((i + k, i + k + 1, (target[j + k],)) for k in range(end - i))
        elif action != "equal":
            yield i, end, tuple(target[j:other_end])


def report_errors(corrector: Corrector, genre: str, sentences: Sequence[Tagged]) -> None:
    pairs = [(wrong, each.text()) for each in sentences if (wrong := with_number_error(each))]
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
    web = english / ("ewt-train.conllu.xz" if part == "read" else "ewt-dev.conllu.xz")
    for path in (arguments.concord, arguments.grammar, DATA / "treebank", web):
        if not path.exists():
            parser.error(f"no such file: {path}")

    corrector = Corrector(arguments.concord.resolve(), arguments.grammar)
    tagged = {
        "newspaper": fifths(read_tagged_newspaper(DATA / "treebank"))[part][::step],
        "blogs and newsgroups": read_tagged_web(web)[::step],
    }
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
