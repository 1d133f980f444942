"""A rectangle of C40 cut into strips and bent about x: a calculation that shares nothing with the checker's solvers.

In N, mm and MPa, with compression and sagging positive.
"""

from dataclasses import dataclass, replace
from math import pi

import numpy as np

FCD = 40 / 1.4


def root(rising, low, high):
    for _ in range(32):
        middle = (low + high) / 2
        over = rising(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return (low + high) / 2


@dataclass(frozen=True)
class Layer:
    """CA-50 bars, or CP-190 RB strands if it has a prestress."""

    area: float
    y: float
    prestress: float | None = None
    bond_limit: float = np.inf

    def stress(self, strain):
        if self.prestress is None:
            return np.clip(210e3 * strain, -500 / 1.15, 500 / 1.15)
        fpyd, fptd = 1710 / 1.15, 1900 / 1.15
        tension = np.interp(self.prestress / 200e3 - strain, [-0.005, fpyd / 200e3, 0.035], [-1000, fpyd, fptd])
        return -np.minimum(tension, self.bond_limit)


def of_bars(count, diameter, y):
    return Layer(count * pi * diameter**2 / 4, y)


@dataclass(frozen=True)
class Rectangle:
    layers: tuple[Layer, ...]
    width: float = 400
    height: float = 400
    peak: float = 0.85 * FCD

    @property
    def flipped(self):
        return replace(self, layers=tuple(replace(layer, y=self.height - layer.y) for layer in self.layers))

    def forces(self, centre, curvature):
        """The axial force and the moment, for a strain at mid-depth."""
        levers = self.height * ((np.arange(100) + 0.5) / 100 - 0.5)
        strains = np.asarray(centre)[..., None] + np.multiply.outer(curvature, levers)
        strips = self.peak * (1 - (1 - strains.clip(0, 0.002) / 0.002) ** 2) * self.width * self.height / 100
        axial, moment = strips.sum(axis=-1), strips @ levers
        for layer in self.layers:
            lever = layer.y - self.height / 2
            force = layer.area * layer.stress(centre + curvature * lever)
            axial, moment = axial + force, moment + force * lever
        return axial, moment

    def failure(self, axial):
        """The sagging moment and the depth of the neutral axis, in domains 2 to 5."""
        depth = self.height - min(layer.y for layer in self.layers)

        def plane(x):
            crushing = np.where(x > self.height, 0.002 / (x - 3 / 7 * self.height), 0.0035 / x)
            curvature = np.minimum(crushing, 0.01 / np.maximum(depth - x, 1e-9))
            return curvature * (x - self.height / 2), curvature

        x = root(lambda x: self.forces(*plane(x))[0] - axial, 0.0, 100.0 * self.height)
        return self.forces(*plane(x))[1], x

    def curvature(self, axial):
        """As a function of the moment, on the curve with 1.1 fcd (15.3.1)."""
        stiffer, curvatures = replace(self, peak=1.1 * FCD), 2e-5 * np.linspace(-1, 1, 161) ** 3
        centres = root(lambda centre: stiffer.forces(centre, curvatures)[0] - axial, -0.01, 0.01)
        moments = stiffer.forces(centres, curvatures)[1]
        return lambda moment: np.interp(moment, moments, curvatures)

    def secant(self, axial):
        """At MRd/1.1, under N/1.1. A curvature that the force alone causes counts only if it adds."""
        moment, curvature = self.failure(axial)[0] / 1.1, self.curvature(axial / 1.1)
        return moment / (curvature(moment) - min(curvature(0), 0))

    def deflected(self, axial, moment, length):
        """The greatest moment in a pinned column under a uniform one, by successive deflections, with γf3 = 1.1."""
        curvature, deflection, step = self.curvature(axial / 1.1), np.zeros(41), length / 40
        for _ in range(60):
            line = np.append(0, curvature((moment + axial * deflection) / 1.1).cumsum().cumsum()[:-1]) * step**2
            deflection = line[-1] * np.linspace(0, 1, 41) - line
        return moment + axial * deflection[20]
