"""Post-tensioned tendons from the jack to the end of the stressing. Arrays are (layer, position)."""

import math
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData, needed
from checker.analysis.prestressing import AT_STRANDS, Prestressing
from checker.analysis.stations import Stations, from_both_ends
from checker.lazy import cached_property
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.tendon import Stressed
from checker.model.text import Text
from checker.working import Quantity, given, solved, step
from checker.working.units import GPA, MPA

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis
    from checker.analysis.handling import HandlingStage

_FRICTION = Text("friction, σpi·[1 − exp(−μ·Σα − k·x)]", "atrito, σpi·[1 − exp(−μ·Σα − k·x)]")
_SET = Text("set of the wedges, by equal areas", "acomodação da ancoragem, pela igualdade de áreas")
_NO_LEVEL = Text(
    "The profile of {field} gives no height at {at} m. Give y_mm there, or at the points on both sides.",
    "O traçado de {field} não dá a altura em {at} m. Informe y_mm nesse ponto ou nos pontos vizinhos.",
)


class PostTension(Prestressing):
    piece: "BeamAnalysis"

    def __init__(self, beam: "BeamAnalysis") -> None:
        self.stressing, self.groups = needed(beam.element.post_tensioning, "post_tensioning"), beam.tendons
        self.age, self.declared_loss_pct = self.stressing.age_days, self.stressing.declared_loss_pct
        super().__init__(beam)
        self._lifts: dict[bytes, Array] = {}
        self._seated: dict[bytes, Quantity] = {}

    @cached_property
    def concrete(self) -> ConcreteState:
        return self.piece.concrete_at(self.stressing.fcj_mpa, self.age, "post_tensioning/fcj_mpa")

    # Where they lie

    def lift(self, x: Array) -> Array:
        key = x.tobytes()
        if key not in self._lifts:
            levels = np.array([group.path.levels(x.tolist()) for group in self.groups])
            if unknown := _first_nan(levels):
                layer, at = unknown
                field = self.groups[layer].field
                reason = _NO_LEVEL.format(field=field.replace("/", "."), at=round(float(x[at]) / 1000, 3))
                raise MissingData(f"{field}/profile", reason=reason)
            self._lifts[key] = levels - self.y[:, None]
        return self._lifts[key]

    def sines(self, stations: Stations) -> Array:
        """Of their slopes, rising to the right."""
        slopes = np.array([group.path.slopes(stations.x.tolist(), stations.past.tolist()) for group in self.groups])
        if unknown := _first_nan(slopes):
            layer, at = unknown
            self.lift((stations.x[at, None] + np.array([-1.0, 1.0])).clip(0, self.piece.length))
            raise MissingData(f"{self.groups[layer].field}/profile")
        sines: Array = np.sin(np.arctan(slopes))
        return sines

    @cached_property
    def ducts(self) -> Array:
        """Their outer diameters."""
        return self.by_layer([needed(g.declared.duct_diameter_mm, f"{g.field}/duct_diameter_mm") for g in self.groups])

    @cached_property
    def covers(self) -> Array:
        """The least of each group's ducts, wherever the profile gives their height."""
        least = []
        for group, layer, duct in zip(self.groups, self.layers, self.ducts[:, 0], strict=True):
            levels = {level for level in group.levels.tolist() if not math.isnan(level)}
            x, y = np.array([(at, level) for at in layer.x for level in levels]).T
            least.append(np.minimum(*self.piece.region.depths(x, y)).min() - duct / 2)
        return np.array(least)

    def marks(self, *, ultimate: bool = False) -> list[float]:
        """The points of the profiles, the supports at stressing, and where the steel that resists shear changes.

        That is just inside each end, where a moment first tells the face in tension, and where a tendon crosses
        the centroid into the other half.
        """
        marks = from_both_ends(self.piece.length, [1.0])
        with suppress(MissingData):  # The transfer then reports the gap.
            if (stage := self.stage_before) and stage.declared.kind == "storage":
                marks += stage.rigged.beam.supports.tolist()
        for group in self.groups:
            x, above = group.nodes, group.levels - self.piece.properties.cy
            marks += [at for at, _, _ in group.path.points]
            for i in (above[:-1] * above[1:] < 0).nonzero()[0].tolist():
                marks += group.path.crossing(self.piece.properties.cy, x[i], x[i + 1])
        return marks

    def transferred(self, x: Array, *, short: bool = False) -> Array:
        return np.ones((len(self.layers), len(x)))

    def dispersed(self, x: Array) -> Mask:
        """The end sections are checked as plane too. The anchorage zones themselves are not."""
        return np.ones(len(x), dtype=bool)

    def bonded(self, x: Array, *, grouted: bool) -> Array:
        return self.by_layer([float(grouted and group.declared.bonded) for group in self.groups]) + 0 * x

    def bond_limit(self, x: Array, stress: Array, concrete: ConcreteState) -> Array:
        return np.full(stress.shape, np.inf)

    def unbonded_gain(self, x: Array, region: Region, fck: float, sense: Array) -> Array:
        """(layer, sense, position): Δσp over γs at failure (17.2.2), on the section that is then compressed."""
        free = self.by_layer([float(not group.declared.bonded) for group in self.groups])
        if not (area := float(self.area @ free[:, 0])):  # They only await their grout.
            return np.zeros((len(free), len(sense), len(x)))
        level = (self.area[:, None] * free * self.levels(x)).sum(axis=0) / area
        depth = np.where(sense > 0, region.top - level, level - region.bottom)
        ratio = area / (np.where(sense > 0, region.profile[2, -1], region.profile[0, 0]).clip(1.0) * depth)
        stocky = self.piece.span.length / depth <= 35
        gain = np.where(stocky, np.minimum(70 + fck / (100 * ratio), 420), np.minimum(70 + fck / (300 * ratio), 210))
        design: Array = free[:, :, None] * gain / self.piece.gamma_s.value
        return design

    # Their force

    @cached_property
    def stressed(self) -> tuple[Stressed, ...]:
        return tuple(group.stressed(self.stressing.anchorage_slip_mm) for group in self.groups)

    def _along(self, x: Array, name: str) -> Array:
        pairs = zip(self.groups, self.stressed, strict=True)
        return np.array([np.interp(x, group.nodes, getattr(stress, name)) for group, stress in pairs])

    def friction_loss(self, x: Array) -> Quantity:
        return solved("Δσ_atr", self.jacking.value - self._along(x, "after_friction"), MPA, _FRICTION)

    def anchorage_loss(self, x: Array) -> Quantity:
        return solved("Δσ_anc", self._along(x, "after_friction") - self._along(x, "after_set"), MPA, _SET)

    def before_shortening(self, x: Array) -> Quantity:
        if (key := x.tobytes()) not in self._seated:
            self._seated[key] = step("σ_pa", self.jacking - self.friction_loss(x) - self.anchorage_loss(x), MPA)
        return self._seated[key]

    @cached_property
    def pulls(self) -> int:
        return -(-sum(group.declared.count for group in self.groups) // self.stressing.tendons_per_pull)

    def elastic_loss(self, x: Array) -> Quantity:
        """The mean of the tendons (9.6.3.3.2.1): each pull shortens those before it."""
        at_strands = solved("σ_cp", self.concrete_stress(self.before_shortening(x).value, x), MPA, AT_STRANDS)
        ratio, pulls = self.modulus / given("E_ci,j", self.concrete.eci, GPA), given("n", self.pulls)
        return step("Δσ_el", ratio * at_strands * (pulls - 1) / (2 * pulls), MPA)

    @cached_property
    def stage_before(self) -> "HandlingStage | None":
        """The last before the stressing. On its very day, only a storage that follows such stages comes first."""
        last = None
        for stage in self.piece.handling:
            age = needed(stage.declared.age_days, f"{stage.field}/age_days")
            if age > self.age or (age == self.age and stage.declared.kind != "storage"):
                break
            last = stage
        return last

    def weight_moment(self, x: Array, stress: Array) -> Array:
        return self.piece.span.own_moment(x)


def _first_nan(values: Array) -> tuple[int, int] | None:
    """Its layer and its position."""
    first = int(values.argmax())
    return divmod(first, values.shape[1]) if math.isnan(values.item(first)) else None
