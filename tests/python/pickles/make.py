"""How the pickles here were made, with the package of release f5cd5ca. They are never remade."""

import contextlib
import pickle
import tempfile
from pathlib import Path

import concord
import concord.nltk
import nltk

FOLDER = Path(__file__).resolve().parent
RULES = "S -> S S | 'a'"

grammar = concord.Grammar.from_string(RULES)
forest = grammar.parse("a a a")
terms = [concord.Term("np(X, num:sg)"), concord.Term("NP[NUM=?n]", "nltk")]
try:
    concord.Grammar.from_string("s --> np(.")
except concord.Error as error:
    results = grammar, forest, forest[0][1], terms, error
(FOLDER / "results.pickle").write_bytes(pickle.dumps(results))

with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
    Path("a.fcfg").write_text("S[N=?n] -> A[N=?n]\nA[N=1] -> 'a'")
    parsers = (
        concord.nltk.ChartParser(nltk.CFG.fromstring(RULES)),
        concord.nltk.load_parser("a.fcfg"),
        concord.nltk.ViterbiParser(nltk.PCFG.fromstring("S -> 'a' [0.75] | 'b' [0.25]")),
    )
    (FOLDER / "parsers.pickle").write_bytes(pickle.dumps(parsers))
