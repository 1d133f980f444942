"""A field of an element as a dotted path, such as `strands.0.count` or `stages.erection.fcj_mpa`."""

import re
from typing import Any

from checker.intake.problems import Unreadable, flaw, printable
from checker.intake.shapes import Path, Shape, of_element
from checker.intake.spellings import folded
from checker.intake.structure import nearest

_UNKNOWN = flaw(
    ("No element has the field {path}.", "Nenhum elemento tem o campo {path}."),
    (
        "Use a dotted path such as length_m or strands.0.count; `nbrcheck schema` lists the fields.",
        "Use um caminho com pontos, como length_m ou strands.0.count; `nbrcheck schema` lista os campos.",
    ),
)
_MISSPELT = flaw((_UNKNOWN.message.en, _UNKNOWN.message.pt), ("Did you mean {meant}?", "Você quis dizer {meant}?"))
_NOT_A_VALUE = flaw(
    ("{path} is a group of fields, and not one value.", "{path} é um grupo de campos, e não um valor."),
    ("Name one of them, such as {example}.", "Indique um deles, como {example}."),
)
_NOT_OF_THIS = flaw(
    ("{id} has no field {path}.", "{id} não tem o campo {path}."),
    (
        "It belongs to another type of element or shape of section.",
        "Ele pertence a outro tipo de elemento ou forma de seção.",
    ),
)
_NO_ITEM = flaw(
    ("{id} has no item {item} in {path}, which has {count}.", "{id} não tem o item {item} em {path}, que tem {count}."),
    ("Count from 0, or give the item's name.", "Conte a partir de 0 ou informe o nome do item."),
)
_INDEX = re.compile(r"\d{1,4}", re.ASCII)


def parts_of(dotted: str) -> tuple[str, ...]:
    """Raises `Unreadable` unless some kind of element has such a value, or such a group that it can do without."""
    parts = tuple(part.strip() for part in re.sub(r"\[(.*?)]", r".\1", folded(dotted)).split("."))
    shapes = [of_element()]
    for place, part in enumerate(parts):
        shapes = [kind for shape in shapes for kind in shape.kinds.values() or [shape]]
        found = [s.item if s.type == "array" else s.fields[part] for s in shapes if _takes(s, part)]
        if not found:
            meant = _meant(part, shapes)
            whole = meant and ".".join([*parts[:place], meant, *parts[place + 1 :]])
            raise Unreadable((_MISSPELT if meant else _UNKNOWN).about("", path=printable(dotted), meant=whole))
        shapes = found
    if not any(map(_is_settable, shapes)):
        raise Unreadable(_NOT_A_VALUE.about("", path=printable(dotted), example=a_value_in(shapes[0], parts)))
    return parts


def a_value_in(group: Shape, parts: tuple[str, ...]) -> str:
    """The path of its first one."""
    while not group.is_value:
        parts = (*parts, "0" if group.type == "array" else next(iter(group.fields)))
        group = group.item if group.type == "array" else group.fields[parts[-1]]
    return ".".join(parts)


def _is_settable(shape: Shape) -> bool:
    return shape.is_value or (shape.type == "object" and shape.is_nullable)


def _meant(part: str, shapes: list[Shape]) -> str | None:
    """The same field inside a group, or else one spelt alike. A unit in brackets is no part of the name."""
    name = part.partition("(")[0].strip()
    fields = [field for shape in shapes for field in shape.fields.items()]
    if name == part and (group := next((key for key, shape in fields if name in shape.fields), None)):
        return f"{group}.{name}"
    return nearest(name, dict(fields))


def _takes(shape: Shape, part: str) -> bool:
    if shape.type == "array":
        return bool(_INDEX.fullmatch(part)) or ("name" in shape.item.fields and part not in shape.item.fields)
    return part in shape.fields


def locate(element: dict[str, Any], parts: tuple[str, ...]) -> tuple[Path, Shape]:
    """In one element, where the field may be absent. An index may be the one just past the end of its list."""
    shape, path = of_element(), list[str | int]()
    node: Any = element
    for part in parts:
        shape = shape.kind_of(node) or shape
        if shape.type == "array":
            items = node if isinstance(node, list) else []
            named = [
                i for i, item in enumerate(items) if isinstance(item, dict) and folded(str(item.get("name"))) == part
            ]
            index = int(part) if _INDEX.fullmatch(part) else named[0] if len(named) == 1 else None
            if index is None or index > len(items):
                where = ".".join(map(str, path))
                raise Unreadable(
                    _NO_ITEM.about("", id=element["id"], item=printable(part), path=where, count=len(items))
                )
            path.append(index)
            shape, node = shape.item, items[index] if index < len(items) else None
        elif part in shape.fields:
            path.append(part)
            shape, node = shape.fields[part], node.get(part) if isinstance(node, dict) else None
        else:
            break
    if len(path) < len(parts) or not _is_settable(shape):
        raise Unreadable(_NOT_OF_THIS.about("", id=element["id"], path=printable(".".join(parts))))
    return tuple(path), shape


def path_of(dotted: str) -> Path:
    """Of one that is known to be sound, with its items by number."""
    return tuple(int(part) if part.isdigit() else part for part in dotted.split("."))


def with_value(node: Any, path: Path, value: Any) -> Any:
    """A copy that shares all that is not on the path."""
    if not path:
        return value
    part, rest = path[0], path[1:]
    if isinstance(part, str):
        fields = node if isinstance(node, dict) else {}
        return fields | {part: with_value(fields.get(part), rest, value)}
    items = node if isinstance(node, list) else []
    return [*items[:part], with_value(items[part] if part < len(items) else None, rest, value), *items[part + 1 :]]
