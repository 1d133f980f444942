"""Effects that act together. An envelope takes each position and each effect from a combination of its own."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Combination
from checker.lazy import cached_property
from checker.mechanics.numerics import Array

if TYPE_CHECKING:
    from checker.analysis.span_stages import SpanStage

_SIGNS = np.array([-1.0, 1.0])[:, None, None]


class Concurrent:
    """The normal combinations of a stage, as parts of the load that are each taken light or heavy.

    A permanent action is one part. A variable one has a part for the span and one for each overhang.
    """

    def __init__(self, stage: "SpanStage") -> None:
        patterns = [stage.span.pattern_moments(action) for action in stage.actions]
        owners = [action for action, rows in zip(stage.actions, patterns, strict=True) for _ in rows]
        self.stage, self.moments = stage, np.concatenate(patterns)
        shares = np.array([[case.share(a, Combination.NORMAL) for a in owners] for case in stage.load_cases])
        self.light, self.heavy = shares * [not a.psi for a in owners], shares * [a.gamma for a in owners]
        """(case, part)"""

    def diagrams(self, sense: float, station: int) -> Array:
        """(combination, position), positive in that sense.

        The combinations are those with the most moment at the station, with the steepest fall from it to each other
        position, and with the least moment at each.
        """
        parts = sense * self.moments
        there = parts[:, station, None]
        choices = {tuple(is_heavy) for is_heavy in (np.hstack([there, there - parts, -parts]) > 0).T.tolist()}
        factors = np.where(np.array(sorted(choices))[:, None], self.heavy, self.light)
        diagrams: Array = factors.reshape(-1, len(parts)) @ parts
        return diagrams

    def shears_with(self, sense: Array) -> Array:
        """(2, case, position): the least and the greatest shear, or zero, with a moment of that sense where one arises.

        Each part may be anywhere between light and heavy, which makes it a linear programme. Its dual is the least,
        over λ ≥ 0, of the greatest V + λ·M; and that lies at zero or where the V + λ·M of some part is zero.
        """
        moments, shears = sense * self.moments, np.array([-self._shears, self._shears])
        turning = np.divide(-shears, moments, out=np.zeros(shears.shape), where=np.abs(moments) > 1).clip(0)
        gains = shears[:, None] + np.concatenate([turning, 0 * turning[:, :1]], axis=1)[:, :, None] * moments
        bounds = self.heavy @ gains.clip(0) + self.light @ gains.clip(None, 0)
        found: Array = np.maximum(bounds.min(axis=1), 0.0) * _SIGNS
        return found

    @cached_property
    def _shears(self) -> Array:
        return np.concatenate([self.stage.span.pattern_shears(action) for action in self.stage.actions])
