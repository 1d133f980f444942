"""What the result reports of a piece: its section and steel, the diagrams of its stages, and its losses."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.builders import (
    analysed,
    bars,
    beam,
    column,
    lift,
    post_tensioned_beam,
    pretensioned,
    pretensioned_beam,
    run,
    tilt,
)

TOPPING = {
    "thickness_mm": 100,
    "width_mm": 850,
    "fck_mpa": 30,
    "age_days": 28,
    "bars": [bars(2, 10, 660, x_mm=[100, 750])],
}


def figures(element):
    return analysed(element).figures()


def test_the_section_is_reported_from_its_left_edge_and_its_soffit():
    section = figures(column(section__width_mm=300)).section
    assert set(section.outline_mm) == {(0, 0), (300, 0), (300, 400), (0, 400)}
    assert [(layer.x_mm, layer.y_mm) for layer in section.steel] == [((46, 150, 254), 46), ((46, 150, 254), 354)]


def test_bars_in_a_topping_are_placed_from_the_left_edge_of_the_beam():
    assert figures(beam(topping=TOPPING, scope=["detailing"])).section.steel[-1].x_mm == (-200, 450)


def test_bars_in_a_topping_have_no_prestrain():
    prestrain = analysed(pretensioned_beam(topping=TOPPING)).service.prestrain
    assert [layer.any() for layer in prestrain] == [False, False, True, False]


def test_a_tendon_with_no_duct_is_drawn_with_the_area_of_its_strands():
    element = post_tensioned_beam(tendons__0__duct_diameter_mm=None, scope=["prestress"])
    assert figures(element).section.steel[-1].diameter_mm == approx(sqrt(4 * 404 / pi))


def test_a_lift_is_reported_in_metres_and_kilonewtons():
    stage = figures(column()).stages["lift"]
    diagram = stage.diagram
    assert (stage.supports_m, stage.reactions_kn, stage.max_shear_kn) == ((2, 8), (26, 26), approx(15.6))
    assert (diagram.at_m[-1], max(diagram.max_moment_knm), max(diagram.max_shear_kn)) == (10, 13, 15.6)


def test_a_tilt_up_reports_the_greatest_reactions_which_are_those_on_the_ground():
    assert figures(column(stages=[tilt(8)])).stages["lift"].reactions_kn == approx((52 * 3 / 8, 52 * 5 / 8))


def test_on_its_bearings_a_beam_has_no_dynamic_factor():
    assert figures(beam()).stages["service"].dynamic_factor == 1


@pytest.mark.parametrize(("age", "both"), [({"age_days": 7}, False), ({}, True)])
def test_a_stage_of_unknown_age_says_that_it_takes_both_bounds_of_the_loss(age, both):
    notes = analysed(pretensioned(stages=[lift(2, 8, **age)])).notes()
    assert any("is not known" in note.en for note in notes) == both


def test_the_causes_and_their_interaction_add_up_to_the_loss():
    found = figures(pretensioned()).prestress
    causes = found.shrinkage_loss_mpa + found.creep_loss_mpa + found.relaxation_loss_mpa
    assert causes + found.interaction_loss_mpa == approx(found.time_dependent_loss_mpa)


def test_a_tendon_ends_with_what_its_loss_leaves():
    (tendon,) = figures(post_tensioned_beam(post_tensioning__declared_loss_pct=15)).tendons
    assert tendon.final_kn == approx([0.85 * force for force in tendon.after_transfer_kn], abs=0.002)


def test_a_diagram_gives_the_least_forces_too_and_the_greatest_shear_of_either_sign():
    """3.75 kN/m over 10 m with βa = 1.3, hung at its left end and at 6 m."""
    stage = run(beam(length_m=10, scope=["handling"], stages=[lift(0, 6)])).analysis.stages["lift"]
    load = 1.3 * 3.75
    steepest = 6 * load - 10 * load / 6
    assert stage.max_shear_kn == approx(steepest)
    assert min(stage.diagram.min_shear_kn) == approx(-steepest, abs=0.001)
    assert min(stage.diagram.min_moment_knm) == approx(-8 * load)
