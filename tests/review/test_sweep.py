"""Sweeps. The column weighs 4 kN/m over 10 m, and is lifted with βa = 1.3."""

import csv
import json
from xml.etree import ElementTree

import pytest
from pytest import approx

import checker
from checker.report.chapters import sweep as shown
from checker.report.phrasing import Phrasing
from checker.review.axes import StudyError, read_axes, steps
from checker.review.sweep import MOST_POINTS, SweepPlan
from tests.builders import column, example, lift, nbrcheck, run, saved, slab, submission

LIFTED = column(scope=["handling"], stages=[lift(2, "L-2")])


def swept(document, *vary, id=None, jobs=1):
    design = checker.load(document)
    return SweepPlan.of(design, id, read_axes(vary, MOST_POINTS)).run(design, jobs)


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("0.1:0.7:0.1", (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)),
        ("4,5:5,4:0,3", (4.5, 4.8, 5.1, 5.4)),
        ("0:10:3", (0, 3, 6, 9)),
        ("0.2:-0.2:-0.2", (0.2, 0, -0.2)),
        ("5:5:1", (5,)),
    ],
)
def test_steps_reach_their_end_and_do_not_drift(given, values):
    assert steps(given, 100) == values


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        (["lenght_m=1:2:1"], "Did you mean length_m?"),
        (["topping.fck_mpa=20:30:5"], "P1 has no field topping.fck_mpa"),
        (["stages.7.fcj_mpa=20:30:5"], "no item 7"),
        (["stages.1.fcj_mpa=20:30:5"], "an item that the element does not have"),
        (["stages.0.supports_m=1:2:1"], "such as stages.0.supports_m.0"),
        (["concrete.cement=1:2:1"], "not a number"),
        (["length_m=8:10:0"], "is zero"),
        (["length_m=10:8:1"], "leads away"),
        (["length_m=8:10"], "not START:STOP:STEP"),
        (["length_m=8:nan:1"], "not START:STOP:STEP"),
        (["length_m"], "not PATH=START:STOP:STEP"),
        (["length_m=1:999999999:0.000000001"], "over the limit of 2500"),
        (["length_m=1:51:1", "cover_mm=1:50:1"], "2550 points"),
        (["stages.0.fcj_mpa=20:30:5", "stages.lift.fcj_mpa=20:30:5"], "varied twice"),
        (["length_m=9:10:1", "cover_mm=20:30:5", "concrete.fck_mpa=30:40:5"], "At most two"),
        ([], "Say what to vary"),
    ],
)
def test_what_cannot_be_swept_is_refused_with_the_reason(vary, said):
    with pytest.raises(StudyError) as raised:
        swept(submission(LIFTED), *vary)
    assert said in raised.value.message.en


@pytest.mark.parametrize("id", [None, "P3"])
def test_the_element_must_be_named_among_several(id):
    with pytest.raises(StudyError, match="There are: P1, P2"):
        swept(submission(LIFTED, column(id="P2")), "length_m=9:10:1", id=id)


def test_each_point_is_what_check_gives_and_an_invalid_one_does_not_stop_the_rest():
    made = swept(submission(LIFTED), "stages.lift.supports_m.0=6:0:-3", "stages.0.fcj_mpa=10:25:15")
    assert [point.values for point in made.points] == [(6, 10), (6, 25), (3, 10), (3, 25), (0, 10), (0, 25)]
    assert [point.verdict for point in made.points] == ["invalid", "invalid", "fail", "pass", "fail", "pass"]
    assert "tips over" in made.points[0].problems[0].en
    for point in made.points[2:]:
        alone = run(column(scope=["handling"], stages=[lift(point.values[0], 8, fcj_mpa=point.values[1])]))
        applied = {f"{c.rule}@{c.stage}".removesuffix("@None"): c for c in alone.checks if c.status != "not_applicable"}
        assert {name: (c.status, c.utilization) for name, c in applied.items()} == {
            name: (reading.status, reading.utilization) for name, reading in point.checks.items()
        }


def test_a_position_follows_the_length_only_if_it_was_written_so():
    """Lateral stability is the distance between the supports over 50 widths of 0.4 m."""
    following, fixed = (swept(submission(each), "length_m=10:12:2") for each in (LIFTED, column(scope=["handling"])))
    ratios = [[p.checks["nbr9062.lateral_stability@lift"].utilization for p in s.points] for s in (following, fixed)]
    assert ratios == [approx([0.3, 0.4]), approx([0.3, 0.3])]
    assert (following.notes, "stages.0.supports_m.1" in fixed.notes[0].en) == ((), True)


def test_a_shallower_slab_cannot_pass_on_the_catalogue_of_the_deeper_one():
    (point,) = swept(submission(slab()), "section.height_mm=185:185:1").points
    assert (point.verdict, point.problems[0].en.startswith("section.catalogue")) == ("invalid", True)


def test_a_connection_is_swept_under_the_piece_that_it_carries():
    shed = checker.load(example("shed"))
    pad = next(each for each in shed.elements if each.type == "bearing_pad" and each.supports)
    (point,) = swept(shed, f"length_mm={pad.length_mm}:{pad.length_mm}:1", id=pad.id).points
    alone = shed.model_copy(update={"elements": tuple(e for e in shed.elements if e.id in (pad.id, pad.supports))})
    checks = next(element for element in checker.check(alone).elements if element.id == pad.id).checks
    assert [r.utilization for r in point.checks.values()] == [c.utilization for c in checks if c.relation]


@pytest.mark.parametrize(
    "vary", [["length_m=10:10:1"], ["length_m=0.1:0.2:0.1"], ["length_m=9:10:1", "cover_mm=1:1:1"]]
)
def test_a_sweep_of_one_point_or_of_none_that_is_valid_can_be_drawn(vary):
    made = swept(submission(LIFTED), *vary)
    chart = ElementTree.fromstring(shown.chapter(made, Phrasing("en")).blocks[0].svg)
    assert any(vary[0].partition("=")[0] in (text.text or "") for text in chart)


def test_the_command_writes_each_form_and_the_same_in_any_number_of_processes(tmp_path):
    design, path = saved(tmp_path, submission(LIFTED)), "Stages.lift.fcj_mpa"
    files = {flag: tmp_path / f"out.{flag}" for flag in ("csv", "plot", "json")}
    outputs = [part for flag, file in files.items() for part in (f"--{flag}", file)]
    code, out, _ = nbrcheck("sweep", design, "--element", "P1", "--vary", f"{path}=5:20:7.5", *outputs, "--jobs", 2)
    assert (code, "INVALID: 1 · ✗ FAIL: 1 · ✓ PASS: 1" in out, "Scope narrowed to: handling" in out) == (0, True, True)
    rows = list(csv.DictReader(files["csv"].read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    columns = path, "verdict", "nbr9062.handling_strength@lift"
    assert [[row[name] for name in columns] for row in rows] == [
        ["5", "invalid", ""],
        ["12,5", "fail", "1,2"],  # 15 MPa is the least for handling.
        ["20", "pass", "0,75"],
    ]
    assert list(rows[0])[2:] == json.loads(files["json"].read_bytes())["checks"]
    assert files["json"].read_bytes() == swept(design, f"{path}=5:20:7.5").to_json()
    assert "Resistência mínima para o manuseio" in "".join(ElementTree.parse(files["plot"]).getroot().itertext())
    code, _, err = nbrcheck("sweep", design, "--vary", "length_m=1:2:0", "--lang", "pt-BR")
    assert (code, "é zero" in err) == (2, True)
