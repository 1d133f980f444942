"""The loads that are read from the moments and the shears of a frame. Lengths are in mm and forces in N."""

import numpy as np
import pytest
from pytest import approx

from checker.analysis.interpolation import Diagram, moments_between, spread_load
from checker.analysis.stations import Stations


def diagram(*intervals, start=100e3):
    """From the shear at the start, and each metre's uniform load, point load, and the place of that within it."""
    moments, shears = [0.0], [start]
    for load, force, at in intervals:
        moments.append(moments[-1] + 1000 * shears[-1] - load * 1000**2 / 2 - force * (1000 - at))
        shears.append(shears[-1] - 1000 * load - force)
    return Diagram(1000.0 * np.arange(len(shears)), np.array(moments), np.array(shears), np.full(len(intervals), True))


def test_the_least_even_interval_gives_the_uniform_load_and_the_rest_is_a_point_load():
    read = diagram((10, 0, 0), (10, 20e3, 300), (15, 0, 0))
    assert (read.uniform, read.points, read.kinks) == (approx([10] * 3), approx([0, 20e3, 5e3], abs=1e-6), [1300, 2500])


@pytest.mark.parametrize(("at", "uniform"), [(455, 9.1), (445, 0)])
def test_an_interval_is_even_if_its_two_ends_turn_within_a_tenth_of_their_sum(at, uniform):
    assert diagram((0, 10e3, at)).uniform == approx([uniform])


@pytest.mark.parametrize(("at", "uniform"), [(205, 8.2), (195, 0)])
def test_one_with_room_for_under_four_fifths_of_that_load_is_given_none(at, uniform):
    assert diagram((10, 0, 0), (0, 20e3, at)).uniform == approx([10, uniform])


@pytest.mark.parametrize(("force", "kinks"), [(2100, [1300]), (1900, [])])
def test_a_point_load_matters_from_a_fiftieth_of_the_greatest_shear(force, kinks):
    assert diagram((10, 0, 0), (10, force, 300)).kinks == kinks


def test_one_at_a_position_is_no_kink_between_two():
    assert diagram((10, 0, 0), (10, 20e3, 0)).kinks == []


@pytest.mark.parametrize(("force", "found"), [(14.5e3, {1300}), (13.5e3, set())])
def test_it_is_concentrated_if_its_interval_has_over_twice_the_usual_load(force, found):
    assert diagram((10, 0, 0), (10, force, 300), (10, 0, 0)).concentrated == found


@pytest.mark.parametrize(("force", "is_read"), [(-1900, True), (-2100, False)])
def test_a_slope_outside_the_two_shears_shows_no_load(force, is_read):
    """The second end turns the wrong way by the force."""
    read = Diagram(np.array([0.0, 1000]), np.array([0, 90e6]), np.array([100e3, 90e3 - force]), np.array([True]))
    assert read.points == approx([10e3 * is_read])


def test_the_shear_falls_along_the_uniform_load_and_steps_at_the_point_load():
    x, past = np.array([1000.0, 1200, 1300, 1300, 1500]), np.array([True, True, False, True, False])
    assert diagram((10, 0, 0), (10, 20e3, 300)).shear(Stations(x, past)) == approx([90e3, 88e3, 87e3, 67e3, 65e3])


def test_two_positions_are_joined_by_a_line():
    x, moments = np.array([0.0, 1000]), np.array([0.0, 10])
    assert (spread_load(x, moments), moments_between(np.array([400.0]), x, moments)) == (approx([0]), approx([4]))
