"""NLTK's logic expressions to text and back, where its own `str` and parser would change them."""

from __future__ import annotations

from typing import Any

from nltk.sem import logic
from nltk.sem.drt import DrtExpression


def write_formula(formula: logic.Expression) -> str:
    """With every bracket: `str` writes `a & (b & c)` as it does `(a & b) & c`."""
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
    return str(formula)


class FormulaReader(logic.LogicParser):  # type: ignore[misc]
    """Lets anything take arguments. NLTK will not read `x(y)`, though its reductions make it."""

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


class ReducingReader:
    """For a logic that Concord carries as text, such as DRT, and so has not reduced."""

    def __init__(self, parser: Any) -> None:
        self._parser = parser

    def parse(self, text: str) -> logic.Expression:
        return self._parser.parse(text).simplify()
