"""The report, as a run of sections in HTML. Each starts on a new page, so they can be laid out apart."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from heapq import nsmallest
from itertools import groupby
from typing import Any, TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from checker.model.base import Scope
from checker.model.elements import Element, Piece
from checker.model.result import OPEN, Check, ElementResult, Status, count_statuses
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report import drawings, inputs, words
from checker.report.chapters import claims
from checker.report.chapters.blocks import Chapter
from checker.report.options import Detail, Options
from checker.report.overview import Overview, governing, in_brief, severity
from checker.report.phrasing import Phrasing, by_number, shortened, typeset
from checker.report.studies import Study, chapter_of
from checker.report.symbols import explained, in_order

T = TypeVar("T")
ON_FIRST_PAGE = 5
"""How many of the failures it shows."""
_ROWS, _WORKINGS = 300, 40  # in one section, which bounds the memory that laying it out takes
_ROWS_A_PAGE, _STEPS_A_PAGE = 40, 40


@dataclass(frozen=True)
class Section:
    html: str
    pages: float
    """An estimate, by which sections are shared between processes."""
    elements: int = 0
    """How many elements it completes."""


class Report:
    def __init__(
        self, submission: Submission, spool: Spool, overview: Overview, options: Options, study: Study | None = None
    ) -> None:
        self.study = study
        self.submission, self.spool, self.overview, self.options = submission, spool, overview, options
        self.say, result = Phrasing(options.language), spool.frame
        maker = [options.factory and shortened(options.factory, 40), f"nbr-checker {result.product_version}"]
        self.footer = " · ".join(filter(None, [*maker, f"SHA-256 {result.submission_sha256[:16]}"]))
        self._values = {
            "project": submission.project,
            "result": result,
            "overview": overview,
            "options": options,
            "say": self.say,
            "math": partial(typeset, language=options.language),
            "running": self.running,
            "footer": self.footer,
        }

    def running(self, title: str) -> str:
        """The header of a section's pages."""
        return f"{shortened(self.submission.project.name, 60)} · {shortened(title, 50)}"

    def page(self, body: str) -> str:
        """A whole HTML document around some sections."""
        return self._render("page.html", body=Markup(body))

    def html(self) -> Iterator[bytes]:
        """One self-contained file."""
        before, _, after = self.page("\0").partition("\0")
        yield before.encode()
        yield from (section.html.encode() for section in self.sections())
        yield after.encode()

    def sections(self) -> Iterator[Section]:
        chapters = [claims.chapter(self.overview.claims, self.say)] if self.overview.claims else []
        chapters += [chapter_of(self.study, self.say)] if self.study else []
        yield from self._front(chapters)
        for chapter in chapters:
            for place, (blocks, rows) in enumerate(chapter.parts(_ROWS)):
                html = self._render("chapter.html", chapter=chapter, blocks=blocks, begins=place == 0)
                yield Section(html, 1.5 * rows / _ROWS_A_PAGE)
        symbols: set[tuple[str, Text]] = set()
        if self.options.detail is not Detail.SUMMARY:
            for number, (given, element) in enumerate(zip(self.submission.elements, self.spool, strict=True), 1):
                yield from self._element(number, given, element)
                symbols.update(symbol for check in self.worked(element) for symbol in explained(check, element.type))
        yield self._closing(in_order(symbols))

    def _front(self, chapters: list[Chapter]) -> Iterator[Section]:
        overview, decision = self.overview, self.options.decision
        open_items = in_brief(overview.rows(OPEN))
        worst = sorted(open_items, key=lambda row: severity(row[1]))[:ON_FIRST_PAGE]
        warnings = nsmallest(ON_FIRST_PAGE - len(worst), overview.rows([Status.WARNING]), lambda row: severity(row[1]))
        yield Section(self._render("cover.html", worst=worst, more=len(open_items) > len(worst), warnings=warnings), 1)

        tables: dict[str, Sequence[Any]] = {
            "elements": list(enumerate(overview.briefs, 1)),
            "open_items": open_items if len(open_items) > ON_FIRST_PAGE else [],
            "exceptions": decision.exceptions if decision else (),
            "by_clause": sorted(overview.clauses.values(), key=lambda clause: _place(clause.worst[1])),
        }
        rows = [(name, index, row) for name, table in tables.items() for index, row in enumerate(table)]
        contents = [name for name, table in tables.items() if table]
        for place, batch in enumerate(_batches(rows, _ROWS)):
            parts = [(name, list(part)) for name, part in groupby(batch, lambda row: row[0])]
            shown = [(name, part[0][1] == 0, [row[2] for row in part]) for name, part in parts]
            html = self._render("summary.html", contents=[] if place else contents, chapters=chapters, tables=shown)
            yield Section(html, 1.5 * len(batch) / _ROWS_A_PAGE)

    def _element(self, number: int, given: Element, element: ElementResult) -> Iterator[Section]:
        values = {"number": number, "element": element, "title": self.say.element(element)}
        plates = list(drawings.plates(given, element, self.spool.frame, self.say))
        described = inputs.described(given, element, self.say)
        opening = Section(self._render("element.html", inputs=described, plates=plates, **values), 1 + len(plates) / 3)
        # A connection's inputs and drawing leave half their page, so its checks run on.
        runs_on = not isinstance(given, Piece)
        if not runs_on:
            yield opening

        applied = [check for check in element.checks if check.status is not Status.NOT_APPLICABLE and not check.claim]
        groups = [(*key, list(checks)) for key, checks in groupby(applied, lambda check: (check.scope, check.stage))]
        batches = _batches(self.worked(element), _WORKINGS) or [[]]
        for place, batch in enumerate(batches):
            table = {"groups": groups, "skipped": _skipped(element)} if place == 0 else {"groups": None}
            joined = runs_on and place == 0
            html = opening.html * joined + self._render("checks.html", worked=batch, runs_on=joined, **table, **values)
            pages = sum(len(check.steps) + 2 for check in batch) / _STEPS_A_PAGE
            yield Section(html, pages + (0 if place else len(applied) / _ROWS_A_PAGE), place == len(batches) - 1)

    def worked(self, element: ElementResult) -> list[Check]:
        """The checks whose working is printed."""
        first, everything = governing(element), self.options.detail is Detail.FULL
        return [c for c in element.checks if c.relation and (everything or c.status is Status.FAIL or c is first)]

    def _closing(self, symbols: list[tuple[str, Text]]) -> Section:
        overview = self.overview
        left_out = {scope: [brief.id for brief in overview.briefs if scope not in brief.scope] for scope in Scope}
        used = sorted((clause.worst[1] for clause in overview.clauses.values()), key=_place)
        return Section(self._render("closing.html", left_out=left_out, symbols=symbols, used=used), 1.5)

    def _render(self, template: str, **values: Any) -> str:
        return _environment().get_template(template).render(**self._values, **values)


def _batches(items: list[T], size: int) -> list[list[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def _place(check: Check) -> tuple[object, ...]:
    """By standard, and then by the clause's number."""
    numbers = [int(number) for number in re.findall(r"\d+", check.clause or "")]
    return not check.standard.startswith("NBR "), by_number(check.standard), not numbers, numbers, check.rule


def _skipped(element: ElementResult) -> dict[object, dict[str, list[str]]]:
    """The stages of each rule that does not apply, by the reason."""
    skipped: dict[object, dict[str, list[str]]] = {}
    for check in element.checks:
        if check.status is Status.NOT_APPLICABLE:
            stages = skipped.setdefault(check.reason, {}).setdefault(check.rule, [])
            stages += [check.stage] if check.stage else []
    return skipped


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("checker.report"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(words=words, count_statuses=count_statuses, shortened=shortened)
    return environment
