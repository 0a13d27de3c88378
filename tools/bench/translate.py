"""Translates an NLTK grammar for the peers, ahead of time and at no cost to them.

SWI-Prolog gets one tabled predicate for each category name, with features compiled to argument
positions, as GULP does. Marpa has no features, so it gets only context-free grammars.
"""

from collections import defaultdict

from nltk.featstruct import TYPE, FeatStruct
from nltk.grammar import CFG, FeatureGrammar
from nltk.sem.logic import Variable

Suite = list[tuple[int, list[str]]]


def quote(atom: object) -> str:
    return "'" + str(atom).replace("\\", "\\\\").replace("'", "\\'") + "'"


def name_of(category: object) -> str:
    return str(category[TYPE] if isinstance(category, FeatStruct) else category)


def feature_slots(grammar: CFG) -> dict[str, list[str]]:
    """Every feature that each category name is ever given, in argument order."""
    slots: dict[str, set[str]] = defaultdict(set)

    def visit(value: object) -> None:
        if isinstance(value, FeatStruct):
            for feature in filter(lambda key: isinstance(key, str), value):
                slots[value[TYPE]].add(feature)
                visit(value[feature])

    for rule in grammar.productions():
        for category in (rule.lhs(), *rule.rhs()):
            visit(category)
    return defaultdict(list, {name: sorted(features) for name, features in slots.items()})


def prolog_program(grammar: CFG, suite: Suite) -> str:
    featured = isinstance(grammar, FeatureGrammar)
    slots = feature_slots(grammar)

    def term(value: object) -> str:
        if isinstance(value, Variable):
            return f"V{value.name[1:]}"
        if not isinstance(value, FeatStruct):
            return quote(value)
        args = [term(value[f]) if f in value else "_" for f in slots[value[TYPE]]]
        return quote(value[TYPE]) + (f"({','.join(args)})" if args else "")

    def goal(category: object, *args: str) -> str:
        return f"{quote('c_' + name_of(category))}({','.join(args[: 2 + featured])})"

    clauses: dict[str, list[str]] = defaultdict(list)
    for rule in grammar.productions():
        body = []
        for i, daughter in enumerate(rule.rhs()):
            if isinstance(daughter, str):
                body.append(f"w(P{i},{quote(daughter)},P{i + 1})")
                continue
            clauses.setdefault(name_of(daughter), [])
            body.append(goal(daughter, f"P{i}", f"P{i + 1}", f"C{i}"))
            if featured:
                body.append(f"C{i}={term(daughter)}")
        body.append(f"M={term(rule.lhs())}" if featured else "true")
        head = goal(rule.lhs(), "P0", f"P{len(rule.rhs())}", "M")
        clauses[name_of(rule.lhs())].append(f"{head}:-{','.join(body)}.")

    lines = [":- style_check(-singleton).", ":- dynamic w/3."]
    for name, own in clauses.items():
        lines += [f":- {'table' if own else 'dynamic'} {quote('c_' + name)}/{2 + featured}.", *own]
    lines += [f"sentence([{','.join(map(quote, words))}])." for _, words in suite]
    lines.append(
        "parses(Ws) :- abolish_all_tables, retractall(w(_,_,_)),"
        " forall(nth0(I,Ws,W), (J is I+1, assertz(w(I,W,J)))),"
        f" length(Ws,N), {goal(grammar.start(), '0', 'End', '_')}, End == N, !."
    )
    lines.append("run :- forall(sentence(Ws), (parses(Ws) -> writeln(1) ; writeln(0))).")
    return "\n".join(lines) + "\n"


def marpa_rules(grammar: CFG) -> str:
    """The start symbol, then a rule a line; words are marked with a leading quote."""
    rules = dict.fromkeys(
        " ".join("'" + s if isinstance(s, str) else str(s) for s in (rule.lhs(), *rule.rhs()))
        for rule in grammar.productions()
    )
    return "\n".join([str(grammar.start()), *rules]) + "\n"
