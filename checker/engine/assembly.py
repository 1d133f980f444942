"""Builds the parts of a result from values that the engine has already checked.

Validating them again would take a tenth of a whole check, and pydantic's `model_construct` takes longer still.
"""

from typing import Any, Final, TypeVar

from pydantic import BaseModel

_Model = TypeVar("_Model", bound=BaseModel)
_BLANKS: Final[dict[object, dict[str, Any]]] = {}
_SET: Final[Any] = object.__setattr__


def assembled(model: type[_Model], fields: dict[str, Any]) -> _Model:
    """`fields` has every required one, each of its exact type."""
    if model not in _BLANKS:
        _BLANKS[model] = {name: field.default for name, field in model.model_fields.items()}
    values = _BLANKS[model].copy()
    values.update(fields)
    instance: _Model = object.__new__(model)
    _SET(instance, "__dict__", values)
    _SET(instance, "__pydantic_fields_set__", set(fields))
    _SET(instance, "__pydantic_extra__", None)
    _SET(instance, "__pydantic_private__", None)
    return instance
