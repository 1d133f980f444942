"""Approving and rejecting."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import ConfigDict, StringConstraints
from sqlalchemy import Connection, insert, select

from checker.intake.problems import Problem, flaw, printable
from checker.model.base import Model
from checker.model.decision import AcceptedItem, Decision, Outcome
from checker.model.result import OPEN, Check, Verdict
from checker.service.refusals import Refusal, Why
from checker.service.store import audit, results, submissions
from checker.service.store.database import Database
from checker.service.store.submissions import Summary
from checker.service.store.tables import decisions, now
from checker.service.store.users import LEGIBLE, Caller, Line

MIN_JUSTIFICATION, MAX_PROSE = 10, 4000
Prose = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=MAX_PROSE, pattern=r"^[\P{Cc}\r\n\t]*$"),
    LEGIBLE,
]

_UNJUSTIFIED = flaw(
    ("{item} is {status}, and has no justification.", "{item} está como {status} e não tem justificativa."),
    (
        "Write why it is acceptable, in at least {least} characters, or reject the submission.",
        "Escreva por que isso é aceitável, com pelo menos {least} caracteres, ou rejeite a submissão.",
    ),
)
_STRAY = flaw(
    ("{item} is not an item that needs one, or is given twice.", "{item} não é item que a exija, ou está repetido."),
    (
        "Justify each failed or unchecked item once, by its element, rule and stage, and only to approve.",
        "Justifique cada item não atendido ou não verificado uma vez, por elemento, regra e etapa, e só ao aprovar.",
    ),
)
_UNSIGNED = flaw(
    ("The account does not give this.", "Este dado não consta da conta."), ("Fill it in.", "Preencha o campo.")
)
_NOT_THE_ACCOUNTS = flaw(
    ("The account gives {value}.", "Na conta consta {value}."),
    ("Leave it out, or have an admin correct the account.", "Omita o campo, ou peça a correção da conta."),
)

Item = tuple[str, str, str | None]
"""A check's element, rule and stage."""


class Justification(Model):
    """Why one failed or unchecked item is acceptable."""

    element: str
    """The element's id."""
    rule: str
    """The check's rule."""
    stage: str | None = None
    """The check's stage, as in the result."""
    text: Prose
    """The reason."""


class Ruling(Model):
    """What a reviewer sends."""

    model_config = ConfigDict(defer_build=False)  # FastAPI cannot take a model that is built late.

    decision: Literal["approve", "reject"]
    """Approving any verdict but pass is recorded as approved_with_exceptions."""
    comment: Prose
    """The reviewer's words."""
    art: Line
    """The number of the ART that covers the review."""
    name: Line | None = None
    """Needed only while the service has no users."""
    crea: Line | None = None
    """Needed unless the account has one."""
    justifications: tuple[Justification, ...] = ()
    """To approve: one for each check whose status is fail, missing_data or error."""


def justifies(text: str) -> bool:
    """Characters that cannot be seen do not count."""
    return len("".join(filter(str.isprintable, text)).strip()) >= MIN_JUSTIFICATION and len(text.strip()) <= MAX_PROSE


def require_undecided(caller: Caller, summary: Summary) -> None:
    """Raises the reason why this caller cannot decide on this submission now."""
    if not caller.reviews:
        raise Refusal(Why.ROLE)
    if caller.login and caller.login == summary.submitter:
        raise Refusal(Why.OWN_SUBMISSION)
    summary.require_result()
    if summary.decision:
        raise Refusal(Why.DECIDED)
    if summary.replaced_by:
        raise Refusal(Why.REPLACED, id=summary.replaced_by)


def open_items(connection: Connection, summary: Summary) -> dict[Item, Check]:
    """The checks that failed or could not be made."""
    outlines = results.outlines(connection, summary.seq)
    positions = [outline.position for outline in outlines if any(status in OPEN for _, status in outline.found)]
    return {
        (element.id, check.rule, check.stage): check
        for start in range(0, len(positions), 100)
        for element in results.elements(connection, summary.seq, positions[start : start + 100]).values()
        for check in element.checks
        if check.status in OPEN
    }


def decide(database: Database, caller: Caller, id: str, ruling: Ruling) -> Decision:
    with database.connect() as connection:
        summary = submissions.find(connection, caller, id)
        require_undecided(caller, summary)
        items = open_items(connection, summary) if ruling.decision == "approve" else {}
    texts = {(given.element, given.rule, given.stage): given.text for given in ruling.justifications}
    if problems := [*_signature_problems(caller, ruling), *_justification_problems(items, texts, ruling)]:
        raise Refusal(Why.INVALID_REQUEST, problems)
    approval = Outcome.APPROVED if summary.verdict is Verdict.PASS else Outcome.APPROVED_WITH_EXCEPTIONS
    decision = Decision(
        outcome=approval if ruling.decision == "approve" else Outcome.REJECTED,
        comment=ruling.comment,
        name=caller.name or ruling.name,
        crea=caller.crea or ruling.crea,
        art=ruling.art,
        user=caller.login,
        decided_at=now(),
        result_sha256=summary.result_sha256,
        exceptions=tuple(
            AcceptedItem(element=item[0], rule=item[1], stage=item[2], status=check.status, justification=texts[item])
            for item, check in items.items()
        ),
    )
    with database.write() as connection:
        require_undecided(caller, submissions.find(connection, caller, id))
        row = {"submission": summary.seq, "outcome": decision.outcome, "record": decision.model_dump_json()}
        connection.execute(insert(decisions).values(row))
        audit.append(connection, "decided", caller.login, submission=id, decision=decision.model_dump(mode="json"))
    return decision


def recorded(connection: Connection, submission: int) -> Decision | None:
    record = connection.scalar(select(decisions.c.record).where(decisions.c.submission == submission))
    return Decision.model_validate_json(record) if record else None


def _signature_problems(caller: Caller, ruling: Ruling) -> Iterator[Problem]:
    for field, known, given in (("name", caller.name, ruling.name), ("crea", caller.crea, ruling.crea)):
        if not (known or given) or (known and given and known != given):
            found = (_NOT_THE_ACCOUNTS if known else _UNSIGNED).about("", value=known)
            yield Problem(f"/{field}", None, found.message, found.remedy)


def _justification_problems(items: dict[Item, Check], texts: dict[Item, str], ruling: Ruling) -> Iterator[Problem]:
    left = set(items)
    for place, given in enumerate(ruling.justifications):
        item = (given.element, given.rule, given.stage)
        if item not in left:
            found = _STRAY.about("", item=_named(item))
            yield Problem(f"/justifications/{place}", printable(given.element), found.message, found.remedy)
        left.discard(item)
    for item, check in items.items():
        if not justifies(texts.get(item, "")):
            found = _UNJUSTIFIED.about("", item=_named(item), status=check.status, least=MIN_JUSTIFICATION)
            yield Problem("/justifications", item[0], found.message, found.remedy)


def _named(item: Item) -> str:
    return printable("@".join(filter(None, item[1:])))
