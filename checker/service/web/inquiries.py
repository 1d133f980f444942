"""Asking for a study, and waiting for it."""

from functools import lru_cache
from typing import Any

from pydantic import ValidationError
from starlette.concurrency import run_in_threadpool

from checker.intake import load
from checker.model.difference import Difference
from checker.model.submission import Submission
from checker.review.axes import StudyError
from checker.service.jobs import studying
from checker.service.refusals import Refusal, Why
from checker.service.store import studies, submissions
from checker.service.store.studies import Inquiry
from checker.service.store.submissions import Summary
from checker.service.store.users import Caller
from checker.service.web import downloads
from checker.service.web.context import Service
from checker.service.web.errors import problems_of

_FEW = 20  # elements. Two such revisions are compared in about the time that a page takes to show them.


@lru_cache(maxsize=2)
def design_of(service: Service, seq: int) -> Submission:
    """A reviewer opens many checks of one submission, and a large one takes seconds to read."""
    with service.database.connect() as connection:
        stored = submissions.original(connection, seq)
    return load(stored.body, pieces=stored.pieces)


def inquiry_of(**fields: Any) -> Inquiry:
    try:
        return Inquiry(**fields)
    except ValidationError as error:
        placed = [each | {"loc": ("query", *each["loc"])} for each in error.errors()]
        raise Refusal(Why.INVALID_REQUEST, problems_of(placed)) from None


def at_once(service: Service, caller: Caller, summary: Summary) -> Difference | None:
    """What changed since the revision before, if that is quick to tell. Raises the reason why it cannot be told."""
    if summary.replaces is None:
        raise Refusal(Why.NOT_FOUND)
    earlier = service.find(caller, summary.replaces)
    earlier.require_result()
    if max(summary.elements, earlier.elements) > _FEW:
        return None
    return studying.since_the_last(service.database, summary.seq, design_of(service, summary.seq))


async def answer(service: Service, caller: Caller, id: str, inquiry: Inquiry, seconds: float) -> bytes | None:
    """The study's JSON, if it is made in that time. What is wrong with the inquiry is refused before any job."""

    def admit() -> tuple[Summary, Difference | None]:
        summary = service.find(caller, id)
        summary.require_result()
        if inquiry.kind == "diff" and inquiry.editions is None:
            return summary, at_once(service, caller, summary)
        try:
            studying.planned(service.database, summary.seq, design_of(service, summary.seq), inquiry)
        except StudyError as error:
            raise Refusal(Why.INVALID_STUDY, reason=error.message) from None
        return summary, None

    def look() -> bytes | None:
        if (made := studies.fetch(service.database, summary, inquiry)) is None:
            service.dispatcher.notify()
        return made

    summary, ready = await run_in_threadpool(admit)
    return ready.to_json() if ready else await downloads.poll(service, look, bool, seconds)
