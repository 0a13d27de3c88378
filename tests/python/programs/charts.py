"""Looking into charts, and steering the search."""

import nltk
import nltk.parse.chart
from nltk.parse import chart as charts
from nltk.parse.earleychart import EarleyChartParser

grammar = nltk.CFG.fromstring("""
    S -> NP VP
    NP -> NP PP | 'Ada' | 'soup' | 'spoons'
    VP -> VP PP | 'ate' NP
    PP -> 'with' NP
""")
tokens = ["Ada", "ate", "soup", "with", "spoons"]

for parser in (
    nltk.parse.chart.ChartParser(grammar, charts.TD_STRATEGY),
    nltk.ChartParser(grammar, strategy=charts.BU_STRATEGY),
    nltk.chart.LeftCornerChartParser(grammar),
    EarleyChartParser(grammar),
):
    chart = parser.chart_parse(tokens)
    print(isinstance(chart, charts.Chart), chart.num_leaves(), chart.leaves())
    print(list(chart.parses(grammar.start())))
    print(chart.num_edges(), [str(edge) for edge in chart.edges()])
    print([str(edge) for edge in chart.select(end=5, is_complete=True)])
    print(list(chart.parses(grammar.start())))

# What is left of a sentence that has no parse.
chart = nltk.ChartParser(grammar).chart_parse(tokens[1:])
print(list(chart.parses(grammar.start())), list(chart.parses(nltk.Nonterminal("VP"))))
for edge in chart.select(is_complete=True, lhs=nltk.Nonterminal("NP")):
    print(edge.span(), list(chart.trees(edge, complete=True)))
print(nltk.ChartParser(grammar).chart_parse(tokens).dot_digraph())


class NeverAttachToVerbs(charts.BottomUpPredictCombineRule):
    def apply(self, chart, grammar, edge):
        if str(edge.lhs()) != "VP":
            yield from super().apply(chart, grammar, edge)


rules = [charts.LeafInitRule(), NeverAttachToVerbs(), charts.SingleEdgeFundamentalRule()]
print(nltk.ChartParser(grammar, rules).parse_all(tokens))


class Lowering(nltk.BottomUpChartParser):
    def __init__(self, text):
        super().__init__(nltk.CFG.fromstring(text))

    def chart_parse(self, tokens, trace=None):
        return super().chart_parse([token.lower() for token in tokens], trace)


print(Lowering("S -> 'go' 'home'").parse_all(["Go", "HOME"]))

stepper = nltk.SteppingChartParser(grammar, charts.BU_LC_STRATEGY)
print(list(stepper.parse(tokens)), stepper.chart().num_edges())
