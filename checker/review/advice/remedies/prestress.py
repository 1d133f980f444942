"""Strands and tendons: how many, how far they are pulled, and where they are bonded."""

import math
from collections.abc import Iterator
from functools import partial

from checker.analysis.steel import STRAND_AREAS
from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import (
    Edit,
    Lever,
    Rung,
    above,
    below,
    field_ladder,
    ladder_of,
    names,
    rounded_up,
    setting,
)
from checker.review.advice.remedies.cage import Cage, Layer, layers_of, worded
from checker.review.advice.trial import Key, Trial

_TOO_LITTLE = names(
    "decompression partial_decompression crack_formation crack_width service_tension deflection flexure "
    "lifting_steel_stress shear punching strand_anchorage handling_tension minimum_steel axial_bending"
)
_ECCENTRIC = names(
    "transfer_tension transfer_tension_steel transfer_compression transfer_ultimate release_tension "
    "release_compression partial_decompression"
)
_TOO_MUCH = _ECCENTRIC | names(
    "web_splitting handling_tension handling_compression service_compression service_tension crack_formation camber "
    "deflection ductility"
)
_AT_THE_TOP = _ECCENTRIC - {"transfer_compression", "release_compression"} | names(
    "handling_tension crack_formation service_tension camber flexure lifting_steel_stress decompression"
)
_MOST_EXTRA, _FEWEST_IN_A_SLAB = 16, 4
_DUCT_FILL = 0.45
"""The share of a duct's outline that the outlines of its strands may take."""

_JACKED = Text(
    "Stress the steel to {new} MPa at the jack, instead of {old} MPa.",
    "Protenda o aço a {new} MPa no macaco, em vez de {old} MPa.",
)
_FEWER = Text("Strands: use {new} in all, instead of {old}.", "Cordoalhas: use {new} ao todo, em vez de {old}.")
_DEBONDED = Text(
    "Sleeve {count} of the {of} strands at y = {y} mm over {length} m from each end.",
    "Isole {count} das {of} cordoalhas em y = {y} mm ao longo de {length} m de cada extremidade.",
)
_GRADUAL = Text("Release the strands gradually, by jack.", "Libere as cordoalhas gradualmente, com macaco.")
_RAISED = Text(
    "Raise the lowest strands to y = {new} mm, from {old} mm.",
    "Suba as cordoalhas inferiores para y = {new} mm, em vez de {old} mm.",
)
_PER_TENDON = Text(
    "Tendons: use {new} strands in each, instead of {old}.", "Cabos: use {new} cordoalhas em cada um, em vez de {old}."
)
_LEVEL = Text(
    "Design it for prestress level {new}, instead of {old}.", "Adote o nível de protensão {new}, em vez de {old}."
)
_PRETENSIONED = Text(
    "Pretension the column with {count} strands of φ12.7, half at each face.",
    "Protenda o pilar com {count} cordoalhas de φ12,7, metade em cada face.",
)
_BED = Text(
    "Assumed: CP-190 RB at {stress} MPa, a bed of {bed} m, a slip of 6 mm, and release at {fcj} MPa.",
    "Admitem-se CP-190 RB a {stress} MPa, pista de {bed} m, acomodação de 6 mm e liberação com {fcj} MPa.",
)
_LOSS = Text(
    "The later loss is taken as {loss}%, for want of the data to compute it.",
    "A perda progressiva é tomada igual a {loss}%, por falta de dados para calculá-la.",
)
_USUAL_STRAND = {"diameter_mm": 12.7, "grade": "CP-190 RB", "jacking_stress_mpa": 1450}
_USUAL_LOSS = 20
_FOR_LOSSES = ("environment", "concrete.cement", "concrete.slump_cm")


def levers(draft: Draft, cage: Cage | None, given: Trial) -> Iterator[Lever]:
    if steel := layers_of(draft, "strands", "tendons"):
        yield from _jacking(steel, given)
    if level := draft.get("prestress_level"):
        ladder = field_ladder(draft, "prestress_level", range(level + 1, 4), _LEVEL)
        yield Lever("level", Remedy.ASSUMPTION, 0.5, names("prestress_level"), ladder)
    if "tendons" in draft:
        for way, helps in ((1, _TOO_LITTLE), (-1, _TOO_MUCH)):
            ladder = ladder_of(_per_tendon, range(way, 7 * way, way), 2.0 * (way > 0))
            yield Lever("tendons", Remedy.PRESTRESS, 10, helps, ladder)
    elif draft.get("strands") and (cage or draft["type"] == "hollow_core_slab"):
        yield from _of_strands(draft, cage)
    elif cage and draft["type"] == "column" and draft["production"] == "factory":
        ladder = ladder_of(partial(pretensioned, cage), range(2, 11), 2)
        stages = [stage["name"] for stage in draft.get("stages", ())]
        yield Lever("strands", Remedy.PRESTRESS, 40, names("flexure lifting_steel_stress"), ladder, stages)


def _jacking(steel: list[tuple[str, Layer]], given: Trial) -> Iterator[Lever]:
    def edit(is_up: bool, stress: float, draft: Draft) -> Edit:
        layers = layers_of(draft, "strands", "tendons")
        moved = {field: old for field, layer in layers if ((old := layer["jacking_stress_mpa"]) < stress) == is_up}
        words = _JACKED.format(new=stress, old=max(moved.values(), default=stress))
        return edited(draft, {f"{field}.jacking_stress_mpa": stress for field in moved}), words

    stresses = [layer["jacking_stress_mpa"] for _, layer in steel]
    ladder = ladder_of(partial(edit, False), below(max(stresses), 10, 0.7 * max(stresses)), 0.15)
    yield Lever("jacking", Remedy.PRESTRESS, 4, _TOO_MUCH | names("jacking_stress stress_after_transfer"), ladder)
    limit = given.read(Key("nbr6118.jacking_stress", "release")).limit
    if limit and (higher := above(min(stresses), 10, limit)):
        yield Lever("jacking", Remedy.PRESTRESS, 4, _TOO_LITTLE, ladder_of(partial(edit, True), higher, 0.05))


def _of_strands(draft: Draft, cage: Cage | None) -> Iterator[Lever]:
    main = main_layers(draft, cage)
    first = value_at(draft, main[0]) if main else draft["strands"][0]
    had, diameter = first["count"], first["diameter_mm"]
    is_strand = first.get("kind", "strand") == "strand"
    thicker = [size for size in STRAND_AREAS if size > diameter and is_strand]
    for size in [diameter, *thicker] if main else ():
        # A slab needs strands all across it.
        fewest = _FEWEST_IN_A_SLAB if cage is None and size != diameter else 2
        growth = {
            extra: (had + extra) * size**2 / (had * diameter**2) - 1 for extra in range(fewest - had, _MOST_EXTRA + 1)
        }
        ladder = [Rung(partial(more_strands, cage, size, n), 10 * more**0.7) for n, more in growth.items() if more > 0]
        kind = "thicker strands" if size != diameter else None
        yield Lever("strands", Remedy.PRESTRESS, 10 + 8 * (size != diameter), _TOO_LITTLE, ladder, kind=kind)
    if main:
        ladder = list(ladder_of(partial(more_strands, cage, diameter), range(-1, -strand_count(draft), -1), 0.1))
        # With service out of scope, nothing may show what the strands were there for.
        cost = 7 if "service" in draft.get("scope", ["service"]) else 25
        yield Lever("strands", Remedy.PRESTRESS, cost, _TOO_MUCH | names("strand_spacing"), ladder)
    if draft["type"] != "column":
        yield Lever(
            "top strands", Remedy.PRESTRESS, 11, _AT_THE_TOP, ladder_of(partial(_at_the_top, cage), range(1, 7), 1)
        )
    if draft["type"] == "beam" and cage and main:
        lengths = above(0, 0.5, draft["length_m"] / 4)
        for share in (0.25, 0.5):
            ladder = list(ladder_of(partial(_debonded, cage, share), lengths, 0.1))
            yield Lever("debonding", Remedy.PRESTRESS, 5 + 4 * share, _ECCENTRIC | names("crack_formation"), ladder)
    if draft["type"] == "hollow_core_slab":
        lowest = min(layer["y_mm"] for layer in draft["strands"])
        ladder = list(ladder_of(_raised, above(lowest, 5, draft["section"]["height_mm"] / 3), 0.5))
        yield Lever("strand level", Remedy.GEOMETRY, 7, names("cover aggregate_size web_splitting"), ladder)
    if value_at(draft, "pretensioning.release") == "sudden":
        rung = setting({"pretensioning.release": "gradual"}, _GRADUAL)
        yield Lever("release", Remedy.PRESTRESS, 5, names("strand_anchorage"), [rung])


def strand_count(draft: Draft) -> int:
    return sum(layer["count"] for layer in draft.get("strands", ()))


def _height(draft: Draft, cage: Cage | None) -> float:
    return cage.height if cage else float(draft["section"]["height_mm"])


def _lower_layers(draft: Draft, cage: Cage | None) -> list[tuple[str, Layer]]:
    """From the soffit up."""
    lower = [each for each in layers_of(draft, "strands") if 2 * each[1]["y_mm"] < _height(draft, cage)]
    return sorted(lower, key=lambda each: ("debonded_m" in each[1], each[1]["y_mm"]))


def main_layers(draft: Draft, cage: Cage | None) -> list[str]:
    """Those whose count is varied: the lowest, and in a column the highest too."""
    if cage and draft["type"] == "column":
        return [field for top in (False, True) if (field := cage.outermost(draft, "strands", top=top))]
    return [field for field, _ in _lower_layers(draft, cage)[:1]]


def _resized(cage: Cage | None, draft: Draft, field: str, extra: int, diameter: float) -> Draft | None:
    layer = value_at(draft, field)
    if layer["count"] + extra < 1:
        return None
    if cage:
        return cage.with_more(draft, field, extra, diameter)
    # In a slab they go back to the webs, evenly and at most two abreast, and a thicker strand keeps the cover.
    if extra > 0 and layer["count"] + extra > 2 * (draft["section"]["cores"]["count"] - 1):
        return None
    values = {"count": layer["count"] + extra} | ({"x_mm": None} if extra else {})
    if diameter != layer["diameter_mm"]:
        y = math.ceil(layer["y_mm"] + (diameter - layer["diameter_mm"]) / 2)
        values |= {"diameter_mm": diameter, "area_mm2": None, "y_mm": y}
    return edited(draft, {f"{field}.{key}": value for key, value in values.items()})


def more_strands(cage: Cage | None, diameter: float, extra: int, draft: Draft) -> Edit:
    """`extra` is for each of the main layers. A beam or a slab loses its innermost strands first."""
    changed: Draft | None = draft
    if extra < 0 and draft["type"] != "column" and len(lower := _lower_layers(draft, cage)) > 1:
        changed, left, emptied = draft, -extra, []
        for field, layer in sorted(lower, key=lambda each: -each[1]["y_mm"]):
            taken = min(left, layer["count"])
            emptied += [field] * (taken == layer["count"])
            if changed and 0 < taken < layer["count"]:
                changed = _resized(cage, changed, field, -taken, layer["diameter_mm"])
            left -= taken
        if diameter == value_at(draft, main_layers(draft, cage)[0])["diameter_mm"]:
            if changed is None or len(emptied) == len(lower):
                return None
            changed = edited(changed, {"strands": [s for f, s in layers_of(changed, "strands") if f not in emptied]})
            return changed, _FEWER.format(new=strand_count(changed), old=strand_count(draft))
        changed = draft
    for field in main_layers(draft, cage):
        changed = changed and _resized(cage, changed, field, extra, diameter)
    return worded(draft, changed, "strands")


def _at_the_top(cage: Cage | None, extra: int, draft: Draft) -> Edit:
    height, changed = _height(draft, cage), None
    field, highest = max(layers_of(draft, "strands"), key=lambda each: each[1]["y_mm"])
    like = {key: value for key, value in highest.items() if key not in ("x_mm", "debonded_m", "measured_elongation_mm")}
    if highest["y_mm"] > 2 * height / 3:
        changed = _resized(cage, draft, field, extra, highest["diameter_mm"])
    elif cage:
        y = cage.level(draft, like["diameter_mm"], top=True)
        changed = cage.added(draft, "strands", like | {"count": extra, "y_mm": y})
    elif extra > 1:
        y = height - rounded_up(min(layer["y_mm"] for layer in draft["strands"]), 1)
        changed = edited(draft, {f"strands.{len(draft['strands'])}": like | {"count": extra, "y_mm": y}})
    return worded(draft, changed, "strands")


def _debonded(cage: Cage, share: float, length: float, draft: Draft) -> Edit:
    """Sleeves pairs of the lowest layer, up to a share of all the lower strands. Its outer two stay bonded."""
    lower = _lower_layers(draft, cage)
    field, layer = lower[0]
    sleeved = sum(each["count"] for _, each in lower if "debonded_m" in each)
    count = min(int(share * sum(each["count"] for _, each in lower)) - sleeved, layer["count"] - 2)
    x = sorted(round(at, 1) for at in cage.positions(draft, layer))
    odd = count % 2 * (len(x) % 2)
    # Every other strand first, so that no two sleeves lie side by side while there is a choice.
    places = sorted(range(1, len(x) // 2), key=lambda place: (place % 2 == 0, place))[: max(count, 0) // 2]
    chosen = {*places, *(len(x) - 1 - place for place in places), *[len(x) // 2] * odd}
    if count < 1 or not chosen or "debonded_m" in layer:
        return None
    kept, sleeves = ([at for place, at in enumerate(x) if (place in chosen) is is_so] for is_so in (False, True))
    new = layer | {"count": len(sleeves), "x_mm": sleeves, "debonded_m": length}
    values = {f"{field}.count": len(kept), f"{field}.x_mm": kept, f"strands.{len(draft['strands'])}": new}
    return edited(draft, values), _DEBONDED.format(count=len(sleeves), of=len(x), y=layer["y_mm"], length=length)


def _raised(y: float, draft: Draft) -> Edit:
    low = {field: layer["y_mm"] for field, layer in layers_of(draft, "strands") if layer["y_mm"] < y}
    return edited(draft, {f"{field}.y_mm": y for field in low}), _RAISED.format(new=y, old=min(low.values(), default=y))


def _per_tendon(extra: int, draft: Draft) -> Edit:
    """A duct that would be too full grows."""
    values = {}
    for field, tendon in layers_of(draft, "tendons"):
        count = values[f"{field}.strands"] = tendon["strands"] + extra
        if count < 1 or tendon["duct"] == "greased_plastic":
            return None
        needed = rounded_up(tendon["diameter_mm"] * math.sqrt(count / _DUCT_FILL), 5)
        if extra > 0 and needed > tendon.get("duct_diameter_mm", needed):
            values[f"{field}.duct_diameter_mm"] = needed
    old, new = (" + ".join(str(each["strands"] + more) for each in draft["tendons"]) for more in (0, extra))
    return edited(draft, values), _PER_TENDON.format(old=old, new=new)


def pretensioned(cage: Cage, at_each_face: int, draft: Draft) -> Edit:
    """A reinforced column with strands at two faces, on a usual bed. It is released just before it is first moved."""
    changed: Draft | None = draft
    for top in (False, True):
        layer = {"count": at_each_face} | _USUAL_STRAND | {"y_mm": cage.level(draft, 12.7, top=top)}
        changed = changed and cage.added(changed, "strands", layer)
    if changed is None or draft["concrete"]["fck_mpa"] < 25:
        return None
    first = value_at(draft, "stages.0", {})
    fcj, length = max(21, first.get("fcj_mpa", 0)), max(100, rounded_up(draft["length_m"], 10))
    bed = {"bed_length_m": length, "anchorage_slip_mm": 6, "release": "gradual"}
    bed |= {"release_age_days": first.get("age_days", 1), "release_fcj_mpa": fcj}
    lacks_data = not all(value_at(draft, path) for path in _FOR_LOSSES)
    bed |= {"declared_loss_pct": _USUAL_LOSS} if lacks_data else {}
    values = {"pretensioning": bed} | ({"stages.0.age_days": bed["release_age_days"]} if first else {})
    values |= {
        f"{field}.fcj_mpa": fcj for field, stage in layers_of(draft, "stages") if stage.get("fcj_mpa", fcj) < fcj
    }
    changed = edited(changed, values)
    return changed, joined([_PRETENSIONED.format(count=2 * at_each_face), assumed_bed(changed)], " ")


def assumed_bed(draft: Draft) -> Text:
    """Of a column that `pretensioned` has made."""
    bed, stress = draft["pretensioning"], _USUAL_STRAND["jacking_stress_mpa"]
    words = _BED.format(stress=stress, bed=bed["bed_length_m"], fcj=bed["release_fcj_mpa"])
    return joined([words, *[_LOSS.format(loss=_USUAL_LOSS)] * ("declared_loss_pct" in bed)], " ")
