"""A beam that cracks both in its span of 6 m and over the support of its 2 m overhang, by virtual work."""

import numpy as np
from pytest import approx

from checker.analysis.actions import Combination
from checker.analysis.softening import softening
from tests.analysis.spans import ECS, FCTM, INERTIA, OWN, TOPPING, circle, cracked, shape, station
from tests.builders import analysed, bars, beam, line, point

X = np.linspace(0, 8000, 80_001)
PAST = np.maximum(X - 6000, 0)
BY_TIP = -X / 3 + 4 / 3 * PAST
BY_MIDDLE = X / 2 - np.maximum(X - 3000, 0) + PAST / 2
BY_SPAN = np.where(PAST, 0, X * (6000 - X) / 2)
BY_OVERHANG = np.where(PAST, -((8000 - X) ** 2) / 2, -X * 2000**2 / 12_000)
STEEL = circle(20, 4)
CRACKED = cracked(250, 210e3 / ECS, (STEEL, 550), (STEEL, 50))[1]


def overhung(*loads, **changes):
    cage = [bars(4, 20, 50), bars(4, 20, 550)]
    return analysed(beam(length_m=8.15, supports_m=[0.15, 6.15], bars=cage, loads=list(loads), **changes))


def branson(moment):
    share = min(1.5 * FCTM * 15e6 / abs(moment), 1) ** 3
    return INERTIA / (share * INERTIA + (1 - share) * CRACKED)


def at_the_tip(moment):
    return np.trapezoid(moment * BY_TIP, X) / (ECS * INERTIA)


def creep(days):
    return (2 - 0.68 * 0.996 ** (days / 30) * (days / 30) ** 0.32) / (1 + 50 * STEEL / (250 * 550))


LOADS = point(100, 3.15, age_days=30), point(45, 8.15, age_days=30), line(20, "variable", age_days=30)
WEIGHT, FORCES = OWN * (BY_SPAN + BY_OVERHANG), 100e3 * BY_MIDDLE + 45e3 * BY_TIP
GREATEST, LEAST = (WEIGHT + FORCES + 6 * part for part in (BY_SPAN, BY_OVERHANG))


def test_cracks_that_help_count_only_as_far_as_the_same_loading_opens_them():
    piece = overhung(*LOADS)
    found = softening(piece.service, Combination.QUASI_PERMANENT).by_region
    expected = [[branson(moments.max()), branson(moments.min())] for moments in (GREATEST, LEAST)]
    assert found[:, [station(piece, 3150), station(piece, 6150)]] == approx(np.array(expected))


def test_the_tip_rises_by_the_cracks_of_the_span_less_those_over_the_support():
    crept = WEIGHT * (1 + creep(1)) + (FORCES + 6 * BY_SPAN) * (1 + creep(30))
    factors = np.where(GREATEST > 0, branson(GREATEST.max()), branson(GREATEST.min()))
    assert overhung(*LOADS).service.deflection.final_rise.value[-1] == approx(-at_the_tip(crept * factors), rel=0.01)


def test_under_the_wet_topping_only_the_hogging_length_softens():
    moment = (OWN + 2.5) * (BY_SPAN + BY_OVERHANG) + 50e3 * BY_MIDDLE + 55e3 * BY_TIP
    piece = overhung(point(50, 3.15, age_days=30), point(55, 8.15, age_days=30), topping=TOPPING, load_width_m=1)
    moves = piece.service.deflection
    added = at_the_tip(moment * (moment < 0) * (branson(moment.min()) - 1))
    crept = at_the_tip(WEIGHT) * 0.68 * (0.996 - 0.996 ** (1 / 30) / 30**0.32) / (1 + 50 * STEEL / (250e3 / 700 * 650))
    assert moves.of_bare_unit.value[-1] == approx(at_the_tip(moment) + added + crept, rel=5e-3)


def test_each_face_of_a_t_softens_by_its_own_cracking_moment_and_steel():
    tee, cage = shape("t", 600, web=250, flange=150), [bars(4, 20, 50), bars(3, 20, 550)]
    loads = [*LOADS, point(25, 8.15, age_days=30)]
    piece = analysed(beam(length_m=8.15, supports_m=[0.15, 6.15], section=tee, bars=cage, loads=loads))
    centroid = (90e3 * 525 + 112.5e3 * 225) / 202.5e3
    whole = 90e3 * (150**2 / 12 + (525 - centroid) ** 2) + 112.5e3 * (450**2 / 12 + (centroid - 225) ** 2)

    def softer(moment):
        top, ratio = circle(20, 3), 210e3 / ECS
        lever, width, steel = (centroid, 600, (STEEL, top)) if moment > 0 else (600 - centroid, 250, (top, STEEL))
        share = min(1.2 * FCTM * whole / lever / abs(moment), 1) ** 3
        return whole / (share * whole + (1 - share) * cracked(width, ratio, (steel[0], 550), (steel[1], 50))[1])

    heavier = (202.5e3 * 25e-6 - OWN) * (BY_SPAN + BY_OVERHANG) + 25e3 * BY_TIP
    expected = [[softer(moments.max()), softer(moments.min())] for moments in (GREATEST + heavier, LEAST + heavier)]
    found = softening(piece.service, Combination.QUASI_PERMANENT).by_region
    assert found[:, [station(piece, 3150), station(piece, 6150)]] == approx(np.array(expected), rel=1e-4)
