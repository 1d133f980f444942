"""How a column's bars are arranged around its perimeter."""

import numpy as np

from checker.analysis.layout import Layout
from checker.lazy import cached_property
from checker.mechanics.geometry import distances
from checker.mechanics.numerics import Array, Indices, Mask

LAYER_SLACK = 35.0
"""How far behind the stirrups a bar may lie, in mm, and still count as on the perimeter."""
_LONGEST_CHAMFER = 60.0
_LEAST_CORNER = np.sin(np.radians(35))


class Cage:
    """The first `count` points of a layout, which are its bars, within stirrups whose inner face is `inside` deep."""

    def __init__(self, layout: Layout, count: int, inside: float) -> None:
        self.x, self.y = layout.section.x[:count], layout.section.y[:count]
        self.edges = layout.region.outer_edges
        self.depth, self.along = distances(self.edges, self.x, self.y)
        self.reach = inside + float(layout.diameters[:count].max()) / 2 + LAYER_SLACK

    @cached_property
    def perimeter(self) -> Indices:
        """The bars next to a face, in order around the section."""
        face = self.depth.argmin(axis=1)
        bars = np.arange(len(face))
        order = np.argsort(face + self.along[bars, face], kind="stable")
        outer: Indices = order[self.depth.min(axis=1)[order] <= self.reach]
        return outer

    @cached_property
    def spacings(self) -> Array:
        """From the axis of each bar on the perimeter to that of the next."""
        following = np.roll(self.perimeter, -1)
        return np.hypot(self.x[following] - self.x[self.perimeter], self.y[following] - self.y[self.perimeter])

    @cached_property
    def corners(self) -> Mask:
        """(corner, bar): which bars lie in each salient corner. It may be rounded or chamfered. A circle has none."""
        x0, y0, x1, y1 = self.edges
        length = np.hypot(x1 - x0, y1 - y0)
        faces = np.flatnonzero(length > _LONGEST_CHAMFER)
        following = np.roll(faces, -1)
        ux, uy = (x1 - x0) / length, (y1 - y0) / length
        sine = ux[faces] * uy[following] - uy[faces] * ux[following]
        cosine = ux[faces] * ux[following] + uy[faces] * uy[following]
        salient = (sine > 1e-9) & ((sine >= _LEAST_CORNER) | (cosine < 0))
        near = (self.depth <= self.reach).T
        cornered: Mask = near[faces[salient]] & near[following[salient]]
        return cornered

    def unrestrained(self, reach: float) -> int:
        """How many bars on the perimeter lie beyond the two that each corner of a tie holds within `reach`."""
        held = np.zeros(len(self.x), dtype=bool)
        ring = self.perimeter.tolist()
        for start in np.flatnonzero(self.corners[:, self.perimeter].any(axis=0)).tolist():
            corner = ring[start]
            for bar in (ring[(start + offset) % len(ring)] for offset in range(-2, 3)):
                held[bar] |= np.hypot(self.x[bar] - self.x[corner], self.y[bar] - self.y[corner]) <= reach
        return int((~held[self.perimeter]).sum())
