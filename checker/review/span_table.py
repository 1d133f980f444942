"""A maker's table: for each span and layout of the steel, the greatest load with which the piece passes."""

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import product

from checker.analysis.gaps import MissingData
from checker.intake.paths import locate, with_value
from checker.intake.problems import printable, some
from checker.intake.shapes import Path
from checker.intake.units import unit_of
from checker.model.base import Scope
from checker.model.elements import Beam, HollowCoreSlab
from checker.model.loads import BeamLoad, Load
from checker.model.result import ElementResult, Status, Verdict
from checker.model.studies import Axis, SpanCell, SpanTable
from checker.model.submission import Submission
from checker.model.text import Text, joined
from checker.parallel import in_order
from checker.report.overview import bare
from checker.review.axes import StudyError, places_of, require_at_most
from checker.review.capacity import Trial, capacity
from checker.review.stretching import stretched, supports_of
from checker.review.trials import Document, Trials, in_the_way

MOST_CELLS = 1000

_STEPS_A_UNIT = 10
_RUN = 20
"""Spans that one process takes in turn, each search starting from those before it."""
_NOT_SPANNING = Text(
    "{id} is neither a slab nor a beam, so it has no load-span table. Try a sweep.",
    "{id} não é laje nem viga, e não tem tabela de cargas e vãos. Use uma varredura (sweep).",
)
_NOT_IN_SERVICE = Text(
    "The scope of {id} leaves service out, so no rule would limit its load. Add service to it.",
    "O escopo de {id} não inclui service, e nenhuma regra limitaria a carga. Inclua service.",
)
_OF_ONE_SPAN = Text(
    "{id} gives {key}, which holds for one span only. Describe its loads and tendons without it.",
    "{id} informa {key}, que só vale para um vão. Descreva as ações e os cabos sem esse campo.",
)
_NO_SPAN = Text("{id} has no span. {reason}", "{id} não tem vão definido. {reason}")
_NO_LOAD = Text(
    "{id} has no variable load over its whole length. Add one, as area_kn_m2 or line_kn_m, with its use.",
    "{id} não tem ação variável em todo o comprimento. Acrescente uma, como area_kn_m2 ou line_kn_m, com o seu use.",
)
_NO_SUCH_LOAD = Text(
    "{id} has no load {name} over its whole length. It has: {names}.",
    "{id} não tem a ação {name} em todo o comprimento. Tem: {names}.",
)
_ITS_OWN = Text(
    "The table sets {path} itself. Vary another field.", "A própria tabela define {path}. Varie outro campo."
)
_BAD_SPAN = Text("Give spans from 0.5 to 100 m.", "Informe vãos de 0,5 a 100 m.")
_A_LOAD = Text("{name}, {value} {unit}", "{name}, {value} {unit}")
_OTHER_LOADS = Text("The other loads, as submitted: {loads}.", "As demais ações, como submetidas: {loads}.")
_MOVED = Text(
    "Spans are between the centres of the supports. Overhangs, and whatever is within 1 m of a support, keep their "
    "distance from the end; other positions are spread evenly, unless they are written in terms of the length.",
    "Os vãos são entre os centros dos apoios. Balanços, e o que está a até 1 m de um apoio, mantêm a distância à "
    "extremidade; as demais posições são distribuídas proporcionalmente, salvo as escritas em função do comprimento.",
)


@dataclass(frozen=True)
class TablePlan:
    """Making one raises `StudyError` for whatever is wrong with the request, and checks nothing."""

    trials: Trials
    axes: tuple[Axis, ...]
    places: tuple[Path, ...]
    spans: tuple[float, ...]
    load: tuple[str, int, str]
    """Where the load that is sought is."""

    @classmethod
    def of(
        cls,
        submission: Submission,
        id: str | None,
        spans: Sequence[float] = (),
        axes: Sequence[Axis] | None = None,
        load: str | None = None,
    ) -> "TablePlan":
        """By default: spans about the element's own, a few counts of its lowest steel, and its main variable load."""
        trials = Trials.of(submission, id)
        piece = _spanning(trials)
        try:
            left, right = supports_of(piece)
        except MissingData as gap:
            raise StudyError(_NO_SPAN.format(id=piece.id, reason=gap.reason)) from None
        if not all(0.5 <= span <= 100 for span in spans):
            raise StudyError(_BAD_SPAN)
        axes = _usual_layouts(trials, piece) if axes is None else tuple(axes)
        spans = tuple(spans) or _usual_spans(right - left)
        plan = cls(trials, axes, places_of(axes, trials.document), spans, _sought(piece, load))
        for axis, place in zip(axes, plan.places, strict=True):
            if place in (("length_m",), plan.load):
                raise StudyError(_ITS_OWN.format(path=printable(axis.path)))
        require_at_most(plan.size, MOST_CELLS)
        return plan

    @property
    def size(self) -> int:
        return len(self.spans) * math.prod(len(axis.values) for axis in self.axes)

    def run(
        self, submission: Submission, jobs: int = 1, progress: Callable[[int], object] = lambda _: None
    ) -> SpanTable:
        cells: list[SpanCell] = []
        runs = [self.spans[start : start + _RUN] for start in range(0, len(self.spans), _RUN)]
        wanted = product(product(*(axis.values for axis in self.axes)), runs)
        with closing(in_order(self._cells, wanted, jobs)) as answers:
            for answer in answers:
                cells += answer
                progress(len(cells))
        return SpanTable(
            **self.trials.heading(submission, (cell.governing.rule for cell in cells if cell.governing)),
            axes=self.axes,
            notes=(*self._other_loads(), _MOVED),
            load=".".join(map(str, self.load)),
            load_name=self.trials.document["loads"][self.load[1]]["name"],
            load_unit=unit_of(self.load[2]),
            load_step=1 / _STEPS_A_UNIT,
            spans_m=self.spans,
            cells=tuple(cells),
        )

    def _other_loads(self) -> list[Text]:
        others = [
            _A_LOAD.format(name=load["name"], value=float(load[key]), unit=unit_of(key))
            for index, load in enumerate(self.trials.document["loads"])
            for key in ("area_kn_m2", "line_kn_m", "across_kn_m", "point_kn")
            if key in load and index != self.load[1]
        ]
        return [_OTHER_LOADS.format(loads=joined(others, "; "))] if others else []

    def _cells(self, wanted: tuple[tuple[float, ...], Sequence[float]]) -> list[SpanCell]:
        """Some neighbouring spans of one variant."""
        values, spans = wanted
        variant, cells = self.trials.varied(self.places, values), list[SpanCell]()
        read = self.trials.read(variant)
        if isinstance(read, list):
            return [SpanCell(values=values, span_m=span, verdict="invalid", problems=tuple(read)) for span in spans]
        supports = supports_of(read[0])
        for span in spans:
            guess = _expected(span, cells, variant["loads"][self.load[1]][self.load[2]])
            cells.append(self._cell(values, span, stretched(variant, supports, span), guess))
        return cells

    def _cell(self, values: tuple[float, ...], span: float, document: Document, guess: float) -> SpanCell:
        def run(steps: int, whole: bool) -> Trial:
            loaded = with_value(document, self.load, steps / _STEPS_A_UNIT)
            return self.trials.run(loaded if whole else loaded | {"scope": [Scope.SERVICE.value]})

        most = locate(document, tuple(map(str, self.load)))[1].node["maximum"]
        found = capacity(run, math.floor(guess * _STEPS_A_UNIT), round(most * _STEPS_A_UNIT))
        beyond = found.beyond if isinstance(found.beyond, ElementResult) else None
        first = beyond and in_the_way(beyond)
        return SpanCell(
            values=values,
            span_m=span,
            length_m=document["length_m"],
            verdict=Verdict.PASS if found.passed else beyond.verdict if beyond else "invalid",
            load=None if found.steps is None else found.steps / _STEPS_A_UNIT,
            warnings=sum(check.status is Status.WARNING for check in found.passed.checks) if found.passed else 0,
            governing=first and bare(first),
            problems=found.beyond if isinstance(found.beyond, tuple) else (),
        )


def _expected(span: float, before: Sequence[SpanCell], given: float) -> float:
    """Where to start looking. Bending makes a load nearly a line in 1/L², and each was rounded down to a step."""
    known = [(cell.span_m**-2, cell.load + 0.5 / _STEPS_A_UNIT) for cell in before if cell.load is not None][-3:]
    if not known:
        return given
    (x0, load0), (x1, load1) = known[0] if known[0][0] != known[-1][0] else (0, 0), known[-1]
    return load1 + (load1 - load0) * (span**-2 - x1) / (x1 - x0)


def _spanning(trials: Trials) -> Beam | HollowCoreSlab:
    piece = trials.element
    if not isinstance(piece, Beam | HollowCoreSlab):
        raise StudyError(_NOT_SPANNING.format(id=piece.id))
    if Scope.SERVICE not in piece.scope:
        raise StudyError(_NOT_IN_SERVICE.format(id=piece.id))
    if isinstance(piece, Beam) and any(load.forces for load in piece.loads or ()):
        raise StudyError(_OF_ONE_SPAN.format(id=piece.id, key="forces"))
    if isinstance(piece, Beam) and any(at.angle_deg is not None for group in piece.tendons for at in group.profile):
        raise StudyError(_OF_ONE_SPAN.format(id=piece.id, key="angle_deg"))
    return piece


def _sought(piece: Beam | HollowCoreSlab, name: str | None) -> tuple[str, int, str]:
    """The load of that name or path, or else the first variable one, among those spread over the whole length."""
    loads: Sequence[Load | BeamLoad] = piece.loads or ()
    even = [
        (load, ("loads", index, key))
        for index, load in enumerate(loads)
        for key in ("area_kn_m2", "line_kn_m")
        if getattr(load, key) is not None and not load.from_m and load.to_m in (None, piece.length_m)
    ]
    for load, place in even:
        if name in (load.name, ".".join(map(str, place))) or (
            name is None and load.kind == "variable" and load.use != "wind"
        ):
            return place
    if name is None or not even:
        raise StudyError(_NO_LOAD.format(id=piece.id))
    names = some([load.name for load, _ in even])
    raise StudyError(_NO_SUCH_LOAD.format(id=piece.id, name=repr(printable(name)), names=names))


def _usual_spans(span: float) -> tuple[float, ...]:
    step = 0.5 if span <= 9 else 1.0 if span <= 20 else 2.0
    first, last = math.ceil(span / 2 / step - 1e-9), math.floor(min(1.5 * span, 90) / step + 1e-9)
    return tuple(step * count for count in range(first, max(first, last) + 1))


def _usual_layouts(trials: Trials, piece: Beam | HollowCoreSlab) -> tuple[Axis, ...]:
    """Those that can be built, from two fewer to two more in the lowest layer. One placed by `x_mm` has no other."""
    key = "strands" if piece.strands else "bars"
    layers = trials.document.get(key)
    if not layers:
        return ()
    index = min(range(len(layers)), key=lambda index: layers[index]["y_mm"])
    around = range(max(layers[index]["count"] - 2, 2), layers[index]["count"] + 3)
    counts = [n for n in around if isinstance(trials.read(trials.varied([(key, index, "count")], [n])), tuple)]
    return (Axis(path=f"{key}.{index}.count", unit="", values=tuple(counts)),) if counts[1:] else ()
