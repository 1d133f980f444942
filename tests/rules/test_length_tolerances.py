"""The comparisons that the rules on tolerances share."""

import pytest

from checker.engine import Text
from rules.tolerances import of_length, within
from tests.rules.one_rule import reading, under


@pytest.mark.parametrize(("length", "room"), [(5000, 10), (5001, 15), (10_000, 15), (10_001, 20)])
@pytest.mark.parametrize("error", [-12, 12])
def test_the_tolerance_on_length_steps_up_past_5_and_10_m(length, room, error):
    assert reading(of_length((length + error) / 1000, length)) == under(12, room)


@pytest.mark.parametrize(("deviation", "room"), [(-7, 5), (-0.5, 5), (0.5, 10), (7, 10)])
def test_an_uneven_tolerance_goes_by_the_sign_of_the_deviation(deviation, room):
    assert reading(within(deviation, 5, 10, Text("Depth", "Altura"))) == under(abs(deviation), room)
