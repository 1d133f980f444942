"""What the commands that study a submission share: their outputs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from checker import api
from checker.cli import reports
from checker.cli.check import loaded
from checker.cli.session import Session, UnusableCall
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.parallel import cores
from checker.report import terminal
from checker.report.options import Detail
from checker.report.overview import Overview

if TYPE_CHECKING:
    from checker.report.studies import Study

Json: TypeAlias = Annotated[str | None, typer.Option("--json", metavar="OUT", help="Write it as JSON.")]
Pdf: TypeAlias = Annotated[str | None, typer.Option(metavar="OUT", help="Write the report with it, as PDF.")]
Html: TypeAlias = Annotated[str | None, typer.Option(metavar="OUT", help="Write the same as one HTML file.")]


@dataclass(frozen=True)
class Source:
    """A submission, and the bytes that it was read from."""

    submission: Submission
    data: bytes
    pieces: bytes | None

    @classmethod
    def read(cls, session: Session, file: str, pieces: str | None) -> "Source":
        data, listed = session.read_both(file, pieces)
        return cls(loaded(session, data, listed), data, listed)


class Publisher:
    """Making one refuses any output that cannot be written, before any work is done."""

    def __init__(
        self,
        session: Session,
        inputs: Sequence[str | None],
        json: str | None,
        pdf: str | None,
        html: str | None,
        detail: Detail,
        others: Sequence[str | None] = (),
        submissions: Sequence[str | None] = (),
    ) -> None:
        """`others` are written by the command before it publishes, and `submissions` after."""
        self.session, self._json = session, json
        self._outputs = [output for output in (json, *others, html, pdf) if output is not None]
        every = [*self._outputs, *(output for output in submissions if output is not None)]
        session.require_writable(self._outputs, *filter(None, inputs))
        session.require_writable(every, *filter(None, inputs), submissions=True)
        self._console = session.summary(every)
        self._wanted = reports.Wanted.with_the_usual_brand(session, html, pdf, detail)

    def publish(self, study: "Study", source: Source, jobs: int | None, earlier: Source | None = None) -> None:
        """On the terminal, as JSON, and in the report of `source`. `earlier` is what a revision was compared with."""
        from checker.report.chapters import printing
        from checker.report.studies import chapter_of

        session = self.session
        if self._json is not None:
            session.write(self._json, study.to_json())
        terminal.show_normalized(self._console, source.submission._origin().normalized, session.say, most=10)
        printing.show(self._console, chapter_of(study, session.say))
        if self._wanted:
            with Spool() as spool:
                overview, jobs = Overview(), jobs or cores()
                api.check_into(spool, source.submission, overview.add, jobs=jobs)
                before = (earlier.data, earlier.pieces) if earlier else None
                self._wanted.write(source.submission, source.data, source.pieces, spool, overview, jobs, study, before)
        self.announce(self._outputs)

    def announce(self, written: Sequence[str]) -> None:
        self.session.announce(self._console, written)


@contextmanager
def asked(session: Session) -> Iterator[None]:
    """Within it, a study that cannot be made as asked is an unusable call."""
    from checker.review.axes import StudyError

    try:
        yield
    except StudyError as error:
        raise UnusableCall(session, error.message) from None
