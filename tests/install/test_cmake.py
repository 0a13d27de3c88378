"""What `cmake --install` and CPack make of a finished build: CONCORD_BUILD, or else build/."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from installing import ROOT, SENTENCE, assert_parses_english, assert_serves_english, run

BUILD = Path(os.environ.get("CONCORD_BUILD", ROOT / "build"))


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """It is moved once installed, so that no path in it can be absolute."""
    folder = tmp_path_factory.mktemp("cmake")
    run("cmake", "--install", BUILD, "--prefix", folder / "installed", cwd=folder)
    return (folder / "installed").rename(folder / "moved")


def test_the_installed_command_parses_english(prefix, tmp_path):
    assert_parses_english(prefix / "bin" / "concord", tmp_path)


def test_the_installed_command_serves_the_workbench(prefix, tmp_path):
    assert_serves_english(prefix / "bin" / "concord", tmp_path)


def test_the_cmake_package_does_not_name_the_checkout(prefix):
    files = list(prefix.glob("lib*/**/*.cmake"))
    assert files
    assert not [file for file in files if str(ROOT) in file.read_text()]


def test_an_outside_program_finds_the_library_and_parses_english(prefix, tmp_path):
    shutil.copytree(ROOT / "tests" / "install" / "program", tmp_path / "source")
    run("cmake", "-S", "source", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    count, tree = run(tmp_path / "build" / "count", SENTENCE, cwd=tmp_path).splitlines()
    assert int(count) > 0
    assert "aardvarks" in json.dumps(json.loads(tree))


def test_the_programs_in_the_manual_print_what_it_shows(prefix, tmp_path):
    manual = "".join(page.read_text() for page in sorted(ROOT.glob("docs/*.md")))
    examples = re.findall(r"^```cpp\n(.*?)^```\n\n```text output\n(.*?)^```", manual, re.M | re.S)
    assert len(examples) == manual.count("```cpp") > 0
    shutil.copytree(ROOT / "tests" / "install" / "program", tmp_path / "source")
    run("cmake", "-S", "source", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    for program, output in examples:
        (tmp_path / "source" / "count.cpp").write_text(program)
        run("cmake", "--build", "build", "--clean-first", cwd=tmp_path)
        assert run(tmp_path / "build" / "count", cwd=tmp_path) == output


def test_the_deb_holds_a_working_command_and_depends_on_wordnet(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("concord_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends", cwd=tmp_path)
    assert "wordnet-base" in depends
    assert "libc6" in depends
    assert "libcpp-httplib" in depends
    run("dpkg-deb", "--extract", package, "root", cwd=tmp_path)
    assert (tmp_path / "root/usr/include/concord/parser.hpp").is_file()
    assert_parses_english(tmp_path / "root/usr/bin/concord", tmp_path)
    assert_serves_english(tmp_path / "root/usr/bin/concord", tmp_path)


@pytest.mark.parametrize(
    ("hidden", "package"),
    [("pegtl", "tao-pegtl-dev"), ("CLI11", "libcli11-dev"), ("Python", "python3-dev")],
)
def test_a_missing_build_dependency_is_named(tmp_path, hidden, package):
    options = ["-DCONCORD_PYTHON=ON", f"-DCMAKE_DISABLE_FIND_PACKAGE_{hidden}=ON"]
    done = subprocess.run(
        ["cmake", "-S", ROOT, "-B", tmp_path, *options], capture_output=True, text=True, check=False
    )
    assert done.returncode != 0
    assert f"apt-get install {package}" in " ".join(done.stderr.split())
