"""The advice for one element."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from checker.analysis.piece import PieceAnalysis
from checker.model.advice import Change, Effect, ElementAdvice, Measure, Suggestion
from checker.model.base import SCOPE_NAMES, Scope
from checker.model.elements import Element
from checker.model.result import OPEN, Check, ElementResult, Status, Verdict
from checker.model.submission import Standards
from checker.model.text import Text, joined
from checker.report.overview import governing, severity
from checker.review.advice.drafts import Draft, differences
from checker.review.advice.placements import PLACED, Placements
from checker.review.advice.ranges import Ranges
from checker.review.advice.remedies import levers_of
from checker.review.advice.search import MOST_PLANS, Search, Step
from checker.review.advice.trial import Bench, Key, Trial

_NOTHING_WORKS = Text(
    "Nothing tried makes it pass. Its section, its span and its loads were left as they are: take those up with the "
    "designer.",
    "Nada do que foi tentado aprova o elemento. A seção, o vão e as cargas não foram alterados: reveja-os com o "
    "projetista.",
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
    "The suggestions were rechecked only within its scope: {scopes}.",
    "As sugestões foram reverificadas apenas no seu escopo: {scopes}.",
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


def advise_on(case: Case, before: ElementResult) -> tuple[ElementAdvice, Element]:
    """Also the element with its first suggestion applied."""
    bench = Bench(case.index, case.standards, case.carried)
    given = Trial(bench, case.element)
    failing = [Key(check.rule, check.stage) for check in before.checks if check.status is Status.FAIL]
    is_piece = isinstance(given.analysis, PieceAnalysis)
    placements = Placements(given) if case.draft.get("stages") else None
    is_studied = is_piece and (bool(failing) or before.verdict is Verdict.PASS)
    handled = {stage["name"] for stage in case.draft.get("stages", ())}
    misplaced = [key for key in failing if key.stage in handled and key.name in PLACED]
    is_placed = is_studied and Scope.HANDLING in before.scope and (bool(misplaced) or not failing)
    table = tuple(placements.table(misplaced)) if placements and is_placed else ()
    admissible = tuple(Ranges(case.draft, given, failing).all()) if is_studied else ()

    found: list[tuple[list[Step], Element, ElementResult]] = []
    attempt, after = list[Step](), before
    if failing:
        bench.work //= 2  # The studies take half of what they cost from the search.
        search = Search(bench, case.draft, given, levers_of(case.draft, given, placements))
        for plan in search.plans() or [search.nearest]:
            steps = search.steps(plan)
            if steps and len(found) < MOST_PLANS and (element := bench.accepted(steps[-1].draft)):
                result = bench.result(element)
                if _is_mended(before, result):
                    found.append((steps, element, result))
                elif not attempt:
                    attempt, after = steps, result
    broken = [_broken(case, element) for _, element, _ in found]
    order = sorted(range(len(found)), key=lambda place: bool(broken[place]))
    found, broken = [found[place] for place in order], [broken[place] for place in order]
    if found:
        attempt, after = [], found[0][2]
    remaining = sorted((check for check in after.checks if check.status in OPEN and not check.advisory), key=severity)
    notes = [_BREAKS.format(number=place + 1, ids=", ".join(ids)) for place, ids in enumerate(broken) if ids]
    advice = ElementAdvice(
        id=before.id,
        type=before.type,
        scope=before.scope,
        verdict=before.verdict,
        patched_verdict=after.verdict if found else before.verdict,
        suggestions=tuple(_suggestion(case.draft, steps, before, result) for steps, _, result in found),
        placements=table,
        admissible=admissible,
        remaining=tuple(check.model_copy(update={"steps": (), "profile": None}) for check in remaining),
        attempt=tuple(_measures(case.draft, attempt)),
        notes=(*_notes(case.draft, before, remaining, is_mended=bool(found)), *notes),
    )
    return advice, found[0][1] if found else case.element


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
    """A field that two steps touch goes with the last, and an item that one adds goes with that one."""
    owned: list[list[Change]] = [[] for _ in steps]
    drafts = [draft, *(step.draft for step in steps)]
    touched = [[change.path for change in differences(old, new)] for old, new in pairwise(drafts)]
    for change in differences(draft, drafts[-1]):
        exact = [place for place, paths in enumerate(touched) if change.path in paths]
        within = [
            place
            for place, paths in enumerate(touched)
            if any(f"{a}.".startswith(f"{b}.") for path in paths for a, b in ((path, change.path), (change.path, path)))
        ]
        owned[(exact or within or [-1])[-1]].append(change)
    for step, changes in zip(steps, owned, strict=True):
        yield Measure(remedy=step.lever.remedy, description=step.words, changes=tuple(changes))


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
            unit=new[key].unit,
        )
        for key in dict.fromkeys([*failed, *reversed(moved), *([Key(first.rule, first.stage)] if first else [])])
    ]
    ratios = [[each[key].utilization for key in failed] for each in (old, new)]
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
