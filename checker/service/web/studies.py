"""The routes that give programs advice, differences, sweeps and load-span tables."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response

from checker.model.submission import Nbr6118Edition
from checker.service.refusals import Refusal, Why
from checker.service.store.users import Caller
from checker.service.web import inquiries
from checker.service.web.api import Wait, json_body
from checker.service.web.context import ApiCaller, Running, Service

router = APIRouter(prefix="/api/v1/submissions/{id}", tags=["Studies"])

Element = Annotated[str | None, Query(description="The element's id. Needed if there are several.")]
Vary = Annotated[list[str], Query(default_factory=list, description="PATH=START:STOP:STEP, once or twice.")]


async def _made(service: Service, caller: Caller, id: str, wait: float, **asked: Any) -> Response:
    if made := await inquiries.answer(service, caller, id, inquiries.inquiry_of(**asked), wait):
        return Response(made, media_type="application/json")
    raise Refusal(Why.STUDY_PENDING, retry_after=2)


@router.get("/advice", responses={200: json_body("Advice")})
async def get_advice(
    id: str, service: Running, caller: ApiCaller, element: str | None = None, wait: Wait = 60
) -> Response:
    """What would make each failing element pass, or that one. It is made when first asked for: 503 after `wait`."""
    return await _made(service, caller, id, wait, kind="advice", element=element)


@router.get("/diff", responses={200: json_body("Difference")})
async def get_diff(
    id: str,
    service: Running,
    caller: ApiCaller,
    editions: Annotated[list[Nbr6118Edition] | None, Query(description="Twice: the old, and then the new.")] = None,
    wait: Wait = 60,
) -> Response:
    """What changed since the submission that this one replaces, or 404; or else between two editions of NBR 6118."""
    return await _made(service, caller, id, wait, kind="diff", editions=editions)


@router.get("/sweep", responses={200: json_body("Sweep")})
async def get_sweep(
    id: str, service: Running, caller: ApiCaller, vary: Vary, element: Element = None, wait: Wait = 60
) -> Response:
    """What `nbrcheck sweep --json` writes, for up to 500 points."""
    return await _made(service, caller, id, wait, kind="sweep", element=element, vary=vary)


@router.get("/span-table", responses={200: json_body("SpanTable")})
async def get_span_table(
    id: str,
    service: Running,
    caller: ApiCaller,
    vary: Vary,
    element: Element = None,
    spans: Annotated[str | None, Query(description="START:STOP:STEP, in metres.")] = None,
    load: Annotated[str | None, Query(description="The name of the load to find.")] = None,
    wait: Wait = 60,
) -> Response:
    """What `nbrcheck span-table --json` writes, for up to 200 cells."""
    return await _made(service, caller, id, wait, kind="span-table", element=element, vary=vary, spans=spans, load=load)
