"""Fixtures for tests of the command."""

import subprocess

import pytest


@pytest.fixture
def concord(program, tmp_path):
    """Runs the command in the test's own folder, and gives the finished process."""

    def run(*arguments, stdin="", **options):
        return subprocess.run(
            [program, *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            timeout=300,
            check=False,
            **options,
        )

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a file in the test's own folder, and gives its name."""

    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write_file
