"""The cracked elastic state: linear materials, and no tension in the concrete. An unbalanced section bends sideways."""

from dataclasses import dataclass

import numpy as np

from checker.mechanics.batch import solve_each
from checker.mechanics.geometry import Region
from checker.mechanics.kernels.elastic import Cracked, resultants
from checker.mechanics.kernels.shape import Shape
from checker.mechanics.numerics import Array, SolverError
from checker.mechanics.section import Section

_LEVEL = np.array([[1.0], [1.0], [0.0]])


class StrainPlane:
    """Compressive strain = axial + about_x · y + about_y · x, from the gross centroid. Those are its three `terms`."""

    def __init__(self, terms: Array) -> None:
        self.terms = terms
        self.axial, self.about_x, self.about_y = terms[0], terms[1], terms[2]

    def at(self, levers: Array) -> Array:
        """The strain at the points whose `Section.levers` are given, which become the first axis."""
        strain: Array = levers.dot(self.terms.reshape(3, -1)).reshape(-1, *self.terms.shape[1:])
        return strain


@dataclass(frozen=True)
class Overlay:
    """Concrete cast later. It feels only the strain that comes after `cast_at`, and stops more sideways bending."""

    region: Region
    modular_ratio: float
    cast_at: StrainPlane


def cracked_state(
    section: Section,
    *,
    concrete_modulus: Array | float,
    steel_moduli: Array,
    moment: Array | float,
    axial: Array | float = 0.0,
    prestrain: Array | None = None,
    lift: Array | None = None,
    bonded: Array | None = None,
    overlay: Overlay | None = None,
) -> StrainPlane:
    """The strain plane in equilibrium with forces at the gross centroid.

    `steel_moduli` is by layer. `prestrain` (tension positive), `lift` (how far above its place in the section a layer
    lies) and `bonded` (0 for one whose force does not change) are (layer, ...). The other axes broadcast, and each of
    their entries is one solve. Steel in compressed concrete displaces it.
    """
    if not len(section.area):
        raise SolverError("a section with no steel has no cracked state")
    region, gross = section.region, section.region.properties
    cast_at: list[Array | float] = list(overlay.cast_at.terms) if overlay else [0.0, 0.0, 0.0]
    by_layer = [
        0.0 if prestrain is None else prestrain,
        0.0 if lift is None else lift,
        1.0 if bonded is None else bonded,
    ]
    solver = Cracked(
        section.reduced,
        steel_moduli.tolist(),
        (gross.area, 0.0, 0.0, gross.ixx, gross.ixy, gross.iyy),
        (region.height, region.width),
        section.is_balanced,
        Shape(overlay.region.profile_rows, [], 0.0, gross.cy) if overlay else None,
        overlay.modular_ratio if overlay else 0.0,
    )
    each = [concrete_modulus, axial, moment, *cast_at]
    return StrainPlane(solve_each(solver.solve, each, by_layer, len(steel_moduli)))


def positive_resultant(section: Section, planes: Array) -> Array:
    """Of stresses that are planes (3, row): their integral over the concrete in which they are positive."""
    if section.is_balanced:
        planes = planes * _LEVEL
    return np.array(resultants(section.reduced, planes.T.tolist()))
