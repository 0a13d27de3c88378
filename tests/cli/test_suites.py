"""Every suite of the project passes with its grammar, and so do the three large public ones."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SUITES = sorted([*ROOT.glob("tests/cases/*/*.suite"), *ROOT.glob("grammars/**/*.suite")])


def grammar_beside(suite):
    endings = (".glp", ".pl", ".fcfg", ".cfg", ".pcfg")
    (grammar,) = [suite.with_suffix(each) for each in endings if suite.with_suffix(each).exists()]
    return grammar


def assert_all_pass(result, count):
    assert result.stdout.splitlines()[-1:] == [f"{count} passed, 0 failed"], (
        result.stdout + result.stderr
    )
    assert result.returncode == 0


@pytest.mark.parametrize("suite", SUITES, ids=lambda suite: str(suite.relative_to(ROOT)))
def test_a_suite_passes_with_the_grammar_beside_it(concord, suite):
    lines = [line.strip() for line in suite.read_text(encoding="utf-8").splitlines()]
    count = sum(1 for line in lines if line and not line.startswith("#"))
    assert_all_pass(concord("test", "-g", grammar_beside(suite), suite), count)


@pytest.mark.parametrize(
    ("grammar", "count"), [("alvey.fcfg", 229), ("atis.cfg", 98), ("commandtalk.cfg", 162)]
)
def test_a_large_grammar_gives_the_counts_of_its_suite(concord, data, grammar, count):
    """Four of Alvey's are corrected ones: docs/data.md says why."""
    path = data / "large" / grammar
    suite = path.with_name(f"{path.stem}_sentences.txt")
    assert_all_pass(concord("test", "-g", path, suite), count)
