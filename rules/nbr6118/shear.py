"""Shear and torsion at the ultimate limit state."""

import numpy as np

from checker.analysis.span_stages import SpanStage
from checker.analysis.stations import Grid
from checker.analysis.torsion import Torsion
from checker.engine import (
    BeamAnalysis,
    ColumnAnalysis,
    ColumnInService,
    Findings,
    LoadedStage,
    NotApplicable,
    Quantity,
    Scope,
    Service,
    Text,
    at_least,
    at_most,
    given,
    least,
    rule,
    step,
)
from checker.mechanics.numerics import some
from checker.working.units import CM2_PER_M, KN, MM, MPA
from rules.sources import OPEN6118
from rules.young import just_stressed_too, on_young_concrete_too


def _clause(stage: LoadedStage | ColumnInService) -> str | None:
    return None if stage.piece.strut_angle is None else "17.4.2.3"


@rule(
    "nbr6118.shear_strut",
    clause="17.4.2.2",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Shear: crushing of the struts", "Força cortante: compressão diagonal"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "A força cortante de cálculo não deve passar de 0,27 αv2 fcd bw d, no modelo I, ou desse valor vezes sen 2θ, "
        "no modelo II.\n\n"
        "A inclinação dos cabos entra com o pior γp. Das bainhas de um mesmo nível, desconta-se de bw metade de cada "
        "uma injetada cujo diâmetro supere bw/8, e todas as vazias se, somadas, o superarem. Esse desconto é a favor "
        "da segurança, e nenhuma fonte consultada o confirma."
    ),
)
@on_young_concrete_too
@just_stressed_too
def shear_strut(stage: LoadedStage | ColumnInService) -> Findings:
    """The shear is at most 0.27 αv2 fcd bw d in model I, and that times sin 2θ in model II.

    The slope of tendons counts with the worse γp. Of the ducts at one level, half of each grouted one thicker than
    bw/8 comes off bw, and all the empty ones if together they are. That errs on the safe side, and no source at hand
    confirms it.
    """
    shear = stage.shear
    yield at_most(shear.acting, shear.strut_resistance, over=shear.grid, clause=_clause(stage))
    yield from _unseen(stage)


@rule(
    "nbr6118.shear_tie",
    clause="17.4.2.2",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Shear: concrete and stirrups", "Força cortante: tração diagonal"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "A força cortante de cálculo não deve passar de Vc + Vsw, no modelo I ou no II. A compressão e a protensão "
        "aumentam Vc em até duas vezes.\n\n"
        "Na viga sobre apoios diretos, despreza-se a carga distribuída a menos de d/2 da face. Não há essa redução no "
        "içamento nem na viga com abas, em que a carga fica suspensa, e não se reduzem as cargas concentradas."
    ),
)
@on_young_concrete_too
@just_stressed_too
def shear_tie(stage: LoadedStage | ColumnInService) -> Findings:
    """The shear is at most Vc + Vsw, by model I or II. Compression and prestress raise Vc, up to twice.

    On a beam's bearings, the distributed load within d/2 of the face is left out. It is not in a lift, or on a beam
    with a ledge, where the load hangs; and point loads are never reduced.
    """
    shear = stage.shear
    resistance = step("V_Rd3", shear.concrete_share + shear.steel_share, KN)
    yield at_most(shear.acting_on_stirrups, resistance, over=shear.grid, clause=_clause(stage))
    yield from _unseen(stage)
    if isinstance(stage, Service):
        yield from stage.span.unseen_changes(shear.acting_on_stirrups.value, resistance.value)


def _unseen(stage: LoadedStage | ColumnInService) -> Findings:
    if isinstance(stage, Service):
        yield from stage.span.unseen_points()
        yield from stage.span.unseen_sides()


def widest_spacing(stage: LoadedStage | ColumnInService) -> Quantity:
    shear = stage.shear
    high = shear.acting.value > 0.67 * shear.strut_resistance.value
    share, cap = given("k", np.where(high, 0.3, 0.6)), given("s_0", np.where(high, 200.0, 300.0), MM)
    return step("s_max", least(share * shear.depth, cap), MM)


@rule(
    "nbr6118.shear_spacing",
    clause="18.3.3.2",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Spacing of stirrups that carry shear", "Espaçamento dos estribos que resistem à força cortante"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Onde a força cortante exige estribos, o espaçamento não deve passar de 0,6 d nem de 300 mm; acima de 0,67 "
        "VRd2, os limites são 0,3 d e 200 mm."
    ),
)
def shear_spacing(stage: LoadedStage | ColumnInService) -> Findings:
    """Where the shear needs stirrups, they are at most 0.6 d and 300 mm apart; above 0.67 VRd2, 0.3 d and 200 mm."""
    shear = stage.shear
    relied_on = shear.acting_on_stirrups.value > shear.concrete_share.value
    if not some(relied_on):
        raise NotApplicable(
            Text("The concrete alone carries the shear.", "O concreto resiste sozinho à força cortante.")
        )
    yield at_most(shear.spacing, widest_spacing(stage), over=shear.grid, where=relied_on)


@rule(
    "nbr6118.torsion",
    clause="17.5.1",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Torsion with shear", "Torção com força cortante"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    each_stage=True,
    when=lambda stage: isinstance(stage, SpanStage),
    in_portuguese=(
        "Nas bielas, VSd/VRd2 + TSd/TRd2 não deve passar de 1. Os estribos fechados resistem à torção com o que lhes "
        "sobra da força cortante, e a armadura longitudinal de cada metade da seção, com o que lhe sobra da flexão.\n\n"
        "A armadura longitudinal deve atingir 0,2 fctm/fywk da parede, com no máximo 350 mm entre níveis e uma barra "
        "em cada vértice, por dentro do estribo, sem isolamento e, desde 2026, não mais fina que ele. O retângulo da "
        "alma resiste a toda a torção, e os dois apoios impedem a rotação."
    ),
)
@on_young_concrete_too
def torsion(stage: SpanStage) -> Findings:
    """In the struts, VSd/VRd2 + TSd/TRd2 is at most 1. The closed stirrups resist the torque with what the shear
    leaves of them, and the longitudinal steel of each half with what the bending leaves.

    That steel reaches 0.2 fctm/fywk of the wall, with its levels at most 350 mm apart and a bar in each corner:
    inside the stirrups, with no sleeve and, since 2026, no thinner than they are. The web's rectangle carries all the
    torque, and both supports hold the beam against twisting.
    """
    assert isinstance(stage.piece, BeamAnalysis)
    twist, shear, along = Torsion(stage, stage.piece), stage.shear, Grid(stage.stations.x)
    struts = step("η", shear.acting / shear.strut_resistance + twist.acting / twist.strut_resistance)
    what = Text("Struts", "Bielas")
    yield at_most(struts, given("η_lim", 1), what, over=stage.grid, where=twist.twisted, clause="17.7.2.2")
    yield at_most(
        twist.acting, twist.stirrup_resistance, Text("Stirrups", "Estribos"), over=stage.grid, where=twist.twisted
    )
    what = Text("Longitudinal steel", "Armadura longitudinal")
    pulled = twist.twisted.any(axis=(0, 1, 2)) & twist.caged
    yield at_most(twist.envelope, twist.chord_resistance, what, over=along, where=pulled)
    least_steel = step("(A_sl/u_e)_min", 0.2 * stage.concrete.fctm / given("f_ywk", 500, MPA) * twist.wall, CM2_PER_M)
    details = (
        at_least(
            twist.longitudinal_steel, least_steel, Text("Least longitudinal steel", "Armadura longitudinal mínima")
        ),
        at_most(twist.widest_gap, given("s_max", 350, MM), Text("Between levels of bars", "Entre níveis de barras")),
        at_least(
            twist.held_corners, given("n_min", 4), Text("Corners with a bar", "Vértices com barra"), clause="18.3.4"
        ),
    )
    # Where they are met they would only hide how near the torque is to the resistance.
    yield from (detail for detail in details if not detail.met)
