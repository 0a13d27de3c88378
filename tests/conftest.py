"""Fixtures for all tests in Python."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def program():
    """The command. CONCORD names it; the default is build/concord."""
    return Path(os.environ.get("CONCORD", ROOT / "build" / "concord")).resolve()


def required(folder):
    if not folder.is_dir():
        is_required = os.environ.get("CONCORD_REQUIRE_DATA", "") not in ("", "0")
        stop = pytest.fail if is_required else pytest.skip
        stop(f"no public data at {folder}: see docs/data.md")
    return folder


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("CONCORD_TEST_DATA", ROOT.parent / "shared" / "data")
    return required(Path(folder).resolve())


@pytest.fixture(scope="session")
def typed_data(data):
    """tools/data/fetch.py cannot make this part."""
    return required(data / "typed")
