"""A slab or a beam on its supports: in any stage, and under its wet topping. Each variable action leads one case."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Action, Case, Combination, arrived, combined, load_cases
from checker.analysis.bending import Bending, bending_resistance, side_by_side
from checker.analysis.concrete import ConcreteState
from checker.analysis.concurrent import Concurrent
from checker.analysis.gaps import MissingData, needed
from checker.analysis.loaded import LoadedStage
from checker.analysis.losses import StageLoss, stage_losses
from checker.analysis.span import Effects, Span
from checker.analysis.stations import SENSE, Grid, Stations
from checker.analysis.uncracked import Prestress, Uncracked
from checker.lazy import cached_property
from checker.mechanics.cracked import Overlay, StrainPlane, cracked_state
from checker.mechanics.numerics import Array, Mask, filled, some
from checker.mechanics.section import Section
from checker.model.text import Text, joined
from checker.working import Quantity, Term, given, greatest, least, magnitude, step
from checker.working.units import CM4, KN, KNM, MM, Unit

if TYPE_CHECKING:
    from checker.analysis.spanning import SpanningAnalysis

_ONLY_AT_THE_ENDS = Text(
    "The forces are given only where the prestress has not yet spread. Give them in the span too.",
    "Os esforços só foram dados onde a protensão ainda não se regularizou. Informe-os também no vão.",
)
_FACES = SENSE[:, :, None, None, None]
_LEADING = Text("{name} leading", "{name} como principal")
_BEFORE = Text("before the arrival of {name}", "antes da aplicação de {name}")


class SpanStage(LoadedStage):
    piece: "SpanningAnalysis"
    topping_acts: bool

    def __init__(self, piece: "SpanningAnalysis", name: str) -> None:
        super().__init__(piece, name)
        if not piece.is_post_tensioned and not piece.topping_bars:  # Else the steel that acts changes with the day.
            self.of_steel = piece.steel_on_its_supports
        self._grids: dict[Combination, Grid] = {}
        self._tensions: dict[Combination, Term] = {}
        self._moments: dict[Combination, tuple[Quantity, Quantity | None]] = {}

    @property
    def is_early(self) -> bool:
        """Loads are yet to come, or strength."""
        return True

    @cached_property
    def span(self) -> Span:
        return self.piece.span

    @property
    @abstractmethod
    def actions(self) -> Sequence[Action]: ...

    @cached_property
    def stations(self) -> Stations:
        return self.span.stations

    @cached_property
    def dispersed(self) -> Mask:
        dispersed = super().dispersed
        if not some(dispersed):
            raise MissingData("loads", reason=_ONLY_AT_THE_ENDS)
        return dispersed

    @cached_property
    def section(self) -> Section:
        return self.piece.in_place(self.piece.layout.section)

    @cached_property
    def flexural_factor(self) -> float:
        """A wider topping makes a T of a rectangle."""
        piece, own = self.piece, self.piece.flexural_factor("soffit")
        return 1.2 if self.topping_acts and own == 1.5 and piece.topping_width > piece.region.width + 1e-6 else own

    @cached_property
    def load_cases(self) -> Sequence[Case]:
        """What comes before a wet topping belongs to its stage."""
        if not self.span.loads_may_help:
            return load_cases(self.actions)
        earlier = [wet.age for wet in self.piece.wet_topping if wet is not self]
        return load_cases(self.actions, in_turn_after=max(earlier, default=0.0))

    @cached_property
    def cases(self) -> tuple[Text | None, ...]:
        return self._names(Combination.NORMAL)

    def _names(self, combination: Combination) -> tuple[Text | None, ...]:
        leaders, names = {case.leader for case in self.load_cases if not case.before}, []
        is_led = len(leaders) > 1 and combination is not Combination.QUASI_PERMANENT
        for case in self.load_cases:
            parts = [_LEADING.format(name=case.leader.title)] if case.leader and is_led else []
            if case.before:
                parts.append(_BEFORE.format(name=case.before.name))
            names.append(joined(parts) if parts else None)
        return tuple(names)

    def grid_of(self, combination: Combination) -> Grid:
        """With the combination named."""
        if combination not in self._grids:
            led = self._names(combination)
            names = tuple([joined([combination.value, case]) if case else combination.value for case in led])
            self._grids[combination] = Grid(self.grid.x, (names, *self.grid.cases[1:]))
        return self._grids[combination]

    def combine(self, combination: Combination, effects: Effects, symbol: str, unit: Unit) -> Term:
        return combined(combination, self.actions, self.load_cases, effects, symbol, unit)

    def envelope(self, effects: Effects) -> Array:
        """(sense, position), in the rare combination."""
        each = np.concatenate([effects[action] for action in self.actions])
        totals: Array = self._rare_shares.dot(each.reshape(len(self.actions), -1)).reshape(-1, 2, each.shape[1])
        return np.array([totals[:, 0].max(axis=0), totals[:, 1].min(axis=0)]) if len(totals) > 1 else totals[0]

    @cached_property
    def _rare_shares(self) -> Array:
        """(case, action)"""
        return np.array([[case.share(a, Combination.RARE) for a in self.actions] for case in self.load_cases])

    # Ultimate

    @cached_property
    def design_moment(self) -> Quantity:
        toward_face = {action: SENSE * self.span.moments[action] for action in self.actions}
        return step(
            "M_Sd", combined(Combination.NORMAL, self.actions, self.load_cases, toward_face, "M", KNM, 1.0), KNM
        )

    @cached_property
    def telling_moment(self) -> Array:
        """The design moment, save hogging under a tenth of the cracking moment from an overhang no longer than h."""
        piece, span = self.piece, self.span
        acting: Array = self.design_moment.value
        if not span.has_overhang:
            return acting
        overhang = span.nearer_overhang
        cracking = self.concrete.fctm.value * piece.properties.ixx / (piece.height - piece.properties.cy)
        slight = np.array([[False], [True]]) & (overhang > 0) & (overhang <= piece.height) & (acting < cracking / 10)
        return np.where(slight, 0.0, acting)

    @cached_property
    def signed_shear(self) -> Term:
        return self.combine(Combination.NORMAL, self.span.shears, "V", KN)

    @cached_property
    def design_shear(self) -> Quantity:
        return step("V_Sd", magnitude(self.signed_shear), KN)

    @cached_property
    def hogs(self) -> Mask:
        """So does the tip of an overhang, which has no moment and may have shear."""
        hogs, x, (left, right) = super().hogs, self.stations.x, self.span.overhangs
        if not self.span.has_overhang:
            return hogs
        at_a_tip: Mask = (x < min(left, 1)) | (self.piece.length - x < min(right, 1))
        return hogs | at_a_tip

    @cached_property
    def spanning(self) -> Mask:
        return self.stations.within(*self.span.extent) | self.span.is_from_forces

    @cached_property
    def concurrent(self) -> Concurrent:
        return Concurrent(self)

    def shears_with(self, sense: Array) -> Array | None:
        return self.concurrent.shears_with(sense) if self.span.shears_are_signed else None

    @cached_property
    def relieved_shear(self) -> Term | None:
        relieved = self.span.shears_on_stirrups
        return None if relieved is self.span.shears else self.combine(Combination.NORMAL, relieved, "V", KN)

    @property
    def decompression_when_held(self) -> list[Array | float] | None:
        piece, bare = self.piece, self.gross.properties
        if not self.topping_acts or self.gross.section.is_balanced:
            return None
        faces, finished = np.array([[0.0], [piece.height]]), piece.composite(bare)
        pressed = -self.gross.tension(given("M", 0.0), self.gross_prestress, levels=faces).value
        moduli = finished.ixx / finished.cy, bare.ixx / (piece.height - bare.cy)
        return [pressed[face, :, :, face, None] * modulus for face, modulus in enumerate(moduli)]

    @cached_property
    def web_above(self) -> float:
        piece = self.piece
        return piece.total_height - piece.height if self.topping_acts and piece.web_ties else 0.0

    @property
    def topping_concrete(self) -> ConcreteState:
        return self.piece.topping_concrete

    @property
    def web_concrete(self) -> ConcreteState:
        """The weaker, once a topping makes up a quarter of the depth."""
        if self.web_above < self.piece.total_height / 4:
            return self.concrete
        return min(self.concrete, self.topping_concrete, key=lambda concrete: concrete.fck.value)

    @cached_property
    def at_failure(self) -> tuple[tuple[Section, ConcreteState], tuple[Section, ConcreteState]]:
        """By sense. A topping's concrete counts only where it is compressed."""
        own, acting = self.section, self.piece.acting_region
        if acting is not own.region:
            own = replace(own, region=acting)
        section, concrete = own, self.concrete
        if self.topping_acts:
            concrete = self.topping_concrete
            section = replace(own, region=self.piece.ultimate_region(self.concrete, concrete))
        return (section, concrete), (own, self.concrete)

    @cached_property
    def bending(self) -> Bending:
        sagging = bending_resistance(self, *self.at_failure[0], SENSE[:1])
        if not self.span.may_hog:
            return sagging
        return side_by_side(sagging, bending_resistance(self, *self.at_failure[1], SENSE[1:]))

    @cached_property
    def depth(self) -> Quantity:
        """(sense, position): from the compressed face to the steel of the other half, or to all if it has none."""
        level, area = self.tension_level, self.section.area
        if some(bare := np.isnan(level)):
            level = np.where(bare, area.dot(self.steel_levels) / area.sum(), level)
        top = self.piece.total_height if self.topping_acts else self.piece.height
        return given("d", np.array([top - level[0], level[1]]), MM)

    @cached_property
    def depth_across_axis(self) -> Quantity:
        """The same, square to the neutral axis, which an unsymmetrical section tilts."""
        tilt, section = self.bending.tilt, self.section
        if not some(tilt != 0):
            return self.depth
        nx, ny = np.sin(tilt), SENSE * np.cos(tilt)
        corners = np.array(section.region.outline).T.reshape(2, -1, *(1,) * nx.ndim)
        areas = np.where(self.tension_areas.any(axis=0), self.tension_areas, section.area[:, None, None])
        x, y = ((areas * at[:, None]).sum(axis=0) / areas.sum(axis=0) for at in (section.x[:, None], self.steel_levels))
        return given("d", ((corners[0] - x) * nx + (corners[1] - y) * ny).max(axis=0), MM)

    @cached_property
    def lever_arm(self) -> Array:
        """(sense, position), at failure. The resultant of the parabola-rectangle lies at most 0.42 x deep."""
        depth = self.depth.value + np.zeros((1, 2, len(self.stations.x)))
        lever: Array = np.maximum(depth - 0.42 * self.bending.neutral_axis.value, 0.5 * depth).min(axis=0)
        return lever

    # Stresses

    def moments(self, combination: Combination) -> tuple[Quantity, Quantity | None]:
        """What the precast section carries, and what the composite one does, which is never a hogging moment."""
        if combination not in self._moments:
            first, second = self._before_the_topping(combination), None
            if late := [action for action in self.actions if action.composite]:
                second = step("M_2", combined(combination, late, self.load_cases, self.span.moments, "M", KNM), KNM)
                if self.span.may_hog:
                    first, second = first + least(second, 0), step("M_2,pos", greatest(second, 0), KNM)
            self._moments[combination] = step("M_1", first, KNM), second
        return self._moments[combination]

    def _before_the_topping(self, combination: Combination) -> Term:
        early = [action for action in self.actions if not action.composite]
        return combined(combination, early, self.load_cases, self.span.moments, "M", KNM)

    @property
    def prestress_spread(self) -> Quantity | None:
        """(bound, 1, 1): the characteristic forces over the mean one, where they differ from it."""
        return None

    def tension_at(self, combination: Combination, levels: Array, gamma_p: Quantity | None = None) -> Term:
        """In the precast concrete at `levels` (level, position), each load on the section that exists at its age."""
        first, second = self.moments(combination)
        if gamma_p is None:
            gamma_p = self.prestress_spread

        def on(section: Uncracked, prestress: Prestress | None) -> Term:
            stress = section.tension(first, prestress, gamma_p, levels)
            return stress if second is None else stress + self._on_composite(section, second, levels)

        return self.stress_by(on)

    def _on_composite(self, precast: Uncracked, moment: Quantity, levels: Array) -> Term:
        section = self.piece.composite(precast.properties)
        return moment * given("y_2", section.cy - levels[:, None, None, None], MM) / given("I_2", section.ixx, CM4)

    def tension_in(self, combination: Combination) -> Term:
        """(face, ...): at the soffit and at the top of the precast piece."""
        if combination not in self._tensions:
            faces = np.array([[0.0], [self.gross.section.region.height]])
            self._tensions[combination] = self.tension_at(combination, faces)
        return self._tensions[combination]

    @property
    def tension(self) -> Term:
        return self.tension_in(Combination.RARE)

    def topping_compression(self, combination: Combination) -> Term | None:
        """At its top. None if it carries nothing."""
        second = self.moments(combination)[1]
        if second is None:
            return None
        at_top = self._on_composite(self.uncracked, second, np.array([[self.piece.total_height]]))
        return -(given("n", self.piece.topping_ratio) * at_top)

    def loaded_faces(self, combination: Combination) -> Mask:
        """(face, ...): which of the two the loads put in tension."""
        first, second = self.moments(combination)
        loaded: Mask = _FACES * (first.value if second is None else first.value + second.value) > 0
        return loaded

    def cracked_inertia(self, sense: float, station: int) -> float:
        """In pure bending, with the 28-day Ecs and all the bonded steel."""
        lift, bonded = (None if of is None else of[..., station] for of in (self.steel_lift, self.steel_bonded))
        unit, modulus = filled((1, 1, 1), sense), self.piece.concrete.ecs
        plane = cracked_state(
            self.section,
            concrete_modulus=modulus,
            steel_moduli=self.steel_laws.modulus,
            moment=unit,
            lift=lift,
            bonded=bonded,
            overlay=self._overlay(StrainPlane(np.zeros(3))) if self.topping_acts else None,
        )
        return float(sense / (modulus * plane.about_x.item()))

    def _overlay(self, cast_at: StrainPlane) -> Overlay:
        return Overlay(self.piece.topping_region, self.piece.topping_ratio, cast_at)


class WetTopping(SpanStage):
    """The bare piece, unpropped, under the fresh topping, whatever came before it, and the construction load."""

    topping_acts = False

    def __init__(self, piece: "SpanningAnalysis") -> None:
        super().__init__(piece, "wet_topping")
        self.age = needed(piece.element.topping, "topping").age_days

    @cached_property
    def actions(self) -> Sequence[Action]:
        return [*arrived(self.span.actions, self.age), *self.span.construction]

    @cached_property
    def concrete(self) -> ConcreteState:
        return self.piece.concrete_at(None, self.age, "topping/age_days")

    @cached_property
    def losses(self) -> tuple[StageLoss, ...]:
        return stage_losses(self.piece, self.age)
