"""concord.nltk gives the trees that NLTK gives, for NLTK's own grammars and for random ones."""

import itertools
import math
from random import Random

import concord.nltk
import nltk
import pytest
from nltk.grammar import CFG, PCFG, FeatureGrammar
from nltk.parse.featurechart import FeatureChart, InstantiateVarsChart
from nltk.sem.drt import DrtParser
from nltk_peer import (
    SCALE,
    any_plain_rules,
    assert_same_trees,
    normal,
    perturbed,
    sentences_by_name,
    vocabulary_of,
)

GRAMMARS = """
    basque1.cfg basque2.cfg basque3.cfg spanish1.cfg spanish2.cfg spanish3.cfg toy.cfg
    basque1.pcfg basque2.pcfg spanish1.pcfg spanish2.pcfg
    basque1.fcfg basque2.fcfg basque3.fcfg bindop.fcfg chat_pnames.fcfg discourse.fcfg
    drt.fcfg event.fcfg feat0.fcfg feat1.fcfg german.fcfg gluesemantics.fcfg hole.fcfg np.fcfg
    sem0.fcfg sem1.fcfg sem2.fcfg simple-sem.fcfg spanish1.fcfg spanish2.fcfg sql.fcfg sql0.fcfg
    sql1.fcfg storage.fcfg
""".split()  # noqa: SIM905


def nltk_parser(grammar):
    if isinstance(grammar, FeatureGrammar):
        # The chart that names @x fails on some other grammars.
        chart = InstantiateVarsChart if "@" in str(grammar) else FeatureChart
        return unhurried(nltk.FeatureChartParser(grammar, chart_class=chart))
    if isinstance(grammar, PCFG):
        return nltk.InsideChartParser(grammar)
    return unhurried(nltk.ChartParser(grammar))


def unhurried(parser):
    parser._max_time = None  # Only newer NLTKs take it as an argument.
    return parser


def sentences_for(grammar, parser, random, count):
    """Some as they come, some that Concord accepts, and each of those perturbed."""
    candidates = sentences_by_name(grammar, random, 100 * count, 9)
    accepted = list(itertools.islice(filter(parser.parse_one, candidates), count))
    vocabulary = vocabulary_of(grammar)
    changed = [perturbed(sentence, vocabulary, random) for sentence in accepted]
    return dict.fromkeys([*candidates[:count], *accepted, *changed])


def test_every_shared_grammar_that_nltk_loads_is_tried(data):
    assert {path.name for path in (data / "nltk").iterdir()} - set(GRAMMARS) == {"chat80.fcfg"}
    with pytest.raises(ValueError, match="Unable to parse line"):
        FeatureGrammar.fromstring((data / "nltk" / "chat80.fcfg").read_text())


@pytest.mark.parametrize("name", GRAMMARS)
def test_a_shared_grammar_gives_nltks_trees_from_its_file_and_from_its_object(data, name):
    path = data / "nltk" / name
    options = {"logic_parser": DrtParser()} if name == "drt.fcfg" else {}
    kind = {".cfg": CFG, ".pcfg": PCFG, ".fcfg": FeatureGrammar}[path.suffix]
    raw = path.read_bytes()
    try:
        text = raw.decode()
    except UnicodeDecodeError:
        text = raw.decode("latin-1")
    grammar = kind.fromstring(text, **options)
    from_file = concord.nltk.load_parser(path, **options)
    from_object = type(from_file)(grammar)
    theirs = nltk_parser(grammar)
    trees = 0
    for sentence in sentences_for(grammar, from_file, Random(name), 6 * SCALE):
        trees += assert_same_trees(from_file, theirs, sentence)
        assert set(map(normal, from_object.parse(sentence))) == set(
            map(normal, from_file.parse(sentence))
        )
    assert trees > 0


@pytest.mark.parametrize("name", [name for name in GRAMMARS if name.endswith(".pcfg")])
def test_probabilities_are_nltks_at_every_node(data, name):
    ours = concord.nltk.load_parser(data / "nltk" / name)
    theirs = nltk.InsideChartParser(ours.grammar())

    def probabilities(parser, sentence):
        trees = sorted(parser.parse(sentence), key=lambda tree: str(nltk.Tree.convert(tree)))
        return [node.prob() for tree in trees for node in tree.subtrees()]

    for sentence in sentences_by_name(ours.grammar(), Random(1), 10 * SCALE, 9):
        assert probabilities(ours, sentence) == probabilities(theirs, sentence)


def random_value(random, depth):
    choices = ["x", "y", "?a", "?a", "?b", "?b", "2"]
    if depth > 0 and random.random() < 0.25:
        return f"[{random_features(random, depth - 1)}]"
    return random.choice(choices)


def random_features(random, depth):
    features = [f"{f}={random_value(random, depth)}" for f in "FG" if random.random() < 0.5]
    return ", ".join(features + ([random.choice(["+H", "-H"])] if random.random() < 0.2 else []))


def random_grammar(random, meaning):
    """A category has only later ones as its sole daughter, so there is no cycle."""
    names = "SABC"

    def category(name, sem=None):
        parts = [random_features(random, 1), f"SEM={sem}" if sem and meaning else ""]
        slash = random.choice(["/C", "/?s"]) if name == "B" and random.random() < 0.2 else ""
        return f"{name}[{', '.join(filter(None, parts))}]{slash}"

    lines = ["% start S"]
    for _ in range(8):
        mother = random.randrange(3)
        if random.random() < 0.3:
            daughter = category(random.choice(names[mother + 1 :]), "?p")
            lines.append(f"{category(names[mother], '?p')} -> {daughter}")
            continue
        sem = meaning and random.choice(meaning[0])
        daughters = [category(random.choice(names), variable) for variable in ("?p", "?q")]
        daughters += random.choices(["'a'", "E"], k=random.random() < 0.3)
        lines.append(f"{category(names[mother], sem)} -> {' '.join(daughters)}")
    for name, word in itertools.product(names, "ab"):
        if random.random() < 0.7 or word == name.lower():
            lines.append(f"{category(name, meaning and random.choice(meaning[1]))} -> '{word}'")
    return "\n".join([*lines, "E ->"])


# What rules build from the meanings ?p and ?q of their daughters, and what words mean.
MEANINGS = {
    "none": None,
    "logic": (
        [r"<\x.(?p(x) & ?q(x))>", r"<\y.exists x.(?p(x) -> near(x,y) | ?q(y))>", r"<\x.-?q(x)>"],
        [r"<\x.dog(x)>", r"<\y.all x.sees(x,y)>", r"<\y.likes(y,kim)>", "<happy>"],
    ),
    "tuples": (["(?p + ?q)", "(?q + and + ?p)", "(?p, ?q)"], ["(u)", "'v w'", "(u, 1)", "()"]),
    "sets": (["{?p + ?q}", "{?p + z}"], ["{u}", "{u, v}", "{/}"]),
}


def unify_without_cycles(*arguments, **options):
    result = nltk.featstruct.unify(*arguments, **options)
    is_cyclic = result is not None and any(part.cyclic() for part in result.walk())
    return None if is_cyclic else result


def test_a_unification_that_makes_a_cycle_fails_though_nltk_allows_it():
    grammar = FeatureGrammar.fromstring("S -> A[F=?a, G=[F=?a]]\nA[F=?b, G=?b] -> 'a'")
    assert nltk_parser(grammar).parse_one("a")
    assert concord.nltk.FeatureChartParser(grammar).parse_one("a") is None


@pytest.mark.parametrize("meaning", MEANINGS)
def test_random_grammars_give_nltks_trees(meaning, monkeypatch):
    monkeypatch.setattr("nltk.parse.featurechart.unify", unify_without_cycles)
    if meaning == "logic":
        # NLTK's own OrderedDict loses trees: see the next test.
        monkeypatch.setattr("nltk.parse.chart.OrderedDict", dict)
    sentences = [s for length in (1, 2, 3) for s in itertools.product("ab", repeat=length)]
    trees = 0
    for seed in range((5 if meaning == "logic" else 15) * SCALE):
        text = random_grammar(Random(f"{meaning}{seed}"), MEANINGS[meaning])
        grammar = FeatureGrammar.fromstring(text)
        ours, theirs = concord.nltk.FeatureChartParser(grammar), nltk_parser(grammar)
        try:
            trees += sum(assert_same_trees(ours, theirs, sentence) for sentence in sentences)
        except AssertionError as error:
            raise AssertionError(f"with the grammar\n{text}\n{error}") from None
    assert trees > 100


def test_no_tree_is_lost_where_meanings_differ_only_in_a_bound_variable():
    grammar = FeatureGrammar.fromstring(r"""
        S -> X
        X -> Y[SEM=?s]
        Y[SEM=<\x.dog(x)>] -> A
        Y[SEM=<\y.dog(y)>] -> B
        A -> 'w'
        B -> 'w'
    """)
    ours = set(map(normal, concord.nltk.FeatureChartParser(grammar).parse("w")))
    assert len(ours) == 2
    assert set(map(normal, nltk_parser(grammar).parse("w"))) <= ours


def test_random_plain_grammars_with_empty_rules_give_nltks_trees():
    sentences = [s for length in range(5) for s in itertools.product("ab", repeat=length)]
    trees = 0
    for seed in range(30 * SCALE):
        rules = any_plain_rules(Random(seed))
        text = "\n".join(["S -> A 'a'", "B -> 'b'", *rules])
        grammar, counter = CFG.fromstring(text), concord.Grammar.from_string(text)
        ours, theirs = concord.nltk.ChartParser(grammar), nltk_parser(grammar)
        for sentence in sentences:
            if counter.parse(sentence).count != math.inf and counter.parse(sentence).count < 200:
                trees += assert_same_trees(ours, theirs, sentence)
    assert trees > 100


def random_rules(random, may_recurse):
    """Without empty rules or cycles. A first daughter is a later category, unless `may_recurse`."""
    names = ["S", "A", "B"]
    rules = [(name, f"'{word}'") for name, word in zip(names, "aab", strict=True)]
    for _ in range(6):
        mother, size = random.randrange(3), random.randrange(1, 4)
        firsts = names if may_recurse and size > 1 else names[mother + 1 :]
        rest = random.choices([*names, "'a'", "'b'"], k=size - 1)
        rules.append((names[mother], " ".join([random.choice([*firsts, "'b'"]), *rest])))
    random.shuffle(rules)
    return rules


SHORT_SENTENCES = [s for length in range(5) for s in itertools.product("ab", repeat=length)]


@pytest.mark.parametrize("kind", ["RecursiveDescentParser", "ShiftReduceParser"])
def test_descent_and_shift_reduce_give_nltks_trees_in_its_order(kind, capsys):
    trees = 0
    for seed in range(25 * SCALE):
        rules = random_rules(Random(seed), may_recurse=kind == "ShiftReduceParser")
        grammar = CFG.fromstring("\n".join(["% start S", *map(" -> ".join, rules)]))
        ours, our_warnings = getattr(concord.nltk, kind)(grammar), capsys.readouterr().out
        theirs = unhurried(getattr(nltk, kind)(grammar))
        assert our_warnings == capsys.readouterr().out
        for sentence in SHORT_SENTENCES:
            assert ours.parse_all(sentence) == theirs.parse_all(sentence), (rules, sentence)
            trees += len(ours.parse_all(sentence))
    assert trees > 25


def test_viterbi_chooses_nltks_tree_among_hundreds_that_tie():
    grammar = PCFG.fromstring("S -> S S [0.3] | 'a' [0.7]")
    ours, theirs = concord.nltk.ViterbiParser(grammar), unhurried(nltk.ViterbiParser(grammar))
    for length in 7, 12:
        assert ours.parse_all("a" * length) == theirs.parse_all("a" * length)


def test_viterbi_chooses_nltks_tree_among_those_that_tie():
    ties = 0
    for seed in range(25 * SCALE):
        random = Random(seed)
        extra = [("A", "A"), ("B", "S"), ("B", "")]
        rules = dict.fromkeys([*random_rules(random, may_recurse=True), *extra])
        text = "\n".join(["% start S", *map(" -> ".join, rules)])
        plain = CFG.fromstring(text)
        uses = [rule for rule in plain.productions() for _ in range(random.randint(1, 2))]
        grammar = nltk.induce_pcfg(plain.start(), uses)
        ours, theirs = concord.nltk.ViterbiParser(grammar), unhurried(nltk.ViterbiParser(grammar))
        for sentence in SHORT_SENTENCES[::2]:
            assert ours.parse_all(sentence) == theirs.parse_all(sentence), (text, sentence)
            best = list(
                itertools.islice(concord.nltk.InsideChartParser(grammar).parse(sentence), 2)
            )
            ties += len(best) == 2 and math.isclose(best[0].prob(), best[1].prob())
    assert ties > 10
