"""The stirrups of a beam, and its shear and torsion, by NBR 6118."""

from unittest.mock import ANY

import pytest

from checker.analysis.torsion import Torsion
from rules.nbr6118.shear import shear_spacing, shear_strut, shear_tie, torsion
from rules.nbr6118.stirrups import stirrup_diameter, stirrup_ratio, stirrup_spacing
from tests.builders import analysed, bars, beam, line, mm2, stirrups
from tests.rules.one_rule import (
    FCD,
    FCTM,
    FYD,
    TWO_WEBS,
    compared,
    comparisons,
    from_frame,
    over,
    polygon,
    rectangle,
    under,
)

CHANNEL = {"section": TWO_WEBS, "bars": [bars(2, 16, 50)]}


def crushing(depth):
    """VRd2 of the 250 mm web, in kN."""
    return 0.27 * (1 - 40 / 250) * FCD * 250 * depth / 1000


def sheared(share, depth, **changes):
    """A beam whose shear at the supports is that share of VRd2."""
    load = (share * crushing(depth) / 3 - 1.3 * 25 * 0.25 * (depth + 50) / 1000) / 1.4
    return beam(section=rectangle(250, depth + 50), bars=[bars(4, 20, 50)], loads=[line(load)], **changes)


@pytest.mark.parametrize(
    ("changes", "thickest"),
    [
        ({}, 25),
        ({"stirrups__0__grade": "CA-25"}, 12),
        ({"stirrups__0__grade": "CA-25", "section": rectangle(110, 600), "bars": [bars(1, 20, 50)]}, 11),
        (CHANNEL, 13),
    ],
)
def test_stirrups_are_from_5_mm_to_a_tenth_of_the_web_and_at_most_12_mm_if_plain(changes, thickest):
    assert compared(stirrup_diameter, beam(**changes)) == [over(8, 5), under(8, thickest)]


@pytest.mark.parametrize(
    ("share", "depth", "along", "across"),
    [
        (0.19, 400, 240, 400),
        (0.21, 400, 240, 240),
        (0.66, 400, 240, 240),
        (0.68, 400, 120, 240),
        (0.19, 900, 300, 800),
        (0.68, 900, 200, 350),
    ],
)
def test_stirrups_and_their_legs_close_up_as_the_shear_grows(share, depth, along, across):
    assert compared(stirrup_spacing, sheared(share, depth)) == [under(250, along), under(250 - 68, across)]


@pytest.mark.parametrize(
    ("changes", "apart"),
    [
        ({"stirrups__0__legs": 3}, (250 - 68) / 2),
        (CHANNEL | {"stirrups__0__legs": 4}, 160 - 68),
        ({"section": {"shape": "hollow_box", "width_mm": 400, "height_mm": 600, "wall_mm": 60, "flange_mm": 100}}, 0),
    ],
)
def test_the_legs_are_shared_among_the_webs_and_spread_across_the_widest(changes, apart):
    assert compared(stirrup_spacing, beam(**changes))[1:] == [under(apart, ANY)]


def test_one_leg_is_no_closed_stirrup():
    assert compared(stirrup_spacing, beam(stirrups__0__legs=1))[1] == over(1, 2)


@pytest.mark.parametrize(("height", "widest"), [(400, 0.6 * 350), (600, 300)])
def test_between_the_sections_of_a_frame_the_stirrups_keep_to_the_wider_limit(height, widest):
    element = beam(
        section=rectangle(250, height),
        bars=[bars(4, 20, 50), bars(4, 20, height - 70)],
        stirrups=[stirrups(8, 200, to_m=4), stirrups(8, 100, to_m=1), stirrups(8, 150, from_m=4.5)],
        loads=from_frame((0.15, -50, 50), (3.15, 50, 0)),
    )
    assert compared(stirrup_spacing, element)[1:-1] == [under(spacing, widest) for spacing in (100, 200, 500, 150)]


@pytest.mark.parametrize(("grade", "fywk"), [("CA-25", 250), ("CA-50", 500), ("CA-60", 500)])
def test_the_least_ratio_counts_the_steel_up_to_500_mpa(grade, fywk):
    found = compared(stirrup_ratio, beam(stirrups__0__grade=grade))
    assert found == [over(10 * mm2(2, 8) / 250, 10 * 0.2 * FCTM / fywk * 250)]


@pytest.mark.parametrize(
    "section", [polygon((50, 0), (300, 0), (350, 600), (0, 600)), polygon((0, 0), (350, 0), (300, 600), (50, 600))]
)
def test_the_least_ratio_reads_a_tapered_web_a_fifth_of_the_depth_from_its_narrow_face(section):
    assert compared(stirrup_ratio, beam(section=section)) == [over(ANY, 10 * 0.2 * FCTM / 500 * 270)]


def test_the_least_ratio_is_not_asked_behind_the_supports():
    sets = [stirrups(8, 150, from_m=0.1, to_m=3), stirrups(8, 150, from_m=4, to_m=6.2)]
    found = comparisons(stirrup_ratio, beam(stirrups=sets))
    assert [(comparison.at, comparison.met) for comparison in found] == [(1550, True), (3500, False), (5100, True)]


def test_the_struts_take_the_shear_at_the_support_and_the_stirrups_that_at_half_a_depth_from_its_face():
    service, shear = analysed(sheared(0.5, 550)).service, 0.5 * crushing(550)
    concrete, steel = 0.6 * FCTM / 2 * 250 * 0.55, mm2(2, 8) / 250 * 0.9 * 0.55 * FYD
    assert compared(shear_strut, service) == [under(shear, crushing(550))]
    assert compared(shear_tie, service) == [under(shear * (3000 - 150 - 275) / 3000, concrete + steel)]


@pytest.mark.parametrize(("share", "found"), [(0.15, []), (0.5, [under(250, 300)])])
def test_the_spacing_is_a_matter_of_strength_only_where_the_concrete_needs_the_stirrups(share, found):
    assert compared(shear_spacing, analysed(sheared(share, 550)).service) == found


def twisted(cage):
    """By 7 kN·m, with 70 kN of shear, at midspan. The wall is A/u thick, with its axis through the corner bars."""
    return analysed(beam(bars=cage, stirrups=[stirrups(8, 100)], loads=from_frame((3.15, -15.67, 50, 5)))).service


WALL = 250 * 600 / 1700


def test_torsion_shares_the_struts_with_the_shear_and_needs_stirrups_and_bars():
    enclosed = (250 - 96) * (600 - 96)
    struts, ties, chords = compared(torsion, twisted([bars(2, 20, level) for level in (50, 300, 550)]))
    assert struts == under(70 / crushing(550) + 7e6 / (0.5 * 0.84 * FCD * enclosed * WALL), 1)
    assert ties == under(7, mm2(1, 8) / 100 * FYD * 2 * enclosed / 1e6)
    assert chords == under(7, ANY)


def test_a_twisted_beam_needs_a_least_longitudinal_steel_at_levels_350_mm_apart():
    assert compared(torsion, twisted([bars(2, 6.3, 50), bars(2, 6.3, 550)]))[3:] == [
        over(10 * mm2(4, 6.3) / (2 * (250 + 600 - 2 * WALL)), 10 * 0.2 * FCTM / 500 * WALL),
        under(500, 350),
        over(0, 4),  # Nor do bars thinner than the stirrups hold their corners.
    ]


@pytest.mark.parametrize(
    ("across", "count"), [([50, 130, 570, 650], 0), ([50, 199, 500, 650], 1), ([50, 200, 500, 650], 2)]
)
def test_only_the_steel_in_the_web_takes_the_pull_of_the_torque(across, count):
    """The web is from 200 to 500 mm, and has no bending. Its wall is 100 mm thick."""
    section = {"shape": "inverted_t", "width_mm": 700, "height_mm": 600, "web_mm": 300, "flange_mm": 200}
    cage = [bars(4, 10, 50, x_mm=across), bars(2, 10, 300), bars(4, 20, 550)]
    service = analysed(beam(section=section, bars=cage, loads=from_frame((3.15, -29.25, 0, 5)))).service
    pull = mm2(count, 10) * FYD
    assert Torsion(service, service.piece).chord_resistance.value[0] == pytest.approx([2 * pull / 1400 * 2 * 200 * 500])
