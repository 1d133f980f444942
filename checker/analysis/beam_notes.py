"""What a reviewer should know of how a beam was checked."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from checker.analysis.frame_span import FrameSpan
from checker.analysis.gaps import MissingData
from checker.model.base import Scope
from checker.model.text import Text, joined

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis

_ONLY_GIVEN = Text(
    "The loads are given as forces, so on its supports the beam was checked at {positions} m, and on interpolated "
    "forces between those positions alone. They must include the worst sections, and the forces any secondary effect "
    "of the prestress, as a load dated the day of the stressing.",
    "As ações foram dadas por esforços; sobre os apoios, a viga foi verificada em {positions} m e, com esforços "
    "interpolados, apenas entre essas posições. Elas devem incluir as seções críticas, e os esforços, o hiperestático "
    "de protensão, como ação do dia da protensão.",
)
_PART_AT_TRANSFER = Text(
    "The transfer was checked only from {start} to {end} m. For the rest, give the forces and the tendons' heights.",
    "O ato da protensão só foi verificado de {start} a {end} m. Para o restante, informe os esforços e as alturas dos "
    "cabos.",
)
_EITHER_SIGN = Text(
    "The shears of the load {name} do not follow the slope of its moments, so they were taken with either sign. v_kn "
    "is positive beside the left support of a span under gravity, and negative beside the right.",
    "As forças cortantes da ação {name} não acompanham a variação de seus momentos e foram tomadas com os dois sinais. "
    "Sob cargas gravitacionais, v_kn é positivo junto ao apoio esquerdo e negativo junto ao direito.",
)
_LEFT_OUT = Text(
    "Not checked in service: axial force, openings, dapped ends, the pressure on the bearings, the shear between web "
    "and flanges, the bending of flanges across the beam, and the deflection that walls or finishes can take. Bars run "
    "the whole length.",
    "Não verificados na situação final: força normal, aberturas, dentes de apoio, pressão nos apoios, ligação "
    "mesa-alma, flexão transversal das mesas e flecha admissível sob paredes ou revestimentos. As barras correm por "
    "todo o comprimento.",
)
_NARROWED = Text(
    "The flanges are wider than 14.6.2.2 lets act. Ultimate bending in place counts {width} mm of them; stresses and "
    "deflections count all their concrete. Bars beyond that width count only in handling.",
    "As mesas superam a largura colaborante de 14.6.2.2. A flexão última sobre os apoios considera {width} mm; as "
    "tensões e as flechas consideram todo o concreto. As barras fora dessa largura só contam nas etapas transitórias.",
)
_LEDGE = Text(
    "The ledge, and the stirrups that hang its load, are not checked. A load with no eccentricity is on the axis.",
    "A aba e a armadura de suspensão não são verificadas. A ação sem eccentricity_mm atua no eixo da alma.",
)
_ANCHORAGES = Text(
    "The anchorage zones of the tendons, the strength that their anchors need at the stressing, and the forces that "
    "their curves put on the concrete are not checked. Stresses are on a section with no ducts deducted.",
    "As zonas de ancoragem dos cabos, a resistência que as ancoragens exigem no ato da protensão e as forças de desvio "
    "nas curvas não são verificadas. As tensões são calculadas sem descontar as bainhas.",
)
_BOTH_SIDES = Text(
    "The loads {names}, on opposite sides, are taken to arrive together, so their torques offset each other. If one "
    "side is laid first and no prop holds the beam against twisting, give it an earlier age_days.",
    "As ações {names}, em lados opostos, são tomadas como simultâneas, e suas torções se compensam. Se um lado for "
    "montado antes, sem escoras que impeçam a rotação da viga, informe nele um age_days menor.",
)
_PROJECTING = Text(
    "Some bars are anchored beyond the end of the beam, as declared. The joint must give them that length.",
    "Há barras ancoradas além da extremidade da viga, conforme declarado. A ligação deve oferecer esse comprimento.",
)
_TOPPING = Text(
    "The topping's differential shrinkage is not checked.", "A retração diferencial da capa não é verificada."
)
_WHOLE_FACE = Text(
    "The interface is taken as {width} mm wide, all of the top face. If slabs are seated on that face, give what they "
    "leave of it in topping.contact_width_mm.",
    "A interface é tomada com {width} mm de largura, toda a face superior. Se houver lajes apoiadas nessa face, "
    "informe em topping.contact_width_mm o que resta dela.",
)
_PROPS = Text(
    "The props carry all but the beam's own weight, and keep it from twisting, until the topping has reached its fck, "
    "whatever the ages of the loads. Do not strike them sooner. They are not checked.",
    "As escoras sustentam tudo, exceto o peso próprio da viga, e impedem sua torção até que a capa atinja seu fck, "
    "quaisquer que sejam as idades das ações. Não as retire antes. Elas não são verificadas.",
)


def beam_notes(beam: "BeamAnalysis") -> Iterator[Text]:
    if isinstance(beam.span, FrameSpan):
        positions = [Text("{at}", "{at}").format(at=at / 1000) for at in sorted(set(beam.span.stations.x.tolist()))]
        yield _ONLY_GIVEN.format(positions=joined(positions, "; "))
        yield from (_EITHER_SIGN.format(name=load.name) for load in beam.span.with_doubtful_signs)
    if beam.is_post_tensioned:
        yield _ANCHORAGES
    if beam.is_post_tensioned and Scope.PRESTRESS in beam.element.scope:
        with suppress(MissingData):
            start, end = beam.release_stations.x[[0, -1]].tolist()
            if start > 0 or end < beam.length:
                yield _PART_AT_TRANSFER.format(start=start / 1000, end=end / 1000)
    if beam.projecting_bars:
        yield _PROJECTING
    if Scope.SERVICE in beam.element.scope:
        yield _LEFT_OUT
        if beam.has_assumed_contact and beam.is_in_a_floor:
            yield _WHOLE_FACE.format(width=round(beam.covered_width))
        if beam.has_outline and beam.flanges.are_narrowed:
            yield _NARROWED.format(width=round(beam.acting_region.width))
        with suppress(MissingData):
            if names := _offsetting(beam):
                yield _BOTH_SIDES.format(names=", ".join(names))
        flagged = (_LEDGE, beam.has_outline and beam.has_ledge), (_TOPPING, beam.topping), (_PROPS, beam.is_propped)
        yield from (note for note, holds in flagged if holds)


def _offsetting(beam: "BeamAnalysis") -> list[str]:
    """The permanent loads that come on the same day as one on the other side."""
    loads = [] if beam.is_propped else [load for load in beam.span.loads if load.kind == "permanent"]
    sided = [(load.name, beam.span.age_of(load), at > 0) for load in loads if (at := load.eccentricity_mm)]
    return [name for name, age, side in sided if (age, not side) in (other[1:] for other in sided)]
