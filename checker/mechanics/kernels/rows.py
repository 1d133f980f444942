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
    """Rows to solve, each in turn as `row`. Every list of `sources` takes one from each entry of a table.

    A source is a line of that table. The table is given as its `first` entry and, entry after entry, the `values` of
    the lines that are `changing`.
    """

    def __init__(self, sources: list[list[int]], first: list[float], changing: list[int], values: list[float]) -> None:
        self.sources, self.first, self.values = sources, first, values
        self.offsets = {line: offset for offset, line in enumerate(changing)}
        self.entries = len(values) // len(changing) if changing else 1
        self.count = self.entries * len(sources)
        self.row = [0.0] * len(sources[0])
        self.moving: list[tuple[int, int]] = []

    def turn_to(self, place: int) -> None:
        """The places come in order."""
        entry = place % self.entries
        if not entry:
            self.moving = []
            for column, line in enumerate(self.sources[place // self.entries]):
                self.row[column] = self.first[line]
                if line in self.offsets:
                    self.moving.append((column, self.offsets[line]))
        start = entry * len(self.offsets)
        for column, offset in self.moving:
            self.row[column] = self.values[start + offset]
