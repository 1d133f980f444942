"""A chapter on a terminal."""

from rich.console import Console
from rich.table import Column
from rich.text import Text as Styled

from checker.report.chapters.blocks import Banner, Cell, Chapter, Grid, Heading, Line
from checker.report.terminal import STYLES, table


def show(console: Console, chapter: Chapter) -> None:
    """All but its charts. Its banners come last."""
    console.print(Styled(chapter.title, "bold"))
    for block in sorted(chapter.blocks, key=lambda block: isinstance(block, Banner)):
        match block:
            case Heading():
                console.print(Styled(f"\n{block.text}", "bold" if block.minor else "bold underline"))
            case Line():
                console.print(block.text, style="dim" if block.quiet else "")
            case Banner():
                console.print(Styled(f"\n{block.text}", f"{STYLES[block.tone]} bold"), soft_wrap=True)
                for note in block.notes:
                    console.print(note, soft_wrap=True)
            case Grid():
                rows = table(*(Column(c.title, justify="right" if c.numeric else "left") for c in block.columns))
                for row in block.rows:
                    rows.add_row(*map(_styled, row))
                console.print()
                console.print(rows)
                console.print()


def _styled(cell: Cell) -> Styled:
    return Styled.assemble((cell.text, STYLES.get(cell.tone, "")), (f"\n{cell.note}" if cell.note else "", "dim"))
