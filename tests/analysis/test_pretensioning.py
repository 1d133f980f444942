"""Pretensioned strands: their bond at the ends, their losses, and their state at failure."""

from math import hypot, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from checker.analysis.gaps import MissingData
from tests.analysis.columns import ECI, INERTIA, prestressed, with_factor
from tests.builders import analysed, bars, combination, lift, pretensioned, pretensioned_beam, strands

FPYD = 1710 / 1.15
PER_STRESS = 7 / 36 * 12.7 / (1.2 * 0.21 * 25 ** (2 / 3) / 1.4)
"""lbp over fpyd in good bond, with fcj = 25 MPa."""
TRANSFER = 0.5 * PER_STRESS * 1400
RELEASED = 1388 * (1 - (0.025 + 0.1 * (1388 / 1900 - 0.7)) * (1 / 41.67) ** 0.15)
"""After a slip of 6 mm in 100 m, and a day of relaxation."""


def sleeved(**changes):
    return analysed(pretensioned_beam(strands=[strands(2, 60), strands(2, 120, debonded_m=0.8)], **changes))


def eccentric(**changes):
    return analysed(pretensioned(strands=[strands(4, 60)], **changes))


def distance_to(marks, at):
    return np.abs(np.array(marks) - at).min()


# Bond


def test_in_a_deep_piece_the_prestress_disperses_later_than_it_transfers():
    deep = sleeved(section__height_mm=1200).pretension
    assert deep.dispersion_lengths.ravel() == approx([hypot(1200, 0.6 * TRANSFER)] * 2)
    ends = [sleeve + length for sleeve in (0, 800) for length in (TRANSFER, hypot(1200, 0.6 * TRANSFER))]
    assert [distance_to(deep.marks(), at) for at in (800, *ends)] == approx([0] * 5, abs=1e-6)


def test_the_first_section_checked_is_near_the_start_of_the_shortest_transfer():
    assert min(at for at in analysed(pretensioned()).pretension.marks() if at) <= TRANSFER / 8 * 1.001


def test_the_anchorage_adds_to_the_transfer_what_takes_the_strand_to_fpyd():
    tension = sleeved().pretension
    lengths = tension.anchorage_lengths(np.array([[1100.0], [1500.0]]), tension.concrete)
    assert lengths.ravel() == approx([TRANSFER + PER_STRESS * (FPYD - 1100), TRANSFER])


@pytest.mark.parametrize("lost", [0, 0.03, 0.12, 0.18, 0.24])
@pytest.mark.parametrize("is_mature", [False, True])
def test_a_section_is_checked_near_the_end_of_the_anchorage_whatever_the_loss_and_the_age(lost, is_mature):
    piece = sleeved()
    gain = (piece.element.concrete.fck_mpa / piece.element.pretensioning.release_fcj_mpa) ** (2 / 3) if is_mature else 1
    end = 800 + TRANSFER + PER_STRESS / gain * (FPYD - (1 - lost) * RELEASED)
    assert distance_to(piece.pretension.marks(ultimate=True), end) < 0.047 * RELEASED * PER_STRESS


def test_strands_are_bonded_everywhere_but_in_their_sleeves():
    bonded = sleeved().pretension.bonded(np.array([0.0, 400, 800, 801, 5499, 6300]), grouted=False)
    assert bonded.tolist() == [[1, 1, 1, 1, 1, 1], [0, 0, 0, 1, 1, 0]]


@pytest.mark.parametrize(
    ("stress", "at", "limit"),
    [
        (1100, TRANSFER / 2, 550),
        (1100, TRANSFER + 300 * PER_STRESS, 1400),
        (1100, TRANSFER + 400 * PER_STRESS, np.inf),
        (1600, 0.95 * TRANSFER, 1520),
    ],
)
def test_bond_holds_the_prestress_over_the_transfer_and_then_more_up_to_fpyd(stress, at, limit):
    tension = eccentric().pretension
    assert tension.bond_limit(np.array([at]), np.array([[stress]]), tension.concrete).item() == approx(limit)


# Losses


def test_the_result_gives_the_shortening_at_mid_length():
    # The prestress lifts the piece, whose weight gives 50 kN·m there.
    at_strands = 404 * RELEASED * (1 / 400**2 + 140**2 / INERTIA) - 50e6 * 140 / INERTIA
    assert eccentric().figures().prestress.elastic_shortening_loss_mpa == approx(200e3 / (5600 * sqrt(25)) * at_strands)


def test_a_piece_that_its_strands_press_into_the_bed_has_no_moment_from_its_weight():
    assert not analysed(pretensioned(strands=[strands(4, 300)])).release.weight_moment.value.any()


def test_a_declared_exposed_perimeter_is_in_metres():
    assert eccentric(environment__exposed_perimeter_m=1.2).annex_a.exposed_perimeter == 1200


def test_the_upper_bound_is_the_stress_after_transfer_however_early_the_release():
    stage = eccentric(pretensioning__release_age_days=0.5, stages=[lift(2, 8)]).handling[0]
    assert stage.strand_stress[:, 0, 0, 0] == approx(stage.piece.prestressing.after_transfer(stage.stations.x).value)


def approximate(shrinkage, grade="CP-190 RB"):
    """With a creep coefficient of 2.5, for which the formula expects a shrinkage of 0.2‰."""
    layers = [strands(2, y, grade=grade) for y in (50, 350)]
    piece = analysed(pretensioned(strands=layers, options={"loss_method": "approximate"}))
    piece.annex_a = SimpleNamespace(creep=lambda *ages: 2.5, shrinkage=lambda *ages: shrinkage / 1000)
    return piece


@pytest.mark.parametrize("shrinkage", [0.151, 0.249])
@pytest.mark.parametrize(
    ("grade", "least", "exponent", "divisor"), [("CP-190 RB", 7.4, 1.07, 18.7), ("CP-190 RN", 18.1, 1.57, 47)]
)
def test_the_approximate_loss_by_class_of_relaxation(grade, least, exponent, divisor, shrinkage):
    piece = approximate(shrinkage, grade)
    start = piece.prestressing.after_transfer(np.array([5000.0])).value
    percent = least + 200e3 / ECI / divisor * 2.5**exponent * (3 + 404 * start / 400**2)
    assert piece.final_loss_at_middle.total == approx(start * percent / 100)


@pytest.mark.parametrize("shrinkage", [0.149, 0.251])
def test_the_approximate_loss_is_refused_for_a_shrinkage_more_than_25_percent_off(shrinkage):
    with pytest.raises(MissingData) as refusal:
        _ = approximate(shrinkage).final_loss_at_middle
    assert f"Here that is 0.2‰ and the shrinkage is {shrinkage}‰" in refusal.value.reason.en


# At failure


def test_the_lower_prestress_gives_the_resistance_and_the_higher_the_deepest_axis():
    stage = analysed(prestressed(combination(0), stages=[lift(2, 8, fcj_mpa=40, declared_loss_pct=15)])).handling[0]
    middle = stage.stations.x.tolist().index(5000)
    (weak, _), (strong, deep) = with_factor(0.9).failure(0), with_factor(1.2).failure(0)
    assert stage.resisting_moment.value[..., middle] == approx(min(weak, strong), rel=0.001)
    assert stage.bending.deepest_axis.value[..., middle] == approx(deep, rel=0.002)


def test_the_stretch_in_which_an_anchorage_may_end_is_marked_past_its_sleeve():
    def marked(**sleeve):
        pretension = analysed(pretensioned_beam(length_m=12, strands=[strands(4, 120, **sleeve)])).pretension
        return np.array(
            sorted(at for at in set(pretension.marks(ultimate=True)) - set(pretension.marks()) if at < 6000)
        )

    marks = marked()
    assert 2 <= len(marks) <= 5
    assert marked(debonded_m=1) == approx(marks + 1000)


@pytest.mark.parametrize(("level", "lone"), [(60, [350] * 2), (200, [50, 50, 350, 350]), (340, [50] * 2)])
def test_strands_are_alone_unless_a_bar_lies_on_their_side_of_the_centroid(level, lone):
    layers = [strands(2, y, x_mm=[150, 250]) for y in (50, 350)]
    column = pretensioned(strands=layers, bars=[bars(2, 12.5, level)], stages=[lift(2, 8)])
    levers = analysed(column).handling[0].cracking.lone_strands.levers
    assert 200 + levers[:, 1] / levers[:, 0] == approx(lone)


def test_a_strand_gains_nothing_within_its_sleeve():
    layers = [strands(2, 50, x_mm=[60, 190]), strands(2, 100, x_mm=[60, 190], debonded_m=1)]
    (stage,) = analysed(pretensioned_beam(strands=layers, bars=None, stages=[lift(0.3, 6)])).handling
    gains = stage.cracking.steel_stress(stage.cracking.lone_strands).value[:, 0, 0, 0]
    sleeved = np.minimum(stage.stations.x, 6300 - stage.stations.x) <= 1000
    assert (gains[:2, sleeved].any(), gains[2:, sleeved].any(), gains[2:, ~sleeved].all()) == (True, False, True)
