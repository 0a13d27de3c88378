"""Fixtures for tests of the Python package, which must be installed or on PYTHONPATH."""

import os
from pathlib import Path

import concord
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("CONCORD_TEST_DATA", ROOT.parent / "shared" / "data")).resolve()
    if not folder.is_dir():
        assert "CI" not in os.environ, "CI must have the public data"
        pytest.skip(f"no public data at {folder}: set CONCORD_TEST_DATA")
    return folder


@pytest.fixture(scope="session")
def agreement():
    return concord.Grammar.load(ROOT / "grammars" / "agreement.glp")


@pytest.fixture(scope="session")
def catalan():
    """n words have as many trees as the Catalan number for n - 1."""
    return concord.Grammar.from_string("S -> S S | 'a'")
