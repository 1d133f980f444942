"""The best places for loops, bearers and picks, and how far they may stray.

The statics alone give the positions of least moment. The rules then judge them, and move them where the piece is
stronger one way up than the other. Loops lie symmetrically about the centre of gravity, so that the piece hangs level.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from checker.analysis.piece import PieceAnalysis
from checker.mechanics import rigging
from checker.model.advice import Interval, Placement
from checker.model.base import Scope
from checker.model.stages import Stage, TiltUp
from checker.review.advice.levers import least_that, names
from checker.review.advice.trial import Key, Trial
from checker.working.units import KNM

BENDING = names("flexure lifting_steel_stress handling_tension handling_compression")
PLACED = BENDING | names("shear shear_crushing shear_spacing shear_strut shear_tie lateral_stability torsion")
"""The rules that depend on where the piece is held."""

_EDGE, _APART = 0.15, 0.5
"""The least distance of a loop from an end, and from the next loop, m."""
_LEAST_SHARE = 0.25
"""Of an even share of the weight. A point that takes less would lift off if it were set a little out of place."""
_GOLDEN = (3 - math.sqrt(5)) / 2


def is_lift(stage: Stage) -> bool:
    return stage.kind not in ("storage", "transport")


def held_at(stage: Stage) -> tuple[float, ...]:
    return tuple(sorted(stage.tilt_up.picks_m if stage.tilt_up else stage.supports_m or ()))


@dataclass(frozen=True)
class Rig:
    """Points for some stages. A tilt-up that shares them takes the last of two, the last two of three, or of four the
    second and the last.
    """

    stages: tuple[Stage, ...]
    count: int
    outer: int = 0
    """In steps of the grid, from the base to the first point. In a tilt-up alone, from the top to the last."""
    inner: int = 0
    """The same for the next point, of four loops or of two picks."""

    @property
    def is_tilt_up(self) -> bool:
        return all(stage.tilt_up for stage in self.stages)


class Placements:
    def __init__(self, given: Trial) -> None:
        assert isinstance(given.analysis, PieceAnalysis)
        self.given, self.piece = given, given.analysis
        self.length, self.centre = self.piece.element.length_m, self.piece.weight.centre / 1000
        self.grid = 0.05 if self.length < 12 else 0.1
        self._keys = [key for key in given.binding([Scope.HANDLING]) if key.name in PLACED]
        self._trial, self._moment, self.best = cache(self._trial_of), cache(self._moment_of), cache(self._best)

    # Geometry

    def positions(self, rig: Rig) -> tuple[float, ...]:
        outer, inner = rig.outer * self.grid, rig.inner * self.grid
        if rig.is_tilt_up:
            found = [self._on_grid(self.length) - offset for offset in (inner, outer)][-rig.count :]
        else:
            first = [outer, inner][: rig.count // 2]
            middle = [round(self.centre, 2)] * (rig.count % 2)
            found = [*first, *middle, *(round(2 * self.centre - at, 2) for at in reversed(first))]
        return tuple(round(at, 3) for at in found)

    def picks(self, rig: Rig) -> tuple[float, ...]:
        at = self.positions(rig)
        return at if rig.is_tilt_up else at[1::2] if rig.count == 4 else at[1:]

    def _on_grid(self, at: float) -> float:
        return self.grid * round(at / self.grid)

    def _span(self, rig: Rig) -> tuple[int, int]:
        """The least and the greatest `outer`."""
        if rig.is_tilt_up:
            low, high = _EDGE + self._on_grid(self.length) - self.length, self.length - self.centre - self.grid
        else:
            low = _EDGE + max(0.0, 2 * self.centre - self.length)
            high = self.centre - _APART * (rig.count - 1) / 2
        return math.ceil(low / self.grid - 1e-9), math.floor(high / self.grid + 1e-9)

    def fields(self, rig: Rig, stage: Stage) -> dict[str, Any]:
        """What a stage declares, to be carried so. Four loops hang from sheaves, for no rigid spreader shares them."""
        if stage.tilt_up is None:
            equalised = is_lift(stage) and (rig.count == 4 or (rig.count == 3 and stage.equalised))
            return {"supports_m": self.positions(rig), "equalised": equalised}
        picks, was = self.picks(rig), held_at(stage)
        sling = stage.tilt_up.sling_length_m
        if sling is not None and len(picks) == 2:
            sling = math.ceil(10 * sling * (picks[1] - picks[0]) / (was[1] - was[0]) - 1e-6) / 10
        return {"tilt_up": TiltUp.model_construct(picks_m=picks, sling_length_m=sling if len(picks) == 2 else None)}

    def _carried(self, rig: Rig) -> Iterator[Stage]:
        return (stage.model_copy(update=self.fields(rig, stage)) for stage in rig.stages)

    def _riggings(self, rig: Rig, stage: Stage) -> list[dict[str, Any]]:
        """A crew may hang three loops from a spreader or from sheaves, so their places must suit both."""
        fields = self.fields(rig, stage)
        either_way = rig.count == 3 and is_lift(stage) and stage.tilt_up is None
        return [fields, fields | {"equalised": not fields["equalised"]}] if either_way else [fields]

    # Statics

    def _moment_of(self, at: tuple[float, ...], tilted: bool, sling: float | None, equalised: bool) -> float:
        """The greatest magnitude under the weight alone. Infinite if the piece would fall, or nearly."""
        length, weight, points = self.piece.length, self.piece.weight, [1000 * each for each in at]
        if np.diff([0.0, *at]).min() <= 0 or np.diff(at).min(initial=_APART) < _APART - 1e-9:
            return math.inf
        try:
            if tilted:
                beam = rigging.tilted(length, weight, points, sling and 1000 * sling).beam
            else:
                beam = (rigging.equalised if equalised else rigging.supported)(length, weight, points).beam
        except rigging.UnstableRigging:
            return math.inf
        if not tilted and beam.reactions.min() < _LEAST_SHARE * weight.total / len(at):
            return math.inf
        return float(np.abs(beam.moment(np.array([*beam.peaks(), *beam.jumps]))).max())

    def moment(self, rig: Rig) -> float:
        """With βa."""
        factors, worst = {stage.name: stage.dynamic_factor for stage in self.piece.handling}, 0.0
        for stage, fields in ((each, way) for each in rig.stages for way in self._riggings(rig, each)):
            if tilt := fields.get("tilt_up"):
                moment = self._moment(tilt.picks_m, True, tilt.sling_length_m, False)
            else:
                moment = self._moment(fields["supports_m"], False, None, fields["equalised"])
            worst = max(worst, factors[stage.name] * moment)
        return worst

    def _of_least_moment(self, rig: Rig) -> Rig:
        low, high = self._span(rig)
        apart = math.ceil(_APART / self.grid)

        def with_outer(outer: int) -> Rig:
            placed = replace(rig, outer=outer)
            if rig.count != (2 if rig.is_tilt_up else 4):
                return placed
            # The mean of two picks must stay above the centre of gravity.
            most = 2 * high - outer if rig.is_tilt_up else high + apart
            inner = _lowest(lambda inner: self.moment(replace(placed, inner=inner)), outer + apart, most)
            return replace(placed, inner=inner)

        farthest = high if rig.count < 3 else (low + high) // 2
        return with_outer(_lowest(lambda outer: self.moment(with_outer(outer)), low, farthest))

    # The rules

    def _trial_of(self, stage: Stage) -> Trial:
        element = self.piece.element
        stages = tuple(stage if other.name == stage.name else other for other in element.stages)
        return Trial(self.given.bench, element.model_copy(update={"stages": stages}))

    def _checks(self, rig: Rig, rules: frozenset[str] = PLACED) -> Iterator[tuple[Trial, Key]]:
        for stage in (each.model_copy(update=fields) for each in rig.stages for fields in self._riggings(rig, each)):
            keys = [key for key in self._keys if key.stage == stage.name and key.name in rules]
            yield from ((self._trial(stage), key) for key in sorted(keys, key=lambda key: key.name not in BENDING))

    def passes(self, rig: Rig) -> bool:
        low, high = self._span(rig)
        is_possible = low <= rig.outer <= high and math.isfinite(self.moment(rig))
        return is_possible and all(trial.meets([key]) for trial, key in self._checks(rig))

    def _merit(self, rig: Rig) -> float:
        """The utilization in bending, and more for anything that fails."""
        if not math.isfinite(self.moment(rig)):
            return math.inf
        readings = [(key, trial.read(key)) for trial, key in self._checks(rig)]
        bending = max((reading.utilization for key, reading in readings if key.name in BENDING), default=0.0)
        return bending + 10 * sum(reading.excess for _, reading in readings)

    def _best(self, rig: Rig) -> Rig | None:
        """None if the piece is too short for so many points."""
        low, high = self._span(rig)
        if low > high or not math.isfinite(self.moment(best := self._of_least_moment(rig))):
            return None
        if rig.count > 2 and self.passes(best):
            return best
        for stride in dict.fromkeys(max(1, round(best.outer / part)) for part in (4, 8)):
            start = best
            for way in (-stride, stride):
                while low <= best.outer + way <= high and (way < 0 or best.outer >= start.outer):
                    moved = replace(best, outer=best.outer + way)
                    if self._merit(moved) >= 0.97 * self._merit(best):
                        break
                    best = moved
        return best

    def _range(self, rig: Rig) -> Interval:
        def holds(outer: int) -> bool:
            return self.passes(replace(rig, outer=outer))

        ends = [end if holds(end) else least_that(holds, end, rig.outer) for end in self._span(rig)]
        varied = [self.positions(replace(rig, outer=end))[-1 if rig.is_tilt_up else 0] for end in ends]
        return Interval(least=min(varied), most=max(varied))

    # What is shown

    def options(self, stages: Sequence[Stage]) -> Iterator[Rig]:
        """The best for each number of points, for stages that share them."""
        counts = (1, 2) if all(stage.tilt_up for stage in stages) else (2, 3, 4)
        return filter(None, (self.best(Rig(tuple(stages), count)) for count in counts))

    def table(self, failing: Sequence[Key]) -> Iterator[Placement]:
        """For each lift, for each stage at rest that fails, and for one set of loops that serves all the lifts."""
        stages = self.piece.element.stages
        lifts, troubled = [stage for stage in stages if is_lift(stage)], {key.stage for key in failing}
        groups = [[stage] for stage in stages if is_lift(stage) or stage.name in troubled]
        for group in groups + [lifts] * (len(lifts) > 1):
            yield from map(self._placement, self.options(group))

    def _placement(self, rig: Rig) -> Placement:
        readings, passes = [trial.read(key) for trial, key in self._checks(rig)], self.passes(rig)
        at, carried = self.positions(rig), list(self._carried(rig))
        return Placement(
            stages=tuple(stage.name for stage in rig.stages),
            kind="tilt_up" if rig.is_tilt_up else "loops" if is_lift(rig.stages[0]) else "bearers",
            positions_m=at,
            equalised=any(stage.equalised for stage in carried),
            picks_m=self.picks(rig) if not rig.is_tilt_up and any(stage.tilt_up for stage in carried) else (),
            moment_knm=round(KNM.show(self.moment(rig)), 2),
            utilization=max((reading.utilization for reading in readings), default=0.0) or None,
            passes=passes,
            range_m=self._range(rig) if passes else None,
        )


def _lowest(value: Callable[[int], float], low: int, high: int) -> int:
    """Where a function that falls and then rises is least, by golden sections."""
    value = cache(value)
    left = low + round(_GOLDEN * (high - low))
    while high - low > 3:
        right = left + max(1, round(_GOLDEN * (high - left))) if high - left > left - low else left
        left = left if right != left else left - max(1, round(_GOLDEN * (left - low)))
        low, high, left = (low, right, left) if value(left) <= value(right) else (left, high, right)
    return min(range(low, max(low, high) + 1), key=value)
