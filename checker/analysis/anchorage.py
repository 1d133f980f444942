"""Where design loads crack a slab within the anchorage of its strands."""

from dataclasses import dataclass

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.span_stages import SpanStage
from checker.mechanics.numerics import Array
from checker.working import given


@dataclass(frozen=True)
class CrackedAnchorage:
    """At the stations that crack, and at each point between two stations where the cracking starts."""

    x: Array
    moment: Array
    peak_moment: Array
    shear: Array
    depth: Array
    lever_arm: Array
    bond: Array
    """The force that the strands on the tension side have developed."""


def cracked_anchorage(stage: SpanStage) -> CrackedAnchorage | None:
    """A slab is cracked where its tension exceeds fctk,inf, with the worse γp. Each figure is an envelope."""
    pretension, x = stage.piece.pretension, stage.stations.x
    faces, factors = np.array([[0.0], [stage.piece.height]]), stage.prestress_factors
    tension = np.maximum(*(stage.tension_at(Combination.NORMAL, faces, given("γ_p", each)).value for each in factors))
    moments = stage.design_moment.value.max(axis=(0, 1))
    below = pretension.y < stage.piece.properties.cy
    developed = np.minimum(stage.bond_limit[:, 0, -1, 0], pretension.fpyd)
    found = []
    for face, side in enumerate((below, ~below)):
        excess = tension[face, :, :, face].max(axis=(0, 1)) - stage.concrete.fctk_inf.value
        if not side.any() or excess.max() <= 0:
            continue  # With no strands on that side, it is the bending check that fails.
        area = pretension.area * side
        table = np.empty((7, len(x)))
        table[0], table[1], table[2] = x, moments[face], moments[face].max()
        table[3], table[4] = stage.design_shear.value.max(axis=(0, 1, 2)), stage.depth.value[face]
        table[5], table[6], cracked = stage.lever_arm[face], area.dot(developed), excess > 0
        columns = [table[:, cracked]]
        for i in (cracked[:-1] != cracked[1:]).nonzero()[0].tolist():
            share = excess[i] / (excess[i] - excess[i + 1])
            columns.append((table[:, i] + share * (table[:, i + 1] - table[:, i]))[:, None])
        table = np.concatenate(columns, axis=1)
        found.append(table[:, (table[1] > 0) & (table[-1] < (1 - 1e-9) * area.dot(pretension.fpyd))])
    points = np.concatenate(found, axis=1) if found else np.zeros(0)
    return CrackedAnchorage(*points) if points.size else None
