"""Beams that cannot be made, borne or stressed as described."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from checker.analysis.beam import BeamAnalysis
from checker.analysis.tendons import TendonGroup
from checker.intake.geometry import MISCOUNTED, NO_CONCRETE, OFF_THE_PIECE, misplaced_stirrups
from checker.intake.problems import Flaw, flaw
from checker.intake.slabs import LARGER
from checker.intake.stages import IDLE
from checker.model.beam import SectionProperties, Tendon

_NO_SUCH_SECTION = flaw(
    ("No section has these properties together.", "Nenhuma seção tem estas propriedades ao mesmo tempo."),
    (
        "Check their units: m² and m⁴, and the centroid and the height in mm.",
        "Confira as unidades: m² e m⁴, e o centroide e a altura em mm.",
    ),
)
_NO_SPAN = flaw(
    ("This leaves the beam no span to speak of.", "Isto deixa a viga praticamente sem vão."),
    (
        "Give the two supports from left to right, in metres, with their bearings apart and wholly under the beam.",
        "Informe os dois apoios da esquerda para a direita, em metros, afastados e inteiramente sob a viga.",
    ),
)
_PROJECTS = flaw(
    ("The anchorage runs out of the end of the beam.", "A ancoragem ultrapassa a extremidade da viga."),
    (
        "Give at most the distance from the inner face of the bearing to the end. Bars may run into a joint only if "
        "the loads are given as forces.",
        "Informe no máximo a distância da face interna do apoio à extremidade. As barras só avançam na ligação se as "
        "ações forem dadas por esforços.",
    ),
)
_TO_THE_TIPS = flaw(
    (
        "Both ends overhang, and top bars that stop short of a tip are not checked.",
        "Há balanço nas duas extremidades, e não se verificam barras superiores interrompidas antes da ponta.",
    ),
    ("Run them to the tips, and leave out anchorage_mm.", "Leve-as até as pontas e omita anchorage_mm."),
)
_TIGHT_DUCT = flaw(
    ("{strands} strands do not fit in this duct.", "{strands} cordoalhas não cabem nesta bainha."),
    ("Give its outer diameter, in mm.", "Informe o diâmetro externo, em mm."),
)
_NEVER_BONDED = flaw(
    ("The sleeves from the two ends meet.", "Os isolamentos das duas extremidades se encontram."),
    ("Give the length debonded from each end, in metres.", "Informe o trecho isolado em cada extremidade, em metros."),
)
_OFF_THE_TOPPING = flaw(
    ("These bars are outside the topping.", "Estas barras ficam fora da capa."),
    (
        "y_mm runs from the beam's soffit, between {low} and {high}, and x_mm across the topping's width.",
        "y_mm parte do fundo da viga, entre {low} e {high}, e x_mm percorre a largura da capa.",
    ),
)
_WIDE_CONTACT = flaw(
    (
        "The topping covers only {width} mm of the beam's top face.",
        "A capa cobre apenas {width} mm da face superior da viga.",
    ),
    (
        "Give at most that, less the seats of any slabs.",
        "Informe no máximo esse valor, descontado o apoio das lajes.",
    ),
)
_NARROW = flaw(
    ("The beam carries less width than acts with it.", "A viga sustenta largura menor que a colaborante."),
    ("Give at least the topping's width, in metres.", "Informe ao menos a largura da capa, em metros."),
)
_NOT_TOGETHER = flaw(
    ("This version cannot check this together with {other}.", "Esta versão não verifica isto junto com {other}."),
    ("Remove one of the two.", "Remova um dos dois."),
)
_UNORDERED = flaw(
    ("This position is not past the one before it.", "Esta posição não fica além da anterior."),
    ("List the positions from left to right, each once.", "Liste as posições da esquerda para a direita, sem repetir."),
)
_SHORT_PROFILE = flaw(
    ("The profile must run from 0 to {end} m.", "O traçado deve ir de 0 a {end} m."),
    (
        "Tendons are anchored at the ends of the beam. A symmetric profile stops at mid-length.",
        "Os cabos são ancorados nas extremidades da viga. O traçado simétrico termina no meio dela.",
    ),
)
_INCOMPLETE = flaw(
    ("The profile is not defined here.", "O traçado não está definido neste ponto."),
    (
        "Give y_mm at every point; or angle_deg at every point, with y_mm at one or more.",
        "Informe y_mm em todos os pontos; ou angle_deg em todos, com y_mm em pelo menos um.",
    ),
)
_UNWINDS = flaw(
    ("The angle is less than the one before it.", "O ângulo é menor que o anterior."),
    ("Add up all the deviations since the left end.", "Some todos os desvios desde a extremidade esquerda."),
)
_TOO_STRAIGHT = flaw(
    (
        "The heights of this profile need {more}° more deviation than its angles give.",
        "As alturas deste traçado exigem {more}° de desvio a mais que o dado por seus ângulos.",
    ),
    (
        "Give angle_deg in degrees, adding up all the deviations since the left end; or leave it out.",
        "Informe angle_deg em graus, somando todos os desvios desde a extremidade esquerda, ou omita-o.",
    ),
)
_GREASED = flaw(
    ("A greased strand is not bonded.", "A cordoalha engraxada não é aderente."),
    ("Correct duct or bonded.", "Corrija duct ou bonded."),
)
_OUTSIDE = flaw(
    (
        "At {at} m the tendon, at y = {y} mm, is outside the concrete.",
        "Em {at} m o cabo, em y = {y} mm, fica fora do concreto.",
    ),
    (
        "Keep its duct wholly inside. y_mm runs from the soffit, and x_mm from the left edge.",
        "Mantenha a bainha inteira no concreto. y_mm parte do fundo, e x_mm da borda esquerda.",
    ),
)
_SLACK = flaw(
    (
        "This set would take half of the jacking stress, or more.",
        "Esta acomodação consumiria metade da tensão, ou mais.",
    ),
    ("Check the set and the beam's length.", "Confira a acomodação e o comprimento da viga."),
)


def impossible_properties(beam: BeamAnalysis) -> Iterator[Flaw]:
    """No area within a height has more inertia than when it is all on the two faces."""
    shape = beam.element.section
    if isinstance(shape, SectionProperties):
        gross, top = beam.properties, shape.height_mm or 6000.0
        if not gross.area * gross.cy**2 / 100 < gross.ixx < gross.area * gross.cy * (top - gross.cy):
            yield _NO_SUCH_SECTION.about("section")
        layers = [
            (f"{key}/{i}", layer) for key in ("bars", "strands") for i, layer in enumerate(getattr(beam.element, key))
        ]
        yield from (
            NO_CONCRETE.about(f"{key}/y_mm", y=at.y_mm, height=top) for key, at in layers if not 0 < at.y_mm < top
        )


def impossible_span(beam: BeamAnalysis) -> Iterator[Flaw]:
    element = beam.element
    half = element.bearing.length_mm / 2000 if element.bearing else 0.0
    first, second = element.supports_m or (half, element.length_m - half)
    if second > element.length_m:
        yield OFF_THE_PIECE.about("supports_m/1", at=second, length=element.length_m)
    elif min(first, element.length_m - second) < half - 1e-6 or second - first < max(4 * half, element.length_m / 5):
        yield _NO_SPAN.about("supports_m" if element.supports_m else "bearing/length_mm")
    for index, layer in enumerate(element.strands):
        if 2 * (layer.debonded_m or 0) >= element.length_m:
            yield _NEVER_BONDED.about(f"strands/{index}/debonded_m")


def impossible_anchorage(beam: BeamAnalysis) -> Iterator[Flaw]:
    if not beam.span.is_from_forces:
        yield from (_PROJECTS.about(f"bars/{index}/anchorage_mm") for index in beam.projecting_bars)
    if all(beam.span.overhangs):
        on_top = (bars for bars in (*beam.bars, *beam.topping_bars) if bars.y > beam.properties.cy)
        yield from (_TO_THE_TIPS.about(f"{bars.field}/anchorage_mm") for bars in on_top if bars.declared.anchorage_mm)


def impossible_topping(beam: BeamAnalysis) -> Iterator[Flaw]:
    element, topping = beam.element, beam.element.topping
    if topping is None:
        return
    yield from misplaced_stirrups(topping.ties, "topping/ties", element.length_m)
    if element.load_width_m is not None and 1000 * element.load_width_m < topping.width_mm - 1e-6:
        yield _NARROW.about("load_width_m")
    if (topping.least_thickness_mm or 0) > topping.thickness_mm:
        yield LARGER.about("topping/least_thickness_mm", what="thickness_mm", size=topping.thickness_mm)
    if beam.has_outline and (topping.contact_width_mm or 0) > beam.covered_width + 0.5:
        yield _WIDE_CONTACT.about("topping/contact_width_mm", width=round(beam.covered_width))
    if not topping.structural:
        yield from (
            IDLE.about(f"topping/{key}", what='"structural": true')
            for key in ("propped", "bars", "contact_width_mm")
            if getattr(topping, key)
        )
    for index, bars in enumerate(topping.bars):
        low, high, radius = beam.height, beam.height + beam.least_topping, bars.diameter_mm / 2
        if bars.x_mm and len(bars.x_mm) != bars.count:
            yield MISCOUNTED.about(f"topping/bars/{index}/x_mm", given=len(bars.x_mm), count=bars.count)
        elif (
            not low + radius <= bars.y_mm <= high - radius
            or bars.count * bars.diameter_mm > topping.width_mm
            or any(not 0 < x < topping.width_mm for x in bars.x_mm or ())
        ):
            yield _OFF_THE_TOPPING.about(f"topping/bars/{index}", low=low, high=high)


def at_odds(beam: BeamAnalysis) -> Iterator[Flaw]:
    element, options = beam.element, beam.element.options
    if options.strut_angle_deg is not None and options.shear_model == "I":
        yield IDLE.about("options/strut_angle_deg", what='"shear_model": "II"')
    if element.post_tensioning and not element.tendons:
        yield IDLE.about("post_tensioning", what="tendons")
    if element.tendons and element.strands:
        yield _NOT_TOGETHER.about("tendons", other="strands")
    if element.tendons or not beam.has_outline:
        other = "tendons" if element.tendons else '"shape": "properties"'
        if options.stage1_section == "transformed":
            yield _NOT_TOGETHER.about("options/stage1_section", other=other)
        turned = (i for i, stage in enumerate(element.stages) if stage.lying_on != "soffit")
        yield from (_NOT_TOGETHER.about(f"stages/{i}/lying_on", other=other) for i in turned)


def impossible_tendons(beam: BeamAnalysis) -> Iterator[Flaw]:
    for group in beam.tendons:
        declared = group.declared
        if declared.duct == "greased_plastic" and declared.bonded:
            yield _GREASED.about(f"{group.field}/bonded")
        if (declared.duct_diameter_mm or np.inf) ** 2 < declared.strands * declared.diameter_mm**2:
            yield _TIGHT_DUCT.about(f"{group.field}/duct_diameter_mm", strands=declared.strands)
        if declared.x_mm and len(declared.x_mm) != declared.count:
            yield MISCOUNTED.about(f"{group.field}/x_mm", given=len(declared.x_mm), count=declared.count)
        elif flaws := list(_impossible_profile(declared, f"{group.field}/profile", beam.element.length_m)):
            yield from flaws
        else:
            yield from _outside(beam, group)
            turn, point = group.unexplained_turn
            if (more := math.degrees(turn)) > 0.5:
                yield _TOO_STRAIGHT.about(f"{group.field}/profile/{point}/angle_deg", more=round(more, 1))
            stressing = beam.element.post_tensioning
            if (
                stressing
                and group.stressed(stressing.anchorage_slip_mm).after_set.max() < declared.jacking_stress_mpa / 2
            ):
                yield _SLACK.about("post_tensioning/anchorage_slip_mm")


def _impossible_profile(tendon: Tendon, field: str, length: float) -> Iterator[Flaw]:
    points, end = tendon.profile, length / (2 if tendon.symmetric else 1)
    backwards = [i for i, (a, b) in enumerate(pairwise(points), 1) if b.at_m < a.at_m + 0.01]
    yield from (_UNORDERED.about(f"{field}/{i}/at_m") for i in backwards)
    for index, at in () if backwards else ((0, 0.0), (len(points) - 1, end)):
        if abs(points[index].at_m - at) > (0.002 if index else 0):
            yield _SHORT_PROFILE.about(f"{field}/{index}/at_m", end=end)
    key = "angle_deg" if any(point.angle_deg is not None for point in points) else "y_mm"
    absent = [i for i, point in enumerate(points) if getattr(point, key) is None]
    if absent or all(point.y_mm is None for point in points):
        yield _INCOMPLETE.about(f"{field}/{absent[0]}/{key}" if absent else f"{field}/{len(points) - 1}/y_mm")
    elif key == "angle_deg":
        unwinding = (i for i, (a, b) in enumerate(pairwise(points), 1) if (b.angle_deg or 0) < (a.angle_deg or 0))
        yield from (_UNWINDS.about(f"{field}/{i}/angle_deg") for i in unwinding)


def _outside(beam: BeamAnalysis, group: TendonGroup) -> Iterator[Flaw]:
    radius, known = (group.declared.duct_diameter_mm or group.declared.diameter_mm) / 2, ~np.isnan(group.levels)
    x, y, shape = group.nodes[known], group.levels[known], beam.element.section
    depth = np.minimum(y, (getattr(shape, "height_mm", None) or (beam.height if beam.has_outline else np.inf)) - y)
    if beam.has_outline and depth.min() >= radius:
        depth = np.min([np.minimum(*beam.region.depths(at + 0 * y, y)) for at in beam.tendon_positions(group)], axis=0)
    if depth.min() < radius - 1e-6:
        at, level = (float(values[depth.argmin()]) for values in (x, y))
        yield _OUTSIDE.about(f"{group.field}/profile", at=round(at / 1000, 2), y=round(level, 1))
