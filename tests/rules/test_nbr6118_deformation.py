"""Where NBR 6118 reads a deflection and against what, and the least natural frequency."""

from unittest.mock import ANY

import numpy as np
import pytest

from checker.engine import given
from checker.working.units import MM
from rules.nbr6118.deformation import camber, deflection, vibration, within_span_over
from tests.builders import analysed, beam, line, pretensioned_beam
from tests.rules.one_rule import compared, over, reading, under


def read(service, shape):
    """Of a made-up deflected shape, as mm at some positions, against 1/250 of the span."""
    x = service.stations.x
    (comparison,) = within_span_over(250, given("δ", np.interp(x, list(shape), list(shape.values())), MM), service)
    return comparison


@pytest.mark.parametrize(
    ("shape", "at", "sag"),
    [
        ({150: 0, 3150: 10, 6150: 0}, 3150, 10),
        ({150: 0, 1260: 10, 6150: 0}, 1260, 10),
        ({150: 0, 1260: 4, 2520: -2, 5040: 10, 6150: 0}, 5040, 10),
        ({150: 0, 1260: -10, 2520: -2, 5040: -4, 6150: 0}, 3150, -2.5),
        ({0: 8, 150: 0, 3150: 1, 6150: 0}, 3150, 1),
    ],
)
def test_a_span_is_read_where_it_sags_most_or_else_at_its_middle(shape, at, sag):
    comparison = read(analysed(beam()).service, shape)
    assert (comparison.at, reading(comparison)) == (at, under(sag, 6000 / 250))


@pytest.mark.parametrize(
    ("supports", "shape", "tip"),
    [([1.15, 6.15], {0: 8, 1150: 0, 3650: 1, 6150: 0}, 0), ([0.15, 5.15], {150: 0, 2650: 1, 5150: 0, 6300: 8}, 6300)],
)
def test_the_tip_of_an_overhang_counts_as_a_span_twice_as_long(supports, shape, tip):
    comparison = read(analysed(beam(supports_m=supports)).service, shape)
    assert (comparison.at, reading(comparison)) == (tip, under(8, 2 * 1150 / 250))


def test_the_sag_is_at_most_1_250_of_the_span_and_the_camber_1_350():
    service = analysed(pretensioned_beam()).service
    assert compared(deflection, service) == [under(ANY, 6000 / 250)]
    assert compared(camber, service) == [under(ANY, 6000 / 350)]


@pytest.mark.parametrize(
    ("uses", "least"),
    [(["residential"], 3), (["commercial"], 1.2 * 4), (["commercial", "gym", "residential"], 1.2 * 8)],
)
def test_the_most_demanding_use_sets_the_frequency(uses, least):
    service = analysed(beam(loads=[line(2, "variable", name=use, use=use) for use in uses])).service
    assert compared(vibration, service) == [over(ANY, least), under(ANY, 6000 / 350)]


def test_a_beam_with_no_variable_load_still_needs_3_hz():
    assert compared(vibration, analysed(beam(loads=[line(5)])).service) == [over(ANY, 3)]
