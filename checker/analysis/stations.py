"""The positions along a piece at which a stage is checked, and the cases that go with them."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text

SENSE = np.array([[1.0], [-1.0]])
"""Sagging and hogging, as the axis before the position."""

INTERVALS = 20
"""Even divisions of the piece. Peaks, supports and the ends of every transfer are added to them exactly."""


class Grid(NamedTuple):
    """What the last axes of an array stand for: a list of cases for each, and then the positions."""

    x: Array | None
    """None for a connection, whose last axis has one entry."""
    cases: tuple[tuple[Text | None, ...], ...] = ()


@dataclass(frozen=True)
class Stations:
    """Positions in order. Where something jumps there are two, and the second is `past` the jump."""

    x: Array
    past: Mask

    @classmethod
    def along(
        cls, length: float, marks: Iterable[float] = (), jumps: Iterable[float] = (), *, finer: int = 1
    ) -> "Stations":
        doubled, count = {at for at in jumps if 0 < at < length}, finer * INTERVALS
        single = {length * i / count for i in range(count)}.union(doubled, [at for at in marks if 0 < at < length])
        x = np.array(sorted([*single, *doubled, length, length]))
        return cls(x[:-1], x[:-1] < x[1:])

    @classmethod
    def only(cls, positions: Iterable[float], extent: tuple[float, float], jumps: Iterable[float]) -> "Stations":
        """At or beyond an end of the `extent`, a position faces into it."""
        doubled, end = {at for at in jumps if extent[0] < at < extent[1]}, extent[1]
        return cls.of((at, past) for at in positions for past in ((False, True) if at in doubled else (at < end,)))

    @classmethod
    def of(cls, pairs: Iterable[tuple[float, bool]]) -> "Stations":
        """Each a position and whether it is `past`, in any order."""
        ordered = sorted(pairs)
        return cls(np.array([at for at, _ in ordered]), np.array([past for _, past in ordered]))

    def within(self, start: float, end: float) -> Mask:
        inside = np.zeros(len(self.x), dtype=bool)
        inside[bisect_left(self.pairs, (start, True)) : bisect_left(self.pairs, (end, True))] = True
        return inside

    @cached_property
    def pairs(self) -> list[tuple[float, bool]]:
        return list(zip(self.x.tolist(), self.past.tolist(), strict=True))


def from_both_ends(length: float, distances: Iterable[float]) -> list[float]:
    return [at for distance in distances for at in (distance, length - distance)]


def inward_of(x: Array, length: float, distance: float) -> Mask:
    """The positions at least `distance` from both ends; in a piece too short for that, the middle."""
    return np.minimum(x, length - x) >= min(distance, length / 2) * (1 - 1e-9)
