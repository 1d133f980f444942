"""The stretches over which a topping takes up its force, from a peak of the moment to where there is none."""

import math
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.mechanics.numerics import Array, Indices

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
    span, x = service.span, service.stations.x
    envelope = service.design_moment.value[:, 0, sense].max(axis=0)
    points = {round(at, 6) for at in chain(span.concentrated, span.load_edges, span.tie_changes if sense else ())}
    peaks = {i: x[i] if span.is_from_forces else smooth_peak(x, envelope, i) for i in _summits(x, envelope)}
    peaks |= {i: at for i, at in enumerate(x.tolist() if points else ()) if round(at, 6) in points}
    found = []
    for station, peak in peaks.items():
        for moments in service.concurrent.diagrams(1 - 2 * sense, station) if span.may_hog else [envelope]:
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


def _neighbours(x: Array, at: Array) -> tuple[Indices, Indices]:
    """The stations before and after, which at an end lie outside the list."""
    return x.searchsorted(at - _APART) - 1, x.searchsorted(at + _APART)


def _summits(x: Array, moments: Array) -> list[int]:
    (before, after), padded = _neighbours(x, x), np.append(moments, -np.inf)
    summits: list[int] = np.flatnonzero((moments > 0) & (moments >= np.maximum(padded[before], padded[after]))).tolist()
    return summits


def smooth_peak(x: Array, moments: Array, top: int) -> float:
    """It lies between stations, where the slope, which is linear there, comes to zero."""
    before, after = map(int, _neighbours(x, x[top]))
    if before < 0 or after == len(x) or (x == x[top]).sum() > 1:
        return float(x[top])
    (x0, x1, x2), (m0, m1, m2) = x[[before, top, after]], moments[[before, top, after]]
    return float(np.interp(0, [(m2 - m1) / (x2 - x1), (m1 - m0) / (x1 - x0)], [(x1 + x2) / 2, (x0 + x1) / 2]))


def _ends(x: Array, moments: Array, station: int, extent: tuple[float, float]) -> Iterator[tuple[float, float]]:
    """Each with the change of the moment on the way."""
    spent = np.flatnonzero(moments <= 0)
    sides = (-1, spent[spent < station][-1:], 0), (1, spent[spent > station][:1], len(x) - 1)
    for (way, outer, last), edge in zip(sides, extent, strict=True):
        top = station + way * int(moments[station::way].argmax())
        if len(outer):
            yield _zero(x, moments, int(outer[0]), way), moments[station]
        elif abs(x[top] - x[station]) > _APART:
            yield x[top], moments[top] - moments[station]
        elif station != last:
            yield edge, moments[station]


def _zero(x: Array, moments: Array, outer: int, way: int) -> float:
    """Just before the `outer` station: on the chord, or on the parabola through the next one if that is sooner."""
    inner, beyond = outer - way, int(_neighbours(x, x[outer])[way > 0])
    run, start, fall, bow = x[outer] - x[inner], moments[inner], moments[inner] - moments[outer], 0.0
    if 0 <= beyond < len(x):
        slope = (moments[beyond] - moments[outer]) / (x[beyond] - x[outer])
        bow = max((slope * run + fall) * run / (x[beyond] - x[inner]), 0.0)
    return float(x[inner] + run * 2 * start / (fall + bow + math.sqrt(max((fall + bow) ** 2 - 4 * bow * start, 0.0))))
