"""What would make a failing design pass. It holds both languages, as the result does."""

from enum import StrEnum
from typing import Literal

from pydantic import JsonValue

from checker.model.base import Model, Scope
from checker.model.result import Check, RuleRecord, Status, Verdict
from checker.model.submission import Standards
from checker.model.text import Text


class Remedy(StrEnum):
    """A kind of change."""

    RIGGING = "rigging"
    """Where and how the piece is lifted or set down."""
    LIFTING_DEVICE = "lifting_device"
    STAGE_STRENGTH = "stage_strength"
    """The strength, or the age, that the concrete must reach before a stage."""
    STEEL = "steel"
    PRESTRESS = "prestress"
    FILLED_CORES = "filled_cores"
    CONCRETE = "concrete"
    GEOMETRY = "geometry"
    ASSUMPTION = "assumption"
    """A factor or a level that was declared too low is raised."""


class Change(Model):
    """One field of an element."""

    path: str
    """Dotted, as in a piece list: `stages.1.tilt_up.picks_m`. An index just past the end of its list adds an item."""
    old: JsonValue
    """Null if the field was absent."""
    new: JsonValue
    """Null if the field is removed."""


class Measure(Model):
    """One thing for the factory to do."""

    remedy: Remedy
    """Its kind."""
    description: Text
    """What to do, in a sentence."""
    changes: tuple[Change, ...]
    """The fields that say so."""


class Effect(Model):
    """One check, as submitted and with a suggestion applied."""

    rule: str
    """The rule's id."""
    stage: str | None
    """The check's stage."""
    status_before: Status | None
    """Null for a check that the suggestion calls for."""
    utilization_before: float | None
    """Null where a ratio means nothing."""
    status_after: Status
    """The outcome with the suggestion."""
    utilization_after: float | None
    """Null where a ratio means nothing."""
    value_before: float | None = None
    """The check's value, which shows the change where there is no ratio."""
    value_after: float | None = None
    """The same with the suggestion."""
    limit_after: float | None = None
    """The limit with the suggestion."""
    unit_before: str | None = None
    """Of the value before. Another of the rule's requirements may govern then."""
    unit_after: str | None = None
    """Of the value and the limit after."""


class Suggestion(Model):
    """Measures that, taken together, leave no check failing. It has been rechecked against every rule in scope."""

    measures: tuple[Measure, ...]
    """All are needed."""
    verdict: Verdict
    """pass; or incomplete, where the element lacked data already."""
    utilization_before: float | None
    """The highest among the checks that failed."""
    utilization_after: float | None
    """The highest among the same checks."""
    effects: tuple[Effect, ...]
    """The checks that failed, then those whose status changes, then the one that governs afterwards."""


class Interval(Model):
    """Both ends were checked."""

    least: float
    most: float


class Placement(Model):
    """The best place for a number of loops, bearers or picks: where the greatest bending moment is least."""

    stages: tuple[str, ...]
    """One stage; or all the lifts, for one set of loops that serves them all."""
    kind: Literal["loops", "bearers", "tilt_up"]
    """What is placed."""
    positions_m: tuple[float, ...]
    """From the base, m."""
    equalised: bool = False
    """The slings run over sheaves."""
    picks_m: tuple[float, ...] = ()
    """Of a set of loops for all the lifts: those by which the piece is tilted up, m."""
    moment_knm: float | None
    """The greatest magnitude in those stages, kN·m."""
    utilization: float | None
    """The highest among the checks of bending and shear in those stages."""
    passes: bool
    """Whether those checks pass, with nothing else changed."""
    range_m: Interval | None = None
    """Where the first position may be and still pass, with the last mirroring it, m. In a tilt-up, the top pick."""


class Admissible(Model):
    """The values of one quantity at which the checks that depend on it pass, with nothing else changed."""

    quantity: Literal["strength", "age", "strand_count", "prestress_force", "uncracked_strand_count"]
    """What varies."""
    description: Text
    """The same in words, with its stage."""
    stage: str | None
    """Null for the element as a whole."""
    unit: str
    """Empty for a count."""
    given: float | None
    """As submitted."""
    least: float | None
    """Null, as is `most`, if no value tried passes."""
    most: float | None
    """Null if nothing tried bounds it above."""
    least_set_by: str | None = None
    """The id of the rule that is not met just below `least`, or at the best value tried if none passes."""
    most_set_by: str | None = None
    """The same just above `most`."""


class ElementAdvice(Model):
    """For one element that does not pass, as submitted or once the piece that it carries is changed."""

    id: str
    """The element's id."""
    type: str
    """The kind of element."""
    scope: tuple[Scope, ...]
    """The families of checks asked for. Advice keeps them."""
    verdict: Verdict
    """As submitted. Advice never changes it."""
    patched_verdict: Verdict
    """With the first suggestion applied to every element."""
    suggestions: tuple[Suggestion, ...]
    """The cheapest for the factory first. Empty if nothing tried works, or if no check fails."""
    placements: tuple[Placement, ...] = ()
    """For a piece that fails in handling."""
    admissible: tuple[Admissible, ...] = ()
    """Strengths, ages and prestress."""
    remaining: tuple[Check, ...] = ()
    """What still stands in the way of a pass, the governing check first, without the working."""
    attempt: tuple[Measure, ...] = ()
    """If nothing tried works: the measures that came nearest, and leave `remaining`. They are never applied."""
    notes: tuple[Text, ...] = ()
    """What the reviewer should know besides."""


class Advice(Model):
    """The advice on a submission. The same input gives the same bytes."""

    schema_version: Literal[1] = 1
    """Version of this format."""
    verdict: Verdict
    """Of the submission. Advice never changes it."""
    patched_verdict: Verdict
    """Of the submission with the first suggestion applied to every element."""
    scope_narrowed: bool
    """Whether some element asked for fewer than all the families of checks."""
    standards: Standards
    """The editions applied."""
    product_version: str
    """Version of nbr-checker."""
    submission_sha256: str
    """SHA-256 of the submission's bytes."""
    pieces_sha256: str | None = None
    """SHA-256 of the piece list's bytes, if there is one."""
    elements: tuple[ElementAdvice, ...]
    """Those that need advice, in the order of the submission."""
    rules: dict[str, RuleRecord]
    """Each rule named, by id."""

    def to_json(self) -> bytes:
        """The advice as `nbrcheck advise --json` writes it."""
        return self.__pydantic_serializer__.to_json(self, indent=1) + b"\n"
