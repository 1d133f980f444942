"""The size of the section, and the detailing of its bars and strands."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.caged import CagedAnalysis
from checker.analysis.chords import anchorage_length
from checker.analysis.posttension import PostTension
from checker.engine import (
    BeamAnalysis,
    ColumnAnalysis,
    Findings,
    MissingData,
    NotApplicable,
    PieceAnalysis,
    Quantity,
    Scope,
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
from checker.mechanics.numerics import some
from checker.working.units import CM2, KN, MM, MPA
from rules.nbr6118 import beams
from rules.sources import DINIZ_2019, FREECAD_AUTOMATIC, OPEN6118

if TYPE_CHECKING:
    from checker.mechanics.numerics import Mask

NO_BARS = Text("The piece has no longitudinal bars.", "A peça não tem barras longitudinais.")
_OF_THE_SECTION = Text(
    "0.4% of the section only: 0.15 Nd/fyd needs the forces in service",
    "Apenas 0,4% da seção: 0,15 Nd/fyd depende dos esforços em serviço",
)
_WALL = Text(
    "A section more than five times as long as it is thick is a wall column (18.5), whose detailing is not checked. "
    "Check it by other means, and leave detailing out of the scope.",
    "Seção com um lado maior que cinco vezes a espessura é de pilar-parede (18.5), cujo detalhamento não é "
    "verificado. Verifique-o por outro meio e retire detailing do escopo.",
)


def require_bars(piece: CagedAnalysis) -> None:
    if not piece.element.bars:
        raise NotApplicable(NO_BARS)


@rule(
    "nbr6118.minimum_dimensions",
    clause="13.2.3",
    scope=Scope.DETAILING,
    title=Text("Least dimensions of the section", "Dimensões mínimas da seção"),
    evidence=(OPEN6118, FREECAD_AUTOMATIC),
    applies_to=(ColumnAnalysis, BeamAnalysis),
    other_clauses={BeamAnalysis: "13.2.2"},
    in_portuguese=(
        "O pilar deve ter seção de pelo menos 360 cm² e nenhum lado menor que 140 mm. Cada alma da viga deve ter pelo "
        "menos 120 mm; não se concedem os 100 mm dos casos excepcionais."
    ),
)
def minimum_dimensions(piece: ColumnAnalysis | BeamAnalysis) -> Findings:
    """A column has 360 cm² and no side under 140 mm. A beam's webs have 120 mm, never the exceptional 100."""
    yield from beams.least_web(piece) if isinstance(piece, BeamAnalysis) else _column_dimensions(piece)


def _column_dimensions(column: ColumnAnalysis) -> Findings:
    yield at_least(column.least_side, given("b_min", 140, MM), Text("Least side", "Menor dimensão"))
    yield at_least(column.gross_area, given("A_c,min", 36_000, CM2), Text("Area", "Área"))
    if max(column.region.width, column.region.height) > 5 * column.least_side.value:
        yield MissingData("scope", reason=_WALL)


@rule(
    "nbr6118.minimum_steel",
    clause="17.3.5.3",
    scope=Scope.DETAILING,
    title=Text("Least longitudinal steel", "Armadura longitudinal mínima"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    other_clauses={BeamAnalysis: "17.3.5.2.1"},
    in_portuguese=(
        "As barras do pilar devem somar pelo menos 0,4% da área da seção e 0,15 Nd/fyd. A armadura ativa não entra na "
        "conta, pois não trabalha à compressão.\n\n"
        "Nas seções de momento máximo, a viga deve resistir a 0,8 W0 fctk,sup e ter, na metade tracionada, armadura de "
        "0,15% da área da seção, incluída a ativa."
    ),
)
def minimum_steel(piece: ColumnAnalysis | BeamAnalysis) -> Findings:
    """A column's bars make up 0.4% of its section, and 0.15 Nd/fyd. Strands do not count, for they take no compression.

    Where its moments peak, a beam resists 0.8 W0 fctk,sup, and the steel of its tension half, strands included, makes
    up 0.15% of its section.
    """
    if isinstance(piece, BeamAnalysis):
        yield from beams.least_steel(piece)
        return
    required = 0.004 * piece.gross_area
    if piece.element.service and piece.bars:
        force = given("N_d", max(1e3 * forces.nd_kn for forces in piece.element.service.combinations), KN)
        fyd = step("f_yd", given("f_yk", min(bars.fyk for bars in piece.bars), MPA) / piece.gamma_s, MPA)
        required = greatest(required, 0.15 * piece.thinness_factor * force / fyd)
    yield at_least(piece.bar_area, step("A_s,min", required, CM2), None if piece.element.service else _OF_THE_SECTION)


@rule(
    "nbr6118.maximum_steel",
    clause="17.3.5.3",
    scope=Scope.DETAILING,
    title=Text("Greatest longitudinal steel", "Armadura longitudinal máxima"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    other_clauses={BeamAnalysis: "17.3.5.2.4"},
    in_portuguese=(
        "As armaduras passiva e ativa, somadas, não devem passar de 8% da área da seção no pilar, nem de 4% na viga."
    ),
)
def maximum_steel(piece: CagedAnalysis) -> Findings:
    """The bars and strands make up at most 8% of a column's section, and 4% of a beam's."""
    steel = piece.bar_area
    if piece.is_prestressed:
        steel = step("A_s,tot", steel + given("A_p", sum(layer.area for layer in piece.strands), CM2), CM2)
    yield at_most(steel, step("A_s,max", (0.04 if isinstance(piece, BeamAnalysis) else 0.08) * piece.gross_area, CM2))


@rule(
    "nbr6118.bar_diameter",
    clause="18.4.2.1",
    scope=Scope.DETAILING,
    title=Text("Diameter of the bars", "Diâmetro das barras longitudinais"),
    evidence=OPEN6118,
    applies_to=ColumnAnalysis,
    in_portuguese=(
        "As barras do pilar devem ter diâmetro de no mínimo 10 mm e de no máximo um oitavo da menor dimensão da seção."
    ),
)
def bar_diameter(column: ColumnAnalysis) -> Findings:
    """A column's bars are at least 10 mm thick, and at most an eighth of its least side."""
    require_bars(column)
    diameters = [layer.diameter_mm for layer in column.element.bars]
    yield at_least(given("φ", min(diameters), MM), given("φ_min", 10, MM), Text("Thinnest bar", "Menor diâmetro"))
    thickest = step("φ_max", column.least_side / 8, MM)
    yield at_most(given("φ", max(diameters), MM), thickest, Text("Thickest bar", "Maior diâmetro"))


def _clear_gaps(piece: PieceAnalysis, diameters: float, between: "Mask") -> Findings:
    """Each gap against 20 mm, a number of the larger diameter of its pair, and 1.2 times the aggregate."""
    layout, size = piece.layout, piece.element.concrete.max_aggregate_mm
    between = between & np.isfinite(layout.gaps)
    if not some(between):
        raise NotApplicable(Text("There is no second bar or strand.", "Não há uma segunda barra ou cordoalha."))
    larger = given("φ", np.maximum.outer(layout.diameters, layout.diameters)[between], MM)
    by_steel = larger if diameters == 1 else diameters * larger
    required = greatest(by_steel, 20) if size is None else greatest(by_steel, 20, 1.2 * given("d_max", size, MM))
    yield at_least(given("a", layout.gaps[between], MM), step("a_min", required, MM), Text("Clear gap", "Espaço livre"))
    if size is None:
        yield MissingData("concrete/max_aggregate_mm")


@rule(
    "nbr6118.bar_spacing",
    clause="18.4.2.2",
    scope=Scope.DETAILING,
    title=Text("Spacing of the bars", "Distribuição das barras longitudinais"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    other_clauses={BeamAnalysis: "18.3.2.2"},
    in_portuguese=(
        "No pilar, deve haver uma barra em cada vértice da seção e, na seção circular, pelo menos seis barras.\n\n"
        "Ao longo do perímetro, a distância entre eixos não deve passar de 400 mm nem do dobro da menor dimensão da "
        "seção. O espaço livre deve ser de pelo menos 20 mm, um diâmetro e 1,2 vez a dimensão máxima do agregado. "
        "Na viga exige-se só esse espaço livre, com 0,5 vez o agregado na vertical."
    ),
)
def bar_spacing(piece: ColumnAnalysis | BeamAnalysis) -> Findings:
    """Each corner of a column has a bar, and a round section six.

    Around the perimeter they are at most 400 mm, and twice the least side, apart. The clear gap is at least 20 mm, a
    diameter, and 1.2 times the aggregate. A beam needs only that gap, with 0.5 times the aggregate between layers.
    """
    require_bars(piece)
    yield from beams.bar_gaps(piece) if isinstance(piece, BeamAnalysis) else _around_a_column(piece)


def _around_a_column(column: ColumnAnalysis) -> Findings:
    cage = column.cage
    if len(cage.corners):
        provided, required = cage.corners.any(axis=1).sum(), len(cage.corners)
        what = Text("Corners with a bar", "Vértices com barra")
    else:
        provided, required, what = len(cage.perimeter), 6, Text("Bars around the section", "Barras no perímetro")
    # A full count is the normal case, and would otherwise hide the spacing behind a utilization of 1.
    if provided < required:
        yield at_least(given("n", int(provided)), given("n_min", required), what)
    widest = step("s_max", least(2 * column.least_side, 400), MM)
    yield at_most(given("s", float(cage.spacings.max(initial=0)), MM), widest, Text("Between axes", "Entre eixos"))
    is_bar = column.layout.section.layer < len(column.bars)
    yield from _clear_gaps(column, 1, is_bar[:, None] & is_bar)


@rule(
    "nbr6118.strand_spacing",
    clause="18.6.2.3",
    scope=Scope.DETAILING,
    title=Text("Spacing of the strands", "Espaçamento dos fios e cordoalhas"),
    evidence=DINIZ_2019.at("Figure 23"),
    applies_to=PieceAnalysis,
    in_portuguese=(
        "Tabela 18.2, para fios e cordoalhas isolados: o espaço livre deve ser de pelo menos 20 mm, dois diâmetros e "
        "1,2 vez a dimensão máxima do agregado.\n\n"
        "A tabela não trata de cordoalha ao lado de barra; nesse caso, exige-se o mesmo espaço livre que entre duas "
        "barras. Entre bainhas (Tabela 18.1), exige-se um diâmetro e 40 mm na horizontal, ou 50 mm na vertical."
    ),
)
def strand_spacing(piece: PieceAnalysis) -> Findings:
    """Table 18.2, single strands: a clear gap of 20 mm, two diameters, and 1.2 times the aggregate.

    The table does not speak of a strand beside a bar; that gap is held to what two bars need. Ducts (Table 18.1)
    need one diameter, and 40 mm side by side or 50 mm one over another.
    """
    if isinstance(piece, BeamAnalysis) and isinstance(piece.prestressing, PostTension):
        yield from beams.duct_gaps(piece, piece.prestressing)
        return
    is_strand = piece.layout.section.layer >= len(piece.layout.layers) - len(piece.prestressing.layers)
    if is_strand.sum() > 1 or not piece.bars:
        yield from _clear_gaps(piece, 2, is_strand[:, None] & is_strand)
    if piece.bars:
        yield from _clear_gaps(piece, 1, is_strand[:, None] & ~is_strand)


@rule(
    "nbr6118.bar_anchorage",
    clause="9.4.2.4",
    scope=Scope.DETAILING,
    title=Text("Anchorage of the bars", "Ancoragem das barras"),
    evidence=OPEN6118,
    applies_to=(ColumnAnalysis, BeamAnalysis),
    other_clauses={BeamAnalysis: "18.3.2.4"},
    in_portuguese=(
        "No pilar, cada camada deve ter comprimento para desenvolver fyd com ancoragem reta, na situação de aderência "
        "que corresponde à sua posição na fôrma.\n\n"
        "Esse comprimento é o `anchorage_mm` da camada, na ligação. A camada que não o declara deve desenvolver fyd "
        "até o meio da peça.\n\n"
        "Na viga, as barras devem resistir à tração que os cabos não resistem em cada apoio, e ter lb,nec além da face "
        "deste, ou ao longo do balanço. Onde o balanço fissura, as barras superiores devem ter desenvolvido a força de "
        "tração decalada e prosseguir por lb,min. As barras lisas tracionadas no apoio devem ter gancho. Sem "
        "protensão, as barras inferiores não tracionadas no apoio devem penetrar nele 10 φ. A viga é verificada "
        "também sob a capa fresca, sem as barras desta."
    ),
)
def bar_anchorage(piece: ColumnAnalysis | BeamAnalysis) -> Findings:
    """Each layer of a column has the length to develop fyd straight, with the bond of where it lies in the form.

    That length is its `anchorage_mm` at the connection. A layer that declares none must develop fyd by mid-length.

    A beam's bars hold the tension at each support that its strands do not, and have lb,nec past its face, or along the
    overhang. Wherever an overhang cracks, its top bars have developed the shifted tension, and run lb,min on. Plain
    bars that are pulled at a support end in hooks. With no prestress, bottom bars that it does not pull enter it 10 φ.
    A beam is checked under its wet topping too, without the bars in it.
    """
    yield from beams.anchorage_at_supports(piece) if isinstance(piece, BeamAnalysis) else _in_a_column(piece)


def _in_a_column(column: ColumnAnalysis) -> Findings:
    require_bars(column)
    for bars in column.bars:
        required = anchorage_length(column, bars)
        if bars.declared.anchorage_mm is None:
            yield at_least(_half_length(column), required, Text("Developed by mid-length", "Até o meio da peça"))
        else:
            declared = given("l_disp", bars.declared.anchorage_mm, MM)
            yield at_least(declared, required, Text("At the connection", "Na ligação"))


def _half_length(column: ColumnAnalysis) -> Quantity:
    cover = given("c_nom", needed(column.element.cover_mm, "cover_mm"), MM)
    return step("l_disp", given("L", column.length, MM) / 2 - cover, MM)
