"""Puts arrays through the solvers that take one row at a time."""

from collections.abc import Callable

import numpy as np

from checker.mechanics.kernels.rows import Rows, distinct
from checker.mechanics.numerics import Array, from_floats


def solve_each(
    solve: Callable[[Rows], list[float]], each: list[Array | float], by_layer: list[Array | float], layers: int
) -> Array:
    """The terms of the answers, as the first axis. The others are those to which the inputs broadcast.

    A row holds a value from each of `each`, and then one for every layer from each of `by_layer`, whose arrays are
    (layer, ...). Rows alike in their first seven digits share a solve, so mirrored positions come out exactly equal.
    """
    arrays = [values[0] for values in by_layer if not isinstance(values, float)]
    shape = np.broadcast(*each, *arrays).shape
    table = np.empty((len(each) + layers * len(by_layer), *shape))
    for column, values in enumerate(each):
        table[column] = values
    for column, values in zip(range(len(each), len(table), layers), by_layer, strict=True):
        if not isinstance(values, float):
            values = values.reshape(len(values), *(1,) * (table.ndim - values.ndim), *values.shape[1:])
        table[column : column + layers] = values
    columns = table.reshape(len(table), -1)
    changing = np.logical_or.reduce(columns != columns[:, :1], 1).nonzero()[0]
    rows = columns.take(changing, 0).T
    firsts, which = distinct(rows.astype(np.float32).tobytes(), len(rows))
    found = solve(Rows(columns[:, 0].tolist(), changing.tolist(), rows.take(firsts, 0).ravel().tolist()))
    return from_floats(found).reshape(len(firsts), -1).T.take(which, 1).reshape(-1, *shape)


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
