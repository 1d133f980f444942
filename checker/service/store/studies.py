"""Advice, differences, sweeps and tables: made when first asked for, in the reports' queue, and kept for a while."""

from typing import Annotated, Literal

from pydantic import Field
from sqlalchemy import Connection, delete, func, select

from checker.model.base import Model
from checker.model.submission import Nbr6118Edition
from checker.service.refusals import Refusal, Why
from checker.service.store import reports, tables
from checker.service.store.database import Database
from checker.service.store.jobs import JobStatus, Kind
from checker.service.store.submissions import Summary

MOST_WAITING, MOST_WAITING_IN_ALL, MOST_KEPT = 4, 50, 40
"""Of one submission, of all, and of one submission."""
_PREFIX = "study "
_Typed = Annotated[str, Field(max_length=200, pattern=r"^[^\x00-\x1f]*$")]


class Inquiry(Model):
    """All that can differ between two studies of one submission."""

    kind: Literal["advice", "diff", "sweep", "span-table"]
    element: _Typed | None = None
    vary: Annotated[tuple[_Typed, ...], Field(max_length=3)] = ()
    spans: _Typed | None = None
    load: _Typed | None = None
    editions: tuple[Nbr6118Edition, Nbr6118Edition] | None = None

    @property
    def variant(self) -> str:
        return _PREFIX + self.model_dump_json(exclude_defaults=True)

    @classmethod
    def in_variant(cls, variant: str) -> "Inquiry | None":
        """None for that of a PDF."""
        return cls.model_validate_json(variant.removeprefix(_PREFIX)) if variant.startswith(_PREFIX) else None


def fetch(database: Database, summary: Summary, inquiry: Inquiry) -> bytes | None:
    """Its JSON. If it has not been made, queues it and returns None."""
    return reports.made(database, summary, inquiry.variant, Why.STUDY_FAILED, lambda c: _make_room(c, summary.seq))


def _make_room(connection: Connection, submission: int) -> None:
    """Anyone who may read a submission can ask for studies without end, so the queue and the store are bounded."""
    job = tables.jobs.c
    studies = (job.kind == Kind.REPORT) & job.variant.startswith(_PREFIX)
    waiting, own = job.status.in_([JobStatus.QUEUED, JobStatus.RUNNING]), job.submission == submission
    for among, most in ((studies & own, MOST_WAITING), (studies, MOST_WAITING_IN_ALL)):
        if connection.execute(select(func.count()).where(among, waiting)).scalar_one() >= most:
            raise Refusal(Why.STUDIES_WAITING, retry_after=5)
    old = connection.scalars(select(job.id).where(studies, own, ~waiting).order_by(job.id.desc())).all()[MOST_KEPT:]
    connection.execute(delete(tables.reports).where(tables.reports.c.job.in_(old)))
    connection.execute(delete(tables.jobs).where(job.id.in_(old)))
