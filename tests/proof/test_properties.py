"""What must hold of any element, tried on seeded random ones through the public API."""

from random import Random

import pytest

import checker
from checker.analysis import stations
from checker.engine.evaluation import evaluate
from checker.engine.registry import installed
from tests.builders import submission
from tests.proof import variations
from tests.proof.sampling import ABSENT, LONG, cases, checked, differences, drawn, edition, outcomes
from tests.proof.seeds import seeds


@cases(LONG, 3)
def test_turning_a_piece_end_for_end_changes_nothing(kind, seed):
    piece = variations.reversible(drawn(kind, seed)[0])
    assert differences(checked(piece, seed), checked(variations.end_for_end(piece), seed)) == {}


@cases(["beam"], 6)
def test_nor_does_turning_a_beam_whose_forces_come_from_a_frame(kind, seed):
    piece = variations.framed(variations.reversible(drawn(kind, seed)[0]), Random(seed))
    assert differences(checked(piece, seed), checked(variations.end_for_end(piece), seed)) == {}


@cases(LONG, 2)
def test_mirroring_a_section_changes_nothing(kind, seed):
    piece, result = drawn(kind, seed)
    piece = variations.lopsided(variations.as_polygon(piece, result.analysis.section))
    width = max(x for x, _ in result.analysis.section.outline_mm)
    assert differences(checked(piece, seed), checked(variations.left_for_right(piece, width), seed)) == {}


@cases(["column", "beam"], 3)
def test_drawing_a_section_elsewhere_changes_nothing(kind, seed):
    piece, result = drawn(kind, seed)
    piece = variations.as_polygon(piece, result.analysis.section)
    assert differences(checked(piece, seed), checked(variations.drawn_elsewhere(piece, Random(seed)), seed)) == {}


@cases([*LONG, "connection"], 3)
def test_the_order_of_bars_and_loads_changes_nothing(kind, seed):
    piece, result = drawn(kind, seed)
    assert differences(result, checked(variations.shuffled(piece, Random(seed)), seed)) == {}


@cases([*LONG, "connection"], 3)
def test_the_order_of_the_rules_changes_nothing(kind, seed):
    piece, result = drawn(kind, seed)
    design, rules = checker.load(submission(piece, edition=edition(seed))), list(installed().rules)
    Random(seed).shuffle(rules)
    again = evaluate(design.elements[0], 0, design.standards, rules)
    assert set(again.checks) == set(result.checks)
    assert (again.verdict, again.analysis, again.notes) == (result.verdict, result.analysis, result.notes)


@pytest.mark.parametrize("seed", seeds(3))
def test_the_order_of_the_elements_changes_nothing_and_none_changes_the_next(seed):
    alone = [drawn(kind, seed) for kind in [*LONG, "connection"]]
    Random(seed).shuffle(alone)
    design = checker.load(submission(*(piece for piece, _ in alone), edition=edition(seed)))
    before = design.model_dump_json()
    for place, (together, (_, result)) in enumerate(zip(checker.check(design).elements, alone, strict=True)):
        assert together.model_dump_json().replace(f"/elements/{place}/", "/elements/0/") == result.model_dump_json()
    assert design.model_dump_json() == before


@cases(["slab", "beam"], 8)
def test_loads_that_come_early_end_no_check_in_error(kind, seed):
    piece, draw = drawn(kind, seed)[0], Random(seed)
    first = piece.get("post_tensioning", {}).get("age_days") or piece.get("pretensioning", {}).get(
        "release_age_days", 1
    )
    days = [first, first + 1, piece.get("topping", {}).get("age_days", 20) + 3]
    early = checked(piece | {"loads": [load | {"age_days": draw.choice(days)} for load in piece["loads"]]}, seed)
    assert set(outcomes(early)) == set(outcomes(drawn(kind, seed)[1]))


ULTIMATE = {
    *("flexure", "axial_bending", "shear_strut", "shear_tie", "torsion", "strand_anchorage", "local_pressure"),
    *("shear", "shear_crushing", "shear_key", "punching", "interface_shear", "bearing_pressure", "bar_anchorage"),
    *("corbel_tie", "corbel_concrete", "dapped_end_tie", "dapped_end_concrete", "dapped_end_hangers", "plain_end_tie"),
    *("socket_ties", "socket_keyed_ties", "socket_pressure", "socket_strut", "socket_vertical_steel", "pad_pressure"),
    *("loop_capacity", "loop_anchorage"),
}


@cases([*LONG, "connection"], 2)
def test_more_load_never_turns_a_failed_ultimate_check_into_a_pass(kind, seed):
    piece, failed = drawn(kind, seed)[0], set()
    for factor in (1.3, 1.8, 2.6, 4, 8, 15, 25):
        if factor > 15 and failed:
            break
        try:
            found = outcomes(checked(variations.heavier(piece, factor), seed))
        except checker.InputError as error:
            if "lifts off" not in str(error):
                raise
            break
        assert {key: found.get(key) for key in failed if found.get(key, ABSENT)[0] != "fail"} == {}, factor
        failed |= {key for key, (status, _) in found.items() if status == "fail" and key[0].split(".")[1] in ULTIMATE}
    assert failed or piece["type"] == "joint" or drawn(kind, seed)[1].verdict == "incomplete"


@cases(LONG, 3)
def test_more_positions_move_no_governing_value_by_half_a_percent(kind, seed, monkeypatch):
    """A deflection or a stress may be a small difference of large parts, so 0.1% of the limit is let pass,
    and so is 0.005 MPa. Beside an overhang the far face ends between two positions, and that advice may move more.
    """
    piece, result = drawn(kind, seed)
    monkeypatch.setattr(stations, "INTERVALS", 13 * stations.INTERVALS)
    finer = checked(piece, seed)
    assert len(finer.analysis.stages["desforma"].diagram.at_m) > 200
    moved = differences(result, finer, rel=5e-3, least=1e-3)
    for usual, fine in zip(result.checks, finer.checks, strict=True):
        floor = 0.1 if usual.rule.endswith("far_face") else 0.005 if usual.unit == "MPa" else 0
        if (
            usual.status == fine.status
            and usual.limit == fine.limit
            and abs((usual.value or 0) - (fine.value or 0)) < floor
        ):
            moved.pop((usual.rule, usual.stage), None)
    assert moved == {}


DESCRIPTIVE = {
    *("stages", "corbels", "topping", "ties", "joint", "filled_cores", "cantilever_m", "supports_m", "measured"),
    *("debonded_m", "hooked", "from_m", "to_m", "x_mm", "vertex", "legs_across", "least_angle_deg", "age_days"),
    *("contact_length_mm", "edge_distance_mm"),
}
"""Without one of these the submission describes another piece, as the schema says. It lacks nothing."""
BY_THE_FORCES = {"nbr6118.minimum_steel", "nbr6118.stirrup_ratio"}
"""With no `service`, a column's detailing is judged for handling alone, and its service checks lack data."""


@cases([*LONG, "connection"], 2)
def test_leaving_out_an_input_that_a_rule_needs_is_never_a_pass(kind, seed):
    """It is refused; or its default is listed; or no binding check needed it; or the verdict is no pass."""
    piece, result = drawn(kind, seed)
    paths = [path for path in variations.fields(piece) if path[-1] not in DESCRIPTIVE and path[0] != "measured"]
    if piece["type"] == "beam" and piece.keys() & {"strands", "tendons"}:
        paths.remove(("bars",))  # It is then another beam too.
    binding, tried = {(check.rule, check.stage) for check in result.checks if not check.advisory}, 0
    for path in Random(seed).sample(paths, len(paths)):
        try:
            found = checked(variations.without(piece, path), seed)
        except checker.InputError:
            continue
        pointer = "/".join(["/elements/0", *map(str, path), ""])
        if not any(f"{default.pointer}/".startswith(pointer) for default in found.defaults):
            changes = {key: pair for key, pair in differences(result, found).items() if key in binding}
            assert found.verdict != "pass" or not changes, (path, changes)
            cleared = {key[0] for key, (was, now) in changes.items() if (was[0], now[0]) == ("fail", "pass")}
            assert cleared <= (BY_THE_FORCES if path == ("service",) else set()), path
        if (tried := tried + 1) == 8:
            break
