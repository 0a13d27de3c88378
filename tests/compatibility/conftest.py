"""Fixtures for the tests that what was written for a release still works."""

import pytest
from answers import lay_out
from releases import RELEASES


@pytest.fixture(scope="session", params=RELEASES, ids=str)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def source(release, tmp_path_factory):
    """The release's whole tree, from git. It is never built."""
    folder = tmp_path_factory.mktemp(release.commit)
    release.check_out(folder)
    return folder


@pytest.fixture
def folder(release, source, tmp_path):
    lay_out(release, source, tmp_path)
    return tmp_path.resolve()
