"""The truss that carries shear in a web with upright stirrups: models I and II of NBR 6118 17.4.2."""

import math
from collections.abc import Sequence
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.stirrups import StirrupSet
from checker.lazy import cached_property
from checker.working import Quantity, Term, given, greatest, least, step
from checker.working.units import CM2_PER_M, KN, KNM, MPA

MAX_STIRRUP_STRESS = 435.0


def design_stress(stirrups: StirrupSet, gamma_s: float) -> float:
    return min(stirrups.fywk / gamma_s, MAX_STIRRUP_STRESS)


class Truss:
    """`angle` is that of the struts in model II, in degrees, or None for model I."""

    def __init__(self, concrete: ConcreteState, width: Quantity, depth: Quantity, angle: float | None) -> None:
        self.concrete, self.width, self.depth, self.angle = concrete, width, depth, angle
        self.cotangent = given("cotθ", 1.0 if angle is None else 1 / math.tan(math.radians(angle)))
        self.double_sine = given("sin2θ", math.sin(math.radians(2 * (angle or 45))))
        self.efficiency = step("α_v2", 1 - concrete.fck / 250)

    @cached_property
    def strut_resistance(self) -> Quantity:
        """In model II, 0.54·sin²θ·cotθ is 0.27·sin 2θ."""
        at_45 = 0.27 * self.efficiency * self.concrete.fcd * self.width * self.depth
        return step("V_Rd2", at_45 if self.angle is None else at_45 * self.double_sine, KN)

    @cached_property
    def plain_concrete_share(self) -> Term:
        """Vc0."""
        return 0.6 * self.concrete.fctd * self.width * self.depth

    def concrete_share(self, acting: Quantity, decompression: Term | None = None, peak: Term | None = None) -> Quantity:
        """Vc. Compression raises it, up to twice, by the moment that decompresses the tension face."""
        share = self.plain_concrete_share
        if self.angle is not None or decompression is not None:
            share = step("V_c0", share, KN)
        if self.angle is not None:
            left = (self.strut_resistance - acting) / (self.strut_resistance - share)
            share = step("V_c1", share * greatest(least(left, 1), 0), KN)
        if decompression is not None and peak is not None:
            share = share * least(1 + step("M_0", greatest(decompression, 0), KNM) / peak, 2)
        return step("V_c", share, KN)

    def steel_share(self, areas: Sequence[Any], stresses: Sequence[float], depth: Quantity) -> Quantity:
        """Vsw, from the Asw/s and the fywd of each set. Where different grades add up, f_ywd is their mean by area."""
        area = reduce(add, areas)
        mean: Any = stresses[0]
        if len(set(stresses)) > 1:
            force = reduce(add, [each * stress for each, stress in zip(areas, stresses, strict=True)])
            mean = np.divide(force, area, out=np.zeros_like(area), where=area > 0)
        at_45 = given("A_sw/s", area, CM2_PER_M) * 0.9 * depth * given("f_ywd", mean, MPA)
        return step("V_sw", at_45 if self.angle is None else at_45 * self.cotangent, KN)
