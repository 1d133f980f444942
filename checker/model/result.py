"""The outcome of checking a submission. It holds both languages, so one result serves any report."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from pydantic import JsonValue

from checker.model.base import Model, Scope
from checker.model.claims import ClaimFinding
from checker.model.described import Described
from checker.model.figures import Figures, Profile, optional
from checker.model.submission import Normalized, Standards
from checker.model.text import Text


class Status(StrEnum):
    """How a check ended. A warning is an advisory rule that is not met."""

    FAIL = "fail"
    ERROR = "error"
    MISSING_DATA = "missing_data"
    WARNING = "warning"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"


OPEN = (Status.FAIL, Status.ERROR, Status.MISSING_DATA)
"""The statuses that stand in the way of a pass."""


class Verdict(StrEnum):
    """fail if any check fails; else incomplete if any lacks data or ended in error, or none ran; else pass."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    PASS = "pass"


@dataclass(frozen=True, slots=True)
class Step(Described):
    """A line of the working. In a symbol, what follows an underscore is a subscript."""

    symbol: str
    """What is computed."""
    formula: str | None
    """In symbols. Null for an input, and for a result that `method` describes."""
    substituted: str | None
    """The same with numbers, which evaluates to `value`."""
    value: float
    """The result, in `unit`."""
    unit: str
    """Empty for a pure number."""
    method: Text | None = None
    """How a result with no closed formula was found."""


class Check(Model):
    """One rule at one stage, at its governing position and combination."""

    rule: str
    """The rule's id."""
    standard: str
    """The standard and the edition applied."""
    clause: str | None
    """Null where no source gives a clause number."""
    clause_confirmed: bool
    """Whether a source confirms that number."""
    scope: Scope
    """The family that the check belongs to."""
    advisory: bool
    """An advisory check that is not met is a warning, and leaves the verdict alone."""
    stage: str | None
    """A handling stage's own name, release, wet_topping, service, or null for the element as a whole."""
    status: Status
    """The outcome."""
    requirement: Text | None = None
    """Which of the rule's requirements governs."""
    combination: Text | None = None
    """The governing case."""
    at_m: float | None = None
    """The governing position, m."""
    value: float | None = None
    """The action, or what the design provides, in `unit`."""
    relation: Literal["<=", ">="] | None = None
    """How the value must stand to the limit."""
    limit: float | None = None
    """The resistance, or what is required, in `unit`."""
    unit: str | None = None
    """Of the value and the limit."""
    utilization: float | None = None
    """Above 1 when the requirement is not met. Null where a ratio means nothing; it never decides the status."""
    reason: Text | None = None
    """Why there is no comparison."""
    missing: tuple[str, ...] = ()
    """JSON pointers of the fields to supply."""
    steps: tuple[Step, ...] = ()
    """The working of the governing comparison."""
    profile: Profile | None = optional()
    """For a stress checked along the piece: the governing requirement at every position."""
    claim: ClaimFinding | None = optional()
    """For the rule nbrcheck.claim, of which an element has one check for each of its claims."""


class Evidence(Model):
    """Where a rule's formula was seen. The standards' own text was not available."""

    kind: Literal["published", "secondary", "unconfirmed"]
    """published: a publication quotes it. secondary: seen in public programs or notes. unconfirmed: in neither."""
    source: str
    """The publication or program."""
    location: str | None = None
    """Where in it."""

    def at(self, location: str) -> "Evidence":
        """The same source, at an equation, a table or a section."""
        return Evidence(kind=self.kind, source=self.source, location=location)


class RuleRecord(Model):
    """What a report needs to know of a rule."""

    title: Text
    """Its title."""
    evidence: tuple[Evidence, ...]
    """What it rests on."""


class Default(Model):
    """A value that the submission left out and the checker assumed."""

    pointer: str
    """JSON pointer of the field."""
    value: JsonValue
    """What was assumed."""


class ElementResult(Model):
    """The outcome for one element."""

    id: str
    """The element's id."""
    type: str
    """The kind of element."""
    verdict: Verdict
    """Its verdict, within `scope`."""
    scope: tuple[Scope, ...]
    """The families of checks asked for."""
    checks: tuple[Check, ...]
    """One for each rule and stage."""
    analysis: Figures
    """The figures behind the checks."""
    defaults: tuple[Default, ...]
    """The values assumed."""
    notes: tuple[Text, ...]
    """Assumptions, and what was not checked."""

    @property
    def narrowed(self) -> bool:
        return set(self.scope) != set(Scope)


class Result(Model):
    """The outcome of checking a submission. The same input gives the same bytes."""

    schema_version: Literal[1] = 1
    """Version of this format."""
    verdict: Verdict
    """The worst verdict of any element."""
    scope_narrowed: bool
    """Whether some element asked for fewer than all the families of checks."""
    counts: dict[Status, int]
    """How many checks ended in each status."""
    standards: Standards
    """The editions applied."""
    product_version: str
    """Version of nbr-checker."""
    rule_packs: dict[str, str]
    """The version of each rule pack."""
    submission_sha256: str
    """SHA-256 of the submission's bytes."""
    pieces_sha256: str | None = None
    """SHA-256 of the piece list's bytes, if there is one."""
    normalized: tuple[Normalized, ...] = ()
    """What was not in the canonical form, and how it was read."""
    defaults: tuple[Default, ...]
    """The values assumed outside the elements."""
    elements: tuple[ElementResult, ...]
    """In the order of the submission."""
    rules: dict[str, RuleRecord]
    """Each rule that appears in the checks, by id."""

    def to_json(self) -> bytes:
        """The result as `nbrcheck check --json` writes it."""
        return self.__pydantic_serializer__.to_json(self, indent=1) + b"\n"


def count_statuses(checks: list[Check] | tuple[Check, ...]) -> dict[Status, int]:
    found = Counter(check.status for check in checks)
    return {status: found[status] for status in Status}
