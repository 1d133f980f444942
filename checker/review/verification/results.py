"""How a stored result differs from one computed now."""

import math
import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from checker.intake.problems import printable, quoted
from checker.model.result import ElementResult, Result
from checker.model.spool import Spool
from checker.model.text import Text

_DIFFERS = Text(
    "{place}: the attached result has {stored}, and the submission gives {computed}.",
    "{place}: o resultado anexo traz {stored}, e a submissão dá {computed}.",
)
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
_VERSIONS = {"elements", "product_version", "rule_packs"}


def differences(stored: Result, computed: Spool) -> Iterator[Text]:
    """Versions aside. Another machine may round differently, so numbers get a little room; a status gets none."""
    then, now = (result.model_dump(mode="json", exclude=_VERSIONS) for result in (stored, computed.frame))
    yield from _compare("", then, now)
    count = 0
    for count, element in enumerate(computed, 1):
        attached = _keyed(stored.elements[count - 1]) if count <= len(stored.elements) else None
        yield from _compare(element.id, attached, _keyed(element))
    for extra in stored.elements[count:]:
        yield from _compare(extra.id, _keyed(extra), None)


def differences_of_study(name: str, stored: BaseModel, computed: BaseModel) -> Iterator[Text]:
    """`name` is that of its attachment."""
    yield from _compare(name, *(_unversioned(study.model_dump(mode="json")) for study in (stored, computed)))


def _unversioned(node: Any) -> Any:
    is_group = isinstance(node, dict)
    return {key: _unversioned(value) for key, value in node.items() if key != "product_version"} if is_group else node


def _keyed(element: ElementResult) -> dict[str, Any]:
    """With each check under its rule and stage, so that one more or one fewer does not shift the rest."""
    fields = element.model_dump(mode="json")
    for check in fields.pop("checks"):
        key = "@".join(filter(None, (check["rule"], check["stage"])))
        while key in fields:
            key += "'"
        fields[key] = check
    return fields


def _compare(place: str, stored: Any, computed: Any, room: float = 1e-9) -> Iterator[Text]:
    if stored == computed:
        return
    if isinstance(stored, dict) and isinstance(computed, dict):
        for key in stored | computed:
            rounded = 0.0011 if key in ("diagram", "profile", "reactions_kn") else room
            yield from _compare(f"{place} {key}".strip(), stored.get(key), computed.get(key), rounded)
    elif isinstance(stored, list) and isinstance(computed, list) and len(stored) == len(computed):
        for index, pair in enumerate(zip(stored, computed, strict=True)):
            yield from _compare(f"{place}[{index}]", *pair, room=room)
    elif not _is_rounding(place, stored, computed, room):
        yield _DIFFERS.format(place=printable(place), stored=quoted(stored), computed=quoted(computed))


def _is_rounding(place: str, stored: Any, computed: Any, room: float) -> bool:
    if isinstance(stored, float) and isinstance(computed, float):
        return math.isclose(stored, computed, rel_tol=1e-6, abs_tol=room)
    if not (place.endswith(" substituted") and stored and computed):
        return False
    ours, theirs = _NUMBER.split(stored), _NUMBER.split(computed)
    numbers = zip(map(float, ours[1::2]), map(float, theirs[1::2]), strict=True)
    return ours[::2] == theirs[::2] and all(math.isclose(a, b, rel_tol=1.1e-4, abs_tol=room) for a, b in numbers)
