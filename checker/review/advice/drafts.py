"""An element as its canonical JSON, which is never changed in place."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from checker.intake.numbers import tidy
from checker.intake.paths import path_of, with_value
from checker.intake.shapes import Path
from checker.model.advice import Change

Draft: TypeAlias = dict[str, Any]


def value_at(draft: Draft, dotted: str, default: Any = None) -> Any:
    node: Any = draft
    for part in path_of(dotted):
        try:
            node = node[part]
        except LookupError:
            return default
    return node


def edited(draft: Draft, values: Mapping[str, Any]) -> Draft:
    """A copy with these values, by dotted path. None removes a field."""
    for dotted, value in values.items():
        group, _, field = dotted.rpartition(".")
        if value is not None:
            draft = with_value(draft, path_of(dotted), _tidied(value))
        elif value_at(draft, dotted) is not None:
            rest = {key: kept for key, kept in (value_at(draft, group) if group else draft).items() if key != field}
            draft = with_value(draft, path_of(group) if group else (), rest)
    return draft


def _tidied(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _tidied(value) for key, value in node.items() if value is not None}
    if isinstance(node, list | tuple):
        return [_tidied(item) for item in node]
    return tidy(round(node, 6)) if isinstance(node, float) else node


def differences(old: Any, new: Any, path: Path = ()) -> Iterator[Change]:
    """A list of numbers is one value, and so is a list that has lost items."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(old.get(key), new.get(key), (*path, key))
    elif isinstance(old, list) and isinstance(new, list) and len(new) >= len(old) and isinstance(new[0], dict):
        for index, item in enumerate(new):
            yield from differences(old[index] if index < len(old) else None, item, (*path, index))
    else:
        yield Change(path=".".join(map(str, path)), old=old, new=new)


def applied(draft: Draft, changes: Iterable[Change]) -> Draft:
    """In the order of their paths, so that the items added to a list keep their places."""
    ordered = sorted(changes, key=lambda change: [part.zfill(4) for part in change.path.split(".")])
    return edited(draft, {change.path: change.new for change in ordered})
