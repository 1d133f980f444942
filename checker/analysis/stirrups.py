"""Sets of stirrups, and the stretches of a piece that they cover."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import isclose

from checker.analysis.steel import YIELD_STRENGTH, circle_area
from checker.model.materials import Stirrups


@dataclass(frozen=True)
class StirrupSet:
    declared: Stirrups
    start: float
    end: float

    @classmethod
    def of(cls, declared: Stirrups, length: float) -> "StirrupSet":
        """Its ends are rounded as the positions of forces are, so that they meet exactly."""
        end = length if declared.to_m is None else 1000 * declared.to_m
        return cls(
            declared, round(1000 * (declared.from_m or 0.0), 6), length if isclose(end, length) else round(end, 6)
        )

    @property
    def fywk(self) -> float:
        return YIELD_STRENGTH[self.declared.grade]

    @property
    def legs_across(self) -> int:
        return self.declared.legs_across or min(self.declared.legs, 2)

    def area_per_length(self, *, on_side: bool = False) -> float:
        """Asw/s of the legs that stand upright."""
        legs = self.legs_across if on_side else self.declared.legs
        return legs * circle_area(self.declared.diameter_mm) / self.declared.spacing_mm


@dataclass(frozen=True)
class Stretch:
    """A part of the piece with the same stirrups throughout. It may have none."""

    start: float
    end: float
    sets: tuple[StirrupSet, ...]

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def stretches(sets: Sequence[StirrupSet], length: float) -> tuple[Stretch, ...]:
    ends = sorted({0.0, length, *(at for stirrups in sets for at in (stirrups.start, stirrups.end))})
    return tuple(Stretch(a, b, tuple(s for s in sets if s.start <= a and b <= s.end)) for a, b in pairwise(ends))


def bridged(sets: Sequence[StirrupSet], length: float, cover: float) -> tuple[StirrupSet, ...]:
    """A set may be given from its first stirrup to its last.

    It then reaches on to the next closed set if that is within its spacing, the lighter one doing so where both could;
    and to an end of the piece within half its spacing, or as near as the cover lets it stand.
    """
    reaching = list(sets)
    for gap in (stretch for stretch in stretches(sets, length) if not stretch.sets):
        sides = [[i for i, s in enumerate(sets) if s.end == gap.start]] if gap.start > 0 else []
        sides += [[i for i, s in enumerate(sets) if s.start == gap.end]] if gap.end < length else []
        if not all(any(sets[i].declared.legs > 1 for i in side) for side in sides):
            continue
        width, is_an_end = gap.end - gap.start - 1e-6, len(sides) == 1
        able = [[i for i in side if width <= _reach(sets[i].declared, cover, is_an_end=is_an_end)] for side in sides]
        for i in min(filter(None, able), key=lambda side: sum(sets[i].area_per_length() for i in side), default=[]):
            reaching[i] = replace(
                reaching[i], start=min(reaching[i].start, gap.start), end=max(reaching[i].end, gap.end)
            )
    return tuple(reaching)


def _reach(declared: Stirrups, cover: float, *, is_an_end: bool) -> float:
    return max(declared.spacing_mm / 2, cover + declared.diameter_mm) if is_an_end else declared.spacing_mm
