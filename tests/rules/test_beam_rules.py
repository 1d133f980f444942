"""Each rule for beams met and not met, with its value and limit worked out here from the design.

The beam is 250 × 600 mm, of C40, over 6 m. Forces are in N and lengths in mm until they are compared.
"""

from math import atan, exp, pi, sqrt

import pytest
from pytest import approx

from tests.builders import (
    bars,
    beam,
    changed,
    close,
    find,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    stirrups,
    strands,
    tendon,
)

FCD, FYD, FCTM = 40 / 1.4, 500 / 1.15, 0.3 * 40 ** (2 / 3)
FCTD, ECS, INERTIA = FCTM / 2, 0.9 * 5600 * sqrt(40), 250 * 600**3 / 12
OWN, DESIGN_LOAD = 3.75, 1.3 * 3.75 + 1.4 * 30
VC0, VRD2 = 0.6 * FCTD * 250 * 0.55, 0.27 * 0.84 * FCD * 250 * 0.55
WEIGHT = {"name": "own weight", "kind": "self_weight"}
ULTIMATE, MODEL_II = {"transfer_check": "ultimate"}, {"shear_model": "II"}


def area(count, diameter):
    return count * pi * diameter**2 / 4


BOTTOM, TOP = area(4, 20), area(2, 10)
STEEL, VSW = [(BOTTOM, 550), (TOP, 45)], area(2, 8) / 250 * 0.9 * 0.55 * FYD


def root(function, low, high):
    """Of a function that rises."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def failure(layers, fcd=FCD, held=(0, 0)):
    """x and MRd by the parabola-rectangle. Layers are (area, depth), and `held` is a constant (tension, depth)."""

    def forces(x):
        curvature = min(3.5 / x, 10 / (max(depth for _, depth in layers) - x))
        e = curvature * x
        if e < 2:
            full, centre = e / 2 - e**2 / 12, (8 - e) / (24 - 4 * e)
        else:
            full, centre = 1 - 2 / (3 * e), (3 * e**2 - 4 * e + 2) / (6 * e**2 - 4 * e)
        steel = [(a * max(-FYD, min(FYD, 210 * curvature * (depth - x))), depth) for a, depth in layers]
        return [(-0.85 * fcd * 250 * x * full, centre * x), held, *steel]

    x = root(lambda x: -sum(force for force, _ in forces(x)), 1, 540)
    return x, sum(force * depth for force, depth in forces(x)) / 1e6


def cracked(layers, ratio):
    """x and I in stage II."""
    x = root(lambda x: 125 * x**2 - ratio * sum(a * (depth - x) for a, depth in layers), 0, 600)
    return x, 250 * x**3 / 3 + ratio * sum(a * (depth - x) ** 2 for a, depth in layers)


def crack(moment, layers, diameter, envelope):
    """At the first layer, which has `envelope` of concrete around it."""
    (x, inertia), (steel, depth) = cracked(layers, 15), layers[0]
    stress = 15 * moment * 1e6 * (depth - x) / inertia
    return diameter / (12.5 * 2.25) * stress / 210e3 * min(3 * stress / FCTM, 4 * envelope / steel + 45)


def creep(months):
    return (2 - 0.68 * 0.996**months * months**0.32) / (1 + 50 * TOP / (250 * 550))


def sag(permanent):
    """With Branson's inertia, and αf from 30 days for the permanent load, 60 for the variable and 1 for the weight."""
    loads = [(OWN, 1), (permanent, 30), (3, 60)]
    share = (1.5 * FCTM * INERTIA / 300 / (4.5e6 * sum(load for load, _ in loads))) ** 3
    inertia = share * INERTIA + (1 - share) * cracked(STEEL, 210e3 / ECS)[1]
    crept = sum(load * (1 + creep(days / 30)) for load, days in loads)
    return 5 * crept * 6000**4 / (384 * ECS * inertia)


def anchorage(diameter, bond=1.0):
    return diameter / 4 * FYD / (2.25 * bond * FCTD)


def near(expected, rel=0.01):
    return approx(expected, rel=rel)


def rectangle(width, height):
    return {"shape": "rectangle", "width_mm": width, "height_mm": height}


def loaded(permanent, **changes):
    return beam(loads__0__line_kn_m=permanent, **changes)


def shear(permanent, x=0.0):
    return (1.3 * OWN + 1.4 * (permanent + 10)) * (3 - x)


def model_ii(acting):
    return VC0 * (VRD2 * sqrt(0.75) - acting) / (VRD2 * sqrt(0.75) - VC0) + VSW * sqrt(3)


def deep(diameter, *levels):
    skin = [bars(2, diameter, y) for y in levels]
    return beam(section=rectangle(250, 800), bars=[bars(4, 20, 50, hooked=True), *skin, bars(2, 10, 755)])


def narrow(width, **changes):
    return beam(section=rectangle(width, 600), bars=[bars(1, 20, 50, hooked=True), bars(1, 10, 555)], **changes)


def forces(*sections):
    keys = "at_m", "m_knm", "v_kn", "t_knm"
    return {"name": "frame", "kind": "permanent", "forces": [dict(zip(keys, at, strict=False)) for at in sections]}


# Torsion. A/u is under 2·c1, so the wall is A/u thick and its axis runs through the corner bars, 48 mm in.
WALL, ENCLOSED, AROUND = 250 * 600 / 1700, 154 * 504, 2 * (154 + 504)
TRD2 = 0.5 * 0.84 * FCD * ENCLOSED * WALL / 1e6


def twisted(*loads, spacing=100, top=2, sets=1):
    cage = [bars(4, 20, 50, hooked=True), bars(2, 12.5, 300), bars(top, 16, 554)]
    return beam(bars=cage, stirrups=[stirrups(8, spacing)] * sets, loads=list(loads))


def cornered_by_strands(**sleeve):
    cage = [bars(2, 16, 130, hooked=True), bars(2, 12.5, 300), bars(2, 16, 554)]
    element = pretensioned_beam(bars=cage, stirrups=[stirrups(8, 100)], loads=[line(2, eccentricity_mm=100)])
    return changed(element, {"strands": [strands(2, 50, x_mm=[50, 200], **sleeve)]})


def by_the_top_bars():
    """At the support, with the 270 mm that they have there in poor bond."""
    return 2 * area(2, 16) * FYD * 270 / anchorage(16, 0.7) / AROUND * 2 * ENCLOSED / 1e6


def by_the_stirrups(acting):
    """With what each leg has left after the shear."""
    return (VSW - max(acting - VC0, 0)) / (2 * 0.9 * 0.55) * 2 * ENCLOSED / 1e6


# The parabola turns by the same angle in each half, and the set of 3 mm reaches the far end.
DECAY = (0.2 * 2 * atan(400 / 3150) + 0.002 * 6.3) / 6300
ELONGATION = 1400 * (1 - exp(-DECAY * 6300)) / DECAY / 200e3
AFTER_SET = 1400 * exp(-DECAY * 3150) - 3 * 200e3 / 6300


def at_transfer(count):
    """Hogging at midspan, so depths run from the soffit. Both sides have the moment of the prestress added."""
    force = 1.1 * 101 * count * AFTER_SET
    resisted = failure([(area(2, 16), 554), (area(2, 16), 46)], 30 / 1.2, (force, 100))[1]
    return near(force * 200 / 1e6 - 0.9 * OWN * 3.15 * (3 - 3.15 / 2), 0.003), near(resisted + force * 200 / 1e6, 0.003)


def ducts(*across, **changes):
    return post_tensioned_beam(tendons=[tendon(count=len(across), strands=2, x_mm=list(across), **changes)])


def stressed(**changes):
    return post_tensioned_beam(tendons=[tendon(**changes)])


def bonded_at(x):
    """What the four strands hold within their transfer length, with 15% lost after release."""
    on_the_bed = 1388 * (1 - (2.5 + 10 * (1388 / 1900 - 0.7)) / 100 * (1 / 41.67) ** 0.15)
    squeeze = 404 * on_the_bed * (1 / 150e3 + 180**2 / INERTIA) - OWN * x * (6300 - x) / 2 * 180 / INERTIA
    transfer = 0.5 * 7 * 12.7 / 36 * 1400 / (1.2 * 0.15 * 25 ** (2 / 3))
    return 0.85 * 404 * (on_the_bed - 200e3 / (5600 * 5) * squeeze) * x / transfer / 1000


def shifted(x):
    """At the face of the bearing, with al = d and a lever arm of about 460 mm."""
    return DESIGN_LOAD * (x * (6 - x) / 2 / 0.46 + 3 - x)


def under_two_columns(force):
    harp = [{"at_m": 0, "y_mm": 350}, {"at_m": 3.15, "y_mm": 90}]
    loads = [point(force, 1.4), point(force, 4.9)]
    return post_tensioned_beam(tendons=[tendon(profile=harp)], bars=[bars(2, 10, 45)], loads=loads)


def beside_a_column(force):
    """The moment under it, on the section 1.05 m from the end. There the tendon has just yielded."""
    moment = 1.4 * force * 1.25 + 1.3 * OWN * 1.25 * 4.75 / 2
    return near(moment, 0.02), near(failure([(TOP, 555)], held=(404 * 1710 / 1.15, 250 + 260 / 3))[1], 0.02)


def topped(spacing, **changes):
    slab = {"thickness_mm": 100, "width_mm": 1000, "fck_mpa": 30, "age_days": 30, "interface": "rough"}
    return beam(topping=slab | {"ties": [stirrups(8, spacing)]}, **changes)


def continuous(moment):
    loads = [WEIGHT, {"name": "topping", "kind": "topping_weight"}, forces((0.15, moment, 80))]
    return changed(
        topped(125, bars=[bars(4, 20, 50), bars(4, 25, 547)], loads=loads), {"topping__bars": [bars(1, 32, 660)]}
    )


def interface(spacing):
    ratio = area(2, 8) / (250 * spacing)
    share = min(max((ratio - 0.002) / 0.003, 0), 1)
    return 0.9 * share * FYD * ratio + (0.3 + 0.3 * share) * 0.15 * 30 ** (2 / 3)


UNBONDED = {"bonded": False, "duct": "greased_plastic"}
DECLARED = {"pretensioning__declared_loss_pct": 15}
HEAVY = [bars(4, 25, 52.5), bars(4, 25, 105), bars(2, 10, 555)]
LIGHT = [bars(2, 10, 45, hooked=True), bars(2, 10, 555)]
SLEEVED = {"strands": [strands(4, 120, debonded_m=2)], "bars": [bars(4, 20, 50, hooked=True), bars(2, 16, 554)]}
SPAN_13 = {"length_m": 13.3, "loads": []}

CASES = [
    ("nbr6118.cover", ducts(70, 180), "pass", 30, 25),
    ("nbr6118.cover", stressed(profile__1__y_mm=48), "fail", 23, 25),
    ("nbr6118.cover", stressed(profile__1__y_mm=75, duct_diameter_mm=80), "fail", 35, 40),
    ("nbr6118.minimum_dimensions", narrow(120), "pass", 120, 120),
    ("nbr6118.minimum_dimensions", narrow(110), "fail", 110, 120),
    ("nbr6118.minimum_steel", beam(), "pass", failure(STEEL)[1], 0.8 * 15 * 1.3 * FCTM),
    ("nbr6118.minimum_steel", beam(bars=LIGHT), "fail", failure([(TOP, 555), (TOP, 45)])[1], 0.8 * 15 * 1.3 * FCTM),
    ("nbr6118.maximum_steel", pretensioned_beam(), "pass", (area(4, 16) + 404) / 100, 60),
    ("nbr6118.maximum_steel", beam(bars=[bars(3, 32, y) for y in (56, 130, 544)]), "fail", area(9, 32) / 100, 60),
    ("nbr6118.skin_steel", deep(10, 230, 400, 570), "pass", 185, 200),
    ("nbr6118.skin_steel", deep(6.3, 230, 400, 570), "fail", area(3, 6.3) / 100, 0.001 * 25 * 80),
    ("nbr6118.skin_steel", deep(16, 300, 530), "fail", 250, 200),
    ("nbr6118.bar_spacing", beam(), "pass", (174 - 80) / 3, 1.2 * 19),
    ("nbr6118.bar_spacing", beam(bars__0__count=5), "fail", (174 - 100) / 4, 1.2 * 19),
    ("nbr6118.bar_spacing", beam(bars=[bars(4, 20, 50), bars(2, 20, 85), bars(2, 10, 555)]), "fail", 15, 20),
    ("nbr6118.strand_spacing", ducts(70, 180), "pass", 60, 50),
    ("nbr6118.strand_spacing", ducts(80, 170), "fail", 40, 50),
    ("nbr6118.bar_anchorage", beam(), "pass", 270, 200),
    ("nbr6118.bar_anchorage", loaded(60, bars__0__hooked=False), "fail", 270, anchorage(20) * shear(60) ** 2 / (2 * (shear(60) - VC0)) * 1000 / (BOTTOM * FYD)),
    ("nbr6118.stirrup_ratio", beam(), "pass", area(2, 8) / 25, 0.2 * FCTM / 500 * 2500),
    ("nbr6118.stirrup_ratio", beam(stirrups=[stirrups(8, 300)]), "fail", area(2, 8) / 30, 0.2 * FCTM / 500 * 2500),
    ("nbr6118.stirrup_diameter", beam(), "pass", 8, 5),
    ("nbr6118.stirrup_diameter", narrow(120, stirrups=[stirrups(12.5)]), "fail", 12.5, 12),
    ("nbr6118.stirrup_spacing", beam(), "pass", 250, 300),
    ("nbr6118.stirrup_spacing", loaded(135), "fail", 250, 0.3 * 550),
    ("nbr6118.stirrup_spacing", beam(section=rectangle(700, 600), stirrups=[stirrups(8, 80)]), "fail", 632, 550),
    ("nbr6118.jacking_stress", stressed(), "pass", 1400, 0.74 * 1900),
    ("nbr6118.jacking_stress", stressed(jacking_stress_mpa=1450), "fail", 1450, 0.74 * 1900),
    ("nbr6118.jacking_stress", stressed(jacking_stress_mpa=1450, **UNBONDED), "pass", 1450, 0.8 * 1900),
    ("nbr6118.jacking_stress", stressed(jacking_stress_mpa=1530, **UNBONDED), "fail", 1530, 0.8 * 1900),
    ("nbr6118.elongation", stressed(measured_elongation_mm=44), "pass", near(100 * (44 / ELONGATION - 1)), 5),
    ("nbr6118.elongation", stressed(measured_elongation_mm=40), "warning", near(100 * (1 - 40 / ELONGATION)), 5),
    ("nbr6118.transfer_ultimate", post_tensioned_beam(options=ULTIMATE), "pass", *at_transfer(4)),
    ("nbr6118.transfer_ultimate", post_tensioned_beam(options=ULTIMATE, tendons__0__strands=12, tendons__0__duct_diameter_mm=70), "fail", *at_transfer(12)),
    ("nbr6118.prestress_level", post_tensioned_beam(), "pass", 1, 1),
    ("nbr6118.prestress_level", post_tensioned_beam(exposure_class="III", prestress_level=1), "fail", 1, 2),
    ("nbr6118.flexure", beam(), "pass", DESIGN_LOAD * 4.5, failure(STEEL)[1]),
    ("nbr6118.shifted_flexure", under_two_columns(100), "pass", *beside_a_column(100)),
    ("nbr6118.shifted_flexure", under_two_columns(112), "fail", *beside_a_column(112)),
    ("nbr6118.flexure", under_two_columns(112), "pass", 1.4 * 112 * 1.25 + 1.3 * OWN * 1.25 * 4.75 / 2, near(failure([(TOP, 555)], held=(404 * 1710 / 1.15, 250 + 260 * 1.4 / 3.15))[1], 0.02)),
    ("nbr6118.flexure", loaded(31), "fail", shear(31) * 1.5, failure(STEEL)[1]),
    ("nbr6118.flexure", beam(loads=[WEIGHT, forces((0.15, -30, 80))]), "fail", 42, failure([(TOP, 555), (BOTTOM, 50)])[1]),
    ("nbr6118.ductility", beam(), "pass", failure(STEEL)[0] / 550, 0.45),
    ("nbr6118.ductility", beam(bars=HEAVY), "fail", failure([(area(4, 25), 547.5), (area(4, 25), 495), (TOP, 45)])[0] / 521.25, 0.45),
    ("nbr6118.shear_strut", beam(), "pass", shear(20), VRD2),
    ("nbr6118.shear_strut", loaded(200), "fail", shear(200), VRD2),
    ("nbr6118.shear_strut", loaded(180, options=MODEL_II), "fail", shear(180), VRD2 * sqrt(0.75)),
    ("nbr6118.shear_tie", beam(), "pass", shear(20, 0.425), VC0 + VSW),
    ("nbr6118.shear_tie", loaded(55), "fail", shear(55, 0.425), VC0 + VSW),
    ("nbr6118.shear_tie", loaded(55, options=MODEL_II), "pass", shear(55, 0.425), model_ii(shear(55, 0.425))),
    ("nbr6118.shear_tie", loaded(70, options=MODEL_II), "fail", shear(70, 0.425), model_ii(shear(70, 0.425))),
    ("nbr6118.shear_tie", loaded(70, stirrups=[stirrups(8, 250), stirrups(8, 100, to_m=1), stirrups(8, 100, from_m=5.3)]), "fail", shear(70, 0.85), VC0 + VSW),
    ("nbr6118.torsion", twisted(line(20, eccentricity_mm=100), line(10, "variable")), "pass", 1.4 * 2 * 3, by_the_top_bars()),
    ("nbr6118.torsion", twisted(line(20, eccentricity_mm=250)), "fail", 1.4 * 5 * 3, by_the_top_bars()),
    ("nbr6118.torsion", twisted(WEIGHT, forces((3.15, 0, 140, 5)), spacing=250, top=4), "fail", 7, by_the_stirrups(196)),
    ("nbr6118.torsion", twisted(WEIGHT, forces((3.15, 0, 100, 20)), spacing=50, sets=2, top=5), "pass", 140 / VRD2 + 28 / TRD2, 1),
    ("nbr6118.torsion", twisted(WEIGHT, forces((3.15, 0, 100, 52)), spacing=50, sets=2, top=5), "fail", 140 / VRD2 + 72.8 / TRD2, 1),
    ("nbr6118.strand_anchorage", pretensioned_beam(**DECLARED), "pass", near(shifted(0.15), 0.02), near(bonded_at(300) + area(2, 16) * FYD / 1000 * 270 / anchorage(16))),
    ("nbr6118.strand_anchorage", pretensioned_beam(bars=[bars(2, 16, 554)], **DECLARED), "fail", near(shifted(0.15), 0.02), near(bonded_at(300))),
    ("nbr6118.crack_width", beam(), "pass", near(crack(27.75 * 4.5, STEEL, 20, (48 + 154 / 6) * 200 * 4), 0.003), 0.3),
    ("nbr6118.crack_width", loaded(34, exposure_class="IV"), "fail", near(crack(41.75 * 4.5, STEEL, 20, (48 + 154 / 6) * 200 * 4), 0.003), 0.2),
    ("nbr6118.deflection", beam(), "pass", near(sag(20)), 24),
    ("nbr6118.deflection", loaded(35), "fail", near(sag(35)), 24),
    ("nbr6118.flange_width", topped(125), "pass", 1000, 250 + 0.2 * 6000),
    ("nbr6118.flange_width", topped(125, topping__width_mm=1500), "fail", 1500, 250 + 0.2 * 6000),
    ("nbr6118.flange_width", topped(125, supports_m=[0.55, 6.15]), "pass", 1000, 250 + 0.2 * 5600),
    ("nbr6118.flange_width", topped(125, supports_m=[1.15, 6.15]), "pass", 1000, 250 + 0.2 * 0.75 * 5000),
    ("nbr6118.flange_width", topped(125, supports_m=[0.65, 5.65]), "fail", 1000, 250 + 0.2 * 0.6 * 5000),
    ("nbr6118.flange_width", continuous(-180), "pass", 1000, 250 + 0.2 * 0.75 * 6000),
    ("nbr6118.flange_width", topped(125, loads=[forces((0.15, -90), (1, -5), (6.15, -90))]), "fail", 1000, 250 + 0.2 * 0.6 * 6000),
    ("nbr6118.bar_anchorage", beam(bars__0=bars(4, 12.5, 50, grade="CA-25"), loads=[line(1)]), "fail", 0, 1),
    ("nbr6118.torsion", changed(twisted(line(2, eccentricity_mm=100)), {"bars__2__x_mm": [46, 168]}), "fail", 3, 4),
    ("nbr6118.torsion", changed(twisted(line(2, eccentricity_mm=100)), {"bars__2__x_mm": [46, 215]}), "fail", 3, 4),
    ("nbr6118.torsion", changed(twisted(line(2, eccentricity_mm=100)), {"bars__2": bars(2, 6.3, 558)}), "fail", 2, 4),
    ("nbr6118.torsion", cornered_by_strands(debonded_m=1), "fail", 2, 4),
    ("nbr6118.bar_anchorage", changed(twisted(line(2, eccentricity_mm=100)), {"bars__2__grade": "CA-25"}), "fail", 0, 1),
    ("nbr6118.bar_anchorage", pretensioned_beam(bars=[bars(2, 16, 50, grade="CA-25")], loads=[line(1)]), "fail", 0, 1),
    ("nbr6118.lateral_stability", beam(production="cast_in_place"), "pass", 250, 0.4 * 600),
    ("nbr6118.lateral_stability", narrow(230, production="cast_in_place"), "fail", 230, 0.4 * 600),
    ("nbr6118.lateral_stability", beam(production="cast_in_place", **SPAN_13), "fail", 250, 13_000 / 50),
    ("nbr9062.lateral_stability@service", beam(braced_every_m=6.5, **SPAN_13), "pass", 6500 / 250, 50),
    ("nbr9062.lateral_stability@service", beam(**SPAN_13), "fail", 13_000 / 250, 50),
    # With every strand sleeved for 2 m, nothing compresses the section there.
    ("nbr6118.decompression", pretensioned_beam(**SLEEVED), "fail", near(26.75 * 1.85 * 4.15 / 2 / 15), 0),
    ("nbr6118.crack_formation", pretensioned_beam(**SLEEVED), "fail", near(27.75 * 1.85 * 4.15 / 2 / 15), 1.05 * FCTM),
    ("nbr6118.crack_formation", pretensioned_beam(loads=[WEIGHT, forces((0.15, -150, 80), (3.15, 60, 0))]), "fail", near(10, 0.05), 1.05 * FCTM),
    ("nbr6118.crack_width", continuous(-180), "pass", near(0.143), 0.3),
    ("nbr6118.crack_width", continuous(-300), "fail", near(0.398), 0.3),
    ("nbr6118.strand_spacing", post_tensioned_beam(bars=[bars(2, 16, 46), bars(3, 16, 100), bars(2, 16, 554)]), "fail", -33, 0),
    ("nbr6118.stirrup_spacing", beam(stirrups=[stirrups(12.5, 250, legs=1)]), "fail", 1, 2),
    # A trace of hogging does not spare the bottom bars the struts that land on them.
    ("nbr6118.bar_anchorage", beam(bars__0__hooked=False, loads=[WEIGHT, forces((0.15, -0.001, shear(60) / 1.4 - 3 * 1.3 * OWN / 1.4), (6.15, 0, 0))]), "fail", 270, near(anchorage(20) * shear(60) ** 2 / (2 * (shear(60) - VC0)) * 1000 / (BOTTOM * FYD), 0.02)),
    # The topping has all the compression, about 620 mm from the bars.
    ("nbr9062.interface_shear", topped(125), "pass", near((DESIGN_LOAD + 3.5) * 4.5e6 / 620 / (3000 * 250)), interface(125)),
    ("nbr9062.interface_shear", topped(180, loads=[point(150, 1.15, age_days=60)]), "fail", near((210 * 5 / 6 + (1.3 * OWN + 3.5) * 2.5) * 1e6 / 620 / (1000 * 250)), interface(180)),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "element", "status", "value", "limit"), CASES, ids=[f"{c[0]}-{c[2]}" for c in CASES])
def test_rule(rule, element, status, value, limit):
    id, _, stage = rule.partition("@")
    check = find(run(element), id, stage or ...)
    assert (check.status, check.value, check.limit) == (status, close(value), close(limit))


def test_every_rule_asks_for_a_position_that_one_load_leaves_out():
    other = forces((2, 10, 0), (3.15, 10, 0)) | {"name": "people", "kind": "variable", "use": "residential"}
    result = run(beam(loads=[WEIGHT, forces((3.15, 600, 0)), other]))
    assert {find(result, rule).status for rule in ("flexure", "ductility", "crack_width")} == {"missing_data"}


def test_forces_only_at_the_ends_do_not_clear_the_stresses():
    result = run(pretensioned_beam(loads=[WEIGHT, forces((0.15, 0, 80), (6.15, 0, -80))]))
    assert {find(result, rule).status for rule in ("decompression", "crack_formation")} == {"missing_data"}


def test_the_top_bars_over_a_support_take_no_more_than_the_peak_of_the_moment():
    cage = [bars(4, 20, 50, hooked=True, anchorage_mm=900), bars(4, 20, 550, anchorage_mm=900)]
    result = run(beam(bars=cage, loads=[WEIGHT, forces((0.15, -150, 200), (6.15, -150, -200))]))
    depth = failure([(BOTTOM, 550), (BOTTOM, 50)])[0]
    assert find(result, "bar_anchorage").limit == near(
        anchorage(20, 0.7) * 210e6 / (550 - 0.42 * depth) / (BOTTOM * FYD)
    )
    assert any("beyond the end of the beam" in note.en for note in result.notes)


@pytest.mark.parametrize(
    "element",
    [
        changed(topped(125, supports_m=[1.3, 6.15]), {"topping__bars": [bars(4, 10, 660)]}),
        pretensioned_beam(strands=[strands(2, 300)], options=ULTIMATE),
    ],
)
def test_no_check_ends_in_error(element):
    assert "error" not in {check.status for check in run(element).checks}


def test_a_strand_with_no_sleeve_holds_a_corner_and_so_did_a_thin_bar_before_2026():
    thin = changed(twisted(line(2, eccentricity_mm=100)), {"bars__2": bars(2, 6.3, 558)})
    assert find(run(cornered_by_strands()), "torsion").status == "pass"
    assert find(run(thin, "2023"), "torsion").status == "pass"


@pytest.mark.parametrize(("x", "status"), [((81, 169), "pass"), ((81.5, 169), "fail"), ((81, 168.5), "fail")])
def test_a_corner_bar_lies_at_most_35_mm_clear_of_the_stirrup(x, status):
    """The web of this L starts at its left face, and that of its mirror image 150 mm in."""
    outline = [[0, 0], [400, 0], [400, 200], [250, 200], [250, 600], [0, 600]]
    for start, corners in ((0, outline), (150, [[400 - across, up] for across, up in outline])):
        element = changed(
            twisted(line(2, eccentricity_mm=100)), {"section": {"shape": "polygon", "outline_mm": corners}}
        )
        for layer, places in zip(element["bars"], ([48, 100, 150, 202], [45, 205], x), strict=True):
            layer["x_mm"] = [start + at for at in places]
        assert find(run(element), "torsion").status == status
