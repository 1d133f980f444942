"""The region that each kind of section describes."""

from functools import lru_cache
from typing import assert_never

from checker.mechanics.geometry import Chord, Point, Region
from checker.model.sections import DoubleT, Flanged, HollowBox, ISection, Polygon, Rectangle, Shape
from checker.model.stages import Face

QUARTER_TURNS: dict[Face, int] = {"soffit": 0, "left": 1, "top": 2, "right": 3}
"""Anticlockwise right angles that bring each face underneath."""


@lru_cache(maxsize=256)
def region_of(shape: Shape) -> Region:
    """With its leftmost point at x = 0 and its lowest at y = 0. Pieces of one section share it."""
    if isinstance(shape, Polygon):
        left, bottom = (min(values) for values in zip(*shape.outline_mm, strict=True))
        outline, *voids = ([(x - left, y - bottom) for x, y in ring] for ring in (shape.outline_mm, *shape.voids_mm))
        return Region(outline, voids)
    width, height = shape.width_mm, shape.height_mm
    match shape:
        case Rectangle():
            return Region(_box(0, 0, width, height))
        case HollowBox(wall_mm=wall):
            flange = shape.flange_mm or wall
            return Region(_box(0, 0, width, height), [_box(wall, flange, width - wall, height - flange)])
        case Flanged(shape="t"):
            return _stacked(width, (shape.web_mm, height - shape.flange_mm), (width, height))
        case Flanged(shape="inverted_t"):
            return _stacked(width, (width, shape.flange_mm), (shape.web_mm, height))
        case Flanged(web_mm=web, flange_mm=flange):
            return Region([(0, 0), (width, 0), (width, flange), (web, flange), (web, height), (0, height)])
        case ISection():
            bottom_flange = (shape.bottom_width_mm or width, shape.bottom_flange_mm)
            stem = (shape.web_mm, height - shape.top_flange_mm)
            return _stacked(width, bottom_flange, stem, (shape.top_width_mm or width, height))
        case DoubleT():
            inner, outer = (shape.web_spacing_mm - shape.web_mm) / 2, (shape.web_spacing_mm + shape.web_mm) / 2
            under = height - shape.flange_mm
            half = [(inner, under), (inner, 0), (outer, 0), (outer, under), (width / 2, under), (width / 2, height)]
            return _mirrored(width, half)
        case _:
            assert_never(shape)


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _stacked(width: float, *blocks: tuple[float, float]) -> Region:
    """Centred rectangles from the soffit up, each as its width and the level of its top."""
    levels = [0.0, *(top for _, top in blocks)]
    return _mirrored(width, [(b / 2, y) for i, (b, _) in enumerate(blocks) for y in levels[i : i + 2]])


def _mirrored(width: float, half: list[Point]) -> Region:
    """From the right half, whose x runs from the axis."""
    return Region([(width / 2 + x, y) for x, y in half] + [(width / 2 - x, y) for x, y in reversed(half)])


@lru_cache(maxsize=256)
def webs_of(region: Region) -> list[Chord]:
    """The concrete at the level where it is narrowest, clear of chamfers at the top and the bottom."""
    margin, strips = region.height / 10, region.profile_rows
    levels = [low + 1e-3 for _, low, _, _ in strips] + [high - 1e-3 for _, _, _, high in strips]
    cuts = (region.chords(min(max(level, margin), region.height - margin)) for level in levels)
    return min(cuts, key=lambda chords: round(sum(chord.right - chord.left for chord in chords), 6))


def flexural_factor(shape: Shape, region: Region, lying_on: Face) -> float:
    """α, the flexural over the direct tensile strength (17.3.1). A shape that it does not name takes the least."""
    if region.properties.area >= (1 - 1e-9) * region.width * region.height:
        return 1.5
    upright = {"i": ("soffit", "top"), "inverted_t": ("soffit",)}
    return 1.3 if lying_on in upright.get(shape.shape, ()) else 1.2
