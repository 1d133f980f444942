"""Times the section solvers beside the Marin integrator of structuralcodes, on the same sections."""

import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from benchmarks.timing import show, timed
from checker.mechanics.biaxial import Response, Surface
from checker.mechanics.geometry import Point, Region
from checker.mechanics.planes import ConcreteLaw, SteelLaws
from checker.mechanics.section import Section
from checker.mechanics.ultimate import ultimate_moment

CONCRETE = ConcreteLaw(0.85 * 40 / 1.4, 2e-3, 3.5e-3, 2)
STRAIN_LIMIT = 10e-3


@dataclass(frozen=True)
class Case:
    """A rectangle with voids, and one kind of steel. The origin is at its centroid."""

    width: float
    height: float
    voids: list[list[Point]]
    points: list[Point]
    area: float
    modulus: float
    strength: float
    prestrain: float
    axial: float

    @property
    def outline(self) -> list[Point]:
        return [(x * self.width / 2, y * self.height / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]

    def ours(self) -> tuple[Section, ConcreteLaw, SteelLaws]:
        x, y = np.array(self.points).T
        section = Section(Region(self.outline, self.voids), x, y, self.area + 0 * x, np.zeros(len(x), dtype=np.intp))
        return (
            section,
            CONCRETE,
            SteelLaws(np.array([self.modulus]), np.array([self.strength]), np.zeros(1), STRAIN_LIMIT),
        )

    def theirs(self) -> Any:
        law = ParabolaRectangle(CONCRETE.peak, -CONCRETE.plateau_strain, -CONCRETE.crushing_strain)
        shape = shapely.Polygon(self.outline, self.voids)
        geometry: Any = SurfaceGeometry(shape, GenericMaterial(2400, law), concrete=True)
        yielding = ElasticPlastic(self.modulus, self.strength, eps_su=STRAIN_LIMIT + self.prestrain)
        steel = GenericMaterial(7850, yielding, initial_strain=self.prestrain or None)
        for point in self.points:
            geometry = add_reinforcement(geometry, point, math.sqrt(4 * self.area / math.pi), steel)
        return BeamSection(geometry, integrator="marin").section_calculator


def _core(centre: float) -> list[Point]:
    return [(centre + 75 * math.cos(i * math.pi / 16), 75 * math.sin(i * math.pi / 16)) for i in range(32)]


_GRID = (-200.0, -67.0, 67.0, 200.0)
COLUMN = Case(
    500, 500, [], [(x, y) for x in _GRID for y in _GRID if 200 in (abs(x), abs(y))], 314, 210e3, 435, 0.0, 1.5e6
)
SLAB = Case(
    1200,
    200,
    [_core(190 * i - 475) for i in range(6)],
    [(190 * i, -65) for i in range(-3, 4)],
    101,
    200e3,
    1487,
    5e-3,
    0,
)


def marin(case: Case) -> Callable[[], Any]:
    theirs = case.theirs()
    return lambda: -theirs.calculate_bending_strength(0, -case.axial).m_y


def _beside(name: str, ours: Callable[[], Any], theirs: Callable[[], Any], runs: int) -> None:
    own, peers = timed([ours] * 300), timed([theirs] * runs)
    times, apart = statistics.median(peers) / statistics.median(own), np.abs(ours() / theirs() - 1).max()
    show(f"{name}, structuralcodes", peers)
    show(f"{name}, ours", own, f"{times:,.0f} times faster, within {apart:.4%}")


def _uniaxial(name: str, case: Case, runs: int) -> None:
    ours, prestrain = case.ours(), np.array([case.prestrain])
    _beside(
        f"Ultimate moment of the {name}",
        lambda: ultimate_moment(*ours, axial=case.axial, prestrain=prestrain).moment,
        marin(case),
        runs,
    )


def _biaxial(case: Case) -> None:
    """Ours finds each point from the direction of its moment, which is the harder, and builds its table every time."""
    ours, theirs = case.ours(), case.theirs()

    def their_curve() -> Any:
        return theirs.calculate_mm_interaction_domain(-case.axial, num_theta=32).forces[:, 1:].T

    about_x, about_y = their_curve()
    directions, axial = np.arctan2(about_y, -about_x)[:, None], np.array([case.axial])

    def our_curve() -> Any:
        return Surface(Response(*ours, np.zeros(1), np.full(1, np.inf))).reach(axial, directions).moment[:, 0]

    _beside("32-point biaxial curve of the column", our_curve, lambda: np.hypot(*their_curve()), 4)


def compare() -> None:
    _uniaxial("column", COLUMN, 31)
    _uniaxial("hollow-core section", SLAB, 11)
    _biaxial(COLUMN)
