"""Shear in the webs, and the filled cores that help with it."""

import numpy as np

from checker.analysis.slab_shear import SlabShear
from checker.analysis.slab_span import SlabService
from checker.engine import (
    Findings,
    LoadedStage,
    NotApplicable,
    Scope,
    SlabAnalysis,
    Text,
    at_least,
    at_most,
    given,
    greatest,
    rule,
    sqrt,
    step,
)
from checker.mechanics.numerics import Array
from checker.working.units import KN, MM, MPA, M
from rules.sources import DINIZ_2019, ND_ENGENHARIA
from rules.young import on_young_concrete_too

_EVERY_LOADED_STAGE = (Scope.HANDLING, Scope.SERVICE)
_NO_FILL = Text("No core is filled.", "Não há alvéolos preenchidos.")


def _of(stage: LoadedStage) -> SlabShear:
    assert isinstance(stage.piece, SlabAnalysis)
    return stage.piece.shear(stage)


@rule(
    "nbr14861.shear",
    clause=None,
    scope=_EVERY_LOADED_STAGE,
    title=Text("Shear", "Força cortante"),
    evidence=DINIZ_2019.at("eq. 103 to 117"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "A força cortante de cálculo não deve passar de VRd1, em que só se conta a parcela da protensão já transferida "
        "ao concreto na seção.\n\n"
        "Com a laje sobre os apoios, a verificação começa a meia altura da laje de distância da borda de cada apoio. "
        "Diniz considera ali a protensão integral, embora o α calculado por ele seja de cerca de 0,3 nessa seção."
    ),
)
@on_young_concrete_too
def shear(stage: LoadedStage) -> Findings:
    """The shear is at most VRd1, in which the prestress counts only as far as it has been transferred.

    On its bearings a slab is checked from half its depth past their edges. Diniz takes the whole prestress there,
    although his own α is then about 0.3.
    """
    for webs in _of(stage).both_ways:
        yield at_most(webs.acting, webs.resistance, over=stage.grid, where=webs.checked)


@rule(
    "nbr14861.shear_crushing",
    clause=None,
    scope=_EVERY_LOADED_STAGE,
    title=Text("Shear: crushing of the webs", "Força cortante: compressão diagonal das nervuras"),
    evidence=DINIZ_2019.at("eq. 97 to 99"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese="A força cortante de cálculo não deve passar de 0,5 ν fcd 0,9 d Σbw.",
)
@on_young_concrete_too
def shear_crushing(stage: LoadedStage) -> Findings:
    """The shear is at most 0.5 ν fcd 0.9 d Σbw."""
    concrete = stage.concrete
    efficiency = step("ν", greatest(0.7 - concrete.fck / 200, 0.5))
    for webs in _of(stage).both_ways:
        resistance = step("V_Rd2", 0.5 * efficiency * concrete.fcd * 0.9 * webs.depth * webs.width, KN)
        yield at_most(webs.acting, resistance, over=stage.grid, where=webs.strut_checked)


@rule(
    "nbr14861.web_shear_tension",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Principal tension in the webs", "Tração diagonal nas nervuras"),
    evidence=ND_ENGENHARIA.at("EN 1168"),
    applies_to=SlabAnalysis,
    each_stage=True,
    advisory=True,
    in_portuguese=(
        "A tensão principal de tração no centroide da laje pré-moldada não deve passar de fctd.\n\n"
        "Essa verificação é da EN 1168, e não se sabe se consta da edição de 2011 da NBR 14861. A capa é desprezada, a "
        "favor da segurança, assim como qualquer protensão no concreto de preenchimento dos alvéolos."
    ),
)
@on_young_concrete_too
def web_shear_tension(service: SlabService) -> Findings:
    """The principal tension at the centroid of the unit stays under fctd.

    This is EN 1168's check, which the 2011 edition is not known to have. The topping is left out, on the safe side,
    and so is any prestress in a fill.
    """
    webs, slab, fctd = _of(service), service.piece, service.concrete.fctd
    own = slab.region.properties
    lever = given("I/S", own.ixx / slab.region.moments_above(own.cy)[1], MM)
    per_depth = webs.webs * sqrt(fctd**2 + webs.precompression * fctd)
    if slab.element.filled_cores:
        per_depth = per_depth + (webs.width - webs.webs) * fctd
    yield at_most(service.design_shear, step("V_Rd,c", lever * per_depth, KN), over=service.grid, where=webs.checked)


@rule(
    "nbr14861.core_fill_length",
    clause=None,
    scope=Scope.DETAILING,
    title=Text("Length of the filled cores", "Comprimento de preenchimento dos alvéolos"),
    evidence=DINIZ_2019.at("eq. 102"),
    applies_to=SlabAnalysis,
    in_portuguese=(
        "O comprimento de preenchimento dos alvéolos deve ser de pelo menos 85 φ, mais a altura da laje, mais o trecho "
        "em que a laje sem preenchimento não resiste à força cortante."
    ),
)
def core_fill_length(slab: SlabAnalysis) -> Findings:
    """A fill reaches 85 φ, plus the depth, plus the length over which the unfilled slab fails in shear."""
    if slab.element.filled_cores is None:
        raise NotApplicable(_NO_FILL)
    webs = slab.shear(slab.service)
    excess = (slab.service.design_shear.value - webs.unfilled_resistance.value).max(axis=(0, 1, 2))
    excess, x = excess[webs.checked], webs.x[webs.checked]
    short = max(_reach(x, excess, slab.length), _reach(slab.length - x[::-1], excess[::-1], slab.length))
    transfer = step("l_pt2", 85 * given("φ", float(slab.layout.diameters.max()), MM), M)
    required = step("l_pr", transfer + given("l_V", short, M) + given("h", slab.total_height, MM), M)
    yield at_least(given("l", 1000 * slab.element.filled_cores.length_m, M), required)


def _reach(x: Array, excess: Array, length: float) -> float:
    """How far from an end, within its half of the slab, the excess is last positive."""
    short = np.flatnonzero((excess > 0) & (x <= length / 2))
    if not len(short):
        return 0.0
    last = int(short[-1])
    if last + 1 == len(x) or excess[last + 1] > 0:
        return length / 2
    return float(x[last] + (x[last + 1] - x[last]) * excess[last] / (excess[last] - excess[last + 1]))


@rule(
    "nbr14861.core_fill_strength",
    clause=None,
    scope=Scope.DETAILING,
    title=Text("Strength of the fill", "Resistência do concreto de preenchimento"),
    evidence=DINIZ_2019.at("section 6.14.3"),
    applies_to=SlabAnalysis,
    when=lambda slab: slab.element.filled_cores is not None,
    advisory=True,
    in_portuguese=(
        "O concreto de preenchimento deve ter pelo menos a resistência do concreto da laje. A regra apenas alerta, "
        "pois a fórmula da força cortante já leva em conta um módulo de elasticidade menor."
    ),
)
def core_fill_strength(slab: SlabAnalysis) -> Findings:
    """The fill is as strong as the unit. This only advises, since the shear formula allows for a lower modulus."""
    assert slab.element.filled_cores is not None
    yield at_least(given("f_ck,alv", slab.element.filled_cores.fck_mpa, MPA), slab.concrete.fck)
