"""Two revisions, or two editions, compared."""

import json

import pytest

import checker
from checker.api import check_into
from checker.model.spool import Spool
from checker.review.diff import between_editions, since
from tests.builders import changed, column, lift, nbrcheck, pretensioned, saved, submission

SOUND = column(scope=["durability", "handling"], stages=[lift(2, 8), lift(2, 8, name="again")])
OTHER = column(id="P2", scope=["durability"])
LACKING = changed(SOUND, {"concrete__water_cement_ratio": None})
WET = changed(SOUND, {"concrete__water_cement_ratio": 0.9})
RATIO, NOTHING = "nbr6118.water_cement_ratio", ("nbrcheck.nothing_checked", None)


def compared(old, new):
    old, new = (checker.load(submission(*side) if isinstance(side, list) else submission(side)) for side in (old, new))
    with Spool() as spool:
        check_into(spool, new)
        return since(old, (new, spool))


def trends(difference):
    return {(check.rule, check.stage): check.trend for element in difference.elements for check in element.checks}


def claiming(value):
    return SOUND | {"claims": [{"what": "verdict", "value": "pass"}, {"what": "nbr6118.cover.value", "value": value}]}


@pytest.mark.parametrize(
    ("old", "new", "check", "trend"),
    [
        (SOUND, WET, (RATIO, None), "worse"),
        (WET, SOUND, (RATIO, None), "better"),
        (SOUND, changed(SOUND, {"concrete__water_cement_ratio": 0.5}), (RATIO, None), "moved"),
        (WET, changed(SOUND, {"concrete__water_cement_ratio": 0.95}), (RATIO, None), "moved"),
        (SOUND, LACKING, (RATIO, None), "dropped"),
        (WET, LACKING, (RATIO, None), "dropped"),  # Withholding the data of a failure does not mend it.
        (LACKING, SOUND, (RATIO, None), "better"),
        (LACKING, WET, (RATIO, None), "worse"),
        (SOUND, SOUND | {"scope": ["handling"]}, (RATIO, None), "dropped"),
        (LACKING, LACKING | {"scope": ["handling"]}, (RATIO, None), "dropped"),
        (SOUND | {"scope": ["handling"]}, SOUND, (RATIO, None), "added"),
        (WET | {"scope": ["handling"]}, WET, (RATIO, None), "worse"),
        (SOUND, SOUND | {"stages": [lift(2, 8)]}, ("nbr6118.flexure", "again"), "dropped"),
        (SOUND, changed(SOUND, {"frame": None}), ("nbr9062.residual_stiffness", "lift"), "dropped"),
        (SOUND, changed(SOUND, {"stages__0__supports_m": [0.7, 9.3]}), ("nbr6118.crack_formation", "lift"), "worse"),
        (OTHER | {"scope": ["tolerances"]}, OTHER | {"scope": ["tolerances", "durability"]}, NOTHING, "better"),
        (claiming(30), claiming(40), ("nbrcheck.claim", None), "worse"),
        (claiming(40), claiming(30), ("nbrcheck.claim", None), "better"),
        ([SOUND], [SOUND, OTHER], (RATIO, None), "added"),
        ([OTHER], [OTHER, WET], (RATIO, None), "worse"),
        ([SOUND, OTHER], [SOUND], (RATIO, None), "dropped"),
    ],
)
def test_what_becomes_of_a_check(old, new, check, trend):
    difference = compared(old, new)
    assert (trends(difference)[check], difference.regressed) == (trend, trend in ("worse", "dropped"))


def test_a_new_element_that_only_warns_is_no_regression():
    difference = compared([OTHER], [OTHER, SOUND])
    assert [(e.id, e.change, e.old) for e in difference.elements] == [("P1", "added", None)]
    assert (difference.regressed, difference.new.counts["warning"] > 0, difference.unchanged) == (False, True, 1)


def test_spelling_order_and_defaults_written_out_are_no_change():
    respelt = {"concrete__fck_mpa": "C40", "stages__0__supports_m": [2, "L-2"], "partial_factors": {"gamma_c": 1.4}}
    difference = compared([SOUND, OTHER], [OTHER, changed(SOUND, respelt | {"scope": ["handling", "durability"]})])
    assert (difference.elements, difference.inputs, difference.unchanged) == ((), (), 2)


def test_the_inputs_that_changed_go_by_name_and_a_new_stage_shifts_nothing():
    stages = [lift(1, 9, name="first"), lift(2, 8, name="again"), lift(2.5, 8)]
    (element,) = compared(SOUND, changed(SOUND, {"stages": stages, "bars__1__count": 4, "frame": None})).elements
    assert {change.path: (change.old, change.new) for change in element.inputs} == {
        "stages.first": (None, stages[0]),
        "stages.lift.supports_m": ([2, 8], [2.5, 8]),
        "stages": (["lift", "again"], ["first", "again", "lift"]),
        "bars.1.count": (3, 4),
        "frame": ({"joints": "pinned", "storeys": 1}, None),
    }


def test_an_edition_changes_a_limit_and_no_input():
    """The jack's limit is 0.85·fpyk = 1453.5 MPa in 2014, and 0.77·fptk = 1463 MPa in 2026."""
    design = checker.load(submission(pretensioned(scope=["prestress"], strands__0__jacking_stress_mpa=1460)))
    forward, back = between_editions(design, "2014", "2026"), between_editions(design, "2026", "2014")
    jack = "nbr6118.jacking_stress", "release"
    assert (trends(forward)[jack], trends(back)[jack], back.regressed) == ("better", "worse", True)
    assert [(change.path, change.old, change.new) for change in back.inputs] == [("standards.nbr6118", "2026", "2014")]
    assert back.old.submission_sha256 == back.new.submission_sha256 == design.sha256


def test_the_exit_codes(tmp_path):
    sound, wet = saved(tmp_path, submission(SOUND), "a.json"), saved(tmp_path, submission(WET), "b.json")
    code, out, _ = nbrcheck("diff", sound, wet)
    assert (code, "concrete.water_cement_ratio" in out, "0.9 > 0.6" in out, "Worse: 1" in out) == (1, True, True, True)
    code, out, _ = nbrcheck("diff", wet, "--editions", "2014", "2026", "--json", "-")
    assert (code, json.loads(out)["of"], json.loads(out)["new"]["verdict"]) == (0, "editions", "fail")
    code, _, err = nbrcheck("diff", saved(tmp_path, submission(column(cover_mm=3)), "bad.json"), sound)
    assert (code, "/elements/0/cover_mm" in err, "bad.json" in err) == (2, True, True)
    assert nbrcheck("diff", sound)[0] == nbrcheck("diff", sound, "--editions", "2003", "2026")[0] == 2
