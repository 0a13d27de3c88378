"""Agreement, subcategories, inversion and gaps."""

import nltk
from nltk import grammar, parse
from nltk.parse.featurechart import FeatureChart

SENTENCES = [
    "this owl hunts voles",
    "these owl hunts voles",
    "do owls hunt",
    "what does this owl hunt",
    "what do voles say that sheep hunt",
    "what do owls hunt voles",
]

parser = nltk.load_parser("grammars/gaps.fcfg", trace=0)
for sentence in SENTENCES:
    for tree in parser.parse(sentence.split()):
        print(tree, tree.label()["INV"], [str(node.label()[nltk.TYPE]) for node in tree.subtrees()])

gaps = nltk.data.load("grammars/gaps.fcfg")
for kind in (
    parse.FeatureChartParser,
    parse.FeatureTopDownChartParser,
    parse.FeatureBottomUpChartParser,
    parse.FeatureBottomUpLeftCornerChartParser,
    parse.FeatureEarleyChartParser,
    parse.FeatureIncrementalChartParser,
    parse.FeatureIncrementalTopDownChartParser,
    parse.FeatureIncrementalBottomUpChartParser,
    parse.FeatureIncrementalBottomUpLeftCornerChartParser,
):
    for sentence in SENTENCES[:4]:
        print(kind.__name__, kind(gaps).parse_all(sentence.split()))

earley = parse.load_parser("grammars/gaps.fcfg", parser=parse.FeatureEarleyChartParser)
chart = earley.chart_parse(["sheep", "hunt"])
print(isinstance(chart, FeatureChart), list(chart.parses(gaps.start())), chart.num_edges())

cases = grammar.FeatureGrammar.fromstring("""
    % start S
    S -> NP[CASE=nom, AGR=?a] V[AGR=?a, OBJ=?c] NP[CASE=?c]
    NP[CASE=?c, AGR=?a] -> D[CASE=?c, AGR=?a] N[AGR=?a]
    D[CASE=nom, AGR=[GEN=m, NUM=sg]] -> 'der'
    D[CASE=dat, AGR=[GEN=f, NUM=sg]] -> 'der'
    D[CASE=acc, AGR=[GEN=m, NUM=sg]] -> 'den'
    N[AGR=[GEN=m, NUM=sg, PER=3]] -> 'Bär'
    N[AGR=[GEN=f, NUM=sg, PER=3]] -> 'Eule'
    V[AGR=[NUM=sg], OBJ=dat] -> 'dankt'
""")
for sentence in "der Bär dankt der Eule", "der Eule dankt den Bär":
    print(parse.FeatureChartParser(cases).parse_all(sentence.split()))
    # A parser without unification compares the categories whole.
    print(nltk.ChartParser(cases).parse_all(sentence.split()))
    print(nltk.RecursiveDescentParser(cases).parse_all(sentence.split()))

suite = [{"doc": "agreement", "accept": SENTENCES[:1], "reject": SENTENCES[1:2]}]
nltk.TestGrammar("grammars/gaps.fcfg", suite).run()
