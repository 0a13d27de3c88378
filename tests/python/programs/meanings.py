"""Queries, logic, models, scope and discourse."""

import nltk
from nltk import load_parser
from nltk.sem import cooper_storage as cs
from nltk.sem.drt import DrtParser
from nltk.sem.logic import Expression

queries = nltk.FeatureChartParser(
    nltk.grammar.FeatureGrammar.fromstring("""
        % start S
        S[SEM=(?q + WHERE + ?p)] -> Q[SEM=?q] 'are' P[SEM=?p]
        Q[SEM=(SELECT + ?n)] -> 'which' N[SEM=?n]
        N[SEM='name FROM rivers'] -> 'rivers'
        P[SEM='land="peru"'] -> 'in' 'Peru'
    """)
)
tree = next(queries.parse(["which", "rivers", "are", "in", "Peru"]))
print(" ".join(tree.label()["SEM"]))

SENTENCES = ["every owl hunts a vole", "Ada is the keeper", "the keeper is Ada", "no vole hides"]
parser = load_parser("grammars/logic.fcfg")
for sentence in SENTENCES:
    for tree in parser.parse(sentence.split()):
        meaning = tree.label()["SEM"]
        print(tree, meaning.simplify(), meaning.normalize(), sorted(map(str, meaning.constants())))

print(nltk.parse_sents(SENTENCES, "grammars/logic.fcfg"))
for readings in nltk.interpret_sents(SENTENCES, nltk.data.load("grammars/logic.fcfg")):
    for tree, meaning in readings:
        print(tree, meaning, nltk.sem.root_semrep(tree))

valuation = nltk.Valuation.fromstring("""
    owl => {o1, o2}
    vole => {v1, v2}
    hide => {v2}
    hunt => {(o1, v1), (o2, v2)}
""")
model = nltk.Model(valuation.domain, valuation)
assignment = nltk.Assignment(valuation.domain)
for readings in nltk.sem.evaluate_sents(SENTENCES[::3], "grammars/logic.fcfg", model, assignment):
    for _, meaning, value in readings:
        print(meaning, value)

# One meaning as the argument of another, and a proof.
hunts, hides = (parser.parse_one(each.split()).label()["SEM"] for each in SENTENCES[::3])
print(Expression.fromstring(r"\P Q.(P & Q)")(hunts, hides).simplify().normalize())
facts = [hunts, Expression.fromstring("owl(oz)")]
print(nltk.ResolutionProver().prove(Expression.fromstring("exists x.vole(x)"), facts))

for tree in cs.parse_with_bindops("every owl hunts a vole", grammar="grammars/storage.fcfg"):
    store = cs.CooperStore(tree.label()["SEM"])
    store.s_retrieve()
    print(store.core, store.store)
    for reading in store.readings:
        print(reading, model.evaluate(str(reading), assignment))

boxes = load_parser("grammars/boxes.fcfg", logic_parser=DrtParser())
for sentence in "an owl hunts a vole", "every owl hunts a vole":
    for tree in boxes.parse(sentence.split()):
        box = tree.label()["SEM"].simplify()
        print(box, len(box.get_refs(True)), model.evaluate(str(box.fol()), assignment))
