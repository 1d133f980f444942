"""Statics of a straight prismatic beam with overhangs. Loads act downward and reactions upward."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import factorial

import numpy as np

from checker.mechanics.numerics import Array, Mask


@dataclass(frozen=True)
class Loading:
    """Uniform loads as (start, end, intensity), and point loads as (position, force)."""

    patches: tuple[tuple[float, float, float], ...] = ()
    points: tuple[tuple[float, float], ...] = ()

    @property
    def _resultants(self) -> list[tuple[float, float]]:
        return [((start + end) / 2, q * (end - start)) for start, end, q in self.patches] + list(self.points)

    @property
    def total(self) -> float:
        return sum(force for _, force in self._resultants)

    @property
    def first_moment(self) -> float:
        """About the position zero."""
        return sum(at * force for at, force in self._resultants)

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
        patches = ((max(start, low), min(end, high), q) for start, end, q in self.patches)
        return Loading(tuple(p for p in patches if p[0] < p[1]), tuple(p for p in self.points if low < p[0] <= high))

    def integral(self, x: Array, order: int) -> Array:
        """The load to the left of x, integrated: order 1 is its moment about x, and order 3 gives deflections."""
        total = np.zeros(x.shape)
        for start, end, q in self.patches:
            after_start, after_end = np.maximum(x - np.array([[start], [end]]), 0.0) ** (order + 1)
            total += q / factorial(order + 1) * (after_start - after_end)
        for at, force in self.points:
            total += force / factorial(order) * np.maximum(x - at, 0.0) ** order
        return total

    def intensity(self, x: Array) -> Array:
        """Of the uniform loads. Where two meet, both count."""
        total = np.zeros(x.shape)
        for start, end, q in self.patches:
            total += q * ((start <= x) & (x <= end))
        return total

    def left_of(self, x: Array, past: Mask) -> Array:
        """The load to the left of x. A point load at x itself counts where `past` is true."""
        total = Loading(self.patches).integral(x, 0)
        for at, force in self.points:
            total += force * ((x > at) | ((x == at) & past))
        return total


def deflections(x: Array, curvature: Array, supports: Sequence[float], load: Array | float = 0.0) -> Array:
    """Downward, from sagging curvatures (..., position), the supports being among the positions.

    Between two positions the curvature is the parabola of `load`: the uniform load there, over the stiffness.
    """
    run = x[1:] - x[:-1]
    bulge = load * run**2 / 12
    before, after = curvature[..., :-1] + bulge, curvature[..., 1:] + bulge
    slope, rise = np.zeros((2, *curvature.shape))
    slope[..., 1:] = (run * (before + after) / 2).cumsum(axis=-1)
    rise[..., 1:] = (run * slope[..., :-1] + run**2 * (2 * before + after) / 6).cumsum(axis=-1)
    first, second = (rise[..., i, None] for i in x.searchsorted(supports))
    sag: Array = first + (second - first) * (x - supports[0]) / (supports[1] - supports[0]) - rise
    return sag


def rigid_reactions(loading: Loading, supports: Sequence[float]) -> Array:
    """The reactions of two or more rigid supports under a continuous beam."""
    if len(supports) == 2:
        first, second = supports
        far = (loading.first_moment - loading.total * first) / (second - first)
        return np.array([loading.total - far, far])
    # The unknowns are the reactions and a rigid-body motion; the equations, no deflection at a support and equilibrium.
    at, count = np.array(supports), len(supports)
    span = at.max() - at.min()
    matrix = np.zeros((count + 2, count + 2))
    matrix[:count, :count] = np.maximum((at[:, None] - at) / span, 0.0) ** 3 / 6
    matrix[:count, count] = matrix[count, :count] = 1.0
    matrix[:count, count + 1] = matrix[count + 1, :count] = at / span
    known = np.concatenate([loading.integral(at, 3) / span**3, [loading.total, loading.first_moment / span]])
    return np.linalg.solve(matrix, known)[:count].astype(float)


@dataclass(frozen=True)
class Beam:
    """A beam in equilibrium in one or more states, each with its share of the loading and its reactions."""

    length: float
    loading: Loading
    supports: Array
    shares: Array
    """(state,)"""
    reactions: Array
    """(state, support)"""

    @classmethod
    def on_rigid_supports(cls, length: float, loading: Loading, supports: Sequence[float]) -> "Beam":
        return cls(length, loading, np.array(supports), np.ones(1), rigid_reactions(loading, supports)[None])

    @property
    def jumps(self) -> list[float]:
        """Where the shear is discontinuous."""
        return sorted({*self.supports.tolist(), *(at for at, _ in self.loading.points)})

    def moment(self, x: Array) -> Array:
        """(state, position), sagging positive."""
        moment = self.reactions @ np.maximum(x - self.supports[:, None], 0.0)
        moment -= self.shares[:, None] * self.loading.integral(x, 1)
        return _without_noise(moment, self.loading.total * self.length)

    def shear(self, x: Array, past: Mask) -> Array:
        """(state, position): just after x where `past` is true, else just before it."""
        at = self.supports[:, None]
        shear = self.reactions @ ((x > at) | ((x == at) & past)) - self.shares[:, None] * self.loading.left_of(x, past)
        return _without_noise(shear, self.loading.total)

    def peaks(self) -> list[float]:
        """Between each two changes of load, where the moment is greatest over all the states."""
        ends = (end for patch in self.loading.patches for end in patch[:2])
        knots = np.array(sorted({0.0, self.length, *self.jumps, *ends}))
        count = len(knots) - 1
        both = np.concatenate([knots[:-1], knots[1:]])
        shears = self.shear(both, np.arange(2 * count) < count)
        start, end = shears[:, :count], shears[:, count:]
        turns = (start > 0) & (end < 0)
        run = np.divide(start, start - end, out=np.zeros_like(start), where=turns) * (knots[1:] - knots[:-1])
        best = np.where(turns, self.moment(knots[:-1]) + start * run / 2, -np.inf).argmax(axis=0)
        return [float(knots[i] + run[state, i]) for i, state in enumerate(best.tolist()) if turns[state, i]]

    def reversals(self) -> list[float]:
        """Where the moment of the first state changes its sign."""
        ends = (end for patch in self.loading.patches for end in patch[:2])
        knots = np.array(sorted({0.0, self.length, *self.jumps, *ends}))
        start, run = knots[:-1], np.diff(knots)
        load = self.shares[0] * self.loading.intensity(start + run / 2)
        moment, shear = self.moment(start)[0], self.shear(start, run > 0)[0]
        spread = np.sqrt(np.maximum(shear**2 + 2 * load * moment, 0.0))
        roots = (shear + np.array([-spread, spread])) / load
        found: list[float] = (start + roots)[
            (spread > 1e-6 * self.loading.total) & (roots > 1) & (roots < run - 1)
        ].tolist()
        return found


def _without_noise(values: Array, scale: float) -> Array:
    return np.where(np.abs(values) > 1e-12 * abs(scale), values, 0.0)
