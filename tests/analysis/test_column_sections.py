"""A column's section and its place in the frame: symmetry, axial limits, and secant stiffness."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from checker.analysis.column_demands import MIDDLE
from checker.analysis.column_service import ColumnInService
from tests.analysis.columns import EVEN, UNEVEN, UNEVEN_BARS, prestressed, with_factor
from tests.analysis.strips import FCD
from tests.builders import analysed, bars, column, combination, find, in_service, run


def test_the_weight_runs_from_end_to_end():
    assert analysed(column()).weight.total == approx(25 * 0.4 * 0.4 * 10 * 1000)


@pytest.mark.parametrize(("depth", "count"), [(80, 7), (82, 6)])
def test_a_bar_is_on_the_perimeter_up_to_35_mm_behind_the_stirrups(depth, count):
    # A bar of 16 mm that touches the stirrups has its axis 30 + 8 + 8 mm deep.
    layers = [*column()["bars"], bars(1, 16, 200, x_mm=[depth])]
    assert len(analysed(column(bars=layers)).cage.perimeter) == count


@pytest.mark.parametrize(
    ("joints", "storeys", "share"),
    [
        ("pinned", 1, 0.4),
        ("pinned", 2, None),
        ("semi_rigid", 1, 0.55),
        ("semi_rigid", 4, 0.55),
        ("semi_rigid", 5, 0.7),
        ("rigid", 3, 0.8),
    ],
)
def test_the_stiffness_that_a_frame_may_assume(joints, storeys, share):
    assert analysed(column(frame={"joints": joints, "storeys": storeys})).assumed_stiffness == share


@pytest.mark.parametrize(("side", "notes"), [(180, ["1.05."]), (190, [])])
def test_a_side_under_190_mm_is_noted_with_its_factor(side, notes):
    thin = analysed(column(section__width_mm=side, bars=[bars(2, 16, 46), bars(2, 16, 354)]))
    assert [note.en.split()[-1] for note in thin.notes() if "γn" in note.en] == notes


def test_the_working_shows_a_factor_on_the_forces_only_where_there_is_one():
    thin = {"section__height_mm": 150, "bars": [bars(3, 10, 43), bars(3, 10, 107)]}
    forces = [analysed(in_service(combination(200), **changes)).service.axial for changes in ({}, thin)]
    assert [force.operator for force in forces] == ["given", "step"]


def test_the_stretch_lies_where_it_is_declared():
    service = analysed(in_service(combination(500), length=10, service__from_m=2, service__to_m=7)).service
    assert (service.stations.x.tolist(), service.stretch) == ([2000, 4500, 7000], 5000)


@pytest.mark.parametrize(
    ("changes", "notes"),
    [
        ({}, []),
        ({"service__from_m": 2, "service__to_m": 7}, ["In service, only the stretch from 2 to 7 m was checked."]),
        ({"service__effective_length_m": {"about_x": 5, "about_y": 3}}, []),
        ({"service__effective_length_m": {"about_x": 3, "about_y": 4.9}}, ["at least every 4.9 m"]),
        ({"service__effective_length_m": {"about_x": 3, "about_y": 3}}, ["half the stretch of 10 m"]),
    ],
)
def test_a_note_says_when_the_stretch_is_not_the_piece_or_must_be_restrained(changes, notes):
    found = [note.en for note in analysed(in_service(combination(500), length=10, **changes)).service.notes()]
    about_it = [note for note in found if "stretch" in note]
    assert all(words in note for words, note in zip(notes, about_it, strict=True))


def corners(*points):
    return [bars(1, 16, y, x_mm=[x]) for x, y in points]


@pytest.mark.parametrize(
    ("layers", "symmetric"),
    [
        (corners((50, 50), (350, 50), (50, 350), (350, 350)), True),
        (corners((50, 50), (350, 50), (50, 350), (349.5, 349.5)), True),
        (corners((50, 50), (350, 50), (50, 350), (349.3, 350)), False),
        (corners((50, 50), (350, 50), (50, 350), (350, 349.3)), False),
        (corners((50, 50), (350, 350)), False),
        (corners((50, 50), (50, 350)), False),
        (corners((50, 50), (350, 50)), False),
    ],
)
def test_steel_is_symmetric_if_it_is_mirrored_about_both_axes_to_half_a_millimetre(layers, symmetric):
    assert analysed(in_service(combination(500), bars=layers)).service.is_symmetric == symmetric


def test_even_steel_does_not_make_a_t_symmetric():
    # A flange of 600 × 200 on a stem of 300 × 400 has its centroid 350 mm up.
    tee = {"shape": "t", "width_mm": 600, "height_mm": 600, "web_mm": 300, "flange_mm": 200}
    layers = corners((200, 150), (400, 150), (200, 550), (400, 550))
    assert not analysed(in_service(combination(500), section=tee, bars=layers)).service.is_symmetric


def test_a_force_is_carried_from_the_tension_capacity_to_the_squash_load():
    steel = sum(layer.area for layer in EVEN.layers)
    limits = -steel * 500 / 1.15, 0.85 * FCD * 400**2 + steel * 420
    forces = [
        combination(share * limit / 1000, name=f"{share} {limit}") for limit in limits for share in (0.999, 1.001)
    ]
    assert analysed(in_service(*forces)).service.is_carried[:, 0].tolist() == [True, False, True, False]


def test_the_lower_prestress_limits_the_pull_and_the_higher_the_compression():
    expected = with_factor(0.9).forces(-0.01, 0)[0], with_factor(1.2).forces(0.002, 0)[0]
    assert analysed(prestressed(combination(500))).service.axial_limits == approx(expected, rel=1e-4)


def test_near_an_end_each_sense_of_a_prestressed_column_has_its_own_resistance():
    """The top strands bond worse, so less resists hogging there, however even the steel."""
    forces = combination(0, (50, 0), name="sagging"), combination(0, (-50, 0), name="hogging")
    demands = analysed(prestressed(*forces, service__from_m=0.8)).service.demands.at_places
    base = next(demand for demand in demands if demand.place.name.en == "At the base")
    sagging, hogging = base.resisting.value.ravel()
    assert hogging < 0.8 * sagging
    assert base.behind.ravel() == approx([hogging, sagging], rel=0.03)


def test_behind_is_solved_wherever_it_is_under_a_quarter_of_what_lies_ahead():
    service = analysed(in_service(combination(500), combination(1500), bars=UNEVEN_BARS)).service
    axial, direction = np.array([500e3, 1500e3]), np.zeros((1, 2))
    exact = service.reach(MIDDLE, axial, direction + np.pi)
    (found,) = service.reach_behind(MIDDLE, axial, direction, exact * [4.1, 3.5])
    assert found[0] == exact[0, 0]
    assert 0.95 * exact[0, 1] < found[1] < exact[0, 1]


def test_the_secant_stiffness_of_uneven_steel_is_found_each_way():
    service = analysed(in_service(combination(1500), length=8, bars=UNEVEN_BARS)).service
    expected = [UNEVEN.secant(1500e3), UNEVEN.flipped.secant(1500e3)]
    assert service.secant_stiffness(service.axes[0]).ravel() == approx(expected, rel=0.002)


def test_each_prestress_has_the_secant_of_its_own_resistance():
    # (γp, no moment and MRd/1.1, column). A start against the moment adds to the curvature, and one with it does not.
    curvatures = np.array([[[0, -1, 1], [4, 4, 4]], [[0, 0, 0], [5, 3, 3]]]) * 1e-6
    secants = ColumnInService.secants(np.array([[100e6] * 3, [90e6] * 3]), curvatures)
    assert secants == approx(np.array([[25e12, 20e12, 25e12], [18e12, 30e12, 30e12]]))


def test_the_secant_is_that_of_the_softer_prestress():
    """Under this force the greater γp resists less, and the lesser one is softer."""
    weak, soft = with_factor(1.2), with_factor(0.9)
    assert weak.failure(1200e3)[0] < soft.failure(1200e3)[0]
    assert soft.secant(1200e3) < weak.secant(1200e3)
    service = analysed(prestressed(combination(1200))).service
    assert service.secant_stiffness(service.axes[0]).item() == approx(soft.secant(1200e3), rel=0.003)


def test_a_section_that_holds_no_moment_one_way_has_no_stiffness_that_way():
    assert UNEVEN.failure(4700e3)[0] < 0 < UNEVEN.flipped.failure(4700e3)[0]
    service = analysed(in_service(combination(4700), length=40 * 0.4 / sqrt(12), bars=UNEVEN_BARS)).service
    moments, _ = service.curvatures(np.array([4700e3]), np.zeros((1, 1)), np.array([0.0, 1.0]))
    assert (moments.item(), service.secant_stiffness(service.axes[0])[0].item()) == (0, 0)


def test_a_pull_that_no_moment_about_x_can_balance_fails_although_none_acts():
    lopsided = [bars(1, 25, y, x_mm=[52]) for y in (52, 348)] + [bars(1, 10, y, x_mm=[355]) for y in (45, 355)]
    check = find(run(in_service(combination(-0.95 * 1139 * 0.5 / 1.15), bars=lopsided)), "axial_bending")
    assert (check.status, check.value) == ("fail", 0)


def test_behind_takes_the_worse_factor_of_the_prestress():
    service = analysed(prestressed(combination(500))).service
    axial, direction = np.array([0.85 * service.axial_limits[1]]), np.zeros((1, 1))
    exact = service.reach(MIDDLE, axial, direction + np.pi)
    assert 0.9 * exact < service.reach_behind(MIDDLE, axial, direction, exact) <= exact
