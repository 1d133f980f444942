"""The same slab or beam over another span."""

from typing import Any

import numpy as np

from checker.analysis import analyse
from checker.analysis.spanning import SpanningAnalysis
from checker.intake.normalise import POSITIONS
from checker.model.elements import Element
from checker.model.submission import Standards
from checker.review.trials import Document

_END_ZONE = 1.0  # m
_OF_ONE_PIECE = ("measured", "erected")
"""What was measured says nothing of a piece of another length."""


def supports_of(element: Element) -> tuple[float, float]:
    """Their centres, m. Raises `MissingData` if the element does not say."""
    piece = analyse(element, Standards())
    assert isinstance(piece, SpanningAnalysis)
    left, right = piece.span.supports
    piece.forget()
    return left / 1000, right / 1000


def stretched(document: Document, supports: tuple[float, float], span: float) -> Document:
    """Overhangs, and what is within a metre of a support, keep their distance from the end. The rest is spread evenly.

    A position that is written in terms of the length follows that instead, and a tendon's profile is scaled.
    """
    (left, right), length = supports, document["length_m"]
    gain, zone = span - (right - left), min(_END_ZONE, span / 4, (right - left) / 4)
    before = [0, left + zone, right - zone, length]
    after = [0, left + zone, right - zone + gain, length + gain]

    def moved(node: Any, keys: tuple[str, ...]) -> Any:
        if isinstance(node, dict):
            return {key: moved(value, (*keys, key)) for key, value in node.items() if key not in _OF_ONE_PIECE}
        if isinstance(node, list):
            return [moved(item, keys) for item in node]
        if isinstance(node, str) or not (keys[-1] in POSITIONS or keys == ("length_m",)):
            return node
        return round(node * after[-1] / length if "profile" in keys else float(np.interp(node, before, after)), 6)

    return dict(moved(document | ({"supports_m": list(supports)} if "supports_m" in document else {}), ()))
