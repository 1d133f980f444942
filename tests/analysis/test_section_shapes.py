"""The outline of each kind of section, its webs, and its α."""

import pytest
from pydantic import TypeAdapter
from pytest import approx

from checker.analysis.shapes import QUARTER_TURNS, flexural_factor, region_of, webs_of
from checker.model.sections import Shape
from tests.rules.one_rule import TWO_WEBS, polygon, rectangle

SHAPES = TypeAdapter(Shape)
BOXED = {"width_mm": 400, "height_mm": 600}
T, INVERTED_T, L = (BOXED | {"shape": shape, "web_mm": 150, "flange_mm": 100} for shape in ("t", "inverted_t", "l"))
I_BEAM = BOXED | {"shape": "i", "web_mm": 120, "top_flange_mm": 80, "bottom_flange_mm": 140, "bottom_width_mm": 300}
DOUBLE_T = BOXED | {"shape": "double_t", "width_mm": 2000, "web_mm": 120, "flange_mm": 50, "web_spacing_mm": 1000}
BOX = BOXED | {"shape": "hollow_box", "wall_mm": 90, "flange_mm": 110}


def region(section):
    return region_of(SHAPES.validate_python(section))


def mirrored(width, *left):
    return {*left, *((width - x, y) for x, y in left)}


@pytest.mark.parametrize(
    ("section", "corners"),
    [
        (rectangle(400, 600), mirrored(400, (0, 0), (0, 600))),
        (T, mirrored(400, (125, 0), (125, 500), (0, 500), (0, 600))),
        (INVERTED_T, mirrored(400, (0, 0), (0, 100), (125, 100), (125, 600))),
        (L, {(0, 0), (400, 0), (400, 100), (150, 100), (150, 600), (0, 600)}),
        (I_BEAM, mirrored(400, (50, 0), (50, 140), (140, 140), (140, 520), (0, 520), (0, 600))),
        (DOUBLE_T, mirrored(2000, (560, 550), (560, 0), (440, 0), (440, 550), (0, 550), (0, 600))),
        (polygon((100, 50), (500, 50), (300, 650)), {(0, 0), (400, 0), (200, 600)}),
    ],
)
def test_an_outline_starts_at_the_left_edge_and_the_soffit(section, corners):
    assert set(region(section).outline) == corners


def test_the_void_of_a_box_is_centred():
    box = region(BOX)
    assert set(box.outline) == mirrored(400, (0, 0), (0, 600))
    assert [set(void) for void in box.voids] == [mirrored(400, (90, 110), (90, 490))]


@pytest.mark.parametrize(
    ("face", "centroid"), [("soffit", (125, 200)), ("left", (400, 125)), ("top", (250, 400)), ("right", (200, 250))]
)
def test_the_face_that_a_piece_lies_on_is_turned_underneath(face, centroid):
    turned = region(polygon((0, 0), (375, 0), (0, 600))).turned(QUARTER_TURNS[face])
    left = min(x for x, _ in turned.outline)
    assert (turned.properties.cx - left, turned.properties.cy - turned.bottom) == approx(centroid)


@pytest.mark.parametrize(
    ("section", "widths"),
    [
        (I_BEAM, [120]),
        (TWO_WEBS, [160, 130]),
        (BOX, [90, 90]),
        # A taper is read a tenth of the depth from its narrow face.
        (polygon((0, 0), (200, 0), (300, 500), (0, 500)), [210]),
        (polygon((100, 0), (300, 0), (300, 500), (0, 500)), [210]),
        (polygon((0, 0), (300, 0), (200, 500), (0, 500)), [210]),
        # A neck just under a flange, and one just over it.
        (polygon((0, 0), (200, 0), (120, 400), (400, 400), (400, 500), (0, 500)), [120]),
        (polygon((0, 0), (400, 0), (400, 100), (120, 100), (200, 500), (0, 500)), [120]),
    ],
)
def test_the_webs_are_where_the_concrete_is_narrowest(section, widths):
    assert [web.right - web.left for web in webs_of(region(section))] == approx(widths, abs=0.01)


@pytest.mark.parametrize(
    ("section", "face", "alpha"),
    [
        (rectangle(400, 600), "left", 1.5),
        (polygon((0, 0), (400, 0), (400, 600), (0, 600)), "soffit", 1.5),
        (I_BEAM, "soffit", 1.3),
        (I_BEAM, "top", 1.3),
        (I_BEAM, "left", 1.2),
        (INVERTED_T, "soffit", 1.3),
        (INVERTED_T, "top", 1.2),
        (T, "soffit", 1.2),
        (DOUBLE_T, "soffit", 1.2),
        (BOX, "soffit", 1.2),
    ],
)
def test_alpha_follows_the_shape_as_it_lies(section, face, alpha):
    assert flexural_factor(SHAPES.validate_python(section), region(section), face) == alpha
