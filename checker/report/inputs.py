"""An element's input in words, with what was assumed in its place among what was given."""

from collections.abc import Iterator
from dataclasses import dataclass

from pydantic import BaseModel

from checker.model.elements import Element, Piece
from checker.model.result import ElementResult
from checker.report.fields import FIELDS, UNITS, VALUES
from checker.report.phrasing import Phrasing

_FIRST = (
    "/section",
    "/concrete",
    "/topping",
    "/bars",
    "/stirrups",
    "/strands",
    "/tendons",
    "/pretensioning",
    "/post_tensioning",
    "/environment",
)
_TABLES = ("profile", "forces")
"""Lists too long to give each item a line."""
_SHOWN_ELSEWHERE = ("id", "type", "scope", "name")


@dataclass(frozen=True)
class Entry:
    label: str
    value: str
    assumed: bool


def described(given: Element, element: ElementResult, say: Phrasing) -> list[tuple[str, list[Entry]]]:
    """The piece's own fields, and then each of its parts under its heading."""
    assumed: dict[str, object] = {"/" + default.pointer.split("/", 3)[3]: default.value for default in element.defaults}

    def groups(model: BaseModel, path: str, heading: str) -> Iterator[tuple[str, list[Entry]]]:
        entries, parts = [], list[tuple[BaseModel, str, str]]()
        for name, value in model:
            field, label = f"{path}/{name}", say(FIELDS[name]) if name in FIELDS else name
            value = () if name == "claims" else assumed.get(field, value)
            label = say("strands_each") if name == "strands" and isinstance(value, int) else label
            if isinstance(value, BaseModel):
                parts.append((value, field, f"{heading}: {label}" if path else label))
            elif name in _TABLES and isinstance(value, tuple):
                entries.append(Entry(label, " | ".join(_row(row, say) for row in value), False))
            elif isinstance(value, tuple) and value and isinstance(value[0], BaseModel):
                label = f"{heading}: {label}" if path else label
                parts += [(v, f"{field}/{i}", f"{label} {getattr(v, 'name', i + 1)}") for i, v in enumerate(value)]
            elif (
                name not in _SHOWN_ELSEWHERE
                and value not in (None, ())
                and (value is not False or name in model.model_fields_set)
            ):
                value = f"{value}_end" if name == "end" else value
                entries.append(Entry(label, f"{_spelt(value, say)}\u00a0{_unit(name)}".strip(), field in assumed))
        if entries:
            yield heading[:1].upper() + heading[1:], entries
        for part in sorted(parts, key=lambda part: _place(part[1])):
            yield from groups(*part)

    return list(groups(given, "", say("piece" if isinstance(given, Piece) else "connection")))


def _row(row: BaseModel, say: Phrasing) -> str:
    cells = ((say(FIELDS[name]), name, value) for name, value in row if value is not None and value is not False)
    return ", ".join(
        label if value is True else f"{label}\u00a0{_spelt(value, say)}\u00a0{_unit(name)}"
        for label, name, value in cells
    )


def _place(field: str) -> int:
    """What the piece is made of comes before what is done to it."""
    return next((place for place, start in enumerate(_FIRST) if field.startswith(start)), len(_FIRST))


def _unit(name: str) -> str:
    """A word joiner keeps a line from breaking at the stroke."""
    return next((unit.replace("/", "/\u2060") for suffix, unit in UNITS.items() if name.endswith(suffix)), "")


def _spelt(value: object, say: Phrasing) -> str:
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, list | tuple):
        return "; ".join(f"({_spelt(v, say)})" if isinstance(v, list | tuple) else _spelt(v, say) for v in value)
    if isinstance(value, float):
        return say.number(value, 8)
    return say(VALUES[value]) if isinstance(value, str) and value in VALUES else str(value)
