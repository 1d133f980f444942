"""The time before a load arrives that would relieve another. The beam weighs 3.75 kN/m."""

import pytest
from pytest import approx

import checker
from checker.analysis.actions import Combination
from checker.working.units import KNM
from tests.analysis.spans import OVERHUNG, OWN, TOPPING, shape, station
from tests.builders import (
    analysed,
    bars,
    beam,
    find,
    lift,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    strands,
)

FLOOR = line(30, name="floor", age_days=30, to_m=4.15)
WEIGHT_AT_MIDSPAN = OWN * (2 - 2.15**2 / 4)


def facade(age, force=10):
    return point(force, 6.15, name="facade", age_days=age)


def names(stage):
    return [case and case.en for case in stage.cases]


@pytest.mark.parametrize(("age", "relief"), [(31, 0), (30, 10)])
def test_a_load_on_the_overhang_relieves_the_span_only_once_it_is_there(age, relief):
    piece = analysed(beam(loads=[FLOOR, facade(age)], **OVERHUNG))
    service, middle = piece.service, station(piece, 2150)
    assert service.design_moment.value[:, 0, 0, middle].max() / 1e6 == approx(1.3 * WEIGHT_AT_MIDSPAN + 84 - relief)
    lasting = service.moments(Combination.QUASI_PERMANENT)[0].value[:, 0, 0, middle]
    assert lasting.max() / 1e6 == approx(WEIGHT_AT_MIDSPAN + 60 - relief)


def test_each_variable_load_that_is_there_by_then_leads_once():
    people, stock = line(5, "variable", name="people", age_days=60), line(6, "variable", name="stock", age_days=180)
    service = analysed(beam(loads=[FLOOR, people, stock, facade(180)], **OVERHUNG)).service
    assert names(service) == ["people leading", "stock leading", "people leading, before the arrival of facade"]
    assert [case.en for case in service.grid_of(Combination.QUASI_PERMANENT).cases[0]][1:] == [
        "quasi-permanent combination",
        "quasi-permanent combination, before the arrival of facade",
    ]


def test_a_simple_span_under_spread_loads_needs_no_such_case():
    assert names(analysed(beam(loads=[line(20, age_days=30), line(5, name="late", age_days=90)])).service) == [None]


def test_what_comes_before_the_topping_is_taken_on_the_bare_piece():
    loads = [FLOOR | {"age_days": 10}, facade(12), line(1, name="finishes", age_days=90)]
    piece = analysed(beam(loads=loads, topping=TOPPING | {"age_days": 20}, **OVERHUNG))
    assert names(piece.wet_topping[0]) == [None, "before the arrival of facade", "before the arrival of the topping"]
    assert names(piece.service) == [None, "before the arrival of finishes"]


def test_an_inverted_t_is_twisted_by_the_side_that_is_loaded_first():
    sides = [line(24, name=str(age), age_days=age, eccentricity_mm=arm) for age, arm in ((30, -200), (90, 200))]
    piece = analysed(beam(section=shape("inverted_t", 500, web=250, flange=200), loads=sides))
    torque = piece.service.combine(Combination.NORMAL, piece.span.torques, "T", KNM).value
    assert abs(torque).max() / 1e6 == approx(1.4 * 24 * 3 * 0.2)


def test_the_overhang_may_not_be_loaded_before_what_holds_the_span_down():
    assert run(beam(loads=[FLOOR, facade(30, 20)], **OVERHUNG)).id
    with pytest.raises(checker.InputError, match="lifts off"):
        run(beam(loads=[FLOOR, facade(29, 20)], **OVERHUNG))


@pytest.mark.parametrize(
    ("floor", "weights", "status"), [(2, [], "missing_data"), (0.41, [], "pass"), (2, [200], "pass")]
)
def test_an_l_must_say_where_the_topping_of_its_floor_lies(floor, weights, status):
    loads = [{"name": "topping", "kind": "topping_weight", "eccentricity_mm": arm} for arm in weights]
    topped = {"topping": TOPPING | {"width_mm": 410}, "load_width_m": floor, "stirrups__0__spacing_mm": 100}
    cage = [bars(2, 20, y, x_mm=[50, 200]) for y in (50, 300, 550)]
    element = beam(section=shape("l", 400, web=250, flange=200), bars=cage, loads=loads, **topped)
    assert find(run(element), "torsion", "service").status == status


@pytest.mark.parametrize(("levels", "rises_too_far"), [((70, 120), False), ((70, 120, 170), True)])
def test_the_span_may_not_rise_by_more_than_it_may_sag(levels, rises_too_far):
    element = pretensioned_beam(strands=[strands(4, y) for y in levels], loads=[])
    moves = analysed(element).service.deflection
    rise, limit = moves.final_rise.value.max(), 6000 / 250
    check = find(run(element), "nbr6118.deflection")
    assert (rise > limit, check.status == "fail") == (rises_too_far, rises_too_far)
    assert (check.value, check.limit) == approx((rise if rises_too_far else moves.final.value.min(), limit))


# What carries a post-tensioned beam until it is stressed, at 7 days


def stage(kind, age):
    return lift(1.234, 5.066, name=kind, kind=kind, age_days=age)


@pytest.mark.parametrize(
    ("stages", "stored"),
    [
        ([stage("storage", 3)], True),
        ([stage("storage", 7)], True),
        ([stage("storage", 8)], False),
        ([stage("demoulding", 7), stage("storage", 7)], False),
        ([stage("storage", 3), stage("erection", 7)], True),
        ([stage("erection", 3), stage("storage", 4)], True),
    ],
)
def test_the_transfer_is_on_the_supports_of_a_storage_that_comes_just_before_it(stages, stored):
    piece = analysed(post_tensioned_beam(stages=stages))
    moment = piece.release.weight_moment.value / 1e6
    overhang = 1.234 if stored else 0.15
    assert moment.min() == approx(-OWN * overhang**2 / 2)
    assert moment[station(piece, 3150)] == approx(moment.min() + OWN * (6.3 - 2 * overhang) ** 2 / 8)


@pytest.mark.parametrize(
    ("stages", "field"),
    [
        ([stage("erection", 6)], "stages"),
        ([stage("storage", 3), stage("transport", 5), stage("erection", 20)], "stages"),
        ([stage("demoulding", 3), stage("storage", 8)], "stages"),
        ([stage("storage", None)], "stages/0/age_days"),
    ],
)
def test_a_beam_moved_before_it_is_stressed_must_say_what_carries_it(stages, field):
    check = find(run(post_tensioned_beam(stages=stages)), "transfer_tension")
    assert (check.status, check.missing) == ("missing_data", (f"/elements/0/{field}",))


@pytest.mark.parametrize(
    ("stages", "stressed"),
    [
        ([stage("erection", 3), stage("storage", 7)], [False, False]),
        ([stage("storage", 7), stage("erection", 7)], [False, True]),
        ([stage("demoulding", 7), stage("storage", 7)], [True, True]),
    ],
)
def test_the_storage_in_which_a_beam_is_stressed_is_checked_unstressed(stages, stressed):
    assert [each.is_stressed for each in analysed(post_tensioned_beam(stages=stages)).handling] == stressed
