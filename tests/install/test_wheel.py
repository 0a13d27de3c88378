"""The wheel, as it is installed for the Python that runs these tests."""

import ast
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path
from random import Random

import concord
import pytest
from installing import SENTENCE, assert_parses_english, assert_serves_english, run

COMMAND = Path(sysconfig.get_path("scripts")) / "concord"
CARRIED = Path(sysconfig.get_path("data")) / "share" / "concord" / "wordnet"
WHOLE = Path("/usr/share/wordnet")


def test_the_command_parses_english(tmp_path):
    assert_parses_english(COMMAND, tmp_path)


def test_the_command_serves_the_workbench(tmp_path):
    assert_serves_english(COMMAND, tmp_path)


def test_the_command_and_the_package_have_the_wheels_version(tmp_path):
    assert run(COMMAND, "--version", cwd=tmp_path).split() == ["concord", concord.__version__]
    assert concord.__version__ == metadata.version("concord")


def test_the_package_reads_its_own_wordnet_and_no_other(tmp_path):
    script = f"""import concord
assert concord.english().parse({SENTENCE!r})
print(open("/proc/self/maps").read())"""
    mapped = run(sys.executable, "-c", script, cwd=tmp_path)
    assert set(re.findall(r"(/\S+)/index\.noun", mapped)) == {str(CARRIED.resolve())}


def test_the_command_reads_the_wordnet_beside_it(tmp_path):
    (tmp_path / "bin").mkdir()
    shutil.copy(COMMAND, tmp_path / "bin")
    shutil.copytree(CARRIED, tmp_path / "share/concord/wordnet")
    (tmp_path / "share/concord/wordnet/index.noun").write_text("cut short")
    done = subprocess.run(
        [tmp_path / "bin/concord", "parse", SENTENCE], capture_output=True, text=True, check=False
    )
    assert "share/concord/wordnet/index.noun" in done.stderr


def test_wordnets_licence_is_carried():
    licence = metadata.distribution("concord").read_text("licenses/LICENSE.WordNet")
    assert "Copyright 2006 by Princeton University" in licence
    assert "Princeton University" in (CARRIED / "data.noun").read_text()[:2000]


@pytest.mark.parametrize("binary", [COMMAND, concord._core.__file__], ids=["command", "extension"])
def test_only_the_c_and_cpp_runtimes_are_needed(binary, tmp_path):
    needed = re.findall(r"NEEDED.*\[(.*?)\.so", run("readelf", "--dynamic", binary, cwd=tmp_path))
    assert "libc" in needed
    assert {name for name in needed if not name.startswith("ld-linux")} <= {
        "libc",
        "libm",
        "libgcc_s",
        "libstdc++",
    }


def test_the_trimmed_wordnet_says_of_words_what_the_whole_one_does():
    every_fact = """
        word(sense(Type, Number, Tags), W) :- s(_, _, W, Type, Number, Tags).
        word(synonym(Other), W) :- s(Id, _, W, _, _, _), s(Id, _, Other, _, _, _).
        s --> sense(_, _, _).
    """
    tagged = sorted(
        {line.split("%")[0] for line in (WHOLE / "cntlist.rev").read_text().splitlines()}
    )
    words = Random(1).sample(tagged, 1000)

    def entries(load, folder):
        grammar = load(wordnet=folder)
        return [[str(entry.category) for entry in grammar.lookup(word)] for word in words]

    for load in (
        concord.english,
        lambda wordnet: concord.Grammar.from_string(every_fact, wordnet=wordnet),
    ):
        whole = entries(load, WHOLE)
        assert sum(map(bool, whole)) > 500
        assert entries(load, CARRIED) == whole


def test_the_stub_has_the_names_of_the_extension():
    def declared(node):
        named = (each.targets[0] if isinstance(each, ast.Assign) else each for each in node.body)
        return {getattr(each, "name", getattr(each, "id", "_")) for each in named}

    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = ast.parse(Path(concord.__file__).with_name("_core.pyi").read_text())
    assert public(declared(stub)) | {"version"} == public(vars(concord._core))
    for node in stub.body:
        if isinstance(node, ast.ClassDef):
            native = getattr(concord._core, node.name)
            assert public(declared(node)) == public(getattr(native, "__members__", vars(native)))


def test_a_users_program_is_type_checked(tmp_path):
    (tmp_path / "use.py").write_text(
        "import concord\nreveal_type(concord.english().parse('x')[0].category['agr'].name)\n"
    )
    assert '"str"' in run(sys.executable, "-m", "mypy", "--strict", "use.py", cwd=tmp_path).replace(
        "builtins.", ""
    )
