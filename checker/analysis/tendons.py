"""Post-tensioned tendons as they lie in the beam, and the friction along them (NBR 6118 9.6.3.3.2.2)."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.kernels.path import Path
from checker.mechanics.numerics import Array
from checker.mechanics.tendon import Stressed, stressed
from checker.model.beam import Tendon
from checker.model.submission import Nbr6118Edition

_FRICTION = {"none": 0.50, "metal": 0.20, "lubricated_metal": 0.10, "greased_plastic": 0.05}
_ROUNDING = 5.0
"""mm. A drawing gives heights to the centimetre."""


@dataclass(frozen=True)
class TendonGroup:
    declared: Tendon
    field: str
    length: float
    edition: Nbr6118Edition

    @cached_property
    def _points(self) -> list[tuple[float, float, bool, float]]:
        """Over the whole length: position, level, whether it is a vertex, and angle. What is not given is NaN."""
        points = [
            (1000 * p.at_m, _or_nan(p.y_mm), p.vertex, math.radians(_or_nan(p.angle_deg)))
            for p in self.declared.profile
        ]
        points[-1] = (self.length / (2 if self.declared.symmetric else 1), *points[-1][1:])
        if self.declared.symmetric:
            points += [
                (self.length - x, y, vertex, 2 * points[-1][3] - angle) for x, y, vertex, angle in points[-2::-1]
            ]
        return points

    @cached_property
    def path(self) -> Path:
        return Path([point[:3] for point in self._points])

    @cached_property
    def _nodes(self) -> Array:
        return np.array(self.path.nodes())

    @property
    def nodes(self) -> Array:
        nodes: Array = self._nodes[0]
        return nodes

    @cached_property
    def levels(self) -> Array:
        """At the nodes."""
        return np.array(self.path.levels(self.nodes.tolist()))

    @cached_property
    def usual_level(self) -> float:
        """The known level nearest to mid-length."""
        middle = self.path.level(self.length / 2)
        known = [(abs(x - self.length / 2), y) for x, y, *_ in self._points if not math.isnan(y)]
        return min(known)[1] if math.isnan(middle) else middle

    @cached_property
    def friction(self) -> float:
        """μ. Indented wire in a metal duct rubs more. The 2026 edition raised the value for greased strand."""
        declared = self.declared
        if declared.friction is not None:
            return declared.friction
        if declared.duct == "greased_plastic" and self.edition == "2026":
            return 0.07
        return 0.30 if declared.kind == "indented_wire" and "metal" in declared.duct else _FRICTION[declared.duct]

    @cached_property
    def wobble(self) -> float:
        """k, per metre."""
        revised = self.declared.duct == "greased_plastic" and self.edition == "2026"
        return self.declared.wobble_per_m or (0.065 if revised else 0.01) * self.friction

    @property
    def unexplained_turn(self) -> tuple[float, int]:
        """The most, in radians, by which a table of angles falls short of what its heights need over any stretch; and
        the point that ends the stretch. Between two heights, a tendon somewhere has the slope of their chord.
        """
        if self.declared.profile[0].angle_deg is None:
            return 0.0, 0
        known = [(index, x, y, angle) for index, (x, y, _, angle) in enumerate(self._points) if not math.isnan(y)]
        chords = [
            (end, before, after, [math.atan2(y1 - y0 + way * 2 * _ROUNDING, x1 - x0) for way in (-1, 1)])
            for (_, x0, y0, before), (end, x1, y1, after) in pairwise(known)
        ]
        worst = 0.0, 0
        for first, (_, start, _, (low, high)) in enumerate(chords):
            turn = 0.0
            for end, _, reached, (least, most) in chords[first + 1 :]:
                turn += max(least - high, low - most, 0.0)
                low, high = (min(max(slope, least), most) for slope in (low, high))
                worst = max(worst, (turn - (reached - start), min(end, len(self.declared.profile) - 1)))
        return worst

    def stressed(self, slip: float) -> Stressed:
        declared, (x, deviation) = self.declared, self._nodes
        if declared.profile[0].angle_deg is not None:
            at, *_, angles = np.array(self._points).T
            deviation = np.interp(x, at, angles - angles[0])
        ends = declared.jacked_from != "right_end", declared.jacked_from != "left_end"
        decay = self.friction * deviation + self.wobble * x / 1000
        return stressed(x, decay, declared.jacking_stress_mpa, 1000 * declared.modulus_gpa, slip, ends)


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value
