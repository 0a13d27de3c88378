#!/usr/bin/env python3
"""Makes the English grammar's counts, and measures `generate`, `next` and `pairs`."""

import argparse
import json
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from clauses import plain_sentences
from dependencies import GRAMMAR, sentences_of
from measure import ROOT, print_header, print_row, run_once

COUNTS = GRAMMAR.with_suffix(".counts")
CREDIT = """\
# Counts for english.glp, from the training part of the English Web Treebank of Universal
# Dependencies: Silveira et al. 2014 and the UD contributors,
# https://github.com/UniversalDependencies/UD_English-EWT. Like that treebank, this file is under
# CC BY-SA 4.0: https://creativecommons.org/licenses/by-sa/4.0/
# To make it again: tools/bench/generation.py count
"""
PAIRS = [
    ("english/english", ""),
    ("english/english", "--feature agr"),
    ("english/english", "--feature agr --words dog,cat,teacher,child,friend,see,like,help,know"),
    ("english/english", "--feature agr --attractors 1"),
    ("german", "--feature case"),
    ("turkish", "--feature agr --nouns 1+"),
]


def plain_part(part: str) -> list[str]:
    """A signature that is repeated in every message counts once."""
    found = (plain for sentence in sentences_of(part) for plain in plain_sentences(sentence))
    return list(dict.fromkeys(found))


def text_of(conllu: str) -> str:
    return conllu.split("\n")[0].removeprefix("# text = ")


def count(concord: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "plain.conllu")
        corpus.write_text("".join(plain_part("train")), encoding="utf-8")
        command = [concord, "count", "-g", GRAMMAR, "--min-count", "2", corpus]
        counts = subprocess.check_output(list(map(str, command)), encoding="utf-8")
    COUNTS.write_text(CREDIT + counts, encoding="utf-8")


def measure_random(concord: Path) -> None:
    run = run_once([concord, "generate", "-g", GRAMMAR, "--random", "1000", "-f", "prose"], "")
    made = run.output.splitlines()
    corpus = {text_of(each) for each in plain_part("train")}
    print_header("sentences", "distinct", "in the corpus", "seconds")
    copies = sum(each in corpus for each in made)
    print_row(len(made), len(set(made)), copies, f"{run.cpu_seconds:.1f}")


def measure_next(concord: Path) -> None:
    """Where the real next word comes, at one place in each of 100 held-out sentences."""
    chance = random.Random(0)
    ranks, seconds = [], []
    for sentence in chance.sample(plain_part("dev"), 100):
        words = text_of(sentence).rstrip(".?!").split()
        place = chance.randrange(len(words))
        command: list[str | Path] = [concord, "next", "-g", GRAMMAR, "-f", "words"]
        run = run_once([*command, "--max-words", "100", " ".join(words[:place])], "")
        offered, wanted = run.output.lower().splitlines(), words[place].lower().rstrip(",")
        ranks.append(offered.index(wanted) + 1 if wanted in offered else 101)
        seconds.append(run.cpu_seconds)
    print_header("first", "among 10", "among 100", "median seconds", "most seconds")
    shares = (sum(rank <= most for rank in ranks) for most in (1, 10, 100))
    print_row(*shares, f"{sorted(seconds)[50]:.2f}", f"{max(seconds):.2f}")


def measure_pairs(concord: Path) -> None:
    print_header("grammar", "options", "pairs", "seconds", "words", "changed words with their cues")
    for name, options in PAIRS:
        grammar = ROOT / "grammars" / f"{name}.glp"
        run = run_once([concord, "pairs", "-g", grammar, "-n", "1000", *options.split()], "")
        pairs = [json.loads(line) for line in run.output.splitlines()]
        words = {word.lower().strip(",.?!") for p in pairs for word in p["sentence_good"].split()}
        links = Counter((p["word_good"].lower(), p.get("cue", "").lower()) for p in pairs)
        print_row(name, options, len(pairs), f"{run.cpu_seconds:.1f}", len(words), len(links))


def main() -> None:
    tasks = {"count": count, "random": measure_random, "next": measure_next, "pairs": measure_pairs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", nargs="+", choices=tasks)
    parser.add_argument("--concord", type=Path, default=ROOT / "build/concord", metavar="PROGRAM")
    options = parser.parse_args()
    for task in options.task:
        tasks[task](options.concord)


if __name__ == "__main__":
    main()
