"""The command that verifies a report."""

import logging
import sys
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.session import STANDARD_STREAM, Exit, Jobs, LangOption, Session, UnusableCall
from checker.model.text import Text
from checker.parallel import cores
from checker.report import terminal

_SHOWN = 50  # differences
_UNREADABLE = Text("Cannot read {path}: {cause}.", "Não foi possível ler {path}: {cause}.")
_AGREES = Text(
    "The report is consistent: its submission gives its result, and its pages print that result.",
    "O relatório é consistente: a submissão anexa produz o resultado anexo, e as páginas o reproduzem.",
)
_DIFFERS = Text(
    "The report is NOT consistent. Differences: {count}.", "O relatório NÃO é consistente. Diferenças: {count}."
)


def verify(
    file: Annotated[str, typer.Argument(metavar="REPORT.pdf", help="A report, or - for standard input.")],
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Check a report's attached submission again, and compare that with its attached result and its pages.

    Exits with 0 if all agree, whatever the verdict; 1 if they differ; 2 if the file is no report of nbr-checker.
    """
    from checker.review import verification

    session = Session(lang)
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # It would list its repairs of a damaged file.
    try:
        pdf = sys.stdin.buffer.read() if file == STANDARD_STREAM else Path(file).read_bytes()
    except OSError as error:
        raise UnusableCall(session, _UNREADABLE.format(path=file, cause=error.strerror)) from None
    with session.progress("verifying", 1) as advance:
        found = verification.verify(pdf, jobs or cores(), advance)
    for difference in found.differences[:_SHOWN]:
        session.out.print(session.say(difference), soft_wrap=True)
    for remark in found.remarks:
        session.out.print(session.say(remark), style="yellow", soft_wrap=True)
    if found.differences or found.result is None:
        session.out.print(session.say(_DIFFERS.format(count=len(found.differences))), style="bold red")
        raise typer.Exit(Exit.FAIL)
    session.out.print(session.say(_AGREES), style="bold", soft_wrap=True)
    session.out.print(f"{session.say('hash')}: {found.result.submission_sha256}", soft_wrap=True)
    if found.result.pieces_sha256:
        session.out.print(f"{session.say('pieces_hash')}: {found.result.pieces_sha256}", soft_wrap=True)
    terminal.show_verdict(session.out, found.result, found.overview, session.say)
