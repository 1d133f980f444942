"""Hollow-core slabs that cannot be made, borne or loaded as described."""

from collections.abc import Iterator

from checker.analysis.slab import SlabAnalysis
from checker.intake.geometry import NOT_SIMPLE
from checker.intake.problems import Flaw, flaw

_TOO_WIDE = flaw(
    (
        "The cores and webs add up to {needed} mm, more than the module.",
        "Alvéolos e nervuras somam {needed} mm, mais que o módulo.",
    ),
    ("Use fewer or narrower cores, or correct width_mm.", "Use menos alvéolos ou mais estreitos, ou corrija width_mm."),
)
_TOO_NARROW = flaw(
    (
        "The cores and webs add up to only {needed} mm of the module.",
        "Alvéolos e nervuras somam apenas {needed} mm do módulo.",
    ),
    (
        "Correct the count or the sizes. For a unit cut narrower, give strip_width_mm.",
        "Corrija a quantidade ou as medidas. Para peça recortada, informe strip_width_mm.",
    ),
)
_TOO_TALL = flaw(
    ("The cores leave no flange above or below them.", "Os alvéolos não deixam mesa acima ou abaixo deles."),
    (
        "Keep them at least 5 mm from the soffit and the top.",
        "Mantenha-os a pelo menos 5 mm das faces inferior e superior.",
    ),
)
_OTHER_SIZE = flaw(
    ("The outline measures {width} by {height} mm.", "O contorno mede {width} por {height} mm."),
    (
        "Make it agree with the cores' width_mm and height_mm.",
        "Faça-o concordar com width_mm e height_mm dos alvéolos.",
    ),
)
_BAD_STRIP = flaw(
    (
        "A strip keeps at least one whole core, and is no wider than the unit.",
        "A faixa mantém ao menos um alvéolo inteiro e não é mais larga que a peça.",
    ),
    ("Give a width from {low} to {high} mm.", "Informe uma largura de {low} a {high} mm."),
)
_OTHER_UNIT = flaw(
    (
        "This is far from the {drawn} of the cores and webs described.",
        "Este valor está longe dos {drawn} dos alvéolos e nervuras descritos.",
    ),
    (
        "Give it for one whole unit, in the unit that the key names.",
        "Informe-o para uma peça inteira, na unidade indicada na chave.",
    ),
)
_NO_SPAN = flaw(
    ("This leaves the slab no span to speak of.", "Isto deixa a laje praticamente sem vão."),
    (
        "Keep bearings and cantilever within half of the length.",
        "Mantenha apoios e balanço dentro de metade do comprimento.",
    ),
)
_TOO_MANY = flaw(
    ("The unit has {count} of these.", "A peça tem {count}."),
    ("Correct the number to suit the section.", "Corrija a quantidade conforme a seção."),
)
LARGER = flaw(
    ("This is more than {what}, {size} mm.", "Este valor excede {what}, {size} mm."),
    ("Correct one of the two.", "Corrija um dos dois."),
)
_FLAT = flaw(
    (
        "A hollow-core slab is carried flat, on its soffit.",
        "A laje alveolar é movimentada na horizontal, sobre a face inferior.",
    ),
    ("Give supports_m, and leave out tilt_up and lying_on.", "Informe supports_m e omita tilt_up e lying_on."),
)
_PRECAST = flaw(
    ("A hollow-core slab is precast.", "A laje alveolar é pré-moldada."),
    ('Use "factory" or "site".', 'Use "factory" ou "site".'),
)


def impossible_unit(slab: SlabAnalysis) -> Iterator[Flaw]:
    unit, shape, cores = slab.unit, slab.element.section, slab.element.section.cores
    flaws = []
    if unit.unit_width > shape.width_mm + 1e-6:
        flaws.append(_TOO_WIDE.about("section/cores", needed=unit.unit_width))
    elif unit.unit_width < 0.8 * shape.width_mm:
        flaws.append(_TOO_NARROW.about("section/cores", needed=unit.unit_width))
    if min(unit.bottom_flange, unit.top_flange) < 5:
        flaws.append(_TOO_TALL.about("section/cores/height_mm"))
    if shape.strip_width_mm and (len(unit.core_lefts) < 1 or shape.strip_width_mm > shape.width_mm):
        low = shape.outer_web_mm + cores.width_mm + 10
        flaws.append(_BAD_STRIP.about("section/strip_width_mm", low=low, high=unit.unit_width))
    if cores.outline_mm:
        import shapely

        outline = shapely.Polygon(cores.outline_mm)
        left, bottom, right, top = outline.bounds
        if not outline.is_valid:
            flaws.append(NOT_SIMPLE.about("section/cores/outline_mm"))
        elif abs(right - left - cores.width_mm) + abs(top - bottom - cores.height_mm) > 0.1:
            flaws.append(_OTHER_SIZE.about("section/cores/outline_mm", width=right - left, height=top - bottom))
    yield from flaws
    if shape.catalogue and not flaws and not unit.is_strip:
        declared, drawn = unit.properties, unit.region.properties
        for key, ratio, shown in (
            ("area_m2", declared.area / drawn.area, drawn.area / 1e6),
            ("inertia_m4", declared.ixx / drawn.ixx, drawn.ixx / 1e12),
        ):
            if not 0.2 < ratio < 5:
                yield _OTHER_UNIT.about(f"section/catalogue/{key}", drawn=float(f"{shown:.3g}"))
        if not 0.2 < declared.cy / shape.height_mm < 0.8:
            yield _OTHER_UNIT.about("section/catalogue/centroid_mm", drawn=round(drawn.cy))


def at_odds_with_the_unit(slab: SlabAnalysis) -> Iterator[Flaw]:
    element, unit = slab.element, slab.unit
    if element.filled_cores and element.filled_cores.count > len(unit.core_lefts):
        yield _TOO_MANY.about("filled_cores/count", count=len(unit.core_lefts))
    if element.measured and element.measured.webs_mm and len(element.measured.webs_mm) != len(unit.webs):
        yield _TOO_MANY.about("measured/webs_mm", count=len(unit.webs))
    if element.joint and element.joint.height_mm > unit.shape.height_mm:
        yield LARGER.about("joint/height_mm", what="section.height_mm", size=unit.shape.height_mm)
    if (topping := element.topping) and (topping.least_thickness_mm or 0) > topping.thickness_mm:
        yield LARGER.about("topping/least_thickness_mm", what="thickness_mm", size=topping.thickness_mm)
    for index, load in enumerate(element.loads or ()):
        if (load.edge_distance_mm or 0) > unit.load_width / 2:
            yield LARGER.about(f"loads/{index}/edge_distance_mm", what="section.width_mm / 2", size=unit.load_width / 2)


def not_a_precast_floor(slab: SlabAnalysis) -> Iterator[Flaw]:
    if not slab.is_precast:
        yield _PRECAST.about("production")
    for index, stage in enumerate(slab.element.stages):
        if stage.tilt_up or stage.lying_on != "soffit":
            yield _FLAT.about(f"stages/{index}/{'tilt_up' if stage.tilt_up else 'lying_on'}")


def impossible_span(slab: SlabAnalysis) -> Iterator[Flaw]:
    element = slab.element
    if (element.cantilever_m or 0) > element.length_m / 2:
        yield _NO_SPAN.about("cantilever_m")
    elif element.bearing and element.bearing.length_mm > min(slab.length / 4, 2000 * (element.cantilever_m or 1)):
        yield _NO_SPAN.about("bearing/length_mm")
