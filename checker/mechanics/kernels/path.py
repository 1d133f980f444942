"""A tendon's path, in straight and parabolic pieces."""

import math
from typing import Final, final

_INTERVALS: Final = 32


@final
class _Piece:
    def __init__(self, start: float, level: float, slope: float, curvature: float) -> None:
        self.start, self.level, self.slope, self.curvature = start, level, slope, curvature

    def slope_at(self, x: float) -> float:
        return self.slope + (x - self.start) * self.curvature


@final
class Path:
    """Through points (position, level, whether it is level there). A level that is not known is NaN."""

    def __init__(self, points: list[tuple[float, float, bool]]) -> None:
        self.points, self.length = points, points[-1][0]
        self.pieces: list[_Piece] = []
        for i in range(1, len(points)):
            (x0, y0, level_0), (x1, y1, level_1) = points[i - 1], points[i]
            run, chord = x1 - x0, (y1 - y0) / (x1 - x0)
            if level_0 and level_1:
                self.pieces.append(_Piece(x0, y0, 0.0, 4 * chord / run))
                self.pieces.append(_Piece(x0 + run / 2, (y0 + y1) / 2, 2 * chord, -4 * chord / run))
            else:
                slope = 0.0 if level_0 else 2 * chord if level_1 else chord
                self.pieces.append(_Piece(x0, y0, slope, 2 * (chord - slope) / run))

    def _piece(self, x: float, past: bool) -> _Piece:
        found = self.pieces[0]
        for piece in self.pieces:
            if piece.start < x or (past and piece.start == x):
                found = piece
        return found

    def level(self, x: float) -> float:
        for at, level, _ in self.points:
            if abs(x - at) < 1e-3:
                return level
        piece = self._piece(x, True)
        return piece.level + (x - piece.start) * (piece.slope + (x - piece.start) * piece.curvature / 2)

    def levels(self, x: list[float]) -> list[float]:
        return [self.level(at) for at in x]

    def slopes(self, x: list[float], past: list[bool]) -> list[float]:
        """At a kink, that after it where `past` is true."""
        return [self._piece(x[i], past[i]).slope_at(x[i]) for i in range(len(x))]

    def nodes(self) -> tuple[list[float], list[float]]:
        """Positions close enough to join by straight lines, each kink twice, and the deviation up to each."""
        positions: list[float] = []
        deviations: list[float] = []
        deviation = before = 0.0
        for piece, end in zip(self.pieces, [*[each.start for each in self.pieces[1:]], self.length], strict=True):
            count = math.ceil(_INTERVALS * (end - piece.start) / self.length)
            for i in range(count + 1):
                x = end if i == count else piece.start + i * ((end - piece.start) / count)
                slope = piece.slope_at(x)
                angle = 0.0 if math.isnan(slope) else math.atan(slope)
                turned = abs(angle - before) if positions else 0.0
                deviation, before = deviation + turned, angle
                if i or not positions or turned > 1e-9:
                    positions.append(x)
                    deviations.append(deviation)
        return positions, deviations

    def crossing(self, level: float, start: float, end: float) -> list[float]:
        """Positions just before and just after it crosses a level between two nodes."""
        before, side = start, self.level(start) - level
        for i in range(1, 201):
            x = start + i * (end - start) / 200
            if side * (self.level(x) - level) < 0:
                return [before, x]
            before = x
        return []
