"""NBR 6118's limits at the jack and at transfer, and its advice on what the designer declares."""

from unittest.mock import ANY

import pytest

from rules.nbr6118 import transfer
from rules.nbr6118.declared import adopted_losses, strength_growth
from tests.builders import (
    analysed,
    bars,
    lift,
    mm2,
    post_tensioned_beam,
    pretensioned,
    pretensioned_beam,
    strands,
    tendon,
)
from tests.rules.one_rule import compared, comparisons, over, reading, under

RB, RN = 0.9 * 1900, 0.85 * 1900
"""fpyk of CP-190."""
UNBONDED = {"bonded": False, "duct": "greased_plastic"}
ECI = 5600 * 25**0.5
ON_THE_BED = 1388 * (1 - (2.5 + 10 * (1388 / 1900 - 0.7)) / 100 * (1 / 41.67) ** 0.15)
"""After 12 MPa of slip and a day's relaxation."""
RELEASED = ON_THE_BED * (1 - 200e3 / ECI * 404 / 400**2)
"""In the column's four concentric strands."""


def concentric(grade="CP-190 RB", **changes):
    return pretensioned(strands=[strands(4, 200, grade=grade)], **changes)


def ducted(**changes):
    return post_tensioned_beam(tendons=[tendon(**changes)])


def release(element, edition="2026"):
    return analysed(element, edition).release


@pytest.mark.parametrize(
    ("element", "edition", "at_the_jack", "afterwards"),
    [
        (concentric(), "2023", 0.77 * 1900, 0.74 * 1900),
        (concentric(), "2014", 0.85 * RB, 0.82 * RB),
        (concentric("CP-190 RN"), "2014", 0.90 * RN, 0.87 * RN),
        (ducted(), "2026", 0.74 * 1900, 0.74 * 1900),
        (ducted(), "2014", 0.82 * RB, 0.82 * RB),
        (ducted(grade="CP-190 RN"), "2014", 0.87 * RN, 0.87 * RN),
        (ducted(**UNBONDED), "2026", 0.80 * 1900, 0.74 * 1900),
        (ducted(**UNBONDED), "2014", 0.88 * RB, 0.82 * RB),
        # The 0.88 is for low-relaxation strand alone, so the rest keeps the limit of a bonded tendon.
        (ducted(grade="CP-190 RN", **UNBONDED), "2014", 0.87 * RN, 0.87 * RN),
    ],
)
def test_the_limits_on_the_steel_go_by_system_relaxation_and_edition(element, edition, at_the_jack, afterwards):
    stage = release(element, edition)
    assert compared(transfer.jacking_stress, stage) == [under(1400, at_the_jack)]
    assert compared(transfer.stress_after_transfer, stage) == [under(ANY, afterwards)]


def test_a_concentric_prestress_compresses_the_whole_section_and_needs_no_steel_for_tension():
    stage, stress = release(concentric()), 1.1 * 404 * RELEASED / 400**2
    assert compared(transfer.transfer_compression, stage) == [under(stress, 0.7 * 25)]
    assert compared(transfer.transfer_tension, stage) == [under(-stress, 1.2 * 0.3 * 25 ** (2 / 3))]
    assert compared(transfer.transfer_tension_steel, stage) == []


@pytest.mark.parametrize(
    ("fcj", "edition", "share"), [(45, "2026", 0.7), (55, "2023", 0.7 * (1 - 5 / 200)), (55, "2014", 0.7)]
)
def test_from_2023_a_strong_concrete_takes_a_smaller_share_in_compression(fcj, edition, share):
    element = concentric(concrete__fck_mpa=70, pretensioning__release_fcj_mpa=fcj, stages=None)
    assert compared(transfer.transfer_compression, release(element, edition)) == [under(ANY, share * fcj)]


@pytest.mark.parametrize(
    ("top", "area", "gain"),
    [
        (bars(2, 10, 555), mm2(2, 10), 250),
        (bars(3, 8, 555), mm2(3, 8) + 101, 150),
        (bars(2, 10, 555, grade="CA-60"), mm2(2, 10) + 101, 150),
    ],
)
def test_the_tension_is_taken_by_the_ribbed_bars_alone_or_by_all_the_steel_whichever_holds_more(top, area, gain):
    above = strands(1, 540, x_mm=[90], jacking_stress_mpa=200)
    stage = release(pretensioned_beam(strands=[strands(4, 90), above], bars__1=top))
    (found,) = comparisons(transfer.transfer_tension_steel, stage)
    assert reading(found) == over(area / 100, stage.tension_zone.force.value.max() / gain / 100)


def test_the_ultimate_state_at_transfer_takes_the_place_of_the_limits_on_stress():
    stage = release(post_tensioned_beam(options={"transfer_check": "ultimate"}))
    axial, bending = comparisons(transfer.transfer_ultimate, stage)
    assert reading(axial) == under(ANY, 0.85 * 30 / 1.2 * 150)
    assert (bending.relation, bending.met) == ("<=", True)
    assert compared(transfer.transfer_compression, stage) == []


@pytest.mark.parametrize("measured", [679, 721])
def test_the_elongation_is_within_5_percent_of_that_of_the_whole_bed(measured):
    """1400 MPa stretch 100 m by 700 mm."""
    stage = release(concentric(strands__0__measured_elongation_mm=measured))
    assert compared(transfer.elongation, stage) == [under(3, 5)]


def test_each_declared_strength_is_held_against_the_one_before():
    stages = [lift(2, 8, name="first", fcj_mpa=30), lift(2, 8, name="second", fcj_mpa=28)]
    assert compared(strength_growth, pretensioned(stages=stages)) == [over(30, 25), over(28, 30)]


def test_a_declared_final_loss_reaches_nine_tenths_of_that_by_annex_a():
    computed = analysed(concentric()).final_loss_at_middle.total.item()
    found = compared(adopted_losses, concentric(pretensioning__declared_loss_pct=15))
    assert found == [over(0.15 * RELEASED, 0.9 * computed)]


@pytest.mark.parametrize(("age", "found"), [(1, []), (10, [over(0.04 * RELEASED, ANY)])])
def test_a_loss_declared_for_a_stage_is_judged_once_time_has_passed(age, found):
    assert compared(adopted_losses, concentric(stages=[lift(2, 8, age_days=age, declared_loss_pct=4)])) == found
