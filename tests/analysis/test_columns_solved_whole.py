"""Slender columns whose axes cannot be taken apart: when the general method takes over, and how they creep."""

from math import exp, sqrt

import numpy as np
import pytest
from pytest import approx

from checker.working import given
from tests.analysis.columns import (
    CREEP,
    DIAGRAM,
    ECI,
    EVEN,
    GENERAL,
    SHORT_ABOUT_Y,
    UNEVEN_BARS,
    about_x,
    at_slenderness,
    service,
)
from tests.builders import analysed, bars, combination, find, in_service, run


def ell(length, **changes):
    outline = [[0, 0], [500, 0], [500, 200], [200, 200], [200, 500], [0, 500]]
    cage = [bars(3, 20, y, x_mm=[50, 150, 450]) for y in (50, 150)] + [bars(2, 16, 450, x_mm=[50, 150])]
    forces = combination(2300, (90, 90), (90, 90))
    return in_service(forces, length=length, section={"shape": "polygon", "outline_mm": outline}, bars=cage, **changes)


def test_an_l_buckles_about_its_weak_diagonal():
    """A separate fibre model loses equilibrium between 2047 and 2070 kN. Each axis alone would stand."""
    check = find(run(ell(9.2)), "axial_bending")
    assert (check.status, check.value, check.limit) == ("fail", 2300, approx(2058, rel=0.01))


@pytest.mark.parametrize(("length", "method"), [(3.62, "diagram"), (3.64, "general")])
def test_a_section_with_no_axis_of_symmetry_is_solved_whole_once_it_is_slender(length, method):
    """Its least radius of gyration is 103.7 mm."""
    assert [axis.method for axis in analysed(ell(length)).service.axes] == [method] * 2


TEE = {
    "section": {"shape": "t", "width_mm": 500, "height_mm": 450, "web_mm": 200, "flange_mm": 150},
    "bars": [bars(2, 20, 50), bars(4, 16, 400)],
}
EYE = {
    "section": {"shape": "i", "width_mm": 400, "height_mm": 400, "web_mm": 200},
    "section__top_flange_mm": 120,
    "section__bottom_flange_mm": 120,
}


@pytest.mark.parametrize(
    ("section", "moments", "method"),
    [
        ({}, [(30, 10)], "curvature"),
        (EYE, [(30, 0), (0, 10)], "curvature"),
        (EYE, [(30, 0), (30, 10)], "general"),
        (TEE, [(30, 0)], "general"),
        (TEE | DIAGRAM, [(30, 0)], "diagram"),
        (TEE | DIAGRAM, [(0, 10)], "general"),
        (TEE | DIAGRAM, [(30, 10)], "general"),
        ({"bars": UNEVEN_BARS} | DIAGRAM, [(30, 10)], "general"),
    ],
)
def test_only_an_even_rectangle_is_taken_axis_by_axis_out_of_a_plane_of_symmetry(section, moments, method):
    forces = [combination(500, (mx, mx), (my, my), name=f"{mx} {my}") for mx, my in moments]
    assert [axis.method for axis in service(*forces, length=6, **section).axes] == [method] * 2


@pytest.mark.parametrize(("sideways", "method"), [(90, "diagram"), (90.1, "general")])
def test_a_t_bent_in_its_plane_is_solved_whole_if_it_is_very_slender_across_it(sideways, method):
    assert at_slenderness(sideways, combination(500, (30, 30)), **TEE, **DIAGRAM).axes[0].method == method


def test_only_the_slenderness_across_that_plane_counts():
    short_across = service(combination(500, (30, 30)), length=14, **TEE, **SHORT_ABOUT_Y, **DIAGRAM).axes[0]
    assert (short_across.slenderness.value > 90, short_across.method) == (True, "diagram")


@pytest.mark.parametrize(
    ("slenderness", "my", "changes", "confirmed"),
    [
        (90, 10, {}, False),
        (90.1, 10, {}, True),
        (90.1, 10, GENERAL, False),
        (35, 0, TEE | DIAGRAM, False),
        (35.1, 0, TEE | DIAGRAM, True),
    ],
)
def test_the_diagram_is_confirmed_on_an_uneven_section_or_biaxial_past_90(slenderness, my, changes, confirmed):
    forces = combination(500, (130, 130), (my, my))
    whole = at_slenderness(slenderness, forces, service__quasi_permanent=CREEP, **changes).solved_whole
    assert (whole and [axis.method for axis in whole.axes]) == (["general"] * 2 if confirmed else None)


def test_an_even_column_bent_in_its_slender_plane_keeps_the_diagram_alone():
    assert service(combination(500, (130, 130)), length=12, **SHORT_ABOUT_Y).solved_whole is None


@pytest.mark.parametrize(("share", "near"), [(0.58, None), (0.62, ["heavy"])])
def test_only_a_combination_over_60_percent_of_its_resistance_is_confirmed(share, near):
    """Next to no axial force, so next to no second order."""
    moment = share * EVEN.failure(1000)[0] / 1e6
    forces = combination(1, (10, 10), (0.01, 0.01), name="light"), combination(1, (moment, moment), name="heavy")
    whole = service(*forces, length=11, service__quasi_permanent=CREEP).solved_whole
    assert (whole and [case.en for case in whole.cases]) == near


@pytest.mark.parametrize(("share", "confirmed"), [(0.58, False), (0.62, True)])
def test_so_is_one_over_60_percent_of_a_critical_force(share, confirmed):
    length = sqrt(10 * EVEN.secant(400e3) * share / 400e3) / 1000
    frame = {"service__quasi_permanent": CREEP | {"n_kn": 1, "mx_knm": 0}} | SHORT_ABOUT_Y
    found = service(combination(400, (1, 1), (1, 1)), length=length, **frame)
    assert (found.demands.use.item() < 0.5, found.solved_whole is not None) == (True, confirmed)


def deep_and_bent_sideways(scale, **changes):
    """200 × 600 mm, with λ of 112 about x and 35 about y."""
    cage = {"section__width_mm": 200, "section__height_mm": 600, "bars": [bars(2, 12.5, 50), bars(2, 12.5, 550)]}
    sustained = {"n_kn": 145.6, "mx_knm": 2.6, "my_knm": 20.4, "creep_coefficient": 2}
    frame = {"service__effective_length_m__about_y": 2.01, "service__quasi_permanent": sustained}
    forces = combination(265 * scale, (4.8 * scale,) * 2, (37 * scale,) * 2)
    return run(in_service(forces, length=19.43, concrete__fck_mpa=35, **cage, **frame, **changes))


def test_a_moment_about_one_axis_softens_a_slender_column_about_the_other():
    result = deep_and_bent_sideways(1)
    check = find(result, "axial_bending")
    assert (check.status, result.analysis.second_order.about_x.method) == ("fail", "diagram")
    assert check.requirement.en.startswith("By the general method, though the diagram passes it. The column buckles")


@pytest.mark.parametrize(("scale", "status"), [(0.7, "pass"), (1.2, "fail")])
def test_otherwise_the_figures_are_those_of_the_diagram(scale, status):
    check = find(deep_and_bent_sideways(scale), "axial_bending")
    assert (check.status, check.requirement.en) == (status, "In the span")


def test_the_heaviest_combination_that_is_carried_is_solved_all_round_the_minimum_moments():
    forces = [combination(force, name=str(force)) for force in (900, 1500, 90_000, -100)]
    place = analysed(ell(6, service__combinations=forces)).service.demands.solved_envelope
    assert place.valid.ravel().tolist() == [False, True, False, False]
    # The weak diagonal of this L runs where the two moments have one sign.
    sizes = np.hypot(place.about_x.value, place.about_y.value)[:, 1, 0]
    assert (len(sizes), sizes.argmax() % 8, sizes.argmin() % 8, sizes.min() > 1500e3 * 30) == (16, 2, 6, True)


def test_about_an_axis_that_solve_is_the_one_of_the_minimum_moment_with_its_creep():
    demands = service(combination(800), length=12, service__quasi_permanent=CREEP, **GENERAL).demands
    solved, ellipse = demands.solved_envelope, demands.envelope
    assert solved.about_x.value[0] == approx(ellipse.about_x.value[0])
    assert solved.about_y.value[-1] == approx(ellipse.about_y.value[-1])


@pytest.mark.parametrize(("section", "about_x"), [({}, 100), (ell(3), 90)], ids=["symmetric", "skew"])
def test_a_slenderness_of_exactly_90_brings_no_creep(section, about_x):
    found = service(combination(500), **{key: section[key] for key in section.keys() & {"section", "bars"}})
    for axis, slenderness in zip(found.axes, (about_x, 90), strict=True):
        axis.slenderness = given("λ", slenderness)
    assert found.axes[1].creep_eccentricity is None


def test_a_column_in_tension_has_no_minimum_moments_to_solve():
    assert analysed(ell(6, service__combinations=[combination(-100)])).service.demands.solved_envelope is None


def test_an_l_creeps_about_both_axes_and_either_way():
    """Its least radius of gyration is 103.7 mm, so λ is 96 about x and 48 about y."""
    sustained = {"service__quasi_permanent": CREEP | {"my_knm": 30}, "service__effective_length_m__about_y": 5}
    forces = [combination(500, (10, 10), (60, 60))]
    x, y = analysed(ell(10, service__combinations=forces, **sustained)).service.axes
    critical = 10 * ECI * 160e3 * 103.7**2 / 5000**2 / 1000
    expected = (100 + 5000 / 2 / (100 * sqrt(5))) * (exp(2 * 300 / (critical - 300)) - 1)
    assert y.creep_eccentricity.value == approx(expected, rel=2e-3)
    assert [np.ravel(axis.creep_senses).tolist() for axis in (x, y)] == [[1, -1]] * 2


@pytest.mark.parametrize(
    ("moments", "sustained", "senses"),
    [
        ((30, 0), 6, [1]),
        ((-30, -10), 0, [-1]),
        ((-30, -10), 0.5, [-1, 1]),
        ((30, -0.0001), 6, [1, -1]),
        ((0, 0), 6, [1, -1]),
    ],
)
def test_creep_goes_each_way_unless_everything_bends_the_column_one_way(moments, sustained, senses):
    frame = {"service__quasi_permanent": CREEP | {"mx_knm": sustained}} | SHORT_ABOUT_Y
    x, y = service(combination(500, moments), length=12, **frame).axes
    assert (np.ravel(x.creep_senses).tolist(), len(y.creep_senses)) == (senses, 1)


def test_a_combination_that_bends_one_way_keeps_its_creep_beside_one_that_does_not():
    forces = combination(500, (30, 30), name="single"), combination(500, (30, -10), name="double")
    axis = about_x(*forces, length=12, service__quasi_permanent=CREEP)
    assert np.array(axis.creep_senses)[..., 0].tolist() == [[1, 1], [1, -1]]


def test_creep_does_not_straighten_a_cantilever_whose_top_moment_opposes_that_of_its_base():
    def at_the_base(sign):
        sustained = CREEP | {"mx_knm": -60 * sign}
        frame = {"service__effective_length_m__about_x": 14, "service__quasi_permanent": sustained}
        element = in_service(combination(400, (-90 * sign, 90 * sign)), length=7, **frame, **GENERAL)
        return analysed(element).service.demands.general.moments(0).reshape(-1, 21)[:, 0] * sign / 1e6

    # At the base: the frame's 90 kN·m, more than 20 from creep, and the second order.
    assert at_the_base(1).min() == approx(at_the_base(-1).min())
    assert at_the_base(1).min() < -110


def test_an_unequal_l_creeps_with_its_least_principal_inertia():
    outline = [[0, 0], [600, 0], [600, 200], [200, 200], [200, 400], [0, 400]]
    section = {"section": {"shape": "polygon", "outline_mm": outline}, "bars": [bars(3, 16, 46), bars(2, 16, 354)]}
    axis = service(combination(500), length=11, service__quasi_permanent=CREEP, **section).axes[1]
    # Four squares of 200, whose centres lie so from the centroid.
    arms = np.array([[-150, -50], [50, -50], [250, -50], [-150, 150]])
    least = np.linalg.eigvalsh(4 * 200**4 / 12 * np.eye(2) + 200**2 * arms.T @ arms)[0]
    critical = 10 * ECI * least / 11_000**2 / 1000
    assert axis.creep_eccentricity.value == approx(11_000 / 600 * (exp(2 * 300 / (critical - 300)) - 1))


def test_a_t_creeps_only_about_an_axis_past_90():
    x, y = service(combination(500), length=14, service__quasi_permanent=CREEP, **TEE, **SHORT_ABOUT_Y).axes
    assert (x.creep_eccentricity.value > 0, y.creep_eccentricity) == (True, None)


def test_the_general_method_reports_the_section_that_bends_most():
    """Second order moves the peak from the end with the greater moment toward the middle, which it never reaches."""
    ways = [in_service(combination(1200, ends, (0, 0)), length=9, **GENERAL) for ends in ((110, 70), (70, 110))]
    low, high = (find(run(element), "axial_bending") for element in ways)
    assert (low.requirement.en, low.value > 110) == ("In the span", True)
    assert 0 < low.at_m < 4.5
    assert high.at_m == approx(9 - low.at_m)
    raised = ways[0] | {"length_m": 11, "service": ways[0]["service"] | {"from_m": 1, "to_m": 10}}
    assert find(run(raised), "axial_bending").at_m == approx(1 + low.at_m)
