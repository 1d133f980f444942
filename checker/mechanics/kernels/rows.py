"""Work on the rows of a table."""

from typing import final

from librt.strings import BytesWriter, write_f32_le
from librt.vecs import append, vec
from mypy_extensions import i64


@final
class Cell:
    """A line of a table, with its `value` at the entry in hand. It is the `width` of `values` from `start`."""

    def __init__(self, values: vec[float], start: i64, width: i64) -> None:
        self.values, self.start, self.value, self.changes = values, start, values[start], False
        for place in range(start + 1, start + width):
            if values[place] != self.value:
                self.changes = True
                break

    def at(self, entry: i64) -> float:
        return self.values[self.start + entry]


@final
class Row:
    """Cells to solve for at each of the `entries`. A solver keeps hold of them, and reads them after each turn."""

    def __init__(self, cells: list[Cell], entries: vec[i64]) -> None:
        self.cells, self.entries = cells, entries
        self.moving = [cell for cell in cells if cell.changes]

    def turn_to(self, entry: i64) -> None:
        for cell in self.moving:
            cell.value = cell.at(entry)


def distinct(cells: list[Cell], count: i64) -> tuple[vec[i64], vec[i64]]:
    """The entries that differ from all before them in single precision, and which of those each entry is."""
    firsts, which, moving = vec[i64](), vec[i64](), [cell for cell in cells if cell.changes]
    seen: dict[bytes, int] = {}
    writer = BytesWriter()
    for entry in range(count):
        writer.truncate(0)
        for cell in moving:
            write_f32_le(writer, cell.at(entry))
        known = seen.setdefault(writer.getvalue(), len(firsts))
        if known == len(firsts):
            firsts = append(firsts, entry)
        which = append(which, known)
    return firsts, which


def by_term(answers: vec[float], rows: i64, solved: i64, which: vec[i64]) -> vec[float]:
    """From (row, solved entry, term) to (term, row, entry)."""
    terms = len(answers) // (rows * solved)
    found, count = vec[float]([0.0] * (terms * rows * len(which))), len(which)
    for term in range(terms):
        for row in range(rows):
            for entry in range(count):
                found[(term * rows + row) * count + entry] = answers[(row * solved + which[entry]) * terms + term]
    return found
