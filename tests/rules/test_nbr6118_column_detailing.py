"""The size of a column and the detailing of its bars, strands and ties, by NBR 6118."""

from math import cos, pi, sin
from unittest.mock import ANY

import pytest

from rules.nbr6118.longitudinal import (
    bar_anchorage,
    bar_diameter,
    bar_spacing,
    maximum_steel,
    minimum_dimensions,
    minimum_steel,
    strand_spacing,
)
from rules.nbr6118.stirrups import bar_buckling, stirrup_diameter, stirrup_ratio, stirrup_spacing
from tests.builders import bars, column, combination, in_service, lift, mm2, pretensioned, stirrups, strands
from tests.rules.one_rule import FCTM, FYD, asked_for, compared, comparisons, over, polygon, rectangle, under

ROUND = polygon(*((200 * sin(pi * i / 16), 200 * cos(pi * i / 16)) for i in range(32)))
CORNERS = [bars(2, 16, 46), bars(2, 16, 354)]
FINE = {"concrete__max_aggregate_mm": 9.5}


def test_a_column_has_a_least_side_and_a_least_area():
    assert compared(minimum_dimensions, column(section=rectangle(300, 400))) == [over(300, 140), over(1200, 360)]


@pytest.mark.parametrize(("height", "asked"), [(1000, []), (1010, ["scope"])])
def test_past_five_to_one_it_is_a_wall(height, asked):
    assert asked_for(minimum_dimensions, column(section=rectangle(200, height))) == asked


@pytest.mark.parametrize(
    ("changes", "force", "required"),
    [
        ({}, 1000, 0.004 * 400**2),
        ({}, 3000, 0.15 * 3e6 / FYD),
        ({"bars__1__grade": "CA-25"}, 3000, 0.15 * 3e6 / (250 / 1.15)),
        ({"section": rectangle(150, 400)}, 1000, 0.15 * 1.2 * 1e6 / FYD),
    ],
)
def test_the_least_steel_follows_the_greatest_force_and_the_weakest_bars(changes, force, required):
    element = in_service(combination(force), combination(100, name="light"), **changes)
    assert compared(minimum_steel, element) == [over(mm2(6, 16) / 100, required / 100)]


def test_the_least_steel_says_when_it_could_not_follow_the_force():
    without, under_force = (comparisons(minimum_steel, e)[0] for e in (column(), in_service(combination(100))))
    assert "needs the forces in service" in without.requirement.en
    assert under_force.requirement is None


def test_the_steel_is_at_most_8_percent():
    assert compared(maximum_steel, column()) == [under(mm2(6, 16) / 100, 128)]


def test_bars_are_from_10_mm_to_an_eighth_of_the_side():
    assert compared(bar_diameter, column(bars__0__diameter_mm=12.5)) == [over(12.5, 10), under(16, 50)]


@pytest.mark.parametrize(("width", "widest"), [(400, 400), (180, 360)])
def test_bars_are_at_most_400_mm_and_twice_the_side_apart(width, widest):
    found = compared(bar_spacing, column(section=rectangle(width, 400), bars=CORNERS))
    assert found == [under(308, widest), over(width - 92 - 16, 1.2 * 19)]


@pytest.mark.parametrize(
    ("changes", "count"),
    [
        ({"bars__1": bars(1, 16, 354, x_mm=[46])}, over(3, 4)),
        ({"section": ROUND, "bars": [bars(2, 16, 90), bars(2, 16, 250), bars(1, 16, 350)]}, over(5, 6)),
    ],
)
def test_each_corner_has_a_bar_and_a_round_section_six(changes, count):
    assert compared(bar_spacing, column(**changes))[0] == count


def test_bars_in_the_core_give_no_spacing_around_the_perimeter():
    assert compared(bar_spacing, column(bars=[bars(1, 16, 200)])) == [over(0, 4), under(0, 400)]


@pytest.mark.parametrize(
    ("diameter", "aggregate", "required"), [(10, 9.5, 20), (25, 9.5, 25), (25, 25, 30), (10, None, 20), (25, None, 25)]
)
def test_the_clear_gap_goes_by_the_thicker_bar_and_the_aggregate(diameter, aggregate, required):
    pair = [bars(1, 10, 100), bars(1, diameter, 150)]
    element = column(bars=pair, concrete__max_aggregate_mm=aggregate)
    assert compared(bar_spacing, element)[-1] == over(50 - 5 - diameter / 2, required)


def test_the_spacing_of_bars_leaves_the_strands_out():
    assert compared(bar_spacing, pretensioned())[-1] == over(154 - 16, 1.2 * 19)


@pytest.mark.parametrize(
    ("across", "found"),
    [([200], [over(50 - 14.35, 20)]), ([200, 260], [over(60 - 12.7, 2 * 12.7), over(50 - 14.35, 20)])],
)
def test_strands_keep_two_diameters_from_each_other_and_the_gap_of_bars_from_a_bar(across, found):
    element = pretensioned(strands=[strands(len(across), 96, x_mm=across)], **FINE)
    assert compared(strand_spacing, element) == found


def test_a_layer_is_anchored_where_it_says_or_else_by_mid_length():
    good = 16 / 4 * FYD / (2.25 * FCTM / 2)
    assert compared(bar_anchorage, column(bars__0__anchorage_mm=500)) == [over(500, good), over(4970, good / 0.7)]


@pytest.mark.parametrize(
    ("tie", "bar", "found"),
    [
        (stirrups(8), 16, over(8, 5)),
        (stirrups(8), 25, over(8, 25 / 4)),
        (stirrups(5, 100), 20, over(5, 5)),
        (stirrups(5, 170), 25, under(170, 90_000 * 5**2 / (25 * 500))),
        (stirrups(5, 190), 25, over(5, 25 / 4)),
        (stirrups(5, 100, grade="CA-60"), 25, over(5, 25 / 4)),
        (stirrups(4.2, 100), 25, over(4.2, 25 / 4)),
    ],
)
def test_ties_are_a_quarter_of_the_thickest_bar_unless_they_are_close_and_of_its_steel(tie, bar, found):
    assert compared(stirrup_diameter, column(stirrups=[tie], bars=[bars(2, bar, 55), bars(2, 10, 354)])) == [found]


@pytest.mark.parametrize(
    ("changes", "widest"),
    [
        ({}, 12 * 16),
        ({"bars": [bars(2, 20, 50)]}, 200),
        ({"bars": [bars(2, 8, 50, grade="CA-25")]}, 24 * 8),
        ({"section": rectangle(150, 400), "bars": CORNERS}, 150),
    ],
)
def test_ties_are_spaced_by_the_bars_and_the_side(changes, widest):
    assert compared(stirrup_spacing, column(**changes)) == [under(150, widest)]


def test_stretches_with_no_closed_tie_add_up_to_one_gap():
    sets = [
        stirrups(8, 150, from_m=0.1, to_m=4),
        stirrups(8, 100, from_m=0.1, to_m=4),
        stirrups(8, 50, from_m=4.1, to_m=4.3, legs=1),
        stirrups(8, 120, from_m=4.3),
    ]
    found = compared(stirrup_spacing, column(stirrups=sets))
    assert found == [under(spacing, 192) for spacing in (100, 100, 100, 300, 120)]


@pytest.mark.parametrize(
    ("sets", "loose", "held"),
    [
        ([stirrups(8)], 0, 0),
        ([stirrups(7.5)], 2, 0),
        ([stirrups(6.3, legs=1)], 2, 0),
        ([stirrups(6.3, legs=3, legs_across=4)], 2, 6),
        ([stirrups(8), stirrups(5, legs=1)], 0, 4),
    ],
)
def test_a_bar_beyond_20_tie_diameters_of_a_corner_needs_an_extra_leg(sets, loose, held):
    element = column(stirrups=sets, bars=[bars(3, 16, level, x_mm=[46, 200, 354]) for level in (46, 354)])
    assert compared(bar_buckling, element) == [under(loose, held)]


@pytest.mark.parametrize(
    ("face", "webs"), [("soffit", [300]), ("top", [300]), ("left", [300, 400]), ("right", [300, 400])]
)
def test_the_least_ratio_holds_in_each_way_that_the_column_lies(face, webs):
    element = column(section=rectangle(300, 400), stages=[lift(2, 8, lying_on=face)])
    assert compared(stirrup_ratio, element) == [over(ANY, 10 * 0.2 * FCTM / 500 * web) for web in webs]


@pytest.mark.parametrize(
    ("element", "exempt"),
    [
        (column(stirrups__0__spacing_mm=190), True),
        (column(stirrups__0__spacing_mm=190, stages=[lift(0, 10)]), False),
        (column(stirrups__0__spacing_mm=190, stages=None), False),
        (in_service(combination(1000, vy_kn=20), stirrups__0__spacing_mm=190), True),
        (in_service(combination(1000, vy_kn=400), stirrups__0__spacing_mm=190), False),
        (in_service(combination(100, mx=(80, 80)), stirrups__0__spacing_mm=190), False),
    ],
)
def test_a_column_that_neither_cracks_nor_calls_on_its_ties_is_spared_the_least_ratio(element, exempt):
    assert (compared(stirrup_ratio, element) == []) is exempt
