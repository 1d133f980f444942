"""The figures that the result reports of a piece, in the units of their keys."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from checker.analysis.gaps import MissingData
from checker.analysis.handling import HandlingStage
from checker.analysis.loaded import LoadedStage
from checker.analysis.posttension import PostTension
from checker.analysis.prestressing import Prestressing
from checker.analysis.pretension import Pretension
from checker.analysis.steel import Steel, Strands
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, highest, lowest
from checker.model.assembly import assembled
from checker.model.beam import Tendon
from checker.model.figures import (
    DeflectionFigures,
    Diagram,
    PlacedSteel,
    PrestressFigures,
    Ring,
    SectionFigures,
    StageFigures,
    TendonFigures,
)
from checker.working.units import CM2, CM4, GPA, KN, KNM, PERMIL

if TYPE_CHECKING:
    from checker.analysis.in_service import Service
    from checker.analysis.piece import PieceAnalysis
    from checker.analysis.span_stages import SpanStage

_LINES = ("at_m", "max_moment_knm", "min_moment_knm", "max_shear_kn", "min_shear_kn")
_OF_A_DIAGRAM = np.array([[1e3], [1e6], [1e6], [1e3], [1e3]])
"""The unit of each of its lines."""


def section_figures(piece: "PieceAnalysis") -> SectionFigures:
    gross, composite, steel = piece.properties, piece.composite_properties, []
    outline, *voids = _rings(piece.region) if piece.has_outline else [()]
    with suppress(MissingData):
        steel = [_placed(layer) for layer in piece.layout.layers]
        steel += [_placed(layer, piece.topping_outline[0][0]) for layer in piece.topping_bars]
    return SectionFigures(
        area_cm2=CM2.show(gross.area),
        inertia_cm4=CM4.show(gross.ixx),
        centroid_mm=gross.cy,
        weight_kn=KN.show(piece.weight.total),
        composite_inertia_cm4=composite and CM4.show(composite.ixx),
        composite_centroid_mm=composite and composite.cy,
        outline_mm=outline,
        voids_mm=voids,
        topping_mm=piece.topping_outline,
        steel=steel,
    )


def _placed(layer: Steel, shift: float = 0.0) -> PlacedSteel:
    kind: Literal["bars", "strands", "tendons"] = "bars"
    diameter = layer.diameter
    if isinstance(layer, Strands):
        kind = "strands"
        if isinstance(layer.declared, Tendon):
            kind, diameter = "tendons", layer.declared.duct_diameter_mm or math.sqrt(4 * layer.unit_area / math.pi)
    return PlacedSteel(kind=kind, diameter_mm=diameter, x_mm=[round(x + shift, 1) for x in layer.x], y_mm=layer.y)


@lru_cache(maxsize=64)
def _rings(region: Region) -> list[Ring]:
    return [tuple((round(x, 1) + 0.0, round(y, 1) + 0.0) for x, y in ring) for ring in (region.outline, *region.voids)]


def _rounded(values: Array) -> Any:
    return (np.rint(1000.0 * values) / 1000.0 + 0.0).tolist()


def handling_figures(stage: HandlingStage) -> StageFigures:
    factor, beam, angles = stage.dynamic_factor, stage.rigged.beam, stage.rigged.angles
    known: dict[str, Any] = {"dynamic_factor": factor}
    if angles is not None:
        worst = stage.stations.x[np.abs(stage.moment_envelope).max(axis=0).argmax(), None]
        known["governing_angle_deg"] = round(math.degrees(angles[np.abs(beam.moment(worst)).argmax()]), 1)
    with suppress(MissingData):
        known |= _materials(stage)
        if stage.piece.reports_stiffness:
            known["cracking_moment_knm"] = KNM.show(stage.cracking.stiffness.cracking_moment)
            known["stiffness_ratio"] = stage.cracking.stiffness.ratio
    if factor not in stage.statics_by_factor:
        effects = factor * beam.reactions.max(axis=0), factor * stage.moment_envelope, factor * stage.shear_envelope
        stage.statics_by_factor[factor] = _statics(stage, beam.supports, *effects)
    return StageFigures(**stage.statics_by_factor[factor], **known)


def span_figures(stage: "SpanStage") -> StageFigures:
    span = stage.span
    known: dict[str, Any] = {"dynamic_factor": 1.0} | _materials(stage)
    moments, shears = stage.envelope(span.moments), stage.envelope(span.shears)
    if span.is_from_forces:
        return StageFigures(**_statics(stage, np.zeros(0), np.zeros(0), moments, shears), **known)
    reactions = stage.envelope(span.reactions)
    return StageFigures(**_statics(stage, np.array(span.supports), reactions[0], moments, shears), **known)


def deflection_figures(service: "Service") -> DeflectionFigures:
    moves, middle = service.deflection, service.span.middle_station
    return DeflectionFigures(
        camber_at_release_mm=moves.camber_at_release.value[middle] if service.piece.is_prestressed else None,
        immediate_mm=moves.immediate[middle],
        long_term_mm=moves.final.value[middle],
    )


def _materials(stage: LoadedStage) -> dict[str, float]:
    known, piece = {}, stage.piece
    with suppress(MissingData):
        known["fcj_mpa"] = stage.concrete.fck.value
        known["ecs_gpa"] = GPA.show(stage.concrete.ecs)
        if piece.is_prestressed:
            middle = int(np.abs(stage.stations.x - piece.middle).argmin())
            known["strand_stress_mpa"] = piece.prestressing.mean(stage.strand_stress[:, 0, -1, 0, middle])
    return known


def _statics(stage: LoadedStage, supports: Array, reactions: Array, moments: Array, shears: Array) -> dict[str, Any]:
    lines = _rounded(np.concatenate([stage.stations.x[None], moments, shears]) / _OF_A_DIAGRAM)
    supports_m, reactions_kn = _rounded(np.array([supports, reactions]) / 1e3)
    return {
        "supports_m": supports_m,
        "reactions_kn": reactions_kn,
        "max_moment_knm": KNM.show(highest(moments)),
        "min_moment_knm": KNM.show(lowest(moments)),
        "max_shear_kn": KN.show(max(highest(shears), -lowest(shears))),
        "diagram": assembled(Diagram, dict(zip(_LINES, map(tuple, lines), strict=True))),
    }


def tendon_figures(tension: PostTension) -> Iterator[TendonFigures]:
    later: dict[str, Array] = {}
    with suppress(MissingData):
        x = tension.piece.span.stations.x
        later["after_transfer_kn"] = start = tension.after_transfer(x).value
        later["final_kn"] = start - tension.piece.span.final_loss.total
    for index, (group, layer, stress) in enumerate(zip(tension.groups, tension.layers, tension.stressed, strict=True)):
        force = layer.unit_area / 1000
        yield TendonFigures(
            friction=group.friction,
            wobble_per_m=group.wobble,
            elongation_mm=[jack.elongation for jack in stress.jacks],
            set_length_m=[jack.set_length / 1000 for jack in stress.jacks],
            at_m=_rounded(group.nodes / 1000),
            y_mm=[None if math.isnan(y) else y for y in _rounded(group.levels)],
            after_friction_kn=_rounded(force * stress.after_friction),
            after_set_kn=_rounded(force * stress.after_set),
            sections_m=_rounded(x / 1000) if later else (),
            **{key: _rounded(force * values[index]) for key, values in later.items()},
        )


def prestress_figures(prestressing: Prestressing) -> PrestressFigures:
    piece, middle = prestressing.piece, np.array([prestressing.piece.middle])

    def mean(values: Array) -> float:
        return float(prestressing.mean(values)[0]) + 0.0

    known = {"jacking_stress_mpa": mean(prestressing.jacking.value)}
    if isinstance(prestressing, PostTension):
        ends = [(each.jacks[0], each.jacks[-1]) for each in prestressing.stressed]
        jacks = np.array([[(j.elongation, j.set_length, j.stress_at_anchor) for j in pair] for pair in ends]).mean(1)
        elongation, reach, at_anchor = prestressing.mean(jacks).tolist()
        known |= {"elongation_mm": elongation, "set_length_m": reach / 1000, "stress_at_anchor_mpa": at_anchor}
        known["friction_loss_mpa"] = mean(prestressing.friction_loss(middle).value)
        known["anchorage_loss_mpa"] = mean(prestressing.anchorage_loss(middle).value)
    with suppress(MissingData):
        if isinstance(prestressing, Pretension):
            known["anchorage_loss_mpa"] = mean(prestressing.anchorage_loss.value)
            known["initial_relaxation_loss_mpa"] = mean(prestressing.initial_relaxation_loss.value)
            known["transfer_length_mm"] = highest(prestressing.transfer_lengths)
            known["dispersion_length_mm"] = prestressing.first_dispersed
        known["release_fcj_mpa"] = prestressing.concrete.fck.value
        known["stress_after_transfer_mpa"] = start = mean(piece.stress_at_middle)
        known["elastic_shortening_loss_mpa"] = mean(prestressing.before_shortening(middle).value) - start
        loss = piece.final_loss_at_middle
        known |= {"time_dependent_loss_mpa": mean(loss.total), "final_stress_mpa": start - mean(loss.total)}
        if causes := loss.causes:
            ageing, released = piece.ageing, prestressing.age
            known |= {
                "creep_coefficient": ageing.creep(released),
                "shrinkage_permil": PERMIL.show(ageing.shrinkage(released)),
                "shrinkage_loss_mpa": mean(causes.shrinkage),
                "creep_loss_mpa": mean(causes.creep),
                "relaxation_loss_mpa": mean(causes.relaxation),
                "interaction_loss_mpa": mean(loss.total - causes.shrinkage - causes.creep - causes.relaxation),
            }
    return PrestressFigures(**known)
