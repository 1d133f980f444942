"""The hollow section that carries a beam's torque, and its three resistances (NBR 6118 17.5 and 17.7)."""

from math import radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from checker.analysis.gaps import MissingData, NotApplicable
from checker.analysis.torsion import Torsion
from tests.analysis.spans import FCTD, FYD, circle, forces, shape, smooth_tendon, stressed_beam
from tests.builders import analysed, bars, beam, line, stirrups

CAGE = [bars(3, 20, 50), bars(2, 10, 250), bars(1, 10, 400), bars(2, 16, 550)]
CORNER = 30 + 8 + 10
# 400 × 600 mm has A/u = 120 mm, which is more than twice that.
ENCLOSED, PERIMETER = 280 * 480, 2 * (280 + 480)


def torsion_of(element):
    piece = analysed(element)
    return Torsion(piece.service, piece)


def twisted(moment=50, shear=0, **changes):
    """The forces are those of the own weight, which takes a factor of 1.3."""
    wide = {"section": shape("rectangle", 400), "bars": CAGE, "loads": [forces((3.15, moment, shear, 10))]}
    return torsion_of(beam(**wide | changes))


@pytest.mark.parametrize(
    ("section", "wall", "inset"),
    [
        (shape("rectangle", 400), 120, 120),
        (shape("rectangle", 300), 100, 100),
        (shape("rectangle", 250), 250 * 600 / 1700, 2 * CORNER),
        (shape("rectangle", 160), 160 * 600 / 1520, 2 * CORNER),
        (shape("rectangle", 150), 150 - 2 * CORNER, 2 * CORNER),
        (shape("hollow_box", 600, wall=110), 110, 110),
    ],
)
def test_a_wall_thinner_than_twice_the_depth_of_the_corner_bars_runs_through_them(section, wall, inset):
    found, width = twisted(section=section, bars=[bars(2, 20, 50), bars(2, 16, 550)]), section["width_mm"]
    assert found.wall.value == approx(wall)
    assert found.area.value == approx((width - inset) * (600 - inset))
    assert found.perimeter.value == approx(2 * (width + 600 - 2 * inset))


def test_a_web_too_thin_to_hold_two_corner_bars_resists_no_torque():
    assert twisted(section=shape("rectangle", 90), bars=[bars(1, 20, 50)]).strut_resistance.value == 0


def test_the_web_of_a_t_carries_all_of_it():
    assert twisted(section=shape("t", 1000, web=400, flange=100)).area.value == approx(ENCLOSED)


def test_a_double_t_is_not_checked():
    with pytest.raises(MissingData, match="loads"):
        twisted(section=shape("double_t", 2000, web=150, flange=60, web_spacing=1000), bars=[bars(2, 20, 50)])


def test_a_load_on_the_axis_twists_nothing():
    with pytest.raises(NotApplicable):
        torsion_of(beam())


@pytest.mark.parametrize(("options", "angle"), [({}, 45), ({"shear_model": "II"}, 30)])
def test_the_three_resistances_with_no_shear(options, angle):
    found, theta = twisted(options=options), radians(angle)
    assert found.strut_resistance.value == approx(0.5 * 0.84 * 40 / 1.4 * ENCLOSED * 120 * sin(2 * theta))
    assert found.stirrup_resistance.value == approx(circle(8) / 250 * FYD * 2 * ENCLOSED / tan(theta), rel=1e-9)
    spare = (circle(20, 3) + circle(10, 2)) * FYD - 65e6 / found.stage.lever_arm[0, 0]
    assert found.chord_resistance.value[0, 0] == approx(2 * spare / PERIMETER * 2 * ENCLOSED * tan(theta))


@pytest.mark.parametrize(
    ("sets", "used", "left"),
    [
        ([stirrups(8, 250)], 0.5, 0.5),
        ([stirrups(8, 250)], 1.2, 0),
        ([stirrups(8, 250, legs=4)], 0.5, 1),
        ([stirrups(8, 250, legs=4)], 1.6, 0.4),
        ([stirrups(8, 250), stirrups(8, 250, legs=1)], 0, 1),
        ([stirrups(8, 250), stirrups(8, 250, to_m=2)], 0, 1),
    ],
)
def test_the_outer_legs_of_closed_stirrups_give_what_the_shear_leaves(sets, used, left):
    """`used` and `left` count pairs of legs."""
    leg = circle(8) / 250 * FYD
    shear = 0.6 * FCTD * 400 * 550 + used * 2 * leg * 0.9 * 550
    found = twisted(shear=shear / 1300, stirrups=sets, bars=[bars(3, 20, 50), bars(2, 16, 550)])
    assert found.stirrup_resistance.value[0, 0, 0].item() == approx(left * leg * 2 * ENCLOSED)


def test_a_chord_that_bending_exhausts_resists_no_torque():
    assert twisted(moment=400).chord_resistance.value[0, 0] == 0


def test_the_longitudinal_steel_and_the_widest_gap_between_levels_with_a_bar_at_each_face():
    found = twisted()
    assert found.longitudinal_steel.value == approx((circle(20, 3) + circle(10, 3) + circle(16, 2)) / PERIMETER)
    assert found.widest_gap.value == 300
    assert twisted(bars=[bars(2, 16, 550)]).widest_gap.value == 550


def test_tendons_do_not_close_that_gap():
    pair = smooth_tendon((0, 300), (3.15, 300), count=2)
    assert torsion_of(stressed_beam(pair, loads=[line(9, eccentricity_mm=50)])).widest_gap.value == 554 - 46


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("end", [1, -1])
def test_the_greater_torque_goes_with_the_greater_shear(side, end):
    loads = [forces((3.15, 9, 20 * end, 10 * side)), forces((3.15, 9, 10 * end, 5 * side), kind="variable")]
    found = twisted(loads=loads)
    pairs = sorted(zip(found.shear.acting.value.ravel() / 1e3, found.acting.value.ravel() / 1e6, strict=True))
    assert np.array(pairs) == approx(np.array([[20, 10], [40, 20]]))
    assert found.envelope.value == approx([20e6])


def test_the_greater_torque_is_that_of_the_worst_combination():
    variable = [forces((3.15, 0, 0, torque), kind="variable", name=str(torque)) for torque in (10, -6, -6.4)]
    found = twisted(loads=[forces((3.15, 9, 20, 0)), *variable])
    assert found.acting.value.max(axis=(0, 1, 3)) / 1e6 == approx([1.4 * 10, 1.4 * (6.4 + 0.5 * 6)])


def test_a_torque_that_is_only_rounding_twists_nothing():
    found = twisted(loads=[forces((1, 9, 9, 10), (3.15, 9, 0, 1e-9))])
    assert found.twisted.any(axis=(0, 1, 2)).tolist() == [True, False]


def test_the_cover_at_the_tip_of_an_overhang_has_no_cage():
    loads = [line(8, eccentricity_mm=150), line(1, name="short", from_m=0.047, to_m=0.049)]
    found = torsion_of(beam(supports_m=[1, 6.15], loads=loads))
    x = found.stage.stations.x
    assert x[~found.caged & (x < 1000)].tolist() == [0, 47]
