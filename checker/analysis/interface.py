"""The stretches over which a topping takes up its force, from a peak of the moment to where there is none."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.mechanics.numerics import Array

if TYPE_CHECKING:
    from checker.analysis.in_service import Service

_APART = 1.0  # mm


class Stretch(NamedTuple):
    station: int
    moment: float
    """At that station; or what it gains up to the end, on a side where it never falls to zero."""
    peak: float
    end: float


def stretches(service: "Service", sense: int) -> list[Stretch]:
    """To both sides of each peak of sagging (0) or hogging (1), each point load, and each edge of a short load.
    Under hogging, of each change of ties too.

    An envelope dies out later than the combination that gives its peak, so each end is that of one combination. A
    frame's moment may not fall to zero, and the end is then the span's, or a higher peak before it. Nor is its shape
    known between the positions given, so its peak is taken at one of them.
    """
    span, greatest = service.span, service.design_moment.value[:, 0, sense].max(axis=0)
    x, envelope, summits = service.stations.x.tolist(), greatest.tolist(), _summits(service.stations.x, greatest)
    points = {round(at, 6) for at in chain(span.concentrated, span.load_edges, span.tie_changes if sense else ())}
    peaks = {i: x[i] if span.is_from_forces else smooth_peak(x, envelope, i) for i in summits}
    peaks |= {i: at for i, at in enumerate(x if points else ()) if round(at, 6) in points}
    found = []
    for station, peak in peaks.items():
        for moments in service.concurrent.diagrams(1 - 2 * sense, station).tolist() if span.may_hog else [envelope]:
            ends = _ends(x, moments, station, span.extent) if moments[station] > 0 else ()
            found += [Stretch(station, change, peak, end) for end, change in ends if abs(end - peak) > _APART]
    return found


def ties_over(service: "Service", stretch: Stretch, most: float, *, sagging: bool) -> float:
    """Their mean area per length, of which no part of the stretch counts for more than `most`.

    Under sagging the shear is greatest where the moment is zero, so ties nearer the peak do not make up for a lack
    there: the mean is at most that up to any change of them, from the zero or from one depth past it.
    """
    piece, length = service.piece, abs(stretch.peak - stretch.end)
    way, depth = math.copysign(1, stretch.peak - stretch.end), piece.total_height
    sets = [(*sorted(way * (at - stretch.end) for at in (s.start, s.end)), s.area_per_length()) for s in piece.ties]
    changes = sorted({at for start, end, _ in sets for at in (start, end)})
    parts = [
        (a, b, min(sum(area for start, end, area in sets if start <= a < end), most)) for a, b in pairwise(changes)
    ]

    def mean(low: float, high: float) -> float:
        return sum(area * max(min(end, high) - max(start, low), 0.0) for start, end, area in parts) / (high - low)

    inner = [at for at in changes if sagging and depth + _APART < at < length]
    return min([mean(0, length), *(max(mean(0, at), mean(depth, at)) for at in inner)])


def _neighbours(x: list[float], station: int) -> tuple[int, int]:
    """The stations before and after, which at an end lie outside the list."""
    return bisect_left(x, x[station] - _APART) - 1, bisect_left(x, x[station] + _APART)


def _summits(x: Array, moments: Array) -> list[int]:
    before, after = x.searchsorted(x - _APART) - 1, x.searchsorted(x + _APART)
    padded = np.concatenate([moments, [-np.inf]])
    summits: list[int] = ((moments > 0) & (moments >= np.maximum(padded[before], padded[after]))).nonzero()[0].tolist()
    return summits


def smooth_peak(x: list[float], moments: list[float], top: int) -> float:
    """It lies between stations, where the slope, which is linear there, comes to zero."""
    before, after = _neighbours(x, top)
    if before < 0 or after == len(x) or x.count(x[top]) > 1:
        return x[top]
    rise, fall = ((moments[top] - moments[side]) / abs(x[top] - x[side]) for side in (before, after))
    return (x[before] + x[top] + (x[after] - x[before]) * (rise / (rise + fall) if rise else 0.0)) / 2


def _ends(
    x: list[float], moments: list[float], station: int, extent: tuple[float, float]
) -> Iterator[tuple[float, float]]:
    """Each with the change of the moment on the way."""
    for way, side, edge in ((-1, range(station, -1, -1), extent[0]), (1, range(station, len(x)), extent[1])):
        if (outer := next((i for i in side if moments[i] <= 0), None)) is not None:
            yield _zero(x, moments, outer, way), moments[station]
        elif abs(x[top := max(side, key=moments.__getitem__)] - x[station]) > _APART:
            yield x[top], moments[top] - moments[station]
        elif len(side) > 1:
            yield edge, moments[station]


def _zero(x: list[float], moments: list[float], outer: int, way: int) -> float:
    """Just before the `outer` station: on the chord, or on the parabola through the next one if that is sooner."""
    inner, beyond = outer - way, _neighbours(x, outer)[way > 0]
    run, start, fall, bow = x[outer] - x[inner], moments[inner], moments[inner] - moments[outer], 0.0
    if 0 <= beyond < len(x):
        slope = (moments[beyond] - moments[outer]) / (x[beyond] - x[outer])
        bow = max((slope * run + fall) * run / (x[beyond] - x[inner]), 0.0)
    return x[inner] + run * 2 * start / (fall + bow + math.sqrt(max((fall + bow) ** 2 - 4 * bow * start, 0.0)))
