#!/usr/bin/env python3
"""Checks and times Concord on a suite of the English Resource Grammar, beside PET.

    tools/install-packages bench
    /usr/bin/python3 tools/bench/typed.py build/concord [FOLDER]

The folder has config.tdl and dev.suite; by default it is typed/erg-2007 of the public data. Each
time is the median CPU time of a whole process on one thread, which reads the TDL sources. PET is
not packaged, so its time is estimated from SWI-Prolog's on Alvey, in the same run.
"""

import sys
import tempfile
from pathlib import Path

from measure import DATA, Command, median_run, peak_megabytes, print_header, print_row
from peers import GRAMMARS, peer_seconds, read_grammar, read_suite, suite_in, text_of

# Measured side by side once, with PET's grammar compiled beforehand. It holds only for that suite.
PET_TO_PROLOG_ON_ALVEY = 2.7


def pet_seconds() -> float:
    grammar = read_grammar(DATA / "large" / GRAMMARS["alvey"])
    with tempfile.TemporaryDirectory() as scratch:
        prolog = peer_seconds(grammar, read_suite("alvey"), Path(scratch))["swipl"]
    return PET_TO_PROLOG_ON_ALVEY * prolog


def main() -> None:
    if len(sys.argv) not in (2, 3) or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    folder = Path(sys.argv[2]) if len(sys.argv) == 3 else DATA / "typed" / "erg-2007"
    suite = suite_in(folder / "dev.suite", "utf-8")
    command: Command = [sys.argv[1], "parse", "-g", folder / "config.tdl", "-f", "count", "-j", "1"]
    run = median_run(command, text_of(suite), 3)
    same = 0
    for (count, words), found in zip(suite, run.output.split(), strict=True):
        if found == str(count):
            same += 1
        else:
            print(f"{found} in place of {count}: {' '.join(words)}")
    pet = pet_seconds()
    print_header("same count", "PET", "Concord", "ratio", "peak memory", "one sentence")
    print_row(
        f"{same} of {len(suite)}",
        f"{pet:.1f} s",
        f"{run.cpu_seconds:.1f} s",
        f"{pet / run.cpu_seconds:.1f}",
        f"{peak_megabytes(command, text_of(suite)):.0f} MB",
        f"{median_run(command, text_of(suite[:1]), 5).cpu_seconds:.2f} s",
    )


if __name__ == "__main__":
    main()
