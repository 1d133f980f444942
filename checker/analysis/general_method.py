"""The general method of NBR 6118 15.8.3.2: the deflected column itself, bent about both axes at once."""

from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.deflected import SHARES, deflected, flexibility
from checker.mechanics.numerics import Array, Mask

if TYPE_CHECKING:
    from checker.analysis.column_service import ColumnInService

GAMMA_F3 = 1.1


class GeneralMethod:
    """Each combination is solved under its own moments, with creep each way that it may go; and under a uniform minimum
    about each axis, each way.

    A column may be weakest between its axes. So the `heaviest` combination, whose minimum moments are the greatest, is
    solved all round their ellipse too.
    """

    def __init__(self, service: "ColumnInService") -> None:
        self.service, self.axial = service, service.axial.value[:, 0]
        self.levers = np.array(
            [flexibility(a.length.value / (1 + a.is_cantilever), cantilever=a.is_cantilever) for a in service.axes]
        )
        self.senses = (1.0,) if service.is_symmetric and not service.piece.is_prestressed else (1.0, -1.0)
        creeping = list(product(*(axis.creep_senses for axis in service.axes)))
        self._own = len(creeping)
        self.first_order = np.zeros((2, len(SHARES), self._own + 2 * len(self.senses), len(self.axial)))
        """(axis, section, case, combination). The first cases are those of its `_own` moments."""
        self._compressed = (service.is_compressed & service.is_carried)[:, 0]
        self.heaviest = int((self.axial * self._compressed).argmax())
        angles = np.arange(5 if service.resists_alike_both_ways else 16) * np.pi / 8
        self._around = np.zeros((2, len(SHARES), len(angles), 1))
        for axis in service.axes:
            creep = (
                0.0 if axis.creep_eccentricity is None else axis.creep_eccentricity.value * service.compression.value
            )
            for case, ways in enumerate(creeping):
                own = service.factor.value * axis.along + ways[axis.index] * creep
                self.first_order[axis.index, :, case] = own[..., 0]
            for case, sense in enumerate(self.senses, self._own + axis.index * len(self.senses)):
                self.first_order[axis.index, :, case] = sense * (axis.minimum.value + creep)[:, 0]
            shares = (np.cos, np.sin)[axis.index](angles).round(12)
            self._around[axis.index, :, :, 0] = shares * (axis.minimum.value + creep)[self.heaviest]

    def _solve(self, moments: Array, axial: Array, scale: Array | float) -> tuple[Mask, Array]:
        """For forces times `scale`: what stands, and its moments (axis, γp and section, case, combination)."""
        share = scale / GAMMA_F3
        axial = np.broadcast_to(axial * share, moments.shape[2:]).reshape(-1)
        flat = (moments * share).reshape(2, len(SHARES), -1)
        found = [deflected(responses, axial, flat, self.levers) for responses in self.service.responses_along]
        stable = np.array([each.stable for each in found]).reshape(-1, moments.shape[-1]).all(axis=0)
        totals = np.concatenate([each.moments for each in found], axis=1).reshape(2, -1, *moments.shape[2:])
        return np.asarray(stable), GAMMA_F3 * totals

    def _solve_around(self, scale: float) -> tuple[Mask, Array]:
        return self._solve(self._around, self.axial[self.heaviest, None], scale)

    @cached_property
    def _solved_around(self) -> tuple[Mask, Array]:
        return self._solve_around(1.0)

    @cached_property
    def _solved(self) -> tuple[Mask, Array]:
        """Tension straightens a column, so it keeps its first-order moments."""
        rows = self._compressed
        stable, totals = ~rows, np.tile(self.first_order, (1, len(self.service.responses_along), 1, 1))
        if rows.any():
            stable[rows], found = self._solve(self.first_order[..., rows], self.axial[rows], 1.0)
            stable[self.heaviest] &= self._solved_around[0][0]
            totals[..., rows] = np.where(stable[rows], found, totals[..., rows])
        return stable, totals

    @property
    def stable(self) -> Mask:
        return self._solved[0][:, None]

    def moments(self, axis: int) -> Array:
        """(variant, combination, 1): at every section in turn, for each way of creeping and each γp."""
        return self._solved[1][axis, :, : self._own].swapaxes(0, 1).reshape(-1, len(self.axial), 1)

    def total_minimum(self, axis: int, sense: Array) -> Array:
        first = self._own + axis * len(self.senses)
        peaks = np.abs(self._solved[1][axis, :, first : first + len(self.senses), :, None]).max(axis=0)
        peak: Array = np.where(sense > 0, peaks[0], peaks[-1])
        return peak

    @cached_property
    def around(self) -> Array | None:
        """(axis, direction): the minimum moments of the `heaviest` where the column bends most, if it stands."""
        if not (self._compressed & self._solved[0])[self.heaviest]:
            return None
        totals = self._solved_around[1][..., 0]
        sections = ((totals / np.abs(self._around).max(axis=(1, 2))[:, None]) ** 2).sum(axis=0).argmax(axis=0)
        return totals[:, sections, np.arange(len(sections))]

    @cached_property
    def limit_force(self) -> Array:
        """Where it does not stand, the axial force at which it last does, all the forces growing together. To 1%."""
        rows = ~self._solved[0]
        low, high = np.where(rows, 0.0, 1.0), np.ones(len(rows))
        for _ in range(7):
            scale, stands = (low + high) / 2, ~rows
            stands[rows] = self._solve(self.first_order[..., rows], self.axial[rows], scale[rows])[0]
            if (rows & stands)[self.heaviest]:
                stands[self.heaviest] = self._solve_around(scale[self.heaviest])[0][0]
            low, high = np.where(stands, scale, low), np.where(stands, high, scale)
        by_combination: Array = (low * self.axial)[:, None]
        return by_combination
