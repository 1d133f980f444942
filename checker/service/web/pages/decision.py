"""The form on which a reviewer approves or rejects."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import ValidationError
from starlette.datastructures import FormData

from checker.model.decision import Outcome
from checker.model.result import Check, Status
from checker.service.refusals import Refusal, Why
from checker.service.store import decisions, results
from checker.service.store.decisions import MIN_JUSTIFICATION, Item, Ruling
from checker.service.store.submissions import Summary
from checker.service.store.users import Caller
from checker.service.web.context import Form, Running, Service, Visitor, field
from checker.service.web.rendering import render

router = APIRouter(prefix="/submissions/{id}/decision")

Groups = dict[str, dict[Item, Check]]
"""The items that each field of the form justifies."""


@router.get("")
def blank(id: str, request: Request, service: Running, caller: Visitor) -> Response:
    summary = service.find(caller, id)
    decisions.require_undecided(caller, summary)
    return _show(request, service, summary, _groups(service, summary), FormData())


@router.post("")
def decide(id: str, request: Request, service: Running, caller: Visitor, form: Form) -> Response:
    """Whatever is refused, the form comes back with all that was typed."""
    summary = service.find(caller, id)
    summary.require_result()
    groups = _groups(service, summary)
    needed = groups if field(form, "decision") == "approve" else {}
    wrong = {name for name in needed if not decisions.justifies(field(form, name))}
    try:
        ruling = _ruling(form, needed, caller)
        if not wrong:
            decisions.decide(service.database, caller, id, ruling)
            return RedirectResponse(f"/submissions/{id}", 303)
        refusal = Refusal(Why.INVALID_REQUEST)
    except ValidationError as error:
        refusal = Refusal(Why.INVALID_REQUEST)
        fields = [name for name, items in needed.items() for _ in items]
        paths = [entry["loc"] for entry in error.errors()]
        wrong |= {fields[int(path[1])] if path[0] == "justifications" else str(path[0]) for path in paths}
    except Refusal as refused:
        refusal, summary = refused, service.find(caller, id)
        if refusal.why is Why.DECIDED and _is_repeat(service, summary, caller, ruling):
            return RedirectResponse(f"/submissions/{id}", 303)
    return _show(request, service, summary, groups, form, refusal, wrong)


def _is_repeat(service: Service, summary: Summary, caller: Caller, ruling: Ruling) -> bool:
    """A second click."""
    with service.database.connect() as connection:
        made = decisions.recorded(connection, summary.seq)
    sent = caller.login, ruling.comment, ruling.art, ruling.decision == "reject"
    return made is not None and sent == (made.user, made.comment, made.art, made.outcome is Outcome.REJECTED)


def _ruling(form: FormData, needed: Groups, caller: Caller) -> Ruling:
    names = ["decision", "comment", "art", *(name for name in ("name", "crea") if not getattr(caller, name))]
    justifications = [
        {"element": element, "rule": rule, "stage": stage, "text": field(form, name)}
        for name, items in needed.items()
        for element, rule, stage in items
    ]
    return Ruling.model_validate({name: field(form, name) for name in names} | {"justifications": justifications})


def _groups(service: Service, summary: Summary) -> Groups:
    """One missing field can hold up many checks, of many elements. They share a justification, recorded for each."""
    with service.database.connect() as connection:
        items = decisions.open_items(connection, summary)
    groups: dict[object, dict[Item, Check]] = {}
    for item, check in items.items():
        groups.setdefault(check.reason if check.status is Status.MISSING_DATA else item, {})[item] = check
    return {f"item{number}": group for number, group in enumerate(groups.values(), 1)}


def _show(
    request: Request,
    service: Service,
    summary: Summary,
    groups: Groups,
    form: FormData,
    refusal: Refusal | None = None,
    wrong: set[str] | None = None,
) -> Response:
    with service.database.connect() as connection:
        frame = results.frame(connection, summary.seq)
    values = {"groups": groups, "form": form, "refusal": refusal, "wrong": wrong or set(), "least": MIN_JUSTIFICATION}
    return render(
        request, "decide.html", refusal.why.status if refusal else 200, summary=summary, result=frame, **values
    )
