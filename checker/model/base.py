"""What every model shares."""

from enum import StrEnum
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from checker.model.described import Described
from checker.model.text import Text


class Model(Described, BaseModel):
    """Frozen, closed to unknown keys, and described in the schema by the docstrings of its fields."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Scope(StrEnum):
    """A family of checks."""

    DURABILITY = "durability"
    DETAILING = "detailing"
    PRESTRESS = "prestress"
    HANDLING = "handling"
    LIFTING_DEVICES = "lifting_devices"
    SERVICE = "service"
    TOLERANCES = "tolerances"


SCOPE_NAMES = {
    Scope.DURABILITY: Text("durability", "durabilidade"),
    Scope.DETAILING: Text("detailing", "detalhamento"),
    Scope.PRESTRESS: Text("prestress", "protensão"),
    Scope.HANDLING: Text("handling", "etapas transitórias"),
    Scope.LIFTING_DEVICES: Text("lifting devices", "dispositivos de içamento"),
    Scope.SERVICE: Text("service", "situação final"),
    Scope.TOLERANCES: Text("tolerances", "tolerâncias"),
}


def between(low: float, high: float) -> Any:
    """A number within plausible bounds. Text and booleans are not numbers."""
    return Field(strict=True, ge=low, le=high)


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


WHOLE = BeforeValidator(_whole)
"""JSON does not tell 4 from 4.0."""

Flag: TypeAlias = Annotated[bool, Field(strict=True)]
Name: TypeAlias = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f-\x9f]*$")]
Position: TypeAlias = Annotated[float, between(0, 100)]
Coordinate: TypeAlias = Annotated[float, between(-20_000, 20_000)]
Age: TypeAlias = Annotated[float, between(0.25, 36_500)]
Strength: TypeAlias = Annotated[float, between(7, 120)]
ExposureClass: TypeAlias = Literal["I", "II", "III", "IV"]
Cover: TypeAlias = Annotated[float, between(8, 150)]


class ElementModel(Model):
    """What every element declares."""

    id: Name
    """The element's mark, unique within the submission."""
    production: Literal["factory", "site", "cast_in_place"]
    """factory is pré-fabricado and site is pré-moldado. NBR 9062 does not apply to a piece cast in place."""
    scope: Annotated[tuple[Scope, ...], Field(min_length=1)] = tuple(Scope)
    """The families of checks to make. A narrowed scope is printed beside the verdict."""
