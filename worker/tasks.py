"""The one task, and what a worker does before it takes any."""

import gc
import logging
import sys
import time
from functools import cache

from celery import signals

from checker.engine.registry import RulePackError, installed
from checker.service import logs
from checker.service.jobs import run
from checker.service.jobs.broker import SHIFT, TASK, celery_app
from checker.service.refusals import CannotStart
from checker.service.settings import read_settings
from checker.service.store.database import UNAVAILABLE, Database
from checker.service.store.jobs import Kind
from worker import acknowledgement

_log = logging.getLogger("checker.worker")

try:
    settings = read_settings()
except CannotStart as error:
    sys.exit(str(error))
acknowledgement.install()
app = celery_app(settings)


@cache
def _database() -> Database:
    """First called after the fork, so that no connection is shared."""
    return Database(settings.database)


@app.task(name=TASK)
def run_jobs(kind: str) -> None:
    deadline = time.monotonic() + SHIFT
    try:
        while run.run_job(_database(), settings, Kind(kind)) and time.monotonic() < deadline:
            pass
    except UNAVAILABLE as error:
        _log.warning("no database; the jobs stay queued", extra={"error": repr(error)})


@signals.setup_logging.connect
def _configure_logs(**_: object) -> None:
    logs.configure(settings.log_level)


@signals.worker_init.connect
def _prepare(**_: object) -> None:
    """Celery logs a handler's exception and carries on, so a worker that must not start exits."""
    if not settings.broker_url:
        sys.exit("Set NBRCHECK_BROKER_URL to the Redis that the API uses, as redis://:PASSWORD@HOST:PORT/0.")
    if not {"database_url", "data"} & settings.model_fields_set and not settings.data.is_dir():
        sys.exit("Set NBRCHECK_DATABASE_URL to the database that the API uses.")
    try:
        installed()
        Database.open(settings.database).close()
    except (CannotStart, RulePackError) as error:
        sys.exit(str(error))
    gc.freeze()


@signals.worker_process_init.connect
def _prepare_process(**_: object) -> None:
    run.yield_to_the_api()
