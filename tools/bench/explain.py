"""Times `concord explain` on Alvey's test sentences, each with one word changed.

A word is changed either to one that is spelled nearly the same (often another form of it), or to
any word of the grammar. Changes that leave the sentence grammatical are drawn again. Each sentence
has a process of its own, so the CPU times include loading the grammar and start with cold caches.
"""

import argparse
import collections
import difflib
import json
import random
import re
from collections.abc import Callable
from pathlib import Path

from measure import DATA, Run, run_once

Choose = Callable[[str], str]


def spoil(sentence: str, choose: Choose, chance: random.Random) -> str:
    words = sentence.split()
    place = chance.randrange(len(words))
    words[place] = choose(words[place])
    return " ".join(words)


def spread(seconds: list[float]) -> str:
    ordered = sorted(seconds)
    shares = {"median": 0.5, "90%": 0.9, "99%": 0.99, "worst": 1}
    return ", ".join(
        f"{name} {ordered[round(share * (len(ordered) - 1))]:.2f} s"
        for name, share in shares.items()
    )


def measure(concord: Callable[..., Run], sentences: list[str], verbose: bool) -> None:
    seconds = []
    outcomes: collections.Counter[str] = collections.Counter()
    for sentence in sentences:
        run = concord("explain", "--format=json", sentence)
        answer, time = json.loads(run.output), run.cpu_seconds
        outcome = f"{len(answer['clashes'])} clashes" if answer["clashes"] else answer["verdict"]
        outcome += "" if answer["complete"] else ", search cut short"
        seconds.append(time)
        outcomes[outcome] += 1
        if verbose:
            print(f"  {time:.2f} s  {outcome}  {sentence}", flush=True)
    print(f"  explain: {spread(seconds)}; {sum(each > 1 for each in seconds)} over a second")
    plain = [concord("parse", "-f", "count", each).cpu_seconds for each in sentences]
    print(f"  parse:   {spread(plain)}")
    for outcome, count in sorted(outcomes.items()):
        print(f"  {count:4} {outcome}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--concord", default="build/concord")
    parser.add_argument("--data", type=Path, default=DATA)
    parser.add_argument("--sentences", type=int, help="how many to sample (default: all)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="show each sentence")
    options = parser.parse_args()

    grammar = options.data / "large" / "alvey.fcfg"
    suite = (options.data / "large" / "alvey_sentences.txt").read_text(encoding="latin-1")
    sentences = re.findall(r"^[1-9]\d* ?: *(.+?)\s*$", suite, re.MULTILINE)
    words = sorted(set(re.findall(r'-> "(\S+)"', grammar.read_text(encoding="latin-1"))))
    chance = random.Random(options.seed)
    sentences = chance.sample(sentences, min(options.sentences or len(sentences), len(sentences)))

    def concord(command: str, *arguments: str) -> Run:
        return run_once([options.concord, command, "-g", grammar, *arguments], "")

    changes: dict[str, Choose] = {
        "a near spelling": lambda word: chance.choice(difflib.get_close_matches(word, words, 4, 0)),
        "any word": lambda _: chance.choice(words),
    }
    for name, choose in changes.items():
        spoiled, left = [], sentences
        while left:
            tries = [spoil(sentence, choose, chance) for sentence in left]
            counts = concord("parse", "-f", "count", *tries).output.split()
            spoiled += [each for each, count in zip(tries, counts, strict=True) if count == "0"]
            left = [each for each, count in zip(left, counts, strict=True) if count != "0"]
        print(f"{len(spoiled)} sentences with one word changed to {name}")
        measure(concord, spoiled, options.verbose)


if __name__ == "__main__":
    main()
