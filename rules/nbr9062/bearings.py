"""Bearings with no elastomer, and the actions that a connection takes from the piece on it."""

from checker.analysis.connections.corbel import Seated
from checker.engine import (
    ConnectionAnalysis,
    Evidence,
    Findings,
    JointAnalysis,
    NotApplicable,
    PadAnalysis,
    Scope,
    Text,
    at_least,
    at_most,
    given,
    least,
    rule,
    step,
)
from checker.working.units import KN, MPA
from rules.sources import ND_ENGENHARIA, PCEB


@rule(
    "nbr9062.bearing_pressure",
    clause="7.2.1",
    scope=Scope.SERVICE,
    title=Text("Pressure on a dry or mortar joint", "Pressão em junta a seco ou de argamassa"),
    evidence=(PCEB, ND_ENGENHARIA.at("2006")),
    applies_to=(Seated, PadAnalysis),
    each_stage=True,
    in_portuguese=(
        "A pressão não deve passar de 0,042 fcd nem de 1 MPa na junta a seco, e de 5 MPa na junta de argamassa. Usa-se "
        "a força de cálculo, que é a leitura mais a favor da segurança.\n\n"
        "A força horizontal declarada em um `bearing_pad` desses tipos não deve passar de 10% da menor força vertical. "
        "A do consolo ou da extremidade de viga dimensiona o tirante e não tem esse limite."
    ),
)
def bearing_pressure(seat: Seated | PadAnalysis) -> Findings:
    """The pressure is at most 0.042 fcd and 1 MPa on a dry joint, and 5 MPa on mortar. The design force is taken, which
    is the safer reading.

    A horizontal force declared on a `bearing_pad` of either kind is at most 10% of the least vertical one. That of a
    corbel or a beam's end sizes its tie, and is not held to this.
    """
    kind = seat.element.kind if isinstance(seat, PadAnalysis) else seat.element.bearing.kind
    if kind not in ("dry", "mortar"):
        raise NotApplicable(Text("The joint is neither dry nor of mortar.", "A junta não é a seco nem de argamassa."))
    limit = step("σ_lim", least(0.042 * seat.concrete.fcd, 1), MPA) if kind == "dry" else given("σ_lim", 5, MPA)
    yield at_most(step("σ_d", seat.force / (seat.contact[0] * seat.contact[1]), MPA), limit)
    if isinstance(seat, PadAnalysis):
        pushed = step("H", seat.applied_horizontal[0] + seat.applied_horizontal[1], KN)
        if seat.least_force.value < 0:
            yield at_least(seat.least_force, given("N_lim", 0.0, KN), Text("The piece lifts off", "A peça descola"))
        elif pushed.value:
            yield at_most(pushed, step("H_lim", 0.1 * seat.least_force, KN), Text("Shear", "Cisalhamento"))


@rule(
    "nbr9062.declared_actions",
    clause=None,
    scope=Scope.SERVICE,
    title=Text("Declared actions against the piece carried", "Ações declaradas frente à peça apoiada"),
    evidence=Evidence(kind="unconfirmed", source="nbr-checker"),
    applies_to=ConnectionAnalysis,
    each_stage=True,
    when=lambda connection: connection.carried is not None and not isinstance(connection, JointAnalysis),
    advisory=True,
    in_portuguese=(
        "A reação ou a rotação declarada não deve ser menor que a calculada para a peça indicada em `supports`. As "
        "demais regras usam a maior das duas."
    ),
)
def declared_actions(connection: ConnectionAnalysis) -> Findings:
    """A declared reaction or rotation is no less than that computed for the piece named in `supports`. The other rules
    take the greater of the two.
    """
    yield NotApplicable(Text("All the actions come from that piece.", "Todas as ações vêm dessa peça."))
    for declared, computed, what in connection.linked():
        yield at_least(declared, computed, what)
