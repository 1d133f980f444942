"""Where and how the piece is held in each stage."""

from collections.abc import Iterator, Sequence
from typing import Any

from checker.model.advice import Remedy
from checker.model.stages import Stage
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft
from checker.review.advice.levers import Lever, Rung, above, field_ladder, names, setting
from checker.review.advice.placements import PLACED, Placements, Rig, held_at, is_lift

_LIFT = Text(
    "Lift it by {count} points at {at} m from the base, instead of {was} m ({stages}).",
    "Ice a peça por {count} pontos, a {at} m da base, em vez de {was} m ({stages}).",
)
_REST = Text(
    "Rest it on {count} bearers at {at} m from the base, instead of {was} m ({stages}).",
    "Apoie a peça em {count} calços, a {at} m da base, em vez de {was} m ({stages}).",
)
_TILT = Text(
    "Tilt it up by a pick at {at} m from the base, instead of {was} m ({stages}).",
    "Gire a peça por um ponto a {at} m da base, em vez de {was} m ({stages}).",
)
_TILT_BY_TWO = Text(
    "Tilt it up by two picks on one sling over a sheave, at {at} m from the base, instead of {was} m ({stages}).",
    "Gire a peça por dois pontos, com uma só linga em polia, a {at} m da base, em vez de {was} m ({stages}).",
)
_SHEAVES = Text("Hang each pair from a sheave.", "Suspenda cada par por uma polia.")
_LEVEL = Text(
    "Hold them level and rigid: their forces are not equal.",
    "Mantenha-os nivelados e rígidos: as forças não são iguais.",
)
_EQUAL = Text("Give all three the same pull, with sheaves.", "Iguale as forças nos três, com polias.")
_OWN = Text("These are further points, cast in for this stage.", "São pontos adicionais, previstos para esta etapa.")
_STEEPER = Text(
    "Hold the slings at {{new}}° to the piece, instead of {{old}}° ({stage}). A spreader gives 90°.",
    "Mantenha as lingas a {{new}}° com a peça, em vez de {{old}}° ({stage}). O balancim dá 90°.",
)
_DUNNAGE = Text(
    "Store it on bearers {{new}} mm long, instead of {{old}} mm ({stage}).",
    "Armazene a peça sobre calços de {{new}} mm, em vez de {{old}} mm ({stage}).",
)
_DYNAMIC = Text(
    "Take a dynamic factor of {{new}}, instead of {{old}} ({stage}).",
    "Adote coeficiente de amplificação dinâmica de {{new}}, em vez de {{old}} ({stage}).",
)
_HELD = PLACED | names("loop_capacity loop_anchorage storage_pressure")


def levers(draft: Draft, placements: Placements) -> Iterator[Lever]:
    stages = placements.piece.element.stages
    for group in _sharing_points(stages):
        slot, named = f"points of {group[0].name}", [stage.name for stage in group]
        cost = 2 if is_lift(group[0]) else 1
        yield Lever(slot, Remedy.RIGGING, cost, _HELD, _moves(placements, group), named, is_ordered=False)
        for stage in group if not all(stage.tilt_up for stage in group) else ():
            if stage.tilt_up:
                ladder = _moves(placements, [stage], _OWN)
                yield Lever(slot, Remedy.RIGGING, 5, _HELD, ladder, [stage.name], is_ordered=False)
    for index, stage in enumerate(stages):
        yield from _of_a_stage(draft, f"stages.{index}", stage)


def _of_a_stage(draft: Draft, field: str, stage: Stage) -> Iterator[Lever]:
    def lever(key: str, remedy: Remedy, cost: float, helps: str, values: Sequence[float], words: Text) -> Lever:
        # A brace in the stage's name must outlast the second filling-in.
        name = stage.name.replace("{", "{{").replace("}", "}}")
        ladder = field_ladder(draft, f"{field}.{key}", values, words.format(stage=name), 0.5)
        return Lever(f"{field}.{key}", remedy, cost, names(helps), ladder, [stage.name])

    if stage.sling_angle_deg is not None:
        angles = [angle for angle in (45, 60, 75, 90) if angle > stage.sling_angle_deg]
        yield lever("sling_angle_deg", Remedy.RIGGING, 1, "sling_angle loop_capacity loop_anchorage", angles, _STEEPER)
    if stage.dunnage:
        lengths = above(stage.dunnage.length_mm, 50, 500)
        yield lever("dunnage.length_mm", Remedy.RIGGING, 0.8, "storage_pressure", lengths, _DUNNAGE)
    if stage.dynamic_factor is not None:
        factors = [factor for factor in (1.0, 1.3, 1.4) if factor > stage.dynamic_factor]
        yield lever("dynamic_factor", Remedy.ASSUMPTION, 0.5, "dynamic_factor", factors, _DYNAMIC)


def _sharing_points(stages: Sequence[Stage]) -> list[list[Stage]]:
    """Lifts that have a loop in common move together, and so do stages at rest on the same bearers."""
    groups: list[list[Stage]] = []
    for stage in stages:

        def is_shared(other: Stage, stage: Stage = stage) -> bool:
            in_common = any(abs(a - b) < 0.05 for a in held_at(stage) for b in held_at(other))
            return in_common and is_lift(stage) == is_lift(other)

        joining = [group for group in groups if any(map(is_shared, group))]
        groups = [group for group in groups if group not in joining]
        groups.append([*(other for group in joining for other in group), stage])
    return groups


def _moves(placements: Placements, group: Sequence[Stage], *more: Text) -> Iterator[Rung]:
    """Fewer points cost less, and fewer than there are cost no less than as many."""
    had = len({at for stage in group for at in held_at(stage)})
    for rig in sorted(placements.options(group), key=lambda rig: (rig.count != had, rig.count)):
        values: dict[str, Any] = {}
        for stage in group:
            field, fields = f"stages.{placements.piece.element.stages.index(stage)}", placements.fields(rig, stage)
            if tilt := fields.get("tilt_up"):
                values[f"{field}.tilt_up"] = {"picks_m": tilt.picks_m, "sling_length_m": tilt.sling_length_m}
            else:
                values[f"{field}.supports_m"] = fields["supports_m"]
                values |= {f"{field}.equalised": fields["equalised"]} if fields["equalised"] != stage.equalised else {}
        yield setting(values, joined([*_words(placements, rig), *more], " "), 2.0 * max(rig.count - had, 0))


def _words(placements: Placements, rig: Rig) -> Iterator[Text]:
    at = placements.positions(rig)
    level, tilted = ([stage for stage in rig.stages if bool(stage.tilt_up) is tilts] for tilts in (False, True))
    for stages, points in ((level, at), (tilted, placements.picks(rig))):
        if stages:
            words = _REST if not is_lift(stages[0]) else _LIFT
            words = (_TILT if len(points) == 1 else _TILT_BY_TWO) if stages is tilted else words
            named = ", ".join(stage.name for stage in stages)
            yield words.format(count=len(points), at=listed(points), was=listed(held_at(stages[0])), stages=named)
        if stages is level and stages and rig.count > 2:
            equalised = placements.fields(rig, stages[0])["equalised"]
            yield _LEVEL if not equalised else _SHEAVES if rig.count == 4 else _EQUAL


def listed(numbers: Sequence[float]) -> Text:
    *first, last = (Text("{number}", "{number}").format(number=float(number)) for number in numbers)
    start = Text(", ".join(each.en for each in first), "; ".join(each.pt for each in first))
    return Text("{start} and {last}", "{start} e {last}").format(start=start, last=last) if first else last
