"""NLTK's logic expressions to text and back, where its own `str` and parser would change them."""

from __future__ import annotations

import re
import sys

from nltk.sem import logic
from nltk.sem.drt import DrtExpression, DrtParser

NEW_VARIABLE = re.compile(r"(?<![\w?@])(?:z|F|e0)\d+\b")
"""The names that Concord, like NLTK, gives to the variables that it makes."""

_NAME = re.compile(r"[^-\s\\.(),!&^|=<>]+")


def write_formula(formula: logic.Expression) -> str:
    """With every bracket: `str` writes `a & (b & c)` as it does `(a & b) & c`."""
    if type(formula).__module__ not in ("nltk.sem.logic", "nltk.sem.drt"):
        raise TypeError(f"Concord has no logic with a {type(formula).__name__}")
    if isinstance(formula, DrtExpression):
        return str(formula)
    if isinstance(formula, logic.BinaryExpression):
        return f"({write_formula(formula.first)} {formula.getOp()} {write_formula(formula.second)})"
    if isinstance(formula, logic.ApplicationExpression):
        return f"{write_formula(formula.function)}({write_formula(formula.argument)})"
    if isinstance(formula, logic.NegatedExpression):
        return f"(-({write_formula(formula.term)}))"
    if isinstance(formula, logic.VariableBinderExpression):
        binder = "\\" if isinstance(formula, logic.LambdaExpression) else formula.getQuantifier()
        return f"({binder} {formula.variable}.({write_formula(formula.term)}))"
    if not _NAME.fullmatch(str(formula)) or str(formula) in logic.Tokens.TOKENS:
        raise TypeError(f"NLTK's notation, and so Concord, has no constant like {str(formula)!r}")
    return str(formula)


class NewVariables:
    """Exchanges the variables that Concord made in one sentence for new ones from NLTK's counter.

    NLTK takes any name from that counter to be unused, so its next renaming would capture ours.
    """

    def __init__(self, names_in_grammar: frozenset[str]) -> None:
        self._kept = names_in_grammar
        self._names: dict[str, str] = {}

    def rename(self, label: str) -> str:
        return NEW_VARIABLE.sub(self._name_for, label) if "<" in label else label

    def _name_for(self, match: re.Match[str]) -> str:
        name = match[0]
        if name in self._kept:
            return name
        if name not in self._names:
            taken = set(map(logic.Variable, self._kept))
            self._names[name] = logic.unique_variable(logic.Variable(name), taken).name
        return self._names[name]


class FormulaReader(logic.LogicParser):
    """Lets anything take arguments. NLTK will not read `x(y)`, though its reductions make it."""

    MAX_PARSE_DEPTH = sys.maxsize  # NLTK's limit is for what it reads, not for what rules build.

    def handle_variable(self, token: str, context: object) -> logic.Expression:
        return self._applied(self.make_VariableExpression(token))

    def attempt_ApplicationExpression(
        self, function: logic.Expression, context: object
    ) -> logic.Expression:
        return self._applied(function) if self.has_priority(logic.APP, context) else function

    def _applied(self, function: logic.Expression) -> logic.Expression:
        if not self.inRange(0) or self.token(0) != logic.Tokens.OPEN:
            return function
        while self.token() != logic.Tokens.CLOSE:
            function = function(self.process_next_expression(logic.APP))
        return function


class DrtReader:
    """Concord carries DRT as text, and so has not reduced it."""

    def parse(self, text: str) -> logic.Expression:
        return DrtParser().parse(text).simplify()
