"""The greatest whole number of load steps with which a piece passes, in few evaluations.

A check's margin is nearly linear in the load, so two evaluations say where to look next. They only guide the search:
the answer passed every rule in scope, and the step above it did not.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from checker.model.base import Scope
from checker.model.result import OPEN, ElementResult, Verdict
from checker.model.studies import address
from checker.review.trials import Invalid

Trial: TypeAlias = ElementResult | Invalid
Run: TypeAlias = Callable[[int, bool], Trial]
"""Checks the piece with so many steps: in its whole scope, or else in service alone, at under half the cost."""

_GUESSES = 6
"""After which the search halves its bracket."""


@dataclass(frozen=True)
class Capacity:
    steps: int | None
    """None if the piece does not pass without the load."""
    passed: ElementResult | None
    beyond: Trial | None
    """With one step more, or with none if `steps` is None. None if the piece passes with the most."""


def capacity(run: Run, guess: int, most: int, *, whole: bool = False) -> Capacity:
    tried = {0: run(0, whole)}
    if not _passes(tried[0]):
        return Capacity(None, None, tried[0])
    low, high, confirmed = 0, most + 1, {0} if whole else set[int]()
    while high > low + 1 or low not in confirmed:
        aim = _aim(tried, guess) if len(tried) <= _GUESSES else None
        aim = (low + high - 1) // 2 if aim is None else min(max(aim, low), high - 1)
        # First the step above, which should fail; then the aim itself, in full.
        steps, in_full = (aim + 1, whole) if aim + 1 < high else (aim, True)
        tried.pop(steps, None)
        trial = tried[steps] = run(steps, in_full)
        if _passes(trial):
            low = steps
            confirmed |= {steps} if in_full else set()
        elif in_full and not whole and (steps == low or not _fails_in_service(trial)):
            return capacity(run, steps, most, whole=True)
        else:
            high = steps
    passed = tried[low]
    assert isinstance(passed, ElementResult)
    return Capacity(low, passed, tried.get(high))


def _passes(trial: Trial) -> bool:
    return isinstance(trial, ElementResult) and trial.verdict is Verdict.PASS


def _fails_in_service(trial: Trial) -> bool:
    return isinstance(trial, ElementResult) and all(c.scope is Scope.SERVICE for c in trial.checks if c.status in OPEN)


def _aim(tried: dict[int, Trial], guess: int) -> int | None:
    """The last step before the first check runs out, on the line through the last two trials."""
    if len(tried) == 1:
        return guess
    (a, first), (b, second) = ((steps, _excesses(tried[steps])) for steps in list(tried)[-2:])
    slopes = {name: (second[name] - first[name]) / (b - a) for name in first.keys() & second.keys()}
    roots = [b - second[name] / slope for name, slope in slopes.items() if slope > 1e-9]
    return math.floor(min(roots)) if roots else None


def _excesses(trial: Trial) -> dict[object, float]:
    """Above zero where a requirement is not met."""
    return {
        (address(check), check.requirement): (check.value - check.limit) * (1 if check.relation == "<=" else -1)
        for check in (trial.checks if isinstance(trial, ElementResult) else ())
        if check.value is not None and check.limit is not None and not check.advisory
    }
