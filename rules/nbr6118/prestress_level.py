"""What Table 13.4 asks of a prestressed piece in service, by its level of prestress."""

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.piece import NOT_PRESTRESSED
from checker.analysis.posttension import PostTension
from checker.engine import (
    BeamAnalysis,
    Findings,
    NotApplicable,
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
from checker.mechanics.numerics import some
from checker.working.units import MPA
from rules.sources import OPEN6118, OTRENTE_2022

_NO_TENSION = given("σ_lim", 0.0, MPA)
_PARTIAL_REACH = 50.0
_PARTIAL_PRESTRESS = Text(
    "With partial prestress, the width of the cracks is limited instead.",
    "Na protensão parcial, limita-se a abertura de fissuras.",
)


def cracking_combination(service: Service) -> Combination:
    """The one that must not crack the piece."""
    if service.level < 2:
        raise NotApplicable(_PARTIAL_PRESTRESS if service.level else NOT_PRESTRESSED)
    return Combination.FREQUENT if service.level == 2 else Combination.RARE


def _decompression_combination(service: Service) -> Combination:
    return (
        Combination.QUASI_PERMANENT if cracking_combination(service) is Combination.FREQUENT else Combination.FREQUENT
    )


def _wholly(service: Service, *, loaded: bool) -> Findings:
    """No tension on the faces that the loads stretch, or on the others."""
    combination = _decompression_combination(service)
    if service.piece.element.decompression == "partial":
        raise NotApplicable(Text("Partial decompression is checked instead.", "Verifica-se a descompressão parcial."))
    yield from service.piece.unknown_faces()
    faces = (service.loaded_faces(combination) == loaded) & service.dispersed
    if not some(faces):
        raise NotApplicable(Text("The loads stretch no such face.", "As ações não tracionam essa face."))
    yield at_most(
        step("σ_t", service.tension_in(combination), MPA), _NO_TENSION, over=service.grid_of(combination), where=faces
    )


@rule(
    "nbr6118.prestress_level",
    clause="13.4.2",
    scope=Scope.SERVICE,
    title=Text("Level of prestress", "Nível de protensão"),
    evidence=OTRENTE_2022.at("Table 3.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "Na pré-tração, a protensão deve ser no mínimo parcial (nível 1) na classe de agressividade I, limitada (nível "
        "2) na classe II e completa (nível 3) nas classes III e IV. Na pós-tração, parcial nas classes "
        "I e II e limitada nas classes III e IV.\n\n"
        "Não se aplica o abrandamento da edição de 2026 para lajes protendidas, pois não está confirmado que ele vale "
        "para as lajes alveolares."
    ),
)
def prestress_level(service: Service) -> Findings:
    """Pretensioning is at least partial (1) in class I, limited (2) in class II, and full (3) in III and IV.
    Post-tensioning is partial in I and II, and limited in III and IV.

    What the 2026 edition eases for prestressed slabs is not applied: that it covers hollow-core ones is unconfirmed.
    """
    if not service.piece.is_prestressed:
        raise NotApplicable(NOT_PRESTRESSED)
    adopted = service.piece.element.prestress_level or service.least_level
    yield at_least(given("n", adopted), given("n_min", service.least_level))


@rule(
    "nbr6118.decompression",
    clause="13.4.2",
    scope=Scope.SERVICE,
    title=Text("Decompression", "Descompressão (ELS-D)"),
    evidence=OTRENTE_2022.at("eq. 3.16 and Table 3.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "A face que as ações tendem a tracionar deve permanecer comprimida: na combinação quase permanente, no nível "
        "2, e na combinação frequente, no nível 3."
    ),
)
def decompression(service: Service) -> Findings:
    """The face that the loads stretch stays compressed: quasi-permanently at level 2, and frequently at level 3."""
    yield from _wholly(service, loaded=True)


@rule(
    "nbr6118.decompression_far_face",
    clause="13.4.2",
    scope=Scope.SERVICE,
    title=Text("Decompression of the far face", "Descompressão da face oposta"),
    evidence=OTRENTE_2022.at("Table 3.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    advisory=True,
    in_portuguese=(
        "A face oposta também deve permanecer comprimida.\n\n"
        "É comum haver tração nessa face perto das extremidades. O projeto passa então a depender da descompressão "
        "parcial, que a norma admite e que precisa ser atendida."
    ),
)
def decompression_far_face(service: Service) -> Findings:
    """The other face stays compressed too.

    Tension there is usual near the ends. The design then relies on the standard's leave to use partial
    decompression, which must hold.
    """
    yield from _wholly(service, loaded=False)


@rule(
    "nbr6118.partial_decompression",
    clause="13.4.2",
    scope=Scope.SERVICE,
    title=Text("Partial decompression", "Descompressão parcial (ELS-DP)"),
    evidence=OTRENTE_2022.at("section 3.2.5 and Table 3.1"),
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "O concreto situado a até 50 mm de cada fio, cordoalha ou bainha deve permanecer comprimido. A verificação é "
        "feita quando o projeto opta por ela ou quando há tração na face oposta."
    ),
)
def partial_decompression(service: Service) -> Findings:
    """The concrete within 50 mm of every strand or duct stays compressed: if chosen, or if the far face has tension."""
    combination, piece = _decompression_combination(service), service.piece
    far, prestressing = ~service.loaded_faces(combination) & service.dispersed, piece.prestressing
    yield from piece.unknown_faces()
    if piece.element.decompression == "full" and not some(far & (service.tension_in(combination).value > 0)):
        raise NotApplicable(Text("The far face has no tension.", "Não há tração na face oposta."))
    sizes = prestressing.by_layer([layer.diameter for layer in prestressing.layers])
    reach = (prestressing.ducts if isinstance(prestressing, PostTension) else sizes) / 2 + _PARTIAL_REACH
    levels = prestressing.levels(service.stations.x)
    outermost = np.clip([(levels - reach).min(axis=0), (levels + reach).max(axis=0)], 0, piece.height)
    stress = service.tension_at(combination, outermost)
    yield at_most(step("σ_t", stress, MPA), _NO_TENSION, over=service.grid_of(combination), where=service.dispersed)


@rule(
    "nbr6118.service_compression",
    clause="17.2.4.4.1",
    editions=["2023", "2026"],
    scope=Scope.SERVICE,
    title=Text("Excessive compression", "Compressão excessiva em serviço"),
    evidence=OPEN6118,
    applies_to=(SlabAnalysis, BeamAnalysis),
    each_stage=True,
    in_portuguese=(
        "A partir do nível 2 de protensão, a compressão não deve passar de 0,45 fck na combinação quase permanente, "
        "nem de 0,60 fck na combinação em que se verifica a formação de fissuras."
    ),
)
def service_compression(service: Service) -> Findings:
    """From level 2, the compression is at most 0.45 fck quasi-permanently, and 0.60 fck where cracking is checked."""
    limits = (0.45, Combination.QUASI_PERMANENT), (0.60, cracking_combination(service))
    yield from service.piece.unknown_faces()
    for share, combination in limits:
        grid, limit = service.grid_of(combination), step("σ_lim", share * service.concrete.fck, MPA)
        yield at_most(step("σ_c", -service.tension_in(combination), MPA), limit, over=grid)
        if (in_topping := service.topping_compression(combination)) is not None:
            limit = step("σ_lim", share * service.piece.topping_concrete.fck, MPA)
            yield at_most(step("σ_c", in_topping, MPA), limit, Text("Topping", "Capa"), over=grid)
