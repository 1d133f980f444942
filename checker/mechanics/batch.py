"""Puts arrays through the solvers that take one row at a time."""

from collections.abc import Callable

import numpy as np

from checker.mechanics.kernels.rows import distinct, eliminate
from checker.mechanics.numerics import Array


def solve_each(
    solve: Callable[[list[list[float]]], list[list[float]]],
    each: list[Array | float],
    by_layer: list[Array | float],
    layers: int,
) -> Array:
    """The terms of the answers, as the first axis. The others are those to which the inputs broadcast.

    A row holds a value from each of `each`, and then one for every layer from each of `by_layer`, whose arrays are
    (layer, ...). Rows alike in their first seven digits share a solve, so mirrored positions come out exactly equal.
    """
    last = [values if isinstance(values, float) else values.transpose(*range(1, values.ndim), 0) for values in by_layer]
    shape = np.broadcast(*each, *[values[..., 0] for values in last if not isinstance(values, float)]).shape
    table = np.empty((*shape, len(each) + layers * len(last)))
    for column, values in enumerate(each):
        table[..., column] = values
    for column, values in zip(range(len(each), table.shape[-1], layers), last, strict=True):
        table[..., column : column + layers] = values
    rows = table.reshape(-1, table.shape[-1])
    firsts, which = distinct(rows.astype(np.float32).tobytes(), len(rows))
    return np.array(solve(rows.take(firsts, 0).tolist())).T.take(which, 1).reshape(-1, *shape)


def solve_systems(matrix: Array, diagonal: Array, known: Array) -> Array:
    """(matrix + diagonal) · x = known, for each entry of the last axis. The sum must need no pivoting."""
    size, count = known.shape
    table = np.empty((size, size + 2, count))
    table[:, :size], table[:, size], table[:, size + 1] = matrix, diagonal, known
    return np.array(eliminate(table.transpose(2, 0, 1).ravel().tolist(), size)).reshape(count, size).T
