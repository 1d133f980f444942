"""A study is what a report may show besides the result: advice, a difference, a sweep or a load-span table."""

from typing import TypeAlias

from checker.model.advice import Advice
from checker.model.difference import Difference
from checker.model.studies import SpanTable, Sweep
from checker.report.chapters import advice, difference, span_table, sweep
from checker.report.chapters.blocks import Chapter
from checker.report.phrasing import Phrasing

Study: TypeAlias = Advice | Difference | Sweep | SpanTable
KINDS: dict[str, type[Study]] = {"advice": Advice, "diff": Difference, "sweep": Sweep, "span-table": SpanTable}
ATTACHMENTS = {model: f"{kind}.json" for kind, model in KINDS.items()}
"""The name under which a PDF carries each."""
EARLIER = "earlier-"
"""Before the names of the files that a revision is compared with."""


def chapter_of(study: Study, say: Phrasing) -> Chapter:
    match study:
        case Advice():
            return advice.chapter(study, say)
        case Difference():
            return difference.chapter(study, say)
        case Sweep():
            return sweep.chapter(study, say)
        case SpanTable():
            return span_table.chapter(study, say)
