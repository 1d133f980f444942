"""A plane region: an outline with voids, and what can be measured on it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.kernels.measures import depths, widths_between
from checker.mechanics.numerics import Array

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
_Place = TypeVar("_Place", float, Array)

COINCIDENT = 1e-6  # mm


@dataclass(frozen=True)
class Properties:
    """An area, its centroid, and its second moments about that centroid."""

    area: float
    cx: float
    cy: float
    ixx: float
    iyy: float
    ixy: float

    @property
    def inertia(self) -> float:
        """The second moment that resists vertical bending when nothing holds the piece sideways."""
        return self.ixx - self.ixy**2 / self.iyy

    @property
    def least_inertia(self) -> float:
        """About the weaker principal axis."""
        return (self.ixx + self.iyy) / 2 - math.hypot((self.ixx - self.iyy) / 2, self.ixy)

    def levers(self, x: _Place, y: _Place) -> tuple[_Place, _Place]:
        """The stress at points per unit moment about x, and per unit moment about y, times `inertia`."""
        dx, dy = x - self.cx, y - self.cy
        return dy - dx * self.ixy / self.iyy, (dx * self.ixx - dy * self.ixy) / self.iyy

    def with_part(self, part: "Properties") -> "Properties":
        area, dx, dy = self.area + part.area, part.cx - self.cx, part.cy - self.cy
        share = part.area / area
        apart = self.area * share
        return Properties(
            area,
            self.cx + share * dx,
            self.cy + share * dy,
            self.ixx + part.ixx + apart * dy * dy,
            self.iyy + part.iyy + apart * dx * dx,
            self.ixy + part.ixy + apart * dx * dy,
        )

    def plus(self, area: Array, x: Array, y: Array) -> "Properties":
        """With point areas added."""
        dx, dy = x - self.cx, y - self.cy
        total = self.area + float(area.sum())
        sx, sy = float(area @ dx) / total, float(area @ dy) / total
        return Properties(
            total,
            self.cx + sx,
            self.cy + sy,
            self.ixx + float(area @ (dy * dy)) - total * sy * sy,
            self.iyy + float(area @ (dx * dx)) - total * sx * sx,
            self.ixy + float(area @ (dx * dy)) - total * sx * sy,
        )


class Chord(NamedTuple):
    """Where a horizontal line lies in the region. A slant is the sideways run per unit of distance from that face."""

    left: float
    right: float
    left_slant: float
    right_slant: float

    def inset(self, distance: float) -> tuple[float, float]:
        """The two points of the chord that lie `distance` inside the faces at its ends."""
        return self.left + distance * self.left_slant, self.right - distance * self.right_slant


def sides(ring: Ring) -> list[tuple[Point, Point]]:
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def _oriented(points: Iterable[Sequence[float]], *, anticlockwise: bool) -> Ring:
    """With no repeated point, and none along a straight side."""
    given = tuple((float(x), float(y)) for x, y in points)
    ring = tuple(a for a, b in sides(given) if a != b)
    turns = zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True)
    ring = tuple(
        b for a, b, c in turns if abs((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])) > COINCIDENT
    )
    twice_area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides(ring))
    return ring if (twice_area > 0) == anticlockwise else ring[::-1]


def _edges(*rings: Ring) -> Array:
    return np.array([(*a, *b) for ring in rings for a, b in sides(ring)]).reshape(-1, 4).T


def distances(edges: Array, x: Array, y: Array) -> tuple[Array, Array]:
    """From each point to each edge: the distance, and the share of the edge at which it is nearest."""
    x0, y0, x1, y1 = edges
    ex, ey, px, py = x1 - x0, y1 - y0, x[:, None] - x0, y[:, None] - y0
    along = np.minimum(np.maximum((px * ex + py * ey) / (ex * ex + ey * ey), 0.0), 1.0)
    return np.hypot(px - along * ex, py - along * ey), along


@lru_cache(maxsize=256)
def _chords(region: "Region", y: float) -> list[Chord]:
    cut = [(x0, y0, (x1 - x0) / (y1 - y0)) for x0, y0, x1, y1 in region.edge_rows if (y0 <= y) != (y1 <= y)]
    ends = sorted((x0 + slope * (y - y0), math.hypot(1, slope)) for x0, y0, slope in cut)
    return [Chord(a[0], b[0], a[1], b[1]) for a, b in zip(ends[::2], ends[1::2], strict=True)]


class Region:
    """A simple polygon less its voids, which lie inside it and apart. The rings may run either way."""

    def __init__(self, outline: Iterable[Sequence[float]], voids: Iterable[Iterable[Sequence[float]]] = ()) -> None:
        self.outline = _oriented(outline, anticlockwise=True)
        self.voids = tuple(_oriented(void, anticlockwise=False) for void in voids)
        self.edges = _edges(self.outline, *self.voids)
        """x0, y0, x1 and y1 of each edge, the outline's first, with the material on the left."""
        xs, ys = zip(*self.outline, strict=True)
        self.left: float = min(xs)
        self.right: float = max(xs)
        self.bottom: float = min(ys)
        self.top: float = max(ys)
        self.width: float = self.right - self.left
        self.height: float = self.top - self.bottom

    @cached_property
    def edge_rows(self) -> list[list[float]]:
        rows: list[list[float]] = self.edges.T.tolist()
        return rows

    @cached_property
    def profile_rows(self) -> list[list[float]]:
        rows: list[list[float]] = self.profile.T.tolist()
        return rows

    @property
    def outer_edges(self) -> Array:
        return self.edges[:, : len(self.outline)]

    @cached_property
    def properties(self) -> Properties:
        # Integrated about the middle of the bounding box, so that where the section is drawn costs no precision.
        ox, oy = (self.left + self.right) / 2, (self.bottom + self.top) / 2
        x0, y0, x1, y1 = self.edges - np.array([[ox], [oy], [ox], [oy]])
        cross = x0 * y1 - x1 * y0
        area = float(cross.sum()) / 2
        cx, cy = float(cross @ (x0 + x1)) / (6 * area), float(cross @ (y0 + y1)) / (6 * area)
        return Properties(
            area,
            ox + cx,
            oy + cy,
            float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12 - area * cy * cy,
            float(cross @ (x0 * x0 + x0 * x1 + x1 * x1)) / 12 - area * cx * cx,
            float(cross @ (x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1))) / 24 - area * cx * cy,
        )

    @cached_property
    def perimeters(self) -> tuple[float, float]:
        """Of the outline, and of all the voids."""
        x0, y0, x1, y1 = self.edges
        lengths = np.hypot(x1 - x0, y1 - y0)
        return float(lengths[: len(self.outline)].sum()), float(lengths[len(self.outline) :].sum())

    @cached_property
    def profile(self) -> Array:
        """The total width by level, as edges (b0, y0, b1, y1) of a shape with a straight left side at zero."""
        x0, y0, x1, y1 = self.edges[:, np.abs(self.edges[3] - self.edges[1]) > COINCIDENT]
        ordered = np.sort(self.edges[1])
        levels = ordered[np.concatenate([[True], ordered[1:] - ordered[:-1] > COINCIDENT])]
        low, high = levels[:-1, None], levels[1:, None]
        middle = (low + high) / 2
        side = (y0 < middle).astype(float) - (y1 < middle)
        slope = (x1 - x0) / (y1 - y0)
        widths = [(side * (x0 + slope * (level - y0))).sum(axis=1) for level in (low, high)]
        return np.array([widths[0], levels[:-1], widths[1], levels[1:]])

    def widths_between(self, low: float, high: float) -> tuple[float, float]:
        """The least and the greatest total width between two levels."""
        return widths_between(self.profile_rows, low, high)

    def moments_above(self, level: float) -> tuple[float, float]:
        """The area above a level, and its first moment about that level."""
        b0, y0, b1, y1 = self.profile
        start, end = np.maximum(y0, level), np.maximum(y1, level)
        b0 = b0 + (b1 - b0) * (np.minimum(start, y1) - y0) / (y1 - y0)
        height, start, end = end - start, start - level, end - level
        return float(height @ (b0 + b1)) / 2, float(height @ (b0 * (2 * start + end) + b1 * (start + 2 * end))) / 6

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the region is its own mirror image about the vertical through its centroid."""
        x0, y0, x1, y1 = (np.rint((self.edges - self._centre) * 1e4).astype(int)).tolist()
        edges = set(zip(x0, y0, x1, y1, strict=True))
        return all((-xb, yb, -xa, ya) in edges for xa, ya, xb, yb in edges)

    @property
    def _centre(self) -> Array:
        x = (self.left + self.right) / 2
        return np.array([[x], [self.bottom], [x], [self.bottom]])

    def chords(self, y: float) -> list[Chord]:
        """The stretches of material at a level, from left to right."""
        return list(_chords(self, y))

    def depths(self, x: Array, y: Array) -> tuple[Array, Array]:
        """How far points are from the outline and from the nearest void. The first is negative outside the material."""
        found = depths(self.edge_rows, len(self.outline), x, y)
        return found[::2], found[1::2]

    def clearances(self, x: Array, y: Array) -> Array:
        """From points in the material to its first face on the left, on the right, below and above."""
        found = []
        for (a0, b0, a1, b1), a, b in ((self.edges, x, y), (self.edges[[1, 0, 3, 2]], y, x)):
            crosses = (b0 <= b[:, None]) != (b1 <= b[:, None])
            ahead = a0 + (a1 - a0) * (b[:, None] - b0) / np.where(b1 == b0, 1.0, b1 - b0) - a[:, None]
            found += [np.where(crosses & (side > 0), side, np.inf).min(axis=1) for side in (-ahead, ahead)]
        return np.array(found)

    @cached_property
    def least_thickness(self) -> float:
        """The thinnest limb of the outline: the least distance across it, square to the middle of a side."""
        x0, y0, x1, y1 = self.outer_edges
        ex, ey = x1 - x0, y1 - y0
        length = np.hypot(ex, ey)
        nx, ny = (-ey / length)[:, None], (ex / length)[:, None]
        px, py = x0 - (x0 + ex / 2)[:, None], y0 - (y0 + ey / 2)[:, None]
        facing = nx * ey - ny * ex
        leaves = facing > COINCIDENT
        facing = np.where(leaves, facing, 1.0)
        reach, share = (px * ey - py * ex) / facing, (px * ny - py * nx) / facing
        return float(reach[leaves & (reach > COINCIDENT) & (share >= -1e-9) & (share <= 1 + 1e-9)].min())

    @cached_property
    def least_wall(self) -> float:
        """The least distance from a void to the outline or to another void."""
        rings = (self.outline, *self.voids)
        owner = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
        gaps = distances(self.edges, self.edges[0], self.edges[1])[0]
        return float(gaps[owner[:, None] != owner].min(initial=np.inf))

    def under(self, width: float, thickness: float, scale: float) -> "Region":
        """The width profile, times `scale`, under a rectangle. It serves only for bending with a level axis."""
        half = [(scale * b / 2, y) for b0, y0, b1, y1 in self.profile_rows for b, y in ((b0, y0), (b1, y1))]
        half += [(width / 2, self.top), (width / 2, self.top + thickness)]
        return Region(half + [(-x, y) for x, y in reversed(half)])

    def narrowed(self, left: float, right: float) -> "Region":
        """With the corners beyond two uprights drawn in to them. The voids must lie between the two."""
        if left <= self.left and self.right <= right:
            return self
        return Region([(min(max(x, left), right), y) for x, y in self.outline], self.voids)

    def turned(self, quarters: int) -> "Region":
        """Turned anticlockwise about the origin by right angles."""
        if quarters % 4 == 0:
            return self
        rings = [np.column_stack(turn(*np.array(ring).T, quarters=quarters)) for ring in (self.outline, *self.voids)]
        return Region(rings[0].tolist(), [ring.tolist() for ring in rings[1:]])


def turn(*point: Array, quarters: int) -> tuple[Array, Array]:
    """Coordinates x, y turned anticlockwise about the origin by right angles."""
    x, y = point
    for _ in range(quarters % 4):
        x, y = -y, x
    return x, y
