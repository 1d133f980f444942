"""Slenderness, local second order, and what the result says of them."""

from math import exp, hypot, sqrt

import pytest
from pytest import approx

from tests.builders import bars, changed, combination, find, in_service, lift, pretensioned, run, worked

CREEP = {"n_kn": 300, "mx_knm": 6, "my_knm": 0, "creep_coefficient": 2}
RADIUS = 400 / sqrt(12)


def figures(element, edition="2026"):
    return run(element, edition).analysis.second_order


def bending(element, edition="2026"):
    return find(run(element, edition), "axial_bending")


@pytest.mark.parametrize(("method", "total"), [("curvature", 53.19), ("stiffness", 44.61)])
def test_example_13_1_1_of_bastos_as_printed_in_the_tests_of_open6118(method, total):
    element = in_service(
        combination(1400),
        length=2.8,
        concrete__fck_mpa=30,
        section={"shape": "rectangle", "width_mm": 500, "height_mm": 200},
        bars=[bars(4, 16, 46), bars(4, 16, 154)],
        options={"second_order_method": method},
    )
    x = figures(element, "2014").about_x
    assert (x.slenderness, x.minimum_moment_knm, x.total_moment_knm) == approx((48.4, 29.40, total), rel=0.003)
    check = bending(element, "2014")
    assert (check.requirement.en, check.value) == ("Minimum-moment envelope", approx(total, rel=0.002))


@pytest.mark.parametrize(
    ("moments", "cantilever", "edition", "alpha"),
    [
        ((100, 50), "no", "2026", 0.8),
        ((-20, 100), "no", "2026", 0.52),
        ((100, -100), "no", "2026", 0.4),
        ((20, -20), "no", "2026", 1),
        ((100, 120, 50), "no", "2026", 1),
        ((100, 0), "both", "2014", 0.9),
        ((100, 20, 0), "both", "2014", 0.85),
        ((50, 100), "both", "2014", 1),
        ((100, 0), "both", "2023", 1),
    ],
)
def test_alpha_b_and_the_limit_of_slenderness(moments, cantilever, edition, alpha):
    x = figures(in_service(combination(1000, moments), service__cantilever=cantilever), edition).about_x
    limit = (25 + 12.5 * x.first_order_moment_knm / 1000 / 0.4) / alpha
    assert (x.alpha_b, x.limit_slenderness) == approx((alpha, max(limit, 35)))


def test_a_buckling_length_beyond_the_column_makes_it_a_cantilever():
    result = run(in_service(combination(500, (100, 0)), service__effective_length_m__about_x=6))
    assert result.analysis.second_order.about_x.alpha_b == 1
    assert {d.pointer: d.value for d in result.defaults}["/elements/0/service/cantilever"] == "about_x"


def test_a_thin_column_takes_gamma_n_on_every_force():
    thin = {"section__height_mm": 150, "bars": [bars(3, 10, 43), bars(3, 10, 107)]}
    result = run(in_service(combination(200, (0, 0), (30, -30)), length=1.5, **thin))
    found = result.analysis.second_order
    assert (found.gamma_n, found.axial_force_kn, found.about_y.first_order_moment_knm) == approx((1.2, 240, 36))
    assert find(result, "shear_tie").value == approx(48)


@pytest.mark.parametrize(
    ("length", "method", "factor"), [(10, "curvature", 1), (11, "diagram", 1), (18, "general", 18_000 / RADIUS / 140)]
)
def test_the_method_rises_with_the_slenderness_whatever_was_chosen(length, method, factor):
    result = run(in_service(combination(150), length=length, service__quasi_permanent=CREEP))
    found = result.analysis.second_order
    assert (found.about_x.method, found.gamma_n) == (method, approx(factor))
    assert any(f'"{method}" was used' in note.en for note in result.notes) == (method != "curvature")


@pytest.mark.parametrize(
    ("chosen", "used"), [("curvature", "general"), ("stiffness", "general"), ("diagram", "diagram")]
)
def test_uneven_steel_takes_the_diagram_only_if_it_is_asked_for(chosen, used):
    element = in_service(combination(900), length=6, bars__1__diameter_mm=10, options={"second_order_method": chosen})
    assert figures(element).about_x.method == used


def test_above_90_creep_is_needed_and_adds_its_eccentricity():
    element = in_service(combination(400, (60, 60)), length=12)
    assert bending(element).missing == ("/elements/0/service/quasi_permanent",)
    check = bending(changed(element, {"service__quasi_permanent": CREEP}))
    euler = 10 * 5600 * sqrt(40) * 400**4 / 12 / 12_000**2 / 1000
    creep = (20 + 12_000 / 300 / 2) * (exp(2 * 300 / (euler - 300)) - 1)
    critical = 10 * worked(check, "EI_sec,x") / 12**2
    assert worked(check, "e_cc,x") == approx(creep)
    assert worked(check, "M_d,tot,x") == approx((60 + 0.4 * creep) / (1 - 400 / critical))


@pytest.mark.parametrize("length", [14, 19])
def test_a_column_with_no_equilibrium_fails_for_that(length):
    result = run(in_service(combination(2500), length=length, service__quasi_permanent=CREEP))
    check, euler = find(result, "axial_bending"), 9.87 * 36e3 * 400**4 / 12 / (1000 * length) ** 2 / 1000
    assert (check.status, check.requirement.en) == ("fail", "The column buckles: it has no equilibrium")
    assert 0.1 * euler < check.limit < min(euler, check.value)
    assert result.analysis.second_order.about_x.total_moment_knm is None


@pytest.mark.parametrize("method", ["curvature", "stiffness", "diagram", "general"])
def test_more_load_never_lowers_the_utilization(method):
    def use(scale):
        forces = combination(900 * scale, (60 * scale, 20 * scale), (-30 * scale, 10 * scale))
        return bending(in_service(forces, length=8, options={"second_order_method": method}))

    checks = [use(scale) for scale in (1, 1.3, 1.6, 2, 3, 4)]
    assert [check.status for check in checks] == sorted((check.status for check in checks), reverse=True)
    assert (checks[0].status, checks[-1].status) == ("pass", "fail")


def test_two_moments_that_pass_alone_fail_together():
    statuses = [
        bending(in_service(combination(1200, mx, my))).status for mx, my in (((190, 0), (0, 0)), ((0, 0), (190, 0)))
    ]
    together = bending(in_service(combination(1200, (190, 0), (190, 0))))
    assert (statuses, together.status, together.value) == (["pass", "pass"], "fail", approx(hypot(190, 190)))


def test_a_pull_on_uneven_steel_fails_with_no_moment_and_passes_with_the_right_one():
    """Of 603 and 57 mm², 154 mm each side of the centroid. With no moment the thin bars limit the pull."""
    uneven = {"bars": [bars(3, 16, 46), bars(2, 6, 354)]}
    assert [bending(in_service(combination(-250, (m, m)), **uneven)).status for m in (0, 10, 35)] == [
        "fail",
        "fail",
        "pass",
    ]


def test_mirroring_an_unsymmetrical_column_with_its_moments_changes_nothing():
    def use(sign):
        layers = [bars(3, 20, 200 - sign * 152), bars(2, 10, 200 + sign * 152)]
        return bending(
            in_service(combination(900, (sign * 120, sign * 40), (30, -10)), length=7, bars=layers)
        ).utilization

    assert use(1) == approx(use(-1), rel=1e-3)


def test_strands_at_an_end_count_only_once_the_submission_says_that_they_are_anchored_there():
    service = in_service(combination(0, (130, 0)), length=3)["service"]
    element = pretensioned(scope=["service"], stages=None, service=service)
    places = [{}, {"service__from_m": 2.5}, {"service__from_m": 0}, {"service__combinations__0__mx_knm": [60, 0]}]
    assert [bending(changed(element, place)).status for place in places] == ["missing_data", "pass", "fail", "pass"]


def test_the_secant_stiffness_stands_beside_what_handling_left_and_what_the_frame_assumed():
    element = in_service(combination(800, (90, 40)), length=10, scope=["handling", "service"], stages=[lift(0, 10)])
    result = run(element)
    x, y = result.analysis.second_order.about_x, result.analysis.second_order.about_y
    assert x.handled_stiffness_ratio == approx(find(result, "residual_stiffness").value)
    assert (y.handled_stiffness_ratio, x.assumed_stiffness_ratio) == approx((0.9, 0.4))
    curvature, moment = x.moment_curvature[-1]
    assert x.secant_stiffness_ratio == approx(moment / curvature * 1e12 / (5600 * sqrt(40) * 400**4 / 12), rel=0.002)


def test_a_column_with_no_forces_is_incomplete_in_service():
    result = run(in_service(combination(1), service=None))
    assert (result.verdict, find(result, "axial_bending").missing) == ("incomplete", ("/elements/0/service",))
