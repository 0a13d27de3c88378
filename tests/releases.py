"""The released commits, and what is stored for each in tests/compatibility/."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STORE = ROOT / "tests" / "compatibility"


def lines_of(path):
    lines = (line.strip() for line in path.read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


@dataclass(frozen=True)
class Call:
    """A line of commands.txt or requests.txt, under a heading that says what of it is promised."""

    promise: str
    text: str


@dataclass(frozen=True)
class Release:
    commit: str

    def __str__(self):
        return self.commit

    @property
    def folder(self):
        return STORE / self.commit

    def check_out(self, into):
        archive = subprocess.run(
            ["git", "archive", self.commit], cwd=ROOT, capture_output=True, check=False
        )
        assert archive.returncode == 0, f"{archive.stderr.decode()}Try: git fetch --unshallow"
        subprocess.run(["tar", "-x", "-C", into], input=archive.stdout, check=True)

    def calls(self, name):
        promise = None
        for line in lines_of(self.folder / name):
            if line.startswith("["):
                promise = line.strip("[]")
            else:
                yield Call(promise, line)

    def stored(self, name):
        return json.loads((self.folder / name).read_text(encoding="utf-8"))

    def corrected(self):
        return [line.split()[0] for line in lines_of(self.folder / "corrected.txt")]


RELEASES = [Release(commit) for commit in lines_of(STORE / "releases.txt")]
