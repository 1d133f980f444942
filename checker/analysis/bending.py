"""Resistance to bending along a piece, by NBR 6118 17.2."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.lazy import cached_property
from checker.mechanics.numerics import Array
from checker.mechanics.section import Section
from checker.mechanics.ultimate import ultimate_moment
from checker.model.text import Text
from checker.working import Quantity, given, solved
from checker.working.units import KNM, MM, MPA, NUMBER, PERMIL

if TYPE_CHECKING:
    from checker.analysis.steel_stage import SteelStage

_COMPATIBILITY = Text(
    "strain compatibility, with the parabola-rectangle law",
    "compatibilidade de deformações, diagrama parábola-retângulo",
)
_NEUTRAL_AXIS = Text("depth of the neutral axis at failure", "profundidade da linha neutra na ruptura")
_DEEPEST_AXIS = Text(
    "depth of the neutral axis at failure, with γp of 0.9 or 1.2, whichever deepens it",
    "profundidade da linha neutra na ruptura, com γp de 0,9 ou 1,2, o que a aumenta",
)
_CONCRETE_STRAIN = Text("shortening of the extreme fibre", "encurtamento da fibra extrema")
_STEEL_STRAIN = Text("stretch at the deepest steel", "alongamento na armadura mais tracionada")
_WORSE_FACTOR = Text("on the pre-strain: the worse of its values", "sobre o pré-alongamento: o pior de seus valores")


class Bending:
    """The failure state at each position, over (bound, sense, position).

    `states` are the moment, the depth of the neutral axis, the strains of the concrete and the steel, and the tilt. A
    prestressed piece has them for each of the `factors` γp, as their next axis.
    """

    def __init__(self, states: Array, factors: tuple[float, ...], peak: Quantity) -> None:
        self.states, self.factors, self.peak = states, factors, peak
        self._weaker, self._factor = states, []
        if factors:
            is_last = states[0, -1] < states[0, 0]
            self._weaker = np.where(is_last, states[:, -1], states[:, 0])
            self._factor = [solved("γ_p", np.where(is_last, factors[-1], factors[0]), NUMBER, _WORSE_FACTOR)]
        self.neutral_axis = solved("x", self._weaker[1], MM, _NEUTRAL_AXIS)

    @cached_property
    def _deeper(self) -> Array:
        states = self.states
        return np.where(states[1, -1] > states[1, 0], states[:, -1], states[:, 0]) if self.factors else states

    @cached_property
    def deepest_axis(self) -> Quantity:
        return solved("x", self._deeper[1], MM, _DEEPEST_AXIS) if self.factors else self.neutral_axis

    @property
    def tilt(self) -> Array:
        """Of the deepest axis."""
        tilt: Array = self._deeper[4]
        return tilt

    @cached_property
    def moment(self) -> Quantity:
        """Positive in the sense asked. Zero where the prestress alone would crush the section."""
        strains = (
            solved("ε_c", self._weaker[2], PERMIL, _CONCRETE_STRAIN),
            solved("ε_s", self._weaker[3], PERMIL, _STEEL_STRAIN),
        )
        shown = self.peak, *self._factor, self.neutral_axis, *strains
        return solved("M_Rd", self._weaker[0], KNM, _COMPATIBILITY, *shown)


def side_by_side(sagging: Bending, hogging: Bending) -> Bending:
    """The two senses of a section whose compressed concrete is not the same in both."""
    peak = given("σ_cd", np.array([[sagging.peak.value], [hogging.peak.value]]), MPA)
    return Bending(np.concatenate([sagging.states, hogging.states], axis=-2), sagging.factors, peak)


def steel_at_failure(
    stage: "SteelStage", section: Section, concrete: ConcreteState, sense: Array
) -> tuple[Array | None, Array | None]:
    """By layer, the design pre-strain and the most stress that it can have. None with no prestress."""
    prestrain = limit = None
    if stage.prestrain is not None:
        # The axis of the load cases, on which the resistance does not depend, carries the values of γp.
        gamma = np.array(stage.prestress_factors)[:, None, None, None]
        prestrain, limit = stage.prestrain * gamma, stage.of_all_steel(stage.bond_limit, np.inf)
        if stage.piece.is_post_tensioned and stage.steel_bonded is not None and not stage.steel_bonded.all():
            # A tendon that slides keeps one stress: it is stretched far past it, and held to it by its limit.
            free = gamma * stage.strand_stress + stage.unbonded_gain(section.region, concrete, sense)
            free = stage.of_all_steel(np.minimum(free, stage.piece.prestressing.fpyd[:, None, None, None]), np.inf)
            prestrain, limit = np.where(stage.steel_bonded, prestrain, 1.0), np.where(stage.steel_bonded, limit, free)
    return prestrain, limit


def bending_resistance(stage: "SteelStage", section: Section, concrete: ConcreteState, sense: Array) -> Bending:
    """`section` has the stage's steel, and is all of `concrete`."""
    prestrain, limit = steel_at_failure(stage, section, concrete, sense)
    found = ultimate_moment(
        section,
        concrete.law,
        stage.steel_laws,
        sense=sense,
        prestrain=prestrain,
        bond_limit=limit,
        lift=stage.steel_lift,
    )
    return Bending(found.states, () if prestrain is None else stage.prestress_factors, concrete.design_peak)
