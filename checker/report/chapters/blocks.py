"""What a chapter is made of. A `tone` is a status or a verdict, whose colour it takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, TypeAlias

from markupsafe import Markup

from checker.model.result import Status, Verdict
from checker.report.phrasing import Phrasing


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    minor: bool = False


@dataclass(frozen=True)
class Banner:
    """What the chapter comes to."""

    kind: ClassVar[str] = "banner"
    text: str
    tone: str
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Line:
    kind: ClassVar[str] = "line"
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class Chart:
    kind: ClassVar[str] = "chart"
    svg: Markup


@dataclass(frozen=True)
class Column:
    title: str
    width: int | None = None
    """On paper, mm. Columns with none share what is left."""
    numeric: bool = False


@dataclass(frozen=True)
class Cell:
    text: str
    note: str = ""
    """A line beneath."""
    tone: str = ""


@dataclass(frozen=True)
class Grid:
    kind: ClassVar[str] = "grid"
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]


Block: TypeAlias = Heading | Banner | Line | Chart | Grid


@dataclass(frozen=True)
class Chapter:
    name: str
    """Its anchor in a report."""
    title: str
    blocks: Sequence[Block]

    def parts(self, most: int) -> Iterator[tuple[list[Block], int]]:
        """The blocks in runs of about `most` rows, each with how many it has. A run never ends in a heading."""
        run, rows = list[Block](), 0
        for block in (piece for whole in self.blocks for piece in _cut(whole, most)):
            if rows >= most and not isinstance(run[-1], Heading):
                yield run, rows
                run, rows = [], 0
            run.append(block)
            rows += len(block.rows) if isinstance(block, Grid) else 1
        yield run, rows


def _cut(block: Block, most: int) -> list[Block]:
    if not isinstance(block, Grid):
        return [block]
    return [replace(block, rows=block.rows[start : start + most]) for start in range(0, len(block.rows), most)]


def of_verdict(verdict: Verdict, say: Phrasing, note: str = "") -> Cell:
    return Cell(say.verdict(verdict), note, verdict)


def of_status(status: Status | None, utilization: float | None, say: Phrasing, note: str = "") -> Cell:
    if status is None:
        return Cell("–")
    return Cell(" · ".join(filter(None, [say.status(status), say.ratio(utilization, status)])), note, status)
