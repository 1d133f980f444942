"""Advice, differences, sweeps and load-span tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Annotated, Any, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel
from starlette.concurrency import run_in_threadpool

from checker.model.studies import SpanTable, Sweep
from checker.report.chapters import span_table, sweep
from checker.report.phrasing import Phrasing
from checker.report.spreadsheet import as_csv
from checker.report.studies import KINDS, Study, chapter_of
from checker.review.axes import StudyError
from checker.review.trials import Trials
from checker.service.refusals import Refusal, Why
from checker.service.store.studies import Inquiry
from checker.service.store.submissions import Summary
from checker.service.store.users import Caller
from checker.service.web import downloads, inquiries
from checker.service.web.context import Running, Service, Visitor
from checker.service.web.rendering import language_of, render

router = APIRouter(prefix="/submissions/{id}")

_WAIT = 20  # seconds, after which the page asks again by itself
_ROWS = 2000  # on a page
_FORMS = ("sweep", "span-table")


class Asked(BaseModel):
    """The fields of the pages' forms. An empty one is absent."""

    element: str = ""
    path: str = ""
    start: str = ""
    stop: str = ""
    step: str = ""
    path2: str = ""
    start2: str = ""
    stop2: str = ""
    step2: str = ""
    shortest: str = ""
    longest: str = ""
    every: str = ""
    load: str = ""
    old: str = ""
    new: str = ""
    save: Literal["", "csv", "svg"] = ""

    def inquiry(self, kind: str) -> Inquiry:
        rows = (self.path, self.start, self.stop, self.step), (self.path2, self.start2, self.stop2, self.step2)
        spans = self.shortest, self.longest, self.every
        fields = {
            "element": kind != "diff" and self.element,
            "vary": kind in _FORMS and [f"{path}={':'.join(values)}" for path, *values in rows if path or any(values)],
            "spans": kind == "span-table" and any(spans) and ":".join(spans),
            "load": kind == "span-table" and self.load,
            "editions": kind == "diff" and (self.old or self.new) and (self.old, self.new),
        }
        return inquiries.inquiry_of(kind=kind, **{name: value for name, value in fields.items() if value})


def _page_of(kind: str) -> None:
    @router.get(f"/{kind}", name=kind)
    async def page(
        id: str, request: Request, service: Running, caller: Visitor, asked: Annotated[Asked, Query()]
    ) -> Response:
        inquiry, made, refusal = asked.inquiry(kind), None, None
        summary, form = await run_in_threadpool(_form, service, caller, id, inquiry)
        is_asked = kind != "sweep" or bool(inquiry.vary)
        try:
            made = await inquiries.answer(service, caller, id, inquiry, _WAIT) if is_asked else None
        except Refusal as error:
            if error.why is not Why.INVALID_STUDY:
                raise
            refusal = error
        shown = {"summary": summary, "kind": kind, "asked": asked, "form": form, "refusal": refusal, "chapter": None}
        if made:
            return await run_in_threadpool(_shown, request, summary, inquiry, made, shown)
        if is_asked and not refusal:
            return render(request, "study.html", 202, {"Refresh": "1"}, pending=True, **shown)
        return render(request, "study.html", refusal.why.status if refusal else 200, pending=False, **shown)


for _kind in KINDS:
    _page_of(_kind)


def _form(service: Service, caller: Caller, id: str, inquiry: Inquiry) -> tuple[Summary, dict[str, Any] | None]:
    """The choices that the element offers, for a study that has a form."""
    summary = service.find(caller, id)
    summary.require_result()
    if inquiry.kind not in _FORMS:
        return summary, None
    try:
        document = Trials.of(inquiries.design_of(service, summary.seq), inquiry.element).document
    except StudyError as error:
        raise Refusal(Why.INVALID_STUDY, reason=error.message) from None
    loads = [load["name"] for load in document.get("loads", ())]
    return summary, {"id": document["id"], "numbers": dict(_numbers(document, ())), "loads": loads}


def _numbers(node: Any, path: tuple[str, ...]) -> Iterator[tuple[str, float]]:
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _numbers(child, (*path, str(key)))
    elif isinstance(node, int | float) and not isinstance(node, bool):
        yield ".".join(path), node


def _shown(request: Request, summary: Summary, inquiry: Inquiry, made: bytes, values: dict[str, Any]) -> Response:
    study, say = KINDS[inquiry.kind].model_validate_json(made), Phrasing(language_of(request))
    if (form := values["asked"].save) and (data := _file(study, form, say)):
        media_type = "text/csv" if form == "csv" else "image/svg+xml"
        return Response(data, media_type=media_type, headers=downloads.attachment(summary, f"{inquiry.kind}.{form}"))
    query = urlencode(inquiry.model_dump(exclude={"kind"}, exclude_defaults=True), doseq=True)
    as_json = f"/api/v1/submissions/{summary.id}/{inquiry.kind}?{query}"
    chapter = chapter_of(study, say)
    (blocks, _), *rest = islice(chapter.parts(_ROWS), 2)
    shown = values | {"chapter": replace(chapter, blocks=blocks), "is_cut": bool(rest), "as_json": as_json}
    return render(request, "study.html", pending=False, **shown)


def _file(study: Study, form: str, say: Phrasing) -> bytes | None:
    if isinstance(study, Sweep):
        table, chart = sweep.spreadsheet(study), sweep.chart(study, say)
    elif isinstance(study, SpanTable):
        table, chart = span_table.spreadsheet(study, say), span_table.chart(study, say)
    else:
        return None
    return b"".join(as_csv(table)) if form == "csv" else chart.encode()
