"""A refusal as RFC 9457 problem details for a program, or as a page for a person."""

import re
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any
from urllib.parse import quote

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import RedirectResponse
from starlette.exceptions import HTTPException

from checker.intake.problems import Problem, printable
from checker.model.base import Model
from checker.model.text import Language, Text
from checker.service.refusals import Refusal, Why
from checker.service.web.rendering import render

MEDIA_TYPE = "application/problem+json"
_FOR_PROGRAMS = ("/api/", "/healthz", "/metrics", "/openapi.json")
_NOT_JSON = Text("send Content-Type: application/json.", "envie Content-Type: application/json.")
_REMEDY = Text("See /docs for what it takes.", "Veja em /docs o que o campo aceita.")
_MEMBER = re.compile(r"(str-enum|literal)\[.*\]")
_IN_PORTUGUESE = {
    "missing": "Este campo é obrigatório.",
    "extra_forbidden": "Este campo não existe.",
    "json_invalid": "O corpo não é JSON válido.",
    "enum": "Use {expected}.",
    "literal_error": "Use {expected}.",
    "greater_than_equal": "O mínimo é {ge}.",
    "less_than_equal": "O máximo é {le}.",
    "string_too_short": "O mínimo de caracteres é {min_length}.",
    "string_too_long": "O máximo de caracteres é {max_length}.",
    "too_short": "O mínimo de itens é {min_length}.",
    "too_long": "O máximo de itens é {max_length}.",
}


class FieldError(Model):
    """One thing to correct."""

    pointer: str
    """JSON pointer of the field in the body. For a parameter, /query/NAME or /header/NAME."""
    element: str | None
    """The id of the element that it is in."""
    detail: str
    """What is wrong."""
    remedy: str
    """What to do."""


class ProblemDetails(Model):
    """RFC 9457. The texts are in English, or in Portuguese for Accept-Language: pt."""

    type: str
    """A URI that ends in `code`."""
    title: str
    """The name of the HTTP status."""
    status: int
    """The HTTP status."""
    code: str
    """The kind of problem, for programs to test."""
    detail: str
    """What happened, and what to do."""
    errors: tuple[FieldError, ...]
    """Every error in the input."""


def respond(request: Request, refusal: Refusal) -> Response:
    status, headers = refusal.why.status, dict(refusal.headers)
    path, is_page = request.scope["path"], not request.scope["path"].startswith(_FOR_PROGRAMS)
    if refusal.why is Why.SIGN_IN and (is_page or request.headers.get("sec-fetch-mode") == "navigate"):
        back = path if is_page and (request.method == "GET" or path.endswith("/decision")) else "/"
        return RedirectResponse(f"/login?next={quote(back)}", 303)
    if is_page:
        return render(request, "refusal.html", status, headers, refusal=refusal)
    language: Language = "pt-BR" if request.headers.get("accept-language", "").lower().startswith("pt") else "en"
    code = refusal.why.name.lower()
    details = ProblemDetails(
        type=f"urn:nbrcheck:problem:{code}",
        title=HTTPStatus(status).phrase,
        status=status,
        code=code,
        detail=refusal.message.to(language),
        errors=tuple(
            FieldError(
                pointer=p.pointer, element=p.element, detail=p.message.to(language), remedy=p.remedy.to(language)
            )
            for p in refusal.problems
        ),
    )
    if status == 401:
        headers["WWW-Authenticate"] = "Bearer"
    return Response(details.model_dump_json(), status, headers, MEDIA_TYPE)


def problems_of(errors: Sequence[Mapping[str, Any]]) -> list[Problem]:
    """From pydantic's errors. It gives one for each member of a union, and the first stands for them all."""
    problems: dict[str, Problem] = {}
    for error in errors:
        path = [] if error["type"] == "json_invalid" else list(error["loc"])
        path = path[:-1] if path and _MEMBER.fullmatch(str(path[-1])) else path
        parts = (printable(str(part)).replace("~", "~0").replace("/", "~1") for part in path[path[:1] == ["body"] :])
        pointer = "".join(f"/{part}" for part in parts)
        message = Text(printable(error["msg"]) + ".", printable(_in_portuguese(error)))
        problems.setdefault(pointer, Problem(pointer, None, message, _REMEDY))
    return list(problems.values())


def _in_portuguese(error: Mapping[str, Any]) -> str:
    words = _IN_PORTUGUESE.get(error["type"], "O valor não é válido.")
    return words.format(**error.get("ctx", {})).replace("' or '", "' ou '")


def install(app: FastAPI) -> None:
    """A `Refusal`, or anything unforeseen, rises to the guard, which calls `respond`."""

    @app.exception_handler(RequestValidationError)
    async def invalid(request: Request, error: RequestValidationError) -> Response:
        if isinstance(error.body, bytes):  # FastAPI leaves a body unread unless it is declared as JSON.
            return respond(request, Refusal(Why.MALFORMED, cause=_NOT_JSON))
        return respond(request, Refusal(Why.INVALID_REQUEST, problems_of(error.errors())))

    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> Response:
        if isinstance(error.__cause__, Refusal):  # FastAPI wraps whatever is raised while it reads a body.
            return respond(request, error.__cause__)
        why = {404: Why.NOT_FOUND, 405: Why.METHOD}.get(error.status_code, Why.MALFORMED)
        refusal = Refusal(why, cause=printable(error.detail))
        refusal.headers = error.headers or {}
        return respond(request, refusal)
