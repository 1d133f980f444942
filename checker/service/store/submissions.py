"""Finding the submissions that a caller may see."""

import re
import unicodedata
from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, model_validator
from sqlalchemy import Column, ColumnElement, Connection, bindparam, exists, func, select

from checker.model.base import Model, Scope
from checker.model.decision import Outcome
from checker.model.result import Status, Verdict
from checker.model.text import Text
from checker.service.refusals import Refusal, Why
from checker.service.roles import Role
from checker.service.store import tables
from checker.service.store.database import AnyRow
from checker.service.store.jobs import JobStatus, Kind
from checker.service.store.tables import decisions, originals, results, submissions, users
from checker.service.store.users import Caller

RECORDED = {"sha256", "pieces_sha256", "project", "revision", "file_name", "elements", "replaces"}
"""The fields of a new submission's summary that its audit entry holds."""


class Summary(Model):
    """Where a submission stands."""

    id: str
    """Its id in the service."""
    status: JobStatus
    """Of the job. A failed job says nothing of the design."""
    verdict: Verdict | None = None
    """Null until the job is done."""
    scope_narrowed: bool | None = None
    """Whether the verdict holds for fewer than all the families of checks."""
    scopes: tuple[tuple[Scope, ...], ...] | None = None
    """The different scopes that its elements asked for."""
    counts: dict[Status, int] | None = None
    """How many checks ended in each status, warnings among them."""
    decision: Outcome | None = None
    """Null until a reviewer decides."""
    reason: Text | None = None
    """Why the job failed, or why its last attempt did."""
    attempts: int = 0
    """How many times the job was started."""
    project: str
    """The project's name."""
    revision: str | None
    """The project's revision."""
    file_name: str | None
    """The name of the file, if it was given."""
    elements: int
    """How many it has."""
    submitter: str | None
    """Null if the service had no users."""
    created_at: datetime
    """When it was accepted."""
    finished_at: datetime | None = None
    """When its result was stored."""
    sha256: str
    """Of the bytes submitted."""
    pieces_sha256: str | None = None
    """Of its piece list, if it has one."""
    result_sha256: str | None = None
    """Of the result's bytes."""
    replaces: str | None
    """The id of the revision before it."""
    replaced_by: str | None = None
    """The id of the revision after it."""
    seq: int = Field(default=0, exclude=True)
    reviser: int | None = Field(default=None, exclude=True)

    @property
    def finished(self) -> bool:
        return self.status in (JobStatus.DONE, JobStatus.FAILED)

    def can_be_replaced_by(self, caller: Caller) -> bool:
        """Its submitter could not see a revision that another had sent."""
        return caller.role is Role.ADMIN or self.submitter in (None, caller.login)

    def shows_revision_to(self, caller: Caller) -> bool:
        return caller.reviews or self.reviser == caller.id

    def require_result(self) -> None:
        if self.status is JobStatus.FAILED:
            raise Refusal(Why.JOB_FAILED, reason=self.reason)
        if self.status is not JobStatus.DONE:
            raise Refusal(Why.NOT_READY, retry_after=1)


class Filters(Model):
    """Which submissions to list, the newest first."""

    model_config = ConfigDict(defer_build=False)  # FastAPI cannot take a model that is built late.

    status: JobStatus | None = None
    """The job's status."""
    verdict: Verdict | None = None
    """The design's verdict."""
    decision: Outcome | Literal["pending"] | None = None
    """pending: checked, not replaced, and waiting for a reviewer."""
    submitter: Annotated[str, Field(max_length=64)] | None = None
    """A user's login."""
    q: Annotated[str, Field(max_length=200)] | None = None
    """Part of the project's name, its client, the file's name or the id. Case and accents are ignored."""
    after: Annotated[str, Field(pattern="^[0-9a-f]{32}$")] | None = None
    """The id of the last item of the page before."""
    limit: Annotated[int, Field(ge=1, le=500)] = 50
    """Items on a page."""

    @model_validator(mode="before")
    @classmethod
    def _blank_is_absent(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in given.items() if value != ""}


_older, _newer, _job = submissions.alias("older"), submissions.alias("newer"), tables.jobs
_SUMMARIES = (
    select(
        *submissions.c["seq", "id", "project", "revision", "file_name", "elements", "created_at", "sha256"],
        submissions.c.pieces_sha256,
        *_job.c["status", "reason", "attempts"],
        *results.c["verdict", "counts", "scopes", "finished_at"],
        results.c.sha256.label("result_sha256"),
        decisions.c.outcome.label("decision"),
        users.c.login.label("submitter"),
        _older.c.id.label("replaces"),
        _newer.c.id.label("replaced_by"),
        _newer.c.owner.label("reviser"),
    )
    .join_from(submissions, _job, (_job.c.submission == submissions.c.seq) & (_job.c.kind == Kind.CHECK))
    .outerjoin(results, results.c.submission == submissions.c.seq)
    .outerjoin(decisions, decisions.c.submission == submissions.c.seq)
    .outerjoin(users, users.c.id == submissions.c.owner)
    .outerjoin(_older, _older.c.seq == submissions.c.replaces)
    .outerjoin(_newer, _newer.c.replaces == submissions.c.seq)
)
_BY_ID = _SUMMARIES.where(submissions.c.id == bindparam("id"))
_BY_SEQ = _SUMMARIES.where(submissions.c.seq.in_(bindparam("seqs"))).order_by(submissions.c.seq.desc())
_ORIGINAL = (
    select(submissions.c.id, submissions.c.rule_packs, originals.c.body, originals.c.pieces)
    .join_from(submissions, originals)
    .where(submissions.c.seq == bindparam("seq"))
)


def find(connection: Connection, caller: Caller, id: str) -> Summary:
    """Another submitter's is not found, just as one that does not exist."""
    row = re.fullmatch("[0-9a-f]{32}", id) and connection.execute(_BY_ID, {"id": id}).first()
    if not row or not (caller.reviews or row.submitter == caller.login):
        raise Refusal(Why.NOT_FOUND)
    return _summary(row)


def page(connection: Connection, caller: Caller, filters: Filters) -> tuple[list[Summary], bool]:
    """The submissions of one page, and whether there are more."""
    # A filter on a status, a verdict or a decision has an index that ends in the submission. Walking the most
    # selective backwards, and joining only what is filtered on, finds a page without reading or sorting the rest.
    pending, own = filters.decision == "pending", submissions.c
    wanted: list[tuple[Column[Any], ColumnElement[bool]]] = []
    if filters.decision and not pending:
        wanted.append((decisions.c.submission, decisions.c.outcome == filters.decision))
    if filters.verdict:
        wanted.append((results.c.submission, results.c.verdict == filters.verdict))
    if filters.status:
        wanted.append((_job.c.submission, (_job.c.status == filters.status) & (_job.c.kind == Kind.CHECK)))
    if pending:
        decided, replaced = decisions.c.submission == results.c.submission, _newer.c.replaces == results.c.submission
        wanted.append((results.c.submission, ~exists().where(decided) & ~exists().where(replaced)))
    if not caller.reviews:
        wanted.append((own.seq, own.owner == caller.id))
    if filters.submitter:
        user = select(users.c.id).where(users.c.login == folded(filters.submitter)).scalar_subquery()
        wanted.append((own.seq, own.owner == user))
    if filters.q:
        wanted.append((own.seq, own.search.contains(folded(filters.q), autoescape=True)))
    key = wanted[0][0] if wanted else own.seq
    query = select(key).where(*(test if other is key else test & (other == key) for other, test in wanted))
    if filters.after:
        query = query.where(key < find(connection, caller, filters.after).seq)
    seqs = connection.scalars(query.order_by(key.desc()).limit(filters.limit + 1)).all()
    rows = connection.execute(_BY_SEQ, {"seqs": seqs[: filters.limit]})
    return [_summary(row) for row in rows], len(seqs) > filters.limit


def unfinished(connection: Connection, caller: Caller) -> dict[JobStatus, int]:
    """How many of those that the caller sees are queued, and how many running."""
    counts = {JobStatus.QUEUED: 0, JobStatus.RUNNING: 0}
    query = select(_job.c.status, func.count()).where(_job.c.status.in_(counts), _job.c.kind == Kind.CHECK)
    if not caller.reviews:
        query = query.where(exists().where(submissions.c.seq == _job.c.submission, submissions.c.owner == caller.id))
    for status, count in connection.execute(query.group_by(_job.c.status)):
        counts[status] = count
    return counts


def original(connection: Connection, seq: int) -> AnyRow:
    """Its `id`, the `rule_packs` that the API had, its `body`, and its list of `pieces` or None."""
    return connection.execute(_ORIGINAL, {"seq": seq}).one()


def _summary(row: AnyRow) -> Summary:
    narrowed = row.scopes and any(set(scopes) != set(Scope) for scopes in row.scopes)
    return Summary(**row._asdict(), scope_narrowed=narrowed)


def folded(text: str) -> str:
    """Without case or accents, for searching."""
    decomposed = unicodedata.normalize("NFKD", text.strip().casefold())
    return "".join(c for c in decomposed if c.isprintable() and not unicodedata.combining(c))
