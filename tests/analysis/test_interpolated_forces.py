"""A beam that passes at the positions of its forces must pass between them too."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from checker.analysis import analyse
from checker.analysis.doubts import doubts
from checker.analysis.interface import stretches
from tests.analysis.spans import OVERHUNG, OWN, TOPPING, WEIGHT, forces, profile
from tests.builders import (
    analysed,
    bars,
    beam,
    find,
    lift,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    tendon,
)


def spread(load, *positions, torque=None):
    """The forces of a uniform load on the span."""
    rows = [(x, load * (x - 0.15) * (6.15 - x) / 2, load * (3.15 - x)) for x in positions]
    return forces(*[(*row, torque * (3.15 - row[0])) if torque else row for row in rows], kind="permanent")


def interpolated(element):
    first = analysed(element)
    (doubt,) = doubts(first.element)
    return analyse(doubt.element, first.standards).span


def test_moments_follow_their_parabola_and_shears_and_torques_their_line():
    span = interpolated(beam(loads=[WEIGHT, spread(20, 1.15, 2.15, 3.15, 6.15, torque=2)]))
    x, action = span.stations.x, span.actions[1]
    assert (x[0], x[-1], np.diff(x).max()) == (1150, 6150, approx(315))
    assert span.moments[action][0] == approx(20 * (x - 150) * (6150 - x) / 2, abs=1)
    assert span.shears[action][0] == approx(20 * (3150 - x), abs=1e-3)
    assert span.torques[action][0] == approx(2000 * (3150 - x), abs=1)


def pointed(force, at, positions, load=0):
    """The forces of a point load and a uniform one."""
    left = force * (6.15 - at) / 6 + 3 * load
    rows = [
        (
            x,
            left * (x - 0.15) - load * (x - 0.15) ** 2 / 2 - force * max(x - at, 0),
            left - load * (x - 0.15) - force * (x > at),
        )
        for x in positions
    ]
    return forces(*rows, kind="permanent")


@pytest.mark.parametrize("at", [0.4, 1.65, 5.9])
def test_the_shears_show_a_point_load_between_two_positions(at):
    span = interpolated(beam(loads=[WEIGHT, pointed(30, at, [0.15, 1.15, 2.15, 4.15, 5.15, 6.15], 20)]))
    (x, past), action = (span.stations.x / 1000, span.stations.past), span.actions[1]
    true = np.array([[f["m_knm"], f["v_kn"]] for f in pointed(30, at, x + 1e-8 * (2 * past - 1), 20)["forces"]]).T
    off_the_peak = (x <= 2.15) | (x >= 4.15)
    assert np.count_nonzero(np.abs(x - at) < 1e-6) == 2
    assert span.shears[action][0][off_the_peak] / 1e3 == approx(true[1][off_the_peak], abs=1e-3)
    excess = (span.moments[action][0] / 1e6 - true[0])[off_the_peak]
    assert -1e-5 < excess.min() <= excess.max() < 2
    assert span.moments[action][0][np.abs(x - at) < 1e-6] / 1e6 == approx(true[0][np.abs(x - at) < 1e-6])


@pytest.mark.parametrize(("force", "status"), [(120, "pass"), (135, "missing_data")])
@pytest.mark.parametrize("positions", [(0.15, 6.15), (0.15, 1.15, 6.15), (0.15, 1.15, 2.65, 3.65, 6.15)])
def test_a_peak_between_two_positions_is_asked_for(force, status, positions):
    framed = find(run(beam(loads=[WEIGHT, pointed(force, 3.15, positions)])), "flexure")
    assert framed.status == ("not_applicable" if len(positions) == 2 and status == "pass" else status)
    assert (find(run(beam(loads=[point(force, 3.15)])), "flexure").status == "pass") == (status == "pass")
    if status == "missing_data":
        assert framed.missing == ("/elements/0/loads",)
        assert framed.reason.en.endswith("at more positions. The section at 3.15 m governs.")


def test_a_uniform_load_could_peak_as_high_as_its_tangents_meet():
    span = interpolated(beam(loads=[WEIGHT, spread(20, 0.15, 2.15, 4.15, 6.15)]))
    assert span.moments[span.actions[1]][0].max() == approx(20 * (6000**2 + 2000**2) / 8)


def test_an_interval_with_less_load_than_the_others_show_takes_its_tangents():
    """10 kN/m on the first interval. The second has 5 kN, at a fifth of its length."""
    load = forces((0.15, 0, 50), (1.15, 45, 40), (2.15, 81, 35), kind="permanent")
    span = interpolated(beam(loads=[WEIGHT, load]))
    assert np.interp(1350, span.stations.x, span.moments[span.actions[1]][0]) == approx(53e6)
    assert 1350 in span.stations.x


@pytest.mark.parametrize(
    "change",
    [
        lambda at: {"at_m": at["at_m"], "m_knm": at["m_knm"]},
        lambda at: at | {"v_kn": -at["v_kn"]},
    ],
)
def test_without_shears_to_trust_the_moments_follow_their_parabola(change):
    load = spread(20, 0.15, 2.15, 4.15, 6.15)
    span = interpolated(beam(loads=[WEIGHT, load | {"forces": [change(at) for at in load["forces"]]}]))
    assert span.moments[span.actions[1]][0].max() == approx(20 * 6000**2 / 8)


def test_the_jump_at_a_support_is_not_taken_for_a_load():
    """10 kN/m from the left support to the tip, with one shear at the right one, which is the whole reaction."""
    load = forces((0.15, 0, 15), (1.65, 11.25, 0), (4.15, -20, -45), (6.15, 0, 0), kind="permanent")
    span = interpolated(beam(loads=[WEIGHT, load], **OVERHUNG))
    assert span.shears[span.actions[1]][0][span.stations.x < 1650].min() > 0
    assert span.moments[span.actions[1]][0].max() == approx(11.25e6)
    assert [x for x, after in pairwise(span.stations.x) if x == after] == [4150]


@pytest.mark.parametrize(
    ("positions", "is_capped"),
    [((0.15, 2.65, 3.15, 6.15), True), ((0.15, 2.65, 3.15), False), ((2.65, 3.15, 6.15), False)],
)
def test_the_chord_has_no_more_than_the_force_of_the_peak_if_the_positions_cover_the_span(positions, is_capped):
    piece = analysed(beam(loads=[WEIGHT, spread(20, *positions)]))
    chords, lever = piece.chords(piece.service), piece.service.lever_arm[0]
    beside, peak = (piece.span.stations.x.searchsorted(at) for at in (2650, 3150))
    assert bool(chords.force.value[0, beside] == approx(chords.moment[0, peak] / lever[beside])) is is_capped


def test_one_position_has_nothing_beside_it():
    assert doubts(analysed(beam(loads=[WEIGHT, spread(46, 1.15)])).element) == []


def test_the_end_of_a_sleeve_is_among_the_stations():
    sleeved = pretensioned_beam(strands__0__debonded_m=1.234, loads=[WEIGHT, spread(5, 0.15, 3.15, 6.15)])
    assert np.abs(interpolated(sleeved).stations.x - 1234).min() < 1


def test_forces_at_the_ends_alone_leave_the_wet_topping_without_data():
    loads = [WEIGHT, {"name": "t", "kind": "topping_weight"}, spread(5, 0.15, 6.15) | {"age_days": 60}]
    element = pretensioned_beam(topping=TOPPING, loads=loads, scope=["handling"], stages=[lift(1, 5.3, age_days=2)])
    assert (
        "only where the prestress has not yet spread" in find(run(element), "crack_formation", "wet_topping").reason.en
    )


def test_ducts_keep_apart_wherever_the_forces_are_given():
    lower, upper = profile((0, 100), (3.15, 100)), profile((0, 400), (2, 190), (3.15, 300))
    element = post_tensioned_beam(
        tendons=[tendon(profile=lower), tendon(profile=upper)], loads=[WEIGHT, spread(5, 3.15)]
    )
    check = find(run(element), "strand_spacing")
    assert (check.status, check.at_m, check.value) == ("fail", 2, approx(190 - 100 - 50))


TENTHS = [round(0.15 + 0.6 * i, 2) for i in range(11)]


def hogged(load, moment):
    return load | {"forces": [at | {"m_knm": at["m_knm"] - moment} for at in load["forces"]]}


def test_hogging_is_capped_all_along_a_span_that_the_positions_cover():
    steel = [bars(4, 20, 50), bars(4, 20, 550)]
    for positions, is_capped in (((0.15, 0.4, 3.15, 6.15), True), ((0.15, 0.4, 3.15), False)):
        piece = analysed(beam(loads=[WEIGHT, hogged(spread(40, *positions), 60)], bars=steel))
        chords, lever = piece.chords(piece.service), piece.service.lever_arm[1]
        assert bool(chords.force.value[1, 1] == approx(chords.moment[1, 0] / lever[1])) is is_capped


@pytest.mark.parametrize(("moment", "hogs"), [(0.44, False), (0.46, True)])
def test_what_a_frame_leaves_of_a_zero_is_no_hogging(moment, hogs):
    span = analysed(beam(loads=[WEIGHT, hogged(spread(20, *TENTHS), moment)])).span
    assert (span.may_hog, span.hogging_ends) == (hogs, 2 * hogs)
    assert span.moments[span.actions[1]][0, 0] == approx(-1e6 * moment * hogs)


def test_a_point_load_that_the_shears_show_is_one_for_the_interface_and_a_triangular_load_is_not():
    assert 450 in interpolated(beam(loads=[WEIGHT, pointed(60, 0.45, TENTHS, 10)])).concentrated
    rows = [(x, 30 * (x - 0.15) - 5 * (x - 0.15) ** 3 / 6, 30 - 2.5 * (x - 0.15) ** 2) for x in TENTHS]
    assert interpolated(beam(loads=[WEIGHT, forces(*rows, kind="permanent")])).concentrated == set()


def test_toward_a_support_that_hogs_more_the_interface_takes_what_the_moment_gains():
    load = hogged(pointed(60, 0.4499, sorted([*TENTHS, 0.45]), 20), 100) | {"age_days": 60}
    loads = [WEIGHT, {"name": "t", "kind": "topping_weight"}, load]
    service = analysed(beam(loads=loads, topping=TOPPING | {"bars": [bars(4, 16, 650)]})).service
    gains = [each.moment for each in stretches(service, 1) if (each.peak, each.end) == (450, 150)]
    weights = (1.3 * OWN + 1.4 * 2.5) * 300 * 5700 / 2
    assert max(gains) == approx(1.4 * (117e3 * 300 - 20 * 300**2 / 2) + weights, rel=2e-3)


def test_the_anchorage_of_strands_ends_where_it_does_under_the_same_loads():
    plain = analysed(pretensioned_beam(loads=[line(40)])).span.stations.x
    framed = interpolated(pretensioned_beam(loads=[WEIGHT, spread(40, *TENTHS)])).stations.x
    pairs = [x for x, after in pairwise(plain) if after - x == approx(4)]
    assert len(pairs) == 2
    assert [np.abs(framed - x).min() for x in pairs] == approx([0, 0], abs=1)


@pytest.mark.parametrize(("shears", "kinks"), [([-13.75, 10], [1650, 3650, 4650]), ([-13.75], [1650]), ([10], [1650])])
def test_beside_a_support_the_shears_are_read_only_if_both_its_sides_are_given(shears, kinks):
    """10 kN stand at 1.65, 3.65 and 4.65 m."""
    span = [(0.15, 0, 6.25), (1.15, 6.25, 6.25), (2.15, 7.5, -3.75), (3.15, 3.75, -3.75)]
    load = forces(*span, *[(4.15, -5, shear) for shear in shears], (5.15, 0, 0), (6.15, 0, 0), kind="permanent")
    x = interpolated(beam(loads=[WEIGHT, load], **OVERHUNG)).stations.x
    assert [at for at, after in pairwise(x) if at == after != 4150] == kinks


@pytest.mark.parametrize("at", [1.3504, 1.35])
def test_no_station_is_added_within_a_hair_of_a_position(at):
    """The beam's own stations include 1260 mm."""
    positions = sorted({*TENTHS, 1.2604})
    x = interpolated(beam(loads=[WEIGHT, pointed(60, at + 1e-4, positions, 10)])).stations.x
    assert x[(x > 1250) & (x < 1360)].tolist() == [1260.4, 1350]
