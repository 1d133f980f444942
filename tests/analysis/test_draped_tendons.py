"""What a post-tensioned beam is asked beyond the sections of greatest moment."""

from pytest import approx

from checker.analysis.shifted import shifted
from checker.working.writing import working
from tests.analysis.spans import OWN, WEIGHT, forces, station
from tests.builders import analysed, bars, line, point, post_tensioned_beam, tendon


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


def test_between_the_positions_of_a_frame_the_moment_follows_its_parabola():
    """A line between two tenths of the span would fall short by up to 1%, of the peak."""
    tenths = [(0.15 + 0.6 * i, 15 * 0.6 * i * (6 - 0.6 * i) / 2, 15 * (3 - 0.6 * i)) for i in range(11)]
    piece = analysed(straight(loads=[WEIGHT, forces(*tenths, kind="permanent")], bars=[bars(2, 10, 45)]))
    moments, load = shifted(piece.chords(piece.service)).acting.value[0], 1.3 * OWN + 1.4 * 15
    assert moments[station(piece, 750)] == approx(load * 1080 * 4920 / 2)
