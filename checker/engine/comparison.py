"""A value against its limit, at the entry that governs."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Final, Literal, TypeAlias, final

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64

from checker.analysis.gaps import MissingData, NotApplicable
from checker.analysis.stations import INTERVALS, Grid
from checker.engine.governing import TINY, Sides, is_finite, is_met
from checker.mechanics.kernels.packed import packed
from checker.mechanics.numerics import Mask
from checker.model.assembly import assembled
from checker.model.figures import Profile
from checker.model.result import Step
from checker.model.text import Text, joined
from checker.working.terms import Quantity
from checker.working.units import MPA
from checker.working.writing import Index, index_of, pick, working

Relation: TypeAlias = Literal["<=", ">="]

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
        self._sides: Sides | None = None
        if where is not None or isinstance(demands, np.ndarray) or isinstance(supplies, np.ndarray):
            sides = Sides(demands, supplies, where)
            index = index_of(sides.governing(), sides.shape)
            if over is not None:
                self._sides = sides if value.unit is MPA else None
                index = (0,) * (len(over.cases) + 1 - len(index)) + index
                self.at = None if over.x is None else over.x.item(index[-1])
        self.index = index
        self._demand, self._supply = demand, supply = pick(demands, index), pick(supplies, index)
        if not is_finite(demand - supply):
            raise ArithmeticError(f"{value.symbol} or {limit.symbol} is not a finite number")
        self.met = is_met(demand, supply)
        has_ratio = supply > TINY and (supply if relation == "<=" else demand) != 0
        self.utilization = max(demand / supply, 0.0) + 0.0 if has_ratio else None
        self.severity = demand / supply if supply > TINY else -_OFF_SCALE if self.met else _OFF_SCALE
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
        x, value, limit = None if self.over is None else self.over.x, self.value, self.limit.value
        if x is None or len(x) <= INTERVALS or value.unit is not MPA or self.relation != "<=":
            return None
        values, limits = (self._sides or Sides(value.value, limit, None)).along(len(x))
        metres = _metres(x.tobytes())
        checked = vec[i64]([place for place in range(len(values)) if values[place] > -math.inf])
        if len(checked) < 2:
            return None
        varies = isinstance(limit, np.ndarray)
        fields = {
            "at_m": metres if len(checked) == len(metres) else tuple([metres[place] for place in checked]),
            "value": tuple([_thousandths(values[place]) for place in checked]),
            "limit": tuple([_thousandths(limits[place]) for place in (checked if varies else checked[:1])]),
        }
        return assembled(Profile, fields)


@lru_cache(maxsize=4)
def _metres(positions: bytes) -> tuple[float, ...]:
    return tuple([_thousandths(at / 1000) for at in packed(np.frombuffer(positions))])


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
