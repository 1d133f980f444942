"""A piece of any shape with a cage of bars and stirrups: a column or a beam."""

import numpy as np

from checker.analysis.gaps import MissingData, needed
from checker.analysis.layout import spread
from checker.analysis.piece import PieceAnalysis
from checker.analysis.steel import Bars
from checker.analysis.stirrups import StirrupSet, Stretch, bridged, stretches
from checker.lazy import cached_property
from checker.mechanics.numerics import Mask, lowest, some
from checker.model.elements import Beam, Column
from checker.model.materials import BarLayer, StrandLayer
from checker.model.text import Text
from checker.working import Quantity, given, least, solved, step
from checker.working.units import CM2, MM

_FROM_POSITIONS = Text(
    "least cover of the stirrups, from where the steel lies",
    "menor cobrimento dos estribos, pela posição das armaduras",
)


class CagedAnalysis(PieceAnalysis):
    element: Column | Beam

    @cached_property
    def stirrups(self) -> tuple[StirrupSet, ...]:
        sets = [StirrupSet.of(declared, self.length) for declared in self.element.stirrups]
        return bridged(sets, self.length, self.element.cover_mm or 0.0)

    @cached_property
    def stirrup_stretches(self) -> tuple[Stretch, ...]:
        if not self.stirrups:
            raise MissingData("stirrups")
        return stretches(self.stirrups, self.length)

    @property
    def stirrup_diameter(self) -> float:
        """The thickest, which sets where the bars lie."""
        return max((stirrups.diameter_mm for stirrups in self.element.stirrups), default=0.0)

    def default_positions(self, layer: BarLayer | StrandLayer) -> tuple[float, ...]:
        inset = needed(self.element.cover_mm, "cover_mm") + self.stirrup_diameter + layer.diameter_mm / 2
        return spread(self.region, layer.y_mm, layer.count, inset)

    @cached_property
    def bars(self) -> tuple[Bars, ...]:
        return tuple(
            Bars.of(layer, f"bars/{i}", layer.x_mm or self.default_positions(layer), self.edition)
            for i, layer in enumerate(self.element.bars)
        )

    @cached_property
    def in_cage(self) -> Mask:
        """The points of the layout that are not tendons."""
        layer = self.layout.section.layer
        return layer < (len(self.bars) if self.is_post_tensioned else len(self.layout.layers))

    @cached_property
    def bar_area(self) -> Quantity:
        return given("A_s", sum(layer.area for layer in self.bars), CM2)

    @cached_property
    def gross_area(self) -> Quantity:
        return given("A_c", self.properties.area, CM2)

    @cached_property
    def cover(self) -> Quantity:
        """To the outermost steel: as declared, or less where the bars or strands leave the stirrups less."""
        declared = given("c_nom", needed(self.element.cover_mm, "cover_mm"), MM)
        if not self.stirrups:
            raise MissingData("stirrups")
        outer, inner = self.layout.covers
        if not some(self.in_cage):
            return declared
        placed = lowest(np.minimum(outer - self.stirrup_diameter, inner)[self.in_cage])
        # Positions are typed to a tenth of a millimetre, and that rounding is no loss of cover.
        placed = declared.value if 0 < declared.value - placed < 0.1 else placed
        return step("c", least(declared, solved("c_geo", placed, MM, _FROM_POSITIONS)), MM)
