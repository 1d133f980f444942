"""What the tests of a beam's analysis share. Their figures are in N, mm and MPa."""

from math import exp, pi, sqrt

import numpy as np

from tests.builders import bars, beam, line, post_tensioned_beam, tendon

# Of `builders.beam`: 250 × 600 mm, in C40 with granite.
AREA, INERTIA, OWN = 150e3, 4.5e9, 3.75
ECS, FCTM = 0.9 * 5600 * sqrt(40), 0.3 * 40 ** (2 / 3)
FCTD, FYD, FPYD = 0.7 * FCTM / 1.4, 500 / 1.15, 0.9 * 1900 / 1.15

SLOW = {"concrete__cement": "CP III"}
WEIGHT = {"name": "own weight", "kind": "self_weight"}
TOPPING = {"thickness_mm": 100, "width_mm": 1000, "fck_mpa": 40, "age_days": 30, "interface": "rough"}
PROPERTIES = {"shape": "properties", "area_m2": 0.15, "inertia_m4": 0.0045, "centroid_mm": 300}
OVERHUNG = {"supports_m": [0.15, 4.15], "bars": [bars(4, 20, 50), bars(4, 20, 550)]}


def station(piece, x):
    """The index of a position in service. Where there are two, the one on its right."""
    return np.flatnonzero(np.abs(piece.span.stations.x - x) < 1e-6)[-1]


def circle(diameter, count=1):
    return count * pi * diameter**2 / 4


def shape(kind, width=250, height=600, **sizes):
    return {"shape": kind, "width_mm": width, "height_mm": height} | {f"{k}_mm": size for k, size in sizes.items()}


def mirrored(*widths):
    """A symmetrical polygon, from its (level, width) upward."""
    right = [[width / 2, y] for y, width in widths]
    axis = max(x for x, _ in right)
    outline = [[axis + x, y] for x, y in right] + [[axis - x, y] for x, y in reversed(right)]
    return {"shape": "polygon", "outline_mm": outline}


def forces(*sections, kind="self_weight", **more):
    """Each section as its position, moment, shear and torque, in m and kN."""
    given = [dict(zip(("at_m", "m_knm", "v_kn", "t_knm"), at, strict=False)) for at in sections]
    return {"name": kind, "kind": kind, "forces": given} | ({"use": "residential"} if kind == "variable" else {}) | more


def profile(*points):
    return [{"at_m": at, "y_mm": y} for at, y in points]


def smooth_tendon(*points, **changes):
    """Straight between its points, up to mid-length, and with so little friction that it keeps its 1400 MPa."""
    return tendon(profile=profile(*points), friction=0.03, wobble_per_m=0.0003, **changes)


def stressed_beam(*tendons, **changes):
    """Stressed at 28 days in one pull, with no set. It then loses a fifth."""
    stressing = {"age_days": 28, "anchorage_slip_mm": 0, "tendons_per_pull": 60, "declared_loss_pct": 20}
    return post_tensioned_beam(**{"tendons": list(tendons), "post_tensioning": stressing} | changes)


def composite(ratio=1.0):
    """The centroid and the inertia of that beam with `TOPPING`, whose modulus is `ratio` times its own."""
    added = ratio * 1e5
    centroid = (AREA * 300 + added * 650) / (AREA + added)
    return centroid, INERTIA + AREA * (centroid - 300) ** 2 + added * ((650 - centroid) ** 2 + 100**2 / 12)


def cracked(width, ratio, *layers):
    """The depth of the neutral axis and the inertia of a cracked rectangle, from each layer's (area, depth)."""
    x = 0.0
    for _ in range(3):
        weighted = [((ratio - (depth < x)) * area, depth) for area, depth in layers]
        x = max(np.roots([width / 2, sum(a for a, _ in weighted), -sum(a * depth for a, depth in weighted)]))
    return x, width * x**3 / 3 + sum(a * (depth - x) ** 2 for a, depth in weighted)


def fcj(age, fck=40, s=0.38):
    return fck * exp(s * (1 - sqrt(28 / age)))


def loaded_at(age, load=40, **changes):
    return beam(loads=[line(load, age_days=age), line(1, "variable")], **SLOW, **changes)
