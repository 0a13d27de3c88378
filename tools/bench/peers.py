#!/usr/bin/env python3
"""Times Concord beside SWI-Prolog, Marpa and NLTK on three large public grammars.

    tools/install-packages bench
    /usr/bin/python3 tools/bench/peers.py build/concord [alvey] [atis] [commandtalk]

Each figure is the median CPU time of a whole process on one thread: start, load the grammar, and
parse every sentence once. The method favours SWI-Prolog and Marpa. They get the grammar already
translated, and only decide whether a sentence parses; Concord reads the original file and counts
all parses. NLTK is too slow for the whole suites, so it and Concord are also timed on a sample,
for which NLTK loads the grammar and fills its chart but makes no trees.
"""

import sys
import tempfile
import time
from pathlib import Path

from measure import DATA, Command, median_run, peak_megabytes, print_header, print_row
from nltk.grammar import CFG, FeatureGrammar
from nltk.parse import BottomUpLeftCornerChartParser, FeatureChartParser
from translate import Suite, marpa_rules, prolog_program

GRAMMARS = {"alvey": "alvey.fcfg", "atis": "atis.cfg", "commandtalk": "commandtalk.cfg"}
SAMPLE_STRIDE = 20


def suite_in(file: Path, encoding: str) -> Suite:
    lines = file.read_text(encoding).splitlines()
    rows = (line.split(":", 1) for line in lines if line.strip() and line[0] != "#")
    return [(int(count), words.split()) for count, words in rows]


def read_suite(name: str) -> Suite:
    return suite_in(DATA / "large" / f"{name}_sentences.txt", "latin1")


def read_grammar(path: Path) -> CFG:
    return (FeatureGrammar if path.suffix == ".fcfg" else CFG).fromstring(path.read_text("latin1"))


def text_of(suite: Suite) -> str:
    return "".join(" ".join(words) + "\n" for _, words in suite)


def checked_seconds(command: Command, suite: Suite, runs: int, counts: bool) -> float:
    run = median_run(command, text_of(suite), runs)
    if run.output.split() != [str(count if counts else min(count, 1)) for count, _ in suite]:
        sys.exit(f"{command[0]} gave wrong answers")
    return run.cpu_seconds


def peer_seconds(grammar: CFG, suite: Suite, scratch: Path) -> dict[str, float]:
    program = scratch / "grammar.pl"
    program.write_text(prolog_program(grammar, suite))
    commands: dict[str, Command] = {"swipl": ["swipl", "-O", "-g", "run", "-t", "halt", program]}
    if not isinstance(grammar, FeatureGrammar):
        rules = scratch / "rules.txt"
        rules.write_text(marpa_rules(grammar))
        commands["marpa"] = ["perl", Path(__file__).with_name("marpa.pl"), rules]
    return {name: checked_seconds(each, suite, 3, counts=False) for name, each in commands.items()}


def nltk_seconds(path: Path, sample: Suite) -> float:
    start = time.process_time()
    grammar = read_grammar(path)
    has_features = isinstance(grammar, FeatureGrammar)
    parser = (FeatureChartParser if has_features else BottomUpLeftCornerChartParser)(grammar)
    for count, words in sample:
        # NLTK raises for an unknown word, which is one way to have no parse.
        try:
            parser.chart_parse(words)
        except ValueError:
            if count > 0:
                raise
    return time.process_time() - start


def compare(concord: str, name: str, scratch: Path) -> None:
    path, suite = DATA / "large" / GRAMMARS[name], read_suite(name)
    command: Command = [concord, "parse", "-g", path, "--format", "count", "--jobs", "1"]
    peers = peer_seconds(read_grammar(path), suite, scratch)
    ours = checked_seconds(command, suite, 7, counts=True)
    sample = suite[::SAMPLE_STRIDE]
    nltk, ours_on_sample = nltk_seconds(path, sample), checked_seconds(command, sample, 7, True)
    print_row(
        name,
        f"{peers['swipl']:.2f} s",
        f"{peers['marpa']:.2f} s" if "marpa" in peers else "",
        f"{1000 * ours:.0f} ms",
        f"{min(peers.values()) / ours:.0f}",
        f"{peak_megabytes(command, text_of(suite)):.0f} MB",
        f"{nltk:.1f} s for {len(sample)}",
        f"{nltk / ours_on_sample:.0f}",
    )


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    print_header(
        "grammar",
        "SWI-Prolog",
        "Marpa",
        "Concord",
        "ratio",
        "peak memory",
        "NLTK's sample",
        "ratio",
    )
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[2:] or GRAMMARS:
            compare(sys.argv[1], name, Path(scratch))


if __name__ == "__main__":
    main()
