"""What the release and the handling stages share: a piece lying one way, with the concrete of its age."""

from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.alike import Pool, per_holding, per_state, per_steel
from checker.analysis.concrete import ConcreteState
from checker.analysis.element import StageAnalysis
from checker.analysis.stations import Stations
from checker.analysis.uncracked import Prestress, Uncracked
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.section import Section
from checker.model.text import Text
from checker.working import Term, solved
from checker.working.units import MPA

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

_BY_THE_FILL = Text(
    "change where the cores filled before release are part of the section",
    "variação onde os alvéolos preenchidos antes da liberação integram a seção",
)


class PieceStage(StageAnalysis):
    grouted = False
    """Whether the grout in the ducts is relied on."""

    def __init__(self, piece: "PieceAnalysis", name: str, quarter_turns: int = 0) -> None:
        self.piece, self.name, self.quarter_turns = piece, name, quarter_turns
        self.of_steel: Pool = {}
        self.of_holding: Pool = {}
        self.of_state: Pool = {}

    @property
    @abstractmethod
    def concrete(self) -> ConcreteState:
        """At the strength of this stage."""

    @property
    @abstractmethod
    def stations(self) -> Stations: ...

    @property
    @abstractmethod
    def strand_stress(self) -> Array:
        """(layer, ..., position): after the losses so far, as if fully transferred."""

    @per_holding
    def section(self) -> Section:
        """As the piece lies."""
        return self.piece.layout.section.turned(self.quarter_turns)

    @per_holding
    def gross(self) -> Uncracked:
        if not self.quarter_turns:
            return self.piece.gross
        return Uncracked(self.section, self.section.region.properties, transformed=False)

    @per_state
    def uncracked(self) -> Uncracked:
        """The section that the element's options choose."""
        if self.piece.element.options.stage1_section == "gross":
            return self.gross
        section = self.gross.section
        extra = section.area * (self.piece.steel_laws.modulus[section.layer] / self.concrete.ecs - 1)
        return Uncracked(section, self.gross.properties.plus(extra, section.x, section.y), transformed=True)

    @per_state
    def effective_stress(self) -> Array:
        """The strand stress that has passed into the concrete."""
        return self.strand_stress * self._transferred

    @per_state
    def neutralised_stress(self) -> Array:
        """What `strand_stress` would be with the concrete around the strands at zero stress."""
        prestressing, stress, x = self.piece.prestressing, self.strand_stress, self.stations.x
        ratio, bounds = prestressing.modulus.value / self.concrete.ecs, stress.reshape(len(stress), -1, len(x))
        each = [prestressing.concrete_stress(bounds[:, i], x) for i in range(bounds.shape[1])]
        regained = ratio * (np.concatenate(each, axis=1) if each[1:] else each[0])
        neutralised: Array = stress + regained.reshape(stress.shape)
        return neutralised

    @per_state
    def prestress(self) -> Prestress | None:
        """On the `uncracked` section."""
        if not self.piece.is_prestressed:
            return None
        return self._prestress_on(self.uncracked) if self.uncracked.transformed else self.gross_prestress

    @per_state
    def gross_prestress(self) -> Prestress:
        return self._prestress_on(self.gross)

    def _prestress_on(self, section: Uncracked) -> Prestress:
        """A transformed one takes the neutralised force, or it would lose twice."""
        stress = self.neutralised_stress * self._transferred if section.transformed else self.effective_stress
        return section.prestress(stress, self.piece.strand_layers, self.lift)

    def stress_by(self, formula: Callable[[Uncracked, Prestress | None], Term]) -> Term:
        """A stress on the section of each position. Cores filled before release spread the prestress more thinly."""
        stress = formula(self.uncracked, self.prestress)
        if self._filled is None:
            return stress
        section, prestress, there = self._filled
        return stress + solved("Δσ_alv", there * (formula(section, prestress).value - stress.value), MPA, _BY_THE_FILL)

    @per_state
    def _filled(self) -> tuple[Uncracked, Prestress, Mask] | None:
        if (fill := self.piece.stressed_fill) is None:
            return None
        hollow = self.uncracked
        section = Uncracked(hollow.section, hollow.properties.with_part(fill), transformed=hollow.transformed)
        return section, self._prestress_on(section), self.piece.filled_at(self.stations)

    @per_steel
    def lift(self) -> Array | None:
        """(layer, position): how far the tendons lie above their place in the section."""
        return self.piece.prestressing.lift(self.stations.x) if self.piece.is_prestressed else None

    @per_steel
    def bonded(self) -> Array | None:
        """(layer, position): 1 where the strands or tendons strain with the concrete. None if they all do."""
        piece = self.piece
        return piece.prestressing.bonded(self.stations.x, grouted=self.grouted) if piece.is_prestressed else None

    @per_steel
    def dispersed(self) -> Mask:
        """The positions at which the prestress has spread over the section."""
        x = self.stations.x
        return self.piece.prestressing.dispersed(x) if self.piece.is_prestressed else np.ones(len(x), dtype=bool)

    @per_steel
    def _transferred(self) -> Array:
        """Shaped to multiply `strand_stress`."""
        return self.piece.prestressing.transferred(self.stations.x, short=True)
