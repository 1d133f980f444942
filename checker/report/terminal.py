"""The result on a terminal: failures first, and the verdict last, where the eye comes to rest."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text as Styled

from checker.model.result import Result, Status
from checker.model.submission import Normalized
from checker.report.overview import Overview, Row, in_brief
from checker.report.phrasing import Phrasing

STYLES = {
    "fail": "bold red",
    "error": "bold magenta",
    "missing_data": "bold magenta",
    "incomplete": "bold magenta",
    "warning": "yellow",
    "pass": "green",
    "not_applicable": "dim",
}


def table(*columns: Column | str) -> Table:
    """Long cells fold, so that no digit is ever cut off."""
    made = [Column(column) if isinstance(column, str) else column for column in columns]
    for column in made:
        column.overflow = "fold"
    return Table(*made, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)


def show(
    console: Console, project: str, result: Result, overview: Overview, say: Phrasing, *, everything: bool = False
) -> None:
    """The console must have markup off, for names are the user's own text."""
    console.print(Styled(project, "bold"))
    console.print(", ".join(overview.editions), style="dim")
    show_normalized(console, result.normalized, say, most=None if everything else 10)
    rows = [row for row in overview.rows(Status) if not row[1].claim]
    if listed := rows if everything else in_brief(rows):
        console.print()
        console.print(_checks(result, listed, say))
        if any("†" in say.clause_of(check) for _, check in listed):
            console.print(say("unconfirmed_clause"), style="dim")
    if overview.claims:
        from checker.report.chapters import claims, printing

        console.print()
        printing.show(console, claims.chapter(overview.claims, say))
    console.print()
    console.print(_elements(result, overview, say))
    console.print()
    show_verdict(console, result, overview, say)


def show_normalized(console: Console, entries: Sequence[Normalized], say: Phrasing, most: int | None) -> None:
    if entries:
        console.print(f"\n{say('normalized')}: {len(entries)}", style="bold")
        for line in say.normalized(entries, most):
            console.print(f"  {line}", style="dim", soft_wrap=True)


def show_verdict(console: Console, result: Result, overview: Overview, say: Phrasing) -> None:
    verdict = Styled(f"{say('verdict')}: {say.verdict(result.verdict)}", STYLES[result.verdict] + " bold")
    console.print(Styled.assemble(verdict, "  ", say.counts(result.counts)), soft_wrap=True)
    if narrowing := say.narrowing_of(overview.scopes):
        console.print(narrowing, style="bold", soft_wrap=True)


def _checks(result: Result, listed: Sequence[Row], say: Phrasing) -> Table:
    numbers = (Column(say(label), justify="right", no_wrap=True) for label in ("value", "limit", "use"))
    rows = table(Column(say("status"), no_wrap=True), say("element"), say("check"), *numbers)
    for id, check in listed:
        value, limit = say.sides(check)
        place = [say.stage(check.stage), check.at_m is not None and f"{say.fixed(check.at_m)} m"]
        about = [say.clause_of(check), say.detail(check)]
        rows.add_row(
            Styled(say.status(check.status), STYLES[check.status]),
            Styled.assemble((id, "bold"), *(f"\n{part}" for part in place if part)),
            Styled.assemble(say(result.rules[check.rule].title), *((f"\n{part}", "dim") for part in about if part)),
            Styled.assemble(value, (f"\n{check.unit}" if check.unit else "", "dim")),
            f"{say.relation(check)} {limit}",
            say.utilization(check),
        )
    return rows


def _elements(result: Result, overview: Overview, say: Phrasing) -> Table:
    use, warnings = (Column(say(label), justify="right", no_wrap=True) for label in ("use", "warnings"))
    rows = table(say("element"), Column(say("verdict"), no_wrap=True), say("scope"), warnings, say("governing"), use)
    for element in overview.briefs:
        check = element.governing
        rows.add_row(
            Styled(element.id, "bold"),
            Styled(say.verdict(element.verdict), STYLES[element.verdict]),
            say.scope_of(element.scope),
            str(element.counts[Status.WARNING]),
            say(result.rules[check.rule].title) if check else "",
            say.utilization(check) if check else "",
        )
    return rows
