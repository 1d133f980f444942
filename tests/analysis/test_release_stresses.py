"""Uncracked stresses where the prestress also bends the piece sideways, and the piece at transfer."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from checker.analysis.stations import SENSE
from checker.working import given
from tests.analysis.strips import Rectangle, of_bars
from tests.builders import analysed, bars, post_tensioned_beam, pretensioned, pretensioned_beam, strands

ELL = {"shape": "l", "width_mm": 500, "height_mm": 600, "web_mm": 200, "flange_mm": 200}
CORNERS = np.array([(0, 0), (500, 0), (500, 200), (200, 200), (200, 600), (0, 600)]).T
X, Y = np.array([(x, y) for x in range(2, 500, 4) for y in range(2, 600, 4) if x < 200 or y < 200]).T
"""The L in cells of 16 mm²."""
BASIS = np.array([1 + 0 * X, X, Y])


def tension(x, y, force, at, moment=0.0):
    """In the L, from the plane of stress that balances a prestress `at` a point and a sagging moment."""
    plane = np.linalg.solve(16.0 * BASIS @ BASIS.T, [-force, -force * at[0], -force * at[1] - moment])
    return plane[0] + plane[1] * np.asarray(x) + plane[2] * np.asarray(y)


def ell(at):
    """With four strands centred on a point, and too short for its weight to matter much."""
    layer = strands(4, at[1], x_mm=[at[0] + offset for offset in (-45, -15, 15, 45)])
    return analysed(pretensioned(section=ELL, length_m=4, bars=None, strands=[layer], stages=None))


def middle(stage):
    return stage.stations.x.tolist().index(stage.piece.length / 2)


def state(release):
    """The force of four strands and the moment of the weight, at mid-length."""
    return 404 * release.strand_stress[0, middle(release)], release.weight_moment.value[middle(release)]


POINTS = [(400, 60), (90, 60), (100, 500)]


@pytest.mark.parametrize("at", POINTS)
def test_the_concrete_at_the_strands_feels_both_eccentricities(at):
    release = ell(at).release
    prestressing, (_, moment) = release.piece.prestressing, state(release)
    compression = -tension(*at, 404 * prestressing.before_release.value.item(), at, moment)
    loss = prestressing.elastic_loss(np.array([2000.0])).value.item()
    assert loss == approx(200e3 / (5600 * sqrt(25)) * compression, rel=1e-3)


@pytest.mark.parametrize("at", POINTS)
def test_a_level_is_read_at_its_worse_end_for_each_sense(at):
    """The end with more tension under the moment that stretches that level, and with less under the other."""
    section, moments = ell(at).gross, np.linspace(-200e6, 200e6, 21)
    prestress = section.prestress(np.full((1, 1, 1, 1, 1), 1000.0), slice(None))
    widths = {0: 500, Y.mean() - 0.5: 200, 600: 200}
    acting = given("M", moments + np.zeros((1, 1, 2, 1)))
    found = section.tension(acting, prestress, levels=np.array([*widths])[:, None]).value[:, 0, 0]
    for stresses, (y, width) in zip(found, widths.items(), strict=True):
        low, high = np.sort([tension([0, width], y, 404e3, at, moment) for moment in moments]).T
        assert stresses == approx(np.array([high, low] if y < Y.mean() else [low, high]), abs=0.01)


@pytest.mark.parametrize("at", POINTS)
def test_the_cracking_moment_takes_the_first_corner_to_the_strength(at):
    section = ell(at).gross
    prestress = section.prestress(np.full((1, 1, 1), 500.0), slice(None))
    moments = SENSE * section.cracking_moment(given("f", 3.0), SENSE, prestress).value
    assert [tension(*CORNERS, 202e3, at, moment).max() for moment in moments.ravel()] == approx([3, 3], rel=1e-3)


# The tension zone at release


@pytest.mark.parametrize("at", POINTS)
def test_the_force_in_the_tension_zone_is_the_sum_of_its_stresses(at):
    release = ell(at).release
    force, moment = state(release)
    expected = 16 * tension(X, Y, 1.1 * force, at, moment).clip(0).sum()
    assert release.tension_zone.force.value[middle(release)] == approx(expected, rel=1e-3)


def test_a_centred_prestress_leaves_no_tension_zone():
    assert not analysed(pretensioned()).release.tension_zone.force.value.any()


def counted(layer, *levels):
    """Whether bars at these levels of a short piece, 400 mm deep, can take the tension. And the level of no stress."""
    release = analysed(
        pretensioned(length_m=3, strands=[layer], bars=[bars(2, 8, y) for y in levels], stages=None)
    ).release
    force, moment = state(release)
    neutral = 200 + 400**2 / 12 / (200 - layer["y_mm"] - moment / (1.1 * force))
    return release.tension_zone.steel[: 2 * len(levels) : 2, middle(release)].tolist(), neutral


def test_beyond_a_shallow_tension_zone_steel_counts_within_a_quarter_of_the_depth():
    steel, neutral = counted(strands(4, 110), 295, 305, 370)
    assert neutral > 330
    assert steel == [False, True, True]


def test_in_a_deep_tension_zone_all_the_steel_counts():
    steel, neutral = counted(strands(4, 40), 280, 295)
    assert 280 < neutral < 295
    assert steel == [False, True]


@pytest.mark.parametrize("level", [444, 448])
def test_a_bar_that_leaves_the_tension_zone_between_two_positions_is_checked_where_it_does(level):
    """The weight lifts the neutral axis from the ends inward. With it at the bar, the zone is a triangle above it."""
    steel = [bars(2, 10, level), bars(2, 10, 555)]
    release = analysed(pretensioned_beam(length_m=12.3, strands=[strands(4, 50)], bars=steel)).release
    zone, count = release.tension_zone, len(release.stations.x)
    assert zone.steel[:4, count:].T.tolist() == [[False, False, True, True]] * 4
    assert zone.stretched[count:].all()
    for x, found in zip(zone.x[count:], zone.force.value[count:], strict=True):
        force = 1.1 * np.interp(x, release.stations.x, release.prestress.force.value)
        hogging = force * 250 - 3.75 * x * (12_300 - x) / 2
        assert 300 + force / 150e3 * 4.5e9 / hogging == approx(level, abs=0.5)
        assert found == approx(force / 150e3 / (level - 300) * (600 - level) ** 2 * 250 / 2, rel=2e-3)


# The ultimate state at transfer


def test_at_transfer_pretension_takes_no_factor_and_a_weight_that_helps_takes_0_9():
    release = analysed(pretensioned_beam()).release
    ultimate, at, (force, _) = release.ultimate, middle(release), state(release)
    weight = 3.75 * 6300**2 / 8
    assert ultimate.design_force.value[..., at].item() == approx(force)
    assert ultimate.design_moment.value[..., at].ravel() == approx([weight, -0.9 * weight])
    assert ultimate.prestress_moment.value[..., at].ravel() == approx([0, force * 180])


def test_the_working_shows_the_factor_on_the_prestress_however_the_neutral_axis_tilts():
    bending = ell((400, 60)).release.ultimate.bending
    (factor,) = (shown for shown in bending.moment.operands if shown.symbol == "γ_p")
    assert bending.tilt.any()
    assert (factor.value == 1).all()


def test_an_ungrouted_tendon_keeps_its_force_up_to_failure():
    release = analysed(post_tensioned_beam()).release
    force = 1.1 * state(release)[0]
    section = Rectangle((of_bars(2, 16, 46), of_bars(2, 16, 554)), 250, 600, peak=0.85 * 30 / 1.2)
    expected = section.failure(force)[0] + force * np.array([200, -200])
    assert release.ultimate.resisting_moment.value[..., middle(release)].ravel() == approx(expected, rel=2e-4)
