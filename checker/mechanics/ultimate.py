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
        self.holds: Mask = found[0] > 0
        self.states = states = found[1:]
        """The next five, as the first axis."""
        self.moment: Array = states[0]
        """About the gross centroid, in the direction asked. Negative if the section needs a moment the other way."""
        self.neutral_axis: Array = states[1]
        """Its depth from the most compressed fibre."""
        self.concrete_strain: Array = states[2]
        self.steel_strain: Array = states[3]
        """The section's tensile strain at the deepest steel."""
        self.tilt: Array = states[4]
        """Radians by which the neutral axis turns from square to the direction asked."""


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
