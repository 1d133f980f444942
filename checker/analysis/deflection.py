"""How a slab or a beam deflects and vibrates. Deflections are downward, at the stations of its span."""

import math
from functools import reduce
from operator import add
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Action, Combination
from checker.analysis.losses import stage_losses
from checker.analysis.softening import Softening, before_the_topping, softening
from checker.lazy import cached_property
from checker.mechanics.beam import deflections
from checker.mechanics.numerics import Array, Mask, highest, lowest
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, least, solved, step
from checker.working.units import HZ, MM

if TYPE_CHECKING:
    from checker.analysis.in_service import Service
    from checker.analysis.span_stages import SpanStage

GRAVITY = 9810.0  # mm/s²

_BY_REGION = Text(
    "added by cracking, with the sagging and the hogging lengths each at its own Branson's inertia",
    "acréscimo pela fissuração, com os trechos de momento positivo e negativo cada um com sua inércia de Branson",
)
_HELD = Text(
    "change if the topping stops the strands that are off centre from bending the piece sideways as it creeps",
    "variação se a capa impedir que os cabos excêntricos flexionem lateralmente a peça durante a fluência",
)
_RAYLEIGH = Text(
    "Rayleigh's method, with the quasi-permanent mass and Ecs", "método de Rayleigh, com a massa quase permanente e Ecs"
)


def _time_factor(age: float) -> float:
    """ξ (17.3.2.1.2), at an age in days."""
    months = age / 30
    return 2.0 if months > 70 else min(0.68 * math.pow(0.996, months) * math.pow(months, 0.32), 2.0)


class Deflection:
    """Each part is on the section that exists at its age, with the 28-day Ecs."""

    def __init__(self, service: "Service") -> None:
        self.service, self.piece, self.span = service, service.piece, service.span
        self.span.require_whole_diagram()
        self.x, self.modulus = service.stations.x, service.concrete.ecs
        self.precast = service.uncracked.properties
        self.finished = self.piece.composite(self.precast) if self.piece.topping else self.precast

    def _bent_by(self, moment: Array, composite: Mask, loads: Array | None) -> Array:
        """A topping does not stiffen an overhang. Under a frame's hogging moment it does, which is the safer."""
        stiffened = composite & ((moment > 0) | self.span.is_from_forces)
        stiffness = np.where(stiffened, self.modulus * self.finished.ixx, self.modulus * self.precast.inertia)
        between = None if loads is None else loads / np.maximum(stiffness[:, 1:], stiffness[:, :-1])
        return deflections(self.x, moment / stiffness, self.span.supports, between)

    def _by_strands(self, stress: Array, *, short: bool = False, levers: Array | None = None) -> Array:
        prestressing, levers = self.piece.prestressing, self._levers if levers is None else levers
        moment = prestressing.area.dot(levers * stress * prestressing.transferred(self.x, short=short))
        return deflections(self.x, moment / (self.modulus * self.precast.inertia), self.span.supports)

    @cached_property
    def _levers(self) -> Array:
        """Off the centre of an unsymmetrical section, a strand bends it sideways, and so also up or down."""
        prestressing = self.piece.prestressing
        return self.precast.levers(prestressing.x[:, None], prestressing.levels(self.x))[0]

    @cached_property
    def _after_transfer(self) -> Array:
        stress: Array = self.piece.prestressing.after_transfer(self.x).value
        return stress

    @cached_property
    def by_prestress(self) -> Quantity:
        return given("δ_p", self._by_strands(self._after_transfer), MM)

    @cached_property
    def _by_short_transfer(self) -> Quantity:
        if not self.piece.prestressing.has_two_transfer_lengths:
            return self.by_prestress
        return given("δ_p", self._by_strands(self._after_transfer, short=True), MM)

    @cached_property
    def _patterns(self) -> dict[Action, Array]:
        """(pattern, position), uncracked."""
        actions, found = self.service.actions, {}
        moments = [self.span.pattern_moments(action) for action in actions]
        composite = np.array([[action.composite] for action, rows in zip(actions, moments, strict=True) for _ in rows])
        loads = np.concatenate([self.span.pattern_loads(a) for a in actions])
        shapes = self._bent_by(np.concatenate(moments), composite, loads)
        for action, rows in zip(actions, moments, strict=True):
            found[action], shapes = shapes[: len(rows)], shapes[len(rows) :]
        return found

    @cached_property
    def _immediate(self) -> dict[Action, Quantity]:
        """A variable action stands only on the parts where it deflects each position downward."""
        return {
            action: given(f"δ_{action.subscript}", np.maximum(parts, 0.0).sum(axis=0) if action.psi else parts[0], MM)
            for action, parts in self._patterns.items()
        }

    def _creep(self, action: Action, age: float) -> Quantity:
        """φ in a prestressed piece. A reinforced one takes αf, which its compressed bars lessen (17.3.2.1.2)."""
        name = action.subscript
        if self.piece.is_prestressed:
            return given(f"φ_{name}", self.piece.ageing.creep(action.age, age))
        growth = given(f"Δξ_{name}", max(_time_factor(age) - _time_factor(action.age), 0.0))
        return step(f"α_f,{name}", growth / (1 + 50 * self._compressed_ratio))

    @cached_property
    def _compressed_ratio(self) -> Quantity:
        """ρ' of the span, over the mean width of the concrete. On an overhang the bottom bars count, if fewer."""
        service = self.service
        bottom, top = service.tension_areas[:, :, 0].sum(axis=0)
        section = self.finished.area / self.piece.total_height * service.depth.value[0, 0]
        return given("ρ'", float(min(top, bottom) if self.span.has_overhang else top) / float(section))

    def _of_the_loads(self, age: float, *, up_to: float) -> list[Term]:
        """At an age, of those that arrive `up_to` another."""
        return [self._crept(action, age, part) for action, part in self._immediate.items() if action.age <= up_to]

    def _of_the_prestress(self, age: float, stress: Array, *, short: bool = False) -> list[Term]:
        """The loss comes gradually, and takes half of φ."""
        creep = given("φ_0", self.piece.ageing.creep(self.span.first_age, age))
        lost = given("δ_Δp", self._by_strands(stress - self._after_transfer, short=short), MM)
        return [(self._by_short_transfer if short else self.by_prestress) * (1 + creep), lost * (1 + creep / 2)]

    def _crept(self, action: Action, age: float, immediate: Quantity) -> Term:
        """What stays of it, times 1 + φ of its own age."""
        lasting = given(f"ψ_2,{action.subscript}", action.sustained) * immediate if action.psi else immediate
        return lasting * (1 + self._creep(action, age))

    @cached_property
    def immediate(self) -> Array:
        """In the quasi-permanent combination, with no creep and no progressive loss."""
        loads = sum(self._softened(a, part).value * a.sustained for a, part in self._immediate.items())
        lifted = self.by_prestress.value if self.piece.is_prestressed else 0 * self.x
        total: Array = lifted + loads
        return total

    @cached_property
    def _final_by_loads(self) -> list[Term]:
        return self._of_the_loads(math.inf, up_to=math.inf)

    @cached_property
    def final(self) -> Quantity:
        """In the quasi-permanent combination."""
        uncracked = self._final_by_loads
        loads = list(map(self._softened, self._immediate, uncracked))
        if self._cracks and self.span.may_hog:
            loads = [greatest(reduce(add, loads), reduce(add, uncracked) + self._final_by_region[0])]
        return step("δ_∞", reduce(add, self._final_by_prestress(upward=False) + loads), MM)

    def _final_by_prestress(self, *, upward: bool) -> list[Term]:
        """With the worse of its characteristic forces."""
        if not self.piece.is_prestressed:
            return []
        parts, spread = self._final_by_mean_prestress(upward=upward), self.service.prestress_spread
        if self._if_held is not None:
            parts = [*parts, (least if upward else greatest)(self._if_held, 0)]
        if spread is None:
            return parts
        mean = step("δ_p,m", reduce(add, parts), MM)
        factor = np.where((mean.value < 0) == upward, highest(spread.value), lowest(spread.value))
        return [given(spread.symbol, factor) * mean]

    @cached_property
    def _if_held(self) -> Quantity | None:
        """What undoes the creep and the losses of strands off centre, since a topping may hold the piece straight."""
        if not self.piece.topping or abs(self.precast.ixy) < 1e-6 * self.precast.ixx:
            return None
        creep, start = self.piece.ageing.creep(self.span.first_age), self._after_transfer
        stress = creep * start + (1 + creep / 2) * (self.service.strand_stress[:, 0, 0, 0] - start)
        levers = self.piece.prestressing.levels(self.x) - self.precast.cy - self._levers
        return solved("Δδ_lat", self._by_strands(stress, levers=levers), MM, _HELD)

    def _final_by_mean_prestress(self, *, upward: bool) -> list[Term]:
        """With the worse of two transfer lengths. With no overhang, the shorter lifts more."""
        by_length = self._final_by_transfer
        if len(by_length) == 1 or not self.span.has_overhang:
            return by_length[-1 if upward else 0]
        return [step("δ_p,∞", (least if upward else greatest)(*[reduce(add, each) for each in by_length]), MM)]

    @cached_property
    def _final_by_transfer(self) -> list[list[Term]]:
        """With the longer, and with any shorter."""
        stress, has_two = self.service.strand_stress[:, 0, 0, 0], self.piece.prestressing.has_two_transfer_lengths
        return [self._of_the_prestress(math.inf, stress, short=short) for short in (False, True)[: 1 + has_two]]

    @cached_property
    def _final_by_region(self) -> tuple[Quantity, Quantity]:
        crept = {action: action.sustained * (1 + self._creep(action, math.inf).value) for action in self._cracks}
        return self._by_region({a: share * (self._cracks[a].by_region - 1) for a, share in crept.items()})

    def _by_region(self, shares: dict[Action, Array]) -> tuple[Quantity, Quantity]:
        """What cracks add, as shares of each curvature: to the lowest that a position comes, and to the highest.

        One factor for the whole piece would let the cracks over a support lift its overhang, by softening the span.
        """
        moments = np.concatenate([share * self.span.moments[a] for a, share in shares.items()])
        composite = np.array([[action.composite] for action in shares]).repeat(2, axis=0)
        by_sense = self._bent_by(moments, composite, None).reshape(len(shares), 2, -1).sum(axis=0)
        lowest, highest = np.where(self.span.in_span, by_sense, by_sense[::-1])
        return solved("Δδ_f", lowest, MM, _BY_REGION), solved("Δδ_f", highest, MM, _BY_REGION)

    @cached_property
    def final_rise(self) -> Quantity:
        """Upward. A variable action stands only where it lifts, and cracks count only if they do."""
        loads = [
            self._crept(action, math.inf, given(f"δ_{action.subscript}", np.minimum(rows, 0.0).sum(axis=0), MM))
            if action.psi
            else crept
            for (action, rows), crept in zip(self._patterns.items(), self._final_by_loads, strict=True)
        ]
        loaded = reduce(add, loads)
        if self._cracks:
            by_region = [loaded + self._final_by_region[1]] if self.span.may_hog else []
            loaded = least(loaded, reduce(add, map(self._softened, self._patterns, loads)), *by_region)
        return step("c_∞", -sum(self._final_by_prestress(upward=True), loaded), MM)

    @cached_property
    def camber_at_release(self) -> Quantity:
        """Upward, with the modulus of that age and the shorter transfer."""
        ratio = given("E_cs/E_cs,j", self.modulus / self.piece.prestressing.concrete.ecs)
        return step("c_0", -(self._by_short_transfer + self._immediate[self.service.actions[0]]) * ratio, MM)

    @cached_property
    def days_as_erected(self) -> list[float]:
        """Those on which loads arrive after its own weight, up to the topping or the day of most permanent load."""
        sags = {action.age: 0.0 for action in self.service.actions[1:] if action.age > self.span.first_age}
        for action, sag in self._immediate.items():
            if action.age in sags and not action.psi:
                sags[action.age] += highest(np.abs(sag.value))
        days = sorted(sags)
        heaviest = max((day for day in reversed(days) if sags[day]), key=sags.__getitem__, default=0.0)
        topping = self.piece.element.topping
        return days[:1] + [day for day in days[1:] if day <= min(heaviest, topping.age_days if topping else day)]

    @cached_property
    def camber_at_erection(self) -> Quantity:
        """Upward, just before the worst of those days: a light load does not stop the rise."""
        first, *others = map(self._camber_before, self.days_as_erected)
        return step("c_m", greatest(first, *others) if others else first, MM)

    def _camber_before(self, age: float) -> Term:
        stress = stage_losses(self.piece, age)[0].stress(self.piece, self.x)
        there = (a for a in self._immediate if a.age <= self.span.first_age or (a.age < age and not a.psi))
        loads = [self._crept(action, age, self._immediate[action]) for action in there]
        return -reduce(add, self._of_the_prestress(age, stress) + loads)

    @cached_property
    def of_bare_unit(self) -> Quantity:
        """Just after an unpropped topping is cast."""
        (wet,) = self.piece.wet_topping
        age = max(wet.age, self.span.first_age)
        parts = self._of_the_loads(age, up_to=age)
        if self.piece.is_prestressed:
            parts = self._of_the_prestress(age, wet.strand_stress[:, 0, -1, 0]) + parts
        bare = reduce(add, parts)
        if cracks := self._bare_softening:
            shares = {action: action.sustained for action in self._immediate if action.age <= age}
            loads = sum(self._immediate[action].value * share for action, share in shares.items())
            added = (cracks.factor - 1) * given("δ_g", loads, MM)
            if self.span.may_hog:
                added = greatest(added, self._by_region({a: s * (cracks.by_region - 1) for a, s in shares.items()})[0])
            bare = bare + added
        return step("δ_m", bare, MM)

    @cached_property
    def by_variable_loads(self) -> Quantity | None:
        """With the stiffness that the rare combination leaves."""
        parts: list[Term] = [immediate for action, immediate in self._immediate.items() if action.psi]
        if not parts:
            return None
        total, cracks = reduce(add, parts), self._rare_softening
        return step("δ_q", cracks.factor * total if cracks else total, MM)

    @cached_property
    def variable_patterns(self) -> dict[Action, Array]:
        """The same for each pattern of each action, as (pattern, position)."""
        factor = self._rare_softening.factor.value if self._rare_softening else 1.0
        return {action: factor * parts for action, parts in self._patterns.items() if action.psi}

    def _young(self, stage: "SpanStage", before: float = math.inf) -> list["Service"]:
        """The days on which the section of that stage was loaded young."""
        days = (day for day in self.service.first_cracked if day.concrete is not self.piece.concrete)
        return [day for day in days if day.topping_acts == stage.topping_acts and day.age and day.age < before]

    @cached_property
    def _softening(self) -> Softening | None:
        return softening(self.service, Combination.QUASI_PERMANENT, self._young(self.service))

    @cached_property
    def _bare_softening(self) -> Softening | None:
        wet = self.piece.wet_topping
        return softening(wet[0], Combination.QUASI_PERMANENT, self._young(wet[0], wet[0].age)) if wet else None

    @cached_property
    def _cracks(self) -> dict[Action, Softening]:
        """Of each action that they soften. A topping and its bars do not close those of the loads before it."""
        late = early = self._softening
        for wet in self.piece.wet_topping:
            early = before_the_topping([self.service, *self._young(self.service)], late, wet, self._bare_softening)
        return {action: cracks for action in self._patterns if (cracks := late if action.composite else early)}

    def _softened(self, action: Action, part: Term) -> Term:
        return self._cracks[action].factor * part if action in self._cracks else part

    @cached_property
    def _rare_softening(self) -> Softening | None:
        return softening(self.service, Combination.RARE, self._young(self.service))

    @cached_property
    def frequency(self) -> Quantity:
        """The first natural frequency. In its mode an overhang moves against the span, so its weight is reversed.

        Loads given as forces do not say where their mass is, and it is taken as even.
        """
        span, stations = self.span, self.service.stations
        moment, weight = np.zeros(len(self.x)), np.zeros(len(self.x))
        for action in self.service.actions:
            moment += action.sustained * span.mode_moment(action)
            weight += action.sustained * action.loading.left_of(self.x, stations.past)
        inertia = self.finished.ixx if self.piece.topping else self.precast.inertia
        inertia /= 1.0 if self._softening is None else self._softening.factor.value
        shape = deflections(self.x, moment / (self.modulus * inertia), span.supports)
        mass, squares = self.x if span.is_from_forces else weight, shape * shape
        weights = mass[1:] - mass[:-1]
        quotient = weights.dot(np.abs(shape[1:] + shape[:-1])) / weights.dot(squares[1:] + squares[:-1])
        return solved("f_n", math.sqrt(GRAVITY * quotient) / (2 * math.pi), HZ, _RAYLEIGH)
