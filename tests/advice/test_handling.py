"""Loop positions against closed forms and Otrente (2022), and the strength that a stage needs."""

import math

import pytest
from pytest import approx

from tests.advice.advising import admissible, advised, changed_by, changes, first, placement
from tests.builders import changed, column, example, find, lift, pretensioned, run, slab, tilt

LENGTH, WEIGHT = 25.02, 1.3 * 6.25  # m, and kN/m with βa
REINFORCED, PRETENSIONED = example("otrente")["elements"]


@pytest.fixture(scope="module")
def otrente():
    return advised(REINFORCED, "2014")


@pytest.mark.parametrize(
    ("stage", "count", "share", "coefficient"),
    [
        # Hogging q·a²/2 equals sagging q·L·(L − 4a)/8.
        ("desforma", 2, (math.sqrt(2) - 1) / 2, (3 - 2 * math.sqrt(2)) / 8),
        # Four equal forces carry two halves, each on two points.
        ("desforma", 4, (math.sqrt(2) - 1) / 4, (3 - 2 * math.sqrt(2)) / 32),
        # Hogging over one pick equals the sagging between it and the base.
        ("montagem", 1, 1 / math.sqrt(2), (1 - 1 / math.sqrt(2)) ** 2 / 2),
    ],
)
def test_the_best_positions_are_those_of_the_closed_forms(otrente, stage, count, share, coefficient):
    found = placement(otrente, count, stage)
    assert found.positions_m[0] == approx(share * LENGTH, abs=0.1)
    assert found.moment_knm == approx(coefficient * WEIGHT * LENGTH**2, rel=0.015)


def test_three_loops_lie_where_the_moments_over_them_are_equal(otrente):
    # Over the middle of a continuous beam M = q·l²/8 − q·a²/4, which is q·a²/2 when l = a·√6.
    overhang = LENGTH / 2 / (1 + math.sqrt(6))
    assert placement(otrente, 3, "desforma").positions_m == approx((overhang, LENGTH / 2, LENGTH - overhang), abs=0.1)


def test_three_loops_pass_whether_they_hang_from_a_spreader_or_from_sheaves():
    bars = [{"count": 3, "diameter_mm": 16, "grade": "CA-50", "y_mm": y} for y in (46, 354)]
    slender = column(
        length_m=16, bars=bars, stages=[lift(1, 15, name="lift"), tilt(15, name="tilt")], scope=["handling"]
    )
    found = advised(slender)
    places = [each.positions_m for each in found.placements if len(each.positions_m) == 3 and each.passes]
    places += [at for each in found.suggestions if len(at := changes(each).get("stages.0.supports_m", ())) == 3]
    assert places
    for first_loop, middle, last_loop in places:
        for equalised, slip in ((True, 0), (False, 0), (False, 0.05)):
            carried = lift(first_loop + slip, middle, last_loop - slip, equalised=equalised)
            assert run(changed(slender, {"stages": [carried]})).verdict == "pass"


def test_the_range_of_two_loops_ends_where_the_bars_reach_250_mpa(otrente):
    # Table 5.11 has 362.07 MPa under 231.93 kN·m, and the stress is in proportion.
    moment = 231.93 * 250 / 362.07
    found = placement(otrente, 2, "desforma").range_m
    assert found.least == approx(LENGTH / 4 - 2 * moment / (WEIGHT * LENGTH), abs=0.11)
    assert found.most == approx(math.sqrt(2 * moment / WEIGHT), abs=0.11)


def test_no_single_pick_lifts_otrentes_column_and_two_beat_his_best(otrente):
    one, two = placement(otrente, 1, "montagem"), placement(otrente, 2, "montagem")
    assert (one.passes, one.range_m, two.passes) == (False, None, True)
    assert two.moment_knm < 210.18  # Table 5.18
    assert changes(otrente.suggestions[0]) == {"stages.1.tilt_up.picks_m": list(two.positions_m)}
    assert (otrente.suggestions[0].utilization_before, otrente.patched_verdict) == (approx(1.44, abs=0.01), "pass")


def test_one_set_of_loops_serves_every_lift(otrente):
    found = placement(otrente, 3, "desforma", "montagem")
    values = {"stages__0__supports_m": list(found.positions_m), "stages__1__tilt_up__picks_m": list(found.picks_m)}
    assert set(found.picks_m) < set(found.positions_m)
    assert run(changed(REINFORCED, values), "2014").verdict == "pass"
    assert not placement(otrente, 2, "desforma", "montagem").passes


def test_steel_is_offered_after_rigging(otrente):
    remedies = [[measure.remedy for measure in each.measures] for each in otrente.suggestions]
    assert remedies[:2] == [["rigging"], ["steel"]]
    bars = changed_by(REINFORCED, otrente.suggestions[1])["bars"]
    # 359.7 MPa must come down to 250, which takes 1.44 times the 5 φ20.
    assert 1.44 * 5 * 20**2 <= bars[0]["count"] * bars[0]["diameter_mm"] ** 2 <= 8 * 20**2


def test_the_admissible_prestress_is_that_of_appendix_a():
    gross = changed(PRETENSIONED, {"options": None, "stages": PRETENSIONED["stages"][:1]})
    advice = advised(gross, "2014", everything=True)
    force, count = (admissible(advice, each, "desforma") for each in ("prestress_force", "uncracked_strand_count"))
    assert (force.least, force.most) == approx((1156.08, 1918.92), rel=0.012)  # A.12
    assert (force.least_set_by, force.most_set_by) == ("nbr6118.crack_formation", "nbr6118.handling_compression")
    assert force.given == approx(1115.27, rel=0.002)  # A.25: his eight fall short once they have lost 5%.
    assert count.least == 10
    assert (advice.verdict, advice.suggestions) == ("pass", ())


def test_a_reinforced_column_is_told_what_strands_keep_it_uncracked(otrente):
    found = admissible(otrente, "uncracked_strand_count", "desforma")
    assert (found.given, found.least) == (0, 8)  # Case 1, on the transformed section
    assert "Assumed" in found.description.en


def test_lifts_that_share_their_loops_move_together():
    stages = [lift(0.2, 9.8, fcj_mpa=20), lift(0.2, 9.8, name="site", kind="erection", fcj_mpa=40)]
    found = first(column(bars__0__diameter_mm=12.5, stages=stages))
    assert found.keys() == {"stages.0.supports_m", "stages.1.supports_m"}
    assert found["stages.0.supports_m"] == found["stages.1.supports_m"]


def test_loops_lie_about_the_centre_of_gravity():
    # 40 kN at 5 m and 10 kN at 9 m.
    found = first(column(corbels=[{"at_m": 9, "weight_kn": 10}], stages=[lift(0, 10)]))["stages.0.supports_m"]
    assert sum(found) / 2 == approx(5.8, abs=0.01)


def test_a_slab_is_lifted_near_its_ends():
    assert first(slab(stages__0__supports_m=[2.4, 3.7]))["stages.0.supports_m"][0] < 0.12 * 6.1


def test_a_weak_release_waits_and_so_do_the_stages_after_it():
    element = pretensioned(pretensioning__release_fcj_mpa=17, stages=[lift(2, 8, fcj_mpa=17, age_days=1)])
    advice = advised(element)
    # 21 MPa of C40 with CP V-ARI takes 28/(1 − ln(21/40)/0.2)² = 1.57 days.
    assert (admissible(advice, "strength", "release").least, admissible(advice, "age", "release").least) == (21, 2)
    assert changes(advice.suggestions[0]) == {
        "pretensioning.release_age_days": 2,
        "pretensioning.release_fcj_mpa": 21,
        "stages.0.age_days": 2,
        "stages.0.fcj_mpa": 21,
    }


def test_a_stage_that_declares_only_its_age_is_given_an_age():
    # 15 MPa takes 0.80 days.
    assert first(column(stages__0__fcj_mpa=None, stages__0__age_days=0.5)) == {"stages.0.age_days": 1}


def test_no_stage_is_asked_for_more_than_the_class():
    element = pretensioned(concrete__fck_mpa=20, scope=["prestress"], pretensioning__release_fcj_mpa=20, stages=[])
    advice = advised(element)
    assert admissible(advice, "strength", "release").least is None
    for mended in (changed_by(element, each) for each in advice.suggestions):
        assert 21 <= mended["pretensioning"]["release_fcj_mpa"] <= mended["concrete"]["fck_mpa"]
    assert advice.suggestions


def test_loops_of_reinforcing_steel_are_replaced_and_a_tilt_up_gets_a_pin():
    stages = [lift(2, 8, sling_angle_deg=60), tilt(7.1, name="site")]
    loops = [{"material": "CA-50", "diameter_mm": 20, "embedment_mm": 500}]
    element = column(scope=["lifting_devices"], stages=stages, loops=loops)
    mended = changed_by(element, advised(element).suggestions[0])
    loop, pin = mended["loops"]
    assert (loop["material"], pin["material"], pin["stages"]) == ("ASTM A36", "proprietary", ["site"])
    assert pin["working_load_kn"] == 75  # The first above 1.3 × 40 kN
    assert find(run(mended), "loop_material", "lift").status == "pass"


def test_a_factor_is_only_ever_raised():
    element = column(stages__0__dynamic_factor=1.1, partial_factors={"gamma_c": 1.2})
    assert first(element) == {"stages.0.dynamic_factor": 1.3, "partial_factors.gamma_c": 1.3}
