"""Shear in the keys, and punching."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from checker.analysis.actions import Action, Combination
from checker.analysis.slab_span import SlabService
from checker.analysis.span_stages import SpanStage
from checker.analysis.stations import Grid
from checker.engine import (
    Findings,
    MissingData,
    NotApplicable,
    Scope,
    SlabAnalysis,
    Text,
    at_most,
    given,
    least,
    rule,
    step,
)
from checker.model.loads import Load
from checker.working import Term
from checker.working.units import KN, KN_PER_M, MM, MPA
from rules.sources import DINIZ_2019
from rules.young import on_young_concrete_too

_Loads: TypeAlias = list[tuple[Action, Load]]

_NAMED = Text("{name}: {path}", "{name}: {path}")
_BEFORE_THE_TOPPING = Text("{name}, before the topping: {path}", "{name}, antes da capa: {path}")
_ON_THE_STUB = Text(
    "The cut leaves {stub} mm of flange with no web under it, and the load {name} may stand there. That is not "
    "checked: give an edge_distance_mm that keeps it off, or cut the strip along a web.",
    "O corte deixa {stub} mm de mesa sem nervura abaixo, e a carga {name} pode atuar ali. Isso não é verificado: "
    "informe um edge_distance_mm que a afaste, ou corte a faixa junto a uma nervura.",
)
_ALL_BUT_A_POINT = Text(
    "The line load {name} is shorter than twice the depth, and may punch. Give it as point_kn, with its contact.",
    "A carga linear {name} é mais curta que o dobro da altura e pode puncionar. Informe-a como point_kn, com sua área "
    "de contato.",
)


def _point_loads(stage: SpanStage) -> _Loads:
    return [(a, a.declared) for a in stage.actions if isinstance(a.declared, Load) and a.declared.point_kn]


def _overlapping(loads: _Loads, load: Load, length: Callable[[Load], float]) -> _Loads:
    """The `loads` whose own `length` of the slab meets this one's, which is among them."""
    return [
        (action, other)
        for action, other in loads
        if 1000 * abs((other.at_m or 0) - (load.at_m or 0)) <= (length(load) + length(other)) / 2
    ]


def _design_force(action: Action) -> Term:
    """At its full value, whichever load leads."""
    return given(f"γ_{action.subscript}", action.gamma) * given(f"F_{action.subscript}", action.loading.total, KN)


def _in_each_case(stage: SpanStage, action: Action) -> Term:
    shares = np.array([case.share(action, Combination.NORMAL) for case in stage.load_cases])[:, None, None, None]
    force = _design_force(action)
    return force if shares.min() == 1 else given(f"ψ_{action.subscript}", shares) * force


@rule(
    "nbr14861.shear_key",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Shear in the keys", "Força cortante nas chavetas"),
    evidence=DINIZ_2019.at("section 6.6.1, eq. 124 and 125"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "A chaveta deve resistir a 40% da carga de uma laje interna ou a 80% da carga de uma laje de borda.\n\n"
        "Solicitação e resistência são tomadas por metro de junta, ao passo que Diniz compara uma força com uma força "
        "por metro. Cada carga concentrada é distribuída em seu próprio trecho de junta e somada à maior carga "
        "distribuída nesse trecho e às cargas concentradas cujos trechos alcançam o seu. A carga transversal à "
        "laje conta como concentrada em seu eixo."
    ),
)
def shear_key(service: SlabService) -> Findings:
    """A key takes 40% of an inner unit's load, or 80% of an edge unit's.

    Both sides are per metre of joint, where Diniz sets a force against a force per metre. A point load is spread over
    its own length of the joint, on top of the greatest distributed load there and of any point load whose length meets
    it. A load across the unit counts as a point load on its axis.
    """
    slab, joint = service.piece, service.piece.element.joint
    if joint is None:
        raise NotApplicable(Text("No joint is declared.", "Não há chaveta declarada."))
    key, topping = given("h_ch", joint.height_mm, MM), given("h_t", slab.total_height - slab.region.height, MM)
    flanges = given("Σh_f", slab.unit.bottom_flange + slab.unit.top_flange + topping.value, MM)
    cast = given("f_ctd,ch", slab.other_concrete(joint.fck_mpa).fctd.value, MPA) * key
    if slab.topping:
        cast = cast + given("f_ctd,t", slab.topping_concrete.fctd.value, MPA) * topping
    resistance = step("v_Rd", least(0.25 * slab.concrete.fctd * flanges, 0.15 * cast), KN_PER_M)

    x, share = service.stations.x, given("k", 0.4 if joint.position == "inner" else 0.8)
    # Where a load starts or ends, each side is taken alone.
    ends = {at for action in service.actions for patch in action.loading.patches for at in patch[:2]}
    edges = list(ends - {0, slab.length})
    beside = [x - 1e-6, x + 1e-6] if edges else [x]
    sides = ({action: action.loading.intensity(at)[None] for action in service.actions} for at in beside)
    spreads = [step("q_d", service.combine(Combination.NORMAL, side, "w", KN_PER_M), KN_PER_M) for side in sides]
    for spread in spreads:
        yield at_most(step("v_Sd", share * spread, KN_PER_M), resistance, over=service.grid)

    def length(load: Load) -> Term:
        to_the_key = slab.load_width / 2 if load.across_kn_m else load.edge_distance_mm or 0.0
        return given("a", load.contact_length_mm or 0.0, MM) + key + topping + 2 * given("a_s", to_the_key, MM)

    loads = [(a, a.declared) for a in service.actions if isinstance(a.declared, Load) and a.loading.points]
    for action, load in loads:
        near = _overlapping(loads, load, lambda other: float(length(other).value))
        forces = [_in_each_case(service, a) / length(by) for a, by in near]
        at, reach = action.loading.points[0][0], float(length(load).value) / 2
        for side, spread in zip(beside, spreads, strict=True):
            here = (x == at) | ((np.abs(side - at) < reach) & np.isin(x, edges))
            acting = step("v_Sd", share * sum(forces, spread), KN_PER_M)
            yield at_most(acting, resistance, Text(load.name, load.name), over=service.grid, where=here)


@rule(
    "nbr14861.punching",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Punching", "Punção"),
    evidence=DINIZ_2019.at("eq. 126 and 127"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "A carga concentrada de cálculo não deve passar de bef·h·fctd·(1 + 0,3 α σcp/fctd).\n\n"
        "Não se teve acesso à figura que define bef. Adota-se a soma das espessuras das nervuras em que a carga "
        "necessariamente se apoia, qualquer que seja sua posição, após espraiar-se a 45° na capa, com o mínimo de uma "
        "nervura. Na nervura externa de "
        "um bordo livre, a resistência é reduzida à metade, pois não há armadura transversal descrita. A carga mais "
        "estreita que meio alvéolo é verificada também na mesa sobre ele. Como não se conhece a posição das cargas na "
        "largura da laje, somam-se as que se encontram ao longo do vão quando espraiadas a 45° na altura. A carga "
        "aplicada antes da capa é verificada também na laje sem capa."
    ),
)
@on_young_concrete_too
def punching(service: SlabService) -> Findings:
    """A point load is at most bef·h·fctd·(1 + 0.3 α σcp/fctd).

    The figure that defines bef was not available. It is taken as the webs that the load must stand on wherever it is
    put, after spreading at 45° through any topping, and at least one. On the outer web of a free edge the resistance
    is halved, as no cross steel is described. A load narrower than half a core is also checked on the flange over it.
    Loads act together if they meet along the span when spread at 45° through the depth, since their places across the
    unit are not known. A load that arrives before the topping is also checked on the bare unit.
    """
    yield NotApplicable(Text("There is no point load.", "Não há carga concentrada."))
    for index, load in enumerate(service.piece.loads):
        end = service.piece.element.length_m if load.to_m is None else load.to_m
        if load.line_kn_m and 1000 * (end - (load.from_m or 0)) < 2 * service.piece.total_height:
            yield MissingData(f"loads/{index}/point_kn", reason=_ALL_BUT_A_POINT.format(name=load.name))
    wet = service.piece.wet_topping if service.age is None else ()
    for stage in filter(_point_loads, (service, *wet)):
        yield from _punching_in(stage, service.piece)


def _punching_in(stage: SpanStage, slab: SlabAnalysis) -> Findings:
    unit, fctd, height = slab.unit, stage.concrete.fctd, slab.shear(stage).height
    topping, named = height - slab.region.height, _NAMED if isinstance(stage, SlabService) else _BEFORE_THE_TOPPING
    gain = 1 + 0.3 * slab.shear(stage).precompression / fctd
    for action, load in _point_loads(stage):
        if load.contact_width_mm is None:
            yield MissingData(f"loads/{(slab.element.loads or ()).index(load)}/contact_width_mm")
            continue
        if (load.edge_distance_mm or 0) < (stub := unit.cut - unit.width):
            field = f"loads/{(slab.element.loads or ()).index(load)}/edge_distance_mm"
            yield MissingData(field, reason=_ON_THE_STUB.format(name=load.name, stub=round(stub, 1)))
        count = min(max(int((load.contact_width_mm + 2 * topping) // unit.pitch), 1), len(unit.webs))
        thinnest = sum(sorted(web.thickness for web in unit.webs)[:count])
        paths = [(given("b_ef", thinnest, MM) * given("h", height, MM), Text("webs", "nervuras"))]
        free_edge = slab.element.joint is None or slab.element.joint.position == "edge"
        past_half_a_core = (load.edge_distance_mm or 0) - unit.shape.cores.width_mm / 2
        sides = (unit.webs[0].thickness, 0.0), (unit.webs[-1].thickness, stub)
        if free_edge and (outer := [web for web, flange in sides if past_half_a_core < flange + web]):
            width = given("b_ef", max(min(outer), thinnest) if count > 1 else min(outer), MM)
            paths.append((0.5 * width * given("h", height, MM), Text("free edge", "bordo livre")))
        if load.contact_width_mm < unit.shape.cores.width_mm / 2:
            over_core = given("b_ef", load.contact_width_mm, MM) * given("h_f", unit.top_flange + topping, MM)
            paths.append((over_core, Text("flange", "mesa")))
        near = _overlapping(_point_loads(stage), load, lambda other: (other.contact_length_mm or 0) + 2 * height)
        first, *others = (_design_force(a) for a, _ in near)
        force, here = step("F_Sd", sum(others, first), KN), stage.stations.x == action.loading.points[0][0]
        for area, path in paths:
            what = named.format(name=load.name, path=path)
            yield at_most(force, step("V_Rd", area * fctd * gain, KN), what, over=Grid(stage.stations.x), where=here)
