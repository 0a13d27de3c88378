#!/usr/bin/env python3
"""Measures the English grammar: accuracy on BLiMP and CSLI, ambiguity, and speed.

A BLiMP pair is right only if its good sentence parses and its bad one does not. BLiMP is cut in
two, a part that was read while the grammar was written and a part that was not. The two share their
templates and nearly all their words, so the second says little about other text. Speed is processor
time, as a ratio to Link Grammar (Debian's python3-link-grammar) on the same sentences in the same
run. Run it with the system's python3, which has that package.
"""

import argparse
import json
import re
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import DATA, ROOT, Run, run_once

PARTS = ("read", "held-out")


@dataclass(frozen=True)
class Pair:
    paradigm: str
    phenomenon: str
    good: str
    bad: str


@dataclass(frozen=True)
class Item:
    sentence: str
    grammatical: bool


@dataclass(frozen=True)
class Concord:
    command: Path
    grammar: Path

    def run(self, sentences: Sequence[str]) -> Run:
        """One process with one thread, loading included."""
        options = ["--format", "count", "--jobs", "1"]
        text = "".join(f"{sentence}\n" for sentence in sentences)
        return run_once([self.command, "parse", "-g", self.grammar, *options], text)

    def count(self, sentences: Sequence[str]) -> list[int]:
        counts = self.run(sentences).output.split()
        if len(counts) != len(sentences) or not all(count.isdigit() for count in counts):
            sys.exit("concord did not give a finite count for each sentence")
        return [int(count) for count in counts]

    def seconds(self, sentences: Sequence[str]) -> float:
        return self.run(sentences).cpu_seconds


def read_blimp(path: Path) -> dict[str, list[Pair]]:
    """The first half of each paradigm was read; the second was held out."""
    paradigms: dict[str, list[Pair]] = defaultdict(list)
    for line in filter(str.strip, path.read_text(encoding="utf-8-sig").splitlines()):
        row = json.loads(line)
        pair = Pair(row["UID"], row["linguistics_term"], row["sentence_good"], row["sentence_bad"])
        paradigms[pair.paradigm].append(pair)
    return {
        "read": [pair for pairs in paradigms.values() for pair in pairs[: len(pairs) // 2]],
        "held-out": [pair for pairs in paradigms.values() for pair in pairs[len(pairs) // 2 :]],
    }


def read_csli(path: Path) -> list[Item]:
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    return [
        Item(line.removeprefix("*"), not line.startswith("*"))
        for line in lines
        if line.strip() and not line.startswith("#")
    ]


def share(outcomes: Sequence[bool]) -> str:
    return f"{sum(outcomes) / len(outcomes):.1%} of {len(outcomes)}"


def ambiguity(counts: Sequence[int]) -> str:
    parsed = [count for count in counts if count > 0]
    return f"median {statistics.median(parsed):g}, {parsed.count(1) / len(parsed):.0%} have one"


def report_blimp(concord: Concord, pairs: Sequence[Pair], by_paradigm: bool) -> None:
    good = concord.count([pair.good for pair in pairs])
    bad = concord.count([pair.bad for pair in pairs])
    right = [g > 0 and b == 0 for g, b in zip(good, bad, strict=True)]
    agreement = [r for r, p in zip(right, pairs, strict=True) if p.phenomenon.endswith("agreement")]
    print(f"  agreement pairs right        {share(agreement)}")
    print(f"  pairs right                  {share(right)}")
    print(f"  good sentences parsed        {share([count > 0 for count in good])}")
    print(f"  parses                       {ambiguity(good)}")
    if by_paradigm:
        for paradigm in sorted({pair.paradigm for pair in pairs}):
            outcomes = [r for r, p in zip(right, pairs, strict=True) if p.paradigm == paradigm]
            print(f"    {share(outcomes):>14}  {paradigm}")


def report_csli(concord: Concord, items: Sequence[Item]) -> None:
    good = concord.count([item.sentence for item in items if item.grammatical])
    bad = concord.count([item.sentence for item in items if not item.grammatical])
    print(f"  grammatical parsed           {share([count > 0 for count in good])}")
    print(f"  ungrammatical parsed         {share([count > 0 for count in bad])}")
    print(f"  parses                       {ambiguity(good)}")


def report_newspaper(concord: Concord, treebank: Path) -> None:
    """The treebank's sentences of 4 to 15 tokens, without their empty elements."""
    sentences = []
    for file in sorted(treebank.glob("*.mrg")):
        for tree in re.split(r"^\(", file.read_text(), flags=re.MULTILINE):
            leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", tree)
            words = [word for tag, word in leaves if tag != "-NONE-"]
            if 4 <= len(words) <= 15:
                sentences.append(" ".join(words))
    print(f"short newspaper sentences parsed  {share([n > 0 for n in concord.count(sentences)])}")


def link_grammar_seconds(sentences: Sequence[str]) -> float:
    """Processor time to accept or refuse each sentence, without loading or a search for repairs."""
    try:
        import linkgrammar
    except ImportError:
        sys.exit("install python3-link-grammar to measure speed, or pass --no-speed")
    dictionary = linkgrammar.Dictionary("en")
    options = linkgrammar.ParseOptions(verbosity=0, max_null_count=0, spell_guess=False)
    start = time.process_time()
    for sentence in sentences:
        linkgrammar.Sentence(sentence, dictionary, options).parse()
    return time.process_time() - start


def report_speed(concord: Concord, pairs: Sequence[Pair]) -> None:
    sentences = [sentence for pair in pairs for sentence in (pair.good, pair.bad)]
    ours, theirs = concord.seconds(sentences), link_grammar_seconds(sentences)
    single = statistics.median(concord.seconds(["The dogs chase a cat."]) for _ in range(11))
    print(f"speed, on {len(sentences)} BLiMP sentences")
    print(f"  Concord                      {len(sentences) / ours:.0f} a second")
    print(f"  Link Grammar                 {len(sentences) / theirs:.0f} a second")
    print(f"  ratio                        {theirs / ours:.1f}")
    print(f"  one sentence, whole process  {single * 1000:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", type=Path, default=ROOT / "build" / "concord")
    parser.add_argument("--grammar", type=Path, default=ROOT / "grammars/english/english.glp")
    parser.add_argument("--blimp", type=Path, default=DATA / "english" / "blimp-dev.jsonl")
    parser.add_argument("--csli", type=Path, default=DATA / "english" / "csli-dev.suite")
    parser.add_argument("--part", choices=PARTS, help="measure one part of BLiMP alone")
    parser.add_argument("--paradigms", action="store_true", help="show each BLiMP paradigm")
    parser.add_argument("--no-speed", action="store_true", help="measure accuracy alone")
    arguments = parser.parse_args()
    for path in (arguments.concord, arguments.grammar, arguments.blimp, arguments.csli):
        if not path.is_file():
            parser.error(f"no such file: {path}")

    concord = Concord(arguments.concord.resolve(), arguments.grammar)
    blimp, csli = read_blimp(arguments.blimp), read_csli(arguments.csli)
    parts = [arguments.part] if arguments.part else PARTS
    for part in parts:
        print(f"BLiMP, {part}")
        report_blimp(concord, blimp[part], arguments.paradigms)
    print("CSLI")
    report_csli(concord, csli)
    report_newspaper(concord, DATA / "treebank")
    if not arguments.no_speed:
        report_speed(concord, [pair for part in parts for pair in blimp[part]])


if __name__ == "__main__":
    main()
