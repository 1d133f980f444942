"""Has a design checked by a running service."""

import hashlib
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.check import File, Junit, Pieces, Strict, conclude
from checker.cli.session import STANDARD_STREAM, LangOption, Session, UnusableCall
from checker.intake import InputError
from checker.model.result import Result
from checker.model.text import Text
from checker.report import terminal
from checker.report.options import Detail
from checker.report.overview import Overview

_ACCEPTED = Text("Accepted: {url}", "Aceita: {url}")
_BOTH = Text("Give --pdf or --no-pdf, and not both.", "Informe --pdf ou --no-pdf, e não ambos.")
_MISMATCH = Text(
    "The service answered with a result that is not of this file.",
    "O serviço respondeu com o resultado de outro arquivo.",
)


def submit(
    file: File,
    url: Annotated[str, typer.Option("--url", envvar="NBRCHECK_URL", metavar="URL", help="The service's address.")],
    pieces: Pieces = None,
    token: Annotated[str | None, typer.Option(envvar="NBRCHECK_TOKEN", help="An API token.")] = None,
    json_out: Annotated[
        str | None, typer.Option("--json", metavar="OUT", help="Save the result here. [default: NAME.result.json]")
    ] = None,
    pdf: Annotated[
        str | None, typer.Option(metavar="OUT", help="Save the report here. [default: NAME.report.pdf]")
    ] = None,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Do not fetch the report.")] = False,
    detail: Annotated[Detail | None, typer.Option(case_sensitive=False, help="Of the report, as for check.")] = None,
    junit: Junit = None,
    replaces: Annotated[str | None, typer.Option(metavar="ID", help="The submission that this one revises.")] = None,
    timeout: Annotated[float, typer.Option(min=1, metavar="SECONDS", help="Give up after this long.")] = 3600,
    lang: LangOption = None,
    strict: Strict = False,
) -> None:
    """Send a submission to a service, wait, and save the result and the report. Exits as `check` does."""
    from checker.report.junit import render_junit
    from checker.service.client import Client

    session, name = Session(lang), "submission.json" if file == STANDARD_STREAM else Path(file).name
    if no_pdf and pdf is not None:
        raise UnusableCall(session, _BOTH)
    json_out = json_out or f"{Path(name).stem}.result.json"
    pdf = None if no_pdf else pdf or f"{Path(name).stem}.report.pdf"
    outputs = [output for output in (json_out, junit, pdf) if output is not None]
    session.require_writable(outputs, file, *filter(None, [pieces]))
    data, listed = session.read_both(file, pieces)

    def tell(news: Text) -> None:
        session.err.print(session.say(news), style="dim", soft_wrap=True)

    with Client(url, token, session.say.language, timeout, tell) as client:
        try:
            id, project = client.submit(data, name, replaces, listed)
        except InputError as error:
            session.refuse(error.problems)
        tell(_ACCEPTED.format(url=f"{client.url}/submissions/{id}"))
        answer = client.result(id)
        result = Result.model_validate_json(answer, extra="ignore")
        sent = [None if file is None else hashlib.sha256(file).hexdigest() for file in (data, listed)]
        if [result.submission_sha256, result.pieces_sha256] != sent:
            raise UnusableCall(session, _MISMATCH)
        session.write(json_out, answer)
        if junit is not None:
            session.write(junit, render_junit(project, result, result.elements, session.say, strict=strict))
        terminal.show(session.summary(outputs), project, result, Overview(result.elements), session.say)
        session.announce(session.summary(outputs), filter(None, [json_out, junit]))
        if pdf is not None:
            session.write(pdf, client.report(id, session.report_language, detail))
            session.announce(session.summary(outputs), [pdf])
    conclude(result, strict=strict)
