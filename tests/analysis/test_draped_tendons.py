"""What a post-tensioned beam is asked beyond the sections of greatest moment, and on the day of its stressing."""

import pytest
from pytest import approx

from checker.analysis.shifted import shifted
from checker.working.writing import working
from tests.analysis.spans import OWN, WEIGHT, station
from tests.builders import analysed, bars, find, line, point, post_tensioned_beam, run, tendon, worked


def straight(**changes):
    return post_tensioned_beam(
        tendons=[tendon(profile=[{"at_m": 0, "y_mm": 200}, {"at_m": 3.15, "y_mm": 200}])], **changes
    )


def test_the_moment_is_shifted_by_al_up_to_its_peak():
    """Vc carries over half of this shear, so al = d = 0.8 h."""
    piece = analysed(straight(loads=[line(15)], bars=[bars(2, 10, 45)]))
    moments, load = shifted(piece.chords(piece.service)).acting.value[0], 1.3 * OWN + 1.4 * 15
    depth = piece.service.shear.depth.value.max()
    assert depth == approx(480)
    for x in (150, 1050, 5250):
        near = min(x - 150, 6150 - x) + 480
        assert moments[station(piece, x)] == approx(load * near * (6000 - near) / 2, rel=0.002)
    assert moments[station(piece, 2940)] == approx(load * 2790 * 3210 / 2 + load * 210 * 480, rel=0.02)
    assert moments.max() == approx(load * 6000**2 / 8)


def test_the_bottom_chord_ends_at_the_supports_and_the_top_one_at_the_tip():
    piece = analysed(straight(supports_m=[0.15, 4.65], loads=[line(15), point(20, 6.3)]))
    pulled = shifted(piece.chords(piece.service)).pulled
    assert pulled[0, [0, station(piece, 150), station(piece, 6300)]].tolist() == [False, True, False]
    assert pulled[1, [0, station(piece, 150), station(piece, 6300)]].tolist() == [False, False, True]


def test_where_both_senses_arise_the_shift_is_that_of_the_greater_depth():
    """At the centroid the tendon gives neither face a depth: the bars give 555 mm below and 400 mm above."""
    level = [{"at_m": 0, "y_mm": 300}, {"at_m": 3.15, "y_mm": 300}]
    loads, cage = [line(8, "variable"), point(5, 6.3)], [bars(2, 10, 45), bars(2, 10, 400)]
    piece = analysed(
        post_tensioned_beam(tendons=[tendon(profile=level)], supports_m=[0.15, 4.65], loads=loads, bars=cage)
    )
    found, at = shifted(piece.chords(piece.service)), station(piece, 3780)
    assert (piece.service.design_moment.value[..., at] > 0).all()
    assert {step.symbol: step.value for step in working((0, int(at)), found.acting)}["a_l"] == approx(555)


def test_between_the_positions_of_a_frame_the_resistance_is_interpolated():
    """The tendon drops from the fixed ends."""
    drape = [{"at_m": 0, "y_mm": 520}, {"at_m": 3.15, "y_mm": 100, "vertex": True}]
    sections = [(0.15, -120, 60), (1.15, -60, 60), (3.15, 60, 0), (5.15, -60, -60), (6.15, -120, -60)]
    frame = {
        "name": "frame",
        "kind": "permanent",
        "forces": [{"at_m": x, "m_knm": m, "v_kn": v} for x, m, v in sections],
    }
    service = analysed(post_tensioned_beam(tendons=[tendon(profile=drape)], loads=[WEIGHT, frame])).service
    found, x = shifted(service.piece.chords(service)), service.stations.x
    at_support, next_one = service.resisting_moment.value[..., 1, [0, x.searchsorted(1150)]].ravel()
    first = 2 * len(x)
    share = (found.grid.x[first] - 150) / 1000
    assert 0.24 <= share <= 0.56
    assert found.resisting.value[..., 1, first].item() == approx(at_support + share * (next_one - at_support))
    assert found.grid.x[first - 1] == approx(6150 - 1000 * share, abs=1)
    assert found.pulled[1, first]


def with_secondary(moment, age=7, *others, **changes):
    forces = [{"at_m": at, "m_knm": moment, "v_kn": 0} for at in (0.15, 3.15, 6.15)]
    secondary = {"name": "secondary", "kind": "permanent", "age_days": age, "forces": forces}
    return run(post_tensioned_beam(loads=[WEIGHT, secondary, *others], **changes))


@pytest.mark.parametrize("rule", ["transfer_tension", "transfer_compression"])
def test_a_load_of_the_day_of_the_stressing_counts_at_transfer_where_it_harms(rule):
    later, harmful, helpful = (find(with_secondary(*each), rule).value for each in ((-30, 8), (-30, 7), (10, 7)))
    assert harmful == approx(later + 30e6 / (250 * 600**2 / 6))
    assert helpful == approx(later)


def test_another_load_of_that_day_does_not_hide_it():
    alone, with_a_floor = (with_secondary(-30, 7, *others) for others in ([], [line(5, age_days=7)]))
    assert find(with_a_floor, "transfer_tension").value == approx(find(alone, "transfer_tension").value)


def test_it_counts_for_the_steel_and_at_the_ultimate_state_too():
    later, same_day = (find(with_secondary(-30, age), "transfer_tension_steel") for age in (8, 7))
    assert worked(same_day, "F_t") > 1.5 * worked(later, "F_t")
    ultimate = {"options": {"transfer_check": "ultimate"}}
    assert [find(with_secondary(-200, age, **ultimate), "transfer_ultimate").status for age in (8, 7)] == [
        "pass",
        "fail",
    ]
