"""Two results compared: what was changed, and what that did to each check."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, Literal

from checker import api
from checker.intake.numbers import tidy
from checker.model.base import Model
from checker.model.difference import (
    REGRESSIONS,
    CheckChange,
    Difference,
    ElementDifference,
    InputChange,
    Revision,
    Standing,
    Trend,
)
from checker.model.result import OPEN, Check, ElementResult, Status
from checker.model.spool import Spool
from checker.model.submission import Nbr6118Edition, Submission
from checker.report.overview import bare, severity

Checked = tuple[Submission, Spool]
_Key = tuple[str, str | None, object, int]

_MADE = {Status.PASS: 0, Status.WARNING: 1, Status.FAIL: 2}
"""The statuses of a check that compared something, from the best."""
_NOTICED = 0.001
"""The least move of a utilization; and of a value or a limit that has no ratio, over its size."""


def between_editions(submission: Submission, old: Nbr6118Edition, new: Nbr6118Edition, jobs: int = 1) -> Difference:
    with Spool() as before, Spool() as after:
        sides = []
        for edition, spool in ((old, before), (new, after)):
            standards = submission.standards.model_copy(update={"nbr6118": edition})
            design = submission.model_copy(update={"standards": standards})
            design._read_from(submission._origin())
            api.check_into(spool, design, jobs=jobs)
            sides.append((design, spool))
        return compare(sides[0], sides[1], "editions")


def since(previous: Submission, current: Checked, jobs: int = 1) -> Difference:
    with Spool() as spool:
        api.check_into(spool, previous, jobs=jobs)
        return compare((previous, spool), current)


def compare(old: Checked, new: Checked, of: Literal["revisions", "editions"] = "revisions") -> Difference:
    """Only two elements' results are in memory at a time."""
    places = {element.id: place for place, element in enumerate(old[0].elements)}
    elements, unchanged = [], 0
    for given, result in zip(new[0].elements, new[1], strict=True):
        place = places.pop(given.id, None)
        if place is None:
            elements.append(_element(None, result, ()))
            continue
        found = _element(old[1].element(place), result, tuple(_inputs(old[0].elements[place], given, "")))
        elements += [found] if found.inputs or found.checks else []
        unchanged += not (found.inputs or found.checks)
    elements += [_element(old[1].element(place), None, ()) for place in places.values()]
    changes = [change for element in elements for change in element.checks]
    counts, named = Counter(change.trend for change in changes), {change.rule for change in changes}
    heading = [_inputs(getattr(old[0], key), getattr(new[0], key), key) for key in ("project", "standards")]
    return Difference(
        of=of,
        regressed=any(counts[trend] for trend in REGRESSIONS),
        counts={trend: counts[trend] for trend in Trend},
        old=_revision(*old),
        new=_revision(*new),
        inputs=(*heading[0], *heading[1]),
        elements=tuple(elements),
        unchanged=unchanged,
        rules={id: record for id, record in (old[1].frame.rules | new[1].frame.rules).items() if id in named},
    )


def _revision(submission: Submission, spool: Spool) -> Revision:
    shared = {name: getattr(spool.frame, name) for name in Revision.model_fields if name != "project"}
    return Revision(project=submission.project, **shared)


def _element(
    old: ElementResult | None, new: ElementResult | None, inputs: tuple[InputChange, ...]
) -> ElementDifference:
    before, after, changes = _keyed(old), _keyed(new), []
    for key in after | before:
        was, now = before.get(key), after.get(key)
        if trend := _trend(was, now, new):
            changes.append(
                CheckChange(rule=key[0], stage=key[1], trend=trend, old=was and bare(was), new=now and bare(now))
            )
    changes.sort(key=lambda c: (list(Trend).index(c.trend), severity(next(filter(None, [c.new, c.old])))))
    either = next(filter(None, [new, old]))
    return ElementDifference(
        id=either.id,
        type=either.type,
        change="changed" if old and new else "added" if new else "removed",
        old=old and Standing(verdict=old.verdict, scope=old.scope),
        new=new and Standing(verdict=new.verdict, scope=new.scope),
        inputs=inputs,
        checks=tuple(changes),
    )


def _keyed(element: ElementResult | None) -> dict[_Key, Check]:
    """By rule and stage; a claim also by what it addresses; and any that are still alike, by their order."""
    keyed, seen = dict[_Key, Check](), Counter[object]()
    for check in element.checks if element else ():
        key = check.rule, check.stage, check.claim and check.requirement
        seen[key] += 1
        keyed[*key, seen[key]] = check
    return keyed


def _trend(old: Check | None, new: Check | None, element: ElementResult | None) -> Trend | None:
    """`element` is the new one."""
    was, now = (check.status if check else Status.NOT_APPLICABLE for check in (old, new))
    if was in _MADE and now in _MADE and was is not now:
        return Trend.WORSE if _MADE[now] > _MADE[was] else Trend.BETTER
    if was in _MADE and now not in _MADE:  # Even a failure: to withhold its data is not to mend it.
        return Trend.DROPPED
    if was is now:
        return Trend.MOVED if old and new and _has_moved(old, new) else None
    if was is Status.NOT_APPLICABLE:
        return Trend.WORSE if now in OPEN or (old and now is Status.WARNING) else Trend.ADDED
    # What is left lacked its data, or ended in error.
    if now in OPEN:
        return Trend.WORSE if now is Status.FAIL else Trend.MOVED
    return Trend.DROPPED if old and new is None and _is_left_out(old, element) else Trend.BETTER


def _is_left_out(check: Check, element: ElementResult | None) -> bool:
    """Whether it went with its element, its scope or its stage, and not because its data came."""
    return not (element and check.scope in element.scope and check.stage in {None, *(c.stage for c in element.checks)})


def _has_moved(old: Check, new: Check) -> bool:
    if old.utilization is not None and new.utilization is not None:
        return abs(new.utilization - old.utilization) >= _NOTICED
    pairs = (old.value, new.value), (old.limit, new.limit)
    return not all(math.isclose(a or 0, b or 0, rel_tol=_NOTICED, abs_tol=1e-6) for a, b in pairs)


def _inputs(old: Any, new: Any, path: str) -> Iterator[InputChange]:
    """Of the values that count, so neither a spelling nor a default that is written out is a change."""
    if old == new:
        return
    before, after = _parts(old), _parts(new)
    if before is None or after is None:
        if not (path == "scope" and set(old) == set(new)):
            yield InputChange(path=path, old=_plain(old), new=_plain(new))
        return
    for key in after | before:
        yield from _inputs(before.get(key), after.get(key), f"{path}.{key}".removeprefix("."))
    orders = [[key for key in side if key in before and key in after] for side in (before, after)]
    if isinstance(new, tuple) and orders[0] != orders[1]:
        yield InputChange(path=path, old=list(before), new=list(after))


def _parts(node: Any) -> dict[str, Any] | None:
    """The fields of a group, or the items of a list of groups: by name if they have one each. None for a value."""
    if isinstance(node, Model):
        return dict(node)
    if not (isinstance(node, tuple) and node and isinstance(node[0], Model)):
        return None
    named = {getattr(item, "name", str(index)): item for index, item in enumerate(node)}
    return named if len(named) == len(node) else {str(index): item for index, item in enumerate(node)}


def _plain(node: Any) -> Any:
    if isinstance(node, Model):
        return {key: _plain(value) for key, value in node if key in node.model_fields_set and value is not None}
    if isinstance(node, tuple):
        return [_plain(item) for item in node] or None
    return tidy(node) if isinstance(node, int | float) else node and str(node)
