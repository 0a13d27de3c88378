#!/usr/bin/env python3
"""Times `concord explain` on items that Grammar Matrix grammars reject, and sorts its answers."""

import argparse
import json
import random
import resource
import subprocess
from collections import Counter
from pathlib import Path
from typing import Any

from explain import spread


def column(table: Path, number: int) -> list[str]:
    return [row.split("@")[number] for row in table.read_text(encoding="utf-8").splitlines()]


def rejected_items(grammar: Path) -> list[str]:
    items, parses = grammar / "gold/item", grammar / "gold/parse"
    readings = dict(zip(column(parses, 2), column(parses, 7), strict=True))
    pairs = zip(column(items, 0), column(items, 6), strict=True)
    return [text for number, text in pairs if readings.get(number) == "0"]


def seconds_so_far() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def ask(program: str, grammar: Path, item: str) -> tuple[dict[str, Any], float]:
    start = seconds_so_far()
    command = [program, "explain", "-g", str(grammar / "ace/config.tdl"), "-f", "json", "--", item]
    output = subprocess.run(command, capture_output=True, check=False).stdout
    return json.loads(output or '{"verdict": "error"}'), seconds_so_far() - start


def kind_of(answer: dict[str, Any]) -> str:
    if answer.get("correction"):
        return "word order, and clashes" if answer["clashes"] else "word order"
    if answer["verdict"] == "clashes" and answer["analysis"] is None:
        return "a clash with an affix"
    return str(answer["verdict"])


def findings(answer: dict[str, Any]) -> list[str]:
    if answer.get("correction"):
        return [each["message"] for each in answer["correction"]["corrections"]]
    return [f"{each['rule_name']}: {each['message']}" for each in answer.get("clashes", [])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammars", type=Path, nargs="+", help="the grammars' folders")
    parser.add_argument("--items", type=int, default=3, help="the most to draw from each")
    parser.add_argument("--concord", default="build/concord")
    options = parser.parse_args()
    kinds: Counter[str] = Counter()
    times = []
    for grammar in options.grammars:
        items = rejected_items(grammar)
        for item in random.Random(1).sample(items, min(options.items, len(items))):
            answer, seconds = ask(options.concord, grammar, item)
            kinds[kind_of(answer)] += 1
            times.append(seconds)
            print(
                grammar.name, item, f"{seconds:.2f}", kind_of(answer), *findings(answer), sep="\t"
            )
    print(dict(kinds.most_common()))
    print("CPU time:", spread(times))


if __name__ == "__main__":
    main()
