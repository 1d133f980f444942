"""The committed schemas, against the models that generate them."""

import json

import pytest
from jsonschema import Draft202012Validator
from pydantic import ValidationError

import checker
from checker.model.schema import json_schema, schema_text
from tests.builders import ROOT, column, example, submission
from tests.intake.test_errors import BAD

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.json"))


@pytest.mark.parametrize("document", ["submission", "result", "advice", "diff", "sweep", "span-table"])
def test_the_committed_schema_has_not_drifted(document):
    committed = (ROOT / "schemas" / f"{document}.schema.json").read_text(encoding="utf-8")
    assert committed == schema_text(document), "run `make schemas`"
    Draft202012Validator.check_schema(json.loads(committed))


def test_every_field_of_a_submission_is_described():
    schema = json_schema("submission")
    models = {"Submission": schema} | schema["$defs"]
    fields = {
        (name, key): field for name, model in models.items() for key, field in model.get("properties", {}).items()
    }
    assert [place for place, field in fields.items() if not field.get("description")] == []
    units = {"mm": "mm", "m": "m", "mpa": "MPa", "kn": "kN", "days": "days", "pct": "%", "cm": "cm", "gpa": "GPa"}
    assert [(n, k) for (n, k), f in fields.items() if units.get(k.rpartition("_")[2], "") not in f["description"]] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_and_its_result_fit_the_schemas(name):
    Draft202012Validator(json_schema("submission")).validate(example(name))
    result = checker.check(example(name))
    Draft202012Validator(json_schema("result")).validate(json.loads(result.to_json()))
    assert checker.Result.model_validate_json(result.to_json()) == result


def test_the_schema_and_the_models_refuse_the_same_files():
    validator = Draft202012Validator(json_schema("submission"))
    elements = [element for element, *_ in BAD if "NaN" not in json.dumps(element)] + [column(bars__0__count=3.0)]
    for document in (json.loads(json.dumps(submission(element))) for element in elements):
        try:
            accepted = bool(checker.Submission.model_validate(document))
        except ValidationError:
            accepted = False
        assert validator.is_valid(document) == accepted, document
