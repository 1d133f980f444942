"""What advice says when it cannot help, and what it does to a submission as a whole."""

import json

import pytest

import checker
from checker.review.advice import advise, patched
from checker.review.advice.trial import Trial
from tests.advice.advising import advised, changes
from tests.builders import (
    beam,
    column,
    combination,
    find,
    in_service,
    lift,
    line,
    nbrcheck,
    run,
    saved,
    slab,
    submission,
)
from tests.connections import corbel, pad, plain_end


def test_when_nothing_works_it_names_what_governs():
    # 8% of steel in C60 carries under 11,000 kN.
    advice = advised(in_service(combination(20_000)))
    assert (advice.suggestions, advice.patched_verdict) == ((), "fail")
    assert advice.remaining[0].rule == "nbr6118.axial_bending"
    assert "Nothing tried" in advice.notes[0].en


def test_a_measurement_is_never_mended():
    advice = advised(column(scope=["handling", "tolerances"], measured={"length_m": 10.05}, stages=[lift(0, 10)]))
    assert (advice.suggestions, [check.rule for check in advice.remaining]) == ((), ["nbr9062.production_tolerance"])
    assert [change.path for measure in advice.attempt for change in measure.changes] == ["stages.0.supports_m"]


def test_missing_data_is_not_made_up():
    advice = advised(column(exposure_class=None, stages=[lift(0, 10)]))
    assert (advice.patched_verdict, advice.suggestions[0].verdict) == ("incomplete", "incomplete")
    assert {field for check in advice.remaining for field in check.missing} == {"/elements/0/exposure_class"}
    assert advised(column(exposure_class=None)).suggestions == ()


def test_a_failing_check_may_lapse_where_a_weaker_design_meets_it():
    # With Diniz's five strands it no longer cracks near its ends, so their anchorage is no longer checked.
    assert changes(advised(slab(strands__0__count=2)).suggestions[0]) == {"strands.0.count": 5}
    assert find(run(slab(strands__0__jacking_stress_mpa=850)), "strand_anchorage").status == "pass"


def test_no_suggestion_owes_its_pass_to_a_check_that_lapses(monkeypatch):
    # Stands for a design whose anchorage fails for as long as it is checked.
    failing = checker.load(submission(slab(strands__0__count=2, scope=["service"]))).elements[0]
    monkeypatch.setattr(Trial, "slackened", lambda trial, share: Trial(trial.bench, failing))
    advice = advised(slab(strands__0__count=2, scope=["service"]))
    effects = [e for each in advice.suggestions for e in each.effects if e.rule == "nbr6118.strand_anchorage"]
    assert all(effect.status_after == "pass" for effect in effects)
    assert "ceases to apply" in advice.notes[-1].en
    assert "5 φ9.5" in advice.notes[-1].en


def test_a_connection_is_rechecked_under_the_piece_as_changed():
    topping = {"thickness_mm": 20, "fck_mpa": 30, "age_days": 30, "interface": "rough", "width_mm": 1000}
    piece = beam(scope=["detailing"], topping=topping, load_width_m=20, loads=[line(1)], bars__0__count=4)
    bearing = {"length_mm": 150, "width_mm": 250, "kind": "elastomer"}
    end = plain_end(supports="P1", load=None, width_mm=250, height_mm=600, bearing=bearing, scope=["service"])
    end["tie"] |= {"count": 4, "diameter_mm": 12.5}
    loaded = checker.load(submission(piece, end))
    advice = advise(loaded)
    assert [(each.id, each.verdict, each.patched_verdict) for each in advice.elements] == [
        ("P1", "fail", "pass"),
        ("C1", "pass", "pass"),
    ]
    assert any(path.startswith("tie") for path in changes(advice.elements[1].suggestions[0]))
    assert "C1 would no longer pass" in advice.elements[0].notes[-1].en
    assert checker.check(patched(loaded, advice)).verdict == "pass"


def test_the_advice_is_the_same_in_any_number_of_processes_and_for_each_of_equal_pieces():
    weak = column(stages__0__fcj_mpa=12, exposure_class=None)
    loaded = checker.load(submission(corbel(tie__count=3), weak, weak | {"id": "P2"}))
    advice = advise(loaded)
    assert advice.to_json() == advise(loaded, jobs=2).to_json()
    assert advice.elements[2] == advise(loaded, only=["P2"]).elements[0]
    assert advice.elements[2].remaining[0].missing == ("/elements/2/exposure_class",)


def test_the_command_writes_a_file_that_passes(tmp_path):
    (tmp_path / "list.csv").write_text("id;template;stages.0.fcj_mpa\nA;P1;12\nB;P1;25\n")
    design = json.dumps(submission(column())).encode()
    options = "--pieces", "list.csv", "--patched", "out.json", "--json", "-"
    code, out, _ = nbrcheck("advise", "-", *options, stdin=design, cwd=tmp_path)
    result = checker.check(tmp_path / "out.json")
    assert (code, [element["id"] for element in json.loads(out)["elements"]]) == (1, ["A"])
    assert (result.verdict, [element.id for element in result.elements]) == ("pass", ["A", "B"])


def test_the_command_writes_no_file_when_it_has_nothing_to_apply(tmp_path):
    design = saved(tmp_path, submission(column(scope=["tolerances"], measured={"length_m": 10.05})))
    code, _, err = nbrcheck("advise", design, "--patched", tmp_path / "out.json")
    assert (code, "was not written" in err, (tmp_path / "out.json").exists()) == (1, True, False)


@pytest.mark.parametrize(("edge", "grows"), [(100, True), (15, False)])
def test_a_pad_grows_only_where_it_stays_clear_of_the_edge_and_says_how_near_it_comes(edge, grows):
    element = pad(edge_distance_mm=edge, length_mm=60)
    measures = [measure for each in advised(element).suggestions for measure in each.measures]
    nearer = [(m, change.new) for m in measures for change in m.changes if change.path == "edge_distance_mm"]
    assert bool(nearer) is grows
    assert all(new >= 15 and f"{new:g} mm from the edge" in measure.description.en for measure, new in nearer)


@pytest.mark.parametrize(("floor", "kept"), [({}, {"load_width_m": 2}), ({"load_width_m": 2.5}, {})])
def test_a_topping_too_wide_to_act_is_narrowed_and_weighs_the_same(floor, kept):
    topping = {"thickness_mm": 60, "fck_mpa": 30, "age_days": 30, "interface": "rough", "width_mm": 2000}
    piece = beam(scope=["service"], topping=topping, loads=[line(1, age_days=60)], **floor)
    assert changes(advised(piece).suggestions[0]) == {"topping.width_mm": 250 + 0.2 * 6000} | kept
