"""What the tests of installation share."""

import os
import subprocess
from pathlib import Path

from serving import serving

ROOT = Path(__file__).resolve().parents[2]

# Its open-class words are in no file of the project, so it parses only with WordNet.
SENTENCE = "The aardvarks hibernated."


def run(*command, cwd, **variables):
    """Gives the output of a command that must succeed, and that is told of no WordNet."""
    inherited = {k: v for k, v in os.environ.items() if k not in ("WNSEARCHDIR", "WNHOME")}
    done = subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env={**inherited, **variables},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_parses_english(command, folder):
    assert int(run(command, "parse", "--format", "count", SENTENCE, cwd=folder)) > 0


def assert_serves_english(command, folder):
    with serving(command, "--timeout", 60, cwd=folder) as server:
        assert "<title>Concord" in server.send("GET", "/").body
        assert server.ask("parse", sentence=SENTENCE)["count"] > 0
