"""A piece that spans between two supports and may carry a topping: a slab or a beam."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

from pydantic import JsonValue

from checker.analysis.alike import Pool
from checker.analysis.concrete import ConcreteState
from checker.analysis.element import StageAnalysis
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.in_service import Service
from checker.analysis.losses import ProgressiveLoss, Sustained
from checker.analysis.piece import PieceAnalysis
from checker.analysis.span import Span
from checker.analysis.span_notes import span_notes
from checker.analysis.span_stages import WetTopping
from checker.analysis.summary import deflection_figures, span_figures
from checker.lazy import cached_property
from checker.mechanics.geometry import Properties, Region
from checker.mechanics.numerics import Array
from checker.mechanics.section import Section
from checker.model.base import Scope
from checker.model.elements import Beam, HollowCoreSlab
from checker.model.figures import Figures, StageFigures
from checker.model.loads import BeamLoad, Load
from checker.model.materials import Cement
from checker.model.slab import Topping
from checker.model.text import Text

_SLOWEST: Cement = "CP III"


class SpanningAnalysis(PieceAnalysis):
    element: Beam | HollowCoreSlab

    @property
    @abstractmethod
    def span(self) -> Span: ...

    @property
    @abstractmethod
    def has_span(self) -> bool:
        """Whether the data say where it rests."""

    @property
    @abstractmethod
    def load_width(self) -> float:
        """Of the floor that it carries."""

    @property
    def loads(self) -> Sequence[Load | BeamLoad]:
        return self.element.loads or ()

    # The topping

    @property
    @abstractmethod
    def topping_width(self) -> float:
        """That acts with the piece."""

    @property
    def contact_width(self) -> float:
        return self.covered_width

    @property
    def covered_width(self) -> float:
        """Of the top face, under the topping that acts."""
        top = self.height - 1e-3
        return min(self.region.widths_between(top, top)[0], self.topping_width)

    @property
    def is_propped(self) -> bool:
        return False

    @property
    def is_in_a_floor(self) -> bool:
        """Its topping runs on beyond it."""
        return True

    def other_concrete(self, fck: float) -> ConcreteState:
        """It takes the piece's aggregate."""
        return self.concrete.of_class(fck)

    @cached_property
    def topping(self) -> Topping | None:
        """The topping, if it is structural."""
        topping = self.element.topping
        return topping if topping and topping.structural else None

    @property
    def least_topping(self) -> float:
        """The thickness that is relied on. It weighs by the nominal one."""
        topping = self.element.topping
        return topping.least_thickness_mm or topping.thickness_mm if topping else 0.0

    @cached_property
    def total_height(self) -> float:
        return self.height + (self.least_topping if self.topping else 0.0)

    @cached_property
    def topping_concrete(self) -> ConcreteState:
        topping = needed(self.topping, "topping")
        return self.concrete.of_class(topping.fck_mpa, topping.cement or _SLOWEST)

    @cached_property
    def days_of_young_topping(self) -> set[float]:
        """Those on which a load reaches it before its 28th. Props are there until it has its fck."""
        if (topping := self.topping) is None or self.is_propped or not self.has_span:
            return set()
        ages = (self.span.age_of(load) for load in self.loads if load.kind in ("permanent", "variable"))
        return {age for age in ages if 0 < age - topping.age_days < 28}

    @cached_property
    def topping_ratio(self) -> float:
        return self.topping_concrete.ecs / self.concrete.ecs

    @cached_property
    def topping_region(self) -> Region:
        width, bottom, top = self.topping_width, self.height, self.total_height
        return Region([(0, bottom), (width, bottom), (width, top), (0, top)])

    def composite(self, precast: Properties) -> Properties:
        """With the topping, weighted by its Ecs."""
        return self._gross_composite if precast is self.properties else self._with_topping(precast)

    @cached_property
    def _gross_composite(self) -> Properties:
        return self._with_topping(self.properties)

    def _with_topping(self, precast: Properties) -> Properties:
        thickness = self.total_height - self.height
        area, level = self.topping_ratio * self.topping_width * thickness, self.height + thickness / 2
        return precast.with_part(Properties(area, precast.cx, level, area * thickness**2 / 12, 0.0, 0.0))

    @property
    def acting_region(self) -> Region:
        """The piece's own concrete that resists bending in place."""
        return self.region

    def in_place(self, section: Section) -> Section:
        """With only the steel that acts there."""
        return section

    def ultimate_region(self, concrete: ConcreteState, topping_concrete: ConcreteState) -> Region:
        """The composite section, as if all of the topping's concrete.

        The piece's width is scaled by the ratio of the two peak stresses, or of the initial slopes if that is less.
        """
        own, topping = concrete.law, topping_concrete.law
        slopes = own.exponent / own.plateau_strain / (topping.exponent / topping.plateau_strain)
        scale = own.peak / topping.peak * min(slopes, 1.0)
        return _under(self.acting_region, self.topping_width, self.total_height - self.height, scale)

    # Stages

    @property
    def middle(self) -> float:
        return self.span.middle if self.has_span else self.length / 2

    @property
    def stress_at_middle(self) -> Array:
        with suppress(MissingData):
            if self.has_span:
                stress: Array = self.prestressing.after_transfer(self.span.stations.x).value
                return stress[:, self.span.middle_station, None]
        return super().stress_at_middle

    @cached_property
    def final_loss_at_middle(self) -> ProgressiveLoss:
        return self.span.final_loss.at(self.span.middle_station) if self.has_span else super().final_loss_at_middle

    @property
    def sustained_at_middle(self) -> Sustained:
        if not self.has_span:
            return ()
        return [(age, stress[:, self.span.middle_station, None]) for age, stress in self.span.sustained]

    @cached_property
    def steel_on_its_supports(self) -> Pool:
        """What the stages there share."""
        return {}

    @cached_property
    def service(self) -> Service:
        return Service(self)

    @cached_property
    def wet_topping(self) -> tuple[WetTopping, ...]:
        return (WetTopping(self),) if self.element.topping and not self.is_propped else ()

    @cached_property
    def needs_stages(self) -> bool:
        return self.is_precast

    def stages(self, scope: Scope) -> Sequence[StageAnalysis]:
        if scope is Scope.SERVICE:
            return (self.service,)
        if scope is not Scope.HANDLING or (self.needs_stages and not self.handling):
            return super().stages(scope)
        if not self.handling and not self.wet_topping:
            raise NotApplicable(Text("No handling stage is declared.", "Nenhuma etapa transitória foi declarada."))
        return self.handling + self.wet_topping

    # The result

    def figures(self) -> Figures:
        figures = super().figures()
        with suppress(MissingData):
            if Scope.SERVICE in self.element.scope:
                return figures.model_copy(update={"deflection": deflection_figures(self.service)})
        return figures

    def stage_figures(self) -> Iterator[tuple[str, StageFigures]]:
        yield from super().stage_figures()
        for scope, stages in ((Scope.HANDLING, self.wet_topping), (Scope.SERVICE, (self.service,))):
            for stage in stages if scope in self.element.scope else ():
                with suppress(MissingData):
                    yield stage.name, span_figures(stage)

    @property
    def composite_properties(self) -> Properties | None:
        with suppress(MissingData):
            return self.composite(self.properties) if self.topping else None
        return None

    def action_names(self) -> Iterator[tuple[str, Text]]:
        with suppress(MissingData):
            for action in (*self.span.actions, *self.span.construction) if self.has_span else ():
                yield action.subscript, action.name if isinstance(action.name, Text) else Text(action.name, action.name)

    def notes(self) -> Iterator[Text]:
        yield from super().notes()
        yield from span_notes(self)

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        yield from super().assumed()
        element = self.element
        if self.is_prestressed and element.exposure_class and element.prestress_level is None:
            yield "prestress_level", self.service.level
        if self.topping and self.topping.cement is None and self.days_of_young_topping:
            yield "topping/cement", _SLOWEST
        for index, load in enumerate(self.loads):
            if load.age_days is None and load.kind in ("permanent", "variable"):
                with suppress(MissingData):
                    yield f"loads/{index}/age_days", self.span.age_of(load)


_under = lru_cache(maxsize=64)(Region.under)
