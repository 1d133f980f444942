"""What all connections have in common."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, ClassVar

from pydantic import JsonValue

from checker.analysis.concrete import ConcreteState, concrete_state
from checker.analysis.connections.carried import Carried
from checker.analysis.element import ElementAnalysis, StageAnalysis
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.steel import YIELD_STRENGTH, bar_bond, circle_area
from checker.lazy import cached_property
from checker.model.base import Scope
from checker.model.connections import BarGroup, Hoops, Reinforced, SpacedHoops
from checker.model.figures import ConnectionFigures, Figures
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, least, solved, step
from checker.working.units import CM2, CM2_PER_M, MM, MPA, Unit

_IDLE = Text("A connection has none.", "Não se aplica a ligações.")
_FROM = Text("the greater of the one declared and that of {id}", "o maior entre o declarado e o de {id}")
_ONLY_FROM = Text("from the analysis of {id}", "da análise de {id}")


class ConnectionAnalysis(ElementAnalysis, StageAnalysis):
    name = "service"
    checked_scopes = frozenset({Scope.SERVICE})
    idle_scopes = dict.fromkeys(set(Scope) - checked_scopes, _IDLE)
    left_out: ClassVar[Text]
    """What a reviewer must check by other means."""
    reported: ClassVar[dict[str, str]]
    """For each field of its figures, the attribute that holds it."""

    carried: Carried | None = None

    @property
    def follows_nbr9062(self) -> bool:
        return True

    def stages(self, scope: Scope) -> Sequence[StageAnalysis]:
        if scope is not Scope.SERVICE:
            raise NotApplicable(_IDLE)
        return (self,)

    def forget(self) -> None:
        if self.carried:
            self.carried.piece.forget()
        super().forget()

    def linked(self) -> Iterator[tuple[Quantity, Quantity, Text]]:
        """Each figure that is both declared and computed from the piece carried: the one, the other, and its name."""
        yield from ()

    def greater(self, symbol: str, unit: Unit, declared: float | None, field: str, computed: str) -> Quantity:
        """`declared` is in `unit`, and `computed` names the same figure of the piece carried."""
        own = None if declared is None else declared * 10.0**unit.power
        if self.carried is None:
            return given(symbol, needed(own, field), unit)
        method = (_ONLY_FROM if own is None else _FROM).format(id=self.carried.id)
        return solved(symbol, max(own or 0.0, getattr(self.carried, computed)), unit, method)

    def figures(self) -> Figures:
        found: dict[str, Any] = {}
        for field, attribute in self.reported.items():
            with suppress(MissingData, NotApplicable):
                value = getattr(self, attribute)
                found[field] = value.unit.show(float(value.value)) if isinstance(value, Quantity) else value
        return Figures(connection=ConnectionFigures(**found))

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        yield from ()

    def notes(self) -> Iterator[Text]:
        yield self.left_out


class ReinforcedConnection(ConnectionAnalysis):
    """One of reinforced concrete."""

    element: Reinforced  # type: ignore[assignment]
    checked_scopes = frozenset({Scope.DURABILITY, Scope.DETAILING, Scope.SERVICE})
    idle_scopes = dict.fromkeys(set(Scope) - checked_scopes, _IDLE)
    is_prestressed = False

    @cached_property
    def concrete(self) -> ConcreteState:
        return concrete_state(self.element.concrete, self.edition, self.element.partial_factors.gamma_c)

    @cached_property
    def cover(self) -> Quantity:
        return given("c", self.element.cover_mm, MM)

    @property
    def thickest_bar(self) -> float:
        parts = (value for _, value in self.element)
        return max(part.diameter_mm for part in parts if isinstance(part, BarGroup | SpacedHoops))

    def yield_strength(self, steel: BarGroup | SpacedHoops) -> Quantity:
        return given("f_yk", YIELD_STRENGTH[steel.grade], MPA)

    def yield_stress(self, steel: BarGroup | SpacedHoops, *, capped: bool = False) -> Quantity:
        """Stirrups, hangers and steel that works by friction are held to 435 MPa."""
        fyd = self.yield_strength(steel) / self.gamma_s
        return step("f_yd", least(fyd, 435) if capped and fyd.value > 435 else fyd, MPA)

    def basic_anchorage(self, steel: BarGroup | SpacedHoops, *, good_bond: bool) -> Quantity:
        """lb (NBR 6118 9.4.2.4)."""
        diameter, surface = given("φ", steel.diameter_mm, MM), given("η_1", bar_bond(steel.grade, self.edition))
        size = given("η_3", 1.0 if steel.diameter_mm < 32 else (132 - steel.diameter_mm) / 100)
        bond = step("f_bd", surface * given("η_2", 1.0 if good_bond else 0.7) * size * self.concrete.fctd, MPA)
        return step("l_b", greatest(diameter / 4 * self.yield_stress(steel) / bond, 25 * diameter), MM)


def area_of(bars: BarGroup, symbol: str = "A_s") -> Quantity:
    legs = bars.legs if isinstance(bars, Hoops) else 1
    return given(symbol, bars.count * legs * circle_area(bars.diameter_mm), CM2)


def area_per_length(*sets: SpacedHoops) -> Quantity:
    return given("A_s/s", sum(s.legs * circle_area(s.diameter_mm) / s.spacing_mm for s in sets), CM2_PER_M)


def spread_factor(length: Term, width: Term, margin: Term) -> Quantity:
    """√(Ac1/Ac0), for the largest area of the contact's own shape that stays within a `margin` of it."""
    return step("k_c", least(1 + 2 * margin / greatest(length, width), 3.3))
