"""Making a study of a stored submission, within the service's limits."""

from collections.abc import Callable
from functools import partial

from sqlalchemy import select

from checker.intake import load
from checker.model.difference import Difference
from checker.model.result import OPEN
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report.studies import Study
from checker.review import diff
from checker.review.axes import StudyError, read_axes, require_at_most, steps
from checker.review.span_table import TablePlan
from checker.review.sweep import SweepPlan
from checker.review.trials import Trials
from checker.service.store import results, submissions, tables
from checker.service.store.database import Database
from checker.service.store.studies import Inquiry

MOST_POINTS, MOST_CELLS, MOST_ELEMENTS, MOST_FAILING = 500, 200, 500, 20
"""With the usual pieces, each is under a minute of work."""

_ONE_AT_A_TIME = Text(
    "Above {elements} elements, or {failing} that do not pass, the service advises on one element at a time. Choose "
    "one, or run nbrcheck advise.",
    "Acima de {elements} elementos, ou de {failing} que não atendem, o serviço sugere para um elemento por vez. "
    "Escolha um, ou use nbrcheck advise.",
)
_TOO_LARGE = Text(
    "The service compares editions for up to {elements} elements. Run nbrcheck diff --editions.",
    "O serviço compara edições para até {elements} elementos. Use nbrcheck diff --editions.",
)


def planned(database: Database, seq: int, design: Submission, inquiry: Inquiry) -> Callable[[], Study]:
    """The work, not yet begun. Raises `StudyError` for whatever is wrong with the inquiry."""
    if inquiry.kind == "sweep":
        return partial(SweepPlan.of(design, inquiry.element, read_axes(inquiry.vary, MOST_POINTS)).run, design)
    if inquiry.kind == "span-table":
        spans = steps(inquiry.spans, MOST_CELLS) if inquiry.spans else ()
        axes = read_axes(inquiry.vary, MOST_CELLS) if inquiry.vary else None
        plan = TablePlan.of(design, inquiry.element, spans, axes, inquiry.load)
        require_at_most(plan.size, MOST_CELLS)
        return partial(plan.run, design)
    if inquiry.kind == "advice":
        return _advice(database, seq, design, inquiry.element)
    if inquiry.editions is None:
        return partial(since_the_last, database, seq, design)
    if len(design.elements) > MOST_ELEMENTS:
        raise StudyError(_TOO_LARGE.format(elements=MOST_ELEMENTS))
    return partial(diff.between_editions, design, *inquiry.editions)


def since_the_last(database: Database, seq: int, design: Submission) -> Difference:
    """Of the two results as they are stored, which are those that were decided on. Nothing is checked again."""
    with database.connect() as connection:
        query = select(tables.submissions.c.replaces).where(tables.submissions.c.seq == seq)
        earlier = connection.execute(query).scalar_one()
        stored = submissions.original(connection, earlier)
    with Spool() as old, Spool() as new:
        old.restore(results.parts(database.connect, earlier))
        new.restore(results.parts(database.connect, seq))
        return diff.compare((load(stored.body, pieces=stored.pieces), old), (design, new))


def _advice(database: Database, seq: int, design: Submission, id: str | None) -> Callable[[], Study]:
    from checker.review.advice import advise

    if id is not None:
        return partial(advise, design, only=[Trials.of(design, id).element.id], everything=True)
    with database.connect() as connection:
        failing = sum(any(status in OPEN for _, status in o.found) for o in results.outlines(connection, seq))
    if len(design.elements) > MOST_ELEMENTS or failing > MOST_FAILING:
        raise StudyError(_ONE_AT_A_TIME.format(elements=MOST_ELEMENTS, failing=MOST_FAILING))
    return partial(advise, design)
