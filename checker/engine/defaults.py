"""The schema defaults that a submission relied on."""

from collections.abc import Iterator
from functools import cache

from pydantic import BaseModel, JsonValue

_SCALAR = (str, float, int)


@cache
def _worth_a_look(model: type[BaseModel]) -> tuple[str, ...]:
    return tuple(name for name in model.model_fields if name not in ("elements", "scope", "claims"))


def schema_defaults(model: BaseModel, pointer: str) -> Iterator[tuple[str, JsonValue]]:
    """Each absent field that stands for a value. An absent flag or list stands for nothing."""
    given = model.model_fields_set
    for name in _worth_a_look(type(model)):
        value = getattr(model, name)
        if isinstance(value, _SCALAR):
            if name not in given and value is not False:
                yield f"{pointer}/{name}", value
        elif isinstance(value, tuple):
            for index, item in enumerate(value):
                if not isinstance(item, BaseModel):
                    break
                yield from schema_defaults(item, f"{pointer}/{name}/{index}")
        elif value is not None and isinstance(value, BaseModel):
            yield from schema_defaults(value, f"{pointer}/{name}")
