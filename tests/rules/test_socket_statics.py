"""Sockets, against the equilibrium of the column's foot. Forces are in kN and lengths in m.

The column is 0.4 m square and 0.8 m deep in its collar, whose walls have their axes 0.7 m apart.
"""

import numpy as np
import pytest

from tests.builders import analysed, close, mm2
from tests.connections import socket
from tests.rules.requirements import over, stated

FYD, SIDE, DEPTH, WALLS = 500 / 1.15, 0.4, 0.8, 0.7
FRICTION = {"smooth": (0, 0.3), "rough": (0.3, 0.6), "keyed": (0.3, 0.6)}


def balance(axial, moment, shear, friction, inset, offset):
    """The forces on the top of the front wall and on the base.

    The two walls push `inset` from the top and from the bottom, and the base `offset` from the axis. Each has friction.
    """
    rubbing = friction * SIDE / 2
    equations = [[1, -1, -friction], [friction, -friction, 1], [DEPTH - inset + rubbing, rubbing - inset, offset]]
    top, _, base = np.linalg.solve(equations, [shear, axial, moment + shear * DEPTH])
    return np.array([max(top, 0), base])


def reactions(axial, moment, shear, interface):
    """The same two, between a small eccentricity and a large one. Without γn."""
    low, high = FRICTION[interface]
    small = balance(axial, moment, shear, low, DEPTH / 6, 0)
    large = balance(axial, moment, shear, high, DEPTH / 10, SIDE / 4)
    return small + (large - small) * (np.interp(moment / (axial * SIDE), [0.15, 2], [0, 1]) if axial > 0 else 1)


def both_ways(axial, moment, shear, **changes):
    return socket(axial, moment, shear, combinations__0__my_knm=moment, combinations__0__vx_kn=shear, **changes)


@pytest.mark.parametrize("interface", ["smooth", "rough"])
@pytest.mark.parametrize("forces", [(2000, 100, 30), (400, 150, 40), (200, 200, 30), (0, 50, 10), (-40, 50, 10)])
def test_the_walls_and_the_base_hold_the_foot_in_equilibrium(forces, interface):
    collar, (top, base) = analysed(both_ways(*forces, interface=interface)), reactions(*forces, interface)
    assert (collar.greatest_thrust, collar.greatest_on_base) == (close(1.2 * top), close(max(base, 0)))


@pytest.mark.parametrize(("forces", "interface"), [((1000, 0, 0), "rough"), ((1000, 70, 0), "smooth")])
def test_a_wall_never_pulls_on_the_column(forces, interface):
    collar = analysed(socket(*forces, interface=interface))
    assert collar.greatest_thrust == close(1.2 * reactions(*forces, interface)[0], rel=1e-9)


def test_the_greatest_forces_may_come_from_different_combinations():
    heavy = {"name": "heavy", "nd_kn": 900, "mx_knm": 0, "vy_kn": 0}
    collar = analysed(socket(combinations=[*socket()["combinations"], heavy]))
    assert (collar.greatest_thrust, collar.greatest_on_base) == (close(1.2 * reactions(200, 200, 30, "smooth")[0]), 900)


@pytest.mark.parametrize(
    ("axial", "force"), [(200, (224 - 0.4 * 200 * WALLS) / (0.63 * WALLS)), (2000, (224 + 0.5 * 2000 * WALLS) / (2.6 * WALLS))]
)  # fmt: skip
def test_keyed_ties_hold_the_greater_of_the_forces_on_the_rear_and_the_front_wall(axial, force):
    element = socket(axial, interface="keyed")
    assert stated("socket_keyed_ties", element) == [over(mm2(8, 10) / 100, 10 * 1.2 * force / 2 / FYD)]


def as_a_corbel(axial, moment, shear, interface):
    """A side wall under half the thrust, which acts a tenth of the embedment down, above a joint of 50 mm."""
    return reactions(axial, moment, shear, interface)[0] / 2 * (0.9 * DEPTH + 0.05) / WALLS


def as_a_box(axial, moment, shear):
    """Half the tension of the whole collar, with a lever arm of 0.9 of its depth."""
    return (moment + shear * DEPTH - 0.4 * axial * WALLS) / (0.9 * WALLS) / 2


@pytest.mark.parametrize(
    ("forces", "interface", "tension"),
    [
        ((200, 200, 30), "rough", as_a_corbel(200, 200, 30, "rough")),
        ((100, 200, 30), "keyed", as_a_box(100, 200, 30)),
        ((1000, 200, 30), "keyed", as_a_corbel(1000, 200, 30, "keyed")),
        ((-40, 200, 30), "rough", as_a_corbel(-40, 200, 30, "rough") + as_a_corbel(-40, 0, 0, "rough") + 40 / 4),
        ((-40, 200, 30), "keyed", as_a_box(0, 200, 30) + as_a_corbel(-40, 0, 0, "keyed") + 40 / 4),
    ],
)
def test_corner_bars_hold_both_their_walls_and_a_quarter_of_any_pull(forces, interface, tension):
    provided = mm2(3, 16) / 100
    assert stated("socket_vertical_steel", socket(*forces, interface=interface)) == [
        over(provided, close(10 * 1.2 * tension / FYD, rel=1e-9)),
        over(provided, 0.25 * 20 / 2),
    ]


def test_a_pull_in_one_combination_adds_nothing_to_the_corner_bars_in_another():
    pulled = {"name": "wind", "nd_kn": -1, "mx_knm": 0, "vy_kn": 0}
    element = socket(interface="rough", combinations=[*socket()["combinations"], pulled])
    required = 10 * 1.2 * as_a_corbel(200, 200, 30, "rough") / FYD
    assert stated("socket_vertical_steel", element)[0] == over(mm2(3, 16) / 100, close(required, rel=1e-9))


def test_a_column_with_no_axial_force_has_a_large_eccentricity_but_is_not_in_tension():
    assert stated("socket_embedment", socket(0, 50, interface="keyed")) == [over(800, 1.6 * 400)]


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"embedment_mm": 1800}, []), ({"embedment_mm": 1810}, ["1.80 m"]), ({"interface": "keyed"}, ["keyed"])],
)
def test_a_deep_or_a_keyed_socket_has_a_note_of_its_own(changes, words):
    _, *notes = analysed(socket(**changes)).notes()
    assert len(notes) == len(words) and all(word in note.en for word, note in zip(words, notes, strict=True))
