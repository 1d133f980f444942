"""Strands to one side of an L bend it sideways, and so up or down. Against the plane of stress on a mesh of cells."""

from math import inf

import numpy as np
import pytest
from pytest import approx

from tests.analysis.spans import ECS, TOPPING, station
from tests.analysis.test_release_stresses import ELL, X, Y, tension
from tests.builders import analysed, line, pretensioned_beam, strands


def ell(x, **changes):
    """Over 8 m, at which nothing cracks it."""
    layer = strands(4, 60, x_mm=[x + offset for offset in (-45, -15, 15, 45)])
    steel = {"strands": [layer], "bars": None, "loads": [line(1, age_days=40, eccentricity_mm=0)]}
    return analysed(pretensioned_beam(section=ELL, length_m=8.3, **steel, **changes))


def sag(piece, stress, x):
    """At midspan, by virtual work, from the stress in the strands at each station."""
    at, share = piece.span.stations.x, piece.prestressing.transferred(piece.span.stations.x)[0]
    low, high = tension([0, 0], [0, 1], 404.0, (x, 60))
    unit_moment = np.minimum(at - 150, 8150 - at).clip(0) / 2
    return np.trapezoid(unit_moment * (low - high) / ECS * stress * share, at)


@pytest.mark.parametrize("x", [100, X.mean(), 400])
def test_the_camber_follows_the_place_of_the_strands_across_the_section(x):
    piece = ell(x)
    start = piece.prestressing.after_transfer(piece.span.stations.x).value[0]
    assert piece.service.deflection.by_prestress.value[station(piece, 4150)] == approx(sag(piece, start, x), rel=5e-3)


@pytest.mark.parametrize("x", [100, 260])
def test_under_a_topping_their_creep_counts_only_where_it_harms(x):
    piece = ell(x, topping=TOPPING | {"width_mm": 600})
    moves, middle, creep = piece.service.deflection, station(piece, 4150), piece.ageing.creep(piece.span.first_age, inf)
    start, end = piece.prestressing.after_transfer(piece.span.stations.x).value[0], piece.service.strand_stress.ravel()
    later = creep * start + (1 + creep / 2) * (end - start)
    free, held = sag(piece, later, x), sag(piece, later, X.mean())
    between = moves.final.value[middle] + moves.final_rise.value[middle]
    assert between == approx(abs(free - held), rel=5e-3)
    assert abs(free - held) > 1


@pytest.mark.parametrize("x", [100, 400])
def test_once_held_each_face_decompresses_at_the_corner_that_is_pressed_least(x):
    piece = ell(x, topping=TOPPING | {"width_mm": 600})
    at, service = station(piece, 4150), piece.service
    force = service.gross_prestress.force.value.flat[at]
    soffit, top = (-tension([0, width], y, force, (x, 60)).max() for y, width in ((0, 500), (600, 200)))
    levels = np.append(Y, np.repeat(np.arange(602, 700, 4), 150))
    moduli = 16 * len(levels) * levels.var() / levels.mean(), 16 * len(Y) * Y.var() / (600 - Y.mean())
    found = [moments.flat[at] for moments in service.decompression_when_held]
    assert found == approx([soffit * moduli[0], top * moduli[1]], rel=1e-3, abs=3e4)
