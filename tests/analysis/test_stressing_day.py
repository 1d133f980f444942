"""The transfer of tendons: the loads of that day, and the sections between the positions of a frame's forces."""

import numpy as np
import pytest
from pytest import approx

from checker.analysis.doubts import doubts
from checker.analysis.given_forces import may_be_secondary
from checker.analysis.interpolation import moments_between
from checker.model.loads import BeamLoad
from tests.analysis.spans import OWN, WEIGHT, forces, profile
from tests.builders import analysed, find, line, point, post_tensioned_beam, run, tendon, worked

MODULUS = 250 * 600**2 / 6
STUBS = OWN * 150**2 / 2
"""What the weight beyond the centres of the bearings takes off that of the span."""
ULTIMATE = {"options": {"transfer_check": "ultimate"}}
KINKED = [tendon(profile=profile((0, 300), (1, 90), (3.15, 90)))]


def with_secondary(moment, age=7, *others, **changes):
    level = [(at, moment, 0) for at in (0.15, 3.15, 6.15)]
    secondary = forces(*level, kind="permanent", name="secondary") | ({"age_days": age} if age else {})
    return run(post_tensioned_beam(loads=[WEIGHT, secondary, *others], **changes))


def spread(load, *positions, hogging=0, **more):
    """The forces of a uniform load on the span, with equal moments at its two ends."""
    return forces(*[(x, load * (x - 0.15) * (6.15 - x) / 2 - hogging, load * (3.15 - x)) for x in positions], **more)


def release(*loads, **changes):
    return analysed(post_tensioned_beam(loads=list(loads), **changes)).release


@pytest.mark.parametrize("rule", ["transfer_tension", "transfer_compression"])
def test_a_secondary_moment_counts_at_transfer_with_the_factor_of_the_prestress_where_it_harms(rule):
    later, harmful, helpful = (find(with_secondary(*each), rule).value for each in ((-30, 8), (-30, 7), (10, 7)))
    assert harmful == approx(later + 1.1 * 30e6 / MODULUS)
    assert helpful == approx(later)


def test_another_load_of_that_day_does_not_hide_it():
    alone, with_a_floor = (with_secondary(-30, 7, *others) for others in ([], [line(5, age_days=7)]))
    assert find(with_a_floor, "transfer_tension").value == approx(find(alone, "transfer_tension").value)


def test_it_counts_for_the_steel_and_at_the_ultimate_state_too():
    later, same_day = (find(with_secondary(-30, age), "transfer_tension_steel") for age in (8, 7))
    assert worked(same_day, "F_t") > 1.5 * worked(later, "F_t")
    statuses = [find(with_secondary(-200, age, **ULTIMATE), "transfer_ultimate").status for age in (8, 7)]
    assert statuses == ["pass", "fail"]


def test_at_the_ultimate_state_the_weight_and_the_loads_of_the_day_take_each_its_own_factor():
    secondary = forces(*[(at, -40, 0) for at in (0.15, 3.15, 6.15)], kind="permanent", age_days=7)
    _, loaded = release(WEIGHT, secondary, **ULTIMATE).states
    weight, middle = OWN * 6000**2 / 8 - STUBS, loaded.stations.x.searchsorted(3150)
    assert loaded.ultimate.design_moment.value[0, 0, :, middle] == approx([weight - 0.9 * 44e6, 44e6 - 0.9 * weight])


@pytest.mark.parametrize("kind", [{"kind": "permanent"}, {"kind": "variable", "use": "residential"}])
def test_a_load_on_the_overhang_counts_whole_whatever_its_kind(kind):
    _, loaded = release(point(10, 6.3, age_days=7, **kind), supports_m=[0.15, 4.65]).states
    assert loaded.same_day.value.min() == approx(-10e3 * 1650)


@pytest.mark.parametrize(("kind", "age", "peak"), [("permanent", 7, 8), ("variable", 7, 8), ("permanent", 8, None)])
def test_between_its_positions_a_load_of_that_day_follows_its_parabola(kind, age, peak):
    stage = release(WEIGHT, spread(8, 0.15, 3.15, 6.15, kind=kind, age_days=age))
    x = stage.stations.x.clip(150, 6150)
    expected = [approx(peak * (x - 150) * (6150 - x) / 2, abs=1)] if peak else []
    assert [state.same_day.value for state in stage.states[1:]] == expected


def test_an_undated_secondary_moment_is_asked_for_its_age_if_the_transfer_would_fail_with_it():
    harmless, harmful = (find(with_secondary(moment, None), "transfer_tension") for moment in (-5, -40))
    assert (harmless.status, harmful.status) == ("pass", "missing_data")
    assert harmful.missing == ("/elements/0/loads/1/age_days",)
    assert find(with_secondary(-40, 8), "transfer_tension").status == "pass"


@pytest.mark.parametrize(
    ("sections", "kind", "expected"),
    [
        ([(1, 0), (3, 50), (5, 100)], "permanent", True),
        ([(1, 0), (3, 51.9), (5, 100)], "permanent", True),
        ([(1, 0), (3, 52.1), (5, 100)], "permanent", False),
        ([(1, 0), (3, 50), (5, 100)], "variable", False),
        ([(1, 0), (5, 100)], "permanent", False),
        ([(1, 0), (5, 100), (5, 100)], "permanent", False),
        ([(1, 0), (3, 0), (5, 0)], "permanent", False),
        ([(0, 0), (1, 0), (1, -20), (3, 40), (5, 100), (5, 0), (6, 0)], "permanent", True),
        ([(1, 0), (2, 40), (3, 50), (5, 100)], "permanent", False),
        ([(1, 0), (3, 50), (4, 90), (5, 100)], "permanent", False),
    ],
)
def test_a_secondary_moment_is_permanent_and_straight_between_the_supports(sections, kind, expected):
    assert may_be_secondary(BeamLoad.model_validate(forces(*sections, kind=kind)), (1000, 5000)) is expected


@pytest.mark.parametrize("weight", [WEIGHT, spread(OWN, 0.15, 3.15, 6.15), spread(OWN, 0.15, 6.15)])
def test_a_frame_does_not_hide_the_kink_of_a_tendon(weight):
    positions = [at["at_m"] for at in weight.get("forces", [{"at_m": 3.15}])]
    framed = post_tensioned_beam(tendons=KINKED, loads=[weight, spread(20, *positions, kind="permanent")])
    found, plain = (find(run(each), "transfer_tension") for each in (framed, post_tensioned_beam(tendons=KINKED)))
    assert found.at_m in (1.0, 5.3)
    assert (found.at_m, found.value) == approx((plain.at_m, plain.value), abs=1.1 * STUBS / MODULUS)


def test_what_a_frame_adds_to_the_weight_holds_out_to_the_ends():
    stage = release(spread(OWN, 0.3, 3.15, 6.0, hogging=7))
    x = stage.stations.x.clip(150, 6150)
    assert stage.stations.x[[0, -1]].tolist() == [0, 6300]
    assert stage.weight_moment.value == approx(OWN * (x - 150) * (6150 - x) / 2 - 7e6, abs=1.1 * STUBS)


@pytest.mark.parametrize(
    ("loads", "changes", "ends"),
    [
        ([spread(OWN, 0.31, 3.15, 5.99)], {}, "0.31 to 5.99"),
        ([spread(OWN, 0.15, 3.15)], {}, "0 to 3.15"),
        ([WEIGHT, spread(9, 3.15, 6.15, kind="permanent", age_days=7)], {}, "3.15 to 6.3"),
        ([WEIGHT, spread(9, 3.15, kind="permanent")], {}, None),
        ([spread(OWN, 0.15, 3.15)], {"scope": ["service"]}, None),
        (
            [WEIGHT, spread(9, 3.15, kind="permanent")],
            {"tendons": [tendon(profile=[{"at_m": 0, "angle_deg": 0}, {"at_m": 3.15, "angle_deg": 7, "y_mm": 100}])]},
            "3.15 to 3.15",
        ),
    ],
)
def test_a_note_says_how_far_the_transfer_could_be_checked(loads, changes, ends):
    notes = [note.en for note in run(post_tensioned_beam(loads=loads, **changes)).notes if "The transfer" in note.en]
    assert [note.split(" m. ")[0] for note in notes] == ([f"The transfer was checked only from {ends}"] if ends else [])


def test_beyond_the_positions_the_weight_is_that_of_the_simple_span():
    span = analysed(post_tensioned_beam(loads=[spread(OWN, 3.15, hogging=7)])).span
    expected = [OWN * 1000 * 5000 / 2 - STUBS, OWN * 6000**2 / 8 - 7e6]
    assert span.own_moment(np.array([1150.0, 3150.0])) == approx(expected)


def test_each_side_of_a_jump_keeps_its_moment():
    positions, moments = np.array([0.0, 1000, 1000, 3000]), np.array([0.0, 10, 40, 60])
    x = np.array([-500.0, 500, 1000, 1000, 2000, 4000])
    assert moments_between(x, positions, moments) == approx([0, 5, 10, 40, 50, 60])


def test_an_undated_secondary_moment_is_known_between_the_supports_that_are_declared():
    secondary = forces((0.15, 0, -10), (2.15, -20, -10), (4.15, -40, -10), (4.15, 0, 0), (5.15, 0, 0), kind="permanent")
    element = analysed(post_tensioned_beam(loads=[WEIGHT, secondary], supports_m=[0.15, 4.15])).element
    assert doubts(element)[0].fields == ("loads/1/age_days",)
