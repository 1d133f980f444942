"""The beam."""

import math
from collections.abc import Iterator
from contextlib import suppress
from statistics import fmean

import numpy as np
from pydantic import JsonValue

from checker.analysis.beam_notes import beam_notes
from checker.analysis.beam_span import BeamSpan
from checker.analysis.caged import CagedAnalysis
from checker.analysis.chords import Chords
from checker.analysis.concrete import UNIT_WEIGHT
from checker.analysis.doubts import Interpolated
from checker.analysis.flanges import Flanges
from checker.analysis.frame_span import FrameSpan, InterpolatedSpan
from checker.analysis.gaps import MissingData, needed
from checker.analysis.layout import Layout, spread
from checker.analysis.posttension import PostTension
from checker.analysis.prestressing import Prestressing
from checker.analysis.shapes import flexural_factor, region_of, webs_of
from checker.analysis.span_stages import SpanStage
from checker.analysis.spanning import SpanningAnalysis
from checker.analysis.stations import Stations
from checker.analysis.steel import Bars, Strands
from checker.analysis.stirrups import StirrupSet, bridged
from checker.analysis.summary import tendon_figures
from checker.analysis.tendons import TendonGroup
from checker.analysis.uncracked import Uncracked
from checker.lazy import cached_property
from checker.mechanics.beam import Loading
from checker.mechanics.geometry import Chord, Properties, Region, Ring
from checker.mechanics.section import Section
from checker.model.beam import SectionProperties
from checker.model.elements import Beam
from checker.model.figures import Figures
from checker.model.materials import BarLayer, StrandLayer
from checker.model.stages import Face
from checker.model.text import Text

_NO_OUTLINE = Text(
    "A section known only by its properties serves for losses and uncracked stresses. This check needs its shape.",
    "A seção dada só por propriedades serve às perdas e às tensões no estádio I. Esta verificação exige a forma.",
)


class BeamAnalysis(SpanningAnalysis, CagedAnalysis):
    """A beam: reinforced, pretensioned or post-tensioned."""

    element: Beam

    # The section

    @cached_property
    def has_outline(self) -> bool:
        return not isinstance(self.element.section, SectionProperties)

    @cached_property
    def region(self) -> Region:
        if isinstance(self.element.section, SectionProperties):
            raise MissingData("section", reason=_NO_OUTLINE)
        return region_of(self.element.section)

    @cached_property
    def properties(self) -> Properties:
        shape = self.element.section
        if not isinstance(shape, SectionProperties):
            return self.region.properties
        inertia = 1e12 * shape.inertia_m4
        return Properties(1e6 * shape.area_m2, 0.0, shape.centroid_mm, inertia, inertia, 0.0)

    @cached_property
    def height(self) -> float:
        shape = self.element.section
        return needed(shape.height_mm, "section/height_mm") if isinstance(shape, SectionProperties) else super().height

    @property
    def soffit_width(self) -> float:
        return super().soffit_width if self.has_outline else 0.0

    @property
    def usual_exposed_perimeter(self) -> float:
        if not self.has_outline:
            raise MissingData("environment/exposed_perimeter_m")
        return super().usual_exposed_perimeter

    @cached_property
    def gross(self) -> Uncracked:
        """Of bare properties, the faces are the soffit and the top, or the centroid if the height is not known."""
        shape = self.element.section
        if not isinstance(shape, SectionProperties):
            return super().gross
        top = shape.height_mm or shape.centroid_mm
        faces = Layout(Region([(-1, 0), (1, 0), (1, top), (-1, top)]), self.bars + self.strands, restrained=True)
        return Uncracked(faces.section, self.properties, transformed=False)

    def unknown_faces(self) -> Iterator[MissingData]:
        if isinstance(self.element.section, SectionProperties) and self.element.section.height_mm is None:
            yield MissingData("section/height_mm")

    def flexural_factor(self, lying_on: Face) -> float:
        shape = self.element.section
        return 1.2 if isinstance(shape, SectionProperties) else flexural_factor(shape, self.region, lying_on)

    @cached_property
    def webs(self) -> list[Chord]:
        return webs_of(self.region)

    @property
    def web_width(self) -> float:
        return sum(web.right - web.left for web in self.webs)

    @cached_property
    def has_ledge(self) -> bool:
        """It is wider below than on top, so its load may hang from the web."""
        soffit, top = (self.region.widths_between(at - 50, at + 50)[1] for at in (0.0, self.height))
        return soffit > top + 100

    @cached_property
    def flanges(self) -> Flanges:
        return Flanges(self)

    @property
    def acting_region(self) -> Region:
        return self.flanges.region

    def in_place(self, section: Section) -> Section:
        return self.flanges.with_acting_bars(section)

    @property
    def weight_eccentricity(self) -> float:
        """From the axis of the web."""
        if not self.has_outline:
            return 0.0
        return round(self.properties.cx - (self.webs[0].left + self.webs[-1].right) / 2, 6)

    @cached_property
    def weight(self) -> Loading:
        return Loading(((0.0, self.length, UNIT_WEIGHT * self.properties.area),))

    # The steel

    def default_positions(self, layer: BarLayer | StrandLayer) -> tuple[float, ...]:
        return super().default_positions(layer) if self.has_outline else (0.0,) * layer.count

    @cached_property
    def is_post_tensioned(self) -> bool:
        return bool(self.element.tendons)

    @cached_property
    def tendons(self) -> tuple[TendonGroup, ...]:
        groups = enumerate(self.element.tendons)
        return tuple(TendonGroup(declared, f"tendons/{i}", self.length, self.edition) for i, declared in groups)

    def tendon_positions(self, group: TendonGroup) -> tuple[float, ...]:
        """By default even across the narrowest concrete that they pass, inside any bars at its faces.

        Where they do not fit, in its middle.
        """
        declared = group.declared
        if declared.x_mm or not self.has_outline:
            return declared.x_mm or (0.0,) * declared.count
        known = group.levels[~np.isnan(group.levels)].tolist()
        level = min({min(known), *known[::4]}, key=lambda y: (self.region.widths_between(y - 0.01, y + 0.01)[1], y))
        radius = (declared.duct_diameter_mm or 0) / 2
        passed = [b.diameter for b in self.bars if max(min(known) - b.y, b.y - max(known)) < radius + b.diameter / 2]
        inset = (self.element.cover_mm or 30) + self.stirrup_diameter + max(passed, default=0.0) + radius
        middles = [(chord.left + chord.right) / 2 for chord in self.region.chords(level)]
        fallback = tuple(middles[i % len(middles)] for i in range(declared.count))
        return spread(self.region, level, declared.count, inset) or fallback

    @cached_property
    def strands(self) -> tuple[Strands, ...]:
        if not self.is_post_tensioned:
            return super().strands
        return tuple(Strands.of(g.declared, g.field, self.tendon_positions(g), g.usual_level) for g in self.tendons)

    @cached_property
    def prestressing(self) -> Prestressing:
        return PostTension(self) if self.is_post_tensioned else super().prestressing

    @cached_property
    def least_depth(self) -> float:
        """The least that d can be in sagging: on the precast section, and where any tendons are highest."""
        if self.is_post_tensioned:
            return min(0.8 * self.height, self.height - min((bars.y for bars in self.bars), default=self.height / 2))
        unsleeved = [*self.bars, *(layer for layer in self.strands if not layer.sleeve)]
        lows = [[(s.y, s.area) for s in of if s.y < self.properties.cy] for of in (self.layout.layers, unsleeved)]
        return min((self.height - fmean(*zip(*low, strict=True)) for low in lows if low), default=self.height / 2)

    @property
    def projecting_bars(self) -> list[int]:
        """The layers whose declared anchorage runs out of an end of the beam."""
        if self.element.bearing is None:
            return []
        faces = self.span.faces[0], self.length - self.span.faces[1]
        room = min([face for face, overhang in zip(faces, self.span.overhangs, strict=True) if not overhang] or faces)
        return [index for index, bars in enumerate(self.element.bars) if (bars.anchorage_mm or 0) > room + 1e-6]

    @cached_property
    def strut_angle(self) -> float | None:
        options = self.element.options
        return None if options.shear_model == "I" else options.strut_angle_deg or 30.0

    # The topping

    @cached_property
    def topping_width(self) -> float:
        return needed(self.element.topping, "topping").width_mm

    @property
    def contact_width(self) -> float:
        return needed(self.element.topping, "topping").contact_width_mm or self.covered_width

    @property
    def neck(self) -> float:
        return needed(self.element.topping, "topping").contact_width_mm or math.inf

    @property
    def has_assumed_contact(self) -> bool:
        topping = self.element.topping
        return topping is not None and topping.structural and topping.contact_width_mm is None and self.has_outline

    @cached_property
    def load_width(self) -> float:
        if self.element.load_width_m is None and self.element.topping:
            return self.topping_width
        return 1000 * needed(self.element.load_width_m, "load_width_m")

    @property
    def is_in_a_floor(self) -> bool:
        return max(self.load_width, self.topping_width) > self.region.width

    @cached_property
    def is_propped(self) -> bool:
        return self.element.topping is not None and self.element.topping.propped

    @cached_property
    def topping_bars(self) -> tuple[Bars, ...]:
        """Across the topping, from its own left edge."""
        topping = self.element.topping
        return tuple(
            Bars.of(
                layer,
                f"topping/bars/{i}",
                layer.x_mm or tuple(self.topping_width * (k + 0.5) / layer.count for k in range(layer.count)),
                self.edition,
            )
            for i, layer in enumerate(topping.bars if topping and topping.structural else ())
        )

    @cached_property
    def ties(self) -> tuple[StirrupSet, ...]:
        topping = self.element.topping
        return tuple(StirrupSet.of(declared, self.length) for declared in (topping.ties if topping else ()))

    @cached_property
    def web_ties(self) -> tuple[StirrupSet, ...]:
        if not (self.topping and self.ties and self.has_outline) or self.topping_width < self.web_width:
            return ()
        close = [ties for ties in self.ties if ties.declared.spacing_mm <= self.total_height]  # A crack crosses one.
        return bridged(close, self.length, self.element.cover_mm or 0.0)

    @property
    def topping_outline(self) -> Ring:
        """Centred on the top face."""
        if self.element.topping is None or not self.has_outline:
            return ()
        face, bottom = self.region.chords(self.height - 1e-3), self.height
        left, top = (face[0].left + face[-1].right - self.topping_width) / 2, bottom + self.least_topping
        return (left, bottom), (left + self.topping_width, bottom), (left + self.topping_width, top), (left, top)

    # Stages

    @cached_property
    def span(self) -> BeamSpan:
        if isinstance(self.element, Interpolated):
            return InterpolatedSpan(self)
        return (FrameSpan if any(load.forces for load in self.element.loads or ()) else BeamSpan)(self)

    @property
    def has_span(self) -> bool:
        return True

    @property
    def unbraced_length(self) -> float:
        return min(1000 * (self.element.braced_every_m or math.inf), self.span.length)

    def chords(self, stage: SpanStage) -> Chords:
        if stage.name not in self._chords:
            self._chords[stage.name] = Chords(stage, self)
        return self._chords[stage.name]

    @cached_property
    def _chords(self) -> dict[str, Chords]:
        return {}

    @cached_property
    def declared_strengths(self) -> list[tuple[float, float]]:
        stressing = self.element.post_tensioning
        at_stressing = [(stressing.age_days, stressing.fcj_mpa)] if stressing and stressing.fcj_mpa else []
        return super().declared_strengths + at_stressing

    @property
    def release_stations(self) -> Stations:
        return self.span.stations_at_transfer if self.is_post_tensioned else super().release_stations

    # The result

    def figures(self) -> Figures:
        figures = super().figures()
        with suppress(MissingData):
            if self.is_post_tensioned and isinstance(self.prestressing, PostTension):
                return figures.model_copy(update={"tendons": tuple(tendon_figures(self.prestressing))})
        return figures

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        yield from super().assumed()
        element = self.element
        if element.supports_m is None:
            yield "supports_m", [round(at / 1000, 4) for at in self.span.supports]
        if element.options.strut_angle_deg is None and self.strut_angle:
            yield "options/strut_angle_deg", self.strut_angle
        if element.topping and element.load_width_m is None:
            yield "load_width_m", self.load_width / 1000
        if self.has_assumed_contact:
            yield "topping/contact_width_mm", round(self.covered_width, 1)
        for group in self.tendons:
            if group.declared.friction is None:
                yield f"{group.field}/friction", group.friction
            if group.declared.wobble_per_m is None:
                yield f"{group.field}/wobble_per_m", round(group.wobble, 6)
        if element.post_tensioning and element.post_tensioning.fcj_mpa is None:
            with suppress(MissingData):
                yield "post_tensioning/fcj_mpa", round(self.prestressing.concrete.fck.value, 2)

    def notes(self) -> Iterator[Text]:
        yield from super().notes()
        yield from beam_notes(self)
