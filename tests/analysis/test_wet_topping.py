"""The checks of service that the bare piece must also meet under its fresh topping."""

from math import exp, sqrt

import pytest
from pytest import approx

from tests.analysis.spans import FYD, OWN, TOPPING
from tests.builders import (
    bars,
    beam,
    find,
    line,
    mm2,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    slab,
    worked,
)

WET = "Under the wet topping"
HEAVY = [bars(3, 32, 60), bars(2, 32, 130)]


def cast(works, age=30, **topping):
    """Over 8 m of floor, which later carries next to nothing."""
    poured = TOPPING | {"age_days": age, "construction_load_kn_m2": works} | topping
    return {"topping": poured, "load_width_m": 8, "loads": [line(1, age_days=90)], "concrete__cement": "CP III"}


def design_load(works):
    return 1.3 * OWN + 1.4 * 8 * (2.5 + works)


def test_bars_have_the_bond_of_the_day_of_the_casting():
    check = find(run(beam(**cast(1, age=3))), "bar_anchorage")
    strength = 40 * exp(0.38 * (1 - sqrt(28 / 3)))
    basic = 20 / 4 * FYD / (2.25 * 0.15 * strength ** (2 / 3))
    assert (check.status, check.value, check.limit) == ("fail", 270, approx(0.3 * basic))
    assert check.requirement.en == f"{WET}: Bottom bars at the support"


def test_a_beam_cast_in_place_carries_its_own_weight_too():
    check = find(run(beam(production="cast_in_place", scope=["handling"], **cast(1, age=14))), "flexure")
    assert (check.stage, check.value) == ("wet_topping", approx((design_load(1) + 0.1 * OWN) * 4.5))


def test_strands_hold_the_pull_of_the_construction_load():
    check, load = find(run(pretensioned_beam(**cast(3))), "strand_anchorage"), design_load(3)
    moment, shear = load * 150 * 5850 / 2, load * 2850
    assert (check.status, check.requirement.en, check.at_m) == ("fail", WET, 0.3)
    assert check.value == approx((moment / 460 + shear) / 1000, rel=0.02)


def test_a_slab_pulls_its_strands_with_the_lever_of_the_bare_unit():
    element = slab(loads=[point(80, 0.5, age_days=30)], topping__age_days=35)
    check = find(run(element), "strand_anchorage")
    assert (check.status, check.requirement.en) == ("fail", WET)
    load, held, x = 1.3 * 25 * 0.1427 + 1.4 * 1.25 * (1.25 + 1), 1.4 * 80 * 5.55 / 6, check.at_m - 0.05
    moment, shear = held * x + load * x * (6 - x) / 2, held + load * (3 - x)
    assert 0.9 * 0.169 < (moment + 1.5 * 0.169 * shear) / check.value < 0.169


def test_the_moment_is_shifted_along_tendons():
    check, load = find(run(post_tensioned_beam(**cast(3))), "shifted_flexure"), design_load(3)
    nearer = abs(check.at_m - 3.15) - worked(check, "a_l") / 1000
    assert (check.status, check.requirement.en) == ("fail", WET)
    assert check.value == approx(load * (9 - nearer**2) / 2, rel=1e-3)


def test_the_bare_beam_is_ductile_under_the_moment_of_that_day():
    check, depth = find(run(beam(bars=HEAVY, **cast(7))), "ductility"), 600 - (3 * 60 + 2 * 130) / 5
    reduced = design_load(7) * 4.5e6 / (0.85 * 40 / 1.4 * 250 * depth**2)
    assert (check.status, check.requirement.en) == ("fail", WET)
    assert check.value == approx(1.25 * (1 - sqrt(1 - 2 * reduced)), rel=0.04)


def test_steel_that_awaits_later_loads_does_not_count_against_it():
    assert mm2(5, 32) * FYD / (0.68 * 40 / 1.4 * 250 * 512) > 0.45
    check = find(run(beam(bars=HEAVY, **cast(5))), "ductility")
    assert (check.status, check.requirement) == ("pass", None)


@pytest.mark.parametrize(("own", "topping", "limit"), [(55, 40, 0.35), (50, 55, 0.45)])
def test_the_limit_is_then_that_of_the_beam_alone(own, topping, limit):
    element = beam(bars=[*HEAVY, bars(2, 32, 200)], concrete__fck_mpa=own, **cast(10, fck_mpa=topping))
    check = find(run(element), "ductility")
    assert (check.status, check.limit, check.requirement.en) == ("fail", limit, WET)


@pytest.mark.parametrize(
    ("rule", "kind"),
    [("strand_anchorage", pretensioned_beam), ("shifted_flexure", post_tensioned_beam), ("ductility", beam)],
)
@pytest.mark.parametrize("casting", [cast(2), cast(10, propped=True)], ids=["passes", "propped"])
def test_that_day_is_shown_only_where_it_fails(rule, kind, casting):
    check = find(run(kind(**casting)), rule)
    assert (check.status, check.requirement) == ("pass", None)
