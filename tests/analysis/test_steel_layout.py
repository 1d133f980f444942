"""Where the bars and the stirrups lie: positions, covers, gaps, and the concrete around each bar."""

import numpy as np
import pytest
from pytest import approx

from checker.analysis.layout import pairs_among, spread
from checker.mechanics.geometry import Region
from tests.builders import analysed, bars, column, mm2, post_tensioned_beam, pretensioned, stirrups, strands, tendon
from tests.rules.one_rule import TWO_WEBS, rectangle

BOX = {"shape": "hollow_box", "width_mm": 400, "height_mm": 400, "wall_mm": 100}


def bar(diameter, x, y):
    return bars(1, diameter, y, x_mm=[x])


def test_each_pair_of_points_is_listed_once():
    assert list(zip(*pairs_among(3), strict=True)) == [(0, 1), (0, 2), (1, 2)]


@pytest.mark.parametrize(
    ("count", "inset", "positions"),
    [
        (2, 40, (80, 935)),
        (4, 40, (40, 120, 910, 960)),
        (6, 40, (40, 80, 120, 910, 935, 960)),
        (3, 40, ()),
        (4, 70, ()),
    ],
)
def test_a_layer_is_shared_among_the_webs_if_it_divides_and_fits(count, inset, positions):
    assert spread(Region(TWO_WEBS["outline_mm"]), 50, count, inset) == approx(positions)


@pytest.mark.parametrize(("sets", "inset"), [([stirrups(6.3), stirrups(10)], 48), (None, 38)])
def test_bars_lie_inside_the_thickest_stirrups(sets, inset):
    assert analysed(column(stirrups=sets)).bars[0].x == approx((inset, 200, 400 - inset))


def test_covers_run_from_the_surface_of_a_bar_to_the_outline_and_to_a_void():
    outer, inner = analysed(column(section=BOX, bars=[bar(20, 200, 60), bar(10, 45, 200)])).layout.covers
    assert (outer, inner) == (approx([50, 40]), approx([30, 50]))


@pytest.mark.parametrize(
    ("element", "cover"),
    [
        (column(bars=[bar(16, 200, 60)]), 30),
        (column(bars__0__y_mm=45.95), 30),
        (column(bars__0__y_mm=45.89), 29.89),
        (column(bars__0__y_mm=41), 25),
        (column(section=BOX, bars=[bar(16, 200, 70)]), 22),
        (pretensioned(strands=[strands(2, 40, x_mm=[123, 277])]), 40 - 6.35 - 8),
        (post_tensioned_beam(bars__0__y_mm=41), 25),
        (post_tensioned_beam(tendons=[tendon(strands=1, duct_diameter_mm=20, profile__1__y_mm=30)]), 30),
    ],
)
def test_the_cover_is_what_the_cage_leaves_and_never_more_than_declared(element, cover):
    assert analysed(element).cover.value == approx(cover)


def test_gaps_are_clear_of_both_bars():
    gaps = analysed(column(bars=[bar(20, 100, 100), bar(10, 130, 140)])).layout.gaps
    assert gaps == approx(np.array([[np.inf, 35], [35, np.inf]]))


@pytest.mark.parametrize(
    ("others", "width", "depth"),
    [
        ([], 150, 150),
        ([(260, 300)], 75 + 30, 150),
        ([(140, 300), (240, 300), (280, 300)], 30 + 20, 150),
        ([(200, 350)], 150, 75 + 25),
        ([(200, 220), (200, 350)], 150, 40 + 25),
        ([(260, 309)], 75 + 30, 150),
        ([(260, 311)], 150, 150),
        ([(204, 350)], 150, 75 + 25),
        ([(204, 310)], 150, 75 + 5),
    ],
)
def test_the_concrete_around_a_bar_reaches_7_5_diameters_or_halfway_to_one_in_line(others, width, depth):
    cage = [bar(10, x, y) for x, y in [(200, 300), *others]]
    assert analysed(column(section=rectangle(400, 600), bars=cage)).layout.envelopes[0] == approx(width * depth)


def test_the_concrete_around_a_bar_stops_at_the_faces():
    assert analysed(column(bars=[bar(10, 45, 60)])).layout.envelopes == approx([(45 + 75) * (60 + 75)])


@pytest.mark.parametrize(
    ("legs", "upright", "on_side"),
    [({"legs": 1}, 1, 1), ({"legs": 4}, 4, 2), ({"legs": 2, "legs_across": 3}, 2, 3)],
)
def test_a_piece_on_its_side_counts_the_legs_that_then_stand_upright(legs, upright, on_side):
    (ties,) = analysed(column(stirrups=[stirrups(8, 100, **legs)])).stirrups
    assert ties.area_per_length() == approx(mm2(upright, 8) / 100)
    assert ties.area_per_length(on_side=True) == approx(mm2(on_side, 8) / 100)


def test_stretches_cover_the_whole_piece_and_change_wherever_a_set_starts_or_ends():
    sets = [stirrups(8, from_m=1, to_m=6), stirrups(10, from_m=4)]
    found = [
        (stretch.start, stretch.middle, stretch.end, [s.declared.diameter_mm for s in stretch.sets])
        for stretch in analysed(column(stirrups=sets)).stirrup_stretches
    ]
    assert found == [(0, 500, 1000, []), (1000, 2500, 4000, [8]), (4000, 5000, 6000, [8, 10]), (6000, 8000, 1e4, [10])]
