"""What changed between two revisions of a design, or between two editions of NBR 6118."""

from enum import StrEnum
from typing import Literal

from pydantic import JsonValue

from checker.model.base import Model, Scope
from checker.model.result import Check, RuleRecord, Status, Verdict
from checker.model.submission import Project, Standards


class Trend(StrEnum):
    """What became of a check."""

    WORSE = "worse"
    """Its status got worse, or it is new and stands in the way of a pass."""
    DROPPED = "dropped"
    """It is no longer made."""
    BETTER = "better"
    ADDED = "added"
    MOVED = "moved"
    """Its status is no better and no worse, and its figures moved."""


REGRESSIONS = (Trend.WORSE, Trend.DROPPED)


class InputChange(Model):
    """One field, or one item of a list."""

    path: str
    """Dotted, as in a piece list. Stages and loads go by their names."""
    old: JsonValue
    """Null if it was absent."""
    new: JsonValue
    """Null if it is now absent."""


class CheckChange(Model):
    """One rule at one stage, on both sides."""

    rule: str
    """The rule's id."""
    stage: str | None
    """The check's stage."""
    trend: Trend
    """What became of it."""
    old: Check | None
    """Without its working. Null if there was no such check."""
    new: Check | None
    """Likewise."""


class Standing(Model):
    """An element on one side."""

    verdict: Verdict
    """Its verdict, within `scope`."""
    scope: tuple[Scope, ...]
    """The families of checks asked for."""


class ElementDifference(Model):
    """An element that is not the same on both sides. They are matched by id."""

    id: str
    """The element's id."""
    type: str
    """The kind of element."""
    change: Literal["added", "removed", "changed"]
    """What became of it."""
    old: Standing | None
    """Null if it was added."""
    new: Standing | None
    """Null if it was removed."""
    inputs: tuple[InputChange, ...]
    """Of an element that is on both sides."""
    checks: tuple[CheckChange, ...]
    """The worst first."""


class Revision(Model):
    """One side of the comparison."""

    project: Project
    """As submitted."""
    standards: Standards
    """The editions applied."""
    verdict: Verdict
    """The worst verdict of any element."""
    scope_narrowed: bool
    """Whether some element asked for fewer than all the families of checks."""
    counts: dict[Status, int]
    """How many checks ended in each status."""
    product_version: str
    """The version of nbr-checker that checked it."""
    submission_sha256: str
    """SHA-256 of the submission's bytes."""
    pieces_sha256: str | None = None
    """SHA-256 of the piece list's bytes, if there is one."""


class Difference(Model):
    """Two results compared. The same input gives the same bytes."""

    schema_version: Literal[1] = 1
    """Version of this format."""
    of: Literal["revisions", "editions"]
    """Two submissions, or one under two editions."""
    regressed: bool
    """Whether any status got worse, or a check is no longer made."""
    counts: dict[Trend, int]
    """How many checks took each course."""
    old: Revision
    """Before."""
    new: Revision
    """After."""
    inputs: tuple[InputChange, ...]
    """Outside the elements: the project and the editions."""
    elements: tuple[ElementDifference, ...]
    """In the order of the new submission, and then those removed."""
    unchanged: int
    """How many other elements there are."""
    rules: dict[str, RuleRecord]
    """Each rule named, by id."""

    def to_json(self) -> bytes:
        """As `nbrcheck diff --json` writes it."""
        return self.__pydantic_serializer__.to_json(self, indent=1) + b"\n"
