"""Stresses on the uncracked section (stage I), under a moment and a prestress."""

from typing import NamedTuple

import numpy as np

from checker.analysis.stations import SENSE
from checker.lazy import cached_property
from checker.mechanics.geometry import Properties
from checker.mechanics.numerics import Array, highest, lowest
from checker.mechanics.section import Section
from checker.model.text import Text
from checker.working import Quantity, Term, given, solved, step
from checker.working.units import CM2, CM4, KN, KNM, MM, MPA

_MEAN_STRESS = Text(
    "mean strand stress here, after the losses so far", "tensão média nos cabos neste ponto, após as perdas ocorridas"
)
_NEUTRALISED = Text(
    "mean strand stress here, after the losses so far, with the concrete around it at zero stress",
    "tensão média de neutralização nos cabos neste ponto, após as perdas ocorridas",
)
_SIDEWAYS = Text(
    "compression from the sideways eccentricity of the prestress",
    "compressão devida à excentricidade lateral da protensão",
)


class Prestress(NamedTuple):
    """The resultant of the strands. `eccentricity` is positive below the centroid."""

    force: Quantity
    eccentricity: Quantity
    sideways_moment: Array
    mean_stress: Term
    """P/A."""
    moment: Term
    """P·e."""


class Uncracked:
    """A section as it lies, on its gross or its transformed properties. Stresses get a first axis for the fibres."""

    def __init__(self, section: Section, properties: Properties, *, transformed: bool) -> None:
        self.section, self.properties, self.transformed = section, properties, transformed
        self.area = given("A_I" if transformed else "A_c", properties.area, CM2)
        self.inertia = given("I_I" if transformed else "I_c", properties.inertia, CM4)

    @cached_property
    def _fibres(self) -> tuple[Array, Array]:
        """The levers of the points where the stress may peak: downward, and sideways."""
        region = self.section.region
        if self.section.is_balanced:
            return self.properties.cy - np.array([region.bottom, region.top]), np.zeros(2)
        up, across = self.properties.levers(*region.outer_edges[:2])
        return -up, across

    def _fibres_before(self, dimensions: int) -> tuple[Array, Array]:
        down, across = self._fibres
        shape = (-1,) + (1,) * dimensions
        return down.reshape(shape), across.reshape(shape)

    def _farthest(self, sense: Array) -> Array:
        return np.array(self._reaches)[:, None] if sense is SENSE else np.where(sense > 0, *self._reaches)

    def farthest(self, sense: float) -> float:
        """The lever of the fibre that a sagging (1) or a hogging (−1) moment stretches most."""
        return self._reaches[sense < 0]

    @cached_property
    def _reaches(self) -> tuple[float, float]:
        return highest(self._fibres[0]), -lowest(self._fibres[0])

    @cached_property
    def _layers(self) -> Array:
        """The area of each layer, and its moments downward and sideways."""
        section, centre = self.section, self.properties
        arms = (1.0, centre.cy - section.y, section.x - centre.cx)
        return np.array([np.bincount(section.layer, section.area * arm) for arm in arms], dtype=np.float64)

    def prestress(self, stress: Array, layers: slice, lift: Array | None = None) -> Prestress:
        """From the stress (layer, ..., position) of the section's `layers`, which may lie higher by a `lift`."""
        sums = self._layers[:, layers]
        totals = sums.dot(stress.reshape(len(stress), -1)).reshape(3, *stress.shape[1:])
        force, moment, sideways = totals[0], totals[1], totals[2]
        if lift is not None:
            moment = moment - (stress * lift.reshape(len(lift), *(1,) * (stress.ndim - 2), -1)).T.dot(sums[0]).T
        area = given("A_p", sum(sums[0].tolist()), CM2)
        symbol, method = ("σ_pn", _NEUTRALISED) if self.transformed else ("σ_p", _MEAN_STRESS)
        eccentricity = np.rint(moment / np.maximum(force, 1e-9) * 1e9) / 1e9
        resultant = step("P", solved(symbol, force / area.value, MPA, method) * area, KN)
        lever = given("e_p", eccentricity, MM)
        return Prestress(resultant, lever, sideways, resultant / self.area, resultant * lever)

    def tension(
        self,
        moment: Quantity,
        prestress: Prestress | None = None,
        gamma_p: Quantity | None = None,
        levels: Array | None = None,
    ) -> Term:
        """At each extreme fibre, or at `levels` (level, position) of a piece as cast. y is positive downward."""
        if levels is None:
            down, across = self._fibres_before(np.ndim(moment.value))
        else:
            down, across = self._on_levels(levels[:, None, None, None], moment, prestress)
        y = given("y", down, MM)
        if prestress is None:
            return moment * y / self.inertia
        mean, against = prestress.mean_stress, prestress.moment
        if gamma_p is not None:
            force = gamma_p * prestress.force
            mean, against = force / self.area, force * prestress.eccentricity
        stress = (moment - against) * y / self.inertia - mean
        if self.section.is_balanced:
            return stress
        sideways = self._sideways(prestress.sideways_moment * across)
        return stress - (sideways if gamma_p is None else gamma_p * sideways)

    def _on_levels(self, levels: Array, moment: Quantity, prestress: Prestress | None) -> tuple[Array, Array]:
        """Each level is read at its more stretched end for the sense of moment that stretches it, else at the other."""
        region, down = self.section.region, self.properties.cy - levels
        if self.section.is_balanced:
            return down, 0 * down
        chords = [region.chords(min(max(y, region.bottom), region.top - 1e-6)) for y in levels.ravel().tolist()]
        ends = np.array([(row[0].left, row[-1].right) for row in chords]).T.reshape(2, *levels.shape)
        up, across = self.properties.levers(ends, levels)
        stress = -moment.value * up
        if prestress is not None:
            stress = stress + prestress.force.value * prestress.eccentricity.value * up
            stress = stress - prestress.sideways_moment * across
        left = (stress[0] >= stress[1]) == (down * SENSE > 0)
        return np.where(left, -up[0], -up[1]), np.where(left, across[0], across[1])

    def cracking_moment(self, strength: Term, sense: Array, prestress: Prestress | None) -> Quantity:
        """The moment, sagging or hogging by `sense`, that first takes a fibre to a tensile `strength`."""
        if prestress is not None:
            return step("M_r", self._moment_to_spend(strength + prestress.mean_stress, sense, prestress), KNM)
        return step("M_r", strength * self.inertia / given("y_t", self._farthest(sense), MM), KNM)

    def decompression_moment(self, sense: Array, prestress: Prestress) -> Term:
        """The moment that first takes a fibre on its tension side to zero stress."""
        return self._moment_to_spend(prestress.mean_stress, sense, prestress)

    def _moment_to_spend(self, reserve: Term, sense: Array, prestress: Prestress) -> Term:
        """`reserve` is the tension that any fibre can take before the prestress's eccentricity is counted."""
        if self.section.is_balanced:
            y = self._farthest(sense)
        else:
            down, across = self._fibres_before(max(sense.ndim, prestress.force.value.ndim))
            lever, sideways = sense * down, prestress.sideways_moment * across
            margin = (reserve.value + sideways / self.inertia.value) / np.maximum(lever, 1e-6)
            first = np.where(lever > 1e-6, margin, np.inf).argmin(axis=0)[None]
            y, sideways = (np.take_along_axis(a + np.zeros_like(margin), first, 0)[0] for a in (lever, sideways))
            reserve = reserve + self._sideways(sideways)
        toward_face = given("e_p", sense * prestress.eccentricity.value, MM)
        return reserve * self.inertia / given("y_t", y, MM) + prestress.force * toward_face

    def _sideways(self, moment_times_lever: Array) -> Quantity:
        return solved("σ_lat", moment_times_lever / self.inertia.value, MPA, _SIDEWAYS)
