"""A few sections through WeasyPrint."""

import contextlib
import ctypes.util
import gc
import importlib
import io
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from checker.model.text import Text
from checker.report.options import ReportError

_NO_PANGO = Text(
    "The PDF needs Pango, which did not load. On Debian or Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 "
    "libharfbuzz-subset0 fonts-dejavu-core. On macOS: brew install pango. --html works without it.",
    "O PDF precisa do Pango, que não foi carregado. No Debian ou Ubuntu: apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core. No macOS: brew install pango. --html funciona sem ele.",
)
_POINTS = 0.75  # in a CSS pixel


@dataclass(frozen=True)
class Link:
    target: str
    box: tuple[float, float, float, float]
    """Left, bottom, right and top."""
    is_folio: bool
    """The number of the target's page is to be printed in the box."""


@dataclass(frozen=True)
class Marks:
    """What refers from one page to another, and so can only be settled once all are laid out. In PDF points."""

    anchors: dict[str, float]
    links: list[Link]
    bookmarks: list[tuple[int, str, float]]


@dataclass(frozen=True)
class Batch:
    pdf: bytes
    pages: list[Marks]


@contextlib.contextmanager
def _without_collecting() -> Iterator[None]:
    """Importing and laying out make objects that live to the end, and searching them takes a third of the time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@contextlib.contextmanager
def _without_searching() -> Iterator[None]:
    """WeasyPrint tries each library's Windows names first, and on Linux each miss runs gcc and ld to look for it."""
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


@cache
def load() -> Any:
    for manner in (_without_searching, contextlib.nullcontext):
        # On failure it prints advice of its own to standard output.
        with contextlib.suppress(OSError), manner(), _without_collecting(), contextlib.redirect_stdout(io.StringIO()):
            return importlib.import_module("weasyprint")
    raise ReportError(_NO_PANGO)


@cache
def _fonts() -> Any:
    return load().text.fonts.FontConfiguration()


def lay_out(html: str) -> Batch:
    """Fetches nothing: the page holds all that it shows."""
    weasyprint = load()
    with _without_collecting():
        return _lay_out(weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols=["data"])))


def _lay_out(source: Any) -> Batch:
    document = source.render(_fonts(), pdf_variant="pdf/a-3b")
    pages = [_take_marks(page) for page in document.pages]
    return Batch(document.write_pdf(pdf_variant="pdf/a-3b"), pages)


def _take_marks(page: Any) -> Marks:
    def up(y: float) -> float:
        return round(float(_POINTS * (page.height - y)), 2)

    marks = Marks(
        {name: up(y) for name, (_, y, *_) in page.anchors.items()},
        [
            Link(
                target,
                (round(_POINTS * x0, 2), up(y1), round(_POINTS * x1, 2), up(y0)),
                "folio" in box.element.get("class", ""),
            )
            for _, target, (x0, y0, x1, y1), box in page.links
        ],
        [(level, label, up(y)) for level, label, (_, y), _ in page.bookmarks],
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return marks
