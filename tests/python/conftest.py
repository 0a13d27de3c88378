"""Fixtures for tests of the Python package, which must be installed or on PYTHONPATH."""

from pathlib import Path

import concord
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def agreement():
    return concord.Grammar.load(ROOT / "grammars" / "agreement.glp")


@pytest.fixture(scope="session")
def catalan():
    """n words have as many trees as the Catalan number for n - 1."""
    return concord.Grammar.from_string("S -> S S | 'a'")
