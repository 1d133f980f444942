"""Variants of one element, each taken through the real intake and the real rules."""

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from checker.engine.evaluation import OWN_RECORDS, evaluate
from checker.engine.registry import DISTRIBUTION, installed
from checker.intake import canonical
from checker.intake.elements import Elements
from checker.intake.normalise import POSITIONS
from checker.intake.numbers import tidy
from checker.intake.paths import path_of, with_value
from checker.intake.pieces import outgrows_its_catalogue
from checker.intake.problems import printable, some
from checker.intake.shapes import Path
from checker.model.base import Scope
from checker.model.connections import Carrying
from checker.model.elements import Element
from checker.model.result import OPEN, Check, ElementResult, RuleRecord
from checker.model.submission import Standards, Submission
from checker.model.text import Text
from checker.report.overview import governing, severity
from checker.review.axes import StudyError

Document: TypeAlias = dict[str, Any]
Invalid: TypeAlias = tuple[Text, ...]
"""Why a variant would be refused as input."""

_NO_ELEMENT = Text("There is no element {id}. There are: {ids}.", "Não há o elemento {id}. Há: {ids}.")
_WHICH = Text("Say which element. There are: {ids}.", "Indique o elemento. Há: {ids}.")
_PROBLEM = Text("{field}: {message} {remedy}", "{field}: {message} {remedy}")
_STALE = Text(
    "section.catalogue: The maker's properties no longer fit this section. Leave them out to vary it.",
    "section.catalogue: As propriedades do fabricante já não servem a esta seção. Retire-as para variá-la.",
)


@dataclass(frozen=True)
class Trials:
    element: Element
    document: Document
    """The same as JSON, without its claims. A position that was written in terms of the length still is."""
    index: int
    standards: Standards
    carried: Document | None
    """The piece that it `supports`."""

    @classmethod
    def of(cls, submission: Submission, id: str | None) -> "Trials":
        """The id may be left out if there is only one element."""
        ids = [element.id for element in submission.elements]
        if id not in ids and (id is not None or ids[1:]):
            raise StudyError(
                (_WHICH if id is None else _NO_ELEMENT).format(id=repr(printable(id or "")), ids=some(ids))
            )
        index = 0 if id is None else ids.index(id)
        element = submission.elements[index]
        supports = element.supports if isinstance(element, Carrying) else None
        carried = _document(submission, ids.index(supports)) if supports else None
        return cls(element, _document(submission, index), index, submission.standards, carried)

    def varied(self, places: Sequence[Path], values: Sequence[float]) -> Document:
        document = self.document
        for place, value in zip(places, values, strict=True):
            document = with_value(document, place, tidy(value))
        return document

    def read(self, document: Document) -> tuple[Element, Element | None] | list[Text]:
        """The variant and the piece that it carries, or else its problems."""
        intake = Elements()
        for given in filter(None, [document, self.carried]):
            intake.add(given)
        element, *carried = intake.finish()
        problems = [
            _PROBLEM.format(field=".".join(p.pointer.split("/")[3:]), message=p.message, remedy=p.remedy)
            for p in intake.problems
        ]
        if not problems and outgrows_its_catalogue(element, self.element):
            problems.append(_STALE)
        return problems or (element, next(iter(carried), None))

    def run(self, document: Document) -> ElementResult | Invalid:
        read = self.read(document)
        if isinstance(read, list):
            return tuple(read)
        return evaluate(read[0], self.index, self.standards, installed().rules, read[1])

    def heading(self, submission: Submission, rules: Iterable[str]) -> dict[str, Any]:
        """The fields that every `ElementStudy` has."""
        return {
            "id": self.element.id,
            "type": self.element.type,
            "scope": tuple(scope for scope in Scope if scope in self.element.scope),
            "standards": self.standards,
            "product_version": installed().packs[DISTRIBUTION],
            "submission_sha256": submission.sha256,
            "pieces_sha256": submission._origin().pieces_sha256,
            "rules": records_of(set(rules)),
        }


def in_the_way(result: ElementResult) -> Check | None:
    """What most stands in the way of a pass. If nothing does, the governing check."""
    return min((check for check in result.checks if check.status in OPEN), key=severity, default=governing(result))


def records_of(ids: Container[str | None]) -> dict[str, RuleRecord]:
    """Of the rules that a study names."""
    return {id: record for id, record in (installed().records | OWN_RECORDS).items() if id in ids}


def _document(submission: Submission, index: int) -> Document:
    alone = submission.model_copy(update={"elements": submission.elements[index : index + 1]})
    document: Document = canonical(alone)["elements"][0]
    document.pop("claims", None)
    origin, start = submission._origin(), f"/elements/{index}/"
    for entry in () if origin.pieces_sha256 else origin.normalized:  # With a list, those are of its templates.
        parts = (entry.pointer or "").split("/")[3:]
        is_ours = entry.pointer and entry.pointer.startswith(start) and parts[0] != "claims"
        if (
            is_ours
            and POSITIONS.intersection(parts)
            and re.search("[lL%]", str(entry.given))
            and entry.value is not None
        ):
            document = with_value(document, path_of(".".join(parts)), entry.given)
    return document
