"""A hollow-core slab on its bearings."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from checker.analysis.gaps import needed
from checker.analysis.in_service import Service
from checker.analysis.span import Span
from checker.mechanics.beam import Loading
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.analysis.slab import SlabAnalysis


class SlabSpan(Span):
    piece: "SlabAnalysis"

    def __init__(self, slab: "SlabAnalysis") -> None:
        self.bearing = needed(slab.element.bearing, "bearing")
        half, overhang = self.bearing.length_mm / 2, 1000 * (slab.element.cantilever_m or 0.0)
        super().__init__(slab, (half, slab.length - (overhang or half)), (False, overhang > 0))

    def _other_weights(self) -> Iterator[tuple[Text, Loading]]:
        if (fill := self.piece.element.filled_cores) and fill.cast == "after_release":
            yield Text("the fill", "o preenchimento"), Loading(self.piece.fill_weight)

    def shear_reach(self, depth: float) -> float:
        """From the centre of a bearing to where shear is first checked."""
        return (self.bearing.length_mm + depth) / 2

    def _reaches(self) -> set[float]:
        return {self.shear_reach(self.piece.height), self.shear_reach(self.piece.total_height)}


class SlabService(Service):
    piece: "SlabAnalysis"
