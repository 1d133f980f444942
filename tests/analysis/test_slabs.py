"""The hollow-core floor: Diniz (2019), its geometry, its combinations, and its losses."""

from math import pi

import pytest
from pytest import approx

import checker
from checker.analysis import stations
from checker.analysis.hollow_core import HollowCoreUnit
from checker.model import HollowCore
from tests.builders import analysed, changed, example, find, lift, point, pretensioned, run, slab, worked
from tests.slabs import bare

TOP_STRANDS = {"count": 5, "diameter_mm": 9.5, "grade": "CP-190 RB", "y_mm": 168, "jacking_stress_mpa": 1400}


@pytest.fixture(scope="module")
def diniz():
    return run(slab(), "2014")


def unit(**changes):
    return HollowCoreUnit(HollowCore.model_validate(changed(slab()["section"], changes)))


def variable(name, use, pressure):
    return {"name": name, "kind": "variable", "use": use, "area_kn_m2": pressure}


def cantilevered(**changes):
    """A span of 6 m and a cantilever of 1.5 m."""
    element = slab(length_m=7.55, cantilever_m=1.5, stages=None, **changes)
    return element | {"strands": [*element["strands"], TOP_STRANDS]}


def test_diniz_losses(diniz):
    losses = diniz.analysis.prestress
    assert (losses.anchorage_loss_mpa, losses.initial_relaxation_loss_mpa) == approx((8, 25.675), rel=1e-4)
    assert (losses.elastic_shortening_loss_mpa, losses.stress_after_transfer_mpa) == approx((25.455, 1394.37), rel=5e-3)
    assert losses.relaxation_loss_mpa == approx(1394.37 * 0.0736, rel=1e-3)
    # His final shrinkage of 0.3735‰, from a notional age of 1 day and not of 3, which is that of creep.
    share = (1e-6 + 40e-4 + 17.995e-2) / (1e-6 + 39.643e-4 + 62.048e-2 + 4.817)
    assert losses.shrinkage_permil == approx(0.3735 * (1 - share), rel=1e-3)
    # His terms, on the branch for C50 that he leaves to older concrete.
    assert losses.creep_coefficient == approx(1.4 * (1 - 0.424 / 1.208) + 0.45 * 2.526 * (1 - 0.130) + 0.4, rel=1e-3)
    by_cause = losses.shrinkage_loss_mpa + losses.creep_loss_mpa + losses.relaxation_loss_mpa
    assert by_cause + losses.interaction_loss_mpa == approx(losses.time_dependent_loss_mpa)
    assert losses.time_dependent_loss_mpa == approx(by_cause / (1.074 + 2.149 * 5.05 * 1.985 * 1.962e-3), rel=1e-3)


def test_diniz_checks(diniz):
    assert diniz.verdict == "pass"
    assert (find(diniz, "release_tension").limit, find(diniz, "release_compression").limit) == approx(
        (1.915, 12.868), rel=1e-3
    )
    assert find(diniz, "release_compression").value == approx(6.414, rel=0.01)
    assert (find(diniz, "crack_formation").limit, find(diniz, "shear_key").limit) == approx((3.42, 45.61), rel=1e-3)
    assert worked(find(diniz, "shear", "service"), "V_c") == approx(68.827, rel=1e-3)
    # He takes the whole prestress beside the bearing, for 26.3 kN; only 225/807.5 of it has been transferred there.
    assert worked(find(diniz, "shear", "service"), "V_p") == approx(26.338 * 225 / 807.5, rel=0.06)


def test_diniz_table_22_deflections(diniz):
    substituted = find(diniz, "nbr6118.deflection").steps[0].substituted
    prestress, _, weight, topping = (
        float(part.split("·")[0].strip("()").replace("−", "-")) for part in substituted.split(") + ")[:4]
    )
    # His modulus is 37 GPa against 36.6, and his prestress is whole up to the bearings.
    assert (prestress, weight, topping) == approx((-4.714, 2.324, 1.018), rel=0.02)


def test_the_strand_stress_is_reported_at_every_stage_and_only_falls():
    result = checker.check(example("floor")).elements[0]
    stresses = {name: stage.strand_stress_mpa for name, stage in result.analysis.stages.items()}
    assert list(stresses) == ["saque", "estoque", "transporte", "montagem", "wet_topping", "service"]
    assert list(stresses.values()) == sorted(stresses.values(), reverse=True)
    ends = result.analysis.prestress.stress_after_transfer_mpa, result.analysis.prestress.final_stress_mpa
    assert (stresses["saque"], stresses["service"]) == approx(ends)


def test_the_example_floor_has_one_slab_that_fails_in_shear_and_one_in_decompression():
    failed = {e.id: [c.rule for c in e.checks if c.status == "fail"] for e in checker.check(example("floor")).elements}
    assert {id: rules for id, rules in failed.items() if rules} == {
        "L2-parede": ["nbr14861.shear"],
        "L3-vao-longo": ["nbr6118.decompression"],
    }


def test_round_oval_and_polygonal_cores():
    assert unit().region.properties.area == approx(240e3 - 6 * pi * 145**2 / 4)
    oval = unit(height_mm=265, cores__height_mm=200).region.properties.area
    assert oval == approx(1200 * 265 - 6 * (pi * 145**2 / 4 + 55 * 145), rel=1e-3)
    trapezium = unit(cores__outline_mm=[[530, 7], [615, 7], [645, 152], [500, 152]]).region.properties
    assert trapezium.area == approx(240e3 - 6 * 115 * 145)
    assert trapezium.cy < 100


def test_a_strip_loses_the_strength_of_a_cut_core_and_keeps_its_weight():
    # The cut is at the middle of the third core, which starts at 434 mm.
    strip = unit(strip_width_mm=506.5)
    assert (strip.web_width, strip.region.width, strip.load_width) == approx((144, 434, 531.5))
    assert strip.properties.area == approx(434 * 200 - 2 * pi * 145**2 / 4)
    assert strip.weighing_area == approx(506.5 * 200 - 2.5 * pi * 145**2 / 4)
    assert unit(strip_width_mm=600).web_width == approx(60 + 42 + 42 + 21)


@pytest.mark.parametrize("count", range(1, 12))
def test_strands_go_to_the_inner_webs_symmetrically(count):
    positions = unit().strand_positions(count, 30)
    assert len(positions) == count
    assert sorted(1200 - x for x in positions) == approx(sorted(positions))
    assert all(min(abs(x - (226 + 187 * web)) for web in range(5)) <= 30 for x in positions)


def test_an_odd_strand_goes_to_the_web_nearer_the_centre_of_a_strip():
    assert unit(strip_width_mm=600).strand_positions(3, 30) == approx((211, 241, 413))


def test_each_variable_load_is_tried_as_the_leading_one():
    loads = [variable("people", "residential", 3), variable("shelves", "storage", 3.2)]
    check = find(run(slab(loads=loads)), "flexure", "service")
    # 3 + 0.8·3.2 is more than 3.2 + 0.5·3, although it is the smaller load that leads.
    assert check.value == approx(4.5 * (1.3 * 3.5675 + 1.4 * (1.5625 + 1.25 * (3 + 0.8 * 3.2))))
    assert check.combination.en == "people leading, sagging"
    rare = run(slab(loads=loads)).analysis.stages["service"].max_moment_knm
    assert rare == approx(4.5 * (3.5675 + 1.5625 + 1.25 * (3 + 0.7 * 3.2)))


def test_a_cantilever_is_loaded_alone_and_the_span_is_loaded_without_it():
    result = run(cantilevered())
    service, permanent = result.analysis.stages["service"], 3.5675 + 1.5625 + 2.5
    assert service.min_moment_knm == approx(-(permanent + 6.25) * 1.5**2 / 2)
    reaction = (permanent + 6.25) * 3 - permanent * 1.5**2 / 12
    assert service.max_moment_knm == approx(reaction**2 / (2 * (permanent + 6.25)), rel=1e-3)


def test_a_permanent_load_that_helps_takes_no_load_factor():
    alone, helped = (find(run(cantilevered(loads=loads)), "flexure", "service") for loads in ([], [point(3, 7.55)]))
    assert alone.value - helped.value == approx(3 * 1.5 * (helped.at_m - 0.05) / 6, rel=0.03)


def test_a_cantilever_with_no_top_strands_does_not_lean_on_the_topping():
    result = run(slab(length_m=8.05, cantilever_m=2, stages=None))
    check = find(result, "flexure", "service")
    assert (check.status, check.at_m, check.combination.en) == ("fail", 6.05, "hogging")
    assert find(result, "decompression").status == "fail"


def test_a_load_that_comes_before_the_topping_is_on_the_bare_unit():
    early, late = (run(slab(loads__0__age_days=age, pretensioning__declared_loss_pct=15)) for age in (10, 45))
    assert find(early, "decompression").value - find(late, "decompression").value == approx(
        11.25 / 6.965 - 11.25 / 9.537, rel=2e-3
    )
    assert early.analysis.stages["wet_topping"].max_moment_knm - late.analysis.stages[
        "wet_topping"
    ].max_moment_knm == approx(11.25)


def test_a_topping_that_is_not_structural_is_only_weight():
    weight, bare = run(slab(topping__structural=False)), slab(topping=None, loads__0__area_kn_m2=3.25)
    assert find(weight, "flexure", "service").value == approx(find(run(bare), "flexure", "service").value)
    assert find(weight, "flexure", "service").limit == approx(find(run(bare), "flexure", "service").limit, rel=1e-3)
    assert find(weight, "interface_shear").status == "not_applicable"


def test_the_table_of_final_values_is_interpolated():
    environment = {"humidity_pct": 65, "exposed_perimeter_m": 0.8}
    element = pretensioned(environment=environment, options={"loss_method": "table"}, stages=[lift(2, 8, age_days=40)])
    result = run(changed(element, {"pretensioning__release_age_days": 17.5}))
    # Halfway along all three axes: the mean of eight cells.
    assert result.analysis.prestress.creep_coefficient == approx((3.9 + 3.3 + 2.8 + 2.4 + 2.9 + 2.6 + 2.2 + 2.0) / 8)
    assert result.analysis.prestress.shrinkage_permil == approx((48 + 43 + 36 + 32 + 41 + 41 + 33 + 31) / 800)
    assert not any("outside it" in note.en for note in result.notes)
    assert any("outside it" in note.en for note in run(slab(options={"loss_method": "table"})).notes)


def test_the_approximate_formula_is_used_only_inside_its_range():
    options = {"loss_method": "approximate"}
    outside = run(slab(options=options))
    assert (outside.verdict, find(outside, "decompression").missing) == (
        "incomplete",
        ("/elements/0/options/loss_method",),
    )
    losses = run(pretensioned(options=options, environment__humidity_pct=90)).analysis.prestress
    start, creep = losses.stress_after_transfer_mpa, losses.creep_coefficient
    assert losses.shrinkage_permil == approx(0.08 * creep, rel=0.25)
    percent = 7.4 + 200 / (5.6 * 40**0.5) / 18.7 * creep**1.07 * (3 + start * 404 / 160e3)
    assert losses.time_dependent_loss_mpa == approx(start * percent / 100)


def test_a_declared_loss_needs_no_environment_but_a_deflection_does():
    result = run(slab(pretensioning__declared_loss_pct=12, environment=None))
    assert result.analysis.prestress.final_stress_mpa == approx(
        0.88 * result.analysis.prestress.stress_after_transfer_mpa
    )
    assert (find(result, "decompression").status, find(result, "nbr6118.deflection").status) == ("pass", "missing_data")


@pytest.mark.parametrize(
    "field", ["loads", "bearing", "exposure_class", "environment", "pretensioning", "concrete__aggregate"]
)
def test_removing_an_input_that_a_rule_needs_is_never_a_pass(field):
    result = run(slab(**{field: None}))
    assert result.verdict == "incomplete"
    assert not [check for check in result.checks if check.status == "error"]


def test_what_replaces_nbr_6118_does_not_run_beside_it(diniz):
    made = {(check.rule, check.scope) for check in diniz.checks}
    assert not {rule for rule, _ in made} & {"nbr6118.transfer_tension", "nbr6118.shear_tie", "nbr6118.minimum_steel"}
    assert ("nbr6118.crack_formation", "handling") not in made
    assert all(not check.clause_confirmed for check in diniz.checks if check.rule.startswith("nbr14861"))


@pytest.mark.parametrize(
    "element",
    [
        slab(
            loads=[
                variable("live", "commercial", 4) | {"from_m": 1.3, "to_m": 4.1},
                point(40, 0.8, contact_width_mm=200),
            ]
        ),
        cantilevered(),
    ],
)
def test_more_positions_move_no_utilization(element, monkeypatch):
    coarse = {(c.rule, c.stage): c.utilization for c in run(element).checks if c.utilization}
    monkeypatch.setattr(stations, "INTERVALS", 400)
    fine = {(c.rule, c.stage): c.utilization for c in run(element).checks if c.utilization}
    assert fine == approx(coarse, rel=5e-3, abs=2e-3)


def test_an_untopped_unit_cracks_as_a_t():
    assert analysed(bare()).service.flexural_factor == 1.2
