"""Fixtures for all tests in Python."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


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
