"""What an overhang changes in the long term. The beam is 6.3 m long and weighs 3.75 kN/m."""

import pytest
from pytest import approx

from rules.nbr6118.deformation import deflection
from tests.analysis.spans import ECS, INERTIA, OVERHUNG, OWN, station
from tests.builders import analysed, beam, line, point, pretensioned_beam, run, slab, strands
from tests.rules.one_rule import comparisons
from tests.slabs import bare


def test_the_weight_creeps_with_its_moment_on_the_supports_where_that_adds_to_the_loss():
    piece = analysed(pretensioned_beam(**OVERHUNG, strands=[strands(4, 120), strands(2, 480)], loads=[]))
    ((age, added),) = piece.span.sustained
    on_the_bed = OWN * 2100 * 4200 / 2
    on_supports = OWN * (6300 * 1000 / 4000 * 1950 - 2100**2 / 2)
    expected = [(on_the_bed - on_supports) * 180 / INERTIA, 0]
    assert (age, added[:, station(piece, 2100)]) == (1, approx(expected))


def test_with_no_overhang_it_creeps_as_on_the_bed():
    assert analysed(pretensioned_beam(loads=[])).span.sustained == []


def test_a_variable_load_does_not_hold_a_rising_span_down():
    piece = analysed(pretensioned_beam(loads=[line(10, "variable")]))
    moves, middle = piece.service.deflection, station(piece, 3150)
    held_down = 0.3 * 5 * 10 * 6000**4 / (384 * ECS * INERTIA) * (1 + piece.ageing.creep(60))
    assert moves.final_rise.value[middle] == approx(held_down - moves.final.value[middle])


def test_a_variable_load_on_the_span_lifts_the_tip():
    def tip(*loads):
        moves = analysed(beam(**OVERHUNG, loads=list(loads))).service.deflection
        return moves.final_rise.value[-1]

    lifted = 5 * 4000**3 / (24 * ECS * INERTIA) * 2150
    creep = (2 - 0.68 * 0.996**2 * 2**0.32) / (1 + 50 * 1256.6 / (250 * 550))
    assert tip(line(5, "variable")) - tip() == approx(0.3 * lifted * (1 + creep), rel=1e-4)


@pytest.mark.parametrize(("force", "fails"), [(100, False), (400, True)])
def test_a_tip_may_rise_by_1_250_of_twice_its_length(force, fails):
    """Uncracked it would rise by under 8 mm, so it is the cracks in the span that fail it."""
    service = analysed(beam(**OVERHUNG, loads=[point(force, 2.15)])).service
    upward = [found for found in comparisons(deflection, service) if found.requirement]
    assert [(found.at, found.numbers()[1], found.met) for found in upward] == [(6300, approx(17.2), False)] * fails


@pytest.mark.parametrize(("height", "cantilever", "noted"), [(189, 1, True), (190, 1, False), (189, None, False)])
def test_a_thin_cantilever_is_told_of_the_factor_that_it_is_spared(height, cantilever, noted):
    element = slab(section__height_mm=height, section__catalogue=None, topping=None, cantilever_m=cantilever)
    assert any("γn" in note.en for note in run(element).notes) == noted


@pytest.mark.parametrize("cantilever", [None, 1])
def test_a_slab_rises_with_its_shorter_transfer_and_sags_with_its_longer(cantilever):
    """A force that builds up evenly over l, and not at once, takes M·l²/6EI off the camber of the whole length."""
    piece = analysed(bare(cantilever_m=cantilever, bearing__length_mm=40))
    moves, at = piece.service.deflection, piece.span.middle_station
    curvature = 280 * piece.service.strand_stress.flat[0] * (100 - piece.strands[0].y) / piece.properties.ixx
    creep = piece.ageing.creep(1)
    crept = (1 + creep - 0.15 * (1 + creep / 2)) / 0.85 * curvature / piece.concrete.ecs
    ends = 0.5 if cantilever else 1
    expected = ends * crept * sum(sign * (n * 9.5 - 20) ** 3 / (n * 9.5) for sign, n in ((1, 85), (-1, 60))) / 6
    assert moves.final.value[at] + moves.final_rise.value[at] == approx(expected, rel=0.05)


def test_the_short_transfer_that_lifts_the_span_most_turns_the_tip_down_most():
    """So the tip sags with the shorter and rises with the longer, and the two never cross."""
    moves = analysed(bare(cantilever_m=1, bearing__length_mm=40)).service.deflection
    assert moves.final.value[-1] + moves.final_rise.value[-1] > 0.01


def test_a_beam_has_one_transfer_length_for_its_sag_and_its_rise():
    moves = analysed(pretensioned_beam(**OVERHUNG, strands=[strands(2, 200)], loads=[])).service.deflection
    assert moves.final.value[-1] == approx(-moves.final_rise.value[-1])


def test_a_variable_load_stays_on_the_span_and_on_the_overhang_at_once():
    piece = analysed(pretensioned_beam(**OVERHUNG, loads=[line(2, "variable")]))
    _, (age, added) = piece.span.sustained
    moment = 2 * (1950 * 2050 / 2 - 2150**2 / 2 * 1950 / 4000)
    assert (age, added[0, station(piece, 2100)]) == (60, approx(-0.3 * moment * 180 / INERTIA))
