"""The commands that read a submission."""

from pathlib import Path
from typing import Annotated, NoReturn

import typer

from checker import api
from checker.cli import reports
from checker.cli.layout import laid_out
from checker.cli.reports import DetailOption
from checker.cli.session import Exit, Jobs, LangOption, Session
from checker.intake import InputError, canonical, load
from checker.intake.problems import Flaw, located
from checker.intake.shapes import published_schema
from checker.model.result import Result, Status
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.parallel import cores
from checker.report import spreadsheet, terminal
from checker.report.options import Detail
from checker.report.overview import Overview

File = Annotated[str, typer.Argument(metavar="FILE", help="The submission in JSON, or - for standard input.")]
Pieces = Annotated[
    str | None,
    typer.Option(
        metavar="LIST", help="A piece list in CSV or XLSX: one element for each row, with FILE's as templates."
    ),
]
Junit = Annotated[str | None, typer.Option(metavar="OUT", help="Write the result as JUnit XML, for CI systems.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 on a warning.")]

LONG_RUN = 25  # elements
_SEE_SCHEMA = Text("See `nbrcheck schema`.", "Consulte `nbrcheck schema`.")


def check(
    file: File,
    pieces: Pieces = None,
    json_out: Annotated[str | None, typer.Option("--json", metavar="OUT", help="Write the result as JSON.")] = None,
    pdf: Annotated[str | None, typer.Option(metavar="OUT", help="Write the report as PDF.")] = None,
    html: Annotated[str | None, typer.Option(metavar="OUT", help="Write the report as one HTML file.")] = None,
    junit: Junit = None,
    csv: Annotated[str | None, typer.Option(metavar="OUT", help="Write one row for each check, as CSV.")] = None,
    xlsx: Annotated[str | None, typer.Option(metavar="OUT", help="Write the same as a workbook.")] = None,
    detail: DetailOption = Detail.GOVERNING,
    factory: Annotated[
        str | None, typer.Option(envvar="NBRCHECK_FACTORY", metavar="NAME", help="The factory's name, for the report.")
    ] = None,
    logo: Annotated[
        Path | None, typer.Option(envvar="NBRCHECK_LOGO", metavar="FILE", help="Its logo, as PNG or JPEG.")
    ] = None,
    sign: Annotated[Path | None, typer.Option(metavar="CERT.p12", help="Sign the PDF with this certificate.")] = None,
    lang: LangOption = None,
    jobs: Jobs = None,
    strict: Strict = False,
    everything: Annotated[bool, typer.Option("--all", help="List the checks that pass or do not apply too.")] = False,
) -> None:
    """Check a submission. An OUT of - is standard output, and sends the summary to standard error."""
    session = Session(lang)
    outputs = [output for output in (json_out, junit, csv, xlsx, html, pdf) if output is not None]
    session.require_writable(outputs, file, *(str(path) for path in (pieces, logo, sign) if path))
    wanted = reports.Wanted.of(session, html, pdf, detail, factory, logo, sign)
    data, listed = session.read_both(file, pieces)
    submission, overview = loaded(session, data, listed), Overview(keep=Status) if everything else Overview()
    name, count = submission.project.name, len(submission.elements)
    with Spool() as spool:
        with session.progress("checking", count, shown=count >= LONG_RUN) as advance:
            receivers = overview.add, lambda _: advance(len(overview.briefs))
            api.check_into(spool, submission, *receivers, jobs=jobs or (cores() if count >= LONG_RUN else 1))
        if json_out is not None:
            session.write(json_out, spool.parts())
        if junit is not None:
            from checker.report.junit import render_junit

            session.write(junit, render_junit(name, spool.frame, spool, session.say, strict=strict))
        if csv is not None:
            session.write(csv, spreadsheet.as_csv(spreadsheet.of_checks(spool.frame, spool, session.report_say)))
        if xlsx is not None:
            session.write(xlsx, spreadsheet.as_xlsx(spreadsheet.of_checks(spool.frame, spool, session.report_say)))
        terminal.show(session.summary(outputs), name, spool.frame, overview, session.say, everything=everything)
        session.announce(session.summary(outputs), filter(None, [json_out, junit, csv, xlsx]))
        if wanted:
            wanted.write(submission, data, listed, spool, overview, jobs or cores())
            session.announce(session.summary(outputs), filter(None, [html, pdf]))
    conclude(spool.frame, strict=strict)


def conclude(result: Result, *, strict: bool) -> NoReturn:
    raise typer.Exit(Exit.FAIL if strict and result.counts[Status.WARNING] else Exit[result.verdict.name])


def validate(
    file: File,
    pieces: Pieces = None,
    normalized: Annotated[
        str | None, typer.Option(metavar="OUT", help="Write the submission in its canonical form.")
    ] = None,
    lang: LangOption = None,
) -> None:
    """Look for errors in a submission, without checking the design, and list what was normalised."""
    from jsonschema import Draft202012Validator

    session, outputs = Session(lang), [] if normalized is None else [normalized]
    session.require_writable(outputs, file, *filter(None, [pieces]), submissions=True)
    submission = loaded(session, *session.read_both(file, pieces))
    document = canonical(submission)
    if errors := list(Draft202012Validator(published_schema()).iter_errors(document)):
        flaws = [Flaw("", Text(error.message[:200], error.message[:200]), _SEE_SCHEMA) for error in errors]
        session.refuse(located(list(e.absolute_path), document, flaw) for e, flaw in zip(errors, flaws, strict=True))
    if normalized is not None:
        session.write(normalized, laid_out(document))
    terminal.show_normalized(session.summary(outputs), submission._origin().normalized, session.say, most=None)
    session.summary(outputs).print(f"{session.say('valid')}: {len(submission.elements)}")


def loaded(session: Session, data: bytes, pieces: bytes | None = None) -> Submission:
    try:
        return load(data, pieces=pieces)
    except InputError as error:
        session.refuse(error.problems)
