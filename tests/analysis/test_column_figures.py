"""What the result draws of a column in service: its interaction diagrams, its moments, and its stiffness."""

import re

import numpy as np
import pytest
from pytest import approx

from tests.analysis.columns import ECI, INERTIA, UNEVEN, UNEVEN_BARS, prestressed, with_factor
from tests.analysis.strips import FCD, Rectangle, of_bars
from tests.builders import analysed, bars, combination, in_service, lift

SKETCH = 0.03
"""The interaction diagrams are sketches."""
FORCES = combination(1000, (-120, -30), (40, 10)), combination(400, (20, 50), name="light")


def figures(element):
    return analysed(element).figures().second_order


def uneven():
    return figures(in_service(*FORCES, bars=UNEVEN_BARS))


def test_the_interaction_diagram_rises_on_the_sagging_side_and_falls_on_the_hogging_side():
    steel = sum(layer.area for layer in UNEVEN.layers)
    low, high = -steel * 500 / 1.15, 0.85 * FCD * 400**2 + steel * 420
    sagging, hogging = np.split(np.array(uneven().about_x.resistance) * [1e6, 1e3], 2)
    forces = sagging[:, 1]
    assert (forces[0], forces[-1]) == approx((low, high), rel=0.001)
    assert (np.diff(forces) > 0).all()
    assert hogging[::-1, 1] == approx(forces)
    inner = (forces > 0) & (forces < 0.7 * high)
    assert sagging[inner, 0] == approx(UNEVEN.failure(forces[inner])[0], rel=SKETCH)
    assert hogging[::-1][inner, 0] == approx(-UNEVEN.flipped.failure(forces[inner])[0], rel=SKETCH)


def test_the_resistance_under_the_axial_force_goes_evenly_round():
    element = in_service(combination(1000), bars=[bars(2, 16, 46), bars(2, 16, 354)])
    about_y, about_x = np.array(figures(element).resistance).T
    turn = np.arange(len(about_x)) * 2 * np.pi / len(about_x)
    assert np.unwrap(np.arctan2(about_y, about_x)) == approx(turn, abs=0.001)
    corners = Rectangle((of_bars(2, 16, 46), of_bars(2, 16, 354)))
    assert [about_x.max(), about_y.max()] == approx([corners.failure(1000e3)[0] / 1e6] * 2, rel=SKETCH)


def test_a_prestressed_column_is_drawn_with_the_worse_prestress():
    found, sections = figures(prestressed(combination(2200, (50, 50)))), [with_factor(0.9), with_factor(1.2)]
    strong, weak = (section.failure(2200e3)[0] / 1e6 for section in sections)
    assert weak < 0.9 * strong
    assert found.resistance[0] == approx((0, weak), rel=SKETCH)
    moment, force = min(found.about_x.resistance, key=lambda point: abs(point[1] - 2200) - point[0])
    assert moment == approx(sections[1].failure(1000 * force)[0] / 1e6, rel=SKETCH)
    softer = max(section.curvature(2200e3 / 1.1)(1e6 * weak / 1.1) for section in sections)
    assert found.about_x.moment_curvature[-1] == approx((1e6 * softer, weak / 1.1), rel=0.005)


def test_the_moments_are_those_of_the_ends_and_of_the_span_in_the_sense_that_it_bends():
    # αb is 0.6 + 0.4/4 about both axes, and the column is too short for second order.
    for found in uneven(), figures(in_service(*FORCES)):
        assert found.moments == ((40, -120), (10, -30), (28, -84))
        assert found.about_x.combinations == ((-120, 1000), (50, 400))


@pytest.mark.parametrize("layers", [in_service()["bars"], UNEVEN_BARS])
def test_the_minimum_envelope_is_a_whole_ellipse(layers):
    turn = np.radians(11.25 * np.arange(32))
    ellipse = np.array([1000 * (0.015 + 0.03 * 0.5) * np.sin(turn), 1000 * (0.015 + 0.03 * 0.4) * np.cos(turn)]).T
    found = figures(in_service(combination(1000), bars=layers, section__width_mm=500))
    assert np.array(found.minimum_envelope) == approx(ellipse, abs=0.006)
    assert not re.search(r"-0\.0\b", found.model_dump_json())


@pytest.mark.parametrize(("sense", "section"), [(1, UNEVEN), (-1, UNEVEN.flipped)])
def test_the_moment_curvature_diagram_is_for_the_sense_that_the_column_bends(sense, section):
    found = figures(in_service(combination(1000, (sense * 90, 0)), bars=UNEVEN_BARS)).about_x
    curvatures, moments = np.array(found.moment_curvature).T
    assert (moments[0], moments[-1]) == approx((0, section.failure(1000e3)[0] / 1.1e6), rel=0.001)
    assert (np.diff(moments) > 0).all()
    assert curvatures == approx(1e6 * section.curvature(1000e3 / 1.1)(1e6 * moments), rel=0.005, abs=0.01)
    assert found.secant_stiffness_ratio == approx(section.secant(1000e3) / (ECI * INERTIA), rel=0.003)


@pytest.mark.parametrize(("face", "cracked"), [("top", "about_x"), ("left", "about_y"), ("right", "about_y")])
def test_handling_leaves_its_least_stiffness_about_the_axis_that_it_bent(face, cracked):
    stages = [lift(0, 10, name="rough", lying_on=face), lift(2, 8, lying_on=face)]
    found = figures(in_service(combination(500), length=10, scope=["handling", "service"], stages=stages))
    left = {axis: getattr(found, axis).handled_stiffness_ratio for axis in ("about_x", "about_y")}
    assert left.pop(cracked) < 0.4
    assert list(left.values()) == approx([0.9])
