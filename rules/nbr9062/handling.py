"""Lifting, storing and carrying a piece."""

import numpy as np

from checker.analysis.stations import Grid
from checker.engine import (
    BeamAnalysis,
    ColumnAnalysis,
    Findings,
    HandlingStage,
    LoadedStage,
    NotApplicable,
    PieceAnalysis,
    Scope,
    Service,
    Text,
    at_least,
    at_most,
    given,
    needed,
    rule,
    step,
)
from checker.model.text import joined
from checker.working.units import KN, MM, MPA, M
from rules.sources import METALICA, ND_ENGENHARIA, OTRENTE_2022

_SLENDERNESS = (
    (1, "λ_1", given("λ_1,lim", 50), Text("L/bf", "L/bf")),
    (2, "λ_2", given("λ_2,lim", 500), Text("L·h/bf²", "L·h/bf²")),
)
"""The power of the width in each ratio, its symbol, its limit and its name."""


def is_moved(stage: LoadedStage) -> bool:
    """Under its wet topping a piece is already on its bearings."""
    return isinstance(stage, HandlingStage)


@rule(
    "nbr9062.dynamic_factor",
    clause="5.3.2.2",
    scope=Scope.HANDLING,
    title=Text("Dynamic factor", "Coeficiente de amplificação dinâmica"),
    evidence=OTRENTE_2022.at("eq. 4.1"),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=is_moved,
    in_portuguese=(
        "O coeficiente βa deve ser de pelo menos 1,3, ou de 1,4 em circunstâncias desfavoráveis. Para a peça em "
        "repouso no armazenamento, admite-se 1,0.\n\n"
        "Não se concede o coeficiente menor que o item permite para peças acima de 300 kN, pois o mesmo item fixa 1,3 "
        "para os pilares."
    ),
)
def dynamic_factor(stage: HandlingStage) -> Findings:
    """βa is at least 1.3, or 1.4 in adverse circumstances. A piece at rest in storage may take 1.0.

    The lower factor that the clause allows above 300 kN is not granted, since it also fixes 1.3 for columns.
    """
    required = 1.0 if stage.declared.kind == "storage" else stage.usual_dynamic_factor
    yield at_least(given("β_a", stage.dynamic_factor), given("β_a,min", required))


@rule(
    "nbr9062.lifting_steel_stress",
    clause="5.3.2",
    scope=Scope.HANDLING,
    title=Text("Steel stress in a transient stage", "Tensão na armadura nas etapas transitórias"),
    evidence=OTRENTE_2022.at("eq. 4.4"),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    each_stage=True,
    when=is_moved,
    in_portuguese=(
        "Nas etapas transitórias, a tensão nas barras não deve passar de metade da resistência ao escoamento. O item "
        "trata dos pilares; as vigas recebem o mesmo limite, a favor da segurança.\n\n"
        "A seção é sempre considerada fissurada, pois pode ter fissurado em uma etapa anterior. Nos fios e cordoalhas "
        "sem barras do mesmo lado da seção, admite-se um acréscimo de tensão de 250 MPa, o mesmo que caberia ao CA-50."
    ),
)
def lifting_steel_stress(stage: HandlingStage) -> Findings:
    """The bars stay under half their yield strength in every transient stage. The clause names columns, and beams are
    held to the same, which is safer.

    The section is always taken as cracked, since an earlier stage may have cracked it. Strands with no bars on their
    side of the section may gain 250 MPa, which is what CA-50 would.
    """
    cracking, stress = stage.cracking, stage.cracking.steel_stress
    for fyk, bars in cracking.bars_by_grade:
        yield at_most(stress(bars), step("σ_lim", 0.5 * given("f_yk", fyk, MPA), MPA), over=stage.grid)
    if alone := cracking.lone_strands:
        what = Text("Gain in strands with no bars beside them", "Acréscimo nos cabos sem barras do mesmo lado")
        yield at_most(stress(alone), given("Δσ_lim", 250, MPA), what, over=stage.grid)


@rule(
    "nbr9062.residual_stiffness",
    clause="Annex A",
    scope=Scope.HANDLING,
    title=Text("Stiffness left for service", "Rigidez remanescente para a situação final"),
    evidence=OTRENTE_2022.at("eq. 2.59 to 2.61, sections 2.4.7 and 7.1"),
    applies_to=ColumnAnalysis,
    each_stage=True,
    advisory=True,
    in_portuguese=(
        "A rigidez que resta após a fissuração ocorrida até a etapa não deve ser menor que a que o modelo da estrutura "
        "pode admitir.\n\n"
        "Esse valor é 0,4 Eci·Ic em estrutura articulada de um pavimento; com ligações semirrígidas, o coeficiente é "
        "0,55 até quatro pavimentos e 0,7 acima disso; com ligações rígidas, é o 0,8 de 15.7.3 da NBR 6118. Cada etapa "
        "é considerada em relação ao eixo em torno do qual flete a peça."
    ),
)
def residual_stiffness(stage: HandlingStage) -> Findings:
    """The stiffness that cracking has left so far reaches what the frame's model may assume.

    That is 0.4 Eci·Ic in a pinned single storey; with semi-rigid joints 0.55 up to four storeys and 0.7 above; and
    with rigid joints the 0.8 of NBR 6118 15.7.3. Each stage counts about the axis that it bends.
    """
    column = stage.piece
    assert isinstance(column, ColumnAnalysis)
    if (assumed := column.assumed_stiffness) is None:
        raise NotApplicable(
            Text(
                "No stiffness is given for pinned frames of several storeys.",
                "Não há rigidez indicada para estruturas articuladas de vários pavimentos.",
            )
        )
    worst = min(stage.so_far, key=lambda s: s.cracking.stiffness.inertia.value / s.gross.inertia.value)
    left = step("EI/EI_c", column.concrete.alpha_i * worst.cracking.stiffness.inertia / worst.gross.inertia)
    since = None if worst is stage else Text("Since {name}", "Desde {name}").format(name=worst.name)
    yield at_least(left, given("(EI/EI_c)_mod", assumed), since, at=worst.cracking.stiffness.at)


@rule(
    "nbr9062.storage_pressure",
    clause="10.2",
    scope=Scope.HANDLING,
    title=Text("Contact pressure in storage", "Pressão de contato no armazenamento"),
    evidence=OTRENTE_2022.at("eq. 4.2 and 4.3"),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=is_moved,
    in_portuguese=(
        "Sob o peso de toda a pilha, a pressão de contato não deve passar de 0,3 fcj, ou de 0,4 fcj se a fundação da "
        "pilha for dimensionada."
    ),
)
def storage_pressure(stage: HandlingStage) -> Findings:
    """Under the whole stack the pressure is at most 0.3 fcj, or 0.4 fcj on a designed foundation."""
    if stage.declared.kind != "storage":
        raise NotApplicable(Text("The piece is not stored in this stage.", "A peça não é armazenada nesta etapa."))
    dunnage, beam = needed(stage.declared.dunnage, f"{stage.field}/dunnage"), stage.rigged.beam
    # A round or pointed underside needs a cradle, whose width only the submission knows.
    face = float(stage.region.profile[0, 0])
    width = (
        min(dunnage.width_mm or face, face)
        if face >= 20
        else needed(dunnage.width_mm, f"{stage.field}/dunnage/width_mm")
    )
    at, half = beam.supports, dunnage.length_mm / 2
    limits = np.concatenate([[0.0], (at[:-1] + at[1:]) / 2, [beam.length]])
    under_piece = np.minimum(at + half, limits[1:]) - np.maximum(at - half, limits[:-1])
    contact = given("a", under_piece, MM) * given("b", min(width, stage.region.width), MM)
    load = given("n", dunnage.stack) * given("β_a", stage.dynamic_factor) * given("R_g", beam.reactions.max(axis=0), KN)
    limit = step("σ_lim", (0.4 if dunnage.designed_foundation else 0.3) * stage.concrete.fck, MPA)
    yield at_most(step("σ", load / contact, MPA), limit, over=Grid(beam.supports))


@rule(
    "nbr9062.lateral_stability",
    clause="6.1",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Lateral stability", "Estabilidade lateral"),
    evidence=(METALICA, ND_ENGENHARIA),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=lambda stage: is_moved(stage) or isinstance(stage.piece, BeamAnalysis),
    in_portuguese=(
        "A relação L/bf não deve passar de 50, nem L·h/bf² de 500.\n\n"
        "L é a maior distância entre apoios ou pontos de içamento consecutivos, incluída a base. bf é a largura de "
        "cada face comprimida na etapa, medida em uma faixa de um décimo da altura para que os chanfros não influam. "
        "Para a face inferior, L não passa do dobro do maior trecho de momento negativo. Na viga sobre seus apoios, L "
        "é a distância entre travamentos, e a capa endurecida é a face comprimida."
    ),
)
def lateral_stability(stage: LoadedStage) -> Findings:
    """L/bf is at most 50 and L·h/bf² at most 500.

    L is the longest distance between adjacent supports or picks, the base included. bf is the width of each face that
    the stage compresses, measured within a tenth of the depth so that a chamfer does not count. For the bottom face, L
    is at most twice the longest stretch that hogs. For a beam on its supports, L is between its lateral restraints, and
    a hardened topping is its compressed face.
    """
    piece = stage.piece
    if isinstance(stage, HandlingStage):
        sizes, depth, middle = stage.compressed_faces, stage.region.height, sum(stage.widest_gap) / 2
    else:
        assert isinstance(piece, BeamAnalysis)
        breadth, depth = piece.region.widths_between(0.9 * piece.height, piece.height)[1], piece.height
        if isinstance(stage, Service) and piece.topping:
            breadth, depth = max(breadth, piece.topping_width), piece.total_height
        sizes, middle = [(piece.unbraced_length, breadth)], piece.span.middle
    for power, symbol, limit, name in _SLENDERNESS:
        length, breadth = max(sizes, key=lambda size: size[0] / size[1] ** power)
        span, width = given("L", length, M), given("b_f", breadth, MM)
        ratio = span / width if power == 1 else span * given("h", depth, MM) / width**2
        yield at_most(step(symbol, ratio), limit, name, at=middle)


@rule(
    "nbr9062.stages_covered",
    clause="5.3.2",
    clause_confirmed=False,
    scope=Scope.HANDLING,
    title=Text("Transient stages covered", "Etapas transitórias consideradas"),
    evidence=OTRENTE_2022.at("section 2.1"),
    applies_to=PieceAnalysis,
    advisory=True,
    in_portuguese=(
        "Devem estar declaradas as etapas de desforma, armazenamento, transporte e montagem. A peça produzida no "
        "canteiro pode dispensar o transporte.\n\n"
        "Uma etapa do tipo `lifting` conta como desforma."
    ),
)
def stages_covered(piece: PieceAnalysis) -> Findings:
    """Demoulding, storage, transport and erection are all declared. A piece made on site may need no transport.

    A `lifting` stage counts as demoulding.
    """
    usual, absent = piece.usual_stages, piece.undeclared_stages
    what = Text("Not declared: {stages}", "Não declaradas: {stages}").format(stages=joined(absent)) if absent else None
    yield at_least(given("n", len(usual) - len(absent)), given("n_min", len(usual)), what)
