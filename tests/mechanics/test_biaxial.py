"""The interaction surface and the deflected column, against a plain mesh of fibres and against closed forms."""

from math import cos, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from checker.mechanics.biaxial import Response, Surface
from checker.mechanics.deflected import SHARES, deflected, flexibility
from checker.mechanics.geometry import Region
from checker.mechanics.planes import ConcreteLaw, SteelLaws
from checker.mechanics.section import Section

CONCRETE = ConcreteLaw(20.0, 2e-3, 3.5e-3, 2)
STEEL = SteelLaws(np.array([210e3]), np.array([435.0]), np.zeros(1), 10e-3)
SECTIONS = {
    "wall": ([(0, 0), (800, 0), (800, 200), (0, 200)], [(40, 40), (760, 40), (40, 160), (760, 160)]),
    "uneven": ([(0, 0), (300, 0), (300, 500), (0, 500)], [(50, 50), (120, 50), (180, 50), (250, 50), (50, 450)]),
    "angle": (
        [(0, 0), (500, 0), (500, 200), (200, 200), (200, 600), (0, 600)],
        [(50, 50), (450, 50), (450, 150), (50, 550), (150, 550)],
    ),
}  # fmt: skip


def response(name, concrete=CONCRETE, steel=STEEL, area=400.0):
    outline, bars = SECTIONS[name]
    x, y = np.array(bars, dtype=float).T
    section = Section(Region(outline), x, y, area + 0 * x, np.zeros(len(x), dtype=np.intp))
    return Response(section, concrete, steel, np.zeros(1), np.full(1, np.inf))


def by_fibres(name, axial, angle):
    """(Mx, My) at failure, with the compressed side toward `angle`: 5 mm fibres, and bisection on the axis' depth."""
    corners, bars = (np.array(points, dtype=float) for points in SECTIONS[name])
    x, y = (grid.ravel() for grid in np.meshgrid(*(np.arange(2.5, top, 5) for top in corners.max(axis=0))))
    fibres = np.column_stack([x, y])[(name != "angle") | (x < 200) | (y < 200)]
    normal, centre = np.array([np.sin(angle), np.cos(angle)]), fibres.mean(axis=0)
    top, height = (corners @ normal).max(), np.ptp(corners @ normal)
    deep, steel = top - fibres @ normal, top - bars @ normal
    low, high = -1e5, 1e5
    for _ in range(50):
        axis = (low + high) / 2
        slope = min(3.5e-3 / max(axis, 1e-9), 10e-3 / max(steel.max() - axis, 1e-9))
        slope = 2e-3 / (axis - 3 * height / 7) if axis > height else slope
        in_concrete = 25 * 20 * (1 - (1 - np.clip(slope * (axis - deep) / 2e-3, 0, 1)) ** 2)
        in_steel = 400 * np.clip(210e3 * slope * (axis - steel), -435, 435)
        low, high = (axis, high) if in_concrete.sum() + in_steel.sum() < axial else (low, axis)
    return (in_concrete @ (fibres - centre) + in_steel @ (bars - centre))[::-1]


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("axial", [-1e5, 0, 1e6, 2.8e6])
def test_the_surface_is_met_in_the_direction_of_the_moment_and_not_of_the_neutral_axis(name, axial):
    mx, my = np.array([by_fibres(name, axial, angle) for angle in np.arange(0.1, 2 * pi, 0.9)]).T
    surface, direction = Surface(response(name)), np.arctan2(my, mx)
    assert surface.reach(np.array([axial]), direction[:, None]).moment[:, 0] == approx(np.hypot(mx, my), rel=2e-3)
    assert surface._surface.reach(axial, direction.tolist(), newton=False) == approx(np.hypot(mx, my), rel=2e-3)


def test_a_line_through_a_dent_in_the_contour_ends_at_its_first_exit():
    """With two heavy bars at the tip of the angle, near the squash load, this line leaves the contour twice."""
    section = Section(
        Region(SECTIONS["angle"][0]), np.array([50.0, 150]), np.full(2, 550.0), np.full(2, 1200.0), np.zeros(2, np.intp)
    )
    lopsided, direction = Response(section, CONCRETE, STEEL, np.zeros(1), np.full(1, np.inf)), np.radians(5.4)
    (first,) = Surface(lopsided).reach(np.array([3.686e6]), np.array([[direction]])).moment[0]
    beyond = deflected([lopsided], np.array([3.686e6]), 230e6 * np.array([[[cos(direction)]], [[np.sin(direction)]]]))
    assert (beyond.stable.tolist(), 0 < first < 200e6) == ([True], True)


def test_there_is_no_moment_beyond_the_squash_load_or_the_tension_capacity():
    surface = Surface(response("wall"))
    assert (surface.tension_capacity, surface.squash_load) == approx((-1600 * 435, 20 * 160_000 + 1600 * 420))
    found = surface.reach(np.array([-7e5, 3.9e6]), np.zeros((1, 2)))
    assert not found.holds.any()
    assert not found.moment.any()


def test_uneven_steel_needs_a_moment_to_carry_a_pull():
    """Near the tension capacity every bar yields, and their centroid is 120 mm below the section's and 20 mm left."""
    pull, toward = -0.999 * 2000 * 435, np.arctan2(20, 120)
    found = Surface(response("uneven")).reach(np.array([pull]), np.array([[toward], [toward + pi], [toward + 1.5]]))
    assert found.holds[:, 0].tolist() == [True, True, False]
    assert found.moment[:2, 0] == approx(pull * sqrt(120**2 + 20**2) * np.array([-1, 1]), rel=0.005)


def elastic():
    """A parabola with a far peak is a straight line, here of 20 GPa. The bars are too small to count."""
    return response("wall", ConcreteLaw(1e4, 1.0, 1.0, 2), area=1e-6), 20e3 * 800 * 200**3 / 12


@pytest.mark.parametrize(("length", "cantilever"), [(6000, False), (3000, True)])
def test_an_elastic_column_follows_the_secant_formula_and_buckles_at_the_euler_load(length, cantilever):
    column, stiffness = elastic()
    euler = pi**2 * stiffness / 6000**2
    axial, moments = euler * np.array([0.5, 1.02]), np.zeros((2, len(SHARES), 2))
    moments[0] = axial * np.array([5.0, 0.0])
    found = deflected([column], axial, moments, np.array([flexibility(length, cantilever=cantilever)] * 2))
    assert found.stable.tolist() == [True, False]
    assert found.moments[0, :, 0].max() == approx(axial[0] * 5 / cos(pi / 2 * sqrt(0.5)), rel=0.004)


def test_a_section_beyond_its_strength_has_no_strains():
    moments = np.array([[[50e6, 500e6]], [[0, 0]]])
    assert deflected([response("wall")], np.array([1e6, 1e6]), moments).stable.tolist() == [True, False]
