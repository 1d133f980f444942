"""Bending at the ultimate limit state."""

import numpy as np

from checker.analysis.anchorage import cracked_anchorage
from checker.analysis.ductility import needed_axis
from checker.analysis.shifted import shifted
from checker.analysis.span_stages import SpanStage
from checker.analysis.stations import SENSE, Grid
from checker.engine import (
    BeamAnalysis,
    Findings,
    LoadedStage,
    NotApplicable,
    PieceAnalysis,
    Scope,
    Service,
    SlabAnalysis,
    Text,
    at_most,
    given,
    least,
    rule,
    solved,
    step,
)
from checker.mechanics.numerics import some
from checker.working.units import KN, KNM, MM
from rules.sources import OPEN6118, OTRENTE_2022
from rules.young import on_young_concrete_too, under_the_wet_topping_too

_NO_MOMENT = Text("No moment acts.", "Não há momento atuante.")
_BOND = Text(
    "what the bond of the strands has developed here", "força que a aderência dos cabos desenvolve até este ponto"
)


@rule(
    "nbr6118.flexure",
    clause="17.2.2",
    scope=(Scope.HANDLING, Scope.SERVICE),
    title=Text("Ultimate bending", "Flexão no estado-limite último"),
    evidence=(OTRENTE_2022.at("section 4.4 and appendix A"), OPEN6118.at("stress-strain laws")),
    applies_to=PieceAnalysis,
    each_stage=True,
    when=lambda stage: isinstance(stage, LoadedStage),
    in_portuguese=(
        "Em todas as seções, o momento de cálculo, positivo ou negativo, não deve superar o momento resistente.\n\n"
        "A protensão excêntrica pode tornar negativa a resistência em um dos sentidos: a seção precisa, então, de "
        "algum momento no sentido oposto. A laje alveolar fica dispensada disso, pois a NBR 14861 admite que o "
        "concreto resista à tração e, em contrapartida, limita essa tensão."
    ),
)
@on_young_concrete_too
def flexure(stage: LoadedStage) -> Findings:
    """The design moment is within the resistance, sagging and hogging, at every position.

    An eccentric prestress can make a resistance negative: the section then needs some moment the other way. A
    hollow-core unit is spared that, since NBR 14861 lets its concrete take the tension and limits it instead.
    """
    acting, resisting = stage.design_moment, stage.resisting_moment
    demanded = acting.value > 0
    if not isinstance(stage.piece, SlabAnalysis):
        demanded = demanded | (resisting.value < 0)
    if not some(demanded):
        raise NotApplicable(_NO_MOMENT)
    yield at_most(acting, resisting, over=stage.grid_by_sense, where=demanded)
    if isinstance(stage, Service):
        yield from stage.span.unseen_points()


@rule(
    "nbr6118.shifted_flexure",
    clause="17.4.2.2",
    scope=Scope.SERVICE,
    title=Text("Bending with the shift of the tension", "Flexão com a decalagem da força de tração"),
    evidence=OPEN6118,
    applies_to=BeamAnalysis,
    each_stage=True,
    when=lambda stage: stage.piece.is_post_tensioned,
    in_portuguese=(
        "O cabo curvo perde braço de alavanca ao longo do vão. Por isso, cada seção da viga pós-tracionada deve "
        "resistir a M + al·V, até o maior momento a até al dela.\n\n"
        "V desconta a inclinação dos cabos, e al decorre da maior força cortante. Com `forces`, verificam-se também as "
        "seções a al de cada posição, com momentos e resistências interpolados."
    ),
)
@under_the_wet_topping_too
@on_young_concrete_too
def shifted_flexure(stage: SpanStage) -> Findings:
    """A draped tendon loses lever arm along the span. So each section of a post-tensioned beam resists M + al·V, up to
    the greatest moment within al of it.

    V is net of the tendons' slope, and al comes from the greatest shear. With `forces`, the sections at al from each
    position are checked too, on interpolated moments and resistances.
    """
    assert isinstance(stage.piece, BeamAnalysis)
    acting, resisting, grid, pulled = shifted(stage.piece.chords(stage))
    if not some(pulled):
        raise NotApplicable(_NO_MOMENT)
    yield at_most(acting, resisting, over=grid, where=pulled)


@rule(
    "nbr6118.ductility",
    clause="14.6.4.3",
    scope=Scope.SERVICE,
    title=Text("Ductility", "Dutilidade"),
    evidence=(OTRENTE_2022.at("appendix B"), OPEN6118),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Nas seções de momento máximo, positivo ou negativo, a relação x/d na ruptura não deve passar de 0,45, ou de "
        "0,35 para concretos acima de C50.\n\n"
        "No concreto jovem e sob a capa fresca, a armadura que aguarda as ações posteriores não pesa contra a seção: "
        "toma-se o x com que ela resiste ao momento de cálculo daquele dia."
    ),
)
@under_the_wet_topping_too
@on_young_concrete_too
def ductility(stage: SpanStage) -> Findings:
    """Where the moment peaks, sagging or hogging, x/d at failure is at most 0.45, or 0.35 above C50.

    On young concrete, and under the wet topping, the steel that awaits later loads is not held against the section:
    x is that at which it resists the design moment of that day.
    """
    acting, piece = stage.telling_moment, stage.piece
    peaks = (acting > 0) & (acting == acting.max(axis=(0, 3), keepdims=True))
    if not some(peaks):
        raise NotApplicable(_NO_MOMENT)
    strongest, axis = piece.concrete.fck.value, stage.bending.deepest_axis
    if stage.topping_acts:
        # A neutral axis below the topping compresses the piece's concrete as well.
        below = strongest * (axis.value > piece.total_height - piece.height)
        strongest = np.where(SENSE > 0, np.maximum(piece.topping_concrete.fck.value, below), strongest)
    limit = np.where(strongest > 50, 0.35, 0.45)
    if stage.is_early:
        if not some(peaks := peaks & (axis.value > limit * stage.depth_across_axis.value)):
            return
        axis = needed_axis(stage, peaks)
    depth = step("x/d", axis / stage.depth_across_axis)
    yield at_most(depth, given("(x/d)_lim", limit), over=stage.grid_by_sense, where=peaks)


@rule(
    "nbr6118.strand_anchorage",
    clause="9.4.5",
    scope=Scope.SERVICE,
    title=Text("Anchorage of the strands", "Ancoragem da armadura ativa"),
    evidence=OPEN6118,
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "No trecho de ancoragem da armadura ativa, a aderência deve resistir à força de tração decalada.\n\n"
        "Na viga, a verificação começa na face do apoio, com a decalagem do modelo de cálculo, e as barras entram com "
        "a força que já desenvolveram; nos balanços, só é feita onde há fissuras. Na laje, ela só é feita onde a "
        "tração de cálculo supera fctk,inf, com o pior γp e com a decalagem de 1,5 d das lajes sem estribos."
    ),
)
@under_the_wet_topping_too
@on_young_concrete_too
def strand_anchorage(stage: SpanStage) -> Findings:
    """Within the anchorage of the strands, bond holds the shifted tension.

    A beam is checked from the face of its bearing, with the shift of its shear model, and its bars add what they have
    developed. Its overhangs are checked only where they crack. So is a slab, where the design tension exceeds fctk,inf
    with the worse γp, and it takes the 1.5 d of one with no stirrups.
    """
    if isinstance(stage.piece, BeamAnalysis):
        yield from _of_a_beam(stage, stage.piece)
    else:
        yield from _of_a_slab(stage)


def _of_a_beam(stage: SpanStage, beam: BeamAnalysis) -> Findings:
    if not beam.element.strands:
        raise NotApplicable(Text("The beam is not pretensioned.", "A viga não é pré-tracionada."))
    chords = beam.chords(stage)
    beam.span.require_ends()
    checked = chords.stretched & chords.unanchored
    if beam.span.has_overhang:
        checked &= ~chords.on_overhangs | chords.cracked_on_overhangs
    if not some(checked):
        raise NotApplicable(
            Text("The strands are anchored wherever they are pulled.", "Os cabos estão ancorados onde são tracionados.")
        )
    yield at_most(chords.force, chords.developed, over=Grid(stage.stations.x), where=checked)


def _of_a_slab(stage: SpanStage) -> Findings:
    cracked = cracked_anchorage(stage)
    if cracked is None:
        raise NotApplicable(
            Text("The slab does not crack within the anchorage.", "A laje não fissura no trecho de ancoragem.")
        )
    shift = 1.5 * given("d", cracked.depth, MM) * given("V_Sd", cracked.shear, KN)
    shifted = least(given("M_Sd", cracked.moment, KNM) + shift, given("M_Sd,max", cracked.peak_moment, KNM))
    force = step("F_Sd", shifted / given("z", cracked.lever_arm, MM), KN)
    yield at_most(force, solved("F_Rd", cracked.bond, KN, _BOND), over=Grid(cracked.x))
