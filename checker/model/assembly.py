"""Builds the parts of a result from values that have already been checked.

Validating them again would take a twentieth of a whole check, and pydantic's `model_construct` takes longer still.
"""

from typing import Any, Final, TypeVar

from pydantic import BaseModel

_Model = TypeVar("_Model", bound=BaseModel)
_NEW: Final[Any] = object.__new__
_NAMES: Final[dict[object, set[str]]] = {}


def blank(model: type[BaseModel]) -> dict[str, Any]:
    """Every field in its order, with its default."""
    return {name: field.default for name, field in model.model_fields.items()}


def assembled(model: type[_Model], fields: dict[str, Any]) -> _Model:
    """`fields` has them all in their order, each of its exact type, and is used up."""
    if (names := _NAMES.get(model)) is None:
        names = _NAMES[model] = set(model.model_fields)
    instance: _Model = _NEW(model)
    object.__setattr__(instance, "__dict__", fields)
    object.__setattr__(instance, "__pydantic_fields_set__", names)
    object.__setattr__(instance, "__pydantic_extra__", None)
    object.__setattr__(instance, "__pydantic_private__", None)
    return instance
