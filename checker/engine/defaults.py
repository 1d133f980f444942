"""The schema defaults that a submission relied on."""

from typing import Any, Final

from pydantic import BaseModel, JsonValue

_ELSEWHERE: Final = frozenset(["elements", "scope", "claims"])


def schema_defaults(model: BaseModel, pointer: str) -> list[tuple[str, JsonValue]]:
    """Each absent field that stands for a value. An absent flag or list stands for nothing."""
    found: list[tuple[str, JsonValue]] = []
    given: set[str] = model.__pydantic_fields_set__
    values: dict[str, Any] = model.__dict__
    for name, value in values.items():
        if value is None or name in _ELSEWHERE:
            continue
        if isinstance(value, (str, float, int)):
            if name not in given and value is not False:
                found.append((f"{pointer}/{name}", value))
        elif isinstance(value, tuple):
            if value and isinstance(value[0], BaseModel):
                for index, item in enumerate(value):
                    found += schema_defaults(item, f"{pointer}/{name}/{index}")
        elif isinstance(value, BaseModel):
            found += schema_defaults(value, f"{pointer}/{name}")
    return found
