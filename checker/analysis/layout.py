"""Where the steel lies in the section."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from checker.analysis.steel import Steel
from checker.lazy import cached_property
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, Indices
from checker.mechanics.section import Section


@lru_cache(maxsize=64)
def pairs_among(count: int) -> tuple[Indices, Indices]:
    """The first and the second of each pair of points."""
    first, second = np.triu_indices(count, 1)
    return first, second


def spread(region: Region, y: float, count: int, inset: float) -> tuple[float, ...]:
    """Even positions across the concrete at a level, `inset` from its faces and shared equally among its webs.

    Empty if there is no concrete there, if it is too narrow, or if the count does not divide among the webs.
    """
    chords = region.chords(y)
    if not chords or count % len(chords):
        return ()
    each = count // len(chords)
    positions: list[float] = []
    for chord in chords:
        left, right = chord.inset(inset)
        if each == 1:
            positions.append((left + right) / 2)
        elif left < right:
            positions += [left + (right - left) * i / (each - 1) for i in range(each)]
        else:
            return ()
    return tuple(positions)


@dataclass(frozen=True, eq=False)
class Layout:
    """The layers of a section, and each of their bars and strands as a point."""

    region: Region
    layers: Sequence[Steel]
    restrained: bool = False

    @cached_property
    def section(self) -> Section:
        points = [(x, steel.y, steel.unit_area, i) for i, steel in enumerate(self.layers) for x in steel.x]
        table = np.array(list(zip(*points, strict=True))).reshape(4, -1)
        return Section(self.region, table[0], table[1], table[2], table[3].astype(np.intp), self.restrained)

    def each(self, by_layer: Sequence[float]) -> Array:
        """A value of each layer, repeated for each of its points."""
        return np.array(by_layer, dtype=float)[self.section.layer]

    @cached_property
    def diameters(self) -> Array:
        return self.each([steel.diameter for steel in self.layers])

    @cached_property
    def covers(self) -> tuple[Array, Array]:
        """From the surface of each point to the outline, and to the nearest void. Negative where it sticks out."""
        outer, inner = self.region.depths(self.section.x, self.section.y)
        return outer - self.diameters / 2, inner - self.diameters / 2

    @cached_property
    def gaps(self) -> Array:
        """The clear distance between each two points. Infinite from a point to itself."""
        x, y, radius = self.section.x, self.section.y, self.diameters / 2
        gaps: Array = np.hypot(x[:, None] - x, y[:, None] - y) - radius[:, None] - radius
        gaps.flat[:: len(x) + 1] = np.inf
        return gaps

    @cached_property
    def envelopes(self) -> Array:
        """A_cr (17.3.3.2): the concrete within 7.5 φ of each point, cut at the faces and halfway to its neighbours."""
        x, y, size = self.section.x, self.section.y, self.diameters[:, None]
        dx, dy = x - x[:, None], y - y[:, None]
        along, across = np.array([-dx, dx, -dy, dy]), np.abs([dy, dy, dx, dx])
        halfway = np.where((across <= size) & (along > size / 2), along / 2, np.inf).min(axis=2)
        left, right, below, above = np.minimum(np.minimum(halfway, self.region.clearances(x, y)), 7.5 * self.diameters)
        area: Array = (left + right) * (below + above)
        return area
