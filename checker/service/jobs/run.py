"""One attempt at one job."""

import faulthandler
import io
import logging
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from checker import api
from checker.engine.registry import installed
from checker.intake import load
from checker.intake.problems import printable
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report.options import Options, ReportError, read_logo
from checker.report.overview import Overview
from checker.service.refusals import ServiceError
from checker.service.settings import Settings
from checker.service.store import decisions, jobs, reports, results, submissions
from checker.service.store.database import UNAVAILABLE, Database
from checker.service.store.jobs import Attempt, Kind
from checker.service.store.studies import Inquiry

_log = logging.getLogger(__name__)

GRACE = 5
"""Seconds past the time limit after which a process that could not stop itself is ended."""
_PATIENCE = 60  # seconds for which finished work waits for the database to come back

_TOO_LONG = Text("It ran past the limit of {seconds} s.", "Excedeu o limite de {seconds} s.")
_RAISED = Text("It stopped on an error: {error}.", "Foi interrompido por um erro: {error}.")
_LACKS_PACK = Text(
    "The worker lacks the rule pack {name}, which the API has. Install it on every worker.",
    "Falta no worker o pacote de regras {name}, presente na API. Instale-o em todos os workers.",
)


class Interrupted(BaseException):
    """Raised in a process that is told to stop. It passes the handlers that turn a rule's errors into checks."""


def run_job(database: Database, settings: Settings, kind: Kind) -> bool:
    """Runs the oldest queued job of that kind. False if there was none to claim."""
    # Few reports run at once, so that they cannot take every process of a worker that serves both kinds.
    at_once = settings.report_workers if kind is Kind.REPORT else None
    attempt = jobs.claim(database, kind, settings.lease_seconds, at_once)
    if attempt is None:
        return False
    facts, started = _facts(attempt), time.monotonic()
    try:
        with _watched(database, settings, attempt):
            with database.connect() as connection:
                id, packs, data, pieces = submissions.original(connection, attempt.submission)
            facts["submission"] = id
            if attempt.kind is Kind.CHECK:
                _check(database, attempt, id, packs, load(data, pieces=pieces))
            elif inquiry := Inquiry.in_variant(attempt.variant):
                _study(database, attempt, packs, load(data, pieces=pieces), inquiry)
            else:
                _draw(database, settings, attempt, data, pieces)
    except Interrupted:
        jobs.hand_back(database, attempt)
        raise
    except jobs.LeaseLost:
        _log.warning("lease lost", extra=facts)
    except Exception as error:
        _log.exception("attempt failed", extra=facts)
        jobs.give_up(database, attempt, _explain(error), settings.max_attempts)
    else:
        _log.info("job done", extra=facts | {"seconds": round(time.monotonic() - started, 3)})
    return True


def _check(database: Database, attempt: Attempt, id: str, packs: list[str], design: Submission) -> None:
    _require(packs)
    with Spool() as spool:
        api.check_into(spool, design, (index := results.Index()).add)
        _persist(partial(results.save, database, attempt, id, spool, index))


def _study(database: Database, attempt: Attempt, packs: list[str], design: Submission, inquiry: Inquiry) -> None:
    from checker.service.jobs.studying import planned

    _require(packs)
    made = planned(database, attempt.submission, design, inquiry)()
    _persist(partial(reports.save, database, attempt, made.to_json()))


def _require(packs: list[str]) -> None:
    if lacking := set(packs) - set(installed().packs):
        raise ServiceError(_LACKS_PACK.format(name=min(lacking)))


def _draw(database: Database, settings: Settings, attempt: Attempt, data: bytes, pieces: bytes | None) -> None:
    from checker.report.document import Report
    from checker.report.pdf import write_pdf

    variant, pdf = reports.Variant.parse(attempt.variant), io.BytesIO()
    with database.connect() as connection:
        decision = decisions.recorded(connection, attempt.submission) if variant.decided else None
    options = Options(
        language=variant.language,
        detail=variant.detail,
        factory=settings.factory,
        logo=read_logo(settings.logo) if settings.logo else None,
        decision=decision,
        replaced_by=variant.replaced_by,
    )
    with Spool() as spool:
        spool.restore(results.parts(database.connect, attempt.submission))
        write_pdf(Report(load(data, pieces=pieces), spool, Overview(spool), options), data, pdf, pieces=pieces)
    _persist(partial(reports.save, database, attempt, pdf.getvalue()))


def _persist(save: Callable[[], None]) -> None:
    """If a commit went through and only its answer was lost, the next try finds the lease gone and writes nothing."""
    deadline = time.monotonic() + _PATIENCE
    while time.monotonic() < deadline:
        with suppress(*UNAVAILABLE):
            return save()
        time.sleep(0.5)
    return save()


@contextmanager
def _watched(database: Database, settings: Settings, attempt: Attempt) -> Iterator[None]:
    """Renews the lease, and ends this process at the time limit: nothing else can stop code that never returns."""
    over, limit, worker = threading.Event(), settings.time_limit_seconds, threading.get_ident()

    def watch() -> None:
        deadline = time.monotonic() + limit
        while not over.wait(min(settings.lease_seconds / 5, max(deadline - time.monotonic(), 0))):
            late = time.monotonic() >= deadline
            with suppress(*UNAVAILABLE):
                if late:
                    stack = "".join(traceback.format_stack(sys._current_frames()[worker]))
                    _log.error("time limit passed", extra=_facts(attempt) | {"stack": stack})
                    jobs.give_up(database, attempt, _TOO_LONG.format(seconds=limit), settings.max_attempts)
                else:
                    jobs.renew(database, attempt, settings.lease_seconds)
            if late:
                os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    # A loop in C code keeps that thread from running. This timer does not need the interpreter.
    faulthandler.dump_traceback_later(limit + GRACE, exit=True, file=2)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()
        over.set()


def _facts(attempt: Attempt) -> dict[str, object]:
    return {"job": attempt.job, "kind": attempt.kind, "attempt": attempt.number}


def _explain(error: Exception) -> Text:
    if isinstance(error, ServiceError | ReportError):
        return error.message
    detail = "" if isinstance(error, UNAVAILABLE) else f": {error}"  # The driver's message names hosts and users.
    return _RAISED.format(error=printable(type(error).__name__ + detail))


def yield_to_the_api() -> None:
    """On a machine that they share, answering requests comes before running jobs."""
    if hasattr(os, "nice"):
        os.nice(10)
