"""The shifted force in a beam's tension chords, and what their steel develops (NBR 6118 9.4.2 and 17.4.2)."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from checker.analysis.chords import anchorage_length, hook_factor
from tests.analysis.spans import (
    FCTD,
    FPYD,
    FYD,
    PROPERTIES,
    TOPPING,
    circle,
    forces,
    smooth_tendon,
    station,
    stressed_beam,
)
from tests.builders import analysed, bars, beam, line, pretensioned_beam

CAGE = [bars(4, 20, 50), bars(4, 20, 550)]
VC0, STRUTS_AT_30 = 0.6 * FCTD * 250 * 550, 0.54 * 0.84 * 40 / 1.4 * 250 * 550 * 0.25 * sqrt(3)


def chords_of(element, edition="2026"):
    piece = analysed(element, edition)
    return piece.chords(piece.service)


def under(*sections, edition="2026", **changes):
    """That cage under the forces of its own weight, which takes a factor of 1.3."""
    return chords_of(beam(**{"bars": CAGE, "loads": [forces(*sections)]} | changes), edition)


def basic_length(diameter, bond=1.0):
    return diameter / 4 * FYD / (2.25 * bond * FCTD)


@pytest.mark.parametrize(
    ("diameter", "level", "fck", "length"),
    [
        (20, 60, 40, basic_length(20)),
        (20, 540, 40, basic_length(20, 0.7)),
        (32, 60, 40, basic_length(32)),
        (36, 60, 40, basic_length(36, 0.96)),
        (40, 60, 40, basic_length(40, 0.92)),
        (20, 60, 90, 25 * 20),
    ],
)
def test_the_basic_anchorage_length(diameter, level, fck, length):
    piece = analysed(beam(bars=[bars(2, diameter, level)], concrete__fck_mpa=fck))
    assert anchorage_length(piece, piece.bars[0]).value == approx(length)


def test_bars_in_a_topping_have_good_bond_in_its_own_concrete():
    piece = analysed(beam(topping=TOPPING | {"fck_mpa": 25, "bars": [bars(4, 16, 650)]}))
    found = anchorage_length(piece, piece.topping_bars[0], piece.topping_concrete)
    assert found.value == approx(basic_length(16, (25 / 40) ** (2 / 3)))


# The force


def in_model_ii(shear):
    """Vc1 is the greatest that the envelope has, with no load factor, which gives the longer shift."""
    concrete = VC0 * (STRUTS_AT_30 - shear / 1.3) / (STRUTS_AT_30 - VC0)
    return 0.5 * sqrt(3) * shear / (shear - concrete)


@pytest.mark.parametrize(
    ("model", "edition", "shear", "shift"),
    [
        ("I", "2026", 100e3, 1),
        ("I", "2026", 200e3, 1),
        ("I", "2026", 780e3, 780e3 / (2 * (780e3 - VC0))),
        ("I", "2014", 780e3, 780e3 / (2 * (780e3 - VC0))),
        ("II", "2014", 600e3, 0.5 * sqrt(3)),
        ("II", "2026", 600e3, in_model_ii(600e3)),
    ],
)
def test_at_an_end_support_the_chord_has_the_shift_times_the_shear(model, edition, shear, shift):
    chords = under((0.15, 0, shear / 1300), (3.15, shear / 900, 0), edition=edition, options={"shear_model": model})
    assert chords.force.value[0, 0] == approx(shift * shear)


def test_the_shift_is_half_the_depth_where_the_concrete_carries_nothing():
    chords = under((0.15, 0, 900), (3.15, 600, 0), options={"shear_model": "II", "strut_angle_deg": 45})
    assert chords.force.value[0, 0] == approx(0.5 * 1.3 * 900e3)


def test_the_force_is_the_envelope_of_the_combinations_up_to_that_of_the_greatest_moment():
    """Beside the support the shear is under Vc, so the shift is d."""
    chords = chords_of(beam(loads=[line(10, "variable"), line(4, "variable", name="other")]))
    load, lever = 1.3 * 3.75 + 1.4 * (10 + 0.5 * 4), chords.stage.lever_arm[0, 0]
    at = [station(chords.beam, x) for x in (1260, 2835)]
    assert chords.force.value[0, at] == approx([load * (1110 * 4890 / 2 / lever + 1890), load * 4.5e6 / lever])


def test_the_shift_is_the_longest_of_the_combinations():
    """The wind lessens the moment that decompression is measured against, and so raises Vc."""
    sections = [
        forces((0.15, 0, 500), (3.15, 700, 0)),
        forces((0.15, 0, 0), (3.15, 300, 100), kind="variable"),
        forces((0.15, 0, 0), (3.15, 0, 0), kind="variable", use="wind", name="wind"),
    ]
    chords = chords_of(stressed_beam(smooth_tendon((0, 200), (3.15, 200)), loads=sections))
    concrete = chords.stage.shear.concrete_share.value[..., 0].ravel()
    assert concrete[1] > 1.005 * concrete[0]
    assert chords.force.value[0, 0] == approx(650e3**2 / (2 * (650e3 - concrete[1])))


@pytest.mark.parametrize(("at", "capped"), [(0.15, True), (0.3, True), (0.3015, False)])
def test_given_forces_are_capped_only_by_a_hogging_moment_over_a_support(at, capped):
    chords = under((at, -100, 50), (3.3, 50, 50))
    sagging, hogging = chords.stage.lever_arm[:, 0]
    assert chords.force.value[1, 0] == approx(130e6 / hogging + (0 if capped else 65e3), rel=1e-9)
    assert chords.force.value[0, 1] == approx(65e6 / sagging + 65e3, rel=1e-9)


def test_a_force_under_the_cap_is_left_as_it_is():
    chords = under((0.15, -20, 50), (6.15, -100, -50))
    assert chords.force.value[1, 0] == approx(26e6 / chords.stage.lever_arm[1, 0] + 65e3, rel=1e-9)


@pytest.mark.parametrize(
    ("moment", "shear", "bottom", "top"),
    [(50, 50, True, False), (0, 50, True, False), (0, 0, True, False), (-30, 50, True, True), (-36, 50, False, True)],
)
def test_the_bottom_chord_is_stretched_unless_hogging_outweighs_the_struts(moment, shear, bottom, top):
    """With z about 0.53 m and a shift of d, 65 kN of shear pull as much as 34 kN·m."""
    assert under((0.15, moment, shear)).stretched[:, 0].tolist() == [bottom, top]


def test_only_the_top_chord_is_stretched_on_an_overhang():
    chords = chords_of(beam(bars=CAGE, supports_m=[1.26, 6.15]))
    on_it = (chords.stage.stations.x > 0) & (chords.stage.stations.x < 1260)
    assert (chords.stretched[0, on_it].any(), chords.stretched[1, on_it].all()) == (False, True)


# What the steel develops


def test_bars_develop_their_force_evenly_from_a_cover_short_of_each_end():
    chords = chords_of(beam())
    reach = np.minimum(*(np.clip(x, 300, 6000) - 30 for x in (chords.stage.stations.x, 6300 - chords.stage.stations.x)))
    # The two corner bars have too little cover for their hooks to count.
    hooked = circle(20, 2) * FYD * (reach / basic_length(20) + reach / (0.7 * basic_length(20)))
    hooked = np.minimum(hooked, circle(20, 4) * FYD)
    straight = circle(10, 2) * FYD * np.minimum(reach / basic_length(10, 0.7), 1)
    assert chords.developed.value == approx(np.array([hooked, straight]))


def test_bars_have_developed_nothing_at_the_tip_of_an_overhang():
    chords = chords_of(beam(bars=CAGE, supports_m=[1.26, 5.04]))
    assert chords.x[[0, -1]].tolist() == [0, 6300]
    assert chords.developed.value[:, [0, -1]].tolist() == [[0, 0], [0, 0]]


@pytest.mark.parametrize(("level", "chord"), [(299.5, [1, 0]), (300, [0, 0]), (300.5, [0, 1])])
def test_a_bar_belongs_to_the_chord_on_its_side_of_the_centroid(level, chord):
    developed = under((3.15, 50, 0), bars=[*CAGE, bars(2, 10, level)]).developed.value[:, 0]
    assert developed == approx(FYD * (circle(20, 4) + circle(10, 2) * np.array(chord)))


def test_the_bars_of_a_topping_are_anchored_in_the_next_span():
    chords = chords_of(beam(bars=CAGE[:1], topping=TOPPING | {"bars": [bars(4, 16, 650)]}))
    assert chords.developed.value[1] == approx(circle(16, 4) * FYD)


@pytest.mark.parametrize(("bonded", "stress"), [(True, FPYD), (False, 0.9 * 0.8 * 1400)])
def test_a_tendon_holds_fpyd_if_it_is_bonded_and_else_its_least_force(bonded, stress):
    chords = chords_of(stressed_beam(smooth_tendon((0, 200), (3.15, 200), bonded=bonded)))
    assert chords.in_strands[0] == approx(404 * stress, rel=2e-3)


def test_strands_are_unanchored_within_lbpd_of_an_end():
    """lbpd is about 1.6 m."""
    chords = chords_of(pretensioned_beam())
    at = [station(chords.beam, x) for x in (150, 1260, 1890, 3150, 5040)]
    assert chords.unanchored[0, at].tolist() == [True, True, False, False, True]
    assert not chords.unanchored[1].any()


def test_a_hook_is_taken_as_declared_where_the_sides_of_the_section_are_not_known():
    piece = analysed(beam(section=PROPERTIES | {"height_mm": 600}))
    assert hook_factor(piece, piece.bars[0]) == 0.7


@pytest.mark.parametrize("order", [1, -1])
def test_a_chord_takes_the_worst_of_the_loads_that_may_lead(order):
    loads = [line(2, "variable", name="light"), line(10, "variable", name="heavy", use="storage")][::order]
    chords = chords_of(beam(loads=loads))
    assert chords.moment[0].max() == approx((1.3 * 3.75 + 1.4 * (10 + 0.5 * 2)) * 6000**2 / 8)
