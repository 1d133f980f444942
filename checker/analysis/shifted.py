"""The moment that the truss asks of each section of a beam whose resistance varies, by NBR 6118 17.4.2."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from checker.analysis.interpolation import moments_between
from checker.analysis.stations import Grid
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, given, least, solved, step
from checker.working.units import KN, KNM, MM

if TYPE_CHECKING:
    from checker.analysis.chords import Chords

_SHIFT = Text(
    "shift of the tension, by the shear model and the greatest shear",
    "decalagem da força de tração, conforme o modelo de cálculo e a maior força cortante",
)
_NEARBY = Text("the greatest moment within al of the section", "maior momento a até al da seção")
_BETWEEN = Text("interpolated between the positions given", "interpolado entre as posições informadas")


class Shifted(NamedTuple):
    """Arrays end in (sense, position)."""

    acting: Quantity
    resisting: Quantity
    grid: Grid
    pulled: Mask


def shifted(chords: "Chords") -> Shifted:
    """M + al·V, up to the greatest moment within al. A frame's few positions are joined by those at al from each."""
    stage, span, stations = chords.stage, chords.span, chords.stage.stations.x
    shift = chords.shift_over_depth * stage.shear.depth.value.reshape(-1, len(stations)).max(axis=0)
    x, moment, shear, resisting = stations, chords.moment, chords.shear, stage.resisting_moment
    has_chord = np.array([span.in_span, span.in_span | (span.nearer_overhang > 0)])
    if span.is_from_forces:
        x = np.concatenate([x, x - shift, x + shift]).clip(x[0], x[-1])
        shift, shear, resistances = (_at(x, stations, of) for of in (shift, shear, resisting.value))
        moment = _moments_at(x, chords)
        resisting, has_chord = solved("M_Rd", resistances, KNM, _BETWEEN), np.ones(len(x), dtype=bool)
    between = np.where(np.abs(x[:, None] - stations) <= shift[:, None], chords.moment[:, None], -np.inf).max(axis=2)
    edges = (_moments_at(x + side * shift, chords) for side in (-1, 1))
    nearby = solved("M_Sd,al", np.max([between, *edges], axis=0), KNM, _NEARBY)
    pull = solved("a_l", shift, MM, _SHIFT) * given("V_Sd", shear, KN)
    acting = step("M_Sd,cor", least(given("M_Sd", moment, KNM) + pull, nearby), KNM)
    return Shifted(acting, resisting, Grid(x, stage.grid_by_sense.cases[1:]), has_chord & (acting.value > 0))


def _moments_at(x: Array, chords: "Chords") -> Array:
    """A frame's positions are so far apart that the line between two falls short of the diagram."""
    stations = chords.stage.stations.x
    if not chords.span.is_from_forces:
        return _at(x, stations, chords.moment)
    return np.array([moments_between(x, stations, moments) for moments in chords.moment])


def _at(x: Array, stations: Array, values: Array) -> Array:
    """Along the last axis."""
    rows = [np.interp(x, stations, row) for row in values.reshape(-1, len(stations))]
    return np.reshape(rows, (*values.shape[:-1], len(x)))
