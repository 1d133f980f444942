"""Stresses and cracks under the loads with no load factor."""

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.layout import Layout
from checker.analysis.stations import Grid
from checker.engine import (
    BeamAnalysis,
    ColumnAnalysis,
    Comparison,
    Findings,
    HandlingStage,
    LoadedStage,
    MissingData,
    NotApplicable,
    PieceAnalysis,
    Quantity,
    Scope,
    Service,
    SlabAnalysis,
    Text,
    at_most,
    given,
    greatest,
    least,
    needed,
    rule,
    step,
)
from checker.mechanics.numerics import Array, Mask, some
from checker.working.units import CM2, GPA, MM, MPA, NUMBER, Unit
from rules.nbr6118.prestress_level import cracking_combination
from rules.sources import OTRENTE_2022
from rules.young import on_young_concrete_too, when_first_cracked_too

_UNCRACKED = Text("The piece has not cracked.", "A peça não fissurou.")
_NO_BARS = Text(
    "A face cracks and has no bars within a quarter of the depth to control its cracks. Give it bars, or more "
    "prestress.",
    "Uma face fissura e não tem, a até um quarto da altura, barras que controlem as fissuras. Acrescente barras ou "
    "aumente a protensão.",
)
_WIDEST_CRACK = {"I": 0.4, "II": 0.3, "III": 0.3, "IV": 0.2}


@rule(
    "nbr6118.handling_compression",
    clause="17.2.4.3.2",
    scope=Scope.HANDLING,
    title=Text("Compression while the piece is moved", "Compressão excessiva nas etapas transitórias"),
    evidence=OTRENTE_2022.at("eq. A.1"),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Na peça protendida, a compressão na seção não fissurada não deve passar de 0,7 fcj. É o limite do ato da "
        "protensão, adotado aqui conforme Otrente."
    ),
)
def handling_compression(stage: LoadedStage) -> Findings:
    """A prestressed piece stays under 0.7 fcj on the uncracked section: the limit at transfer, after Otrente."""
    if not stage.piece.is_prestressed:
        raise NotApplicable(Text("The piece is not prestressed.", "A peça não é protendida."))
    yield at_most(step("σ_c", -stage.tension, MPA), step("σ_lim", 0.7 * stage.concrete.fck, MPA), over=stage.grid)
    yield from stage.piece.unknown_faces()


def _may_crack(stage: object) -> bool:
    """In handling, NBR 14861's limits on stress take the place of these. A column's service has only design forces."""
    return isinstance(stage, Service) or (isinstance(stage, LoadedStage) and not isinstance(stage.piece, SlabAnalysis))


@rule(
    "nbr6118.crack_formation",
    clause="17.3.1",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Formation of cracks", "Formação de fissuras (ELS-F)"),
    evidence=OTRENTE_2022.at("eq. 3.14 and Table 3.1"),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=_may_crack,
    advisory=[Scope.HANDLING],
    in_portuguese=(
        "A tração em qualquer das faces não deve passar de α·fctk,inf. Em serviço, usa-se a combinação frequente no "
        "nível 2 de protensão e a rara no nível 3.\n\n"
        "No trecho de regularização de cada extremidade e no concreto jovem, só se considera a fissura aberta pelas "
        "ações."
    ),
)
@on_young_concrete_too
def crack_formation(stage: LoadedStage) -> Findings:
    """The tension on either face stays under α·fctk,inf: in service, frequently at level 2 and rarely at level 3.

    Within the dispersion length of an end, and on young concrete, only a crack that the loads open is counted.
    """
    if isinstance(stage, Service):
        combination = cracking_combination(stage)
        tension, grid = stage.tension_in(combination), stage.grid_of(combination)
        loaded = stage.loaded_faces(combination)
        where = stage.dispersed | (loaded & (tension.value > stage.flexural_strength.value))
        if stage.is_early and not some(where := where & loaded):
            return
    else:
        tension, grid, where = stage.tension, stage.grid, stage.dispersed
    yield at_most(step("σ_t", tension, MPA), stage.flexural_strength, over=grid, where=where)
    yield from stage.piece.unknown_faces()


@rule(
    "nbr6118.crack_width",
    clause="17.3.3.2",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Width of cracks", "Abertura de fissuras (ELS-W)"),
    evidence=OTRENTE_2022.at("eq. 3.21 and Table 3.1"),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=lambda stage: _may_crack(stage) and isinstance(stage, HandlingStage | Service),
    advisory=[Scope.HANDLING],
    in_portuguese=(
        "A abertura de fissuras junto a cada barra, fio ou cordoalha deve respeitar a Tabela 13.4: de 0,4 a 0,2 mm, "
        "conforme a classe de agressividade, ou 0,2 mm em peça protendida.\n\n"
        "Em serviço, esse é o limite do concreto armado e da protensão parcial, verificado na combinação frequente "
        "quando a combinação rara já fissurou a peça. As barras da capa são verificadas em qualquer nível de "
        "protensão. Cabos em bainha não controlam fissuras: a face fissurada da viga pós-tracionada precisa de barras "
        "a até um quarto da altura."
    ),
)
@when_first_cracked_too
def crack_width(stage: HandlingStage | Service) -> Findings:
    """The crack at any bar or strand is within Table 13.4: 0.4 to 0.2 mm by exposure, or 0.2 if prestressed.

    In service it is the limit of reinforced concrete and of partial prestress, in the frequent combination, once the
    rare one has opened cracks. The bars of a topping are checked at any level. Tendons in ducts control no crack, so a
    post-tensioned face that cracks needs bars within a quarter of the depth.
    """
    if isinstance(stage, Service):
        yield from _in_service(stage)
    elif stage.cracking.has_cracked:
        yield _crack_width(stage, stage.piece.layout, stage.cracking.crack_stress, stage.grid, stage.is_stressed)
    else:
        yield NotApplicable(_UNCRACKED)


def _in_service(service: Service) -> Findings:
    piece, grid = service.piece, service.grid_of(Combination.FREQUENT)
    if service.later_bars and service.span.may_hog:
        topping, points = Layout(piece.topping_region, piece.topping_bars), slice(len(piece.layout.diameters), None)
        yield _crack_width(service, topping, service.crack_stress_in(points), grid, prestressed=False)
    if service.level > 1:
        raise NotApplicable(
            Text("At this level of prestress no crack may form.", "Neste nível de protensão não se admitem fissuras.")
        )
    cracked = (service.tension.value > service.flexural_strength.value).any(axis=(1, 2, 3))
    yield from piece.unknown_faces()
    if not cracked.any():
        raise NotApplicable(_UNCRACKED)
    if piece.is_post_tensioned:
        for face, is_cracked in zip((0.0, piece.height), cracked.any(axis=1), strict=True):
            if is_cracked and not any(abs(bars.y - face) <= piece.height / 4 for bars in piece.bars):
                raise MissingData("bars", reason=_NO_BARS)
    stress = service.crack_stress_in(slice(len(piece.layout.diameters)))
    yield _crack_width(service, piece.layout, stress, grid, piece.is_prestressed, cracked.any(axis=0))


def _crack_width(
    stage: LoadedStage, layout: Layout, stress: Quantity, grid: Grid, prestressed: bool, where: Mask | None = None
) -> Comparison:
    piece, concrete = stage.piece, stage.concrete
    by_point = -1, *(1,) * (stress.value.ndim - 1)
    envelopes = layout.envelopes
    if layout is not piece.layout and isinstance(stage, Service):
        concrete = stage.topping_concrete
    elif piece.is_post_tensioned:
        where = (layout.section.layer < len(piece.bars)).reshape(by_point) & (True if where is None else where)
        of_bars = Layout(piece.region, piece.bars).envelopes  # A duct takes none of their concrete.
        envelopes = np.concatenate([of_bars, envelopes[len(of_bars) :]])

    def each(symbol: str, values: Array, unit: Unit = NUMBER) -> Quantity:
        return given(symbol, values.reshape(by_point), unit)

    ratio = step("ρ_r", each("A_si", layout.section.area, CM2) / each("A_cri", envelopes, CM2))
    bond = each("η_1", layout.each([steel.bond for steel in layout.layers]))
    modulus = each("E_si", layout.each([steel.modulus for steel in layout.layers]), GPA)
    spread = greatest(least(3 * stress / concrete.fctm, 4 / ratio + 45), 0)
    width = step("w_k", each("φ", layout.diameters, MM) / (12.5 * bond) * stress / modulus * spread, MM)
    widest = 0.2 if prestressed else _WIDEST_CRACK[needed(piece.element.exposure_class, "exposure_class")]
    what = None if layout is piece.layout else Text("Topping", "Capa")
    return at_most(width, given("w_k,lim", widest, MM), what, over=grid, where=where)
