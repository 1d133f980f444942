"""What users stored in each format. The files in formats/ are never made again once released."""

import gzip
import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import checker
from checker.model.schema import json_schema
from checker.model.spool import Spool
from checker.report.document import Report
from checker.report.options import Options
from checker.report.overview import Overview
from checker.review.verification import verify

pytestmark = pytest.mark.parametrize(
    "folder", sorted((Path(__file__).parent / "formats").iterdir()), ids=lambda f: f.name
)


def stored_result(folder):
    return gzip.decompress((folder / "result.json.gz").read_bytes())


def holds(new, old):
    """All that the old one has, whatever has been added."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_submission_means_what_it_meant(folder):
    written, then = json.loads((folder / "submission.json").read_bytes()), json.loads(stored_result(folder))
    Draft202012Validator(json_schema("submission")).validate(written)
    assert holds(checker.load(written).model_dump(mode="json"), written)
    now = checker.check(folder / "submission.json")
    assert now.standards.model_dump() == then["standards"]
    assert [(e.id, e.verdict) for e in now.elements] == [(e["id"], e["verdict"]) for e in then["elements"]]


def test_a_result_opens_whole_and_can_be_reported(folder):
    result = checker.Result.model_validate_json(data := stored_result(folder))
    assert holds(json.loads(result.to_json()), json.loads(data))
    with Spool() as spool:
        for element in result.elements:
            spool.add(element)
        spool.finish(result.model_copy(update={"elements": ()}))
        report = Report(checker.load(folder / "submission.json"), spool, Overview(result.elements), Options())
        page = b"".join(report.html()).decode()
    assert all(element.id in page for element in result.elements)


def test_a_report_still_verifies(folder):
    found = verify((folder / "report.pdf").read_bytes())
    assert (found.result.verdict, found.differences) == ("pass", [])
