"""A section as the solvers integrate it, with the origin at its gross centroid.

Across a neutral axis whose unit normal (nx, ny) points to the compressed side, `v` runs along that normal and `u` along
the axis. By Green's theorem the integral of f(v) over the concrete is the sum, over its edges, of f(v) · u dv.
"""

from typing import Final, final

FLAT: Final = 1e-30
"""Stands for a curvature of zero wherever one divides."""
_LEVEL: Final = 1e-6  # mm


@final
class Edge:
    """With the concrete on its left."""

    def __init__(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self.x0, self.y0, self.x1, self.y1 = x0, y0, x1, y1

    def beyond(self, level: float, nx: float, ny: float) -> tuple[float, float, float, float, float]:
        """Its part past v = `level`: the least and greatest v, then u = offset + slope · v, and the sign of dv.

        The sign is zero if there is no such part.
        """
        v0, v1 = self.x0 * nx + self.y0 * ny, self.x1 * nx + self.y1 * ny
        if (v0 <= level and v1 <= level) or abs(v1 - v0) <= _LEVEL:
            return 0.0, 0.0, 0.0, 0.0, 0.0
        u0 = self.x0 * ny - self.y0 * nx
        slope = (self.x1 * ny - self.y1 * nx - u0) / (v1 - v0)
        if v1 > v0:
            return max(v0, level), v1, u0 - slope * v0, slope, 1.0
        return max(v1, level), v0, u0 - slope * v0, slope, -1.0


@final
class Point:
    """A bar or a strand, or several that act as one."""

    def __init__(self, x: float, y: float, area: float, layer: int) -> None:
        self.x, self.y, self.area, self.layer = x, y, area, layer


@final
class Shape:
    """`edges` are (x0, y0, x1, y1) and `points` (x, y, area, layer), as drawn. (cx, cy) becomes the origin."""

    def __init__(
        self, edges: list[list[float]], points: list[tuple[float, float, float, int]], cx: float, cy: float
    ) -> None:
        self.edges = [Edge(edge[0] - cx, edge[1] - cy, edge[2] - cx, edge[3] - cy) for edge in edges]
        self.points = [Point(x - cx, y - cy, area, layer) for x, y, area, layer in points]
