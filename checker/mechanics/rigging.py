"""How a piece is carried: on rigid supports, on equalised slings, or tilted up about its base."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from checker.mechanics.beam import Beam, Loading, rigid_reactions
from checker.mechanics.numerics import Array

TILT_ANGLES = np.radians(np.arange(0.0, 90.5, 1.0))
"""Moments peak smoothly in the angle, so whole degrees find the peak to within 0.01%."""

BALANCE = 0.005
"""How far, as a share of the length, equalised slings may be centred from the centre of gravity."""


class Instability(Enum):
    TIPS = auto()
    """The centre of gravity is not between the supports, or between the base and the hook."""
    LIFTS_OFF = auto()
    """A support would have to pull the piece down."""
    UNBALANCED = auto()
    """Slings with equal forces are not centred on the centre of gravity."""


class UnstableRigging(ValueError):
    def __init__(self, cause: Instability, centre: float, position: float) -> None:
        super().__init__(cause.name)
        self.cause, self.centre, self.position = cause, centre, position


@dataclass(frozen=True)
class Rigged:
    """The piece in each attitude that it takes, with the forces square to its axis."""

    beam: Beam
    angles: Array | None = None
    pulls: Array | None = None
    """In a tilt-up, the force in the sling at each angle, and last with the piece hanging free."""


def supported(length: float, weight: Loading, supports: Sequence[float]) -> Rigged:
    """Continuous over rigid supports."""
    ordered = sorted(supports)
    _require_between(weight, ordered[0], ordered[-1])
    beam = Beam.on_rigid_supports(length, weight, ordered)
    weakest = int(beam.reactions[0].argmin())
    if beam.reactions[0, weakest] < -1e-9 * weight.total:
        raise UnstableRigging(Instability.LIFTS_OFF, weight.centre, ordered[weakest])
    return Rigged(beam)


def equalised(length: float, weight: Loading, supports: Sequence[float]) -> Rigged:
    """On slings that run over sheaves.

    An even number hangs as two groups, with equal forces within each. An odd number all take the same force, which
    balances the piece only if they are centred on its weight.
    """
    at = np.array(sorted(supports))
    half, odd = divmod(len(at), 2)
    if odd:
        middle = float(at.mean())
        if abs(middle - weight.centre) > BALANCE * length:
            raise UnstableRigging(Instability.UNBALANCED, weight.centre, middle)
        # What is left of the offset is shared out linearly, so that equilibrium is exact.
        arm = at - middle
        reactions = weight.total * (1 / len(at) + (weight.centre - middle) * arm / (arm @ arm))
    else:
        groups = [float(at[:half].mean()), float(at[half:].mean())]
        _require_between(weight, *groups)
        reactions = np.repeat(rigid_reactions(weight, groups), half) / half
    return Rigged(Beam(length, weight, at.tolist(), [[1.0, *reactions.tolist()]]))


def tilted(length: float, weight: Loading, picks: Sequence[float], sling: float | None = None) -> Rigged:
    """Pivoting on the base at zero, from one pick, or from two on one `sling` over a sheave with the hook plumb."""
    at = np.array(sorted(picks))
    _require_between(weight, 0.0, float(at.mean()))
    angles = TILT_ANGLES if len(at) == 2 else TILT_ANGLES[[0, -1]]
    shares = np.cos(angles)
    if len(at) == 2:
        # The two legs pull equally, each at `spread` from the vertical.
        apart = at[1] - at[0]
        spread = np.arcsin(apart * shares / (2 * apart if sling is None else sling))
        pulls = np.column_stack([np.cos(angles + spread), np.cos(angles - spread)])
    else:
        pulls = shares[:, None].copy()
    in_sling = shares * weight.first_moment / (pulls @ at)
    pulls *= in_sling[:, None]
    states = np.column_stack([shares, shares * weight.total - pulls.sum(axis=1), pulls])
    return Rigged(
        Beam(length, weight, [0.0, *at.tolist()], states.tolist()),
        angles,
        np.append(in_sling, weight.total / len(at)),
    )


def _require_between(weight: Loading, first: float, last: float) -> None:
    if not first < weight.centre < last:
        raise UnstableRigging(Instability.TIPS, weight.centre, first if weight.centre <= first else last)
