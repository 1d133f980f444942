"""Torsion with shear in a beam, by the hollow section of NBR 6118 17.5.1.

The closed stirrups of a ledge or a flange are not described, so the web's rectangle, or a box, carries all of it.
"""

from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.cage import LAYER_SLACK
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.stations import inward_of
from checker.analysis.steel import circle_area
from checker.analysis.truss import design_stress
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, least, magnitude, solved, step
from checker.working.units import CM2, CM2_PER_M, KN_PER_M, KNM, MM, NUMBER

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis
    from checker.analysis.span import Effects
    from checker.analysis.span_stages import SpanStage

_OPEN = Text(
    "The torsion of an open section with several webs is not checked. Check it by other means, and remove the "
    "eccentricities. The webs then share every load equally, so check the more loaded one too, as a beam of its own.",
    "A torção de seção aberta com várias almas não é verificada. Verifique-a por outro meio e retire as "
    "excentricidades. As almas passam a dividir igualmente as ações; verifique também a mais carregada, como viga à "
    "parte.",
)
_IN_THE_WEB = Text(
    "share of the strength of that half's steel that lies in the web",
    "parcela da resistência da armadura dessa metade situada na alma",
)


class Torsion:
    def __init__(self, stage: "SpanStage", beam: "BeamAnalysis") -> None:
        self.stage, self.beam, torques = stage, beam, beam.span.torques
        if torques is None or not any(torques[action].any() for action in stage.actions):
            raise NotApplicable(Text("Nothing twists the beam.", "A viga não sofre torção."))
        if len(beam.webs) > 1 and not beam.region.voids:
            raise MissingData("loads", reason=_OPEN)
        self.shear, self.truss, self.chords = stage.shear, stage.shear.truss, beam.chords(stage)
        self.acting = step("T_Sd", magnitude(self._beside_the_shear(torques)), KNM)
        self.twisted = self.acting.value > 1e-6 * self.acting.value.max()

        width, height = given("b", beam.webs[-1].right - beam.webs[0].left, MM), given("h", beam.height, MM)
        thickest = max(steel.diameter for steel in beam.layout.layers)
        corner = given("c_1", needed(beam.element.cover_mm, "cover_mm") + beam.stirrup_diameter + thickest / 2, MM)
        self.caged = (
            stage.span.in_span | stage.span.is_from_forces | inward_of(stage.stations.x, beam.length, corner.value)
        )
        """All but the cover at the tip of an overhang, where no bar has begun."""
        wall = width * height / (2 * (width + height))
        if beam.region.voids:
            wall = least(wall, given("t", beam.region.least_wall, MM))
        thin = wall.value < 2 * corner.value
        self.wall = step("h_e", greatest(least(wall, width - 2 * corner), 0) if thin else wall, MM)
        inset = 2 * corner if thin else self.wall
        self.area = step("A_e", greatest(width - inset, 1) * (height - inset), CM2)
        self.perimeter = step("u_e", 2 * (width + height - 2 * inset), MM)

    def _beside_the_shear(self, torques: "Effects") -> Term:
        """The greater torque of each position goes with its greater shear, whichever way the beam is twisted."""

        def first_is_greater(by_sense: Array) -> Mask:
            first, second = by_sense
            greater: Mask = first >= second
            return greater

        torque = self.stage.combine(Combination.NORMAL, torques, "T", KNM)
        agree = first_is_greater(np.abs(torque.value).max(axis=(0, 1))) == first_is_greater(self.shear.greatest)
        turned = {action: np.where(agree, by_sense, -by_sense[::-1]) for action, by_sense in torques.items()}
        return torque if agree.all() else self.stage.combine(Combination.NORMAL, turned, "T", KNM)

    @cached_property
    def strut_resistance(self) -> Quantity:
        truss = self.truss
        return step(
            "T_Rd2", 0.5 * truss.efficiency * truss.concrete.fcd * self.area * self.wall * truss.double_sine, KNM
        )

    @cached_property
    def stirrup_resistance(self) -> Quantity:
        """From the outer legs of the closed stirrups, with what the shear leaves of them (17.7.2.3)."""
        shear, truss, stations, gamma_s = self.shear, self.truss, self.stage.stations, self.beam.gamma_s.value
        spare = (shear.steel_share - greatest(shear.acting_on_stirrups - shear.concrete_share, 0)) / (
            2 * 0.9 * truss.depth * truss.cotangent
        )
        outer = sum(
            stations.within(s.start, s.end)
            * (circle_area(s.declared.diameter_mm) / s.declared.spacing_mm * design_stress(s, gamma_s))
            for s in self.beam.stirrups
            if s.declared.legs > 1
        )
        leg = step("f_90", greatest(least(given("f_ext", outer + 0 * stations.x, KN_PER_M), spare), 0), KN_PER_M)
        return step("T_Rd3", leg * 2 * self.area * truss.cotangent, KNM)

    @cached_property
    def chord_resistance(self) -> Quantity:
        """(sense, position). Each half of the section takes half of the pull, on top of its bending (17.7.1)."""
        developed = self.chords.developed
        spare = greatest(developed - self.chords.force, 0)
        if (share := self._share_in_the_web) is not None:
            spare = least(spare, solved("k_w", share, NUMBER, _IN_THE_WEB) * developed)
        return step("T_Rd4", 2 * spare / self.perimeter * 2 * self.area / self.truss.cotangent, KNM)

    @property
    def _share_in_the_web(self) -> Array | None:
        """(sense, position). Steel out in a ledge relieves that of the web of its bending, but not of the torque."""
        stage, section, webs = self.stage, self.stage.section, self.beam.webs
        inside = (webs[0].left <= section.x) & (section.x <= webs[-1].right)
        inside |= section.layer >= len(self.beam.layout.layers)
        if inside.all():
            return None
        strengths = stage.tension_areas * stage.steel_laws.strength[section.layer, None, None]
        share: Array = strengths[inside].sum(axis=0) / np.maximum(strengths.sum(axis=0), 1.0)
        return share

    @cached_property
    def envelope(self) -> Quantity:
        """(position)"""
        return given("T_Sd", self.acting.value.max(axis=(0, 1, 2)), KNM)

    @cached_property
    def longitudinal_steel(self) -> Quantity:
        return step(
            "A_sl/u_e",
            given("A_s", float(self.beam.in_place(self.beam.layout.section).area.sum()), CM2) / self.perimeter,
            CM2_PER_M,
        )

    @property
    def held_corners(self) -> Quantity:
        """How many of the four have a bar, or a strand with no sleeve, just inside the stirrups.

        The 2026 edition wants it as thick as they are (18.3.3.2).
        """
        beam, webs, held = self.beam, self.beam.webs, set()
        inside = needed(beam.element.cover_mm, "cover_mm") + beam.stirrup_diameter
        thinnest = beam.stirrup_diameter if beam.edition == "2026" else 0.0
        strands = () if beam.is_post_tensioned else [layer for layer in beam.strands if not layer.sleeve]
        for steel in (steel for steel in (*beam.bars, *strands) if steel.diameter >= thinnest):
            reach = inside + steel.diameter / 2 + LAYER_SLACK
            for x in steel.x:
                sides = enumerate((x - webs[0].left, webs[-1].right - x))
                faces = enumerate((steel.y, beam.height - steel.y))
                held |= {
                    (i, j) for (i, u), (j, v) in product(sides, faces) if inside <= min(u, v) <= max(u, v) <= reach
                }
        return given("n", len(held))

    @cached_property
    def widest_gap(self) -> Quantity:
        """Up the faces, between the levels that have steel beside both."""
        beam = self.beam
        layers = [steel for steel in (beam.bars if beam.is_post_tensioned else beam.layout.layers) if len(steel.x) > 1]
        return given("s", float(np.diff(np.sort([0.0, beam.height, *(steel.y for steel in layers)])).max()), MM)
