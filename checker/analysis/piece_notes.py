"""What a reviewer should know of how any long piece was checked."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from checker.analysis.ageing import TabulatedAgeing
from checker.analysis.gaps import MissingData
from checker.model.base import Scope
from checker.model.text import Text, joined

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

_LOOPS_LEFT_OUT = Text(
    "Not checked at the lifting devices: the breaking out of the concrete, the radial stress in their bends, and a "
    "pull out of the plane of a loop.",
    "Não verificados nos dispositivos de içamento: o arrancamento do concreto, a tensão radial nas dobras e a tração "
    "fora do plano da alça.",
)
_BENDING_ONLY = Text(
    "Handling is checked in bending and shear. The axial force from inclined slings and from tilting is left out, "
    "and so are torsion and wind.",
    "As etapas transitórias são verificadas à flexão e à força cortante. Não se consideram a força normal de lingas "
    "inclinadas e do giro da peça, a torção e o vento.",
)
_OVERLAP = Text(
    "Some bars or strands overlap where they were placed. The detailing scope would fail them.",
    "Há barras ou cabos sobrepostos nas posições adotadas. O escopo detailing os reprovaria.",
)
_CAPPED = Text(
    "A strength declared above fck is counted as fck.", "Uma resistência declarada acima de fck é tomada igual a fck."
)
_BOTH_BOUNDS = Text(
    "The loss at stage {name} is not known, so it is checked with no loss after release and with all of it.",
    "A perda na etapa {name} não é conhecida; ela é verificada sem perdas progressivas e com todas elas.",
)
_OFF_THE_TABLE = Text(
    "The table of creep and shrinkage covers ages of 5 to 60 days and thicknesses of 20 to 60 cm. This piece is "
    "outside it, and takes the values at its edge.",
    "A tabela de fluência e retração abrange idades de 5 a 60 dias e espessuras de 20 a 60 cm. Esta peça está fora "
    "dela e recebe os valores do seu limite.",
)
_DESIGN_REVIEW = Text(
    "NBR 6118:2026 puts prestressed structures in consequence class CC3, which calls for an independent design review.",
    "A NBR 6118:2026 enquadra as estruturas protendidas na classe de consequência CC3, que exige avaliação técnica "
    "independente do projeto.",
)
_UNDECLARED = Text(
    "Stages that were not declared, and so were not checked: {stages}.",
    "Etapas não declaradas e, por isso, não verificadas: {stages}.",
)


def piece_notes(piece: "PieceAnalysis") -> Iterator[Text]:
    element = piece.element
    if any(fcj > element.concrete.fck_mpa for _, fcj in piece.declared_strengths):
        yield _CAPPED
    with suppress(MissingData):
        if Scope.DETAILING not in element.scope and not piece.is_post_tensioned and piece.layout.gaps.min() < 0:
            yield _OVERLAP
    if Scope.HANDLING in element.scope and piece.is_precast and piece.undeclared_stages:
        yield _UNDECLARED.format(stages=joined(piece.undeclared_stages))
    if Scope.HANDLING in element.scope and piece.handling:
        yield _BENDING_ONLY
        yield from (_BOTH_BOUNDS.format(name=stage.name) for stage in piece.handling if stage.checks_both_bounds)
    with suppress(MissingData):
        ageing = piece.ageing if piece.is_prestressed else None
        if isinstance(ageing, TabulatedAgeing) and not ageing.covers(piece.prestressing.age):
            yield _OFF_THE_TABLE
    if Scope.LIFTING_DEVICES in element.scope and element.loops:
        yield _LOOPS_LEFT_OUT
    if piece.is_prestressed and piece.edition == "2026":
        yield _DESIGN_REVIEW
