"""Array types, and what the solvers share."""

from typing import TypeAlias

import numpy as np
from mypy_extensions import mypyc_attr
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

MAX_ITERATIONS = 100


@mypyc_attr(native_class=False)
class SolverError(ArithmeticError):
    """A solve did not reach equilibrium. Its last iterate is never returned."""


def some(mask: Mask) -> bool:
    """Whether any entry is true. On arrays as small as ours, this and the next four beat numpy's own several times."""
    return 1 in mask.tobytes()


def highest(values: Array) -> float:
    """NaN if any is."""
    return float(values.item(values.argmax()))


def lowest(values: Array) -> float:
    return float(values.item(values.argmin()))


def clipped(values: Array, low: float, high: float) -> Array:
    return np.minimum(np.maximum(values, low), high)


def filled(shape: int | tuple[int, ...], value: float) -> Array:
    values = np.empty(shape)
    values.fill(value)
    return values
