"""Bars, stirrups, strands and filled cores, against separate calculations and Diniz (2019)."""

import math

import pytest
from pytest import approx

from tests.advice.advising import admissible, advised, changed_by, changes, first
from tests.builders import (
    bars,
    beam,
    changed,
    column,
    combination,
    example,
    find,
    in_service,
    line,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    slab,
    stirrups,
    strands,
)
from tests.connections import corbel, dapped_end, joint, pad, plain_end, socket, steel


def area(*layers):
    return sum(layer["count"] * math.pi * layer["diameter_mm"] ** 2 / 4 for layer in layers)


def mended(element):
    return changed_by(element, advised(element).suggestions[0])


def test_a_beam_gets_the_bars_that_its_moment_needs():
    # A rectangular block of 0.85 fcd over 0.8 x, with d = 550 mm.
    depth = 550 * (1 - math.sqrt(1 - 2 * 210.9e6 / (0.85 * 40 / 1.4 * 250 * 550**2)))
    needed = 210.9e6 / (550 - depth / 2) / (500 / 1.15)
    found = mended(beam(bars__0__count=2))
    assert needed <= area(*(layer for layer in found["bars"] if layer["y_mm"] < 300)) <= 1.1 * needed


def test_stirrups_come_to_the_widest_round_spacing_that_passes():
    # 0.2 fctm/fywk × 250 mm is 0.351 mm²/mm, which two legs of φ6.3 give at 178 mm.
    assert first(beam(stirrups=[stirrups(6.3, 300)])) == {"stirrups.0.spacing_mm": 175}


def test_only_the_stirrups_that_fall_short_are_changed():
    sets = [stirrups(8, 250, to_m=1.5), stirrups(8, 275, from_m=1.5, to_m=4.8), stirrups(8, 250, from_m=4.8)]
    loads = [line(20), {"name": "ends", "kind": "permanent", "point_kn": 150, "at_m": 0.9}]
    found = first(beam(stirrups=sets, loads=loads, bars__0__diameter_mm=25, bars__0__y_mm=52, scope=["service"]))
    assert found.keys() == {"stirrups.0.spacing_mm", "stirrups.2.spacing_mm"}


def test_thicker_bars_keep_their_cover_and_their_ties_though_neither_is_in_scope():
    element = in_service(combination(1500, mx=(420, 420)), stirrups=[stirrups(6.3, 150)])
    for suggestion in advised(element).suggestions:
        built = run(changed(changed_by(element, suggestion), {"scope": ["durability", "detailing"]}))
        assert {find(built, rule).status for rule in ("cover", "bar_spacing", "stirrup_diameter")} == {"pass"}


def test_a_crowded_row_becomes_two():
    found = mended(beam(bars__0__count=6))["bars"]
    assert sorted((layer["y_mm"], layer["count"]) for layer in found) == [(50, 4), (100, 2), (555, 2)]


def test_failures_of_every_kind_are_mended_together():
    element = column(
        exposure_class="IV",
        concrete__water_cement_ratio=0.6,
        stirrups=[stirrups(8, 300)],
        bars=[bars(2, 16, 46), bars(2, 16, 354)],
        stages__0__supports_m=[0, 10],
        stages__0__fcj_mpa=12,
    )
    suggestion = advised(element).suggestions[0]
    remedies = {measure.remedy for measure in suggestion.measures}
    assert remedies >= {"concrete", "geometry", "steel", "rigging", "stage_strength"}
    assert suggestion.verdict == "pass"


def test_diniz_slab_needs_his_five_strands():
    advice = advised(slab(strands__0__count=3))
    count, force = admissible(advice, "strand_count"), admissible(advice, "prestress_force")
    assert (count.given, count.least) == (3, 5)
    assert changes(advice.suggestions[0]) == {"strands.0.count": 5}
    # His 2.71 cm², at the jack's 1453.5 MPa.
    assert force.least == approx(271 * 1.4535, rel=0.03)
    # At release five press the soffit by 7.214 MPa, the weight takes off 0.800, and 12.868 is allowed.
    assert (count.most, count.most_set_by) == (int(5 * (12.868 + 0.8) / 7.214), "nbr14861.release_compression")


def test_a_slab_that_fails_in_shear_has_cores_filled_no_farther_than_needed():
    element = example("floor")["elements"][1]
    found = mended(element)
    assert found == element | {"filled_cores": found["filled_cores"]}
    shorter = changed(found, {"filled_cores__length_m": found["filled_cores"]["length_m"] - 0.1})
    assert run(shorter).verdict == "fail"


def test_tension_at_release_is_met_by_sleeves_or_by_top_strands():
    row = strands(4, 50, x_mm=[50, 100, 150, 200])
    element = pretensioned_beam(scope=["prestress"], strands=[row], bars=[bars(4, 16, 554)], length_m=12, loads=None)
    assert find(run(element), "transfer_tension").status == "fail"
    designs = [changed_by(element, each)["strands"] for each in advised(element).suggestions]
    assert any(layer["y_mm"] > 450 for layers in designs for layer in layers)
    bonded, sleeved = next(layers for layers in designs if "debonded_m" in layers[-1])
    assert (bonded["x_mm"], sleeved["x_mm"]) == ([50, 200], [100, 150])


def test_a_tendon_gets_more_strands():
    element = post_tensioned_beam(scope=["service"], prestress_level=3, loads=[line(20), line(20, "variable")])
    assert mended(element)["tendons"][0]["strands"] > 4


def test_a_corbel_gets_the_lightest_tie_that_holds():
    assert first(corbel(tie__count=3)) == {"tie.count": 6}  # As in its published example


def test_a_plain_end_gets_the_tie_of_the_formula():
    # Fd/1.2 + Hd, with Fd = 1.2 × 300 kN and Hd = 0.16 Fd, is 822 mm².
    assert 822 <= area(mended(plain_end(load={"vd_kn": 300}))["tie"]) <= 1010


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        (socket(embedment_mm=600, top_ties=steel(4, 12.5)), {"embedment_mm": 800}),  # 2 h
        (socket(wall_mm=120), {"wall_mm": 150}),
        (corbel(exposure_class="IV"), {"cover_mm": 40}),
        (corbel(tie__anchorage="straight"), {"tie.anchorage": "welded_bar"}),
        # 400 kN at 5 MPa needs 800 cm², and 150 × 540 mm is the first that has it.
        (
            pad(
                kind="mortar",
                thickness_mm=None,
                shore_hardness=None,
                load={"permanent_kn": 400 / 1.4, "variable_kn": 0},
            ),
            80_000,
        ),
    ],
)
def test_connections_get_the_least_that_their_rules_ask(element, expected):
    if isinstance(expected, dict):
        assert first(element).items() >= expected.items()
    else:
        found = mended(element)
        assert expected <= found["length_mm"] * found["width_mm"] <= 1.02 * expected


@pytest.mark.parametrize(
    "element",
    [
        corbel(load__vd_kn=1300),
        corbel(stirrups=[], stitching__spacing_mm=200),
        dapped_end(load__vd_kn=330),
        socket(moment=420),
        pad(load__displacement_mm=9),
        joint(assumed_restraint=0.8),
    ],
)
def test_overloaded_connections_are_mended(element):
    advice = advised(element)
    assert (advice.verdict, advice.patched_verdict) == ("fail", "pass")
