"""A strength that is declared for one day, beside those that come from the cement's curve."""

from math import exp, sqrt

import pytest
from pytest import approx

from tests.analysis.spans import TOPPING, WEIGHT
from tests.builders import analysed, beam, lift, line, post_tensioned_beam, pretensioned_beam


def by_the_curve(age):
    return 40 * exp(0.2 * (1 - sqrt(28 / age)))


def stage(age, fcj=None, **more):
    given = lift(0.3, 6, age_days=age, fcj_mpa=fcj, kind="storage", name=f"day {age}", **more)
    return {key: value for key, value in given.items() if value is not None}


@pytest.mark.parametrize(("age", "strength"), [(1, by_the_curve(1)), (6, 30), (7, 30), (8, by_the_curve(8))])
def test_no_stage_up_to_the_stressing_is_stronger_than_was_declared_for_it(age, strength):
    (stored,) = analysed(post_tensioned_beam(concrete__cement="CP V-ARI", stages=[stage(age)])).handling
    assert stored.concrete.fck.value == approx(strength)


@pytest.mark.parametrize(("age", "strength"), [(7, 15), (6, by_the_curve(7))])
def test_nor_is_the_stressing_stronger_than_a_stage_of_its_day(age, strength):
    element = post_tensioned_beam(concrete__cement="CP V-ARI", post_tensioning__fcj_mpa=None, stages=[stage(age, 15)])
    assert analysed(element).prestressing.concrete.fck.value == approx(strength)


@pytest.mark.parametrize(("declared", "strength"), [(None, 21), (30, 30)])
def test_the_strength_at_release_holds_that_day_unless_a_stage_declares_its_own(declared, strength):
    bed = {"pretensioning__release_age_days": 7, "pretensioning__release_fcj_mpa": 21}
    (stored,) = analysed(pretensioned_beam(**bed, stages=[stage(7, declared)])).handling
    assert stored.concrete.fck.value == strength


def test_a_stage_with_no_age_is_no_younger_than_the_release_or_the_stage_before_it():
    bed = {"pretensioning__release_age_days": 3, "pretensioning__release_fcj_mpa": None, "concrete__cement": "CP V-ARI"}
    piece = analysed(pretensioned_beam(**bed, stages=[stage(5), stage(None, 25), stage(6)]))
    assert [each.concrete.fck.value for each in (piece.release, *piece.handling)] == approx(
        [25, 25, 25, by_the_curve(6)]
    )


def test_of_two_later_strengths_the_lesser_holds():
    piece = analysed(beam(concrete__cement="CP V-ARI", stages=[stage(7), stage(8, 30), stage(9, 39)]))
    assert piece.handling[0].concrete.fck.value == 30


def test_a_first_stage_with_no_age_says_nothing_of_a_later_one():
    piece = analysed(beam(concrete__cement="CP V-ARI", stages=[stage(None, 15), stage(1)]))
    assert piece.handling[1].concrete.fck.value == approx(by_the_curve(1))


def noted(words, **changes):
    return [note.en for note in analysed(beam(**changes)).notes() if words in note.en]


@pytest.mark.parametrize(
    ("age", "fcj", "day", "is_noted"),
    [
        (10, 27.9, 11, True),
        (10, 28, 11, False),
        (10, 18, 10, False),
        (10, 18, 16.9, True),
        (10, 18, 17, False),
        (24, 18, 27, True),
        (24, 18, 28, False),
        (None, 8, 3, False),
    ],
)
@pytest.mark.parametrize("by_a_topping", [False, True])
def test_a_note_says_when_a_load_relies_on_the_curve_just_after_a_much_lower_strength(
    age, fcj, day, is_noted, by_a_topping
):
    assert 27.9 < 0.8 * by_the_curve(10) < 28
    arrival = {"topping": TOPPING | {"age_days": day}} if by_a_topping else {"loads": [line(5, age_days=day)]}
    arrival["loads"] = [*arrival.get("loads", []), *[line(1, name="later", age_days=day + 5)] * (day == 11)]
    stages = [stage(1, 39), stage(age, fcj)] if age else [stage(age, fcj)]
    found = noted("specified minimum", stages=stages, **arrival)
    assert [f"at {day:g} days meets the {round(by_the_curve(day))} MPa" in note for note in found] == [True] * is_noted


@pytest.mark.parametrize(("age", "is_noted"), [(14, True), (7, False), (None, False)])
def test_so_does_one_when_a_load_is_dated_before_the_last_stage(age, is_noted):
    loads = [WEIGHT | {"age_days": 2}, line(8, name="wall", age_days=7), line(5)]
    found = noted("dated before", stages=[stage(1, 15), stage(age, 30)], loads=loads)
    assert [note.startswith("The loads wall are dated before the stage day 14") for note in found] == [True] * is_noted
