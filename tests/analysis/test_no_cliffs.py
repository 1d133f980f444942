"""A change that is next to nothing in the piece must not hide a failure."""

import numpy as np
import pytest
from pytest import approx

from rules.nbr6118.cracking import crack_width
from rules.nbr6118.stirrups import stirrup_spacing
from tests.analysis.spans import OWN, TOPPING, WEIGHT, circle, forces, shape, station
from tests.builders import analysed, bars, beam, find, line, post_tensioned_beam, run, stirrups
from tests.rules.one_rule import comparisons
from tests.slabs import bare


def live(size, name, **more):
    return line(size, "variable", name=name, **more)


@pytest.mark.parametrize(
    ("loads", "acting", "is_noted"),
    [
        ([live(20, "a", to_m=3.15), live(20, "b", from_m=3.15)], 20, False),
        ([live(10, "a"), live(10, "b")], 20, False),
        ([live(12, "a", part_of="people"), live(8, "b", part_of="People")], 20, False),
        ([live(12, "a"), live(8, "b")], 16, True),
        ([live(10, "a", part_of="x"), live(10, "b", part_of="y")], 15, True),
        ([live(12, "a"), live(8, "b", use="roof")], 16, False),
    ],
)
def test_the_parts_of_one_variable_action_lead_together(loads, acting, is_noted):
    result = run(beam(loads=loads))
    assert find(result, "flexure").value == approx((1.3 * OWN + 1.4 * acting) * 4.5)
    assert any("part_of" in note.en for note in result.notes) == is_noted


def test_a_combination_is_named_after_the_action_that_leads():
    loads = [live(12, "a", part_of="people"), live(8, "b", part_of="people"), live(1, "c", use="roof")]
    assert "people leading" in find(run(beam(loads=loads)), "flexure").combination.en


@pytest.mark.parametrize(
    ("age", "propped", "status"),
    [
        (30, False, "pass"),
        (30.1, False, "missing_data"),
        (32.9, False, "missing_data"),
        (33, False, "pass"),
        (31, True, "pass"),
    ],
)
def test_a_fresh_topping_carries_nothing(age, propped, status):
    element = beam(topping=TOPPING | {"propped": propped}, loads=[line(5, age_days=age)])
    assert find(run(element), "flexure").status == status


@pytest.mark.parametrize(("floor", "status"), [(0.5, "missing_data"), (0.51, "pass")])
def test_only_a_floor_holds_an_l_sideways(floor, status):
    section, topping = shape("l", 500, web=250, flange=200), TOPPING | {"width_mm": 250}
    element = beam(section=section, topping=topping, load_width_m=floor, loads=[])
    assert find(run(element), "flexure").status == status


def test_the_truss_reaches_into_a_topping_only_where_it_is_tied():
    ties = [stirrups(8, 200, from_m=3, to_m=3.3)]
    piece = analysed(beam(topping=TOPPING | {"ties": ties}))
    depths = piece.service.shear.depth.value
    assert depths[[station(piece, 150), station(piece, 3150)]] == approx([550, 650])


@pytest.mark.parametrize(
    ("sets", "shear", "status"),
    [
        ([(0, 1, 100), (1, 6.3, 300)], 100, "pass"),
        ([(0, 1, 100), (1, 6.3, 300)], 200, "missing_data"),
        ([(0, 1, 100), (1.2, 6.3, 100)], 10, "missing_data"),
    ],
)
def test_forces_are_needed_where_the_stirrups_change_if_the_shear_may_govern_there(sets, shear, status):
    cage = [stirrups(8, spacing, from_m=start, to_m=end) for start, end, spacing in sets]
    load = forces((0.15, 0, shear), (3.15, 1.5 * shear, 0), kind="permanent")
    assert find(run(beam(stirrups=cage, loads=[WEIGHT, load])), "shear_tie").status == status


@pytest.mark.parametrize(("change", "status"), [(1.001, "fail"), (1.0015, "missing_data"), (2.2, "pass")])
def test_a_change_of_stirrups_is_judged_by_the_positions_on_either_side_of_it(change, status):
    """The lighter set resists 217 kN. The design shear is 248 kN at 1.001 m, which is not exact in millimetres."""
    cage = [stirrups(8, 100, to_m=change), stirrups(8, 300, from_m=change)]
    load = forces((0.15, 0, 240), (1.001, 175, 170), (2.15, 285, 20), (3.15, 295, 0), kind="permanent")
    check = find(run(beam(stirrups=cage, loads=[WEIGHT, load])), "shear_tie")
    assert check.status == status
    assert status != "missing_data" or f"change at {change} m" in check.reason.en


@pytest.mark.parametrize(("spacing", "load", "legs"), [(300, 10, 6), (301, 10, 2), (300, 480, 2)])
def test_a_set_too_sparse_for_the_shear_adds_no_legs(spacing, load, legs):
    cage = [stirrups(8, 150), stirrups(8, spacing) | {"legs": 4}]
    piece = analysed(beam(section=shape("rectangle", 800), stirrups=cage, loads=[live(load, "a")]))
    (across,) = (c for c in comparisons(stirrup_spacing, piece) if c.requirement and c.requirement.en == "Between legs")
    assert across.numbers()[0] == approx((800 - 68) / (legs - 1))


def test_a_duct_takes_none_of_the_concrete_around_a_bar():
    """The bar below the tendon has 125 mm at each side, 46 below, and 7.5 φ above."""
    cage = [bars(1, 20, 46), bars(2, 16, 554)]
    service = analysed(post_tensioned_beam(bars=cage, loads=[line(60)])).service
    (found,) = comparisons(crack_width, service)
    assert next(line.value for line in found.steps() if line.symbol == "ρ_r") == approx(circle(20) / (250 * 196))
    assert np.ptp(service.piece.layout.section.x[[0, -1]]) == 0


@pytest.mark.parametrize(
    ("start", "end", "status"),
    [
        (1, 1.399, "missing_data"),
        (1, 1.401, "not_applicable"),
        (5.8, None, "missing_data"),
        (None, 0.399, "missing_data"),
    ],
)
def test_a_very_short_line_load_on_a_slab_must_be_given_as_a_point(start, end, status):
    reach = {key: at for key, at in (("from_m", start), ("to_m", end)) if at}
    assert find(run(bare(loads=[line(20, **reach)])), "punching").status == status
