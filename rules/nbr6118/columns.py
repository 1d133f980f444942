"""Columns in service: slenderness, and bending with axial force."""

from collections.abc import Iterator

import numpy as np

from checker.analysis.column_demands import MIDDLE, Demand
from checker.engine import (
    ColumnAnalysis,
    ColumnInService,
    Comparison,
    Findings,
    MissingData,
    Scope,
    Text,
    at_least,
    at_most,
    given,
    magnitude,
    rule,
    solved,
    step,
)
from checker.working.units import KN, KNM
from rules.sources import OPEN6118, OTRENTE_2022

_SQUASHED = Text("The axial force exceeds the squash load", "A força normal supera a resistência à compressão centrada")
_TORN = Text("The axial force exceeds the tension capacity", "A força normal supera a resistência à tração")
_BUCKLES = Text("The column buckles: it has no equilibrium", "Instabilidade: o pilar não tem equilíbrio")
_WHOLE = Text(
    "By the general method, though the diagram passes it. {place}",
    "Pelo método geral, embora atenda pelo diagrama. {place}",
)
_NEEDS_A_MOMENT = Text(
    "{place}: the section carries this force only with a moment", "{place}: a seção só resiste a esta força com momento"
)
_UNIFORM = Text("the whole section at one strain", "toda a seção com a mesma deformação")
_ECCENTRIC = Text(
    "the steel is uneven, so this force is carried only with some moment",
    "com armadura assimétrica, esta força só é resistida com algum momento",
)
_UNANCHORED = Text(
    "It would fail with the end moments at the ends of the piece, where the strands are not anchored. Say where they "
    "act, in service.from_m and service.to_m.",
    "O pilar não atenderia com os momentos nas extremidades da peça, onde os cabos não estão ancorados. Informe onde "
    "eles atuam, em service.from_m e service.to_m.",
)


@rule(
    "nbr6118.slenderness",
    clause="15.8.1",
    scope=Scope.SERVICE,
    title=Text("Slenderness", "Índice de esbeltez"),
    evidence=OPEN6118,
    applies_to=ColumnAnalysis,
    each_stage=True,
    in_portuguese=(
        "O índice de esbeltez não deve passar de 200, salvo no pilar pouco comprimido, em que nenhuma combinação chega "
        "a 0,10 fcd Ac."
    ),
)
def slenderness(service: ColumnInService) -> Findings:
    """The slenderness is at most 200, save in a lightly loaded column, which no combination takes to 0.10 fcd Ac."""
    light = step("N_lim", 0.1 * service.concrete.fcd * service.piece.gross_area, KN)
    force = given("N_d", service.axial.value / service.factor.value, KN)
    if service.greatest_slenderness > 200 and (force.value < light.value).all():
        yield at_most(
            force,
            light,
            Text("Above 200, lightly loaded", "Acima de 200, pouco comprimido"),
            over=service.grid_at(MIDDLE),
        )
    else:
        yield from (at_most(axis.slenderness, given("λ_lim", 200)) for axis in service.axes)


@rule(
    "nbr6118.axial_bending",
    clause="17.2.2",
    scope=Scope.SERVICE,
    title=Text("Biaxial bending with axial force", "Flexão composta oblíqua"),
    evidence=(OPEN6118, OTRENTE_2022.at("eq. 2.24")),
    applies_to=ColumnAnalysis,
    each_stage=True,
    in_portuguese=(
        "Cada combinação deve ficar dentro da superfície de interação: na base, no topo e no lance, este com a 2ª "
        "ordem local de 15.8. O momento resistente é paralelo ao atuante.\n\n"
        "A elipse dos momentos mínimos, com sua própria 2ª ordem, também deve ficar dentro dela. Os esforços são "
        "majorados por γn nas seções delgadas e por γn1 acima de λ = 140. O pilar sem equilíbrio, ou com força normal "
        "acima da resistência à compressão ou à tração, é reprovado por esse motivo. Se o diagrama for usado em "
        "seção assimétrica, ou na flexão oblíqua acima de λ = 90, a combinação que usar mais de 60% da resistência "
        "ou de uma força crítica deve atender também pelo método geral."
    ),
)
def axial_bending(service: ColumnInService) -> Findings:
    """Each combination lies within the interaction surface: at the base, at the top, and in the span with the local
    second order of 15.8. The resisting moment is parallel to the acting one.

    So does the ellipse of the minimum moments, with its own second order. The forces take γn in a thin section, and
    γn1 above λ = 140. A column with no equilibrium, or beyond its squash load or tension capacity, fails for that.
    Where the diagram is used on an unsymmetrical section, or in biaxial bending above λ = 90, a combination that uses
    over 60% of its resistance or of a critical force must hold by the general method too.
    """
    yield from _confirmed(service)
    for unplaced in _confirmed(service.at_the_ends) if service.at_the_ends else ():
        yield unplaced if unplaced.met else MissingData("service/from_m", "service/to_m", reason=_UNANCHORED)


def _confirmed(service: ColumnInService) -> Iterator[Comparison]:
    """The figures are those of its own method, unless only the deflected column fails."""
    yield from (found := list(_compared(service)))
    if all(comparison.met for comparison in found) and service.solved_whole:
        for failed in (comparison for comparison in _compared(service.solved_whole) if not comparison.met):
            failed.requirement = _WHOLE.format(place=failed.requirement)
            yield failed


def _compared(service: ColumnInService) -> Iterator[Comparison]:
    force, middle, (tension, squash) = service.axial, service.grid_at(MIDDLE), service.axial_limits
    if (crushed := ~service.is_carried & (force.value > 0)).any():
        limit = solved("N_Rd", squash, KN, _UNIFORM, service.concrete.design_peak)
        yield at_most(force, limit, _SQUASHED, over=middle, where=crushed)
    if (torn := ~service.is_carried & (force.value < 0)).any():
        pull = step("N_t,Sd", magnitude(force), KN)
        yield at_most(pull, solved("N_t,Rd", -tension, KN, _UNIFORM), _TORN, over=middle, where=torn)
    for limit in service.demands.buckling_limits:
        yield at_most(force, limit, _BUCKLES, over=middle, where=service.demands.buckles_at(limit), clause="15.8.3")
    for demand in service.demands.at_places:
        yield from _within_surface(service, demand)


def _within_surface(service: ColumnInService, demand: Demand) -> list[Comparison]:
    place, grid = demand.place, service.grid_at(demand.place.station)
    if not place.valid.any():
        return []
    found = [at_most(demand.acting, demand.resisting, place.name, over=grid, where=place.valid)]
    if (short := place.valid & (demand.acting.value < -demand.behind) & (demand.resisting.value > 0)).any():
        needed = solved("M_Rd,min", np.maximum(-demand.behind, 0.0), KNM, _ECCENTRIC, service.axial)
        found.append(at_least(demand.acting, needed, _NEEDS_A_MOMENT.format(place=place.name), over=grid, where=short))
    if place.positions is not None:
        for comparison in found:
            comparison.at = place.positions.item(comparison.index[0] % len(place.positions))
    return found
