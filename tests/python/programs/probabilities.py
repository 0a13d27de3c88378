"""Weighted grammars, written and induced."""

from nltk import PCFG, Nonterminal, Tree, ViterbiParser, induce_pcfg, load_parser
from nltk.parse import pchart

grammar = PCFG.fromstring("""
    S -> NP VP [1.0]
    NP -> NP PP [0.27] | 'Ada' [0.11] | 'soup' [0.33] | 'spoons' [0.17] | 'holes' [0.12]
    VP -> VP PP [0.13] | 'ate' NP [0.87]
    PP -> 'with' NP [1.0]
""")
SENTENCES = ["Ada ate soup" + " with spoons with holes" * n for n in range(3)] + ["soup Ada"]

for sentence in map(str.split, SENTENCES):
    # The attachments to nouns tie.
    for tree in ViterbiParser(grammar).parse(sentence):
        print(str(tree), tree.prob(), tree.logprob())
    for kind in pchart.InsideChartParser, pchart.LongestChartParser, pchart.UnsortedChartParser:
        trees = list(kind(grammar).parse(sentence))
        print(trees, sorted(tree.prob() for tree in trees))
    print(pchart.RandomChartParser(grammar).parse_all(sentence))
    print(pchart.InsideChartParser(grammar, beam_size=len(sentence) + 1).parse_all(sentence))

trees = ViterbiParser(grammar).parse(["Ada", "ate", "cake"])
try:
    next(trees)
except ValueError as error:
    print(str(error))

TREEBANK = [
    "(S (NP (NP (PRP$ her) (NNS hens))) (VP (VBD ran)) (. .))",
    "(S (NP-SBJ (NNS foxes)) (VP (VBD saw) (S (VP (VBG running) (NP (-NONE- *))))) (. .))",
    "(S (NP (NNS hens) (, ,) (NNS foxes)) (VP (VBD saw) (NP (PRP$ her) (NNS hens))) (. .))",
]
for binarise in False, True:
    productions = []
    for tree in map(Tree.fromstring, TREEBANK):
        if binarise:
            tree.collapse_unary(collapsePOS=False)
            tree.chomsky_normal_form(horzMarkov=2)
        productions += tree.productions()
    parser = ViterbiParser(induce_pcfg(Nonterminal("S"), productions))
    for sentence in "her hens saw her hens .", "hens , hens saw running * .", "ran .":
        for tree in parser.parse(sentence.split()):
            print(tree, tree.prob())
            tree.un_chomsky_normal_form()
            print(tree.pos())


class PreferringLongRules(ViterbiParser):
    def _find_instantiations(self, span, constituents):
        found = super()._find_instantiations(span, constituents)
        return [(rule, parts) for rule, parts in found if str(rule.rhs()) != "(NP, PP)"]


print(PreferringLongRules(grammar).parse_all(SENTENCES[1].split()))

unfinished = load_parser("grammars/unfinished.pcfg").grammar()
for sentence in ["owls", "hid"], ["voles", "hid"], ["hid"]:
    print([(tree, tree.prob()) for tree in ViterbiParser(unfinished).parse(sentence)])
