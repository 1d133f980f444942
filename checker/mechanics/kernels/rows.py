"""Work on the rows of a table."""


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


def eliminate(table: list[float], size: int) -> list[float]:
    """The unknowns of systems put end to end, by Gauss and Jordan. The table is used up.

    An equation is its `size` coefficients, an addition to the one on the diagonal, and its right side.
    """
    width, found = size + 2, []
    for system in range(len(table) // (size * width)):
        start = system * size * width
        for i in range(size):
            table[start + i * width + i] += table[start + i * width + size]
        for i in range(size):
            pivot = start + i * width
            for other in range(size):
                if other != i:
                    row = start + other * width
                    factor = table[row + i] / table[pivot + i]
                    for column in range(i + 1, width):
                        table[row + column] -= factor * table[pivot + column]
        for i in range(size):
            found.append(table[start + i * width + size + 1] / table[start + i * width + i])
    return found
