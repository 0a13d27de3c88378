"""Context-free grammars, under each of the parsers."""

import nltk
from nltk import CFG, Nonterminal, Production
from nltk.parse.generate import generate

RULES = """
    S -> NP VP
    VP -> V NP | V NP PP | V S | 'slept'
    NP -> Name | Det N | Det N PP
    PP -> P NP
    Name -> 'Ada' | 'Ivo'
    Det -> 'a' | 'the'
    N -> 'fox' | 'field' | 'lamp' | 'fox'
    V -> 'watched' | 'said'
    P -> 'in' | 'with'
"""
grammar = CFG.fromstring(RULES)
SENTENCES = [
    "Ada watched Ivo",
    "Ivo said the fox slept",
    "Ada watched a fox in the field with a lamp",
    "the fox Ada",
    "",
]

for kind in (
    nltk.ChartParser,
    nltk.TopDownChartParser,
    nltk.BottomUpChartParser,
    nltk.BottomUpLeftCornerChartParser,
    nltk.LeftCornerChartParser,
    nltk.EarleyChartParser,
    nltk.IncrementalChartParser,
    nltk.IncrementalTopDownChartParser,
    nltk.IncrementalBottomUpChartParser,
    nltk.IncrementalBottomUpLeftCornerChartParser,
    nltk.IncrementalLeftCornerChartParser,
    nltk.RecursiveDescentParser,
    nltk.ShiftReduceParser,
):
    parser = kind(grammar)
    for sentence in SENTENCES:
        for tree in parser.parse(sentence.split()):
            print(kind.__name__, tree, tree.height(), tree.productions())
    try:
        list(parser.parse(["Ada", "watched", "a", "badger"]))
    except ValueError as error:
        print(kind.__name__, str(error))

# Recursive descent keeps its order, and so the first tree.
descent = nltk.parse.recursivedescent.RecursiveDescentParser(grammar)
print([str(tree) for tree in descent.parse(SENTENCES[2].split())])
print(descent.parse_one(SENTENCES[2].split()))

for kind in (nltk.RecursiveDescentParser, nltk.ShiftReduceParser):
    walker = kind(grammar)
    walker.trace(2)
    print(list(walker.parse(["Ada", "slept"])))

from_file = nltk.load_parser("grammars/adjectives.cfg")
print(from_file.parse_all(["the", "old", "grey", "owls", "and", "voles", "hid"]))
print([list(trees) for trees in from_file.parse_sents([["owls", "hid"], ["hid"]])])
print(from_file.grammar().start(), from_file.grammar().productions())
print(nltk.ChartParser(nltk.data.load("grammars/adjectives.cfg")).parse_all(["voles", "hid"]))

print(list(generate(grammar, depth=5, n=40)))
print(list(generate(grammar, start=Nonterminal("PP"), depth=4)))

# Tags as words, and a grammar that is changed after its parser is made.
parser = nltk.ChartParser(grammar)
print(parser.parse_all(["the", "fox"]))
grammar._start = Nonterminal("NP")
print(parser.parse_all(["the", "fox"]))
grammar.productions().append(Production(Nonterminal("N"), [("badger", "NN")]))
grammar._calculate_indexes()
print(parser.parse_all(["the", ("badger", "NN")]))
