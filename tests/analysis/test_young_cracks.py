"""Cracks that open before 28 days, and the stiffness that they leave."""

from math import sqrt

import pytest
from pytest import approx

from checker.working.writing import working
from tests.analysis.spans import (
    ECS,
    INERTIA,
    OVERHUNG,
    OWN,
    SLOW,
    TOPPING,
    WEIGHT,
    cracked,
    fcj,
    loaded_at,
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
    pretensioned_beam,
    run,
    slab,
    strands,
    worked,
)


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


def test_so_do_slight_ones_in_a_beam_that_would_have_none():
    element = beam(loads=[line(7, age_days=3)], bars=[bars(3, 20, 50)], **SLOW)
    assert branson(7, 40) == 1 < branson(7, fcj(3)) < 1.25
    assert worked(find(run(element), "nbr6118.deflection"), "k_f") == approx(branson(7, fcj(3)), rel=1e-3)


def test_a_load_after_a_screed_does_not_soften_the_beam_under_it():
    screed = TOPPING | {"age_days": 5, "width_mm": 250, "structural": False}
    moves = analysed(beam(loads=[line(30, age_days=7)], topping=screed, **SLOW)).service.deflection
    assert [step.symbol for step in working((0,), moves.of_bare_unit) if step.symbol == "k_f"] == []
    assert "k_f" in [step.symbol for step in working((0,), moves.final)]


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
