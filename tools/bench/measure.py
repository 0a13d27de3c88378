"""Times whole processes."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("CONCORD_TEST_DATA", ROOT.parent / "shared" / "data"))

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    output: str
    cpu_seconds: float
    wall_seconds: float


def run_once(command: Command, text: str) -> Run:
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{command[0]} ended with status {process.returncode}")
        sink.seek(0)
        return Run(sink.read(), usage.ru_utime + usage.ru_stime, wall)


def median_run(command: Command, text: str, runs: int) -> Run:
    results = [run_once(command, text) for _ in range(runs)]
    return Run(
        results[0].output,
        statistics.median(each.cpu_seconds for each in results),
        statistics.median(each.wall_seconds for each in results),
    )


def peak_megabytes(command: Command, text: str) -> float:
    """By GNU time, since a child of this process would count Python's memory as its own."""
    done = subprocess.run(
        ["/usr/bin/time", "--format", "%M", *command],
        input=text,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
    )
    return int(done.stderr.split()[-1]) / 1024


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*names: str) -> None:
    print()
    print_row(*names)
    print_row(*["---"] * len(names))
