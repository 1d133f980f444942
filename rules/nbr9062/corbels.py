"""Corbels. The nib of a dapped end follows most of these too."""

from checker.analysis.connections.connection import area_of, area_per_length
from checker.analysis.connections.corbel import BracketAnalysis
from checker.engine import (
    CorbelAnalysis,
    Findings,
    NotApplicable,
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
from checker.working.units import CM2, CM2_PER_M, KN, MM, MPA
from rules.sources import CONSOLO_STRUCT, METALICA, ND_ENGENHARIA, PCEB

_CANTILEVER = Text("With a/d above 1 it is a cantilever beam.", "Com a/d acima de 1, trata-se de viga em balanço.")
_AS_A_BEAM = Text("As a cantilever beam", "Como viga em balanço")
_AT_THE_ROOT = Text(
    "Strut at the root, taken 0.2 d deep: the standard gives no depth",
    "Biela na raiz, com altura adotada de 0,2 d: a norma não a define",
)
_AT_THE_NODE = Text(
    "Strut under the bearing, taken to reach the end of the tie: the standard gives no depth",
    "Biela sob o apoio, adotada até a extremidade do tirante: a norma não a define",
)
UNANCHORED = Text(
    "The tie must end in a welded bar or in loops", "O tirante deve terminar em barra soldada ou em laços"
)


@rule(
    "nbr9062.corbel_tie",
    clause="7.3.5",
    scope=Scope.SERVICE,
    title=Text("Corbel: tie", "Consolo: tirante"),
    evidence=(METALICA, ND_ENGENHARIA),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "O tirante resiste a Hd e à parcela Asv da força vertical: 0,8 Fd/μ até a/d = 0,5; (0,1 + a/d) Fd até a/d = 1; "
        "e, acima disso, a tração do momento na raiz.\n\n"
        "Havendo junta de concretagem na raiz, a parcela nunca é menor que a do atrito, qualquer que seja a/d."
    ),
)
def corbel_tie(corbel: BracketAnalysis) -> Findings:
    """The tie holds Hd, and a share Asv of the vertical force: 0.8 Fd/μ up to a/d = 0.5; (0.1 + a/d) Fd up to a/d = 1;
    and beyond that the tension of the moment at the root.

    Across a casting joint the share is never less than that of friction, whatever a/d.
    """
    yield at_least(corbel.tie_area, corbel.tie_needed, _AS_A_BEAM if corbel.behaviour == "cantilever" else None)


@rule(
    "nbr9062.corbel_minimum_steel",
    clause="7.3.5.2",
    scope=Scope.SERVICE,
    title=Text("Corbel: least tie", "Consolo: tirante mínimo"),
    evidence=(PCEB, METALICA),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese="A taxa mecânica do tirante, ω = ρ·fyk/fck, deve ser de pelo menos 0,04.",
)
def corbel_minimum_steel(corbel: BracketAnalysis) -> Findings:
    """The mechanical ratio of the tie, ω = ρ·fyk/fck, is at least 0.04."""
    required = 0.04 * corbel.width * corbel.depth * corbel.concrete.fck / corbel.yield_strength(corbel.element.tie)
    yield at_least(corbel.tie_area, step("A_s,min", required, CM2))


@rule(
    "nbr9062.corbel_concrete",
    clause="7.3.4",
    scope=Scope.SERVICE,
    title=Text("Corbel: concrete", "Consolo: concreto"),
    evidence=(METALICA, ND_ENGENHARIA, CONSOLO_STRUCT),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "No consolo muito curto, Fd/(b·d) não deve passar de 3 + 0,9 ρ·fyd, de 0,27 (1 − fck/250) fcd nem de 8 MPa. No "
        "curto, a tensão na biela não deve passar de fcd, ou de 0,85 fcd com carga indireta. A viga em balanço atende "
        "a VRd2 e ao limite de x/d da NBR 6118.\n\n"
        "A norma não define a altura da biela, e os autores divergem. Verificam-se dois modelos: 0,2 d na raiz, e o nó "
        "que o tirante alcança sob o apoio."
    ),
)
def corbel_concrete(corbel: BracketAnalysis) -> Findings:
    """If very short, Fd/(b·d) is at most 3 + 0.9 ρ·fyd, 0.27 (1 − fck/250) fcd, and 8 MPa. If short, the strut is at
    most fcd, or 0.85 fcd under an indirect load. A cantilever beam meets VRd2 and the limit on x/d of NBR 6118.

    The standard gives no depth for the strut, and authors differ. Two models are checked: 0.2 d at the root, and the
    node that the tie reaches under the bearing.
    """
    concrete, section = corbel.concrete, corbel.width * corbel.depth
    crushing = 0.27 * (1 - concrete.fck / 250) * concrete.fcd
    if corbel.behaviour == "very_short":
        limit = least(3 + 0.9 * step("ρ", corbel.tie_area / section) * corbel.tie_stress, crushing, 8)
        yield at_most(step("τ_wd", corbel.force / section, MPA), step("τ_wu", limit, MPA))
    elif corbel.behaviour == "short":
        strength = step("σ_lim", 0.85 * concrete.fcd, MPA) if corbel.is_indirect else concrete.fcd
        yield at_most(corbel.strut_stress, strength, _AT_THE_ROOT)
        yield at_most(corbel.node_stress, strength, _AT_THE_NODE)
    else:
        yield at_most(corbel.force, step("V_Rd2", crushing * corbel.width * corbel.shear_depth, KN), _AS_A_BEAM)
        deepest = given("(x/d)_lim", 0.45 if concrete.fck.value <= 50 else 0.35)
        yield at_most(step("x/d", corbel.block / (corbel.block_ratio * corbel.depth)), deepest, _AS_A_BEAM)


@rule(
    "nbr9062.corbel_stitching",
    clause="7.3.6",
    scope=Scope.SERVICE,
    title=Text("Corbel: stitching", "Consolo: armadura de costura"),
    evidence=(PCEB, METALICA, ND_ENGENHARIA),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "A costura deve ter pelo menos 0,5 Asv/d no consolo muito curto, 0,4 Asv/d no curto, e 0,15% da largura.\n\n"
        "Uma das fontes parte do tirante inteiro. Adota-se Asv, como as demais."
    ),
)
def corbel_stitching(corbel: BracketAnalysis) -> Findings:
    """The stitching is at least 0.5 Asv/d if very short, 0.4 Asv/d if short, and 0.15% of the width.

    One source starts from the whole tie. Asv is taken, as the others do.
    """
    if corbel.behaviour == "cantilever":
        raise NotApplicable(_CANTILEVER)
    stitching, share = corbel.element.stitching, 0.5 if corbel.behaviour == "very_short" else 0.4
    required = share * corbel.vertical_share / corbel.depth
    if stitching and (own := corbel.yield_stress(stitching, capped=True)).value < min(corbel.tie_stress.value, 435):
        required = required * corbel.tie_stress / step("f_ywd", 1 * own, MPA)
    provided = area_per_length(*filter(None, [stitching]))
    yield at_least(provided, step("(A_s/s)_min", greatest(required, 0.0015 * corbel.width), CM2_PER_M))


@rule(
    "nbr9062.corbel_stirrups",
    clause="7.3.7",
    scope=Scope.SERVICE,
    title=Text("Corbel: upright stirrups", "Consolo: estribos verticais"),
    evidence=(PCEB, METALICA),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "Os estribos verticais devem somar pelo menos 0,15% de b·h. Na viga em balanço, resistem à força cortante pelo "
        "modelo I da NBR 6118, com sua taxa mínima e seu espaçamento máximo."
    ),
)
def corbel_stirrups(corbel: BracketAnalysis) -> Findings:
    """The upright stirrups add up to at least 0.15% of b·h. In a cantilever beam they take the shear by model I of
    NBR 6118, with its least ratio and its widest spacing.
    """
    sets, concrete = corbel.element.stirrups, corbel.concrete
    provided = area_per_length(*sets)
    if corbel.behaviour != "cantilever" or not sets:
        total = step("A_sw", provided * given("l", corbel.element.length_mm, MM), CM2)
        yield at_least(total, step("A_sw,min", 0.0015 * corbel.width * corbel.height, CM2))
        return
    weakest, depth = min(sets, key=lambda stirrups: stirrups.grade), corbel.shear_depth
    by_steel = step("V_sw", provided * 0.9 * depth * corbel.yield_stress(weakest, capped=True), KN)
    resistance = step("V_Rd3", step("V_c", 0.6 * concrete.fctd * corbel.width * depth, KN) + by_steel, KN)
    yield at_most(corbel.force, resistance, _AS_A_BEAM, clause="7.3.2.2")
    fewest = 0.2 * concrete.fctm / least(corbel.yield_strength(weakest), 500) * corbel.width
    yield at_least(provided, step("(A_s/s)_min", fewest, CM2_PER_M), _AS_A_BEAM, clause="7.3.2.2")
    high = corbel.force.value > 0.67 * (0.27 * (1 - concrete.fck / 250) * concrete.fcd * corbel.width * depth).value
    widest = step("s_max", least(0.3 * depth, 200) if high else least(0.6 * depth, 300), MM)
    yield at_most(given("s", min(s.spacing_mm for s in sets), MM), widest, _AS_A_BEAM, clause="7.3.2.2")


@rule(
    "nbr9062.corbel_hangers",
    clause="7.3.8",
    scope=Scope.SERVICE,
    title=Text("Corbel: hangers", "Consolo: armadura de suspensão"),
    evidence=(PCEB, METALICA),
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese="A armadura de suspensão deve resistir a toda a carga indireta, com no máximo 435 MPa.",
)
def corbel_hangers(corbel: BracketAnalysis) -> Findings:
    """Hangers hold all of an indirect load, at no more than 435 MPa."""
    if not corbel.is_indirect:
        raise NotApplicable(Text("The load is direct.", "A carga é direta."))
    hangers = needed(corbel.hangers, "hangers")
    yield at_least(area_of(hangers), step("A_s,sus", corbel.force / corbel.yield_stress(hangers, capped=True), CM2))


@rule(
    "nbr9062.corbel_anchorage",
    clause="7.3.3.4",
    scope=Scope.SERVICE,
    title=Text("Corbel: end of the tie", "Consolo: ancoragem do tirante sob o apoio"),
    evidence=PCEB,
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "Entre o apoio e a face externa deve haver o cobrimento mais: φ, com barra soldada; 3,5 φ, com laço horizontal "
        "(5 φ a partir de 20 mm); ou 4 φ, com laço vertical, que só serve até 16 mm e não serve em dente."
    ),
)
def corbel_anchorage(corbel: BracketAnalysis) -> Findings:
    """Between the bearing and the outer face there is the cover, plus: φ with a welded bar; 3.5 φ with a flat loop
    (5 φ from 20 mm); or 4 φ with a vertical loop, which serves only up to 16 mm, and not in a nib.
    """
    tie = corbel.element.tie
    diameter = given("φ", tie.diameter_mm, MM)
    sizes = {"welded_bar": 1, "flat_loop": 3.5 if tie.diameter_mm < 20 else 5}
    if isinstance(corbel, CorbelAnalysis):
        sizes["vertical_loop"] = 4
    if tie.anchorage not in sizes:
        yield at_least(given("n", 0), given("n_min", 1), UNANCHORED)
        return
    if tie.anchorage == "vertical_loop" and tie.diameter_mm > 16:
        yield at_most(diameter, given("φ_max", 16, MM), Text("Vertical loop", "Laço vertical"), clause="7.3.3.16")
    yield at_least(corbel.beyond_bearing, step("a_2,min", corbel.cover + sizes[tie.anchorage] * diameter, MM))


@rule(
    "nbr9062.corbel_geometry",
    clause="7.3.3",
    scope=Scope.SERVICE,
    title=Text("Corbel: shape and bars", "Consolo: disposições construtivas"),
    evidence=PCEB,
    applies_to=CorbelAnalysis,
    each_stage=True,
    in_portuguese=(
        "A face externa deve ter pelo menos h/2 − a2, e o tirante deve ficar no quinto da altura junto ao apoio.\n\n"
        "O tirante soldado tem no máximo 25 mm e um sexto da menor dimensão, a cada 20 φ e d; o tirante em laço, um "
        "oitavo, a cada 15 φ e d. A costura tem no máximo um quinze avos, a cada 100 mm e a."
    ),
)
def corbel_geometry(corbel: BracketAnalysis) -> Findings:
    """The outer face is at least h/2 − a2 high, and the tie lies in the fifth of the height next to the bearing.

    A welded tie is at most 25 mm and a sixth of the least side thick, at no more than 20 φ and d; a looped one an
    eighth, at 15 φ and d. The stitching is at most a fifteenth, at no more than 100 mm and a.
    """
    tie, stitching, side = corbel.element.tie, corbel.element.stitching, corbel.least_side
    outer, lowest = (
        given("h_1", corbel.outer_height, MM),
        step("h_1,min", corbel.height / 2 - corbel.beyond_bearing, MM),
    )
    yield at_least(outer, lowest, Text("Outer face", "Face externa"), clause="7.3.3.1")
    diameter, (part, apart) = given("φ", tie.diameter_mm, MM), (6, 20) if tie.anchorage == "welded_bar" else (8, 15)
    yield at_most(
        diameter, step("φ_max", least(side / part, 25), MM), Text("Diameter of the tie", "Diâmetro do tirante")
    )
    across = (corbel.width - 2 * corbel.cover - diameter) / given("n_s", max(tie.count - 1, 1))
    widest = step("s_max", least(apart * diameter, corbel.depth), MM)
    yield at_most(step("s", across, MM), widest, Text("Spacing of the tie", "Espaçamento do tirante"))
    if corbel.behaviour == "cantilever":
        return
    inset, zone = step("d'", corbel.height - corbel.depth, MM), step("d'_max", corbel.height / 5, MM)
    yield at_most(inset, zone, Text("Place of the tie", "Posição do tirante"), clause="7.3.3.11")
    if stitching:
        what = Text("Stitching", "Costura")
        yield at_most(given("φ_t", stitching.diameter_mm, MM), step("φ_t,max", side / 15, MM), what, clause="7.3.3.12")
        widest = step("s_max", least(corbel.shear_span, 100), MM)
        yield at_most(given("s", stitching.spacing_mm, MM), widest, what, clause="7.3.3.12")


@rule(
    "nbr9062.corbel_embedment",
    clause="7.3.3.14",
    scope=Scope.DETAILING,
    title=Text("Corbel: the tie in the column", "Consolo: o tirante no pilar"),
    evidence=PCEB,
    applies_to=CorbelAnalysis,
    in_portuguese=(
        "As barras do pilar, na face do consolo, devem ter pelo menos a área que o tirante exige. O tirante é ancorado "
        "no pilar conforme a NBR 6118, em má situação de aderência."
    ),
)
def corbel_embedment(corbel: CorbelAnalysis) -> Findings:
    """The column's bars in the face of the corbel have at least the area that the tie needs. The tie is anchored in the
    column as NBR 6118 asks, in poor bond.
    """
    length = given("l_disp", needed(corbel.element.tie.embedment_mm, "tie/embedment_mm"), MM)
    yield at_least(length, corbel.tie_anchorage, Text("Anchorage by NBR 6118 9.4.2", "Ancoragem por 9.4.2 da NBR 6118"))
    bars = needed(corbel.element.column_bars, "column_bars")
    required, strength = corbel.tie_needed, corbel.yield_stress(bars)
    if strength.value < corbel.tie_stress.value:
        weaker = step("f_yd,p", corbel.yield_strength(bars) / corbel.gamma_s, MPA)
        required = step("A_s,nec", required * corbel.tie_stress / weaker, CM2)
    yield at_least(area_of(bars), required, Text("The column's bars", "Barras do pilar"))
