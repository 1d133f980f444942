"""Writes terms out as steps.

Numbers are substituted in their display units, with whatever power of ten makes the line come out right, so each line
can be redone on a calculator as printed.
"""

import math
from fractions import Fraction
from typing import Any, Final, TypeAlias

from mypy_extensions import i64
from numpy import ndarray

from checker.model.result import Step
from checker.working.terms import Operand, Quantity, Term

Index: TypeAlias = tuple[int, ...]
Lines: TypeAlias = dict[Quantity, Step]
_Written: TypeAlias = tuple[str, str, int, int, int]
"""The symbols, the numbers, how tightly each of the two binds, and the power of ten that the numbers leave out."""

_SUM: Final = 0
_PRODUCT: Final = 1
_POWER: Final = 2
_ATOM: Final = 3
_NUMBERS: Final[dict[float, str]] = {}
"""Those written lately."""
_ARRAY: Final[Any] = ndarray
_ITEM: Final[Any] = ndarray.item
_NEW: Final[Any] = object.__new__


def pick(value: Any, index: Index) -> float:
    """The entry of an array at an index into a larger shape that it broadcasts to."""
    if type(value) is not _ARRAY:
        return float(value)
    shape: Index = value.shape
    offset: i64 = 0
    skipped: i64 = len(index) - len(shape)
    if skipped < 0:
        raise IndexError("an array has more axes than the comparison that it is part of")
    for axis in range(len(shape)):
        if (size := shape[axis]) > 1:
            offset = offset * size + index[skipped + axis]
    entry: float = _ITEM(value, offset)
    return entry + 0.0


def index_of(offset: int, shape: Index) -> Index:
    """Of an entry of the flattened array."""
    index = list(shape)
    for axis in range(len(shape) - 1, -1, -1):
        offset, index[axis] = offset // shape[axis], offset % shape[axis]
    return tuple(index)


def working(index: Index, *terms: Operand) -> tuple[Step, ...]:
    """Every step behind the terms, each once and after those that it uses."""
    lines: Lines = {}
    for term in terms:
        if isinstance(term, Quantity):
            _record(term, index, lines)
        elif isinstance(term, Term):
            _write(term.operation, index, lines)
    return tuple(lines.values())


def frozen_at(quantity: Quantity, index: Index) -> Quantity:
    """One entry of an array quantity, as a scalar that keeps the working of that entry."""
    lines: Lines = {}
    _record(quantity, index, lines)
    scalar = Quantity(quantity.symbol, pick(quantity.value, index), quantity.unit, "step", ())
    own = lines.pop(quantity)
    scalar.written = lines, own
    return scalar


def _record(quantity: Quantity, index: Index, lines: Lines) -> Step:
    if (line := lines.get(quantity)) is not None:
        return line
    # A scalar reads the same wherever it is used, so it is written once and kept.
    if quantity.written is None and type(quantity.value) is not _ARRAY and quantity.operator != "solved":
        behind: Lines = {}
        quantity.written = behind, _line(quantity, index, behind)
    if quantity.written is None:
        line = _line(quantity, index, lines)
    else:
        lines.update(quantity.written[0])
        line = quantity.written[1]
    lines[quantity] = line
    return line


def _line(quantity: Quantity, index: Index, lines: Lines) -> Step:
    """Its own step. Those that it uses are added to `lines`."""
    unit = quantity.unit
    value = unit.show(pick(quantity.value, index))
    if math.isnan(value) or math.isinf(value):
        raise ArithmeticError(f"{quantity.symbol} is not a finite number")
    formula: str | None = None
    substituted: str | None = None
    if quantity.operator == "step":
        formula, numbers, _, binding, power = _write(quantity.operands[0], index, lines)
        substituted = _scaled(numbers, binding, power - unit.power)[0]
    else:
        for shown in quantity.operands:
            assert isinstance(shown, Quantity)
            _record(shown, index, lines)
    # As the dataclass's own constructor does, without the cost of calling it from compiled code.
    line: Step = _NEW(Step)
    object.__setattr__(line, "symbol", quantity.symbol)
    object.__setattr__(line, "formula", formula)
    object.__setattr__(line, "substituted", substituted)
    object.__setattr__(line, "value", value)
    object.__setattr__(line, "unit", unit.symbol)
    object.__setattr__(line, "method", quantity.method)
    return line


def _number(value: float) -> str:
    """Five significant digits, and never an exponent."""
    if (known := _NUMBERS.get(value)) is not None:
        return known
    size = abs(value)
    text = format(size, ".5g")
    if "e" in text:
        text = format(size, ".0f") if size >= 1 else format(size, ".12f").rstrip("0").rstrip(".")
    if len(_NUMBERS) > 512:
        _NUMBERS.clear()
    text = _NUMBERS[value] = text if value >= 0 or text == "0" else f"(−{text})"
    return text


def _scaled(numbers: str, binding: int, power: int) -> tuple[str, int]:
    if not power:
        return numbers, binding
    numbers = f"({numbers})" if binding < _PRODUCT else numbers
    return f"{numbers}·10^{power}" if power > 0 else f"{numbers}·10^(−{-power})", _PRODUCT


def _write(term: Any, index: Index, lines: Lines) -> _Written:
    if isinstance(term, Quantity):
        return _leaf(term, index, lines)
    if not isinstance(term, tuple):
        text, binding = (str(term), _PRODUCT) if type(term) is Fraction else (_number(float(term)), _ATOM)
        return text, text, binding, binding, 0
    operator: str = term[0]
    left = _write(term[1], index, lines)
    if operator == "·":
        right = _write(term[2], index, lines)
        return _join(left, operator, right, _PRODUCT, _PRODUCT, _PRODUCT, left[4] + right[4])
    if operator == "/":
        right = _write(term[2], index, lines)
        return _join(left, operator, right, _PRODUCT, _POWER, _PRODUCT, left[4] - right[4])
    if operator in ("+", "−"):
        right = _in_power(_write(term[2], index, lines), left[4])
        binding = _SUM if operator == "+" and not right[0].startswith("−") else _PRODUCT
        return _join(left, f" {operator} ", right, _SUM, binding, _SUM, left[4])
    if operator == "^":
        exponent, right = term[2], _write(term[2], index, lines)
        if isinstance(exponent, int):
            return _join(left, operator, right, _ATOM, _ATOM, _POWER, left[4] * exponent)
        return _join(_in_power(left, 0), operator, _in_power(right, 0), _ATOM, _ATOM, _POWER, 0)
    if operator == "neg":
        return _join(("", "", _ATOM, _ATOM, 0), "−", left, _ATOM, _PRODUCT, _SUM, left[4])
    if operator == "√" and left[4] % 2 == 0:
        return f"√({left[0]})", f"√({left[1]})", _ATOM, _ATOM, left[4] // 2
    power = left[4] if operator in ("min", "max", "abs") else 0
    symbols, numbers = left[0], _in_power(left, power)[1]
    for operand in term[2:]:
        right = _in_power(_write(operand, index, lines), power)
        symbols, numbers = f"{symbols}; {right[0]}", f"{numbers}; {right[1]}"
    return f"{operator}({symbols})", f"{operator}({numbers})", _ATOM, _ATOM, power


def _leaf(quantity: Quantity, index: Index, lines: Lines) -> _Written:
    if quantity.operator == "given":
        number = quantity.number or _number(quantity.unit.show(pick(quantity.value, index)))
    else:
        line = _record(quantity, index, lines)
        number = quantity.number or _number(line.value)
    if type(quantity.value) is not _ARRAY:
        quantity.number = number
    # A symbol such as A_sw/s is a product to whatever divides by it or raises it to a power.
    return quantity.symbol, number, _PRODUCT if "/" in quantity.symbol else _ATOM, _ATOM, quantity.unit.power


def _in_power(part: _Written, power: int) -> _Written:
    symbols, numbers, of_symbols, of_numbers, own = part
    if own == power or numbers == "0":
        return part
    numbers, of_numbers = _scaled(numbers, of_numbers, own - power)
    return symbols, numbers, of_symbols, of_numbers, power


def _join(a: _Written, sign: str, b: _Written, left: int, right: int, binding: int, power: int) -> _Written:
    """Two parts and an operator. A part that binds less tightly than its side needs gets brackets."""
    symbols = f"{_bracketed(a[0], a[2], left)}{sign}{_bracketed(b[0], b[2], right)}"
    numbers = f"{_bracketed(a[1], a[3], left)}{sign}{_bracketed(b[1], b[3], right)}"
    return symbols, numbers, binding, binding, power


def _bracketed(text: str, binding: int, needed: int) -> str:
    return text if binding >= needed else f"({text})"
