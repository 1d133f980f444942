"""Reinforcing and prestressing steel, by NBR 6118 8.3, 8.4 and 9.3."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from checker.analysis.gaps import needed
from checker.lazy import cached_property
from checker.mechanics.numerics import Array
from checker.mechanics.planes import SteelLaws
from checker.model.beam import BeamStrands, Tendon
from checker.model.materials import BarGrade, BarLayer, PrestressingSteel, StrandLayer
from checker.model.submission import Nbr6118Edition

BAR_MODULUS = 210_000.0
CRACK_WIDTH_MODULAR_RATIO = 15
STRAIN_LIMIT = 10e-3
STRAND_RUPTURE_STRAIN = 35e-3
YIELD_STRENGTH: dict[BarGrade, float] = {"CA-25": 250.0, "CA-50": 500.0, "CA-60": 600.0}
STRAND_AREAS = {9.5: 56.0, 12.7: 101.0, 15.2: 143.0}

_STRAND_BOND = {"plain_wire": 1.0, "strand": 1.2, "indented_wire": 1.4}
# ψ1000 in % at each share of fptk, by (is a strand, has low relaxation). The table ends at 0.8, which is above any
# jacking stress allowed; its last slope is carried on so that such a design still gets figures beside its failure.
_RELAXATION_LEVELS = (0.5, 0.6, 0.7, 0.8, 1.5)
_RELAXATION = {
    (True, False): (0, 3.5, 7, 12, 47),
    (True, True): (0, 1.3, 2.5, 3.5, 10.5),
    (False, False): (0, 2.5, 5, 8.5, 33),
    (False, True): (0, 1, 2, 3, 10),
}


def circle_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Steel:
    """A layer of bars or strands, placed in the section as cast."""

    field: str
    """Its path within the element."""
    x: tuple[float, ...]
    y: float
    diameter: float
    unit_area: float
    modulus: float
    fyk: float
    """The yield strength; fpyk for strands."""
    bond: float
    """η1 for bars and ηp1 for strands."""

    @cached_property
    def area(self) -> float:
        return self.unit_area * len(self.x)


@dataclass(frozen=True)
class Bars(Steel):
    declared: BarLayer

    @classmethod
    def of(cls, layer: BarLayer, field: str, x: tuple[float, ...], edition: Nbr6118Edition) -> "Bars":
        area, fyk = circle_area(layer.diameter_mm), YIELD_STRENGTH[layer.grade]
        return cls(
            field, x, layer.y_mm, layer.diameter_mm, area, BAR_MODULUS, fyk, bar_bond(layer.grade, edition), layer
        )


@dataclass(frozen=True)
class Strands(Steel):
    """Strands, wires or tendons. The area of a tendon is that of all its strands."""

    declared: StrandLayer | Tendon
    fptk: float
    low_relaxation: bool
    sleeve: float
    """The length debonded from each end."""

    @classmethod
    def of(cls, layer: StrandLayer | Tendon, field: str, x: tuple[float, ...], y: float) -> "Strands":
        area = needed(strand_area(layer), f"{field}/area_mm2") * (layer.strands if isinstance(layer, Tendon) else 1)
        fptk, low = tensile_strength(layer), layer.grade.endswith("RB")
        fpyk, modulus = (0.9 if low else 0.85) * fptk, 1000 * layer.modulus_gpa
        bond, sleeve = _STRAND_BOND[layer.kind], (layer.debonded_m or 0.0) if isinstance(layer, BeamStrands) else 0.0
        return cls(field, x, y, layer.diameter_mm, area, modulus, fpyk, bond, layer, fptk, low, 1000 * sleeve)

    def relaxation_1000(self, stress: Array) -> Array:
        """ψ1000, the share of a stress lost in 1000 hours (8.4.8)."""
        return np.interp(stress, *_relaxation(self.declared.kind == "strand", self.low_relaxation, self.fptk))


@cache
def _relaxation(is_strand: bool, is_low: bool, fptk: float) -> tuple[Array, Array]:
    return fptk * np.array(_RELAXATION_LEVELS), np.array(_RELAXATION[is_strand, is_low]) / 100


def tensile_strength(layer: PrestressingSteel) -> float:
    """fptk: a grade names it in kgf/mm², taken as 10 MPa."""
    return 10.0 * int(layer.grade[3:6])


def strand_area(layer: PrestressingSteel) -> float | None:
    if layer.area_mm2 is not None:
        return layer.area_mm2
    return STRAND_AREAS.get(layer.diameter_mm) if layer.kind == "strand" else circle_area(layer.diameter_mm)


def design_laws(layers: tuple[Steel, ...], gamma_s: float) -> SteelLaws:
    """Bars yield and stay flat. Strands rise on to fptd at 35‰ (8.4.5)."""
    hardening = [
        (steel.fptk - steel.fyk) / gamma_s / (STRAND_RUPTURE_STRAIN - steel.fyk / gamma_s / steel.modulus)
        if isinstance(steel, Strands)
        else 0.0
        for steel in layers
    ]
    moduli, strengths = [steel.modulus for steel in layers], [steel.fyk / gamma_s for steel in layers]
    return SteelLaws(np.array(moduli), np.array(strengths), np.array(hardening), STRAIN_LIMIT)


def bar_bond(grade: BarGrade, edition: Nbr6118Edition) -> float:
    """η1 (9.3.2.1)."""
    return {"CA-25": 1.0, "CA-50": 2.25, "CA-60": 1.4 if edition == "2014" else 1.0}[grade]


def bond_position(y: float, height: float) -> float:
    """η2 (9.3.1): bond is good in the lowest 300 mm of a shallow piece, and below the top 300 mm of a deep one."""
    return 1.0 if y <= (300 if height < 600 else height - 300) else 0.7
