"""The loops and anchors by which the piece is lifted."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from checker.analysis.gaps import MissingData
from checker.analysis.handling import HandlingStage
from checker.analysis.piece import PieceAnalysis
from checker.model.advice import Remedy
from checker.model.text import Text
from checker.review.advice.drafts import Draft, edited
from checker.review.advice.levers import Edit, Lever, Rung, above, field_ladder, ladder_of, names, setting
from checker.review.advice.placements import is_lift

_SIZES = {"ASTM A36": (10.0, 12.5, 16.0, 20.0, 25.0), "strand": (9.5, 12.7, 15.2)}
_WORKING_LOADS = (13, 25, 40, 50, 75, 100, 150, 200, 320, 450)  # kN
_MOST_AT_A_POINT = 4
_MATERIALS = {
    "ASTM A36": Text("ASTM A36 bar with hooks", "barra de ASTM A36 com ganchos"),
    "strand": Text("ungreased strand", "cordoalha não engraxada"),
    "wire_rope": Text("wire rope", "cabo de aço"),
}

_LOOPS = Text(
    "At each lifting point, cast in {count} × φ{diameter} loop of {material}{stages}.",
    "Em cada ponto de içamento, use {count} × alça de φ{diameter} em {material}{stages}.",
)
_EMBEDDED = Text(
    "Embed each leg of the loops {new} mm, instead of {old} mm.",
    "Embuta {new} mm de cada ramo das alças, em vez de {old} mm.",
)
_RATED = Text(
    "Lift it by devices whose maker rates them for {new} kN or more, instead of {old} kN.",
    "Use dispositivos de içamento com carga de trabalho de pelo menos {new} kN, em vez de {old} kN.",
)
_PIN = Text(
    "Tilt it up by a pin or an anchor whose maker rates it for {load} kN or more along the piece, in concrete of "
    "{fcj} MPa ({stage}).",
    "Gire a peça por pino ou inserto com carga de trabalho de pelo menos {load} kN na direção da peça, em concreto de "
    "{fcj} MPa ({stage}).",
)


def levers(draft: Draft, piece: PieceAnalysis) -> Iterator[Lever]:
    loops, lifts = draft.get("loops", []), [stage for stage in piece.handling if is_lift(stage.declared)]
    named = {name for loop in loops for name in loop.get("stages", ())}
    for index, loop in enumerate(loops):
        served = [s for s in lifts if (s.name in loop["stages"] if "stages" in loop else s.name not in named)]
        field, stages = f"loops.{index}", [stage.name for stage in served]
        lever = partial(Lever, remedy=Remedy.LIFTING_DEVICE, stages=stages)
        if loop["material"] == "proprietary" and "working_load_kn" in loop:
            loads = [load for load in _WORKING_LOADS if load > loop["working_load_kn"]]
            ladder = field_ladder(draft, f"{field}.working_load_kn", loads, _RATED, 0.5)
            yield lever(field, cost=4, helps=names("loop_capacity"), ladder=ladder)
        elif loop["material"] != "proprietary" and served:
            helps = names("loop_material loop_capacity loop_anchorage")
            had, whose = loop.get("count", 1), f" ({', '.join(stages)})" if len(loops) > 1 else ""
            for place, material in enumerate(_materials_for(loop["material"])):
                for more in range(max(_MOST_AT_A_POINT - had, 0) + 1):
                    ladder = _loops(field, loop, material, had + more, whose)
                    yield lever(
                        field, cost=3.5 + place + 2 * more, helps=helps, ladder=ladder, kind=f"{field} {material}"
                    )
            with suppress(MissingData):
                # A leg may cross the piece at 45°, and must keep a cover.
                deepest = 1.4 * min(stage.region.height for stage in served) - 50
                lengths = above(loop.get("embedment_mm", deepest), 50, deepest)
                ladder = field_ladder(draft, f"{field}.embedment_mm", lengths, _EMBEDDED, 0.05)
                yield lever(f"{field}.embedment_mm", cost=2.5, helps=names("loop_anchorage"), ladder=ladder)
        for stage in served:
            if stage.declared.tilt_up and loop.get("least_angle_deg") != 0:
                with suppress(MissingData):
                    yield _pin(index, stage, stages)


def _materials_for(material: str) -> list[str]:
    """The nearest that is allowed, and then the other."""
    if material == "wire_rope":
        return [material, "strand"]
    return ["strand", "ASTM A36"] if material.endswith("strand") else ["ASTM A36", "strand"]


def _loops(field: str, loop: dict[str, Any], material: str, count: int, stages: str) -> Iterator[Rung]:
    """Of steel like its own, no loop gets thinner than it must."""
    given, had = loop.get("diameter_mm", 0), loop.get("count", 1)
    sizes = _SIZES.get(material, (given,))
    is_alike = (material == "ASTM A36") == (loop["material"] in ("ASTM A36", "CA-25", "CA-50", "CA-60"))
    for place, size in enumerate(size for size in sizes if not is_alike or size >= min(given, sizes[-1])):
        values = {"material": material, "diameter_mm": size} | ({"count": count} if count != had else {})
        values |= {"hooked": True} if material == "ASTM A36" else {}
        values |= {"breaking_load_kn": None} if (material, size) != (loop["material"], given) else {}
        words = _LOOPS.format(count=count, diameter=size, material=_MATERIALS[material], stages=stages)
        yield setting({f"{field}.{key}": value for key, value in values.items()}, words, 0.2 * place)


def _pin(index: int, stage: HandlingStage, served: list[str]) -> Lever:
    """No loop may take the pull along the piece with which a tilt-up ends."""
    fcj = min(int(stage.concrete.fck.value), 25)

    def edit(load: int, draft: Draft) -> Edit:
        pin = {"material": "proprietary", "stages": [stage.name], "working_load_kn": load}
        pin |= {"least_fcj_mpa": fcj, "least_angle_deg": 0}
        others = [name for name in draft["loops"][index].get("stages", served) if name != stage.name]
        values: dict[str, Any] = {f"loops.{len(draft['loops']) if others else index}": pin}
        values |= {f"loops.{index}.stages": others} if others and "stages" in draft["loops"][index] else {}
        return edited(draft, values), _PIN.format(load=load, fcj=fcj, stage=stage.name)

    helps, ladder = (
        names("sling_angle loop_material loop_capacity loop_anchorage"),
        ladder_of(edit, _WORKING_LOADS, 0.2),
    )
    return Lever(f"pin of {stage.name}", Remedy.LIFTING_DEVICE, 5, helps, ladder, [stage.name])
