"""What NBR 6118 asks of a connection: room between its bars, and the pressure on a small area."""

import pytest

from rules.nbr6118.connection_bars import connection_bar_spacing
from rules.nbr6118.local_pressure import local_pressure
from tests.connections import corbel, dapped_end, pad, plain_end, socket
from tests.rules.one_rule import FCD, compared, over, under


def gap(room, count, diameter):
    return (room - count * diameter) / (count - 1)


@pytest.mark.parametrize(
    ("diameter", "depth", "in_a_row"),
    [(16, 462, 12), (16, 445, 12), (16, 444, 6), (16, 427, 6), (16, 426, 4), (25, 433, 12), (25, 432.5, 6)],
)
def test_a_tie_takes_another_layer_for_each_half_pitch_that_its_centroid_lies_deeper(diameter, depth, in_a_row):
    """The outer layer lies a cover from the top, and layers are 20 mm or a diameter clear of each other."""
    element = corbel(width_mm=800, tie__count=12, tie__diameter_mm=diameter, tie__depth_mm=depth)
    assert compared(connection_bar_spacing, element) == [over(gap(740, in_a_row, diameter), max(22.8, diameter))]


@pytest.mark.parametrize(("count", "in_a_row"), [(2, 2), (5, 3), (12, 6)])
def test_the_tie_of_a_plain_end_lies_in_two_layers(count, in_a_row):
    element = plain_end(tie__count=count, concrete__max_aggregate_mm=9.5)
    assert compared(connection_bar_spacing, element) == [over(gap(240, in_a_row, 16), 20)]


@pytest.mark.parametrize(("count", "found"), [(1, []), (2, [over(50 - 10, 22.8)])])
def test_hangers_are_their_spacing_less_a_diameter_apart(count, found):
    assert compared(connection_bar_spacing, dapped_end(hangers__count=count))[1:] == found


def test_the_top_ties_of_a_socket_share_the_upper_third_of_the_embedment():
    assert compared(connection_bar_spacing, socket())[0] == over(gap(800 / 3 - 30, 4, 10), 22.8)


@pytest.mark.parametrize(
    ("legs", "corner", "across"),
    [(1, 3, []), (2, 3, [gap(150, 2, 10)]), (1, 12, [gap(130, 2, 16)]), (3, 13, [gap(150, 3, 10), gap(130, 3, 16)])],
)
def test_the_legs_and_the_corner_bars_of_a_socket_fit_in_its_wall(legs, corner, across):
    """Of its 200 mm, the covers take 30 and 20. The bars lie in three squares."""
    element = socket(top_ties__legs=legs, corner_bars__count=corner)
    assert compared(connection_bar_spacing, element)[1:] == [over(each, 22.8) for each in across]


@pytest.mark.parametrize(("width", "counted"), [(250, 250), (400, 300)])
def test_the_longer_side_of_a_contact_counts_up_to_twice_the_shorter(width, counted):
    assert compared(local_pressure, pad(width_mm=width)) == [under(1.4 * 126.4, 150 * counted * FCD / 1000)]
