"""Which of a column's bars are on its perimeter, in its corners, and held by a tie."""

from math import cos, pi, sin

import pytest
from pytest import approx

from tests.builders import analysed, bars, column
from tests.rules.one_rule import polygon, rectangle

CORNERS = [bars(2, 20, 48), bars(2, 20, 352)]
L_SHAPE = {"shape": "l", "width_mm": 500, "height_mm": 500, "web_mm": 250, "flange_mm": 250}


def cage(**changes):
    return analysed(column(stages=None, **changes)).cage


def places(found, indices):
    return [(found.x[i], found.y[i]) for i in indices]


def regular(sides):
    return polygon(*((300 * cos(2 * pi * i / sides), 300 * sin(2 * pi * i / sides)) for i in range(sides)))


def chamfered(leg):
    far = 400 - leg
    return polygon((leg, 0), (far, 0), (400, leg), (400, far), (far, 400), (leg, 400), (0, far), (0, leg))


@pytest.mark.parametrize(("level", "count"), [(82.5, 5), (83.5, 4)])
def test_the_perimeter_reaches_35_mm_behind_the_thickest_bars(level, count):
    assert len(cage(bars=[*CORNERS, bars(1, 10, level)]).perimeter) == count


def test_spacings_run_from_each_bar_to_the_next_around_the_section():
    found = cage(bars=[bars(2, 20, 352), bars(3, 20, 48, x_mm=[352, 48, 148]), bars(1, 20, 252, x_mm=[352])])
    assert places(found, found.perimeter) == [(48, 48), (148, 48), (352, 48), (352, 252), (352, 352), (48, 352)]
    assert found.spacings == approx([100, 204, 204, 100, 304, 304])


def test_a_corner_holds_the_bar_that_is_next_to_both_its_faces():
    found = cage()
    held = [places(found, corner.nonzero()[0]) for corner in found.corners]
    assert sorted(held) == [[(46, 46)], [(46, 354)], [(354, 46)], [(354, 354)]]


@pytest.mark.parametrize(
    ("section", "corners"),
    [
        pytest.param(chamfered(42), 4, id="a chamfer of 59 mm is within its corner"),
        pytest.param(chamfered(43), 8, id="one of 61 mm is a face"),
        pytest.param(regular(10), 10, id="a turn of 36° is a corner"),
        pytest.param(regular(11), 0, id="one of 33° is not"),
        pytest.param(polygon((0, 0), (900, 0), (0, 450)), 3, id="a sharp point is"),
        pytest.param(L_SHAPE, 5, id="a re-entrant one is not"),
    ],
)
def test_salient_corners(section, corners):
    assert len(cage(section=section, bars=[bars(1, 16, 200, x_mm=[200])]).corners) == corners


@pytest.mark.parametrize(("reach", "loose"), [(99, 18), (101, 10), (201, 2), (400, 2)])
def test_a_corner_holds_up_to_two_bars_each_way_within_reach(reach, loose):
    """Seven bars across and six up each side, all 100 mm apart."""
    sides = [bars(2, 16, 46 + 100 * i) for i in range(1, 5)]
    found = cage(section=rectangle(692, 592), bars=[bars(7, 16, 46), *sides, bars(7, 16, 546)])
    assert found.unrestrained(reach) == loose
