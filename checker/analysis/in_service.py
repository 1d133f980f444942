"""A slab or a beam in service: its level of prestress, its cracks and its deflection."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Action, Combination, arrived
from checker.analysis.concrete import ConcreteState
from checker.analysis.deflection import Deflection
from checker.analysis.gaps import MissingData, needed
from checker.analysis.layout import Layout
from checker.analysis.losses import StageLoss
from checker.analysis.posttension import PostTension
from checker.analysis.span_stages import SpanStage
from checker.analysis.steel import BAR_MODULUS, CRACK_WIDTH_MODULAR_RATIO, Bars, design_laws
from checker.lazy import cached_property
from checker.mechanics.cracked import cracked_state
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, filled, lowest
from checker.mechanics.planes import SteelLaws
from checker.mechanics.section import Section
from checker.model.text import Text
from checker.working import Quantity, solved
from checker.working.units import MPA, NUMBER

if TYPE_CHECKING:
    from checker.analysis.spanning import SpanningAnalysis

_LEAST_LEVEL = {"I": (1, 1), "II": (2, 1), "III": (3, 2), "IV": (3, 2)}
"""By exposure class, for pretensioning and for post-tensioning (Table 13.4)."""

_GREAT_LOSS = 0.35
_SPREAD = solved(
    "k_P",
    np.array([1.05, 0.95])[:, None, None],
    NUMBER,
    Text(
        "the losses exceed 35%, so the worse of 0.95 and 1.05 times the prestress (9.6.1.3)",
        "as perdas superam 35%; toma-se o pior entre 0,95 e 1,05 vezes a protensão (9.6.1.3)",
    ),
)
_HARDENS, _GROUT_HARDENS = 3, 7
"""Days."""
_STILL_FRESH = Text(
    "The load {name} comes under {days} days after the topping, which cannot yet carry it. Give it the topping's age, "
    "to have it on the bare piece, or a later one.",
    "A ação {name} chega menos de {days} dias após a capa, que ainda não pode resistir a ela. Informe a idade da capa, "
    "para que atue na peça isolada, ou uma idade posterior.",
)
_NO_FLOOR = Text(
    "An unsymmetrical beam with a topping is checked as held sideways by its floor, and this one carries no more than "
    "its own width. Give the load_width_m of the floor, or declare the topping as not structural.",
    "A viga assimétrica com capa é verificada como travada lateralmente pelo piso, e esta não recebe mais que a "
    "própria largura. Informe load_width_m do piso, ou declare a capa como não estrutural.",
)
_GAIN = Text(
    "gain since decompression, by equilibrium of the cracked section with αe = 15",
    "acréscimo desde a descompressão, pelo equilíbrio da seção fissurada com αe = 15",
)


class Service(SpanStage):
    """The finished piece, after all the losses. At an `age`, with only the loads and the strength that it then has."""

    def __init__(self, piece: "SpanningAnalysis", age: float | None = None) -> None:
        super().__init__(piece, "service" if age is None else f"day {age}")
        self.age, self.grouted = age, age is None or age >= piece.span.first_age + _GROUT_HARDENS
        self.topping_acts = piece.topping is not None and (age is None or any(a.composite for a in self.actions))

    @property
    def is_early(self) -> bool:
        return self.age is not None

    @cached_property
    def younger(self) -> tuple["Service", ...]:
        """On each day that a load arrives before the concrete, or that of the topping, has its fck."""
        dated = (action for action in self.actions[1:] if action.declared and action.declared.kind != "topping_weight")
        days = {action.age for action in dated if action.age < 28} | self.piece.days_of_young_topping
        return tuple(type(self)(self.piece, age) for age in sorted(days))

    @cached_property
    def first_cracked(self) -> tuple["Service", ...]:
        """`younger`, and each day before the 28th on which only a weight arrives: a topping's, or its own in place."""
        piece = self.piece
        days = {wet.age for wet in piece.wet_topping} | self._days_of_its_weight
        others = sorted(days - {stage.age for stage in self.younger})
        return (*self.younger, *[type(self)(piece, age) for age in others if age < 28])

    @property
    def _days_of_its_weight(self) -> set[float]:
        """On which it may come to span. One that is precast and prestressed has been checked since its release."""
        piece = self.piece
        if not piece.is_precast:
            return {self.span.first_age}
        ages = [load.age_days for load in piece.loads if load.kind == "self_weight"]
        ages += [stage.age_days for stage in piece.element.stages if stage.kind == "erection"]
        return set() if piece.is_prestressed else set(filter(None, ages))

    @property
    def undated(self) -> list[str]:
        """The fields that would say if its day is true: those of the loads that are only assumed to come then."""
        loads = {i: load for i, load in enumerate(self.piece.loads) if load.kind in ("permanent", "variable")}
        if any(load.age_days == self.age for load in loads.values()):
            return []
        return [f"loads/{i}/age_days" for i, load in loads.items() if self.span.age_of(load) == self.age]

    @cached_property
    def just_stressed(self) -> "JustStressed | None":
        """If it is on these supports that its tendons are stressed."""
        tendons = self.piece.prestressing if self.piece.is_post_tensioned else None
        return JustStressed(self.piece) if isinstance(tendons, PostTension) and not tendons.stage_before else None

    @cached_property
    def actions(self) -> Sequence[Action]:
        needed(self.piece.element.loads, "loads")
        self.span.require_slender()
        topping = None if self.piece.is_propped else self.piece.topping
        for index, load in enumerate(self.piece.loads):
            if topping and 0 < (load.age_days or 0) - topping.age_days < _HARDENS:
                raise MissingData(f"loads/{index}/age_days", reason=_STILL_FRESH.format(name=load.name, days=_HARDENS))
        return arrived(self.span.actions, self.age)

    @cached_property
    def concrete(self) -> ConcreteState:
        piece = self.piece
        if self.age is None or self.age >= 28:
            return piece.concrete
        declared = None if piece.element.concrete.cement else dict(piece.declared_strengths).get(self.age)
        return piece.concrete_at(declared, self.age, "loads")

    @cached_property
    def topping_concrete(self) -> ConcreteState:
        piece, mature = self.piece, super().topping_concrete
        if self.age not in piece.days_of_young_topping:
            return mature
        return mature.at(None, self.age - needed(piece.topping, "topping").age_days, "topping/age_days")

    @property
    def losses(self) -> tuple[StageLoss, ...]:
        return (StageLoss(math.inf),)

    @cached_property
    def strand_stress(self) -> Array:
        stress: Array = self.piece.prestressing.after_transfer(self.stations.x).value - self.span.final_loss.total
        return stress[:, None, None, None]

    @cached_property
    def prestress_spread(self) -> Quantity | None:
        """9.6.1.3, once any section has lost over 35% of the force at the jack."""
        if not self.piece.is_prestressed:
            return None
        prestressing = self.piece.prestressing
        left = lowest(prestressing.mean(self.strand_stress[:, 0, 0, 0]))
        return _SPREAD if left < (1 - _GREAT_LOSS) * prestressing.mean(prestressing.jacking.value).item() else None

    @cached_property
    def least_level(self) -> int:
        return _LEAST_LEVEL[needed(self.piece.element.exposure_class, "exposure_class")][self.piece.is_post_tensioned]

    @cached_property
    def level(self) -> int:
        """The level of prestress that is checked: as declared, and never less than the exposure demands. 0 if none."""
        if not self.piece.is_prestressed:
            return 0
        return max(self.piece.element.prestress_level or 0, self.least_level)

    @cached_property
    def deflection(self) -> Deflection:
        return Deflection(self)

    @cached_property
    def later_bars(self) -> tuple[Bars, ...]:
        return self.piece.topping_bars if self.topping_acts else ()

    @cached_property
    def section(self) -> Section:
        """A topping is part of a floor, which keeps the neutral axis level."""
        piece = self.piece
        if not self.topping_acts:
            return super().section
        if not piece.gross.section.is_balanced and not piece.is_in_a_floor:
            raise MissingData("load_width_m", reason=_NO_FLOOR)
        return piece.in_place(Layout(piece.region, (*piece.layout.layers, *self.later_bars), restrained=True).section)

    @cached_property
    def steel_laws(self) -> SteelLaws:
        return design_laws((*self.piece.layout.layers, *self.later_bars), self.piece.gamma_s.value)

    def unbonded_gain(self, region: Region, concrete: ConcreteState, sense: Array) -> Array:
        prestressing = self.piece.prestressing
        assert isinstance(prestressing, PostTension)
        return prestressing.unbonded_gain(self.stations.x, region, concrete.fck.value, sense)[:, None, None]

    def crack_stress_in(self, points: slice) -> Quantity:
        shown = [each for each in (*self.moments(Combination.FREQUENT), self.prestress_spread) if each is not None]
        return solved("σ_si", self._cracked_stresses[points], MPA, _GAIN, *shown)

    @property
    def _section_until_held(self) -> Section:
        """A topping's bars feel no sideways curvature, and so lie on the centre line."""
        section, piece = self.section, self.piece
        if not self.topping_acts or piece.layout.section.is_balanced:
            return section
        across = np.where(section.layer < len(piece.layout.layers), section.x, piece.properties.cx)
        return replace(section, x=across, restrained=False)

    @cached_property
    def _cracked_stresses(self) -> Array:
        """(point, ...): the tension in each bar, and what each strand gains, in the frequent combination.

        A topping, and its bars, are cast on the strains of the loads that came before it. Under those an unsymmetrical
        piece was still free to bend sideways.
        """
        first, second = self.moments(Combination.FREQUENT)
        section, moduli, each = self._section_until_held, self.steel_laws.modulus, (slice(None), None, None, None, None)
        prestrain = np.zeros(len(moduli))[each] if self.prestrain is None else self.prestrain
        if self.prestress_spread is not None:
            prestrain = prestrain * self.prestress_spread.value
        bonded = np.ones(len(moduli))[each] if self.steel_bonded is None else self.steel_bonded
        if self.piece.is_post_tensioned and not self.piece.bars:
            raise MissingData("bars")
        solve = partial(
            cracked_state,
            section,
            concrete_modulus=BAR_MODULUS / CRACK_WIDTH_MODULAR_RATIO,
            steel_moduli=moduli,
            lift=self.steel_lift,
        )
        total, overlay, start = first.value + (0 if second is None else second.value), None, np.zeros(len(moduli))[each]
        if self.topping_acts:
            later = (np.arange(len(moduli)) >= len(self.piece.layout.layers))[each]
            early = self._before_the_topping(Combination.FREQUENT).value
            cast_at = solve(moment=early + 0 * total, prestrain=prestrain, bonded=bonded * ~later)
            levels = np.array([layer.y for layer in (*self.piece.layout.layers, *self.later_bars)])
            centre = filled(len(levels), self.piece.properties.cx)
            overlay, start = self._overlay(cast_at), later * cast_at.at(section.levers_at(centre, levels))
        plane = solve(moment=total, prestrain=prestrain + start, bonded=bonded, overlay=overlay)
        gain: Array = (start[section.layer] - plane.at(section.levers)) * (moduli[each] * bonded)[section.layer]
        return gain


class JustStressed(Service):
    """A post-tensioned beam on the day of its stressing, before the progressive losses."""

    def __init__(self, piece: "SpanningAnalysis") -> None:
        super().__init__(piece, piece.prestressing.age)
        self.name = "just stressed"

    @cached_property
    def concrete(self) -> ConcreteState:
        return self.piece.prestressing.concrete

    @cached_property
    def strand_stress(self) -> Array:
        stress: Array = self.piece.prestressing.after_transfer(self.stations.x).value
        return stress[:, None, None, None]
