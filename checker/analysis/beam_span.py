"""A beam on its supports."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Action
from checker.analysis.gaps import MissingData, needed
from checker.analysis.span import Effects, Span
from checker.analysis.stations import Stations
from checker.lazy import cached_property
from checker.mechanics.beam import Beam, Loading
from checker.mechanics.numerics import Array, clipped
from checker.model.loads import BeamLoad
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis

_DEEP = Text(
    "A span under twice the depth makes a deep beam, which is not checked. Check it by other means, and leave "
    "detailing and service out of the scope.",
    "Com vão menor que o dobro da altura, trata-se de viga-parede, que não é verificada. Verifique-a por outro meio e "
    "retire detailing e service do escopo.",
)
_ON_THE_LEDGE = Text(
    "An L is loaded on one side. Give the eccentricity_mm of the load {name}, or t_knm in its forces.",
    "A viga em L é carregada de um só lado. Informe eccentricity_mm da ação {name}, ou t_knm em seus esforços.",
)
_TOPPING_ON_THE_LEDGE = Text(
    'The floor brings its topping to the ledge of an L. Add a load of kind "topping_weight", with its eccentricity_mm.',
    'O piso leva a capa até a aba da viga em L. Inclua uma ação do tipo "topping_weight", com eccentricity_mm.',
)
_SET_IN = 100.0
"""mm. A bearing may be this far from the end and still be an end bearing, if no load stands on what projects."""


def _centre(load: BeamLoad, length_m: float) -> float:
    end = length_m if load.to_m is None else load.to_m
    return ((load.from_m or 0) + end) / 2 if load.at_m is None else load.at_m


class BeamSpan(Span):
    """With no bearing and no `supports_m`, it spans its whole length."""

    piece: "BeamAnalysis"

    def __init__(self, beam: "BeamAnalysis") -> None:
        element = beam.element
        self.half_bearing = half = element.bearing.length_mm / 2 if element.bearing else 0.0
        first, second = (1000 * at for at in element.supports_m) if element.supports_m else (half, beam.length - half)
        self.loads = element.loads or ()
        centres = [1000 * _centre(load, element.length_m) for load in self.loads]
        overhung = (
            self._is_an_overhang(first - half, centres),
            self._is_an_overhang(beam.length - second - half, [beam.length - at for at in centres]),
        )
        super().__init__(beam, (first, second), overhung)

    def _is_an_overhang(self, projection: float, centres: list[float]) -> bool:
        """Of what lies past a bearing. `centres` are those of the loads, from that end of the beam."""
        allowed = _SET_IN if self.half_bearing else 0.0
        return projection > min([allowed, *centres]) + 1e-6

    @property
    def loads_may_help(self) -> bool:
        return self.has_overhang or any(load.eccentricity_mm or load.point_kn for load in self.loads)

    @cached_property
    def faces(self) -> tuple[float, float]:
        """The inner edges of the two bearings."""
        needed(self.piece.element.bearing, "bearing")
        return self.supports[0] + self.half_bearing, self.supports[1] - self.half_bearing

    @property
    def hogging_ends(self) -> int:
        """An overhang no longer than the depth leaves its end as good as pinned."""
        return sum(overhang > self.piece.height for overhang in self.overhangs)

    @property
    def between_zero_moments(self) -> float:
        """a of 14.6.2.2."""
        return (1.0, 0.75, 0.6)[self.hogging_ends] * self.length

    # Actions

    @cached_property
    def first_age(self) -> float:
        """Unless the submission tells, a reinforced beam leaves its form in a day if precast, and else in 28."""
        if self.piece.is_prestressed:
            return super().first_age
        ages = [load.age_days for load in self.loads if load.kind == "self_weight"]
        ages += [stage.age_days for stage in self.piece.element.stages]
        return min((age for age in ages if age), default=1.0 if self.piece.is_precast else 28.0)

    @cached_property
    def of_the_first_day(self) -> list[Action]:
        """The loads that are dated the day on which the beam starts to carry its weight."""
        loads = [load for load in self.loads if load.kind in ("permanent", "variable")]
        dated = [load for load in loads if load.age_days == self.first_age]
        return [action for action in self.actions if action.declared in dated] if dated else []

    # Positions

    @property
    def stations_along_tendons(self) -> Stations:
        """For what depends on their path alone."""
        return self.stations

    @property
    def stations_at_transfer(self) -> Stations:
        """Of tendons."""
        return self.stations

    @cached_property
    def relief(self) -> float:
        """From the centre of a bearing to half the depth past its face, for a depth no greater than the true one."""
        piece = self.piece
        if not self.half_bearing or not piece.has_outline or piece.has_ledge:
            return 0.0
        return min(self.half_bearing + piece.least_depth / 2, self.length / 2)

    def _reaches(self) -> set[float]:
        return {self.half_bearing, self.relief}

    @property
    def tie_changes(self) -> set[float]:
        if not self.piece.topping_bars:
            return set()
        return {at for ties in self.piece.ties for at in (ties.start, ties.end)}

    def _in_the_anchorage(self, points: list[float]) -> list[float]:
        """The shifted force stops growing somewhere within a depth of a point load, so that stretch is taken finely."""
        ends, length = super()._in_the_anchorage(points), self.piece.length
        reach, depth = max(min(at, length - at) for at in ends), self.piece.gross.section.region.height
        near = [at + side * share * depth / 25 for at in points for side in (-1, 1) for share in range(6, 26)]
        return ends + [at for at in near if min(at, length - at) < reach]

    def require_ends(self) -> None:
        """For what is checked at the supports."""

    def require_slender(self) -> None:
        if self.length < 2 * self.piece.gross.section.region.height:
            raise MissingData("scope", reason=_DEEP)

    # Effects

    @property
    def moments_at_transfer(self) -> Effects:
        """At the `stations_at_transfer`. Only those `of_the_first_day` are to be read."""
        return self.moments

    @cached_property
    def shears_on_stirrups(self) -> Effects:
        """The distributed load within the `relief` of a support goes straight into it (17.4.1.2.1)."""
        if not self.relief:
            return self.shears
        (first, second), x, past = self.supports, self.stations.x, self.stations.past
        moved = np.where(self.in_span, clipped(x, first + self.relief, second - self.relief), x)

        def relieved(beam: Beam) -> Array:
            spread = Loading(beam.loading.patches)
            return beam.shear(x, past) + spread.left_of(x, past) - spread.left_of(moved, past)

        return self._effects(relieved)

    def _eccentricity(self, action: Action) -> float:
        load, piece = action.declared, self.piece
        if isinstance(load, BeamLoad) and load.eccentricity_mm is not None:
            return load.eccentricity_mm
        if piece.element.section.shape == "l" and load and (load.kind in ("permanent", "variable") or load.forces):
            field = f"loads/{self.loads.index(load)}/eccentricity_mm"
            raise MissingData(field, reason=_ON_THE_LEDGE.format(name=load.name))
        is_topping = piece.element.topping is not None and action is self.actions[1]
        if piece.element.section.shape == "l" and is_topping and piece.load_width > piece.topping_width:
            raise MissingData("loads", reason=_TOPPING_ON_THE_LEDGE)
        if action in self.construction:
            return self._eccentricity(self.actions[1])
        return piece.weight_eccentricity if action is self.actions[0] else 0.0

    @cached_property
    def torques(self) -> Effects | None:
        """Both supports hold the beam against twisting. None if nothing twists it."""
        arms = {action: self._eccentricity(action) for action in self.actions + self.construction}
        return self._twisted_by(arms) if any(arms.values()) else None

    def _twisted_by(self, arms: dict[Action, float]) -> Effects:
        def per_arm(beam: Beam) -> Array:
            """The shear of the span and of each overhang alone, which is how each passes its torque on."""
            span, *overhangs = (self._shear(self._beam(beam.loading.between(*cut))) for cut in self._cuts)
            torque: Array = span + sum(overhangs) * ~self._for_shear.within(*self.supports)
            return torque

        return {a: arms[a] * effect[:: -1 if arms[a] < 0 else 1] for a, effect in self._effects(per_arm).items()}
