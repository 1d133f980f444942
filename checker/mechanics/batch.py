"""Puts arrays through the solvers that take one row at a time."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64

from checker.mechanics.kernels.packed import Shape, packed, shape_of, unpacked
from checker.mechanics.kernels.rows import Cell, Row, by_term, distinct
from checker.mechanics.numerics import Array


def solve_each(
    solve: Callable[[list[Row]], vec[float]], each: list[Array | float], by_layer: list[Array | float], layers: int
) -> Array:
    """The terms of the answers, as the first axis. The others are those to which the inputs broadcast.

    A row holds a value from each of `each`, and then one for every layer from each of `by_layer`, whose arrays are
    (layer, ...). Entries of the last axis that are alike in their first seven digits share their solves, so mirrored
    positions come out exactly equal.
    """
    cells, shapes, last = list[Cell](), list[Shape](), set[int]()
    for place, values in enumerate(each + by_layer):
        shape, entries, width = shape_of(values), packed(values), 1
        if len(shape) > (place >= len(each)):
            shape, width = shape[:-1], shape[-1]
            last.add(width)
        shapes.append(shape)
        cells += [Cell(entries, start, width) for start in range(0, len(entries), width)]
    if len(last - {1}) > 1:
        raise ValueError("the inputs of a solve do not broadcast")
    others, sources = _arranged(tuple(shapes), len(each), layers)
    firsts, which = distinct(cells, max(last, default=1))
    answers = solve([Row([cells[line] for line in lines], firsts) for lines in sources])
    found = unpacked(by_term(answers, len(sources), len(firsts), which))
    return found.reshape(-1, *others, len(which)) if last else found


@lru_cache(maxsize=256)
def _arranged(shapes: tuple[Shape, ...], single: int, layers: int) -> tuple[Shape, list[list[int]]]:
    """Of inputs with those shapes before their last axis, stacked as the lines of one table.

    The shape to which they broadcast, and for each entry of that shape the lines of its row.
    """
    sizes = [math.prod(shape) for shape in shapes]
    lines = [
        np.arange(end - size, end).reshape(shape)
        for shape, size, end in zip(shapes, sizes, accumulate(sizes), strict=True)
    ]
    by_layer = [line for each in lines[single:] for line in np.broadcast_to(each, (layers, *each.shape[1:]))]
    columns = np.broadcast_arrays(*lines[:single], *by_layer)
    return columns[0].shape, np.reshape(columns, (len(columns), -1)).T.tolist()


def solve_systems(matrix: Array, diagonal: Array, known: Array) -> Array:
    """(matrix + diagonal) · x = known, for each entry of the last axis, by Gauss and Jordan with no pivoting.

    `matrix` and `diagonal` may have one entry for all.
    """
    size: i64 = known.shape[0]
    count: i64 = known.shape[1]
    terms, added, found = packed(matrix), packed(diagonal), packed(known)
    of_terms, of_added = len(terms) // (size * size), len(added) // size
    if matrix.shape not in ((size, size, 1), (size, size, count)) or diagonal.shape not in ((size, 1), (size, count)):
        raise ValueError("the terms of the systems do not broadcast")
    table = vec[float]([0.0] * (size * size))
    for entry in range(count):
        for place in range(size * size):
            table[place] = terms[place * of_terms + min(entry, of_terms - 1)]
        for i in range(size):
            table[i * size + i] += added[i * of_added + min(entry, of_added - 1)]
        _eliminate(table, size, found, entry, count)
    return unpacked(found).reshape(size, count)


def _eliminate(table: vec[float], size: i64, known: vec[float], entry: i64, count: i64) -> None:
    """Leaves the solution in that entry of `known`, which is (size, count)."""
    for i in range(size):
        pivot = table[i * size + i]
        known[i * count + entry] /= pivot
        for column in range(i + 1, size):
            table[i * size + column] /= pivot
        for row in range(size):
            if row != i:
                factor = table[row * size + i]
                known[row * count + entry] -= factor * known[i * count + entry]
                for column in range(i + 1, size):
                    table[row * size + column] -= factor * table[i * size + column]
