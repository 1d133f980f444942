"""From a submission to its result."""

import gc
from collections import Counter
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from itertools import chain, starmap
from typing import TypeVar

from checker.engine import claims
from checker.engine.defaults import schema_defaults
from checker.engine.evaluation import OWN_RECORDS, evaluate
from checker.engine.registry import DISTRIBUTION, installed
from checker.intake import File, Source, load
from checker.model.assembly import assembled
from checker.model.connections import Carrying
from checker.model.elements import Element
from checker.model.result import Check, Default, ElementResult, Result, Status, Verdict
from checker.model.spool import Spool, part_of
from checker.model.submission import Standards, Submission
from checker.parallel import in_order

Receiver = Callable[[ElementResult], object]
_Numbered = tuple[int, Element, Element | None]
"""An element's place in its submission, the element, and the piece that it supports."""
_Answer = TypeVar("_Answer")
_NO_WORKING = {"steps": (), "profile": None}


def check(source: Source, *, pieces: File | None = None, jobs: int = 1, progress: Receiver | None = None) -> Result:
    """Runs every installed rule on a submission, or on anything that `load` reads, with any piece list.

    `jobs` processes share the elements, and the result is the same for any number. `progress` is called with each
    element's result, in order. Raises `InputError` for a submission that cannot be used, and `RulePackError` if the
    installed rules cannot.
    """
    if jobs < 1:
        raise ValueError("jobs must be at least 1")
    submission, elements = load(source, pieces=pieces), list[ElementResult]()
    with closing(_each(_evaluate, submission, jobs)) as results:
        frame = _frame(submission, results, elements.append, *([] if progress is None else [progress]))
    return assembled(Result, vars(frame) | {"elements": tuple(elements)})


def check_into(spool: Spool, submission: Submission, *receivers: Receiver, jobs: int = 1) -> None:
    """The same, in memory that does not grow with the submission. `receivers` get each result without its working."""

    def spooled(part: bytes, element: ElementResult) -> ElementResult:
        spool.add_part(part)
        return element

    with closing(_each(_written, submission, jobs)) as answers:
        spool.finish(_frame(submission, starmap(spooled, answers), *receivers))


def _each(
    work: Callable[[Standards, _Numbered], _Answer], submission: Submission, jobs: int
) -> Generator[_Answer, None, None]:
    installed()  # Before any process starts, so that each inherits the rules.
    by_id = {element.id: element for element in submission.elements}
    numbered = [
        (index, element, by_id[element.supports] if isinstance(element, Carrying) and element.supports else None)
        for index, element in enumerate(submission.elements)
    ]
    jobs = min(jobs, len(numbered))
    size = 1 if jobs == 1 else max(1, min(8, len(numbered) // (4 * jobs)))
    batches = (numbered[start : start + size] for start in range(0, len(numbered), size))
    with closing(in_order(partial(_in_batch, work, submission.standards), batches, jobs)) as answers:
        yield from chain.from_iterable(answers)


def _frame(submission: Submission, elements: Iterable[ElementResult], *receivers: Receiver) -> Result:
    """Hands each element's result on, and returns the result without them."""
    registry = installed()
    counts, used, verdicts, narrowed = Counter[Status](), set[str](), set[Verdict](), False
    for element in elements:
        counts.update([check.status for check in element.checks])
        used.update([check.rule for check in element.checks])
        verdicts.add(element.verdict)
        narrowed = narrowed or element.narrowed
        for receive in receivers:
            receive(element)
    origin, defaults = submission._origin(), schema_defaults(submission, "")
    records = (registry.records, OWN_RECORDS, claims.RECORDS)
    fields = {
        "schema_version": 1,
        "verdict": next(verdict for verdict in Verdict if verdict in verdicts),
        "scope_narrowed": narrowed,
        "counts": {status: counts[status] for status in Status},
        "standards": submission.standards,
        "product_version": registry.packs[DISTRIBUTION],
        "rule_packs": dict(registry.packs),
        "submission_sha256": origin.sha256,
        "pieces_sha256": origin.pieces_sha256,
        "normalized": origin.normalized,
        "defaults": tuple([assembled(Default, {"pointer": field, "value": value}) for field, value in defaults]),
        "elements": (),
        "rules": {id: each[id] for each in records for id in each if id in used},
    }
    return assembled(Result, fields)


def _in_batch(
    work: Callable[[Standards, _Numbered], _Answer], standards: Standards, batch: list[_Numbered]
) -> list[_Answer]:
    # An analysis makes thousands of objects that all live to its end, so collecting meanwhile would free nothing.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return [work(standards, numbered) for numbered in batch]
    finally:
        if was_collecting:
            gc.enable()


def _evaluate(standards: Standards, numbered: _Numbered) -> ElementResult:
    index, element, carried = numbered
    return claims.with_claims(evaluate(element, index, standards, installed().rules, carried), element.claims)


def _written(standards: Standards, numbered: _Numbered) -> tuple[bytes, ElementResult]:
    """The working passes between processes only as JSON, which is several times cheaper than pickling it."""
    element = _evaluate(standards, numbered)
    bare = [assembled(Check, vars(check) | _NO_WORKING) if check.relation else check for check in element.checks]
    return part_of(element), element.model_copy(update={"checks": tuple(bare)})
