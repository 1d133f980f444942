"""Measures of a region, from its edges as (x0, y0, x1, y1)."""

import math

from librt.vecs import append, vec

from checker.mechanics.kernels.packed import packed, unpacked
from checker.mechanics.numerics import Array


def depths(edges: list[list[float]], outer: int, xs: Array, ys: Array) -> Array:
    """Of each point in turn: how far inside the first `outer` edges it lies, and how far from the others.

    The first is negative outside the material.
    """
    found, across, up = vec[float](), packed(xs), packed(ys)
    for point in range(len(across)):
        x, y = across[point], up[point]
        outline, voids, side = math.inf, math.inf, -1.0
        for place, edge in enumerate(edges):
            y0, y1 = edge[1], edge[3]
            ex, ey, px, py = edge[2] - edge[0], y1 - y0, x - edge[0], y - y0
            along = min(max((px * ex + py * ey) / (ex * ex + ey * ey), 0.0), 1.0)
            dx, dy = px - along * ex, py - along * ey
            if place < outer:
                outline = min(outline, dx * dx + dy * dy)
            else:
                voids = min(voids, dx * dx + dy * dy)
            if (y0 <= y) != (y1 <= y) and (ex * py > ey * px) == (y1 > y0):
                side = -side
        found = append(append(found, side * math.sqrt(outline)), math.sqrt(voids))
    return unpacked(found)


def widths_between(profile: list[list[float]], low: float, high: float) -> tuple[float, float]:
    """The least and the greatest x of a profile between two levels."""
    least, greatest = math.inf, -math.inf
    for edge in profile:
        b0, y0, b1, y1 = edge[0], edge[1], edge[2], edge[3]
        if y1 > low and y0 < high:
            for level in (max(y0, low), min(y1, high)):
                width = b0 + (b1 - b0) * (level - y0) / (y1 - y0)
                least, greatest = min(least, width), max(greatest, width)
    if least > greatest:
        raise ValueError("there is no material between those levels")
    return least, greatest
