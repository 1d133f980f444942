"""One element checked many times over: a sweep, and a load-span table."""

from typing import Literal, TypeAlias

from checker.model.base import Model, Scope
from checker.model.result import Check, RuleRecord, Status, Verdict
from checker.model.submission import Standards
from checker.model.text import Text

Outcome: TypeAlias = Verdict | Literal["invalid"]


class Axis(Model):
    """A field that is varied."""

    path: str
    """Dotted, as it was typed."""
    unit: str
    """Empty for a pure number."""
    values: tuple[float, ...]
    """In the order in which they were tried."""


class ElementStudy(Model):
    """What both say of themselves. The same input gives the same bytes."""

    schema_version: Literal[1] = 1
    """Version of this format."""
    id: str
    """The element's id."""
    type: str
    """The kind of element."""
    scope: tuple[Scope, ...]
    """The families of checks asked for. Every verdict holds for these alone."""
    standards: Standards
    """The editions applied."""
    product_version: str
    """Version of nbr-checker."""
    submission_sha256: str
    """SHA-256 of the submission's bytes."""
    pieces_sha256: str | None = None
    """SHA-256 of the piece list's bytes, if there is one."""
    axes: tuple[Axis, ...]
    """The fields that are varied. Every combination of their values is tried, the last field changing fastest."""
    notes: tuple[Text, ...] = ()
    """What was assumed."""
    rules: dict[str, RuleRecord]
    """Each rule named, by id."""

    def to_json(self) -> bytes:
        """As `--json` writes it."""
        return self.__pydantic_serializer__.to_json(self, indent=1) + b"\n"


class Reading(Model):
    """One check at one point."""

    status: Status
    """The outcome."""
    utilization: float | None
    """Null where a ratio means nothing."""


class SweepPoint(Model):
    """The element with one value of each varied field."""

    values: tuple[float, ...]
    """One for each axis."""
    verdict: Outcome
    """invalid: the element would be refused as input."""
    checks: dict[str, Reading] = {}  # noqa: RUF012
    """By RULE@STAGE, or by RULE for a check with no stage."""
    governing: str | None = None
    """Among those: what stands most in the way of a pass, or else the highest utilization that loads cause."""
    problems: tuple[Text, ...] = ()
    """Why it is invalid."""


class Sweep(ElementStudy):
    """Each rule's utilization, and the verdict, as one or two fields are varied."""

    checks: tuple[str, ...]
    """Those that apply at some point, as RULE@STAGE."""
    points: tuple[SweepPoint, ...]
    """One for each combination."""


class SpanCell(Model):
    """One span of one variant of the element."""

    values: tuple[float, ...]
    """One for each axis."""
    span_m: float
    """Between the centres of the supports, m."""
    length_m: float | None = None
    """Of the piece that was checked, m."""
    verdict: Outcome
    """pass with `load`. Otherwise that of the piece with none of this load."""
    load: float | None = None
    """The greatest characteristic load, to the step below. The piece was checked with it and without it, and passed."""
    warnings: int = 0
    """With that load."""
    governing: Check | None = None
    """What is not met one step above `load`, or with none. Null if the load is the most that can be submitted."""
    problems: tuple[Text, ...] = ()
    """In place of `governing`: why the element would there be refused as input."""


class SpanTable(ElementStudy):
    """The greatest load that a slab or a beam passes with, by span."""

    load: str
    """The dotted path of the load that is sought. The element's other loads stay."""
    load_name: str
    """That load's name."""
    load_unit: str
    """kN/m² or kN/m."""
    load_step: float
    """Loads are multiples of this."""
    spans_m: tuple[float, ...]
    """The spans, m."""
    cells: tuple[SpanCell, ...]
    """All the spans of the first variant, then those of the next."""


def address(check: Check) -> str:
    return f"{check.rule}@{check.stage}" if check.stage else check.rule
