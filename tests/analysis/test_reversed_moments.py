"""Shear at a section that may sag or hog. Its d is 550 mm in sagging, and 470 mm in hogging."""

import pytest

from rules.nbr6118.shear import shear_strut, shear_tie
from tests.analysis.spans import FCTD, FYD, circle, forces, station
from tests.builders import analysed, bars, beam, line, post_tensioned_beam
from tests.rules.one_rule import compared, under

TIE = (0.6 * FCTD * 250 + circle(8, 2) / 250 * 0.9 * FYD) / 1000
STRUT = 0.27 * 0.84 * 40 / 1.4 * 250 / 1000
"""In kN for each millimetre of d."""


def service(*loads):
    return analysed(beam(bars=[bars(4, 20, 50), bars(4, 20, 470)], loads=list(loads))).service


def wind(*sections):
    return forces(*sections, kind="variable", use="wind")


@pytest.mark.parametrize(("rule", "resistance"), [(shear_tie, TIE), (shear_strut, STRUT)])
@pytest.mark.parametrize(("at", "sign"), [(0.15, 1), (6.15, -1)])
@pytest.mark.parametrize(
    ("by_wind", "shear", "depth"),
    [(-30, 1.3 * 150, 470), (30, 1.3 * 150 + 30 * 1.3 * 40 / 120, 470), (60, 1.3 * 150 + 1.4 * 60, 550)],
)
def test_each_face_meets_the_shear_that_comes_with_its_moment(rule, resistance, at, sign, by_wind, shear, depth):
    """The weight hogs by 1.3 × 40 kN·m, and goes on hogging until the wind has cancelled that."""
    stage = service(forces((at, -40, sign * 150)), wind((at, 120, sign * by_wind)))
    assert compared(rule, stage) == [under(shear, resistance * depth)]


def test_a_face_that_is_never_stretched_does_not_count():
    assert compared(shear_tie, service(forces((1, 40, 150)), wind((1, -28, 0)))) == [under(195, TIE * 550)]
    assert compared(shear_tie, service(forces((1, 40, 150)), wind((1, -38, 0)))) == [under(195, TIE * 470)]


def test_with_a_sign_in_doubt_each_face_meets_the_whole_shear():
    stage = service(forces((0.15, -40, 150), (0.35, -10, 150)), wind((0.15, 120, 30), (0.35, 114, 30)))
    assert compared(shear_tie, stage) == [under(1.3 * 150 + 1.4 * 30, TIE * 470)]


def test_the_slope_of_the_tendons_still_helps_where_the_moment_can_reverse_elsewhere():
    element = post_tensioned_beam(supports_m=[0.15, 5.35], loads=[line(30, "variable")])
    stage = analysed(element).service
    acting, at = stage.shear.acting.value, station(stage.piece, 150) + 1
    assert len(acting) == 2
    assert acting[0, 0, 0, 0, at] < stage.design_shear.value[0, 0, 0, at]
