"""Pads, mortar beds and joints at the edges of their tables. The pad is 150 × 300 × 10 mm, with G = 1 MPa."""

from unittest.mock import ANY

import pytest

from tests.builders import analysed, close
from tests.connections import joint, pad
from tests.rules.requirements import over, stated, under


@pytest.mark.parametrize(("side", "limit"), [(150, 8), (151, 11), (200, 11), (201, 12.5), (300, 12.5), (301, 15)])
def test_a_larger_laminated_pad_takes_more_pressure(side, limit):
    element = pad(kind="laminated", layers=3, plate_mm=3, length_mm=side, width_mm=400)
    assert stated("pad_pressure", element) == [under(126_400 / ((side - 8) * 392), limit)]


def test_friction_holds_the_applied_forces_on_top_of_that_of_the_displacement():
    element = pad(load__permanent_horizontal_kn=2, load__variable_horizontal_kn=3)
    assert stated("pad_slip", element) == [under(45 * 3.9 / 10 + 2 + 3, ANY)]


def test_with_no_uplift_all_the_permanent_force_presses_on_the_pad():
    assert analysed(pad()).least_force.value == close(101_800, rel=1e-9)


@pytest.mark.parametrize(
    ("thickness", "expected"),
    [(29, under(29, 30)), (30, under(1400 * 126.4 / (146.1 * 300), 2 * 150 * (45_000 / (60 * 450)) / (3 * 30)))],
)
def test_buckling_is_checked_from_a_fifth_of_the_least_side(thickness, expected):
    assert stated("pad_stability", pad(thickness_mm=thickness)) == [expected]


def test_a_pad_dragged_past_its_own_length_keeps_a_millimetre_of_overlap():
    assert analysed(pad(load__displacement_mm=160)).reduced_area.value == close(300)


def test_a_mortar_bed_that_is_just_unloaded_holds_no_horizontal_force():
    load = {"permanent_kn": 100, "variable_kn": 0, "uplift_kn": 100, "variable_horizontal_kn": 1}
    element = pad(kind="mortar", thickness_mm=None, shore_hardness=None, load=load)
    assert stated("bearing_pressure", element) == [under(140 / 45, 5), under(1, 0)]


def test_two_bars_of_five_through_the_column_are_too_few():
    assert stated("joint_restraint", joint(bars__count=5)) == [over(2, 2.5), over(ANY, 0.5)]
