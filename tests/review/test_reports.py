"""A report with a study: what it says in each language, and that `verify` holds it to that."""

import io
import json
from functools import cache

import pytest
from jsonschema import Draft202012Validator

import checker
from checker.api import check_into
from checker.model.schema import json_schema
from checker.model.spool import Spool
from checker.report.document import Report
from checker.report.options import Options
from checker.report.overview import Overview
from checker.report.pdf import write_pdf
from checker.review.advice import advise
from checker.review.axes import read_axes
from checker.review.diff import since
from checker.review.span_table import TablePlan
from checker.review.sweep import SweepPlan
from checker.review.verification import verify
from tests.builders import beam, changed, encoded, nbrcheck, saved, submission
from tests.report.test_verify import altered, said

NAME = "<b>{V1}"
SOUND = beam(id=NAME, scope=["durability", "service"], claims=[{"what": "nbr6118.flexure.value", "value": 190}])
EARLIER, DESIGN = (encoded(submission(each)) for each in (SOUND, changed(SOUND, {"bars__0__diameter_mm": 12.5})))


@cache
def study(kind):
    design = checker.load(DESIGN)
    if kind == "advice":
        return advise(design)
    if kind == "sweep":
        return SweepPlan.of(design, None, read_axes(["bars.0.diameter_mm=20:12:-4"], 9)).run(design)
    if kind == "span-table":
        return TablePlan.of(design, None, (5, 6), read_axes(["bars.0.diameter_mm=20:20:1"], 9)).run(design)
    with Spool() as spool:
        check_into(spool, design)
        return since(checker.load(EARLIER), (design, spool))


def reported(shown, write, language="en"):
    design, overview = checker.load(DESIGN), Overview()
    with Spool() as spool:
        check_into(spool, design, overview.add)
        return write(Report(design, spool, overview, Options(language=language, detail="summary"), shown))


def pdf(shown):
    out = io.BytesIO()
    reported(shown, lambda report: write_pdf(report, DESIGN, out, earlier=(EARLIER, None)))
    return out.getvalue()


@pytest.mark.parametrize(
    ("kind", "english", "portuguese"),
    [
        ("advice", "Choice 1: ✓ PASS", "Opção 1: ✓ ATENDE"),
        ("diff", "<td>12.5</td>", "<td>12,5</td>"),
        ("sweep", "Verdict at each point", "Resultado em cada ponto"),
        ("span-table", "Greatest load (kN/m)", "Carga máxima (kN/m)"),
    ],
)
def test_each_study_is_in_the_report_in_both_languages_and_fits_its_schema(kind, english, portuguese):
    for language, words in (("en", english), ("pt-BR", portuguese)):
        page = reported(study(kind), lambda report: b"".join(report.html()).decode(), language)
        chapter = page.partition(f'<h2 id="{kind}">')[2]
        assert (words in chapter, "&lt;b&gt;{V1}" in chapter, NAME in page) == (True, True, False)
        assert f'href="#{kind}"' in page
    Draft202012Validator(json_schema(kind)).validate(json.loads(study(kind).to_json()))


FORGERIES = {
    "advice": lambda made: made["elements"][0]["suggestions"][0].update(utilization_after=0.11),
    "diff": lambda made: made.update(regressed=False),
    "sweep": lambda made: made["points"][-1].update(verdict="pass"),
    "span-table": lambda made: made["cells"][0].update(load=99.0),
}


@pytest.mark.parametrize("kind", FORGERIES)
def test_a_study_verifies_and_a_forged_one_does_not(kind):
    """The pages print the forgery. With it attached, it does not follow; with the truth attached, they differ."""
    honest, forged = study(kind), json.loads(study(kind).to_json())
    FORGERIES[kind](forged)
    report = pdf(type(honest).model_validate(forged))
    (only,) = verify(report).differences
    assert only.en.startswith(f"{kind}.json")
    assert said(altered(report, **{kind: honest.to_json()})).startswith("Page")


def test_the_command_s_report_verifies_until_a_claim_or_the_earlier_revision_is_changed(tmp_path):
    old, new = saved(tmp_path, json.loads(EARLIER), "old.json"), saved(tmp_path, json.loads(DESIGN), "new.json")
    assert nbrcheck("diff", old, new, "--pdf", tmp_path / "out.pdf", "--jobs", 1)[0] == 1
    report = (tmp_path / "out.pdf").read_bytes()
    assert said(report) == ""
    assert "diff.json regressed" in said(altered(report, **{"earlier-submission": DESIGN}))
    excused = altered(report, result=lambda result: result["elements"][0]["checks"][-1]["claim"].update(side="safe"))
    assert all(words in said(excused) for words in ("nbrcheck.claim claim side", "Page 3 reads"))

    def without_the_study(writer):
        next(file for file in writer.attachment_list if file.name == "diff.json").delete()

    assert said(altered(report, without_the_study)).startswith("Page")
