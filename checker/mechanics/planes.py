"""The nonlinear materials of a section whose strains stay plane."""

from dataclasses import dataclass

from checker.mechanics.kernels.fibres import Fibres, Layer
from checker.mechanics.kernels.shape import Shape
from checker.mechanics.numerics import Array


@dataclass(frozen=True)
class ConcreteLaw:
    """Parabola and rectangle: peak · [1 − (1 − ε/plateau_strain)^exponent], up to `crushing_strain`."""

    peak: float
    plateau_strain: float
    crushing_strain: float
    exponent: float


@dataclass(frozen=True)
class SteelLaws:
    """By layer: elastic up to `strength`, then rising by `hardening` in tension.

    `strain_limit` bounds the section's strain at the steel, so a pre-strain comes on top of it.
    """

    modulus: Array
    strength: Array
    hardening: Array
    strain_limit: float


def fibres(shape: Shape, concrete: ConcreteLaw, steel: SteelLaws) -> Fibres:
    layers = list(map(Layer, steel.modulus.tolist(), steel.strength.tolist(), steel.hardening.tolist()))
    law = concrete.peak, concrete.plateau_strain, concrete.crushing_strain, concrete.exponent
    return Fibres(shape, law, layers, steel.strain_limit)
