"""Loads that arrive before 28 days meet the strength of their day."""

from math import exp, hypot, sqrt

import pytest
from pytest import approx

from checker.engine import MissingData
from rules.young import just_stressed_too
from tests.analysis.spans import (
    ECS,
    FYD,
    INERTIA,
    OVERHUNG,
    OWN,
    TOPPING,
    WEIGHT,
    cracked,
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
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    slab,
    stirrups,
    strands,
    worked,
)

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


def test_cracks_open_as_wide_as_the_tensile_strength_of_that_day_lets_them():
    check = find(run(loaded_at(3, 12, bars=[bars(3, 20, 50)])), "crack_width")
    stress = 15 * (OWN + 12) * 4.5e6 * (550 - (axis := cracked(250, 15, (mm2(3, 20), 550)))[0]) / axis[1]
    assert check.value == approx(20 / (12.5 * 2.25) * 3 * stress**2 / 210e3 / (0.3 * fcj(3) ** (2 / 3)), rel=1e-3)
    assert check.requirement.en.startswith("At 3 days")


def test_a_beam_that_would_not_crack_when_mature_does_when_young():
    mature, young = (find(run(loaded_at(age, 6)), "crack_width") for age in (28, 3))
    stress = (OWN + 6) * 4.5e6 / (250 * 600**2 / 6)
    assert 1.5 * 0.21 * fcj(3) ** (2 / 3) < stress < 1.5 * 0.21 * 40 ** (2 / 3)
    assert (mature.status, young.status, young.requirement.en[:9]) == ("not_applicable", "pass", "At 3 days")


def test_so_may_a_slab_within_the_anchorage_of_its_strands():
    def status(age):
        element = slab(loads=[point(55, 0.5, age_days=age)], topping=None)
        return find(run(element), "strand_anchorage").status

    assert (status(28), status(2)) == ("not_applicable", "fail")


@pytest.mark.parametrize(
    ("changes", "day"),
    [
        ({"topping": TOPPING | {"age_days": 5}, "load_width_m": 6, "loads": [line(1, age_days=90)]}, 5),
        ({"production": "cast_in_place", "loads": [WEIGHT | {"age_days": 3}], "length_m": 12.3}, 3),
    ],
)
def test_a_weight_alone_may_open_the_widest_crack(changes, day):
    check = find(run(beam(**changes, **SLOW)), "crack_width")
    assert check.requirement.en.startswith(f"At {day} days")
    assert worked(check, "f_ctm") == approx(0.3 * fcj(day) ** (2 / 3))


@pytest.mark.parametrize(
    ("changes", "days"),
    [
        ({"topping": TOPPING | {"age_days": 27}}, [7, 27]),
        ({"topping": TOPPING | {"age_days": 28}}, [7]),
        ({"topping": TOPPING | {"age_days": 7}}, [7]),
        ({"production": "cast_in_place"}, [7]),
        ({"loads": [WEIGHT | {"age_days": 2}]}, [2]),
        ({"stages": [lift(1, 5, age_days=1), lift(1, 5, name="up", kind="erection", age_days=5)]}, [7, 5]),
    ],
)
def test_those_days_are_the_young_ones_that_no_load_has(changes, days):
    element = beam(**{"loads": [line(5, age_days=7)]} | changes)
    assert [state.age for state in analysed(element).service.first_cracked] == days


def branson(load, strength):
    """The gross inertia over the equivalent one, with three bars of 20 mm."""
    share = min(1.5 * 0.3 * strength ** (2 / 3) * INERTIA / 300 / ((OWN + load) * 4.5e6), 1) ** 3
    return INERTIA / (share * INERTIA + (1 - share) * cracked(250, 210e3 / ECS, (mm2(3, 20), 550))[1])


@pytest.mark.parametrize(
    ("age", "later", "factor"), [(3, 1, branson(14, fcj(3))), (3, 20, branson(34, 40)), (28, 1, branson(15, 40))]
)
def test_cracks_that_opened_young_still_soften_the_beam(age, later, factor):
    element = beam(loads=[line(14, age_days=age), line(later, name="later")], bars=[bars(3, 20, 50)], **SLOW)
    assert worked(find(run(element), "nbr6118.deflection"), "k_f") == approx(factor, rel=1e-3)


@pytest.mark.parametrize(
    ("stage", "span"),
    [
        (lift(0.15, 12.15, kind="storage"), 12),
        (lift(0.65, 11.65, kind="storage"), sqrt(11**2 - 1.3**2)),
        (lift(2.5, 9.8, kind="erection"), 12),
        (lift(0.15, 12.15, kind="storage", lying_on="left"), None),
    ],
)
def test_so_do_those_that_its_own_weight_opened(stage, span):
    element = beam(length_m=12.3, loads=[], bars=[bars(3, 20, 50)], concrete__cement=None)
    check = find(run(element | {"stages": [stage | {"age_days": 3, "fcj_mpa": 15}]}), "nbr6118.deflection")
    factors = [step.value for step in check.steps if step.symbol == "k_f"]
    assert factors == ([approx(branson(OWN * span**2 / 36 - OWN, 15), rel=3e-3)] if span else [])


def test_the_weight_is_there_whenever_a_load_is():
    props = TOPPING | {"age_days": 5, "propped": True}
    result = run(beam(production="cast_in_place", loads=[line(40, age_days=7)], topping=props, **SLOW))
    assert find(result, "shear_strut").value == approx(1.4 * (OWN + 2.5 + 40) * 3)
    assert find(result, "shear_strut").requirement.en.startswith("At 7 days")
    assert "error" not in {check.status for check in result.checks}


def test_those_before_a_topping_soften_the_bare_beam():
    loads, topping = [line(14, age_days=3)], TOPPING | {"width_mm": 250}
    element = beam(loads=loads, bars=[bars(3, 20, 50)], topping=topping, **SLOW)
    assert worked(find(run(element), "nbr6118.deflection"), "k_f,1") == approx(branson(14, fcj(3)), rel=1e-3)


def test_a_young_topping_cracks_at_its_own_strength():
    topping = TOPPING | {"bars": [bars(4, 10, 650)]}
    steel = {"bars": [bars(4, 20, 50), bars(2, 10, 300)]}
    check = find(run(beam(loads=[line(10, age_days=34)], topping=topping, **OVERHUNG | steel)), "crack_width")
    assert check.requirement.en == "At 34 days, with the strength of that age: Topping"
    assert worked(check, "f_ctm") == approx(0.3 * fcj(4) ** (2 / 3))


@pytest.mark.parametrize(("age", "status", "strength"), [(5, "fail", fcj(5)), (27, "pass", fcj(27)), (28, "pass", 40)])
def test_a_load_may_crack_a_prestressed_beam_that_is_young(age, status, strength):
    element = pretensioned_beam(loads=[line(34, age_days=age)], pretensioning__declared_loss_pct=20, **SLOW)
    check = find(run(element), "crack_formation")
    assert (check.status, check.limit) == (status, approx(1.5 * 0.7 * 0.3 * strength ** (2 / 3)))


def test_the_face_that_the_prestress_stretches_is_not_held_to_that_day():
    loads = [line(1, age_days=3), line(20, name="floor")]
    element = pretensioned_beam(loads=loads, strands=[strands(5, 100)], pretensioning__declared_loss_pct=15, **SLOW)
    young = analysed(element).service.younger[0]
    assert young.tension.value[1][..., young.dispersed].max() > young.flexural_strength.value
    assert find(run(element), "crack_formation").requirement is None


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
