"""Tables 7.1 and 7.2 of NBR 6118 cell by cell, NBR 9062's easing of the cover, and the least partial factors."""

from unittest.mock import ANY

import pytest

from rules import factors
from rules.nbr6118 import durability
from tests.builders import analysed, bars, column, post_tensioned_beam, pretensioned, slab, strands, tendon
from tests.connections import corbel
from tests.rules.one_rule import compared, over, under

CLASSES = "I", "II", "III", "IV"
IN_PLACE = {"production": "cast_in_place", "stages": None}


@pytest.mark.parametrize(
    ("piece", "exposure", "fck", "ratio"),
    [
        *zip([column] * 4, CLASSES, (20, 25, 30, 40), (0.65, 0.60, 0.55, 0.45), strict=True),
        *zip([pretensioned] * 4, CLASSES, (25, 30, 35, 40), (0.60, 0.55, 0.50, 0.45), strict=True),
    ],
    ids=lambda value: getattr(value, "__name__", None),
)
def test_the_quality_of_the_concrete(piece, exposure, fck, ratio):
    analysis = analysed(piece(exposure_class=exposure))
    assert compared(durability.concrete_class, analysis) == [over(40, fck)]
    assert compared(durability.water_cement_ratio, analysis) == [under(0.45, ratio)]


@pytest.mark.parametrize(
    ("exposure", "passive", "active"), [("I", 25, 30), ("II", 30, 35), ("III", 40, 45), ("IV", 50, 55)]
)
def test_the_cover_of_bars_and_of_ducts_in_a_beam_cast_in_place(exposure, passive, active):
    *_, outermost, diameter, ducts = compared(
        durability.cover, post_tensioned_beam(exposure_class=exposure, **IN_PLACE)
    )
    assert (outermost, diameter, ducts) == (over(30, passive), over(30, 16), over(100 - 25, active))


@pytest.mark.parametrize(("exposure", "table"), [("I", 25), ("II", 30), ("III", 40), ("IV", 50)])
def test_a_slab_made_on_site_takes_5_mm_off_the_row_for_prestressed_slabs(exposure, table):
    element = slab(exposure_class=exposure, production="site")
    diameter = element["strands"][0]["diameter_mm"]
    assert compared(durability.cover, element) == [over(ANY, table - 5), over(ANY, diameter)]


@pytest.mark.parametrize(
    ("changes", "required"),
    [
        ({}, 40),
        ({"production": "site"}, 45),
        ({"concrete__fck_mpa": 39}, 45),
        ({"concrete__water_cement_ratio": 0.46}, 45),
        ({"concrete__water_cement_ratio": 0.4, "concrete__fck_mpa": 45}, 40),
        ({"concrete__water_cement_ratio": None}, 45),
    ],
)
def test_only_a_dense_concrete_from_a_factory_takes_10_mm_off(changes, required):
    """The cover declared is reported first, since it is short whatever the bars leave."""
    found = compared(durability.cover, column(exposure_class="IV", bars__0__y_mm=44, **changes))
    assert found == [over(30, required), over(28, required), over(28, 16)]


@pytest.mark.parametrize(
    ("element", "floor"),
    [
        (column(exposure_class="I"), 20),
        (pretensioned(exposure_class="I"), 25),
        (slab(exposure_class="I", concrete__water_cement_ratio=0.45), 20),
        (corbel(exposure_class="I", concrete__water_cement_ratio=0.45), 20),
    ],
)
def test_the_reductions_stop_at_a_floor(element, floor):
    assert compared(durability.cover, element)[0] == over(ANY, floor)


def test_the_cover_reaches_the_thickest_bar():
    assert compared(durability.cover, column(bars=[bars(2, 25, 51), bars(2, 10, 354)])) == [over(30, 20), over(30, 25)]
    assert compared(durability.cover, corbel(tie__diameter_mm=25))[1] == over(30, 25)


def test_the_strand_nearest_a_face_has_the_cover_of_prestressing_steel():
    element = pretensioned(exposure_class="III", strands=[strands(2, 60, x_mm=[123, 277]), strands(1, 200)])
    assert compared(durability.cover, element)[-1] == over(60 - 6.35, 45 - 10)


def test_a_wide_duct_needs_half_its_diameter():
    element = post_tensioned_beam(tendons=[tendon(duct_diameter_mm=80)])
    assert compared(durability.cover, element)[-1] == over(100 - 40, 40)


def test_the_aggregate_is_at_most_1_2_times_the_cover():
    assert compared(durability.aggregate_size, column()) == [under(19, 36)]


@pytest.mark.parametrize(
    ("production", "concrete", "steel"), [("factory", 1.3, 1.10), ("site", 1.4, 1.15), ("cast_in_place", 1.4, 1.15)]
)
def test_only_a_factory_may_lower_the_partial_factors(production, concrete, steel):
    element = column(production=production, partial_factors={"gamma_c": 1.5, "gamma_s": 1.2})
    assert compared(durability.partial_factors, element) == [over(1.5, concrete), over(1.2, steel)]


@pytest.mark.parametrize(
    ("concrete", "steel", "judged"), [(1.4, 1.15, False), (1.3, 1.1, False), (1.29, 1.1, True), (1.3, 1.09, True)]
)
def test_a_factor_that_is_too_low_is_judged_whatever_the_scope(concrete, steel, judged):
    element = column(scope=["handling"], partial_factors={"gamma_c": concrete, "gamma_s": steel})
    assert factors.in_question(analysed(element)) is judged
