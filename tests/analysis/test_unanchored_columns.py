"""A pretensioned column in service whose stretch reaches into the anchorage of its strands."""

from math import cos, pi, sin

import numpy as np
import pytest
from pytest import approx

from checker.analysis.column_demands import SECTIONS
from tests.analysis.columns import GOOD_BOND, near_an_end, prestressed, with_factor
from tests.builders import analysed, bars, changed, combination, find, run

GENERAL = {"options": {"second_order_method": "general"}}
CORNERS = [bars(2, 20, 110), bars(2, 20, 290)]
LONG_ABOUT_X = {"service__effective_length_m": {"about_x": 10, "about_y": 2}}


def placed(forces, base, top, about_x=3, **changes):
    lengths = {"about_x": about_x, "about_y": 2}
    stretch = {"service__from_m": base, "service__to_m": top, "service__effective_length_m": lengths}
    return prestressed(forces, **stretch, **changes)


def cantilever(base, moment=100, **changes):
    """5 m of it, under 600 kN and a uniform moment."""
    return analysed(placed(combination(600, (moment, moment)), base, base + 5, 10, length_m=14, **changes)).service


def least_resistance(x, axial, *, hogging=False):
    sections = [near_an_end(x, gamma) for gamma in (0.9, 1.2)]
    return min((each.flipped if hogging else each).failure(axial)[0] for each in sections) / 1e6


# Stiffness


@pytest.mark.parametrize("base", [0.6, 3.5])
def test_the_general_method_softens_the_sections_in_the_transfer(base):
    def sway(gamma):
        heights = np.arange(62.5, 5000, 125)
        curves, levers = [near_an_end(1000 * base + z, gamma).curvature(600e3 / 1.1) for z in heights], np.zeros(40)
        for _ in range(20):
            turns = 125 * np.array([curve((100e6 + 600e3 * e) / 1.1) for curve, e in zip(curves, levers, strict=True)])
            levers = (5000 - np.maximum.outer(heights, heights)) @ turns
        return levers[0]

    found = cantilever(base, **GENERAL).demands.in_span.about_x.value.max()
    assert found == approx(100e6 + 600e3 * max(sway(0.9), sway(1.2)), rel=0.001)


def test_the_standard_column_takes_the_secant_of_a_base_in_the_transfer():
    halfway, anchored = (found.secant_stiffness(found.axes[0]).ravel() for found in map(cantilever, (0.8, 3.5)))
    assert anchored == approx([min(with_factor(gamma).secant(600e3) for gamma in (0.9, 1.2))], rel=0.003)
    assert len(halfway) == 2
    assert halfway.max() <= 1.003 * anchored[0]
    assert halfway.min() < 0.98 * anchored[0]


# Resistance


@pytest.mark.parametrize("hogging", [False, True])
def test_the_span_takes_the_resistance_of_its_own_sense(hogging):
    """The steel is even, but the top strands bond worse."""
    service = cantilever(1.2, -100 if hogging else 100)
    span = next(demand for demand in service.demands.at_places if demand.place is service.demands.in_span)
    resisting = span.resisting.value[span.place.valid]
    assert resisting / 1e6 == approx(least_resistance(1200, 600e3, hogging=hogging), rel=0.01)


@pytest.mark.parametrize("method", [{}, GENERAL])
@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])
def test_a_transverse_load_may_outgrow_the_bond_between_an_end_and_the_middle(method, share, status):
    """Over 5 m the middle and the ends would hold in either case."""
    most = min(least_resistance(500 * i, 60e3, hogging=True) / (i * (10 - i) / 25) for i in range(1, 6))
    assert 1.03 * most < least_resistance(2500, 60e3, hogging=True)
    column = placed(combination(60, (0, -share * most, 0)), 0, 5, length_m=5, **method)
    assert find(run(column), "axial_bending").status == status


@pytest.mark.parametrize(("free", "shape"), [(False, sin(0.1 * pi)), (True, cos(0.05 * pi))])
def test_second_order_there_follows_the_sine_of_the_standard_column(free, shape):
    service = analysed(placed(combination(600, (-100, -100)), 0.5, 4.5 if free else 8.5, 8)).service
    first = next(demand for demand in service.demands.at_places if demand.place.station == SECTIONS[2])
    assert first.place.about_x.value.item() == approx(-100e6 - shape * 600e3 * 8000**2 / 10 * 0.005 / 400)


def test_without_its_position_such_a_column_is_asked_for_it():
    forces = combination(60, (0, -0.98 * least_resistance(2500, 60e3, hogging=True), 0))
    check = find(run(prestressed(forces, length_m=5)), "axial_bending")
    assert (check.status, check.missing) == ("missing_data", ("/elements/0/service/from_m", "/elements/0/service/to_m"))


def test_without_its_position_a_column_that_passes_reports_the_sections_at_the_ends_of_the_piece():
    forces = combination(60, (10, 0))
    unplaced, at_the_ends = (
        find(run(prestressed(forces, length_m=5, **stretch)), "axial_bending")
        for stretch in ({}, {"service__from_m": 0, "service__to_m": 5})
    )
    assert (unplaced.status, unplaced.at_m, unplaced.limit) == ("pass", 0, approx(at_the_ends.limit))


@pytest.mark.parametrize(
    ("stretch", "marks"),
    [
        ((0, 10), [GOOD_BOND, GOOD_BOND / 0.7, 10_000 - GOOD_BOND / 0.7, 10_000 - GOOD_BOND]),
        ((1.3, 7), [GOOD_BOND / 0.7]),
        ((0, 1.4), [GOOD_BOND, 1400]),
        ((8.6, 10), [8600, 10_000 - GOOD_BOND]),
        ((2, 8), []),
    ],
)
def test_each_transfer_that_reaches_into_the_stretch_has_its_end_marked(stretch, marks):
    column = prestressed(combination(500), service__from_m=stretch[0], service__to_m=stretch[1])
    assert analysed(column).service.stations.x[SECTIONS.stop :] == approx(marks)


@pytest.mark.parametrize("moments", [(1, 0), (0, 1)])
@pytest.mark.parametrize(("share", "status"), [(0.97, "pass"), (1.03, "fail")])
def test_a_heavy_force_is_worst_where_the_prestress_has_just_passed_in(moments, share, status):
    """The bare concrete at the end of the piece resists more."""
    weakest = with_factor(1.2).failure(2600e3)[0] / 1e6
    forces = combination(2600, tuple(share * weakest * each for each in moments))
    check = find(run(prestressed(forces, service__from_m=0.5, service__to_m=9.5)), "axial_bending")
    assert check.status == status
    assert check.limit == approx(weakest, rel=0.025)


def test_an_anchored_top_is_not_taken_for_a_middle_that_is_still_in_the_transfer():
    service = analysed(prestressed(combination(500), service__from_m=0, service__to_m=3.2)).service
    assert [service.is_anchored(station) for station in range(3)] == [False, False, True]
    assert [service.standing_for(station) for station in range(3)] == [0, 1, 2]


def test_without_its_position_a_cantilever_is_also_solved_with_the_softer_sections_of_its_base():
    def status(moment, **position):
        column = prestressed(combination(900, (moment, 0)), length_m=5, bars=CORNERS, **GENERAL, **position)
        return find(run(changed(column, LONG_ABOUT_X)), "axial_bending").status

    moment = next(each for each in range(120, 200, 2) if status(each, service__from_m=0, service__to_m=5) == "fail")
    assert [status(moment), status(moment - 2)] == ["missing_data", "pass"]


def test_in_a_short_piece_the_transfers_end_at_the_middle():
    service = analysed(prestressed(combination(500), length_m=3, service__from_m=0, service__to_m=3)).service
    marks = service.stations.x[SECTIONS.stop :]
    assert marks == approx([GOOD_BOND, 1500, 3000 - GOOD_BOND])
    assert [service.stations.x[service.further_in(end)] for end in (0, 2)] == [approx(marks[:2]), approx(marks[1:])]


def test_sections_as_far_from_either_end_share_their_surfaces():
    service = analysed(prestressed(combination(500), service__from_m=0.5, service__to_m=9.5)).service
    assert [service.standing_for(station) for station in (0, 1, 2, SECTIONS[1], SECTIONS[-2])] == [0, 1, 0, 4, 4]


def test_each_section_keeps_the_sense_of_its_own_moment():
    service = analysed(placed(combination(600, (-100, 50)), 0.5, 9.5, 9, service__cantilever="no")).service
    bent = service.axes[0].dominant
    assert [np.sign(bent.at_section(section).value.item()) for section in (2, 18)] == [-1, 1]


@pytest.mark.parametrize(("moments", "at", "section"), [((20, 170), 5.4, 5400), ((100, 100), 0.4, 400)])
def test_on_the_deflected_cantilever_each_moment_meets_its_own_section(moments, at, section):
    """Its base lies in the transfer, and is far weaker than its top."""
    element = placed(combination(300, moments), 0.4, 5.4, 10, length_m=14, **GENERAL)
    check = find(run(element), "axial_bending")
    assert (check.at_m, check.limit) == (approx(at), approx(least_resistance(section, 300e3), rel=0.005))


def test_that_base_has_the_whole_sway():
    demands = cantilever(0.4, **GENERAL).demands
    at_the_base = [each.acting.value.max() for each in demands.at_places if each.place.name.en == "At the base"]
    assert max(at_the_base) == approx(demands.in_span.about_x.value.max(), rel=1e-6)
