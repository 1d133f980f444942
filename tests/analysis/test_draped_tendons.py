"""What a post-tensioned beam is asked beyond the sections of greatest moment, and on the day of its stressing."""

import pytest
from pytest import approx

from tests.analysis.spans import OWN, WEIGHT, station
from tests.builders import analysed, bars, find, line, point, post_tensioned_beam, run, tendon, worked


def straight(**changes):
    return post_tensioned_beam(
        tendons=[tendon(profile=[{"at_m": 0, "y_mm": 200}, {"at_m": 3.15, "y_mm": 200}])], **changes
    )


def test_the_moment_is_shifted_by_al_up_to_its_peak():
    """Vc carries over half of this shear, so al = d = 0.8 h."""
    piece = analysed(straight(loads=[line(15)], bars=[bars(2, 10, 45)]))
    shifted, load = piece.chords(piece.service).shifted_moment.value[0], 1.3 * OWN + 1.4 * 15
    depth = piece.service.shear.depth.value.max()
    assert depth == approx(480)
    for x in (150, 1050, 5250):
        near = min(x - 150, 6150 - x) + 480
        assert shifted[station(piece, x)] == approx(load * near * (6000 - near) / 2, rel=0.002)
    assert shifted[station(piece, 2940)] == approx(load * 2790 * 3210 / 2 + load * 210 * 480, rel=0.02)
    assert shifted.max() == approx(load * 6000**2 / 8)


def under_two_columns(force):
    harp = [{"at_m": 0, "y_mm": 350}, {"at_m": 3.15, "y_mm": 90}]
    loads = [point(force, 1.4), point(force, 4.9)]
    return post_tensioned_beam(tendons=[tendon(profile=harp)], bars=[bars(2, 10, 45)], loads=loads)


def test_a_tendon_that_rises_too_soon_fails_by_the_shift_alone():
    load = 112
    service = analysed(under_two_columns(load)).service
    assert (service.design_moment.value <= service.resisting_moment.value)[..., 0, :].all()
    check = find(run(under_two_columns(load)), "flexure")
    assert (check.status, check.clause) == ("fail", "17.4.2.2")
    assert check.value == approx(1.4 * load * 1.25 + 1.3 * OWN * 1.25 * 4.75 / 2, rel=0.03)


def test_where_the_shift_is_met_the_greatest_moment_is_shown():
    check = find(run(under_two_columns(60)), "flexure")
    assert (check.status, check.clause) == ("pass", "17.2.2")


def with_secondary(moment, age=7, **changes):
    forces = [{"at_m": at, "m_knm": moment, "v_kn": 0} for at in (0.15, 3.15, 6.15)]
    secondary = {"name": "secondary", "kind": "permanent", "age_days": age, "forces": forces}
    return run(post_tensioned_beam(loads=[WEIGHT, secondary], **changes))


@pytest.mark.parametrize("rule", ["transfer_tension", "transfer_compression"])
def test_a_load_of_the_day_of_the_stressing_counts_at_transfer_where_it_harms(rule):
    later, harmful, helpful = (find(with_secondary(*each), rule).value for each in ((-30, 8), (-30, 7), (10, 7)))
    assert harmful == approx(later + 30e6 / (250 * 600**2 / 6))
    assert helpful == approx(later)


def test_it_counts_for_the_steel_and_at_the_ultimate_state_too():
    later, same_day = (find(with_secondary(-30, age), "transfer_tension_steel") for age in (8, 7))
    assert worked(same_day, "F_t") > 1.5 * worked(later, "F_t")
    ultimate = {"options": {"transfer_check": "ultimate"}}
    assert [find(with_secondary(-200, age, **ultimate), "transfer_ultimate").status for age in (8, 7)] == [
        "pass",
        "fail",
    ]
