"""Random grammars whose goals test, choose and build, against SWI-Prolog.

Values pass down, along and up, and goals meet them bound and unbound, so the answers are Prolog's
only if each goal sees just what it would see there. Prolog counts a proof twice where two build one
tree, so a count must lie between its distinct answers and its proofs. Half of the grammars put the
whole tree into the answer, which makes those two the same but for repeated answers of one goal.
"""

import itertools
import os
import random

import pytest

GRAMMARS = int(os.environ.get("CONCORD_TEST_GRAMMARS", "150"))
SENTENCES = [
    " ".join(words) for size in range(1, 5) for words in itertools.product("ab", repeat=size)
] + ["1", "a 2", "1 b 2"]
CATEGORIES = 4
HELPERS = """
pick(a, b) :- !.
pick(X, f(X)).
related(a, a). related(a, b). related(b, f(_)).
size(X, 0) :- var(X), !.
size(f(X), N) :- !, size(X, M), N is M + 1.
size(_, 1).
"""
GOALS = [
    "{0} == {1}",
    "{0} \\== {1}",
    "{0} \\= {1}",
    "{0} = {1}",
    "dif({0}, {1})",
    "var({0})",
    "nonvar({0})",
    "atom({0})",
    "related({0}, {1})",
    "\\+ related({0}, {1})",
    "once(related({0}, {1}))",
    "member({0}, [a, b, 1])",
    "pick({0}, {1})",
    "size({0}, {1})",
    "( {0} = a -> {1} = b ; {1} = {2} )",
    "( integer({0}) -> {1} is {0} + 1 ; true )",
    "{0} =.. [f, {1}]",
    "append([{0}], [{1}], {2})",
    "copy_term({0}, {1})",
    "findall(Own, related({0}, Own), {1})",
    "freeze({0}, {1} = a)",
]


class RandomGrammar:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.has_trees = seed % 2 == 0
        rules = [
            self.rule(category, number)
            for category in range(CATEGORIES)
            for number in range(self.random.randint(2, 4))
        ]
        self.text = "\n".join(rules) + HELPERS
        self.start = self.category(0, "_", "_", "_")

    def category(self, number, *arguments):
        return f"n{number}({', '.join(arguments[: 3 if self.has_trees else 2])})"

    def term(self):
        return self.random.choice(["A", "B", "C", "A", "B", "C", "_", "a", "b", "f(A)", "f(C)"])

    def goal(self):
        return self.random.choice(GOALS).format(self.term(), self.term(), self.term())

    def rule(self, mother, number):
        """Until a word has been read, only later categories may come, so that Prolog ends."""
        body, trees, first = [], [], mother + 1
        for _ in range(self.random.randint(1, 4)):
            kind = self.random.choice(
                ["word", "word", "daughter", "daughter", "goal", "goal", "not"]
            )
            if kind == "goal":
                body.append(f"{{ {self.goal()} }}")
            elif kind == "word" or first >= CATEGORIES:
                body.append(f"[{self.random.choice(['a', 'b', 'a', 'b', 'A', 'C'])}]")
                first = 0
            else:
                tree = "_" if kind == "not" else f"T{len(trees)}"
                daughter = self.random.randrange(first, CATEGORIES)
                text = self.category(daughter, self.term(), self.term(), tree)
                body.append(f"\\+ {text}" if kind == "not" else text)
                trees += [tree] if kind == "daughter" else []
        tree = f"r{number}({', '.join(['A', 'B', 'C', *trees])})"
        return f"{self.category(mother, self.term(), self.term(), tree)} --> {', '.join(body)}."


@pytest.mark.parametrize("seed", range(GRAMMARS))
def test_answers_are_those_of_prolog(prolog, parse, tmp_path, seed):
    grammar = RandomGrammar(seed)
    path = tmp_path / f"random{seed}.pl"
    path.write_text(grammar.text)
    module = prolog.ask(load=str(path))
    proofs = {each: prolog.proofs(module, grammar.start, each) for each in SENTENCES}
    sentences = [
        each for each in SENTENCES if proofs[each] is not None and proofs[each].total() < 300
    ]
    results = parse(path, sentences, "--notation", "prolog")
    for sentence, result in zip(sentences, results, strict=True):
        answers = prolog.answers(result)
        assert answers.keys() == proofs[sentence].keys(), f"{sentence}\n{grammar.text}"
        assert answers <= proofs[sentence], f"{sentence}\n{grammar.text}"
        assert result["count"] == answers.total()
