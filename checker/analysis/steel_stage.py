"""The state of all the steel in a stage, and the resistance to bending that it gives.

Arrays broadcast over (case, bound, sense, position):

    case     the load cases or combinations of the stage
    bound    the most prestress and the least, where the loss or the transfer length is not one value
    sense    the greatest moment at each position, and the least
"""

from abc import abstractmethod

import numpy as np

from checker.analysis.alike import per_state, per_steel
from checker.analysis.bending import Bending, bending_resistance
from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData
from checker.analysis.losses import StageLoss
from checker.analysis.stage import PieceStage
from checker.analysis.stations import SENSE, Grid
from checker.analysis.steel import Bars
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, filled
from checker.mechanics.planes import SteelLaws
from checker.model.text import Text
from checker.working import Quantity

_LOSSES = (Text("no loss after release", "sem perdas progressivas"), Text("all losses", "todas as perdas"))
_SENSES = (Text("sagging", "momento positivo"), Text("hogging", "momento negativo"))


def _centroid(area: Array, moment: Array) -> Array:
    level: Array = moment / np.where(area > 0, area, np.nan)
    return level


def _by_bound(each: list[Array]) -> Array:
    """From (layer, position) to (layer, 1, bound, 1, position)."""
    return np.array(each).swapaxes(0, 1)[:, None, :, None] if each[1:] else each[0][:, None, None, None]


class SteelStage(PieceStage):
    prestress_factors: tuple[float, ...] = (0.9, 1.2)
    """γp at the ultimate state."""

    @property
    @abstractmethod
    def cases(self) -> tuple[Text | None, ...]: ...

    @property
    @abstractmethod
    def losses(self) -> tuple[StageLoss, ...]:
        """One, or the least and the most."""

    @per_state
    def checks_both_bounds(self) -> bool:
        try:
            return self.piece.is_prestressed and len(self.losses) > 1
        except MissingData:
            return False

    @per_state
    def grid(self) -> Grid:
        bounds = _LOSSES if self.checks_both_bounds else (None, None)
        return Grid(self.stations.x, (self.cases, bounds, (None, None)))

    @per_state
    def grid_by_sense(self) -> Grid:
        """For values that are positive in the sense of their axis."""
        return Grid(self.grid.x, (*self.grid.cases[:2], _SENSES))

    @per_state
    def strand_stress(self) -> Array:
        return _by_bound([loss.stress(self.piece, self.stations.x) for loss in self.losses])

    @per_steel
    def _transferred(self) -> Array:
        prestressing, x = self.piece.prestressing, self.stations.x
        shares = [prestressing.transferred(x, short=True)] if prestressing.has_two_transfer_lengths else []
        return _by_bound([*shares, prestressing.transferred(x)])

    # All the steel: the bars, the strands, and any bars in a topping

    @property
    def later_bars(self) -> tuple[Bars, ...]:
        return ()

    @property
    def steel_laws(self) -> SteelLaws:
        return self.piece.steel_laws

    def of_all_steel(self, of_strands: Array, of_bars: float) -> Array:
        """Values by layer of strands, as (layer, case, bound, sense, position)."""
        of_strands = of_strands[:, None, None, None] if of_strands.ndim == 2 else of_strands
        before, after = len(self.piece.bars), len(self.later_bars)
        if not before and not after:
            return of_strands
        values = filled((before + len(of_strands) + after, *of_strands.shape[1:]), of_bars)
        values[before : before + len(of_strands)] = of_strands
        return values

    @per_steel
    def steel_lift(self) -> Array | None:
        return None if self.lift is None else self.of_all_steel(self.lift, 0.0)

    @per_steel
    def steel_bonded(self) -> Array | None:
        return None if self.bonded is None else self.of_all_steel(self.bonded, 1.0)

    @per_state
    def prestrain(self) -> Array | None:
        """With the longer transfer and, where the steel is bonded, with the concrete at zero stress."""
        if not self.piece.is_prestressed:
            return None
        stress, modulus = self.neutralised_stress, self.piece.prestressing.modulus.value[:, :, None, None, None]
        if self.piece.is_post_tensioned and self.bonded is not None:  # A sleeved strand has transferred nothing.
            stress = np.where(self.bonded[:, None, None, None], stress, self.strand_stress)
        return self.of_all_steel(stress * self._transferred[:, :, -1:] / modulus, 0.0)

    @per_steel
    def steel_levels(self) -> Array:
        """(point, position)"""
        section, lift = self.section, self.steel_lift
        return section.y[:, None] if lift is None else section.y[:, None] + lift[section.layer, 0, 0, 0]

    @per_steel
    def tension_areas(self) -> Array:
        """(point, sense, position): the area of each point that lies in the half which that sense stretches."""
        below = self.gross.properties.cy - self.steel_levels[:, None]
        areas: Array = self.section.area[:, None, None] * (SENSE * below > 1e-6)
        return areas

    @per_steel
    def strand_areas(self) -> Array:
        """(layer, sense, position): the same, of each layer of strands."""
        layers = np.arange(len(self.piece.strands))[:, None] + len(self.piece.bars)
        areas: Array = (layers == self.section.layer).dot(self.tension_areas.reshape(len(self.section.layer), -1))
        return areas.reshape(len(layers), 2, -1)

    @per_steel
    def tension_level(self) -> Array:
        """(sense, position): of the centroid of that steel. NaN where there is none."""
        areas = self.tension_areas
        return _centroid(np.add.reduce(areas), np.add.reduce(areas * self.steel_levels[:, None]))

    @per_steel
    def bonded_level(self) -> Array:
        """The same, where a strand with a sleeve counts only for the share that it has transferred."""
        shares = self.of_all_steel(self.piece.pretension.acting(self.stations.x), 1.0)[:, 0, 0, 0]
        areas, shares = self.tension_areas[:, :, 0].T, shares.take(self.section.layer, 0)
        return _centroid(areas.dot(shares), (areas * self.section.y).dot(shares))

    def unbonded_gain(self, region: Region, concrete: ConcreteState, sense: Array) -> Array | float:
        """The design stress that unbonded tendons gain at failure. Only service relies on any."""
        return 0.0

    @per_state
    def bond_limit(self) -> Array:
        """(layer of strands, ...): the most stress that bond can hold. Infinite past the anchorage."""
        by_bound = self.strand_stress[:, 0, :, 0].swapaxes(0, 1)
        return self.piece.prestressing.bond_limit(self.stations.x, by_bound, self.concrete).swapaxes(0, 1)[
            :, None, :, None
        ]

    @per_state
    def bending(self) -> Bending:
        return bending_resistance(self, self.section, self.concrete, SENSE)

    @property
    def resisting_moment(self) -> Quantity:
        """Positive in the sense of its axis."""
        return self.bending.moment
