"""The smallest practical changes that make a failing design pass, found by running the installed rules."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from checker.engine.registry import DISTRIBUTION, installed
from checker.intake import canonical
from checker.model.advice import Advice, ElementAdvice
from checker.model.base import Scope
from checker.model.connections import Carrying
from checker.model.elements import Element
from checker.model.result import Verdict
from checker.model.submission import Submission
from checker.model.text import Text
from checker.parallel import in_order
from checker.review.advice.drafts import applied
from checker.review.advice.element import Case, advise_on
from checker.review.advice.trial import Bench
from checker.review.trials import records_of

__all__ = ["advise", "patched"]

_AFTER_THE_PIECE = Text(
    "It is checked here under {id} as changed by that piece's first suggestion.",
    "O elemento é verificado aqui sob {id} com a primeira sugestão dessa peça aplicada.",
)


class _Outcome(NamedTuple):
    verdict: Verdict
    patched_verdict: Verdict
    advice: ElementAdvice | None
    changed: Element | None


def advise(
    submission: Submission,
    *,
    only: Collection[str] | None = None,
    everything: bool = False,
    jobs: int = 1,
    progress: Callable[[int], object] | None = None,
) -> Advice:
    """For each element that does not pass, and with `everything` for each piece that does.

    `only` limits the advice, and its two verdicts, to the elements with those ids. The advice is the same for any
    number of `jobs`. `progress` is called with the number of elements done.
    """
    by_id = {element.id: element for element in submission.elements}
    carries = {e.id: e.supports for e in submission.elements if isinstance(e, Carrying) and e.supports}
    wanted = set(by_id if only is None else only) & set(by_id)
    needed, resting_on = wanted | {carries[id] for id in wanted if id in carries}, defaultdict(list)
    for id, piece in carries.items():
        resting_on[piece].append(by_id[id])
    drafts, outcomes = canonical(submission)["elements"], dict[str, _Outcome]()
    cases = [
        Case(index, element, drafts[index], submission.standards, by_id.get(carries.get(id, "")), resting_on[id])
        for index, (id, element) in enumerate(by_id.items())
        if id in needed
    ]
    # The pieces come first, for a connection must hold what its piece has become.
    for are_carrying in (False, True):
        alike: dict[str, list[Case]] = defaultdict(list)
        for case in (case for case in cases if bool(case.carried) is are_carrying):
            alike[json.dumps(case.draft | ({} if case.resting_on else {"id": None}))].append(case)
        batch = [(case, outcomes[case.carried.id].changed if case.carried else None) for case, *_ in alike.values()]
        with closing(in_order(partial(_outcome, everything), batch, max(1, min(jobs, len(batch))))) as answers:
            for group, outcome in zip(alike.values(), answers, strict=True):
                outcomes |= {case.element.id: _as_of(case, group[0], outcome) for case in group}
                if progress:
                    progress(len(outcomes))
    shown = [outcomes[id] for id in by_id if id in wanted]
    elements = tuple(outcome.advice for outcome in shown if outcome.advice)
    return Advice(
        verdict=_worst({outcome.verdict for outcome in shown}),
        patched_verdict=_worst({outcome.patched_verdict for outcome in shown}),
        scope_narrowed=any(set(by_id[id].scope) != set(Scope) for id in wanted),
        standards=submission.standards,
        product_version=installed().packs[DISTRIBUTION],
        submission_sha256=submission.sha256,
        pieces_sha256=submission._origin().pieces_sha256,
        elements=elements,
        rules=records_of({rule for element in elements for rule in _rules_in(element)}),
    )


def patched(submission: Submission, advice: Advice) -> dict[str, Any]:
    """The submission in its canonical form, with each element's first suggestion applied."""
    first = {element.id: element.suggestions[0].measures for element in advice.elements if element.suggestions}
    document = canonical(submission)
    elements = [
        applied(draft, (change for measure in first.get(draft["id"], ()) for change in measure.changes))
        for draft in document["elements"]
    ]
    return document | {"elements": elements}


def _outcome(everything: bool, work: tuple[Case, Element | None]) -> _Outcome:
    """`work` has the piece that the element carries as that piece's own advice leaves it, if that is changed."""
    case, carried = work
    submitted = before = Bench(case.index, case.standards, case.carried).result(case.element)
    if carried:
        case = replace(case, carried=carried)
        before = Bench(case.index, case.standards, carried).result(case.element)
    if submitted.verdict is before.verdict is Verdict.PASS and not (everything and "length_m" in case.draft):
        return _Outcome(Verdict.PASS, Verdict.PASS, None, None)
    advice, element = advise_on(case, before)
    if carried:
        notes = (_AFTER_THE_PIECE.format(id=carried.id), *advice.notes)
        advice = advice.model_copy(update={"verdict": submitted.verdict, "notes": notes})
    return _Outcome(submitted.verdict, advice.patched_verdict, advice, element if advice.suggestions else None)


def _as_of(case: Case, first: Case, outcome: _Outcome) -> _Outcome:
    """Elements that differ only in their id, as a piece list has many, share one search."""
    if case is first or outcome.advice is None:
        return outcome
    old, new = (f"/elements/{each.index}/" for each in (first, case))
    remaining = tuple(
        check.model_copy(update={"missing": tuple(pointer.replace(old, new) for pointer in check.missing)})
        for check in outcome.advice.remaining
    )
    return outcome._replace(advice=outcome.advice.model_copy(update={"id": case.element.id, "remaining": remaining}))


def _worst(verdicts: Collection[Verdict]) -> Verdict:
    return next((verdict for verdict in Verdict if verdict in verdicts), Verdict.INCOMPLETE)


def _rules_in(advice: ElementAdvice) -> Iterator[str | None]:
    yield from (effect.rule for suggestion in advice.suggestions for effect in suggestion.effects)
    yield from (rule for each in advice.admissible for rule in (each.least_set_by, each.most_set_by))
    yield from (check.rule for check in advice.remaining)
