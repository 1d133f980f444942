"""The designer's figures beside the checker's. The column hogs by 10.4 and sags by 13 kN·m, which γf makes 16.9."""

import json

import pytest
from pytest import approx

import checker
from checker.engine.claims import SIDES_OF
from checker.model.schema import json_schema
from tests.builders import column, example, lift, nbrcheck, pretensioned, run, saved, submission
from tests.connections import corbel
from tests.report.reading import html


def judged(what, value, element=None, **more):
    check = run((element or column()) | {"claims": [{"what": what, "value": value} | more]}).checks[-1]
    assert (check.rule, check.status == "pass") == ("nbrcheck.claim", check.claim.outcome == "agrees")
    return check


def test_the_example_catches_the_published_errors_and_agrees_with_the_rest():
    result = checker.check(example("claims"))
    found = [check.claim for element in result.elements for check in element.checks if check.claim]
    caught = {f.claim.value: (f.computed, f.side) for f in found if f.outcome != "agrees"}
    assert caught == {
        166.83: (approx(169.9, rel=0.005), "safe"),
        173.24: (approx(175.6, rel=0.005), "safe"),
        3.7: (approx(51, rel=0.02), "unsafe"),
        4.76: (approx(75, rel=0.02), "unsafe"),
        130: (approx(78, abs=4), "unknown"),
        0.074: (approx(0.025, abs=0.005), "safe"),
        95.166: (approx(76.0, rel=0.005), "unsafe"),
        492.967: (approx(295.8, rel=0.001), "unsafe"),
        1238.24: (approx(1210.4, rel=0.002), "unsafe"),
    }
    assert (len(found), result.verdict, result.normalized) == (18, "pass", ())


@pytest.mark.parametrize(
    ("what", "value", "side"),
    [
        ("analysis.stages.lift.max_moment_knm", 12, "unsafe"),
        ("analysis.stages.lift.max_moment_knm", 14, "safe"),
        ("analysis.stages.lift.min_moment_knm", -9, "unsafe"),
        ("analysis.stages.lift.min_moment_knm", -12, "safe"),
        ("analysis.stages.lift.min_moment_knm", 10.4, "unknown"),  # Only the sign differs.
        ("analysis.stages.lift.reactions_kn.1", 20, "unsafe"),
        ("analysis.section.centroid_mm", 210, "unknown"),
        ("nbr6118.flexure@lift.value", 15, "unsafe"),
        ("nbr6118.flexure.value", 19, "safe"),
        ("nbr6118.flexure@lift.limit", 500, "unsafe"),
        ("nbr6118.flexure@lift.utilization", 0.01, "unsafe"),
        ("nbr6118.cover.value", 40, "unsafe"),
        ("nbr6118.cover.limit", 10, "unsafe"),
        ("nbr6118.cover.limit", 45, "safe"),
        ("nbr9062.stages_covered.status", "pass", "unsafe"),
        ("verdict", "fail", "safe"),
    ],
)
def test_a_figure_that_differs_says_which_way_it_errs(what, value, side):
    check = judged(what, value)
    assert (check.status, check.claim.outcome, check.claim.side) == ("warning", "differs", side)
    assert ("It errs on the unsafe side." in check.reason.en) == (side == "unsafe")


def test_too_much_prestress_is_unsafe_and_too_little_at_transfer_may_be_either():
    sides = [
        judged(f"analysis.prestress.{name}_mpa", value, pretensioned()).claim.side
        for name in ("final_stress", "stress_after_transfer")
        for value in (1500, 500)
    ]
    assert sides == ["unsafe", "safe", "unsafe", "unknown"]


def test_every_figure_that_has_a_side_is_one_of_the_result():
    fields = {name for model in json_schema("result")["$defs"].values() for name in model.get("properties", ())}
    assert set(SIDES_OF) - fields == set()


def test_a_pass_claimed_for_what_could_not_be_checked_is_unsafe():
    assert judged("verdict", "pass", column(concrete__water_cement_ratio=None)).claim.side == "unsafe"


@pytest.mark.parametrize(
    ("tolerance", "within", "beyond"),
    [(None, 13.26, 13.27), ("5%", 12.35, 12.34), (0.5, 13.5, 13.51), ("1,5% + 0.1", 13.295, 13.3), (0, 13, 13.001)],
)
def test_the_tolerance_is_two_percent_unless_given(tolerance, within, beyond):
    given = {} if tolerance is None else {"tolerance": tolerance}
    found = [judged("analysis.stages.lift.max_moment_knm", value, **given).status for value in (within, beyond)]
    assert found == ["pass", "warning"]


def test_a_rule_with_no_stage_is_its_worst_and_a_stage_may_have_a_dot_in_its_name():
    element = column(stages=[lift(2, 8, name="a"), lift(0, 10, name="a.1")])
    assert judged("nbr6118.flexure.value", 1.3 * 5.2 * 100 / 8, element).status == "pass"
    assert judged("nbr6118.flexure@a.value", 16.9, element).status == "pass"
    assert judged("analysis.stages.a.1.max_moment_knm", 65, element).status == "pass"


@pytest.mark.parametrize(
    ("what", "value", "more", "said"),
    [
        ("analysis.stages.lift.max_momento_knm", 13, {}, "Did you mean analysis.stages.lift.max_moment_knm?"),
        ("nbr6118.flexure@lyft.value", 13, {}, "Did you mean nbr6118.flexure@lift.value?"),
        ("nbr6118.flexure@lift.valor", 13, {}, "the result has no nbr6118.flexure@lift.valor"),
        ("analysis.prestress.final_stress_mpa", 1250, {}, "the result has no analysis.prestress.final_stress_mpa"),
        ("analysis.stages.lift.reactions_kn.2", 26, {}, "the result has no"),
        ("analysis.stages.lift", 13, {}, "a group of values"),
        ("nbr6118.flexure", 13, {}, "such as nbr6118.flexure."),
        ("nbr9062.storage_pressure.value", 1, {}, "its status is not_applicable"),
        ("verdict", 1, {}, "one is a number and the other a word"),
        ("nbr6118.flexure@lift.value", 16.9, {"at_m": 1}, "not known at 1 m"),
        ("analysis.stages.lift.max_moment_knm", 13, {"at_m": 5}, "not known at 5 m"),
        ("{0} {what}", 1, {}, "the result has no {0} {what}"),
    ],
)
def test_a_claim_that_addresses_nothing_is_a_warning_that_says_why(what, value, more, said):
    check = judged(what, value, **more)
    assert (check.status, check.claim.outcome) == ("warning", "not_compared")
    assert said in check.reason.en


@pytest.mark.parametrize(
    ("field", "given", "remedy"),
    [
        ("value", "13 kN", "no unit"),
        ("value", True, "no unit"),
        ("tolerance", "two", '"2%"'),
        ("tolerance", -1, '"2%"'),
    ],
)
def test_a_claim_that_cannot_be_read_is_an_input_error(field, given, remedy):
    with pytest.raises(checker.InputError) as raised:
        checker.load(submission(column(claims=[{"what": "verdict", "value": 1} | {field: given}])))
    (problem,) = raised.value.problems
    assert (problem.pointer, remedy in problem.remedy.en) == (f"/elements/0/claims/0/{field}", True)


def test_claims_change_nothing_else_and_a_connection_takes_them_too():
    plain, claiming = run(corbel()), run(corbel() | {"claims": [{"what": "verdict", "value": "incomplete"}]})
    assert claiming.model_copy(update={"checks": claiming.checks[:-1]}) == plain


def test_a_difference_is_counted_beside_the_verdict_and_fails_a_strict_run(tmp_path):
    claim = {"what": "nbr6118.cover.limit", "value": "20,5"}
    design = saved(tmp_path, submission(column(scope=["durability"], claims=[claim])))
    code, out, err = nbrcheck("check", design, "--strict", "--json", "-")
    assert (code, json.loads(out)["verdict"], json.loads(out)["counts"]["warning"]) == (1, "pass", 1)
    assert all(said in err for said in ("20.5", "on the unsafe side", "Warning: 1"))


@pytest.mark.parametrize(("language", "said"), [("en", "on the unsafe side"), ("pt-BR", "contra a segurança")])
def test_even_a_summary_report_sets_each_beside_ours(language, said):
    claims = [{"what": "nbr6118.flexure.value", "value": 15, "source": "<b>sheet 4"}]
    page = html(submission(column(claims=claims)), language=language, detail="summary").partition('id="claims"')[2]
    assert all(text in page for text in (said, ">15<", "16.9" if language == "en" else "16,9", "&lt;b&gt;sheet 4"))
