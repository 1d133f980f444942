"""Work on the rows of a table."""

from typing import final


def distinct(keys: bytes, count: int) -> tuple[list[int], list[int]]:
    """Of `count` keys put end to end: the first place of each that differs, and which of those each one is."""
    size, which = len(keys) // count, []
    firsts: list[int] = []
    seen: dict[bytes, int] = {}
    for place in range(count):
        which.append(seen.setdefault(keys[place * size : (place + 1) * size], len(firsts)))
        if len(seen) > len(firsts):
            firsts.append(place)
    return firsts, which


@final
class Rows:
    """A table, one `row` at a time. It is given as its first row, and the `values` of the `columns` that change."""

    def __init__(self, first: list[float], columns: list[int], values: list[float]) -> None:
        self.row, self.columns, self.values = first, columns, values
        self.count = len(values) // len(columns) if columns else 1

    def turn_to(self, place: int) -> None:
        start = place * len(self.columns)
        for offset, column in enumerate(self.columns):
            self.row[column] = self.values[start + offset]
