"""Floors: their topping, and how their precast units deflect."""

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.interface import Stretch, stretches, ties_over
from checker.analysis.spanning import SpanningAnalysis
from checker.analysis.stations import Grid
from checker.analysis.truss import design_stress
from checker.engine import (
    BeamAnalysis,
    Findings,
    NotApplicable,
    Quantity,
    Scope,
    Service,
    SlabAnalysis,
    Text,
    at_least,
    at_most,
    given,
    greatest,
    least,
    needed,
    rule,
    step,
)
from checker.working.units import CM2_PER_M, KN, KNM, MM, MPA
from rules.nbr6118.deformation import within_span_over
from rules.sources import ND_ENGENHARIA
from rules.young import on_young_concrete_too

_NO_TOPPING = Text("There is no structural topping.", "Não há capa estrutural.")
_SMOOTH = Text(
    "No resistance is given for a smooth interface: roughen it, or make the topping non-structural",
    "Não há resistência prevista para interface lisa: torne-a rugosa ou declare a capa não estrutural",
)


@rule(
    "nbr9062.topping_thickness",
    clause="7.2.4.1.4.1",
    scope=Scope.DETAILING,
    title=Text("Thickness of the topping", "Espessura da capa"),
    evidence=ND_ENGENHARIA,
    applies_to=(SlabAnalysis, BeamAnalysis),
    in_portuguese=(
        "A capa estrutural deve ter espessura nominal de pelo menos 50 mm, sem nenhum ponto com menos de 30 mm."
    ),
)
def topping_thickness(piece: SpanningAnalysis) -> Findings:
    """A structural topping is nominally 50 mm thick, and nowhere under 30 mm."""
    if piece.topping is None:
        raise NotApplicable(_NO_TOPPING)
    yield at_least(given("h_t", piece.topping.thickness_mm, MM), given("h_t,min", 50, MM))
    if piece.topping.least_thickness_mm is not None:
        thinnest = given("h_t", piece.topping.least_thickness_mm, MM)
        yield at_least(thinnest, given("h_t,min", 30, MM), Text("At its thinnest", "No ponto de menor espessura"))


@rule(
    "nbr9062.interface_shear",
    clause="6.3.3",
    scope=Scope.SERVICE,
    title=Text("Shear between the unit and its topping", "Cisalhamento na interface com a capa"),
    evidence=ND_ENGENHARIA,
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    cast_in_place_too=True,
    in_portuguese=(
        "Em interface rugosa, Fmd/(av·b) não deve passar de βs·fyd·ρ + βc·fctd nem de 0,25 fcd, com o concreto menos "
        "resistente. βs vai de 0 a 0,9, e βc de 0,3 a 0,6, quando a taxa de costura ρ vai de 0,2% a 0,5%.\n\n"
        "Fmd é a força na capa, e av é a distância da seção ao ponto de momento nulo da mesma combinação, ao longo da "
        "qual se toma a média de ρ. Verificam-se os dois lados de cada pico de momento, de cada carga concentrada e "
        "de cada borda de carga que ocupe menos de meio vão; e o momento negativo, se a capa tiver barras, também "
        "em cada mudança de costura. No momento positivo, a costura mais próxima do pico não compensa a falta dela "
        "antes, além de uma altura do ponto nulo, e nenhum trecho conta com mais costura que a que o leva a 0,25 fcd. "
        "A regra vale também para a viga moldada no local, cuja capa depende da mesma junta."
    ),
)
@on_young_concrete_too
def interface_shear(service: Service) -> Findings:
    """Across a rough interface, Fmd/(av·b) is at most βs·fyd·ρ + βc·fctd, and 0.25 fcd, of the weaker concrete. As
    the ties go from ρ = 0.2% to 0.5%, βs goes from 0 to 0.9, and βc from 0.3 to 0.6.

    Fmd is the force in the topping, and av the distance from there to where the moment of the same combination is
    zero, over which ρ is the mean. Both sides are checked of each peak of the moment, each point load, and each edge
    of a load on under half the span; and hogging if the topping has bars, at each change of ties too. Under sagging,
    ties nearer the peak do not make up for a lack before them that reaches past one depth from the zero, and no part
    counts more ties than take it to 0.25 fcd. A beam cast in place is checked too, since its topping relies on the same
    joint.
    """
    piece = service.piece
    if piece.topping is None or not service.topping_acts:
        raise NotApplicable(_NO_TOPPING)
    rough, topping = needed(piece.topping.interface, "topping/interface") == "rough", service.topping_concrete
    service.span.require_whole_diagram()
    weaker, width = (
        min(topping, service.concrete, key=lambda concrete: concrete.fck.value),
        given("b", piece.contact_width, MM),
    )
    crushing = (
        topping.design_peak * given("b_t", piece.topping_width, MM) * given("h_t", piece.topping.thickness_mm, MM)
    )
    yielding = given("F_yd", sum(bars.area * bars.fyk for bars in piece.topping_bars) / piece.gamma_s.value, KN)
    yield NotApplicable(Text("The topping is nowhere compressed.", "A capa não é comprimida em nenhum ponto."))
    for sense, most in enumerate((crushing, yielding) if piece.topping_bars else (crushing,)):
        if not (found := stretches(service, sense)):
            continue
        station, moment, peak, zero = (np.array(values) for values in zip(*found, strict=True))
        lever = service.lever_arm[sense, station]
        force = step("F_md", least(given("M_Sd", moment, KNM) / given("z", lever, MM), most), KN)
        stress = step("τ_Sd", force / (given("a_v", np.abs(peak - zero), MM) * width), MPA)
        limit = _interface_resistance(service, weaker, found, sense) if rough else given("τ_Rd", 0.0, MPA)
        yield at_most(stress, limit, None if rough else _SMOOTH, over=Grid(service.stations.x[station]))


def _interface_resistance(service: Service, concrete: ConcreteState, found: list[Stretch], sense: int) -> Quantity:
    piece = service.piece
    if not piece.ties:
        return step("τ_Rd", given("β_c", 0.3) * concrete.fctd, MPA)
    fyd = given("f_ywd", min(design_stress(s, piece.gamma_s.value) for s in piece.ties), MPA)
    crushing = 0.25 * concrete.fcd
    most = crushing.value / (0.9 * fyd.value) * piece.contact_width
    steel = given("A_sw/s", np.array([ties_over(service, each, most, sagging=not sense) for each in found]), CM2_PER_M)
    ratio = step("ρ", steel / given("b", piece.contact_width, MM))
    share = step("k_ρ", least(greatest((ratio - 0.002) / 0.003, 0), 1))
    both = step("β_s", 0.9 * share) * fyd * ratio + step("β_c", 0.3 + 0.3 * share) * concrete.fctd
    return step("τ_Rd", least(both, crushing), MPA)


@rule(
    "nbr9062.deflection",
    clause="5.4.3.4",
    scope=Scope.SERVICE,
    title=Text("Deflection of the precast unit", "Deslocamentos do elemento pré-moldado"),
    evidence=ND_ENGENHARIA,
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "No elemento de piso, a contraflecha não deve passar de l/300 na fabricação nem de l/250 na montagem, e a "
        "flecha sob a capa fresca não deve passar de l/500.\n\n"
        "A flecha final é limitada a l/250 para vãos de até 15 m e a l/350 a partir de 20 m, interpolando-se o divisor "
        "entre esses vãos. Às coberturas aplicam-se os mesmos limites, a favor da segurança."
    ),
)
def deflection(service: Service) -> Findings:
    """A floor unit cambers by at most l/300 when made and l/250 when erected, and sags by l/500 under a wet topping.

    In the end it sags by at most l/250 up to 15 m, and l/350 from 20 m, with the divisor interpolated between. Roofs
    are held to the same, which is safer.
    """
    moves, span = service.deflection, service.span.length
    if service.piece.is_prestressed:
        yield from within_span_over(
            300, moves.camber_at_release, service, Text("Camber when made", "Contraflecha na fabricação")
        )
    if service.piece.is_prestressed and moves.days_as_erected:
        yield from within_span_over(
            250, moves.camber_at_erection, service, Text("Camber when erected", "Contraflecha na montagem")
        )
    if service.piece.wet_topping:
        what = Text("Bare unit under the topping", "Peça isolada sob a capa")
        yield from within_span_over(500, moves.of_bare_unit, service, what)
    final = float(np.interp(span, [15_000, 20_000], [250, 350]))
    yield from within_span_over(final, moves.final, service, Text("Final", "Flecha final"))
