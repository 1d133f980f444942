"""Linear materials, and no tension in the concrete.

A plane is the compressive strain (axial, about_x, about_y) = axial + about_x · y + about_y · x. The energy is convex
and piecewise quadratic in it, so Newton's method amounts to solving again on what the last plane compressed.
"""

import math
from typing import Final, TypeAlias, final

from librt.vecs import append, vec

from checker.mechanics.kernels.rows import Cell, Row
from checker.mechanics.kernels.shape import FLAT, Point, Shape
from checker.mechanics.numerics import MAX_ITERATIONS, SolverError

Vector: TypeAlias = tuple[float, float, float]
"""A plane, or the forces N, Mx and My."""
Moments: TypeAlias = tuple[float, float, float, float, float, float]
"""The integrals of 1, y, x, y², x·y and x², which make a symmetric matrix from planes to forces."""

_TOLERANCE: Final = 1e-7
_FROM_NEARBY: Final = 12
"""Iterations, after which it starts again from the uncracked section."""
_TRACE: Final = 1e-12
"""Of the whole section: it keeps the matrix regular when an iterate leaves no concrete in compression."""


def compressed_zone(shape: Shape, plane: Vector) -> Moments:
    """Of the concrete in which a plane is positive."""
    axial, about_x, about_y = plane
    gradient = math.sqrt(about_x * about_x + about_y * about_y)
    if gradient < FLAT:
        gradient, about_x, about_y = FLAT, FLAT, 0.0
    nx, ny, neutral = about_y / gradient, about_x / gradient, -axial / gradient
    area = sv = su = vv = uv = uu = 0.0
    for edge in shape.edges:
        low, high, offset, slope, sign = edge.beyond(neutral, nx, ny)
        if sign:
            v, run = (low + high) / 2, sign * (high - low)
            u, spread = offset + slope * v, run * run / 12
            area += run * u
            sv += run * (u * v + slope * spread)
            su += run * (u * u + slope * slope * spread) / 2
            vv += run * (u * v * v + (u + 2 * slope * v) * spread)
            uv += run * (u * u * v + slope * (2 * u + slope * v) * spread) / 2
            uu += run * u * (u * u / 3 + slope * slope * spread)
    yy = vv * ny * ny - 2 * uv * nx * ny + uu * nx * nx
    xy = (vv - uu) * nx * ny + uv * (ny * ny - nx * nx)
    return area, sv * ny - su * nx, sv * nx + su * ny, yy, xy, vv + uu - yy


def resultants(shape: Shape, planes: list[list[float]]) -> list[float]:
    """The integral of each plane over the concrete in which it is positive."""
    found = []
    for row in planes:
        plane = row[0], row[1], row[2]
        found.append(_times(compressed_zone(shape, plane), plane)[0])
    return found


@final
class _Steel:
    """A point, with the cells of its layer, and its lifted level `y`."""

    def __init__(self, point: Point, modulus: float, prestrain: Cell, lift: Cell, bonded: Cell) -> None:
        self.x, self.level, self.area, self.rigidity = point.x, point.y, point.area, point.area * modulus
        self.prestrain, self.lift, self.bonded, self.y = prestrain, lift, bonded, point.y


@final
class Cracked:
    """`whole` is of all the concrete. A `balanced` section does not bend sideways.

    An `overlay` of `overlay_ratio` times its modulus feels only the strain that comes after it is cast, and keeps the
    sideways curvature as it then was.
    """

    def __init__(
        self,
        shape: Shape,
        moduli: list[float],
        whole: Moments,
        size: tuple[float, float],
        balanced: bool,
        overlay: Shape | None,
        overlay_ratio: float,
    ) -> None:
        self.shape, self.moduli, self.whole = shape, moduli, whole
        self.held = balanced or overlay is not None
        self.height, self.width = size
        self.overlay, self.overlay_ratio = overlay, overlay_ratio
        self.nearby = whole
        """What the last plane compressed, which a neighbouring position starts from."""

    def solve(self, rows: list[Row]) -> vec[float]:
        """The planes of the rows, end to end.

        A row is the concrete's modulus, N, Mx, the three terms of the plane on which the overlay was cast, and then by
        layer the pre-strains, the lifts, and the shares that are bonded.
        """
        found = vec[float]()
        for row in rows:
            points = [self._steel(point, row.cells) for point in self.shape.points]
            self.nearby = self.whole
            for entry in row.entries:
                row.turn_to(entry)
                axial, about_x, about_y = self._plane(row.cells, points)
                found = append(append(append(found, axial), about_x), about_y)
        return found

    def _steel(self, point: Point, cells: list[Cell]) -> _Steel:
        first, count = 6 + point.layer, len(self.moduli)
        return _Steel(point, self.moduli[point.layer], cells[first], cells[first + count], cells[first + 2 * count])

    def _plane(self, cells: list[Cell], points: list[_Steel]) -> Vector:
        modulus, axial, mx, my = cells[0].value, cells[1].value, cells[2].value, 0.0
        cast_at = cells[3].value, cells[4].value, cells[5].value

        steel = _scaled(self.whole, _TRACE * modulus)
        for point in points:
            point.y = y = point.level + point.lift.value
            force = point.rigidity * point.prestrain.value
            axial, mx, my = axial + force, mx + force * y, my + force * point.x
            steel = _with_point(steel, point.rigidity * point.bonded.value, point.x, y)
        tolerance = _TOLERANCE * self._size((axial, mx, my))

        stiffness, load = _plus(steel, self.nearby, modulus), (axial, mx, my)
        for iteration in range(MAX_ITERATIONS):
            if iteration == _FROM_NEARBY:
                stiffness, load = _plus(steel, self.whole, modulus), (axial, mx, my)
            plane = self._solved(stiffness, load, cast_at[2])
            concrete = compressed_zone(self.shape, plane)
            for point in points:
                if plane[0] + plane[1] * point.y + plane[2] * point.x >= 0:
                    concrete = _with_point(concrete, -point.area, point.x, point.y)
            stiffness = _plus(steel, concrete, modulus)
            if self.overlay is not None:
                zone = compressed_zone(self.overlay, (plane[0] - cast_at[0], plane[1] - cast_at[1], 0.0))
                later = _scaled(zone, self.overlay_ratio * modulus)
                unfelt = _times(later, cast_at)
                stiffness, load = _plus(stiffness, later, 1.0), (axial + unfelt[0], mx + unfelt[1], my)
            forces = _times(stiffness, plane)
            if self._size((forces[0] - load[0], forces[1] - load[1], forces[2] - load[2])) <= tolerance:
                self.nearby = concrete
                return plane
        raise SolverError("the cracked section found no equilibrium")

    def _size(self, forces: Vector) -> float:
        """As a force. NaN if a term is."""
        level = abs(forces[0]) + abs(forces[1]) / self.height
        return level if self.held else level + abs(forces[2]) / self.width

    def _solved(self, matrix: Moments, load: Vector, held_at: float) -> Vector:
        """By elimination about the matrix's own centroid."""
        area, sy, sx, yy, xy, xx = matrix
        cy, cx = sy / area, sx / area
        yy, xy, xx = max(yy - sy * cy, FLAT), xy - sy * cx, xx - sx * cx
        mx, my = load[1] - load[0] * cy, load[2] - load[0] * cx
        about_y = held_at if self.held else (my - mx * xy / yy) / max(xx - xy * xy / yy, FLAT)
        about_x = (mx - xy * about_y) / yy
        return load[0] / area - cy * about_x - cx * about_y, about_x, about_y


def _scaled(a: Moments, factor: float) -> Moments:
    return factor * a[0], factor * a[1], factor * a[2], factor * a[3], factor * a[4], factor * a[5]


def _plus(a: Moments, b: Moments, factor: float) -> Moments:
    return (
        a[0] + factor * b[0],
        a[1] + factor * b[1],
        a[2] + factor * b[2],
        a[3] + factor * b[3],
        a[4] + factor * b[4],
        a[5] + factor * b[5],
    )


def _with_point(moments: Moments, area: float, x: float, y: float) -> Moments:
    a, sy, sx, yy, xy, xx = moments
    return a + area, sy + area * y, sx + area * x, yy + area * (y * y), xy + area * (x * y), xx + area * (x * x)


def _times(matrix: Moments, plane: Vector) -> Vector:
    area, sy, sx, yy, xy, xx = matrix
    axial, about_x, about_y = plane
    return (
        area * axial + sy * about_x + sx * about_y,
        sy * axial + yy * about_x + xy * about_y,
        sx * axial + xy * about_x + xx * about_y,
    )
