"""A handling stage: its factors, its positions, the stiffness that it leaves, and what the result says of it."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.analysis.columns import INERTIA, UNEVEN_BARS
from tests.analysis.strips import root
from tests.builders import (
    analysed,
    bars,
    column,
    lift,
    post_tensioned_beam,
    pretensioned,
    pretensioned_beam,
    strands,
    tilt,
)

ECS = (0.8 + 0.2 * 25 / 80) * 5600 * sqrt(25)
CRACKING = 1.5 * 0.7 * 0.3 * 25 ** (2 / 3) * 400**3 / 6


def stage(element):
    return analysed(element).handling[0]


def notes(element, edition="2026"):
    return [note.en for note in analysed(element, edition).notes()]


def area(count, diameter):
    return count * pi * diameter**2 / 4


def cracked_inertia(width, *steel):
    """Of a rectangle with fcj = 25 MPa. Each layer is its area, its depth from the compressed face, and its modulus."""

    def moment(x, power):
        layers = sum(each * (modulus / ECS - (depth < x)) * (x - depth) ** power for each, depth, modulus in steel)
        return width * x ** (power + 1) / (power + 1) + layers

    return moment(root(lambda x: moment(x, 1), 0.0, 600.0), 2)


def branson(cracking, acting, cracked):
    return cracked + (INERTIA - cracked) * min(cracking / acting, 1) ** 3


# Factors and positions


@pytest.mark.parametrize(
    ("length", "more", "factor"),
    [(25, {}, 1.3), (25.5, {}, 1.4), (25.5, {"kind": "lifting"}, 1.3), (10, {"adverse": True}, 1.4)],
)
def test_the_dynamic_factor_rises_if_adverse_or_if_more_than_50_m2_leaves_the_form(length, more, factor):
    wide = column(length_m=length, section__width_mm=2000, stages=[lift(2, length - 2, **more)])
    assert stage(wide).dynamic_factor == factor


@pytest.mark.parametrize(("kind", "light"), [("demoulding", 1.0), ("transport", 0.8)])
def test_a_prestressed_piece_also_runs_light_and_with_no_load_factor(kind, light):
    dynamic, load = stage(pretensioned(stages__0__kind=kind)).factors
    assert (dynamic.value.ravel().tolist(), load.value.ravel().tolist()) == ([1.3, light], [1.3, 1.0])


def test_both_sides_of_a_reversal_of_the_moment_are_checked():
    # On supports at 2 and 8 m, 20·(x − 2) = 2·x² at x = 5 − √5.
    offsets = stage(column()).stations.x - 1000 * (5 - sqrt(5))
    assert [offset > 0 for offset in offsets if abs(offset) < 1] == [False, True]


def test_the_truss_stays_within_the_piece():
    assert stage(column()).shear.truss.depth.value == approx(354)


# Stiffness


@pytest.mark.parametrize(("length", "overhang", "at"), [(20, 3.58, 10), (20, 3.7, 3.7), (20, 4, 4), (17, 3.415, 8.5)])
def test_the_section_that_loses_most_stiffness_need_not_be_the_one_most_past_cracking(length, overhang, at):
    sagging, hogging = 5.2e6 * length * (length / 8 - overhang / 2), 5.2e6 * overhang**2 / 2
    below = cracked_inertia(400, (area(5, 25), 348, 210e3), (area(2, 10), 45, 210e3))
    above = cracked_inertia(400, (area(5, 25), 52, 210e3), (area(2, 10), 355, 210e3))
    element = column(length_m=length, bars=UNEVEN_BARS, stages=[lift(overhang, length - overhang)])
    found = stage(element).cracking.stiffness
    assert sagging > hogging > CRACKING
    assert min(found.at / 1000, length - found.at / 1000) == approx(at)
    assert found.inertia.value == approx(min(branson(CRACKING, sagging, below), branson(CRACKING, hogging, above)))


def test_plain_bars_halve_the_cracking_moment_in_bransons_inertia():
    plain = [bars(3, 16, y, grade="CA-25") for y in (46, 354)]
    cracked = cracked_inertia(400, (area(3, 16), 46, 210e3), (area(3, 16), 354, 210e3))
    found = stage(column(bars=plain, stages=[lift(1.5, 8.5)])).cracking.stiffness
    assert found.inertia.value == approx(branson(CRACKING / 2, 5.2e6 * (12.5 - 5 * 1.5), cracked))


BEAM_BARS = (area(2, 16), 46, 210e3), (area(2, 16), 554, 210e3)


def test_a_face_that_the_tendons_alone_crack_is_left_with_the_bars_alone():
    element = post_tensioned_beam(tendons__0__strands=7, stages=[lift(0.2, 6.1, age_days=7)])
    found = stage(element).cracking.stiffness
    assert found.cracking_moment < 0
    assert found.inertia.value == approx(cracked_inertia(250, *BEAM_BARS), rel=1e-4)


def test_a_face_that_the_weight_keeps_closed_against_the_tendons_loses_nothing():
    cracking = stage(post_tensioned_beam(stages=[lift(0.2, 6.1, age_days=7)])).cracking
    assert cracking.cracking_moment.value.min() < 0
    assert cracking.stiffness.ratio == 1


def test_past_their_sleeves_debonded_strands_count_in_the_cracked_inertia():
    layers = [strands(2, 60), strands(4, 150, debonded_m=0.5)]
    found = stage(pretensioned_beam(strands=layers, stages=[lift(0.2, 6.1, age_days=1)])).cracking.stiffness
    assert 500 < found.at < 5800
    assert found.inertia.value == approx(cracked_inertia(250, *BEAM_BARS, (202, 60, 200e3), (404, 150, 200e3)))


def test_a_piece_has_cracked_from_the_first_stage_that_cracks_it():
    stages = [lift(2, 8, name="before"), lift(0, 10, name="rough"), lift(2, 8, name="after")]
    assert [each.cracking.has_cracked for each in analysed(column(stages=stages)).handling] == [False, True, True]


# What the result says


@pytest.mark.parametrize(("picks", "sling"), [((5, 8.5), 7), ((7,), None)])
def test_the_sling_assumed_is_twice_the_distance_between_two_picks(picks, sling):
    assert dict(analysed(column(stages=[tilt(*picks)])).assumed()).get("stages/0/tilt_up/sling_length_m") == sling


def test_the_strands_area_and_the_exposed_perimeter_that_were_assumed_are_reported():
    assumed = dict(analysed(pretensioned()).assumed())
    assert (assumed["strands/0/area_mm2"], assumed["environment/exposed_perimeter_m"]) == (101, 1.6)


@pytest.mark.parametrize(
    ("production", "kind", "left"),
    [
        ("factory", "lifting", ["storage", "transport", "erection"]),
        ("factory", "storage", ["demoulding", "transport", "erection"]),
        ("site", "erection", ["demoulding", "storage"]),
    ],
)
def test_the_usual_stages_that_were_not_declared(production, kind, left):
    piece = analysed(column(production=production, stages__0__kind=kind))
    assert [name.en for name in piece.undeclared_stages] == left


@pytest.mark.parametrize(("strength", "noted"), [(39, False), (40, False), (41, True)])
def test_a_strength_above_fck_is_noted(strength, noted):
    assert any("above fck" in note for note in notes(column(stages__0__fcj_mpa=strength))) == noted


@pytest.mark.parametrize(("distance", "noted"), [(15.5, True), (16.5, False)])
def test_bars_that_overlap_are_noted_where_detailing_is_not_checked(distance, noted):
    element = column(scope=["handling"], bars=[bars(3, 16, y) for y in (46, 46 + distance, 354)])
    assert any("overlap" in note for note in notes(element)) == noted


@pytest.mark.parametrize(("edition", "noted"), [("2023", False), ("2026", True)])
def test_prestress_calls_for_a_design_review_from_2026(edition, noted):
    assert any("CC3" in note for note in notes(pretensioned(), edition)) == noted
