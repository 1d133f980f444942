"""A lever is one kind of change, as a ladder from its slightest form to its heaviest."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from checker.engine.rule import STANDARDS
from checker.lazy import cached_property
from checker.model.advice import Remedy
from checker.model.text import Text
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.trial import Key

Edit: TypeAlias = tuple[Draft, Text] | None
"""The changed element, and what was done. None where that cannot be built."""

BAR_DIAMETERS = (8.0, 10.0, 12.5, 16.0, 20.0, 25.0, 32.0)
STIRRUP_DIAMETERS = (5.0, 6.3, 8.0, 10.0, 12.5, 16.0)


class Rung(NamedTuple):
    edit: Callable[[Draft], Edit]
    extra: float = 0.0
    """What it costs beyond its lever."""


@dataclass(frozen=True, eq=False)
class Lever:
    slot: str
    """Two levers of one slot are never used together."""
    remedy: Remedy
    cost: float
    """To the factory, on the scale of docs/advice.md."""
    helps: Collection[str]
    """The rules, named without their standard, that it may satisfy. It only guides the search."""
    ladder: Iterable[Rung]
    """It is not read until the lever is tried."""
    stages: Collection[str | None] | None = None
    """Those in which it helps. By default all."""
    keeps: Collection[str] = ()
    """The rules that its lower rungs are apt to break, and that it climbs to meet too."""
    family: str | None = None
    """Levers of one family climb together, and then each comes down as far as it can."""
    kind: str | None = None
    """Levers of one kind differ too little to be offered as alternatives."""
    is_ordered: bool = True
    """Whether a higher rung does more. If not, every rung is tried in turn."""

    @cached_property
    def rungs(self) -> list[Rung]:
        return list(self.ladder)

    def may_help(self, key: Key) -> bool:
        """Any lever may help with a rule from another pack."""
        is_known = key.rule.partition(".")[0] in STANDARDS
        return (key.name in self.helps or not is_known) and (self.stages is None or key.stage in self.stages)


def names(words: str) -> frozenset[str]:
    return frozenset(words.split())


def setting(values: Mapping[str, Any], words: Text, extra: float = 0.0) -> Rung:
    return Rung(lambda draft: (edited(draft, values), words), extra)


def field_ladder(draft: Draft, path: str, values: Iterable[Any], words: Text, each: float = 0.2) -> Iterator[Rung]:
    """One field through these values. `words` may name `{old}` and `{new}`, and `each` is the cost of a rung."""
    old = value_at(draft, path)
    for place, new in enumerate(values):
        yield setting({path: new}, words.format(old=old, new=new), each * place)


def ladder_of(edit: Callable[..., Edit], values: Iterable[Any], each: float) -> Iterator[Rung]:
    """`edit` takes a value, and then the element."""
    return (Rung(partial(edit, value), each * place) for place, value in enumerate(values))


def above(value: float, step: float, most: float) -> list[float]:
    """The multiples of `step` that exceed `value`, up to `most`."""
    first, last = math.floor(value / step + 1e-9) + 1, math.floor(most / step + 1e-9)
    return [round(step * count, 6) for count in range(first, last + 1)]


def below(value: float, step: float, least: float) -> list[float]:
    """The multiples of `step` that are under `value`, down to `least`."""
    return [-each for each in above(-value, step, -least)]


def rounded_up(value: float, step: float) -> float:
    return round(step * math.ceil(value / step - 1e-9), 6)


def least_that(holds: Callable[[int], bool], fails: int, passes: int) -> int:
    """By bisection, between one number at which it does not hold and one at which it does, in either order."""
    while abs(passes - fails) > 1:
        middle = (fails + passes) // 2
        fails, passes = (fails, middle) if holds(middle) else (middle, passes)
    return passes
