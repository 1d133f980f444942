"""The JSON Schemas of the submission, the result and the studies, generated from the models."""

import json
from pathlib import Path
from typing import Any, Literal, TypeAlias

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from checker.model.base import Model
from checker.model.result import Result
from checker.model.submission import Submission

Document: TypeAlias = Literal["submission", "result", "advice", "diff", "sweep", "span-table"]


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        """if/then on the tag, so that a validator reports the errors of the one kind that was meant."""
        tag = str(schema["discriminator"])
        return {
            "type": "object",
            "required": [tag],
            "properties": {tag: {"enum": list(schema["choices"])}},
            "allOf": [
                {"if": {"properties": {tag: {"const": name}}, "required": [tag]}, "then": self.generate_inner(choice)}
                for name, choice in schema["choices"].items()
            ],
        }


def packaged(folder: Literal["schemas", "examples"]) -> Path:
    """A wheel carries these inside the package, and a checkout has them beside it."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def json_schema(document: Document) -> dict[str, Any]:
    from checker.model.advice import Advice
    from checker.model.difference import Difference
    from checker.model.studies import SpanTable, Sweep

    studies: dict[str, type[Model]] = {"advice": Advice, "diff": Difference, "sweep": Sweep, "span-table": SpanTable}
    model = studies.get(document) or (Submission if document == "submission" else Result)
    return {"$schema": _Generator.schema_dialect, **model.model_json_schema(schema_generator=_Generator)}


def schema_text(document: Document) -> str:
    """A schema as it is committed and shipped."""
    return json.dumps(json_schema(document), indent=2, ensure_ascii=False) + "\n"
