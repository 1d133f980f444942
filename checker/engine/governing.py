"""Finds the worst entries of a demand against a supply. Both are arrays or numbers, and broadcast with `where`."""

import math
from typing import Any, Final, final

from librt.vecs import vec
from mypy_extensions import i64

from checker.mechanics.kernels.packed import Rows, Shape, broadcast, flags, packed, rows_in, shape_of

NOISE: Final = 1e-9
"""The relative difference that floating-point arithmetic may leave between two equal numbers."""
TINY: Final = 1e-12
_TIE: Final = 1e-11

# Where the supply is not positive there is no ratio. A failure there outranks every ratio, and a success yields to any.
_NOTHING: Final = 0
_MET: Final = 1
_RATIO: Final = 2
_FAILED: Final = 3


def is_met(demand: float, supply: float) -> bool:
    """The two are compared directly. A ratio would mislead at a limit of zero, or with opposite signs."""
    return demand - supply <= NOISE * abs(supply) + TINY


def is_finite(number: float) -> bool:
    return abs(number) < math.inf


@final
class Sides:
    """What `where` leaves out may be anything, even NaN."""

    def __init__(self, demand: Any, supply: Any, where: Any) -> None:
        self.demands, self.supplies, self.counted = packed(demand), packed(supply), flags(where)
        shapes = shape_of(demand), shape_of(supply), shape_of(where)
        self.shape: Shape = broadcast(broadcast(shapes[0], shapes[1]), shapes[2])
        self.width: i64 = self.shape[-1] if self.shape else 1
        self.demand, self.supply = Rows(shapes[0], self.shape), Rows(shapes[1], self.shape)
        self.where = Rows(shapes[2], self.shape)

    def _starts(self, row: i64) -> tuple[i64, i64, i64]:
        return self.demand.start_of(row), self.supply.start_of(row), self.where.start_of(row)

    def governing(self) -> int:
        """The place, in the flattened `shape`, that fails worst or comes nearest to failing. Of equals, the first."""
        worst_kind: i64 = _NOTHING
        place: i64 = 0
        to_beat, demands, supplies, counted = 0.0, self.demands, self.supplies, self.counted
        for row in range(rows_in(self.shape)):
            d, s, w = self._starts(row)
            for entry in range(self.width):
                if not counted[w + entry * self.where.step]:
                    continue
                demand, supply = demands[d + entry * self.demand.step], supplies[s + entry * self.supply.step]
                if not is_finite(demand - supply):
                    raise ArithmeticError("a value or a limit is not a finite number")
                kind: i64 = _RATIO if supply > TINY else _MET if is_met(demand, supply) else _FAILED
                rank = demand / supply if kind == _RATIO else demand - supply
                if kind > worst_kind or (kind == worst_kind and rank > to_beat):
                    worst_kind, place, to_beat = kind, row * self.width + entry, rank + _TIE * abs(rank)
        if worst_kind == _NOTHING:
            raise ValueError("there is nothing to compare")
        return place

    def along(self, count: i64) -> tuple[vec[float], vec[float]]:
        """The demand and the supply where the first exceeds the second most, at each of `count` positions.

        Those are the last axis. The demand is −∞ where nothing counts.
        """
        if self.width not in (1, count):
            raise ValueError("the last axis of a comparison is not that of its positions")
        demands, supplies = vec[float]([-math.inf] * count), vec[float]([0.0] * count)
        for row in range(rows_in(self.shape)):
            d, s, w = self._starts(row)
            for entry in range(count):
                if self.counted[w + entry * self.where.step]:
                    demand = self.demands[d + entry * self.demand.step]
                    supply = self.supplies[s + entry * self.supply.step]
                    if demand - supply > demands[entry] - supplies[entry]:
                        demands[entry], supplies[entry] = demand, supply
        return demands, supplies
