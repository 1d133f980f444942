"""Moments, shears and deflections along a straight beam. Loads act downward."""

import math
from typing import final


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

    def all_left_of(self, x: list[float], past: list[bool]) -> list[float]:
        return [self.left_of(x[i], past[i]) for i in range(len(x))]

    def intensities(self, x: list[float]) -> list[float]:
        return [self.intensity(at) for at in x]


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

    def moments(self, x: list[float]) -> list[float]:
        """Those of each state in turn."""
        return [self._moment(state, at) for state in self.states for at in x]

    def shears(self, x: list[float], past: list[bool]) -> list[float]:
        return [self._shear(state, x[i], past[i]) for state in self.states for i in range(len(x))]

    def moment_envelope(self, x: list[float]) -> list[float]:
        """The greatest over the states, and then the least."""
        greatest, least = [], []
        for at in x:
            high, low = -math.inf, math.inf
            for state in self.states:
                moment = self._moment(state, at)
                high, low = max(high, moment), min(low, moment)
            greatest.append(high)
            least.append(low)
        return greatest + least

    def shear_envelope(self, x: list[float], past: list[bool]) -> list[float]:
        greatest, least = [], []
        for at, beyond in zip(x, past, strict=True):
            high, low = -math.inf, math.inf
            for state in self.states:
                shear = self._shear(state, at, beyond)
                high, low = max(high, shear), min(low, shear)
            greatest.append(high)
            least.append(low)
        return greatest + least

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


def sag(x: list[float], curvatures: list[float], loads: list[float], first: int, second: int) -> list[float]:
    """Downward, with no deflection at positions `first` and `second`. `loads` is by interval, and may be empty."""
    slope, rises = 0.0, [0.0]
    for i in range(1, len(x)):
        run = x[i] - x[i - 1]
        bulge = loads[i - 1] * run * run / 12 if loads else 0.0
        before, after = curvatures[i - 1] + bulge, curvatures[i] + bulge
        rises.append(rises[i - 1] + run * slope + run * run * (2 * before + after) / 6)
        slope += run * (before + after) / 2
    chord = (rises[second] - rises[first]) / (x[second] - x[first])
    return [rises[first] + chord * (x[i] - x[first]) - rises[i] for i in range(len(x))]
