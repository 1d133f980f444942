"""Arrays as compiled code reads and writes them: as librt's vectors, with no Python object for each entry.

On a hundred entries a numpy call costs more than the loop that it spares, so work that takes many calls is looped.
"""

from typing import Any, Final, TypeAlias, final

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64

from checker.mechanics.numerics import Array

Shape: TypeAlias = tuple[int, ...]

# Compiled code reaches a constant much faster than an attribute of a module.
_ARRAY: Final[Any] = np.ndarray
_AS_ARRAY: Final[Any] = np.asarray
_RAVEL: Final[Any] = np.ndarray.ravel
_FROM_BUFFER: Final[Any] = np.frombuffer


def packed(values: Any) -> vec[float]:
    """The entries of an array, with the last axis running fastest, or one number."""
    return vec[float](_RAVEL(values)) if isinstance(values, _ARRAY) else vec[float]([float(values)])


def flags(mask: Any) -> bytes:
    """Likewise, a byte for each entry. No mask is one that is true."""
    found: bytes = b"\1" if mask is None else _AS_ARRAY(mask, bool).tobytes()
    return found


def unpacked(values: vec[float]) -> Array:
    """A flat array on the same memory."""
    array: Array = _FROM_BUFFER(values)
    return array


def shape_of(values: Any) -> Shape:
    shape: Shape = values.shape if isinstance(values, _ARRAY) else ()
    return shape


def broadcast(first: Shape, second: Shape) -> Shape:
    if len(first) < len(second):
        first, second = second, first
    both = first
    for back in range(1, len(second) + 1):
        size, axis = second[-back], len(first) - back
        if size != 1 and size != first[axis]:
            if first[axis] != 1:
                raise ValueError(f"the shapes {first} and {second} do not broadcast")
            both = (*both[:axis], size, *both[axis + 1 :])
    return both


def rows_in(shape: Shape) -> i64:
    """A row runs along the last axis."""
    count: i64 = 1
    for axis in range(len(shape) - 1):
        count *= shape[axis]
    return count


@final
class Rows:
    """Where a flattened array has each row of a larger shape `into` which it broadcasts, and its `step` along one."""

    def __init__(self, shape: Shape, into: Shape) -> None:
        self.shape, self.into = shape, into
        self.is_whole, self.is_one = shape == into, len(shape) < 2
        self.step: i64 = 1 if shape and shape[-1] > 1 else 0

    def start_of(self, row: i64) -> i64:
        shape, into = self.shape, self.into
        if self.is_one or self.is_whole:
            return 0 if self.is_one else row * shape[-1]
        start: i64 = 0
        stride: i64 = 1
        for back in range(2, len(shape) + 1):
            size: i64 = shape[-back]
            whole: i64 = into[-back]
            stride *= shape[1 - back]
            start += stride * (row % whole) if size > 1 else 0
            row //= whole
        return start
