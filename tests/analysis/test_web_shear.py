"""The web, the action and the two shares of a beam's resistance to shear (NBR 6118 17.4)."""

from math import atan, exp, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from tests.analysis.spans import FCTD, FYD, circle, forces, mirrored, shape, smooth_tendon, station, stressed_beam
from tests.builders import analysed, bars, beam, column, lift, mm2, stirrups

VC0 = 0.6 * FCTD * 250 * 550


def shear_under(element, moment=50, shear=50, at=1.05):
    """The forces are those of the own weight, which takes a factor of 1.3."""
    return analysed(element | {"loads": [forces((at, moment, shear))]}).service.shear


def web(shear):
    return shear.truss.width.value.item(), shear.depth.value.item()


# The web

WIDENING, NARROWING = mirrored((0, 200), (600, 500)), mirrored((0, 500), (600, 200))


@pytest.mark.parametrize(
    ("section", "moment", "width", "depth"),
    [
        (WIDENING, 50, 200 + 60 / 2, 540),
        (WIDENING, -50, 200 + 52 / 2, 520),
        (NARROWING, 50, 200 + 54 / 2, 540),
        (NARROWING, -50, 200 + 80 / 2, 520),
    ],
)
def test_the_web_is_the_least_width_from_the_tension_steel_to_nine_tenths_of_d_from_it(section, moment, width, depth):
    element = beam(section=section, bars=[bars(2, 16, 60), bars(2, 16, 520)])
    assert web(shear_under(element, moment)) == approx((width, depth))


@pytest.mark.parametrize(
    ("cage", "moment", "depth"),
    [([bars(2, 16, 60)], -50, 540), ([bars(2, 16, 520)], 50, 520), ([bars(2, 16, 300)], 50, 300)],
)
def test_a_face_with_no_steel_borrows_the_depth_of_the_other(cage, moment, depth):
    assert web(shear_under(beam(bars=cage), moment)) == approx((250, depth))


@pytest.mark.parametrize(("kind", "centroid"), [("t", 350), ("inverted_t", 250)])
def test_with_all_the_steel_at_the_centroid_the_depth_is_to_the_nearer_face(kind, centroid):
    element = beam(section=shape(kind, 500, web=250, flange=300), bars=[bars(2, 16, centroid)])
    assert web(shear_under(element))[1] == approx(250)


def test_the_nearer_face_is_the_same_when_the_piece_lies_upside_down():
    tee, upside_down = shape("t", 500, web=250, flange=300), lift(2, 8, lying_on="top")
    (stage,) = analysed(column(section=tee, bars=[bars(2, 16, 350)], stages=[upside_down])).handling
    assert stage.shear.depth.value == approx(250)


@pytest.mark.parametrize(
    ("level", "cage", "moment", "depth"),
    [
        (250, (50, 550), 50, 480),
        (250, (150, 550), 50, 450),
        (350, (50, 550), -50, 480),
        (350, (50, 440), -50, 440),
        (60, (130, 550), 50, 600 - (404 * 60 + circle(10, 2) * 130) / (404 + circle(10, 2))),
    ],
)
def test_under_tendons_the_depth_is_at_least_0_8_h_as_far_as_bars_lie_that_deep(level, cage, moment, depth):
    element = stressed_beam(smooth_tendon((0, level), (3.15, level)), bars=[bars(2, 10, y) for y in cage])
    assert web(shear_under(element, moment))[1] == approx(depth)


@pytest.mark.parametrize(
    ("ducts", "width"),
    [
        ([(2, 31, 200)], 250),
        ([(2, 32, 200)], 250 - 32),
        ([(1, 60, 200), (1, 40, 249)], 250 - 50),
        ([(1, 60, 200), (1, 40, 251)], 250 - 30),
    ],
)
def test_half_of_the_ducts_at_one_level_come_off_a_web_under_eight_times_as_wide(ducts, width):
    groups = [
        smooth_tendon((0, y), (3.15, y), count=count, duct_diameter_mm=size, x_mm=[80, 170][i : i + count])
        for i, (count, size, y) in enumerate(ducts)
    ]
    assert web(shear_under(stressed_beam(*groups)))[0] == approx(width)


@pytest.mark.parametrize(("bonded", "in_service"), [(True, 250 - 30), (False, 250 - 60)])
def test_a_duct_with_no_grout_comes_off_whole(bonded, in_service):
    service = analysed(stressed_beam(smooth_tendon((0, 200), (3.15, 200), duct_diameter_mm=60, bonded=bonded))).service
    widths = [stage.shear.truss.width.value.min() for stage in (service, service.just_stressed)]
    assert widths == [in_service, 250 - 60]


@pytest.mark.parametrize(("size", "width"), [(15.625, 250), (16, 250 - 32)])
def test_empty_ducts_count_once_they_take_an_eighth_of_the_web_together(size, width):
    sheaths = smooth_tendon((0, 200), (3.15, 200), count=2, strands=1, duct_diameter_mm=size, bonded=False)
    assert web(shear_under(stressed_beam(sheaths)))[0] == approx(width)


def test_under_a_draped_tendon_the_web_is_as_narrow_as_where_it_is_lowest():
    group, sections = (
        smooth_tendon((0, 300), (3.15, 100), strands=1, duct_diameter_mm=20),
        forces((1, 50, 9), (3.15, 50, 9)),
    )
    shear = analysed(stressed_beam(group, section=WIDENING, bars=None, loads=[sections])).service.shear
    assert shear.truss.width.value == approx([250, 250])


def topped_shear(*ties, **topping):
    """The topping makes d 650 mm, of which 550 lie in the piece. The stirrups are two legs of 8 mm at 150."""
    topping = {"thickness_mm": 100, "width_mm": 600, "fck_mpa": 40, "age_days": 20, "ties": list(ties)} | topping
    element = beam(topping=topping, load_width_m=1, bars=[bars(3, 20, 50)], stirrups=[stirrups(8, 150)])
    return analysed(element).service.shear


@pytest.mark.parametrize(
    ("ties", "depth"),
    [
        ([], 550),
        ([stirrups(8, 700)], 550 + 100 * 150 / 700),
        ([stirrups(8, 701)], 550),
        ([stirrups(8, 150 / 0.99)], 649),
        ([stirrups(8, 300)] * 2, 650),
        ([stirrups(8, 125)], 650),
    ],
)
def test_stirrups_reach_into_the_topping_as_far_as_its_ties_match_them(ties, depth):
    assert topped_shear(*ties).steel_share.value[5] == approx(mm2(2, 8) / 150 * 0.9 * depth * 500 / 1.15)


def test_where_the_ties_stop_so_does_the_truss():
    shear = topped_shear(stirrups(8, 300, to_m=2), contact_width_mm=140)
    per_depth = mm2(2, 8) / 150 * 0.9 * 500 / 1.15
    assert shear.steel_share.value[[5, -5]] / per_depth == approx([600, 550])
    assert (shear.truss.width.value[[5, -5]].tolist(), shear.depth.value[[5, -5]].tolist()) == ([140, 250], [650, 550])


def test_both_sides_of_the_end_of_the_ties_are_checked():
    shear = topped_shear(stirrups(8, 150, to_m=1.06))
    assert shear.depth.value[shear.stage.stations.x == 1060].tolist() == [650, 550]


def test_a_set_of_ties_reaches_on_to_the_next_within_its_spacing():
    assert set(topped_shear(stirrups(8, 150, to_m=2), stirrups(8, 150, from_m=2.15)).depth.value.tolist()) == {650}


@pytest.mark.parametrize(("spacing", "level", "depth"), [(150, 540, 660), (300, 540, 600), (300, 400, (660 + 480) / 2)])
def test_under_hogging_the_stirrups_of_the_piece_end_at_its_top_bars(spacing, level, depth):
    topping = {"thickness_mm": 100, "width_mm": 600, "fck_mpa": 40, "age_days": 20, "ties": [stirrups(8, spacing)]}
    cage = {"bars": [bars(3, 20, 50), bars(2, 5, level)], "stirrups": [stirrups(8, 150)], "supports_m": [1.5, 6.15]}
    shear = analysed(beam(topping=topping | {"bars": [bars(10, 25, 661)]}, load_width_m=1, **cage)).service.shear
    over_the_support = shear.steel_share.value[..., shear.stage.stations.x.searchsorted(1500)].min()
    assert over_the_support == approx(mm2(2, 8) / 150 * 0.9 * depth * 500 / 1.15, rel=2e-3)


def test_ducts_in_a_flange_leave_the_web_whole():
    section = shape("inverted_t", 450, web=250, flange=200)
    assert web(shear_under(stressed_beam(smooth_tendon((0, 120), (3.15, 120)), section=section)))[0] == approx(250)


# The action

UPRIGHT = 0.8 * 404 * 1400 * exp(-0.0003 * 1.05) * sin(atan(150 / 3150))
"""Of a tendon that falls 150 mm to midspan. With the two bars below, it could carry 776 kN."""


@pytest.mark.parametrize(
    ("shear", "acting"),
    [
        (100, 130e3 - 0.9 * UPRIGHT),
        (590, 767e3 - 0.9 * UPRIGHT),
        (600, 780e3),
        (5, 1.2 * UPRIGHT - 5e3),
        (-100, 130e3 + 1.2 * UPRIGHT),
        (-600, 780e3 + 1.2 * UPRIGHT),
    ],
)
def test_the_slope_of_a_tendon_takes_the_worse_factor_and_helps_only_steel_that_could_carry_the_shear(shear, acting):
    found = shear_under(stressed_beam(smooth_tendon((0, 250), (3.15, 100))), shear=shear)
    assert found.acting.value.max() == approx(acting, rel=1e-5)


@pytest.mark.parametrize(("times", "factor"), [(1.04, 1.2), (1.06, 0.9)])
def test_the_two_factors_give_the_same_shear_halfway_between_them(times, factor):
    found = shear_under(stressed_beam(smooth_tendon((0, 250), (3.15, 100))), shear=times * UPRIGHT / 1300)
    assert found.acting.value[0, 0, 0].item() == approx(abs(times - factor) * UPRIGHT, rel=1e-4)


def test_each_position_takes_the_face_that_its_worst_combination_stretches():
    loads = [forces((3, 0, 9)), *(forces((3, m, 0), kind="variable", name=str(m)) for m in (50, -30, -32))]
    assert analysed(beam(loads=loads)).service.shear.sags.tolist() == [True]


# The resistance


@pytest.mark.parametrize("angle", [30, 38, 45])
@pytest.mark.parametrize("share", [-0.1, 0.4, 1.1])
def test_in_model_ii_the_concretes_share_falls_to_nothing_as_the_struts_crush(angle, share):
    theta = radians(angle)
    struts = 0.54 * (1 - 40 / 250) * 40 / 1.4 * 250 * 550 * sin(theta) ** 2 / tan(theta)
    element = beam(options={"shear_model": "II", "strut_angle_deg": angle})
    found = shear_under(element, shear=(VC0 + share * (struts - VC0)) / 1300)
    assert found.strut_resistance.value == approx(struts)
    assert found.concrete_share.value[0, 0, 0].item() == approx(VC0 * np.clip(1 - share, 0, 1))
    assert found.steel_share.value == approx(circle(8, 2) / 250 * 0.9 * 550 * FYD / tan(theta))


FORCE = 0.8 * 404 * 1400 * exp(-0.0003 * 1.05)


@pytest.mark.parametrize(
    ("level", "moment", "gain"),
    [
        (150, 200, 0.9 * FORCE * (100 + 150) / 260e6),
        (150, 50, 1),
        (250, -200, 0.9 * FORCE * (100 - 50) / 260e6),
        (150, -200, 0),
    ],
)
def test_prestress_raises_the_concretes_share_by_its_decompression_moment_up_to_twice(level, moment, gain):
    """The kern reaches 100 mm from the centroid."""
    found = shear_under(stressed_beam(smooth_tendon((0, level), (3.15, level))), moment)
    width, depth = web(found)
    assert found.concrete_share.value.item() == approx(0.6 * FCTD * width * depth * (1 + gain), rel=1e-9)


def test_sets_of_stirrups_add_up_each_at_its_own_stress_of_at_most_435_mpa():
    sets = [stirrups(8, 250, to_m=4), stirrups(5, 100, grade="CA-60", to_m=2)]
    piece = analysed(beam(stirrups=sets))
    shear, at = piece.service.shear, [station(piece, x) for x in (945, 3150, 5040)]
    first, second = 0.9 * 550 * circle(8, 2) / 250 * FYD, 0.9 * 550 * circle(5, 2) / 100 * 435
    assert shear.steel_share.value[at] == approx([first + second, first, 0])
    assert shear.spacing.value[at].tolist() == [100, 250, 6300]


@pytest.mark.parametrize(("face", "legs"), [("soffit", 4), ("left", 2), ("top", 4), ("right", 2)])
def test_only_the_legs_that_stand_upright_carry_shear(face, legs):
    (stage,) = analysed(column(stirrups=[stirrups(legs=4)], stages=[lift(2, 8, lying_on=face)])).handling
    per_depth = stage.shear.steel_share.value / stage.shear.depth.value
    assert per_depth == approx(0.9 * circle(8, legs) / 150 * FYD)
