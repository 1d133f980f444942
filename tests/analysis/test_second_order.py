"""Local second order in a column: the edges between its methods, the senses that it bends in, creep, and buckling."""

from math import exp, sqrt

import numpy as np
import pytest
from pytest import approx

from checker.analysis.second_order import Bent
from tests.analysis.columns import (
    CREEP,
    DIAGRAM,
    ECI,
    EVEN,
    GENERAL,
    INERTIA,
    SHORT_ABOUT_Y,
    UNEVEN,
    UNEVEN_BARS,
    about_x,
    at_slenderness,
    service,
)
from tests.builders import bars, combination, find, in_service, run

BOTH_WAYS = np.array([1.0, -1.0])[:, None, None]

# Slenderness, and the method that it allows


def test_an_l_is_at_least_as_slender_as_about_its_weak_principal_axis():
    # Two equal legs, so the principal axes lie at 45°: a square of 400 less one of 200.
    ell = {"shape": "l", "width_mm": 400, "height_mm": 400, "web_mm": 200, "flange_mm": 200}
    shift = 200**2 * 100 / 120e3
    skew = 400**2 * shift**2 - 200**2 * (100 + shift) ** 2
    weak = (400**4 - 200**4) / 12 + 2 * skew
    axis = about_x(combination(500), section=ell, bars=[bars(3, 16, 46), bars(2, 16, 354)])
    assert axis.slenderness.value == approx(3000 / sqrt(weak / 120e3))


@pytest.mark.parametrize(("buckling_length", "free"), [(3, False), (3.01, True)])
def test_the_top_is_free_as_soon_as_the_buckling_length_exceeds_the_stretch(buckling_length, free):
    assert about_x(combination(500), service__effective_length_m__about_x=buckling_length).is_cantilever == free


@pytest.mark.parametrize(
    ("slenderness", "method", "creeps"),
    [(90, "curvature", False), (90.1, "diagram", True), (140, "diagram", True), (140.1, "general", True)],
)
def test_the_method_and_creep_change_just_past_90_and_140(slenderness, method, creeps):
    axis = at_slenderness(slenderness, combination(100), service__quasi_permanent=CREEP).axes[0]
    assert (axis.method, axis.creep_eccentricity is not None) == (method, creeps)


def test_one_axis_past_140_takes_both_to_the_general_method():
    assert [axis.method for axis in service(combination(100), length=17, **SHORT_ABOUT_Y).axes] == ["general"] * 2


@pytest.mark.parametrize(("chosen", "used"), [("stiffness", "curvature"), ("diagram", "diagram")])
def test_only_the_approximate_stiffness_needs_a_solid_rectangle(chosen, used):
    box = {"shape": "polygon", "outline_mm": [(0, 0), (400, 0), (400, 400), (0, 400)]}
    box["voids_mm"] = [[(150, 150), (250, 150), (250, 250), (150, 250)]]
    assert about_x(combination(500), section=box, options={"second_order_method": chosen}).method == used


@pytest.mark.parametrize(("slenderness", "counts"), [(35, False), (35.1, True)])
def test_the_minimum_moment_takes_second_order_just_past_35(slenderness, counts):
    axis = at_slenderness(slenderness, combination(1000)).axes[0]
    added = 1000e3 * axis.length.value**2 / 10 * 0.005 / 400
    assert axis.total_minimum(np.ones(1)).value.item() == approx(27e6 + counts * added)


@pytest.mark.parametrize(("slenderness", "counts"), [(35, False), (35.1, True)])
def test_uneven_steel_changes_the_method_and_can_buckle_just_past_35(slenderness, counts):
    found = at_slenderness(slenderness, combination(4700), bars=UNEVEN_BARS)
    assert any(" was used" in note.en for note in found.notes()) == counts
    assert found.axes[0].method == ("general" if counts else "diagram")
    found = at_slenderness(slenderness, combination(4700), bars=UNEVEN_BARS, **DIAGRAM)
    assert bool(found.demands.buckling_limits) == counts


def test_the_limit_of_slenderness_stops_at_90():
    assert (25 + 12.5 * 1 / 0.4) / 0.4 > 90
    assert about_x(combination(100, (100, -100))).dominant.limit_slenderness.value.item() == 90


# First order


def test_three_moments_lie_on_a_parabola():
    parabola = np.polyfit([0, 0.5, 1], [-40e6, 70e6, 20e6], 2)
    axis = about_x(combination(500, (-40, 70, 20)))
    assert axis.along.ravel() == approx(np.polyval(parabola, np.linspace(0, 1, 21)))
    assert axis.dominant.alpha_b.value.item() == 1


@pytest.mark.parametrize(
    ("moments", "sense", "ways"),
    [
        ((100, 20), 1, [100, None]),
        ((100, 0), 1, [100, None]),
        ((100, -90), 1, [100, 90]),
        ((90, -100), -1, [90, 100]),
        ((-20, -100), -1, [None, 100]),
        ((150, -140, 150), 1, [150, 140]),
        ((20, 10), 1, [20, 20]),
        ((0, 0), 1, [0, 0]),
    ],
)
def test_a_column_bends_each_way_that_its_moments_do_or_either_way_under_the_minimum(moments, sense, ways):
    axis = about_x(combination(1000, moments))
    bent = Bent(axis, BOTH_WAYS)
    found = np.where(bent.arises, bent.first_order.value / 1e6, None).ravel().tolist()
    assert (axis.sense.item(), found) == (sense, approx(ways))


def test_uneven_steel_under_small_moments_is_checked_in_all_four_quadrants():
    span = service(combination(1000, (10, 10), (5, 5)), bars=UNEVEN_BARS).demands.in_span
    found = sorted(zip(span.about_x.value.ravel() / 1e6, span.about_y.value.ravel() / 1e6, strict=True))
    assert (found, span.valid.all()) == ([(-10, -5), (-10, 5), (10, -5), (10, 5)], True)


def test_the_minimum_envelope_of_a_symmetric_section_is_one_quadrant():
    envelope = service(combination(1000)).demands.envelope
    assert np.degrees(np.arctan2(envelope.about_y.value, envelope.about_x.value)).ravel() == approx(
        11.25 * np.arange(9)
    )


def test_a_stocky_cantilever_keeps_the_moment_at_its_base():
    axis = about_x(combination(500, (100, 0)), service__cantilever="both")
    assert axis.dominant.total.value.item() == approx(100e6)


# Creep


def slender(length, force, cantilever="no"):
    """200 mm deep, so that it passes a slenderness of 90 at 5.2 m."""
    thin = {"section__height_mm": 200, "bars": [bars(3, 16, 46), bars(3, 16, 154)]}
    sustained = CREEP | {"n_kn": force, "mx_knm": force * 0.02}
    frame = {"service__quasi_permanent": sustained, "service__cantilever": cantilever}
    return about_x(combination(100), length=length, **thin, **frame)


def euler(length):
    return 10 * ECI * 400 * 200**3 / 12 / (1000 * length) ** 2 / 1000


@pytest.mark.parametrize(
    ("length", "cantilever", "tilt"), [(6.25, "no", 1 / 250), (10, "no", 1 / 300), (6.25, "both", 1 / 200)]
)
def test_creep_amplifies_the_sustained_and_the_accidental_eccentricity(length, cantilever, tilt):
    expected = (20 + tilt * 1000 * length / 2) * (exp(2 * 300 / (euler(length) - 300)) - 1)
    assert slender(length, 300, cantilever).creep_eccentricity.value == approx(expected)


def test_the_tilt_of_a_short_column_stops_at_1_in_200():
    thin = {"section__height_mm": 140, "bars": [bars(3, 10, 43), bars(3, 10, 97)], "service__quasi_permanent": CREEP}
    critical = 10 * ECI * 400 * 140**3 / 12 / 3800**2 / 1000
    expected = (20 + 3800 / 200 / 2) * (exp(2 * 300 / (critical - 300)) - 1)
    assert about_x(combination(100), length=3.8, **thin).creep_eccentricity.value == approx(expected)


@pytest.mark.parametrize(("share", "exponent"), [(0.79, 2 * 0.79 / 0.21), (0.81, 8), (1.1, 8)])
def test_toward_the_euler_load_the_exponent_of_creep_stops_at_8(share, exponent):
    assert slender(6.25, share * euler(6.25)).creep_eccentricity.value == approx(32.5 * (exp(exponent) - 1))


# The moment-curvature diagram


def test_each_sense_of_uneven_steel_is_amplified_by_its_own_critical_force():
    critical = 10 * np.array([UNEVEN.secant(900e3), UNEVEN.flipped.secant(900e3)]) / 8000**2
    axis = about_x(combination(900, (80, -60, 80)), length=8, bars=UNEVEN_BARS)
    assert Bent(axis, BOTH_WAYS).total.value.ravel() == approx([80e6, 60e6] / (1 - 900e3 / critical), rel=0.003)


@pytest.mark.parametrize(
    ("moments", "changes"),
    [((150, -140, 150), {}), ((-100, 110), {"service__effective_length_m__about_x": 9})],
    ids=["in the middle", "at the base of a cantilever"],
)
def test_uneven_steel_fails_under_the_lesser_moment_if_that_stretches_its_weak_face(moments, changes):
    resisting, lesser = UNEVEN.flipped.failure(600e3)[0], -1e6 * min(moments)
    critical = 10 * UNEVEN.flipped.secant(600e3) / 9000**2
    check = find(run(in_service(combination(600, moments), bars=UNEVEN_BARS, **DIAGRAM, **changes)), "axial_bending")
    assert check.status == "fail"
    assert 1e6 * check.limit == approx(resisting, rel=0.003)
    assert 1e6 * check.value == approx(lesser / (1 - 600e3 / critical) if changes else lesser, rel=0.01)


@pytest.mark.parametrize("layers", [UNEVEN_BARS, [bars(2, 10, 45), bars(5, 25, 348)]])
def test_a_column_buckles_if_its_weaker_sense_does(layers):
    weak, strong = sorted(10 * section.secant(1200e3) / 15_000**2 for section in (UNEVEN, UNEVEN.flipped))
    assert weak < 1200e3 < strong
    found = service(
        combination(1200), length=15, bars=layers, service__quasi_permanent=CREEP, **SHORT_ABOUT_Y, **DIAGRAM
    )
    assert [limit.value.min() for limit in found.demands.buckling_limits] == approx([weak], rel=0.003)


# The general method


def test_a_cantilever_deflects_as_half_of_a_pinned_column():
    found = service(combination(900, (60, 60)), length=4, service__effective_length_m__about_x=8, **GENERAL)
    assert found.demands.in_span.about_x.value[0].item() == approx(EVEN.deflected(900e3, 60e6, 8000), rel=0.003)


def test_with_no_creep_the_general_method_starts_from_the_declared_moments():
    assert service(combination(900, (60, 60)), **GENERAL).demands.general.first_order[0, :, 0].tolist() == [[60e6]] * 21


def test_creep_adds_to_the_minimum_moment():
    found = service(combination(500), length=12, service__quasi_permanent=CREEP, **GENERAL)
    creep = (20 + 12_000 / 300 / 2) * (exp(2 * 300e3 / (10 * ECI * INERTIA / 12_000**2 - 300e3)) - 1)
    expected = EVEN.deflected(500e3, 500e3 * (27 + creep), 12_000)
    assert found.demands.total_minimum(found.axes[0], np.ones(1)).value.item() == approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("axis", "layers"), [(0, UNEVEN_BARS), (1, [bars(1, 25, y, x_mm=[52]) for y in (52, 126, 200, 274, 348)])]
)
def test_the_minimum_moment_deflects_uneven_steel_differently_each_way(axis, layers):
    layers = [*layers, *(bars(1, 10, y, x_mm=[355]) for y in (43, 357) if axis)]
    found = service(combination(1500), length=8, bars=layers, **GENERAL)
    expected = [section.deflected(1500e3, 1500e3 * 27, 8000) for section in (UNEVEN, UNEVEN.flipped)]
    assert found.demands.total_minimum(found.axes[axis], BOTH_WAYS).value.ravel() == approx(expected, rel=0.003)


def test_the_force_at_which_equilibrium_is_lost_is_found_to_a_hundredth_of_that_which_acts():
    def demands(*forces):
        loads = (combination(force, (0.06 * force, 0.06 * force), name=str(force)) for force in forces)
        return service(*loads, length=10, **GENERAL).demands

    (limit,) = demands(3000).buckling_limits
    last = limit.value.item() / 1000
    assert demands(last, last + 30).stands.ravel().tolist() == [True, False]
