#!/usr/bin/env python3
"""Measures how `--paragraphs` splits English text, against the sentences of two treebanks.

Only the ends of sentences within a paragraph count, since a blank line gives the others away. The
web text is the second half of the UD English EWT development set, in its own paragraphs. The news
is every fifth article of the Penn Treebank sample, with its punctuation closed up again.
"""

import argparse
import json
import lzma
import re
from collections.abc import Sequence
from pathlib import Path

from measure import DATA, ROOT, run_once

Paragraph = list[str]

BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}"}


def web_paragraphs(path: Path, held_out: bool) -> list[Paragraph]:
    blocks = lzma.decompress(path.read_bytes()).decode().strip().split("\n\n")
    half = len(blocks) // 2
    paragraphs: list[Paragraph] = [[]]
    for block in blocks[half:] if held_out else blocks[:half]:
        if re.search(r"^# new(par|doc)", block, re.MULTILINE):
            paragraphs.append([])
        paragraphs[-1] += re.findall(r"^# text = (.*)", block, re.MULTILINE)
    return [paragraph for paragraph in paragraphs if paragraph]


def closed_up(tree: str) -> str:
    leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", tree)
    text = " ".join(BRACKETS.get(word, word) for tag, word in leaves if tag != "-NONE-")
    text = re.sub(r" (?=[,.;:?!%)}']|n't)|(?<=[($`{]) ", "", text)
    return re.sub(r"(?<=\w\.)\.(?!\.)", "", text).replace("``", '"').replace("''", '"')


def news_paragraphs(folder: Path, held_out: bool) -> list[Paragraph]:
    return [
        [closed_up(tree) for tree in re.split(r"^\(", file.read_text(), flags=re.MULTILINE)[1:]]
        for number, file in enumerate(sorted(folder.glob("*.mrg")), 1)
        if (number % 5 == 0) == held_out
    ]


def report(name: str, concord: Path, grammar: Path, paragraphs: Sequence[Paragraph]) -> None:
    text, inner, final = "", set(), set()
    for *others, last in paragraphs:
        for sentence in others:
            text += sentence + " "
            inner.add(len(text) - 1)
        text += last + "\n\n"
        final.add(len(text) - 2)
    # With a mark for its start category, the grammar spends no time on parsing.
    options = ["--paragraphs", "--start", "stop", "--format", "json", "--jobs", "1"]
    output = run_once([concord, "parse", "-g", grammar, *options], text).output
    found = {json.loads(line)["end"] for line in output.split("\n") if line} - final
    right = len(found & inner)
    print(f"{name}: precision {right / len(found):.1%}, recall {right / len(inner):.1%}", end=" ")
    print(f"of {len(inner)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", type=Path, default=ROOT / "build" / "concord")
    parser.add_argument("--grammar", type=Path, default=ROOT / "grammars/english/english.glp")
    parser.add_argument("--read", action="store_true", help="measure the other parts of the data")
    arguments = parser.parse_args()
    held_out = not arguments.read
    for name, paragraphs in [
        ("news", news_paragraphs(DATA / "treebank", held_out)),
        ("web", web_paragraphs(DATA / "english" / "ewt-dev.conllu.xz", held_out)),
    ]:
        report(name, arguments.concord, arguments.grammar, paragraphs)


if __name__ == "__main__":
    main()
