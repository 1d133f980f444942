"""The cheapest sets of levers that leave no check failing.

It is a best-first search. From each design it takes the failing check that is dearest to mend, and each lever that may
help it is a way on: the lever climbs until that check passes, and the design that results is checked in full.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from checker.model.base import Scope
from checker.model.text import Text
from checker.review.advice.drafts import Draft
from checker.review.advice.levers import Edit, Lever, least_that, names
from checker.review.advice.trial import Bench, Key, Trial

Plan: TypeAlias = Mapping[Lever, int]
"""The rung of each lever that is used."""

MOST_PLANS = 3
_MOST_WORK, _WORK_FOR_ALTERNATIVES = 7000, 3000
"""What the search may spend in all, and after its first plan."""
_DEARER = 20.0
"""How much more than the cheapest plan an alternative may promise to cost."""
_WORK_OF_AN_EDIT = 2
_HASTE = 2.0
"""What is left to mend counts this many times its cost, so that a design half mended is finished first."""
_PULL = 20.0
"""What a design's distance from passing is worth in cost, until a plan is found."""
_FRUITLESS, _HIGHER, _ASIDE = 25.0, 10.0, 15.0
"""What puts off a lever that did not help before, the rung after one that did harm, and a lever for another check."""
_PROGRESS = 0.65
"""A lever that cannot satisfy a check is kept if it leaves no more than this share of its excess."""

_CONDITIONAL = names(
    "bar_anchorage crack_width loop_material partial_decompression shear_spacing stirrup_ratio strand_anchorage "
    "transfer_tension_steel"
)
"""Rules that apply only where the concrete is in tension or cracks, or some steel is there or is called on. They
may lapse when that ceases, but no design passes for that alone.
"""
_IF_CRACKED = names("crack_width strand_anchorage")
_LAPSED = 1e-12
"""The excess of such a check that failed, and no longer applies."""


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
    promise: float
    """What it should cost in the end."""
    distance: float
    """Of the design from passing."""
    is_aside: bool
    """Its target is not the design's dearest failure."""


def cost_of(plan: Plan) -> float:
    """A family is paid for once."""
    bases = {lever.family or lever.slot: lever.cost for lever in plan}
    return sum(bases.values()) + sum(lever.rungs[rung].extra for lever, rung in plan.items())


class Search:
    def __init__(self, bench: Bench, draft: Draft, given: Trial, levers: Sequence[Lever]) -> None:
        """The levers are applied in their order here, whatever that in which they are found."""
        self.bench, self.draft, self.given, self.levers = bench, draft, given, levers
        bench.work /= 2  # What the studies of the element have spent counts by half.
        self._places = {lever: place for place, lever in enumerate(levers)}
        self._trials: dict[frozenset[tuple[Lever, int]], Trial | None] = {frozenset(): given}
        self._edits: dict[tuple[tuple[Lever, int], ...], Edit] = {}
        # A check that is out of scope need not be mended, but if it passes it may not be broken.
        self._keys, asked = given.binding(Scope), set(given.binding(given.element.scope))
        failing = [key for key in self._keys if given.read(key).excess]
        self.hopeless = [key for key in failing if key in asked and not self._helpers(key)]
        """The failures that no lever bears on."""
        self._aside = {*self.hopeless, *(key for key in failing if key not in asked)}
        self._failing = {key: given.read(key).excess for key in failing if key not in self._aside}
        self._troubles = Counter(self._failing.keys())
        self._nearest: tuple[float, Plan] = _distance(self._failing), {}
        self.lapsing: list[Plan] = []
        """The plans that leave nothing failing only because a check that failed has ceased to apply."""

    def steps(self, plan: Plan) -> list[Step] | None:
        """None if it cannot be built."""
        draft, steps = self.draft, []
        rungs = tuple(sorted(plan.items(), key=lambda each: self._places[each[0]]))
        for done, (lever, rung) in enumerate(rungs, 1):
            if rungs[:done] not in self._edits:
                self.bench.spend(_WORK_OF_AN_EDIT)
                self._edits[rungs[:done]] = lever.rungs[rung].edit(draft)
            if (edit := self._edits[rungs[:done]]) is None:
                return None
            if edit[0] != draft:
                draft = edit[0]
                steps.append(Step(lever, draft, edit[1]))
        return steps

    def effective_steps(self, plan: Plan) -> list[Step]:
        """Without any whose work a later one replaces altogether."""
        steps = self.steps(plan) or []
        return [step for step in steps if self._design(_without(plan, step.lever)) != steps[-1].draft]

    @property
    def nearest(self) -> Plan:
        """The plan that left least to mend."""
        return self._nearest[1]

    def plans(self) -> list[Plan]:
        """The cheapest first. Until one is found, designs that are nearer to passing go before cheaper ones."""
        found: list[Plan] = []
        ways = list(self._ways({}, self._failing))
        seen, fruitless = list[Draft](), set[tuple[Lever, Key]]()

        def rank(way: _Way) -> float:
            pull = 0.0 if found else _PULL * way.distance
            return way.promise + pull + _ASIDE * way.is_aside + _FRUITLESS * ((way.lever, way.target) in fruitless)

        most_work = float(_MOST_WORK)
        while ways and self.bench.work < most_work:
            way = ways.pop(min(range(len(ways)), key=lambda place: rank(ways[place])))
            if found and rank(way) >= _worth_offering([cost_of(plan) for plan in found]):
                break
            kinds = _kinds({**way.plan, way.lever: 0})
            if found and way.is_aside:
                continue
            if any(_kinds(other) <= kinds and cost_of(other) <= way.promise for other in found):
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
                ways.append(replace(way, start=plan[way.lever] + 1, promise=way.promise + _HIGHER))
            if failing:
                # A failure that the plan itself causes counts for more than any that it eases.
                distance = _distance(failing) + len(failing.keys() - self._failing.keys())
                self._nearest = min(self._nearest, (distance, plan), key=lambda each: each[0])
                ways += self._ways(plan, failing)
                self.lapsing += [plan] * (max(failing.values()) == _LAPSED)
            elif failing is not None:
                most_work = min(most_work, self.bench.work + _WORK_FOR_ALTERNATIVES)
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

    def _ways(self, plan: Plan, failing: Mapping[Key, float]) -> Iterator[_Way]:
        taken = {lever.slot: lever for lever in plan}
        helpers = {
            key: [
                lever
                for lever in self._helpers(key)
                if lever.slot not in taken or plan.get(lever, math.inf) < len(lever.rungs) - 1
            ]
            for key, excess in failing.items()
            if excess != _LAPSED
        }
        helpers = {key: levers for key, levers in helpers.items() if levers}
        cheapest = {key: min(levers, key=lambda lever: lever.cost) for key, levers in helpers.items()}
        offered, distance = set[Lever | str](), _distance(failing)
        for turn, target in enumerate(sorted(helpers, key=lambda key: (-cheapest[key].cost, -failing[key]))):
            for lever in helpers[target]:
                if (lever.family or lever) not in offered:
                    offered.add(lever.family or lever)
                    left = {each.slot: each.cost for key, each in cheapest.items() if not lever.may_help(key)}
                    promise = cost_of(plan) + (1 if lever in plan else lever.cost) + _HASTE * sum(left.values())
                    yield _Way(plan, failing, target, lever, plan.get(lever, -1) + 1, promise, distance, bool(turn))

    def _trial(self, plan: Plan) -> Trial | None:
        name = frozenset(plan.items())
        if name not in self._trials:
            steps = self.steps(plan)
            self._trials[name] = self.bench.trial(steps[-1].draft) if steps else None
        return self._trials[name]

    def _excess(self, trial: Trial, key: Key) -> float:
        """Infinite for a check that has vanished, or is left without data, unless it is one that may lapse."""
        before, after = self.given.read(key), trial.read(key)
        if after.excess:
            return after.excess
        if after.has_gap:
            return math.inf if not before.has_gap and key in trial.binding(trial.element.scope) else 0.0
        if before.limit is None or after.limit is not None:
            return 0.0
        return math.inf if key.name not in _CONDITIONAL else _LAPSED if before.excess else 0.0

    def _shortfall(self, plan: Plan, trial: Trial, key: Key) -> float:
        """A check that failed and has lapsed is mended only if a weaker design, in which it still applies, meets it."""
        excess = self._excess(trial, key)
        for designs in self._weaker(plan, trial, key) if excess == _LAPSED else ():
            readings = (design.read(key) for design in designs if design)
            if next((reading.is_met for reading in readings if reading.limit is not None), False):
                return 0.0
        return excess

    def _weaker(self, plan: Plan, trial: Trial, key: Key) -> Iterator[Iterable[Trial | None]]:
        """Series of ever weaker designs: with less prestress, or with a lever that helps the check ever lower."""
        if key.name in _IF_CRACKED and trial.is_prestressed:
            yield (trial.slackened(share / 20) for share in range(19, 7, -1))
            return
        for lever in plan:
            if lever.may_help(key):
                lower = [{**plan, lever: rung} for rung in reversed(range(plan[lever]))]
                yield map(self._trial, [*lower, _without(plan, lever)])

    def _climbed(self, way: _Way) -> Plan | None:
        """At the lowest rung that mends as much as any tried. None if the lever does the target no good."""
        lever, tried = way.lever, dict[int, dict[Key, float] | None]()
        aims = [key for key in way.failing if lever.may_help(key)]
        aims += [key for key in self._keys if key.name in lever.keeps and key not in self._aside]
        together = [other for other in self.levers if other is lever or (lever.family and other.family == lever.family)]

        def plan_at(rung: int) -> Plan:
            return {**way.plan, **{other: max(rung, way.plan.get(other, 0)) for other in together}}

        def left_at(rung: int) -> dict[Key, float] | None:
            if rung not in tried:
                trial = self._trial(plan_at(rung))
                left = {way.target: self._excess(trial, way.target) if trial else math.inf}
                if trial and left[way.target] <= _LAPSED:
                    left = {key: excess for key in aims if (excess := self._excess(trial, key)) > _LAPSED}
                tried[rung] = None if math.inf in left.values() else left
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
        keys = dict.fromkeys([*self._keys, *trial.binding(Scope)])
        return sorted((key for key in keys if key not in self._aside), key=lambda key: -self._troubles[key])

    def _is_sound(self, plan: Plan, trial: Trial) -> bool:
        return trial.contradictions <= self.given.contradictions and bool(self.bench.accepted(self._design(plan)))

    def _failures(self, plan: Plan) -> dict[Key, float] | None:
        """None if the design is refused, or has lost a check."""
        trial = self._trial(plan)
        if trial is None or not self._is_sound(plan, trial):
            return None
        failing = {key: excess for key in self._checks(trial) if (excess := self._shortfall(plan, trial, key))}
        self._troubles.update(failing.keys())
        return None if math.inf in failing.values() else failing

    def _passes(self, plan: Plan) -> bool:
        trial = self._trial(plan)
        if trial is None:
            return False
        if failed := next((key for key in self._checks(trial) if self._shortfall(plan, trial, key)), None):
            self._troubles[failed] += 1
        return not failed and self._is_sound(plan, trial)

    def _trimmed(self, plan: Plan, last: Lever) -> Plan:
        """Without the levers that later ones made needless, and with each of the others as low as it will go."""
        for lever in sorted(plan, key=lambda lever: -lever.cost - lever.rungs[plan[lever]].extra):
            if lever is not last or lever.family:
                plan = self._lowered(plan, lever)
        return plan

    def _lowered(self, plan: Plan, lever: Lever) -> Plan:
        without = _without(plan, lever)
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


def _without(plan: Plan, lever: Lever) -> Plan:
    return {other: rung for other, rung in plan.items() if other is not lever}


def _distance(failing: Mapping[Key, float]) -> float:
    return sum(0.1 + excess for excess in failing.values())


def _worth_offering(costs: Sequence[float]) -> float:
    """The cost beyond which a further plan is of no interest."""
    return min([costs[0] + _DEARER, *costs[MOST_PLANS - 1 :]])


def _kinds(plan: Plan) -> set[Lever | str]:
    return {lever.family or lever.kind or lever for lever in plan}
