"""The effects of each action on a span, and the positions at which they are read."""

from contextlib import nullcontext

import numpy as np
import pytest
from pytest import approx

from checker import InputError
from checker.analysis.gaps import MissingData
from checker.analysis.stations import Stations, inward_of
from tests.analysis.spans import OWN, TOPPING, WEIGHT, forces, shape, station
from tests.builders import analysed, beam, line, point, pretensioned_beam, slab, stirrups, strands

TENTHS = [0.15 + 0.6 * i for i in range(11)]


def refused(unless):
    return nullcontext() if unless else pytest.raises(MissingData)


def lifting_off(lifts):
    return pytest.raises(InputError, match="lifts off its bearing") if lifts else nullcontext()


def of_last_load(span, effects):
    return effects[span.actions[-1]]


# Supports


@pytest.mark.parametrize(
    ("changes", "supports", "overhangs", "extent"),
    [
        ({}, (150, 6150), (0, 0), (150, 6150)),
        ({"bearing": None}, (0, 6300), (0, 0), (0, 6300)),
        ({"supports_m": [1, 6.15]}, (1000, 6150), (1000, 0), (0, 6150)),
        ({"supports_m": [0.15, 5]}, (150, 5000), (0, 1300), (150, 6300)),
    ],
)
def test_supports_and_overhangs(changes, supports, overhangs, extent):
    span = analysed(beam(**changes)).span
    assert (span.supports, span.overhangs, span.extent) == (supports, overhangs, extent)
    assert span.middle == span.stations.x[span.middle_station] == sum(supports) / 2


@pytest.mark.parametrize(("length", "slender"), [(1.5, True), (1.49, False)])
def test_a_span_under_twice_the_depth_is_a_deep_beam(length, slender):
    span = analysed(beam(length_m=length)).span
    with refused(unless=slender):
        span.require_slender()


@pytest.mark.parametrize(("kind", "least"), [("permanent", 1), ("variable", 0)])
@pytest.mark.parametrize(
    ("placed", "reactions"),
    [
        ({"line_kn_m": 10}, [31_500, 31_500]),
        ({"line_kn_m": 10, "to_m": 3.15}, [24_000, 7500]),
        ({"point_kn": 10, "at_m": 0}, [10_000, 0]),
        ({"point_kn": 10, "at_m": 6.3}, [0, 10_000]),
    ],
)
def test_what_lies_beyond_the_centre_of_a_bearing_goes_straight_into_it(kind, least, placed, reactions):
    span = analysed(beam(loads=[line(None, kind) | placed])).span
    assert of_last_load(span, span.reactions) == approx(np.outer([1, least], reactions), abs=1e-6)


@pytest.mark.parametrize("kind", ["permanent", "variable"])
def test_a_load_at_the_tip_of_an_overhang_counts_once(kind):
    tip = line(None, kind, point_kn=10, at_m=0)
    piece = analysed(beam(supports_m=[1.15, 6.15], loads=[tip]))
    span = piece.span
    assert of_last_load(span, span.moments)[1, station(piece, 1150)] == approx(-11.5e6)
    reactions = of_last_load(span, span.reactions)
    assert (reactions[0, 0], reactions[1, 1]) == approx((12_300, -2300))


@pytest.mark.parametrize(("share", "lifts"), [(0.9999, False), (1.0001, True)])
def test_a_bearing_lifts_when_the_factored_overhang_outweighs_the_unfactored_span(share, lifts):
    held = OWN * (4**2 - 2.15**2) / 2 + OWN * 0.15 * 4
    tip = line(None, "variable", point_kn=share * held / (1.4 * 2.15), at_m=6.3)
    with lifting_off(lifts):
        analysed(beam(supports_m=[0.15, 4.15], loads=[tip]))


@pytest.mark.parametrize(("age", "lifts"), [(30, False), (31, True)])
def test_a_counterweight_holds_the_wet_topping_only_if_it_is_there_by_then(age, lifts):
    loads = [point(200, 1, age_days=age)]
    with lifting_off(lifts):
        analysed(beam(supports_m=[0.15, 3], topping=TOPPING, loads=loads))


# Shear and torque


def test_the_stirrups_are_spared_the_distributed_load_within_half_the_depth_of_a_face():
    piece = analysed(beam(loads=[point(60, 0.4), line(10)]))
    span, at = piece.span, [station(piece, x) for x in (150, 575, 3150, 5725)]
    assert of_last_load(span, span.shears_on_stirrups)[0, at] == approx([25_750, 25_750, 0, -25_750], abs=1e-6)
    assert span.shears_on_stirrups[span.actions[1]][0, at[0]] == approx(60e3 * 5.75 / 6)


@pytest.mark.parametrize(
    ("changes", "relief"),
    [
        ({"length_m": 1.1, "scope": ["durability"]}, 400),
        ({"bearing": None}, 0),
        ({"section": shape("inverted_t", 450, web=250, flange=200)}, 0),
    ],
)
def test_that_relief_ends_at_midspan_and_needs_a_bearing_and_a_load_from_above(changes, relief):
    assert analysed(beam(**changes)).span.relief == approx(relief)


@pytest.mark.parametrize("arm", [100, 0.5, -100])
def test_each_overhang_passes_its_torque_to_its_own_support(arm):
    piece = analysed(beam(length_m=9, supports_m=[1.5, 7.5], loads=[line(10, "variable", eccentricity_mm=arm)]))
    at = [station(piece, 1500) - 1, station(piece, 1500), station(piece, 7500) - 1, station(piece, 7500)]
    torque = arm * np.array([-15e3, 30e3, -30e3, 15e3])
    expected = np.array([np.maximum(torque, 0), np.minimum(torque, 0)])
    assert of_last_load(piece.span, piece.span.torques)[:, at] == approx(expected, abs=1e-6)


def test_the_construction_load_has_the_eccentricity_of_the_topping():
    loads = [
        WEIGHT,
        {"name": "topping", "kind": "topping_weight", "eccentricity_mm": 80},
        forces((0.15, 0, 9), kind="permanent"),
    ]
    piece = analysed(beam(topping=TOPPING, loads=loads))
    assert piece.span.torques[piece.span.construction[0]][0, station(piece, 150)] == approx(80 * 3000)


def test_a_torque_that_is_given_is_the_only_one_on_an_l():
    loads = [forces((3.15, 9, 9, 0)), forces((3.15, 9, 9, 4), kind="permanent")]
    span = analysed(beam(section=shape("l", 400, web=250, flange=200), loads=loads)).span
    assert [span.torques[action].tolist() for action in span.actions] == [[[0], [0]], [[4e6], [4e6]]]


# Forces from a frame analysis


@pytest.mark.parametrize(("moment", "hogs"), [(0, False), (0.5, False), (-0.5, True)])
def test_given_forces_tell_whether_a_beam_hogs(moment, hogs):
    assert analysed(beam(loads=[forces((1, moment), (3, 50))])).span.may_hog == hogs


def test_given_forces_are_read_at_their_positions_and_on_both_sides_of_a_point_load():
    piece = analysed(beam(loads=[forces((1, 5), (2.5, 9), (5, 5)), point(10, 2.5)]))
    assert (piece.span.stations.x.tolist(), piece.span.middle) == ([1000, 2500, 2500, 5000], 2500)
    assert any("checked at 1; 2.5; 5 m," in note.en for note in piece.notes())


def test_a_force_that_is_left_out_is_named_with_its_position():
    span = analysed(beam(loads=[forces((1, 5, 5), (2.5, 9))])).span
    with pytest.raises(MissingData, match="loads/0/forces") as raised:
        _ = span.shears
    assert "no v_kn at 2.5 m" in raised.value.reason.en


@pytest.mark.parametrize(
    ("positions", "whole"),
    [
        (TENTHS, True),
        ([0.1509, *TENTHS[1:]], True),
        ([0.1515, *TENTHS[1:]], False),
        (TENTHS[:-1], False),
        ([0.15, 0.775, *TENTHS[2:]], True),
        ([0.15, 0.785, *TENTHS[2:]], False),
    ],
)
def test_a_whole_diagram_has_both_supports_and_about_every_tenth(positions, whole):
    span = analysed(beam(loads=[forces(*((round(at, 4), 9) for at in positions))])).span
    with refused(unless=whole):
        span.require_whole_diagram()


@pytest.mark.parametrize(("first", "known"), [(0.15, True), (0.3, True), (0.3015, False)])
def test_the_forces_at_a_support_may_be_given_anywhere_on_its_bearing(first, known):
    span = analysed(beam(loads=[forces((first, 0, 9), (6.15, 0, -9))])).span
    with refused(unless=known):
        span.require_ends()


# Positions


def test_stations_are_the_twentieths_and_the_marks_with_two_at_each_jump():
    stations = Stations.along(2000, marks=[-5, 0.5, 250, 2001], jumps=[0, 0.25, 730, 2000])
    assert stations.x.tolist() == sorted([*range(0, 2001, 100), 0.25, 0.25, 0.5, 250, 730, 730])
    assert stations.x[~stations.past].tolist() == [0.25, 730, 2000]
    assert stations.x[stations.within(600, 730)].tolist() == [600, 700, 730]


def test_given_stations_look_inward_at_the_ends():
    stations = Stations.only([0, 0.5, 700, 900, 2000], (0, 2000), jumps=[0, 0.5, 700, 2000])
    assert stations.x.tolist() == [0, 0.5, 0.5, 700, 700, 900, 2000]
    assert stations.past.tolist() == [True, False, True, False, True, True, False]


@pytest.mark.parametrize(("distance", "inward"), [(300, [300, 400, 500, 600, 700]), (800, [500])])
def test_the_positions_inward_of_both_ends_are_at_least_the_middle(distance, inward):
    x = np.arange(0.0, 1001, 100)
    assert x[inward_of(x, 1000, distance)].tolist() == inward


@pytest.mark.parametrize(
    ("changes", "divisions", "marks"),
    [
        ({}, 20, []),
        ({"loads": [line(9, from_m=1, to_m=2)]}, 60, [1000, 2000]),
        ({"loads": [point(9, 1)]}, 60, [1000, 1000]),
        ({"stirrups": [stirrups(), stirrups(to_m=1)]}, 20, [1000, 1000]),
    ],
)
def test_a_span_is_divided_more_finely_under_uneven_loads(changes, divisions, marks):
    ends = [150, 150, 300, 575, 5725, 6000, 6150, 6150]
    assert analysed(beam(**changes)).span.stations.x == approx(
        sorted([*np.linspace(0, 6300, divisions + 1), *ends, *marks])
    )


def test_both_faces_of_a_support_under_an_overhang_are_checked():
    assert {575, 850, 1150, 1425} <= set(analysed(beam(supports_m=[1, 6.15])).span.stations.x.round(6).tolist())


@pytest.mark.parametrize(
    ("layer", "loads"),
    [
        (strands(4, 120), [point(80, 2), line(10, "variable")]),
        (strands(4, 120, debonded_m=0.6), [point(80, 2), line(10, "variable")]),
        (strands(3, 120), [point(400, 1.7)]),
    ],
)
def test_there_is_a_station_on_each_side_of_the_end_of_a_strands_anchorage(layer, loads):
    piece = analysed(pretensioned_beam(length_m=9, strands=[layer], loads=loads))
    x, anchored = piece.span.stations.x, np.isinf(piece.service.bond_limit.ravel())
    assert np.diff(x)[anchored[:-1] != anchored[1:]] == approx([3, 3], abs=1.001)


def test_a_slab_with_no_bearing_is_reported_at_mid_length():
    assert analysed(slab(length_m=6.1, bearing=None)).middle == 3050


@pytest.mark.parametrize(("torque", "expected"), [(2, [0.8e6, 0]), (-2, [0, -0.8e6])])
def test_the_construction_load_twists_the_beam_as_the_topping_under_it_does(torque, expected):
    """1 kN/m² on a topping of 2.5 kN/m²."""
    weights = [forces((1, 9, 7)), forces((1, 6, 5, torque), kind="topping_weight")]
    span = analysed(beam(topping=TOPPING, loads=weights)).span
    assert span.torques[span.construction[0]][:, 0] == approx(expected)


@pytest.mark.parametrize("overhung", [(True, False), (False, True)])
def test_the_tip_of_an_overhang_counts_as_hogging_and_a_plain_end_does_not(overhung):
    supports = [1 if overhung[0] else 0.15, 5.3 if overhung[1] else 6.15]
    assert analysed(beam(supports_m=supports)).service.hogs[[0, -1]].tolist() == list(overhung)


@pytest.mark.parametrize(("at", "added"), [(1.35, 40), (4.95, 40), (3.17, 0)])
def test_within_a_depth_of_a_point_load_the_anchorage_of_the_strands_is_checked_finely(at, added):
    """The sleeved layer is anchored about 2.3 m from each end, and the other by 1.6 m."""
    layers = [strands(4, 120), strands(2, 180, debonded_m=0.7)]
    x = analysed(pretensioned_beam(strands=layers, loads=[point(10, at)])).span.stations.x - 1000 * at
    steps = [side * 24 * step for side in (-1, 1) for step in range(1, 34)]
    found = [step for step in steps if np.abs(x - step).min() < 1e-6]
    assert len([step for step in found if 144 <= abs(step) <= 600]) == added
