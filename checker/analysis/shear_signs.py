"""Whether the shears that a designer gives can be added to others. Frame programs differ in their sign, or omit it."""

from collections.abc import Sequence
from itertools import pairwise

from checker.model.loads import BeamLoad

_LEEWAY = 0.25
"""Of the load's greatest shear. The moments and the shears may be envelopes, and then agree only roughly."""


def signs_are_doubtful(load: BeamLoad, breaks: Sequence[float]) -> bool:
    """The slope of the moment lies between the shears at its two ends, and under gravity the shear falls.

    `breaks` are the supports that have an overhang, in mm. The shear jumps there, so it is not compared across them.
    """
    known = [(at.at_m, at.m_knm, at.v_kn) for at in load.forces or () if at.v_kn is not None]
    leeway, rise = _LEEWAY * max((abs(shear) for *_, shear in known), default=0.0), 0.0
    for (x0, m0, v0), (x1, m1, v1) in pairwise(known):
        if not any(1000 * x0 - 1 <= at <= 1000 * x1 + 1 for at in breaks):
            slope, rise = (m1 - m0) / (x1 - x0), rise + v1 - v0
            if leeway and not min(v0, v1) - leeway <= slope <= max(v0, v1) + leeway:
                return True
    return rise > leeway and load.use != "wind"
