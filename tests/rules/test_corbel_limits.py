"""Corbels and the ends of beams at the edges of each model. The corbel is 400 × 500 mm, of C40, with d = 440 mm."""

from math import atan, degrees, log, sqrt
from unittest.mock import ANY

import pytest

from tests.builders import analysed, close, mm2
from tests.connections import corbel, pad, plain_end, small_corbel, spaced, steel
from tests.rules.requirements import comparisons, over, stated, under

FYD, FCTM = 500 / 1.15, 0.3 * 40 ** (2 / 3)
CRUSHING = 0.27 * (1 - 40 / 250) * 40 / 1.4


def short(force=300, **changes):
    """a/d = 0.75, and Fd is 1.2 times `force`."""
    return corbel(length_mm=550, load__distance_mm=330, load__vd_kn=force, **changes)


def cantilever(force=240, depth=440, **changes):
    """a/d = 1.5, and `force` is Fd."""
    shape = {"height_mm": depth + 60, "tie__depth_mm": depth, "length_mm": 2 * depth}
    return corbel(**shape, load__distance_mm=1.5 * depth, load__vd_kn=force / 1.2, **changes)


@pytest.mark.parametrize(
    ("distance", "behaviour"),
    [(220, "very_short"), (221, "short"), (440, "short"), (441, "cantilever"), (880, "cantilever")],
)
def test_each_model_includes_its_greatest_slenderness(distance, behaviour):
    element = corbel(length_mm=1000, load__distance_mm=distance)
    (tie,) = comparisons("corbel_tie", element)
    assert (analysed(element).behaviour, tie.requirement is not None) == (behaviour, behaviour == "cantilever")


@pytest.mark.parametrize(
    ("kind", "share"),
    [("dry", 0.8), ("mortar", 0.5), ("elastomer", 0.16), ("ptfe", 0.08), ("steel", 0.25), ("concrete_on_steel", 0.4)],
)
def test_the_bearing_sets_the_least_horizontal_force(kind, share):
    assert analysed(short(bearing__kind=kind)).horizontal_force.value == close(share * 360e3)


@pytest.mark.parametrize(("interface", "stress"), [("monolithic", 600 / 1.15), ("rough", 435)])
def test_a_tie_of_ca_60_is_held_to_435_mpa_across_a_casting_joint(interface, stress):
    element = short(tie__grade="CA-60", interface=interface)
    assert stated("corbel_tie", element) == [over(mm2(6, 16) / 100, 3600 * (0.85 + 0.16) / stress)]


@pytest.mark.parametrize(("grade", "stress"), [("CA-60", 600 / 1.15), ("CA-50", FYD), ("CA-25", 250 / 1.15)])
def test_stitching_weaker_than_the_tie_makes_up_for_it_in_area(grade, stress):
    element = short(500, tie__grade="CA-60", stitching__grade=grade)
    assert stated("corbel_stitching", element) == [over(mm2(2, 8) / 8, 0.4 * 0.85 * 6000 / stress / 0.44)]


def test_shear_friction_never_counts_on_more_than_8_mpa():
    element = corbel(concrete__fck_mpa=70, tie__diameter_mm=25)
    assert stated("corbel_concrete", element) == [under(1.2 * 539.1 / 176, 8)]


def test_a_strut_reaches_the_load_although_the_tie_stops_short_of_it():
    element = corbel(length_mm=360, load__distance_mm=330, bearing__length_mm=60)
    assert analysed(element).strut_angle.value == close(degrees(atan(440 / 330)))


def test_its_node_then_counts_as_a_millimetre_deep_and_fails():
    """The strut slopes by 4 in 3, under a bearing 300 mm wide."""
    element = corbel(length_mm=360, load__distance_mm=330, bearing__length_mm=60, load__vd_kn=10)
    assert stated("corbel_concrete", element)[1] == under(12_000 / 0.8 / 300, 40 / 1.4)


@pytest.mark.parametrize(
    ("fck", "alpha", "ratio", "limit"),
    [(50, 0.85, 0.8, 0.45), (55, 0.85 * 0.975, 0.7875, 0.35), (90, 0.85 * 0.8, 0.7, 0.35)],
)
def test_above_c50_a_cantilever_has_a_smaller_stress_block_and_a_lower_limit(fck, alpha, ratio, limit):
    stress, moment = alpha * (40 / fck) ** (1 / 3) * fck / 1.4, 240e3 * (660 + 0.16 * 60)
    block = 1 - sqrt(1 - 2 * moment / (stress * 400 * 440**2))
    assert stated("corbel_concrete", cantilever(concrete__fck_mpa=fck)) == [
        under(240, 0.27 * (1 - fck / 250) * fck / 1.4 * 176),
        under(block / ratio, limit),
    ]


def test_a_tapered_cantilever_takes_its_shear_on_the_depth_under_the_load():
    strut, _ = stated("corbel_concrete", cantilever(outer_height_mm=300))
    assert strut == under(240, CRUSHING * 0.4 * (440 - 0.75 * 200))


def test_a_taper_that_cuts_through_the_tie_leaves_a_millimetre_for_the_shear_and_fails():
    element = corbel(length_mm=600, load__distance_mm=500, tie__depth_mm=300, outer_height_mm=50)
    assert stated("corbel_concrete", element)[0] == under(1.2 * 539.1, CRUSHING * 0.4)


@pytest.mark.parametrize(
    ("grades", "fywd", "fywk"), [(["CA-50", "CA-50"], FYD, 500), (["CA-60", "CA-60"], 435, 500), (["CA-50", "CA-25"], 250 / 1.15, 250)]
)  # fmt: skip
def test_the_stirrups_of_a_cantilever_count_at_their_weakest_grade_and_closest_spacing(grades, fywd, fywk):
    sets = [spaced(8, spacing, grade=grade) for spacing, grade in zip((100, 200), grades, strict=True)]
    provided = mm2(2, 8) * (1 / 100 + 1 / 200)
    assert stated("corbel_stirrups", cantilever(stirrups=sets)) == [
        under(240, (0.6 * 0.7 * FCTM / 1.4 * 400 + 0.9 * provided * fywd) * 0.44),
        over(10 * provided, 10 * 0.2 * FCTM / fywk * 400),
        under(100, 0.6 * 440),
    ]


@pytest.mark.parametrize(
    ("share", "depth", "widest"), [(0.66, 440, 0.6 * 440), (0.68, 440, 0.3 * 440), (0.66, 900, 300), (0.68, 900, 200)]
)
def test_those_stirrups_close_up_beyond_two_thirds_of_the_crushing_shear(share, depth, widest):
    element = cantilever(share * CRUSHING * 0.4 * depth, depth)
    assert stated("corbel_stirrups", element)[-1] == under(100, widest)


WELDED = {"tie__anchorage": "welded_bar"}
NARROW = {"width_mm": 120, "bearing__width_mm": 100}


@pytest.mark.parametrize(
    ("element", "thickest", "spacing", "widest", "stitch"),
    [
        (corbel(), 25, 324 / 5, 20 * 16, 400 / 15),
        (corbel(width_mm=600), 25, 524 / 5, 20 * 16, 500 / 15),
        (corbel(tie__count=1), 25, 324, 20 * 16, 400 / 15),
        (small_corbel(), 150 / 8, 90, 15 * 10, 150 / 15),
        (small_corbel(**WELDED, **NARROW), 120 / 6, 60, 170, 120 / 15),
    ],
)
def test_the_least_side_and_the_anchorage_limit_the_bars(element, thickest, spacing, widest, stitch):
    _, diameter, apart, _, stitching, _ = stated("corbel_geometry", element)
    assert [diameter, apart, stitching] == [under(ANY, thickest), under(spacing, widest), under(8, stitch)]


def basic(diameter, fck=40, position=0.7, size=1.0):
    """φ/4 · fyd/fbd, with no minimum."""
    fctm = 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * log(1 + 0.1 * (fck + 8))
    return diameter / 4 * FYD / (2.25 * position * size * 0.7 * fctm / 1.4)


@pytest.mark.parametrize(
    ("diameter", "fck", "length"),
    [
        (25, 30, basic(25, 30, 1)),
        (32, 30, basic(32, 30, 1)),
        (36, 30, basic(36, 30, 1, 0.96)),
        (40, 30, basic(40, 30, 1, 0.92)),
        (16, 90, 25 * 16),
    ],
)
def test_thick_bars_bond_less_and_no_basic_anchorage_is_under_25_diameters(diameter, fck, length):
    element = plain_end(tie__diameter_mm=diameter, concrete__fck_mpa=fck)
    assert stated("plain_end_anchorage", element) == [over(1000, 2 * length)]


@pytest.mark.parametrize(
    ("force", "diameter", "fck", "length"),
    [(900, 16, 40, 0.7 * basic(16)), (10, 16, 40, 0.3 * basic(16)), (10, 16, 90, 10 * 16), (10, 8, 90, 100)],
)
def test_the_anchorage_of_a_hooked_tie_lies_between_its_minima_and_that_of_its_yield(force, diameter, fck, length):
    element = corbel(load__vd_kn=force, tie__diameter_mm=diameter, concrete__fck_mpa=fck)
    assert stated("corbel_embedment", element)[0] == over(560, length)


@pytest.mark.parametrize(
    ("element", "spread"),
    [
        (corbel(), 400 / 300),
        (corbel(width_mm=800), (300 + 2 * 125) / 300),
        (plain_end(), 1),
        (pad(edge_distance_mm=60), 420 / 300),
        (pad(edge_distance_mm=900), 3.3),
    ],
)
def test_pressure_spreads_as_far_as_the_nearest_edge(element, spread):
    assert analysed(element).spread.value == close(spread)


def test_the_thickest_bar_may_be_of_any_group():
    hung = corbel(load__indirect=True, hangers=steel(2, 25))
    assert [analysed(element).thickest_bar for element in (corbel(column_bars=None), hung)] == [16, 25]
