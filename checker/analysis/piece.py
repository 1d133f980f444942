"""What long pieces have in common: a section with its steel, a weight, a release, and handling stages."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import cast

import numpy as np
from pydantic import JsonValue

from checker.analysis.ageing import Ageing, TabulatedAgeing
from checker.analysis.concrete import ConcreteState, concrete_state
from checker.analysis.element import ElementAnalysis, StageAnalysis
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.handling import HandlingStage
from checker.analysis.layout import Layout
from checker.analysis.lifting import Lift
from checker.analysis.losses import ProgressiveLoss, Sustained, final_loss
from checker.analysis.piece_notes import piece_notes
from checker.analysis.prestressing import Prestressing
from checker.analysis.pretension import Pretension
from checker.analysis.release import Release
from checker.analysis.stations import Stations
from checker.analysis.steel import Bars, Strands, design_laws, strand_area
from checker.analysis.stirrups import StirrupSet
from checker.analysis.summary import handling_figures, prestress_figures, section_figures
from checker.analysis.uncracked import Uncracked
from checker.lazy import cached_property
from checker.mechanics.beam import Loading
from checker.mechanics.geometry import Properties, Region, Ring
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.planes import SteelLaws
from checker.mechanics.section import Section
from checker.model.base import Scope
from checker.model.elements import LongPiece
from checker.model.figures import Figures, PrestressFigures, StageFigures
from checker.model.materials import BarLayer, StrandLayer
from checker.model.stages import Face
from checker.model.text import Text

NOT_PRESTRESSED = Text("The piece is not prestressed.", "A peça não é protendida.")
_POST_TENSIONED = Text("The piece is post-tensioned.", "A peça é pós-tracionada.")
_NEVER_MOVED = Text("A piece cast in place is not moved.", "Uma peça moldada no local não é movimentada.")
_NO_STAGES = Text(
    "Declare the stages in which the piece is moved, or leave handling out of its scope.",
    "Declare em stages as etapas de movimentação da peça, ou retire handling do escopo.",
)
_NO_LIFTS = Text(
    "Declare the stages in which the piece is lifted, or leave lifting_devices out of its scope.",
    "Declare em stages as etapas de içamento da peça, ou retire lifting_devices do escopo.",
)
_USUAL_STAGES = {
    "demoulding": Text("demoulding", "desforma"),
    "storage": Text("storage", "armazenamento"),
    "transport": Text("transport", "transporte"),
    "erection": Text("erection", "montagem"),
}


class PieceAnalysis(ElementAnalysis):
    """A long piece."""

    element: LongPiece
    checked_scopes = frozenset(Scope)
    reports_stiffness = True
    """Whether the result gives each handling stage's cracking moment and stiffness."""

    @cached_property
    def length(self) -> float:
        return 1000 * self.element.length_m

    @property
    @abstractmethod
    def region(self) -> Region:
        """The concrete, as cast."""

    @property
    def has_outline(self) -> bool:
        """Whether the shape of the section is known."""
        return True

    @cached_property
    def height(self) -> float:
        return self.region.height

    @property
    def soffit_width(self) -> float:
        return float(self.region.profile[0, 0])

    def unknown_faces(self) -> Iterator[MissingData]:
        """What keeps a check on stresses from passing: a face whose place is not known."""
        yield from ()

    @abstractmethod
    def flexural_factor(self, lying_on: Face) -> float:
        """α, the flexural over the direct tensile strength (17.3.1)."""

    @property
    def properties(self) -> Properties:
        """Of the gross section."""
        return self.region.properties

    @cached_property
    def concrete(self) -> ConcreteState:
        """At 28 days."""
        return concrete_state(self.element.concrete, self.edition, self.element.partial_factors.gamma_c)

    def concrete_at(self, fcj: float | None, age: float | None, field: str) -> ConcreteState:
        """A strength taken from the age is no more than one declared for that day, or for a later one."""
        state = self.concrete.at(fcj, age, field)
        if fcj is None and age is not None:
            later = [strength for day, strength in self.declared_strengths if day >= age]
            if later and min(later) < state.fck.value:
                return self.concrete.at(min(later), age, field)
        return state

    @cached_property
    def declared_strengths(self) -> list[tuple[float, float]]:
        """Each after its age. A stage with no age is at least as old as the one before it."""
        bed = self.element.pretensioning
        age = bed.release_age_days if bed else 0.0
        found = [(age, bed.release_fcj_mpa)] if bed and bed.release_fcj_mpa else []
        for stage in self.element.stages:
            age = stage.age_days or age
            found += [(age, stage.fcj_mpa)] if stage.fcj_mpa else []
        return found

    @abstractmethod
    def default_positions(self, layer: BarLayer | StrandLayer) -> tuple[float, ...]:
        """Where a layer with no x_mm goes. Empty if it cannot be placed."""

    @cached_property
    def bars(self) -> tuple[Bars, ...]:
        return ()

    @cached_property
    def stirrups(self) -> tuple[StirrupSet, ...]:
        return ()

    @cached_property
    def strands(self) -> tuple[Strands, ...]:
        return tuple(
            Strands.of(layer, f"strands/{i}", layer.x_mm or self.default_positions(layer), layer.y_mm)
            for i, layer in enumerate(self.element.strands)
        )

    @cached_property
    def topping_bars(self) -> tuple[Bars, ...]:
        return ()

    @cached_property
    def ties(self) -> tuple[StirrupSet, ...]:
        """The stirrups that cross into a topping."""
        return ()

    @cached_property
    def web_ties(self) -> tuple[StirrupSet, ...]:
        """Those that take the truss into it, each reaching on as a set of stirrups does."""
        return ()

    @property
    def neck(self) -> float:
        """The width through which the web passes into a topping, where that is declared."""
        return math.inf

    @property
    def strut_angle(self) -> float | None:
        """θ of shear model II, in degrees. None in model I."""
        return None

    @cached_property
    def straight_webs(self) -> dict[tuple[Section, float], tuple[list[Array | float], Array]]:
        """What `Shear` has worked out of a section whose steel does not change along it, for other stages to use."""
        return {}

    @property
    def changes(self) -> list[float]:
        """Where the section or the resistance to shear jumps."""
        return [at for stirrups in self.stirrups for at in (stirrups.start, stirrups.end)]

    @cached_property
    def is_prestressed(self) -> bool:
        return bool(self.element.strands) or self.is_post_tensioned

    @property
    def is_post_tensioned(self) -> bool:
        return False

    @cached_property
    def layout(self) -> Layout:
        """The bars, and after them the strands."""
        if not self.bars and not self.strands:
            raise MissingData("bars", "strands", reason=Text("Supply bars or strands.", "Informe bars ou strands."))
        return Layout(self.region, self.bars + self.strands)

    @cached_property
    def gross(self) -> Uncracked:
        """As cast."""
        return Uncracked(self.layout.section, self.properties, transformed=False)

    @property
    def stressed_fill(self) -> Properties | None:
        """Concrete that joins the section before release, at the positions `filled_at`. It is weighted by its Ecs."""
        return None

    def filled_at(self, stations: Stations) -> Mask:
        return np.zeros(len(stations.x), dtype=bool)

    @property
    def strand_layers(self) -> slice:
        return slice(len(self.bars), None)

    @cached_property
    def steel_laws(self) -> SteelLaws:
        return design_laws(tuple(self.layout.layers), self.gamma_s.value)

    @property
    @abstractmethod
    def weight(self) -> Loading:
        """Of the piece as it leaves the bed."""

    @cached_property
    def prestressing(self) -> Prestressing:
        if not self.is_prestressed:
            raise NotApplicable(NOT_PRESTRESSED)
        return Pretension(self)

    @property
    def pretension(self) -> Pretension:
        if self.is_post_tensioned:
            raise NotApplicable(_POST_TENSIONED)
        return cast("Pretension", self.prestressing)

    @cached_property
    def ageing(self) -> Ageing:
        """By the method that the element's options choose."""
        annex = self.annex_a
        return (
            TabulatedAgeing(annex.concrete, annex.environment, annex.area, annex.exposed_perimeter)
            if self.element.options.loss_method == "table"
            else annex
        )

    @cached_property
    def has_plain_bars(self) -> bool:
        return any(bars.declared.grade == "CA-25" for bars in self.bars)

    @property
    def stress_at_middle(self) -> Array:
        """(layer, 1): after transfer."""
        stress: Array = self.prestressing.after_transfer(np.array([self.middle])).value
        return stress

    @cached_property
    def final_loss_at_middle(self) -> ProgressiveLoss:
        return final_loss(self, np.array([self.middle]), self.sustained_at_middle)

    @property
    def sustained_at_middle(self) -> Sustained:
        return ()

    @property
    def middle(self) -> float:
        """Where the result reports the strands."""
        return self.length / 2

    @cached_property
    def annex_a(self) -> Ageing:
        environment = needed(self.element.environment, "environment")
        perimeter = 1000 * (environment.exposed_perimeter_m or 0) or self.usual_exposed_perimeter
        return Ageing(self.concrete, environment, self.properties.area, perimeter)

    @property
    def usual_exposed_perimeter(self) -> float:
        outline, voids = self.region.perimeters
        return outline + voids / 2

    @cached_property
    def release(self) -> Release:
        return Release(self)

    @property
    def release_stations(self) -> Stations:
        marks = self.prestressing.marks() + [at for at, _ in self.weight.points]
        return Stations.along(self.length, marks, self.changes if self.stressed_fill else ())

    @cached_property
    def handling(self) -> tuple[HandlingStage, ...]:
        """The declared stages, in order."""
        stages: list[HandlingStage] = []
        for index in range(len(self.element.stages)):
            stages.append(HandlingStage(self, index, stages))
        return tuple(stages)

    @cached_property
    def lifts(self) -> tuple[Lift, ...]:
        """The stages in which it hangs."""
        hanging = tuple(Lift(stage) for stage in self.handling if stage.declared.kind not in ("storage", "transport"))
        if not hanging:
            raise MissingData("stages", reason=_NO_LIFTS) if self.is_precast else NotApplicable(_NEVER_MOVED)
        return hanging

    @property
    def usual_stages(self) -> list[str]:
        """The kinds that a precast piece goes through. One made on site may need no transport."""
        return [kind for kind in _USUAL_STAGES if kind != "transport" or self.element.production == "factory"]

    @property
    def undeclared_stages(self) -> list[Text]:
        kinds = {"demoulding" if stage.kind == "lifting" else stage.kind for stage in self.element.stages}
        return [_USUAL_STAGES[kind] for kind in self.usual_stages if kind not in kinds]

    def stages(self, scope: Scope) -> Sequence[StageAnalysis]:
        if scope is Scope.PRESTRESS:
            if not self.is_prestressed:
                raise NotApplicable(NOT_PRESTRESSED)
            return (self.release,)
        if scope is Scope.LIFTING_DEVICES:
            return self.lifts
        if scope is not Scope.HANDLING:
            return ()
        if not self.handling:
            raise MissingData("stages", reason=_NO_STAGES) if self.is_precast else NotApplicable(_NEVER_MOVED)
        return self.handling

    def figures(self) -> Figures:
        prestress = PrestressFigures()
        with suppress(MissingData, NotApplicable):
            prestress = prestress_figures(self.prestressing)
        return Figures(
            section=section_figures(self),
            stages=dict(self.stage_figures()),
            prestress=prestress,
            actions=dict(self.action_names()),
        )

    @property
    def composite_properties(self) -> Properties | None:
        """With a topping that acts with the piece."""
        return None

    @property
    def topping_outline(self) -> Ring:
        return ()

    def action_names(self) -> Iterator[tuple[str, Text]]:
        yield from ()

    def stage_figures(self) -> Iterator[tuple[str, StageFigures]]:
        if Scope.HANDLING in self.element.scope:
            yield from ((stage.name, handling_figures(stage)) for stage in self.handling)

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        with suppress(MissingData):
            layers: tuple[Bars | Strands, ...] = (*self.bars, *self.strands)
            for steel in layers:
                if steel.declared.x_mm is None and self.has_outline:
                    yield f"{steel.field}/x_mm", [round(x, 2) for x in steel.x]
                if isinstance(steel, Strands) and steel.declared.area_mm2 is None:
                    field = f"{steel.field}/area_mm2"
                    yield field, round(needed(strand_area(steel.declared), field), 2)
        bed, environment = self.element.pretensioning, self.element.environment
        if self.is_prestressed and bed:
            if bed.stressed_days is None:
                yield "pretensioning/stressed_days", bed.release_age_days
            if bed.release_fcj_mpa is None:
                with suppress(MissingData):
                    yield "pretensioning/release_fcj_mpa", round(self.pretension.concrete.fck.value, 2)
        if self.is_prestressed and environment and environment.exposed_perimeter_m is None:
            with suppress(MissingData):
                yield "environment/exposed_perimeter_m", round(self.ageing.exposed_perimeter / 1000, 3)
        for stage in self.handling:
            yield from stage.assumed()

    def notes(self) -> Iterator[Text]:
        yield from piece_notes(self)
