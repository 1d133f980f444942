"""Deflection, camber and vibration."""

from collections.abc import Iterator

import numpy as np

from checker.analysis.actions import USES
from checker.analysis.piece import NOT_PRESTRESSED
from checker.analysis.stations import Grid
from checker.engine import (
    BeamAnalysis,
    Comparison,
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
    rule,
    step,
)
from checker.working.units import HZ, MM
from rules.sources import DINIZ_2019, FREECAD_AUTOMATIC, OPEN6118

_LEAST_CANTILEVER = 300.0
"""mm. A shorter end is what a bearing set in leaves, and only turns with the span."""


def within_span_over(
    ratio: float, deflection: Quantity, service: Service, what: Text | None = None
) -> Iterator[Comparison]:
    """At midspan, wherever else the span moves that way, and at the tip of an overhang: a span twice as long."""
    span, x = service.span, service.stations.x
    checked = (deflection.value > 1e-6) & span.in_span
    checked[span.middle_station] = True
    if not span.has_overhang:
        limit = step("δ_lim", given("l", span.length, MM) / ratio, MM)
        yield at_most(deflection, limit, what, over=Grid(x), where=checked)
        return
    lengths = np.full(len(x), span.length)
    for tip, overhang in zip((0, -1), span.overhangs, strict=True):
        if overhang >= _LEAST_CANTILEVER:
            checked[tip], lengths[tip] = True, 2 * overhang
    yield at_most(deflection, step("δ_lim", given("l", lengths, MM) / ratio, MM), what, over=Grid(x), where=checked)


@rule(
    "nbr6118.deflection",
    clause="13.3",
    scope=Scope.SERVICE,
    title=Text("Long-term deflection", "Flecha no tempo infinito"),
    evidence=DINIZ_2019.at("section 6.14.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Na combinação quase permanente, considerada a fluência, a flecha da peça não deve passar de 1/250 do vão, "
        "para baixo ou para cima. Para cima, as ações variáveis só atuam onde levantam a peça."
    ),
)
def deflection(service: Service) -> Findings:
    """In the quasi-permanent combination, with creep, a piece sags by at most 1/250 of its span. Nor does it rise by
    more, with the variable loads only where they lift it.
    """
    yield from within_span_over(250, service.deflection.final, service)
    if service.piece.is_prestressed or service.span.may_hog:
        # The figure shown is the sag, unless the rise fails.
        rises = within_span_over(250, service.deflection.final_rise, service, Text("Upward", "Para cima"))
        yield from (rise for rise in rises if not rise.met)


@rule(
    "nbr6118.camber",
    clause="13.3",
    scope=Scope.SERVICE,
    title=Text("Camber at release", "Contraflecha na liberação"),
    evidence=DINIZ_2019.at("section 6.14.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese="Sob a protensão e o peso próprio, a contraflecha da peça não deve passar de 1/350 do vão.",
)
def camber(service: Service) -> Findings:
    """Under its prestress and its own weight, a piece rises by at most 1/350 of its span."""
    if not service.piece.is_prestressed:
        raise NotApplicable(NOT_PRESTRESSED)
    yield from within_span_over(350, service.deflection.camber_at_release, service)


@rule(
    "nbr6118.vibration",
    clause="23.3",
    scope=Scope.SERVICE,
    title=Text("Vibration", "Vibrações"),
    evidence=(OPEN6118, FREECAD_AUTOMATIC.at("2026")),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "A primeira frequência natural deve ser de pelo menos 1,2 vez a frequência crítica do uso do piso, ou de 3 Hz "
        "quando o uso não tem frequência crítica.\n\n"
        "Além disso, a flecha devida apenas às ações variáveis não deve passar de 1/350 do vão, que é o limite da "
        "Tabela 13.3 para vibrações."
    ),
)
def vibration(service: Service) -> Findings:
    """The first natural frequency is at least 1.2 times the critical one of the use, or 3 Hz for a use with none.

    The variable loads alone also deflect it by at most 1/350 of its span, which is Table 13.3's limit for vibration.
    """
    critical = max((USES[load.use][1] or 0 for load in service.piece.element.loads or () if load.use), default=0)
    required = step("f_min", 1.2 * given("f_crit", critical, HZ), HZ) if critical else given("f_min", 3.0, HZ)
    yield at_least(service.deflection.frequency, required)
    if (felt := service.deflection.by_variable_loads) is not None:
        yield from within_span_over(
            350, felt, service, Text("Deflection by the variable loads", "Flecha devida às ações variáveis")
        )
