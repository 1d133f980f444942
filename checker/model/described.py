"""Puts the docstring under each field into the JSON Schema.

pydantic can do the same, but it reads every class's source on import, which was a fifth of a run of the command.
"""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise

from pydantic import GetJsonSchemaHandler
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema


class Described:
    __slots__ = ()

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler, /) -> JsonSchemaValue:
        written = handler(schema)
        properties, fields = handler.resolve_ref_schema(written)["properties"], getattr(cls, "model_fields", {})
        for base in reversed([base for base in cls.__mro__ if issubclass(base, Described)]):
            for name, words in _docstrings(base.__module__).get(base.__name__, {}).items():
                key = next((key for key in (name in fields and fields[name].alias, name) if key in properties), None)
                if key:
                    properties[key]["description"] = words
        return written


@cache
def _docstrings(module: str) -> dict[str, dict[str, str]]:
    """By class and field."""
    found: dict[str, dict[str, str]] = {}
    for node in ast.parse(inspect.getsource(sys.modules[module])).body:
        for pair in pairwise(node.body if isinstance(node, ast.ClassDef) else ()):
            match node, *pair:
                case ast.ClassDef(owner), ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(words))):
                    found.setdefault(owner, {})[name] = inspect.cleandoc(words)
    return found
