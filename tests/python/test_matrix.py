"""Holds the command to ACE's recorded results on the Grammar Matrix's regression tests.

PyDelphin reads the profiles and all that Concord prints, and judges the meanings.
"""

import os
import shutil
import subprocess
import tarfile
from concurrent.futures import ThreadPoolExecutor
from unicodedata import normalize

import pytest
from delphin import derivation, tsdb
from delphin.codecs import simplemrs
from delphin.mrs import compare_bags

GRAMMAR_COUNT = 303

# The grammars that differ from ACE, with the cause. docs/tdl.md lists them too.
EXCEPTIONS = {"adj-luo": "ACE has no reading for a bare entry that the root accepts"}


def table(profile, name, *columns):
    return list(tsdb.Database(profile).select_from(name, columns))


def recorded_items(profile):
    """Each sentence, with its count, its derivations and its meanings."""
    parses = {row[0]: row[1:] for row in table(profile, "parse", "i-id", "parse-id", "readings")}
    results = table(profile, "result", "parse-id", "derivation", "mrs")
    for item, sentence in table(profile, "item", "i-id", "i-input"):
        parse, readings = parses[item]
        own = [row for row in results if row[0] == parse]
        yield (
            (sentence or "").strip(),
            int(readings),
            [row[1] for row in own],
            [row[2] for row in own],
        )


def run(program, grammar, *arguments, stdin=""):
    return subprocess.run(
        [program, *arguments, "-g", grammar / "ace" / "config.tdl", "--jobs", "1"],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
    )


def leaves(texts):
    """Many derivations were recorded before their rules were renamed, so only words can agree."""
    trees = map(derivation.from_string, texts)
    return sorted(
        [normalize("NFC", leaf.form.lower()) for leaf in tree.terminals()] for tree in trees
    )


def differences(program, grammar):
    tested = run(program, grammar, "test", grammar / "gold")
    if tested.returncode != 0:
        return [tested.stdout + tested.stderr]
    # So the counts are right, and they say which lines belong to which sentence.
    items = [item for item in recorded_items(grammar / "gold") if item[1] > 0]
    sentences = "".join(f"{item[0]}\n" for item in items)

    def printed(form):
        done = run(program, grammar, "parse", "-f", form, "--max-trees", "all", stdin=sentences)
        lines = iter(done.stdout.splitlines())
        groups = [[next(lines) for _ in range(count)] for _, count, _, _ in items]
        assert next(lines, None) is None, grammar.name
        return groups

    found = []
    for item, trees, meanings in zip(items, printed("derivation"), printed("mrs"), strict=True):
        sentence, count, recorded_trees, recorded_meanings = item
        if leaves(trees) != leaves(recorded_trees):
            found.append(f"the words of {sentence}")
        bags = (map(simplemrs.decode, texts) for texts in (meanings, recorded_meanings))
        if compare_bags(*bags) != (0, count, 0):
            found.append(f"the meanings of {sentence}")
    return found


@pytest.fixture
def grammars(typed_data, tmp_path):
    with tarfile.open(typed_data / "matrix.tar.xz", "r|xz") as archive:
        archive.extractall(
            tmp_path, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {})
        )
    yield sorted(path for path in (tmp_path / "matrix").iterdir() if path.is_dir())
    shutil.rmtree(tmp_path / "matrix")


def test_the_matrix_grammars_have_the_readings_words_and_meanings_of_ace(program, grammars):
    assert len(grammars) == GRAMMAR_COUNT
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = pool.map(lambda grammar: differences(program, grammar), grammars)
        differing = {path.name: each for path, each in zip(grammars, found, strict=True) if each}
    assert differing.keys() == EXCEPTIONS.keys(), differing
