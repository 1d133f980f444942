"""A section under an axial force and moments about both axes.

Forces are (N, Mx, My) about the gross centroid. Mx compresses the top and My the right. The direction of a moment is
its angle from Mx toward My.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from checker.mechanics.kernels.surface import FailureSurface
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.planes import ConcreteLaw, SteelLaws, fibres
from checker.mechanics.section import Section


class Response:
    """The forces that strains cause. `prestrain` and `bond_limit` are by layer."""

    def __init__(
        self, section: Section, concrete: ConcreteLaw, steel: SteelLaws, prestrain: Array, bond_limit: Array
    ) -> None:
        self.region, self.fibres = section.region, fibres(section.centred, concrete, steel)
        self.fibres.prestress(prestrain.tolist(), bond_limit.tolist())
        self.sizes = np.array([1.0, section.region.height, section.region.width])
        self.scale = concrete.peak * section.region.properties.area * self.sizes

    def to_planes(self, planes: Array) -> Array:
        """Of planes (strain at the centroid, curvature about x, curvature about y)."""
        return np.array(self.fibres.to_planes(*planes.tolist())).reshape(-1, 3).T


@dataclass(frozen=True)
class Reach:
    """How far the surface lies along a direction. Negative if the section needs a moment the other way."""

    holds: Mask
    """False, with no moment, where no moment on that line goes with the axial force."""
    moment: Array


class Surface:
    """All the forces at which a section fails."""

    def __init__(self, response: Response) -> None:
        region = response.region
        self._surface = FailureSurface(response.fibres, region.properties.area, region.height, region.width)
        self.tension_capacity = self._surface.tension_capacity
        """Negative."""
        self.squash_load = self._surface.squash_load

    def reach(self, axial: Array, direction: Array) -> Reach:
        """The greatest moment in each direction (any, force) that goes with each force."""
        moments = _by_force(self._surface.reach, axial, direction)
        holds = ~np.isnan(moments)
        return Reach(holds, np.where(holds, moments, 0.0))

    def sketch(self, axial: Array, direction: Array) -> Array:
        """The moments of `reach` to within a few percent, for drawing."""
        return _by_force(self._surface.sketch, axial, direction)


def _by_force(solve: Callable[[float, list[float]], list[float]], axial: Array, direction: Array) -> Array:
    return np.array([solve(*each) for each in zip(axial.tolist(), direction.T.tolist(), strict=True)]).T
