"""A sweep as a chart, as tables and as a spreadsheet."""

from collections import Counter
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from checker.model.result import Status, Verdict
from checker.model.studies import Reading, Sweep, SweepPoint
from checker.model.text import Text
from checker.report import words
from checker.report.chapters import variants
from checker.report.chapters.blocks import Block, Cell, Chapter, Chart, Column, Grid, Heading, Line
from checker.report.drawings import charts
from checker.report.phrasing import Phrasing
from checker.report.spreadsheet import Table, Value

_ACROSS, _MOST_IN_FULL = 9, 63  # points

_TITLE = Text("Sweep: {element}", "Varredura: {element}")
_POINTS = Text("Verdict at each point", "Resultado em cada ponto")
_EACH = Text("Utilization of each check that varies", "Utilização de cada verificação que varia")
_SAME = Text("The same at every point: {checks}.", "Iguais em todos os pontos: {checks}.")
_TOO_MANY = Text(
    "Above {most} points, each check's utilization is in the CSV and the JSON only.",
    "Acima de {most} pontos, a utilização de cada verificação fica apenas no CSV e no JSON.",
)
_NEAREST = Text(
    "Utilization of the checks that come nearest to their limits", "Utilização das verificações mais próximas do limite"
)


def chapter(sweep: Sweep, say: Phrasing) -> Chapter:
    tally = Counter(point.verdict for point in sweep.points)
    blocks: list[Block] = [
        Chart(chart(sweep, say)),
        *_each_check(sweep, say),
        Heading(say(_POINTS), minor=True),
        _points(sweep, say),
        *variants.notes(sweep, say),
        Line(" · ".join(f"{variants.outcome(verdict, say)}: {count}" for verdict, count in tally.items())),
        *variants.narrowing(sweep, say),
    ]
    return Chapter("sweep", say(_TITLE.format(element=say.element(sweep))), blocks)


def chart(sweep: Sweep, say: Phrasing) -> Markup:
    """Of one field, a curve for each check. Of two, a map of the verdict with the governing utilization."""
    names = [variants.axis_name(axis) for axis in sweep.axes]
    key = [(verdict, variants.outcome(verdict, say)) for verdict in dict.fromkeys(p.verdict for p in sweep.points)]
    if narrowing := say.narrowing_of([sweep.scope]):
        names[0] += f" · {narrowing}"
    if len(names) == 2:
        cells = [(p.values[0], p.values[1], p.verdict, _mark(p) + _governing(p, say)) for p in sweep.points]
        return charts.tiles(cells, names[0], names[1], say, key)
    ratios = {
        name: [(p.values[0], p.checks[name].utilization if name in p.checks else None) for p in sweep.points]
        for name in _varying(sweep)
    }
    highest = {name: max(ratio or 0 for _, ratio in points) for name, points in ratios.items()}
    decisive = {point.governing for point in sweep.points}
    shown = sorted(filter(highest.get, ratios), key=lambda name: (name not in decisive, -highest[name]))
    lines = [charts.Curve(_title(sweep, name, say), ratios[name]) for name in shown[: charts.MOST_CURVES]]
    strip = [(point.values[0], point.verdict) for point in sweep.points]
    return charts.curves(lines, names[0], say(_NEAREST), say, limit=1, strip=strip, key=key)


def spreadsheet(sweep: Sweep) -> Table:
    """Its names are those of the JSON in any language."""

    def value(reading: Reading | None) -> Value:
        if reading is None or (reading.utilization is None and reading.status is Status.PASS):
            return None
        return reading.status.value if reading.utilization is None else reading.utilization

    rows = ((*p.values, str(p.verdict), *(value(p.checks.get(name)) for name in sweep.checks)) for p in sweep.points)
    return Table("sweep", [*(axis.path for axis in sweep.axes), "verdict", *sweep.checks], rows)


def _points(sweep: Sweep, say: Phrasing) -> Grid:
    columns = [
        *(Column(variants.axis_name(axis), 34, numeric=True) for axis in sweep.axes),
        Column(say("verdict"), 27),
        Column(say("warnings"), 17, numeric=True),
        Column(say("governing")),
        Column(say("use"), 13, numeric=True),
    ]
    rows = [
        [
            *(Cell(say.number(value, 12)) for value in point.values),
            Cell(variants.outcome(point.verdict, say), tone=point.verdict),
            Cell(str(sum(check.status is Status.WARNING for check in point.checks.values())) if point.checks else ""),
            Cell(_title(sweep, point.governing, say) if point.governing else " ".join(map(say, point.problems[:2]))),
            Cell(_governing(point, say)),
        ]
        for point in sweep.points
    ]
    return Grid(columns, rows)


def _each_check(sweep: Sweep, say: Phrasing) -> Iterator[Block]:
    points, varying = [point for point in sweep.points if point.checks], _varying(sweep)
    if len(points) > _MOST_IN_FULL:
        yield Line(say(_TOO_MANY.format(most=_MOST_IN_FULL)), quiet=True)
        return
    if varying:
        yield Heading(say(_EACH), minor=True)
    for start in range(0, len(points) if varying else 0, _ACROSS):
        some = points[start : start + _ACROSS]
        heads = (Column("; ".join(say.number(value, 12) for value in p.values), 13, numeric=True) for p in some)
        rows = [[Cell(_title(sweep, name, say)), *(_cell(p.checks.get(name), say) for p in some)] for name in varying]
        yield Grid([Column("; ".join(axis.path for axis in sweep.axes)), *heads], rows)
    same = [name for name in sweep.checks if name not in varying]
    if same:
        listed = "; ".join(f"{_title(sweep, name, say)} {_cell(points[0].checks[name], say).text}" for name in same)
        yield Line(say(_SAME.format(checks=listed)), quiet=True)


def _varying(sweep: Sweep) -> Sequence[str]:
    def seen(reading: Reading | None) -> object:
        return reading and (reading.status, reading.utilization and round(reading.utilization, 3))

    return [name for name in sweep.checks if len({seen(p.checks.get(name)) for p in sweep.points if p.checks}) > 1]


def _title(sweep: Sweep, name: str, say: Phrasing) -> str:
    rule, _, stage = name.partition("@")
    return say.check_name(sweep.rules[rule], stage)


def _cell(reading: Reading | None, say: Phrasing) -> Cell:
    if reading is None:
        return Cell("–")
    ratio = say.ratio(reading.utilization, reading.status)
    if reading.status is Status.PASS:
        return Cell(ratio or words.MARKS[reading.status])
    return Cell(f"{words.MARKS[reading.status]}\u00a0{ratio}".strip(), tone=reading.status)


def _governing(point: SweepPoint, say: Phrasing) -> str:
    reading = point.checks.get(point.governing or "")
    return say.ratio(reading.utilization, reading.status) if reading else ""


def _mark(point: SweepPoint) -> str:
    return "" if point.verdict is Verdict.PASS else words.MARKS.get(point.verdict, "–")
