"""The ultimate moment of a section under an axial force, by strain compatibility."""

import numpy as np

from checker.mechanics.batch import solve_each
from checker.mechanics.kernels.bending import Bending
from checker.mechanics.numerics import Array, Mask, SolverError
from checker.mechanics.planes import ConcreteLaw, SteelLaws, fibres
from checker.mechanics.section import Section


class Resistance:
    """The failure state of each solve. Where `holds` is false the section cannot carry the axial force: all is zero."""

    def __init__(self, found: Array) -> None:
        self._found = found

    @property
    def holds(self) -> Mask:
        holds: Mask = self._found[0] > 0
        return holds

    @property
    def states(self) -> Array:
        """The next five, as the first axis."""
        return self._found[1:]

    @property
    def moment(self) -> Array:
        """About the gross centroid, in the direction asked. Negative if the section needs a moment the other way."""
        return self._term(1)

    @property
    def neutral_axis(self) -> Array:
        """Its depth from the most compressed fibre."""
        return self._term(2)

    @property
    def concrete_strain(self) -> Array:
        return self._term(3)

    @property
    def steel_strain(self) -> Array:
        """The section's tensile strain at the deepest steel."""
        return self._term(4)

    @property
    def tilt(self) -> Array:
        """Radians by which the neutral axis turns from square to the direction asked."""
        return self._term(5)

    def _term(self, place: int) -> Array:
        term: Array = self._found[place]
        return term


def ultimate_moment(
    section: Section,
    concrete: ConcreteLaw,
    steel: SteelLaws,
    *,
    sense: Array | float = 1.0,
    axial: Array | float = 0.0,
    prestrain: Array | None = None,
    bond_limit: Array | None = None,
    lift: Array | None = None,
) -> Resistance:
    """The greatest sagging (`sense` 1) or hogging (−1) moment that comes with no sideways moment.

    `prestrain`, `bond_limit` (the most tension that a layer can have) and `lift` (how far above its place in the
    section it lies) are (layer, ...). The other axes broadcast with `sense` and `axial`, and each entry is one solve.
    """
    if not len(section.area):
        raise SolverError("a section with no steel has no ultimate moment")
    by_layer = [
        0.0 if prestrain is None else prestrain,
        np.inf if bond_limit is None else bond_limit,
        0.0 if lift is None else lift,
    ]
    region, balanced = section.region, section.is_balanced
    size = region.height + (0 if balanced else region.width)
    bending = Bending(fibres(section.reduced, concrete, steel), region.properties.area, size, balanced)
    return Resistance(solve_each(bending.solve, [sense, axial], by_layer, len(steel.modulus)))
