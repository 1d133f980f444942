"""Shear in a column in service: what acts, the web that resists, and what the axial force does to it."""

import pytest
from pytest import approx

from tests.analysis.columns import UNEVEN_BARS
from tests.builders import analysed, bars, combination, in_service, stirrups

FCTD = 0.7 * 0.3 * 40 ** (2 / 3) / 1.4
PLAIN = 0.6 * FCTD * 400 * 354


def shear(*combinations, **changes):
    return analysed(in_service(*combinations, **changes)).service.shear


@pytest.mark.parametrize(
    ("moments", "buckling_length", "cantilever", "force"),
    [
        ((0, 40, 0), 4, "no", 40),  # 20 kN/m over 4 m
        ((-30, 35, 20), 4, "no", 40 + 50 / 4),
        ((60, 0), 3, "no", 20),
        ((60, 0), 6, "no", 15),
        ((60, 0), 8, "about_x", 15),
        ((60, 0), 6, "about_x", 20),
    ],
)
def test_the_shear_is_the_steepest_slope_of_the_moments(moments, buckling_length, cantilever, force):
    frame = {"service__effective_length_m__about_x": buckling_length, "service__cantilever": cantilever}
    assert shear(combination(100, moments), length=4, **frame).acting.value.ravel() == approx([1000 * force, 0])


@pytest.mark.parametrize(("low", "high", "depth"), [(46, 320, 320), (90, 354, 310)])
def test_the_depth_is_that_of_the_weaker_face(low, high, depth):
    assert shear(combination(100), bars=[bars(3, 16, low), bars(3, 16, high)]).depth.value[0].item() == approx(depth)


@pytest.mark.parametrize(
    ("outline", "centroid"),
    [([(100, 0), (300, 0), (400, 600), (0, 600)], 1000 / 3), ([(0, 0), (400, 0), (300, 600), (100, 600)], 800 / 3)],
)
def test_a_tapered_section_takes_its_width_a_tenth_in_and_the_modulus_of_its_farther_face(outline, centroid):
    tapered = {"section": {"shape": "polygon", "outline_mm": outline}, "bars": [bars(2, 16, 50), bars(2, 16, 550)]}
    found = shear(combination(700, (150, 150)), **tapered)
    inertia = 600**3 * (200**2 + 4 * 200 * 400 + 400**2) / (36 * (200 + 400))
    decompression = 700e3 / 1.4 * inertia / 180e3 / max(centroid, 600 - centroid)
    assert found.concrete_share.value[0].item() == approx(0.6 * FCTD * 220 * 550 * (1 + decompression / 150e6))


@pytest.mark.parametrize(("declared", "taken"), [(10, 50), (-70, 70)])
def test_a_declared_shear_is_never_under_the_mean_slope_of_the_moments(declared, taken):
    assert shear(combination(500, (90, -60), vy_kn=declared)).acting.value[0].item() == approx(1000 * taken)


def test_the_gain_from_compression_is_over_the_greatest_moment_with_its_second_order():
    found = shear(combination(900, (80, 80)), length=8, bars=UNEVEN_BARS, options={"second_order_method": "diagram"})
    total = found.service.axes[0].dominant.total.value.item()
    assert total > 90e6
    assert found.concrete_share.value[0].item() == approx(0.6 * FCTD * 400 * 348 * (1 + 900e3 / 1.4 * 400 / 6 / total))


@pytest.mark.parametrize(
    ("moments", "share"),
    [((21, 50), 1), ((-50, -21), 1), ((19, 50), 0), ((-50, -19), 0), ((50, -50), 0), ((0, 0), 0)],
)
def test_under_tension_the_concrete_counts_only_if_the_force_is_outside_the_section_all_along(moments, share):
    found = shear(combination(-100, moments), combination(0, name="no force"))
    assert found.concrete_share.value[0].ravel() == approx([share * PLAIN, PLAIN])


def test_where_sets_of_stirrups_overlap_the_closer_gives_the_spacing():
    sets = [stirrups(spacing=200), stirrups(spacing=100, to_m=1)]
    assert shear(combination(100), stirrups=sets).spacing.value.tolist() == [100, 200]
