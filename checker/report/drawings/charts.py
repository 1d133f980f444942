"""Curves and maps on a pair of axes, as wide as a page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from checker.report.drawings.canvas import (
    BLUE,
    DASHED,
    GREEN,
    GREY,
    INK,
    LINE,
    PALE_RED,
    RED,
    WIDTH,
    Canvas,
    Point,
    box,
)
from checker.report.phrasing import Phrasing, shortened

MOST_CURVES = 8
TINTS = {"pass": "#cfe8d7", "fail": PALE_RED, "incomplete": "#e3d7f3", "invalid": "#e4e7eb"}
"""By verdict."""
_WIDE = 2 * WIDTH
_LEFT, _RIGHT, _TOP, _BOTTOM = 42.0, _WIDE - 14, 22.0, 222.0
_COLOURS = (BLUE, "#c25e00", GREEN, "#6b3fa0", "#00838f", "#a3176b", "#7d5200", INK)
_DASHES = ("", ' stroke-dasharray="6 2"', ' stroke-dasharray="1.5 1.5"')
"""So that colour is not the only sign."""


@dataclass(frozen=True)
class Curve:
    name: str
    points: Sequence[tuple[float, float | None]]
    """None breaks the line."""


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5
        return self.start + (self.end - self.start) * share

    def ticks(self, about: int) -> list[float]:
        if self.high <= self.low:
            return [self.low]
        rough = (self.high - self.low) / about
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        return [n * step for n in range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)]


def curves(
    lines: Sequence[Curve],
    across: str,
    up: str,
    say: Phrasing,
    *,
    limit: float | None = None,
    strip: Sequence[tuple[float, str]] = (),
    key: Sequence[tuple[str, str]] = (),
) -> Markup:
    """`strip` gives a verdict at each abscissa, and `key` their names. With a `limit`, thrice it is off the chart."""
    xs = sorted({x for line in lines for x, _ in line.points} | {x for x, _ in strip})
    highest = max((y for line in lines for _, y in line.points if y is not None), default=0) or 1.0
    top = 1.06 * (highest if limit is None else min(max(highest, limit), 3 * limit))
    x, y, canvas = _Scale(xs[0], xs[-1], _LEFT, _RIGHT), _Scale(0, top, _BOTTOM, _TOP), _paper()
    for tick in y.ticks(6):
        canvas.path([(_LEFT, y(tick)), (_RIGHT, y(tick))], stroke=LINE, width=0.3 if tick else 0.8)
        canvas.text(_LEFT - 5, y(tick) + 2.6, say.number(tick, 6), "end", GREY)
    half = (_RIGHT - _LEFT) / max(len(xs) - 1, 1) / 2
    for at, verdict in strip:
        band = box(max(x(at) - half, _LEFT), _BOTTOM + 2, min(x(at) + half, _RIGHT), _BOTTOM + 9)
        canvas.path(band, stroke=TINTS[verdict], width=0.3, fill=TINTS[verdict])
    for tick in x.ticks(12):
        canvas.path([(x(tick), _TOP), (x(tick), _BOTTOM)], stroke=LINE, width=0.3)
        canvas.text(x(tick), _BOTTOM + 19, say.number(tick, 6), "middle", GREY)
    if limit is not None:
        canvas.path([(_LEFT, y(limit)), (_RIGHT, y(limit))], stroke=RED, width=1, more=DASHED)
    foot = _titles(canvas, across, up, key)
    for place, line in enumerate(lines):
        colour, dash = _COLOURS[place % len(_COLOURS)], _DASHES[place % len(_DASHES)]
        runs = [[(x(a), y(b)) for a, b in run] for run in _runs(line.points, top)]
        canvas.path(*runs, stroke=colour, width=1.3, more=dash)
        for a, b in line.points if len(xs) <= 60 else ():
            if b is not None and b <= top:
                canvas.circle(x(a), y(b), 1.5, colour)
        left, level = _LEFT + place % 2 * (_RIGHT - _LEFT) / 2, foot + 11 * (place // 2)
        canvas.path([(left, level - 2.6), (left + 18, level - 2.6)], stroke=colour, width=1.3, more=dash)
        canvas.text(left + 23, level, shortened(line.name, 60))
    return canvas.svg(foot + 11 * math.ceil(len(lines) / 2), f"{up} × {across}")


def tiles(
    cells: Sequence[tuple[float, float, str, str]], across: str, up: str, say: Phrasing, key: Sequence[tuple[str, str]]
) -> Markup:
    """Each cell is its two values, its verdict, and a few characters to show if there is room."""
    values = {cell[0] for cell in cells}, {cell[1] for cell in cells}
    columns, rows = ({value: place for place, value in enumerate(sorted(each))} for each in values)
    wide, tall, canvas = (_RIGHT - _LEFT) / len(columns), (_BOTTOM - _TOP) / len(rows), _paper()
    corners = [
        (_LEFT + wide * columns[a], _BOTTOM - tall * (rows[b] + 1), verdict, text) for a, b, verdict, text in cells
    ]
    for verdict, tint in TINTS.items():
        areas = (box(left, top, left + wide, top + tall) for left, top, its, _ in corners if its == verdict)
        canvas.path(*areas, stroke="#fff", width=0.5, fill=tint)
    for left, top, _, text in corners if wide >= 27 and tall >= 9 else ():
        canvas.text(left + wide / 2, top + tall / 2 + 2.6, text, "middle")
    for value, place in list(rows.items())[:: math.ceil(10 / tall)]:
        canvas.text(_LEFT - 5, _BOTTOM - tall * (place + 0.5) + 2.6, say.number(value, 6), "end", GREY)
    for value, place in list(columns.items())[:: math.ceil(30 / wide)]:
        canvas.text(_LEFT + wide * (place + 0.5), _BOTTOM + 12, say.number(value, 6), "middle", GREY)
    return canvas.svg(_titles(canvas, across, up, key), f"{up} × {across}")


def _paper() -> Canvas:
    """White, so that a file of its own can be read on a dark ground."""
    canvas = Canvas(_WIDE)
    canvas.backdrop("#fff")
    return canvas


def _titles(canvas: Canvas, across: str, up: str, key: Sequence[tuple[str, str]]) -> float:
    """Returns where the next line goes."""
    canvas.text(_LEFT, _TOP - 8, shortened(up, 100))
    canvas.text((_LEFT + _RIGHT) / 2, _BOTTOM + 32, shortened(across, 100), "middle")
    for place, (verdict, name) in enumerate(key):
        left = _LEFT + place * (_RIGHT - _LEFT) / 4
        canvas.path(box(left, _BOTTOM + 41, left + 18, _BOTTOM + 48), stroke=LINE, width=0.3, fill=TINTS[verdict])
        canvas.text(left + 23, _BOTTOM + 47, name)
    return _BOTTOM + (61 if key else 47)


def _runs(points: Sequence[tuple[float, float | None]], top: float) -> list[list[Point]]:
    """The stretches with no gap, cut where they leave by the top."""
    runs: list[list[Point]] = []
    for _, stretch in groupby(points, lambda point: point[1] is None):
        known = [(x, y) for x, y in stretch if y is not None]
        for place, (x, y) in enumerate(known):
            x0, y0 = known[place - 1] if place else (x, y)
            if y <= top and (not place or y0 > top):
                runs.append([])
            if (y > top) != (y0 > top):
                runs[-1].append((x0 + (x - x0) * (top - y0) / (y - y0), top))
            if y <= top:
                runs[-1].append((x, y))
    return runs
