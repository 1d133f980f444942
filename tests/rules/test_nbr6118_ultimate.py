"""Bending, ductility and anchorage at the ultimate limit state, and a column's slenderness, by NBR 6118."""

from math import sqrt
from unittest.mock import ANY

import numpy as np
import pytest
from pytest import approx

from checker.analysis.anchorage import cracked_anchorage
from rules.nbr6118.columns import axial_bending, slenderness
from rules.nbr6118.ultimate import ductility, flexure, strand_anchorage
from tests.builders import (
    analysed,
    bars,
    beam,
    close,
    combination,
    in_service,
    mm2,
    point,
    pretensioned_beam,
    slab,
    strands,
)
from tests.rules.one_rule import FCD, FYD, compared, comparisons, from_frame, reading, topping, under

HEAVY = {"bars": [bars(4, 25, 52.5), bars(4, 25, 105)]}
HOGGING = {"loads": [*from_frame((1, -100, 25), (3.15, -60, 25)), {"name": "cast", "kind": "topping_weight"}]}
NARROW = {"thickness_mm": 50, "width_mm": 250}


def test_the_design_moment_is_held_to_the_resistance():
    assert compared(flexure, analysed(beam()).service) == [under((1.3 * 3.75 + 1.4 * 30) * 4.5, ANY)]


def test_an_eccentric_prestress_needs_some_sagging_moment_if_the_top_has_no_steel():
    low = [strands(4, level, diameter_mm=15.2) for level in (50, 90)]
    element = pretensioned_beam(bars=None, strands=low, concrete__fck_mpa=25, loads=from_frame((3.15, -12, 0)))
    (found,) = comparisons(flexure, analysed(element).service)
    value, _, limit = reading(found)
    assert (value, found.met) == (close(1.4 * 12 - 3.75 * 4.5), False)
    assert limit < value < 0


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"concrete__fck_mpa": 50}, 0.45),
        ({"concrete__fck_mpa": 55}, 0.35),
        ({"topping": topping(fck_mpa=55)}, 0.35),
        ({"topping": topping(fck_mpa=55), **HOGGING}, 0.45),
        ({"concrete__fck_mpa": 55, "topping": topping(), **HOGGING}, 0.35),
        ({"concrete__fck_mpa": 55, "topping": topping()}, 0.45),
        ({"concrete__fck_mpa": 55, "topping": topping(**NARROW), **HEAVY}, 0.35),
        ({"concrete__fck_mpa": 50, "topping": topping(**NARROW), **HEAVY}, 0.45),
    ],
)
def test_the_axis_must_be_shallower_if_any_compressed_concrete_is_above_c50(changes, limit):
    assert compared(ductility, analysed(beam(**changes)).service) == [under(ANY, limit)]


@pytest.mark.parametrize(("moments", "at"), [((40, 100), 3150), ((-100, -60), 1000)])
def test_ductility_is_asked_only_where_a_moment_peaks(moments, at):
    element = beam(loads=from_frame((1, moments[0], 25), (3.15, moments[1], 25)))
    (found,) = comparisons(ductility, analysed(element).service)
    assert (found.at, found.where.any(axis=(0, 1)).sum()) == (at, 1)


def test_the_strands_of_a_beam_hold_the_shifted_tension_at_the_face_of_the_bearing():
    (found,) = comparisons(strand_anchorage, analysed(pretensioned_beam(bars=[bars(2, 16, 554)])).service)
    assert (found.relation, found.met, min(found.at, 6300 - found.at)) == ("<=", False, 300)


def test_the_tension_in_a_slab_is_shifted_by_1_5_d_but_never_past_its_peak():
    service = analysed(slab(loads=[point(90, 0.9)])).service
    cracked = cracked_anchorage(service)
    force = np.minimum(cracked.moment + 1.5 * cracked.depth * cracked.shear, cracked.peak_moment) / cracked.lever_arm
    (found,) = comparisons(strand_anchorage, service)
    assert (found.value.value, found.relation, found.limit.value) == (approx(force), "<=", approx(cracked.bond))


def slender(length, *forces, **changes):
    combinations = [combination(force, name=str(force)) for force in forces]
    return analysed(in_service(*combinations, length=length, **changes)).service


def ratio(length):
    return 1000 * length * sqrt(12) / 400


@pytest.mark.parametrize(
    ("length", "forces", "found"),
    [
        (23, [100], [under(ratio(23), 200)] * 2),
        (23.2, [100, 450], [under(450, 0.1 * FCD * 160)]),
        (23.2, [100, 460], [under(ratio(23.2), 200)] * 2),
    ],
)
def test_only_a_lightly_loaded_column_may_be_more_slender_than_200(length, forces, found):
    assert compared(slenderness, slender(length, *forces)) == found


@pytest.mark.parametrize(
    ("force", "capacity"), [(4500, 0.85 * FCD * 160 + mm2(6, 16) * 0.42), (-600, mm2(6, 16) * FYD / 1000)]
)
def test_a_force_that_no_section_carries_fails_on_its_own(force, capacity):
    assert compared(axial_bending, slender(3, force)) == [under(abs(force), capacity)]
