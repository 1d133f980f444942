"""Shear along a column or a beam, in a stage."""

from functools import reduce
from operator import add, mul
from typing import TYPE_CHECKING, Any

import numpy as np

from checker.analysis.alike import per_holding, per_state, per_steel
from checker.analysis.gaps import MissingData
from checker.analysis.posttension import PostTension
from checker.analysis.stations import SENSE, Grid
from checker.analysis.truss import Truss, design_stress
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask, highest, some
from checker.model.text import Text
from checker.working import Quantity, Term, given, least, magnitude, solved, step
from checker.working.units import KN, KNM, MM

if TYPE_CHECKING:
    from checker.analysis.loaded import LoadedStage

_SLOPE = Text("upright component of the force in the tendons", "componente vertical da força nos cabos")
_OTHER_SENSE = Text(
    "the part of the shear that cannot come with a moment of this sense",
    "parcela da força cortante que não ocorre com momento deste sentido",
)
_HELD = Text(
    "decompresses the first corner if the topping keeps the loads from bending the piece sideways",
    "descomprime o primeiro vértice se a capa impedir que as ações flexionem lateralmente a peça",
)
_UNBOUNDED = np.array([-np.inf, np.inf]).reshape(2, 1, 1, 1, 1, 1)


class Shear:
    """Each position takes the face that its greater moment puts in tension.

    Where the other sense can arise too, arrays get a first axis. Its second entry is the other face, under the shear
    that can come with that sense.
    """

    def __init__(self, stage: "LoadedStage") -> None:
        self.stage, self.piece, self.sags = stage, stage.piece, ~stage.hogs
        self.of_steel, self.of_holding, self.of_state = stage.of_steel, stage.of_holding, stage.of_state

    @per_holding
    def _reversed(self) -> Mask | None:
        moments = self.stage.design_moment.value
        reverses = np.where(self.sags, moments[:, :, 1:], moments[:, :, :1]) > 0
        return np.array([np.zeros_like(reverses), reverses]) if some(reverses) else None

    @per_holding
    def _sagging(self) -> Mask:
        return self.sags if self._reversed is None else self.sags ^ self._reversed

    @property
    def grid(self) -> Grid:
        return self.stage.grid

    def _on_tension_side(self, by_sense: Array | list[Array | float]) -> Array:
        """Of values (sense, position)."""
        return np.where(self._sagging, by_sense[0], by_sense[1])

    # The web

    @per_state
    def truss(self) -> Truss:
        return Truss(self.stage.web_concrete, *self._width_and_depth, self.piece.strut_angle)

    @per_holding
    def _width_and_depth(self) -> tuple[Quantity, Quantity]:
        stage, piece = self.stage, self.piece
        key = stage.section, stage.web_above
        web = piece.straight_webs.get(key) or self._web()
        if not piece.is_post_tensioned and not self._has_sleeves:
            piece.straight_webs[key] = web
        widths, depths = self._on_tension_side(web[0]), self._on_tension_side(web[1])
        if stage.web_above:  # The truss reaches into the topping only where ties cross into it, and through their neck.
            tied = self._tie_strength > 0
            widths = np.where(tied, np.minimum(widths, piece.neck), widths)
            depths = np.where(tied, depths, self._bare(depths))
        return given("b_w", widths, MM), given("d", depths, MM)

    def _bare(self, depths: Array) -> Array:
        """The part of each that lies in the precast piece, whose stirrups end at its highest steel, or 0.8 h."""
        piece = self.piece
        highest_steel = max(0.8 * piece.height, *(layer.y for layer in piece.layout.layers))
        return np.where(self._sagging, depths - self.stage.web_above, np.minimum(depths, highest_steel))

    @cached_property
    def _tie_strength(self) -> Array:
        """(position): the force that they hold, for each unit of length."""
        stations, gamma_s = self.stage.stations, self.piece.gamma_s.value
        strength = np.zeros(len(stations.x))
        for ties in self.piece.web_ties:
            strength[stations.within(ties.start, ties.end)] += ties.area_per_length() * design_stress(ties, gamma_s)
        return strength

    @per_steel
    def _has_sleeves(self) -> bool:
        return any(layer.sleeve for layer in self.piece.strands)

    def _web(self) -> tuple[list[Array | float], Array]:
        """By sense. d runs to the steel of the tension half, and bw is the least width between it and the chord."""
        stage, piece = self.stage, self.piece
        region, top = stage.section.region, stage.section.region.top + stage.web_above
        faces = np.array([[top], [region.bottom]])
        depths = SENSE * (faces - np.minimum(stage.tension_level, top))
        if piece.is_post_tensioned:
            depths = np.fmax(depths, self._depth_to_bars(top))
        if self._has_sleeves:
            depths = np.fmin(depths, SENSE * (faces - np.minimum(stage.bonded_level, top)))
        if some(bare := np.isnan(depths)):
            # A face with no steel borrows the web of the other: it is the bending check that such a face fails.
            centroid, depths = region.properties.cy, np.where(bare, depths[::-1], depths)
            depths = np.where(np.isnan(depths), min(region.top - centroid, centroid - region.bottom), depths)
        sagging, hogging = highest(depths[0]), highest(depths[1])
        bands = (top - sagging, top - 0.1 * sagging), (region.bottom + 0.1 * hogging, region.bottom + hogging)
        return [self._less_ducts(region.widths_between(*band)[0]) for band in bands], depths

    def _depth_to_bars(self, top: float) -> Array:
        """Under draped tendons d is at least 0.8 h, as far as there are bars that deep."""
        levels = [bars.y for bars in self.piece.bars] or [np.nan]
        depths: Array = np.minimum(np.array([[top - min(levels)], [max(levels)]]), 0.8 * top)
        return depths

    def _less_ducts(self, width: float) -> Array | float:
        """The ducts at one level come off it: half of those grouted, and all of those that are empty.

        A grouted one counts if it is thicker than an eighth of the web, and empty ones if they are so together.
        """
        if not self.piece.is_post_tensioned:
            return width
        tendons, region = self.piece.prestressing, self.piece.region
        assert isinstance(tendons, PostTension)
        ducts, levels = tendons.ducts, tendons.levels(self.stage.stations.x)
        grouted = tendons.bonded(self.stage.stations.x, grouted=self.stage.grouted)
        across = tendons.by_layer([len(layer.x) for layer in tendons.layers]) * ducts
        side_by_side = np.abs(levels[:, None] - levels) < (ducts[:, None] + ducts) / 2
        empty = (side_by_side * (across * (1 - grouted))).sum(axis=1)
        lost = (side_by_side * (across * grouted * (ducts > width / 8))).sum(axis=1) / 2 + empty * (empty > width / 8)
        b0, y0, b1, y1 = region.profile
        there = np.interp(levels, np.ravel([y0, y1], "F"), np.ravel([b0, b1], "F"))
        left: Array = np.minimum(width, (there - lost).min(axis=0)).clip(1.0)
        return left

    @property
    def depth(self) -> Quantity:
        return self.truss.depth

    @property
    def strut_resistance(self) -> Quantity:
        return self.truss.strut_resistance

    # The action

    @cached_property
    def _bounds(self) -> Array | None:
        """The least and the greatest shear that each face can meet."""
        if self._reversed is None or (found := self.stage.shears_with(np.where(self.sags, -1.0, 1.0))) is None:
            return None
        return np.where(self._reversed, found[:, None, :, None, None], _UNBOUNDED)

    def _design(self, signed: Term) -> Quantity:
        """The slope of tendons counts with the worse γp. It helps only where the tension steel could carry it all."""
        if self._bounds is not None:
            signed = signed - solved("ΔV", signed.value - np.clip(signed.value, *self._bounds), KN, _OTHER_SENSE)
        if not self.piece.is_post_tensioned:
            return step("V_Sd", magnitude(signed), KN)
        stage, tendons = self.stage, self.piece.prestressing
        assert isinstance(tendons, PostTension)
        sines = (stage.spanning * tendons.sines(stage.stations))[:, None, None, None]
        upright = (stage.strand_stress * sines).T.dot(tendons.area).T
        strength = self._on_tension_side(stage.tension_areas.T.dot(stage.steel_laws.strength[stage.section.layer]).T)
        lower = np.where((strength < np.abs(signed.value)) & (upright * signed.value < 0), 0.0, 0.9)
        worse = np.where(np.abs(signed.value + lower * upright) >= np.abs(signed.value + 1.2 * upright), lower, 1.2)
        return step("V_Sd", magnitude(signed + given("γ_p", worse) * solved("V_p", upright, KN, _SLOPE)), KN)

    @cached_property
    def acting(self) -> Quantity:
        is_plain = self._bounds is None and not self.piece.is_post_tensioned
        return self.stage.design_shear if is_plain else self._design(self.stage.signed_shear)

    @cached_property
    def greatest(self) -> Array:
        """(sense, position): of all the cases."""
        acting = self.acting.value
        greatest: Array = acting.reshape(-1, *acting.shape[-2:]).max(axis=0)
        return greatest

    @cached_property
    def acting_on_stirrups(self) -> Quantity:
        relieved = self.stage.relieved_shear
        return self.acting if relieved is None else self._design(relieved)

    # The resistance

    @cached_property
    def concrete_share(self) -> Quantity:
        """A composite section takes the decompression moment of its precast part, unless its own is smaller."""
        stage = self.stage
        if not self.piece.is_prestressed:
            return self.truss.concrete_share(self.acting_on_stirrups)
        peak = given("M_Sd,max", stage.design_moment.value.max(axis=(1, 2, 3), keepdims=True, initial=1.0), KNM)
        return self.truss.concrete_share(self.acting_on_stirrups, self._decompression, peak)

    @per_state
    def _decompression(self) -> Term:
        stage = self.stage
        moment = stage.gross.decompression_moment(np.where(self._sagging, 1.0, -1.0), stage.gross_prestress)
        if (held := stage.decompression_when_held) is not None:
            moment = least(moment, solved("M_0,capa", self._on_tension_side(held), KNM, _HELD))
        return 0.9 * moment

    @per_holding
    def steel_share(self) -> Quantity:
        return self.truss.steel_share(*self._stirrups, self._stirrup_depth)

    @property
    def _stirrup_depth(self) -> Quantity:
        """Stirrups beyond what the ties match stop at the topping."""
        if not self.stage.web_above:
            return self.depth
        ties, stirrups = self._tie_strength, reduce(add, map(mul, *self._stirrups))
        if not some(short := (ties > 0) & (ties < 0.999 * stirrups)):
            return self.depth
        share = given("k_cos", np.divide(ties, stirrups, out=np.ones(len(short)), where=short))
        return step("d_w", share * self.depth + (1 - share) * given("d_pre", self._bare(self.depth.value), MM), MM)

    @per_steel
    def _stirrups(self) -> tuple[list[Any], list[float]]:
        """The Asw/s and the fywd of each set."""
        piece = self.piece
        if not piece.stirrups:
            raise MissingData("stirrups")
        stations, on_side = self.stage.stations, self.stage.quarter_turns % 2 == 1
        areas = [stations.within(s.start, s.end) * s.area_per_length(on_side=on_side) for s in piece.stirrups]
        return areas, [design_stress(s, piece.gamma_s.value) for s in piece.stirrups]

    @per_steel
    def spacing(self) -> Quantity:
        """Of the closest stirrups at each position. Where there are none, the length of the piece."""
        stations, piece = self.stage.stations, self.piece
        if not piece.stirrups:
            raise MissingData("stirrups")
        each = [np.where(stations.within(s.start, s.end), s.declared.spacing_mm, piece.length) for s in piece.stirrups]
        return given("s", reduce(np.minimum, each), MM)
