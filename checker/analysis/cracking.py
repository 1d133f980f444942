"""The cracked section (stage II) in a handling stage: steel stresses, and the stiffness that is left."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.alike import per_state
from checker.analysis.gaps import MissingData
from checker.analysis.stations import SENSE
from checker.analysis.steel import BAR_MODULUS, CRACK_WIDTH_MODULAR_RATIO
from checker.lazy import cached_property
from checker.mechanics.cracked import cracked_state
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, given, least, solved, step
from checker.working.units import CM4, GPA, KNM, MPA
from checker.working.writing import frozen_at, pick

if TYPE_CHECKING:
    from checker.analysis.handling import HandlingStage

_EQUILIBRIUM = Text(
    "equilibrium of the cracked section, with all the steel; for a strand, the gain since decompression",
    "equilíbrio da seção fissurada, com todas as armaduras; nos cabos, o acréscimo desde a descompressão",
)
_PURE_BENDING = Text("cracked section in pure bending, with all the steel", "estádio II puro, com todas as armaduras")


@dataclass(frozen=True)
class Stiffness:
    """At the section that loses most of it; if none cracks, at the one nearest to cracking."""

    at: float
    cracking_moment: float
    inertia: Quantity
    """Branson's."""
    ratio: float
    """Over the uncracked inertia."""


def _extended(values: Array, last: Array | float) -> Array:
    longer = np.empty((*values.shape[:-1], values.shape[-1] + 2))
    longer[..., :-2], longer[..., -2:] = values, last
    return longer


class Cracking:
    def __init__(self, stage: "HandlingStage") -> None:
        self.stage, self.of_state = stage, stage.of_state

    def _solve(self, modulus: float) -> tuple[Array, Array]:
        """The steel stresses, and the inertia in pure bending."""
        stage = self.stage
        section, moduli = stage.section, stage.piece.steel_laws.modulus
        if stage.piece.is_post_tensioned and not stage.piece.bars:
            raise MissingData("bars")

        # Two more positions hold a unit moment of each sense, with no prestress.
        bonded, prestrain, lift = stage.steel_bonded, stage.prestrain, stage.steel_lift
        plane = cracked_state(
            section,
            concrete_modulus=modulus,
            steel_moduli=moduli,
            moment=_extended(stage.moment.value, SENSE.T),
            prestrain=None if prestrain is None else _extended(prestrain, 0.0),
            lift=None if lift is None else _extended(lift, 0.0),
            bonded=None if bonded is None else _extended(bonded, bonded.max(axis=-1, keepdims=True)),
        )
        stiffness = -moduli[:, None, None, None, None] * (1.0 if bonded is None else bonded)
        stress = plane.at(section.x, section.y)[..., :-2] * stiffness[section.layer]
        return stress, SENSE / (modulus * plane.about_x[0, 0, 0, -2:, None])

    @cached_property
    def _solved(self) -> tuple[Array, Array]:
        return self._solve(self.stage.concrete.ecs)

    def steel_stress(self, points: Mask) -> Quantity:
        """(point, ...): the tension in each of those bars, and what each of those strands gains."""
        return self._stress("σ_s", self._solved[0][points], given("E_cs,j", self.stage.concrete.ecs, GPA))

    @cached_property
    def crack_stress(self) -> Quantity:
        """The same with the modular ratio that the crack width takes."""
        stress, _ = self._solve(BAR_MODULUS / CRACK_WIDTH_MODULAR_RATIO)
        return self._stress("σ_si", stress, given("α_e", CRACK_WIDTH_MODULAR_RATIO))

    def _stress(self, symbol: str, values: Array, stiffness: Quantity) -> Quantity:
        return solved(symbol, values, MPA, _EQUILIBRIUM, self.stage.moment, stiffness)

    @per_state
    def cracking_moment(self) -> Quantity:
        """Positive in the sense of its axis."""
        stage = self.stage
        return stage.uncracked.cracking_moment(stage.flexural_strength, SENSE, stage.prestress)

    @cached_property
    def has_cracked(self) -> bool:
        """In this stage or an earlier one."""
        return any((stage.tension.value > stage.flexural_strength.value).any() for stage in self.stage.so_far)

    @cached_property
    def stiffness(self) -> Stiffness:
        """Branson's inertia (17.3.2.1.1), for which plain bars halve the cracking moment."""
        stage, uncracked = self.stage, self.stage.uncracked.inertia
        cracked = solved("I_II", self._solved[1], CM4, _PURE_BENDING)
        acting, cracking = SENSE * stage.moment.value, self.cracking_moment
        if any(layer.declared.grade == "CA-25" for layer in stage.piece.bars):
            cracking = step("M_r,plain", cracking / 2, KNM)
        # A face that the prestress alone cracks has a cracking moment below zero, and is taken as wholly cracked.
        alone = cracking.value <= 0
        nearness = np.where(alone, (acting > cracking.value) * 1e6, acting / np.where(alone, 1.0, cracking.value))
        ranks = nearness.round(9)
        if nearness.item(nearness.argmax()) > 1:
            share = np.maximum(nearness, 1.0) ** -3
            inertia = np.minimum(share * uncracked.value + (1 - share) * cracked.value, uncracked.value)
            ranks = np.where(inertia <= inertia.min() * (1 + 1e-9), ranks, -np.inf)
        index = tuple(map(int, np.unravel_index(ranks.argmax(), ranks.shape)))

        if nearness[index] <= 1:
            formula = 1 * uncracked
        elif pick(cracking.value, index) <= 0:
            formula = least(frozen_at(cracked, index), uncracked)
        else:
            weight = step("r", (frozen_at(cracking, index) / given("M_a", pick(acting, index), KNM)) ** 3)
            formula = least(weight * uncracked + (1 - weight) * frozen_at(cracked, index), uncracked)
        branson = step("I_eq", formula, CM4)
        at = float(stage.stations.x[index[-1]])
        return Stiffness(at, pick(self.cracking_moment.value, index), branson, branson.value / uncracked.value)
