"""Moments, shears and deflections along a straight beam. Loads act downward."""

import math
from collections.abc import Sequence
from typing import final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from checker.mechanics.kernels.packed import flags, packed, unpacked
from checker.mechanics.numerics import Array, Mask


@final
class _Patch:
    def __init__(self, start: float, end: float, intensity: float) -> None:
        self.start, self.end, self.intensity = start, end, intensity


@final
class _Force:
    def __init__(self, at: float, force: float) -> None:
        self.at, self.force = at, force


@final
class Loads:
    """Uniform loads as (start, end, intensity), and point loads as (position, force)."""

    def __init__(
        self, patches: tuple[tuple[float, float, float], ...], points: tuple[tuple[float, float], ...]
    ) -> None:
        self.patches = [_Patch(start, end, intensity) for start, end, intensity in patches]
        self.points = [_Force(at, force) for at, force in points]
        self.total = self.first_moment = 0.0
        for patch in self.patches:
            force = patch.intensity * (patch.end - patch.start)
            self.total += force
            self.first_moment += (patch.start + patch.end) / 2 * force
        for point in self.points:
            self.total += point.force
            self.first_moment += point.at * point.force

    def left_of(self, x: float, past: bool) -> float:
        """A point load at x itself counts if `past`."""
        total = 0.0
        for patch in self.patches:
            total += patch.intensity * (min(max(x, patch.start), patch.end) - patch.start)
        for point in self.points:
            if x > point.at or (past and x == point.at):
                total += point.force
        return total

    def moment_about(self, x: float) -> float:
        """Of what is to its left."""
        total = 0.0
        for patch in self.patches:
            end = min(max(x, patch.start), patch.end)
            total += patch.intensity * (end - patch.start) * (x - (patch.start + end) / 2)
        for point in self.points:
            total += point.force * max(x - point.at, 0.0)
        return total

    def intensity(self, x: float) -> float:
        """Where two uniform loads meet, both count."""
        total = 0.0
        for patch in self.patches:
            if patch.start <= x <= patch.end:
                total += patch.intensity
        return total

    def all_left_of(self, x: Array, past: Mask) -> Array:
        at, beyond = packed(x), flags(past)
        return unpacked(vec[float]([self.left_of(at[i], beyond[i] > 0) for i in range(len(at))]))

    def intensities(self, x: Array) -> Array:
        return unpacked(vec[float]([self.intensity(at) for at in packed(x)]))


@final
class Balanced:
    """Loads on a beam in one or more states. Each is its share of the loads, and then the reaction of each support."""

    def __init__(self, loads: Loads, length: float, supports: list[float], states: list[list[float]]) -> None:
        self.loads, self.length, self.supports, self.states = loads, length, supports, states
        self.noise = 1e-12 * abs(loads.total)

    def _moment(self, state: list[float], x: float) -> float:
        moment = -state[0] * self.loads.moment_about(x)
        for i, support in enumerate(self.supports):
            moment += state[i + 1] * max(x - support, 0.0)
        return moment if abs(moment) > self.noise * self.length else 0.0

    def _shear(self, state: list[float], x: float, past: bool) -> float:
        shear = -state[0] * self.loads.left_of(x, past)
        for i, support in enumerate(self.supports):
            if x > support or (past and x == support):
                shear += state[i + 1]
        return shear if abs(shear) > self.noise else 0.0

    def moments(self, x: Array) -> Array:
        """(state, position)"""
        positions = packed(x)
        found = vec[float]([self._moment(state, at) for state in self.states for at in positions])
        return unpacked(found).reshape(-1, len(positions))

    def shears(self, x: Array, past: Mask) -> Array:
        at, beyond = packed(x), flags(past)
        found = vec[float]([self._shear(state, at[i], beyond[i] > 0) for state in self.states for i in range(len(at))])
        return unpacked(found).reshape(-1, len(at))

    def moment_envelope(self, x: Array) -> Array:
        """The greatest over the states, and then the least."""
        greatest, least = vec[float](), vec[float]()
        for at in packed(x):
            high, low = -math.inf, math.inf
            for state in self.states:
                moment = self._moment(state, at)
                high, low = max(high, moment), min(low, moment)
            greatest, least = append(greatest, high), append(least, low)
        return unpacked(extend(greatest, least)).reshape(2, -1)

    def shear_envelope(self, x: Array, past: Mask) -> Array:
        greatest, least, at, beyond = vec[float](), vec[float](), packed(x), flags(past)
        for i in range(len(at)):
            high, low = -math.inf, math.inf
            for state in self.states:
                shear = self._shear(state, at[i], beyond[i] > 0)
                high, low = max(high, shear), min(low, shear)
            greatest, least = append(greatest, high), append(least, low)
        return unpacked(extend(greatest, least)).reshape(2, -1)

    def _knots(self) -> list[float]:
        """The ends of the beam, and wherever the load changes."""
        knots = {0.0, self.length, *self.supports, *[point.at for point in self.loads.points]}
        for patch in self.loads.patches:
            knots.update((patch.start, patch.end))
        return sorted(knots)

    def peaks(self) -> list[float]:
        knots, found = self._knots(), []
        for i in range(1, len(knots)):
            start, end, best, at = knots[i - 1], knots[i], -math.inf, 0.0
            for state in self.states:
                first, last = self._shear(state, start, True), self._shear(state, end, False)
                if first > 0 > last:
                    run = first / (first - last) * (end - start)
                    moment = self._moment(state, start) + first * run / 2
                    if moment > best:
                        best, at = moment, start + run
            if best > -math.inf:
                found.append(at)
        return found

    def reversals(self) -> list[float]:
        """Those under a uniform load, and over 1 mm from any knot."""
        knots, state, found = self._knots(), self.states[0], []
        for i in range(1, len(knots)):
            start, end = knots[i - 1], knots[i]
            load, shear = state[0] * self.loads.intensity((start + end) / 2), self._shear(state, start, True)
            spread = math.sqrt(max(shear * shear + 2 * load * self._moment(state, start), 0.0))
            if load and spread > 1e-6 * self.loads.total:
                for root in ((shear - spread) / load, (shear + spread) / load):
                    if 1 < root < end - start - 1:
                        found.append(start + root)
        return found


def deflections(x: Array, curvature: Array, supports: Sequence[float], load: Array | None = None) -> Array:
    """Downward, from sagging curvatures (position) or (row, position), the supports being among the positions.

    Between two positions the curvature is the parabola of `load` (row, interval): a uniform load over the stiffness.
    """
    at, curvatures, found = packed(x), packed(curvature), vec[float]()
    loads, count = vec[float]() if load is None else packed(load), len(at)
    first, second = _place(at, supports[0]), _place(at, supports[1])
    for row in range(len(curvatures) // count):
        loaded = loads[row * (count - 1) : (row + 1) * (count - 1)]
        rises = _rises(at, curvatures[row * count : (row + 1) * count], loaded)
        chord = (rises[second] - rises[first]) / (at[second] - at[first])
        for i in range(count):
            found = append(found, rises[first] + chord * (at[i] - at[first]) - rises[i])
    return unpacked(found) if curvature.ndim == 1 else unpacked(found).reshape(-1, count)


def _place(x: vec[float], at: float) -> i64:
    """Of the first that is not before it."""
    place: i64 = 0
    while x[place] < at:
        place += 1
    return place


def _rises(x: vec[float], curvatures: vec[float], loads: vec[float]) -> vec[float]:
    """Above the tangent at the first position. `loads` is by interval, and may be empty."""
    slope, rises = 0.0, vec[float]([0.0] * len(x))
    for i in range(1, len(x)):
        run = x[i] - x[i - 1]
        bulge = loads[i - 1] * run * run / 12 if len(loads) else 0.0
        before, after = curvatures[i - 1] + bulge, curvatures[i] + bulge
        rises[i] = rises[i - 1] + run * slope + run * run * (2 * before + after) / 6
        slope += run * (before + after) / 2
    return rises
