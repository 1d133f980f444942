"""Corbels, beam ends, sockets, pads and joints."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import (
    BAR_DIAMETERS,
    STIRRUP_DIAMETERS,
    Edit,
    Lever,
    Rung,
    above,
    below,
    field_ladder,
    ladder_of,
    names,
    setting,
)

_PARTS = {
    "tie": Text("Tie", "Tirante"),
    "stitching": Text("Stitching", "Costura"),
    "stirrups.0": Text("Upright stirrups", "Estribos verticais"),
    "hangers": Text("Hangers", "Armadura de suspensão"),
    "column_bars": Text("The column's bars in this face", "Barras do pilar nesta face"),
    "horizontal_stirrups": Text("Level stirrups", "Estribos horizontais"),
    "vertical_stirrups": Text("Upright stirrups", "Estribos verticais"),
    "top_ties": Text("Top ties", "Estribos do topo"),
    "corner_bars": Text("Bars in each corner", "Barras de cada canto"),
    "bars": Text("Continuity bars", "Barras de continuidade"),
}
_SIZES = {
    "cover_mm": Text("the cover", "o cobrimento"),
    "width_mm": Text("the width", "a largura"),
    "length_mm": Text("the length", "o comprimento"),
    "outer_height_mm": Text("the height of the outer face", "a altura da face externa"),
    "tie.embedment_mm": Text("the embedment of the tie", "a ancoragem do tirante"),
    "tie.depth_mm": Text("the effective depth of the tie", "a altura útil do tirante"),
    "stitching_embedment_mm": Text("the embedment of the stitching", "a ancoragem da costura"),
    "hangers.spacing_mm": Text("the spacing of the hangers", "o espaçamento da suspensão"),
    "bearing.length_mm": Text("the length of the bearing", "o comprimento do apoio"),
    "bearing.width_mm": Text("the width of the bearing", "a largura do apoio"),
    "embedment_mm": Text("the embedment of the column", "o embutimento do pilar"),
    "wall_mm": Text("the thickness of the walls", "a espessura das paredes"),
    "base_mm": Text("the thickness of the base", "a espessura da base"),
    "thickness_mm": Text("the thickness of the elastomer", "a espessura do elastômero"),
    "plate_mm": Text("the thickness of the plates", "a espessura das chapas"),
}
_SIZE = Text("Make {what} {{new}} mm, instead of {{old}} mm.", "Adote {{new}} mm para {what}, em vez de {{old}} mm.")
_COUNTED = Text("{count} φ{diameter_mm}", "{count} φ{diameter_mm}")
_SPACED = Text("φ{diameter_mm} at {spacing_mm} mm", "φ{diameter_mm} a cada {spacing_mm} mm")
_REPLACED = Text("{part}: use {new}, instead of {old}.", "{part}: use {new}, em vez de {old}.")
_ADDED = Text("{part}: add {new}.", "{part}: acrescente {new}.")
_LOWERED = Text("Its effective depth becomes {depth} mm.", "Sua altura útil passa a {depth} mm.")
_HIGHER = Text(
    "Make it {new} mm high at the root, instead of {old} mm, with the tie as far from the bearing as before.",
    "Adote altura de {new} mm no engaste, em vez de {old} mm, mantendo a distância do tirante ao apoio.",
)
_WELDED = Text("Anchor the tie by a welded cross bar.", "Ancore o tirante com barra transversal soldada.")
_HOOKED = Text("End the tie in hooks.", "Termine o tirante em ganchos.")
_ROUGH = Text("Make the faces of the joint rough.", "Deixe rugosas as faces da junta.")
_KEYED = Text(
    "Cast shear keys in the collar and the column.", "Execute chaves de cisalhamento no colarinho e no pilar."
)
_CONTACT = Text("Grout it with C{new}, in a column as strong.", "Grauteie com C{new}, com pilar de igual resistência.")
_PAD = Text(
    "Make the contact {length} mm along the piece and {width} mm across, instead of {was_length} × {was_width} mm.",
    "Adote contato de {length} mm ao longo da peça e {width} mm na largura, em vez de {was_length} × {was_width} mm.",
)
_NEARER = Text(
    "It then lies {new} mm from the edge of the concrete, instead of {old} mm.",
    "Ele fica a {new} mm da borda do concreto, em vez de {old} mm.",
)
_PAD_MARGIN = 15  # mm
_HARDNESS = Text(
    "Use elastomer of {new} Shore A, instead of {old}.", "Use elastômero de dureza {new} Shore A, em vez de {old}."
)
_LAYERS = Text("Use {new} layers of elastomer, instead of {old}.", "Use {new} camadas de elastômero, em vez de {old}.")
_THROUGH = Text("Pass {new} of the bars through the column.", "Passe {new} das barras por dentro do pilar.")

_PAD_RULES = names(
    "pad_pressure pad_shear_stress pad_stability pad_edge_lift pad_slip pad_minimum_pressure pad_displacement "
    "bearing_pressure local_pressure"
)


def levers(draft: Draft) -> Iterator[Lever]:
    kind = draft["type"]
    if "cover_mm" in draft:
        yield _size(draft, "cover_mm", 7, "cover aggregate_size", above(draft["cover_mm"], 5, 60))
    if kind in ("corbel", "dapped_end"):
        yield from _of_a_bracket(draft, kind)
    if kind == "plain_end":
        yield from _of_a_plain_end(draft)
    if kind == "socket":
        yield from _of_a_socket(draft)
    if kind == "bearing_pad":
        yield from _of_a_pad(draft)
    if kind == "joint" and "bars" in draft:
        yield _counted(draft, "bars", "joint_restraint", BAR_DIAMETERS[1:-1])
        ladder = field_ladder(draft, "bars.through_column", range(draft["bars"]["through_column"] + 1, 13), _THROUGH)
        yield Lever("through", Remedy.STEEL, 8, names("joint_restraint"), ladder)


def _size(draft: Draft, path: str, cost: float, helps: str, values: Sequence[float]) -> Lever:
    is_steel = path.startswith(("tie", "hangers", "stitching"))
    ladder = field_ladder(draft, path, values, _SIZE.format(what=_SIZES[path]), 0.1 if is_steel else 0.5)
    return Lever(path, Remedy.STEEL if is_steel else Remedy.GEOMETRY, cost, names(helps), ladder)


def _longer(draft: Draft, path: str, cost: float, helps: str, step: float, more: float) -> Iterator[Lever]:
    """If the element declares that size."""
    if given := value_at(draft, path):
        yield _size(draft, path, cost, helps, above(given, step, given + more))


def _steel(draft: Draft, path: str, helps: str, choices: Iterable[tuple[float, dict[str, Any]]], cost: float) -> Lever:
    """Each choice has its area over the given one. Another diameter costs a little more, and so do many bars."""
    given = value_at(draft, path) or {}

    def dearer(choice: tuple[float, dict[str, Any]]) -> float:
        area, steel = choice
        crowding = max(steel.get("count", 0) - max(6, given.get("count", 0)), 0)
        return float(6 * (area - 1) + 0.7 * (steel["diameter_mm"] != given.get("diameter_mm")) + 0.5 * crowding)

    ordered = sorted((choice for choice in choices if choice[0] >= 1 - 1e-9), key=dearer)
    rungs = [Rung(partial(_with_steel, path, choice[1]), dearer(choice)) for choice in ordered]
    keeps = names(helps) & names("connection_bar_spacing corbel_geometry dapped_end_geometry dapped_end_hanger_zone")
    return Lever(path, Remedy.STEEL, cost, names(helps), rungs, keeps=keeps, is_ordered=False)


def _counted(draft: Draft, path: str, helps: str, sizes: Sequence[float], cost: float = 9) -> Lever:
    given = value_at(draft, path) or {"count": 2, "diameter_mm": sizes[0]}
    choices = [
        (count * size**2 / (given["count"] * given["diameter_mm"] ** 2), {"count": count, "diameter_mm": size})
        for size in {*sizes, given["diameter_mm"]}
        for count in range(min(2, given["count"]), max(11, given["count"] + 5))
    ]
    return _steel(draft, path, helps, sorted(choices, key=lambda choice: choice[1]["diameter_mm"]), cost)


def _spaced(draft: Draft, path: str, helps: str) -> Lever:
    given = value_at(draft, path) or {"spacing_mm": 150, "diameter_mm": 6.3}
    choices = [
        (
            (size / given["diameter_mm"]) ** 2 * given["spacing_mm"] / spacing,
            {"diameter_mm": size, "spacing_mm": spacing},
        )
        for size in STIRRUP_DIAMETERS[1:]
        for spacing in range(50, 160, 10)
    ]
    return _steel(draft, path, helps, choices, 8)


def _with_steel(path: str, steel: dict[str, Any], draft: Draft) -> Edit:
    given = value_at(draft, path)
    form = _COUNTED if "count" in steel else _SPACED
    is_unmade = given is None or (given["grade"] == "CA-60" and steel["diameter_mm"] > 10)
    new: dict[str, Any] = (given or {}) | steel | ({"grade": "CA-50"} if is_unmade else {})
    old = given and form.format(**given)
    words = [(_REPLACED if given else _ADDED).format(part=_PARTS[path], new=form.format(**steel), old=old)]
    if path == "tie" and "depth_mm" in new:
        deepest = math.floor(draft["height_mm"] - draft["cover_mm"] - new["diameter_mm"] / 2)
        words += [_LOWERED.format(depth=deepest)] * (new["depth_mm"] > deepest)
        new["depth_mm"] = min(new["depth_mm"], deepest)
    if "through_column" in new:
        new["through_column"] = min(new["count"], max(new["through_column"], math.ceil(new["count"] / 2)))
    return edited(draft, {path: new}), joined(words, " ")


def _of_a_seat(draft: Draft) -> Iterator[Lever]:
    helps = "local_pressure bearing_pressure corbel_concrete dapped_end_concrete"
    widths = above(draft["bearing"]["width_mm"], 10, draft["width_mm"] - 2 * draft["cover_mm"])
    yield _size(draft, "bearing.width_mm", 6, helps, widths)
    yield from _longer(draft, "bearing.length_mm", 6.5, helps, 10, 150)


def _of_a_tie(draft: Draft, anchored_by: str, embedded_by: str) -> Iterator[Lever]:
    tie = draft["tie"]
    if tie["anchorage"] != "welded_bar":
        yield Lever("weld", Remedy.STEEL, 7, names(anchored_by), [setting({"tie.anchorage": "welded_bar"}, _WELDED)])
    # A corbel's tie ends in a column whose width is not known, so a hook is tried before more length.
    if not tie.get("hooked"):
        yield Lever("hook", Remedy.STEEL, 4, names(embedded_by), [setting({"tie.hooked": True}, _HOOKED)])
    is_corbel = draft["type"] == "corbel"
    yield from _longer(draft, "tie.embedment_mm", 14 if is_corbel else 5, embedded_by, 50, 300 if is_corbel else 1500)


def _of_a_bracket(draft: Draft, kind: str) -> Iterator[Lever]:
    def own(words: str) -> str:
        return " ".join(f"{kind}_{word}" for word in words.split())

    height, tie = draft["height_mm"], draft["tie"]
    heights = above(height, 50, min(1.6 * height, 0.75 * draft.get("beam_depth_mm", math.inf)))
    yield Lever("height", Remedy.GEOMETRY, 22, names(own("concrete tie")), ladder_of(_higher, heights, 2))
    yield from _longer(draft, "length_mm", 20, own("anchorage geometry"), 10, 150)
    yield from _longer(draft, "outer_height_mm", 18, own("geometry"), 10, height)
    yield from _of_a_seat(draft)
    depths = below(tie["depth_mm"], 5, 0.8 * height)
    yield _size(draft, "tie.depth_mm", 5, "cover connection_bar_spacing", depths)
    yield _size(draft, "tie.depth_mm", 5, own("geometry"), above(tie["depth_mm"], 5, height))
    helps = own("tie minimum_steel concrete geometry anchorage embedment") + " connection_bar_spacing"
    yield _counted(draft, "tie", helps, BAR_DIAMETERS[1:-1])
    yield from _of_a_tie(draft, own("anchorage geometry"), own("embedment"))
    yield _spaced(draft, "stitching", own("stitching geometry"))
    yield _spaced(draft, "stirrups.0", own("stirrups"))
    if "hangers" in draft or draft["load"].get("indirect"):
        yield _counted(draft, "hangers", own("hangers hanger_zone"), STIRRUP_DIAMETERS[1:], 8)
    if "column_bars" in draft:
        yield _counted(draft, "column_bars", "corbel_embedment", BAR_DIAMETERS[1:], 15)
    if draft.get("interface") == "smooth":
        rung = setting({"interface": "rough"}, _ROUGH)
        yield Lever("interface", Remedy.GEOMETRY, 6, names(own("tie stitching")), [rung])
    if kind == "dapped_end":
        spacing = draft["hangers"]["spacing_mm"]
        yield _size(draft, "hangers.spacing_mm", 4, own("hanger_zone"), below(spacing, 5, 30))
        yield _size(draft, "hangers.spacing_mm", 4, "connection_bar_spacing", above(spacing, 5, 100))
        yield from _longer(draft, "stitching_embedment_mm", 5, own("embedment"), 50, 1000)


def _higher(height: float, draft: Draft) -> Edit:
    more = height - draft["height_mm"]
    values = {path: given + more for path in ("tie.depth_mm", "outer_height_mm") if (given := value_at(draft, path))}
    return edited(draft, {"height_mm": height} | values), _HIGHER.format(new=height, old=draft["height_mm"])


def _of_a_plain_end(draft: Draft) -> Iterator[Lever]:
    yield from _of_a_seat(draft)
    yield _counted(draft, "tie", "plain_end_tie connection_bar_spacing", BAR_DIAMETERS[1:-1])
    yield from _of_a_tie(draft, "plain_end_anchorage", "plain_end_anchorage")
    for path in ("horizontal_stirrups", "vertical_stirrups"):
        yield _counted(draft, path, "plain_end_stirrups", STIRRUP_DIAMETERS[1:], 8)


def _of_a_socket(draft: Draft) -> Iterator[Lever]:
    helps = "socket_embedment socket_pressure socket_strut socket_ties socket_vertical_steel connection_bar_spacing"
    yield from _longer(draft, "embedment_mm", 18, helps, 50, 1000)
    helps = "socket_thickness socket_strut socket_vertical_steel connection_bar_spacing"
    yield from _longer(draft, "wall_mm", 18, helps, 10, 150)
    yield from _longer(draft, "base_mm", 18, "socket_thickness", 10, 150)
    yield _counted(draft, "top_ties", "socket_ties connection_bar_spacing", (*STIRRUP_DIAMETERS[2:], 20.0), 8)
    yield _counted(draft, "corner_bars", "socket_vertical_steel connection_bar_spacing", BAR_DIAMETERS[1:-1])
    rougher = [setting({"interface": "rough"}, _ROUGH), setting({"interface": "keyed"}, _KEYED, 6)]
    if faces := rougher[("smooth", "rough", "keyed").index(draft["interface"]) :]:
        yield Lever("interface", Remedy.GEOMETRY, 15, names("socket_embedment socket_pressure socket_ties"), faces)
    if contact := draft.get("contact_fck_mpa"):
        ladder = field_ladder(draft, "contact_fck_mpa", above(contact, 5, 60), _CONTACT, 2)
        yield Lever("contact", Remedy.CONCRETE, 12, names("socket_pressure"), ladder)


def _of_a_pad(draft: Draft) -> Iterator[Lever]:
    length, width = draft["length_mm"], draft["width_mm"]
    stride = 10 if max(length, width) < 300 else 20
    sides = [
        [side, *above(side, stride, 2 * side), *below(side, stride, max(side / 2, 50))] for side in (length, width)
    ]
    # Each side alone, and then both in proportion.
    sizes = [(a, width) for a in sides[0][1:]] + [(length, b) for b in sides[1][1:]]
    sizes += [(a, b) for a in sides[0][1:] for b in sides[1][1:] if abs(b - a * width / length) < stride / 2]
    for is_larger in (True, False):
        chosen = [size for size in sizes if (size[0] * size[1] > length * width) is is_larger]
        apart = sorted((abs(math.log(a * b / (length * width))), a, b) for a, b in chosen)
        rungs = [Rung(partial(_pad, a, b), 5 * change) for change, a, b in apart]
        yield Lever("size", Remedy.GEOMETRY, 5 if is_larger else 5.5, _PAD_RULES, rungs, is_ordered=False)
    if thickness := draft.get("thickness_mm"):
        helps, stride = "pad_shear_stress pad_edge_lift pad_displacement pad_slip", 5 if draft["kind"] == "plain" else 2
        yield _size(draft, "thickness_mm", 5.2, helps, above(thickness, stride, 40))
        helps = "pad_shear_stress pad_stability pad_laminates"
        yield _size(draft, "thickness_mm", 5.2, helps, below(thickness, stride, 5))
    if hardness := draft.get("shore_hardness"):
        for others, helps in (
            ([each for each in (60, 70) if each > hardness], "pad_shear_stress pad_stability pad_displacement"),
            ([each for each in (60, 50) if each < hardness], "pad_edge_lift pad_slip"),
        ):
            ladder = field_ladder(draft, "shore_hardness", others, _HARDNESS)
            yield Lever("hardness", Remedy.GEOMETRY, 6, names(helps), ladder)
    if layers := draft.get("layers"):
        ladder = field_ladder(draft, "layers", range(layers + 1, layers + 6), _LAYERS, 1)
        yield Lever(
            "layers", Remedy.GEOMETRY, 7, names("pad_shear_stress pad_edge_lift pad_displacement pad_slip"), ladder
        )
    yield from _longer(draft, "plate_mm", 5, "pad_laminates", 1, 3)


def _pad(length: float, width: float, draft: Draft) -> Edit:
    """A larger pad comes nearer the edges of the concrete, and stops short of where they would spall."""
    values = {"length_mm": length, "width_mm": width}
    words = _PAD.format(length=length, width=width, was_length=draft["length_mm"], was_width=draft["width_mm"])
    nearer = max(length - draft["length_mm"], width - draft["width_mm"], 0) / 2
    if nearer and (edge := draft.get("edge_distance_mm")):
        if edge - nearer < _PAD_MARGIN:
            return None
        values["edge_distance_mm"] = edge - nearer
        words = joined([words, _NEARER.format(new=edge - nearer, old=edge)], " ")
    return edited(draft, values), words
