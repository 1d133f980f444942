"""One submission: its checks, the working of each, and its report."""

import secrets
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from pydantic import BaseModel, Field

from checker.intake import InputError
from checker.model.result import OPEN, Check, ElementResult, Status
from checker.report import drawings, inputs
from checker.report.chapters import claims, difference
from checker.report.chapters.blocks import Banner, Chapter
from checker.report.options import Detail
from checker.report.overview import RANK, severity
from checker.report.phrasing import Phrasing, by_number, standard_name
from checker.report.symbols import explained, in_order
from checker.service.refusals import Refusal, Why
from checker.service.store import decisions, reports, results
from checker.service.store.results import Outline
from checker.service.store.submissions import Summary
from checker.service.store.users import Caller
from checker.service.web import downloads, inquiries
from checker.service.web.context import Running, Service, Visitor
from checker.service.web.rendering import language_of, render

router = APIRouter(prefix="/submissions/{id}")

_ELEMENTS_ON_A_PAGE = 20
Index = Annotated[int, Path(ge=1, le=10**6)]


class Selection(BaseModel):
    """Which checks to show. An empty field selects all."""

    element: str = ""
    standard: str = ""
    status: Status | Literal[""] = ""
    page: int = Field(default=1, ge=1)

    def takes(self, standard: str, status: Status) -> bool:
        return self.standard in ("", standard_name(standard)) and self.status in ("", status)

    def among(self, outlines: list[Outline]) -> list[Outline]:
        """The elements that have such checks, the worst first. An id given in full names that element alone."""
        text = self.element.strip()
        named = [o for o in outlines if o.id == text] or [o for o in outlines if text.casefold() in o.id.casefold()]
        ranks = {o: [RANK[found[1]] for found in o.found if self.takes(*found)] for o in named}
        return sorted((outline for outline in named if ranks[outline]), key=lambda outline: min(ranks[outline]))


@router.get("")
def submission(
    id: str, request: Request, service: Running, caller: Visitor, selection: Annotated[Selection, Query()]
) -> Response:
    summary, key = service.find(caller, id), secrets.token_hex()
    if summary.verdict is None:
        return render(request, "unfinished.html", summary=summary, key=key)
    with service.database.connect() as connection:
        outlines, frame = results.outlines(connection, summary.seq), results.frame(connection, summary.seq)
        selected, start = selection.among(outlines), (selection.page - 1) * _ELEMENTS_ON_A_PAGE
        positions = [outline.position for outline in selected[start : start + _ELEMENTS_ON_A_PAGE]]
        elements = results.elements(connection, summary.seq, positions)
        decision = decisions.recorded(connection, summary.seq)
    rows = [
        (position, element, number, check)
        for position, element in elements.items()
        for number, check in enumerate(element.checks, 1)
        if selection.takes(check.standard, check.status)
    ]
    try:
        decisions.require_undecided(caller, summary)
        obstacle = None
    except Refusal as refusal:
        obstacle = refusal
    say = Phrasing(language_of(request))
    editions = sorted({standard for outline in outlines for standard, _ in outline.found}, key=by_number)
    return render(
        request,
        "submission.html",
        summary=summary,
        result=frame,
        decision=decision,
        obstacle=obstacle,
        details=[detail for detail in Detail if detail is not reports.usual_detail(summary)],
        selection=selection,
        ids=[outline.id for outline in outlines[:1000]],
        editions=[edition for edition in editions if edition.startswith("NBR ")],
        standards=list(dict.fromkeys(map(standard_name, editions))),
        elements=elements,
        attention=sorted((row for row in rows if _needs_attention(row[3])), key=lambda row: severity(row[3])),
        others=[row for row in rows if not _needs_attention(row[3])],
        claims=_claims(elements.values(), say),
        changes=_changes(service, caller, summary, say),
        pages=-(-len(selected) // _ELEMENTS_ON_A_PAGE),
        key=key,
    )


def _changes(service: Service, caller: Caller, summary: Summary, say: Phrasing) -> Banner | None:
    """Since the revision before, if there is one and that is quick to tell."""
    try:
        found = inquiries.at_once(service, caller, summary)
    except (Refusal, InputError):  # A later release may refuse what an earlier one took.
        return None
    return difference.banner(found, say) if found else None


def _claims(elements: Iterable[ElementResult], say: Phrasing) -> Chapter | None:
    rows = [(element.id, check) for element in elements for check in element.checks if check.claim]
    return claims.chapter(rows, say) if rows else None


def _needs_attention(check: Check) -> bool:
    return check.status in (*OPEN, Status.WARNING)


@router.get("/elements/{position}")
def element(id: str, position: Index, request: Request, service: Running, caller: Visitor) -> Response:
    return render(request, "element.html", **_element(request, service, service.find(caller, id), position))


@router.get("/elements/{position}/checks/{number}")
def check(id: str, position: Index, number: Index, request: Request, service: Running, caller: Visitor) -> Response:
    values = _element(request, service, service.find(caller, id), position)
    checks = values["element"].checks
    if number > len(checks):
        raise Refusal(Why.NOT_FOUND)
    symbols = in_order(explained(checks[number - 1], values["element"].type))
    return render(request, "check.html", number=number, check=checks[number - 1], symbols=symbols, **values)


def _element(request: Request, service: Service, summary: Summary, position: int) -> dict[str, Any]:
    with service.database.connect() as connection:
        element = results.elements(connection, summary.seq, [position]).get(position)
        if element is None:
            raise Refusal(Why.NOT_FOUND)
        frame = results.frame(connection, summary.seq)
    given, say = inquiries.design_of(service, summary.seq).elements[position - 1], Phrasing(language_of(request))
    shown = {
        "inputs": inputs.described(given, element, say),
        "plates": list(drawings.plates(given, element, frame, say)),
        "claims": _claims([element], say),
    }
    return {"summary": summary, "result": frame, "position": position, "element": element, **shown}


@router.get("/report")
async def report(
    id: str, request: Request, service: Running, caller: Visitor, detail: Detail | None = None
) -> Response:
    """A long report leaves the visitor on a page that asks again by itself."""
    pdf = await downloads.report(service, caller, id, language_of(request), detail, 20)
    return pdf or render(request, "drawing.html", 202, {"Refresh": "1"}, id=id)
