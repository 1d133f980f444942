"""Terms: numbers, or arrays of them, that keep the expression that made them."""

import math
from collections.abc import Callable
from typing import Any, ClassVar, SupportsFloat, TypeAlias, final

import numpy as np

from checker.model.result import Step
from checker.model.text import Text
from checker.working.units import NUMBER, Unit

Operand: TypeAlias = "Term | SupportsFloat"


class Term:
    """The result of an operation on terms and plain numbers. Its `value` is in N, mm and MPa."""

    __array_ufunc__: ClassVar[Any] = None  # An array in a formula must be given a symbol first.

    def __init__(self, value: Any, operator: str, operands: tuple[Operand, ...]) -> None:
        self.value, self.operator, self.operands = value, operator, operands

    def __add__(self, other: Operand) -> "Term":
        return Term(self.value + value_of(other), "+", (self, other))

    def __radd__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) + self.value, "+", (other, self))

    def __sub__(self, other: Operand) -> "Term":
        return Term(self.value - value_of(other), "−", (self, other))

    def __rsub__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) - self.value, "−", (other, self))

    def __mul__(self, other: Operand) -> "Term":
        return Term(self.value * value_of(other), "·", (self, other))

    def __rmul__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) * self.value, "·", (other, self))

    def __truediv__(self, other: Operand) -> "Term":
        return Term(self.value / value_of(other), "/", (self, other))

    def __rtruediv__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) / self.value, "/", (other, self))

    def __pow__(self, other: Operand) -> "Term":
        power = self.value ** value_of(other)
        if isinstance(power, complex):
            raise ArithmeticError("a fractional power of a negative number")
        return Term(power, "^", (self, other))

    def __neg__(self) -> "Term":
        return Term(-self.value, "neg", (self,))

    def __bool__(self) -> bool:
        raise TypeError("a term has no truth value: compare its .value")


@final
class Quantity(Term):
    """A term with a symbol and a unit. Formulas that use it print the symbol, and then its number."""

    def __init__(self, symbol: str, value: Any, unit: Unit, operator: str, operands: tuple[Operand, ...]) -> None:
        self.value, self.operator, self.operands = value, operator, operands
        self.symbol, self.unit = symbol, unit
        self.method: Text | None = None
        self.written: tuple[dict[Quantity, Step], Step] | None = None
        self.number: str | None = None


def value_of(operand: Operand) -> Any:
    if isinstance(operand, Term):
        return operand.value
    return float(operand)


def given(symbol: str, value: Any, unit: Unit = NUMBER) -> Quantity:
    """An input or a table value, in N, mm and MPa. `unit` is how it is shown."""
    return Quantity(symbol, value, unit, "given", ())


def step(symbol: str, formula: Term, unit: Unit = NUMBER) -> Quantity:
    """A line of the working: symbols, then numbers, then the result."""
    return Quantity(symbol, formula.value, unit, "step", (formula,))


def solved(symbol: str, value: Any, unit: Unit, method: Text, *shown: Quantity) -> Quantity:
    """A line of the working that no closed formula gives. It names its method, after the quantities `shown`."""
    quantity = Quantity(symbol, value, unit, "solved", shown)
    quantity.method = method
    return quantity


def _extreme(name: str, among_arrays: Callable[[Any, Any], Any], sign: float, operands: tuple[Operand, ...]) -> Term:
    value = value_of(operands[0])
    for operand in operands[1:]:
        other = value_of(operand)
        if isinstance(value, np.ndarray) or isinstance(other, np.ndarray):
            value = among_arrays(value, other)
        elif sign * other > sign * value or math.isnan(other):
            value = other
    return Term(value if isinstance(value, np.ndarray) else float(value), name, operands)


def least(first: Operand, second: Operand, *more: Operand) -> Term:
    return _extreme("min", np.minimum, -1.0, (first, second, *more))


def greatest(first: Operand, second: Operand, *more: Operand) -> Term:
    return _extreme("max", np.maximum, 1.0, (first, second, *more))


def magnitude(term: Term) -> Term:
    return Term(abs(term.value), "abs", (term,))


def sqrt(term: Term) -> Term:
    return Term(np.sqrt(term.value), "√", (term,))


def ln(term: Term) -> Term:
    return Term(np.log(term.value), "ln", (term,))


def exp(term: Term) -> Term:
    return Term(np.exp(term.value), "exp", (term,))
