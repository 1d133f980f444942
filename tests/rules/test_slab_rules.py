"""Each rule for hollow-core slabs met and not met, with its value and limit worked out here from the design.

The losses are declared in most cases, so that the strand stress follows from a closed form.
"""

from math import exp, pi, sqrt

import pytest
from pytest import approx

from tests.builders import close, find, point, run, slab

AREA, INERTIA, CENTROID, SPAN = 142_700, 7e8, 100.5, 6000
BOTTOM, TOP, E = INERTIA / CENTROID, INERTIA / 99.5, CENTROID - 31
OWN, TOPPING, FINISHES, LIVE = 3.5675, 1.5625, 2.5, 6.25
DESIGN_LOAD = 1.3 * OWN + 1.4 * (TOPPING + FINISHES + LIVE)
FCJ = 50 * exp(0.2 * (1 - sqrt(28)))
FCTM, FCTM_J, FCTD30 = 0.3 * 50 ** (2 / 3), 0.3 * FCJ ** (2 / 3), 0.15 * 30 ** (2 / 3)
ECS, ECI_J = 0.925 * 5600 * sqrt(50), 5600 * sqrt(50) * (FCJ / 50) ** 0.3
RATIO = 0.875 * sqrt(30) / (0.925 * sqrt(50))
ADDED = RATIO * 1250 * 50
CENTROID_2 = (AREA * CENTROID + ADDED * 225) / (AREA + ADDED)
INERTIA_2 = INERTIA + AREA * (CENTROID_2 - CENTROID) ** 2 + ADDED * ((225 - CENTROID_2) ** 2 + 50**2 / 12)
ON_THE_BED = 1445.5 * (1 - (2.5 + 10 * (1445.5 / 1900 - 0.7)) / 100 * (1 / 41.67) ** 0.15)


def declared(**changes):
    """With 15% lost after release."""
    return slab(pretensioning__declared_loss_pct=15, **changes)


def moment(load, x=3050):
    return load * (x - 50) * (6050 - x) / 2


def force(x=3050, count=5, kept=0.85):
    before, weight = ON_THE_BED * 56 * count, OWN * x * (6100 - x) / 2
    return (
        kept
        * 56
        * count
        * (ON_THE_BED - 200e3 / ECI_J * (before / AREA + (before * E - min(weight, before * E)) * E / INERTIA))
    )


def at_release(count=5):
    """The compression at the soffit and the tension at the top, 60 diameters from the end."""
    p, net = 1.1 * force(570, count, 1), 1.1 * force(570, count, 1) * E - OWN * 570 * 5530 / 2
    return p / AREA + net / BOTTOM, net / TOP - p / AREA


def lifted(count=5):
    """The same with the weight light, on supports 0.3 m from the ends."""
    p, net = force(570, count, 1), force(570, count, 1) * E - OWN * (3050 * 270 - 570**2 / 2)
    return p / AREA + net / BOTTOM, net / TOP - p / AREA


def tension(live, level=0, x=3050, count=5, finishes=FINISHES):
    p = force(x, count)
    precast = (moment(OWN + TOPPING, x) - p * E) * (CENTROID - level) / INERTIA - p / AREA
    return precast + moment(finishes + live, x) * (CENTROID_2 - level) / INERTIA_2


def in_topping(live):
    return RATIO * moment(FINISHES + live) * (250 - CENTROID_2) / INERTIA_2


def shear_resistance(x=225, webs=330, prestressed_webs=330, area=AREA):
    concrete = 0.25 * FCTM / 2 * (1.6 - 0.219) * (1.2 + 40 * 280 / (webs * 219)) * webs * 219
    return (concrete + 0.15 * min(x / 807.5, 1) * force(x) / area * prestressed_webs * 219) / 1000


def splitting(per_web=1):
    alpha = (E - BOTTOM / AREA) / 200
    return (
        force(570, 5 * per_web, 1)
        / 5
        / (42 * E)
        * (15 * alpha**2.3 + 0.07)
        / (1 + (570 / E) ** 1.5 * (1.3 * alpha + 0.1))
    )


def sag(load, inertia):
    return 5 * load * SPAN**4 / (384 * ECS * inertia)


def branson(live):
    """The inertia of the composite slab, cracked by a live load."""
    steel, width = 200e3 / ECS * 280, RATIO * 1250
    x = (sqrt(steel**2 + 2 * width * steel * 219) - steel) / width
    beyond = (tension(live) - 1.2 * FCTM) * INERTIA_2 / CENTROID_2
    share = (1 - beyond / moment(OWN + TOPPING + FINISHES + live)) ** 3
    return share * INERTIA_2 + (1 - share) * (width * x**3 / 3 + steel * (219 - x) ** 2)


def frequency(load):
    return pi / (2 * SPAN**2) * sqrt(ECS * INERTIA_2 * 9810 / load)


def camber(count):
    """At release, for a force that is taken as constant; it falls off at the ends, so this reads a little high."""
    return (force(2000, count, 1) * E * SPAN**2 / 8 - 5 * OWN * SPAN**4 / 384) / ((0.8 + FCJ / 400) * ECI_J * INERTIA)


def near(value, rel=0.01):
    return approx(value, rel=rel)


def live(pressure, **changes):
    return declared(loads__1__area_kn_m2=pressure, **changes)


def strands(count, **changes):
    return declared(strands__0__count=count, **changes)


def loaded(*loads, **changes):
    element = declared(**changes)
    return element | {"loads": [*element["loads"], *loads]}


def pair(apart):
    return [point(15, at, contact_width_mm=100, contact_length_mm=100) for at in (2.7, 2.7 + apart)]


def sudden_transfer(fcj):
    return 1.25 * 0.5 * 7 / 36 * 9.5 * slab()["strands"][0]["jacking_stress_mpa"] / (1.2 * 0.15 * fcj ** (2 / 3))


def fill(length=1.5, cast="after_release", fck=50, count=2):
    return {"count": count, "length_m": length, "fck_mpa": fck, "cast": cast}


ANY = approx(0, abs=1e9)
SHEAR = DESIGN_LOAD * 2.825
WALL = {"name": "wall", "kind": "permanent", "across_kn_m": 20, "at_m": 0.65, "age_days": 45}
CORE = pi * 145**2 / 4
KEY = 0.15 * FCTD30 * 210
PUNCH = FCTM / 2 + 0.3 * force() / AREA
LONG = {"length_m": 11, "stages": None, "section__catalogue": None}
HEAVY_STRANDS = {"strands__0__diameter_mm": 15.2, "strands__0__count": 10, "strands__0__y_mm": 35}
CATALOGUE_DRAWN = 1200 * 200**3 / 12 - 6 * pi * 145**4 / 64
WEB_LEVER = CATALOGUE_DRAWN / (1200 * 100**2 / 2 - 6 * 145**3 / 12)
WEB_TENSION = WEB_LEVER * 330 * sqrt((FCTM / 2) ** 2 + 225 / 807.5 * force(225) / AREA * FCTM / 2) / 1000

# The rule and its stage, the design, the status, the value and the limit.
CASES = [
    ("nbr6118.cover", slab(), "pass", 26.25, 20),
    ("nbr6118.cover", slab(exposure_class="III"), "fail", 26.25, 30),
    ("nbr6118.cover", slab(strands__0__x_mm=[195, 413, 600, 787, 974], strands__0__y_mm=45), "fail", near(6, 0.15), 9.5),
    ("nbr6118.aggregate_size", slab(concrete__max_aggregate_mm=32), "fail", 32, 31.5),
    ("nbr6118.strand_spacing", slab(strands__0__count=10), "pass", 20, 20),
    ("nbr6118.adopted_losses", declared(), "pass", 0.15 * force(kept=1) / 280, near(0.9 * 193.2, 0.03)),
    ("nbr6118.adopted_losses", slab(pretensioning__declared_loss_pct=5), "warning", 0.05 * force(kept=1) / 280, near(0.9 * 193.2, 0.03)),
    ("nbr14861.web_thickness", slab(), "pass", 42, 20),
    ("nbr14861.web_thickness", slab(section__inner_web_mm=22, concrete__max_aggregate_mm=19), "warning", 22, 24),
    ("nbr14861.flange_thickness", slab(), "pass", 27.5, 20),
    ("nbr14861.flange_thickness", slab(section__cores__bottom_flange_mm=37), "warning", 18, 20),
    ("nbr14861.flange_thickness", slab(section__cores__outline_mm=[[30, 0], [115, 0], [145, 145], [0, 145]]), "warning", 27.5, 145 / 4),
    ("nbr14861.catalogue_properties", slab(), "pass", near(100 * (INERTIA / CATALOGUE_DRAWN - 1)), 5),
    ("nbr14861.catalogue_properties", slab(section__catalogue__area_m2=0.16), "warning", 100 * (160e3 / (240e3 - 6 * CORE) - 1), 5),
    ("nbr14861.bearing_length", slab(), "pass", 100, 100),
    ("nbr14861.bearing_length", slab(bearing__length_mm=80), "fail", 80, 100),
    ("nbr14861.bearing_length", slab(bearing__width_mm=400), "fail", 400, 600),
    ("nbr14861.bearing_length", slab(bearing__on="masonry", bearing__kind="dry", bearing__support_fck_mpa=2), "fail", 100, DESIGN_LOAD * 3050 / (600 * 0.6 * 2 / 1.4) + sqrt(20**2 + 2.36**2)),
    ("nbr14861.bearing_length", loaded(point(250, 0.1)), "missing_data", None, None),
    ("nbr14861.core_fill_length", declared(filled_cores=fill()), "pass", 1.5, 0.8075 + 0.25),
    # Up to the wall the shear of some 85 kN is too much for the bare webs.
    ("nbr14861.core_fill_length", loaded(WALL | {"across_kn_m": 30}, filled_cores=fill()), "fail", 1.5, 0.8075 + 0.65 + 0.25),
    ("nbr14861.core_fill_strength", slab(filled_cores=fill()), "pass", 50, 50),
    ("nbr14861.core_fill_strength", slab(filled_cores=fill(fck=30)), "warning", 30, 50),
    ("nbr9062.topping_thickness", slab(), "pass", 50, 50),
    ("nbr9062.topping_thickness", slab(topping__thickness_mm=40), "fail", 40, 50),
    ("nbr9062.topping_thickness", slab(topping__least_thickness_mm=25), "fail", 25, 30),
    ("nbr14861.production_tolerance", slab(), "not_applicable", None, None),
    ("nbr14861.production_tolerance", slab(measured={"length_m": 6.112, "height_mm": 203}), "pass", 12, 15),
    ("nbr14861.production_tolerance", slab(measured={"height_mm": 189}), "fail", 11, 10),
    ("nbr14861.production_tolerance", slab(measured={"height_mm": 212}), "pass", 12, 12.5),
    ("nbr14861.production_tolerance", slab(measured={"webs_mm": [60, 42, 31, 42, 42, 42, 60]}), "fail", 11, 10),
    ("nbr14861.production_tolerance", slab(measured={"webs_mm": [57, 38, 38, 38, 38, 38, 57]}), "fail", 26, 20),
    ("nbr14861.production_tolerance", slab(measured={"straightness_mm": -7, "strand_offset_mm": 4}), "fail", 7, 6.1),
    ("nbr14861.release_compression", slab(), "pass", at_release()[0], 0.85 * FCJ / 1.4),
    ("nbr14861.release_compression", strands(10), "fail", at_release(10)[0], 0.85 * FCJ / 1.4),
    ("nbr14861.release_tension", slab(), "pass", at_release()[1], FCTM_J / 1.2),
    ("nbr14861.release_tension", strands(15), "fail", at_release(15)[1], FCTM_J / 1.2),
    ("nbr14861.web_splitting", slab(), "pass", splitting(), 0.7 * FCTM_J),
    ("nbr14861.transfer_length", slab(), "not_applicable", None, None),
    ("nbr14861.transfer_length", slab(pretensioning__release="sudden"), "warning", sudden_transfer(FCJ), 807.5),
    ("nbr14861.transfer_length", slab(pretensioning__release="sudden", pretensioning__release_fcj_mpa=45), "pass", sudden_transfer(45), 807.5),
    ("nbr14861.web_splitting", strands(15), "fail", splitting(3), 0.7 * FCTM_J),
    ("nbr14861.handling_compression@lift", slab(), "pass", lifted()[0], 0.85 * FCJ / 1.4),
    ("nbr14861.handling_compression@lift", strands(15), "fail", lifted(15)[0], 0.85 * FCJ / 1.4),
    ("nbr14861.handling_tension@lift", slab(), "pass", lifted()[1], FCTM_J / 1.2),
    ("nbr14861.handling_tension@lift", strands(15), "fail", lifted(15)[1], FCTM_J / 1.2),
    ("nbr14861.handling_tension@wet_topping", declared(topping__thickness_mm=300, topping__age_days=28), "fail", (moment(OWN + 9.375 + 1.25) - force() * E) / BOTTOM - force() / AREA, FCTM / 1.2),
    ("nbr6118.flexure@wet_topping", slab(), "pass", moment(1.3 * OWN + 1.4 * (TOPPING + 1.25)) / 1e6, near(280 * 1530 * 162 / 1e6)),
    ("nbr6118.flexure@service", slab(), "pass", 85.839, near(89.4, 0.005)),
    ("nbr6118.flexure@service", live(6), "fail", moment(DESIGN_LOAD + 1.75) / 1e6, near(89.4, 0.005)),
    ("nbr6118.ductility", slab(), "pass", near(0.143, 0.03), 0.45),
    # Some 2,000 kN of strands would need 110 mm of solid topping.
    ("nbr6118.ductility", declared(concrete__fck_mpa=60, **HEAVY_STRANDS), "fail", ANY, 0.35),
    ("nbr14861.shear@service", declared(), "pass", SHEAR, shear_resistance()),
    ("nbr14861.shear@service", loaded(WALL), "fail", SHEAR + 1.4 * 25 * 0.9, shear_resistance()),
    ("nbr14861.shear@service", declared(filled_cores=fill(3)), "pass", ANY, shear_resistance(webs=475)),
    ("nbr14861.shear@service", declared(filled_cores=fill(3, count=4)), "pass", ANY, shear_resistance(webs=475)),
    ("nbr14861.shear@service", declared(filled_cores=fill(3, "before_release")), "pass", ANY, near(shear_resistance(225, 475, 475, AREA + 2 * CORE), 0.002)),
    ("nbr14861.shear_crushing@service", slab(), "pass", SHEAR, 580.741),
    ("nbr14861.shear_crushing@service", loaded(point(400, 0.15)), "fail", DESIGN_LOAD * 3 + 560 * 59 / 60, 580.741),
    ("nbr14861.web_shear_tension", declared(), "pass", SHEAR, near(WEB_TENSION, 0.002)),
    ("nbr14861.web_shear_tension", live(20), "warning", SHEAR + 1.4 * 18.75 * 2.825, near(WEB_TENSION, 0.002)),
    ("nbr14861.shear_key", slab(), "pass", 0.4 * DESIGN_LOAD, KEY),
    ("nbr14861.shear_key", loaded(point(10, 3, contact_length_mm=100, edge_distance_mm=200)), "pass", 0.4 * (DESIGN_LOAD + 14e3 / 710), KEY),
    ("nbr14861.shear_key", loaded(point(10, 3), joint__position="edge"), "fail", 0.8 * (DESIGN_LOAD + 14e3 / 210), KEY),
    ("nbr14861.shear_key", loaded(point(5, 3), point(5, 3.2)), "pass", 0.4 * (DESIGN_LOAD + 14e3 / 210), KEY),
    ("nbr14861.shear_key", loaded(point(5, 3), point(5, 3.22)), "pass", 0.4 * (DESIGN_LOAD + 7e3 / 210), KEY),
    ("nbr14861.punching", loaded(*pair(0.01)), "fail", 42, near(42 * 250 * PUNCH / 1000)),
    ("nbr14861.punching", loaded(*pair(0.61)), "pass", 21, near(42 * 250 * PUNCH / 1000)),
    ("nbr14861.punching", slab(), "not_applicable", None, None),
    ("nbr14861.punching", loaded(point(10, 3.05)), "missing_data", None, None),
    ("nbr14861.punching", loaded(point(10, 3.05, contact_width_mm=100)), "pass", 14, 42 * 250 * PUNCH / 1000),
    ("nbr14861.punching", loaded(point(10, 3.05, contact_width_mm=300)), "pass", 14, 84 * 250 * PUNCH / 1000),
    ("nbr14861.punching", loaded(point(10, 3.05, contact_width_mm=50)), "fail", 14, 50 * 77.5 * PUNCH / 1000),
    ("nbr14861.punching", loaded(point(16, 3.05, contact_width_mm=100), joint__position="edge"), "fail", 22.4, 30 * 250 * PUNCH / 1000),
    ("nbr14861.service_tension", declared(), "pass", tension(LIVE), 1.3 * FCTM / 1.4),
    ("nbr14861.service_tension", live(9), "fail", tension(11.25), 1.3 * FCTM / 1.4),
    ("nbr14861.service_compression", declared(), "pass", ANY, ANY),
    ("nbr14861.service_compression", live(50), "fail", in_topping(62.5), 0.85 * 30 / 1.4),
    ("nbr6118.service_compression", live(20), "pass", in_topping(0.6 * 25), 0.6 * 30),
    ("nbr6118.service_compression", live(80), "fail", in_topping(0.6 * 100), 0.6 * 30),
    ("nbr6118.prestress_level", slab(prestress_level=3), "pass", 3, 2),
    ("nbr6118.prestress_level", slab(prestress_level=2, exposure_class="III"), "fail", 2, 3),
    ("nbr6118.decompression", live(4), "pass", tension(0.4 * 5), 0),
    ("nbr6118.decompression", declared(), "fail", tension(0.4 * LIVE), 0),
    ("nbr6118.decompression", live(4, exposure_class="III"), "fail", tension(0.6 * 5), 0),
    ("nbr6118.decompression", declared(exposure_class="I"), "not_applicable", None, None),
    ("nbr6118.decompression_far_face", declared(), "pass", tension(0, 200, 570), 0),
    ("nbr6118.decompression_far_face", strands(10), "warning", tension(0, 200, 570, 10), 0),
    ("nbr6118.partial_decompression", declared(), "not_applicable", None, None),
    ("nbr6118.partial_decompression", strands(10), "pass", ANY, 0),
    ("nbr6118.partial_decompression", declared(decompression="partial"), "fail", tension(0.4 * LIVE), 0),
    ("nbr6118.crack_formation", declared(), "pass", tension(0.6 * LIVE), 0.84 * FCTM),
    ("nbr6118.crack_formation", live(9, exposure_class="IV"), "fail", tension(11.25), 0.84 * FCTM),
    ("nbr6118.crack_width", declared(exposure_class="I"), "not_applicable", None, None),
    ("nbr6118.crack_width", live(9, exposure_class="I"), "pass", ANY, 0.2),
    ("nbr6118.crack_width", live(14, exposure_class="I"), "fail", ANY, 0.2),
    ("nbr6118.strand_anchorage", declared(), "not_applicable", None, None),
    ("nbr6118.strand_anchorage", loaded(point(50, 1.0), loads__0__area_kn_m2=0, loads__1__area_kn_m2=0), "pass", ANY, ANY),
    ("nbr6118.strand_anchorage", loaded(point(80, 0.5)), "fail", ANY, ANY),
    ("nbr9062.interface_shear", slab(), "pass", near(85.839e6 / (0.94 * 219) / (3000 * 1200)), 0.3 * FCTD30),
    ("nbr9062.interface_shear", slab(topping__interface="smooth"), "fail", ANY, 0),
    ("nbr9062.interface_shear", loaded(point(70, 0.55)), "fail", near((moment(DESIGN_LOAD, 550) + 98e3 * 500 * 11 / 12) / 208 / (500 * 1200), 0.03), 0.3 * FCTD30),
    ("nbr9062.interface_shear", slab(topping__interface=None), "missing_data", None, None),
    ("nbr6118.camber", slab(), "pass", near(camber(5), 0.04), SPAN / 350),
    ("nbr6118.camber", strands(20), "fail", near(camber(20), 0.04), SPAN / 350),
    ("nbr6118.deflection", slab(), "pass", approx(-0.6, abs=0.5), 24),
    ("nbr6118.deflection", slab(**LONG), "fail", ANY, 10_900 / 250),
    ("nbr9062.deflection", slab(), "pass", ANY, 24),
    ("nbr9062.deflection", strands(20), "fail", ANY, ANY),
    ("nbr6118.vibration", slab(), "pass", near(frequency(OWN + TOPPING + FINISHES + 0.4 * LIVE), 0.003), 4.8),
    ("nbr6118.vibration", slab(loads__1__use="gym"), "fail", near(frequency(OWN + TOPPING + FINISHES + 0.4 * LIVE), 0.003), 9.6),
    ("nbr6118.vibration", slab(loads__1__use="residential"), "pass", near(frequency(OWN + TOPPING + FINISHES + 0.3 * LIVE), 0.003), 3),
    ("nbr6118.vibration", live(40, loads__1__use="residential"), "fail", near(sag(50, branson(50)), 0.005), SPAN / 350),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "element", "status", "value", "limit"), CASES, ids=[f"{c[0]}-{c[2]}" for c in CASES])
def test_rule(rule, element, status, value, limit):
    id, _, stage = rule.partition("@")
    check = find(run(element), id, stage or ...)
    assert (check.status, check.value, check.limit) == (status, close(value), close(limit))
