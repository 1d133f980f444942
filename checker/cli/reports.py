"""The reports that a command is asked to write."""

import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO, TypeAlias

import typer
from pydantic import ValidationError

from checker.cli.session import Session, UnusableCall
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report.options import Detail, Options, read_logo
from checker.report.overview import Overview

if TYPE_CHECKING:
    from checker.report.studies import Study

DetailOption: TypeAlias = Annotated[
    Detail,
    typer.Option(
        case_sensitive=False,
        help="Of the report: the summary tables; also each element, with the working of failed and governing checks; "
        "or all the working.",
    ),
]

_BAD_NAME = Text(
    "--factory takes one line of up to 200 characters.", "--factory aceita uma linha de até 200 caracteres."
)
_NOTHING_TO_SIGN = Text("--sign signs the PDF, so give --pdf too.", "--sign assina o PDF; informe também --pdf.")
_PASSWORD = Text("Password of the certificate", "Senha do certificado")
_UNFINISHED = Text(
    "The report could not be finished, and no file was changed: {cause}. Free some disk or memory, or lower --jobs.",
    "Não foi possível concluir o relatório, e nenhum arquivo foi alterado: {cause}. Libere disco ou memória, ou "
    "reduza --jobs.",
)


@dataclass(frozen=True)
class Wanted:
    """The reports asked for. Whatever is wrong with the request is found before any design is checked."""

    session: Session
    html: str | None
    pdf: str | None
    options: Options
    sign: Callable[[BinaryIO], None] | None

    @classmethod
    def of(
        cls,
        session: Session,
        html: str | None,
        pdf: str | None,
        detail: Detail,
        factory: str | None,
        logo: Path | None,
        certificate: Path | None,
    ) -> "Wanted | None":
        if certificate and pdf is None:
            raise UnusableCall(session, _NOTHING_TO_SIGN)
        if html is None and pdf is None:
            return None
        try:
            picture = read_logo(logo) if logo else None
            options = Options(language=session.report_language, detail=detail, factory=factory or None, logo=picture)
        except ValidationError:
            raise UnusableCall(session, _BAD_NAME) from None
        return cls(session, html, pdf, options, _signer(session, certificate) if certificate else None)

    @classmethod
    def with_the_usual_brand(
        cls, session: Session, html: str | None, pdf: str | None, detail: Detail
    ) -> "Wanted | None":
        """For a command that takes the factory's name and logo from the environment alone."""
        factory, logo = os.environ.get("NBRCHECK_FACTORY"), os.environ.get("NBRCHECK_LOGO")
        return cls.of(session, html, pdf, detail, factory, Path(logo) if logo else None, None)

    def write(
        self,
        submission: Submission,
        original: bytes,
        pieces: bytes | None,
        spool: Spool,
        overview: Overview,
        jobs: int,
        study: "Study | None" = None,
        earlier: tuple[bytes, bytes | None] | None = None,
    ) -> None:
        from checker.report.document import Report

        report, session = Report(submission, spool, overview, self.options, study), self.session
        if self.html is not None:
            session.write(self.html, report.html())
        if self.pdf is None:
            return
        from concurrent.futures import BrokenExecutor

        from checker.report.pdf import write_pdf

        try:
            # A file with no name, which even a killed process cannot leave behind.
            with tempfile.TemporaryFile() as draft:
                with session.progress("rendering", 1) as advance:
                    write_pdf(report, original, draft, jobs, advance, pieces=pieces, earlier=earlier)
                if self.sign:
                    self.sign(draft)
                draft.seek(0)
                session.write(self.pdf, iter(partial(draft.read, 2**20), b""))
        except (OSError, MemoryError, BrokenExecutor) as error:
            cause = getattr(error, "strerror", None) or type(error).__name__
            raise UnusableCall(session, _UNFINISHED.format(cause=cause)) from None


def _signer(session: Session, certificate: Path) -> Callable[[BinaryIO], None]:
    from checker.report.pdf.signing import signer

    password = os.environ.get("NBRCHECK_SIGN_PASSWORD")
    if password is None and sys.stdin.isatty():
        password = typer.prompt(session.say(_PASSWORD), default="", show_default=False, hide_input=True, err=True)
    return signer(certificate, password)
