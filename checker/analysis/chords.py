"""The tension chords of a beam's truss: the shifted force in each, and what its steel has developed."""

from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import needed
from checker.analysis.steel import Bars, bond_position
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask, clipped, highest
from checker.model.beam import BeamBars
from checker.model.text import Text
from checker.working import Quantity, given, greatest, least, solved, step
from checker.working.units import KN, KNM, MM, MPA, NUMBER

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis
    from checker.analysis.caged import CagedAnalysis
    from checker.analysis.span_stages import SpanStage

_DEVELOPED = Text(
    "what bond has developed here in the steel of that half",
    "força desenvolvida por aderência na armadura dessa metade",
)
_PAST = Text(
    "what would exceed the force of the greatest moment, where the positions given hold it",
    "o que excederia a força do maior momento, quando as posições informadas o contêm",
)
_SHIFT = Text(
    "shift of the tension, by the shear model, from 0.5 d to d",
    "decalagem da força de tração, conforme o modelo de cálculo, de 0,5 d a d",
)


def anchorage_length(piece: "CagedAnalysis", bars: Bars, concrete: ConcreteState | None = None) -> Quantity:
    """lb (9.4.2.4), with the bond of where the bars lie in the form. By default, in the piece's 28-day concrete."""
    diameter = given("φ", bars.diameter, MM)
    position = given("η_2", 1.0 if bars in piece.topping_bars else bond_position(bars.y, piece.height))
    size = given("η_3", 1.0 if bars.diameter < 32 else (132 - bars.diameter) / 100)
    bond = step("f_bd", given("η_1", bars.bond) * position * size * (concrete or piece.concrete).fctd, MPA)
    fyd = step("f_yd", given("f_yk", bars.fyk, MPA) / piece.gamma_s, MPA)
    return step("l_b", greatest(diameter / 4 * fyd / bond, 25 * diameter), MM)


def hook_factor(beam: "BeamAnalysis", bars: Bars) -> float:
    """0.7 for a hooked bar with 3φ of cover at its sides (9.4.2.5). A layer takes what gives it the same force."""
    if not (isinstance(bars.declared, BeamBars) and bars.declared.hooked):
        return 1.0
    if not beam.has_outline or bars.y > beam.height:
        return 0.7
    chords, reach = beam.region.chords(bars.y), 3.5 * bars.diameter - 1e-6
    covered = len([x for chord in chords for x in bars.x if chord.left + reach <= x <= chord.right - reach])
    return len(bars.x) / (covered / 0.7 + len(bars.x) - covered)


class Chords:
    """Arrays are (sense, position), and each figure is the envelope of the combinations."""

    def __init__(self, stage: "SpanStage", beam: "BeamAnalysis") -> None:
        self.stage, self.beam, self.span = stage, beam, beam.span
        self.moment = stage.moment_by_sense

    @cached_property
    def x(self) -> Array:
        """Over a support, the steel of the span must hold what it has developed at the face."""
        (first, second), (left, right), x = self.span.faces, self.span.overhangs, self.stage.stations.x
        outside = clipped(x, 0.0 if left else first, self.beam.length if right else second)
        return np.where(self.span.in_span, clipped(x, first, second), outside) if self.span.has_overhang else outside

    @cached_property
    def stretched(self) -> Mask:
        """The chord that a moment stretches; and the bottom one where the struts land and too little hogging helps."""
        shear, spanning = self.stage.shear, self.span.in_span | self.span.is_from_forces
        landing = self.moment[0] + self.shift_over_depth * self.shear * self.stage.lever_arm[0] > 0
        stretched: Mask = self.moment > 0
        stretched[0] |= spanning & (landing | (shear.sags & (self.moment[0] == 0)))
        return stretched

    @cached_property
    def shear(self) -> Array:
        greatest_of_all: Array = self.stage.shear.greatest.max(axis=0)
        return greatest_of_all

    @cached_property
    def shift_over_depth(self) -> Array:
        """al/d (17.4.2.2 and 17.4.2.3). In model II it came to depend on Vc in 2023."""
        shear = self.stage.shear
        cotangent = shear.truss.cotangent.value
        if shear.truss.angle is not None and self.beam.edition == "2014":
            return np.full(len(self.x), 0.5 * cotangent)
        peak, concrete = highest(shear.acting.value), shear.concrete_share.value.reshape(-1, len(self.x)).max(axis=0)
        return clipped(0.5 * cotangent * peak / np.maximum(peak - concrete, 1e-9 * peak + 1e-9), 0.5, 1.0)

    @cached_property
    def force(self) -> Quantity:
        """Negative where the chord is compressed."""
        stage = self.stage
        shift = solved("a_l/d", self.shift_over_depth * self.stretched, NUMBER, _SHIFT)
        lever = given("z", stage.lever_arm, MM)
        shifted = given("M_Sd", self.moment, KNM) / lever + shift * given("V_Sd", self.shear, KN)
        peak = self.moment.max(axis=1, keepdims=True)
        if self.span.is_from_forces:
            excess = self._is_capped * (shifted.value - peak / lever.value).clip(0)
            return step("F_Sd", shifted - solved("ΔF", excess, KN, _PAST), KN)
        return step("F_Sd", least(shifted, given("M_Sd,max", peak, KNM) / lever), KN)

    @property
    def _is_capped(self) -> Mask:
        """Where a frame's positions hold the peak: over a support, or all along a span that they cover."""
        left, right = (np.abs(self.stage.stations.x - at) <= self.span.half_bearing + 1 for at in self.span.supports)
        at_either, top = left | right, self.moment[0].argmax()
        covered = (left.any() and right.any()) & self.span.in_span
        capped: Mask = np.array([covered & (covered & ~at_either)[top], covered | at_either]) & (self.moment > 0)
        return capped

    @cached_property
    def _strand_stresses(self) -> Array:
        """(layer, position)"""
        stage, prestressing = self.stage, self.beam.prestressing
        stress = stage.strand_stress[:, 0, -1, 0]
        held = np.minimum(prestressing.bond_limit(self.x, stress, stage.concrete), prestressing.fpyd)
        return (
            np.where(stage.bonded, held, 0.9 * stress)
            if self.beam.is_post_tensioned and stage.bonded is not None
            else held
        )

    @cached_property
    def unanchored(self) -> Mask:
        """Where some strand of the chord has not developed fpyd."""
        short = self._by_chord(self._strand_stresses < (1 - 1e-9) * self.beam.prestressing.fpyd)
        return short > 0

    @cached_property
    def on_overhangs(self) -> Mask:
        """(position): past the outer edge of a bearing."""
        x, (first, second) = self.stage.stations.x, self.span.supports
        left, right = (self.span.half_bearing if overhang else np.inf for overhang in self.span.overhangs)
        beyond: Mask = (first - x > left) | (x - second > right)
        return beyond

    @cached_property
    def cracked_on_overhangs(self) -> Mask:
        """The top chord, where design loads exceed fctk,inf or, past the bearing, Vc.

        The cracks may start a position nearer the tip.
        """
        stage, span, x = self.stage, self.span, self.stage.stations.x
        tension = stage.tension_at(Combination.NORMAL, np.array([[self.beam.height]])).value
        by_shear = stage.shear.acting.value > stage.shear.truss.plain_concrete_share.value
        bent, sheared = (
            at.reshape(-1, len(x)).any(axis=0) for at in (tension > stage.concrete.fctk_inf.value, by_shear)
        )
        if not span.is_from_forces:
            bent, sheared = (at | np.where(span.on_the_left, np.roll(at, -1), np.roll(at, 1)) for at in (bent, sheared))
        outside = ~span.in_span & (span.nearer_overhang > 0)
        top: Mask = np.array([[False], [True]]) & self.stretched & ((outside & bent) | (self.on_overhangs & sheared))
        return top

    def _by_chord(self, of_strands: Array | Mask) -> Array:
        """The sum of values (layer, position), each times the area that the layer has in each chord."""
        total: Array = np.add.reduce(self.stage.strand_areas * of_strands[:, None])
        return total

    @cached_property
    def in_strands(self) -> Array:
        return self._by_chord(self._strand_stresses) if self.beam.is_prestressed else np.zeros(self.moment.shape)

    def held_at_support(self, sense: int, station: int) -> float:
        """By the strands. A tendon that lies short of the chord counts by its lever over the chord's 0.9 d."""
        stage, beam = self.stage, self.beam
        if not beam.is_post_tensioned:
            return float(self.in_strands[sense, station])
        levels, depth = beam.prestressing.levels(stage.stations.x), highest(stage.shear.depth.value[..., station])
        depths = levels if sense else beam.height + stage.web_above - levels
        shares = ((depths - 0.1 * depth) / (0.9 * depth)).clip(0, 1)
        return float(self._by_chord(self._strand_stresses * shares)[sense, station])

    def anchorage_length(self, bars: Bars) -> Quantity:
        """In the concrete that they have at this stage."""
        stage = self.stage
        return anchorage_length(self.beam, bars, stage.topping_concrete if bars in stage.later_bars else stage.concrete)

    def past_face(self, bars: Bars, end: int) -> float:
        """The length of a layer beyond the inner face of the left (0) or the right (1) support."""
        face = (self.span.faces[0], self.beam.length - self.span.faces[1])[end]
        # Bars run on through an overhang. With one at both ends, a length declared for bottom bars stops them short.
        stops = not self.span.overhangs[end] or (all(self.span.overhangs) and bars.y < self.beam.properties.cy)
        if bars.declared.anchorage_mm is not None and stops:
            return bars.declared.anchorage_mm
        return face - needed(self.beam.element.cover_mm, "cover_mm")

    def _in_own_bars(self) -> Array:
        beam, (left, right), rows = self.beam, self.span.faces, []
        for bars in beam.bars:
            needs, below = hook_factor(beam, bars) * self.anchorage_length(bars).value, beam.properties.cy - bars.y
            gain = beam.flanges.acting_area(bars) * bars.fyk / beam.gamma_s.value / needs
            ends = left - self.past_face(bars, 0), right + self.past_face(bars, 1)
            rows.append((*ends, needs, gain * (below > 1e-6), gain * (below < -1e-6)))
        table = np.array(rows)
        first, last, lengths, by_chord = table[:, :1], table[:, 1:2], table[:, 2:3], table[:, 3:]
        held = np.maximum(np.minimum(np.minimum(self.x - first, last - self.x), lengths), 0.0)
        force: Array = by_chord.T.dot(held)
        return force

    @cached_property
    def developed(self) -> Quantity:
        """Bars gain their stress evenly over their anchorage. Those of a topping run on, save at a free tip."""
        beam, force = self.beam, self.in_strands.copy()
        if beam.bars:
            force += self._in_own_bars()
        for bars in self.stage.later_bars:
            share = np.ones(len(self.x))
            for inward in compress((self.x, beam.length - self.x), self.span.overhangs):
                needs = hook_factor(beam, bars) * self.anchorage_length(bars).value
                share = np.minimum(share, (inward - needed(beam.element.cover_mm, "cover_mm")).clip(0) / needs)
            force[1] += share * (bars.area * bars.fyk / beam.gamma_s.value)
        return solved("F_Rd", force, KN, _DEVELOPED)
