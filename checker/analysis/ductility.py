"""The neutral axis that a moment needs, in a section that has more steel than it asks for."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.bending import steel_at_failure
from checker.analysis.stations import SENSE
from checker.mechanics.numerics import Array, Mask
from checker.mechanics.ultimate import ultimate_moment
from checker.model.text import Text
from checker.working import Quantity, solved
from checker.working.units import MM
from checker.working.writing import pick

if TYPE_CHECKING:
    from checker.analysis.span_stages import SpanStage

_NEEDED = Text(
    "depth of the neutral axis at failure, with no more force in the tension steel than this moment needs",
    "profundidade da linha neutra na ruptura, com a armadura tracionada limitada à força que este momento exige",
)
_RELIEFS = np.linspace(1.0, 0.0, 41)[:, None, None, None, None]
"""Shares of the strength of the tension steel."""


def needed_axis(stage: "SpanStage", where: Mask) -> Quantity:
    """Over (case, bound, sense, position), for the design moments `where` it is asked."""
    depths = np.zeros(where.shape)
    for sense, station in np.argwhere(where.any(axis=(0, 1))).tolist():
        moments = stage.design_moment.value[..., sense, station]
        for resisted, axes in _curves(stage, sense, station):
            depths[..., sense, station] = np.maximum(depths[..., sense, station], np.interp(moments, resisted, axes))
    return solved("x", depths, MM, _NEEDED, stage.design_moment)


def _curves(stage: "SpanStage", sense: int, station: int) -> list[tuple[Array, Array]]:
    """The moment and the axis as that force grows, for each γp and loss.

    An outside pull at the level of the steel takes force from it, and adds nothing to the moment about that level.
    """

    def here(values: Array | None) -> Array | None:
        """An axis of one entry stands for every position."""
        return None if values is None else values[..., station % values.shape[-1], None]

    (section, concrete), toward = stage.at_failure[sense], SENSE[sense, None]
    prestrain, limit = steel_at_failure(stage, section, concrete, toward)
    areas = stage.tension_areas[:, sense, station % stage.tension_areas.shape[-1]]
    pull = _RELIEFS * areas.dot(stage.steel_laws.strength[section.layer])
    found = ultimate_moment(
        section,
        concrete.law,
        stage.steel_laws,
        sense=toward,
        axial=-pull,
        prestrain=here(prestrain),
        bond_limit=here(limit),
        lift=here(stage.steel_lift),
    )
    region = section.region
    to_face = (region.top - region.properties.cy, region.properties.cy - region.bottom)[sense]
    about_the_steel = found.moment - pull * (pick(stage.depth.value, (sense, station)) - to_face)
    moments, axes = (each.reshape(len(_RELIEFS), -1).T for each in (about_the_steel, found.neutral_axis))
    return list(zip(np.maximum.accumulate(moments, axis=1), axes, strict=True))
