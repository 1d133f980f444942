"""A value against its limit, at the entry that governs."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Final, Literal, TypeAlias, final

import numpy as np

from checker.analysis.gaps import MissingData, NotApplicable
from checker.analysis.stations import INTERVALS, Grid
from checker.mechanics.numerics import Array, Mask, some
from checker.model.assembly import assembled
from checker.model.figures import Profile
from checker.model.result import Step
from checker.model.text import Text, joined
from checker.working.terms import Quantity
from checker.working.units import MPA
from checker.working.writing import Index, index_of, pick, working

Relation: TypeAlias = Literal["<=", ">="]

NOISE: Final = 1e-9
"""The relative difference that floating-point arithmetic may leave between two equal numbers."""
_TINY: Final = 1e-12
_OFF_SCALE: Final = 1e30


@final
class Comparison:
    """Made by `at_most` and `at_least`, which describe the arguments."""

    def __init__(
        self,
        value: Quantity,
        relation: Relation,
        limit: Quantity,
        requirement: Text | None,
        over: Grid | None,
        where: Mask | None,
        at: float | None,
        clause: str | None,
    ) -> None:
        if not isinstance(requirement, Text) and requirement is not None:
            raise TypeError("a requirement is a Text, in both languages")
        self.value, self.relation, self.limit, self.requirement = value, relation, limit, requirement
        self.over, self.where, self.at, self.clause = over, where, at, clause
        demands, supplies = (value.value, limit.value) if relation == "<=" else (limit.value, value.value)
        index: Index = ()
        if where is not None or isinstance(demands, np.ndarray) or isinstance(supplies, np.ndarray):
            index = _governing(demands, supplies, where, 0 if over is None else len(over.cases) + 1)
            if over is not None:
                self.at = None if over.x is None else over.x.item(index[-1])
        self.index = index
        self._demand, self._supply = demand, supply = pick(demands, index), pick(supplies, index)
        if not _is_finite(demand - supply):
            raise ArithmeticError(f"{value.symbol} or {limit.symbol} is not a finite number")
        self.met = bool(_is_met(demand, supply))
        has_ratio = supply > _TINY and (supply if relation == "<=" else demand) != 0
        self.utilization = max(demand / supply, 0.0) + 0.0 if has_ratio else None
        self.severity = demand / supply if supply > _TINY else -_OFF_SCALE if self.met else _OFF_SCALE
        """Orders comparisons that agree on `met`, also where there is no utilization."""

    @property
    def combination(self) -> Text | None:
        if self.over is None or not self.index:
            return None
        cases = zip(self.over.cases, self.index[-len(self.over.cases) - 1 : -1], strict=True)
        names = [name for name in [labels[i] for labels, i in cases] if name is not None]
        return joined(names) if names[1:] else names[0] if names else None

    def numbers(self) -> tuple[float, float]:
        """The value and the limit, both in the value's unit."""
        demand, supply = self.value.unit.show(self._demand), self.value.unit.show(self._supply)
        return (demand, supply) if self.relation == "<=" else (supply, demand)

    def steps(self) -> tuple[Step, ...]:
        return working(self.index, self.value, self.limit)

    def profile(self) -> Profile | None:
        """Of a stress that has a greatest allowed value along the piece."""
        over, value, limit = self.over, self.value.value, self.limit.value
        x = None if over is None else over.x
        if over is None or x is None or len(x) <= INTERVALS or self.value.unit is not MPA or self.relation != "<=":
            return None
        varies = isinstance(limit, np.ndarray)
        excess = value - limit if varies else value
        if self.where is not None:
            excess = np.where(self.where, excess, -math.inf)
        if not isinstance(excess, np.ndarray) or excess.shape[-1:] != x.shape:
            excess = excess + np.zeros(len(x))
        rows = excess.reshape(-1, len(x))
        worst = np.maximum.reduce(rows)
        if not varies:
            return _profile(_metres(x.tobytes()), worst.tolist(), [float(limit)])
        limit = (limit + np.zeros(excess.shape)).reshape(rows.shape)[rows.argmax(0), np.arange(len(x))]
        return _profile(_metres(x.tobytes()), (worst + limit).tolist(), limit.tolist())


@lru_cache(maxsize=4)
def _metres(positions: bytes) -> tuple[float, ...]:
    return tuple([_thousandths(at / 1000) for at in np.frombuffer(positions).tolist()])


def _profile(metres: tuple[float, ...], values: list[float], limits: list[float]) -> Profile | None:
    """A value that is not above −∞ was not checked. One limit may stand for all."""
    checked = [place for place, value in enumerate(values) if value > -math.inf]
    if len(checked) < 2:
        return None
    fields = {
        "at_m": metres if len(checked) == len(metres) else tuple([metres[place] for place in checked]),
        "value": tuple([_thousandths(values[place]) for place in checked]),
        "limit": tuple([_thousandths(limits[place]) for place in (checked if len(limits) > 1 else [0])]),
    }
    return assembled(Profile, fields)


def _thousandths(value: float) -> float:
    """With halves going up."""
    return float(math.floor(1000.0 * value + 0.5)) / 1000.0


Findings: TypeAlias = Iterator[Comparison | MissingData | NotApplicable]
"""What a rule's function yields."""


def at_most(
    value: Quantity,
    limit: Quantity,
    requirement: Text | None = None,
    *,
    over: Grid | None = None,
    where: Mask | None = None,
    at: float | None = None,
    clause: str | None = None,
) -> Comparison:
    """`value` must not exceed `limit`.

    Arrays are compared entry by entry, those outside `where` being left out, and the worst governs. `over` names
    their positions and cases; a single comparison may give its position `at`, in mm. `requirement` and `clause` tell
    apart the comparisons of one rule.
    """
    return Comparison(_side(value), "<=", _side(limit), requirement, over, where, at, clause)


def at_least(
    value: Quantity,
    limit: Quantity,
    requirement: Text | None = None,
    *,
    over: Grid | None = None,
    where: Mask | None = None,
    at: float | None = None,
    clause: str | None = None,
) -> Comparison:
    """`value`, what the design provides, must reach `limit`. The rest is as in `at_most`."""
    return Comparison(_side(value), ">=", _side(limit), requirement, over, where, at, clause)


def _side(side: object) -> Quantity:
    if not isinstance(side, Quantity):
        raise TypeError("both sides of a comparison need a symbol and a unit: wrap them in step() or given()")
    return side


def _is_finite(number: float) -> bool:
    return not math.isnan(number) and not math.isinf(number)


def _is_met(demand: Any, supply: Any) -> Any:
    """The two are compared directly. A ratio would mislead at a limit of zero, or with opposite signs."""
    return demand - supply <= NOISE * abs(supply) + _TINY


def _governing(demand: Any, supply: Any, where: Mask | None, dimensions: int) -> Index:
    """The entry that fails worst or comes nearest to failing. Of equal ones, the first."""
    if where is not None:
        if not where.item(where.argmax()):
            raise ValueError("there is nothing to compare")
        demand = np.where(where, demand, -_OFF_SCALE)  # What is left out may be anything, even NaN.
    if isinstance(supply, np.ndarray):
        demand = _ranks(demand, supply if where is None else np.where(where, supply, 1.0))
    worst = _extremes(demand)[1]
    index = index_of(int((demand >= worst - 1e-11 * abs(worst)).argmax()), demand.shape)
    return (0,) * (dimensions - len(index)) + index


def _extremes(values: Any) -> tuple[float, float]:
    """The least and the greatest. A NaN is found as either."""
    low, high = float(values.item(values.argmin())), float(values.item(values.argmax()))
    if not _is_finite(high - low):
        raise ArithmeticError("a value or a limit is not a finite number")
    return low, high


def _ranks(demand: Any, supply: Array) -> Array:
    """The ratios. Where there is none, a failure outranks every ratio, and a success yields to any."""
    if _extremes(supply)[0] > _TINY:
        ratios: Array = demand / supply
        return ratios
    _extremes(np.asarray(demand))
    excess, positive = demand - supply, supply > _TINY
    failed, counted = ~positive & ~_is_met(demand, supply), excess > -_OFF_SCALE / 2
    if some(failed) or not some(positive & counted):
        return np.where(failed if some(failed) else counted, excess, -_OFF_SCALE)
    return np.where(positive, demand / np.where(positive, supply, 1.0), -_OFF_SCALE)
