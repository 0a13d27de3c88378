"""concord.nltk is NLTK under another name, and `install` puts Concord into NLTK itself."""

import importlib
import inspect
import re
import subprocess
import sys

import concord.nltk
import nltk
import pytest
from nltk.parse import generate as nltks_generate

CYCLIC = nltk.CFG.fromstring("S -> S | 'a'")  # NLTK gives two trees, and Concord one.


def test_every_way_of_importing_works_in_a_new_process():
    script = """if True:
        from concord.nltk import *
        from concord.nltk.parse.generate import generate, demo_grammar
        from concord.nltk.parse import pchart, ViterbiParser
        from concord.nltk.corpus import treebank
        from concord.nltk.tokenize.treebank import TreebankWordTokenizer
        import concord.nltk.sem.logic as logic
        import concord.nltk.parse.earleychart
        from concord.nltk.parse.featurechart import *
        assert FeatureChartParser is concord.nltk.FeatureChartParser and FeatureTreeEdge
        import nltk
        assert generate is concord.nltk.generate
        assert pchart.InsideChartParser is InsideChartParser is concord.nltk.InsideChartParser
        assert concord.nltk.parse.earleychart.EarleyChartParser is concord.nltk.EarleyChartParser
        assert treebank is nltk.corpus.treebank and logic.Variable is nltk.Variable
        assert TreebankWordTokenizer is nltk.TreebankWordTokenizer and CFG is nltk.CFG
        assert not any("concord" in type(each).__module__ for each in vars(nltk.parse).values())
        assert all(m.__spec__.name == n for n, m in sys.modules.items() if n.startswith("nltk.p"))
    """
    subprocess.run([sys.executable, "-c", f"import sys\n{script}"], check=True)


def test_a_name_that_is_not_replaced_is_nltks_own():
    for name in "Tree", "CFG", "word_tokenize", "SteppingChartParser", "__version__", "stem":
        assert getattr(concord.nltk, name) is getattr(nltk, name)
    assert set(dir(nltk)) <= set(dir(concord.nltk))
    assert dir(concord.nltk.parse) == dir(nltk.parse)


def test_a_name_that_nltk_lacks_is_an_error():
    assert not hasattr(concord.nltk.parse, "parse_everything")
    with pytest.raises(ModuleNotFoundError, match=r"concord\.nltk\.parse\.nothing"):
        importlib.import_module("concord.nltk.parse.nothing")


def test_patching_a_name_patches_nltks(monkeypatch):
    path = nltk.data.path
    monkeypatch.setattr(importlib.import_module("concord.nltk.data"), "path", ["here"])
    assert nltk.data.path == ["here"]
    monkeypatch.undo()
    assert nltk.data.path is path


def test_a_parser_is_an_instance_of_nltks_class_and_of_our_bases():
    parser = concord.nltk.FeatureEarleyChartParser(CYCLIC)
    for kind in "FeatureEarleyChartParser", "FeatureChartParser", "IncrementalChartParser":
        assert isinstance(parser, getattr(nltk, kind))
        assert isinstance(parser, getattr(concord.nltk, kind))


def test_the_manual_lists_each_parser_that_nltk_has(root):
    named = set(re.findall(r"`(\w+)`", (root / "docs" / "nltk.md").read_text(encoding="utf-8")))
    parsers = {
        name
        for name, value in vars(nltk.parse).items()
        if inspect.isclass(value) and issubclass(value, nltk.ParserI)
    }
    assert parsers - named == {"ParserI"}


def test_install_reaches_parsers_that_exist_and_uninstall_undoes_it():
    parser, generate = nltk.EarleyChartParser(CYCLIC), nltks_generate.generate
    concord.nltk.install()
    try:
        assert len(parser.parse_all("a")) == 1
        assert len(concord.nltk.TopDownChartParser(CYCLIC).parse_all("a")) == 1
        assert nltks_generate.generate is concord.nltk.generate
    finally:
        concord.nltk.uninstall()
    assert len(parser.parse_all("a")) == 2
    assert nltks_generate.generate is generate
