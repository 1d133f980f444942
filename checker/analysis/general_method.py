"""The general method of NBR 6118 15.8.3.2: the deflected column itself, bent about both axes at once."""

from typing import TYPE_CHECKING

import numpy as np

from checker.lazy import cached_property
from checker.mechanics.deflected import SHARES, deflected, flexibility
from checker.mechanics.numerics import Array, Mask

if TYPE_CHECKING:
    from checker.analysis.column_service import ColumnInService

GAMMA_F3 = 1.1


class GeneralMethod:
    """Each combination is solved under its own moments, and under a uniform minimum about each axis, each way."""

    def __init__(self, service: "ColumnInService") -> None:
        self.service, self.axial = service, service.axial.value[:, 0]
        self.levers = np.array(
            [flexibility(a.length.value / (1 + a.is_cantilever), cantilever=a.is_cantilever) for a in service.axes]
        )
        self.senses = (1.0,) if service.is_symmetric and not service.piece.is_prestressed else (1.0, -1.0)
        self.first_order = np.zeros((2, len(SHARES), 1 + 2 * len(self.senses), len(self.axial)))
        """(axis, section, case, combination)"""
        for axis in service.axes:
            creep = (
                0.0 if axis.creep_eccentricity is None else axis.creep_eccentricity.value * service.compression.value
            )
            self.first_order[axis.index, :, 0] = (service.factor.value * axis.along + axis.sense * creep)[..., 0]
            for case, sense in enumerate(self.senses, 1 + axis.index * len(self.senses)):
                self.first_order[axis.index, :, case] = sense * (axis.minimum.value + creep)[:, 0]

    def _solve(self, rows: Mask, scale: Array) -> tuple[Mask, Array]:
        """For forces times `scale`: what stands, and its moments (axis, γp and section, case, combination)."""
        moments, share = self.first_order[..., rows], scale / GAMMA_F3
        axial = np.broadcast_to(self.axial[rows] * share, moments.shape[2:]).reshape(-1)
        flat = (moments * share).reshape(2, len(SHARES), -1)
        found = [deflected(responses, axial, flat, self.levers) for responses in self.service.responses_along]
        stable = np.array([each.stable for each in found]).reshape(-1, moments.shape[-1]).all(axis=0)
        totals = np.concatenate([each.moments for each in found], axis=1).reshape(2, -1, *moments.shape[2:])
        return np.asarray(stable), GAMMA_F3 * totals

    @cached_property
    def _solved(self) -> tuple[Mask, Array]:
        """Tension straightens a column, so it keeps its first-order moments."""
        rows = (self.service.is_compressed & self.service.is_carried)[:, 0]
        stable, totals = ~rows, np.tile(self.first_order, (1, len(self.service.responses_along), 1, 1))
        if rows.any():
            stable[rows], found = self._solve(rows, np.ones(1))
            totals[..., rows] = np.where(stable[rows], found, totals[..., rows])
        return stable, totals

    @property
    def stable(self) -> Mask:
        return self._solved[0][:, None]

    def moments(self, axis: int) -> Array:
        """(variant, combination, 1): at every section."""
        return self._solved[1][axis, :, 0, :, None]

    def total_minimum(self, axis: int, sense: Array) -> Array:
        first = 1 + axis * len(self.senses)
        peaks = np.abs(self._solved[1][axis, :, first : first + len(self.senses), :, None]).max(axis=0)
        peak: Array = np.where(sense > 0, peaks[0], peaks[-1])
        return peak

    @cached_property
    def limit_force(self) -> Array:
        """Where it does not stand, the axial force at which it last does, all the forces growing together. To 1%."""
        rows = ~self._solved[0]
        low, high = np.zeros(int(rows.sum())), np.ones(int(rows.sum()))
        for _ in range(7):
            stands = self._solve(rows, (low + high) / 2)[0]
            low, high = np.where(stands, (low + high) / 2, low), np.where(stands, high, (low + high) / 2)
        limit = self.axial.copy()
        limit[rows] *= low
        by_combination: Array = limit[:, None]
        return by_combination
