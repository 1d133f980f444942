"""One element checked at every combination of one or two fields."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import product
from math import prod

from checker.intake.pieces import fixed_positions
from checker.intake.problems import some
from checker.intake.shapes import Path
from checker.model.result import ElementResult, Status
from checker.model.studies import Axis, Reading, Sweep, SweepPoint, address
from checker.model.submission import Submission
from checker.model.text import Text
from checker.parallel import in_order
from checker.review.axes import StudyError, places_of, require_at_most
from checker.review.trials import Trials, in_the_way

MOST_POINTS = 2500

_NOTHING = Text("Say what to vary, as length_m=4:8:0.5.", "Informe o que deve variar, como length_m=4:8:0,5.")
_LEFT_BEHIND = Text(
    "length_m varies, and these positions stay where they are: {fields}. Write L-0.3 or 20% in the submission for one "
    "that moves with the length.",
    "length_m varia, e estas posições ficam onde estão: {fields}. Escreva L-0,3 ou 20% na submissão para a que "
    "acompanha o comprimento.",
)


@dataclass(frozen=True)
class SweepPlan:
    """Making one raises `StudyError` for whatever is wrong with the request, and checks nothing."""

    trials: Trials
    axes: tuple[Axis, ...]
    places: tuple[Path, ...]

    @classmethod
    def of(cls, submission: Submission, id: str | None, axes: Sequence[Axis]) -> "SweepPlan":
        trials = Trials.of(submission, id)
        if not axes:
            raise StudyError(_NOTHING)
        plan = cls(trials, tuple(axes), places_of(axes, trials.document))
        require_at_most(plan.size, MOST_POINTS)
        return plan

    @property
    def size(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    def run(self, submission: Submission, jobs: int = 1, progress: Callable[[int], object] = lambda _: None) -> Sweep:
        points: list[SweepPoint] = []
        with closing(in_order(self._point, product(*(axis.values for axis in self.axes)), jobs)) as answers:
            for point in answers:
                points.append(point)
                progress(len(points))
        checks = list({name: None for point in points for name in point.checks})
        heading = self.trials.heading(submission, (name.partition("@")[0] for name in checks))
        return Sweep(**heading, axes=self.axes, notes=self._notes(), checks=tuple(checks), points=tuple(points))

    def _point(self, values: tuple[float, ...]) -> SweepPoint:
        result = self.trials.run(self.trials.varied(self.places, values))
        if not isinstance(result, ElementResult):
            return SweepPoint(values=values, verdict="invalid", problems=result)
        applied = [check for check in result.checks if check.status is not Status.NOT_APPLICABLE]
        readings = {address(check): Reading(status=check.status, utilization=check.utilization) for check in applied}
        first = in_the_way(result)
        return SweepPoint(values=values, verdict=result.verdict, checks=readings, governing=first and address(first))

    def _notes(self) -> tuple[Text, ...]:
        fixed = fixed_positions(self.trials.document)[1] if ("length_m",) in self.places else []
        fields = [".".join(map(str, path)) for path in fixed if path not in self.places]
        return (_LEFT_BEHIND.format(fields=some(fields)),) if fields else ()
