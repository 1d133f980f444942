"""Loads that arrive before 28 days meet the strength of their day."""

from math import hypot, sqrt

import pytest
from pytest import approx

from checker.engine import MissingData
from rules.young import just_stressed_too
from tests.analysis.spans import (
    FYD,
    OWN,
    SLOW,
    TOPPING,
    fcj,
    loaded_at,
    smooth_tendon,
    stressed_beam,
)
from tests.builders import (
    analysed,
    bars,
    beam,
    find,
    lift,
    line,
    mm2,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    slab,
    stirrups,
    worked,
)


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


def test_bars_have_the_bond_of_that_day():
    check = find(run(loaded_at(3, bars=[bars(3, 20, 50)])), "bar_anchorage")
    basic = 20 / 4 * FYD / (2.25 * 0.15 * fcj(3) ** (2 / 3))
    shear, concrete = (1.3 * OWN + 1.4 * 40) * 3000, 0.6 * 0.15 * fcj(3) ** (2 / 3) * 250 * 550
    shift = min(0.5 * shear / (shear - concrete), 1)
    assert (check.status, check.limit) == ("fail", approx(basic * shift * shear / (mm2(3, 20) * FYD)))
    assert check.requirement.en.startswith("At 3 days")


def test_so_do_strands_and_the_bars_beside_them():
    def held(age):
        check = find(run(pretensioned_beam(loads=[line(40, age_days=age)], **SLOW)), "strand_anchorage")
        return check.requirement and check.requirement.en, check.limit

    (early, weaker), (late, stronger) = held(5), held(28)
    assert (early, late, weaker < stronger) == ("At 5 days, with the strength of that age", None, True)


@pytest.mark.parametrize(("load", "status"), [(20, "pass"), (40, "fail")])
def test_the_neutral_axis_is_as_deep_as_the_moment_of_that_day_needs(load, status):
    check = find(run(loaded_at(3, load, bars=[bars(3, 25, 50)])), "ductility")
    reduced = (1.3 * OWN + 1.4 * load) * 4.5e6 / (0.85 * fcj(3) / 1.4 * 250 * 550**2)
    assert (check.status, check.value) == (status, approx(1.25 * (1 - sqrt(1 - 2 * reduced)), rel=0.01))
    assert check.requirement.en.startswith("At 3 days")


def test_a_moment_past_the_resistance_leaves_the_axis_of_the_failure():
    check = find(run(loaded_at(3, 55, bars=[bars(3, 25, 50)])), "ductility")
    assert check.value == approx(mm2(3, 25) * FYD / (17 / 21 * 0.85 * fcj(3) / 1.4 * 250 * 550), rel=1e-3)


def test_a_requirement_of_the_rule_follows_the_day():
    cage = [bars(4, 20, 50, hooked=True), bars(2, 20, 300), bars(4, 20, 550)]
    twisted = beam(loads=[line(20, age_days=3, eccentricity_mm=150)], bars=cage, stirrups=[stirrups(10, 80)], **SLOW)
    assert find(run(twisted), "torsion").requirement.en.startswith("At 3 days, with the strength of that age: ")


def test_each_day_has_its_own_state_and_a_weight_makes_none():
    weights = [{"name": kind, "kind": kind, "age_days": 2} for kind in ("self_weight", "topping_weight")]
    dated = [line(1, name=str(age), age_days=age) for age in (27, 5, 28)] + [line(1, "variable", age_days=14)]
    element = beam(loads=weights + dated, topping=TOPPING | {"age_days": 10, "bars": [bars(2, 10, 650)]})
    states = [(s.age, len(s.actions), s.topping_acts, len(s.later_bars)) for s in analysed(element).service.younger]
    assert states == [(5, 2, False, 0), (14, 4, True, 1), (27, 5, True, 1), (28, 6, True, 1)]


def test_the_ducts_are_not_grouted_until_a_week_after_the_stressing():
    element = post_tensioned_beam(loads=[line(1, name=str(age), age_days=age) for age in (7, 13, 14)])
    assert [state.bonded.max() for state in analysed(element).service.younger] == [0, 0, 1]


def test_a_slab_loaded_before_its_topping_has_its_own_depth_that_day():
    loads = [{"name": "pallets", "kind": "permanent", "area_kn_m2": 9, "age_days": 3}]
    element = slab(loads=loads)
    piece = analysed(element)
    assert [piece.shear(stage).height for stage in (*piece.service.younger, piece.service)] == [200, 250]
    check, mix = find(run(element), "shear_crushing", "service"), element["concrete"]
    assert mix["cement"] == "CP V-ARI"
    assert worked(check, "f_cd") == approx(fcj(3, mix["fck_mpa"], 0.2) / 1.4)


@pytest.mark.parametrize(
    ("age", "topping", "strength"),
    [
        (5, {}, 40),
        (14, {}, fcj(4)),
        (14, {"cement": "CP V-ARI"}, fcj(4, s=0.2)),
        (14, {"cement": "CP V-ARI", "fck_mpa": 55}, fcj(14)),
        (14, {"propped": True}, fcj(14)),
        (37, {}, fcj(27)),
        (38, {}, 40),
        (None, {}, 40),
    ],
)
def test_the_interface_has_the_weaker_concrete_of_the_day_once_the_topping_acts(age, topping, strength):
    load = line(20, age_days=age) if age else line(20)
    element = beam(loads=[load], topping=TOPPING | {"age_days": 10} | topping, **SLOW)
    assert find(run(element), "interface_shear").limit == approx(0.3 * 0.7 * 0.3 * strength ** (2 / 3) / 1.4)


def test_a_young_topping_is_compressed_at_its_own_strength():
    result = run(beam(loads=[line(20, age_days=33)], topping=TOPPING, bars=[bars(4, 20, 50)]))
    check, force, peak = find(result, "flexure"), mm2(4, 20) * FYD, 0.85 * fcj(3) / 1.4
    # The steel is at 10‰, so the top is at 1.53‰: the mean stress is 0.57 of the peak, and acts 0.362 x deep.
    assert check.limit == approx(force * (650 - 0.362 * force / (0.57 * peak * 1000)) / 1e6, rel=2e-3)
    assert (worked(check, "σ_cd"), check.requirement.en[:10]) == (approx(peak), "At 33 days")


@pytest.mark.parametrize(
    ("age", "topping", "is_assumed"),
    [(33, {}, True), (58, {}, False), (30, {}, False), (33, {"cement": "CP I"}, False)],
)
def test_the_slowest_cement_is_listed_as_assumed_where_it_matters(age, topping, is_assumed):
    result = run(beam(loads=[line(20, age_days=age)], topping=TOPPING | topping))
    assumed = [default.value for default in result.defaults if default.pointer.endswith("topping/cement")]
    assert assumed == ["CP III"] * is_assumed


def test_a_beam_that_is_mature_under_a_young_topping_needs_no_cement():
    element = beam(loads=[line(20, age_days=33)], topping=TOPPING, concrete__cement=None)
    assert analysed(element).service.younger[0].concrete.fck.symbol == "f_ck"


def harped(strands, **changes):
    """Straight tendons, down 450 mm in 1.5 m, with next to no friction. The load that they balance comes later."""
    group = smooth_tendon((0, 550), (1.5, 100), (3.15, 100), strands=strands, duct_diameter_mm=80)
    return stressed_beam(group, loads=[line(55)], post_tensioning__fcj_mpa=25, post_tensioning__age_days=7, **changes)


@pytest.mark.parametrize(("rule", "strands"), [("shear_tie", 8), ("shear_strut", 12)])
def test_the_slope_of_tendons_shears_the_beam_before_the_load_that_it_balances(rule, strands):
    check = find(run(harped(strands)), rule)
    upward = 1.2 * strands * 101 * 1400 * 450 / hypot(450, 1500)
    assert (check.status, check.requirement.en) == ("fail", "Just after the stressing")
    assert check.value == approx((upward - OWN * abs(3150 - 1000 * check.at_m)) / 1000, rel=0.04)
    assert worked(check, "f_cd" if rule == "shear_strut" else "f_ctm") == approx(
        25 / 1.4 if strands > 8 else 2.565, rel=1e-3
    )


def test_that_day_is_not_shown_where_it_passes():
    assert [find(run(harped(2)), rule).requirement for rule in ("shear_tie", "shear_strut")] == [None, None]


def test_a_beam_stressed_in_storage_is_not_then_on_its_bearings():
    stored = [lift(1, 5.3, age_days=3, kind="storage")]
    assert analysed(harped(8, stages=stored)).service.just_stressed is None


def test_the_principal_tension_of_a_slab_meets_the_strength_of_the_day():
    element = slab(loads=[{"name": "pallets", "kind": "permanent", "area_kn_m2": 9, "age_days": 3}])
    strength = fcj(3, element["concrete"]["fck_mpa"], 0.2)
    assert worked(find(run(element), "web_shear_tension"), "f_ctd") == approx(0.7 * 0.3 * strength ** (2 / 3) / 1.4)


def test_tendons_that_await_their_grout_gain_nothing_at_failure():
    result = run(post_tensioned_beam(loads=[line(20, age_days=7)], bars=[bars(2, 10, 555)]))
    check = find(result, "flexure")
    assert check.requirement.en.startswith("At 7 days")
    held = 0.9 * analysed(post_tensioned_beam()).service.strand_stress.max() * 404
    assert check.limit == approx(held * 470 / 1e6, rel=0.05)
    assert find(result, "shifted_flexure").status != "error"


@pytest.mark.parametrize(
    ("load", "age", "status"), [(5, None, "pass"), (13, None, "missing_data"), (13, 37, "fail"), (13, 58, "pass")]
)
def test_an_undated_load_that_would_fail_a_young_topping_is_asked_for_its_age(load, age, status):
    floor = line(15, name="floor", age_days=30)
    element = beam(loads=[floor, line(load, age_days=age) if age else line(load)], topping=TOPPING | {"width_mm": 250})
    check = find(run(element), "interface_shear")
    assert (check.status, check.missing) == (status, ("/elements/0/loads/1/age_days",) * (status == "missing_data"))
    assert (check.requirement is None) is (status != "fail")


def test_what_tendons_push_behind_a_bearing_goes_into_it():
    piece = analysed(harped(8))
    x, shear = piece.span.stations.x, piece.service.shear.greatest[0]
    assert shear[(x < 150) | (x > 6150)].max() == 0
    assert find(run(harped(8)), "shear_tie").at_m not in (0, 6.3)


def test_the_28th_day_is_not_young():
    assert analysed(loaded_at(28)).service.younger == ()
    element = beam(loads=[line(20, age_days=28)], topping=TOPPING | {"age_days": 20})
    assert analysed(element).service.younger[0].concrete.fck.symbol == "f_ck"


def test_what_that_day_lacks_is_not_dropped():
    @just_stressed_too
    def lacking(stage):
        if stage.age is not None:
            yield MissingData("stirrups")

    assert [gap.fields for gap in lacking(analysed(harped(2)).service)] == [("stirrups",)]
