"""C++ that was written for a release, against the library as it is now installed.

CONCORD_BUILD names a finished build; the default is build/.
"""

import os
import re
import subprocess

import pytest
from releases import lines_of


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    build = os.environ.get("CONCORD_BUILD", "build")
    run("cmake", "--install", build, "--prefix", folder, cwd=root)
    return folder


def test_the_examples_of_its_manual_build_and_print_what_it_shows(source, prefix, tmp_path):
    manual = "".join(page.read_text() for page in sorted(source.glob("docs/*.md")))
    examples = re.findall(r"^```cpp\n(.*?)^```\n\n```text output\n(.*?)^```", manual, re.M | re.S)
    assert examples
    project = source / "tests" / "install" / "program"
    run("cmake", "-S", project, "-B", ".", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    for program, output in examples:
        (project / "count.cpp").write_text(program)
        run("cmake", "--build", ".", "--clean-first", cwd=tmp_path)
        assert run("./count", cwd=tmp_path) == output


def test_its_own_tools_still_compile(release, source, prefix, tmp_path):
    """They use the public headers alone, and nearly all of them. No code is made, to save time."""
    patterns = lines_of(release.folder / "clients.txt")
    files = [file for pattern in patterns for file in sorted(source.glob(pattern))]
    assert len(files) >= len(patterns) > 0
    (tmp_path / "all.cpp").write_text("".join(f'#include "{file}"\n' for file in files))
    folders = [prefix / "include", source / "tools/cli", source / "tools/workbench"]
    options = ["-std=c++20", "-fsyntax-only", '-DCONCORD_VERSION=""', *(f"-I{f}" for f in folders)]
    run(os.environ.get("CXX", "c++"), *options, "all.cpp", cwd=tmp_path)
