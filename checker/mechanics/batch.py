"""Puts arrays through the solvers that take one row at a time."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from typing import TypeAlias

import numpy as np

from checker.mechanics.kernels.rows import Row, distinct, rows_of
from checker.mechanics.numerics import Array, from_floats

_Shape: TypeAlias = tuple[int, ...]


def solve_each(
    solve: Callable[[list[Row]], list[float]], each: list[Array | float], by_layer: list[Array | float], layers: int
) -> Array:
    """The terms of the answers, as the first axis. The others are those to which the inputs broadcast.

    A row holds a value from each of `each`, and then one for every layer from each of `by_layer`, whose arrays are
    (layer, ...). Entries of the last axis that are alike in their first seven digits share their solves, so mirrored
    positions come out exactly equal.
    """
    inputs, shapes, last = each + by_layer, [], list[int]()
    for place, values in enumerate(inputs):
        shape = values.shape if isinstance(values, np.ndarray) else ()
        has_last = len(shape) > (place >= len(each))
        shapes.append(shape[:-1] if has_last else shape)
        last += shape[-1:] if has_last else ()
    others, sizes, sources = _arranged(tuple(shapes), len(each), layers)
    table, start = np.empty((sum(sizes), max(last, default=1))), 0
    for values, size in zip(inputs, sizes, strict=True):
        table[start : start + size] = values.reshape(size, -1) if isinstance(values, np.ndarray) else values
        start += size
    changing = np.logical_or.reduce(table != table[:, :1], 1).nonzero()[0]
    lines = table.take(changing, 0)
    firsts, which = distinct(_keys(lines))
    rows = rows_of(sources, table[:, 0].tolist(), changing.tolist(), lines.take(firsts, 1).tolist())
    found = from_floats(solve(rows)).reshape(len(sources), len(firsts), -1).transpose(2, 0, 1).take(which, 2)
    return found.reshape(-1, *others, len(which)) if last else found.ravel()


def _keys(lines: Array) -> list[bytes]:
    """Of each entry, in single precision."""
    if not len(lines):
        return [b""] * lines.shape[1]
    keys: list[bytes] = np.frombuffer(lines.astype(np.float32).tobytes("F"), f"V{4 * len(lines)}").tolist()
    return keys


@lru_cache(maxsize=256)
def _arranged(shapes: tuple[_Shape, ...], single: int, layers: int) -> tuple[_Shape, list[int], list[list[int]]]:
    """Of inputs with those shapes before their last axis, stacked as the lines of one table.

    The shape to which they broadcast, the lines that each takes, and for each entry of that shape the lines of its row.
    """
    sizes = [math.prod(shape) for shape in shapes]
    lines = [
        np.arange(end - size, end).reshape(shape)
        for shape, size, end in zip(shapes, sizes, accumulate(sizes), strict=True)
    ]
    by_layer = [line for each in lines[single:] for line in np.broadcast_to(each, (layers, *each.shape[1:]))]
    columns = np.broadcast_arrays(*lines[:single], *by_layer)
    return columns[0].shape, sizes, np.reshape(columns, (len(columns), -1)).T.tolist()


def solve_systems(matrix: Array, diagonal: Array, known: Array) -> Array:
    """(matrix + diagonal) · x = known, for each entry of the last axis, by Gauss and Jordan with no pivoting."""
    size, count = known.shape
    table = np.empty((size, size + 1, count))
    table[:, :size], table[:, size] = matrix, known
    table.reshape(-1, count)[:: size + 2] += diagonal
    for i in range(size):
        pivot = table[i] / table[i, i]
        table -= table[:, i, None] * pivot
        table[i] = pivot
    return table[:, size]
