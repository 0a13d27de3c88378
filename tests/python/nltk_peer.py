"""What the differential tests share: trees up to variable names, and sentences to try."""

import os
import re

from nltk.featstruct import TYPE, FeatDict, FeatList, FeatStruct
from nltk.grammar import is_nonterminal
from nltk.sem.drt import DrtExpression
from nltk.sem.logic import Expression, Variable, VariableBinderExpression
from nltk.tree import Tree

# CONCORD_TEST_SCALE=20 tries twenty times as many cases.
SCALE = int(os.environ.get("CONCORD_TEST_SCALE", "1"))

# The variables whose names mean nothing: those of features, and those that stand for @x.
FREE = r"[?@]\w+|\bz\d+"


class Normaliser:
    """Gives a label as nested tuples, with variables and shared values numbered as they are met."""

    def __init__(self):
        self.names = {}
        self.structures = {}

    def name(self, text):
        return self.names.setdefault(text, len(self.names))

    def numbered(self, value):
        return re.sub(FREE, lambda match: str(self.names.get(match[0])), str(value))

    def value(self, value):
        if isinstance(value, FeatStruct):
            if id(value) in self.structures:
                return "shared", self.structures[id(value)]
            self.structures[id(value)] = len(self.structures)
        if isinstance(value, FeatDict):
            # Sets come last, so that their members can be ordered by the numbers of variables.
            features = sorted(value, key=lambda f: (isinstance(value[f], frozenset), str(f)))
            return type(value), *((feature, self.value(value[feature])) for feature in features)
        if isinstance(value, Variable):
            return "variable", self.name(value.name)
        if isinstance(value, DrtExpression):
            return "DRT", self.formula(value.simplify(), ())
        if isinstance(value, Expression):
            return "formula", self.formula(value, ())
        if isinstance(value, frozenset):
            return type(value), frozenset(map(self.value, sorted(value, key=self.numbered)))
        if isinstance(value, tuple | FeatList):
            return type(value), *map(self.value, value)
        return type(value), value

    def formula(self, formula, bound):
        """A bound variable is its distance from its binder. One that NLTK made is numbered."""
        if hasattr(formula, "refs"):
            inside = (*formula.refs, *bound)
            parts = [*formula.conds, *([formula.consequent] if formula.consequent else [])]
            return "DRS", len(formula.refs), *(self.formula(part, inside) for part in parts)
        if isinstance(formula, VariableBinderExpression):
            return type(formula), self.formula(formula.term, (formula.variable, *bound))
        if hasattr(formula, "variable"):
            if formula.variable in bound:
                return bound.index(formula.variable)
            text = formula.variable.name
            return ("free", self.name(text)) if re.fullmatch(FREE, text) else text
        if hasattr(formula, "get_refs") and hasattr(formula, "first"):
            # What the left of a concatenation introduces is bound on its right too.
            bound = (*getattr(formula.first, "refs", ()), *bound)
        parts = formula.visit(lambda part: self.formula(part, bound), tuple)
        return type(formula), *parts


def normal(tree):
    if not isinstance(tree, Tree):
        return tree
    return type(tree), Normaliser().value(tree.label()), *map(normal, tree)


def assert_same_trees(ours, theirs, sentence):
    """Gives the number of trees."""
    mine, expected = list(ours.parse(sentence)), list(theirs.parse(sentence))
    found = set(map(normal, mine))
    if found != set(map(normal, expected)):
        both = found & set(map(normal, expected))
        shown = [
            "\n".join([str(tree) for tree in trees if normal(tree) not in both][:2])
            for trees in (mine, expected)
        ]
        raise AssertionError(
            f"{sentence}: only Concord gives\n{shown[0]}\nand only NLTK\n{shown[1]}"
        )
    assert len(found) == len(mine), f"{sentence}: a tree is given twice"
    return len(mine)


def any_plain_rules(random):
    """They may be empty, and may make cycles."""
    parts = ["S", "A", "B", "'a'", "'b'"]
    return [
        f"{random.choice('SAB')} -> {' '.join(random.choices(parts, k=random.randrange(4)))}"
        for _ in range(6)
    ]


def name_of(category):
    return category.get(TYPE) if isinstance(category, FeatDict) else category


def sentences_by_name(grammar, random, count, longest):
    """Sentences of the grammar without its features, so that only some are grammatical."""
    rules = {}
    for rule in grammar.productions():
        rules.setdefault(name_of(rule.lhs()), []).append(rule.rhs())
    sentences = {}
    for _ in range(count):
        words, goals = [], [grammar.start()]
        for _ in range(8 * longest):
            if goals and is_nonterminal(goals[-1]) and name_of(goals[-1]) in rules:
                goals.extend(reversed(random.choice(rules[name_of(goals.pop())])))
            elif goals and not is_nonterminal(goals[-1]):
                words.append(goals.pop())
        if not goals and len(words) <= longest:
            sentences[tuple(words)] = None
    return list(sentences)


def perturbed(sentence, vocabulary, random):
    """With one word dropped, added, changed or swapped with the next."""
    words = list(sentence)
    at = random.randrange(len(words) + 1)
    other, pair = random.choice(vocabulary), words[at : at + 2]
    change = random.choice([pair[1:], [other, *pair], [other, *pair[1:]], pair[::-1]])
    return (*words[:at], *change, *words[at + 2 :])


def vocabulary_of(grammar):
    parts = (part for rule in grammar.productions() for part in rule.rhs())
    return sorted({part for part in parts if not is_nonterminal(part)})
