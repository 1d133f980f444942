"""The cheapest sets of levers that leave no check failing.

It is a best-first search. From each design it takes the failing check that is dearest to mend, and each lever that may
help it is a way on: the lever climbs until that check passes, and the design that results is checked in full.
"""

import heapq
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from checker.model.text import Text
from checker.review.advice.drafts import Draft
from checker.review.advice.levers import Lever, least_that, names
from checker.review.advice.trial import WATCHED, Bench, Key, Trial

Plan: TypeAlias = Mapping[Lever, int]
"""The rung of each lever that is used."""

MOST_PLANS = 3
_WORK_FOR_ALTERNATIVES, _WORK_FOR_ANY = 3500, 7000
"""With the first spent, the search ends if it has found a plan. With the second, it ends."""
_HASTE = 2.0
"""What is left to mend counts this many times its cost, so that a design half mended is finished first."""
_FRUITLESS, _HIGHER = 25.0, 3.0
"""What is added to the cost of a lever that did not help before, and of the next rung after one that did harm."""
_PROGRESS = 0.85
"""A lever that cannot satisfy a check is kept if it leaves no more than this share of its excess."""

_CONDITIONAL = names(
    "crack_width partial_decompression shear_spacing stirrup_ratio strand_anchorage transfer_tension_steel"
)
"""Rules that apply only where the concrete is in tension, cracks or needs its stirrups. One that passes may lapse."""


@dataclass(frozen=True)
class Step:
    lever: Lever
    draft: Draft
    """With this lever and those before it."""
    words: Text


@dataclass(frozen=True)
class _Way:
    """A lever to try on a design, from a rung up."""

    plan: Plan
    failing: Mapping[Key, float]
    target: Key
    lever: Lever
    start: int


def cost_of(plan: Plan) -> float:
    """A family is paid for once."""
    bases = {lever.family or lever.slot: lever.cost for lever in plan}
    return sum(bases.values()) + sum(lever.rungs[rung].extra for lever, rung in plan.items())


class Search:
    def __init__(self, bench: Bench, draft: Draft, given: Trial, levers: Sequence[Lever]) -> None:
        """The levers are applied in their order here, whatever that in which they are found."""
        self.bench, self.draft, self.given, self.levers = bench, draft, given, levers
        self._places = {lever: place for place, lever in enumerate(levers)}
        self._trials: dict[frozenset[tuple[Lever, int]], Trial | None] = {frozenset(): given}
        self._scopes = {*given.element.scope, *WATCHED}
        self._keys, asked = given.binding(self._scopes), set(given.binding(given.element.scope))
        failing = [key for key in self._keys if given.read(key).excess]
        self.hopeless = [key for key in failing if key in asked and not self._helpers(key)]
        """The failures that no lever bears on."""
        self._aside = {*self.hopeless, *(key for key in failing if key not in asked)}
        self._failing = {key: given.read(key).excess for key in failing if key not in self._aside}
        self._troubles = Counter(self._failing.keys())
        self._nearest: tuple[float, Plan] = _distance(self._failing), {}

    def steps(self, plan: Plan) -> list[Step] | None:
        """None if it cannot be built."""
        draft, steps = self.draft, []
        for lever in sorted(plan, key=self._places.__getitem__):
            edit = lever.rungs[plan[lever]].edit(draft)
            if edit is None:
                return None
            if edit[0] != draft:
                draft = edit[0]
                steps.append(Step(lever, draft, edit[1]))
        return steps

    @property
    def nearest(self) -> Plan:
        """The plan that left least to mend."""
        return self._nearest[1]

    def plans(self) -> list[Plan]:
        """The cheapest first."""
        found: list[Plan] = []
        queue: list[tuple[float, int, _Way]] = []
        seen, fruitless, turn = list[Draft](), set[tuple[Lever, Key]](), count()

        def branch(plan: Plan, failing: Mapping[Key, float]) -> None:
            for promise, way in self._ways(plan, failing):
                delay = _FRUITLESS * ((way.lever, way.target) in fruitless)
                heapq.heappush(queue, (promise + delay, next(turn), way))

        branch({}, self._failing)
        while queue and self.bench.work < (_WORK_FOR_ALTERNATIVES if found else _WORK_FOR_ANY):
            promise, _, way = heapq.heappop(queue)
            if len(found) >= MOST_PLANS and promise >= sorted(map(cost_of, found))[MOST_PLANS - 1]:
                break
            if any(_kinds(other) <= _kinds({**way.plan, way.lever: 0}) for other in found):
                continue
            plan = self._climbed(way)
            if plan is None:
                fruitless.add((way.lever, way.target))
                continue
            if (design := self._design(plan)) in seen:
                continue
            seen.append(design)
            failing = self._failures(plan)
            if failing is None or failing.keys() - way.failing.keys():
                higher = _Way(way.plan, way.failing, way.target, way.lever, plan[way.lever] + 1)
                heapq.heappush(queue, (promise + _HIGHER * (1 + higher.start - way.start), next(turn), higher))
            if failing:
                self._nearest = min(self._nearest, (_distance(failing), plan), key=lambda each: each[0])
                branch(plan, failing)
            elif failing is not None:
                found = self._distinct([*found, self._trimmed(plan, way.lever)])
        return found

    def _design(self, plan: Plan) -> Draft:
        steps = self.steps(plan)
        return steps[-1].draft if steps else self.draft

    def _distinct(self, plans: list[Plan]) -> list[Plan]:
        """By cost, and without any that repeats a cheaper one or only adds to it."""
        kept: list[Plan] = []
        for plan in sorted(plans, key=cost_of):
            if not any(_kinds(other) <= _kinds(plan) or self._design(other) == self._design(plan) for other in kept):
                kept.append(plan)
        return kept

    def _helpers(self, key: Key) -> list[Lever]:
        return [lever for lever in self.levers if lever.may_help(key)]

    def _ways(self, plan: Plan, failing: Mapping[Key, float]) -> Iterator[tuple[float, _Way]]:
        """Each with what it promises to cost in the end."""
        taken = {lever.slot: lever for lever in plan}
        helpers = {
            key: [
                lever
                for lever in self._helpers(key)
                if lever.slot not in taken or plan.get(lever, math.inf) < len(lever.rungs) - 1
            ]
            for key in failing
        }
        if not failing or not all(helpers.values()):
            return
        cheapest = {key: min(levers, key=lambda lever: lever.cost) for key, levers in helpers.items()}
        target = max(failing, key=lambda key: (cheapest[key].cost, failing[key]))
        for lever in {lever.family or lever: lever for lever in reversed(helpers[target])}.values():
            left = {cheapest[key].slot: cheapest[key].cost for key in failing if not lever.may_help(key)}
            promise = cost_of(plan) + (1 if lever in plan else lever.cost) + _HASTE * sum(left.values())
            yield promise + self._places[lever] * 1e-6, _Way(plan, failing, target, lever, plan.get(lever, -1) + 1)

    def _trial(self, plan: Plan) -> Trial | None:
        name = frozenset(plan.items())
        if name not in self._trials:
            steps = self.steps(plan)
            self._trials[name] = self.bench.trial(steps[-1].draft) if steps else None
        return self._trials[name]

    def _excess(self, plan: Plan, trial: Trial, key: Key) -> float:
        """Infinite for a check that the plan has made vanish, or has left without data."""
        before, after = self.given.read(key) if key in self._keys else None, trial.read(key)
        if after.excess or any(key in lever.lapses for lever in plan):
            return after.excess
        if after.has_gap:
            is_new = before is None or not before.has_gap
            return math.inf if is_new and key in trial.binding(trial.element.scope) else 0.0
        if before is None or before.limit is None or after.limit is not None:
            return 0.0
        return 0.0 if before.is_met and key.name in _CONDITIONAL else math.inf

    def _climbed(self, way: _Way) -> Plan | None:
        """At the lowest rung that mends as much as any tried. None if the lever does the target no good."""
        lever, tried = way.lever, dict[int, dict[Key, float] | None]()
        aims = [key for key in way.failing if lever.may_help(key)]
        together = [other for other in self.levers if other is lever or (lever.family and other.family == lever.family)]

        def plan_at(rung: int) -> Plan:
            return {**way.plan, **{other: max(rung, way.plan.get(other, 0)) for other in together}}

        def left_at(rung: int) -> dict[Key, float] | None:
            if rung not in tried:
                trial = self._trial(plan := plan_at(rung))
                left = {key: self._excess(plan, trial, key) if trial else math.inf for key in aims}
                tried[rung] = None if math.inf in left.values() else {key: left[key] for key in aims if left[key]}
            return tried[rung]

        rungs = list(range(way.start, len(lever.rungs)))

        def built_at(place: int) -> dict[Key, float] | None:
            """Rungs that cannot be built drop out of the ladder as they are met."""
            while place < len(rungs) and (left := left_at(rungs[place])) is None:
                del rungs[place]
            return left if place < len(rungs) else None

        place, last = 0, -1
        while rungs and last < len(rungs) - 1:
            place = min(place, len(rungs) - 1)
            if (left := built_at(place)) is not None:
                if not left:
                    break
                last, place = place, 3 * place + 2 if lever.is_ordered else place + 1

        results = {rung: left for rung, left in tried.items() if left is not None}
        if not results:
            return None
        best = min(results, key=lambda rung: (way.target in results[rung], len(results[rung]), rung))
        if way.target in results[best]:
            least = min(left[way.target] for left in results.values())
            best = min(rung for rung, left in results.items() if left[way.target] <= 1.02 * least)
            return plan_at(best) if least <= _PROGRESS * way.failing[way.target] else None
        low = max((rung for rung in results if rung < best), default=-1)
        between, unmended = [rung for rung in rungs if low < rung < best], results[best].keys()
        while between:
            middle = between.pop(len(between) // 2)
            if (left := left_at(middle)) is not None:
                is_enough = left.keys() <= unmended
                best = middle if is_enough else best
                between = [rung for rung in between if (rung < middle) == is_enough]
        return plan_at(best)

    def _checks(self, trial: Trial) -> list[Key]:
        """Those that have failed most often come first, so that a design that will not do is soon known."""
        keys = dict.fromkeys([*self._keys, *trial.binding(self._scopes)])
        return sorted((key for key in keys if key not in self._aside), key=lambda key: -self._troubles[key])

    def _is_sound(self, plan: Plan, trial: Trial) -> bool:
        return trial.contradictions <= self.given.contradictions and bool(self.bench.accepted(self._design(plan)))

    def _failures(self, plan: Plan) -> dict[Key, float] | None:
        """None if the design is refused, or has lost a check."""
        trial = self._trial(plan)
        if trial is None or not self._is_sound(plan, trial):
            return None
        failing = {key: excess for key in self._checks(trial) if (excess := self._excess(plan, trial, key))}
        self._troubles.update(failing.keys())
        return None if math.inf in failing.values() else failing

    def _passes(self, plan: Plan) -> bool:
        trial = self._trial(plan)
        if trial is None:
            return False
        if failed := next((key for key in self._checks(trial) if self._excess(plan, trial, key)), None):
            self._troubles[failed] += 1
        return not failed and self._is_sound(plan, trial)

    def _trimmed(self, plan: Plan, last: Lever) -> Plan:
        """Without the levers that later ones made needless, and with each of the others as low as it will go."""
        for lever in sorted(plan, key=lambda lever: -lever.cost - lever.rungs[plan[lever]].extra):
            if lever is not last or lever.family:
                plan = self._lowered(plan, lever)
        return plan

    def _lowered(self, plan: Plan, lever: Lever) -> Plan:
        without = {other: rung for other, rung in plan.items() if other is not lever}
        if self._passes(without):
            return without

        def will_do(rung: int) -> bool:
            return self._passes({**plan, lever: rung})

        rung = plan[lever]
        if not lever.is_ordered:
            rung = next(filter(will_do, range(rung)), rung)
        elif rung and will_do(rung - 1):
            rung = least_that(will_do, -1, rung - 1)
        return {**plan, lever: rung}


def _distance(failing: Mapping[Key, float]) -> float:
    return sum(0.1 + excess for excess in failing.values())


def _kinds(plan: Plan) -> set[Lever | str]:
    return {lever.family or lever for lever in plan}
