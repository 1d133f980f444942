"""Resistance to bending along a piece, by NBR 6118 17.2."""

from dataclasses import dataclass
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


@dataclass(frozen=True)
class Bending:
    """The failure state at each position, over (bound, sense, position)."""

    states: Array
    """The moment, the depth of the neutral axis, the strains of the concrete and the steel, and γp: all for the γp that
    resists less. Last, the tilt and the depth of the deeper of the two neutral axes."""
    peak: Quantity
    prestressed: bool

    @cached_property
    def neutral_axis(self) -> Quantity:
        return solved("x", self.states[1], MM, _NEUTRAL_AXIS)

    @cached_property
    def deepest_axis(self) -> Quantity:
        return solved("x", self.states[-1], MM, _DEEPEST_AXIS) if self.prestressed else self.neutral_axis

    @property
    def tilt(self) -> Array:
        tilt: Array = self.states[-2]
        return tilt

    @cached_property
    def moment(self) -> Quantity:
        """Positive in the sense asked. Zero where the prestress alone would crush the section."""
        factor = [solved("γ_p", self.states[4], NUMBER, _WORSE_FACTOR)] if self.prestressed else []
        strains = (
            solved("ε_c", self.states[2], PERMIL, _CONCRETE_STRAIN),
            solved("ε_s", self.states[3], PERMIL, _STEEL_STRAIN),
        )
        return solved("M_Rd", self.states[0], KNM, _COMPATIBILITY, self.peak, *factor, self.neutral_axis, *strains)


def side_by_side(sagging: Bending, hogging: Bending) -> Bending:
    """The two senses of a section whose compressed concrete is not the same in both."""
    peak = given("σ_cd", np.array([[sagging.peak.value], [hogging.peak.value]]), MPA)
    return Bending(np.concatenate([sagging.states, hogging.states], axis=-2), peak, sagging.prestressed)


def bending_resistance(stage: "SteelStage", section: Section, concrete: ConcreteState, sense: Array) -> Bending:
    """`section` has the stage's steel, and is all of `concrete`."""
    prestrain = limit = None
    factors = np.array(stage.prestress_factors)
    if stage.prestrain is not None:
        # The axis of the load cases, on which the resistance does not depend, carries the values of γp.
        gamma = factors[:, None, None, None]
        prestrain, limit = stage.prestrain * gamma, stage.of_all_steel(stage.bond_limit, np.inf)
        if stage.piece.is_post_tensioned and stage.steel_bonded is not None and not stage.steel_bonded.all():
            # A tendon that slides keeps one stress: it is stretched far past it, and held to it by its limit.
            free = gamma * stage.strand_stress + stage.unbonded_gain(section.region, concrete, sense)
            free = stage.of_all_steel(np.minimum(free, stage.piece.prestressing.fpyd[:, None, None, None]), np.inf)
            prestrain, limit = np.where(stage.steel_bonded, prestrain, 1.0), np.where(stage.steel_bonded, limit, free)
    found = ultimate_moment(
        section,
        concrete.law,
        stage.steel_laws,
        sense=sense,
        prestrain=prestrain,
        bond_limit=limit,
        lift=stage.steel_lift,
    )
    failure = [found.moment, found.neutral_axis, found.concrete_strain, found.steel_strain]
    if prestrain is None:
        states = np.array([*failure, found.tilt, found.neutral_axis])
    else:
        both = np.array([*failure, gamma + 0 * found.tilt, found.tilt, found.neutral_axis])
        states = both[:, 0]
        np.copyto(states[:5], both[:5, -1], where=found.moment[-1] < found.moment[0])
        np.copyto(states[5:], both[5:, -1], where=found.neutral_axis[-1] > found.neutral_axis[0])
    return Bending(states, concrete.design_peak, prestrain is not None)
