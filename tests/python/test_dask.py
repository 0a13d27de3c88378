"""Dask, with two worker processes on loopback."""

import subprocess
import sys

import pytest
from concord import Grammar
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as connected:
        yield connected


def test_each_worker_parses_with_files_that_it_cannot_read(client, tmp_path):
    (tmp_path / "main.glp").write_text("s --> s, s.\n:- include(words).")
    (tmp_path / "words.glp").write_text("s --> [a].")
    grammar = Grammar.load(tmp_path / "main.glp")
    for file in tmp_path.iterdir():
        file.unlink()
    workers = list(client.scheduler_info()["workers"])
    assert len(workers) == 2
    for worker in workers:
        forest = client.submit(grammar.parse, "a a a a", workers=[worker], pure=False).result()
        assert forest.count == 5
        assert list(forest) == list(grammar.parse("a a a a"))


def test_the_example_counts_a_corpus_in_order(client, root, tmp_path):
    sentences = [" ".join("a" * length) for length in (1, 2, 3, 4, 5)] * 150
    (tmp_path / "corpus.txt").write_text("\n\n".join(sentences))
    (tmp_path / "pairs.cfg").write_text("S -> S S | 'a'")
    example = root / "tools" / "python" / "examples" / "parse_with_dask.py"
    options = ["-g", "pairs.cfg", "--scheduler", client.scheduler.address]
    printed = subprocess.check_output(
        [sys.executable, example, "corpus.txt", *options], cwd=tmp_path, text=True, timeout=300
    )
    expected = zip([1, 1, 2, 5, 14] * 150, sentences, strict=True)
    assert printed.splitlines() == [f"{count}\t{sentence}" for count, sentence in expected]
