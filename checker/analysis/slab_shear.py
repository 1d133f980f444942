"""Resistance of a hollow-core unit to shear, by NBR 14861."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.in_service import Service
from checker.analysis.loaded import LoadedStage
from checker.analysis.span_stages import SpanStage
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, least, solved, step
from checker.working.units import CM2, KN, MM, MPA

if TYPE_CHECKING:
    from checker.analysis.slab import SlabAnalysis

MOST_FILLED_CORES = 2

_WITH_THAT_SENSE = Text(
    "the greatest shear among the loadings that reverse the moment here",
    "maior força cortante entre os carregamentos que invertem o momento nesta seção",
)


class SlabShear:
    """Each position resists with the steel that its greater moment stretches or, if `lesser`, with the other."""

    def __init__(self, slab: "SlabAnalysis", stage: LoadedStage, *, lesser: bool = False) -> None:
        self.slab, self.stage, self.x, self.lesser = slab, stage, stage.stations.x, lesser
        self.height = slab.total_height if isinstance(stage, Service) and stage.topping_acts else slab.region.height
        self.webs = given("Σb_w", slab.unit.web_width, MM)

    @property
    def both_ways(self) -> tuple["SlabShear", ...]:
        """Itself; and for the lesser moment too, where the loads on a span and its cantilever give either sense."""
        if not isinstance(self.stage, SpanStage) or not self.slab.span.has_overhang:
            return (self,)
        return self, self._lesser

    @cached_property
    def _lesser(self) -> "SlabShear":
        return SlabShear(self.slab, self.stage, lesser=True)

    @property
    def _hogs(self) -> Mask:
        return ~self.stage.hogs if self.lesser else self.stage.hogs

    @cached_property
    def acting(self) -> Quantity:
        stage = self.stage
        if not self.lesser:
            return stage.design_shear
        assert isinstance(stage, SpanStage)
        moments = stage.design_moment.value[:, 0]
        arises = np.where(self._hogs, moments[:, 1], moments[:, 0]) > 0
        shear = arises * np.abs(stage.concurrent.shears_with(np.where(self._hogs, -1.0, 1.0))).max(axis=0)
        return solved("V_Sd", shear[:, None, None], KN, _WITH_THAT_SENSE)

    @cached_property
    def _distance_inward(self) -> Array:
        """(support, position): how far each position is past where the check of that support starts."""
        span = self.slab.span
        distance: Array = np.abs(self.x - np.array(span.supports)[:, None]) - span.shear_reach(self.height) + 1e-6
        return distance

    @cached_property
    def checked(self) -> Mask:
        """On its bearings, from half the depth past their edges. In handling, everywhere."""
        if not isinstance(self.stage, SpanStage):
            return np.ones(len(self.x), dtype=bool)
        past: Mask = self._distance_inward.min(axis=0) >= 0
        return past if past.any() else ~past

    @cached_property
    def strut_checked(self) -> Mask:
        """A point load nearer than that goes straight to the bearing, but it still does so through the struts."""
        if not isinstance(self.stage, SpanStage):
            return self.checked
        points = [at for action in self.stage.actions for at, _ in action.loading.points]
        near = self._distance_inward < 0
        loaded = (near & np.isin(self.x, points)).any(axis=1) if points else np.zeros(2, dtype=bool)
        return self.checked | near[loaded].any(axis=0)

    @cached_property
    def _tension_steel(self) -> tuple[Quantity, Quantity]:
        """Its depth and its area: the top strands for hogging, if there are any, and else the bottom ones."""
        pretension, centroid = self.slab.prestressing, self.slab.properties.cy

        def of(side: Mask, face: float) -> tuple[float, float]:
            area = float(pretension.area @ side)
            return abs(face - float(pretension.area @ (pretension.y * side)) / area), area

        below = pretension.y < centroid
        sagging = of(below if below.any() else ~below, self.height)
        hogging = of(~below, 0.0) if not below.all() else of(below, self.slab.region.height)
        if sagging == hogging or not self._hogs.any():
            return given("d", sagging[0], MM), given("A_p", sagging[1], CM2)
        depth, area = np.where(self._hogs, np.array(hogging)[:, None], np.array(sagging)[:, None])
        return given("d", depth, MM), given("A_p", area, CM2)

    @property
    def depth(self) -> Quantity:
        return self._tension_steel[0]

    @cached_property
    def _filled(self) -> Quantity | None:
        """How many filled cores count at each position."""
        slab, fill = self.slab, self.slab.element.filled_cores
        if fill is None or not (isinstance(self.stage, Service) or fill.cast == "before_release"):
            return None
        return given("n", min(fill.count, MOST_FILLED_CORES) * slab.filled_at(self.stage.stations))

    @cached_property
    def width(self) -> Quantity:
        """The webs, and half of each filled core by its modulus."""
        if self._filled is None:
            return self.webs
        core, ratio = given("b_alv", self.slab.unit.shape.cores.width_mm, MM), given("α_alv", self.slab.fill_ratio)
        return step("Σb_w,2", self.webs + 0.5 * self._filled * core * ratio, MM)

    @cached_property
    def force(self) -> Quantity:
        """α·Np: the prestress that has passed into the concrete over 85 diameters, after the stage's losses."""
        area, stage = self.slab.prestressing.area, self.stage
        full, entered = area @ stage.strand_stress[:, 0, -1, 0], area @ stage.effective_stress[:, 0, -1, 0]
        return step("αN_p", given("α", entered / full) * given("N_p", full, KN), KN)

    @cached_property
    def precompression(self) -> Quantity:
        return step("σ_cp", self.force / self.stage.gross.area, MPA)

    def _concrete_share(self, width: Quantity) -> Quantity:
        size = step("k", greatest(1.6 - self.depth / 1000, 1))
        ratio = step("ρ_1", least(self._tension_steel[1] / (width * self.depth), 0.02))
        return step("V_c", 0.25 * self.stage.concrete.fctd * size * (1.2 + 40 * ratio) * width * self.depth, KN)

    @cached_property
    def _prestress_share(self) -> Quantity:
        return step("V_p", 0.15 * self.precompression * self.webs * self.depth, KN)

    @cached_property
    def unfilled_resistance(self) -> Quantity:
        return step("V_Rd1", self._concrete_share(self.webs) + self._prestress_share, KN)

    @cached_property
    def resistance(self) -> Quantity:
        fill = self.slab.element.filled_cores
        if self._filled is None or fill is None:
            return self.unfilled_resistance
        prestress: Term = self._prestress_share
        if fill.cast == "before_release":
            core = given("A_alv", self.slab.unit.core.properties.area, CM2)
            # Every filled core dilutes the prestress, whether or not it counts for shear.
            cores = given("n_alv", fill.count * (self._filled.value > 0))
            stress = step("σ_cp,2", self.force / (self.stage.gross.area + cores * core), MPA)
            prestress = step("V_p", 0.15 * stress * self.width * self.depth, KN)
        return step("V_Rd1", self._concrete_share(self.width) + prestress, KN)
