"""A concrete region with point steel, in the form that the solvers integrate."""

from dataclasses import dataclass

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.geometry import COINCIDENT, Region, turn
from checker.mechanics.kernels.shape import Shape
from checker.mechanics.numerics import Array, Indices, filled


@dataclass(frozen=True, eq=False)
class Section:
    """Concrete and steel. Each bar or strand belongs to a layer, whose members share a material and a pre-strain."""

    region: Region
    x: Array
    y: Array
    area: Array
    layer: Indices
    restrained: bool = False
    """Something keeps the piece from bending sideways, as a floor does its slabs."""

    def turned(self, quarters: int) -> "Section":
        if quarters % 4 == 0:
            return self
        return Section(self.region.turned(quarters), *turn(self.x, self.y, quarters=quarters), self.area, self.layer)

    def levers_at(self, x: Array, y: Array) -> Array:
        """(point, 3): 1, y and x from the gross centroid."""
        gross = self.region.properties
        return np.array([filled(len(x), 1.0), y - gross.cy, x - gross.cx]).T

    @cached_property
    def levers(self) -> Array:
        """Those of the steel."""
        return self.levers_at(self.x, self.y)

    @cached_property
    def _points(self) -> list[tuple[float, float, float, int]]:
        return list(zip(self.x.tolist(), self.y.tolist(), self.area.tolist(), self.layer.tolist(), strict=True))

    @cached_property
    def _levels(self) -> dict[tuple[int, float], list[float]]:
        """The area, and its moment about the vertical axis, of each layer at each level."""
        gross = self.region.properties
        levels: dict[tuple[int, float], list[float]] = {}
        for x, y, area, layer in self._points:
            sums = levels.setdefault((layer, y), [0.0, 0.0])
            sums[0] += area
            sums[1] += area * (x - gross.cx)
        return levels

    @cached_property
    def is_balanced(self) -> bool:
        """Whether the neutral axis stays level, whatever each layer's pre-strain."""
        if self.restrained:
            return True
        return self.region.is_symmetric and all(abs(s) <= COINCIDENT * a for a, s in self._levels.values())

    @cached_property
    def centred(self) -> Shape:
        """Whole, for bending in any direction."""
        gross = self.region.properties
        return Shape(self.region.edge_rows, self._points, gross.cx, gross.cy)

    @cached_property
    def reduced(self) -> Shape:
        """A balanced section is solved on its width profile, with the steel of each level as one point."""
        if not self.is_balanced:
            return self.centred
        points = [(0.0, y, area, layer) for (layer, y), (area, _) in self._levels.items()]
        return Shape(self.region.profile_rows, points, 0.0, self.region.properties.cy)
