"""Finds the rows of a table that repeat."""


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
