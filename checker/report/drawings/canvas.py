"""What drawings are made of. There is no style attribute or sheet, so they pass a strict content security policy."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup, escape

from checker.model.elements import Element, LongPiece
from checker.model.result import ElementResult, Result
from checker.report.phrasing import Phrasing

WIDTH = 300.0
"""Of every drawing but a chart. Two fit across a page, where a unit is 0.3 mm."""
INK, GREY, LINE, CONCRETE = "#1b2430", "#556070", "#aab3bf", "#e4e7eb"
BLUE, PALE_BLUE, RED, PALE_RED, GREEN = "#2f6399", "#dbe6f2", "#b3261e", "#f6d9d7", "#17663a"
DASHED = ' stroke-dasharray="4 2"'

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class Subject:
    given: Element
    element: ElementResult
    result: Result
    say: Phrasing

    @property
    def piece(self) -> LongPiece:
        assert isinstance(self.given, LongPiece)
        return self.given


@dataclass(frozen=True)
class Plate:
    """Drawings under one title."""

    title: str
    drawings: tuple[Markup, ...]
    facts: tuple[tuple[str, str], ...] = ()
    """The figures behind them: a label, in which an underscore starts a subscript, and a value with its unit."""
    stage: str | None = None
    """The stage that they are of, if any."""


class Canvas:
    """y runs down."""

    def __init__(self, width: float = WIDTH) -> None:
        self._width, self._shapes = width, list[str]()

    def backdrop(self, fill: str) -> None:
        self._shapes.append(f'<rect width="100%" height="100%" fill="{fill}"/>')

    def path(
        self, *runs: Iterable[Point], stroke: str = INK, width: float = 0.6, fill: str | None = None, more: str = ""
    ) -> None:
        """Open lines or, with a `fill`, closed rings of which any inside another is a hole."""
        data = "".join("M" + " ".join(f"{x:.2f} {y:.2f}" for x, y in run) + ("z" if fill else "") for run in runs)
        paint = f'fill="{fill}" fill-rule="evenodd"' if fill else 'fill="none"'
        if data:
            self._shapes.append(f'<path d="{data}" {paint} stroke="{stroke}" stroke-width="{width:g}"{more}/>')

    def circle(self, x: float, y: float, radius: float, fill: str = INK, stroke: str = "none") -> None:
        self._shapes.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}" stroke="{stroke}" stroke-width="0.7"/>'
        )

    def text(self, x: float, y: float, words: str, anchor: Anchor = "start", colour: str = INK) -> None:
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'
        )

    def label(self, x: float, y: float, words: str, colour: str = INK) -> None:
        """Centred on x, unless that would cross an edge."""
        half = 2.6 * len(words)
        self.text(min(max(x, half), self._width - half), y, words, "middle", colour)

    def svg(self, height: float, description: str) -> Markup:
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self._width:g} {height:.0f}" role="img" '
            f'aria-label="{escape(description)}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="7.5">'
            f"{''.join(self._shapes)}</svg>"
        )


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]
