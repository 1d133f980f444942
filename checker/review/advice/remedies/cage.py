"""Finds room in a section for more steel, or thicker. The rules on cover and spacing then judge what it proposes."""

import math
from collections.abc import Sequence
from itertools import chain, pairwise, product
from typing import Any, TypeAlias

import numpy as np

from checker.analysis.layout import spread
from checker.analysis.piece import PieceAnalysis
from checker.analysis.slab import SlabAnalysis
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import Edit

Layer: TypeAlias = dict[str, Any]
Point: TypeAlias = tuple[float, float, float, bool]
"""x, y, the diameter, and whether it is a strand."""

_USUAL_AGGREGATE = 19.0

_STEEL = {"bars": Text("Bars", "Barras"), "strands": Text("Strands", "Cordoalhas")}
_REPLACED = Text("{what}: use {new}, instead of {old}.", "{what}: use {new}, em vez de {old}.")
_ADDED = Text("{what}: add {new}.", "{what}: acrescente {new}.")


def layers_of(draft: Draft, *keys: str) -> list[tuple[str, Layer]]:
    """Each with its dotted path."""
    return [(f"{key}.{index}", layer) for key in keys for index, layer in enumerate(draft.get(key, ()))]


class Cage:
    """The section of a column or a beam."""

    def __init__(self, piece: PieceAnalysis) -> None:
        self.region, self.height = piece.region, piece.region.height

    @classmethod
    def of(cls, piece: PieceAnalysis) -> "Cage | None":
        """None for a slab, and where the outline or the cover is not known."""
        if isinstance(piece, SlabAnalysis) or not piece.has_outline:
            return None
        return cls(piece) if getattr(piece.element, "cover_mm", None) else None

    def inset(self, draft: Draft, diameter: float) -> float:
        """From a face to the axis of steel that lies against the stirrups."""
        stirrup = max((stirrups["diameter_mm"] for stirrups in draft.get("stirrups", ())), default=0)
        return float(draft["cover_mm"] + stirrup + diameter / 2)

    def level(self, draft: Draft, diameter: float, *, top: bool) -> float:
        inset = math.ceil(self.inset(draft, diameter))
        return self.height - inset if top else inset

    def positions(self, draft: Draft, layer: Layer) -> Sequence[float]:
        given: Sequence[float] | None = layer.get("x_mm")
        return given or spread(self.region, layer["y_mm"], layer["count"], self.inset(draft, layer["diameter_mm"]))

    @staticmethod
    def _point(field: str, layer: Layer, x: float) -> Point:
        return x, layer["y_mm"], layer["diameter_mm"], field.startswith("strands")

    def _points(self, draft: Draft, field: str) -> list[Point]:
        layer = value_at(draft, field)
        return [self._point(field, layer, x) for x in sorted(self.positions(draft, layer))]

    def _near(self, draft: Draft, field: str) -> list[Point]:
        """The steel of the other layers that may be in the way of this one."""
        y, layers = value_at(draft, field)["y_mm"], layers_of(draft, "bars", "strands")
        near = (other for other, layer in layers if other != field and abs(layer["y_mm"] - y) < 100)
        return [point for other in near for point in self._points(draft, other)]

    def fits(self, draft: Draft, field: str) -> bool:
        """Whether a layer lies inside the stirrups, and clear of itself and of all the other steel."""
        return self._fits(draft, field, self._near(draft, field))

    def _fits(self, draft: Draft, field: str, others: Sequence[Point]) -> bool:
        own = self._points(draft, field)
        if not own or not all(_are_clear(draft, a, b) for a, b in chain(pairwise(own), product(own, others))):
            return False
        x, y = np.array([point[:2] for point in own], dtype=float).T
        return bool(self.region.depths(x, y)[0].min() >= self.inset(draft, own[0][2]) - 0.1)

    def settled(self, draft: Draft, fields: Sequence[str] | None = None) -> Draft:
        """With these layers, or all, moved in as far as the cover and the stirrups ask, and those behind them too."""
        moved = {field: value_at(draft, field) for field in fields or ()}
        for field, layer in layers_of(draft, "bars", "strands"):
            if (fields is None or field in fields) and (inside := self._inside(draft, layer)) != layer:
                draft, moved[field] = edited(draft, {field: inside}), inside
        for field, layer in sorted(layers_of(draft, "bars", "strands"), key=lambda each: self._depth(each[1])):
            way = 1 if 2 * layer["y_mm"] < self.height else -1
            ahead = [other for other, its in moved.items() if 15 < way * (layer["y_mm"] - its["y_mm"]) < 100]
            points = [point for other in ahead for point in self._points(draft, other)]
            for _ in range(40 if points else 0):
                if all(_are_clear(draft, a, b) for a in self._points(draft, field) for b in points):
                    break
                draft = edited(draft, {f"{field}.y_mm": round(value_at(draft, field)["y_mm"]) + way})
                moved[field] = value_at(draft, field)
        return draft

    def _depth(self, layer: Layer) -> float:
        return float(min(layer["y_mm"], self.height - layer["y_mm"]))

    def _inside(self, draft: Draft, layer: Layer) -> Layer:
        inset, y, given = self.inset(draft, layer["diameter_mm"]), layer["y_mm"], layer.get("x_mm")
        x = np.array(self.positions(draft, layer), dtype=float)
        if not len(x):
            return layer
        under, over = self.region.clearances(x, np.full(len(x), float(y)))[2:].min(axis=1).tolist()
        if under < inset - 0.05:
            y = math.ceil(y + inset - under - 1e-6)
        elif over < inset - 0.05:
            y = math.floor(y - inset + over + 1e-6)
        if not given:
            return layer | {"y_mm": y}
        for chord in self.region.chords(y):
            (left, right), held = chord.inset(inset), [at for at in given if chord.left <= at <= chord.right]
            if held and (min(held) < left - 0.05 or max(held) > right + 0.05):
                old = min(held), max(held)
                new = max(old[0], math.ceil(left)), min(old[1], math.floor(right))
                given = [round(float(np.interp(at, old, new)), 1) if at in held else at for at in given]
        return layer | {"y_mm": y, "x_mm": given}

    def resized(self, draft: Draft, field: str, count: int, diameter: float) -> Draft | None:
        """One layer with another count or diameter, at its own level. None if that does not fit."""
        layer = value_at(draft, field)
        if diameter != layer["diameter_mm"]:
            draft = self.settled(edited(draft, {f"{field}.diameter_mm": diameter, f"{field}.area_mm2": None}), [field])
        if count == layer["count"]:
            return draft if self.fits(draft, field) else None
        return self._in_its_row(edited(draft, {f"{field}.count": count}), field)

    def _in_its_row(self, draft: Draft, field: str) -> Draft | None:
        layer = value_at(draft, field)
        y, inset = layer["y_mm"], self.inset(draft, layer["diameter_mm"])
        spans, alone = [chord.inset(inset) for chord in self.region.chords(y)], self._point(field, layer, 0)
        pitch = _pitch(draft, alone, alone)
        if sum(1 + (right - left + 0.1) // pitch for left, right in spans) < layer["count"]:
            return None
        others = self._near(draft, field)
        even = [round(x, 1) for x in spread(self.region, y, layer["count"], math.ceil(inset))]
        rows: list[list[float] | None] = [even, _in_pairs(draft, spans, layer["count"], alone, others)]
        for x in [None] * ("x_mm" not in layer) + [row for row in rows if row]:
            placed = edited(draft, {f"{field}.x_mm": x})
            if self._fits(placed, field, others):
                return placed
        return None

    def added(self, draft: Draft, key: str, layer: Layer, *, reach: float = 150) -> Draft | None:
        """A new layer, at its level or at the nearest with room, up to `reach` towards the middle."""
        field, way = f"{key}.{len(draft.get(key, ()))}", 1 if 2 * layer["y_mm"] < self.height else -1
        fresh = {name: value for name, value in layer.items() if name not in ("x_mm", "measured_elongation_mm")}
        for offset in range(0, int(min(reach, self.height / 2 - self._depth(layer))) + 1, 50):
            y = round(layer["y_mm"] + way * offset) if offset else layer["y_mm"]
            if placed := self._in_its_row(edited(draft, {field: fresh | {"y_mm": y}}), field):
                return placed
        return None

    def with_more(self, draft: Draft, field: str, extra: int, diameter: float) -> Draft | None:
        """A layer with `extra` more: in its own row if they fit, or else in one or two new rows."""
        layer = value_at(draft, field)
        if in_its_row := self.resized(draft, field, layer["count"] + extra, diameter):
            return in_its_row
        kept = draft if diameter == layer["diameter_mm"] else self.resized(draft, field, layer["count"], diameter)
        if kept is None or extra < (1 if field.startswith("strands") else 2):
            return None
        key, like = field.partition(".")[0], value_at(kept, field)
        if in_one := self.added(kept, key, like | {"count": extra}):
            return in_one
        first = 2 * math.ceil(extra / 4)
        half = self.added(kept, key, like | {"count": first}) if extra - first > 1 else None
        return half and self.added(half, key, like | {"count": extra - first})

    def relaid(self, draft: Draft, field: str) -> Draft | None:
        """A layer where it has room: in its own row, in the next, or in both."""
        layer, key = value_at(draft, field), field.partition(".")[0]
        way = 1 if 2 * layer["y_mm"] < self.height else -1
        if in_its_row := self._in_its_row(draft, field):
            return in_its_row
        for kept in range(layer["count"] - 2, 1, -1):
            first = self._in_its_row(edited(draft, {f"{field}.count": kept}), field)
            if first and (both := self.added(first, key, layer | {"count": layer["count"] - kept})):
                return both
        rows = (edited(draft, {f"{field}.y_mm": round(layer["y_mm"]) + way * offset}) for offset in range(10, 101, 10))
        return next(filter(None, (self._in_its_row(row, field) for row in rows)), None)

    def outermost(self, draft: Draft, key: str, *, top: bool) -> str | None:
        """The layer nearest a face, if there is one in that third of the section. Of two, the heavier."""
        near = [
            (round(self._depth(layer) / 15), -layer["count"] * layer["diameter_mm"] ** 2, field)
            for field, layer in layers_of(draft, key)
            if self._depth(layer) < self.height / 3 and (2 * layer["y_mm"] > self.height) == top
        ]
        return min(near)[2] if near else None


def _pitch(draft: Draft, a: Point, b: Point) -> float:
    """How far apart their axes are kept."""
    thicker, aggregate = max(a[2], b[2]), draft["concrete"].get("max_aggregate_mm", _USUAL_AGGREGATE)
    return float((a[2] + b[2]) / 2 + max(20, thicker * (2 if a[3] and b[3] else 1), 1.2 * aggregate))


def _are_clear(draft: Draft, a: Point, b: Point) -> bool:
    return math.hypot(a[0] - b[0], a[1] - b[1]) >= _pitch(draft, a, b) - 1e-6


def _in_pairs(
    draft: Draft, spans: Sequence[tuple[float, float]], count: int, like: Point, others: Sequence[Point]
) -> list[float] | None:
    """A row that takes the room left by other steel, in pairs from the faces inward, and an odd one in the middle."""
    pitch, row = _pitch(draft, like, like), list[float]()
    if not spans or count % len(spans):
        return None
    reaches = [(other[0], _pitch(draft, like, other) ** 2 - (other[1] - like[1]) ** 2) for other in others]
    pairs, odd = divmod(count // len(spans), 2)
    for left, right in spans:
        middle, out = (left + right) / 2, math.floor((right - left) / 2)
        barred = sorted(((abs(x - middle), math.sqrt(reach)) for x, reach in reaches if reach > 0), key=sum)
        row += [middle] * odd
        for _ in range(pairs):
            for at, reach in reversed(barred):
                out = math.floor(at - reach) if abs(out - at) < reach else out
            row, out = [*row, middle - out, middle + out], math.floor(out - pitch)
    return sorted(round(x, 1) for x in row)


def described(layers: Sequence[Layer]) -> Text:
    """As a drawing lists steel: 4 φ20 at y = 50 mm."""
    words = Text("{count} φ{diameter} at y = {y} mm", "{count} φ{diameter} em y = {y} mm")
    each = [words.format(count=one["count"], diameter=one["diameter_mm"], y=one["y_mm"]) for one in layers]
    return joined(each, " + ")


def worded(before: Draft, after: Draft | None, key: str = "bars") -> Edit:
    """With words for the layers whose count or diameter differs, and for new ones."""
    if after is None:
        return None
    old, new = before.get(key, []), after.get(key, [])
    differs = [(a["count"], a["diameter_mm"]) != (b["count"], b["diameter_mm"]) for a, b in zip(old, new, strict=False)]
    was = [layer for layer, is_other in zip(old, differs, strict=False) if is_other]
    now = [layer for layer, is_other in zip(new, differs, strict=False) if is_other] + new[len(old) :]
    return after, (_REPLACED if was else _ADDED).format(what=_STEEL[key], old=described(was), new=described(now))
