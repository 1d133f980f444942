"""Compares the text on a PDF's pages with what its result should print.

Only the order of the characters counts, and not the spaces between them, so where lines and pages break does not
matter, and nothing is laid out again.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from html.parser import HTMLParser
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import DictionaryObject, NameObject, StreamObject

from checker.intake.problems import printable
from checker.model.text import Text
from checker.report.document import Report

_DIFFERS = Text(
    "Page {page} reads “{printed}”, and should read “{expected}”.",
    "A página {page} traz “{printed}”, e deveria trazer “{expected}”.",
)
_MARGINS = Text(
    "The header or the footer of page {page} is not this report's, or the page is out of place.",
    "O cabeçalho ou o rodapé da página {page} não é deste relatório, ou a página está fora de lugar.",
)
_CUT_SHORT = Text("The pages end before “{expected}”.", "As páginas terminam antes de “{expected}”.")
_COUNT = Text("There are {found} pages, and the first says {said}.", "Há {found} páginas, e a primeira indica {said}.")
_ANNOTATED = Text(
    "Page {page} has an annotation, which may cover or add to what is printed.",
    "A página {page} tem uma anotação, que pode encobrir ou alterar o que está impresso.",
)
# Latin, Greek, punctuation and symbols. Other scripts depend on the fonts at hand, and on their direction.
_IGNORED = re.compile("[^!-~¡-¬®-ɏͰ-Ͽ‐-‧‰-⁞←-⋿■-◿✓✗]")
_CONTEXT = 30


def _letters(text: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFKD", text))


def read(reader: PdfReader, progress: Callable[[float], object]) -> list[str]:
    texts = []
    for page in reader.pages:
        texts.append(_text(page))
        progress(len(texts) / len(reader.pages))
    return texts


def _text(page: PageObject) -> str:
    """A font that lacks a glyph has an encoding of its own. Its codes still take two bytes, which pypdf misses."""
    resources: Any = page.get("/Resources", DictionaryObject()).get_object()
    for reference in resources["/Font"].values() if "/Font" in resources else ():
        font = reference.get_object()
        if "/Encoding" in font and isinstance(font["/Encoding"], StreamObject):
            font[NameObject("/Encoding")] = NameObject("/Identity-H")
    return page.extract_text()


def additions(reader: PdfReader) -> Iterator[Text]:
    """Our own annotations are links, and a signature that takes no room."""
    for number, page in enumerate(reader.pages, 1):
        for annotation in (reference.get_object() for reference in page.annotations or ()):
            left, bottom, right, top = annotation["/Rect"]
            is_link = annotation["/Subtype"] == "/Link" and "/AP" not in annotation
            if not is_link and (left != right or bottom != top):
                yield _ANNOTATED.format(page=number)
                break


class _Expected(HTMLParser):
    """The text of a report's sections, and the texts that its pages repeat."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self.headers: set[str] = set()
        self.table_heads: set[str] = set()
        self._words, self._head, sections = list[str](), 0, []
        for section in report.sections():
            self.feed(section.html)
            sections.append(" ".join(" ".join(self._words).split()))
            self._words.clear()
        self.text = " ".join(sections)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "section":
            self.headers.add(_letters(dict(attrs)["data-running"] or ""))
        elif tag == "thead":
            self._head = len(self._words)

    def handle_endtag(self, tag: str) -> None:
        if tag == "thead":
            self.table_heads.add(_letters("".join(self._words[self._head :])))

    def handle_data(self, data: str) -> None:
        self._words.append(data)


def compare_text(printed: list[str], report: Report) -> Iterator[Text]:
    """Every character. After a difference, it finds its place again at the top of the next page."""
    source, footer, say = _Expected(report), _letters(report.footer), report.say
    expected, at, lost = _letters(source.text), 0, False
    said = re.split(r"\D", _letters("".join(printed[:1])))[-1]
    if said != str(len(printed)):
        yield _COUNT.format(found=len(printed), said=said or "–")
    for number, page in enumerate(printed, 1):
        body, found, stamped = _letters(page).rpartition(footer)
        body = body if found else stamped
        header = max((header for header in source.headers if body.endswith(header)), key=len, default=None)
        folio = _letters(f"{say('page')}{number}{say('of')}{said}")
        if header is None or not re.fullmatch(rf"\d*{re.escape(folio)}", stamped):
            yield _MARGINS.format(page=number)
        body = body.removesuffix(header or "")
        readings = [body, *(body.removeprefix(head) for head in source.table_heads if body.startswith(head))]
        if lost:
            at = min((start for text in readings if (start := expected.find(text[:200], at)) >= 0), default=at)
        same, text = max((_agreeing(text, expected[at : at + len(text)]), text) for text in readings)
        if lost := same < len(text):
            quotes = _around(page, len(body) - len(text) + same), _around(source.text, at + same)
            yield _DIFFERS.format(page=number, printed=quotes[0], expected=quotes[1])
        at += same
    if at < len(expected) and not lost:
        yield _CUT_SHORT.format(expected=_around(source.text, at))


def _agreeing(text: str, expected: str) -> int:
    """How many letters the two share before they part."""
    return next((i for i, (a, b) in enumerate(zip(text, expected, strict=False)) if a != b), len(expected))


def _around(text: str, count: int) -> str:
    """The words about the point that has `count` letters before it."""
    start = 0
    for size in (2**16, 2**8, 1):
        while start < len(text) and (passed := len(_letters(text[start : start + size]))) <= count:
            start, count = start + size, count - passed
    return printable(" ".join(text[max(start - _CONTEXT, 0) : start + _CONTEXT].split()))
