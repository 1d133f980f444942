"""Where a column in service is checked, with the moments that act and resist there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.general_method import GeneralMethod
from checker.analysis.second_order import Axis, Bent
from checker.lazy import cached_property
from checker.mechanics.deflected import SHARES
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, given, solved, sqrt, step
from checker.working.units import KN, KNM

if TYPE_CHECKING:
    from checker.analysis.column_service import ColumnInService

BASE, MIDDLE, TOP = range(3)
SECTIONS = range(3, 3 + len(SHARES))
"""Stations of a column in service."""

_BASE, _TOP, _SPAN = Text("At the base", "Na base"), Text("At the top", "No topo"), Text("In the span", "No lance")
_ENVELOPE = Text("Minimum-moment envelope", "Envoltória de momentos mínimos")
_UNANCHORED = Text("Within the anchorage of the strands", "No trecho de ancoragem dos cabos")
_TRANSFERRED = Text("{place}, on the section where a transfer ends", "{place}, com a seção do fim da transferência")
_DEFLECTED = Text("equilibrium of the deflected column, with γf3 = 1.1", "equilíbrio do pilar deformado, com γf3 = 1,1")
_AROUND = Text(
    "equilibrium of the deflected column under a point of the ellipse of the minimum moments, with γf3 = 1.1",
    "equilíbrio do pilar deformado sob um ponto da elipse dos momentos mínimos, com γf3 = 1,1",
)
_SURFACE = Text(
    "on the interaction surface, parallel to the acting moment",
    "na superfície de interação, paralelo ao momento atuante",
)


@dataclass(frozen=True)
class Place:
    """Where moments about x and y act together."""

    name: Text
    station: int
    about_x: Quantity
    about_y: Quantity
    valid: Mask
    positions: Array | None = None
    """Of the sections that its variants go through in turn, if they are not all at the `station`."""


@dataclass(frozen=True)
class Demand:
    """On the line of the acting moment, the surface lies ahead at `resisting`, and behind at `behind`."""

    place: Place
    acting: Quantity
    resisting: Quantity
    behind: Array
    """Negative where the section needs some moment to carry its force. Far above zero, it is approximate."""


class Demands:
    """Arrays are (variant, combination, 1)."""

    def __init__(self, service: "ColumnInService") -> None:
        self.service = service

    @cached_property
    def general(self) -> GeneralMethod | None:
        return GeneralMethod(self.service) if self.service.axes[0].method == "general" else None

    @cached_property
    def buckling_limits(self) -> list[Quantity]:
        """Axial forces that some combination reaches, and at which the column has no equilibrium."""
        if self.general:
            return [] if self.general.stable.all() else [solved("N_lim", self.general.limit_force, KN, _DEFLECTED)]
        return [limit for limit in self._critical_forces if self.buckles_at(limit).any()]

    @cached_property
    def _critical_forces(self) -> list[Quantity]:
        senses = np.array([1.0, -1.0])[:, None, None]
        slender = [axis for axis in self.service.axes if axis.method == "diagram" and axis.slenderness.value > 35]
        return [axis.critical_force(senses) for axis in slender]

    def buckles_at(self, limit: Quantity) -> Mask:
        beyond: Mask = (
            (self.service.axial.value > limit.value * (1 + 1e-8)) & self.service.is_compressed & self.service.is_carried
        )
        return beyond

    @cached_property
    def stands(self) -> Mask:
        stands = self.service.is_carried
        for limit in self.buckling_limits:
            stands = stands & ~self.buckles_at(limit).reshape(-1, *stands.shape).any(axis=0)
        return stands

    @cached_property
    def use(self) -> Array:
        """(combination, 1): the greatest moment over the resisting one."""
        ratios = (each.acting.value / each.resisting.value.clip(1.0) * each.place.valid for each in self.at_places)
        use: Array = np.max([ratio.max(axis=0) for ratio in ratios], axis=0)
        return use

    def uses_over(self, share: float) -> Mask:
        """(combination): of its resistance, or of a critical force of the standard column."""
        over: Mask = self.use > share
        for limit in self._critical_forces:
            over = over | (self.service.axial.value > share * limit.value).any(axis=0)
        return over[:, 0]

    def total_minimum(self, axis: Axis, sense: Array) -> Quantity:
        if self.general is None:
            return axis.total_minimum(sense)
        return solved(
            f"M_d,tot,{axis.name},min",
            self.general.total_minimum(axis.index, sense),
            KNM,
            _DEFLECTED,
            axis.minimum,
            *axis.behind_total,
        )

    @property
    def _has_a_base_apart(self) -> bool:
        """Where each section has its own moment, an unanchored base of a cantilever need not stand for them all."""
        return self.general is not None and BASE in self.service.bent_stations

    @cached_property
    def in_span(self) -> Place:
        x, y = self.service.axes
        if self.general:
            about_x, about_y = (
                solved(f"M_Sd,{a.name}", self.general.moments(a.index), KNM, _DEFLECTED, a.first_order, *a.behind_total)
                for a in self.service.axes
            )
            station, (base, top) = MIDDLE if self._has_a_base_apart else self.service.span_station, self.service.ends
            return Place(_SPAN, station, about_x, about_y, self.stands, base + SHARES * (top - base))
        if self.service.resists_alike_both_ways:
            return Place(_SPAN, self.service.span_station, x.dominant.total, y.dominant.total, self.stands)
        senses = np.array([[1.0, 1, -1, -1], [1, -1, 1, -1]])[..., None, None]
        ways = Bent(x, senses[0]), Bent(y, senses[1])
        about_x, about_y = (step(f"M_Sd,{way.axis.name}", given("s", way.sense) * way.total, KNM) for way in ways)
        return Place(_SPAN, self.service.span_station, about_x, about_y, self.stands & ways[0].arises & ways[1].arises)

    @cached_property
    def envelope(self) -> Place:
        """The ellipse of 11.3.3.4.3 with its second order, at every 11.25°: a quarter of it on a symmetric section."""
        angles = np.arange(9 if self.service.resists_alike_both_ways else 32)[:, None, None] * np.pi / 16
        shares = given("cosω", np.cos(angles).round(12)), given("sinω", np.sin(angles).round(12))
        about_x, about_y = (
            step(f"M_Sd,{axis.name}", self.total_minimum(axis, share.value) * share, KNM)
            for axis, share in zip(self.service.axes, shares, strict=True)
        )
        return Place(_ENVELOPE, self.service.span_station, about_x, about_y, self.stands & self.service.is_compressed)

    @cached_property
    def solved_envelope(self) -> Place | None:
        """The minimum moments about both axes at once, on the deflected column. For the heaviest combination alone."""
        if self.general is None or (around := self.general.around) is None:
            return None
        valid = np.arange(len(self.stands))[:, None] == self.general.heaviest
        about_x, about_y = (
            solved(f"M_Sd,{a.name}", around[a.index, :, None, None] * valid, KNM, _AROUND, a.minimum, *a.behind_total)
            for a in self.service.axes
        )
        return Place(_ENVELOPE, self.service.span_station, about_x, about_y, valid)

    @cached_property
    def places(self) -> list[Place]:
        x, y = self.service.axes
        ends = [
            Place(
                name,
                end,
                x.factored("M_Sd", x.diagram[end]),
                y.factored("M_Sd", y.diagram[end]),
                self.service.is_carried,
            )
            for name, end in ((_BASE, BASE), (_TOP, TOP))
        ]
        return [*ends, self.in_span, self.envelope]

    @cached_property
    def _in_the_anchorage(self) -> list[Place]:
        """At each tenth of the stretch where a strand is not anchored: a curved moment may outgrow the bond."""
        service, places = self.service, list[Place]()
        if not self.general and not any(axis.bulge.any() or axis.dominant.counts.value.any() for axis in service.axes):
            return places
        if self._has_a_base_apart:
            about_x, about_y = (self._at_section(axis, 0) for axis in service.axes)
            places.append(Place(_BASE, BASE, about_x, about_y, self.stands))
        for station in SECTIONS[2:-1:2] if service.piece.is_prestressed else ():
            if service.is_placed(station) and not service.is_anchored(station):
                about_x, about_y = (self._at_section(axis, SECTIONS.index(station)) for axis in service.axes)
                places.append(Place(_UNANCHORED, station, about_x, about_y, self.stands))
        return places

    def _at_section(self, axis: Axis, section: int) -> Quantity:
        if self.general is None:
            return axis.dominant.at_section(section)
        moments = self.general.moments(axis.index)[section :: len(SHARES)]
        return solved(f"M_Sd,{axis.name}", moments, KNM, _DEFLECTED, axis.first_order, *axis.behind_total)

    def _demands(self, places: Sequence[Place], station: int) -> Iterator[Demand]:
        axial = self.service.axial.value[:, 0]
        directions = [np.arctan2(p.about_y.value, p.about_x.value).reshape(-1, len(axial)) for p in places]
        direction = np.concatenate(directions)
        ahead = self.service.reach(station, axial, direction)
        # A section that is symmetric and evenly prestressed carries any of its forces with no moment.
        centred = self.service.is_symmetric and self.service.is_anchored(station)
        behind = ahead if centred else self.service.reach_behind(station, axial, direction, ahead)
        cuts = np.cumsum([len(each) for each in directions])[:-1]
        for place, far, near in zip(
            places, np.split(ahead[..., None], cuts), np.split(behind[..., None], cuts), strict=True
        ):
            acting = step("M_Sd", sqrt(place.about_x**2 + place.about_y**2), KNM)
            resisting = solved("M_Rd", far, KNM, _SURFACE, self.service.axial, self.service.concrete.design_peak)
            yield Demand(place, acting, resisting, near)

    @cached_property
    def at_places(self) -> list[Demand]:
        """Each by the section at its station, and by those with more prestress that closely follow.

        An end whose position is not given is taken where the strands are anchored.
        """
        service, groups = self.service, dict[int, list[Place]]()
        for place in filter(None, [*self.places, self.solved_envelope, *self._in_the_anchorage]):
            station = place.station if service.is_placed(place.station) else MIDDLE
            groups.setdefault(service.standing_for(station), []).append(place)
            for inner in () if station in SECTIONS else service.further_in(station):
                moved = replace(place, name=_TRANSFERRED.format(place=place.name), station=inner, positions=None)
                groups.setdefault(service.standing_for(inner), []).append(moved)
        return [demand for station, group in groups.items() for demand in self._demands(group, station)]
