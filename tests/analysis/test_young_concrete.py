"""Loads that arrive before 28 days meet the strength of their day."""

from math import exp, sqrt

import pytest
from pytest import approx

from tests.analysis.spans import FYD, OWN, TOPPING
from tests.builders import analysed, bars, beam, find, line, mm2, post_tensioned_beam, run, slab, stirrups, worked

SLOW = {"concrete__cement": "CP III"}


def fcj(age, fck=40, s=0.38):
    return fck * exp(s * (1 - sqrt(28 / age)))


def loaded_at(age, load=40, **changes):
    return beam(loads=[line(load, age_days=age), line(1, "variable")], **SLOW, **changes)


def test_the_struts_meet_the_load_of_that_day_alone_with_its_strength():
    check, strength = find(run(loaded_at(3)), "shear_strut"), fcj(3)
    assert check.value == approx((1.3 * OWN + 1.4 * 40) * 3)
    assert check.limit == approx(0.27 * (1 - strength / 250) * strength / 1.4 * 250 * 550 / 1000)
    assert check.requirement.en == "At 3 days, with the strength of that age"


@pytest.mark.parametrize(("age", "status"), [(3, "fail"), (27, "pass"), (28, "pass")])
def test_stirrups_that_are_enough_at_28_days_may_not_be_at_3(age, status):
    check = find(run(loaded_at(age, 46)), "shear_tie")
    steel = mm2(2, 8) / 250 * 0.9 * 550 * FYD
    concrete = 0.6 * 0.7 * 0.3 * (fcj(3) if age == 3 else 40) ** (2 / 3) / 1.4 * 250 * 550
    assert (check.status, check.limit) == (status, approx((steel + concrete) / 1000, rel=1e-3))


def test_bending_is_checked_on_that_day_too():
    check = find(run(loaded_at(3, bars=[bars(4, 20, 50)])), "flexure")
    force, peak = mm2(4, 20) * FYD, 0.85 * fcj(3) / 1.4
    assert check.limit == approx(force * (550 - 99 / 238 * force / (17 / 21 * peak * 250)) / 1e6, rel=1e-3)


def test_a_requirement_of_the_rule_follows_the_day():
    cage = [bars(4, 20, 50, hooked=True), bars(2, 20, 300), bars(4, 20, 550)]
    twisted = beam(loads=[line(20, age_days=3, eccentricity_mm=150)], bars=cage, stirrups=[stirrups(10, 80)], **SLOW)
    assert find(run(twisted), "torsion").requirement.en.startswith("At 3 days, with the strength of that age: ")


def test_each_day_has_its_own_state_and_a_weight_makes_none():
    weights = [{"name": kind, "kind": kind, "age_days": 2} for kind in ("self_weight", "topping_weight")]
    dated = [line(1, name=str(age), age_days=age) for age in (27, 5, 28)] + [line(1, "variable", age_days=14)]
    element = beam(loads=weights + dated, topping=TOPPING | {"age_days": 10, "bars": [bars(2, 10, 650)]})
    states = [(s.age, len(s.actions), s.topping_acts, len(s.later_bars)) for s in analysed(element).service.younger]
    assert states == [(5, 2, False, 0), (14, 4, True, 1), (27, 5, True, 1)]


def test_the_ducts_are_not_yet_grouted_on_the_day_of_the_stressing():
    element = post_tensioned_beam(loads=[line(1, name=str(age), age_days=age) for age in (7, 8)])
    assert [state.bonded.max() for state in analysed(element).service.younger] == [0, 1]


def test_a_slab_loaded_before_its_topping_has_its_own_depth_that_day():
    loads = [{"name": "pallets", "kind": "permanent", "area_kn_m2": 9, "age_days": 3}]
    element = slab(loads=loads)
    piece = analysed(element)
    assert [piece.shear(stage).height for stage in (*piece.service.younger, piece.service)] == [200, 250]
    check, mix = find(run(element), "shear_crushing", "service"), element["concrete"]
    assert mix["cement"] == "CP V-ARI"
    assert worked(check, "f_cd") == approx(fcj(3, mix["fck_mpa"], 0.2) / 1.4)


@pytest.mark.parametrize(("age", "strength"), [(5, 40), (14, fcj(14))])
def test_the_interface_has_the_strength_of_the_day_once_the_topping_acts(age, strength):
    element = beam(loads=[line(20, age_days=age)], topping=TOPPING | {"age_days": 10}, **SLOW)
    assert find(run(element), "interface_shear").limit == approx(0.3 * 0.7 * 0.3 * strength ** (2 / 3) / 1.4)


def test_the_beam_under_a_topping_counts_at_failure_with_the_strength_of_the_day():
    piece = analysed(beam(loads=[line(20, age_days=14)], topping=TOPPING | {"age_days": 10}, **SLOW))
    (day,) = piece.service.younger
    assert piece.ultimate_region(day.concrete).properties.area == approx(fcj(14) / 40 * 150e3 + 1e5)


def test_the_principal_tension_of_a_slab_meets_the_strength_of_the_day():
    element = slab(loads=[{"name": "pallets", "kind": "permanent", "area_kn_m2": 9, "age_days": 3}])
    strength = fcj(3, element["concrete"]["fck_mpa"], 0.2)
    assert worked(find(run(element), "web_shear_tension"), "f_ctd") == approx(0.7 * 0.3 * strength ** (2 / 3) / 1.4)
