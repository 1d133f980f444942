"""A beam that passes at the positions of its forces must pass between them too."""

import numpy as np
import pytest
from pytest import approx

from checker.analysis import analyse
from checker.analysis.doubts import doubts
from tests.analysis.spans import TOPPING, WEIGHT, forces, profile
from tests.builders import analysed, beam, find, lift, line, post_tensioned_beam, pretensioned_beam, run, tendon


def spread(load, *positions, torque=None):
    """The forces of a uniform load on the span."""
    rows = [(x, load * (x - 0.15) * (6.15 - x) / 2, load * (3.15 - x)) for x in positions]
    return forces(*[(*row, torque * (3.15 - row[0])) if torque else row for row in rows], kind="permanent")


def interpolated(element):
    first = analysed(element)
    (doubt,) = doubts(first.element)
    return analyse(doubt.element, first.standards).span


def test_moments_follow_their_parabola_and_shears_and_torques_their_line():
    span = interpolated(beam(loads=[WEIGHT, spread(20, 1.15, 2.15, 6.15, torque=2)]))
    x, action = span.stations.x, span.actions[1]
    assert (x[0], x[-1], np.diff(x).max()) == (1150, 6150, approx(315))
    assert span.moments[action][0] == approx(20 * (x - 150) * (6150 - x) / 2, abs=1)
    assert span.shears[action][0] == approx(20 * (3150 - x), abs=1e-3)
    assert span.torques[action][0] == approx(2000 * (3150 - x), abs=1)


@pytest.mark.parametrize(("load", "status"), [(40, "pass"), (46, "missing_data")])
def test_a_peak_between_two_positions_is_asked_for(load, status):
    framed = find(run(beam(loads=[WEIGHT, spread(load, 0.15, 1.15, 6.15)])), "flexure")
    assert (framed.status, find(run(beam(loads=[line(load)])), "flexure").status == "pass") == (status, load == 40)
    if status == "missing_data":
        assert framed.missing == ("/elements/0/loads",)
        assert framed.reason.en.endswith("at more positions. The section at 3.15 m governs.")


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
