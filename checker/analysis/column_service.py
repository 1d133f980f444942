"""A column in the finished frame: its design forces and its resistance. Arrays are (variant, combination, 1)."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
from pydantic import JsonValue

from checker.analysis.column_demands import BASE, MIDDLE, SECTIONS, TOP, Demands
from checker.analysis.column_shear import ColumnShear
from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData, needed
from checker.analysis.general_method import GAMMA_F3
from checker.analysis.losses import StageLoss
from checker.analysis.second_order import Axis
from checker.analysis.stations import Grid, Stations
from checker.analysis.steel import Strands
from checker.analysis.steel_stage import SteelStage
from checker.lazy import cached_property
from checker.mechanics.biaxial import Response, Surface
from checker.mechanics.deflected import SHARES, deflected
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.planes import ConcreteLaw
from checker.model.column import ColumnService
from checker.model.text import Text
from checker.working import Quantity, given, greatest, step
from checker.working.units import KN

if TYPE_CHECKING:
    from checker.analysis.column import ColumnAnalysis

_NEAR = 0.6
"""Of 2,061 random columns at the limit of the general method, the diagram put none under 0.86 of its own."""

_LEFT_OUT = Text(
    "Not checked in service: cracking and decompression, torsion, the second order of the frame as a whole, and the "
    "localised second order of a wall column.",
    "Não verificados na situação final: fissuração e descompressão, torção, a 2ª ordem global e a 2ª ordem localizada "
    "de pilar-parede.",
)
_ONE_STRETCH = Text(
    "In service, only the stretch from {start} to {end} m was checked.",
    "Na situação final, só foi verificado o lance de {start} a {end} m.",
)
_RESTRAINED = Text(
    "The effective lengths are under half the stretch of {stretch} m. That holds only if the column is restrained "
    "about both axes at least every {length} m, and the forces are those of its worst part.",
    "Os comprimentos equivalentes não chegam à metade do lance de {stretch} m. Isso só vale se o pilar for travado "
    "nas duas direções pelo menos a cada {length} m e os esforços forem os do pior trecho.",
)
_RAISED = Text(
    'About {axis}, the method "{chosen}" is not allowed at this slenderness or on this section, so "{used}" was used.',
    'Em torno de {axis}, o método "{chosen}" não é admitido para esta esbeltez ou seção; usou-se "{used}".',
)


class ColumnInService(SteelStage):
    """Its stations are the base, the middle and the top of the stretch that the forces are for. With strands, its
    `SECTIONS` follow, and then the ends of each transfer that reaches into it. So they are not in order.
    """

    piece: "ColumnAnalysis"
    losses = (StageLoss(math.inf),)

    def __init__(
        self, column: "ColumnAnalysis", *, to_the_ends: bool = False, whole: ColumnService | None = None
    ) -> None:
        """`whole` takes the place of what is declared, and is solved by the general method."""
        super().__init__(column, "service")
        self.to_the_ends, self.whole = to_the_ends, whole
        self._surfaces: dict[int, list[Surface]] = {}
        self._stiffness: dict[int, Array] = {}

    @property
    def declared(self) -> ColumnService:
        return self.whole or needed(self.piece.element.service, "service")

    @property
    def concrete(self) -> ConcreteState:
        return self.piece.concrete

    @property
    def ends(self) -> tuple[float, float]:
        start, end = self.declared.from_m, self.declared.to_m
        return 1000 * (start or 0.0), self.piece.length if end is None else 1000 * end

    @cached_property
    def stations(self) -> Stations:
        (base, top), length, marks = self.ends, self.piece.length, set()
        with suppress(MissingData):  # Whatever reads the prestress reports the same gap.
            for reach in self.piece.pretension.transfer_lengths.ravel().tolist() if self.piece.is_prestressed else ():
                first, second = min(reach, length / 2), max(length - reach, length / 2)
                marks |= {min(first, top)} if base < first else set()
                marks |= {max(second, base)} if second < top else set()
        sections = base + SHARES * (top - base) if self.piece.is_prestressed else ()
        x = np.array([base, (base + top) / 2, top, *sections, *sorted(marks)])
        return Stations(x, x < top)

    def is_placed(self, station: int) -> bool:
        """Whether the end of the stretch that it is nearer to has its position given."""
        here, middle = self.stations.x[[station, MIDDLE]].tolist()
        return self.to_the_ends or (self.declared.from_m if here < middle else self.declared.to_m) is not None

    @cached_property
    def at_the_ends(self) -> "ColumnInService | None":
        """With an end whose position is not given at that of the piece. None if that would change nothing."""
        if not self.piece.is_prestressed or (self.is_placed(BASE) and self.is_placed(TOP)):
            return None
        return self._again(to_the_ends=True, whole=None)

    @cached_property
    def solved_whole(self) -> "ColumnInService | None":
        """The combinations that are near their limit, by the general method, where the diagram may be too stiff.

        That is on an unsymmetrical section, and in biaxial bending past the λ = 90 of 15.8.3.3.5.
        """
        if self.axes[0].method == "general" or self.greatest_slenderness <= 35:
            return None
        if self.is_symmetric and (self.greatest_slenderness <= 90 or self._bends_in_one_plane):
            return None
        if not (near := tuple(compress(self.declared.combinations, self.demands.uses_over(_NEAR).tolist()))):
            return None
        return self._again(to_the_ends=self.to_the_ends, whole=self.declared.model_copy(update={"combinations": near}))

    def _again(self, *, to_the_ends: bool, whole: ColumnService | None) -> "ColumnInService":
        other = ColumnInService(self.piece, to_the_ends=to_the_ends, whole=whole)
        other.of_state, other._surfaces = self.of_state, self._surfaces
        return other

    @cached_property
    def has_a_free_top(self) -> bool:
        """About either axis."""
        return any(axis.is_cantilever for axis in self.axes)

    @property
    def span_station(self) -> int:
        """Where the standard column bends most."""
        return BASE if self.has_a_free_top else MIDDLE

    @property
    def stretch(self) -> float:
        return self.ends[1] - self.ends[0]

    @cached_property
    def cases(self) -> tuple[Text | None, ...]:
        return tuple(Text(forces.name, forces.name) for forces in self.declared.combinations)

    def grid_at(self, station: int) -> Grid:
        return Grid(self.stations.x[station, None], (self.cases,))

    @cached_property
    def axes(self) -> tuple[Axis, Axis]:
        return Axis(self, 0), Axis(self, 1)

    @property
    def greatest_slenderness(self) -> float:
        return max(float(axis.slenderness.value) for axis in self.axes)

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        """Whether its concrete and its steel are symmetric about x, and about y."""
        region, gross, points = self.piece.region, self.piece.properties, set()
        for steel in self.piece.layout.layers:
            kind = steel.unit_area, steel.fyk, isinstance(steel, Strands) and steel.declared.jacking_stress_mpa
            points |= {(x - gross.cx, steel.y - gross.cy, kind) for x in steel.x}

        def mirrored(sx: int, sy: int) -> bool:
            return all(
                any(abs(x - sx * u) < 0.6 and abs(y - sy * v) < 0.6 and kind == other for u, v, other in points)
                for x, y, kind in points
            )

        return region.turned(1).is_symmetric and mirrored(1, -1), region.is_symmetric and mirrored(-1, 1)

    @property
    def is_symmetric(self) -> bool:
        return all(self.mirrors)

    @cached_property
    def resists_alike_both_ways(self) -> bool:
        """In the span. Top strands bond worse, so a symmetric section does only where they are anchored."""
        return self.is_symmetric and all(map(self.is_anchored, self.bent_stations))

    @property
    def is_rectangle(self) -> bool:
        region = self.piece.region
        return self.piece.properties.area >= (1 - 1e-9) * region.width * region.height

    @cached_property
    def bends_about_each_axis_apart(self) -> bool:
        """Whether the standard column may be taken about each axis alone.

        15.8.3.3.5 grants that in biaxial bending only to a rectangle. Any other section must bend in a plane of its
        symmetry, or the cracks that one moment opens soften it against the other.
        """
        return (self.is_symmetric and self.is_rectangle) or self._bends_in_one_plane

    @property
    def _bends_in_one_plane(self) -> bool:
        """In each combination. Above a slenderness of 90 across that plane, its cracks may let it buckle sideways."""
        about_x, about_y = (
            mirror and axis.slenderness.value <= 90 for mirror, axis in zip(self.mirrors, self.axes, strict=True)
        )
        bent = {(any(forces.mx_knm), any(forces.my_knm)) for forces in self.declared.combinations}
        return any(self.mirrors) and all((not x or (about_y and not y)) and (not y or about_x) for x, y in bent)

    # The forces

    @cached_property
    def factor(self) -> Quantity:
        """γn for a thin section, and γn1 for a slender column (15.8.1)."""
        thin, slenderest = (
            self.piece.thinness_factor,
            max(self.axes, key=lambda axis: axis.slenderness.value).slenderness,
        )
        return step("γ_n,tot", thin * step("γ_n1", 1 + (slenderest - 140) / 140)) if slenderest.value > 140 else thin

    def factored(self, symbol: str, declared: Quantity) -> Quantity:
        if self.factor.value == 1:
            return given(symbol, declared.value, declared.unit)
        return step(symbol, self.factor * declared, declared.unit)

    @cached_property
    def axial(self) -> Quantity:
        return self.factored("N_Sd", given("N_d", np.array([[1e3 * f.nd_kn] for f in self.declared.combinations]), KN))

    @cached_property
    def is_compressed(self) -> Mask:
        compressed: Mask = self.axial.value >= 1
        return compressed

    @cached_property
    def compression(self) -> Quantity:
        """Never under 1 N, so that it can divide."""
        return self.axial if self.is_compressed.all() else step("N_c", greatest(self.axial, 1), KN)

    @cached_property
    def nu(self) -> Quantity:
        return step("ν", self.compression / (self.piece.gross_area * self.concrete.fcd))

    # The section

    def _responses(self, station: int, law: ConcreteLaw) -> list[Response]:
        """One for each γp."""
        section, laws = self.section, self.steel_laws
        if self.prestrain is None:
            return [Response(section, law, laws, 0 * laws.modulus, np.inf + laws.modulus)]
        prestrain, limit = (
            by[:, 0, 0, 0, station] for by in (self.prestrain, self.of_all_steel(self.bond_limit, np.inf))
        )
        return [Response(section, law, laws, gamma * prestrain, limit) for gamma in self.prestress_factors]

    def is_anchored(self, station: int) -> bool:
        return not self.piece.is_prestressed or self._anchored[station]

    @cached_property
    def _anchored(self) -> list[bool]:
        anchored: list[bool] = np.logical_and.reduce(np.isinf(self.bond_limit), axis=(0, 1, 2, 3)).tolist()
        return anchored

    def standing_for(self, station: int) -> int:
        """Where the strands are anchored, one section is as good as another. Elsewhere, so is its mirror image."""
        if self.is_anchored(station) and self.is_anchored(MIDDLE):
            return MIDDLE
        return self._from_an_end.index(self._from_an_end[station])

    @cached_property
    def _from_an_end(self) -> list[float]:
        return [round(min(x, self.piece.length - x), 3) for x in self.stations.x.tolist()]

    def further_in(self, station: int) -> list[int]:
        """The ends of the transfers that a station lies in. Under a heavy force, their prestress weakens a section."""
        x, half = self.stations.x.tolist(), self.piece.length / 2
        return [i for i in range(SECTIONS.stop, len(x)) if x[station] < x[i] <= half or half <= x[i] < x[station]]

    def surfaces(self, station: int = MIDDLE) -> list[Surface]:
        station = self.standing_for(station)
        if station not in self._surfaces:
            self._surfaces[station] = [Surface(response) for response in self._responses(station, self.concrete.law)]
        return self._surfaces[station]

    @cached_property
    def stiffer_responses(self) -> list[Response]:
        """For each γp, at each of the `bent_stations`."""
        return [each for station in self.bent_stations for each in self._responses(station, self._stiffer_law)]

    @property
    def _stiffer_law(self) -> ConcreteLaw:
        """For deformations, the peak is 1.1 fcd in place of 0.85 (15.3.1)."""
        return replace(self.concrete.law, peak=self.concrete.law.peak * 1.1 / 0.85)

    @cached_property
    def bent_stations(self) -> list[int]:
        """The middle; and the base of a cantilever, if it is placed where the strands are not yet anchored."""
        at_base = self.has_a_free_top and self.is_placed(BASE)
        return [MIDDLE, BASE] if at_base and not self.is_anchored(BASE) else [MIDDLE]

    @cached_property
    def responses_along(self) -> list[list[Response]]:
        """For each γp: one for the whole stretch or, if strands are not anchored all along it, one for each section."""
        sections = SECTIONS if self.piece.is_prestressed else ()
        stations = [self.standing_for(station) if self.is_placed(station) else MIDDLE for station in sections]
        stations = stations if set(stations) - {MIDDLE} else [MIDDLE]
        responses = {station: self._responses(station, self._stiffer_law) for station in set(stations)}
        return list(map(list, zip(*map(responses.__getitem__, stations), strict=True)))

    @cached_property
    def axial_limits(self) -> tuple[float, float]:
        """The tension capacity, which is negative, and the squash load."""
        return max(s.tension_capacity for s in self.surfaces()), min(s.squash_load for s in self.surfaces())

    @cached_property
    def is_carried(self) -> Mask:
        low, high = (limit * (1 + 1e-8) for limit in self.axial_limits)
        carried: Mask = (low <= self.axial.value) & (self.axial.value <= high)
        return carried

    def reach(self, station: int, axial: Array, direction: Array) -> Array:
        """With the worse γp. Just below zero where no moment on that line is in equilibrium with the force."""
        moments: Array = self._reach_by_factor(station, axial, direction).min(axis=0)
        return moments

    def reach_behind(self, station: int, axial: Array, direction: Array, ahead: Array) -> Array:
        """The same the other way. Only its sign matters, so where that is plain it is read from the table."""
        moments: Array = np.min([each.sketch(axial, direction + np.pi) for each in self.surfaces(station)], axis=0)
        if (near := (moments <= np.abs(ahead) / 4).any(axis=0)).any():
            moments[:, near] = self.reach(station, axial[near], direction[:, near] + np.pi)
        return moments

    def _reach_by_factor(self, station: int, axial: Array, direction: Array) -> Array:
        found = [surface.reach(axial, direction) for surface in self.surfaces(station)]
        return np.array([np.where(each.holds, each.moment, -1.0) for each in found])

    def curvatures(self, axial: Array, direction: Array, shares: Array) -> tuple[Array, Array]:
        """For each of the `stiffer_responses`: MRd/γf3 (direction, force), and curvatures at shares of it.

        They are NaN where any of the responses finds none.
        """
        reaches = [self._reach_by_factor(station, axial, direction) for station in self.bent_stations]
        tops = np.concatenate(reaches).clip(0) / GAMMA_F3
        unit = np.array([np.cos(direction), np.sin(direction)])[:, None, None]
        moments = unit * shares[:, None, None] * tops[:, None]
        forces = np.broadcast_to(axial / GAMMA_F3, moments.shape[2:]).reshape(-1)
        found = deflected(self.stiffer_responses, forces, moments.reshape(2, len(tops), -1))
        return tops, (np.where(found.stable, found.curvatures, np.nan).reshape(moments.shape) * unit).sum(axis=0)

    @staticmethod
    def secants(tops: Array, curvatures: Array) -> Array:
        """Of `curvatures` from share 0 to 1. One that the force alone causes counts only if it adds."""
        reached = curvatures[:, -1] - np.minimum(curvatures[:, 0], 0)
        stiffness: Array = np.divide(tops, reached, out=np.zeros(tops.shape), where=reached > 0)
        return stiffness

    def secant_stiffness(self, axis: Axis) -> Array:
        """(sense, combination, 1), the least."""
        if axis.index not in self._stiffness:
            axial = np.where(self.is_carried, self.compression.value, 1.0)[:, 0]
            direction = (
                np.pi * (axis.index / 2 + np.arange(1 if self.resists_alike_both_ways else 2)[:, None]) + 0 * axial
            )
            secants = self.secants(*self.curvatures(axial, direction, np.array([0.0, 1.0])))
            self._stiffness[axis.index] = secants.min(axis=0)[..., None]
        return self._stiffness[axis.index]

    # What acts on it

    @cached_property
    def demands(self) -> Demands:
        return Demands(self)

    @cached_property
    def shear(self) -> ColumnShear:
        return ColumnShear(self)

    # The result

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        if self.declared.cantilever is None:
            x, y = (axis.is_cantilever for axis in self.axes)
            yield "service/cantilever", "both" if x and y else "about_x" if x else "about_y" if y else "no"

    def notes(self) -> Iterator[Text]:
        yield _LEFT_OUT
        (base, top), lengths = self.ends, self.declared.effective_length_m
        if self.stretch < self.piece.length - 1:
            yield _ONE_STRETCH.format(start=base / 1000, end=top / 1000)
        if 1000 * (longest := max(lengths.about_x, lengths.about_y)) < self.stretch / 2:
            yield _RESTRAINED.format(stretch=self.stretch / 1000, length=longest)
        chosen = self.piece.element.options.second_order_method
        with suppress(MissingData):
            raised = [axis for axis in self.axes if axis.method != chosen and axis.slenderness.value > 35]
            yield from (_RAISED.format(axis=axis.name, chosen=chosen, used=axis.method) for axis in raised)
