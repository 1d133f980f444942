"""The commands that check one element many times over."""

from typing import Annotated

import typer

from checker.cli.check import File, Pieces
from checker.cli.publishing import Html, Json, Pdf, Publisher, Source, asked
from checker.cli.reports import DetailOption
from checker.cli.session import Jobs, LangOption, Session
from checker.parallel import cores
from checker.report.options import Detail
from checker.report.spreadsheet import as_csv

_RANGE = "PATH=START:STOP:STEP"
_WORTH_SHARING = 12  # points

Element = Annotated[str | None, typer.Option(metavar="ID", help="The element. Needed if there are several.")]


def _no_other_picture(path: str | None) -> str | None:
    if path is not None and path.lower().endswith((".png", ".jpg", ".jpeg", ".pdf")):
        raise typer.BadParameter("the chart is SVG. Name it OUT.svg.")
    return path


Plot = Annotated[str | None, typer.Option(metavar="OUT.svg", callback=_no_other_picture, help="Write the chart.")]


def sweep(
    file: File,
    vary: Annotated[
        list[str], typer.Option(metavar=_RANGE, help="A field and its values, STOP included. Give it once or twice.")
    ],
    element: Element = None,
    pieces: Pieces = None,
    csv: Annotated[str | None, typer.Option(metavar="OUT", help="Write one row for each point.")] = None,
    plot: Plot = None,
    json_out: Json = None,
    pdf: Pdf = None,
    html: Html = None,
    detail: DetailOption = Detail.SUMMARY,
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Vary one or two fields of an element, and give each rule's utilization and the verdict at each point.

    The limit is 2,500 points. Exits with 0 whatever the verdicts.
    """
    from checker.report.chapters import sweep as shown
    from checker.review.axes import read_axes
    from checker.review.sweep import MOST_POINTS, SweepPlan

    session = Session(lang)
    publisher = Publisher(session, [file, pieces], json_out, pdf, html, detail, [csv, plot])
    source = Source.read(session, file, pieces)
    with asked(session):
        plan = SweepPlan.of(source.submission, element, read_axes(vary, MOST_POINTS))
    with session.progress("checking", plan.size) as advance:
        made = plan.run(source.submission, jobs or (cores() if plan.size >= _WORTH_SHARING else 1), advance)
    if csv is not None:
        session.write(csv, as_csv(shown.spreadsheet(made)))
    if plot is not None:
        session.write(plot, f"{shown.chart(made, session.report_say)}\n".encode())
    publisher.publish(made, source, jobs)


def span_table(
    file: File,
    element: Element = None,
    spans: Annotated[
        str | None, typer.Option(metavar="START:STOP:STEP", help="In metres. [default: about the element's own]")
    ] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar=_RANGE, help="The variants, once or twice. [default: a few counts of the lowest steel]"),
    ] = None,
    load: Annotated[
        str | None, typer.Option(metavar="NAME", help="The load to find. [default: the first variable one]")
    ] = None,
    pieces: Pieces = None,
    csv: Annotated[str | None, typer.Option(metavar="OUT", help="Write one row for each cell.")] = None,
    plot: Plot = None,
    json_out: Json = None,
    pdf: Pdf = None,
    html: Html = None,
    detail: DetailOption = Detail.SUMMARY,
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Tabulate the greatest load that a slab or a beam passes with, by span, and the clause that governs.

    The limit is 1,000 cells. Exits with 0 whatever the loads.
    """
    from checker.report.chapters import span_table as shown
    from checker.review.axes import read_axes, steps
    from checker.review.span_table import MOST_CELLS, TablePlan

    session = Session(lang)
    publisher = Publisher(session, [file, pieces], json_out, pdf, html, detail, [csv, plot])
    source = Source.read(session, file, pieces)
    with asked(session):
        wanted = () if spans is None else steps(spans, MOST_CELLS)
        plan = TablePlan.of(source.submission, element, wanted, read_axes(vary, MOST_CELLS) if vary else None, load)
    with session.progress("checking", plan.size) as advance:
        made = plan.run(source.submission, jobs or (cores() if 3 * plan.size >= _WORTH_SHARING else 1), advance)
    if csv is not None:
        session.write(csv, as_csv(shown.spreadsheet(made, session.report_say)))
    if plot is not None:
        session.write(plot, f"{shown.chart(made, session.report_say)}\n".encode())
    publisher.publish(made, source, jobs)
