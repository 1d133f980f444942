"""The root finder that the solvers share."""

from collections.abc import Callable

from checker.mechanics.numerics import MAX_ITERATIONS, SolverError


def find_root(
    function: Callable[[float], float], a: float, b: float, f_a: float, f_b: float, tolerance: float
) -> float:
    """A root in the bracket [a, b] that leaves a residual within `tolerance`, by the method of Anderson and Björck."""
    if abs(f_a) < abs(f_b):
        a, b, f_a, f_b = b, a, f_b, f_a
    for _ in range(MAX_ITERATIONS):
        if abs(f_b) <= tolerance:
            return b
        if f_a == f_b:
            break
        c = b + f_b / (f_b - f_a) * (a - b)
        f_c = function(c)
        if f_c * f_b < 0:
            a, f_a = b, f_b
        else:
            damping = 1 - f_c / f_b if f_b else 0.0
            f_a *= damping if damping > 0.1 else 0.5
        b, f_b = c, f_c
    raise SolverError(f"no equilibrium after {MAX_ITERATIONS} iterations")
