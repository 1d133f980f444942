"""The forces that a plane of strains causes in nonlinear materials, and the planes at which they fail.

One number walks every failure plane in order of rising axial force:

    0 to 1   the deepest steel is at its limit, and the top goes from that tension to crushing
    1 to 2   the top crushes, and the neutral axis goes down to the far face
    2 to 3   all is compressed, and the plane turns about the fibre at the plateau strain
"""

import math
from typing import Final, TypeAlias, final

from checker.mechanics.kernels.roots import find_root
from checker.mechanics.kernels.shape import FLAT, Point, Shape

Forces: TypeAlias = tuple[float, float, float]
"""N, Mx and My about the gross centroid. Mx compresses the top and My the right."""

_BRACKETS: Final = [0.74, 0.81, 0.88, 1.0, 1.25, 2.0, 3.0]
"""Along the walk. The top starts to be compressed between the first two."""
_SECANT_STEPS: Final = 7
_NUDGE: Final = 1e-4


@final
class _Sample:
    """A point of Gauss's rule, moved from [−1, 1] to [0, 1]."""

    def __init__(self, at: float, weight: float) -> None:
        self.at, self.weight = (at + 1) / 2, weight / 2


# Three points are exact for the second-degree parabola. Four keep the other exponents within 0.01%.
_EXACT: Final = [_Sample(-math.sqrt(0.6), 5 / 9), _Sample(0.0, 8 / 9), _Sample(math.sqrt(0.6), 5 / 9)]
_FINE: Final = [
    _Sample(side * math.sqrt(3 / 7 + ring * 2 / 7 * math.sqrt(1.2)), (18 - ring * math.sqrt(30)) / 36)
    for side in (-1, 1)
    for ring in (-1, 1)
]


@final
class _Strip:
    """An edge across the neutral axis, as `Edge.beyond` gives it."""

    def __init__(self) -> None:
        self.low = self.high = self.offset = self.slope = self.sign = 0.0


@final
class Layer:
    """Steel that is elastic up to `strength`, and then rises by `hardening` in tension."""

    def __init__(self, modulus: float, strength: float, hardening: float) -> None:
        self.modulus, self.strength, self.hardening = modulus, strength, hardening / modulus
        self.prestrain = 0.0
        self.bond_limit = math.inf
        self.lift = 0.0

    def tension(self, stretch: float) -> float:
        stress = self.modulus * (self.prestrain + stretch)
        if stress > self.strength:
            stress = self.strength + self.hardening * (stress - self.strength)
        return min(max(stress, -self.strength), self.bond_limit)


@final
class _Steel:
    """A point with its layer, at its lifted level `y` and its `depth` from the most compressed fibre."""

    def __init__(self, point: Point, layer: Layer) -> None:
        self.x, self.level, self.area, self.layer = point.x, point.y, point.area, layer
        self.y = self.depth = 0.0


@final
class Fibres:
    """A section and its materials, seen across the neutral axis that it was last made to `face`."""

    def __init__(
        self, shape: Shape, concrete: tuple[float, float, float, float], layers: list[Layer], strain_limit: float
    ) -> None:
        self.shape, self.layers, self.strain_limit = shape, layers, strain_limit
        self.peak, self.plateau, self.crushing, self.exponent = concrete
        self.samples = _EXACT if self.exponent == 2 else _FINE
        self.strips = [_Strip() for _ in shape.edges]
        self.steel = [_Steel(point, layers[point.layer]) for point in shape.points]
        self.nx = self.ny = self.top = self.height = self.depth = self.axial = 0.0
        self.walk = self.rate = self.about_x = self.about_y = 0.0
        """What `walk_to` last found: the plane, how fast the force grows there, and its moments."""

    def prestress(self, prestrains: list[float], bond_limits: list[float]) -> None:
        for layer, prestrain, bond_limit in zip(self.layers, prestrains, bond_limits, strict=True):
            layer.prestrain, layer.bond_limit = prestrain, bond_limit

    def face(self, nx: float, ny: float) -> None:
        """(nx, ny) is a unit vector toward the compressed side."""
        if nx != self.nx or ny != self.ny:
            top, bottom = -math.inf, math.inf
            for i, edge in enumerate(self.shape.edges):
                strip = self.strips[i]
                strip.low, strip.high, strip.offset, strip.slope, strip.sign = edge.beyond(-math.inf, nx, ny)
                v0, v1 = edge.x0 * nx + edge.y0 * ny, edge.x1 * nx + edge.y1 * ny
                top, bottom = max(top, max(v0, v1)), min(bottom, min(v0, v1))
            self.nx, self.ny, self.top, self.height = nx, ny, top, top - bottom
        self.depth = -math.inf
        for steel in self.steel:
            steel.y = steel.level + steel.layer.lift
            steel.depth = self.top - steel.x * nx - steel.y * ny
            self.depth = max(self.depth, steel.depth)

    def failure_plane(self, walk: float) -> tuple[float, float]:
        """The strain at the top, and the curvature."""
        crushing, limit = self.crushing, self.strain_limit
        if walk < 1:
            return walk * (crushing + limit) - limit, walk * (crushing + limit) / self.depth
        if walk < 2:
            balanced = self.depth * crushing / (crushing + limit)
            return crushing, crushing / (balanced + (self.height - balanced) * (walk - 1))
        return crushing - (walk - 2) * (crushing - self.plateau), crushing * (3 - walk) / self.height

    def at_failure(self, walk: float) -> Forces:
        strain, curvature = self.failure_plane(walk)
        return self.forces(strain, curvature)

    def forces(self, strain: float, curvature: float) -> Forces:
        """`strain` is that of the top."""
        nx, ny = self.nx, self.ny
        axial, across, along = self._concrete(strain, max(curvature, FLAT))
        about_x, about_y = across * ny - along * nx, across * nx + along * ny
        for steel in self.steel:
            tension = steel.area * steel.layer.tension(curvature * steel.depth - strain)
            axial, about_x, about_y = axial - tension, about_x - tension * steel.y, about_y - tension * steel.x
        return axial, about_x, about_y

    def _concrete(self, strain: float, curvature: float) -> Forces:
        """The force, and its moments in v and in u."""
        axial = across = along = 0.0
        if strain <= 0:
            return axial, across, along
        neutral, knee = self.top - strain / curvature, self.top - (strain - self.plateau) / curvature
        for strip in self.strips:
            if strip.high <= neutral or not strip.sign:
                continue
            low, high, offset, slope, sign = max(strip.low, neutral), strip.high, strip.offset, strip.slope, strip.sign
            middle = min(max(knee, low), high)
            if middle > low:
                for sample in self.samples:
                    v = low + (middle - low) * sample.at
                    u = offset + slope * v
                    left = max(1 - (strain - curvature * (self.top - v)) / self.plateau, 0.0)
                    stress = 1 - (left * left if self.exponent == 2 else math.pow(left, self.exponent))
                    force = sign * stress * u * (middle - low) * sample.weight
                    axial, across, along = axial + force, across + force * v, along + force * u / 2
            if high > middle:
                v, run = (middle + high) / 2, sign * (high - middle)
                u, spread = offset + slope * v, slope * run * run / 12
                axial, across = axial + run * u, across + run * (u * v + spread)
                along += run * (u * u + slope * spread) / 2
        return self.peak * axial, self.peak * across, self.peak * along

    def walk_to(self, axial: float, tolerance: float) -> float:
        """The first failure plane that carries an axial force. NaN beyond the tension capacity or the squash load."""
        self.axial = axial
        if not self._settles_nearby(tolerance):
            self.walk, self.rate = self._bracketed(tolerance), 0.0
        return self.walk

    def _settles_nearby(self, tolerance: float) -> bool:
        """By secants from the last answer, which that of a neighbouring position is close to.

        They keep to the planes that compress the top and not the far face, where the force only rises: so a root there
        is the first.
        """
        lowest, walk, rate = self.strain_limit / (self.strain_limit + self.crushing) + _NUDGE, self.walk, self.rate
        before = short = math.nan
        for _ in range(_SECANT_STEPS):
            if not lowest < walk < 2:
                break
            excess = self._excess(walk)
            if abs(excess) <= tolerance:
                self.walk, self.rate = walk, rate
                return True
            if not math.isnan(before):
                rate = (excess - short) / (walk - before)
                if not rate > 0:
                    break
            before, short, walk = walk, excess, walk - excess / rate if rate else walk + _NUDGE
            if walk == before:
                break
        return False

    def _bracketed(self, tolerance: float) -> float:
        before, short = 0.0, self._excess(0.0)
        if short <= tolerance:
            for walk in _BRACKETS:
                if walk == 2 and self._excess(3.0) < -tolerance:
                    break
                excess = self._excess(walk)
                if excess >= -tolerance:
                    root = find_root(self._excess, before, walk, short, excess, tolerance)
                    self._excess(root)
                    return root
                before, short = walk, excess
        return math.nan

    def _excess(self, walk: float) -> float:
        axial, self.about_x, self.about_y = self.at_failure(walk)
        return axial - self.axial

    def to_planes(self, strains: list[float], about_x: list[float], about_y: list[float]) -> list[float]:
        """N, Mx and My in turn, of each strain at the centroid with its two curvatures."""
        found: list[float] = []
        for strain, kx, ky in zip(strains, about_x, about_y, strict=True):
            curvature = math.sqrt(kx * kx + ky * ky)
            if curvature < FLAT:
                self.face(0.0, 1.0)
            else:
                self.face(ky / curvature, kx / curvature)
            axial, mx, my = self.forces(strain + curvature * self.top, curvature)
            found.append(axial)
            found.append(mx)
            found.append(my)
        return found
