"""Load-span tables."""

import csv

import pytest
from pytest import approx

import checker
from checker.model.result import Check
from checker.review.axes import StudyError, read_axes
from checker.review.capacity import capacity
from checker.review.span_table import MOST_CELLS, TablePlan
from checker.review.stretching import stretched
from checker.review.trials import Trials
from tests.builders import (
    beam,
    column,
    example,
    line,
    nbrcheck,
    point,
    post_tensioned_beam,
    run,
    saved,
    slab,
    submission,
)

DEVIATIONS = {"tendons__0__profile__0__angle_deg": 0, "tendons__0__profile__1__angle_deg": 7}


def planned(element, spans=(), *vary, load=None):
    design = checker.load(submission(element, edition="2014"))
    return design, TablePlan.of(design, None, spans, read_axes(vary, MOST_CELLS) if vary else None, load)


def table(element, spans, *vary, load=None):
    design, plan = planned(element, spans, *vary, load=load)
    return plan.run(design)


def failing(element):
    return {check.rule for check in run(element, "2014").checks if check.status == "fail"}


def test_each_load_passes_and_a_step_more_fails_by_the_clause_named():
    made = table(slab(), (4, 6, 9), "strands.0.count=5:7:2")
    assert [(cell.values, cell.span_m) for cell in made.cells] == [((n,), span) for n in (5, 7) for span in (4, 6, 9)]
    for cell in made.cells:
        length = cell.span_m + 0.1

        def piece(load, cell=cell, length=length):
            changes = {"strands__0__count": int(cell.values[0]), "stages__0__supports_m": [0.3, length - 0.3]}
            return slab(length_m=length, loads__1__area_kn_m2=load, **changes)

        assert (cell.length_m, cell.load is None) == (approx(length), cell.span_m == 9)
        assert cell.load is None or run(piece(cell.load), "2014").verdict == cell.verdict == "pass"
        assert cell.governing.rule in failing(piece(0 if cell.load is None else round(cell.load + 0.1, 1)))
    # Diniz's floor carries 5 kN/m², for 85.84 kN·m of 89.4. Each more adds 1.4 × 1.25 × 6²/8 = 7.9 kN·m.
    assert 5.0 <= made.cells[1].load <= 5.45


def test_a_piece_that_fails_outside_service_has_no_load():
    (cell,) = table(slab(pretensioning__release_fcj_mpa=15), (5,), "strands.0.count=5:5:1").cells
    assert (cell.load, cell.verdict, cell.governing.stage == "service") == (None, "fail", False)


def test_a_piece_that_lacks_data_or_cannot_be_built_has_no_load():
    lacking, invalid = table(slab(concrete__water_cement_ratio=None), (5,), "strands.0.y_mm=31:431:400").cells
    assert (lacking.load, lacking.verdict, lacking.governing.status) == (None, "incomplete", "missing_data")
    assert (invalid.load, invalid.verdict, invalid.problems[0].en.startswith("strands.0")) == (None, "invalid", True)


def test_the_defaults_need_only_the_element():
    _, plan = planned(slab())
    assert (plan.spans[0], plan.spans[-1], len(plan.spans)) == (3, 9, 13)
    assert [(axis.path, axis.values) for axis in plan.axes] == [("strands.0.count", (3, 4, 5, 6, 7))]
    assert plan.load == ("loads", 1, "area_kn_m2")
    assert planned(example("beam")["elements"][0])[1].axes == ()  # Its strands are placed one by one.


def test_another_load_can_be_sought_and_a_post_tensioned_beam_keeps_its_profile():
    made = table(post_tensioned_beam(), (5,), "tendons.0.strands=4:4:1", load="permanent")
    (cell,) = made.cells
    assert (made.load, made.load_unit, "variable, 10 kN/m" in made.notes[0].en) == ("loads.0.line_kn_m", "kN/m", True)
    shorter = {"length_m": 5.3, "tendons__0__profile__1__at_m": 2.65}
    assert failing(post_tensioned_beam(**shorter, loads__0__line_kn_m=cell.load)) == set()
    assert cell.governing.rule in failing(post_tensioned_beam(**shorter, loads__0__line_kn_m=cell.load + 0.1))


def test_the_ends_of_a_piece_keep_their_distances_and_its_middle_is_spread():
    loads = [point(5, 0.5), point(5, 4), point(5, "90%"), point(5, 10), line(1, to_m=10)]
    piece = {"length_m": 10, "supports_m": [0.15, "L-2.15"], "loads": loads, "measured": {"length_m": 10}}
    longer = stretched(piece, (0.15, 7.85), 11.7)
    assert (longer["length_m"], longer["supports_m"], "measured" in longer) == (14, [0.15, 11.85], False)
    assert [load.get("at_m") or load["to_m"] for load in longer["loads"]] == [0.5, 6, "90%", 14, 14]


@pytest.mark.parametrize(
    ("element", "spans", "vary", "load", "said"),
    [
        (column(), (), (), None, "neither a slab nor a beam"),
        (beam(scope=["durability"]), (), (), None, "leaves service out"),
        (slab(bearing=None), (), (), None, "has no span. Supply bearing"),
        (beam(loads=[line(20), line(5, "variable", to_m=3)]), (), (), None, "no variable load over its whole length"),
        (beam(), (), (), "snow", "It has: permanent, variable"),
        (post_tensioned_beam(**DEVIATIONS), (), (), None, "holds for one span only"),
        (beam(), (0, 5), (), None, "from 0.5 to 100 m"),
        (beam(), (), ["length_m=5:6:1"], None, "sets length_m itself"),
        (beam(), (), ["loads.variable.line_kn_m=5:6:1"], None, "itself"),
        (beam(), (4, 5, 6), ["cover_mm=20:60:0.1"], None, "over the limit of 1000"),
    ],
)
def test_what_has_no_table_is_refused_with_the_reason(element, spans, vary, load, said):
    with pytest.raises(StudyError) as raised:
        planned(element, spans, *vary, load=load)
    assert said in raised.value.message.en


@pytest.fixture(scope="module")
def model():
    """A result whose two checks, one of them outside service, follow any functions of the load."""
    base = run(column(scope=["durability"]))

    def made(in_service, elsewhere, calls):
        def trial(steps, whole):
            calls.append(steps)
            values = {"service": in_service(steps)} | ({"detailing": elsewhere(steps)} if whole else {})
            common = base.checks[0].model_dump() | {"relation": "<=", "limit": 1}
            checks = [
                Check(**common | {"rule": s, "scope": s, "value": v, "status": "pass" if v <= 1 else "fail"})
                for s, v in values.items()
            ]
            verdict = checker.Verdict("pass" if max(values.values()) <= 1 else "fail")
            return base.model_copy(update={"checks": checks, "verdict": verdict})

        return trial

    return made


@pytest.mark.parametrize("guess", [0, 50, 1000])
@pytest.mark.parametrize(
    ("in_service", "elsewhere", "greatest", "most_calls"),
    [
        (lambda n: 0.3 + n / 333, lambda n: 0, 233, 4),
        (lambda n: (n / 400.5) ** 6, lambda n: 0, 400, 18),
        (lambda n: 2 if n > 77 else 0.5, lambda n: 0, 77, 18),
        (lambda n: n / 600, lambda n: n / 123.5, 123, 9),
        (lambda n: n / 600, lambda n: 2, None, 6),
        (lambda n: 1.5 - n / 100, lambda n: 0, None, 1),  # It passes only under load.
        (lambda n: 1 + n, lambda n: 0, 0, 4),
        (lambda n: n / 5000, lambda n: 0, 1000, 4),
    ],
)
def test_the_search_finds_the_last_step_that_passes(model, in_service, elsewhere, greatest, most_calls, guess):
    found = capacity(model(in_service, elsewhere, calls := []), guess, 1000)
    assert (found.steps, found.beyond is None, len(calls) <= most_calls) == (greatest, greatest == 1000, True)
    assert greatest is None or len(found.passed.checks) == 2


def test_a_cell_takes_about_one_whole_check_and_three_in_service(monkeypatch):
    scopes, real = [], Trials.run
    monkeypatch.setattr(Trials, "run", lambda self, given: scopes.append(given.get("scope")) or real(self, given))
    table(slab(), (4, 5, 6), "strands.0.count=6:6:1")
    assert (scopes.count(None), scopes.count(["service"]) <= 10) == (3, True)


def test_the_command_gives_each_cell_its_clause(tmp_path):
    design = saved(tmp_path, submission(slab(), edition="2014"))
    asked = "--spans", "6:9:3", "--vary", "strands.0.count=5:5:1", "--csv", "-", "--plot", tmp_path / "chart.svg"
    code, out, err = nbrcheck("span-table", design, "--element", "P1", *asked)
    rows = list(csv.DictReader(out.removeprefix("\ufeff").splitlines(), delimiter=";"))
    found = [(row["span_m"], row["loads.1.area_kn_m2"][:2], row["verdict"], row["clause"]) for row in rows]
    assert (code, found) == (0, [("6", "5,", "pass", "NBR 6118 13.4.2"), ("9", "", "fail", "NBR 6118 13.4.2")])
    assert all(said in err for said in ("5 strands", "A · 6118 13.4.2", "Decompression"))
    assert "Carga máxima (kN/m²)" in (tmp_path / "chart.svg").read_text(encoding="utf-8")
    assert "the chart is SVG" in nbrcheck("span-table", design, "--plot", tmp_path / "chart.png")[2]
