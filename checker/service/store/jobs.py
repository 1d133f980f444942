"""A job's life: queued, running under a lease, and then done, queued again or failed.

An attempt may write only while it holds the lease, so a job has one outcome however often it is delivered or run.
"""

import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from enum import StrEnum

from sqlalchemy import Connection, bindparam, func, insert, select, update

from checker.model.text import Text
from checker.service.store import audit
from checker.service.store.database import Clock, Database
from checker.service.store.tables import jobs, submissions

_VANISHED = Text(
    "The process that ran it stopped, or lost the database.",
    "O processo que o executava parou ou perdeu o acesso ao banco de dados.",
)
_GIVEN_UP = Text("{reason} Attempts made: {attempts}.", "{reason} Tentativas feitas: {attempts}.")


class Kind(StrEnum):
    """Each kind has its own queue, so that reports never hold up verdicts."""

    CHECK = "check"
    REPORT = "report"
    """A PDF, or a study."""


class JobStatus(StrEnum):
    """Of the work, and never of the design: a job that failed has no verdict."""

    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


@dataclass(frozen=True)
class Attempt:
    job: int
    submission: int
    kind: Kind
    variant: str
    number: int
    lease: str


class LeaseLost(Exception):
    """The job was taken from this attempt, whose work is void."""


_HELD = (jobs.c.id == bindparam("job")) & (jobs.c.lease == bindparam("held"))
_ADD = insert(jobs).values(status=JobStatus.QUEUED, attempts=0, queued_at=Clock())
_ATTEMPT = (jobs.c.id, jobs.c.submission, jobs.c.kind, jobs.c.variant, jobs.c.attempts, jobs.c.lease)
_OLDEST = (
    select(jobs.c.id)
    .where(jobs.c.status == JobStatus.QUEUED, jobs.c.kind == bindparam("of"))
    .order_by(jobs.c.submission)
    .limit(1)
    .with_for_update(skip_locked=True)
)
_CLAIM = (
    update(jobs)
    .where(jobs.c.id == _OLDEST.scalar_subquery())
    .values(
        status=JobStatus.RUNNING,
        attempts=jobs.c.attempts + 1,
        lease=bindparam("token"),
        lease_until=Clock() + bindparam("seconds"),
    )
    .returning(*_ATTEMPT)
)
_LAPSED = select(*_ATTEMPT).where(jobs.c.status == JobStatus.RUNNING, jobs.c.lease_until < Clock())
_FINISH = update(jobs).where(_HELD).values(status=JobStatus.DONE, lease=None, reason=None)
_COUNT = select(func.count()).where(jobs.c.status == bindparam("status"), jobs.c.kind == bindparam("kind"))


def add(connection: Connection, kind: Kind, of: Iterable[int], variant: str = "") -> None:
    connection.execute(_ADD, [{"submission": submission, "kind": kind, "variant": variant} for submission in of])


def count(connection: Connection, kind: Kind, status: JobStatus = JobStatus.QUEUED) -> int:
    return connection.execute(_COUNT, {"status": status, "kind": kind}).scalar_one()


def claim(database: Database, kind: Kind, seconds: float, at_once: int | None = None) -> Attempt | None:
    """Takes the oldest queued job of that kind, unless `at_once` of them are running."""
    with database.connect() if at_once is None else database.write() as connection:
        if at_once is not None and count(connection, kind, JobStatus.RUNNING) >= at_once:
            return None
        rows = connection.execute(_CLAIM, {"of": kind, "token": secrets.token_hex(16), "seconds": seconds}).all()
    return _attempt(*rows[0]) if rows else None


def renew(database: Database, attempt: Attempt, seconds: float) -> None:
    with database.connect() as connection:
        connection.execute(update(jobs).where(_HELD).values(lease_until=Clock() + seconds), _holder(attempt))


@contextmanager
def finishing(database: Database, attempt: Attempt) -> Iterator[Connection]:
    """The transaction in which to write the job's outcome. Raises `LeaseLost`."""
    with database.write(alone=False) as connection:
        if not connection.execute(_FINISH, _holder(attempt)).rowcount:
            raise LeaseLost
        yield connection


def hand_back(database: Database, attempt: Attempt) -> None:
    """For an attempt that was told to stop, which does not count against the job."""
    requeue = {"status": JobStatus.QUEUED, "attempts": attempt.number - 1, "lease": None}
    with database.connect() as connection:
        connection.execute(update(jobs).where(_HELD).values(requeue), _holder(attempt))


def give_up(database: Database, attempt: Attempt, reason: Text, max_attempts: int) -> None:
    """Queues the job again, or fails it if that was its last attempt."""
    last = attempt.number >= max_attempts
    reason = _GIVEN_UP.format(reason=reason, attempts=attempt.number)
    status = JobStatus.FAILED if last else JobStatus.QUEUED
    change = update(jobs).where(_HELD).values(status=status, reason=asdict(reason), lease=None)
    with database.write(alone=False) as connection:
        if connection.execute(change, _holder(attempt)).rowcount and last and attempt.kind is Kind.CHECK:
            id = connection.scalar(select(submissions.c.id).where(submissions.c.seq == attempt.submission))
            database.exclude_writers(connection)
            audit.append(connection, "job_failed", None, submission=id, reason=reason.en)


def reap(database: Database, max_attempts: int) -> list[Attempt]:
    """Ends the attempts whose lease has run out."""
    with database.connect() as connection:
        rows = connection.execute(_LAPSED).all()
    lapsed = [_attempt(*row) for row in rows]
    for attempt in lapsed:
        give_up(database, attempt, _VANISHED, max_attempts)
    return lapsed


def census(connection: Connection) -> dict[tuple[Kind, JobStatus], int]:
    rows = connection.execute(select(jobs.c.kind, jobs.c.status, func.count()).group_by(jobs.c.status, jobs.c.kind))
    found = {(kind, status): number for kind, status, number in rows}
    return {(kind, status): found.get((kind, status), 0) for kind in Kind for status in JobStatus}


def oldest_age(connection: Connection, kind: Kind) -> float:
    """Seconds since the oldest unfinished job was queued."""
    unfinished = jobs.c.status.in_([JobStatus.QUEUED, JobStatus.RUNNING]) & (jobs.c.kind == kind)
    return connection.scalar(select(Clock() - func.min(jobs.c.queued_at)).where(unfinished)) or 0.0


def _attempt(job: int, submission: int, kind: str, variant: str, number: int, lease: str) -> Attempt:
    return Attempt(job, submission, Kind(kind), variant, number, lease)


def _holder(attempt: Attempt) -> dict[str, object]:
    return {"job": attempt.job, "held": attempt.lease}
