"""The strains of a nonlinear section under given forces, alone or along a column whose deflection adds to them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checker.mechanics.biaxial import Response
from checker.mechanics.numerics import MAX_ITERATIONS, Array, Mask, SolverError

SHARES = np.linspace(0, 1, 21)
"""The sections of a column, from its base. They overstate a sinusoidal deflection by 0.2%."""
_WEIGHTS = np.where((SHARES == 0) | (SHARES == 1), 0.5, 1.0) * SHARES[1]
_TOLERANCE, _NUDGE = 1e-6, 1e-9
_LONGEST_STEP, _COLLAPSE = 2e-3, 0.04  # strains


@dataclass(frozen=True)
class Deflected:
    """Arrays are (axis, section, row), and mean nothing where the row is not `stable`."""

    stable: Mask
    curvatures: Array
    moments: Array


def flexibility(length: float, *, cantilever: bool) -> Array:
    """The lever of the axial force at each section, per unit of curvature at each."""
    near, far = np.minimum.outer(SHARES, SHARES), np.maximum.outer(SHARES, SHARES)
    levers: Array = length**2 * (1 if cantilever else near) * (1 - far) * _WEIGHTS
    return levers


def _forces(responses: Sequence[Response], planes: Array) -> Array:
    """Of planes (3, any, section, row)."""
    if len(responses) == 1:
        return responses[0].to_planes(planes.reshape(3, -1)).reshape(planes.shape)
    each = [_forces([response], planes[:, :, section]) for section, response in enumerate(responses)]
    return np.stack(each, axis=2)


def deflected(responses: Sequence[Response], axial: Array, moments: Array, levers: Array | None = None) -> Deflected:
    """Under forces (row) and first-order moments (axis, section, row). `levers` is the `flexibility` about each axis.

    There is one response, or one for each section if their prestress differs.

    Newton's method starts from the stiffest state and the materials only soften, so it comes to the first equilibrium
    from below. An iterate that has lost its stiffness therefore shows that there is none.
    """
    response = responses[0]
    count, sizes = moments.shape[1], response.sizes[:, None, None]
    first_order = np.array([axial + 0 * moments[0], *moments]) / response.scale[:, None, None]
    blocks = np.zeros((3, count, 3, count))
    for axis, lever in enumerate(() if levers is None else levers, 1):
        blocks[axis, :, axis] = lever / (response.scale[axis] * response.sizes[axis])
    coupling = blocks.reshape(3 * count, 3 * count)
    weights = np.tile(np.ones(1) if levers is None else _WEIGHTS, 3)[:, None]

    # The unknowns are strains: that of the centroid, and each curvature times the size of the section.
    strains, loads = np.zeros(first_order.shape), first_order.copy()
    strains[0] = 1e-6
    stable, rows, sections = np.zeros(len(axial), dtype=bool), np.arange(len(axial)), np.arange(count)
    nudges = _NUDGE * np.eye(3, 4, 1)[:, :, None, None]
    for _ in range(MAX_ITERATIONS):
        now = strains[..., rows]
        forces = _forces(responses, (now[:, None] + nudges) / sizes[..., None]) / response.scale[:, None, None, None]
        added = (coupling @ now.reshape(3 * count, -1)).reshape(now.shape) * axial[rows]
        loads[..., rows] = first_order[..., rows] + added
        error = loads[..., rows] - forces[:, 0]

        matrix = np.zeros((len(rows), 3, count, 3, count))
        tangent = (forces[:, 1:] - forces[:, :1]) / _NUDGE + 1e-4 * np.eye(3)[:, :, None, None]
        matrix[:, :, sections, :, sections] = tangent.transpose(2, 3, 0, 1)
        matrix = matrix.reshape(len(rows), 3 * count, -1) - axial[rows, None, None] * coupling
        stiff = np.abs(now).max(axis=(0, 1)) < _COLLAPSE
        if levers is not None:
            stiff &= np.linalg.eigvalsh(weights * matrix)[:, 0] > 0
        settled = np.abs(error).max(axis=(0, 1)) <= _TOLERANCE
        stable[rows], going = stiff & settled, stiff & ~settled
        if not going.any():
            return Deflected(stable, (strains / sizes)[1:], (loads * response.scale[:, None, None])[1:])
        step = np.linalg.solve(matrix[going], error.reshape(3 * count, -1).T[going, :, None])[:, :, 0].T
        step *= _LONGEST_STEP / np.maximum(np.abs(step).max(axis=0), _LONGEST_STEP)
        rows = rows[going]
        strains[..., rows] += step.reshape(3, count, -1)
    raise SolverError("the deflected column found no equilibrium")
