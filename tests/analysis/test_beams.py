"""Beams against published examples, and against closed forms for tendons, stages and loads."""

from math import atan, exp, sqrt

import numpy as np
import pytest
from pytest import approx

from checker import InputError
from tests.builders import (
    bars,
    beam,
    changed,
    close,
    find,
    lift,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    stirrups,
    strands,
    tendon,
    worked,
)
from tests.proof.published import GIRDER

AREA, INERTIA, MODULUS, OWN, ECS = 150e3, 4.5e9, 15e6, 3.75, 0.9 * 5600 * sqrt(40)
WEIGHT = {"name": "own weight", "kind": "self_weight"}
TOPPING = {"thickness_mm": 100, "width_mm": 1000, "fck_mpa": 40, "age_days": 30, "interface": "rough"}
PROPERTIES = {"shape": "properties", "area_m2": 0.15, "inertia_m4": 0.0045, "centroid_mm": 300}
TENTHS = [0.6 * i for i in range(11)]


def rectangle(width, height):
    return {"shape": "rectangle", "width_mm": width, "height_mm": height}


def forces(*sections, kind="permanent", **more):
    given = [dict(zip(("at_m", "m_knm", "v_kn"), at, strict=False)) for at in sections]
    return {"name": kind, "kind": kind, "forces": given} | ({"use": "residential"} if kind == "variable" else {}) | more


def spread(load, kind="permanent"):
    return forces(*((0.15 + x, load * x * (6 - x) / 2, load * (3 - x)) for x in TENTHS), kind=kind)


def profile(*points, vertex=None):
    return [{"at_m": at, "y_mm": y, "vertex": index == vertex} for index, (at, y) in enumerate(points)]


def stressed(length=6.3, slip=3, **changes):
    element = post_tensioned_beam(length_m=length, scope=["prestress"], tendons=[tendon(**changes)])
    return run(changed(element, {"post_tensioning__anchorage_slip_mm": slip})).analysis


# As printed in the tests of github.com/GCBragato/open6118, after Bastos (UNESP).


@pytest.mark.parametrize(("model", "struts", "concrete", "steel"), [("I", 279.5, 49.6, 5.73), ("II", 242, 22.9, 4.17)])
def test_bastos_5_15_shear(model, struts, concrete, steel):
    """With the published stirrups, the resistance is the 153 kN that they were designed for."""
    element = beam(
        concrete__fck_mpa=25,
        section=rectangle(140, 510),
        bars=[bars(2, 20, 50), bars(2, 10, 465)],
        stirrups=[stirrups(8, 100.53 / steel * 10)],
        loads=[WEIGHT, forces((3.15, 0, 153 / 1.4))],
        options={"shear_model": model},
    )
    result = run(element)
    assert find(result, "shear_strut").limit == approx(struts, abs=0.06)
    assert worked(find(result, "shear_tie"), "V_c") == approx(concrete, abs=0.06)
    assert find(result, "shear_tie").limit == approx(153, rel=0.003)


@pytest.mark.parametrize(("rule", "force", "limit"), [("decompression", 1067, 0), ("crack_formation", 896, 3.42)])
def test_bastos_double_t_reaches_each_limit_at_the_published_force(rule, force, limit):
    """The height is not given: any will do that keeps Wb = 17260 and Wt = 40230 cm³. Nothing is lost at midspan."""
    centroid = 600 * 40230 / (17260 + 40230)
    section = {"area_m2": 0.2648, "inertia_m4": 17260e-9 * centroid, "centroid_mm": centroid, "height_mm": 600}
    level = profile((0, centroid - 250), (7.5, centroid - 250))
    jacked = force * 1000 / 808 * exp(0.002 * 7.5)
    element = post_tensioned_beam(
        length_m=15,
        concrete__fck_mpa=50,
        section=PROPERTIES | section,
        bars=None,
        tendons=[tendon(strands=8, jacking_stress_mpa=jacked, profile=level)],
        post_tensioning={"age_days": 28, "anchorage_slip_mm": 0, "declared_loss_pct": 0},
        prestress_level=2,
        loads=[forces((7.5, 186.19), kind="self_weight"), forces((7.5, 135)), forces((7.5, 50.63), kind="variable")],
    )
    check = find(run(element), rule)
    assert (check.value, check.limit) == (approx(limit, abs=0.015), approx(limit, abs=0.005))


def test_bastos_6_10_1_2_ultimate_bending():
    """He takes the rectangular block, and reads 1520 MPa off the strand's curve."""
    element = post_tensioned_beam(
        length_m=12,
        concrete__fck_mpa=35,
        section=rectangle(400, 1200),
        bars=[bars(2, sqrt(2 * 989 / np.pi), 50)],
        tendons=[tendon(strands=8, area_mm2=140, diameter_mm=15.2, profile=profile((0, 600), (6, 100), vertex=1))],
    )
    check = find(run(element), "flexure")
    assert (worked(check, "x"), check.limit) == (approx(313.7, rel=0.015), approx(2100, rel=0.01))


def test_bastos_5_6_4_anchorage_set():
    """He takes the friction as linear in the length, where it is exponential."""
    steel = {"jacking_stress_mpa": 1402, "modulus_gpa": 196, "wobble_per_m": 0.00481}
    found = stressed(32, 6, profile=profile((0, 300), (16, 300)), **steel).prestress
    assert found.set_length_m == approx(13.20, rel=0.025)
    assert 1402 - found.stress_at_anchor_mpa == approx(178.2, rel=0.015)


def test_a_beam_of_15_m_stressed_from_both_ends():
    """As printed in the tests of github.com/Brunoengi/NBR6118-ts. The grade is the one whose Eci is its 29.4 GPa."""
    steel = {"count": 3, "strands": 6, "area_mm2": 99, "modulus_gpa": 195, "jacking_stress_mpa": 2498.72 / 1.782}
    element = post_tensioned_beam(
        length_m=15,
        concrete__fck_mpa=(29403 / 5600) ** 2,
        section=rectangle(600, 1200),
        bearing=None,
        tendons=[tendon(jacked_from="both_ends", profile=profile((0, 600), (7.5, 120), vertex=1), **steel)],
        post_tensioning={"age_days": 28, "anchorage_slip_mm": 5},
    )
    (found,) = run(element).analysis.tendons
    assert 3 * np.interp(7.5, found.at_m, found.after_friction_kn) == approx(2399.6, abs=0.3)
    assert 3 * np.interp([0, 7.5], found.at_m, found.after_set_kn) == approx([2168.0, 2267.1], abs=1)
    assert 3 * np.interp([0, 7.5], found.sections_m, found.after_transfer_kn) == approx([2156.1, 2241.8], abs=1)


def test_the_box_girder_of_almeida_lopes_and_barbosa():
    """Sections 2.2 to 2.4 of their paper of 2003, which draws the friction as straight lines between the points."""
    found = run(GIRDER, "2014").analysis.prestress
    assert found.friction_loss_mpa == approx(267.54, rel=0.001)
    assert found.elongation_mm == approx(136.53, rel=0.005)
    assert found.set_length_m == approx(9.613, rel=0.03)
    assert found.stress_at_anchor_mpa == approx(1091.1, rel=0.01)
    assert found.anchorage_loss_mpa == approx(0, abs=0.01)


# Tendons

LOPSIDED = [(0, 500), (4, 100), (20, 300)]


def drawn_in(found, start=0, end=99):
    """The slip that the area between the two diagrams stands for, mm."""
    x = np.linspace(max(start, 0), min(end, found.at_m[-1]), 2001)
    lost = np.interp(x, found.at_m, np.subtract(found.after_friction_kn, found.after_set_kn))
    return lost.mean() * (x[-1] - x[0]) * 1e6 / (404 * 200e3)


def test_jacking_from_the_right_mirrors_jacking_from_the_left():
    mirrored = [(20 - at, y) for at, y in reversed(LOPSIDED)]
    (left,) = stressed(20, symmetric=False, profile=profile(*LOPSIDED, vertex=1)).tendons
    (right,) = stressed(20, symmetric=False, profile=profile(*mirrored, vertex=1), jacked_from="right_end").tendons
    assert right.elongation_mm + right.set_length_m == approx(left.elongation_mm + left.set_length_m, rel=1e-4)
    assert right.after_set_kn[::-1] == approx(left.after_set_kn, rel=1e-4)
    assert right.final_kn[::-1] == approx(left.final_kn, rel=1e-4)


@pytest.mark.parametrize(("slip", "reaches"), [(1, False), (12, True)])
def test_the_set_takes_an_area_of_slip_times_modulus_also_when_it_reaches_the_far_end(slip, reaches):
    (found,) = stressed(20, slip, symmetric=False, profile=profile(*LOPSIDED, vertex=1)).tendons
    assert drawn_in(found) == approx(slip, rel=0.01)
    assert (found.set_length_m == (20,), found.after_set_kn[-1] < found.after_friction_kn[-1]) == (reaches, reaches)


def test_two_unequal_sets_meet_where_each_has_its_own_slip():
    shape = profile(*LOPSIDED, vertex=1)
    (found,) = stressed(20, 8, symmetric=False, profile=shape, jacked_from="both_ends").tendons
    left, right = found.set_length_m
    assert (left + right, abs(left - right) > 0.3) == (approx(20, abs=0.01), True)
    assert (drawn_in(found, end=left), drawn_in(found, start=left)) == approx((8, 8), rel=0.005)


def test_a_harped_tendon_loses_its_friction_at_the_kinks():
    (found,) = stressed(profile=profile((0, 300), (2, 100), (3.15, 100))).tendons
    at_kink = [force for at, force in zip(found.at_m, found.after_friction_kn, strict=True) if at == 2]
    assert at_kink == approx([565.6 * exp(-0.004), 565.6 * exp(-0.004 - 0.2 * atan(0.1))], rel=1e-4)
    assert found.after_friction_kn[-1] == approx(565.6 * exp(-0.0126 - 0.4 * atan(0.1)), rel=1e-4)


def test_a_post_tensioned_beam_has_no_prestress_in_a_lift_before_its_stressing():
    stages = [lift(1, 5.3, name="before", age_days=2), lift(1, 5.3, name="after", age_days=7, fcj_mpa=30)]
    result = run(post_tensioned_beam(scope=["handling"], stages=stages))
    moment = OWN * (3.15 * 2.15 - 3.15**2 / 2) * 1e6
    force = 404 * (1400 * exp(-0.2 * atan(400 / 3150) - 0.0063) - 3 * 200e3 / 6300)
    assert find(result, "handling_compression", "before").value == approx(1.3 * moment / MODULUS, rel=1e-3)
    after = force / AREA + (force * 200 - moment) / MODULUS
    assert find(result, "handling_compression", "after").value == approx(after, rel=0.002)


# Strands and toppings


def test_debonding_relieves_the_tension_at_release():
    def tension(**sleeve):
        layers = [strands(2, 120, x_mm=[50, 200]), strands(2, 120, x_mm=[100, 150], **sleeve)]
        return find(run(pretensioned_beam(strands=layers)), "transfer_tension")

    bonded, sleeved = tension(), tension(debonded_m=1.5)
    assert sleeved.at_m == approx(bonded.at_m + 1.5, abs=1e-3)
    gained = OWN * (sleeved.at_m * (6.3 - sleeved.at_m) - bonded.at_m * (6.3 - bonded.at_m)) / 2 * 1e6 / MODULUS
    assert bonded.value - sleeved.value == approx(gained, rel=0.03)


def test_props_move_the_weight_of_the_topping_to_the_composite_section():
    centroid = (AREA * 300 + 1e5 * 650) / (AREA + 1e5)
    inertia = INERTIA + AREA * (centroid - 300) ** 2 + 1e5 * ((650 - centroid) ** 2 + 100**2 / 12)
    unpropped, propped = (
        run(pretensioned_beam(topping=TOPPING | {"propped": props}, pretensioning__declared_loss_pct=15))
        for props in (False, True)
    )
    relief = find(unpropped, "decompression").value - find(propped, "decompression").value
    assert relief == approx(2.5 * 4.5e6 * (1 / MODULUS - centroid / inertia), rel=1e-3)
    assert find(propped, "flexure").value == approx(find(unpropped, "flexure").value)


@pytest.mark.parametrize("propped", [False, True])
def test_only_an_unpropped_beam_carries_the_wet_topping(propped):
    topped = beam(topping=TOPPING | {"propped": propped}, load_width_m=5, scope=["handling"], stages=[lift(1, 5.3)])
    wet = [c.value for c in run(topped).checks if (c.rule, c.stage) == ("nbr6118.flexure", "wet_topping") and c.value]
    assert wet == ([] if propped else [approx((1.3 * OWN + 1.4 * 5 * (2.5 + 1)) * 4.5)])


# Loads


def test_variable_loads_are_patterned_over_two_overhangs():
    cage = [bars(4, 20, 50), bars(4, 20, 550)]
    result = run(beam(length_m=9, supports_m=[1.5, 7.5], bars=cage))
    stage, permanent = result.analysis.stages["service"], OWN + 20
    assert stage.max_moment_knm == approx(permanent * (4.5 - 1.125) + 10 * 4.5, rel=1e-4)
    assert stage.min_moment_knm == approx(-(permanent + 10) * 1.125, rel=1e-4)
    assert stage.reactions_kn == approx([permanent * 4.5 + 10 * 7.5**2 / 12] * 2, rel=1e-4)
    assert find(result, "flexure").value == approx((1.3 * OWN + 28) * (4.5 - 1.125) + 14 * 4.5, rel=1e-4)
    assert find(result, "shear_strut").value == approx((1.3 * OWN + 42) * 3 + 14 * 1.125 / 6, rel=1e-4)


@pytest.mark.parametrize("build", [beam, pretensioned_beam, post_tensioned_beam])
def test_a_mirrored_beam_gives_the_same_figures(build):
    def design(supports, at, start, end, jack):
        loads = [point(60, at, eccentricity_mm=40), line(15, "variable", from_m=start, to_m=end)]
        element = build(supports_m=supports, loads=loads, stirrups=[stirrups(), stirrups(from_m=start, to_m=end)])
        return run(changed(element, {"tendons__0__jacked_from": jack} if "tendons" in element else {})).checks

    left, right = design([0.15, 5.1], 1.7, 2, 6.3, "left_end"), design([1.2, 6.15], 4.6, 0, 4.3, "right_end")
    for one, other in zip(left, right, strict=True):
        assert (other.rule, other.status) == (one.rule, one.status)
        assert (other.value, other.limit) == (close(one.value, 2e-3), close(one.limit, 2e-3)), one.rule


def test_a_torque_meets_the_same_shear_on_whichever_side_the_load_is():
    def struts(side):
        loads = [line(20, eccentricity_mm=side), line(10, "variable", eccentricity_mm=side)]
        cage = [bars(4, 25, 50, hooked=True), bars(2, 16, 300), bars(4, 20, 550, hooked=True)]
        return find(run(beam(loads=loads, bars=cage, stirrups=[stirrups(10, 50)])), "torsion")

    left, right = struts(-60), struts(60)
    assert right.requirement.en == "Struts"
    assert (left.value, left.limit) == approx((right.value, right.limit))


def test_the_forces_of_a_simple_span_give_what_its_loads_give():
    loaded, given = run(beam()), run(beam(loads=[WEIGHT, spread(20), spread(10, "variable")]))
    for rule in ("flexure", "shear_strut", "crack_width", "deflection", "vibration", "bar_anchorage"):
        one, other = find(loaded, f"nbr6118.{rule}"), find(given, f"nbr6118.{rule}")
        assert (other.value, other.limit) == approx((one.value, one.limit), rel=0.01), rule
    # Forces do not tell which load is distributed, so none is left out beside the support.
    assert (find(given, "shear_tie").value, given.verdict) == (approx(46.875 * 3), "pass")


def test_hogging_is_sagging_upside_down():
    def under(moment, *cage):
        return run(beam(bars=cage, loads=[forces((3.15, moment, 50), kind="self_weight")]))

    sagging, hogging = under(120, bars(4, 20, 50), bars(2, 10, 555)), under(-120, bars(4, 20, 550), bars(2, 10, 45))
    for rule in ("flexure", "ductility", "crack_width", "shear_tie", "shear_strut", "minimum_steel"):
        one, other = find(sagging, rule), find(hogging, rule)
        assert (other.value, other.limit) == approx((one.value, one.limit), rel=1e-4), rule


def test_a_permanent_load_that_helps_takes_no_factor():
    loads = [WEIGHT, forces((3.15, 10, 0)), forces((3.15, -100, 0), kind="variable", use="wind")]
    assert find(run(beam(loads=loads)), "flexure").value == approx(140 - 10 - OWN * 4.5, rel=1e-3)


# What is left out

L_SHAPE = {"shape": "l", "width_mm": 400, "height_mm": 600, "web_mm": 250, "flange_mm": 200}
MIDDLE = forces((3.15, 60, 0))


@pytest.mark.parametrize(
    ("changes", "rule", "pointer"),
    [
        ({"loads": [MIDDLE]}, "flexure", "loads"),
        ({"loads": [WEIGHT, MIDDLE], "topping": TOPPING}, "flexure", "loads"),
        ({"loads": [WEIGHT, forces((3.15, 60))]}, "shear_tie", "loads/1/forces"),
        ({"loads": [WEIGHT, MIDDLE]}, "deflection", "loads"),
        ({"loads": [WEIGHT, MIDDLE]}, "bar_anchorage", "loads"),
        ({"loads": None}, "flexure", "loads"),
        ({"section": L_SHAPE}, "torsion", "loads/0/eccentricity_mm"),
        ({"section": PROPERTIES | {"height_mm": 600}}, "flexure", "section"),
    ],
)
def test_what_is_not_given_is_not_guessed(changes, rule, pointer):
    check = find(run(beam(**changes)), f"nbr6118.{rule}")
    assert (check.status, check.missing) == ("missing_data", (f"/elements/0/{pointer}",))


def test_forces_that_lack_a_position_leave_the_beam_incomplete():
    result = run(beam(loads=[WEIGHT, spread(20), forces((1.5, 9, 9), kind="variable")]))
    assert result.verdict == "incomplete"
    assert find(result, "shear_tie").missing == ("/elements/0/loads/1/forces",)


def test_a_section_by_properties_has_the_stresses_of_its_shape_once_it_has_a_height():
    shaped = post_tensioned_beam(exposure_class="III", environment__exposed_perimeter_m=1.7)
    sections = shaped["section"], PROPERTIES | {"height_mm": 600}, PROPERTIES
    whole, high, bare = (run(shaped | {"section": section}) for section in sections)
    for rule in ("transfer_compression", "transfer_tension", "decompression", "service_compression"):
        assert find(high, rule).value == approx(find(whole, rule).value, rel=1e-4)
        assert find(bare, rule).missing == ("/elements/0/section/height_mm",)
    assert (whole.verdict, high.verdict, bare.verdict) == ("pass", "incomplete", "incomplete")


def fields(node, path=()):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(node, dict):
            yield "__".join(map(str, (*path, key)))
        if isinstance(value, dict | list):
            yield from fields(value, (*path, key))


@pytest.mark.parametrize("build", [beam, pretensioned_beam, post_tensioned_beam])
def test_no_field_left_out_ends_in_an_error(build):
    element = build(topping=TOPPING | {"ties": [stirrups()]}, stages=[lift(1, 5.3, age_days=10, fcj_mpa=32)])
    element["scope"].append("handling")
    element["loads"][0]["age_days"] = 37
    element["bars"] += [bars(2, 8, y) for y in (200, 330, 460)]
    assert run(element).verdict == "pass"
    for field in fields(element):
        try:
            checks = run(changed(element, {field: None})).checks
        except InputError:
            continue
        assert [check.rule for check in checks if check.status == "error"] == [], field
