"""Inputs that are well formed and still cannot be built or lifted."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeAlias

from checker.analysis import analyse
from checker.analysis.gaps import MissingData
from checker.intake import beams, connections, geometry, loads, slabs, stages, strands
from checker.intake.limits import MOST_PROBLEMS
from checker.intake.problems import Flaw, Problem, flaw
from checker.intake.salvage import Salvaged
from checker.model.connections import Carrying
from checker.model.submission import Standards

_DUPLICATE_ID = flaw(
    ("Element {first} has the same id.", "O elemento {first} tem o mesmo id."),
    ("Give each element an id of its own.", "Dê a cada elemento um id próprio."),
)

_Test: TypeAlias = tuple[Callable[[Any], Iterator[Flaw]], set[str]]
"""A test, and the fields that must be sound for it to mean anything. It passes over any other that is not."""

_OF_ANY_PIECE: tuple[_Test, ...] = (
    (strands.implausible_strands, {"strands"}),
    (strands.impossible_bed, {"strands", "pretensioning", "length_m"}),
    (strands.outside_annex_a, {"strands", "concrete", "options"}),
    (stages.inconsistent_stages, {"stages", "length_m"}),
    (stages.inconsistent_loops, {"stages", "loops"}),
)
_LINKED: _Test = (connections.idle_end, {"supports"})
_OF_A_BRACKET: tuple[_Test, ...] = (
    _LINKED,
    (connections.seat_too_wide, {"bearing", "width_mm"}),
    (connections.seat_off_the_bracket, {"bearing", "load", "length_mm"}),
    (connections.misplaced_tie, {"tie", "height_mm", "width_mm", "cover_mm"}),
)
_TESTS: dict[str, tuple[_Test, ...]] = {
    "column": (
        (geometry.impossible_section, {"section"}),
        (geometry.off_the_piece, {"length_m"}),
        (geometry.misplaced_steel, {"section", "cover_mm", "stirrups"}),
        *_OF_ANY_PIECE,
        (stages.unstable_rigging, {"length_m", "section", "corbels"}),
    ),
    "beam": (
        (geometry.impossible_section, {"section"}),
        (beams.impossible_properties, {"section"}),
        (geometry.off_the_piece, {"length_m"}),
        (geometry.misplaced_steel, {"section", "cover_mm", "stirrups"}),
        *_OF_ANY_PIECE,
        (beams.at_odds, {"section", "options", "tendons"}),
        (beams.impossible_tendons, {"section", "length_m"}),
        (stages.unstable_rigging, {"length_m", "section"}),
        (beams.impossible_span, {"length_m", "bearing", "supports_m"}),
        (beams.impossible_anchorage, {"length_m", "bearing", "supports_m", "loads"}),
        (beams.impossible_topping, {"length_m", "section"}),
        (loads.impossible_loads, {"length_m"}),
        (
            loads.overturning,
            {"length_m", "section", "production", "supports_m", "bearing", "loads", "topping", "load_width_m"}
            | {"bars", "strands", "tendons", "stirrups", "pretensioning", "post_tensioning"},
        ),
    ),
    "hollow_core_slab": (
        (slabs.impossible_unit, {"section"}),
        (slabs.at_odds_with_the_unit, {"section"}),
        (geometry.misplaced_steel, {"section", "strands", "concrete"}),
        *_OF_ANY_PIECE,
        (slabs.not_a_precast_floor, {"production"}),
        (stages.unstable_rigging, {"length_m", "section", "filled_cores"}),
        (slabs.impossible_span, {"length_m"}),
        (loads.impossible_loads, {"length_m"}),
        (
            loads.overturning,
            {"length_m", "section", "cantilever_m", "bearing", "loads", "topping", "filled_cores", "pretensioning"}
            | {"production"},
        ),
    ),
    "corbel": (*_OF_A_BRACKET, (connections.impossible_corbel, {"height_mm", "load"})),
    "dapped_end": (*_OF_A_BRACKET, (connections.impossible_dap, {"height_mm", "beam_depth_mm", "hangers", "load"})),
    "plain_end": (_LINKED, (connections.seat_too_wide, {"bearing", "width_mm"})),
    "socket": ((connections.impossible_socket, {"combinations", "wall_mm", "cover_mm"}),),
    "bearing_pad": (_LINKED, (connections.impossible_pad, {"kind"})),
    "joint": (_LINKED, (connections.impossible_joint, {"assumed", "bars", "stiffness_knm_rad"})),
}
_FOUNDING = ("section", "corbels", "cantilever_m", "supports_m", "bearing", "loads", "tendons")
"""Fields whose flaws would make later tests report nonsense."""


def inconsistencies(elements: Iterable[Salvaged], count: int) -> list[Problem]:
    """`count` is how many elements were submitted, some of which may be past salvage."""
    problems: list[Problem] = []
    elements, first_with = list(elements), dict[str, int]()
    types = {salvaged.element.id: salvaged.element.type for salvaged in elements if "id" not in salvaged.unsound}
    for salvaged in elements:
        if len(problems) >= MOST_PROBLEMS:
            break
        index, element, unsound = salvaged.index, salvaged.element, salvaged.unsound
        id = None if "id" in unsound else element.id
        flaws: list[Flaw] = []
        if id is not None and first_with.setdefault(id, index) != index:
            flaws.append(_DUPLICATE_ID.about("id", first=f"/elements/{first_with[id]}"))
        if isinstance(element, Carrying):
            flaws.extend(connections.broken_link(element, types, all_known=len(types) == count))
        piece, doubtful = analyse(element, Standards()), set(unsound)
        for test, needs in _TESTS[element.type]:
            if not needs & doubtful:
                with suppress(MissingData):
                    flaws.extend(test(piece))
                doubtful.update(found.field.partition("/")[0] for found in flaws if found.field.startswith(_FOUNDING))
        piece.forget()
        problems += [
            Problem(f"/elements/{index}/{salvaged.as_submitted(found.field)}", id, found.message, found.remedy)
            for found in flaws
        ]
    return problems
