#!/usr/bin/env python3
"""Measures how time and memory grow: with the sentence, the files, the batch and the jobs.

tools/bench/growth.py build/concord
"""

import math
import random
import sys
import tempfile
from pathlib import Path

from measure import DATA, ROOT, Command, median_run, peak_megabytes, print_header, print_row

RECURSIVE = {
    "`s --> s, [a]`": "s --> s, [a]. s --> [a].",
    "`s --> [a], s`": "s --> [a], s. s --> [a].",
    "`s(n:N) --> a(n:N), s(n:N)`": "s(n:N) --> a(n:N), s(n:N). s(_) --> a(_). a(n:1) --> [a].",
}


# A file's name, its first line, and a line for each number.
FILES = {
    "GULP entries": ("words.glp", "", "word(n(num:sg..case:nom..lemma:l{0}), w{0})."),
    "GULP rules": ("rules.glp", "", "c{0}(num:N) --> n(num:N), [w{0}]."),
    "table rows": ("words.tsv", "word\tcategory\tnum\tcase\tlemma", "w{0}\tn\tsg\tnom\tl{0}"),
    "NLTK entries": ("words.fcfg", "", "N[NUM=sg, CASE=nom, LEMMA=l{0}] -> 'w{0}'"),
}


class Bench:
    def __init__(self, concord: str, scratch: Path) -> None:
        self.concord = concord
        self.grammar = scratch / "grammar.glp"

    def parse(self, grammar: str | Path, *options: str, jobs: int = 1) -> Command:
        if isinstance(grammar, str):
            self.grammar.write_text(grammar)
            grammar = self.grammar
        return [self.concord, "parse", "-g", grammar, "--jobs", str(jobs), *options]

    def length(self, name: str, command: Command, shorter: int, longer: int) -> None:
        """The exponent is that of a power law through the two times."""
        texts = ["a " * tokens for tokens in (shorter, longer)]
        seconds = [median_run(command, text, 5).cpu_seconds for text in texts]
        print_row(
            name,
            f"{shorter:,} to {longer:,}",
            " to ".join(f"{1000 * each:.0f}" for each in seconds) + " ms",
            f"{math.log(seconds[1] / seconds[0], longer / shorter):.1f}",
            " to ".join(f"{peak_megabytes(command, text):.0f}" for text in texts) + " MB",
        )

    def lengths(self) -> None:
        print_header("grammar", "tokens", "CPU time", "exponent", "peak memory")
        for name, grammar in RECURSIVE.items():
            self.length(name, self.parse(grammar, "--format", "json"), 5_000, 50_000)
        binary = self.parse("s --> s, s. s --> [a].", "--format", "count")
        self.length("`s --> s, s`", binary, 100, 300)

    def files(self) -> None:
        print_header("file", "lines", "CPU time", "exponent", "peak memory")
        for name, (file, header, line) in FILES.items():
            path = self.grammar.with_name(file)
            if path.suffix == ".fcfg":
                command = self.parse(path, "--start", "N", "--format", "count")
            else:
                command = self.parse("s --> n(num:sg).", "-l", str(path), "--format", "count")
            seconds = []
            for lines in (20_000, 200_000):
                path.write_text("\n".join([header, *map(line.format, range(lines))]))
                seconds.append(median_run(command, "w1", 5).cpu_seconds)
            print_row(
                name,
                "20,000 to 200,000",
                " to ".join(f"{1000 * each:.0f}" for each in seconds) + " ms",
                f"{math.log10(seconds[1] / seconds[0]):.1f}",
                f"{peak_megabytes(command, 'w1'):.0f} MB",
            )

    def deferred_values(self) -> None:
        case = ROOT / "tests" / "cases" / "growth" / "tree-arguments.glp"
        count, sentence = case.with_suffix(".suite").read_text().splitlines()[-1].split(":")
        run = median_run(self.parse(case, "--format", "json", "--max-trees", "1"), sentence, 9)
        if count not in run.output:
            sys.exit("the count is wrong")
        print(f"\nThe count {int(count):,} and the first tree: {1000 * run.wall_seconds:.0f} ms")

    def jobs(self) -> None:
        print_header("batch", "one job", "two jobs", "ratio")
        for name, times in [("alvey.fcfg", 100), ("atis.cfg", 300), ("commandtalk.cfg", 500)]:
            grammar = DATA / "large" / name
            lines = grammar.with_name(f"{grammar.stem}_sentences.txt").read_text("latin1")
            rows = [line for line in lines.splitlines() if line.strip() and line[0] != "#"]
            text = "".join(row.split(":", 1)[1] + "\n" for row in rows) * times
            one, two = (
                median_run(self.parse(grammar, "--format", "count", jobs=jobs), text, 3)
                for jobs in (1, 2)
            )
            if one.output != two.output:
                sys.exit("the outputs differ")
            print_row(
                f"{grammar.stem}, {times} times over",
                f"{one.wall_seconds:.2f} s",
                f"{two.wall_seconds:.2f} s",
                f"{one.wall_seconds / two.wall_seconds:.2f}",
            )

    def stream(self) -> None:
        """Each word is new and becomes a value, so each sentence adds terms, states and goals."""
        command = self.parse("s(W) --> n(W), n(_). word(n(W), W).", "--format", "count")
        chooser = random.Random(1)
        print_header("sentences of new words", "peak memory")
        for size in (250_000, 500_000, 1_000_000):
            text = "".join(f"w{chooser.getrandbits(40)} v{i}\n" for i in range(size))
            print_row(f"{size:,}", f"{peak_megabytes(command, text):.0f} MB")


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(sys.argv[1], Path(scratch))
        bench.lengths()
        bench.files()
        bench.deferred_values()
        bench.jobs()
        bench.stream()


if __name__ == "__main__":
    main()
