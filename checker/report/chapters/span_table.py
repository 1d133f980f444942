"""A load-span table as a chart, as tables and as a spreadsheet."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, product
from string import ascii_uppercase

from markupsafe import Markup

from checker.model.result import Check
from checker.model.studies import SpanCell, SpanTable, address
from checker.model.text import Text
from checker.report.chapters import variants
from checker.report.chapters.blocks import Block, Cell, Chapter, Chart, Column, Grid, Line
from checker.report.drawings import charts
from checker.report.phrasing import Phrasing
from checker.report.spreadsheet import Table

_ACROSS = 6  # variants
_COUNT = re.compile(r"(strands|bars)\.\d+\.count")

_TITLE = Text("Load-span table: {element}", "Tabela de cargas e vãos: {element}")
_WHAT = Text(
    "The greatest characteristic value of the load “{name}”, in {unit}, with which every check passes. It comes on top "
    "of the piece's weight, its topping and its other loads, which stay as submitted.",
    "O maior valor característico da ação “{name}”, em {unit}, com que todas as verificações são atendidas. Ele se "
    "soma ao peso da peça, à capa e às demais ações, mantidos como submetidos.",
)
_KEY = Text(
    "Each load was checked against every rule in scope, and so was the piece without it. Beneath it is the check that "
    "{step} {unit} more does not meet. – marks a piece that does not pass even without the load, and ! one that has "
    "warnings with it.",
    "Cada carga foi verificada com todas as regras do escopo, assim como a peça sem ela. Abaixo dela está a "
    "verificação não atendida com mais {step} {unit}. – indica peça que não atende nem sem a carga, e ! a que tem "
    "alertas com ela.",
)
_SPAN, _LOAD = Text("Span (m)", "Vão (m)"), Text("Greatest load ({unit})", "Carga máxima ({unit})")
_VARIED = Text("The variants differ in: {paths}.", "As variantes diferem em: {paths}.")
_AS_SUBMITTED = Text("As submitted", "Como submetido")
_MOST = Text("the most that is taken", "o máximo aceito")
_INVALID = Text("Not a valid design", "Projeto inválido")


def chapter(table: SpanTable, say: Phrasing) -> Chapter:
    causes = {_cause(cell): cell for cell in table.cells if cell.governing or cell.problems}
    letters = dict(zip(causes, _letters(), strict=False))
    legend = [[Cell(letters[cause]), *_explained(table, cell, say)] for cause, cell in causes.items()]
    blocks: list[Block] = [
        Line(say(_WHAT.format(name=table.load_name, unit=table.load_unit))),
        *variants.narrowing(table, say),
        Chart(chart(table, say)),
        *_grids(table, letters, say),
        Grid([Column("", 8), Column(say("governing")), Column(say("clause"), 45)], legend),
        Line(say(_KEY.format(step=table.load_step, unit=table.load_unit)), quiet=True),
        *[Line(say(_VARIED.format(paths=", ".join(axis.path for axis in table.axes))), quiet=True)] * bool(table.axes),
        *variants.notes(table, say),
        *([Line(say("unconfirmed_clause"), quiet=True)] if any("†" in row[2].text for row in legend) else []),
    ]
    return Chapter("span-table", say(_TITLE.format(element=say.element(table))), blocks)


def chart(table: SpanTable, say: Phrasing) -> Markup:
    """Of many variants, a few that are evenly spread, with the first and the last."""
    rows = _by_variant(table)
    shown = sorted({round(n * (len(rows) - 1) / (charts.MOST_CURVES - 1)) for n in range(charts.MOST_CURVES)})
    lines = [charts.Curve(_name(table, rows[n][0], say), [(cell.span_m, cell.load) for cell in rows[n]]) for n in shown]
    across = " · ".join(filter(None, [say(_SPAN), say.narrowing_of([table.scope])]))
    return charts.curves(lines, across, f"{say(_LOAD.format(unit=table.load_unit))}: {table.load_name}", say)


def spreadsheet(table: SpanTable, say: Phrasing) -> Table:
    """A row for each cell. Its names are those of the JSON in any language."""
    header = ["span_m", "length_m", table.load, "verdict", "warnings", "rule", "stage", "clause", "detail"]
    rows = (
        (
            *(*cell.values, cell.span_m, cell.length_m, cell.load, str(cell.verdict), cell.warnings),
            *((check.rule, check.stage, say.clause_of(check)) if (check := cell.governing) else (None, None, None)),
            say.detail(check) if check else " ".join(map(say, cell.problems)),
        )
        for cell in table.cells
    )
    return Table("span-table", [*(axis.path for axis in table.axes), *header], rows)


def _grids(table: SpanTable, letters: dict[object, str], say: Phrasing) -> Iterator[Grid]:
    """A column for each variant, in grids of about equal width."""
    every = _by_variant(table)
    size = -(-len(every) // -(-len(every) // _ACROSS))
    for start in range(0, len(every), size):
        some = every[start : start + size]
        columns = [Column(say(_SPAN), 13, True), *(Column(_name(table, cells[0], say), numeric=True) for cells in some)]
        rows = [
            [Cell(say.number(cells[0].span_m, 8)), *(_cell(cell, letters, say) for cell in cells)]
            for cells in zip(*some, strict=True)
        ]
        yield Grid(columns, rows)


def _cell(cell: SpanCell, letters: dict[object, str], say: Phrasing) -> Cell:
    clause = say.clause_of(cell.governing).removeprefix("NBR ") if cell.governing else ""
    note = " · ".join(filter(None, [letters.get(_cause(cell), say(_MOST)), clause]))
    if cell.load is None:
        return Cell("–", note)
    return Cell(f"{'! ' * bool(cell.warnings)}{say.fixed(cell.load, 1)}", note, "pass")


def _cause(cell: SpanCell) -> object:
    check = cell.governing
    return (address(check), check.clause, check.reason) if check else cell.problems[:1]


def _explained(table: SpanTable, cell: SpanCell, say: Phrasing) -> list[Cell]:
    check: Check | None = cell.governing
    if check is None:
        return [Cell(say(_INVALID), say(cell.problems[0])), Cell("")]
    return [Cell(say.check_name(table.rules[check.rule], check.stage), say(check.reason)), Cell(say.clause_of(check))]


def _by_variant(table: SpanTable) -> list[Sequence[SpanCell]]:
    size = len(table.spans_m)
    return [table.cells[start : start + size] for start in range(0, len(table.cells), size)]


def _name(table: SpanTable, cell: SpanCell, say: Phrasing) -> str:
    """The count of one layer is told in words, since the chapter names its path."""
    pairs = [(axis.path, say.number(value, 12)) for axis, value in zip(table.axes, cell.values, strict=True)]
    if len(pairs) == 1 and (steel := _COUNT.fullmatch(pairs[0][0])):
        return f"{pairs[0][1]} {say(steel[1])}"
    return "; ".join(map(" = ".join, pairs)) or say(_AS_SUBMITTED)


def _letters() -> Iterator[str]:
    return ("".join(letters) for length in count(1) for letters in product(ascii_uppercase, repeat=length))
