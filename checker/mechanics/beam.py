"""Statics of a straight prismatic beam with overhangs. Loads act downward and reactions upward."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.kernels.statics import Balanced, Loads, deflections
from checker.mechanics.numerics import Array, Mask

__all__ = ["Beam", "Loading", "deflections", "rigid_reactions"]


class Loading(NamedTuple):
    """Uniform loads as (start, end, intensity), and point loads as (position, force)."""

    patches: tuple[tuple[float, float, float], ...] = ()
    points: tuple[tuple[float, float], ...] = ()

    @property
    def loads(self) -> Loads:
        return Loads(self.patches, self.points)

    @property
    def total(self) -> float:
        return self.loads.total

    @property
    def first_moment(self) -> float:
        """About the position zero."""
        return self.loads.first_moment

    @property
    def centre(self) -> float:
        return self.first_moment / self.total

    def as_multiple(self) -> tuple[float, "Loading"]:
        """One uniform load as its intensity and the same load at 1. Any other loading as 1 and itself."""
        if self.points or len(self.patches) != 1:
            return 1.0, self
        ((start, end, q),) = self.patches
        return q, Loading(((start, end, 1.0),))

    def between(self, low: float, high: float) -> "Loading":
        """The part beyond `low`, up to and including `high`."""
        patches = [(max(a, low), min(b, high), q) for a, b, q in self.patches if max(a, low) < min(b, high)]
        return Loading(tuple(patches), self.points and tuple([p for p in self.points if low < p[0] <= high]))

    def intensity(self, x: Array) -> Array:
        """Of the uniform loads. Where two meet, both count."""
        return self.loads.intensities(x)

    def left_of(self, x: Array, past: Mask) -> Array:
        """The load to the left of x. A point load at x itself counts where `past` is true."""
        return self.loads.all_left_of(x, past)

    def bends(self, x: Array) -> Array:
        """The moment of the load to the left of x, integrated twice."""
        total = np.zeros(x.shape)
        for start, end, q in self.patches:
            total += q / 24 * (np.maximum(x - start, 0.0) ** 4 - np.maximum(x - end, 0.0) ** 4)
        for at, force in self.points:
            total += force / 6 * np.maximum(x - at, 0.0) ** 3
        return total


def rigid_reactions(loading: Loading, supports: Sequence[float]) -> list[float]:
    """The reactions of two or more rigid supports under a continuous beam."""
    if len(supports) == 2:
        first, second = supports
        loads = loading.loads
        far = (loads.first_moment - loads.total * first) / (second - first)
        return [loads.total - far, far]
    # The unknowns are the reactions and a rigid-body motion; the equations, no deflection at a support and equilibrium.
    at, count = np.array(supports), len(supports)
    span = at.max() - at.min()
    matrix = np.zeros((count + 2, count + 2))
    matrix[:count, :count] = np.maximum((at[:, None] - at) / span, 0.0) ** 3 / 6
    matrix[:count, count] = matrix[count, :count] = 1.0
    matrix[:count, count + 1] = matrix[count + 1, :count] = at / span
    known = np.concatenate([loading.bends(at) / span**3, [loading.total, loading.first_moment / span]])
    reactions: list[float] = np.linalg.solve(matrix, known)[:count].tolist()
    return reactions


class Beam:
    """A beam in equilibrium in one or more `states`. Each is its share of the loading, and then its reactions."""

    def __init__(self, length: float, loading: Loading, supports: Sequence[float], states: list[list[float]]) -> None:
        self.length, self.loading = length, loading
        self._balanced = Balanced(loading.loads, length, list(supports), states)

    @classmethod
    def on_rigid_supports(cls, length: float, loading: Loading, supports: Sequence[float]) -> "Beam":
        return cls(length, loading, supports, [[1.0, *rigid_reactions(loading, supports)]])

    @property
    def supports(self) -> Array:
        return np.array(self._balanced.supports)

    @cached_property
    def reactions(self) -> Array:
        """(state, support)"""
        return np.array(self._balanced.states)[:, 1:]

    @property
    def jumps(self) -> list[float]:
        """Where the shear is discontinuous."""
        return sorted({*self._balanced.supports, *(at for at, _ in self.loading.points)})

    def moment(self, x: Array) -> Array:
        """(state, position), sagging positive."""
        return self._balanced.moments(x)

    def shear(self, x: Array, past: Mask) -> Array:
        """(state, position): just after x where `past` is true, else just before it."""
        return self._balanced.shears(x, past)

    def moment_envelope(self, x: Array) -> Array:
        """(sense, position): the greatest of all the states, and the least."""
        return self._balanced.moment_envelope(x)

    def shear_envelope(self, x: Array, past: Mask) -> Array:
        return self._balanced.shear_envelope(x, past)

    def peaks(self) -> list[float]:
        """Between each two changes of load, where the moment is greatest over all the states."""
        return self._balanced.peaks()

    def reversals(self) -> list[float]:
        """Where the moment of the first state changes its sign."""
        return self._balanced.reversals()
