"""Results put into one language: what the terminal and the document both say."""

import json
import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import ClassVar, Protocol

from markupsafe import Markup, escape

from checker.model.base import SCOPE_NAMES, Scope
from checker.model.decision import Outcome
from checker.model.result import Check, Default, ElementResult, Evidence, RuleRecord, Status, Step, Verdict
from checker.model.submission import Normalized
from checker.model.text import Language, Text, localised
from checker.report import words

_SUBSCRIPT = re.compile(r"_([\w,∞]+)")
_SUPERSCRIPT = re.compile(r"\^(?:\(([^()]*)\)|([\d.,]+))")
_CITATION = re.compile(r"\b(" + "|".join(words.CITATION_WORDS) + r")\b")


class Named(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def type(self) -> str: ...


@dataclass(frozen=True)
class Phrasing:
    language: Language
    labels: ClassVar[Mapping[str, Text]] = words.LABELS

    def __call__(self, text: Text | str | None) -> str:
        """A text, or the label of that name."""
        return "" if text is None else (self.labels[text] if isinstance(text, str) else text).to(self.language)

    def number(self, value: float | None, digits: int = 4, most_places: int = 0) -> str:
        """Significant digits, with no exponent, no trailing zeros and no negative zero."""
        if value is None:
            return ""
        places = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), most_places or digits) if value else 0
        text = f"{value:.{places}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
        return localised("0" if text == "-0" else text.replace("-", "−"), self.language)

    def fixed(self, value: float | None, places: int = 2) -> str:
        return (
            ""
            if value is None
            else localised(f"{round(value, places) + 0.0:.{places}f}".replace("-", "−"), self.language)
        )

    def assumed(self, value: object) -> str:
        if isinstance(value, list):
            return f"[{'; '.join(map(self.assumed, value))}]"
        if isinstance(value, bool):
            return str(value).lower()
        return self.number(value, 6) if isinstance(value, float) else str(value)

    def given(self, value: object) -> str:
        """A value of a submission, or a group of them."""
        if isinstance(value, dict):
            return "{" + "; ".join(f"{key}: {self.given(part)}" for key, part in value.items()) + "}"
        if isinstance(value, list):
            return f"[{'; '.join(map(self.given, value))}]"
        if value is None:
            return self("absent")
        return self.number(value, 12) if isinstance(value, float) else self.assumed(value)

    def default(self, default: Default) -> str:
        """A field of an element is named from the element down."""
        path = default.pointer.split("/")[3 if default.pointer.startswith("/elements/") else 1 :]
        return f"{'.'.join(path)} = {self.assumed(default.value)}"

    def normalized(self, entries: Iterable[Normalized], most: int | None) -> list[str]:
        """A line for each reading, with the places that share it. Notes come first, and are never left out."""
        notes, places = list[str](), dict[str, list[str]]()
        for entry in entries:
            place = entry.cell or entry.pointer or ""
            if entry.note:
                notes.append(f"{place}: {self(entry.note)}".removeprefix(": "))
            else:
                given, value = (json.dumps(each, ensure_ascii=False) for each in (entry.given, entry.value))
                reading = f"{shortened(given, 60)} → {self('absent') if entry.value is None else shortened(value, 60)}"
                places.setdefault("".join(filter(str.isprintable, reading)), []).append(place)
        lines = [f"{reading}: {self._some(where, 3)}" for reading, where in places.items()]
        more = [self("and_more").format(count=len(lines) - most)] if most and lines[most:] else []
        return notes + lines[:most] + more

    def _some(self, names: list[str], most: int) -> str:
        return ", ".join(names[:most]) + (
            f" {self('and_more').format(count=len(names) - most)}" if names[most:] else ""
        )

    def sides(self, check: Check) -> tuple[str, str]:
        """The value and the limit. Where the check is not met, with enough digits to show that they differ."""
        for digits in range(5 if abs(check.value or 0) >= 1000 else 4, 12):
            value, limit = self.number(check.value, digits), self.number(check.limit, digits)
            if value != limit or check.status is Status.PASS:
                break
        return value, limit

    def relation(self, check: Check) -> str:
        """What is true of the value and the limit, whatever was required."""
        if check.relation is None:
            return ""
        return {"<=": "≤>", ">=": "≥<"}[check.relation][check.status is not Status.PASS]

    def comparison(self, check: Check) -> str:
        value, limit = self.sides(check)
        return f"{value} {self.relation(check)} {limit} {check.unit}".strip() if check.relation else ""

    def result(self, step: Step) -> str:
        return f"{self.number(step.value, 5, most_places=12)}\u00a0{step.unit}".strip()

    def facts(self, *figures: tuple[str, float | None, str], digits: int = 4) -> tuple[tuple[str, str], ...]:
        """Of labels, values and units, each that has a value as its label and its text."""
        known = [(label, self.number(value, digits), unit) for label, value, unit in figures if value is not None]
        return tuple((label, number + ("\u00a0" if unit not in "°" else "") + unit) for label, number, unit in known)

    def utilization(self, check: Check) -> str:
        return self.ratio(check.utilization, check.status) or ("–" if check.relation else "")

    def ratio(self, utilization: float | None, status: Status) -> str:
        """A check that is not met never reads 1.00."""
        return self.fixed(utilization if utilization is None or status is Status.PASS else max(utilization, 1.01))

    def status(self, status: Status) -> str:
        return f"{words.MARKS[status]} {self(words.STATUSES[status])}"

    def verdict(self, verdict: Verdict) -> str:
        return f"{words.MARKS[verdict]} {self(words.VERDICTS[verdict])}"

    def outcome(self, outcome: Outcome) -> str:
        return f"{words.MARKS[outcome]} {self(words.OUTCOMES[outcome])}"

    def date(self, day: date) -> str:
        return day.strftime("%Y-%m-%d" if self.language == "en" else "%d/%m/%Y")

    def moment(self, moment: datetime) -> str:
        return f"{self.date(moment)} {moment:%H:%M}"

    def element(self, element: Named) -> str:
        return f"{self(words.ELEMENTS[element.type])} {element.id}"

    def actions(self, element: ElementResult) -> str:
        """What the subscripts of the working stand for."""
        named = "; ".join(f"{subscript}: {self(name)}" for subscript, name in element.analysis.actions.items())
        return f"{self('subscripts')} {named}."

    def stage(self, name: str | None) -> str:
        return self(words.STAGES[name]) if name in words.STAGES else name or ""

    def check_name(self, rule: RuleRecord, stage: str | None) -> str:
        return " · ".join(filter(None, [self(rule.title), self.stage(stage)]))

    def scopes(self, scopes: Iterable[Scope], advisory: Collection[Scope] = ()) -> str:
        return ", ".join(self(SCOPE_NAMES[s]) + (f" ({self('advisory')})" if s in advisory else "") for s in scopes)

    def scope_of(self, scope: tuple[Scope, ...]) -> str:
        return self.scopes(scope) if set(scope) != set(Scope) else self("all_scopes")

    def narrowing(self, element: ElementResult) -> str:
        """What must be said beside its verdict. Empty unless its scope is narrowed."""
        return self.narrowing_of([element.scope])

    def narrowing_of(self, scopes: Collection[tuple[Scope, ...]]) -> str:
        """The same for a verdict on several elements, from the different scopes that they have."""
        if all(set(scope) == set(Scope) for scope in scopes):
            return ""
        return f"{self('only')}: {self.scopes(*scopes)}" if len(scopes) == 1 else self("by_element")

    def counts(self, counts: dict[Status, int]) -> str:
        shown = [status for status in Status if counts[status] or status is Status.WARNING]
        return " · ".join(f"{self(words.STATUSES[status])}: {counts[status]}" for status in shown)

    def citation(self, text: str) -> str:
        return text if self.language == "en" else _CITATION.sub(lambda word: words.CITATION_WORDS[word[0]], text)

    def clause(self, standard: str, clause: str | None, confirmed: bool) -> str:
        mark = "" if confirmed or standard == "nbr-checker" else " †"
        return " ".join(filter(None, [standard_name(standard), self.citation(clause or "")])) + mark

    def clause_of(self, check: Check) -> str:
        return self.clause(check.standard, check.clause, check.clause_confirmed)

    def evidence(self, evidence: Evidence) -> str:
        place = ", ".join(filter(None, [evidence.source, evidence.location]))
        return f"{self.citation(place)} [{self(words.EVIDENCE[evidence.kind])}]"

    def detail(self, check: Check) -> str:
        """Which requirement and case govern, or why there is no comparison."""
        return "; ".join(filter(None, map(self, (check.requirement, check.combination, check.reason))))


def standard_name(standard: str) -> str:
    """Without its edition."""
    return standard.partition(":")[0]


def by_number(standard: str) -> tuple[int, str]:
    return len(standard), standard


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def typeset(formula: str, language: Language) -> Markup:
    """Subscripts and powers as HTML, with places to break a long line."""
    text = _SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(localised(formula, language))))
    text = _SUPERSCRIPT.sub(lambda power: f"<sup>{power[1] or power[2]}</sup>", text)
    return Markup(text.replace("·", "·<wbr>"))
