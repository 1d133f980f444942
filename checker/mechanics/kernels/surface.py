"""All the forces at which a section fails. The direction of a moment is its angle from Mx toward My."""

import math
from typing import Final, final

from checker.mechanics.kernels.fibres import Fibres, Forces
from checker.mechanics.kernels.roots import find_root
from checker.mechanics.kernels.shape import FLAT

_WALKS: Final = [0.0, 0.4, 0.7, 0.76, 0.8, 0.85, 0.92, 1.0, 1.08, 1.18, 1.3, 1.45, 1.6, 1.8, 2.0, 2.25, 2.55, 3.0]
_TURNS: Final = 24
_FINE_TURNS: Final = 120
_TOLERANCE: Final = 1e-6
"""Of the concrete's squash load, and of that times the least side of the section."""
_NUDGE: Final = 1e-6
_LONGEST_STEP: Final = 0.25
_NEWTON_STEPS: Final = 8


@final
class _Node:
    """A point of the surface. `turn` goes round with the neutral axis, evenly on the section squeezed into a square."""

    def __init__(self, forces: Forces, walk: float, turn: float) -> None:
        self.axial, self.mx, self.my = forces
        self.walk, self.turn = walk, turn

    def move_between(self, first: "_Node", second: "_Node", share: float) -> None:
        rest = 1 - share
        self.axial, self.walk = rest * first.axial + share * second.axial, rest * first.walk + share * second.walk
        self.mx, self.my = rest * first.mx + share * second.mx, rest * first.my + share * second.my
        self.turn = first.turn + share * (second.turn - first.turn)


@final
class _Meridian:
    """The nodes of one turn, and a `cut` that slides along them."""

    def __init__(self, nodes: list[_Node]) -> None:
        self.nodes, self.cut = nodes, _Node((0.0, 0.0, 0.0), 0.0, 0.0)
        self.after, self.passed = 1, -math.inf

    def cut_at(self, axial: float) -> None:
        """Before the first node that carries the force. `passed` is the most that those before `after` do."""
        if axial <= self.passed:
            self.after, self.passed = 1, -math.inf
        high = self.nodes[self.after]
        while high.axial < axial and self.after < len(self.nodes) - 1:
            self.after, self.passed = self.after + 1, max(self.passed, high.axial)
            high = self.nodes[self.after]
        low = self.nodes[self.after - 1]
        share = (axial - low.axial) / max(high.axial - low.axial, FLAT)
        self.cut.move_between(low, high, min(max(share, 0.0), 1.0))


@final
class FailureSurface:
    """A table of it gives a start, from which Newton's method settles the plane and its turn together."""

    def __init__(self, fibres: Fibres, area: float, height: float, width: float) -> None:
        self.fibres, self.height, self.width = fibres, height, width
        self.force_scale = fibres.peak * area
        self.moment_scale = self.force_scale * min(height, width)
        self.axial = self.cos = self.sin = 0.0
        self.meridians: list[_Meridian] = []
        for i in range(_TURNS):
            turn = 2 * math.pi * i / _TURNS
            self._face(turn)
            self.meridians.append(_Meridian([_Node(fibres.at_failure(walk), walk, turn) for walk in _WALKS]))
        self.tension_capacity = max([meridian.nodes[0].axial for meridian in self.meridians])
        self.squash_load = min([meridian.nodes[-1].axial for meridian in self.meridians])
        self.contour = _closed([meridian.cut for meridian in self.meridians])

    def reach(self, axial: float, directions: list[float], newton: bool = True) -> list[float]:
        """The greatest moment in each direction that goes with a force. NaN where none on that line does."""
        if not self.tension_capacity < axial < self.squash_load:
            return [math.nan] * len(directions)
        self.axial, found = axial, []
        contour, exact = self._contour(axial), None
        for direction in directions:
            self.cos, self.sin = math.cos(direction), math.sin(direction)
            starts = self._crossings(contour)
            moment = self._polished(starts[0].walk, starts[0].turn) if newton and len(starts) == 1 else math.nan
            if math.isnan(moment):
                exact = exact or self._exact_contour()
                moment = self._bracketed(exact)
            found.append(moment)
        return found

    def sketch(self, axial: float, directions: list[float]) -> list[float]:
        """The same within a few percent, and on the inside. Zero where there is none."""
        contour, found = self._contour(axial), []
        for direction in directions:
            self.cos, self.sin = math.cos(direction), math.sin(direction)
            found.append(min([self._along(node) for node in self._crossings(contour)] or [0.0]))
        return found

    def _face(self, turn: float) -> None:
        nx, ny = math.sin(turn) / self.width, math.cos(turn) / self.height
        length = math.sqrt(nx * nx + ny * ny)
        self.fibres.face(nx / length, ny / length)

    def _along(self, node: _Node) -> float:
        return node.mx * self.cos + node.my * self.sin

    def _sideways(self, node: _Node) -> float:
        return node.my * self.cos - node.mx * self.sin

    def _contour(self, axial: float) -> list[_Node]:
        """Interpolated in the table. It lasts until the next is asked for."""
        for meridian in self.meridians:
            meridian.cut_at(axial)
        first, last = self.contour[0], self.contour[-1]
        last.axial, last.mx, last.my, last.walk = first.axial, first.mx, first.my, first.walk
        return self.contour

    def _exits(self, contour: list[_Node]) -> list[int]:
        """The nodes before which the sideways moment rises through zero. A convex contour has at most one."""
        before, exits = self._sideways(contour[0]), []
        for i in range(1, len(contour)):
            after = self._sideways(contour[i])
            if before <= 0 < after:
                exits.append(i)
            before = after
        return exits

    def _crossings(self, contour: list[_Node]) -> list[_Node]:
        found = []
        for i in self._exits(contour):
            before, after = self._sideways(contour[i - 1]), self._sideways(contour[i])
            found.append(node := _Node((0.0, 0.0, 0.0), 0.0, 0.0))
            node.move_between(contour[i - 1], contour[i], before / (before - after))
        return found

    def _errors(self, walk: float) -> tuple[float, float, float]:
        """In the force and in the sideways moment, and then the moment along the direction."""
        axial, mx, my = self.fibres.at_failure(walk)
        sideways, along = my * self.cos - mx * self.sin, mx * self.cos + my * self.sin
        return (axial - self.axial) / self.force_scale, sideways / self.moment_scale, along

    def _polished(self, walk: float, turn: float) -> float:
        """NaN if it does not settle."""
        determinant = 0.0
        for _ in range(_NEWTON_STEPS):
            self._face(turn)
            force, sideways, moment = self._errors(walk)
            if abs(force) <= _TOLERANCE and abs(sideways) <= _TOLERANCE and determinant > 0:
                return moment
            by_walk = self._errors(walk + _NUDGE)
            self._face(turn + _NUDGE)
            by_turn = self._errors(walk)
            a, b = (by_walk[0] - force) / _NUDGE, (by_turn[0] - force) / _NUDGE
            c, d = (by_walk[1] - sideways) / _NUDGE, (by_turn[1] - sideways) / _NUDGE
            determinant = a * d - b * c
            divisor = max(determinant, 1e-9)
            back, around = (d * force - b * sideways) / divisor, (a * sideways - c * force) / divisor
            share = _LONGEST_STEP / max(max(abs(back), abs(around)), _LONGEST_STEP)
            walk, turn = min(max(walk - share * back, 0.0), 3 - _NUDGE), turn - share * around
        return math.nan

    # Slow and sure: one bracketed search inside another

    def _settled(self, turn: float) -> _Node:
        self._face(turn)
        walk = self.fibres.walk_to(self.axial, _TOLERANCE * self.force_scale / 1000)
        return _Node(self.fibres.at_failure(walk), walk, turn)

    def _sideways_at(self, turn: float) -> float:
        return self._sideways(self._settled(turn))

    def _exact_contour(self) -> list[_Node]:
        return _closed([self._settled(2 * math.pi * i / _FINE_TURNS) for i in range(_FINE_TURNS)])

    def _bracketed(self, contour: list[_Node]) -> float:
        """Near the squash load, lopsided steel can dent a contour. A line that leaves it twice takes the first exit."""
        moments, tolerance = [], _TOLERANCE * self.moment_scale
        for i in self._exits(contour):
            a, b = contour[i - 1], contour[i]
            turn = find_root(self._sideways_at, a.turn, b.turn, self._sideways(a), self._sideways(b), tolerance)
            moments.append(self._along(self._settled(turn)))
        return min(moments) if moments else math.nan


def _closed(contour: list[_Node]) -> list[_Node]:
    first = contour[0]
    return [*contour, _Node((first.axial, first.mx, first.my), first.walk, 2 * math.pi)]
