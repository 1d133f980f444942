"""Stressing the strands, and the section just after their release."""

from statistics import fmean

import numpy as np

from checker.analysis.posttension import PostTension
from checker.analysis.stations import Grid
from checker.engine import (
    BeamAnalysis,
    ColumnAnalysis,
    Comparison,
    Findings,
    NotApplicable,
    PieceAnalysis,
    Quantity,
    Release,
    Scope,
    Text,
    at_least,
    at_most,
    given,
    least,
    magnitude,
    rule,
    solved,
    step,
)
from checker.mechanics.numerics import some
from checker.working.units import CM2, KN, KNM, MM, MPA, PERCENT, M
from rules.sources import ALMEIDA_2003, DINIZ_2019, OPEN6118, OTRENTE_2022

_ULTIMATE = Text("The ultimate limit state is checked instead.", "Verifica-se o estado-limite último.")
_SEATED = Text("the greatest after friction and the set", "a maior após o atrito e a acomodação")
_PULLED = Text(
    "area of the diagram of stress after friction, over Ep", "área do diagrama de tensões após o atrito, sobre Ep"
)

_PRETENSIONED, _BONDED, _UNBONDED = (0.77, 0.85, 0.90), (0.74, 0.82, 0.87), (0.80, 0.88, 0.87)
"""The shares of fptk, of fpyk in low-relaxation steel, and of fpyk in the rest."""


def _strand_limit(piece: PieceAnalysis, shares: list[tuple[float, float, float]]) -> Quantity:
    """By layer. The limit on the yield strength was dropped in 2023."""
    layers, by_layer = piece.prestressing.layers, piece.prestressing.by_layer
    of_rupture, of_low, of_normal = np.array(shares).T[:, :, None]
    limit = given("k_t", of_rupture) * given("f_ptk", by_layer([layer.fptk for layer in layers]), MPA)
    if piece.edition == "2014":
        of_yield = given("k_y", np.where(by_layer([layer.low_relaxation for layer in layers]), of_low, of_normal))
        limit = least(limit, of_yield * given("f_pyk", by_layer([layer.fyk for layer in layers]), MPA))
    return step("σ_lim", limit, MPA)


def _is_simplified(release: Release) -> bool:
    piece = release.piece
    return not isinstance(piece, BeamAnalysis) or piece.element.options.transfer_check == "simplified"


def _on_stresses(release: Release) -> Findings:
    if not _is_simplified(release):
        raise NotApplicable(_ULTIMATE)
    yield from release.piece.unknown_faces()


@rule(
    "nbr6118.jacking_stress",
    clause="9.6.1.2.1",
    scope=Scope.PRESTRESS,
    title=Text("Stress at the jack", "Tensão na saída do macaco"),
    evidence=(OTRENTE_2022.at("eq. A.13"), DINIZ_2019.at("eq. 4 and 5"), OPEN6118.at("2023 and 2026")),
    applies_to=PieceAnalysis,
    each_stage=True,
    in_portuguese=(
        "Na pré-tração, a tensão na saída do macaco é limitada a 0,77 fptk; na edição de 2014, também a 0,85 fpyk (RB) "
        "ou 0,90 fpyk (RN). Na pós-tração aderente, a 0,74 fptk, com 0,82 e 0,87 fpyk; na não aderente, a 0,80 fptk, "
        "com 0,88 e 0,87 fpyk.\n\n"
        "Um dos programas consultados usa 0,74 fptk para a pré-tração na edição de 2023. Adota-se 0,77, que tem mais "
        "respaldo nas fontes."
    ),
)
def jacking_stress(release: Release) -> Findings:
    """Pretensioning goes up to 0.77 fptk; in 2014, also to 0.85 fpyk (RB) or 0.90 fpyk (RN). Bonded tendons go to
    0.74 fptk, with 0.82 and 0.87 fpyk; unbonded ones to 0.80 fptk, with 0.88 and 0.87 fpyk.

    One program reads 0.74 fptk for pretensioning in 2023. The better supported 0.77 is taken.
    """
    prestressing, shares = release.piece.prestressing, [_PRETENSIONED]
    if isinstance(prestressing, PostTension):
        shares = [_BONDED if group.declared.bonded else _UNBONDED for group in prestressing.groups]
    yield at_most(prestressing.jacking, _strand_limit(release.piece, shares))


@rule(
    "nbr6118.stress_after_transfer",
    clause="9.6.1.2.2",
    scope=Scope.PRESTRESS,
    title=Text("Strand stress after transfer", "Tensão na armadura ativa após a transferência"),
    evidence=OPEN6118,
    applies_to=PieceAnalysis,
    each_stage=True,
    in_portuguese=(
        "A tensão que resta na armadura ativa após a liberação é limitada a 0,74 fptk; na edição de 2014, também a "
        "0,82 fpyk (RB) ou 0,87 fpyk (RN)."
    ),
)
def stress_after_transfer(release: Release) -> Findings:
    """What is left after release is at most 0.74 fptk; in 2014, also 0.82 fpyk (RB) or 0.87 fpyk (RN)."""
    prestressing, limit = release.piece.prestressing, _strand_limit(release.piece, [_BONDED])
    if isinstance(prestressing, PostTension):
        # The last tendon to be pulled loses nothing by shortening.
        peaks = prestressing.by_layer([stress.peak_after_set for stress in prestressing.stressed])
        yield at_most(solved("σ_p0", peaks, MPA, _SEATED), limit)
    else:
        yield at_most(release.stress_after_transfer, limit, over=release.grid, where=release.dispersed)


@rule(
    "nbr6118.transfer_compression",
    clause="17.2.4.3.2",
    scope=Scope.PRESTRESS,
    title=Text("Compression at transfer", "Compressão no ato da protensão"),
    evidence=(OTRENTE_2022.at("eq. 3.7"), OPEN6118.at("2023 and 2026")),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Com γp = 1,1, a compressão não deve passar de 0,7 fcj. A partir da edição de 2023, essa fração diminui para "
        "fcj acima de 50 MPa."
    ),
)
def transfer_compression(release: Release) -> Findings:
    """With γp = 1.1, the compression is at most 0.7 fcj. From 2023 that share falls above 50 MPa."""
    yield from _on_stresses(release)
    fcj = release.concrete.fck
    reduced = release.piece.edition != "2014" and fcj.value > 50
    limit = step("σ_lim", 0.7 * (1 - (fcj - 50) / 200) * fcj if reduced else 0.7 * fcj, MPA)
    for state in release.states:
        yield at_most(step("σ_c", -state.tension, MPA), limit, over=release.grid, where=release.dispersed)


@rule(
    "nbr6118.transfer_tension",
    clause="17.2.4.3.2",
    scope=Scope.PRESTRESS,
    title=Text("Tension at transfer", "Tração no ato da protensão"),
    evidence=OTRENTE_2022.at("eq. 3.7"),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese="Com γp = 1,1, a tração não deve passar de 1,2 fctm, com o fctm da idade da liberação.",
)
def transfer_tension(release: Release) -> Findings:
    """With γp = 1.1, the tension is at most 1.2 fctm at the age of release."""
    yield from _on_stresses(release)
    limit = step("σ_lim", 1.2 * release.concrete.fctm, MPA)
    for state in release.states:
        yield at_most(step("σ_t", state.tension, MPA), limit, over=release.grid, where=release.dispersed)


@rule(
    "nbr6118.transfer_tension_steel",
    clause="17.2.4.3.2",
    scope=Scope.PRESTRESS,
    title=Text("Steel for the tension at transfer", "Armadura para a tração no ato da protensão"),
    evidence=OTRENTE_2022.at("eq. 3.11 to 3.13"),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Havendo tração, sua resultante deve ser resistida por armadura, com acréscimo de tensão de no máximo 250 MPa "
        "nas barras nervuradas e de 150 MPa nos demais aços.\n\n"
        "Conta a armadura aderente situada na zona tracionada ou a até um quarto da altura da fibra mais tracionada, "
        "que a fissura alcançaria. Armaduras vizinhas se deformam juntas; por isso, ou se contam só as barras "
        "nervuradas, ou se contam todas as armaduras com 150 MPa."
    ),
)
def transfer_tension_steel(release: Release) -> Findings:
    """Steel takes the resultant of any tension, gaining at most 250 MPa in ribbed bars and 150 MPa in other steel.

    Steel counts if it is bonded, and lies in the tension zone or within a quarter of the depth of the most stretched
    fibre, which a crack would reach. Steel that lies together strains together, so either the ribbed bars count alone,
    or all count at 150 MPa.
    """
    yield from _on_stresses(release)
    yield NotApplicable(Text("No section has tension at release.", "Nenhuma seção tem tração na liberação."))
    yield from (
        _tension_steel(state) for state in release.states if some(state.dispersed & (state.tension.value > 1e-9))
    )


def _tension_steel(release: Release) -> Comparison:
    piece, zone = release.piece, release.tension_zone
    is_ribbed = piece.layout.each([bars.declared.grade == "CA-50" for bars in piece.bars] + [0] * len(piece.strands))
    ribbed, every = (release.section.area * is_ribbed).dot(zone.steel), release.section.area.dot(zone.steel)
    alone = 250 * ribbed >= 150 * every
    required = step("A_s,req", zone.force / given("Δσ", np.where(alone, 250.0, 150.0), MPA), CM2)
    return at_least(
        given("A_s", np.where(alone, ribbed, every), CM2), required, over=Grid(zone.x), where=zone.stretched
    )


@rule(
    "nbr6118.transfer_ultimate",
    clause="17.2.4.3.1",
    scope=Scope.PRESTRESS,
    title=Text("Ultimate limit state at transfer", "Estado-limite último no ato da protensão"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    each_stage=True,
    when=lambda release: not _is_simplified(release),
    in_portuguese=(
        "Por opção, no lugar dos limites de tensão: a seção resiste à protensão e ao peso próprio com fcj, γc = 1,2, "
        "γs = 1,15, γp = 1,0 (pré-tração) ou 1,1 (pós-tração) e γf = 1,0, ou 0,9 quando o peso é favorável.\n\n"
        "Os cabos ainda não injetados mantêm a força constante. O momento da protensão é somado aos dois lados, para "
        "que a utilização faça sentido."
    ),
)
def transfer_ultimate(release: Release) -> Findings:
    """By option, in place of the limits on stress: the section resists its prestress and its weight with fcj,
    γc = 1.2, γs = 1.15, γp = 1.0 (pretensioned) or 1.1 (post-tensioned), and γf = 1.0, or 0.9 where the weight helps.

    Tendons are not yet grouted, and keep their force. The moment of the prestress is added to both sides, so that the
    utilization has a meaning.
    """
    for state in release.states:
        yield from _at_the_ultimate(state)


def _at_the_ultimate(release: Release) -> Findings:
    state = release.ultimate
    squash = step("N_Rd", state.concrete.design_peak * state.gross.area, KN)
    yield at_most(state.design_force, squash, Text("Axial force", "Força normal"), over=state.grid)
    acting = step("M_Sd,tot", state.design_moment + state.prestress_moment, KNM)
    resisting = step("M_Rd,tot", state.resisting_moment + state.prestress_moment, KNM)
    if (bent := (acting.value > 0) & release.dispersed).any():
        yield at_most(acting, resisting, over=state.grid_by_sense, where=bent)


@rule(
    "nbr6118.elongation",
    clause=None,
    scope=Scope.PRESTRESS,
    title=Text("Measured elongation", "Alongamento medido"),
    evidence=ALMEIDA_2003.at("section 2.3"),
    applies_to=PieceAnalysis,
    each_stage=True,
    advisory=True,
    in_portuguese="O alongamento medido que difere mais de 5% do teórico deve ser levado ao projetista.",
)
def elongation(release: Release) -> Findings:
    """An elongation more than 5% from the theoretical one goes back to the designer."""
    prestressing = release.piece.prestressing
    for index, layer in enumerate(prestressing.layers):
        if layer.declared.measured_elongation_mm is None:
            yield NotApplicable(Text("No elongation was measured.", "Não há alongamento medido."))
            continue
        if isinstance(prestressing, PostTension):
            expected = solved("Δl", fmean(jack.elongation for jack in prestressing.stressed[index].jacks), MM, _PULLED)
        else:
            strain = given("σ_pi", layer.declared.jacking_stress_mpa, MPA) / given("E_p", layer.modulus, MPA)
            expected = step("Δl", strain * given("L_p", 1000 * release.piece.pretension.bed.bed_length_m, M), MM)
        measured = given("Δl_med", layer.declared.measured_elongation_mm, MM)
        yield at_most(step("δ", magnitude(measured - expected) / expected, PERCENT), given("δ_max", 0.05, PERCENT))
