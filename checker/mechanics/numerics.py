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
