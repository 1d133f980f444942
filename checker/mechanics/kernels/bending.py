"""Failure under an axial force and a moment about the horizontal axis alone."""

import math
from typing import Final, final

from librt.vecs import append, vec

from checker.mechanics.kernels.fibres import Fibres, Layer
from checker.mechanics.kernels.roots import find_root
from checker.mechanics.kernels.rows import Cell, Row
from checker.mechanics.kernels.shape import FLAT

_TOLERANCE: Final = 1e-10
"""Of the concrete's squash load."""
_NEGLIGIBLE: Final = 1e-5
"""Of that load times the size of the section."""
_FAR: Final = 1e9  # mm


@final
class _Fed:
    """A layer, and the cells that it reads."""

    def __init__(self, layer: Layer, prestrain: Cell, bond_limit: Cell, lift: Cell) -> None:
        self.layer, self.prestrain, self.bond_limit, self.lift = layer, prestrain, bond_limit, lift

    def read(self) -> None:
        layer = self.layer
        layer.prestrain, layer.bond_limit, layer.lift = self.prestrain.value, self.bond_limit.value, self.lift.value


@final
class Bending:
    """`area` is the concrete's. The neutral axis of a `balanced` section stays level."""

    def __init__(self, fibres: Fibres, area: float, size: float, balanced: bool) -> None:
        self.fibres, self.balanced = fibres, balanced
        self.tolerance, self.noise = _TOLERANCE * fibres.peak * area, _NEGLIGIBLE * fibres.peak * area * size
        self.sense = self.axial = self.walk = self.moment = 0.0

    def solve(self, rows: list[Row]) -> vec[float]:
        """A row is the sense, the axial force, and then by layer the pre-strains, the bond limits and the lifts.

        The answers are put end to end. Each is 1, the moment, the depth of the neutral axis, the strains of the
        concrete and the steel, and the tilt; or all zeros where the section cannot carry the force.
        """
        layers, count = self.fibres.layers, len(self.fibres.layers)
        found = vec[float]()
        for row in rows:
            cells = row.cells
            fed = [_Fed(layers[i], cells[2 + i], cells[2 + count + i], cells[2 + 2 * count + i]) for i in range(count)]
            for entry in row.entries:
                row.turn_to(entry)
                self.sense, self.axial = cells[0].value, cells[1].value
                for each in fed:
                    each.read()
                holds, moment, axis, strain, stretch, tilt = self._answer()
                found = append(append(append(found, holds), moment), axis)
                found = append(append(append(found, strain), stretch), tilt)
        return found

    def _answer(self) -> tuple[float, float, float, float, float, float]:
        tilt = self._tilt()
        if math.isnan(tilt):
            return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        strain, curvature = self.fibres.failure_plane(self.walk)
        axis = min(max(strain / max(curvature, FLAT), -_FAR), _FAR)
        moment = self.moment if abs(self.moment) > self.noise else 0.0
        return 1.0, moment, axis, strain, curvature * self.fibres.depth - strain, tilt

    def _tilt(self) -> float:
        """Settles on the failure with no sideways moment. NaN if there is none."""
        level = self._sideways(0.0)
        if math.isnan(level):
            return math.nan
        if self.balanced or abs(level) <= self.noise:
            return 0.0
        # The resisting moments form a convex curve, so the sideways one changes sign at most once in a quarter turn.
        limit = -math.pi / 2 if level > 0 else math.pi / 2
        upright = self._sideways(limit)
        if not level * upright <= 0:
            return math.nan
        tilt = find_root(self._sideways, 0.0, limit, level, upright, self.noise / 1000)
        self._sideways(tilt)
        return tilt

    def _sideways(self, tilt: float) -> float:
        self.fibres.face(math.sin(tilt), self.sense * math.cos(tilt))
        self.walk = self.fibres.walk_to(self.axial, self.tolerance)
        if math.isnan(self.walk):
            return math.nan
        self.moment = self.sense * self.fibres.about_x
        return self.fibres.about_y
