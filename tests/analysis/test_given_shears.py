"""Shears and torques from a frame, beside those of what the checker adds.

The beam weighs 3.75 kN/m, and spans 6 m from 0.15 m.
"""

import numpy as np
import pytest
from pytest import approx

import checker
from checker.analysis.given_forces import curves_upward, kinks, peaks_in_the_span, sizes_disagree
from checker.analysis.interpolation import spread_load
from checker.model.loads import BeamLoad
from tests.analysis.spans import OVERHUNG, forces
from tests.builders import analysed, beam, find, point, run, submission
from tests.connections import corbel

WEIGHT = {"name": "weight", "kind": "self_weight"}
ENDS_AND_MIDDLE = 0.15, 3.15, 6.15


def frame(shears, moments=(0, 90, 0), positions=ENDS_AND_MIDDLE, **more):
    return forces(*zip(positions, moments, shears, strict=True), **{"kind": "permanent"} | more)


def shears_of(*loads, **changes):
    return analysed(beam(loads=[WEIGHT, *loads], **changes)).service.design_shear.value.max(axis=(0, 1, 2)) / 1e3


def doubted(load, **changes):
    return any("either sign" in note.en for note in analysed(beam(loads=[WEIGHT, load], **changes)).notes())


@pytest.mark.parametrize("positions", [ENDS_AND_MIDDLE, (0, 3.15, 6.3), (0.1, 3.15, 6.2)])
def test_the_weight_and_a_point_load_add_their_shear_at_both_supports(positions):
    found = shears_of(frame((60, 0, -60), positions=positions), point(30, 4.15))
    assert found[[0, -1]] == approx([1.3 * 11.25 + 1.4 * (60 + 10), 1.3 * 11.25 + 1.4 * (60 + 20)])


def test_at_a_support_with_an_overhang_the_weight_adds_its_shear_of_either_side():
    load = frame((40, -60), moments=(0, -40), positions=(0.15, 4.15))
    before = 3.75 * (2 + 2.15**2 / 8)
    assert shears_of(load, supports_m=[0.15, 4.15])[1:] == approx([84 + 1.3 * before, 84 - 3.75 * 2.15])


@pytest.mark.parametrize("shears", [(60, 0, 60), (-60, 0, 60), (-60, 0, -60)], ids=["unsigned", "reversed", "negative"])
def test_shears_that_contradict_their_moments_add_to_the_weight_all_the_same(shears):
    assert shears_of(frame(shears))[[0, -1]] == approx([1.3 * 11.25 + 84] * 2)
    assert doubted(frame(shears))


@pytest.mark.parametrize(
    ("load", "is_doubted"),
    [
        (frame((60, 0, -60)), False),
        (frame((0, 0, 0)), False),
        (frame((60, 0, -60), moments=(0, 3 * 74, 0)), False),
        (frame((60, 0, -60), moments=(0, 3 * 76, 3 * 76)), True),
        (frame((60, 0, -60), moments=(0, 0, -3 * 76)), True),
        (frame((-60, 60), moments=(0, 0), positions=(0.15, 6.15)), True),
        (frame((-60, 60), moments=(0, 0), positions=(0.15, 6.15), kind="variable", use="wind"), False),
        (frame((46, 53, 60), moments=(0, 150, 320)), False),
        (frame((44, 52, 60), moments=(0, 150, 320)), True),
    ],
)
def test_a_quarter_of_the_greatest_shear_is_let_pass_and_only_wind_may_lift(load, is_doubted):
    assert doubted(load) == is_doubted


@pytest.mark.parametrize(
    ("positions", "is_doubted"),
    [((3.9, 4.4), False), ((4.15, 4.4), False), ((3.9, 4.15), False), ((4.2, 4.4), True), ((3.5, 4.1), True)],
)
def test_the_shear_may_jump_at_a_support_with_an_overhang(positions, is_doubted):
    load = frame((-60, 40), moments=(-30, -30), positions=positions)
    assert doubted(load, supports_m=[0.15, 4.15]) == is_doubted


def test_a_position_listed_twice_gives_both_sides_of_a_jump():
    load = frame((40, 40, -20, -20, 30), moments=(0, 40, 40, -20, -20), positions=(0.15, 1.15, 1.15, 4.15, 4.15))
    piece = analysed(beam(loads=[WEIGHT, load], **OVERHUNG))
    assert piece.span.shears[piece.span.actions[1]][0] / 1e3 == approx([40, 40, -20, -20, 30])
    assert (piece.span.with_doubtful_signs, list(piece.span.unseen_sides())) == ([], [])


@pytest.mark.parametrize("rule", ["shear_strut", "shear_tie"])
def test_one_shear_at_a_support_with_an_overhang_is_not_enough(rule):
    load = frame((40, -10, -60), moments=(0, 30, -40), positions=(0.15, 2.15, 4.15))
    check = find(run(beam(loads=[WEIGHT, load], **OVERHUNG)), rule)
    assert (check.status, check.missing) == ("missing_data", ("/elements/0/loads/1/forces",))
    assert "at 4.15 m" in check.reason.en


@pytest.mark.parametrize("rule", ["flexure", "shear_tie", "nbr6118.deflection"])
@pytest.mark.parametrize(("at", "status"), [(2.55, "pass"), (2.55 + 0.0009, "pass"), (2.55 + 0.0011, "missing_data")])
def test_a_point_load_must_stand_at_one_of_the_positions(rule, at, status):
    tenths = [0.15 + 0.6 * i for i in range(11)]
    load = frame([0] * 11, moments=[0] * 11, positions=tenths)
    assert find(run(beam(loads=[WEIGHT, load, point(30, at)])), rule).status == status


@pytest.mark.parametrize(
    ("line", "force", "at", "found"),
    [
        (10, 0, 2, []),
        (10, 12, 2, [2000]),
        (10, 11, 2, []),
        (0, 50, 2.5, [2000, 3000]),
        (10, -50, 2, []),
        (10, 20, 1, [1000]),
    ],
)
def test_a_point_load_shows_as_a_kink_once_it_outweighs_the_load_of_its_interval(line, force, at, found):
    moments = [line * x * (6 - x) / 2 + force * min(x * (6 - at), at * (6 - x)) / 6 for x in range(7)]
    assert kinks(BeamLoad(**forces(*enumerate(moments), kind="permanent"))) == found


@pytest.mark.parametrize(
    ("sides", "is_doubted"), [((-20, 40), False), ((40, -20), True), ((-20, -20), True), ((40, 40), True)]
)
def test_each_side_of_a_jump_follows_the_moments_on_that_side(sides, is_doubted):
    load = frame((-20, *sides, 40), moments=(0, -80, -80, 0), positions=(0.15, 4.15, 4.15, 6.15))
    assert doubted(load, **OVERHUNG) == is_doubted


def test_a_variable_load_in_doubt_is_taken_with_either_sign_too():
    assert shears_of(frame((60, 0, 60), kind="variable"))[[0, -1]] == approx([1.3 * 11.25 + 84] * 2)


def test_a_connection_takes_no_reaction_from_shears_in_doubt():
    carried = beam(id="V", loads=[WEIGHT, frame((60, 0, 60), name="floor")])
    under = corbel(load__vd_kn=None, supports="V")
    (tie,) = [c for c in checker.check(submission(under, carried)).elements[0].checks if c.rule.endswith("corbel_tie")]
    assert (tie.status, tie.missing) == ("missing_data", ("/elements/0/supports",))
    assert "floor" in tie.reason.en


@pytest.mark.parametrize("sign", [1, -1])
def test_the_torque_of_an_eccentric_load_adds_to_a_frames_of_either_sign(sign):
    given = forces((0.15, 0, 60, sign * 5), (3.15, 90, 0, 0), (6.15, 0, -60, -sign * 5), kind="permanent")
    piece = analysed(beam(loads=[WEIGHT, given, point(30, 2.15, eccentricity_mm=200)]))
    assert abs(piece.service.envelope(piece.span.torques)).max(axis=0) / 1e6 == approx([5 + 4, 2, 5 + 2])


@pytest.mark.parametrize(
    ("shears", "moments", "disagree"),
    [
        ((60, 0, -60), (0, 90, 0), False),
        ((0, 0, 0), (0, 2.6, 0), False),
        ((0, 0, 0), (0, 2.7, 0), True),
        ((26.5, 0, -26.5), (0, 90, 0), False),
        ((26.4, 0, -26.4), (0, 90, 0), True),
        ((-28, 10, 28), (0, -90, 0), False),
        ((20, 0, -60), (0, 90, 0), True),
        ((60, 0, -60), (0, 28.6, 0), False),
        ((60, 0, -60), (0, 28.4, 0), True),
        ((60, 0, -60), (0, 90, 90), False),
        ((-30, -30, -30), (0, -28.6, -28.6), False),
        ((-30, -30, -30), (0, -28.4, -28.4), True),
    ],
)
def test_moments_may_change_by_a_third_of_what_the_shears_give_or_a_tenth_more_than_they_allow(
    shears, moments, disagree
):
    """Over 3 m, a shear that falls from 60 kN to nothing gives 90 kN·m, and one of 20 kN at most 60.

    Each figure may be out by a half.
    """
    assert sizes_disagree(BeamLoad(**frame(shears, moments)), []) == disagree


@pytest.mark.parametrize("rule", ["flexure", "shear_tie"])
@pytest.mark.parametrize("load", [frame((6, 0, -6)), frame((60, 0, -60), (0, 9, 0))], ids=["shears", "moments"])
def test_forces_partly_in_tonnes_are_not_passed(load, rule):
    check = find(run(beam(loads=[WEIGHT, load])), rule)
    assert (check.status, check.missing) == ("missing_data", ("/elements/0/loads/1/forces",))


TENTHS = [0.15 + 0.6 * i for i in range(11)]
FIXED_ENDS = [25 * (x - 0.15) * (6.15 - x) - 150 for x in TENTHS]
SHEARS = [150 - 30 * i for i in range(11)]


@pytest.mark.parametrize(
    ("moments", "shears", "words"),
    [
        ([-m for m in FIXED_ENDS], SHEARS, "acted upward"),
        ([-m for m in FIXED_ENDS], [-v for v in SHEARS], "acted upward"),
        ([abs(m) for m in FIXED_ENDS], SHEARS, "acted upward"),
        (FIXED_ENDS, [0.7 * v for v in SHEARS], "far from the slope"),
        (FIXED_ENDS, [0, *SHEARS[1:]], "far from the slope"),
    ],
    ids=["hogging positive", "both reversed", "no signs", "small shears", "none at a support"],
)
def test_forces_that_no_downward_load_could_cause_are_not_passed(moments, shears, words):
    sound, wrong = (frame(*given, TENTHS) for given in ((SHEARS, FIXED_ENDS), (shears, moments)))
    assert find(run(beam(loads=[WEIGHT, sound])), "flexure").status == "fail"
    check = find(run(beam(loads=[WEIGHT, wrong])), "flexure")
    assert (check.status, words in check.reason.en) == ("missing_data", True)


@pytest.mark.parametrize(
    ("positions", "moments", "more", "curves"),
    [
        ((0, 3, 6), (100, 40.1, 0), {}, False),
        ((0, 3, 6), (100, 39.9, 0), {}, True),
        ((0, 3, 6), (0, -0.9, 0), {}, False),
        ((0, 3, 6), (0, -1.1, 0), {}, True),
        ((0, 3, 6), (0, -90, 0), {"kind": "variable", "use": "wind"}, False),
        ((0, 3, 6, 8), (0, 50, -90, 0), {}, False),
        ((0, 3, 6, 7, 8), (0, 50, -90, -70, 0), {}, True),
        ((0, 1.5, 3, 3, 4.5, 6), (0, -30, -60, 60, 30, 0), {}, False),
        ((0, 1.5, 3, 3, 4.5, 6), (0, -30, -60, -60, -30, 0), {}, True),
    ],
)
def test_moments_may_dip_by_a_tenth_of_their_range_and_start_afresh_at_a_support_or_a_jump(
    positions, moments, more, curves
):
    load = BeamLoad(**forces(*zip(positions, moments, strict=True), **{"kind": "permanent"} | more))
    assert curves_upward(load, (0, 6000)) == curves


@pytest.mark.parametrize(
    ("positions", "shears", "breaks", "peaks"),
    [
        ((1, 2, 4, 7), (45.1, 60, 0, -60), [], False),
        ((1, 2, 4, 7), (44.9, 60, 0, -60), [], True),
        ((1, 4, 6, 7), (60, 0, -60, 0), [], True),
        ((0.9, 1, 4, 7), (0, 60, 0, -60), [], False),
        ((1, 4, 7), (0, 1, 0), [], False),
        ((1, 4, 7), (0, 1.1, 0), [], True),
        ((0, 1, 4, 7, 8), (0, 60, 0, -60, 0), [], False),
        ((1, 1, 4, 7, 7), (0, 60, 0, -60, 0), [], False),
        ((1, 4, 6, 7), (60, 0, -60, 10), [7000], False),
    ],
)
def test_the_shear_is_greatest_beside_the_supports(positions, shears, breaks, peaks):
    load = BeamLoad(**frame(shears, [0] * len(shears), positions))
    assert peaks_in_the_span(load, (1000, 7000), breaks) == peaks


@pytest.mark.parametrize("line", [0, 10])
def test_the_spread_load_is_read_from_the_moments_and_a_point_load_is_not_taken_for_it(line):
    x = np.array([0, 500, 1500, 2000, 2000, 3000, 4000.0])
    moments = line * x * (4000 - x) / 2 + 30e3 * np.minimum(x, 4000 - x) / 2
    assert spread_load(x, moments) == approx([line, line, line, 0, line, line], abs=1e-9)


def test_moments_on_an_overhang_to_the_left_may_not_curve_upward_either():
    assert curves_upward(BeamLoad(**forces((0, 0), (1, -70), (2, -90), (5, 50), kind="permanent")), (2000, 8000))


def test_three_positions_are_enough_to_show_a_spread_load():
    assert spread_load(np.array([0, 3000, 6000.0]), np.array([0, 45e6, 0])) == approx([10, 10])
