"""The interface of a beam with its topping, and NBR 9062's limits on deflection.

The beam is 250 × 600 mm, over 6 m. Unless it is widened, its topping crushes before it takes M/z, which leaves av
as the one unknown in the stress.
"""

from unittest.mock import ANY

import numpy as np
import pytest

from checker.analysis.interface import smooth_peak, stretches
from tests.builders import analysed, bars, beam, changed, close, find, line, mm2, run, slab, stirrups
from tests.rules.requirements import over, stated, under

FYD, FCD, FCTD = 500 / 1.15, 30 / 1.4, 0.7 * 0.3 * 30 ** (2 / 3) / 1.4
CRUSHED, YIELDED = 0.85 * FCD * 250 * 50, mm2(2, 10) * FYD
WEIGHTS = 1.3 * 3.75 + 1.4 * 1.25
TOP_BARS = {"topping__bars": [bars(2, 10, 625)]}


def topped(**changes):
    topping = {"thickness_mm": 50, "width_mm": 250, "fck_mpa": 30, "age_days": 20, "interface": "rough"}
    return beam(topping=topping, load_width_m=1, **changes)


def untied(force, length, rel=2e-4):
    return under(close(force / (length * 250), rel), 0.3 * FCTD)


def in_a_frame(moments, positions=None, **changes):
    """By default the moments are given every 500 mm, from one support to the other."""
    positions = positions or [0.15 + 0.5 * i for i in range(13)]

    def load(kind, share):
        forces = [{"at_m": round(at, 3), "m_knm": share * m} for at, m in zip(positions, moments, strict=True)]
        return {"name": kind, "kind": kind, "forces": forces}

    return topped(loads=[load("permanent", 1), load("self_weight", 0), load("topping_weight", 0)], **changes)


FALLING = [180, 160, 140, 120, 100, 80, 60, 40, 20]


@pytest.mark.parametrize("way", [1, -1], ids=["left", "right"])
@pytest.mark.parametrize(
    ("moments", "length"),
    [
        pytest.param([0, 100, 200, *FALLING, 0], 1000, id="pinned ends"),
        pytest.param([0.5, 100, 200, *FALLING, 0], 1000, id="sagging at the near support"),
        pytest.param([0.5, 220, 200, *FALLING, 0], 500, id="and the peak next to it"),
        pytest.param([10, 100, 200, *FALLING, 10], 1000, id="sagging at both"),
        pytest.param([240, 220, 200, *FALLING, 0], 6000, id="greatest at a support"),
        pytest.param([-225, -75, 75, 225, *FALLING[:-1], 0], 750, id="zero halfway between two positions"),
        pytest.param([0, 100, *range(110, 141, 10), *range(120, -1, -20)], 500, id="a point load short of the peak"),
        pytest.param([-600, -200, 200, *FALLING, 0], 250, id="zero beside the peak"),
        pytest.param([-75, 75, 225, *FALLING, 0], 750, id="zero beside the support"),
    ],
)
def test_a_frames_moment_is_passed_on_between_its_peak_and_its_zero_or_the_support(moments, length, way):
    assert stated("interface_shear", in_a_frame(moments[::way])) == [untied(CRUSHED, length)]


@pytest.mark.parametrize("way", [1, -1], ids=["left", "right"])
@pytest.mark.parametrize("at_the_tip", [-200, -320])
def test_bars_in_the_topping_pass_on_their_yield_force_where_the_frame_hogs(at_the_tip, way):
    """The moment is also given 150 mm behind the support. It falls to zero 750 mm in front of it."""
    moments = [at_the_tip, -300, -100, 100, *(300 - 300 / 9 * i for i in range(10)), 0]
    element = in_a_frame(moments[::way], [0, *(0.15 + 0.5 * i for i in range(13)), 6.3], **TOP_BARS)
    assert stated("interface_shear", element)[1] == untied(YIELDED, 750 if at_the_tip > -300 else 900)


def test_between_two_positions_a_frames_hogging_dies_out_along_its_parabola():
    """20 kN/m, with no moment at 1.2 m from each support."""
    moments = [10 * (0.5 * i - 1.2) * (4.8 - 0.5 * i) for i in range(13)]
    assert stated("interface_shear", in_a_frame(moments, **TOP_BARS))[1] == untied(YIELDED, 1200)


def test_hogging_may_die_out_along_its_parabola_beside_the_far_support():
    moments = [5 * (0.7 - 0.5 * i) * (1.3 + 0.5 * i) for i in range(13)]
    assert max(found.end for found in stretches(analysed(in_a_frame(moments)).service, 1)) == close(850)


def test_the_steepest_hogging_has_the_overhang_and_the_span_both_loaded():
    element = topped(supports_m=[0.15, 4.65], loads=[line(10, "variable")], **TOP_BARS)
    both = close((WEIGHTS + 14) * 1650**2 / 2), close(4650 - 1650**2 / 4500)
    assert both in [(found.moment, found.end) for found in stretches(analysed(element).service, 1)]


def test_each_support_of_a_frame_is_checked_though_the_whole_span_hogs():
    moments = [-50 - 5 * (i - 7) ** 2 for i in range(13)]
    service = analysed(in_a_frame(moments, **TOP_BARS)).service
    assert {(found.peak, found.end) for found in stretches(service, 1)} == {(150, 6150), (6150, 150)}


def test_sagging_ends_where_the_combination_that_gives_its_peak_has_no_moment():
    """Without the variable load the moment would reach the supports. With it, and the other light, it stops 1 m short."""

    def load(kind, moment, **more):
        forces = [{"at_m": 0.15 + 0.5 * i, "m_knm": moment(0.5 * i)} for i in range(13)]
        return {"name": kind, "kind": kind, "forces": forces} | more

    weights = [load(kind, lambda _: 0) for kind in ("self_weight", "topping_weight")]
    loads = [
        load("permanent", lambda x: 5 * x * (6 - x)),
        load("variable", lambda x: 40 * x * (6 - x) - 200 - 25 / 1.4, use="roof"),
    ]
    assert stated("interface_shear", topped(loads=weights + loads)) == [untied(CRUSHED, 2000)]


def test_hogging_dies_out_soonest_with_the_overhang_light_and_the_span_heavy():
    """The bars yield in every combination, so the shortest stretch governs."""
    element = topped(supports_m=[0.15, 4.65], loads=[line(60), line(30, "variable")], **TOP_BARS)
    light, heavy = 65, (WEIGHTS + 1.4 * 60)
    shortest = min(permanent / (permanent + 1.4 * 30) for permanent in (light, heavy)) * 1650**2 / 4500
    assert stated("interface_shear", element)[1] == untied(YIELDED, shortest, rel=1e-3)


def test_beside_an_overhang_the_hogging_dies_out_within_the_span():
    element = topped(supports_m=[0.15, 4.65], loads=[line(60)], **TOP_BARS)
    assert stated("interface_shear", element)[1] == untied(YIELDED, 1650**2 / 4500, rel=1e-3)


def test_the_seats_of_slabs_narrow_the_interface_and_leave_its_force():
    assert stated("interface_shear", topped(topping__contact_width_mm=150)) == [
        under(close(CRUSHED / (3000 * 150)), 0.3 * FCTD)
    ]


@pytest.mark.parametrize(
    ("changes", "assumed", "noted"),
    [
        ({}, True, True),
        ({"topping__contact_width_mm": 250}, False, False),
        ({"topping__structural": False}, False, False),
        ({"load_width_m": 0.25}, True, False),
    ],
)
def test_the_result_says_when_the_whole_top_face_is_taken(changes, assumed, noted):
    result = run(changed(topped(), changes))
    widths = [default.value for default in result.defaults if default.pointer.endswith("contact_width_mm")]
    assert (widths, any("taken as 250 mm wide" in note.en for note in result.notes)) == ([250] * assumed, noted)


@pytest.mark.parametrize("stretch", [(0.15, 2.15), (4.15, 6.15)])
def test_a_smooth_peak_is_where_the_shear_is_zero(stretch):
    reaction = 3 * WEIGHTS + 1.4 * 100 * 2 * 5 / 6
    element = topped(loads=[line(100, from_m=stretch[0], to_m=stretch[1])])
    assert stated("interface_shear", element) == [untied(CRUSHED, 1000 * reaction / (WEIGHTS + 140))]


@pytest.mark.parametrize(
    ("x", "summit", "expected"),
    [
        ([0, 100, 250, 400], 120, 120),
        ([0, 100, 250, 400], 230, 230),
        ([0, 100, 100.5, 250, 400], 90, 90),
        ([0, 100, 250, 400], 20, 0),
        ([0, 100, 250, 400], 380, 400),
        ([0, 100, 100, 250, 400], 120, 100),
    ],
)
def test_a_peak_is_found_between_stations_but_not_at_an_end_or_under_a_point_load(x, summit, expected):
    moments = 1e6 - (np.array(x) - summit) ** 2.0
    assert smooth_peak(list(x), moments.tolist(), int(moments.argmax())) == close(expected)


def test_a_wide_topping_takes_the_moment_of_the_worst_combination_over_the_lever_arm():
    """The rectangular block gives that arm to within 3%."""
    loads = [line(20, "variable"), line(4, "variable", name="partitions")]
    moment = (WEIGHTS + 1.4 * (20 + 0.5 * 4)) * 6000**2 / 8
    block = mm2(4, 20) * FYD / (0.85 * FCD * 1000)
    element = topped(topping__width_mm=1000, loads=loads)
    assert stated("interface_shear", element) == [untied(moment / (600 - block / 2), 3000, rel=0.03)]


def ratio(diameter, spacing):
    return mm2(2, diameter) / (spacing * 250)


@pytest.mark.parametrize(
    ("ties", "limit"),
    [
        ([stirrups(6.3, 200)], 0.3 * FCTD),
        ([stirrups(10, 100)], 0.9 * FYD * ratio(10, 100) + 0.6 * FCTD),
        ([stirrups(10, 200), stirrups(10, 200, grade="CA-25")], 0.9 * 250 / 1.15 * ratio(10, 100) + 0.6 * FCTD),
        ([stirrups(12.5, 60)], 0.25 * FCD),
    ],
)
def test_ties_count_at_their_weakest_grade_and_up_to_the_crushing_of_the_concrete(ties, limit):
    assert stated("interface_shear", topped(topping__ties=ties)) == [under(CRUSHED / (3000 * 250), limit)]


def test_a_smooth_interface_has_no_resistance():
    assert stated("interface_shear", topped(topping__interface="smooth")) == [under(CRUSHED / (3000 * 250), 0)]


def test_a_topping_may_be_thicker_than_its_two_minima():
    element = topped(topping__thickness_mm=70, topping__least_thickness_mm=45)
    assert stated("topping_thickness", element) == [over(70, 50), over(45, 30)]


def test_a_unit_has_a_limit_when_made_when_erected_under_its_topping_and_in_the_end():
    assert stated("deflection", slab()) == [under(ANY, 6000 / divisor) for divisor in (300, 250, 500, 250)]


@pytest.mark.parametrize(("span", "divisor"), [(15, 250), (17.5, 300), (20, 350), (24, 350)])
def test_the_final_limit_tightens_from_15_to_20_m(span, divisor):
    assert stated("deflection", beam(length_m=span + 0.3)) == [under(ANY, 1000 * span / divisor)]


@pytest.mark.parametrize(("interface", "status"), [("rough", "pass"), ("smooth", "fail")])
def test_the_joint_under_a_topping_is_checked_on_a_beam_cast_in_place_too(interface, status):
    result = run(topped(production="cast_in_place", loads=[], topping__interface=interface))
    assert [find(result, rule).status for rule in ("interface_shear", "topping_thickness")] == [
        status,
        "not_applicable",
    ]


@pytest.mark.parametrize(
    ("start", "end", "edges"), [(0.5, 3.49, {500, 3490}), (0.5, 3.51, set()), (0.1, 1, {1000}), (5, 6.2, {5000})]
)
def test_the_edges_of_a_short_load_are_checked_as_a_point_load_is(start, end, edges):
    service = analysed(topped(loads=[line(20, from_m=start, to_m=end)])).service
    peaks = {round(found.peak) for found in stretches(service, 0)}
    assert (peaks & {round(1000 * start), round(1000 * end)}, len(peaks)) == (edges, len(edges) + 1)


def test_ties_at_the_root_of_an_overhang_do_not_hold_the_part_beyond_them():
    """The bars have yielded where the ties stop, 1.2 m from the tip."""
    tip = {"name": "tip", "kind": "permanent", "point_kn": 30, "at_m": 6.3, "age_days": 45}
    ties = [stirrups(10, 60, from_m=0, to_m=5.1)]
    element = topped(supports_m=[0.15, 4.15], loads=[line(40), tip], topping__ties=ties, **TOP_BARS)
    element["bars"] = [bars(4, 20, 50), bars(4, 20, 550)]
    assert stated("interface_shear", element)[1] == untied(YIELDED, 1200)
