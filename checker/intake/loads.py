"""Loads that contradict themselves, come too early, or overturn the piece."""

from collections.abc import Iterator
from itertools import pairwise

from checker.analysis.spanning import SpanningAnalysis
from checker.intake.geometry import OFF_THE_PIECE
from checker.intake.problems import Flaw, flaw
from checker.intake.stages import IDLE, TOO_EARLY
from checker.model.loads import BeamLoad, Load

_MAGNITUDES = ("area_kn_m2", "line_kn_m", "across_kn_m", "point_kn", "forces")

_ONE_MAGNITUDE = flaw(
    ("A load has exactly one magnitude.", "Cada ação tem exatamente uma intensidade."),
    ("Give one of: {keys}.", "Informe um destes: {keys}."),
)
_COMPUTED = flaw(
    ("The checker works this weight out itself.", "O verificador calcula este peso."),
    (
        'Give forces or nothing here. Give any further weight as a load of kind "permanent".',
        'Informe aqui forces, ou nada. Informe qualquer peso adicional como ação do tipo "permanent".',
    ),
)
_TWICE = flaw(("This weight is listed twice.", "Este peso aparece duas vezes."), ("Remove one.", "Remova um deles."))
_NEEDS = flaw(("This load needs {key}.", "Esta ação precisa de {key}."), ("Add it.", "Acrescente esse campo."))
_BACKWARDS = flaw(
    ("The load ends at or before its start.", "A ação termina no seu início ou antes dele."),
    ("Make from_m less than to_m and than the length.", "Use from_m menor que to_m e que o comprimento."),
)
_UNORDERED = flaw(
    ("This position is not past the one before it.", "Esta posição não fica além da anterior."),
    (
        "List the positions from left to right, each once, or twice for the two sides of a jump.",
        "Liste as posições da esquerda para a direita, uma vez cada, ou duas para os dois lados de um salto.",
    ),
)
_TOPPED = flaw(
    (
        "A stage moves the bare piece, but the topping is cast before it, at {age} days.",
        "As etapas movimentam a peça sem capa, mas a capa é moldada antes desta, aos {age} dias.",
    ),
    ("Correct this age or topping.age_days.", "Corrija esta idade ou topping.age_days."),
)
_OVERTURNS = flaw(
    (
        "With the overhang loaded, the other end lifts off its bearing.",
        "Com o balanço carregado, a outra extremidade se levanta do apoio.",
    ),
    (
        "Shorten the overhang or lighten it; or see that its loads come no earlier than those of the span.",
        "Encurte o balanço ou reduza sua carga; ou garanta que suas cargas não cheguem antes das do vão.",
    ),
)


def impossible_loads(piece: SpanningAnalysis) -> Iterator[Flaw]:
    element, stressing = piece.element, getattr(piece.element, "post_tensioning", None)
    earliest = (
        element.pretensioning.release_age_days if element.pretensioning else stressing.age_days if stressing else 0
    )
    if element.topping and element.topping.age_days < earliest:
        yield TOO_EARLY.about("topping/age_days", age=earliest)
    for index, stage in enumerate(element.stages):
        if element.topping and (stage.age_days or 0) > element.topping.age_days:
            yield _TOPPED.about(f"stages/{index}/age_days", age=element.topping.age_days)
    loads = piece.loads
    for index, load in enumerate(loads):
        field, is_weight = f"loads/{index}", load.kind not in ("permanent", "variable")
        if load.age_days is not None and load.age_days < earliest:
            yield TOO_EARLY.about(f"{field}/age_days", age=earliest)
        if is_weight and any(other.kind == load.kind for other in loads[:index]):
            yield _TWICE.about(f"{field}/kind")
        if load.kind == "topping_weight" and element.topping is None:
            yield IDLE.about(f"{field}/kind", what="topping")
        given = [key for key in _MAGNITUDES if getattr(load, key, None) is not None]
        if is_weight and given not in ([], ["forces"]):
            yield _COMPUTED.about(f"{field}/{given[0]}")
        elif not is_weight and len(given) != 1:
            yield _ONE_MAGNITUDE.about(field, keys=", ".join(key for key in _MAGNITUDES if hasattr(load, key)))
        else:
            yield from _impossible_load(load, field, element.length_m, "".join(given))


def _impossible_load(load: Load | BeamLoad, field: str, length: float, magnitude: str) -> Iterator[Flaw]:
    concentrated = magnitude in ("across_kn_m", "point_kn")
    required = {"use": load.kind == "variable", "at_m": concentrated}
    yield from (
        _NEEDS.about(f"{field}/{key}", key=key) for key, must in required.items() if must and getattr(load, key) is None
    )
    contacts = "contact_length_mm", "contact_width_mm", "edge_distance_mm"
    meaningful = {
        **dict.fromkeys(("use", "part_of"), (load.kind == "variable", '"kind": "variable"')),
        "at_m": (concentrated, "point_kn, across_kn_m" if isinstance(load, Load) else "point_kn"),
        "eccentricity_mm": (magnitude != "forces", "area_kn_m2, line_kn_m, point_kn"),
        **dict.fromkeys(("from_m", "to_m"), (magnitude in _MAGNITUDES[:2], "area_kn_m2, line_kn_m")),
        **dict.fromkeys(contacts, (magnitude == "point_kn", "point_kn")),
    }
    for key, (may, what) in meaningful.items():
        if not may and getattr(load, key, None) is not None:
            yield IDLE.about(f"{field}/{key}", what=what)
    sections = [(f"forces/{i}/at_m", at.at_m) for i, at in enumerate(getattr(load, "forces", None) or ())]
    for key, at in (("at_m", load.at_m), ("to_m", load.to_m), *sections):
        if at is not None and at > length:
            yield OFF_THE_PIECE.about(f"{field}/{key}", at=at, length=length)
    for index, ((_, before), (key, at)) in enumerate(pairwise(sections)):
        is_a_jump = at == before and not (index and sections[index - 1][1] == at)
        if at < before + 1e-3 and not is_a_jump:
            yield _UNORDERED.about(f"{field}/{key}")
    if (load.from_m or 0) >= (length if load.to_m is None else load.to_m):
        yield _BACKWARDS.about(f"{field}/from_m")


def overturning(piece: SpanningAnalysis) -> Iterator[Flaw]:
    if piece.span.has_overhang and not piece.span.is_from_forces and piece.span.lifts_off():
        yield _OVERTURNS.about("cantilever_m" if piece.element.type == "hollow_core_slab" else "supports_m")
