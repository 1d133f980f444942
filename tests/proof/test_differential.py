"""The ultimate solvers against structuralcodes, on seeded random sections. `make differential` takes 2,000.

Three conventions differ. Its tension is positive, and its m_y is minus our Mx. Its `calculate_bending_strength` keeps
the top at the crushing strain when all is compressed, so there the reference is its interaction domain, which turns
about the plateau strain as NBR 6118 does. And a strand's limit is set to its pre-strain plus 10‰.
"""

from dataclasses import dataclass
from math import pi
from random import Random

import numpy as np
import pytest
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, InitialStrain, ParabolaRectangle, UserDefined
from structuralcodes.sections import BeamSection

from checker.mechanics.biaxial import Response, Surface
from checker.mechanics.geometry import Region
from checker.mechanics.planes import ConcreteLaw, SteelLaws
from checker.mechanics.section import Section
from checker.mechanics.ultimate import ultimate_moment
from tests.proof.seeds import seeds

SHAPES = ["rectangle", "t", "i", "l", "hollow_core"]
TOLERANCE, STRAIN_LIMIT = 0.005, 10e-3
STEEL = SteelLaws(np.array([210e3, 200e3]), np.array([500 / 1.15, 1487.0]), np.array([0.0, 5990.0]), STRAIN_LIMIT)
"""CA-50, and CP-190 RB."""


def concrete_law(fck):
    if fck <= 50:
        return ConcreteLaw(0.85 * fck / 1.4, 2e-3, 3.5e-3, 2)
    rest = ((90 - fck) / 100) ** 4
    crushing = 2.6e-3 + 35e-3 * rest
    return ConcreteLaw(
        0.85 * fck / 1.4, min(2e-3 + 0.085e-3 * (fck - 50) ** 0.53, crushing), crushing, 1.4 + 23.4 * rest
    )


class FineParabola(ParabolaRectangle):
    """Above C50 Marin takes the parabola as ten chords, and reads up to 3% low. Here it has 40, closer at the top."""

    def __init__(self, peak, plateau, crushing, exponent):
        super().__init__(peak, plateau, crushing, exponent)
        strains = plateau * (1 - np.linspace(0, 1, 41) ** 1.5)
        chords = UserDefined([1.01 * crushing, *strains, 1], [-peak, *self.get_stress(strains), 0])
        if exponent != 2:
            self.__marin__ = chords.__marin__


def outline(shape, draw):
    if shape == "hollow_core":
        height, count = draw.uniform(160, 400), draw.randint(3, 6)
        radius, pitch = min(height / 2 - 30, 600 / count - 25), 1200 / count
        cores = [shapely.Point(pitch * (n + 0.5), height / 2).buffer(radius, quad_segs=3) for n in range(count)]
        return shapely.box(0, 0, 1200, height) - shapely.union_all(cores)
    web, height = draw.uniform(150, 600), draw.uniform(350, 1400)

    def flange(level):
        reach, depth = draw.uniform(60, 500), draw.uniform(100, 0.4 * height)
        return shapely.box(0 if shape == "l" else -reach, level and level - depth, web + reach, level or depth)

    levels = {"rectangle": [], "t": [height], "i": [0, height], "l": [0]}[shape]
    return shapely.union_all([shapely.box(0, 0, web, height), *map(flange, levels)]).simplify(1e-6)


@dataclass
class Case:
    ours: Section
    law: ConcreteLaw
    prestrain: np.ndarray
    theirs: object

    def size(self, moment):
        """What a difference is a share of. A moment may pass through zero, so at least 1% of σcd·Ac·h."""
        return np.maximum(
            abs(moment), 0.01 * self.law.peak * self.ours.region.properties.area * self.ours.region.height
        )


def case(seed):
    """From 0.3 to 4% of steel, anywhere in the concrete. Half of the sections are symmetric, if their shape is."""
    draw, shape = Random(seed), SHAPES[seed % len(SHAPES)]
    polygon = outline(shape, draw)
    polygon = shapely.affinity.translate(polygon, -polygon.centroid.x, -polygon.centroid.y)
    room, (left, low, right, high) = polygon.buffer(-18), polygon.bounds
    points, count = [], draw.randint(2, 5)
    while len(points) < count:
        point = draw.uniform(left, right), draw.uniform(low, high if points else low + (high - low) / 4)
        points += [point] * room.contains(shapely.Point(point))
    kinds = [1] if shape == "hollow_core" else draw.choice([[0], [0], [0, 1], [1]])
    steel = [(x, y, draw.choice(kinds)) for x, y in points]
    if shape != "l" and draw.random() < 0.5:
        steel += [(-x, y, kind) for x, y, kind in steel]
    law, prestrain = concrete_law(draw.randrange(20, 91, 5)), np.array([0.0, draw.uniform(4e-3, 6.5e-3)])
    areas = polygon.area * draw.uniform(0.003, 0.04) / len(steel) * np.array([1, 0.15])

    concrete = FineParabola(law.peak, -law.plateau_strain, -law.crushing_strain, law.exponent)
    geometry = SurfaceGeometry(polygon, GenericMaterial(2400, concrete), concrete=True)
    for x, y, kind in steel:
        limit = STRAIN_LIMIT + prestrain[kind]
        elastic_plastic = ElasticPlastic(STEEL.modulus[kind], STEEL.strength[kind], STEEL.hardening[kind], limit)
        material = GenericMaterial(7850, InitialStrain(elastic_plastic, prestrain[kind]))
        geometry = add_reinforcement(geometry, (x, y), (4 * areas[kind] / pi) ** 0.5, material)

    x, y, layer = (np.array(values) for values in zip(*steel, strict=True))
    region = Region(polygon.exterior.coords[:-1], [ring.coords[:-1] for ring in polygon.interiors])
    theirs = BeamSection(geometry, integrator="marin").section_calculator
    return Case(Section(region, x, y, areas[layer], layer), law, prestrain, theirs)


def failure_states(theirs, theta):
    """(N, Mx, My) and the strain plane in every domain, from 95% of the tensile capacity to 95% of the squash load."""
    counts = dict(zip((f"num_{n}" for n in range(1, 7)), (2, 4, 2, 2, 2, 4), strict=True))
    domain = theirs.calculate_nm_interaction_domain(theta, **counts, type_3="linear")
    states = np.array([domain.forces, domain.strains]) * [-1, -1, 1]
    axial = states[0, :, 0]
    return states[:, (axial > 0.95 * axial[0]) & (axial < 0.95 * axial[-1])].swapaxes(1, 2)


@pytest.fixture(scope="module")
def tally():
    """The differences found. Hardly any line may graze the surface, or a wrong resistance could hide among them."""
    found = {"differences": [], "grazing": []}
    yield found
    differences, grazing = found.values()
    print(f"\n{len(differences)} moments: median {np.median(differences):.4%}, greatest {max(differences):.3%}")
    print(f"{len(grazing)} more moments: on grazing lines, greatest {max(grazing, default=0):.3%}")
    assert len(grazing) <= 2 + 0.015 * len(differences)


@pytest.mark.parametrize("seed", seeds(30))
def test_the_resistance_in_any_direction_agrees(seed, tally):
    drawn = case(seed)
    (axial, mx, my), planes = failure_states(drawn.theirs, Random(seed).uniform(0, 2 * pi))
    response = Response(drawn.ours, drawn.law, STEEL, drawn.prestrain, np.full(2, np.inf))
    surface, moment = Surface(response), np.hypot(mx, my)
    found = surface.reach(axial, np.arctan2(my, mx) + np.array([[0], [pi]]))
    # Where a force needs a moment to be carried, the line of that moment meets the surface twice on one side.
    nearest = abs(found.moment * [[1], [-1]] - moment).min(axis=0)
    difference = np.where(found.holds.all(axis=0), nearest / drawn.size(moment), np.inf)
    grazing = difference >= TOLERANCE
    tally["differences"].extend(difference[~grazing])

    # Under lopsided steel and a great force, a line may run along the surface, or through a dent in it, and distance
    # along it then means nothing. There the peer's failure plane must give its forces in our section too.
    force, about_x, about_y = response.to_planes(planes)
    off = np.hypot(about_x - mx, about_y - my) / drawn.size(moment)
    off = np.maximum(off, abs(force - axial) / surface.squash_load)[grazing]
    tally["grazing"].extend(off)
    assert grazing.sum() <= len(axial) / 2
    assert (off < TOLERANCE).all()


@pytest.mark.parametrize("seed", seeds(30))
def test_the_sagging_or_hogging_resistance_agrees(seed, tally):
    drawn, draw = case(seed), Random(seed)
    sense, theta = draw.choice([(1.0, 0.0), (-1.0, pi)])
    if drawn.ours.is_balanced:
        (axial, mx, my), _ = failure_states(drawn.theirs, theta)
        found = ultimate_moment(drawn.ours, drawn.law, STEEL, sense=sense, axial=axial, prestrain=drawn.prestrain)
    else:
        # At the tilt that we find, the peer must have our moment, and none sideways.
        axial = draw.uniform(0.1, 0.3) * drawn.law.peak * drawn.ours.region.properties.area
        found = ultimate_moment(drawn.ours, drawn.law, STEEL, sense=sense, axial=axial, prestrain=drawn.prestrain)
        peer = drawn.theirs.calculate_bending_strength(theta - sense * float(found.tilt), -axial, tol=1e-5 * axial)
        mx, my = -peer.m_y, peer.m_z
    difference = np.hypot(found.moment - sense * mx, my) / drawn.size(mx)
    tally["differences"].extend(np.ravel(difference))
    assert found.holds.all()
    assert difference.max() < TOLERANCE
