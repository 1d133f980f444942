"""Array types, and what the solvers share."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

MAX_ITERATIONS = 100


class SolverError(ArithmeticError):
    """A solve did not reach equilibrium. Its last iterate is never returned."""


def tabulated(each: list[Array | float], by_layer: list[Array | float], layers: int) -> tuple[Array, tuple[int, ...]]:
    """One row for each solve, and the shape to which the solves broadcast.

    A row holds a value from each of `each`, and then one for every layer from each of `by_layer`, whose arrays are
    (layer, ...).
    """
    last = [values if isinstance(values, float) else values.transpose(*range(1, values.ndim), 0) for values in by_layer]
    shape = np.broadcast(*each, *[values[..., 0] for values in last if not isinstance(values, float)]).shape
    table = np.empty((*shape, len(each) + layers * len(last)))
    for column, values in enumerate(each):
        table[..., column] = values
    for column, values in zip(range(len(each), table.shape[-1], layers), last, strict=True):
        table[..., column : column + layers] = values
    return table.reshape(-1, table.shape[-1]), shape
