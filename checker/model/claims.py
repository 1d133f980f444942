"""Figures from the designer's own calculation, and how each stands beside the checker's."""

import re
from enum import StrEnum
from typing import Annotated, Literal, TypeAlias

from pydantic import Field, PlainValidator, WithJsonSchema
from pydantic_core import PydanticCustomError

from checker.model.base import Model, Name, Position

RULE = "nbrcheck.claim"
"""The id of the check that each claim becomes."""

_LARGEST = 1e15
_WORD = "^[a-z_]{1,40}$"
_TERM = "[0-9]{1,9}([.,][0-9]{1,9})? ?%?"
_ROOM = rf"^{_TERM}( ?\+ ?{_TERM})?$"


def _number_or_text(error: str, least: float, pattern: str) -> tuple[PlainValidator, WithJsonSchema]:
    """A union would report an error for each of its two kinds."""

    def validate(value: object) -> float | str:
        if isinstance(value, int | float) and not isinstance(value, bool) and least <= value < _LARGEST:
            return float(value)
        if isinstance(value, str) and re.fullmatch(pattern, value):
            return value
        raise PydanticCustomError(error, "Input should be a number, or text that matches {form}", {"form": pattern})

    # With no "maximum", 12.868 is not doubted for 12868: a claim that was misread could only differ.
    kinds = [{"type": "number", "minimum": least, "exclusiveMaximum": _LARGEST}, {"type": "string", "pattern": pattern}]
    return PlainValidator(validate), WithJsonSchema({"anyOf": kinds})


_VALUE, _TOLERANCE = _number_or_text("claimed", -_LARGEST, _WORD), _number_or_text("tolerance", 0, _ROOM)


class Claim(Model):
    """A value from the designer's calculation, to set beside the checker's. It never changes a verdict."""

    what: Name
    """verdict; a dotted path into the element's result, as analysis.prestress.final_stress_mpa; or RULE@STAGE.FIELD."""
    value: Annotated[float | str, *_VALUE]
    """In the unit and with the sign that the result has there. For a verdict or a status, its word."""
    tolerance: Annotated[float | str, *_TOLERANCE] = "2%"
    """A share of the checker's value, as "2%"; an amount in its unit, as 0.1; or both, as "2%+0.1"."""
    at_m: Position | None = None
    """For the value or the limit of a stress checked along the piece: where, m. By default where it governs."""
    source: Name | None = None
    """Where the designer's calculation has it."""

    def room(self, computed: float) -> float:
        """How far the value may be from that."""
        if not isinstance(self.tolerance, str):
            return self.tolerance
        terms = self.tolerance.replace(",", ".").replace(" ", "").split("+")
        return sum(abs(computed) * float(term[:-1]) / 100 if term.endswith("%") else float(term) for term in terms)


Claims: TypeAlias = Annotated[tuple[Claim, ...], Field(max_length=200)]


class Side(StrEnum):
    """Which way a claim errs. unsafe: it makes the design look better than the checker finds it."""

    UNSAFE = "unsafe"
    SAFE = "safe"
    UNKNOWN = "unknown"


class ClaimFinding(Model):
    """A claim beside the checker's own figure."""

    claim: Claim
    """As submitted."""
    outcome: Literal["agrees", "differs", "not_compared"]
    """not_compared: the claim addresses nothing that it could be compared with. The check's reason says why."""
    computed: float | str | None = None
    """The checker's figure."""
    unit: str | None = None
    """Of a check's value, limit or step. A path names its own."""
    difference_pct: float | None = None
    """The claim less the checker's figure, over the magnitude of that figure, %."""
    side: Side | None = None
    """Of a claim that differs."""
