"""The cracked section (stage II) in a handling stage: steel stresses, and the stiffness that is left."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.analysis.alike import per_holding, per_state
from checker.analysis.gaps import MissingData
from checker.analysis.stations import SENSE
from checker.analysis.steel import BAR_MODULUS, CRACK_WIDTH_MODULAR_RATIO
from checker.lazy import cached_property
from checker.mechanics.cracked import StrainPlane, cracked_state
from checker.mechanics.numerics import Array, highest, lowest, some
from checker.model.text import Text
from checker.working import Quantity, given, least, solved, step
from checker.working.units import CM4, GPA, KNM, MPA
from checker.working.writing import frozen_at, index_of, pick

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


class Gauges(NamedTuple):
    """Points of the steel: the tension at each for the terms of a strain plane, and where it is bonded."""

    levers: Array
    bonded: Array | None

    def read(self, plane: StrainPlane) -> Array:
        return plane.at(self.levers) if self.bonded is None else plane.at(self.levers) * self.bonded


class Cracking:
    def __init__(self, stage: "HandlingStage") -> None:
        self.stage, self.of_holding, self.of_state = stage, stage.of_holding, stage.of_state

    def _require_bonded_steel(self) -> None:
        if self.stage.piece.is_post_tensioned and not self.stage.piece.bars:
            raise MissingData("bars")

    def _solve(self, modulus: float) -> StrainPlane:
        self._require_bonded_steel()
        stage = self.stage
        return cracked_state(
            stage.section,
            concrete_modulus=modulus,
            steel_moduli=stage.piece.steel_laws.modulus,
            moment=stage.moment.value,
            prestrain=stage.prestrain,
            lift=stage.steel_lift,
            bonded=stage.steel_bonded,
        )

    def _gauges(self, points: list[int], bonded: Array | None) -> Gauges:
        section = self.stage.section
        layers = section.layer.take(points)
        levers = section.levers.take(points, 0) * -self.stage.piece.steel_laws.modulus.take(layers)[:, None]
        return Gauges(levers, None if bonded is None else bonded.take(layers, 0))

    @per_state
    def _cracked_inertia(self) -> Quantity:
        """(sense, 1): with each layer at its place in the section, and bonded if it is so anywhere."""
        stage, bonded = self.stage, self.stage.steel_bonded
        plane = cracked_state(
            stage.section,
            concrete_modulus=stage.concrete.ecs,
            steel_moduli=stage.piece.steel_laws.modulus,
            moment=SENSE,
            bonded=None if bonded is None else bonded.max(axis=(1, 2, 3, 4)),
        )
        return solved("I_II", SENSE / (stage.concrete.ecs * plane.about_x), CM4, _PURE_BENDING)

    @cached_property
    def _plane(self) -> StrainPlane:
        return self._solve(self.stage.concrete.ecs)

    def steel_stress(self, points: Gauges) -> Quantity:
        """(point, ...): the tension in each of those bars, and what each of those strands gains."""
        return self._stress("σ_s", points.read(self._plane), given("E_cs,j", self.stage.concrete.ecs, GPA))

    @per_holding
    def bars_by_grade(self) -> list[tuple[float, Gauges]]:
        """Each fyk, with its bars. Of those at one level of a balanced section, one stands for all."""
        section = self.stage.section
        grades = [bars.fyk for bars in self.stage.piece.bars for _ in bars.x]
        places = section.y.tolist() if section.is_balanced else range(len(grades))
        points = dict(zip(zip(grades, places, strict=False), range(len(grades)), strict=True))
        return [
            (fyk, self._gauges([point for (grade, _), point in points.items() if grade == fyk], None))
            for fyk in sorted(set(grades))
        ]

    @per_holding
    def lone_strands(self) -> Gauges | None:
        """The points that have no bar on their side of the centroid."""
        stage = self.stage
        centroid, count = stage.gross.properties.cy, sum(len(bars.x) for bars in stage.piece.bars)
        sides = [(y > centroid + 5e-7) - (y < centroid - 5e-7) for y in stage.section.y.tolist()]
        barred = set(sides[:count]) - {0}
        alone = [point for point in range(count, len(sides)) if sides[point] not in barred]
        return self._gauges(alone, stage.steel_bonded) if alone else None

    @per_holding
    def _all_steel(self) -> Gauges:
        return self._gauges(list(range(len(self.stage.section.area))), self.stage.steel_bonded)

    @cached_property
    def crack_stress(self) -> Quantity:
        """(point, ...): `steel_stress` with the modular ratio that the crack width takes."""
        stress = self._all_steel.read(self._solve(BAR_MODULUS / CRACK_WIDTH_MODULAR_RATIO))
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
        stage = self.stage
        if stage.index and stage.so_far[-2].cracking.has_cracked:
            return True
        return bool(highest(stage.tension.value) > stage.flexural_strength.value)

    @cached_property
    def stiffness(self) -> Stiffness:
        """Branson's inertia (17.3.2.1.1), for which plain bars halve the cracking moment."""
        self._require_bonded_steel()
        stage, uncracked = self.stage, self.stage.uncracked.inertia
        acting, cracking = SENSE * stage.moment.value, self.cracking_moment
        if stage.piece.has_plain_bars:
            cracking = step("M_r,plain", cracking / 2, KNM)
        # A face that the prestress alone cracks has a cracking moment below zero, and is taken as wholly cracked.
        if some(alone := cracking.value <= 0):
            nearness = np.where(alone, (acting > cracking.value) * 1e6, acting / np.where(alone, 1.0, cracking.value))
        else:
            nearness = acting / cracking.value
        ranks = np.rint(1e9 * nearness)
        if highest(nearness) > 1:
            share = np.maximum(nearness, 1.0) ** -3
            inertia = np.minimum(share * uncracked.value + (1 - share) * self._cracked_inertia.value, uncracked.value)
            ranks = np.where(inertia <= lowest(inertia) * (1 + 1e-9), ranks, -np.inf)
        index = index_of(int(ranks.argmax()), ranks.shape)

        if nearness.item(index) <= 1:
            formula = 1 * uncracked
        elif pick(cracking.value, index) <= 0:
            formula = least(frozen_at(self._cracked_inertia, index), uncracked)
        else:
            weight = step("r", (frozen_at(cracking, index) / given("M_a", pick(acting, index), KNM)) ** 3)
            formula = least(weight * uncracked + (1 - weight) * frozen_at(self._cracked_inertia, index), uncracked)
        branson = step("I_eq", formula, CM4)
        at = stage.stations.x.item(index[-1])
        return Stiffness(at, pick(self.cracking_moment.value, index), branson, branson.value / uncracked.value)
