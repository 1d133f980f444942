"""The routes for programs."""

from typing import Annotated, Any

from fastapi import APIRouter, Header, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, BeforeValidator, Field
from starlette.datastructures import UploadFile

from checker.engine.catalogue import RuleDescription, catalogue
from checker.model.base import Model
from checker.model.decision import Decision
from checker.model.text import Language, Text
from checker.report.options import PIECE_LISTS, Detail, name_of_list
from checker.service.refusals import Refusal, Why
from checker.service.roles import Role
from checker.service.store import audit, decisions, results, submissions
from checker.service.store.arrivals import Upload
from checker.service.store.decisions import Ruling
from checker.service.store.submissions import Filters, Summary
from checker.service.web import downloads
from checker.service.web.context import ApiCaller, Running, piece_list

router = APIRouter(prefix="/api/v1")

_NO_FILE = Text("the form has no file named file.", "o formulário não tem arquivo no campo file.")
_OTHER_FILE = Text("a second file goes in the field pieces.", "o segundo arquivo vai no campo pieces.")
Lang = Annotated[
    Language, BeforeValidator(lambda given: "pt-BR" if given.lower() in ("pt", "pt-br") else given), Query()
]
Wait = Annotated[
    float, Query(ge=0, allow_inf_nan=False, description=f"Seconds to wait, of which {downloads.MAX_WAIT} count.")
]


def json_body(schema: str) -> dict[str, Any]:
    return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{schema}"}}}}


class Naming(BaseModel, extra="forbid"):
    """A misspelt parameter is refused: ignoring it would leave an old revision standing."""

    replaces: str | None = Field(default=None, description="The id of the revision that this one replaces.")
    file_name: str | None = Field(default=None, description="A name to show beside it.")


class Page(Model):
    """Submissions, the newest first."""

    items: tuple[Summary, ...]
    """Those of this page."""
    next: str | None
    """The path of the next page, or null after the last."""


@router.post(
    "/submissions",
    status_code=202,
    tags=["Submissions"],
    openapi_extra={"requestBody": {"required": True, **json_body("Submission")}},
)
async def submit(
    request: Request,
    response: Response,
    service: Running,
    caller: ApiCaller,
    naming: Annotated[Naming, Query()],
    idempotency_key: Annotated[str | None, Header(max_length=255, description="Makes a retry safe.")] = None,
) -> Summary:
    """202 means that the bytes are committed, and that the job will end as done or failed.

    The body is the JSON itself, or a multipart form with it in the field `file` and any piece list in `pieces`.
    """
    if request.headers.get("content-type", "").startswith("multipart/form-data"):
        async with request.form(max_files=2) as form:
            if not isinstance(file := form.get("file"), UploadFile):
                raise Refusal(Why.MALFORMED, cause=_NO_FILE)
            files = [name for name, part in form.multi_items() if isinstance(part, UploadFile)]
            if sorted(files) not in (["file"], ["file", "pieces"]):
                raise Refusal(Why.MALFORMED, cause=_OTHER_FILE)
            upload = Upload(await file.read(), naming.file_name or file.filename, await piece_list(form))
    else:
        upload = Upload(await request.body(), naming.file_name)
    summary = await service.accept(caller, upload, naming.replaces, idempotency_key)
    response.headers["Location"] = f"{router.prefix}/submissions/{summary.id}"
    return summary


@router.get("/submissions", tags=["Submissions"])
def list_submissions(
    request: Request, service: Running, caller: ApiCaller, filters: Annotated[Filters, Query()]
) -> Page:
    """A submitter sees only their own."""
    with service.database.connect() as connection:
        items, more = submissions.page(connection, caller, filters)
    following = request.url.include_query_params(after=items[-1].id) if more else None
    return Page(items=tuple(items), next=following and f"{following.path}?{following.query}")


@router.get("/submissions/{id}", tags=["Submissions"])
async def get_submission(id: str, service: Running, caller: ApiCaller, wait: Wait = 0) -> Summary:
    """With `wait`, answers as soon as the job is done or failed, or else when the time is up."""
    return await downloads.poll(service, lambda: service.find(caller, id), lambda summary: summary.finished, wait)


@router.get("/submissions/{id}/original", tags=["Submissions"], responses={200: json_body("Submission")})
def get_original(id: str, service: Running, caller: ApiCaller) -> Response:
    """The very bytes that were submitted."""
    summary = service.find(caller, id)
    with service.database.connect() as connection:
        data = submissions.original(connection, summary.seq).body
    return Response(data, media_type="application/json", headers=downloads.attachment(summary, "json"))


@router.get("/submissions/{id}/pieces", tags=["Submissions"], response_class=Response)
def get_pieces(id: str, service: Running, caller: ApiCaller) -> Response:
    """The very bytes of its piece list. 404 if it has none."""
    summary = service.find(caller, id)
    with service.database.connect() as connection:
        data = submissions.original(connection, summary.seq).pieces
    if data is None:
        raise Refusal(Why.NOT_FOUND)
    name = name_of_list(data)
    return Response(data, media_type=PIECE_LISTS[name], headers=downloads.attachment(summary, name))


@router.get("/submissions/{id}/result", tags=["Submissions"], responses={200: json_body("Result")})
def get_result(id: str, service: Running, caller: ApiCaller) -> Response:
    """The bytes that `nbrcheck check --json` writes. 409 until the job is done, and for good if it failed."""
    summary = service.find(caller, id)
    summary.require_result()
    headers = downloads.attachment(summary, "result.json")
    return StreamingResponse(results.parts(service.database.connect, summary.seq), 200, headers, "application/json")


@router.get(
    "/submissions/{id}/report.pdf",
    tags=["Submissions"],
    response_class=Response,
    responses={200: {"content": {"application/pdf": {}}}},
)
async def get_report(
    id: str, service: Running, caller: ApiCaller, lang: Lang = "pt-BR", detail: Detail | None = None, wait: Wait = 60
) -> Response:
    """The report, with the decision if there is one. It is drawn when first asked for: 503 if that outlasts `wait`.

    The default `detail` is governing for up to 100 elements, and summary for more.
    """
    if response := await downloads.report(service, caller, id, lang, detail, wait):
        return response
    raise Refusal(Why.REPORT_PENDING, retry_after=2)


@router.post("/submissions/{id}/decision", status_code=201, tags=["Approvals"])
def decide(id: str, ruling: Ruling, service: Running, caller: ApiCaller) -> Decision:
    """Approves or rejects a finished submission, once. A 422 lists each item that still needs a justification."""
    return decisions.decide(service.database, caller, id, ruling)


@router.get("/submissions/{id}/decision", tags=["Approvals"])
def get_decision(id: str, service: Running, caller: ApiCaller) -> Decision:
    """404 until there is one."""
    summary = service.find(caller, id)
    with service.database.connect() as connection:
        if decision := decisions.recorded(connection, summary.seq):
            return decision
    raise Refusal(Why.NOT_FOUND)


@router.get(
    "/audit", tags=["Approvals"], response_class=Response, responses={200: {"content": {"application/jsonl": {}}}}
)
def export_audit_trail(service: Running, caller: ApiCaller) -> Response:
    """For admins. `nbrcheck audit verify FILE` checks its chain."""
    if caller.role is not Role.ADMIN:
        raise Refusal(Why.ROLE)
    headers = {"Content-Disposition": 'attachment; filename="audit.jsonl"'}
    return StreamingResponse(audit.export(service.database), 200, headers, "application/jsonl")


@router.get("/rules", tags=["Rules"])
def list_rules(_: ApiCaller) -> list[RuleDescription]:
    """The installed rules."""
    return list(catalogue().values())
