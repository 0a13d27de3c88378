#!/usr/bin/env python3
"""Measures the English grammar: coverage of prose, judgements, ambiguity and speed.

Each set is cut in two, a part that was read while the grammar was written and a part that was held
out. A BLiMP pair is right only if its good sentence parses and its bad one does not. Speed is
processor time, as a ratio to Link Grammar (Debian's python3-link-grammar) on the same sentences in
the same run. Run it with the system's python3, which has that package.
"""

import argparse
import json
import lzma
import math
import random
import re
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from measure import DATA, ROOT, Run, run_once

PARTS = ("read", "held-out")
SPEED_STEP = 4  # Link Grammar is slow, so speed is measured on every fourth sentence.
ARTICLE_SAMPLE = 500
EDITED_GENRES = ("weblog", "newsgroup")
TREEBANK_MARKS = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "(", "-RCB-": ")", "``": '"', "''": '"'}
PLURALS = {
    "is": "are",
    "was": "were",
    "has": "have",
    "does": "do",
    "this": "these",
    "that": "those",
}
OTHER_NUMBER = PLURALS | {plural: singular for singular, plural in PLURALS.items()}

T = TypeVar("T")
Tagged = list[tuple[str, str]]
"""A sentence, as the tag and the text of each token."""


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

    def run(self, sentences: Sequence[str], shown: str = "count") -> Run:
        """One process with one thread, loading included."""
        options = ["--format", shown, "--max-trees", "1", "--jobs", "1"]
        text = "".join(f"{sentence}\n" for sentence in sentences)
        return run_once([self.command, "parse", "-g", self.grammar, *options], text)

    def count(self, sentences: Sequence[str]) -> list[int]:
        counts = self.run(sentences).output.split()
        if len(counts) != len(sentences) or not all(count.isdigit() for count in counts):
            sys.exit("concord did not give a finite count for each sentence")
        return [int(count) for count in counts]

    def seconds(self, sentences: Sequence[str]) -> float:
        """The time to find the first tree of each."""
        return self.run(sentences, "brackets").cpu_seconds


def fifths(items: Sequence[T]) -> dict[str, list[T]]:
    """Every fifth item is held out."""
    return {
        "read": [item for number, item in enumerate(items, 1) if number % 5],
        "held-out": list(items[4::5]),
    }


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


def read_suite(path: Path) -> list[Item]:
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    return [
        Item(line.removeprefix("*"), not line.startswith("*"))
        for line in lines
        if line.strip() and not line.startswith("#")
    ]


def read_cola(path: Path) -> list[Item]:
    rows = (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())
    return [Item(sentence, label == "1") for _, label, _, sentence in rows]


def as_printed(tokens: Sequence[str]) -> str:
    """The treebank's tokens, joined as the newspaper had them."""
    text = " ".join(tokens).replace("\\/", "/").replace("\\*", "*")
    text = re.sub(r" (n't|'s|'re|'ve|'ll|'d|'m|'|''|[,.;:?!%]|-R[RC]B-)(?= |$)", r"\1", text)
    text = re.sub(r"(``|`|\$|-L[RC]B-) ", r"\1", text)
    for token, mark in TREEBANK_MARKS.items():
        text = text.replace(token, mark)
    return re.sub(r"(?<!\.)\.\.(?!\.)", ".", text)


def read_newspaper(treebank: Path) -> list[Tagged]:
    sentences = []
    for file in sorted(treebank.glob("*.mrg")):
        for tree in re.split(r"^\(", file.read_text(), flags=re.MULTILINE):
            leaves = re.findall(r"\(([^\s()]+) ([^\s()]+)\)", tree)
            if tokens := [(tag, word) for tag, word in leaves if tag != "-NONE-"]:
                sentences.append(tokens)
    return sentences


def in_other_number(tag: str, word: str) -> str | None:
    """For a finite verb or a demonstrative."""
    if tag in ("VBZ", "VBP", "VBD", "DT") and (other := OTHER_NUMBER.get(word.lower())):
        return other.capitalize() if word[0].isupper() else other
    if not (word.isalpha() and word.islower()) or word == "am":
        return None
    if tag == "VBZ":
        return re.sub(r"(?:(?<=ss|sh|ch)e|(?<=[xo])e)?s$", "", re.sub(r"(?<=..)ies$", "ys", word))
    if tag == "VBP":
        return re.sub(r"(s|sh|ch|x|o)$", r"\1e", re.sub(r"(?<=[^aeiou])y$", "ie", word)) + "s"
    return None


def with_wrong_number(sentence: Tagged, chooser: random.Random) -> str | None:
    words = [word for _, word in sentence]
    changes = [(at, new) for at, token in enumerate(sentence) if (new := in_other_number(*token))]
    if not changes:
        return None
    at, new = chooser.choice(changes)
    return as_printed([*words[:at], new, *words[at + 1 :]])


def printed(sentences: Sequence[Tagged]) -> list[str]:
    return [as_printed([word for _, word in sentence]) for sentence in sentences]


def read_web(path: Path) -> list[str]:
    """EWT's blogs and newsgroups: what has a capital, four words or more, and a final mark."""
    text = lzma.decompress(path.read_bytes()).decode()
    found = re.findall(r"^# sent_id = (\w+)-.*\n(?:#.*\n)*?# text = (.*)", text, flags=re.MULTILINE)
    return [
        sentence
        for genre, sentence in found
        if genre in EDITED_GENRES
        and sentence[0].isupper()
        and sentence[-1] in '.?!"'
        and len(sentence.split()) > 3
    ]


def is_present(path: Path) -> bool:
    """For the sets that no test needs, and so may not have been laid out."""
    if not path.is_file():
        print(f"left out, since there is no such file: {path}", file=sys.stderr)
    return path.is_file()


def read_prose() -> dict[str, dict[str, list[str]]]:
    english = DATA / "english"
    prose = {
        "newspaper": fifths(printed(read_newspaper(DATA / "treebank"))),
        "blogs and newsgroups": {
            "read": read_web(english / "ewt-train.conllu.xz"),
            "held-out": read_web(english / "ewt-dev.conllu.xz"),
        },
    }
    if is_present(suite := english / "prose-dev.suite"):
        prose["guides, fiction, questions"] = fifths([item.sentence for item in read_suite(suite)])
    for genre in ("news", "wikipedia"):
        if is_present(path := english / f"{genre}.txt"):
            sentences = path.read_text(encoding="utf-8").splitlines()
            prose[f"other {genre}"] = {
                "held-out": random.Random(0).sample(sentences, ARTICLE_SAMPLE)
            }
    return prose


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


def matthews(good: Sequence[bool], bad: Sequence[bool]) -> float:
    """The correlation of parsing with being grammatical, given which of each kind parsed."""
    parsed, refused = sum(good) + sum(bad), good.count(False) + bad.count(False)
    agreement = sum(good) * bad.count(False) - sum(bad) * good.count(False)
    return agreement / math.sqrt(parsed * refused * len(good) * len(bad))


def report_judgements(concord: Concord, items: Sequence[Item]) -> None:
    counts = concord.count([item.sentence for item in items if item.grammatical])
    good = [count > 0 for count in counts]
    bad = [n > 0 for n in concord.count([item.sentence for item in items if not item.grammatical])]
    print(f"  grammatical parsed           {share(good)}")
    print(f"  ungrammatical parsed         {share(bad)}")
    print(f"  Matthews correlation         {matthews(good, bad):.3f}")
    print(f"  parses                       {ambiguity(counts)}")


def report_prose(concord: Concord, genre: str, sentences: Sequence[str]) -> None:
    counts = concord.count(sentences)
    print(f"  {genre:29}{share([count > 0 for count in counts])}; parses: {ambiguity(counts)}")


def report_wrong_number(concord: Concord, sentences: Sequence[Tagged]) -> None:
    """Of the sentences that parse, how many still do with one word in the other number."""
    counts, chooser = concord.count(printed(sentences)), random.Random(0)
    parsed = [sentence for sentence, count in zip(sentences, counts, strict=True) if count > 0]
    wrong = [text for sentence in parsed if (text := with_wrong_number(sentence, chooser))]
    print(f"  newspaper, in a wrong number {share([count > 0 for count in concord.count(wrong)])}")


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


def report_speed(concord: Concord, sentences: Sequence[str]) -> None:
    ours, theirs = concord.seconds(sentences), link_grammar_seconds(sentences)
    single = statistics.median(concord.seconds(["The dogs chase a cat."]) for _ in range(11))
    short_enough = [sentence for sentence in sentences if len(sentence.split()) <= 80]
    longest = sorted(short_enough, key=len)[-10:]
    slowest = max(concord.seconds([sentence]) for sentence in longest)
    print(f"speed, on {len(sentences)} held-out sentences of prose")
    print(f"  Concord                      {len(sentences) / ours:.0f} a second")
    print(f"  Link Grammar                 {len(sentences) / theirs:.0f} a second")
    print(f"  ratio                        {theirs / ours:.1f}")
    print(f"  one sentence, whole process  {single * 1000:.0f} ms")
    print(f"  slowest of the ten longest   {slowest * 1000:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", type=Path, default=ROOT / "build" / "concord")
    parser.add_argument("--grammar", type=Path, default=ROOT / "grammars/english/english.glp")
    parser.add_argument("--blimp", type=Path, default=DATA / "english" / "blimp-dev.jsonl")
    parser.add_argument("--csli", type=Path, default=DATA / "english" / "csli-dev.suite")
    parser.add_argument("--cola", type=Path, default=DATA / "english" / "cola-train.tsv")
    parser.add_argument("--part", choices=PARTS, help="measure one part of each set alone")
    parser.add_argument("--paradigms", action="store_true", help="show each BLiMP paradigm")
    parser.add_argument("--no-speed", action="store_true", help="measure accuracy alone")
    arguments = parser.parse_args()
    others = (DATA / "treebank", DATA / "english" / "ewt-dev.conllu.xz")
    for path in (arguments.concord, arguments.grammar, arguments.blimp, arguments.csli, *others):
        if not path.exists():
            parser.error(f"no such file: {path}")

    concord = Concord(arguments.concord.resolve(), arguments.grammar)
    prose, blimp = read_prose(), read_blimp(arguments.blimp)
    judged = {"CSLI": fifths(read_suite(arguments.csli))}
    if is_present(arguments.cola):
        judged["CoLA"] = fifths(read_cola(arguments.cola))
    for part in [arguments.part] if arguments.part else PARTS:
        print(f"prose parsed, {part}")
        for genre, sentences in prose.items():
            if part in sentences:
                report_prose(concord, genre, sentences[part])
        report_wrong_number(concord, fifths(read_newspaper(DATA / "treebank"))[part])
        print(f"BLiMP, {part}")
        report_blimp(concord, blimp[part], arguments.paradigms)
        for name, items in judged.items():
            print(f"{name}, {part}")
            report_judgements(concord, items[part])
    if not arguments.no_speed:
        held_out = [sentence for sentences in prose.values() for sentence in sentences["held-out"]]
        report_speed(concord, held_out[::SPEED_STEP])


if __name__ == "__main__":
    main()
