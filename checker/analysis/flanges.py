"""How much of a beam's flanges acts in place, by NBR 6118 14.6.2.2."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.steel import Bars
from checker.mechanics.section import Section

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis

_LEAST_LEDGE = 50  # mm


class Flanges:
    """They act for a tenth of the length between zero moments beyond the outer webs, and so do the bars in them."""

    def __init__(self, beam: "BeamAnalysis") -> None:
        self.beam, reach = beam, beam.span.between_zero_moments / 10
        inner = [beam.webs[0].left, beam.webs[-1].right, *(x for void in beam.region.voids for x, _ in void)]
        self.across_webs = max(inner) - min(inner)
        self.left, self.right = min(inner) - reach, max(inner) + reach
        self.region = beam.region.narrowed(self.left, self.right)
        self.are_narrowed = self.region is not beam.region

    @property
    def topping_base(self) -> float:
        """The width to the sides of which a topping acts: across the webs, or the top face if that is less."""
        face = self.beam.region.chords(self.beam.height - 1e-3)
        return min(self.across_webs, face[-1].right - face[0].left)

    @property
    def topping_sides(self) -> int:
        """A ledge on one side makes it an edge beam."""
        beam = self.beam
        ledges = beam.webs[0].left - beam.region.left, beam.region.right - beam.webs[-1].right
        return 1 if beam.has_ledge and min(ledges) < _LEAST_LEDGE else 2

    def acting_area(self, bars: Bars) -> float:
        if not self.are_narrowed or bars in self.beam.topping_bars:
            return bars.area
        return bars.unit_area * sum(self.left <= x <= self.right for x in bars.x)

    def with_acting_bars(self, section: Section) -> Section:
        """The others keep their place, with no area. The beam's own bars are the first layers of the `section`."""
        if not self.are_narrowed:
            return section
        idle = (section.layer < len(self.beam.bars)) & ((section.x < self.left) | (self.right < section.x))
        return replace(section, area=np.where(idle, 0.0, section.area))
