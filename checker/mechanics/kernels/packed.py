"""Arrays as compiled code reads and writes them: unboxed, with no Python object for each entry."""

from typing import Any, Final, TypeAlias, final

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64

from checker.mechanics.numerics import Array

Shape: TypeAlias = tuple[int, ...]

_ARRAY: Final[Any] = np.ndarray
_AS_ARRAY: Final[Any] = np.asarray
_FROM_BUFFER: Final[Any] = np.frombuffer


def packed(values: Any) -> vec[float]:
    """The entries of an array, with the last axis running fastest, or one number."""
    return vec[float](values.ravel()) if isinstance(values, _ARRAY) else vec[float]([float(values)])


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
    sizes = list(first)
    for axis, size in enumerate(second, len(first) - len(second)):
        if sizes[axis] == 1:
            sizes[axis] = size
        elif size not in (1, sizes[axis]):
            raise ValueError(f"the shapes {first} and {second} do not broadcast")
    return tuple(sizes)


def rows_in(shape: Shape) -> i64:
    """A row runs along the last axis."""
    count: i64 = 1
    for axis in range(len(shape) - 1):
        count *= shape[axis]
    return count


@final
class Cursor:
    """Finds the entries of a flattened array, row by row of a larger shape `into` which it broadcasts."""

    def __init__(self, shape: Shape, into: Shape) -> None:
        self.shape, self.into = shape, into
        self.start: i64 = 0
        self.step: i64 = 1 if shape and shape[-1] > 1 else 0

    def move_to(self, row: i64) -> None:
        self.start, shape, into = 0, self.shape, self.into
        stride: i64 = 1
        for back in range(2, len(shape) + 1):
            size: i64 = shape[-back]
            whole: i64 = into[-back]
            stride *= shape[1 - back]
            self.start += stride * (row % whole) if size > 1 else 0
            row //= whole

    def at(self, entry: i64) -> i64:
        return self.start + self.step * entry
