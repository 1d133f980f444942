"""Stresses on the uncracked section, from the bed to service."""

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.concrete import ConcreteState
from checker.analysis.release import GAMMA_P
from checker.analysis.stations import Grid
from checker.engine import (
    Findings,
    LoadedStage,
    MissingData,
    NotApplicable,
    Quantity,
    Release,
    Scope,
    Service,
    SlabAnalysis,
    Text,
    at_most,
    given,
    greatest,
    rule,
    solved,
    step,
)
from checker.mechanics.numerics import Mask
from checker.working.units import KN, MM, MPA
from rules.sources import DINIZ_2019, OPEN6118

_FILL = Text("Fill of the cores", "Preenchimento dos alvéolos")
_USUAL_BOND = Text("The release is gradual, and no wire is plain.", "A liberação é gradual e não há fios lisos.")
_BY_BOND = Text("from the bond at release, by NBR 6118 9.4.5", "pela aderência na liberação, conforme NBR 6118 9.4.5")
_LOPSIDED = Text(
    "The strands cannot lie evenly in the webs, and a corner may crack. Give their positions in x_mm.",
    "Os cabos não ficam simétricos nas nervuras, e um canto pode fissurar. Informe suas posições em x_mm.",
)


def _early_tension_limit(concrete: ConcreteState) -> Quantity:
    return step("σ_lim", concrete.fctm / 1.2, MPA)


def _compression_limit(concrete: ConcreteState) -> Quantity:
    return step("σ_lim", 0.85 * concrete.fck / concrete.gamma_c, MPA)


def _compressed(stage: Release | LoadedStage, grid: Grid, where: Mask | None = None) -> Findings:
    """A weaker fill that shares the stress is taken at the strain of the face, and as hardening at the unit's pace."""
    slab, stress, limit = stage.piece, step("σ_c", -stage.tension, MPA), _compression_limit(stage.concrete)
    assert isinstance(slab, SlabAnalysis)
    yield at_most(stress, limit, over=grid, where=where)
    fill = slab.element.filled_cores
    if fill and slab.stressed_fill and fill.fck_mpa < slab.concrete.fck.value:
        filled = slab.filled_at(stage.stations) & (True if where is None else where)
        if filled.any():
            own = step("σ_c,alv", given("α_alv", slab.fill_ratio) * stress, MPA)
            weaker = step("σ_lim,alv", limit * given("f_ck,alv", fill.fck_mpa, MPA) / slab.concrete.fck, MPA)
            yield at_most(own, weaker, _FILL, over=grid, where=filled)


@rule(
    "nbr14861.release_tension",
    clause=None,
    scope=Scope.PRESTRESS,
    title=Text("Tension at release", "Tração na liberação da protensão"),
    evidence=DINIZ_2019.at("eq. 27"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "Com γp = 1,1, a tração não deve passar de fctm/1,2, com o fctm da idade da liberação.\n\n"
        "A camada sem x_mm é considerada centrada no eixo da laje. Se as nervuras não permitem essa disposição, e um "
        "canto da seção deixa de atender ao limite com a distribuição mais uniforme que elas admitem, é preciso "
        "informar as posições da camada."
    ),
)
def release_tension(release: Release) -> Findings:
    """With γp = 1.1, the tension is at most fctm/1.2 at the age of release.

    A layer with no x_mm is taken on the centre line. If the webs cannot hold it so, and a corner would fail with the
    layer as evenly placed as they allow, its positions must be given.
    """
    slab, limit = release.piece, _early_tension_limit(release.concrete)
    assert isinstance(slab, SlabAnalysis)
    yield at_most(step("σ_t", release.tension, MPA), limit, over=release.grid, where=release.dispersed)
    if slab.unplaced:
        prestress = slab.as_placed.prestress(release.effective_stress, slab.strand_layers)
        corners = slab.as_placed.tension(release.weight_moment, prestress, GAMMA_P).value
        if corners[:, release.dispersed].max() > limit.value:
            yield MissingData(*(f"{layer.field}/x_mm" for layer in slab.unplaced), reason=_LOPSIDED)


@rule(
    "nbr14861.release_compression",
    clause=None,
    scope=Scope.PRESTRESS,
    title=Text("Compression at release", "Compressão na liberação da protensão"),
    evidence=DINIZ_2019.at("eq. 28"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese="Com γp = 1,1, a compressão não deve passar de 0,85 fcj/γc.",
)
def release_compression(release: Release) -> Findings:
    """With γp = 1.1, the compression is at most 0.85 fcj/γc."""
    yield from _compressed(release, release.grid, release.dispersed)


@rule(
    "nbr14861.web_splitting",
    clause=None,
    scope=Scope.PRESTRESS,
    title=Text("Splitting of the webs", "Fendilhamento longitudinal das nervuras"),
    evidence=DINIZ_2019.at("eq. 118 to 123"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "Em cada nervura, a tensão de fendilhamento causada pela resultante de seus próprios fios e cordoalhas não "
        "deve passar do fctk,inf da idade da liberação.\n\n"
        "A fórmula de Diniz está corrompida na cópia consultada; ela é lida como na EN 1168, cujos termos são os "
        "mesmos. O núcleo central é o da seção inteira, e a força não é majorada por γp. O diâmetro é a média, "
        "ponderada pela força, dos fios e cordoalhas situados do lado da resultante."
    ),
)
def web_splitting(release: Release) -> Findings:
    """The spalling stress in each web, from the resultant of its own strands, is at most fctk,inf at release.

    The copy of Diniz's formula is damaged; it is read as in EN 1168, whose terms it has. The kern is that of the whole
    section, and the force takes no γp. The diameter is the mean, by force, of the strands on the resultant's side.
    """
    slab = release.piece
    assert isinstance(slab, SlabAnalysis)
    section, gross, webs = release.section, slab.properties, slab.unit.webs
    near_end = release.strand_stress[:, int(release.dispersed.argmax())]
    forces = section.area * near_end[section.layer]
    in_web = np.abs(section.x[:, None] - [web.centre for web in webs]).argmin(axis=1) == np.arange(len(webs))[:, None]
    totals = in_web @ forces
    lowest = in_web @ (forces * (gross.cy - section.y)) / np.maximum(totals, 1e-9)
    # A resultant at the centroid splits nothing, and the formula only comes to that in the limit.
    eccentricity = given("e_p", np.maximum(np.abs(lowest), 1e-3), MM)
    kern = given("k", gross.ixx / gross.area / np.where(lowest >= 0, gross.cy, slab.region.height - gross.cy), MM)
    splitting = in_web * forces * ((section.y <= gross.cy) == (lowest >= 0)[:, None])
    diameter = splitting @ slab.layout.diameters / np.maximum(splitting.sum(axis=1), 1e-9)
    transfer = step("l_pt1", 60 * given("φ", diameter, MM), MM)
    excess = step("α_e", greatest((eccentricity - kern) / given("h", slab.region.height, MM), 0))
    mean = given("P_0", totals, KN) / (given("b_w", np.array([web.thickness for web in webs]), MM) * eccentricity)
    stress = mean * (15 * excess**2.3 + 0.07) / (1 + (transfer / eccentricity) ** 1.5 * (1.3 * excess + 0.1))
    yield at_most(step("σ_sp", stress, MPA), release.concrete.fctk_inf)


@rule(
    "nbr14861.transfer_length",
    clause=None,
    scope=Scope.PRESTRESS,
    title=Text("Transfer length with a weaker bond", "Comprimento de transferência com aderência reduzida"),
    evidence=(DINIZ_2019, OPEN6118),
    applies_to=SlabAnalysis,
    each_stage=True,
    advisory=True,
    in_portuguese=(
        "Com fios lisos ou liberação súbita, o comprimento de transferência calculado pela NBR 6118 não deve passar "
        "dos 85 φ que as demais regras adotam."
    ),
)
def transfer_length(release: Release) -> Findings:
    """For plain wire, or a sudden release, NBR 6118's transfer length is within the 85 φ that the other rules take."""
    pretension = release.piece.pretension
    yield NotApplicable(_USUAL_BOND)
    for index, layer in enumerate(pretension.layers):
        if pretension.bed.release == "sudden" or layer.declared.kind == "plain_wire":
            by_bond = solved("l_bpt", float(pretension.transfer_lengths_by_bond[index, 0]), MM, _BY_BOND)
            yield at_most(by_bond, step("l_pt2", 85 * given("φ", layer.diameter, MM), MM))


@rule(
    "nbr14861.handling_tension",
    clause=None,
    scope=Scope.HANDLING,
    title=Text("Tension in a transient stage", "Tração nas etapas transitórias"),
    evidence=DINIZ_2019.at("eq. 27"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese="Até o endurecimento da capa, a tração não deve passar de fctm/1,2, com o fctm da idade da etapa.",
)
def handling_tension(stage: LoadedStage) -> Findings:
    """Until the topping hardens, the tension is at most fctm/1.2 at the age of the stage."""
    yield at_most(step("σ_t", stage.tension, MPA), _early_tension_limit(stage.concrete), over=stage.grid)


@rule(
    "nbr14861.handling_compression",
    clause=None,
    scope=Scope.HANDLING,
    title=Text("Compression in a transient stage", "Compressão nas etapas transitórias"),
    evidence=DINIZ_2019.at("eq. 28"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese="Até o endurecimento da capa, a compressão não deve passar de 0,85 fcj/γc.",
)
def handling_compression(stage: LoadedStage) -> Findings:
    """Until the topping hardens, the compression is at most 0.85 fcj/γc."""
    yield from _compressed(stage, stage.grid)


@rule(
    "nbr14861.service_tension",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Tension in service", "Tração em serviço"),
    evidence=DINIZ_2019.at("eq. 93"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese="Na combinação rara, a tração na laje pré-moldada não deve passar de 1,3 fctm/γc.",
)
def service_tension(service: Service) -> Findings:
    """In the rare combination, the tension in the unit is at most 1.3 fctm/γc."""
    limit = step("σ_lim", 1.3 * service.concrete.fctm / service.concrete.gamma_c, MPA)
    yield at_most(step("σ_t", service.tension, MPA), limit, over=service.grid_of(Combination.RARE))


@rule(
    "nbr14861.service_compression",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Compression in service", "Compressão em serviço"),
    evidence=DINIZ_2019.at("eq. 94"),
    applies_to=SlabAnalysis,
    each_stage=True,
    in_portuguese=(
        "Na combinação rara, a compressão na laje pré-moldada e na capa não deve passar de 0,85 fck/γc, cada uma com o "
        "seu concreto."
    ),
)
def service_compression(service: Service) -> Findings:
    """In the rare combination, the compression in the unit and in its topping is at most 0.85 fck/γc of each."""
    grid = service.grid_of(Combination.RARE)
    yield from _compressed(service, grid)
    if (in_topping := service.topping_compression(Combination.RARE)) is not None:
        limit = _compression_limit(service.piece.topping_concrete)
        yield at_most(step("σ_c", in_topping, MPA), limit, Text("Topping", "Capa"), over=grid)
