"""The webs, flanges, bearings and tolerances of a hollow-core slab, by Diniz (2019), eq. 11 to 15 and Table 10."""

from math import hypot, sqrt

import pytest
from pytest import approx

from rules.nbr14861.geometry import (
    bearing_length,
    catalogue_properties,
    flange_thickness,
    production_tolerance,
    web_thickness,
)
from tests.builders import analysed, find, point, run
from tests.slabs import bare, compared, comparisons


@pytest.mark.parametrize(
    ("height", "aggregate", "web", "flange"),
    [(120, 9.5, 20, 17), (120, 19, 24, 24), (400, 9.5, 40, sqrt(800))],
    ids=["floor", "aggregate", "depth"],
)
def test_the_least_web_and_the_least_flange(height, aggregate, web, flange):
    slab = analysed(bare(height, height - 60, concrete__max_aggregate_mm=aggregate, section__outer_web_mm=35))
    assert compared(web_thickness, slab)[None] == approx((35, web))
    assert compared(flange_thickness, slab)["Bottom"] == approx((30, flange))


def test_the_top_flange_is_a_quarter_of_the_width_over_which_it_is_thin():
    # The core widens from 85 mm at its top to 145 mm, and the flange is 1.2 times as thick 5 mm further down.
    trapezium = [[0, 0], [145, 0], [115, 145], [30, 145]]
    slab = analysed(bare(section__cores__outline_mm=trapezium, section__cores__bottom_flange_mm=30))
    assert compared(flange_thickness, slab)["Top"] == approx((25, (85 + 60 * 5 / 145) / 4))


def test_each_catalogue_property_is_compared_with_the_geometry():
    area, inertia = 240e3 - 6 * 145**2, 1200 * 200**3 / 12 - 145**4 / 2
    catalogue = {"area_m2": 1.02 * area / 1e6, "inertia_m4": 0.97 * inertia / 1e12, "centroid_mm": 106}
    found = compared(catalogue_properties, analysed(bare(section__catalogue=catalogue)))
    assert found == {"Area": approx((2, 5)), "Inertia": approx((3, 5)), "Centroid": approx((6, 5))}


def test_a_bearing_is_at_least_half_as_long_as_the_unit_is_deep():
    assert compared(bearing_length, analysed(bare(265)))[None] == (100, 132.5)


def thin(force, **bearing):
    """100 mm deep, so that half the depth does not govern the bearing. Nine tenths of the force go to the left end."""
    loads = [point(force, 0.65)]
    return bare(100, 50, loads=loads, scope=["detailing"], **{f"bearing__{key}": to for key, to in bearing.items()})


REACTION = 1.3 * 25e-6 * (120e3 - 6 * 145 * 50) * 3050 + 1.4 * 0.9 * 500e3
T3 = 5900 / 2500


def net(share, fck=50, width=600):
    return REACTION / (width * share * fck / 1.4)


@pytest.mark.parametrize(
    ("force", "bearing", "required"),
    [
        (10, {}, 40 + hypot(15, T3)),
        (10, {"on": "cast_in_place_concrete"}, 40 + hypot(20, T3)),
        (500, {"kind": "dry", "on": "steel"}, net(0.6) + hypot(15, T3)),
        (500, {"kind": "steel", "on": "steel", "support_fck_mpa": 40}, net(0.8, 40) + hypot(15, T3)),
        (500, {"kind": "mortar", "on": "masonry", "support_fck_mpa": 10}, net(0.8, 10) + hypot(20, T3)),
        (500, {"on": "steel", "support_fck_mpa": 90}, net(0.7) + hypot(15, T3)),
        (500, {"support_fck_mpa": 10, "width_mm": 900}, net(0.7, 10, 900) + hypot(15, T3)),
        (500, {"support_fck_mpa": 10, "width_mm": 2000}, net(0.7, 10, 1200) + hypot(15, T3)),
        # The support's edge may spall above 0.4 fcd of the slab, 14.3 MPa. These two bear 14 and 14.5 MPa.
        (500, {"support_fck_mpa": 28, "support_margin_mm": 25}, net(0.7, 28) + hypot(15, T3)),
        (500, {"support_fck_mpa": 29, "support_margin_mm": 25}, net(0.7, 29) + hypot(25, 15, T3)),
        (500, {"support_margin_mm": 0}, net(0.7) + hypot(15, T3)),
    ],
    ids=str,
)
def test_the_length_that_a_bearing_needs(force, bearing, required):
    check = find(run(thin(force, **bearing)), "bearing_length")
    assert (check.status, check.value, check.limit) == ("pass" if required < 100 else "fail", 100, approx(required))


@pytest.mark.parametrize(
    ("force", "bearing", "field"), [(500, {}, "support_margin_mm"), (10, {"on": "masonry"}, "support_fck_mpa")]
)
def test_a_bearing_asks_for_what_it_needs_to_know_of_its_support(force, bearing, field):
    assert find(run(thin(force, **bearing)), "bearing_length").missing == (f"/elements/0/bearing/{field}",)


@pytest.mark.parametrize(("width", "met"), [(599, [False, True]), (600, [True])])
def test_a_slab_bears_on_at_least_half_its_width(width, met):
    assert [found.met for found in comparisons(bearing_length, analysed(thin(10, width_mm=width)))] == met


def tolerances(element):
    return compared(production_tolerance, analysed(element))


@pytest.mark.parametrize(
    ("height", "under", "over"), [(120, 5, 10), (150, 5, 10), (210, 11, 13), (250, 15, 15), (300, 15, 15)]
)
def test_the_tolerance_on_the_depth(height, under, over):
    for error, allowed in ((-3, under), (3, over)):
        assert tolerances(bare(height, 60, measured={"height_mm": height + error})) == {"Depth": approx((3, allowed))}


def test_a_web_may_be_10_mm_thinner_or_15_mm_thicker():
    found = tolerances(bare(measured={"webs_mm": [58, 45, 42, 42, 42, 42, 90]}))
    assert (found["Web 1"], found["Web 2"], found["Web 7"]) == ((2, 10), (3, 15), (30, 15))
    assert "Sum of the webs" not in found


def test_the_webs_together_may_be_20_mm_thinner():
    assert tolerances(bare(measured={"webs_mm": [58, 40, 40, 40, 40, 40, 58]}))["Sum of the webs"] == (14, 20)


@pytest.mark.parametrize(
    ("field", "changes", "allowed"),
    [
        ("strand_offset_mm", {}, 10),
        ("recess_offset_mm", {}, 20),
        ("insert_offset_mm", {}, 15),
        ("corner_squareness_mm", {}, 5),
        ("diagonal_difference_mm", {"length_m": 10}, 15),
        ("diagonal_difference_mm", {"length_m": 10.5}, 21),
        ("flatness_mm", {"length_m": 5}, 3),
        ("flatness_mm", {"length_m": 5.5}, 5.5),
        ("distortion_mm", {"section__strip_width_mm": 600, "strands__0__count": 2}, 6),
        ("distortion_mm", {}, 10),
        ("straightness_mm", {}, 6.1),
        ("transverse_alignment_mm", {}, 12.2),
    ],
    ids=str,
)
def test_the_other_tolerances(field, changes, allowed):
    assert list(tolerances(bare(measured={field: -2}, **changes)).values()) == [approx((2, allowed))]
