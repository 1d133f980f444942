"""A beam's webs, ledges and topping, and where its steel goes by default."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from tests.analysis.spans import ECS, PROPERTIES, TOPPING, circle, composite, mirrored, profile, shape
from tests.builders import analysed, bars, beam, post_tensioned_beam, pretensioned_beam, stirrups, tendon

TEE = shape("t", 800, web=250, flange=100)


def bare(section, **changes):
    return analysed(beam(section=section, bars=None, **changes))


@pytest.mark.parametrize(
    ("section", "width"),
    [
        (TEE, 250),
        (shape("double_t", 2000, web=120, flange=60, web_spacing=1000), 240),
        (shape("hollow_box", 500, wall=90), 180),
    ],
)
def test_the_width_of_the_webs(section, width):
    assert bare(section).web_width == approx(width)


def keeled(rise):
    return mirrored((0, 250), (rise, 250), (rise, 500), (200, 500), (200, 250), (600, 250))


def rebated(drop):
    flange = (400, 250), (400, 500), (600 - drop, 500), (600 - drop, 250)
    return mirrored((0, 500), (200, 500), (200, 250), *flange, (600, 250))


@pytest.mark.parametrize(
    ("section", "has_ledge"),
    [
        (TEE, False),
        (shape("inverted_t", 350, web=250, flange=200), False),
        (shape("inverted_t", 352, web=250, flange=200), True),
        (keeled(49.5), True),
        (keeled(50.5), False),
        (rebated(49.5), False),
        (rebated(50.5), True),
    ],
)
def test_a_ledge_is_over_100_mm_more_width_within_50_mm_of_the_soffit_than_of_the_top(section, has_ledge):
    assert bare(section).has_ledge == has_ledge


def test_the_weight_of_an_l_acts_beside_its_web():
    centroid = (250 * 600 * 125 + 150 * 200 * 325) / (250 * 600 + 150 * 200)
    assert bare(shape("l", 400, web=250, flange=200)).weight_eccentricity == approx(centroid - 125)


def test_a_section_by_properties_is_symmetrical_and_has_its_steel_on_the_axis():
    piece = analysed(post_tensioned_beam(section=PROPERTIES | {"height_mm": 600}))
    assert (piece.properties.cx, piece.properties.ixy, piece.weight_eccentricity, piece.soffit_width) == (0, 0, 0, 0)
    assert piece.gross.section.x.tolist() == [0] * 5
    assert piece.gross.section.is_balanced
    assert (piece.gross.farthest(1), piece.gross.farthest(-1), piece.flexural_factor("soffit")) == (300, 300, 1.2)


@pytest.mark.parametrize(("braced", "length"), [(None, 6000), (2, 2000), (9, 6000)])
def test_the_unbraced_length_is_at_most_the_span(braced, length):
    assert analysed(beam(braced_every_m=braced)).unbraced_length == length


@pytest.mark.parametrize(
    ("element", "depth"),
    [
        (beam(), 550),
        (beam(bars=[bars(2, 10, 555)]), 300),
        (pretensioned_beam(), 600 - (circle(16, 2) * 46 + 404 * 120) / (circle(16, 2) + 404)),
        (post_tensioned_beam(), 0.8 * 600),
        (post_tensioned_beam(bars__0__y_mm=170), 430),
        (post_tensioned_beam(bars=None), 300),
    ],
)
def test_the_least_effective_depth(element, depth):
    assert analysed(element).least_depth == approx(depth)


# Tendons

TAPERED = mirrored((0, 240), (600, 480))


@pytest.mark.parametrize(
    ("changes", "positions"),
    [
        ({}, (30 + 8 + 25, 250 - 63)),
        ({"cover_mm": None, "bars": None}, (63, 187)),
        ({"bars": [bars(2, 10, 200), bars(2, 25, 62)]}, (73, 177)),
        ({"bars": [bars(2, 10, 329), bars(2, 16, 334)]}, (73, 177)),
        ({"bars": [bars(2, 16, 68), bars(2, 10, 200)]}, (79, 171)),
        ({"cover_mm": 40, "bars": None, "tendons__0__duct_diameter_mm": None}, (48, 202)),
        ({"section": shape("inverted_t", 450, web=250, flange=200)}, (163, 287)),
        ({"section": shape("t", 800, web=120, flange=100), "bars": None}, (400, 400)),
    ],
)
def test_tendons_spread_across_the_narrowest_concrete_that_they_pass(changes, positions):
    (placed,) = analysed(post_tensioned_beam(tendons=[tendon(count=2)], **changes)).strands
    assert placed.x == approx(positions)


@pytest.mark.parametrize("lowest", [1.1, 2.3, 4])
def test_in_a_tapered_web_tendons_fit_where_they_are_lowest(lowest):
    harped = tendon(count=2, symmetric=False, profile=profile((0, 400), (lowest, 100), (6.3, 400)))
    (placed,) = analysed(post_tensioned_beam(section=TAPERED, bars=None, tendons=[harped])).strands
    half = 280 / 2 - 63 * sqrt(1 + 0.2**2)
    assert placed.x == approx((240 - half, 240 + half))


# The topping


def test_a_topping_is_centred_on_the_top_face_and_its_bars_are_even_across_it():
    piece = analysed(beam(section=TEE, topping=TOPPING | {"bars": [bars(4, 10, 660)]}))
    assert piece.topping_outline == ((-100, 600), (900, 600), (900, 700), (-100, 700))
    assert piece.topping_bars[0].x == (125, 375, 625, 875)
    assert (piece.topping_region.properties.area, piece.topping_region.properties.cy) == approx((1e5, 650), rel=1e-9)


def test_a_topping_on_an_inverted_t_is_centred_on_its_web():
    piece = analysed(beam(section=shape("inverted_t", 450, web=250, flange=200), topping=TOPPING))
    assert piece.topping_outline[:2] == ((-275, 600), (725, 600))


@pytest.mark.parametrize(("section", "width", "contact"), [(TEE, 1000, 800), (TEE, 500, 500), (TAPERED, 1000, 480)])
def test_the_contact_is_the_narrower_of_the_top_face_and_the_topping(section, width, contact):
    assert bare(section, topping=TOPPING | {"width_mm": width}).contact_width == approx(contact, rel=1e-5)


def test_a_topping_counts_by_its_secant_modulus():
    ratio = (0.8 + 0.2 * 25 / 80) * 5600 * 5 / ECS
    found = analysed(beam(topping=TOPPING | {"fck_mpa": 25})).composite_properties
    assert (found.area, found.cy, found.ixx) == approx((150e3 + ratio * 1e5, *composite(ratio)))


def test_a_topping_that_is_only_weight_adds_no_height():
    assert analysed(beam(topping=TOPPING | {"structural": False})).total_height == 600


@pytest.mark.parametrize(
    ("own", "topping", "scale"),
    [
        (40, 25, 40 / 25),
        (70, 40, 70 * (40 / 70) ** (1 / 3) / 40 * (1.4 + 23.4 * 0.2**4) / (2 + 0.085 * 20**0.53)),
        (40, 70, 40 / (70 * (40 / 70) ** (1 / 3))),
    ],
)
def test_at_failure_the_beam_is_scaled_to_the_topping_by_peak_stress_or_by_initial_slope(own, topping, scale):
    piece = analysed(beam(concrete__fck_mpa=own, topping=TOPPING | {"fck_mpa": topping}))
    assert piece.ultimate_region(piece.concrete, piece.topping_concrete).properties.area == approx(scale * 150e3 + 1e5)


@pytest.mark.parametrize(
    ("topping", "depth", "fck"),
    [
        ({"ties": []}, 550, 40),
        ({"width_mm": 249}, 550, 40),
        ({"width_mm": 250}, 650, 40),
        ({"thickness_mm": 199}, 749, 40),
        ({"thickness_mm": 200}, 750, 25),
        ({"thickness_mm": 200, "fck_mpa": 50}, 750, 40),
    ],
)
def test_the_truss_reaches_into_a_tied_topping_and_takes_the_weaker_concrete_from_a_quarter_of_the_depth(
    topping, depth, fck
):
    piece = analysed(beam(topping=TOPPING | {"fck_mpa": 25, "ties": [stirrups()]} | topping))
    assert np.unique(piece.service.shear.strut_resistance.value) == approx(
        0.27 * (1 - fck / 250) * fck / 1.4 * 250 * depth
    )
    assert np.unique(piece.wet_topping[0].shear.depth.value) == approx(550)
