"""Seeded pieces such as a factory submits: each is valid and different, most are sound, and a few lack an input.

They are proportioned by rules of thumb, so that no check decides what is generated.
"""

import json
import math
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

Json = dict[str, Any]

_STRAND_AREA = {9.5: 56, 12.7: 101, 15.2: 143}
_COVER = {"I": 25, "II": 30, "III": 40}
_STIRRUP = 10
"""The thickest that is drawn, mm."""
_FORGOTTEN = ("exposure_class", "environment", "loops", "bearing", "frame")


def piece(seed: int, kind: str | None = None) -> Json:
    """The same element for the same seed. `kind` is a key of `KINDS`; by default it is drawn as in a factory's mix."""
    draw = Random(f"{kind} {seed}")
    kind = kind or draw.choices(list(KINDS), weights=[25, 35, 25, 15])[0]
    element = {"id": f"{kind}-{seed}", "production": "factory"} | KINDS[kind](draw)
    if kind != "connection" and draw.random() < 0.05:
        element.pop(draw.choice(_FORGOTTEN), None)
    return element


def pieces(count: int, first_seed: int = 0) -> list[Json]:
    return [piece(seed) for seed in range(first_seed, first_seed + count)]


def submission(elements: Iterable[Json], edition: str = "2026") -> bytes:
    heading = {"schema_version": 1, "project": {"name": "Random pieces"}, "standards": {"nbr6118": edition}}
    return json.dumps(heading | {"elements": list(elements)}).encode()


def column(draw: Random) -> Json:
    """Rectangular, hollow or L-shaped; reinforced or pretensioned; braced or a cantilever."""
    element = _materials(draw)
    width, height = draw.randrange(300, 601, 50), draw.randrange(350, 801, 50)
    shape = draw.choices(["rectangle", "hollow_box", "l"], weights=[85, 8, 7])[0]
    section: Json = {"shape": "rectangle", "width_mm": width, "height_mm": height}
    if shape != "rectangle":
        width, height = width + 200, height + 150
        walls = {"wall_mm": 150} if shape == "hollow_box" else {"web_mm": 300, "flange_mm": 300}
        section = {"shape": shape, "width_mm": width, "height_mm": height} | walls
    length, diameter = _between(draw, 4, min(18, 0.026 * min(width, height))), draw.choice([16, 20, 20, 25])
    inset = element["cover_mm"] + _STIRRUP + diameter / 2
    if shape == "l":
        rows = [(y, _across(inset, width - inset, 220)) for y in (inset, 300 - inset)]
        rows += [(y, [inset, 300 - inset]) for y in _across(300 - inset, height - inset, 220)[1:]]
    else:
        bottom, *sides, top = _across(inset, height - inset, draw.choice([180, 250]))
        face = _across(inset, width - inset, draw.choice([130, 200]))
        rows = [(bottom, face), *((y, [inset, width - inset]) for y in sides), (top, face)]
    bars = [_bars(diameter, y, x) for y, x in rows]
    stirrups = {"diameter_mm": draw.choice([8, 10]), "spacing_mm": draw.choice([100, 125, 150]), "grade": "CA-50"}
    element |= {
        "type": "column",
        "length_m": length,
        "section": section,
        "bars": bars,
        "stirrups": [stirrups | {"legs": max(2, len(rows[0][1])), "legs_across": len(rows)}],
        "corbels": [
            {"at_m": _between(draw, 0.4 * length, 0.95 * length), "weight_kn": _between(draw, 0.8, 3)}
            for _ in range(draw.randrange(3))
        ],
        "frame": {"joints": draw.choice(["pinned", "semi_rigid"]), "storeys": draw.randint(1, 4)},
        "options": {"second_order_method": draw.choices(_METHODS, weights=[70, 20, 7, 3])[0]},
    }
    if shape == "rectangle" and draw.random() < 0.25:
        levels = (inset + 55, height - inset - 55)
        element |= _bed(draw, [_strands(draw, 12.7, y, [inset + 55, width - inset - 55]) for y in levels])
    element |= _handling(draw, element, 0.2, can_turn=True)
    if draw.random() < 0.8:
        picks = [0.72] if draw.random() < 0.8 else [0.4, 0.85]
        picks_m = [round(length * (at + draw.uniform(-0.04, 0.04)), 2) for at in picks]
        element["stages"][-1] = {"name": "montagem", "kind": "erection", "age_days": 14}
        element["stages"][-1]["tilt_up"] = {"picks_m": picks_m}
    return element | {"service": _column_service(draw, element)} | _inspection(draw, element)


_METHODS = ["curvature", "stiffness", "diagram", "general"]


def _column_service(draw: Random, element: Json) -> Json:
    width, height, length = element["section"]["width_mm"], element["section"]["height_mm"], element["length_m"]
    squash = _area(element["section"]) * element["concrete"]["fck_mpa"] / 1400
    is_free = length < 0.011 * min(width, height) + 1 and draw.random() < 0.6
    stretch = round(length - 1, 2) if is_free else min(round(length - 1, 2), _between(draw, 3, 6))
    effective = round(stretch * (2 if is_free else draw.uniform(0.7, 1)), 2)

    def moments(depth: float) -> list[float]:
        base = draw.uniform(-0.045, 0.045) * squash * depth / 1000
        return [
            round(base * share, 1) for share in (1, *(draw.uniform(-0.8, 1) for _ in range(draw.choice([1, 1, 2]))))
        ]

    combinations = [
        {"name": f"ELU {n + 1}", "nd_kn": round(squash * draw.uniform(-0.01, 0.2 if is_free else 0.5), 1)}
        | {"mx_knm": moments(height), "my_knm": moments(width)}
        for n in range(draw.randint(2, 4))
    ]
    return {
        "effective_length_m": {"about_x": effective, "about_y": effective},
        "cantilever": "both" if is_free else "no",
        "from_m": 1,
        "to_m": round(1 + stretch, 2),
        "combinations": combinations,
        "quasi_permanent": {"n_kn": round(0.06 * squash, 1), "mx_knm": _between(draw, 0, 30), "my_knm": 0},
    }


def slab(draw: Random) -> Json:
    """A hollow-core unit, bare or topped; some carry a wall or a machine, overhang, or have filled cores."""
    element = _materials(draw, exposures=("I", "II"))
    del element["cover_mm"]
    element["concrete"] |= {"max_aggregate_mm": 12.5, "slump_cm": 2}
    height, count = draw.choice([(160, 8), (200, 6), (200, 7), (250, 6), (265, 5), (320, 5), (400, 4)])
    web = draw.randrange(46, 61, 2) + 2 * (height // 100)
    core = min(height - 70, (1200 - (count + 1) * web) // count)
    outer = (1200 - count * core - (count - 1) * web) / 2
    cores = {"count": count, "width_mm": core, "height_mm": height - 70}
    length, diameter = _between(draw, 0.018 * height, 0.034 * height), 9.5 if height <= 200 else 12.7
    webs = [outer + (core + web) * n - web / 2 for n in range(1, count)]
    places = [outer / 2 + 12, *webs, 1188 - outer / 2] if draw.random() < 0.5 else webs
    strands = [_strands(draw, diameter, draw.choice([36, 38, 40]), places)]
    if places is webs:
        del strands[0]["x_mm"]
    loads = _floor_loads(draw)
    element |= {
        "type": "hollow_core_slab",
        "length_m": length,
        "section": {"shape": "hollow_core", "width_mm": 1250, "height_mm": height, "cores": cores}
        | {"inner_web_mm": web, "outer_web_mm": outer},
        "joint": {"height_mm": height - 40, "fck_mpa": 30, "position": draw.choice(["inner", "inner", "edge"])},
        "bearing": {"length_mm": max(100, height / 2), "kind": "elastomer", "on": "precast_concrete"},
        "loads": loads,
    }
    if draw.random() < 0.75:
        element["topping"] = _topping(draw)
    place = {"kind": "permanent", "age_days": 45, "at_m": _between(draw, 0.1 * length, 0.9 * length)}
    match draw.choices(["plain", "wall", "machine", "overhang", "filled"], weights=[66, 12, 8, 7, 7])[0]:
        case "wall":
            loads.append({"name": "parede", "across_kn_m": _between(draw, 2, 9)} | place)
        case "machine":
            contact = {"contact_length_mm": 200, "contact_width_mm": 200, "edge_distance_mm": 500}
            loads.append({"name": "máquina", "point_kn": _between(draw, 3, 15)} | place | contact)
        case "overhang":
            element["cantilever_m"] = _between(draw, 0.4, 0.17 * length)
            strands.append(_strands(draw, 9.5, height - 36, webs))
        case "filled":
            element["filled_cores"] = {"count": 2, "length_m": _between(draw, 1.1, 1.4), "fck_mpa": 35}
            element["filled_cores"]["cast"] = draw.choice(["before_release", "after_release"])
    element |= _bed(draw, strands)
    element |= _handling(draw, element, 0.05)
    del element["loops"]
    return element | _inspection(draw, element)


def beam(draw: Random) -> Json:
    """Rectangular, T, inverted T, I or L; reinforced, pretensioned or post-tensioned; bare or topped."""
    element = _materials(draw)
    steel = draw.choices(["bars", "strands", "tendons"], weights=[45, 45, 10])[0]
    height, web = draw.randrange(500, 1201, 50), draw.randrange(250, 401, 50)
    shape = draw.choice(["rectangle", "rectangle", "t", "i", "inverted_t", *(["l"] if steel == "bars" else [])])
    width = web if shape == "rectangle" else web + draw.choice([150, 200, 300])
    section: Json = {"shape": shape, "width_mm": width, "height_mm": height}
    if shape != "rectangle":
        flanges = {"top_flange_mm": 150, "bottom_flange_mm": 220} if shape == "i" else {"flange_mm": 220}
        section |= {"web_mm": web} | flanges
    length = _between(draw, 0.007 * height, (0.011 if steel == "bars" else 0.015) * height)
    inset, left = element["cover_mm"] + _STIRRUP + 10, 0 if shape == "l" else (width - web) / 2
    stem, whole = (left + inset, left + web - inset), (inset, width - inset)
    soffit, top = stem if shape == "t" else whole, whole if shape in ("t", "i") else stem
    diameter = 20 if steel == "bars" else 16
    bottom = _bars(diameter, inset, _across(*soffit, draw.choice([70, 100]) if steel == "bars" else 110))
    skin = [_bars(12.5, y, list(stem)) for y in _across(inset, height - inset, min(190, height / 4))[1:-1]]
    bars = [
        bottom | {"hooked": True},
        *skin,
        _bars(12.5 if steel == "bars" else 16, height - inset, _across(*top, 120)),
    ]
    element |= {"type": "beam", "length_m": length, "section": section, "bars": bars}
    force = 435 * bottom["count"] * math.pi * diameter**2 / 4
    if steel == "strands":
        lower = _strands(draw, 12.7, inset + 50, _across(soffit[0] + 45, soffit[1] - 45, draw.choice([65, 90])))
        upper = _strands(draw, 9.5, height - inset - 50, [stem[0] + 45, stem[1] - 45])
        if draw.random() < 0.15:
            lower["debonded_m"] = _between(draw, 0.3, 0.1 * length)
        element |= _bed(draw, [lower, upper])
        force = 0.25 * force + 1150 * lower["count"] * _STRAND_AREA[12.7]
    elif steel == "tendons":
        element |= _tendon(draw, length, height, inset + 90)
        force = 0.25 * force + 1100 * element["tendons"][0]["strands"] * _STRAND_AREA[12.7]
    ends = _between(draw, 0.2 * length, 0.3 * length)
    stretches = [(0, ends, 100), (ends, round(length - ends, 2), 150), (round(length - ends, 2), length, 100)]
    element["stirrups"] = [
        {"diameter_mm": 10, "spacing_mm": spacing, "grade": "CA-50", "from_m": start, "to_m": end}
        for start, end, spacing in stretches
    ]
    element["bearing"] = {"length_mm": draw.choice([300, 350]), "width_mm": web - 20}
    element["bearing"] |= {"kind": "elastomer", "on": "precast_concrete"}
    carried = 8 * 0.85 * force * height / 1e6 / length**2 / 1.4 * draw.uniform(0.55, 1.05) - 25e-6 * _area(section)
    element["loads"] = _beam_loads(draw, max(carried, 2), length, web / 2 + 75 if shape == "l" else None)
    if shape != "l" and draw.random() < 0.35:
        element["topping"] = _topping(draw) | {"width_mm": width + 400, "ties": [dict(s) for s in element["stirrups"]]}
    if steel == "bars" and draw.random() < 0.2:
        element["supports_m"] = [0.2, _between(draw, 0.82 * length, 0.9 * length)]
    if draw.random() < 0.3:
        element["options"] = {"shear_model": "II", "strut_angle_deg": draw.randint(30, 45)}
    element |= _handling(draw, element, 0.18 if steel == "bars" else 0.07, first_day=7 if steel == "tendons" else 1)
    return element | _inspection(draw, element)


def _beam_loads(draw: Random, total: float, length: float, eccentricity: float | None) -> list[Json]:
    """Together about as heavy as `total`, in kN/m."""
    loads: list[Json] = [
        {"name": "piso", "kind": "permanent", "age_days": 45, "line_kn_m": round(0.55 * total, 2)},
        {"name": "uso", "kind": "variable", "use": draw.choice(_USES), "line_kn_m": round(0.35 * total, 2)},
    ]
    start = _between(draw, 0.1 * length, 0.7 * length)
    if draw.random() < 0.4:
        loads.append({"name": "viga", "kind": "permanent", "at_m": start, "point_kn": round(0.08 * total * length, 1)})
    if draw.random() < 0.25:
        stretch = {"from_m": start, "to_m": round(start + 0.25 * length, 2), "line_kn_m": round(0.2 * total, 2)}
        loads.append({"name": "arquivo", "kind": "variable", "use": "storage"} | stretch)
    return loads if eccentricity is None else [load | {"eccentricity_mm": eccentricity} for load in loads]


def _tendon(draw: Random, length: float, height: float, lowest: float) -> Json:
    end = round(height * draw.uniform(0.42, 0.52))
    profile = [(0, end), (round(length * draw.uniform(0.45, 0.55), 2), lowest), (length, end)]
    tendon = {
        "count": 1,
        "strands": draw.randint(4, 7),
        "diameter_mm": 12.7,
        "grade": "CP-190 RB",
        "jacking_stress_mpa": draw.randrange(1300, 1401, 10),
        "duct": "metal",
        "duct_diameter_mm": 60,
        "bonded": draw.random() < 0.8,
        "jacked_from": draw.choice(["left_end", "right_end", "both_ends"]),
        "profile": [{"at_m": at, "y_mm": y, "vertex": y == lowest} for at, y in profile],
    }
    return {"tendons": [tendon], "post_tensioning": {"age_days": 7, "anchorage_slip_mm": draw.randint(3, 6)}}


def connection(draw: Random) -> Json:
    """Any of the six kinds, with its own loads."""
    return draw.choices([_corbel, _dapped_end, _plain_end, _socket, _pad, _joint], weights=[6, 3, 2, 4, 4, 1])[0](draw)


def _bracket(draw: Random, slenderness: float) -> Json:
    element = _reinforced(draw)
    width, height, count = draw.randrange(300, 501, 50), draw.randrange(350, 601, 50), draw.randint(3, 5)
    depth = height - element["cover_mm"] - 20
    distance = max(120, round(slenderness * depth))
    force = count * 201 * 0.435 / (0.3 + distance / depth) / 1.2 * draw.uniform(0.5, 1.05)
    return element | {
        "width_mm": width,
        "height_mm": height,
        "length_mm": distance + 190,
        "bearing": {"length_mm": 150, "width_mm": width - 100, "kind": "elastomer"},
        "load": {"vd_kn": round(force, 1), "distance_mm": distance},
        "tie": _group(count, 16) | {"depth_mm": depth, "anchorage": "welded_bar", "embedment_mm": 1200},
        "stitching": {"diameter_mm": 8, "spacing_mm": draw.choice([60, 70]), "grade": "CA-50"},
        "stirrups": [{"diameter_mm": 8, "spacing_mm": 90, "grade": "CA-50"}],
    }


def _corbel(draw: Random) -> Json:
    element = _bracket(draw, draw.uniform(0.35, 1.3))
    element["tie"] |= {"embedment_mm": 560, "hooked": True}
    return element | {"type": "corbel", "interface": "monolithic", "column_bars": _group(4, 20)}


def _dapped_end(draw: Random) -> Json:
    element = _bracket(draw, draw.uniform(0.35, 0.55))
    hangers = _group(math.ceil(element["load"]["vd_kn"] / draw.uniform(70, 95)), 12.5) | {"spacing_mm": 40}
    beam_depth = 2 * element["height_mm"] - 50
    return element | {
        "type": "dapped_end",
        "beam_depth_mm": beam_depth,
        "hangers": hangers,
        "stitching_embedment_mm": 550,
    }


def _plain_end(draw: Random) -> Json:
    width, count = draw.randrange(250, 401, 50), draw.randint(2, 4)
    return _reinforced(draw) | {
        "type": "plain_end",
        "width_mm": width,
        "height_mm": draw.randrange(500, 1001, 50),
        "bearing": {"length_mm": 200, "width_mm": width - 50, "kind": "elastomer"},
        "load": {"vd_kn": _between(draw, 35 * count, 80 * count)},
        "tie": _group(count, 16) | {"anchorage": "flat_loop", "embedment_mm": 1000},
        "horizontal_stirrups": _group(count, 6.3),
        "vertical_stirrups": _group(count, 6.3),
    }


def _socket(draw: Random) -> Json:
    width, height = draw.randrange(300, 601, 50), draw.randrange(400, 701, 50)
    combinations = [
        {
            "name": f"ELU {n + 1}",
            "nd_kn": _between(draw, 150, 900),
            "mx_knm": _between(draw, -0.4 * height, 0.4 * height),
        }
        | {"vy_kn": _between(draw, 0, 40), "my_knm": _between(draw, -40, 40), "vx_kn": _between(draw, 0, 10)}
        for n in range(draw.randint(1, 3))
    ]
    return _reinforced(draw) | {
        "type": "socket",
        "interface": draw.choice(["smooth", "rough", "keyed"]),
        "column": {"width_mm": width, "height_mm": height},
        "embedment_mm": 2 * max(width, height) + draw.choice([-50, 0, 0, 50, 100]),
        "wall_mm": draw.choice([200, 250]),
        "base_mm": draw.choice([250, 300]),
        "top_ties": _group(draw.randint(4, 6), 10),
        "corner_bars": _group(3, draw.choice([16, 20])),
        "combinations": combinations,
    }


def _pad(draw: Random) -> Json:
    kind = draw.choice(["plain", "plain", "laminated", "mortar"])
    length, width = draw.choice([150, 200]), draw.randrange(250, 401, 50)
    force = length * width * draw.uniform(0.6, 1.15) * {"plain": 2.8, "laminated": 8, "mortar": 2.3}[kind] / 1000
    load = {"permanent_kn": round(0.75 * force, 1), "variable_kn": round(0.25 * force, 1)}
    element = {"type": "bearing_pad", "kind": kind, "length_mm": length, "width_mm": width, "load": load}
    if kind != "mortar":
        load |= {"displacement_mm": _between(draw, 1, 3), "permanent_rotation_mrad": _between(draw, 1, 3)}
        load["variable_rotation_mrad"] = _between(draw, 0.3, 1)
        layers = (
            {"thickness_mm": 8, "layers": 3, "plate_mm": 3} if kind == "laminated" else {"thickness_mm": length / 12.5}
        )
        element |= {"shore_hardness": 60} | layers
    return element | {"concrete": {"fck_mpa": draw.choice([35, 40, 50])}}


def _joint(draw: Random) -> Json:
    bars = {"depth_mm": draw.randrange(450, 701, 50), "through_column": 2, "bearing_distance_mm": 150}
    return {
        "type": "joint",
        "assumed": "semi_rigid",
        "assumed_restraint": _between(draw, 0.35, 0.55),
        "bars": _group(4, draw.choice([16, 20, 25])) | bars,
        "beam_stiffness_knm2": draw.randrange(60_000, 120_000, 1000),
        "span_m": _between(draw, 6, 9),
    }


KINDS: dict[str, Callable[[Random], Json]] = {"column": column, "slab": slab, "beam": beam, "connection": connection}
_USES = ["residential", "commercial", "commercial", "garage", "storage"]


def _reinforced(draw: Random, exposures: tuple[str, ...] = ("I", "II", "II", "II", "III")) -> Json:
    exposure = draw.choice(exposures)
    concrete = {
        "fck_mpa": draw.choice([35, 40, 40, 45, 50, 50, 60, 70]),
        "cement": "CP V-ARI",
        "aggregate": draw.choice(["granite", "gneiss", "basalt", "limestone"]),
        "max_aggregate_mm": 19,
        "water_cement_ratio": _between(draw, 0.35, 0.45),
        "slump_cm": draw.randint(5, 12),
    }
    return {"exposure_class": exposure, "concrete": concrete, "cover_mm": _COVER[exposure]}


def _materials(draw: Random, exposures: tuple[str, ...] = ("I", "II", "II", "II", "II", "III")) -> Json:
    environment = {"humidity_pct": draw.randrange(55, 86, 5), "temperature_c": draw.randint(18, 28)}
    return _reinforced(draw, exposures) | {"environment": environment}


def _bed(draw: Random, strands: list[Json]) -> Json:
    bed = {"bed_length_m": draw.randrange(60, 151, 10), "anchorage_slip_mm": draw.randint(4, 6), "release": "gradual"}
    return {"strands": strands, "pretensioning": bed | {"release_age_days": 1, "release_fcj_mpa": draw.randint(25, 32)}}


def _handling(draw: Random, element: Json, overhang: float, *, can_turn: bool = False, first_day: int = 1) -> Json:
    """Four stages, on supports about `overhang` of the length from each end, and anchors to suit the weight."""
    length, bed = element["length_m"], element.get("pretensioning")

    def supports() -> list[float]:
        left, right = (length * overhang * draw.uniform(0.85, 1.15) for _ in range(2))
        return [round(left, 2), round(length - right, 2)]

    strength = bed["release_fcj_mpa"] if bed else draw.randint(18, 25)
    lifted = {"supports_m": supports(), "sling_angle_deg": draw.choice([60, 75, 90])}
    dunnage = {"length_mm": draw.choice([100, 150]), "stack": draw.randint(2, 4)}
    stages: list[Json] = [
        {"name": "desforma", "kind": "demoulding", "age_days": first_day, "fcj_mpa": strength} | lifted,
        {"name": "estoque", "kind": "storage", "age_days": first_day + 4, "supports_m": supports(), "dunnage": dunnage},
        {"name": "transporte", "kind": "transport", "age_days": 12, "supports_m": supports()},
        {"name": "montagem", "kind": "erection", "age_days": 14} | lifted | {"supports_m": supports()},
    ]
    if can_turn and draw.random() < 0.3:
        stages[2]["lying_on"] = draw.choice(["left", "right", "top"])
    if can_turn and length > 9 and draw.random() < 0.4:
        stages[1]["supports_m"] = [round(length * at, 2) for at in (0.12, draw.uniform(0.45, 0.55), 0.88)]
    weight = 25e-6 * element["section"]["width_mm"] * element["section"]["height_mm"] * length
    anchor = {"material": "proprietary", "working_load_kn": 25 * math.ceil(weight / 16), "least_fcj_mpa": 15}
    loop = {"material": "strand", "diameter_mm": 12.7, "count": min(8, math.ceil(weight / 45)), "stages": ["desforma"]}
    loop["embedment_mm"] = element["section"]["height_mm"] - 60
    has_loop = element["section"]["height_mm"] >= 750 and draw.random() < 0.5
    return {"stages": stages, "loops": [anchor | {"least_angle_deg": 0}, *([loop] if has_loop else [])]}


def _inspection(draw: Random, element: Json) -> Json:
    if draw.random() < 0.6:
        return {}
    length, height = element["length_m"] + draw.gauss(0, 0.004), element["section"]["height_mm"] + draw.gauss(1, 2)
    return {"measured": {"length_m": round(length, 3), "height_mm": round(height)}}


def _floor_loads(draw: Random) -> list[Json]:
    return [
        {"name": "revestimento", "kind": "permanent", "age_days": 75, "area_kn_m2": _between(draw, 0.5, 2)},
        {"name": "uso", "kind": "variable", "use": draw.choice(_USES), "area_kn_m2": _between(draw, 1.5, 6)},
    ]


def _topping(draw: Random) -> Json:
    return {"thickness_mm": draw.choice([50, 60, 70]), "fck_mpa": 30, "age_days": 30, "interface": "rough"}


def _strands(draw: Random, diameter: float, y: float, x: list[float]) -> Json:
    steel = {"diameter_mm": diameter, "grade": "CP-190 RB", "jacking_stress_mpa": draw.randrange(1300, 1441, 10)}
    return {"count": len(x), "y_mm": y, "x_mm": list(x)} | steel


def _bars(diameter: float, y: float, x: list[float]) -> Json:
    return _group(len(x), diameter) | {"y_mm": y, "x_mm": list(x)}


def _group(count: int, diameter: float) -> Json:
    return {"count": count, "diameter_mm": diameter, "grade": "CA-50"}


def _across(start: float, end: float, most: float) -> list[float]:
    """Even positions from one to the other, no more than `most` apart."""
    gaps = math.ceil((end - start) / most)
    return [start + (end - start) * n / gaps for n in range(gaps + 1)]


def _area(section: Json) -> float:
    width, height = float(section["width_mm"]), float(section["height_mm"])
    if "wall_mm" in section:
        return float(width * height - (width - 2 * section["wall_mm"]) * (height - 2 * section["wall_mm"]))
    flanges = sum(size for key, size in section.items() if key.endswith("flange_mm"))
    return float(width * flanges + section.get("web_mm", width) * (height - flanges))


def _between(draw: Random, low: float, high: float) -> float:
    return round(draw.uniform(low, high), 2)
