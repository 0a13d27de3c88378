#!/usr/bin/env python3
"""Measures treebank grammars: F1, speed, and agreement with NLTK's ViterbiParser.

Grammars are induced from files 1 to 179 of the Penn Treebank sample and tested on the rest. A
sentence's time is the processor time of a process of its own, which loads the grammar, builds the
full forest and takes the best tree. The exit status is 1 if a best probability differs from NLTK's.
"""

import argparse
import inspect
import json
import math
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

import nltk
from measure import DATA, ROOT, run_once

TRAINING_FILES = 179
SHORT_LENGTH = 40
SETTINGS = ("", "--parents 1", "--parents 1 --markov 1", "--parents 1 --markov 2")

Tagged = list[tuple[str, str]]


def trees_of(files: Sequence[Path]) -> list[nltk.Tree]:
    return [tree for file in files for tree in nltk.Tree.fromstring(f"(all {file.read_text()})")]


def tagged_words(tree: nltk.Tree) -> Tagged:
    return [(word, tag) for word, tag in tree.pos() if tag != "-NONE-"]


def report_accuracy(concord: Path, grammar: Path, gold: Sequence[Path]) -> None:
    lines, seconds = [], []
    for tree in trees_of(gold):
        run = run_once([concord, "eval", "-g", grammar, "-", "-o", "-"], str(tree))
        lines.append(run.output.splitlines(keepends=True)[0])
        if len(tagged_words(tree)) <= SHORT_LENGTH:
            seconds.append(run.cpu_seconds)
    scores = run_once([concord, "eval", *gold, "-", "-f", "json"], "".join(lines)).output
    for name, score in json.loads(scores).items():
        print(
            f"  {name}: {score['sentences']} sentences, {score['unparsed']} without a parse,",
            *(f"{key} {100 * score[key]:.2f}" for key in ("precision", "recall", "f1")),
        )
    print(f"  up to {SHORT_LENGTH} words: mean {mean(seconds):.2f} s, slowest {max(seconds):.2f} s")


def with_known_words(sentences: Sequence[Tagged], training: Sequence[Tagged]) -> list[list[str]]:
    """NLTK has no word classes, so a rare word gives way to the commonest word of its tag."""
    pairs = Counter(pair for tagged in training for pair in tagged)
    counts = Counter(word for word, _ in pairs.elements())
    commonest = {tag: word for (word, tag), _ in reversed(pairs.most_common())}
    return [[w if counts[w] > 1 else commonest[tag] for w, tag in tagged] for tagged in sentences]


def agrees_with_nltk(concord: Path, grammar: Path, sentences: Sequence[Sequence[str]]) -> bool:
    ours = run_once(
        [concord, "parse", "-g", grammar, "--exact-tokens", "-j", "1", "-f", "json", "--best", "1"],
        "".join(" ".join(words) + "\n" for words in sentences),
    )
    # Later versions of NLTK give up after five seconds unless they are told not to.
    has_limit = "max_time" in inspect.signature(nltk.ViterbiParser).parameters
    unlimited = {"max_time": None} if has_limit else {}
    parser = nltk.ViterbiParser(nltk.PCFG.fromstring(grammar.read_text()), **unlimited)
    start = time.process_time()
    theirs = [[tree.prob() for tree in parser.parse(words)] for words in sentences]
    seconds = time.process_time() - start
    equal = 0
    for words, line, expected in zip(sentences, ours.output.splitlines(), theirs, strict=True):
        found = [tree["probability"] for tree in json.loads(line)["trees"]]
        if math.isclose(sum(found), sum(expected), rel_tol=1e-9):
            equal += 1
        else:
            print(f"  {found} against NLTK's {expected} for: {' '.join(words)}")
    print(
        f"  best probability equals NLTK {nltk.__version__}'s on {equal} of {len(sentences)};",
        f"{seconds:.1f} s for NLTK, which is {seconds / ours.cpu_seconds:.0f} times as long",
    )
    return equal == len(sentences)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", type=Path, default=ROOT / "build" / "concord")
    parser.add_argument("--treebank", type=Path, default=DATA / "treebank")
    parser.add_argument("--induce", action="append", help="options, as in --induce='--markov 1'")
    parser.add_argument("--nltk-words", type=int, default=7, help="the longest sentence for NLTK")
    arguments = parser.parse_args()

    files = sorted(arguments.treebank.glob("*.mrg"))
    training, gold = files[:TRAINING_FILES], files[TRAINING_FILES:]
    if not gold:
        parser.error(f"{arguments.treebank} does not hold the Penn Treebank sample")
    short = [
        each for each in map(tagged_words, trees_of(gold)) if len(each) <= arguments.nltk_words
    ]
    for_nltk = with_known_words(short, [tagged_words(tree) for tree in trees_of(training)])
    agrees = True
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder) / "induced.pcfg"
        for options in arguments.induce or SETTINGS:
            print(f"induce {options}", flush=True)
            run_once([arguments.concord, "induce", *training, *options.split(), "-o", grammar], "")
            report_accuracy(arguments.concord, grammar, gold)
            if for_nltk:
                agrees = agrees_with_nltk(arguments.concord, grammar, for_nltk) and agrees
    return 0 if agrees else 1


if __name__ == "__main__":
    sys.exit(main())
