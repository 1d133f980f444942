"""Other ways to describe a piece, and the same piece under more load or with an input left out."""

import copy

from tests.builders import changed

_OPPOSITE = {"left": "right", "right": "left", "left_end": "right_end", "right_end": "left_end"}
_UNORDERED = {"bars", "strands", "stirrups", "ties", "loads", "combinations", "corbels", "loops", "x_mm", "tendons"}
_FORCES = {"line_kn_m", "area_kn_m2", "across_kn_m", "point_kn", "nd_kn", "mx_knm", "my_knm", "vx_kn", "vy_kn"}
_FORCES |= {"vd_kn", "permanent_kn", "variable_kn"}


def _objects(node, path=()):
    """Every object in a document, with the keys that lead to it."""
    if isinstance(node, dict):
        yield path, node
    if isinstance(node, dict | list):
        for key, child in list(node.items() if isinstance(node, dict) else enumerate(node)):
            yield from _objects(child, (*path, key))


def reversible(piece):
    """Without what the format ties to one end: a tilt-up, a column's free top and a slab's overhang."""
    piece = changed(piece, {"cantilever_m": None})
    piece["stages"] = [stage for stage in piece["stages"] if "tilt_up" not in stage]
    return changed(piece, {"service__cantilever": "no"}) if "service" in piece else piece


def framed(beam, draw):
    """With its first two loads as the forces of a frame that holds its ends, and its weights on the simple span."""
    half = beam.get("bearing", {}).get("length_mm", 0) / 2000
    span, beam = beam["length_m"] - 2 * half, changed(beam, {"supports_m": None})
    for load in beam["loads"][:2]:
        line = load.pop("line_kn_m")
        left, right = (draw.uniform(0, line * span**2 / 12) for _ in range(2))
        shear = line * span / 2 + (left - right) / span
        load["forces"] = [
            {"at_m": round(half + x, 6), "m_knm": shear * x - line * x**2 / 2 - left, "v_kn": shear - line * x}
            for x in (span * tenth / 10 for tenth in range(11))
        ]
        if arm := load.pop("eccentricity_mm", 0):
            load["forces"] = [at | {"t_knm": at["v_kn"] * arm / 1000} for at in load["forces"]]
    weights = ["self_weight", *["topping_weight"] * ("topping" in beam)]
    return beam | {"loads": [*beam["loads"], *({"name": kind, "kind": kind} for kind in weights)]}


def end_for_end(piece):
    piece, length = copy.deepcopy(piece), piece["length_m"]

    def far(at):
        return round(length - at, 6)

    for _, node in _objects(piece):
        if "at_m" in node:
            node["at_m"] = far(node["at_m"])
        if "from_m" in node:
            node["from_m"], node["to_m"] = far(node["to_m"]), far(node["from_m"])
        if "supports_m" in node:
            node["supports_m"] = [far(at) for at in reversed(node["supports_m"])]
        if "jacked_from" in node:
            node["jacked_from"] = _OPPOSITE.get(node["jacked_from"], node["jacked_from"])
        if "v_kn" in node:
            node["v_kn"] *= -1
        for key in ("profile", "forces", "mx_knm", "my_knm"):
            if isinstance(node.get(key), list):
                node[key].reverse()
    return piece


def as_polygon(piece, figures):
    """The section of a column or a beam, drawn corner by corner as its result's `figures` give it."""
    if piece["type"] == "hollow_core_slab":
        return piece
    outline, *voids = ([list(corner) for corner in ring] for ring in (figures.outline_mm, *figures.voids_mm))
    return piece | {"section": {"shape": "polygon", "outline_mm": outline, "voids_mm": voids}}


def lopsided(piece):
    """With a bar or strand fewer at the left, and a beam's loads off its axis: something for a mirror to turn."""
    if piece["type"] == "beam":
        piece = piece | {"loads": [{"eccentricity_mm": 60} | load for load in piece["loads"]]}
    key = "bars" if "bars" in piece else "strands"
    x = piece[key][0].get("x_mm")
    return changed(piece, {f"{key}__0__x_mm": x[:1] + x[2:], f"{key}__0__count": len(x) - 1}) if x else piece


def left_for_right(piece, width):
    piece = copy.deepcopy(piece)
    section = piece["section"]
    for ring in (section.get("outline_mm", []), *section.get("voids_mm", [])):
        ring[:] = [[width - x, y] for x, y in ring]
    for _, node in _objects(piece):
        if "x_mm" in node:
            node["x_mm"] = [width - x for x in node["x_mm"]]
        if "lying_on" in node:
            node["lying_on"] = _OPPOSITE.get(node["lying_on"], node["lying_on"])
        for key in node.keys() & {"eccentricity_mm", "my_knm"}:
            node[key] = _times(node[key], -1)
    return piece


def drawn_elsewhere(piece, draw):
    """A polygon moved in its plane, with each ring begun at another corner and run either way round."""
    dx, dy = draw.uniform(-9000, 9000), draw.uniform(-9000, 9000)

    def moved(ring):
        start = draw.randrange(len(ring))
        return [[x + dx, y + dy] for x, y in ring[start:] + ring[:start]][:: draw.choice([1, -1])]

    outline, voids = piece["section"]["outline_mm"], piece["section"]["voids_mm"]
    return changed(piece, {"section__outline_mm": moved(outline), "section__voids_mm": [moved(v) for v in voids]})


def shuffled(piece, draw):
    """Every list whose order means nothing. The stages keep theirs."""
    piece = copy.deepcopy(piece)
    for _, node in _objects(piece):
        for key in sorted(node.keys() & _UNORDERED):
            if isinstance(node[key], list):
                draw.shuffle(node[key])
    return piece


def heavier(piece, factor):
    """Every force times `factor`, and the weight in handling too, as far as βa goes."""
    piece = copy.deepcopy(piece)
    for _, node in _objects(piece):
        for key in node.keys() & _FORCES:
            node[key] = _times(node[key], factor)
    for stage in piece.get("stages", ()):
        stage["dynamic_factor"] = min(1.3 * factor, 4)
    return piece


def _times(value, factor):
    return [factor * item for item in value] if isinstance(value, list) else factor * value


def fields(piece):
    """The path of each, taking the first item of a list for all."""
    found = {}
    for path, node in _objects(piece):
        for key in node:
            kind = path if path[:1] == ("stages",) else tuple(part for part in path if isinstance(part, str))
            found.setdefault((*kind, key), (*path, key))
    return list(found.values())


def without(piece, path):
    return changed(piece, {"__".join(map(str, path)): None})
