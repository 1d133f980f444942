"""The shape of a hollow-core unit, the places of its strands, its cover, its weight and its topping."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from checker.analysis.hollow_core import HollowCoreUnit
from checker.model import HollowCore
from tests.builders import analysed, changed, slab
from tests.slabs import bare, layer

CORE = 145**2
WEBS = [30, 226, 413, 600, 787, 974, 1170]
"""Their centres. The cores start at 60, 247, 434 mm and so on."""


def unit(**changes):
    return HollowCoreUnit(HollowCore.model_validate(changed(slab()["section"], changes)))


def test_the_webs_lie_between_the_cores():
    assert [(web.centre, web.thickness) for web in unit().webs] == list(zip(WEBS, [60, *[42] * 5, 60], strict=True))


@pytest.mark.parametrize(("width", "height"), [(145, 145), (100, 150), (150, 100)], ids=["round", "tall", "wide"])
def test_a_rounded_core_has_its_area_and_thins_no_web_and_no_flange(width, height):
    core, diameter = unit(cores__width_mm=width, cores__height_mm=height).core, min(width, height)
    assert core.properties.area == approx(width * height - (1 - pi / 4) * diameter**2, rel=2e-3)
    assert (core.properties.cx, core.properties.cy) == approx((width / 2, height / 2))
    assert 0 <= np.min(core.outline) < 0.005 * diameter


def test_a_round_core_has_the_inertia_of_its_circle():
    assert unit().core.properties.ixx == approx(pi * 145**4 / 64, rel=1e-4)


def test_a_polygonal_core_is_placed_by_the_webs_and_not_by_its_coordinates():
    first, *_ = unit(cores__outline_mm=[[500, 7], [645, 7], [645, 152], [500, 152]]).region.voids
    assert sorted(first) == [(60, 27.5), (60, 172.5), (205, 27.5), (205, 172.5)]


@pytest.mark.parametrize(
    ("cut", "webs", "width"), [(392, [60, 42], 247), (393, [60, 42], 247), (393.5, [60, 42, 1.5], 393.5)]
)
def test_a_strip_counts_a_core_only_if_it_keeps_more_than_a_millimetre_of_the_next_web(cut, webs, width):
    strip = unit(strip_width_mm=cut)
    assert ([web.thickness for web in strip.webs], strip.width) == (webs, width)


def test_a_strip_carries_half_a_joint_and_a_whole_unit_its_module():
    assert [unit(strip_width_mm=cut).load_width for cut in (600, 1200, None)] == [625, 1250, 1250]


def test_a_strip_keeps_the_weight_of_what_is_left_of_a_lopsided_core():
    # A triangle with its upright side on the left, cut 58 mm in.
    strip = unit(cores__outline_mm=[[0, 0], [145, 0], [0, 145]], strip_width_mm=434 + 58)
    assert strip.weighing_area == approx(492 * 200 - 3 * CORE / 2 + 87**2 / 2)


def test_the_section_has_no_product_of_inertia():
    assert unit().properties.ixy == unit(catalogue=None).properties.ixy == 0


@pytest.mark.parametrize("field", ["area_m2", "inertia_m4", "centroid_mm"])
def test_the_misfit_of_a_catalogue_is_that_of_its_worst_property(field):
    drawn = {"area_m2": 0.24 - 6e-6 * CORE, "inertia_m4": 8e-4 - CORE**2 / 2e12, "centroid_mm": 100}
    section = bare(section__catalogue=drawn | {field: 0.93 * drawn[field]})["section"]
    assert HollowCoreUnit(HollowCore.model_validate(section)).catalogue_misfit == approx(0.07)


@pytest.mark.parametrize(
    ("changes", "count", "positions"),
    [
        ({}, 1, [600]),
        ({}, 2, [413, 787]),
        ({}, 3, [226, 600, 974]),
        ({}, 4, [226, 413, 787, 974]),
        ({}, 6, [226, 413, 585, 615, 787, 974]),
        ({"cores__count": 5}, 2, [226, 787]),
        ({"cores__count": 10}, 2, [600, 1348]),
        ({"cores__count": 10}, 4, [413, 787, 1161, 1535]),
        ({"cores__count": 1}, 2, [30, 235]),
        ({"strip_width_mm": 434}, 2, [211, 241]),
        ({"strip_width_mm": 621}, 3, [211, 241, 413]),
        ({"strip_width_mm": 621}, 2, [226, 413]),
        ({"strip_width_mm": 808}, 1, [413]),
        # The web at the cut takes strands only if it is whole, and only to bring them nearer to the centre.
        ({"outer_web_mm": 20, "inner_web_mm": 100, "strip_width_mm": 510}, 3, [200, 230, 460]),
        ({"outer_web_mm": 20, "inner_web_mm": 100, "strip_width_mm": 509}, 3, [185, 215, 245]),
    ],
    ids=str,
)
def test_strands_are_spread_evenly_over_the_webs(changes, count, positions):
    assert unit(**changes).strand_positions(count, 30) == approx(positions)


@pytest.mark.parametrize(
    ("diameter", "aggregate", "gap"), [(9.5, 12.5, 20), (12.7, 12.5, 25.4), (9.5, 19, 22.8), (9.5, None, 20)]
)
def test_two_strands_in_a_web_are_the_least_gap_apart(diameter, aggregate, gap):
    element = slab(strands=[layer(10, 31, diameter)], concrete__max_aggregate_mm=aggregate)
    first, second, *_ = analysed(element).strands[0].x
    assert second - first == approx(diameter + gap)


def test_a_layer_that_lies_evenly_needs_no_positions():
    assert analysed(bare()).unplaced == ()


def test_only_a_layer_with_no_positions_is_moved_to_the_centre_line():
    strands = [layer(2, 31), layer(1, 160, x_mm=[226])]
    strip = analysed(bare(strands=strands, section__strip_width_mm=600))
    centre = (600 * 200 * 300 - CORE * (132.5 + 319.5 + 506.5)) / (600 * 200 - 3 * CORE)
    assert strip.unplaced == strip.strands[:1]
    assert strip.gross.section.x == approx([centre - 93.5, centre + 93.5, 226])


TOPPING = {"thickness_mm": 50, "fck_mpa": 30, "age_days": 15}


@pytest.mark.parametrize(
    ("x", "y", "topping", "to_axis"),
    [(226, 31, None, 31), (25, 40, None, 25), (1172, 40, None, 28), (226, 170, None, 30), (226, 170, TOPPING, 80)],
    ids=["soffit", "left", "right", "top", "topped"],
)
def test_the_cover_is_to_the_nearest_face(x, y, topping, to_axis):
    assert analysed(bare(strands=[layer(1, y, x_mm=[x])], topping=topping)).cover.value == approx(to_axis - 4.75)


@pytest.mark.parametrize(("length", "reach"), [(1.5, 1500), (4, 3050)])
@pytest.mark.parametrize("cast", ["before_release", "after_release"])
def test_a_fill_weighs_on_both_ends_from_when_it_is_cast(cast, length, reach):
    filled = analysed(bare(filled_cores={"count": 3, "length_m": length, "fck_mpa": 50, "cast": cast}))
    own, fill = 25e-6 * (240e3 - 6 * CORE), 25e-6 * 3 * CORE
    assert filled.fill_ends == (reach, 6100 - reach)
    assert filled.weight.total == approx(own * 6100 + (cast == "before_release") * 2 * reach * fill)
    assert sum(action.loading.total for action in filled.span.actions) == approx(own * 6100 + 2 * reach * fill)


@pytest.mark.parametrize(("cut", "right"), [(None, 1225), (500, 500)])
def test_the_topping_reaches_the_middle_of_each_joint(cut, right):
    topped = analysed(bare(topping=TOPPING, section__strip_width_mm=cut, strands__0__count=1))
    assert topped.topping_outline == ((-25, 200), (right, 200), (right, 250), (-25, 250))


def test_the_flange_and_the_width_in_contact_are_reported_when_assumed():
    assumed = dict(analysed(bare()).assumed())
    assert (assumed["section/cores/bottom_flange_mm"], assumed["bearing/width_mm"]) == (27.5, 600)


@pytest.mark.parametrize(
    ("cantilever", "supports", "overhangs"), [(None, (50, 6050), (0, 0)), (1.5, (50, 4600), (0, 1500))]
)
def test_a_slab_spans_between_the_centres_of_its_bearings(cantilever, supports, overhangs):
    span = analysed(bare(cantilever_m=cantilever)).span
    assert (span.supports, span.overhangs) == (supports, overhangs)
