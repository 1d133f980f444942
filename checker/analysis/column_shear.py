"""Shear in a column in service, by model I. Arrays are (direction, combination, stretch of stirrups)."""

from statistics import fmean
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.stations import Grid
from checker.analysis.truss import Truss, design_stress
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, Term, given, step
from checker.working.units import KN, KNM, MM

if TYPE_CHECKING:
    from checker.analysis.column_service import ColumnInService
    from checker.analysis.stirrups import Stretch

_DIRECTIONS = (Text("along y", "na direção y"), Text("along x", "na direção x"))


class ColumnShear:
    """Each direction is checked alone, on the weaker of its two faces."""

    def __init__(self, service: "ColumnInService") -> None:
        self.service, self.column = service, service.piece
        self.sections = service.section, service.section.turned(1)

    @cached_property
    def _stretches(self) -> list["Stretch"]:
        base, top = self.service.ends
        return [stretch for stretch in self.column.stirrup_stretches if stretch.end > base and stretch.start < top]

    @cached_property
    def grid(self) -> Grid:
        ends = self.service.ends
        middles = [stretch.middle for stretch in self._stretches] if self.column.stirrups else [fmean(ends)]
        return Grid(np.clip(middles, *ends), (_DIRECTIONS, self.service.cases))

    @cached_property
    def acting(self) -> Quantity:
        """As declared, or the steepest slope of the moments over the shorter of the stretch and the buckling length.

        No shear can be under the mean slope from end to end, so one declared lower is raised to that.
        """
        service, shears = self.service, []
        for axis in service.axes:
            base, _, top = axis.diagram
            height = min(service.stretch, axis.length.value / (1 + axis.is_cantilever))
            slope = (np.abs(top - base) + 4 * axis.bulge) / height
            declared = [(forces.vy_kn, forces.vx_kn)[axis.index] for forces in service.declared.combinations]
            rows = zip(declared, slope[:, 0], np.abs(top - base)[:, 0] / service.stretch, strict=True)
            shears.append([[steepest if v is None else max(1e3 * abs(v), mean)] for v, steepest, mean in rows])
        return service.factored("V_Sd", given("V_d", np.array(shears), KN))

    @property
    def acting_on_stirrups(self) -> Quantity:
        return self.acting

    @cached_property
    def truss(self) -> Truss:
        webs = []
        for section in self.sections:
            region, centroid, depths = section.region, section.region.properties.cy, []
            for sense, face in ((1, region.top), (-1, region.bottom)):
                area = section.area * (sense * (centroid - section.y) > 1e-6)
                depths.append(abs(face - (float(area @ section.y / area.sum()) if area.any() else centroid)))
            inner = region.bottom + region.height / 10, region.top - region.height / 10
            webs.append((region.widths_between(*inner)[0], min(depths)))
        width, depth = np.array(webs).T[..., None, None]
        return Truss(self.service.concrete, given("b_w", width, MM), given("d", depth, MM), None)

    @property
    def depth(self) -> Quantity:
        return self.truss.depth

    @property
    def strut_resistance(self) -> Quantity:
        return self.truss.strut_resistance

    @cached_property
    def _kerns(self) -> Array:
        """W/A, for the farther face."""
        regions = [section.region for section in self.sections]
        reach = [max(r.top - r.properties.cy, r.properties.cy - r.bottom) for r in regions]
        return np.array(
            [[[r.properties.inertia / r.properties.area / far]] for r, far in zip(regions, reach, strict=True)]
        )

    @cached_property
    def _decompression(self) -> Term:
        """The axial force helps, so it is taken back to its characteristic value. Strands may be unanchored here."""
        return (
            given("N_d", self.service.axial.value / self.service.factor.value, KN) / 1.4 * given("W/A", self._kerns, MM)
        )

    @cached_property
    def _moments(self) -> Array:
        """The greatest in each direction, with second order where the column stands."""
        span = self.service.demands.in_span
        shape = -1, *self.service.axial.value.shape
        totals = [
            np.abs(m.value).reshape(shape).max(axis=0) * self.service.demands.stands
            for m in (span.about_x, span.about_y)
        ]
        return np.maximum(totals, [axis.first_order.value for axis in self.service.axes]).clip(1.0)

    @cached_property
    def concrete_share(self) -> Quantity:
        """Under tension there is none, unless the moment keeps the neutral axis inside the section."""
        share = self.truss.concrete_share(self.acting, self._decompression, given("M_Sd,max", self._moments, KNM))
        tension = -self.service.axial.value
        if (tension <= 0).all():
            return share
        least_moment = np.array(
            [axis.along.min(axis=0).clip(0) - axis.along.max(axis=0).clip(None, 0) for axis in self.service.axes]
        )
        depths = np.array([[[section.region.height]] for section in self.sections])
        inside = (tension <= 0) | (least_moment * self.service.factor.value > tension * depths / 2)
        return step("V_c,t", given("k", inside * 1.0) * share, KN)

    @cached_property
    def steel_share(self) -> Quantity:
        stretches, sets, gamma_s = self._stretches, self.column.stirrups, self.column.gamma_s.value
        covers = [np.array([s in stretch.sets for stretch in stretches]) for s in sets]
        legs = [np.array([[[s.area_per_length(on_side=side)]] for side in (False, True)]) for s in sets]
        areas = [each * here for each, here in zip(legs, covers, strict=True)]
        return self.truss.steel_share(areas, [design_stress(s, gamma_s) for s in sets], self.depth)

    @cached_property
    def spacing(self) -> Quantity:
        each = [
            min((s.declared.spacing_mm for s in stretch.sets), default=self.column.length)
            for stretch in self._stretches
        ]
        return given("s", np.array(each), MM)

    @cached_property
    def is_uncracked(self) -> Mask:
        """Under the design forces, with no help from any prestress."""
        gross = self.column.properties
        tension = ((self._moments / self._kerns).sum(axis=0) - self.service.axial.value) / gross.area
        uncracked: Mask = tension <= self.service.concrete.fctk_inf.value
        return uncracked
