"""What a designer's forces tell of themselves: their signs, their sizes and their kinks."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from checker.mechanics.numerics import Array
from checker.model.loads import BeamLoad, SectionForces

_LEEWAY = 0.25
"""Of the load's greatest shear. The moments and the shears may be envelopes, and then agree only roughly."""
_MORE, _LESS = 1.1, 1 / 3
"""How far the moments may stray from their shears, beyond `_SLIGHT`, before one of the two is taken as wrong."""
_SLIGHT = 1.0
"""In kN or kN·m: what rounding to whole units can put between two figures."""
_DIP = 0.1
"""Of the range of the moments."""
_ROUNDING = 0.05
"""Of the steepest slope."""
_STRAY, _RESIDUE = 0.02, 0.005
"""Of the greatest moment."""


def residue(load: BeamLoad) -> float:
    """In kN·m: the hogging that is only what a frame program leaves of a zero."""
    return _RESIDUE * max((abs(at.m_knm) for at in load.forces or ()), default=0.0)


def hogging(load: BeamLoad) -> list[SectionForces]:
    least = -residue(load)
    return [at for at in load.forces or () if at.m_knm < least]


def signs_are_doubtful(load: BeamLoad, breaks: Sequence[float]) -> bool:
    """Frame programs differ in the sign of a shear, or omit it. Ours falls along a span under gravity, and the slope of
    the moment lies between its values at the two ends of an interval.
    """
    leeway, rise = _LEEWAY * max((abs(at.v_kn or 0.0) for at in load.forces or ()), default=0.0), 0.0
    for run, change, v0, v1 in _intervals(load, breaks):
        slope, rise = change / run if run else v0, rise + v1 - v0
        if leeway and not min(v0, v1) - leeway <= slope <= max(v0, v1) + leeway:
            return True
    return rise > leeway and load.use != "wind"


def sizes_disagree(load: BeamLoad, breaks: Sequence[float]) -> bool:
    """Whether the moments change far more, or far less, than the shears would make them, whatever their signs.

    The moment may turn inside one interval, and so seem not to change there.
    """
    rows = [(run, abs(change), abs(v0), abs(v1)) for run, change, v0, v1 in _intervals(load, breaks) if run]
    if any(change > _MORE * run * (max(v0, v1) + _SLIGHT / 2) + _SLIGHT for run, change, v0, v1 in rows):
        return True
    shortfalls = sorted(_LESS * run * (v0 + v1 - _SLIGHT) / 2 - change for run, change, v0, v1 in rows)
    return sum(shortfalls[:-1]) > _SLIGHT


def peaks_in_the_span(load: BeamLoad, supports: tuple[float, float], breaks: Sequence[float]) -> bool:
    """Whether the size of the shear rises and then falls between the supports, as under gravity it cannot."""
    inner = [at for at in load.forces or () if at.v_kn is not None and 1000 * at.at_m - supports[0] > -1]
    inner = [at for at in inner if 1000 * at.at_m - supports[1] < 1]
    for end, way in ((0, 1), (-1, -1)):
        is_twice = len(inner) > 1 and inner[end].at_m == inner[end + way].at_m
        if is_twice or any(abs(1000 * inner[end].at_m - at) < 1 for at in breaks if inner):
            del inner[end]  # It is that of the far side of the support, or may be.
    if len(inner) < 3 or load.use == "wind":
        return False
    sizes = np.abs([at.v_kn or 0.0 for at in inner])
    floor = np.maximum(np.minimum.accumulate(sizes), np.minimum.accumulate(sizes[::-1])[::-1])
    return bool((sizes - floor).max() > max(_LEEWAY * sizes.max(), _SLIGHT))


def curves_upward(load: BeamLoad, supports: Sequence[float]) -> bool:
    """Under gravity, moments that are positive when sagging never dip under a line between two others.

    Only a support, or a jump, starts them afresh.
    """
    forces = load.forces or ()
    if len(forces) < 3 or load.use == "wind":
        return False
    x, moments = np.array([(1000 * at.at_m, at.m_knm) for at in forces]).T
    jumps = [a.at_m * 1000 for a, b in pairwise(forces) if a.at_m == b.at_m and a.m_knm != b.m_knm]
    allowed = max(_DIP * float(np.ptp(moments)), _SLIGHT)
    for start, end in pairwise([-np.inf, *sorted([*supports, *jumps]), np.inf]):
        first = max(int(x.searchsorted(start + 1)) - 1, int(x.searchsorted(start - 1)))
        last = min(int(x.searchsorted(end - 1)) + 1, int(x.searchsorted(end + 1)))
        if last - first > 2 and _deepest_dip(x[first:last], moments[first:last]) > allowed:
            return True
    return False


def _deepest_dip(x: Array, y: Array) -> float:
    """Under a string stretched over the points, which are in order."""
    taut: list[int] = []
    for i in range(len(x)):
        while len(taut) > 1 and y[taut[-1]] <= np.interp(x[taut[-1]], x[[taut[-2], i]], y[[taut[-2], i]]):
            taut.pop()
        taut.append(i)
    return float((np.interp(x, x[taut], y[taut]) - y).max())


def _intervals(load: BeamLoad, breaks: Sequence[float]) -> Iterator[tuple[float, float, float, float]]:
    """Each one's length, the change in its moment, and the shears at its ends.

    `breaks` are the supports that have an overhang, in mm. The shear jumps there, so an interval across one is left
    out, and so is one beside it unless both sides are given.
    """
    known = [(at.at_m, at.m_knm, at.v_kn) for at in load.forces or () if at.v_kn is not None]
    twice = {first[0] for first, second in pairwise(known) if first[0] == second[0]}
    for (x0, m0, v0), (x1, m1, v1) in pairwise(known):
        start, end = (1000 * x + way * (-1 if x in twice and x1 > x0 else 1) for x, way in ((x0, -1), (x1, 1)))
        if not any(start <= at <= end for at in breaks):
            yield x1 - x0, m1 - m0, v0, v1


def may_be_secondary(load: BeamLoad, supports: Sequence[float]) -> bool:
    """Whether it is permanent and its moments are straight along the span, like a secondary moment of prestress."""
    inner = [at for at in load.forces or () if supports[0] - 1 <= 1000 * at.at_m <= supports[1] + 1]
    if load.kind != "permanent" or len({at.at_m for at in inner}) < 3:
        return False
    x, moments = np.array([(at.at_m, at.m_knm) for at in inner]).T
    spanned = slice(int(x[0] == x[1]), len(x) - int(x[-1] == x[-2]))  # Without the far side of either support.
    x, moments = x[spanned], moments[spanned]
    chord = np.interp(x, x[[0, -1]], moments[[0, -1]])
    return bool(np.abs(moments - chord).max() < _STRAY * np.abs(moments).max())


def kinks(load: BeamLoad) -> list[float]:
    """The positions, in mm, at which the moment turns down more than twice as sharply as it usually does."""
    moments = {at.at_m: at.m_knm for at in load.forces or ()}
    if len(moments) < 3:
        return []
    x = np.array(list(moments))
    slopes = np.diff(list(moments.values())) / np.diff(x)
    turns, widths = -np.diff(slopes), (x[2:] - x[:-2]) / 2
    sharp = turns > 2 * np.median(np.abs(turns) / widths) * widths + _ROUNDING * np.abs(slopes).max()
    found: list[float] = (1000 * x[1:-1][sharp]).tolist()
    return found
