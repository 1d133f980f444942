"""Friction, elastic shortening and the gain at failure of post-tensioned tendons (NBR 6118 9.6.3.3 and 17.2.2)."""

from dataclasses import replace
from math import atan2, exp, radians, sin

import numpy as np
import pytest
from pytest import approx

from checker.analysis.gaps import MissingData
from checker.analysis.stations import SENSE, Stations
from checker.model.beam import ProfilePoint
from tests.analysis.spans import AREA, FPYD, INERTIA, OWN, TOPPING, shape, smooth_tendon, station, stressed_beam
from tests.builders import analysed, bars, lift, post_tensioned_beam, stirrups, tendon

MIDDLE = np.array([3150.0])
WIRE = {"kind": "indented_wire", "diameter_mm": 7, "grade": "CP-170 RB", "jacking_stress_mpa": 1200}
GREASED = {"duct": "greased_plastic", "bonded": False}


def with_tendon(edition="2026", **changes):
    return analysed(post_tensioned_beam(tendons=[tendon(**changes)]), edition)


@pytest.mark.parametrize(
    ("changes", "edition", "friction", "wobble"),
    [
        ({"duct": "none"}, "2026", 0.5, 0.005),
        ({"duct": "metal"}, "2026", 0.2, 0.002),
        ({"duct": "lubricated_metal"}, "2026", 0.1, 0.001),
        (WIRE, "2026", 0.3, 0.003),
        (GREASED, "2023", 0.05, 0.0005),
        (GREASED, "2026", 0.07, 0.065 * 0.07),
        ({"friction": 0.25}, "2026", 0.25, 0.0025),
        ({"wobble_per_m": 0.004}, "2026", 0.2, 0.004),
    ],
)
def test_friction_and_wobble_by_duct(changes, edition, friction, wobble):
    (group,) = with_tendon(edition, **changes).tendons
    assert (group.friction, group.wobble) == approx((friction, wobble))


def test_declared_angles_override_the_geometry_and_are_mirrored():
    points = [
        {"at_m": 0, "y_mm": 300, "angle_deg": 2},
        {"at_m": 1, "angle_deg": 5},
        {"at_m": 3.15, "y_mm": 100, "angle_deg": 12},
    ]
    tendons = with_tendon(profile=points).prestressing
    lost = [1400 * (1 - exp(-0.2 * radians(angle) - 0.002 * at)) for at, angle in ((1, 3), (5.3, 17), (6.3, 20))]
    assert tendons.friction_loss(np.array([1000.0, 5300, 6300])).value[0] == approx(lost)


def with_a_gap():
    points = [(0, 300), (2.2, 150), (3, None), (3.9, 200), (6.3, 310)]
    given = [{"at_m": at, "angle_deg": 2 * at} | ({"y_mm": y} if y else {}) for at, y in points]
    return with_tendon(symmetric=False, profile=given)


def test_a_tendon_with_no_height_at_mid_length_is_placed_at_the_nearest_known_one():
    piece = with_a_gap()
    assert piece.tendons[0].usual_level == 200
    with pytest.raises(MissingData, match="tendons/0/profile") as raised:
        piece.prestressing.levels(np.array([1000.0, 2500]))
    assert "no height at 2.5 m" in raised.value.reason.en


@pytest.mark.parametrize(("at", "lacking"), [(2200, "2.201"), (3900, "3.899")])
def test_a_slope_needs_the_heights_on_both_sides(at, lacking):
    with pytest.raises(MissingData) as raised:
        with_a_gap().prestressing.sines(Stations.only([at], (0, 6300), [at]))
    assert f"no height at {lacking} m" in raised.value.reason.en


@pytest.mark.parametrize(("level", "cover"), [(70, 45), (200, 100), (540, 35)])
def test_the_cover_of_a_duct_is_its_least_along_the_beam(level, cover):
    piece = analysed(stressed_beam(smooth_tendon((0, 300), (3.15, level)), bars=None))
    assert piece.prestressing.covers == approx([cover])


def test_a_tendon_is_checked_just_inside_the_ends_at_its_kinks_and_on_both_sides_of_the_centroid():
    marks = analysed(stressed_beam(smooth_tendon((0, 430), (2.1, 130), (3.15, 130)))).prestressing.marks()
    crossings = [at for at in marks if abs(at - 910) < 5]
    assert {1, 6299, 2100, 4200} <= set(marks)
    assert sorted(at > 910 for at in crossings) == [False, True]
    assert len(marks) == 2 + 5 + 4


def test_a_tendon_along_the_centroid_never_crosses_it():
    marks = analysed(stressed_beam(smooth_tendon((0, 300), (3.15, 300)))).prestressing.marks()
    assert sorted(marks) == [0, 1, 3150, 6299, 6300]


@pytest.mark.parametrize(("count", "per_pull", "pulls"), [(1, 1, 1), (3, 1, 3), (3, 2, 2), (4, 2, 2)])
def test_each_pull_shortens_those_before_it(count, per_pull, pulls):
    group = smooth_tendon((0, 200), (3.15, 200), count=count, strands=2, duct_diameter_mm=30)
    tendons = analysed(stressed_beam(group, post_tensioning__tendons_per_pull=per_pull)).prestressing
    force = count * 202 * 1400 * exp(-0.0003 * 3.15)
    moment = OWN * (3150 * 3000 - 3150**2 / 2)
    at_tendons = force / AREA + (force * 100 - moment) * 100 / INERTIA
    expected = 200e3 / (5600 * 40**0.5) * at_tendons * (pulls - 1) / (2 * pulls)
    assert tendons.elastic_loss(MIDDLE).value.item() == approx(expected)


@pytest.mark.parametrize(
    ("span", "strands", "gain"),
    [
        (6, 4, 70 + 40 * 250 * 400 / (100 * 404)),
        (6, 1, 420),
        (14, 4, 70 + 40 * 250 * 400 / (100 * 404)),
        (14.1, 4, 70 + 40 * 250 * 400 / (300 * 404)),
        (14.1, 1, 70 + 40 * 250 * 400 / (300 * 101)),
    ],
)
def test_an_unbonded_tendon_gains_less_in_a_span_over_35_depths(span, strands, gain):
    group = smooth_tendon((0, 200), (round((span + 0.3) / 2, 3), 200), strands=strands, bonded=False)
    piece = analysed(stressed_beam(group, length_m=span + 0.3))
    assert piece.prestressing.unbonded_gain(MIDDLE, piece.region, 40, SENSE)[0, 0, 0] == approx(gain / 1.15)


def test_the_gain_counts_the_unbonded_tendons_alone_against_the_face_that_is_compressed():
    """In sagging the wide flange takes it to its cap. In hogging the web is compressed, 150 mm below the tendon."""
    groups = smooth_tendon((0, 150), (8, 150), bonded=False), smooth_tendon((0, 300), (8, 300))
    piece = analysed(stressed_beam(*groups, length_m=16, bearing=None, section=shape("t", 1200, web=250, flange=100)))
    gains = piece.prestressing.unbonded_gain(MIDDLE, piece.region, 40, SENSE)[..., 0] * 1.15
    assert gains == approx(np.array([[210, 70 + 40 * 250 * 150 / (300 * 404)], [0, 0]]))


@pytest.mark.parametrize(("level", "share"), [(295, (305 - 48) / 432), (200, (400 - 48) / 432), (50, 1), (305, 0)])
def test_at_a_support_a_tendon_holds_the_chord_by_its_lever(level, share):
    """The bars are light, so d is the 0.8 h that they allow, or the depth of a lower tendon."""
    piece = analysed(stressed_beam(smooth_tendon((0, level), (3.15, level)), bars=[bars(2, 6.3, 50)]))
    assert piece.chords(piece.service).held_at_support(0, station(piece, 150)) == approx(share * 404 * FPYD, rel=1e-3)


def test_over_a_support_that_hogs_the_lever_is_from_the_soffit():
    steel = [bars(2, 6.3, 50), bars(2, 6.3, 550)]
    piece = analysed(stressed_beam(smooth_tendon((0, 400), (3.15, 400)), bars=steel, supports_m=[0.15, 4.15]))
    held = piece.chords(piece.service).held_at_support(1, station(piece, 4150))
    assert held == approx((400 - 48) / 432 * 404 * FPYD, rel=1e-3)


@pytest.mark.parametrize(
    ("points", "turn", "end"),
    [
        ([(0, 300, 1), (3.15, 100, 4)], 2 * atan2(190, 3150) - radians(6), 1),
        ([(0, 100, 0), (3.15, 300, 3)], 2 * atan2(190, 3150) - radians(6), 1),
        ([(0, 300, 0), (1, 100, 0), (2, 100, 2), (3.15, 100, 30)], atan2(190, 1000) - atan2(10, 1000) - radians(2), 2),
        (
            [(0, 300, 0), (1, 100, 0), (2, 300, 20), (3.15, 100, 21)],
            6 * atan2(190, 1000) + 4 * atan2(190, 1150) - radians(42),
            3,
        ),
        ([(0, 300, 0), (3.15, 100, 4)], 0, 0),
    ],
)
def test_the_turn_that_the_heights_need_beyond_the_angles_and_where_it_ends(points, turn, end):
    """Each height may be 5 mm off, and the profile is mirrored."""
    given = tuple(ProfilePoint(at_m=at, y_mm=y, angle_deg=angle) for at, y, angle in points)
    (group,) = with_tendon().tendons
    group = replace(group, declared=group.declared.model_copy(update={"profile": given}))
    assert group.unexplained_turn == (approx(turn), end)


def test_a_tendon_below_the_chord_counts_whole_and_a_tied_topping_lengthens_the_lever():
    low = stressed_beam(smooth_tendon((0, 70), (3.15, 70)), bars=[bars(4, 25, 200, x_mm=[45, 80, 170, 205])])
    topping = TOPPING | {"ties": [stirrups()]}
    topped = stressed_beam(smooth_tendon((0, 280), (3.15, 280)), bars=[bars(2, 6.3, 50)], topping=topping)
    held = [
        piece.chords(piece.service).held_at_support(0, station(piece, 150)) for piece in map(analysed, (low, topped))
    ]
    assert held == approx([404 * FPYD, (420 - 56) / 504 * 404 * FPYD], rel=1e-3)


def test_in_a_lift_the_slope_of_a_tendon_counts_out_to_the_ends():
    piece = analysed(stressed_beam(smooth_tendon((0, 300), (3.15, 100)), stages=[lift(1, 5.3, age_days=29)]))
    (stage,) = piece.handling
    upward = 404 * stage.strand_stress[0, 0, 0, 0, 0] * sin(atan2(200, 3150))
    assert stage.shear.greatest[0, 0] == approx(1.2 * upward)


def test_a_height_that_is_lacking_is_asked_for_within_the_beam():
    given = [{"at_m": 0, "y_mm": 300, "angle_deg": 0}, {"at_m": 3.15, "angle_deg": 7}]
    with pytest.raises(MissingData) as raised:
        with_tendon(profile=given).prestressing.sines(Stations.only([0], (0, 6300), []))
    assert "no height at 0.001 m" in raised.value.reason.en
