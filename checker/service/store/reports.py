"""PDFs, drawn when first asked for and then kept."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from sqlalchemy import Connection, insert, select, update

from checker.model.text import Language, Text
from checker.report.options import Detail
from checker.service.refusals import Refusal, Why
from checker.service.store import jobs, tables
from checker.service.store.database import Clock, Database
from checker.service.store.jobs import Attempt, JobStatus, Kind
from checker.service.store.submissions import Summary
from checker.service.store.tables import reports

_RETRY_AFTER = 60  # seconds from a failed report's last lease until a new request starts it afresh


@dataclass(frozen=True)
class Variant:
    """All that can differ between two reports of one result. A decision or a new revision calls for a new one."""

    language: Language
    detail: Detail
    decided: bool
    replaced_by: str | None

    def __str__(self) -> str:
        return f"{self.language}/{self.detail}/{'decided' if self.decided else ''}/{self.replaced_by or ''}"

    @classmethod
    def parse(cls, text: str) -> "Variant":
        language, detail, decided, replaced_by = text.split("/")
        return cls(cast(Language, language), Detail(detail), bool(decided), replaced_by or None)


def usual_detail(summary: Summary) -> Detail:
    """Each element's pages take a second or so, during which other reports wait."""
    return Detail.GOVERNING if summary.elements <= 100 else Detail.SUMMARY


def fetch(database: Database, summary: Summary, language: Language, detail: Detail | None) -> bytes | None:
    """The report as the submission now stands. If it has not been drawn, queues it and returns None."""
    summary.require_result()
    detail = detail or usual_detail(summary)
    variant = Variant(language, detail, summary.decision is not None, summary.replaced_by)
    return made(database, summary, str(variant), Why.REPORT_FAILED)


def made(
    database: Database,
    summary: Summary,
    variant: str,
    failure: Why,
    admit: Callable[[Connection], None] = lambda _: None,
) -> bytes | None:
    """What a job of the reports' queue made. If there is no such job, queues it, unless `admit` raises."""
    job = tables.jobs
    this = (job.c.submission == summary.seq) & (job.c.kind == Kind.REPORT) & (job.c.variant == variant)
    stale = (job.c.lease_until < Clock() - _RETRY_AFTER).label("stale")
    query = select(job.c.status, job.c.reason, stale, reports.c.body).outerjoin_from(job, reports).where(this)
    with database.connect() as connection:
        row = connection.execute(query).first()
    if row and row.status != JobStatus.FAILED:
        return cast(bytes | None, row.body)
    if row and not row.stale:
        raise Refusal(failure, reason=Text(**row.reason))
    with database.write() as connection:
        if row:
            afresh = update(job).values(status=JobStatus.QUEUED, attempts=0, queued_at=Clock())
            connection.execute(afresh.where(this, job.c.status == JobStatus.FAILED))
        elif not connection.execute(query).first():
            admit(connection)
            jobs.add(connection, Kind.REPORT, [summary.seq], variant)
    return None


def save(database: Database, attempt: Attempt, body: bytes) -> None:
    with jobs.finishing(database, attempt) as connection:
        connection.execute(insert(reports), {"job": attempt.job, "body": body})
