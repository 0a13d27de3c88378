"""Meanings come back as the objects that NLTK would build, and stay right in its hands."""

from random import Random

import concord.nltk
import nltk
import pytest
from nltk.featstruct import TYPE
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, Production
from nltk.parse.featurechart import InstantiateVarsChart
from nltk.sem import logic
from nltk.sem.cooper_storage import CooperStore
from nltk.sem.logic import Expression, Variable, VariableExpression
from nltk_peer import SCALE, Normaliser

QUANTIFIERS = [logic.ExistsExpression, logic.AllExpression, logic.IotaExpression]
CONNECTIVES = [
    logic.AndExpression,
    logic.OrExpression,
    logic.ImpExpression,
    logic.IffExpression,
    logic.EqualityExpression,
    logic.EqualityExpression,
]


@pytest.fixture(autouse=True)
def new_counter():
    """As in a new process, where NLTK's next variable is z1."""
    logic._counter._value = 0


def name(text):
    return VariableExpression(Variable(text))


def random_formula(random, depth, bound=(), holes=()):
    """Any operator over any other. Each hole is applied to some variable that is bound there."""
    choice = random.randrange(6) if depth else 0

    def part(*more):
        return random_formula(random, depth - 1, (*bound, *more), holes)

    if choice == 0:
        leaf = name(random.choice([*bound, *bound, "kim"]))
        return name(random.choice([*holes, "red"]))(leaf) if random.random() < 0.7 else leaf
    if choice == 1:
        return -part()
    if choice == 2:
        return random.choice(CONNECTIVES)(part(), part())
    if choice == 3:
        function = part()
        # An untyped reduction need not end.
        is_safe = not isinstance(
            function, logic.LambdaExpression | logic.AbstractVariableExpression
        )
        return (function if is_safe else name("near"))(part())
    variable = random.choice(["x", "x", "y", "e", "P"])
    binder = random.choice([*QUANTIFIERS, logic.LambdaExpression])
    return binder(Variable(variable), part(variable))


def category(kind, meaning):
    return FeatStructNonterminal({TYPE: kind, "SEM": meaning})


def grammar_of(*rules):
    return FeatureGrammar(FeatStructNonterminal("S"), [Production(*rule) for rule in rules])


def meaning_by(parsers, grammar, sentence, **options):
    return parsers.FeatureChartParser(grammar, **options).parse_one(sentence).label()["SEM"]


def shape(formula):
    return Normaliser().value(formula)


def test_a_random_formula_comes_back_as_it_went():
    for seed in range(500 * SCALE):
        formula = random_formula(Random(seed), 4)
        ours = meaning_by(concord.nltk, grammar_of((category("S", formula), ["w"])), ["w"])
        assert shape(ours) == shape(formula.simplify()), formula


def test_a_random_formula_in_a_file_is_read_as_nltk_reads_it(tmp_path):
    texts = {}
    for seed in range(500 * SCALE):
        random = Random(seed)
        text = str(random_formula(random, 4))
        # Without some brackets, the priorities decide.
        text = text[1:-1] if text[0] == "(" and random.random() < 0.5 else text
        try:
            texts[text] = Expression.fromstring(text).simplify()
        except logic.LogicalExpressionException:
            continue
    rules = [f"S[SEM=<{text}>] -> 'w{number}'" for number, text in enumerate(texts)]
    (tmp_path / "a.fcfg").write_text("\n".join(["% start S", *rules]))
    parser = concord.nltk.load_parser(tmp_path / "a.fcfg")
    for number, (text, formula) in enumerate(texts.items()):
        assert shape(parser.parse_one([f"w{number}"]).label()["SEM"]) == shape(formula), text
    assert len(texts) > 100


def test_random_meanings_compose_simplify_and_normalize_as_in_nltk():
    renamed = 0
    for seed in range(200 * SCALE):
        random = Random(seed)
        words = [
            logic.LambdaExpression(Variable("y"), random_formula(random, 3, ("y",) * 3))
            for _ in "ab"
        ]
        grammar = grammar_of(
            (
                category("S", random_formula(random, 3, holes=("?a", "?b"))),
                [category("A", Variable("?a")), category("B", Variable("?b"))],
            ),
            (category("A", words[0]), ["a"]),
            (category("B", words[1]), ["b"]),
        )
        theirs = meaning_by(nltk, grammar, "ab")
        logic._counter._value = 0
        ours = meaning_by(concord.nltk, grammar, "ab")
        renamed += "z1" in str(ours)
        for step in lambda formula: formula, Expression.normalize, lambda f: f.simplify():
            assert shape(step(ours)) == shape(step(theirs)), (seed, ours, theirs)
    assert renamed > 5


def test_cooper_storage_of_random_quantifiers_gives_nltks_readings():
    rules = r"""
        % start S
        S[SEM=[CORE=<?v(?b)(?a)>, STORE=(?s + ?t)]] -> NP[C=?a, S=?s] V[SEM=?v] NP[C=?b, S=?t]
        NP[C=<@x>, S=(<bo(?q, @x)>)] -> Q[SEM=?q]
    """
    fixed = FeatureGrammar.fromstring(rules).productions()
    for seed in range(60 * SCALE):
        random = Random(seed)

        def quantifier(random=random):
            body = random_formula(random, 2, ("x",), ("Q",)) & name("Q")(name("x"))
            return logic.LambdaExpression(
                Variable("Q"), random.choice(QUANTIFIERS)(Variable("x"), body)
            )

        verb = random_formula(random, 2, ("x", "y")) | Expression.fromstring("see(x,y)")
        for variable in "xy":
            verb = logic.LambdaExpression(Variable(variable), verb)
        words = [("Q", quantifier(), "a"), ("V", verb, "v"), ("Q", quantifier(), "b")]
        entries = [Production(category(kind, sem), [word]) for kind, sem, word in words]
        grammar = FeatureGrammar(FeatStructNonterminal("S"), [*fixed, *entries])
        readings = []
        # NLTK's chart renames @x's z1 to z2 behind its counter, and can capture that itself.
        for parsers, counter in (nltk, 100), (concord.nltk, 0):
            logic._counter._value = counter
            store = CooperStore(
                meaning_by(parsers, grammar, "avb", chart_class=InstantiateVarsChart)
            )
            store.s_retrieve()
            readings.append(store.readings)
        assert [*map(shape, readings[0])] == [*map(shape, readings[1])], (seed, *readings)


def test_the_books_cooper_storage_keeps_the_two_arguments_apart(data):
    sentence, grammar = "every girl chases a dog", data / "nltk" / "storage.fcfg"
    (tree,) = concord.nltk.sem.cooper_storage.parse_with_bindops(sentence, grammar)
    store = CooperStore(tree.label()["SEM"])
    store.s_retrieve()
    expected = [
        "exists y.(dog(y) & all x.(girl(x) -> chase(x,y)))",
        "all x.(girl(x) -> exists y.(dog(y) & chase(x,y)))",
    ]
    assert list(map(shape, store.readings)) == [shape(Expression.fromstring(e)) for e in expected]


def test_the_new_variables_of_two_sentences_differ_and_are_not_the_grammars():
    grammar = FeatureGrammar.fromstring("% start S\nS[SEM=<near(@x, z2)>] -> 'a'")
    meanings = [meaning_by(concord.nltk, grammar, "a") for _ in range(3)]
    assert len({meaning.args[0] for meaning in meanings} - {name("z2")}) == 3
    assert {meaning.args[1] for meaning in meanings} == {name("z2")}
