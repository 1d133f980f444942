"""Elastomeric pads."""

from typing import Any

import numpy as np

from checker.engine import (
    Findings,
    NotApplicable,
    PadAnalysis,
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
from checker.working.units import KN, MM, MPA, MRAD
from rules.sources import METALICA, ND_ENGENHARIA, PCEB, XC

_EARLY = Text("Before the later loads", "Antes das demais cargas")
_IN_PART = Text("The worst arrangement of the variable loads", "Pior disposição das ações variáveis")
_ELASTOMER: dict[str, Any] = {
    "scope": Scope.SERVICE,
    "applies_to": PadAnalysis,
    "each_stage": True,
    "when": lambda pad: pad.is_elastomer,
}


@rule(
    "nbr9062.pad_pressure",
    clause="7.2.1.6.19",
    title=Text("Pad: pressure", "Almofada: tensão de compressão"),
    evidence=(PCEB, METALICA, ND_ENGENHARIA),
    in_portuguese=(
        "A tensão não deve passar de 7 MPa na almofada simples. Na fretada, de 8; 11; 12,5 ou 15 MPa, conforme o menor "
        "lado vá até 150, 200 ou 300 mm, ou passe disso."
    ),
    **_ELASTOMER,
)
def pad_pressure(pad: PadAnalysis) -> Findings:
    """The pressure is at most 7 MPa on a plain pad. On a laminated one it is at most 8, 11, 12.5 or 15 MPa, as the
    least side is up to 150, 200 or 300 mm, or more.
    """
    side = min(pad.element.length_mm, pad.element.width_mm)
    limit = (8, 11, 12.5, 15)[(side > 150) + (side > 200) + (side > 300)] if pad.is_laminated else 7
    yield at_most(step("σ", pad.total / pad.area, MPA), given("σ_lim", limit, MPA))


@rule(
    "nbr9062.pad_displacement",
    clause="7.2.1.6.21",
    title=Text("Pad: shear displacement", "Almofada: deformação por cisalhamento"),
    evidence=(METALICA, ND_ENGENHARIA),
    in_portuguese=(
        "O deslocamento entre as faces não deve passar de metade da espessura de elastômero. A força permanente atua "
        "com G/2."
    ),
    **_ELASTOMER,
)
def pad_displacement(pad: PadAnalysis) -> Findings:
    """One face moves past the other by at most half the thickness of elastomer. A permanent force acts with G/2."""
    yield at_most(pad.displacement, step("a_h,max", 0.5 * pad.thickness, MM))


@rule(
    "nbr9062.pad_slip",
    clause="7.2.1.6.22",
    title=Text("Pad: slip", "Almofada: deslizamento"),
    evidence=(METALICA, ND_ENGENHARIA),
    in_portuguese=(
        "Toda a força horizontal deve ser resistida por atrito sob a menor força vertical, com μ = 0,1 + 0,6/σ.\n\n"
        "Uma das fontes aplica 0,85 ao atrito, e a outra não. Adota-se o fator."
    ),
    **_ELASTOMER,
)
def pad_slip(pad: PadAnalysis) -> Findings:
    """Under the least vertical force, friction holds all the horizontal one, with μ = 0.1 + 0.6/σ.

    One source takes 0.85 of the friction, and the other all of it. The factor is applied.
    """
    friction = step("μ", 0.1 + 0.6 / greatest(pad.least_pressure, 1))
    yield at_most(pad.horizontal_force, step("H_lim", 0.85 * friction * pad.least_force, KN))


@rule(
    "nbr9062.pad_minimum_pressure",
    clause="7.2.1.6.22",
    title=Text("Pad: least pressure", "Almofada: tensão mínima"),
    evidence=(METALICA, ND_ENGENHARIA),
    in_portuguese="Para não sair do lugar, a almofada simples precisa de 1 + a/b MPa, e a fretada, de 2 MPa.",
    **_ELASTOMER,
)
def pad_minimum_pressure(pad: PadAnalysis) -> Findings:
    """To stay in place, a plain pad needs 1 + a/b MPa, and a laminated one 2 MPa."""
    length, width = pad.contact
    yield at_least(
        pad.least_pressure, given("σ_lim", 2, MPA) if pad.is_laminated else step("σ_lim", 1 + length / width, MPA)
    )


@rule(
    "nbr9062.pad_edge_lift",
    clause="7.2.1.6",
    title=Text("Pad: lift of an edge", "Almofada: levantamento da borda"),
    evidence=ND_ENGENHARIA,
    in_portuguese=(
        "A rotação não deve descolar a borda menos comprimida: θg sob as ações permanentes, e θg + 1,5 θq sob todas."
        "\n\n"
        "Sob uma peça, cada rotação é também confrontada com a reação simultânea: antes da chegada das demais cargas, "
        "e com as ações variáveis onde mais giram a extremidade e menos a comprimem."
    ),
    **_ELASTOMER,
)
def pad_edge_lift(pad: PadAnalysis) -> Findings:
    """The rotation does not lift the less compressed edge: θg under permanent actions, and θg + 1.5 θq under all.

    Under a piece, each rotation also meets the reaction that comes with it: before the later loads arrive, and with
    the variable loads where they turn the end most and press it least.
    """
    yield at_most(pad.permanent_rotation, pad.rotation_capacity(pad.resting), Text("Permanent", "Ações permanentes"))
    capacity = pad.rotation_capacity(pad.resting + pad.least_variable)
    yield at_most(pad.rotation, capacity, Text("All the actions", "Todas as ações"))
    if pad.carried is None:
        return
    if early := pad.carried.early_states:
        turned, force = np.array(early).T
        yield at_most(given("θ_g", turned, MRAD), pad.rotation_capacity(given("N_g", force, KN)), _EARLY)
    lasting, variable, force = np.array(pad.carried.loaded_states).T
    rotation = step("θ", given("θ_g", lasting, MRAD) + 1.5 * given("θ_q", variable, MRAD), MRAD)
    yield at_most(rotation, pad.rotation_capacity(given("N", force.clip(0), KN)), _IN_PART)


@rule(
    "nbr9062.pad_shear_stress",
    clause="7.2.1.6",
    title=Text("Pad: shear stress", "Almofada: tensão de cisalhamento"),
    evidence=(METALICA, ND_ENGENHARIA),
    in_portuguese="O cisalhamento devido à compressão, ao deslocamento e à rotação não deve passar de 5 G.",
    **_ELASTOMER,
)
def pad_shear_stress(pad: PadAnalysis) -> Findings:
    """The shear from the compression, the displacement and the rotation is at most 5 G."""
    modulus, (length, width) = pad.shear_modulus, pad.contact
    pressed = step("τ_n", 1.5 * (pad.permanent + 1.5 * pad.variable) / (pad.shape_factor * length * width), MPA)
    moved = step("τ_h", pad.horizontal_force / (length * width), MPA)
    turned = step("τ_θ", modulus * length**2 * pad.rotation / (2 * pad.layer * pad.thickness), MPA)
    yield at_most(step("τ", pressed + moved + turned, MPA), step("τ_lim", 5 * modulus, MPA))


@rule(
    "nbr9062.pad_stability",
    clause="7.2.1.6",
    title=Text("Pad: stability", "Almofada: estabilidade"),
    evidence=(METALICA, ND_ENGENHARIA, XC.at("EN 1337-3")),
    in_portuguese=(
        "A almofada com espessura menor que um quinto do menor lado é estável.\n\n"
        "A fórmula da norma para a mais espessa não foi encontrada. Adota-se a da EN 1337-3: a tensão de cálculo não "
        "passa de 2 a·G·S/(3 h)."
    ),
    **_ELASTOMER,
)
def pad_stability(pad: PadAnalysis) -> Findings:
    """A pad thinner than a fifth of its least side is stable.

    The standard's formula for a thicker one was not found. That of EN 1337-3 is taken: the design pressure is at most
    2 a·G·S/(3 h).
    """
    side = step("a_min", least(*pad.sides), MM)
    if pad.thickness.value < side.value / 5:
        yield at_most(pad.thickness, step("h_max", side / 5, MM))
    else:
        limit = step("σ_lim", 2 * side * pad.shear_modulus * pad.shape_factor / (3 * pad.thickness), MPA)
        what = Text("Buckling, by EN 1337-3", "Flambagem, pela EN 1337-3")
        yield at_most(step("σ_d", pad.force / pad.reduced_area, MPA), limit, what)


@rule(
    "nbr9062.pad_laminates",
    clause="7.2.1.6",
    title=Text("Pad: layers and plates", "Almofada: camadas e chapas"),
    evidence=PCEB,
    in_portuguese="Na almofada fretada, cada camada tem no máximo 25 mm, e cada chapa, pelo menos 2 mm.",
    **_ELASTOMER,
)
def pad_laminates(pad: PadAnalysis) -> Findings:
    """In a laminated pad each layer is at most 25 mm thick, and each plate at least 2 mm."""
    if not pad.is_laminated:
        raise NotApplicable(Text("The pad is plain.", "A almofada é simples."))
    yield at_most(pad.layer, given("h_i,max", 25, MM), Text("Layers", "Camadas"))
    plate = given("t_s", needed(pad.element.plate_mm, "plate_mm"), MM)
    yield at_least(plate, given("t_s,min", 2, MM), Text("Plates", "Chapas"))
