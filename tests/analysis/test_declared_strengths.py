"""A strength that is declared for one day, beside those that come from the cement's curve."""

from math import exp, sqrt

import pytest
from pytest import approx

from tests.builders import analysed, beam, lift, post_tensioned_beam, pretensioned_beam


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
