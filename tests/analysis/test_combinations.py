"""The actions on a span, their ages, and their combinations by NBR 6118 11.7 and 11.8."""

import pytest
from pytest import approx

from checker.analysis.actions import Combination
from tests.analysis.spans import OWN, TOPPING, forces, station
from tests.builders import analysed, beam, find, lift, line, point, pretensioned_beam, run, slab

DWELLINGS, CROWDS, STORES = (0.5, 0.4, 0.3), (0.7, 0.6, 0.4), (0.8, 0.7, 0.6)


@pytest.mark.parametrize(
    ("use", "psi"),
    [
        *((use, DWELLINGS) for use in ("residential", "roof")),
        *((use, CROWDS) for use in ("commercial", "seated_hall", "dance_hall", "gym", "footbridge")),
        *((use, STORES) for use in ("storage", "garage")),
        ("wind", (0.6, 0.3, 0)),
    ],
)
def test_each_variable_load_leads_once_with_the_factors_of_table_11_2(use, psi):
    piece = analysed(beam(loads=[line(20), line(10, "variable", use=use), line(4, "variable", use=use, name="other")]))
    service, middle, (psi_0, psi_1, psi_2) = piece.service, station(piece, 3150), psi

    def loads(leading, other):
        return [10 * leading + 4 * other, 4 * leading + 10 * other]

    expected = {
        Combination.NORMAL: [1.3 * OWN + 1.4 * (20 + q) for q in loads(1, psi_0)],
        Combination.RARE: [OWN + 20 + q for q in loads(1, psi_1)],
        Combination.FREQUENT: [OWN + 20 + q for q in loads(psi_1, psi_2)],
        Combination.QUASI_PERMANENT: [OWN + 20 + q for q in loads(psi_2, psi_2)],
    }
    for combination, by_case in expected.items():
        assert service.moments(combination)[0].value[:, 0, 0, middle] / 4.5e6 == approx(by_case), combination
    assert service.envelope(piece.span.moments)[:, middle] / 4.5e6 == approx([OWN + 30 + 4 * psi_1, OWN + 20])


@pytest.mark.parametrize(
    ("use", "critical"), [("commercial", 4), ("seated_hall", 3.5), ("dance_hall", 7), ("gym", 8), ("footbridge", 4.5)]
)
def test_critical_frequencies_of_table_23_1(use, critical):
    result = run(beam(scope=["service"], loads=[line(10, "variable", use=use)]))
    assert find(result, "vibration").limit == approx(1.2 * critical)


def test_the_working_has_no_factor_on_a_load_that_acts_whole():
    steps = {step.symbol: step for step in find(run(beam(scope=["service"])), "flexure").steps}
    assert ("M_q1" in steps["M_Sd"].formula, "ψ" in steps["M_Sd"].formula) == (True, False)


def test_a_permanent_load_is_factored_only_where_it_harms_and_a_variable_one_left_out_where_it_helps():
    loads = [forces((2, 40, 30), (4, -40, -50)), forces((2, -10, -5), (4, 10, 15), kind="variable", use="wind")]
    service = analysed(beam(loads=loads)).service
    assert service.design_moment.value[0, 0].ravel() / 1e6 == approx([52, -40 + 14, -40 + 14, 52], abs=1e-9)
    assert service.signed_shear.value[0, 0].ravel() / 1e3 == approx([39, -50 + 21, 30 - 7, -65], abs=1e-9)


def test_the_envelope_takes_the_leading_load_that_is_worst_in_each_sense():
    loads = [forces((3, 0)), *(forces((3, m), kind="variable", name=str(m)) for m in (10, 40, -10, -30))]
    for count, expected in ((3, [40 + 0.4 * 10, 0]), (5, [40 + 0.4 * 10, -30 - 0.4 * 10])):
        piece = analysed(beam(loads=loads[:count]))
        assert piece.service.envelope(piece.span.moments)[:, 0] / 1e6 == approx(expected)


def test_a_beam_cast_in_place_takes_1_4_on_its_own_weight():
    moment = analysed(beam(production="cast_in_place", loads=[])).service.design_moment
    assert moment.value.max() == approx(1.4 * OWN * 4.5e6)


# Ages


@pytest.mark.parametrize(
    ("changes", "ages"),
    [
        ({}, [1, 30, 60]),
        ({"production": "cast_in_place"}, [28, 30, 60]),
        ({"stages": [lift(1, 5.3, age_days=3), lift(1, 5.3, name="again", age_days=9)]}, [3, 30, 60]),
        ({"loads": [forces((3, 9), age_days=14), line(20, age_days=45)]}, [14, 45]),
        ({"topping": TOPPING | {"age_days": 20}}, [1, 20, 30, 60]),
        ({"topping": TOPPING | {"age_days": 58}}, [1, 58, 65, 65]),
        ({"topping": TOPPING | {"propped": True}, "loads": [line(20, age_days=10)]}, [1, 30, 30]),
    ],
)
def test_the_age_at_which_each_action_arrives(changes, ages):
    assert [action.age for action in analysed(beam(**changes)).span.actions] == ages


def test_no_load_arrives_by_default_before_the_release():
    late = pretensioned_beam(pretensioning__release_age_days=40)
    assert [action.age for action in analysed(late).span.actions] == [40, 40, 60]


def test_a_load_that_comes_no_later_than_the_topping_is_on_the_bare_beam():
    loads = [line(1, name=f"at {age}", age_days=age) for age in (20, 30, 31)]
    piece = analysed(beam(topping=TOPPING, loads=loads))
    assert [action.composite for action in piece.span.actions] == [False, False, False, False, True]
    assert [action.subscript for action in piece.wet_topping[0].actions] == ["g1", "g2", "g3", "g4", "qc"]


def test_the_construction_load_acts_whole_and_does_not_stay():
    (works,) = analysed(beam(topping=TOPPING)).span.construction
    assert (works.psi, works.sustained, works.loading.total) == ((1, 1, 0), 0, approx(6300))


def test_defaults_are_reported():
    assumed = dict(analysed(beam(topping=TOPPING, options={"shear_model": "II"})).assumed())
    assert assumed["supports_m"] == [0.15, 6.15]
    assert (assumed["load_width_m"], assumed["options/strut_angle_deg"], assumed["loads/0/age_days"]) == (1, 30, 37)


# Where loads act


@pytest.mark.parametrize(
    ("load", "total", "centre"),
    [
        (line(2), 12_600, 3150),
        (line(2, from_m=1, to_m=4), 6000, 2500),
        ({"name": "floor", "kind": "permanent", "area_kn_m2": 2, "to_m": 4}, 40_000, 2000),
        (point(7, 2.2), 7000, 2200),
    ],
)
def test_the_resultant_of_a_load(load, total, centre):
    loading = analysed(beam(loads=[load], load_width_m=5)).span.actions[1].loading
    assert (loading.total, loading.centre) == approx((total, centre), rel=1e-9)


@pytest.mark.parametrize("load", [line(0), point(0, 2)])
def test_a_load_of_zero_weighs_nothing(load):
    assert analysed(beam(loads=[load])).span.actions[1].loading.total == 0


def test_a_wall_across_a_slab_weighs_by_the_width_of_the_unit():
    wall = {"name": "wall", "kind": "permanent", "across_kn_m": 4, "at_m": 2}
    assert analysed(slab(loads=[wall])).span.actions[-1].loading.points == ((2000, 4 * 1250),)
