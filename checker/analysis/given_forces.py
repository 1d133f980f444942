"""What the forces that a designer gives tell of themselves: the sign of their shears, and their point loads."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from checker.model.loads import BeamLoad

_LEEWAY = 0.25
"""Of the load's greatest shear. The moments and the shears may be envelopes, and then agree only roughly."""
_ROUNDING = 0.05
"""Of the steepest slope."""


def signs_are_doubtful(load: BeamLoad, breaks: Sequence[float]) -> bool:
    """Frame programs differ in the sign of a shear, or omit it. Ours falls along a span under gravity, and the slope of
    the moment lies between its values at the two ends of an interval.

    `breaks` are the supports that have an overhang, in mm. The shear jumps there, so it is not compared across one,
    nor beside it unless both sides are given.
    """
    known = [(at.at_m, at.m_knm, at.v_kn) for at in load.forces or () if at.v_kn is not None]
    leeway, rise = _LEEWAY * max((abs(shear) for *_, shear in known), default=0.0), 0.0
    twice = {first[0] for first, second in pairwise(known) if first[0] == second[0]}
    for (x0, m0, v0), (x1, m1, v1) in pairwise(known):
        start, end = (1000 * x + way * (-1 if x in twice and x1 > x0 else 1) for x, way in ((x0, -1), (x1, 1)))
        if not any(start <= at <= end for at in breaks):
            slope, rise = (m1 - m0) / (x1 - x0) if x1 > x0 else v0, rise + v1 - v0
            if leeway and not min(v0, v1) - leeway <= slope <= max(v0, v1) + leeway:
                return True
    return rise > leeway and load.use != "wind"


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
