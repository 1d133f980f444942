"""The forces between the positions at which a designer gives them."""

import numpy as np

from checker.analysis.stations import Stations
from checker.mechanics.numerics import Array, Indices, Mask

_UNEVEN = 0.1
"""How far apart, as a share of their sum, the two ends of an interval may turn and still show a uniform load."""
_SLIGHT = 0.02
"""Of a shear: too little to matter beside it."""


def spread_load(x: Array, moments: Array) -> Array:
    """The uniform load on each interval, from how the moments turn. The lesser of its ends leaves out a point load."""
    runs, loads = np.diff(x), np.zeros(len(x) - 1)
    if np.count_nonzero(long := runs > 1) > 1:
        turns = -np.diff(np.diff(moments)[long] / runs[long]) / ((runs[long][1:] + runs[long][:-1]) / 2)
        loads[long] = np.minimum(np.append(turns[0], turns), np.append(turns, turns[-1])).clip(0)
    return loads


def straight_between(x: Array, positions: Array, values: Array) -> Array:
    """Level beyond the ends. Of two equal positions, here or there, the second is past a jump."""
    here, there = (at + 1e-6 * np.append(False, at[1:] == at[:-1]) for at in (x, positions))
    found: Array = np.interp(here, there, values)
    return found


def moments_between(x: Array, positions: Array, moments: Array) -> Array:
    """The same, on the parabolas of `spread_load`."""
    found = straight_between(x, positions, moments)
    if len(positions) > 1:
        before = _interval_of(x, positions)
        bulge = ((x - positions[before]) * (positions[before + 1] - x)).clip(0) / 2
        found += spread_load(positions, moments)[before] * bulge
    return found


def _interval_of(x: Array, positions: Array) -> Indices:
    before: Indices = (positions.searchsorted(x) - 1).clip(0, len(positions) - 2)
    return before


class Diagram:
    """The moments and the shears of a load that acts downward. The shears are the slopes, and bound what lies between.

    Each interval has a uniform load, and the one point load that explains the rest of its two slopes. The uniform load
    is the least that any interval shows. Where the moment peaks it is none, so no other loading could peak higher.
    `usable` are the intervals whose shears can be read so.
    """

    def __init__(self, positions: Array, moments: Array, shears: Array, usable: Mask) -> None:
        self.positions, self.moments, self.shears = positions, moments, shears
        self.runs = runs = np.diff(positions).clip(1e-6)
        slopes = np.diff(moments) / runs
        ends = np.array([shears[:-1] - slopes, slopes - shears[1:]])
        noise = _SLIGHT * np.abs(shears).max()
        ends = ends.clip(0) * (usable := usable & (runs > 1) & (ends.min(axis=0) > -noise))
        drop, room = ends.sum(axis=0), 2 * ends.min(axis=0) / runs
        even = usable & (np.abs(ends[0] - ends[1]) <= _UNEVEN * drop + 1e-9 * noise)
        least = min((drop / runs)[even].tolist(), default=0.0)
        peaks = np.minimum(shears[:-1], -shears[1:]) > _SLIGHT * drop
        self.uniform = np.where(peaks | (room < (1 - 2 * _UNEVEN) * least), 0.0, room.clip(None, least))
        self.turns = (ends - self.uniform * runs / 2).clip(0)
        """(end, interval): what the point load adds to the slope on its left, and takes from it on its right."""
        self.points = self.turns.sum(axis=0)
        self.at = (positions[:-1] + runs * self.turns[1] / self.points.clip(1e-9)).round(6)
        self.kinks: list[float] = self.at[(self.points > noise) & (self.turns.min(axis=0) > 0)].tolist()
        """The positions of the point loads that matter."""
        sharp = drop > 2 * np.median(drop[usable] / runs[usable] if usable.any() else 0.0) * runs + 2 * noise
        self.concentrated: set[float] = set(self.at[sharp].tolist()).intersection(self.kinks)
        """Those that no uneven spread load would explain: their interval has over twice the usual load."""

    def moment(self, x: Array) -> Array:
        """No less than `moments_between`, since shears that are an envelope may show no load at all."""
        before, left, right = self._placed(x)
        above = self.uniform[before] * left * right / 2 + (self.turns[:, before] * (left, right)).min(axis=0)
        chord = straight_between(x, self.positions, self.moments)
        found: Array = np.maximum(chord + above, moments_between(x, self.positions, self.moments))
        return found

    def shear(self, stations: Stations) -> Array:
        x = stations.x
        before, left, right = self._placed(x)
        crossed = (x > self.at[before]) | (stations.past & (x == self.at[before]))
        jump: Array = (left * right > 0) * self.points[before] * (left / self.runs[before] - crossed)
        return straight_between(x, self.positions, self.shears) + jump

    def _placed(self, x: Array) -> tuple[Indices, Array, Array]:
        """The interval of each, and the distances to its two ends."""
        before = _interval_of(x, self.positions)
        return before, (x - self.positions[before]).clip(0), (self.positions[before + 1] - x).clip(0)
