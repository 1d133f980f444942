"""What the summaries need of each element, gathered one element at a time and without the working."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from checker.model.base import Scope
from checker.model.result import OPEN, Check, ElementResult, Status, Verdict, count_statuses
from checker.model.text import Text, joined
from checker.report import words
from checker.report.phrasing import by_number

RANK = {status: place for place, status in enumerate(Status)}
Row = tuple[str, Check]
"""An element's id, and one of its checks."""


@dataclass(frozen=True)
class Brief:
    id: str
    type: str
    verdict: Verdict
    scope: tuple[Scope, ...]
    counts: dict[Status, int]
    governing: Check | None


@dataclass
class Clause:
    """One rule across all the elements."""

    worst: Row
    counts: Counter[Status] = field(default_factory=Counter)


class Overview:
    def __init__(
        self, elements: Iterable[ElementResult] = (), keep: Iterable[Status] = (*OPEN, Status.WARNING)
    ) -> None:
        """`keep` names the statuses of the checks to list one by one."""
        self.briefs: list[Brief] = []
        self.clauses: dict[str, Clause] = {}
        self.notes: dict[Text, list[str]] = defaultdict(list)
        """The elements that have each note."""
        self.skipped: dict[Text | None, dict[str, None]] = defaultdict(dict)
        """The rules that did not apply, by the reason."""
        self.gaps: dict[Text | None, tuple[dict[str, None], dict[str, None]]] = defaultdict(lambda: ({}, {}))
        """The rules that an error or missing data held up, advice too, and their elements, by the reason."""
        self.claims: list[Row] = []
        """The checks of the designer's own figures, which have a table to themselves."""
        self._keep, self._rows = set(keep), list[Row]()
        for element in elements:
            self.add(element)

    def add(self, element: ElementResult) -> None:
        first = governing(element)
        counts = count_statuses(element.checks)
        self.briefs.append(
            Brief(element.id, element.type, element.verdict, element.scope, counts, first and bare(first))
        )
        for check in element.checks:
            if check.claim:
                self.claims.append((element.id, check))
            clause = self.clauses.get(check.rule)
            if clause is None:
                clause = self.clauses[check.rule] = Clause((element.id, check))
            elif severity(check) < severity(clause.worst[1]):
                clause.worst = element.id, check
            clause.counts[check.status] += 1
            if check.status in self._keep:
                self._rows.append((element.id, bare(check)))
            if check.missing or check.status in (Status.ERROR, Status.MISSING_DATA):
                rules, ids = self.gaps[check.reason]
                rules[check.rule] = ids[element.id] = None
            elif check.status is Status.NOT_APPLICABLE:
                self.skipped[check.reason][check.rule] = None
        for note in element.notes:
            self.notes[note].append(element.id)

    @property
    def scopes(self) -> set[tuple[Scope, ...]]:
        return {brief.scope for brief in self.briefs}

    @property
    def editions(self) -> list[str]:
        """Those of the standards that some check applied."""
        standards = {clause.worst[1].standard for clause in self.clauses.values()}
        return sorted((standard for standard in standards if standard.startswith("NBR ")), key=by_number)

    def rows(self, statuses: Iterable[Status]) -> list[Row]:
        """The worst status first, and within one in the order of the submission."""
        wanted = set(statuses)
        return sorted((row for row in self._rows if row[1].status in wanted), key=lambda row: RANK[row[1].status])


def bare(check: Check) -> Check:
    """Without its working."""
    return check.model_copy(update={"steps": (), "profile": None})


def severity(check: Check) -> tuple[int, float]:
    """Sorts the worst first. A failure that has no ratio, as at a limit of zero, is taken for the worst."""
    unmeasured = math.inf if check.status in (Status.FAIL, Status.WARNING) else 0.0
    return RANK[check.status], -(unmeasured if check.utilization is None else check.utilization)


def in_brief(rows: list[Row]) -> list[Row]:
    """One missing field can hold up many checks. The first stands for them all."""
    groups: dict[object, list[Row]] = {}
    for place, (id, check) in enumerate(rows):
        groups.setdefault((id, check.reason) if check.status is Status.MISSING_DATA else place, []).append((id, check))
    brief = []
    for (id, check), *rest in groups.values():
        if rest and check.reason:
            reason = joined([check.reason, words.LABELS["more"].format(count=len(rest))], " ")
            check = check.model_copy(update={"reason": reason})
        brief.append((id, check))
    return brief


def governing(element: ElementResult) -> Check | None:
    """The worst failure; else the highest utilization that the loads cause.

    A factor, a spacing or a jacking stress chosen at its limit reads 1, and says nothing of the margin left.
    """
    at_one_place = element.analysis.connection is not None

    def rank(check: Check) -> tuple[int, bool, float]:
        status, measure = severity(check)
        loaded = check.stage not in (None, "release") and (check.at_m is not None or at_one_place)
        return status, not (loaded or check.status is Status.FAIL), measure

    return min((check for check in element.checks if check.relation and not check.advisory), key=rank, default=None)
