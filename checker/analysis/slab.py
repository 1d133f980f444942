"""The hollow-core slab."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

import numpy as np
from pydantic import JsonValue

from checker.analysis.concrete import UNIT_WEIGHT
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.hollow_core import HollowCoreUnit, unit_of
from checker.analysis.layout import Layout
from checker.analysis.lifting import Lift
from checker.analysis.loaded import LoadedStage
from checker.analysis.pretension import HollowCorePretension, Pretension
from checker.analysis.slab_shear import SlabShear
from checker.analysis.slab_span import SlabService, SlabSpan
from checker.analysis.spanning import SpanningAnalysis
from checker.analysis.stations import Stations
from checker.analysis.steel import Strands
from checker.analysis.uncracked import Uncracked
from checker.lazy import cached_property
from checker.mechanics.beam import Loading
from checker.mechanics.geometry import Properties, Region, Ring
from checker.mechanics.numerics import Mask
from checker.model.base import Scope
from checker.model.elements import HollowCoreSlab
from checker.model.materials import BarLayer, StrandLayer
from checker.model.stages import Face
from checker.model.text import Text
from checker.working import Quantity, given
from checker.working.units import MM

_CLAMPS = Text("A hollow-core slab with no loops is lifted by clamps.", "A laje alveolar sem alças é içada por garras.")
_LEFT_OUT = Text(
    "Not checked in service: the weight of the grout in the joints unless it is given as a load, any sharing of load "
    "with the neighbouring units, openings, torsion, flexible supports, the floor as a diaphragm, the deflection that "
    "walls or finishes can take, and fire.",
    "Não verificados na situação final: o peso do graute das juntas, salvo se informado como carga, a distribuição de "
    "cargas para as lajes vizinhas, aberturas, torção, apoios flexíveis, o efeito diafragma, a flecha admissível sob "
    "paredes ou revestimentos e incêndio.",
)
_TOPPING_LEFT_OUT = Text(
    "The topping's differential shrinkage is not checked. It is taken as unpropped and as having no steel.",
    "A retração diferencial da capa não é verificada. Ela é considerada sem escoramento e sem armadura.",
)
_THIN_CANTILEVER = Text(
    "NBR 6118 13.2.4.1 raises the forces on a solid cantilever slab under 190 mm thick by γn. That is not applied "
    "to this hollow-core one.",
    "O item 13.2.4.1 da NBR 6118 majora por γn os esforços da laje maciça em balanço com menos de 190 mm. Isso não é "
    "aplicado a esta laje alveolar.",
)
_STRIP = Text(
    "The catalogue describes the whole unit, so this strip takes its properties from the geometry.",
    "O catálogo descreve a peça inteira; as propriedades desta faixa vêm da geometria.",
)
_CENTRED = Text(
    "The webs cannot hold {field} evenly. With no x_mm, its force is taken on the centre line.",
    "As nervuras não acomodam {field} com simetria. Sem x_mm, sua força é considerada no eixo da peça.",
)


class SlabAnalysis(SpanningAnalysis):
    """One unit of a hollow-core floor.

    It fails with its neutral axis level, since the floor holds it. Its uncracked stresses include the sideways bending
    from strands that lie off its centre, for it has bowed before the floor exists.
    """

    element: HollowCoreSlab
    reports_stiffness = False

    # The unit

    @cached_property
    def unit(self) -> HollowCoreUnit:
        return unit_of(self.element.section)

    @property
    def region(self) -> Region:
        return self.unit.region

    @property
    def properties(self) -> Properties:
        return self.unit.properties

    def flexural_factor(self, lying_on: Face) -> float:
        return 1.2

    def default_positions(self, layer: BarLayer | StrandLayer) -> tuple[float, ...]:
        gap = max(2 * layer.diameter_mm, 1.2 * (self.element.concrete.max_aggregate_mm or 0), 20)
        return self.unit.strand_positions(layer.count, layer.diameter_mm + gap)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.region, self.strands, restrained=True)

    @cached_property
    def unplaced(self) -> tuple[Strands, ...]:
        """The layers with no x_mm that the webs cannot hold evenly."""
        centre = self.properties.cx
        return tuple(s for s in self.strands if s.declared.x_mm is None and abs(fmean(s.x) - centre) > 0.01)

    @cached_property
    def gross(self) -> Uncracked:
        """A layer with no x_mm acts on the centre line."""
        section = self.layout.section
        shifts = [self.properties.cx - fmean(s.x) if s.declared.x_mm is None else 0.0 for s in self.strands]
        centred = replace(section, x=section.x + self.layout.each(shifts), restrained=False)
        return Uncracked(centred, self.properties, transformed=False)

    @cached_property
    def as_placed(self) -> Uncracked:
        """With those layers in the webs where they were put."""
        return Uncracked(replace(self.layout.section, restrained=False), self.properties, transformed=False)

    @cached_property
    def cover(self) -> Quantity:
        """The least from a strand to the soffit, a side or the top, where a topping adds to it."""
        section, over = self.layout.section, self.least_topping
        depths = [section.y, section.x, self.region.width - section.x, self.region.height + over - section.y]
        return given("c", float((np.array(depths) - self.layout.diameters / 2).min()), MM)

    @cached_property
    def prestressing(self) -> Pretension:
        return HollowCorePretension(self)

    @cached_property
    def weight(self) -> Loading:
        fill = self.element.filled_cores
        cast_in = self.fill_weight if fill and fill.cast == "before_release" else ()
        return Loading(((0.0, self.length, UNIT_WEIGHT * self.unit.weighing_area), *cast_in))

    # Concrete cast later

    @property
    def fill_ends(self) -> tuple[float, ...]:
        """Where the fill of each end stops."""
        if (fill := self.element.filled_cores) is None:
            return ()
        reach = min(1000 * fill.length_m, self.length / 2)
        return reach, self.length - reach

    @property
    def changes(self) -> list[float]:
        return list(self.fill_ends)

    @property
    def fill_weight(self) -> tuple[tuple[float, float, float], ...]:
        load = UNIT_WEIGHT * needed(self.element.filled_cores, "filled_cores").count * self.unit.core.properties.area
        left, right = self.fill_ends
        return (0.0, left, load), (right, self.length, load)

    @cached_property
    def fill_ratio(self) -> float:
        """The fill's modulus over the unit's, counted up to 1."""
        return min(
            self.other_concrete(needed(self.element.filled_cores, "filled_cores").fck_mpa).ecs / self.concrete.ecs, 1.0
        )

    @cached_property
    def stressed_fill(self) -> Properties | None:
        """Which cores are filled is not known, so it is put on the centre line."""
        fill = self.element.filled_cores
        if fill is None or fill.cast != "before_release":
            return None
        core, count = self.unit.core.properties, fill.count * self.fill_ratio
        level = self.unit.bottom_flange + core.cy
        return Properties(count * core.area, self.properties.cx, level, count * core.ixx, count * core.iyy, 0.0)

    def filled_at(self, stations: Stations) -> Mask:
        left, right = self.fill_ends
        return stations.within(-1, left) | stations.within(right, np.inf)

    @property
    def load_width(self) -> float:
        return self.unit.load_width

    @property
    def topping_width(self) -> float:
        return self.unit.load_width

    # Stages

    @cached_property
    def span(self) -> SlabSpan:
        return SlabSpan(self)

    @cached_property
    def service(self) -> SlabService:
        return SlabService(self)

    @property
    def has_span(self) -> bool:
        return self.element.bearing is not None

    @property
    def needs_stages(self) -> bool:
        return False

    @cached_property
    def lifts(self) -> tuple[Lift, ...]:
        if not self.element.loops:
            raise NotApplicable(_CLAMPS)
        return super().lifts

    def shear(self, stage: LoadedStage) -> SlabShear:
        if stage.name not in self._shears:
            self._shears[stage.name] = SlabShear(self, stage)
        return self._shears[stage.name]

    @cached_property
    def _shears(self) -> dict[str, SlabShear]:
        return {}

    # The result

    @property
    def topping_outline(self) -> Ring:
        """Centred on a whole unit. A strip takes half a joint, on its left."""
        if self.element.topping is None:
            return ()
        unit, bottom = self.unit, self.region.height
        right = unit.cut if unit.is_strip else (unit.width + unit.load_width) / 2
        left, top = right - unit.load_width, bottom + self.least_topping
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        yield from super().assumed()
        element = self.element
        if element.section.cores.bottom_flange_mm is None:
            yield "section/cores/bottom_flange_mm", self.unit.bottom_flange
        if element.bearing and element.bearing.width_mm is None:
            yield "bearing/width_mm", self.region.width / 2

    def notes(self) -> Iterator[Text]:
        yield from super().notes()
        if self.unit.is_strip and self.element.section.catalogue:
            yield _STRIP
        with suppress(MissingData):
            yield from (_CENTRED.format(field=layer.field.replace("/", ".")) for layer in self.unplaced)
        if Scope.SERVICE in self.element.scope:
            yield _LEFT_OUT
            if self.topping:
                yield _TOPPING_LEFT_OUT
            if self.element.cantilever_m and self.total_height < 190:
                yield _THIN_CANTILEVER
