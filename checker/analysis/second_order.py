"""Local second order about one axis of a column, by NBR 6118 15.8. Arrays are (variant, combination, 1)."""

import math
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from checker.analysis.gaps import needed
from checker.lazy import cached_property
from checker.mechanics.deflected import SHARES
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, Term, exp, given, greatest, least, solved, sqrt, step
from checker.working.units import CM4, GPA, KN, KNM, KNM2, MM, NUMBER, PER_KM, M

if TYPE_CHECKING:
    from checker.analysis.column_service import ColumnInService

Method: TypeAlias = Literal["curvature", "stiffness", "diagram", "general"]

_ALPHA = Text(
    "from the shape of the moment diagram; 1 under the minimum moment or a transverse load",
    "pela forma do diagrama de momentos; 1 abaixo do momento mínimo ou com carga transversal",
)
_COUNTS = Text("1 where λ exceeds λ1, so that second order counts", "1 quando λ supera λ1 e a 2ª ordem é considerada")
_SECANT = Text(
    "secant of the moment-curvature diagram, with 1.1 fcd and N/1.1, at MRd/1.1",
    "secante do diagrama momento-curvatura, com 1,1 fcd e N/1,1, em MRd/1,1",
)


class Axis:
    def __init__(self, service: "ColumnInService", index: int) -> None:
        self.service, self.index, self.name = service, index, "xy"[index]
        declared, region, gross = service.declared, service.piece.region, service.piece.properties
        lengths = declared.effective_length_m
        self.length = given(f"l_e,{self.name}", 1000 * (lengths.about_x, lengths.about_y)[index], M)
        self.depth = given(f"h_{self.name}", (region.height, region.width)[index], MM)
        self.gross_inertia = (gross.ixx, gross.iyy)[index]
        # An unsymmetrical section buckles about a weaker axis than either. Reduced so, the two overstate no direction.
        skew = abs(gross.ixy) / math.sqrt(gross.ixx * gross.iyy)
        self.inertia = given(f"I_{self.name}", self.gross_inertia * (1 - skew), CM4)
        self.slenderness = step(f"λ_{self.name}", self.length / sqrt(self.inertia / service.piece.gross_area))
        self.is_cantilever = (
            self.length.value > 1.001 * service.stretch
            if declared.cantilever is None
            else declared.cantilever in ("both", f"about_{self.name}")
        )
        given_moments = [(forces.mx_knm, forces.my_knm)[index] for forces in declared.combinations]
        self.diagram = (
            1e6 * np.array([(m[0], m[1] if m[2:] else (m[0] + m[1]) / 2, m[-1]) for m in given_moments]).T[..., None]
        )
        """(base, middle and top; combination; 1), as declared."""

    @cached_property
    def method(self) -> Method:
        """The one chosen, or the next that the standard allows."""
        service = self.service
        chosen = service.piece.element.options.second_order_method
        if chosen == "general" or service.whole or service.greatest_slenderness > 140:
            return "general"
        # On an unsymmetrical section the secant can fall short by 6%, so it is taken only if it is asked for.
        may_be_apart = service.bends_about_each_axis_apart and (service.is_symmetric or chosen == "diagram")
        if service.greatest_slenderness > 35 and not may_be_apart:
            return "general"
        if self.slenderness.value > 90 or not service.is_symmetric:
            return "diagram"
        return "curvature" if chosen == "stiffness" and not service.is_rectangle else chosen

    # First order

    @cached_property
    def along(self) -> Array:
        """At the sections of the column, on a parabola through the three moments, as declared."""
        (base, middle, top), share = self.diagram, SHARES[:, None, None]
        moments: Array = base + share * (top - base) + 4 * share * (1 - share) * (middle - (base + top) / 2)
        return moments

    @cached_property
    def bulge(self) -> Array:
        """How far the middle moment is from the line between those of the ends."""
        base, middle, top = self.diagram
        off: Array = np.abs(middle - (base + top) / 2)
        return off

    @cached_property
    def sense(self) -> Array:
        return np.where(self.along.max(axis=0) >= -self.along.min(axis=0), 1.0, -1.0)

    def factored(self, symbol: str, moments: Array) -> Quantity:
        return self.service.factored(f"{symbol},{self.name}", given("M_d", moments, KNM))

    @cached_property
    def first_order(self) -> Quantity:
        return self.factored("M_1d,A", np.abs(self.along).max(axis=0))

    @cached_property
    def minimum(self) -> Quantity:
        """11.3.3.4.3"""
        return step(f"M_1d,min,{self.name}", self.service.compression * (15 + 0.03 * self.depth), KNM)

    @cached_property
    def dominant(self) -> "Bent":
        return Bent(self, self.sense)

    @cached_property
    def creep_eccentricity(self) -> Quantity | None:
        """15.8.4, above a slenderness of 90: about either axis, if the section has no symmetry to keep the two apart.

        At the Euler load it has no bound, and is cut at a value that fails.
        """
        if self.service.greatest_slenderness <= 90 or (self.slenderness.value <= 90 and any(self.service.mirrors)):
            return None
        piece, sustained = self.service.piece, needed(self.service.declared.quasi_permanent, "service/quasi_permanent")
        creep = given("φ_c", sustained.creep_coefficient or piece.ageing.creep(sustained.age_days))
        force = given("N_sg", 1000 * sustained.n_kn, KN)
        moment = given("M_sg", 1e6 * abs((sustained.mx_knm, sustained.my_knm)[self.index]), KNM)
        tilt = (
            1 / 200
            if self.is_cantilever
            else min(max(1 / (100 * math.sqrt(self.length.value / 1000)), 1 / 300), 1 / 200)
        )
        accidental = step(f"e_a,{self.name}", given("θ_1", tilt) * self.length / 2, MM)
        inertia = self.inertia
        if not any(self.service.mirrors):  # Either moment makes it creep about its weaker principal axis.
            inertia = given(inertia.symbol, min(inertia.value, piece.properties.least_inertia), CM4)
        euler = step(f"N_e,{self.name}", 10 * given("E_ci", piece.concrete.eci, GPA) * inertia / self.length**2, KN)
        exponent = (
            creep * force / (euler - force) if euler.value > (1 + creep.value / 8) * force.value else given("n", 8)
        )
        return step(f"e_cc,{self.name}", (moment / force + accidental) * (exp(exponent) - 1), MM)

    @property
    def creep_senses(self) -> list[Array]:
        """That of the greatest moment; and the other, unless all of the column and its sustained moment bend that way.

        A section with no symmetry may creep either way about one axis under a moment about the other.
        """
        if self.creep_eccentricity is None:
            return [self.sense]
        sustained = needed(self.service.declared.quasi_permanent, "service/quasi_permanent")
        toward = self.sense * self.along
        agrees = (toward.min(axis=0) >= 0) & toward.any(axis=0)
        agrees &= (self.sense * (sustained.mx_knm, sustained.my_knm)[self.index] >= 0) & any(self.service.mirrors)
        return [self.sense] if agrees.all() else [self.sense, np.where(agrees, self.sense, -self.sense)]

    @property
    def behind_total(self) -> list[Quantity]:
        """What the working of the general method shows."""
        return [self.slenderness, *([] if self.creep_eccentricity is None else [self.creep_eccentricity])]

    # Second order on the standard column

    def critical_force(self, sense: Array) -> Quantity:
        stiffness = self.service.secant_stiffness(self)
        secant = solved(f"EI_sec,{self.name}", np.where(sense > 0, stiffness[0], stiffness[-1]), KNM2, _SECANT)
        return step(f"N_cr,{self.name}", 10 * secant / self.length**2, KN)

    def second_order(self, moment: Quantity, sense: Array, name: str) -> Quantity:
        """What the deflection adds to an equivalent first-order `moment`."""
        force, depth = self.service.compression, self.depth
        if self.method == "curvature":
            curvature = step(f"(1/r)_{self.name}", 0.005 / (depth * greatest(self.service.nu + 0.5, 1)), PER_KM)
            return step(f"M_2d,{name}", force * self.length**2 / 10 * curvature, KNM)
        if self.method == "stiffness":
            # The quadratic of 15.8.3.3.3 with MRd,tot = Md,tot, in moments over N·h.
            relative = step(f"μ_1,{name}", moment / (force * depth))
            linear = step(f"B_{name}", 1 - self.length**2 / (320 * depth**2) - 5 * relative)
            return step(f"M_2d,{name}", (sqrt(linear**2 + 20 * relative) - linear) / 10 * force * depth - moment, KNM)
        # A column at its critical force fails on that account, and its moment is not read.
        return step(f"M_2d,{name}", moment * force / greatest(self.critical_force(sense) - force, 1), KNM)

    def with_creep(self, moment: Term, name: str) -> Quantity:
        creep = self.creep_eccentricity
        return step(f"M_1d,{name}", moment if creep is None else moment + self.service.compression * creep, KNM)

    def total_minimum(self, sense: Array) -> Quantity:
        """A semi-axis of the minimum envelope. The minimum moment has αb = 1, and no more than λ1 = 35 is granted."""
        if self.slenderness.value <= 35:
            return self.minimum
        name = f"{self.name},min"
        first = self.minimum if self.creep_eccentricity is None else self.with_creep(self.minimum, name)
        return step(f"M_d,tot,{name}", first + self.second_order(first, sense, name), KNM)


class Bent:
    """The column bent one way about an axis. Uneven steel can make the way of the lesser moment govern."""

    def __init__(self, axis: Axis, sense: Array) -> None:
        self.axis, self.sense, self.service = axis, sense, axis.service
        self._under_minimum = axis.first_order.value < axis.minimum.value
        either, own = np.abs(axis.along).max(axis=0), np.where(sense > 0, axis.along.max(0), -axis.along.min(0))
        self._greatest = np.where(self._under_minimum, either, own.clip(0))
        self.first_order = axis.factored("M_1d,A", self._greatest)
        self.arises: Mask = (self._greatest > 0) | (either == 0)
        """Some section bends that way, or the minimum moment exceeds the frame's and so may act either way."""

    @cached_property
    def alpha_b(self) -> Quantity:
        """15.8.2. A cantilever takes 1 from 2023, and before that too unless its greatest moment is at the base."""
        base, middle, top = (self.sense * moment for moment in self.axis.diagram)
        greatest_moment = np.maximum(self._greatest, 1.0)
        if not self.axis.is_cantilever:
            alpha = np.maximum(0.6 + 0.4 * np.minimum(base, top) / greatest_moment, 0.4)
            alpha = np.where(self.axis.bulge > 1e-3 * greatest_moment, 1.0, alpha)
        elif self.service.piece.edition == "2014":
            alpha = np.where(base >= 0.999 * greatest_moment, np.maximum(0.8 + 0.2 * middle / greatest_moment, 0.85), 1)
        else:
            alpha = np.ones(base.shape)
        return solved(f"α_b,{self.axis.name}", np.where(self._under_minimum, 1.0, alpha), NUMBER, _ALPHA)

    @cached_property
    def limit_slenderness(self) -> Quantity:
        eccentricity, axis = self.first_order / self.service.compression, self.axis
        return step(f"λ_1,{axis.name}", least(greatest((25 + 12.5 * eccentricity / axis.depth) / self.alpha_b, 35), 90))

    @cached_property
    def counts(self) -> Quantity:
        slenderness = self.axis.slenderness
        slender = (slenderness.value > self.limit_slenderness.value) & self.service.is_compressed
        return solved(f"k_{self.axis.name}", slender * 1.0, NUMBER, _COUNTS, slenderness, self.limit_slenderness)

    @cached_property
    def total(self) -> Quantity:
        """In the span, from the moments of the frame. In a cantilever that section is the base."""
        first, name, at_base = self.first_order, self.axis.name, self.service.has_a_free_top
        if not self.counts.value.any():
            return step(f"M_d,tot,{name}", 1 * first if at_base else greatest(self.alpha_b, self.counts) * first, KNM)
        return step(f"M_d,tot,{name}", greatest(self._amplified, first if at_base else self.counts * first), KNM)

    @cached_property
    def _amplified(self) -> Term:
        equivalent = self.axis.with_creep(self.alpha_b * self.first_order, self.axis.name)
        return equivalent + self.counts * self.axis.second_order(equivalent, self.sense, self.axis.name)

    def at_section(self, section: int) -> Quantity:
        """With its sign. What the deflection adds follows the standard column's sine, up to the greatest moment."""
        axis, share = self.axis, SHARES[section]
        own: Term = axis.factored("M_1d,s", np.abs(axis.along[section]))
        if self.counts.value.any():
            sine = given("k_s", math.cos(math.pi * share / 2) if axis.is_cantilever else math.sin(math.pi * share))
            added = self._amplified - self.alpha_b * self.first_order
            own = least(own + sine * added, greatest(self.total, self.first_order))
        sense = np.where(axis.along[section] == 0, self.sense, np.sign(axis.along[section]))
        return step(f"M_Sd,{axis.name}", given("s", sense) * own, KNM)
