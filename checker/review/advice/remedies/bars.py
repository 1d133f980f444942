"""The longitudinal bars of a column or a beam, and their cover."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import BAR_DIAMETERS, Edit, Lever, Rung, above, ladder_of, names
from checker.review.advice.remedies.cage import Cage, described, layers_of, worded

_STRENGTH = names("flexure shifted_flexure lifting_steel_stress minimum_steel torsion")
_OF_A_COLUMN = _STRENGTH | names("axial_bending")
_AT_THE_SOFFIT = _STRENGTH | names("crack_width deflection vibration strand_anchorage bar_anchorage")
_AT_THE_TOP = _STRENGTH | names("crack_width ductility transfer_tension_steel transfer_ultimate")
_MOST_EXTRA = 10

_COVER = Text(
    "Give the stirrups {new} mm of cover, and move the steel in to suit.",
    "Adote cobrimento de {new} mm nos estribos e recue as armaduras de acordo.",
)
_RELAID = Text("Lay {old} clear of the rest, as {new}.", "Redistribua {old} com folga, como {new}.")
_HOOKS = Text("End the outer layers of bars in hooks.", "Termine em ganchos as camadas externas de barras.")
_ANCHORED = Text("Anchor the bars over at least {new} mm.", "Ancore as barras em pelo menos {new} mm.")


def cover(draft: Draft, cage: Cage) -> Iterator[Lever]:
    def edit(cover: float, draft: Draft) -> Edit:
        return cage.settled(edited(draft, {"cover_mm": cover})), _COVER.format(new=cover)

    covers = [draft["cover_mm"], *above(draft["cover_mm"], 5, 60)]
    yield Lever("cover", Remedy.GEOMETRY, 7, names("cover aggregate_size"), ladder_of(edit, covers, 0.5))


def levers(draft: Draft, cage: Cage) -> Iterator[Lever]:
    faces = [cage.outermost(draft, "bars", top=top) for top in (False, True)]
    yield Lever("layout", Remedy.STEEL, 6, names("bar_spacing strand_spacing"), [Rung(partial(_uncrowded, cage))])
    if draft["type"] == "column":
        yield from _of_a_column(draft, cage, [face for face in faces if face])
    else:
        for top, face, helps in zip((False, True), faces, (_AT_THE_SOFFIT, _AT_THE_TOP), strict=True):
            ladder = _heavier(draft, cage, [face]) if face else _new_layers(cage, [top])
            yield Lever(f"bars {top}", Remedy.STEEL, 10 + 0.1 * top, helps, ladder)
            if face:
                ladder = _regrouped(draft, cage, [face])
                yield Lever(f"bars {top}", Remedy.STEEL, 10, names("bar_spacing"), ladder, is_ordered=False)
        ladder = (Rung(partial(_skin, cage, diameter), 0.2 * diameter) for diameter in (6.3, 8.0, 10.0, 12.5))
        yield Lever("skin", Remedy.STEEL, 8, names("skin_steel"), ladder)
        if outer := [face for face in faces if face and not value_at(draft, f"{face}.hooked")]:
            rungs = [Rung(partial(_hooked, outer[:count])) for count in range(1, len(outer) + 1)]
            yield Lever("hooks", Remedy.STEEL, 6, names("bar_anchorage strand_anchorage"), rungs)
    # A beam's bars cannot run past its end, and intake refuses those that would.
    if declared := [layer["anchorage_mm"] for layer in draft.get("bars", ()) if "anchorage_mm" in layer]:
        lengths = above(min(declared), 50, min(2500, 500 * draft["length_m"]))
        yield Lever("anchorage", Remedy.STEEL, 6, names("bar_anchorage"), ladder_of(_anchored, lengths, 0.05))


def _of_a_column(draft: Draft, cage: Cage, faces: list[str]) -> Iterator[Lever]:
    """The two faces change alike, so that a symmetrical column stays so."""
    if not faces:
        yield Lever("bars", Remedy.STEEL, 10, _OF_A_COLUMN, _new_layers(cage, [False, True]))
        return
    yield Lever("bars", Remedy.STEEL, 10, _OF_A_COLUMN, _heavier(draft, cage, faces))
    ladder = _regrouped(draft, cage, faces)
    yield Lever("bars", Remedy.STEEL, 10, names("bar_spacing bar_diameter bar_anchorage"), ladder, is_ordered=False)
    thinnest = min(layer["diameter_mm"] for layer in draft["bars"])
    sizes = [size for size in BAR_DIAMETERS if size > thinnest]
    ladder = (Rung(partial(_at_least, cage, size), _dearer(draft, size)) for size in sizes)
    yield Lever("bars", Remedy.STEEL, 10.5, _OF_A_COLUMN | names("bar_diameter"), ladder)
    ladder = ladder_of(partial(_all_round, cage, faces), (400, 300, 200), 3)
    yield Lever("bars", Remedy.STEEL, 12, names("bar_spacing"), ladder)
    ladder = ladder_of(partial(_at_the_sides, cage), (1, 2, 3), 3)
    yield Lever("side bars", Remedy.STEEL, 11, names("bar_spacing axial_bending minimum_steel flexure"), ladder)


def _dearer(draft: Draft, size: float) -> float:
    areas = [[b["count"] * max(b["diameter_mm"], least) ** 2 for b in draft["bars"]] for least in (0, size)]
    return float(10 * (sum(areas[1]) / sum(areas[0]) - 1))


def _heavier(draft: Draft, cage: Cage, fields: Sequence[str]) -> Iterator[Rung]:
    """More bars or thicker, by their area, and at most two sizes up."""
    layers = [value_at(draft, field) for field in fields]
    sizes = [size for size in BAR_DIAMETERS if size > max(layer["diameter_mm"] for layer in layers)]

    def area(extra: int, size: float) -> float:
        return float(sum((layer["count"] + extra) * max(layer["diameter_mm"], size) ** 2 for layer in layers))

    def edit(extra: int, size: float, draft: Draft) -> Edit:
        changed: Draft | None = draft
        for field in fields:
            diameter = max(value_at(draft, field)["diameter_mm"], size)
            changed = changed and cage.with_more(changed, field, extra, diameter)
        return worded(draft, changed)

    choices = [(extra, size) for size in (0.0, *sizes[:3]) for extra in range(-1 if size else 1, _MOST_EXTRA + 1)]
    fewest = min(layer["count"] for layer in layers)
    for extra, size in sorted(choices, key=lambda choice: area(*choice)):
        if area(extra, size) > area(0, 0) and (extra >= 0 or fewest > 3):
            yield Rung(partial(edit, extra, size), 10 * (area(extra, size) / area(0, 0) - 1) ** 0.7)


def _regrouped(draft: Draft, cage: Cage, fields: Sequence[str]) -> Iterator[Rung]:
    """At least the same area, spread evenly again, in bars of the same size or of another."""
    size = value_at(draft, fields[0])["diameter_mm"]

    def edit(diameter: float, extra: int, draft: Draft) -> Edit:
        changed: Draft | None = draft
        for field in fields:
            layer = value_at(draft, field)
            count = max(2, math.ceil(layer["count"] * (layer["diameter_mm"] / diameter) ** 2 - 1e-9)) + extra
            values = {f"{field}.count": count, f"{field}.diameter_mm": diameter, f"{field}.x_mm": None}
            changed = changed and cage.settled(edited(changed, values), [field])
            changed = changed if changed and cage.fits(changed, field) else None
        return worded(draft, changed)

    near = sorted((each for each in BAR_DIAMETERS if each != size), key=lambda each: abs(math.log(each / size)))[:4]
    for place, (diameter, extra) in enumerate([(size, 1), *((each, 0) for each in near), (size, 2), (size, 3)]):
        yield Rung(partial(edit, diameter, extra), 0.3 * place)


def _new_layers(cage: Cage, tops: Sequence[bool]) -> Iterator[Rung]:
    def edit(count: int, diameter: float, draft: Draft) -> Edit:
        changed: Draft | None = draft
        for top in tops:
            layer = {"count": count, "diameter_mm": diameter, "grade": "CA-50"}
            changed = changed and cage.added(changed, "bars", layer | {"y_mm": cage.level(draft, diameter, top=top)})
        return worded(draft, changed)

    choices = sorted((count * size**2, count, size) for count in (2, 3, 4, 6) for size in BAR_DIAMETERS[1:-1])
    return (Rung(partial(edit, count, size), area / 300) for area, count, size in choices)


def _at_least(cage: Cage, size: float, draft: Draft) -> Edit:
    changed: Draft | None = draft
    for field, layer in layers_of(draft, "bars"):
        if layer["diameter_mm"] < size:
            changed = changed and cage.resized(changed, field, layer["count"], size)
    return worded(draft, changed)


def _pairs_at(cage: Cage, levels: Sequence[float], diameter: float, draft: Draft) -> Draft | None:
    """A bar at each face of each web."""
    changed: Draft | None = draft
    for y in levels:
        layer = {"count": 2 * len(cage.region.chords(y)), "diameter_mm": diameter, "grade": "CA-50", "y_mm": y}
        changed = changed and cage.added(changed, "bars", layer, reach=0)
    return changed


def _at_the_sides(cage: Cage, rows: int, draft: Draft) -> Edit:
    """`rows` more in each of the widest gaps between layers."""
    levels = sorted({layer["y_mm"] for layer in draft["bars"]})
    gaps = list(pairwise(levels))
    widest = max((high - low for low, high in gaps), default=0)
    new = [
        round(low + (high - low) * row / (rows + 1))
        for low, high in gaps
        for row in range(1, rows + 1)
        if high - low > 0.9 * widest
    ]
    return worded(draft, _pairs_at(cage, new, min(layer["diameter_mm"] for layer in draft["bars"]), draft))


def _all_round(cage: Cage, faces: Sequence[str], apart: float, draft: Draft) -> Edit:
    """With bars no farther apart than this, in the two faces and in the sides."""
    changed: Draft | None = draft
    for field in faces:
        layer = value_at(draft, field)
        count = max(layer["count"], 1 + math.ceil((cage.region.width - 2 * cage.inset(draft, 10)) / apart))
        changed = changed and cage.resized(changed, field, count, layer["diameter_mm"])
    new = _between(sorted({layer["y_mm"] for layer in draft["bars"]}), apart)
    thinnest = min(layer["diameter_mm"] for layer in draft["bars"])
    return worded(draft, changed and _pairs_at(cage, new, thinnest, changed))


def _between(levels: Sequence[float], apart: float) -> list[int]:
    """The new levels that leave no gap wider than `apart`."""
    gaps = [(low, high, math.ceil((high - low) / apart)) for low, high in pairwise(levels)]
    return [round(low + (high - low) * part / parts) for low, high, parts in gaps for part in range(1, parts)]


def _uncrowded(cage: Cage, draft: Draft) -> Edit:
    """Each crowded layer is spread again, and what its row cannot hold goes to a new one."""
    changed, done = draft, list[Text]()
    for field, layer in reversed(layers_of(draft, "bars", "strands")):
        if not cage.fits(changed, field):
            if (relaid := cage.relaid(changed, field)) is None:
                continue
            key = field.partition(".")[0]
            rows = [value_at(relaid, field), *relaid[key][len(changed[key]) :]]
            changed, done = relaid, [_RELAID.format(old=described([layer]), new=described(rows)), *done]
    return (changed, joined(done, " ")) if done else None


def _skin(cage: Cage, diameter: float, draft: Draft) -> Edit:
    """The skin bars that are there get this thick, and new ones close the gaps between layers."""
    changed: Draft | None = draft
    for field, layer in layers_of(draft, "bars"):
        if 120 < layer["y_mm"] < cage.height - 120 and layer["diameter_mm"] < diameter:
            changed = changed and cage.resized(changed, field, layer["count"], diameter)
    held = [layer["y_mm"] for _, layer in layers_of(draft, "bars", "strands") if layer["count"] > 1]
    levels = sorted({*held, min([*held, 60]), max([*held, cage.height - 60])})
    new = _between(levels, min(195, 0.3 * cage.height))
    return worded(draft, changed and _pairs_at(cage, new, diameter, changed))


def _hooked(fields: Sequence[str], draft: Draft) -> Edit:
    return edited(draft, {f"{field}.hooked": True for field in fields}), _HOOKS


def _anchored(length: float, draft: Draft) -> Edit:
    short = [field for field, layer in layers_of(draft, "bars") if layer.get("anchorage_mm", length) < length]
    return edited(draft, {f"{field}.anchorage_mm": length for field in short}), _ANCHORED.format(new=length)
