"""The report as PDF/A-3b, with the submission and the result attached.

WeasyPrint takes about 4 MB a page, so a few pages are laid out at a time, in as many processes as are given, and each
batch is copied into the file and forgotten. Batches are cut by content alone: any number of processes gives the same
bytes.
"""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import BinaryIO

from checker.parallel import in_order
from checker.report.document import Report
from checker.report.options import OPTIONS, PIECE_LISTS, RESULT, SUBMISSION, Detail, name_of_list
from checker.report.pdf import layout
from checker.report.pdf.binder import Binder
from checker.report.pdf.folios import Folios
from checker.report.studies import ATTACHMENTS, EARLIER

_BATCHES_PER_PROCESS = 12
"""The text libraries keep some memory after every batch, which only a new process gives back."""


def write_pdf(
    report: Report,
    original: bytes,
    out: BinaryIO,
    jobs: int = 1,
    progress: Callable[[float], object] | None = None,
    *,
    pieces: bytes | None = None,
    earlier: tuple[bytes, bytes | None] | None = None,
) -> None:
    """`original` and `pieces` are the bytes that were checked, and `earlier` those of a revision compared with them.

    `progress` is called with the share that is done.
    """
    layout.load()  # Once, and not in each process.
    shares: list[float] = []
    folios = Folios(report.say)
    with closing(
        in_order(layout.lay_out, _batches(report, folios, shares), jobs, each=_BATCHES_PER_PROCESS)
    ) as batches:
        binder = Binder(out, folios, specimen=next(batches))
        for place, batch in enumerate(batches):
            binder.add(batch)
            if progress:
                progress(shares[place])
    if report.study:
        binder.attach(ATTACHMENTS[type(report.study)], "Data", [report.study.to_json()])
    if earlier:
        binder.attach(EARLIER + SUBMISSION, "Source", [earlier[0]])
    if earlier and earlier[1] is not None:
        binder.attach(EARLIER + (name := name_of_list(earlier[1])), "Source", [earlier[1]], PIECE_LISTS[name])
    if pieces is not None:
        binder.attach(name := name_of_list(pieces), "Source", [pieces], PIECE_LISTS[name])
    binder.attach(OPTIONS, "Supplement", [report.options.model_dump_json(indent=1).encode()])
    binder.attach(RESULT, "Data", report.spool.parts())
    binder.attach(SUBMISSION, "Source", [original])
    binder.close()


def _batches(report: Report, folios: Folios, shares: list[float]) -> Iterator[str]:
    """A batch costs its own copy of the fonts, so a long report has longer ones. A short one is shared out finely."""
    yield report.page(folios.specimen)
    count, summary = len(report.overview.briefs), report.options.detail is Detail.SUMMARY
    enough, sections, pages, done = min(2.0 * count, 12), list[str](), 0.0, 0.0
    whole = 3 + count / 13 if summary else count  # A summary has about this many pages.
    for section in report.sections():
        if sections and pages >= enough:
            shares.append(min(done / whole, 0.99))
            yield report.page("".join(sections))
            sections, pages = [], 0.0
        sections.append(section.html)
        pages, done = pages + section.pages, done + (section.pages if summary else section.elements)
    shares.append(1.0)
    yield report.page("".join(sections))
