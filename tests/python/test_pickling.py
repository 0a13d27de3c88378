"""Grammars and results in other processes."""

import math
import multiprocessing
import pickle
import shutil
from pathlib import Path

import concord
import pytest
from concord import Grammar


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def gone(tmp_path):
    """A grammar of several files, which have been deleted since it was loaded."""
    folder = tmp_path / "grammar"
    (folder / "parts").mkdir(parents=True)
    (folder / "main.glp").write_text(":- include('parts/phrases').\n:- start(s).\ns --> np, v.")
    (folder / "parts/phrases.pl").write_text(":- include('../verbs.glp').\nnp --> n.")
    (folder / "verbs.glp").write_bytes("word(v, 'rêve').".encode("latin-1"))
    (folder / "nouns.csv").write_text("word,category\nkim,n\n", encoding="utf-16")
    grammar = Grammar.load(folder / "main.glp", lexicons=[folder / "nouns.csv"])
    shutil.rmtree(folder)
    return grammar


def test_a_grammar_carries_its_included_files_and_lexicons(gone):
    copy = copied(gone)
    assert copy is not gone
    assert copy == gone
    assert copy.parse("kim rêve").count == 1


def test_a_grammar_from_a_string_carries_what_it_includes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "words.glp").write_text("word(n, old).")
    grammar = Grammar.from_string("s --> n.\n:- include(words).")
    (tmp_path / "words.glp").write_text("word(n, new).")
    assert [copied(grammar).parse(word).count for word in ("old", "new")] == [1, 0]


def test_the_bundled_files_are_not_carried():
    assert len(pickle.dumps(concord.english())) < 500
    assert copied(concord.english()).parse("The dogs bark.")


def test_a_process_loads_a_grammar_once(gone):
    assert copied(gone) is copied(gone)


def test_a_copied_forest_has_its_count_without_parsing_again(catalan):
    forest = catalan.parse("a a a a")
    copy = copied(forest)
    assert (bool(copy), copy.count, copy.tokens) == (True, 5, forest.tokens)
    assert "_native" not in vars(copy)
    assert list(copy) == list(forest)


def test_a_copied_forest_keeps_its_way_of_splitting(agreement):
    assert len(list(copied(agreement.parse("The dogs sleep.")))) == 1
    assert list(copied(agreement.parse("The dogs sleep.", exact_tokens=True))) == []


def test_an_infinite_forest_pickles():
    assert copied(Grammar.from_string("S -> S | 'a'").parse("a")).count == math.inf


def test_trees_and_their_nodes_pickle(catalan):
    nodes = [node for tree in catalan.parse("a a a a") for node in tree.subtrees()]
    assert [(node, node.span) for node in copied(nodes)] == [(node, node.span) for node in nodes]


def test_errors_pickle_with_their_places(catalan):
    with pytest.raises(concord.Error) as fault:
        Grammar.from_string("s --> np(.")
    with pytest.raises(concord.LimitError) as limit:
        catalan.parse(["a"] * 200, timeout=1e-6)
    assert copied(fault.value).diagnostics == fault.value.diagnostics
    assert copied(limit.value).limit == "time"


def test_a_pool_of_new_processes_parses(gone):
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        forests = pool.map(gone.parse, ["kim rêve", "rêve kim"])
    assert [list(map(str, forest)) for forest in forests] == [["(s (np (n kim)) (v rêve))"], []]


def test_what_the_first_release_pickled_loads():
    stored = pickle.loads((Path(__file__).parent / "pickles" / "results.pickle").read_bytes())
    grammar, forest, node, terms, error = stored
    assert grammar == Grammar.from_string("S -> S S | 'a'")
    assert type(forest) is concord.Forest
    assert (forest.count, forest.grammar, list(forest)) == (
        2,
        grammar,
        list(grammar.parse("a a a")),
    )
    assert (str(node), node.span) == ("(S (S a) (S a))", (1, 3))
    assert terms == [concord.Term("np(X, num:sg)"), concord.Term("NP[NUM=?n]", "nltk")]
    assert error.diagnostics[0].location.line == 1
