"""Terms: numbers, or arrays of them, that keep the expression that made them."""

import math
from collections.abc import Callable
from typing import Any, ClassVar, SupportsFloat, TypeAlias, final

import numpy as np

from checker.model.result import Step
from checker.model.text import Text
from checker.working.units import NUMBER, Unit

Operand: TypeAlias = "Term | SupportsFloat"
Operation: TypeAlias = tuple[Any, ...]
"""An operator, and the formula of each operand."""


class Term:
    """The result of an operation on terms and plain numbers. Its `value` is in N, mm and MPa."""

    __array_ufunc__: ClassVar[Any] = None  # An array in a formula must be given a symbol first.

    def __init__(self, value: Any, operation: Operation) -> None:
        self.value, self.operation = value, operation

    def __add__(self, other: Operand) -> "Term":
        return Term(self.value + value_of(other), ("+", formula_of(self), formula_of(other)))

    def __radd__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) + self.value, ("+", other, formula_of(self)))

    def __sub__(self, other: Operand) -> "Term":
        return Term(self.value - value_of(other), ("−", formula_of(self), formula_of(other)))

    def __rsub__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) - self.value, ("−", other, formula_of(self)))

    def __mul__(self, other: Operand) -> "Term":
        return Term(self.value * value_of(other), ("·", formula_of(self), formula_of(other)))

    def __rmul__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) * self.value, ("·", other, formula_of(self)))

    def __truediv__(self, other: Operand) -> "Term":
        return Term(self.value / value_of(other), ("/", formula_of(self), formula_of(other)))

    def __rtruediv__(self, other: SupportsFloat) -> "Term":
        return Term(float(other) / self.value, ("/", other, formula_of(self)))

    def __pow__(self, other: Operand) -> "Term":
        power = self.value ** value_of(other)
        if isinstance(power, complex):
            raise ArithmeticError("a fractional power of a negative number")
        return Term(power, ("^", formula_of(self), formula_of(other)))

    def __neg__(self) -> "Term":
        return Term(-self.value, ("neg", formula_of(self)))

    def __bool__(self) -> bool:
        raise TypeError("a term has no truth value: compare its .value")


@final
class Quantity(Term):
    """A term with a symbol and a unit. Formulas that use it print the symbol, and then its number."""

    def __init__(self, symbol: str, value: Any, unit: Unit, operator: str, operands: tuple[Any, ...]) -> None:
        self.value, self.operation, self.operator, self.operands = value, (), operator, operands
        self.symbol, self.unit = symbol, unit
        self.method: Text | None = None
        self.written: tuple[dict[Quantity, Step], Step] | None = None
        self.number: str | None = None


def value_of(operand: Operand) -> Any:
    if isinstance(operand, Term):
        return operand.value
    return float(operand)


def formula_of(operand: Operand) -> object:
    """A quantity, a number or an operation. The last keeps no value, so the arrays in between are freed at once."""
    if isinstance(operand, Term) and not isinstance(operand, Quantity):
        return operand.operation
    return operand


def given(symbol: str, value: Any, unit: Unit = NUMBER) -> Quantity:
    """An input or a table value, in N, mm and MPa. `unit` is how it is shown."""
    return Quantity(symbol, value, unit, "given", ())


def step(symbol: str, formula: Term, unit: Unit = NUMBER) -> Quantity:
    """A line of the working: symbols, then numbers, then the result."""
    return Quantity(symbol, formula.value, unit, "step", (formula_of(formula),))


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
    return Term(value if isinstance(value, np.ndarray) else float(value), (name, *[formula_of(o) for o in operands]))


def least(first: Operand, second: Operand, *more: Operand) -> Term:
    return _extreme("min", np.minimum, -1.0, (first, second, *more))


def greatest(first: Operand, second: Operand, *more: Operand) -> Term:
    return _extreme("max", np.maximum, 1.0, (first, second, *more))


def magnitude(term: Term) -> Term:
    return Term(abs(term.value), ("abs", formula_of(term)))


def sqrt(term: Term) -> Term:
    return Term(np.sqrt(term.value), ("√", formula_of(term)))


def ln(term: Term) -> Term:
    return Term(np.log(term.value), ("ln", formula_of(term)))


def exp(term: Term) -> Term:
    return Term(np.exp(term.value), ("exp", formula_of(term)))
