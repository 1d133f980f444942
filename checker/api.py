"""From a submission to its result."""

import gc
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from functools import partial

from checker.engine import claims
from checker.engine.defaults import schema_defaults
from checker.engine.evaluation import OWN_RECORDS, evaluate
from checker.engine.registry import DISTRIBUTION, installed
from checker.intake import File, Source, load
from checker.model.connections import Carrying
from checker.model.elements import Element
from checker.model.result import Default, ElementResult, Result, Status, Verdict
from checker.model.spool import Spool
from checker.model.submission import Standards, Submission
from checker.parallel import in_order

Receiver = Callable[[ElementResult], object]


def check(source: Source, *, pieces: File | None = None, jobs: int = 1, progress: Receiver | None = None) -> Result:
    """Runs every installed rule on a submission, or on anything that `load` reads, with any piece list.

    `jobs` processes share the elements, and the result is the same for any number. `progress` is called with each
    element's result, in order. Raises `InputError` for a submission that cannot be used, and `RulePackError` if the
    installed rules cannot.
    """
    if jobs < 1:
        raise ValueError("jobs must be at least 1")
    elements: list[ElementResult] = []
    frame = _check(load(source, pieces=pieces), jobs, elements.append, *([] if progress is None else [progress]))
    return frame.model_copy(update={"elements": tuple(elements)})


def check_into(spool: Spool, submission: Submission, *receivers: Receiver, jobs: int = 1) -> None:
    """The same, in memory that does not grow with the submission."""
    spool.finish(_check(submission, jobs, spool.add, *receivers))


def _check(submission: Submission, jobs: int, *receivers: Receiver) -> Result:
    """Hands each element's result on, and returns the result without them."""
    registry, by_id = installed(), {element.id: element for element in submission.elements}
    numbered = [
        (index, element, by_id[element.supports] if isinstance(element, Carrying) and element.supports else None)
        for index, element in enumerate(submission.elements)
    ]
    jobs = min(jobs, len(numbered))
    size = 1 if jobs == 1 else max(1, min(8, len(numbered) // (4 * jobs)))
    batches = (numbered[start : start + size] for start in range(0, len(numbered), size))
    counts, used, verdicts, narrowed = Counter[Status](), set[str](), set[Verdict](), False
    with closing(in_order(partial(_evaluate, submission.standards), batches, jobs)) as answers:
        for element in (element for batch in answers for element in batch):
            counts.update([check.status for check in element.checks])
            used.update([check.rule for check in element.checks])
            verdicts.add(element.verdict)
            narrowed = narrowed or element.narrowed
            for receive in receivers:
                receive(element)
    records, origin = registry.records | OWN_RECORDS | claims.RECORDS, submission._origin()
    return Result(
        verdict=next(verdict for verdict in Verdict if verdict in verdicts),
        scope_narrowed=narrowed,
        counts={status: counts[status] for status in Status},
        standards=submission.standards,
        product_version=registry.packs[DISTRIBUTION],
        rule_packs=dict(registry.packs),
        submission_sha256=origin.sha256,
        pieces_sha256=origin.pieces_sha256,
        normalized=origin.normalized,
        defaults=tuple(Default(pointer=field, value=value) for field, value in schema_defaults(submission, "")),
        elements=(),
        rules={id: record for id, record in records.items() if id in used},
    )


def _evaluate(standards: Standards, batch: list[tuple[int, Element, Element | None]]) -> list[ElementResult]:
    # An analysis makes thousands of objects that all live to its end, so collecting meanwhile would free nothing.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return [
            claims.with_claims(evaluate(element, index, standards, installed().rules, carried), element.claims)
            for index, element, carried in batch
        ]
    finally:
        if was_collecting:
            gc.enable()
