"""Work on the rows of a table."""

from typing import final


def distinct(keys: list[bytes]) -> tuple[list[int], list[int]]:
    """The first place of each key that differs, and which of those each one is."""
    firsts: list[int] = []
    which: list[int] = []
    seen: dict[bytes, int] = {}
    for place, key in enumerate(keys):
        known = seen.get(key)
        if known is None:
            known = seen[key] = len(firsts)
            firsts.append(place)
        which.append(known)
    return firsts, which


@final
class Cell:
    """A line of a table, with its `value` at the entry in hand. One that never changes has no `values`."""

    def __init__(self, value: float) -> None:
        self.value = value
        self.values: list[float] | None = None


@final
class Row:
    """Cells to solve for at each of so many `entries`. A solver keeps hold of them, and reads them after each turn."""

    def __init__(self, cells: list[Cell], entries: int) -> None:
        self.cells, self.entries = cells, entries
        self.moving = [cell for cell in cells if cell.values is not None]

    def turn_to(self, entry: int) -> None:
        for cell in self.moving:
            if cell.values is not None:
                cell.value = cell.values[entry]


def rows_of(sources: list[list[int]], first: list[float], changing: list[int], values: list[list[float]]) -> list[Row]:
    """One for each list of lines in `sources`. A table is its `first` entry, and the `values` of what is `changing`."""
    cells = [Cell(value) for value in first]
    for line, of_line in zip(changing, values, strict=True):
        cells[line].values = of_line
    entries = len(values[0]) if values else 1
    return [Row([cells[line] for line in lines], entries) for lines in sources]
