"""The cracked and ultimate states, against closed forms, a fibre mesh, and structuralcodes."""

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from checker.mechanics import numerics
from checker.mechanics.cracked import cracked_state
from checker.mechanics.geometry import Region
from checker.mechanics.kernels.roots import find_root
from checker.mechanics.planes import ConcreteLaw, SteelLaws
from checker.mechanics.section import Section
from checker.mechanics.ultimate import ultimate_moment

RECTANGLE = [(0, 0), (300, 0), (300, 600), (0, 600)]
SECTIONS = {
    "rectangle": (RECTANGLE, [], [(50, 50), (150, 50), (250, 50), (50, 550), (250, 550)]),
    "tee": (
        [(300, 0), (500, 0), (500, 500), (800, 500), (800, 600), (0, 600), (0, 500), (300, 500)],
        [],
        [(350, 50), (450, 50), (350, 110), (450, 110), (60, 550), (740, 550)],
    ),
    "box": (
        [(0, 0), (500, 0), (500, 500), (0, 500)],
        [[(110, 90), (390, 90), (390, 410), (110, 410)]],
        [(45, 45), (250, 45), (455, 45), (45, 455), (455, 455)],
    ),
    "ell": (
        [(0, 0), (500, 0), (500, 200), (200, 200), (200, 600), (0, 600)],
        [],
        [(50, 50), (250, 50), (450, 50), (450, 150), (50, 550), (150, 550)],
    ),
    "lopsided steel": (RECTANGLE, [], [(50, 50), (100, 50), (150, 50), (250, 550)]),
}
C20 = ConcreteLaw(0.85 * 20 / 1.4, 2e-3, 3.5e-3, 2)
C70 = ConcreteLaw(0.85 * 70 / 1.4, 2.416e-3, 2.656e-3, 1.437)
C90 = ConcreteLaw(0.85 * 90 / 1.4, 2.6e-3, 2.6e-3, 1.4)
BAR, FYD, ES = np.pi * 20**2 / 4, 500 / 1.15, 210e3
CA50 = SteelLaws(np.array([ES]), np.array([FYD]), np.zeros(1), 10e-3)


def section(outline, voids, points, area=BAR):
    x, y = np.array(points, dtype=float).T
    return Section(Region(outline, voids), x, y, np.full(len(x), area), np.zeros(len(x), dtype=np.intp))


def peer(name, law):
    """Its origin is the gross centroid, its tension is positive, and its m_y is minus our sagging moment."""
    outline, voids, points = SECTIONS[name]
    polygon = shapely.Polygon(outline, voids)
    cx, cy = polygon.centroid.coords[0]
    concrete = ParabolaRectangle(law.peak, -law.plateau_strain, -law.crushing_strain, law.exponent)
    geometry = SurfaceGeometry(
        shapely.affinity.translate(polygon, -cx, -cy), GenericMaterial(2400, concrete), concrete=True
    )
    steel = GenericMaterial(7850, ElasticPlastic(ES, FYD, eps_su=10e-3))
    for x, y in points:
        geometry = add_reinforcement(geometry, (x - cx, y - cy), 20, steel)
    return BeamSection(geometry, integrator="marin").section_calculator


@pytest.mark.parametrize("name", ["rectangle", "tee", "box"])
@pytest.mark.parametrize("law", [C20, C70, C90], ids=["C20", "C70", "C90"])
def test_ultimate_moment_agrees_with_structuralcodes(name, law):
    ours, theirs = section(*SECTIONS[name]), peer(name, law)
    for axial in (-2e5, 0.0, 0.4 * law.peak * ours.region.properties.area):
        found = ultimate_moment(ours, law, CA50, sense=np.array([1.0, -1.0]), axial=axial).moment
        expected = [
            -theirs.calculate_bending_strength(0, -axial).m_y,
            theirs.calculate_bending_strength(np.pi, -axial).m_y,
        ]
        assert found == approx(expected, rel=5e-3)


@pytest.mark.parametrize("name", ["ell", "lopsided steel"])
@pytest.mark.parametrize("axial", [0.0, 6e5])
def test_an_unbalanced_section_resists_with_no_sideways_moment(name, axial):
    theirs = peer(name, C20)
    angle = brentq(lambda theta: theirs.calculate_bending_strength(theta, -axial).m_z, -1.4, 1.4, xtol=1e-4)
    found = ultimate_moment(section(*SECTIONS[name]), C20, CA50, axial=axial)
    assert found.moment == approx(-theirs.calculate_bending_strength(angle, -axial).m_y, rel=3e-3)
    assert abs(found.tilt) == approx(abs(angle), abs=0.01)
    assert found.moment < -theirs.calculate_bending_strength(0, -axial).m_y


def test_a_wholly_compressed_section_turns_about_the_plateau_strain():
    # The plane through 2‰ at 3h/7 with 1‰ at the soffit has 2.75‰ at the top.
    y = (np.arange(6000) + 0.5) / 10
    strain = np.interp(y, [0, 600], [1e-3, 2.75e-3])
    concrete = C20.peak * (1 - (1 - np.minimum(strain, 2e-3) / 2e-3) ** 2) * 300 * 0.1
    levels = np.array([50.0, 50, 50, 550, 550])
    steel = np.minimum(ES * np.interp(levels, [0, 600], [1e-3, 2.75e-3]), FYD) * BAR
    found = ultimate_moment(section(*SECTIONS["rectangle"]), C20, CA50, axial=concrete.sum() + steel.sum())
    assert found.moment == approx(concrete @ (y - 300) + steel @ (levels - 300), rel=1e-3)
    assert found.concrete_strain == approx(2.75e-3, rel=1e-3)


def test_there_is_no_resistance_beyond_the_squash_load_or_the_tensile_one():
    squash, pull = C20.peak * 300 * 600 + 5 * BAR * ES * 2e-3, -5 * BAR * FYD
    axial = np.array([1.001 * squash, 0.999 * squash, 0.999 * pull, 1.001 * pull])
    found = ultimate_moment(section(*SECTIONS["rectangle"]), C20, CA50, axial=axial)
    assert found.holds.tolist() == [False, True, True, False]
    assert found.moment[[0, 3]].tolist() == [0, 0]


def test_a_prestrained_strand_hardens_until_bond_limits_it():
    # With the top at 3.5‰ the parabola-rectangle has a force of 17/21 · peak · b · x, acting 99/238 · x from the top.
    strand = section(RECTANGLE, [], [(150, 60)], area=600)
    laws = SteelLaws(np.array([200e3]), np.array([1487.0]), np.array([6000.0]), 10e-3)
    per_depth = 17 / 21 * C20.peak * 300

    def stress(x):
        return 1487 + 6000 * (6e-3 + 3.5e-3 * (540 - x) / x - 1487 / 200e3)

    x = brentq(lambda x: per_depth * x - 600 * stress(x), 100, 380)
    found = ultimate_moment(strand, C20, laws, prestrain=np.array([6e-3]), bond_limit=np.array([[np.inf, 900, 0]]))
    capped = 600 * 900 * (540 - 99 / 238 * 600 * 900 / per_depth)
    assert found.moment == approx([per_depth * x * (540 - 99 / 238 * x), capped, 0], rel=1e-4)


def test_cracked_rectangle_has_the_textbook_neutral_axis():
    n, rho = 210 / 25, 3 * BAR / (300 * 550)
    k = np.sqrt((n * rho) ** 2 + 2 * n * rho) - n * rho
    beam = section(RECTANGLE, [], [(50, 50), (150, 50), (250, 50)])
    plane = cracked_state(beam, concrete_modulus=25e3, steel_moduli=CA50.modulus, moment=100e6)
    assert -ES * plane.at(beam.levers) == approx(100e6 / (3 * BAR * 550 * (1 - k / 3)))


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize(
    ("axial", "moment", "prestrain"), [(0, 9e7, 0), (0, -6e7, 0), (4e5, 1.5e8, 0), (-1e5, 3e7, 2e-3)]
)
def test_cracked_plane_is_in_equilibrium_on_a_fibre_mesh(name, axial, moment, prestrain):
    outline, voids, _ = SECTIONS[name]
    ours, polygon = section(*SECTIONS[name]), shapely.Polygon(outline, voids)
    x, y = (grid.ravel() for grid in np.meshgrid(np.arange(1, 800, 2.0), np.arange(1, 600, 2.0)))
    inside = shapely.contains_xy(polygon, x, y)
    x, y = x[inside], y[inside]
    plane = cracked_state(
        ours,
        concrete_modulus=25e3,
        steel_moduli=CA50.modulus,
        moment=moment,
        axial=axial,
        prestrain=np.array([prestrain]),
    )
    at_steel = plane.at(ours.levers)
    steel = BAR * (ES * (at_steel - prestrain) - 25e3 * np.maximum(at_steel, 0))
    forces = np.concatenate([4 * 25e3 * np.maximum(plane.at(ours.levers_at(x, y)), 0), steel])
    dx, dy = np.concatenate([x, ours.x]) - polygon.centroid.x, np.concatenate([y, ours.y]) - polygon.centroid.y
    assert forces.sum() == approx(axial, abs=300)
    assert (forces @ dy, forces @ dx) == approx((moment, 0), abs=1e5)


def test_a_solve_that_does_not_converge_raises_instead_of_returning_its_last_iterate():
    with pytest.raises(numerics.SolverError):
        find_root(lambda x: 1.0 if x > 0 else -1.0, -1.0, np.pi, -1.0, 1.0, 0.5)
    plain = Section(Region(RECTANGLE), *np.zeros((3, 0)), np.zeros(0, dtype=np.intp))
    with pytest.raises(numerics.SolverError):
        cracked_state(plain, concrete_modulus=25e3, steel_moduli=np.zeros(0), moment=1e6)
