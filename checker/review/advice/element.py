"""The advice for one element."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

from checker.engine.registry import installed
from checker.model.advice import Change, Effect, ElementAdvice, Measure, Suggestion
from checker.model.base import SCOPE_NAMES, Scope
from checker.model.elements import Element, Piece
from checker.model.result import OPEN, Check, ElementResult, Status, Verdict
from checker.model.submission import Standards
from checker.model.text import Text, joined
from checker.report.overview import governing, severity
from checker.review.advice.drafts import Draft, differences
from checker.review.advice.placements import PLACED, Placements
from checker.review.advice.ranges import Ranges
from checker.review.advice.remedies import levers_of
from checker.review.advice.search import MOST_PLANS, Plan, Search, Step, cost_of
from checker.review.advice.trial import Bench, Key, Trial

_NOTHING_WORKS = Text(
    "Nothing tried makes it pass. Its section, its span and its loads were left as they are: take those up with the "
    "designer.",
    "Nada do que foi tentado aprova o elemento. A seção, o vão e as cargas não foram alterados: reveja-os com o "
    "projetista.",
)
_LAPSES = Text(
    "Another way passes only because a failing check ceases to apply ({checks}). That is for the designer to judge, so "
    "it is not applied: {measures}",
    "Outra solução só é aprovada porque uma verificação reprovada deixa de se aplicar ({checks}). Cabe ao projetista "
    "julgar; por isso ela não é aplicada: {measures}",
)
_AS_MADE = Text(
    "No change of design mends a measurement that is out of tolerance. Repair or reject the piece, or have the "
    "designer assess it as it is.",
    "Nenhuma mudança de projeto corrige uma medida fora da tolerância. Repare ou rejeite a peça, ou peça ao projetista "
    "que a avalie como está.",
)
_INCOMPLETE = Text(
    "Some checks could not be made, so it cannot pass until what they lack is supplied.",
    "Há verificações que não puderam ser feitas; o elemento só pode ser aprovado quando os dados forem completados.",
)
_ALREADY_CAST = Text(
    "It has been measured, and so cast. A change to its steel, its loops or its concrete is for a new casting.",
    "A peça foi medida e, portanto, já foi moldada. Mudanças de armadura, alças ou concreto valem para nova moldagem.",
)
_NARROWED = Text(
    "The suggestions pass only within its scope: {scopes}. Check them in the rest too.",
    "As sugestões são aprovadas apenas no seu escopo: {scopes}. Verifique-as também nos demais.",
)
_BREAKS = Text(
    "With suggestion {number}, {ids} would no longer pass as submitted.",
    "Com a sugestão {number}, {ids} deixaria de ser aprovado como está.",
)


@dataclass(frozen=True)
class Case:
    """An element, with what its advice depends on."""

    index: int
    element: Element
    draft: Draft
    standards: Standards
    carried: Element | None = None
    """The piece that it supports, with that piece's first suggestion applied."""
    resting_on: Sequence[Element] = ()
    """The connections that support it."""


class _Tried(NamedTuple):
    """A changed element that has been through intake and all the rules."""

    steps: list[Step]
    element: Element
    result: ElementResult


def advise_on(case: Case, before: ElementResult) -> tuple[ElementAdvice, Element]:
    """Also the element with its first suggestion applied."""
    is_piece = isinstance(case.element, Piece)
    bench = Bench(case.index, case.standards, case.carried, is_light=not is_piece and case.carried is None)
    given = Trial(bench, case.element)
    failing = [Key(check.rule, check.stage) for check in before.checks if check.status is Status.FAIL]
    handled = {stage["name"] for stage in case.draft.get("stages", ())}
    misplaced = [key for key in failing if key.stage in handled and key.name in PLACED]
    placements = Placements(given) if handled else None
    is_studied = is_piece and (bool(failing) or before.verdict is Verdict.PASS)
    is_placed = is_studied and Scope.HANDLING in before.scope and (bool(misplaced) or not failing)
    table = tuple(placements.table(misplaced)) if placements and is_placed else ()
    admissible = tuple(Ranges(case.draft, given, failing).all()) if is_studied else ()

    found, attempt, of_lapses = _searched(case, given, placements, before) if failing else ([], None, [])
    broken = {id(each): _broken(case, each.element) for each in found}
    found.sort(key=lambda each: bool(broken[id(each)]))
    after = found[0].result if found else attempt.result if attempt else before
    remaining = [check for check in after.checks if check.status in OPEN and not check.advisory]
    notes = [*_notes(case.draft, before, remaining, is_mended=bool(found)), *of_lapses]
    for number, each in enumerate(found, 1):
        notes += [_BREAKS.format(number=number, ids=", ".join(ids))] if (ids := broken[id(each)]) else []
    advice = ElementAdvice(
        id=before.id,
        type=before.type,
        scope=before.scope,
        verdict=before.verdict,
        patched_verdict=after.verdict if found else before.verdict,
        suggestions=tuple(_suggestion(case.draft, each.steps, before, each.result) for each in found),
        placements=table,
        admissible=admissible,
        remaining=tuple(c.model_copy(update={"steps": (), "profile": None}) for c in sorted(remaining, key=severity)),
        attempt=tuple(_measures(case.draft, attempt.steps)) if attempt else (),
        notes=tuple(notes),
    )
    return advice, found[0].element if found else case.element


def _searched(
    case: Case, given: Trial, placements: Placements | None, before: ElementResult
) -> tuple[list[_Tried], _Tried | None, list[Text]]:
    """The designs that pass; if none, the one that came nearest; and a note of any cheaper one that may not be used."""
    bench = given.bench
    search = Search(bench, case.draft, given, levers_of(case.draft, given, placements))

    def rechecked(plans: Iterable[Plan]) -> Iterator[_Tried]:
        for steps in filter(None, map(search.effective_steps, plans)):
            if element := bench.accepted(steps[-1].draft):
                yield _Tried(steps, element, bench.result(element))

    def passing(plans: Iterable[Plan]) -> Iterator[_Tried]:
        return (each for each in rechecked(plans) if _is_mended(before, each.result))

    plans = search.plans()
    found = list(islice(passing(plans), MOST_PLANS))
    cheaper = [plan for plan in sorted(search.lapsing, key=cost_of) if not found or cost_of(plan) < cost_of(plans[0])]
    notes = [_of_lapses(before, each) for each in passing(cheaper[:1])]
    return found, None if found or notes else next(rechecked(plans or [search.nearest]), None), notes


def _of_lapses(before: ElementResult, tried: _Tried) -> Text:
    applying = {key for key, check in _by_key(tried.result).items() if check.status is not Status.NOT_APPLICABLE}
    lapsed = {key.rule for key, check in _by_key(before).items() if check.status is Status.FAIL and key not in applying}
    titles = [rule.title for rule in installed().rules if rule.id in lapsed]
    return _LAPSES.format(checks=joined(titles, "; "), measures=joined([step.words for step in tried.steps], " "))


def _by_key(result: ElementResult) -> dict[Key, Check]:
    """Of two checks of one rule and stage, the worse."""
    return {Key(check.rule, check.stage): check for check in sorted(result.checks, key=severity, reverse=True)}


def _is_mended(before: ElementResult, after: ElementResult) -> bool:
    """Nothing fails, and whatever is still open was open before."""
    was_open = {key for key, check in _by_key(before).items() if check.status in OPEN}
    still_open = {key for key, check in _by_key(after).items() if check.status in OPEN}
    return after.verdict is not Verdict.FAIL and still_open <= was_open


def _broken(case: Case, changed: Element) -> list[str]:
    """The connections that pass under the piece as it is, and not under the changed one."""

    def passes(connection: Element, piece: Element) -> bool:
        return Bench(0, case.standards, piece).result(connection).verdict is Verdict.PASS

    return [each.id for each in case.resting_on if not passes(each, changed) and passes(each, case.element)]


def _measures(draft: Draft, steps: Sequence[Step]) -> Iterator[Measure]:
    """A field that several steps touch goes with the last. One that is left with no field is told with that step."""
    drafts = [draft, *(step.draft for step in steps)]
    touched = [[change.path for change in differences(old, new)] for old, new in pairwise(drafts)]
    owned: dict[int, list[Change]] = defaultdict(list)
    told_with: dict[int, int] = {}
    for change in differences(draft, drafts[-1]):
        places = [place for place, paths in enumerate(touched) if any(_overlap(path, change.path) for path in paths)]
        owner = ([place for place in places if change.path in touched[place]] or places)[-1]
        owned[owner].append(change)
        told_with |= dict.fromkeys(places, owner)
    for owner, changes in sorted(owned.items()):
        told = (place for place in range(len(steps)) if owner == (place if place in owned else told_with.get(place)))
        words = joined([steps[place].words for place in told], " ")
        yield Measure(remedy=steps[owner].lever.remedy, description=words, changes=tuple(changes))


def _overlap(a: str, b: str) -> bool:
    """Whether one of two dotted paths lies within the other."""
    return f"{a}.".startswith(f"{b}.") or f"{b}.".startswith(f"{a}.")


def _suggestion(draft: Draft, steps: Sequence[Step], before: ElementResult, after: ElementResult) -> Suggestion:
    old, new = _by_key(before), _by_key(after)
    failed = sorted((key for key, check in old.items() if check.status is Status.FAIL), key=lambda k: severity(old[k]))
    moved = [key for key, check in new.items() if check.status is not (old[key].status if key in old else check.status)]
    moved += [key for key, check in new.items() if key not in old and check.status is Status.WARNING]
    first = governing(after)
    effects = [
        Effect(
            rule=key.rule,
            stage=key.stage,
            status_before=old[key].status if key in old else None,
            utilization_before=old[key].utilization if key in old else None,
            status_after=new[key].status,
            utilization_after=new[key].utilization,
            value_before=old[key].value if key in old else None,
            value_after=new[key].value,
            limit_after=new[key].limit,
            unit_before=old[key].unit if key in old else None,
            unit_after=new[key].unit,
        )
        for key in dict.fromkeys([*failed, *reversed(moved), *([Key(first.rule, first.stage)] if first else [])])
        if key in new
    ]
    ratios = [[each[key].utilization for key in failed if key in each] for each in (old, new)]
    highest = [max((ratio for ratio in each if ratio is not None), default=None) for each in ratios]
    return Suggestion(
        measures=tuple(_measures(draft, steps)),
        verdict=after.verdict,
        utilization_before=highest[0],
        utilization_after=highest[1],
        effects=tuple(effects),
    )


def _notes(draft: Draft, before: ElementResult, remaining: Sequence[Check], *, is_mended: bool) -> Iterator[Text]:
    failures = [check for check in remaining if check.status is Status.FAIL]
    if any(check.scope is not Scope.TOLERANCES for check in failures):
        yield _NOTHING_WORKS
    if any(check.scope is Scope.TOLERANCES for check in failures):
        yield _AS_MADE
    if len(failures) < len(remaining):
        yield _INCOMPLETE
    if is_mended and "measured" in draft:
        yield _ALREADY_CAST
    if is_mended and before.narrowed:
        yield _NARROWED.format(scopes=joined([SCOPE_NAMES[scope] for scope in before.scope]))
