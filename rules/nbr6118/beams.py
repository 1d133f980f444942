"""What only a beam is asked, and its side of the detailing rules that it shares with columns."""

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from itertools import islice, pairwise

import numpy as np

from checker.analysis.chords import Chords, hook_factor
from checker.analysis.layout import Layout, pairs_among
from checker.analysis.posttension import PostTension
from checker.analysis.span_stages import SpanStage
from checker.analysis.stations import Grid
from checker.analysis.steel import Bars
from checker.engine import (
    BeamAnalysis,
    Comparison,
    Findings,
    NotApplicable,
    Scope,
    Service,
    Text,
    at_least,
    at_most,
    given,
    greatest,
    least,
    needed,
    rule,
    solved,
    step,
)
from checker.mechanics.numerics import Mask, lowest, some
from checker.model.beam import BeamBars
from checker.working import Quantity, Term
from checker.working.units import CM2, CM2_PER_M, CM3, KN, KNM, MM, M
from checker.working.writing import frozen_at
from rules.nbr6118.shear import widest_spacing
from rules.sources import OPEN6118
from rules.young import on_young_concrete_too, under_the_wet_topping_too

_TAKEN = Text(
    "what the strands hold here; or the tendons, by their lever over 0.9 d",
    "força que os cabos resistem neste ponto; na pós-tração, na razão de seu braço para 0,9 d",
)
_ALONG = Text("Top bars along the overhang", "Barras superiores ao longo do balanço")
_PLAIN = Text("Plain bars in tension end in hooks", "Barras lisas tracionadas terminam em gancho")
_SIDES = (
    Text("Bottom bars at the support", "Barras inferiores no apoio"),
    Text("Top bars at the support", "Barras superiores no apoio"),
)


def least_web(beam: BeamAnalysis) -> Findings:
    beam.span.require_slender()
    yield at_least(given("b_w", min(web.right - web.left for web in beam.webs), MM), given("b_min", 120, MM))


def least_steel(beam: BeamAnalysis) -> Findings:
    service, gross = beam.service, beam.acting_region.properties
    acting = service.telling_moment.max(axis=(0, 1))
    finished = beam.composite(gross) if beam.topping else gross
    levers = np.array([[finished.cy], [beam.total_height - finished.cy]])
    peaks = (acting > 0) & (acting == acting.max(axis=1, keepdims=True))
    if not some(peaks):
        raise NotApplicable(Text("No moment acts.", "Não há momento atuante."))
    moment = step("M_d,min", 0.8 * given("W_0", finished.ixx / levers, CM3) * 1.3 * beam.concrete.fctm, KNM)
    yield at_least(
        service.resisting_moment,
        moment,
        Text("Least moment", "Momento mínimo"),
        over=service.grid_by_sense,
        where=peaks,
    )
    area = given("A_s", service.tension_areas.sum(axis=0), CM2)
    yield at_least(
        area, step("A_s,min", 0.0015 * given("A_c", gross.area, CM2), CM2), over=Grid(service.stations.x), where=peaks
    )


def bar_gaps(beam: BeamAnalysis) -> Findings:
    """A pair that is farther apart in height than in width needs the vertical gap."""
    yield NotApplicable(Text("There is no second bar or strand.", "Não há uma segunda barra ou cordoalha."))
    if (count := sum(len(bars.x) for bars in beam.bars)) > 1:
        yield _gaps_among(beam, beam.layout, count, Text("Clear gap", "Espaço livre"))
    if (count := sum(len(bars.x) for bars in beam.topping_bars)) > 1:
        topping = Layout(beam.topping_region, beam.topping_bars)
        yield _gaps_among(beam, topping, count, Text("Clear gap in the topping", "Espaço livre na capa"))


def _gaps_among(beam: BeamAnalysis, layout: Layout, count: int, what: Text) -> Comparison:
    first, second = pairs_among(count)
    upright = np.abs(layout.section.y[first] - layout.section.y[second]) > np.abs(
        layout.section.x[first] - layout.section.x[second]
    )
    larger = given("φ", np.maximum(layout.diameters[first], layout.diameters[second]), MM)
    size = given("d_max", needed(beam.element.concrete.max_aggregate_mm, "concrete/max_aggregate_mm"), MM)
    required = step("a_min", greatest(larger, 20, given("k", np.where(upright, 0.5, 1.2)) * size), MM)
    return at_least(given("a", layout.gaps[first, second], MM), required, what)


def duct_gaps(beam: BeamAnalysis, tendons: PostTension) -> Findings:
    """Table 18.1, single ducts. Of two ducts, the gap that is the more ample decides."""
    group = np.repeat(np.arange(len(tendons.layers)), [len(layer.x) for layer in tendons.layers])
    (first, second), x = pairs_among(len(group)), beam.span.stations_along_tendons.x
    across, levels, ducts = (
        np.concatenate([layer.x for layer in tendons.layers])[:, None],
        tendons.levels(x)[group],
        tendons.ducts[group],
    )
    if points := [(at, bars.y, bars.diameter) for bars in beam.bars for at in bars.x]:
        bar_x, bar_y, size = np.array(points).T[:, :, None, None]
        clear = np.sqrt((across - bar_x) ** 2 + (levels - bar_y) ** 2) - (ducts + size) / 2
        if clear.min() < -1e-6:
            what = Text("A duct runs into a bar", "Uma bainha intercepta uma barra")
            yield at_least(given("a", clear, MM), given("a_min", 0.0, MM), what, over=Grid(x))
    if len(group) < 2:
        raise NotApplicable(Text("There is no second duct.", "Não há uma segunda bainha."))
    touching, larger = (ducts[first] + ducts[second]) / 2, np.maximum(ducts[first], ducts[second])
    sideways, upward = (np.abs(at[first] - at[second]) - touching for at in (across, levels))
    beside = sideways / np.maximum(larger, 40) >= upward / np.maximum(larger, 50)
    required = step("a_min", greatest(given("φ_ext", larger, MM), given("s_0", np.where(beside, 40.0, 50.0), MM)), MM)
    yield at_least(
        given("a", np.where(beside, sideways, upward), MM),
        required,
        Text("Between ducts", "Entre bainhas"),
        over=Grid(x),
    )


def anchorage_at_supports(beam: BeamAnalysis) -> Findings:
    yield NotApplicable(
        Text("The strands or tendons hold the tension at the supports.", "Os cabos resistem à tração nos apoios.")
    )
    yield from _at_supports(beam.service)


@under_the_wet_topping_too
@on_young_concrete_too
def _at_supports(stage: SpanStage) -> Findings:
    beam = stage.piece
    assert isinstance(beam, BeamAnalysis)
    chords, span = beam.chords(stage), beam.span
    span.require_ends()
    lacks_a_hook = [any(map(_lacks_a_hook, _layers(chords, top=top))) for top in (False, True)]
    for end, support in enumerate(span.supports):
        away = np.abs(span.stations.x - support)
        there = away == lowest(away)
        for sense in (0, 1):
            here = there & chords.stretched[sense]
            if lacks_a_hook[sense] and (some(here) or span.torques):
                yield at_least(given("n", 0), given("n_min", 1), _PLAIN, at=support, clause="9.4.2.1")
            if some(here):
                yield from _anchored(beam, chords, end, (sense, int((chords.force.value[sense] * here).argmax())))
            elif not sense and not beam.is_prestressed:
                yield from (entering for entering in _entering(beam, chords, end) if not entering.met)
    if span.has_overhang and (cracked := chords.cracked_on_overhangs).any():
        # The figure shown is that of the support, unless one of these fails.
        yield from islice((along for along in _along_overhangs(beam, chords, cracked) if not along.met), 1)


def _entering(beam: BeamAnalysis, chords: Chords, end: int) -> Iterator[Comparison]:
    """Bottom bars, at a support that does not pull them."""
    for bars in _layers(chords, top=False):
        there, floor = given("l_disp", chords.past_face(bars, end), MM), 10 * given("φ", bars.diameter, MM)
        yield at_least(there, step("l_b,min", floor, MM), _SIDES[0], at=beam.span.supports[end])


def _along_overhangs(beam: BeamAnalysis, chords: Chords, cracked: Mask) -> Iterator[Comparison]:
    x = beam.span.stations.x
    yield at_most(chords.force, chords.developed, _ALONG, over=Grid(x), where=cracked)
    if (on_bars := (cracked & (chords.force.value > chords.in_strands))[1]).any():
        from_tip = np.where(beam.span.on_the_left, x, beam.length - x)
        there = given("l_disp", from_tip - needed(beam.element.cover_mm, "cover_mm"), MM)
        for bars in _layers(chords, top=True):
            yield at_least(
                there, step("l_b,min", greatest(*_lengths(chords, bars)[1]), MM), _ALONG, over=Grid(x), where=on_bars
            )


def _layers(chords: Chords, *, top: bool) -> list[Bars]:
    beam = chords.beam
    acting = filter(beam.flanges.acting_area, (*beam.bars, *chords.stage.later_bars))
    return [bars for bars in acting if (bars.y > beam.properties.cy) == top]


def _lacks_a_hook(bars: Bars) -> bool:
    return bars.declared.grade == "CA-25" and not (isinstance(bars.declared, BeamBars) and bars.declared.hooked)


def _lengths(chords: Chords, bars: Bars) -> tuple[Quantity, tuple[Term, Term, float]]:
    """lb, and the floors under any anchorage (9.4.2.5)."""
    basic = chords.anchorage_length(bars)
    return basic, (0.3 * basic, 10 * given("φ", bars.diameter, MM), 100)


def _anchored(beam: BeamAnalysis, chords: Chords, end: int, index: tuple[int, int]) -> Iterator[Comparison]:
    top, at = index[0] == 1, beam.span.supports[end]
    layers, held = _layers(chords, top=top), chords.held_at_support(*index)
    if beam.is_prestressed and (chords.force.value[index] <= held or (not layers and not beam.is_post_tensioned)):
        return  # With no bars, it is the anchorage of the strands that fails.
    force = frozen_at(chords.force, index)
    if beam.is_prestressed:
        force = step("F_s", force - solved("F_p", held, KN, _TAKEN), KN)
    strength = given("F_yd", sum(beam.flanges.acting_area(bars) * bars.fyk for bars in layers) / beam.gamma_s.value, KN)
    if force.value > strength.value:
        yield at_most(force, strength, _SIDES[top], at=at)
        return
    for bars in layers:
        if bars in beam.topping_bars and not beam.span.overhangs[end]:
            needed(bars.declared.anchorage_mm, f"{bars.field}/anchorage_mm")
        basic, floors = _lengths(chords, bars)
        stressed = given("α_g", hook_factor(beam, bars)) * basic * force / strength
        required = step("l_b,nec", greatest(stressed, *floors), MM)
        yield at_least(given("l_disp", chords.past_face(bars, end), MM), required, _SIDES[top], at=at)


def stirrup_sizes(beam: BeamAnalysis) -> Findings:
    web = given("b_w", min(web.right - web.left for web in beam.webs), MM)
    for stirrups in {s.declared: None for stretch in beam.stirrup_stretches for s in stretch.sets}:
        tie = given("φ_t", stirrups.diameter_mm, MM)
        yield at_least(tie, given("φ_t,min", 5, MM))
        yield at_most(tie, step("φ_t,max", least(web / 10, 12) if stirrups.grade == "CA-25" else web / 10, MM))


def stirrup_spacings(beam: BeamAnalysis) -> Findings:
    service, shear = beam.service, beam.service.shear
    stations = service.stations
    loaded = service.spanning
    allowed = widest_spacing(service)
    yield at_most(shear.spacing, allowed, over=service.grid, where=loaded)
    # Forces tell nothing of the stretches between their positions, which are held to the wider limit.
    for stretch in beam.stirrup_stretches if beam.span.is_from_forces else ():
        closest = min((s.declared.spacing_mm for s in stretch.sets), default=stretch.end - stretch.start)
        widest = step("s_max", least(0.6 * given("d", float(shear.depth.value.max()), MM), 300), MM)
        yield at_most(given("s", closest, MM), widest, at=stretch.middle)
    # A set too sparse to count by itself adds no legs.
    sparse = np.maximum(allowed.value.reshape(-1, len(stations.x)).min(axis=0), shear.spacing.value)
    counted = [
        stations.within(s.start, s.end) * (s.declared.spacing_mm <= sparse) * s.declared.legs for s in beam.stirrups
    ]
    legs, closed = reduce(np.add, counted) / len(beam.webs), reduce(np.maximum, counted) > 1
    if some(single := loaded & (legs > 0) & ~closed):
        what = Text("A closed stirrup has two legs", "O estribo fechado tem dois ramos")
        yield at_least(given("n", 1), given("n_min", 2), what, at=float(stations.x[single][0]))
    inset = 2 * needed(beam.element.cover_mm, "cover_mm") + beam.stirrup_diameter
    across = given("s_t", max(max(web.right - web.left for web in beam.webs) - inset, 0) / np.maximum(legs - 1, 1), MM)
    high = shear.acting.value > 0.2 * shear.strut_resistance.value
    limit = least(given("k", np.where(high, 0.6, 1.0)) * shear.depth, given("s_0", np.where(high, 350.0, 800.0), MM))
    yield at_most(
        across, step("s_t,max", limit, MM), Text("Between legs", "Entre ramos"), over=service.grid, where=loaded
    )


@rule(
    "nbr6118.skin_steel",
    clause="17.3.5.2.3",
    scope=Scope.DETAILING,
    title=Text("Skin steel", "Armadura de pele"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    in_portuguese=(
        "Na viga com mais de 600 mm de altura, incluída a capa, cada face da alma deve ter 0,10% da área desta, sem "
        "precisar passar de 5 cm²/m, com barras a no máximo d/3 e 200 mm umas das outras.\n\n"
        "Contam como pele as barras externas de cada nível a mais de 120 mm do fundo e do topo que tenha, junto "
        "a cada face, uma barra a até 50 mm do cobrimento. Nenhuma conta mais que a barra que atende à metade da "
        "altura, pois a mais grossa é armadura principal. Na seção caixão, toda a pele de cada parede fica na face "
        "externa."
    ),
)
def skin_steel(beam: BeamAnalysis) -> Findings:
    """In a beam over 600 mm deep with its topping, each face of the web has 0.10% of its area, though no more than
    5 cm²/m is asked, in bars at most d/3 and 200 mm apart.

    The skin is the outer bars of each level that lies more than 120 mm from the soffit and the top, and has one within
    50 mm of the cover of every face. None counts for more than the bar that serves half the depth, since a thicker one
    is main steel. Each wall of a box has it all on its outer face.
    """
    if beam.total_height <= 600:
        raise NotApplicable(Text("The beam is at most 600 mm deep.", "A viga tem no máximo 600 mm de altura."))
    faces, height = 2 * (1 if beam.region.voids else len(beam.webs)), given("h", beam.height, MM)
    inner = {bars.y for bars in beam.bars if 120 < bars.y < beam.height - 120}
    skin = {y: area for y in sorted(inner) if (area := _at_each_face(beam, y))}
    web = given("b_w", 2 * beam.web_width / faces, MM)
    required = step("A_s,pele", least(0.001 * web, given("(A_s/s)_max", 0.5, CM2_PER_M)) * height, CM2)
    usual = _usual_bar(skin, beam.height)
    yield at_least(given("A_s", sum(min(area, usual) for area in skin.values()), CM2), required)
    held = beam.bars if beam.is_post_tensioned else beam.layout.layers
    levels = sorted(y for y, count in Counter(steel.y for steel in held for _ in steel.x).items() if count >= faces)
    if skin:
        ends = [min(levels[0], 60), *levels, beam.height - 60]
        gap = given("s", max(high - low for low, high in pairwise(ends)), MM)
        widest = step("s_max", least(given("d", beam.height - levels[0], MM) / 3, 200), MM)
        yield at_most(gap, widest, Text("Spacing", "Espaçamento"), clause="18.3.5")


def _usual_bar(skin: dict[float, float], height: float) -> float:
    """The median of the areas by level, each weighing as much as the depth of web to which it is the nearest."""
    borders = [0.0, *((low + high) / 2 for low, high in pairwise(skin)), height]
    served = 0.0
    for area, (low, high) in sorted(zip(skin.values(), pairwise(borders), strict=False), reverse=True):
        if (served := served + high - low) >= height / 2:
            return area
    return 0.0


def _at_each_face(beam: BeamAnalysis, y: float) -> float:
    """The area of the bar that every face has at a level: that of the web, or of the concrete that widens from it."""
    reach, faces = needed(beam.element.cover_mm, "cover_mm") + 50, []
    for web in beam.webs:
        around = [web, *(chord for chord in beam.region.chords(y) if chord.left < web.right and web.left < chord.right)]
        faces += [[chord.left for chord in around], [chord.right for chord in around]]
    faces = [faces[0], faces[-1]] if beam.region.voids else faces
    here = [(x, bars) for bars in beam.bars if bars.y == y for x in bars.x]
    near = ([b.unit_area for x, b in here for at in face if abs(x - at) <= reach + b.diameter / 2] for face in faces)
    return min(max(areas, default=0.0) for areas in near) if len(here) >= len(faces) else 0.0


@rule(
    "nbr6118.flange_width",
    clause="14.6.2.2",
    scope=Scope.SERVICE,
    title=Text("Width of the topping that acts", "Largura colaborante da capa"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    each_stage=True,
    in_portuguese=(
        "A capa não deve colaborar em mais de 0,1 a de cada lado da alma, ou de um só lado na viga de borda, que tem "
        "uma só aba. a é o vão, ou 0,75 dele com momento negativo em uma extremidade, ou 0,6 com momento nas duas.\n\n"
        "Se não atender, informe em `topping.width_mm` a largura admitida e em `load_width_m` a do piso."
    ),
)
def flange_width(service: Service) -> Findings:
    """A topping acts for at most 0.1 a to each side of the web, or to one side on an edge beam, which has one ledge.
    a is the span, or 0.75 of it if one end hogs, or 0.6 if both do.

    If this fails, give the width allowed as `topping.width_mm`, and that of the floor as `load_width_m`.
    """
    beam = service.piece
    assert isinstance(beam, BeamAnalysis)
    if beam.topping is None:
        raise NotApplicable(Text("No topping acts with the beam.", "Nenhuma capa colabora com a viga."))
    beside = beam.flanges.topping_sides / 10 * given("a_0", beam.span.between_zero_moments, M)
    allowed = given("b_w", beam.flanges.topping_base, MM) + beside
    yield at_most(given("b_t", beam.topping_width, MM), step("b_t,max", allowed, MM))


@rule(
    "nbr6118.lateral_stability",
    clause="15.10",
    scope=Scope.SERVICE,
    title=Text("Lateral stability of the beam", "Instabilidade lateral da viga"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    each_stage=True,
    when=lambda service: not service.piece.is_precast,
    in_portuguese=(
        "A zona comprimida da viga moldada no local deve ter largura de pelo menos l0/50 e 0,4 h, ou 0,2 h se tiver "
        "duas almas. A viga pré-moldada segue a NBR 9062."
    ),
)
def lateral_stability(service: Service) -> Findings:
    """The compressed face of a beam cast in place is at least l0/50 wide, and 0.4 h, or 0.2 h if it has two webs. A
    precast beam follows NBR 9062.
    """
    beam = service.piece
    assert isinstance(beam, BeamAnalysis)
    width = given(
        "b_f", beam.topping_width if beam.topping else beam.region.widths_between(0.9 * beam.height, beam.height)[1], MM
    )
    by_depth = given("β_fl", 0.2 if len(beam.webs) > 1 else 0.4) * given("h", beam.total_height, MM)
    yield at_least(width, step("b_min", greatest(given("l_0", beam.unbraced_length, M) / 50, by_depth), MM))
