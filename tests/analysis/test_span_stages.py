"""A beam in service: its level of prestress, its depths, and the stresses of a composite or a cracked section."""

from math import cos, sin

import numpy as np
import pytest
from pytest import approx

from checker.analysis.actions import Combination
from tests.analysis.spans import (
    ECS,
    FYD,
    OWN,
    TOPPING,
    circle,
    composite,
    cracked,
    forces,
    shape,
    smooth_tendon,
    station,
    stressed_beam,
)
from tests.builders import analysed, bars, beam, line, post_tensioned_beam, pretensioned_beam

BOTTOM, TOP = circle(20, 4), circle(10, 2)


@pytest.mark.parametrize(("exposure", "levels"), [("I", [1, 1]), ("II", [2, 1]), ("III", [3, 2]), ("IV", [3, 2])])
def test_the_least_level_of_prestress_of_table_13_4(exposure, levels):
    builds = pretensioned_beam, post_tensioned_beam
    assert [analysed(build(exposure_class=exposure)).service.level for build in builds] == levels


@pytest.mark.parametrize(
    ("element", "level"),
    [(beam(), 0), (pretensioned_beam(prestress_level=1), 2), (pretensioned_beam(prestress_level=3), 3)],
)
def test_a_declared_level_can_only_raise_it(element, level):
    assert analysed(element).service.level == level


def test_cases_are_named_only_where_several_loads_may_lead():
    loads = [line(5, "variable", name="A"), line(6, "variable", name="B")]
    alone, two = (analysed(beam(loads=loads[:count])).service for count in (1, 2))
    assert (alone.cases, [case.en for case in two.cases]) == ((None,), ["A leading", "B leading"])


# Depths


@pytest.mark.parametrize(
    ("changes", "depths"),
    [({}, [550, 555]), ({"topping": TOPPING}, [650, 555]), ({"bars": [bars(4, 20, 50)]}, [550, 50])],
)
def test_the_effective_depth_in_each_sense(changes, depths):
    assert analysed(beam(**changes)).service.depth.value[:, 0] == approx(depths)


def test_the_lever_arm_is_to_the_resultant_of_the_parabola_rectangle():
    axis = BOTTOM * FYD / (17 / 21 * 0.85 * 20 / 1.4 * 250)
    service = analysed(beam(bars=[bars(4, 20, 50)], concrete__fck_mpa=20)).service
    assert service.lever_arm[0] == approx(550 - 0.42 * axis)


def test_the_lever_arm_is_at_least_half_the_depth():
    """So much prestress leaves the whole section compressed at failure."""
    group = smooth_tendon((0, 290), (3.15, 290), strands=24, duct_diameter_mm=90)
    service = analysed(stressed_beam(group, bars=None, concrete__fck_mpa=30)).service
    assert service.lever_arm[0] == approx(310 / 2)


def test_where_the_loss_is_not_known_the_lever_arm_is_the_shorter_of_its_bounds():
    (wet,) = analysed(stressed_beam(smooth_tendon((0, 100), (3.15, 100)), bars=None, topping=TOPPING)).wet_topping
    with_no_loss, with_all = wet.bending.neutral_axis.value[:, 0]
    assert (with_no_loss > 1.1 * with_all).all()
    assert wet.lever_arm[0] == approx(500 - 0.42 * with_no_loss)


def test_the_depth_of_an_l_is_square_to_its_tilted_axis():
    cage = [bars(3, 20, 50, x_mm=[50, 200, 350]), bars(2, 16, 550, x_mm=[50, 200])]
    element = beam(section=shape("l", 400, web=250, flange=200), bars=cage, loads=[forces((2, 50), (4, -50))])
    service = analysed(element).service
    sagging, hogging = service.bending.tilt.ravel()
    corners = [(0, 0), (400, 0), (400, 200), (250, 600), (0, 600)]
    expected = [
        max((x - 200) * sin(sagging) + (y - 50) * cos(sagging) for x, y in corners),
        max((x - 125) * sin(hogging) + (550 - y) * cos(hogging) for x, y in corners),
    ]
    assert min(abs(sagging), abs(hogging)) > 0.01
    assert service.depth_across_axis.value.reshape(2, -1)[:, 0] == approx(expected)


# Composite stresses


def staged(late, early=30, **topping):
    """One section, with a moment that comes before the topping and one that comes after it."""
    loads = [forces((3, early)), forces((3, 0), kind="topping_weight"), forces((3, late), kind="permanent")]
    return analysed(beam(topping=TOPPING | topping, loads=loads)).service


def test_a_late_sagging_moment_is_on_the_composite_section():
    ratio = (0.8 + 0.2 * 25 / 80) * 5600 * 5 / ECS
    service, (centroid, inertia) = staged(50, fck_mpa=25), composite(ratio)
    faces = [2 + 50e6 * centroid / inertia, -2 - 50e6 * (600 - centroid) / inertia]
    assert service.tension.value[:, 0, 0, 0, 0] == approx(faces, rel=1e-9)
    assert service.topping_compression(Combination.RARE).value == approx(ratio * 50e6 * (700 - centroid) / inertia)


def test_a_late_hogging_moment_is_on_the_bare_beam():
    service = staged(-45)
    assert service.tension.value[:, 0, 0, 0, 0] == approx([-1, 1], rel=1e-9)
    assert not service.topping_compression(Combination.RARE).value.any()


@pytest.mark.parametrize(
    ("early", "late", "faces"), [(-30, 50, [True, False]), (-30, 20, [False, True]), (0, 0, [False, False])]
)
def test_the_face_that_the_loads_stretch_is_that_of_their_sum(early, late, faces):
    assert staged(late, early).loaded_faces(Combination.RARE)[:, 0, 0, 0, 0].tolist() == faces


def test_no_moment_stretches_neither_face():
    assert not analysed(beam(loads=[forces((3, 0))])).service.loaded_faces(Combination.RARE).any()


# Cracked stresses


def bar_stress(moment, width, depth, *others):
    """In the bottom bars, with αe = 15."""
    axis, inertia = cracked(width, 15, (BOTTOM, depth), *others)
    return 15 * moment * (depth - axis) / inertia


def test_the_stress_in_the_bars_of_a_cracked_beam():
    piece = analysed(beam())
    found = piece.service.crack_stress_in(slice(0, 1)).value[0, 0, 0, 0, station(piece, 3150)]
    assert found == approx(bar_stress((OWN + 20 + 0.4 * 10) * 4.5e6, 250, 550, (TOP, 45)))


def test_a_topping_cast_on_an_unloaded_beam_is_one_section_with_it():
    service = staged(100, early=0, thickness_mm=200)
    assert service.crack_stress_in(slice(0, 1)).value == approx(bar_stress(100e6, 1000, 750, (TOP, 245)))


def test_a_topping_and_its_bars_take_nothing_of_the_loads_that_came_before_them():
    """The solver deducts concrete for every compressed bar, even these, which overstates the stress a little."""
    stresses = staged(0, early=100, bars=[bars(4, 8, 650)]).crack_stress_in(slice(None)).value[:, 0, 0, 0, 0]
    assert stresses[0] == approx(bar_stress(100e6, 250, 550, (TOP, 45)), rel=0.003)
    assert stresses[-4:] == approx(np.zeros(4), abs=1e-3)


def test_a_sustained_load_relieves_the_concrete_at_the_tendons_on_the_section_of_its_age():
    piece = analysed(stressed_beam(smooth_tendon((0, 200), (3.15, 200)), topping=TOPPING))
    centroid, inertia = composite()
    late = (200 - centroid) / inertia * 4.5e6
    found = [(age, stress.item()) for age, stress in piece.sustained_at_middle]
    assert np.array(found) == approx(np.array([(30, -100 / 4.5e9 * 2.5 * 4.5e6), (37, 20 * late), (60, 3 * late)]))
