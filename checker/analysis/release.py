"""Transfer: the release of the strands, or the stressing of the tendons."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData
from checker.analysis.given_forces import may_be_secondary
from checker.analysis.losses import StageLoss
from checker.analysis.posttension import PostTension
from checker.analysis.stage import PieceStage
from checker.analysis.stations import SENSE, Grid, Stations
from checker.analysis.steel import design_laws
from checker.analysis.steel_stage import SteelStage
from checker.lazy import cached_property
from checker.mechanics.cracked import positive_resultant
from checker.mechanics.numerics import Array, Indices, Mask, clipped, some
from checker.mechanics.planes import SteelLaws
from checker.model.loads import BeamLoad
from checker.model.text import Text
from checker.working import Quantity, Term, given, solved, step
from checker.working.units import KN, KNM, MM

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

GAMMA_P = given("γ_p", 1.1)

_WEIGHT = Text(
    "moment of the weight over the whole length, at most what the prestress lifts off the bed",
    "momento do peso próprio no comprimento todo, limitado ao que a protensão levanta da pista",
)
_STORED = Text("moment of the weight on the supports of {name}", "momento do peso próprio sobre os apoios de {name}")
_SAME_DAY = Text(
    "moment of those loads, dated the day of the stressing, that bend the section this way; a secondary one takes γp",
    "momento das ações do dia da protensão que fletem a seção neste sentido; o hiperestático é majorado por γp",
)
_MOVED = Text(
    "The beam is moved before it is stressed, and nothing says where it then rests. Add a storage stage after {name}, "
    "on the dunnage, the bearings or the props that carry it until it is stressed.",
    "A viga é movimentada antes de ser protendida, e nada indica onde ela então se apoia. Inclua após {name} uma etapa "
    "de armazenamento, sobre os calços, os apoios ou as escoras que a sustentam até a protensão.",
)
_RESULTANT = Text(
    "resultant of the tensile stresses on the uncracked section", "resultante das tensões de tração no estádio I"
)


@dataclass(frozen=True)
class TensionZone:
    """At the stations, and then wherever a bar or a strand has just ceased to count between two of them."""

    x: Array
    stretched: Mask
    """The positions that have tension, and over which the prestress has spread."""
    force: Quantity
    steel: Mask
    """(point, position): the bars and strands that can take the force once the zone cracks."""


def _where_it_ceases(margins: Array, intervals: Mask) -> tuple[Indices, Array] | None:
    """Those `intervals`, and shares of them, just past which a point has neither margin (2, point, position)."""
    before, after = margins[..., :-1] >= 0, margins[..., 1:] >= 0
    if not some(ceases := (before != after) & ~(before & after)[::-1] & intervals):
        return None
    first, second = margins[..., :-1][ceases], margins[..., 1:][ceases]
    return ceases.nonzero()[-1], clipped(first / (first - second) + 1e-6 * np.sign(first - second), 0.0, 1.0)


def _with_between(values: Array, before: Indices, shares: Array) -> Array:
    """The last axis, followed by its value at a share of the way from each of some entries to the next."""
    first, second = values[..., before], values[..., before + 1]
    return np.concatenate([values, first + shares * (second - first)], axis=-1)


class Release(PieceStage):
    """The piece under its prestress and its own weight alone. Arrays end in the position."""

    def __init__(self, piece: "PieceAnalysis", same_day: Quantity | None = None) -> None:
        super().__init__(piece, "release")
        self.same_day = same_day

    @property
    def states(self) -> tuple["Release", ...]:
        """Itself; and with the loads of the day that tendons are stressed, such as their secondary moment."""
        return (self, *self._loaded)

    @cached_property
    def _loaded(self) -> tuple["Release", ...]:
        """Under the most sagging that those loads can add, and under the most hogging."""
        tendons = self.piece.prestressing
        if not isinstance(tendons, PostTension) or not (actions := tendons.piece.span.of_the_first_day):
            return ()
        span, totals = tendons.piece.span, np.zeros((2, len(self.stations.x)))
        moments = span.moments_at_transfer
        for action in actions:
            is_secondary = isinstance(action.declared, BeamLoad) and may_be_secondary(action.declared, span.supports)
            totals += (GAMMA_P.value if is_secondary else 1.0) * moments[action] * (SENSE * moments[action] > 0)
        return tuple(Release(self.piece, solved("M_t0", total, KNM, _SAME_DAY)) for total in totals if total.any())

    @property
    def concrete(self) -> ConcreteState:
        return self.piece.prestressing.concrete

    @cached_property
    def stations(self) -> Stations:
        return self.piece.release_stations

    @cached_property
    def grid(self) -> Grid:
        return Grid(self.stations.x)

    @cached_property
    def stress_after_transfer(self) -> Quantity:
        """(layer, position)"""
        return self.piece.prestressing.after_transfer(self.stations.x)

    @property
    def strand_stress(self) -> Array:
        stress: Array = self.stress_after_transfer.value
        return stress

    @cached_property
    def weight_moment(self) -> Quantity:
        return self.own_moment if self.same_day is None else step("M", self.own_moment + self.same_day, KNM)

    @cached_property
    def own_moment(self) -> Quantity:
        prestressing, x = self.piece.prestressing, self.stations.x
        if not isinstance(prestressing, PostTension):
            return solved("M_g", prestressing.weight_moment(x, self.effective_stress), KNM, _WEIGHT)
        if (stage := prestressing.stage_before) is None:
            return given("M_g", prestressing.weight_moment(x, self.effective_stress), KNM)
        if stage.declared.kind != "storage":
            raise MissingData("stages", reason=_MOVED.format(name=stage.name))
        return solved("M_g", stage.rigged.beam.moment(x)[0], KNM, _STORED.format(name=stage.name))

    @cached_property
    def tension(self) -> Term:
        """(fibre, position): on the uncracked section, with the prestress times γp."""
        return self.stress_by(lambda section, prestress: section.tension(self.weight_moment, prestress, GAMMA_P))

    @cached_property
    def tension_zone(self) -> TensionZone:
        """Steel counts if it lies in the zone, or in the quarter of the depth next to the most stretched fibre."""
        prestress, section, own = self.prestress, self.section, self.uncracked.properties
        assert prestress is not None
        force = GAMMA_P.value * prestress.force.value
        sagging = self.weight_moment.value - force * prestress.eccentricity.value
        sideways = GAMMA_P.value * prestress.sideways_moment

        gross, forces = section.region.properties, np.array([force, sagging, sideways])
        places = ((gross.cx, gross.cy), (own.cx, own.cy + 1), (own.cx + 1, own.cy))
        levers = np.array([(axial, *own.levers(*at)) for axial, at in zip((1.0, 0.0, 0.0), places, strict=True)])
        # The tension at the gross centroid, and its growth upward and to the right.
        plane = (levers / (-own.area, -own.inertia, -own.inertia)).dot(forces)
        peak, trough = self.tension.value.max(axis=0), self.tension.value.min(axis=0)
        at_steel, x, spread, bonded = section.levers.dot(plane), self.stations.x, self.dispersed, self._bonded_points
        margins = np.array([at_steel, at_steel - (0.75 * peak + 0.25 * trough)])
        if edges := _where_it_ceases(margins, spread[1:] & spread[:-1] & (np.maximum(peak[1:], peak[:-1]) > 1e-9)):
            x, plane, peak, margins = (_with_between(each, *edges) for each in (x, plane, peak, margins))
            spread = np.append(spread, spread[edges[0]])
            bonded = None if bonded is None else _with_between(bonded, *edges)
        counted = np.maximum(margins[0], margins[1]) >= 0
        resultant = np.where(peak > 1e-9, positive_resultant(section, plane), 0.0)
        counted = counted if bonded is None else counted & (bonded > 0)
        return TensionZone(x, spread & (peak > 1e-9), solved("F_t", resultant, KN, _RESULTANT), counted)

    @property
    def _bonded_points(self) -> Array | None:
        if self.bonded is None:
            return None
        return np.concatenate([np.ones((len(self.piece.bars), len(self.stations.x))), self.bonded])[self.section.layer]

    @cached_property
    def ultimate(self) -> "UltimateRelease":
        return UltimateRelease(self)


class UltimateRelease(SteelStage):
    """The same with the factors of 17.2.4.3.1: γc 1.2, γs 1.15, γp 1.0 or 1.1, and 0.9 on a weight that helps."""

    cases = (None,)
    losses = (StageLoss(),)

    def __init__(self, release: Release) -> None:
        super().__init__(release.piece, release.name)
        self.release, self.prestress_factors = release, (1.1 if release.piece.is_post_tensioned else 1.0,)

    @cached_property
    def concrete(self) -> ConcreteState:
        young = self.release.concrete
        return ConcreteState(young.mix, young.edition, 1.2, young.fck.value)

    @property
    def stations(self) -> Stations:
        return self.release.stations

    @cached_property
    def steel_laws(self) -> SteelLaws:
        return design_laws(tuple(self.piece.layout.layers), 1.15)

    @cached_property
    def design_moment(self) -> Quantity:
        """The weight and the loads of the day take each its own factor."""

        def factored(symbol: str, moment: Quantity) -> Term:
            toward_face = SENSE * moment.value
            factor = given(symbol, np.where(toward_face > 0, 1.0, 0.9)[None, None])
            return factor * given(moment.symbol, toward_face, KNM)

        own, same_day = factored("γ_f", self.release.own_moment), self.release.same_day
        return step("M_Sd", own if same_day is None else own + factored("γ_t0", same_day), KNM)

    @cached_property
    def design_force(self) -> Quantity:
        return step("P_d", given("γ_p", self.prestress_factors[0]) * self.gross_prestress.force, KN)

    @cached_property
    def prestress_moment(self) -> Quantity:
        """Positive in the sense of its axis. Zero in the sense that it opposes."""
        return step(
            "M_pd",
            self.design_force * given("e_p", np.maximum(-SENSE * self.gross_prestress.eccentricity.value, 0.0), MM),
            KNM,
        )
