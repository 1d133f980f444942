"""Deflection, creep, cracking and vibration of a beam, against closed forms (NBR 6118 17.3.2.1)."""

from functools import partial
from math import inf, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from tests.analysis.spans import (
    ECS,
    FCTM,
    INERTIA,
    OWN,
    TOPPING,
    circle,
    composite,
    cracked,
    forces,
    shape,
    smooth_tendon,
    station,
    stressed_beam,
)
from tests.builders import analysed, bars, beam, line, point, pretensioned_beam, strands

PER_LOAD = 5 / 384 * 6000**4 / (ECS * INERTIA)
"""At midspan, under 1 kN/m."""
RATIO, BOTTOM, TOP = 210e3 / ECS, circle(20, 4), circle(10, 2)
CRACKING = 1.5 * FCTM * 15e6
CRACKED = cracked(250, RATIO, (BOTTOM, 550), (TOP, 45))[1]


def xi(days):
    months = days / 30
    return 2 if months > 70 else 0.68 * 0.996**months * months**0.32


def alpha_f(loaded, until=inf, compressed=TOP / (250 * 550)):
    return (xi(until) - xi(loaded)) / (1 + 50 * compressed)


def branson(moment, cracking=CRACKING, uncracked=INERTIA, cracked=CRACKED):
    share = (cracking / moment) ** 3
    return uncracked / (share * uncracked + (1 - share) * cracked)


def moving(element):
    piece = analysed(element)
    return piece.service.deflection, station(piece, sum(piece.span.supports) / 2)


def integrated(x, curvature, supports):
    """The downward deflection, by the trapezoidal rule."""

    def integral(values):
        return np.concatenate([[0], np.cumsum(np.diff(x) * (values[1:] + values[:-1]) / 2)])

    free = -integral(integral(curvature))
    first, second = np.interp(supports, x, free)
    return free - first - (second - first) * (x - supports[0]) / (supports[1] - supports[0])


# Reinforced beams


@pytest.mark.parametrize("age", [14, 180, 1500, 2090, 2400])
def test_each_load_creeps_from_its_own_age(age):
    moves, middle = moving(beam(loads=[line(6, age_days=age), line(10, "variable")]))
    assert moves.immediate[middle] == approx((OWN + 6 + 3) * PER_LOAD)
    grown = OWN * (1 + alpha_f(1)) + 6 * (1 + alpha_f(age)) + 3 * (1 + alpha_f(60))
    assert moves.final.value[middle] == approx(grown * PER_LOAD, rel=1e-4)


def test_on_an_overhang_the_face_with_fewer_bars_restrains_the_creep():
    moves, middle = moving(beam(supports_m=[1, 6.15], bars=[bars(2, 10, 50), bars(4, 20, 550)], loads=[]))
    assert moves.final.value[middle] / moves.immediate[middle] == approx(1 + alpha_f(1))


@pytest.mark.parametrize("load", [11.5, 20, 40])
def test_cracking_softens_the_beam_by_bransons_formula_in_each_combination(load):
    """The least of these loads only just cracks it."""
    moves, middle = moving(beam(loads=[line(load), line(10, "variable")]))
    lasting, rare = OWN + load + 3, OWN + load + 10
    assert moves.immediate[middle] == approx(lasting * PER_LOAD * branson(lasting * 4.5e6))
    assert moves.by_variable_loads.value[middle] == approx(10 * PER_LOAD * branson(rare * 4.5e6))


def test_plain_bars_halve_the_cracking_moment():
    moves, middle = moving(beam(bars__0__grade="CA-25", loads=[line(10)]))
    assert moves.immediate[middle] == approx(13.75 * PER_LOAD * branson(13.75 * 4.5e6, CRACKING / 2))


def test_cracking_never_stiffens_a_beam():
    heavy = [bars(4, 32, 55), bars(4, 32, 120), bars(4, 32, 545)]
    moves, middle = moving(beam(concrete__fck_mpa=20, bars=heavy, loads=[line(40)]))
    assert moves.immediate[middle] == approx(43.75 * PER_LOAD * ECS / (0.85 * 5600 * sqrt(20)))


@pytest.mark.parametrize("top_bars", [2, 5])
def test_the_section_that_softens_most_sets_the_stiffness(top_bars):
    """A T that cracks both at midspan and over its supports. Its flange holds all the compression in sagging."""
    cage, tee = [bars(3, 16, 50), bars(top_bars, 20, 550)], shape("t", 800, web=250, flange=120)
    element = beam(length_m=12, supports_m=[2, 10], section=tee, bars=cage)
    light, heavy = (moving(element | {"loads": loads}) for loads in ([], [line(90)]))
    area = 150e3 + 550 * 120
    centroid = (150e3 * 300 + 550 * 120 * 540) / area
    inertia = INERTIA + 150e3 * (centroid - 300) ** 2 + 550 * 120 * (120**2 / 12 + (540 - centroid) ** 2)
    own, steel = 25e-6 * area, (circle(16, 3), circle(20, top_bars))
    factors = [
        branson((own + 90) * moment, 1.2 * FCTM * inertia / lever, inertia, cracked(width, RATIO, *layers)[1])
        for moment, lever, width, layers in (
            (6e6, centroid, 800, zip(steel, (550, 50), strict=True)),
            (2e6, 600 - centroid, 250, zip(steel, (50, 550), strict=True)),
        )
    ]
    assert heavy[0].immediate[heavy[1]] / light[0].immediate[light[1]] == approx((own + 90) / own * max(factors))


def test_a_crack_over_a_support_softens_the_whole_beam():
    element = beam(length_m=12, supports_m=[3, 9], bars=[bars(2, 10, 45), bars(4, 20, 550)])
    (light, middle), (heavy, _) = (moving(element | {"loads": loads}) for loads in ([], [line(30)]))
    assert heavy.immediate[middle] / light.immediate[middle] == approx(33.75 / OWN * branson(33.75 * 4.5e6))


# Toppings


def test_the_bare_beam_creeps_until_its_topping_and_is_cracked_by_it():
    moves, middle = moving(beam(topping=TOPPING, load_width_m=8, loads=[line(5, age_days=45)]))
    creep = OWN * alpha_f(1, 30, compressed=TOP / (250e3 / 700 * 650))
    assert moves.of_bare_unit.value[middle] == approx((23.75 * branson(23.75 * 4.5e6) + creep) * PER_LOAD)


def test_a_crack_under_a_topping_is_measured_on_the_composite_section():
    moves, middle = moving(beam(topping=TOPPING, loads=[line(40)]))
    (centroid, inertia), early = composite(), (OWN + 2.5) * 4.5e6
    cracking = early + (1.2 * FCTM - early / 15e6) * inertia / centroid
    softening = branson(early + 180e6, cracking, inertia, cracked(1000, RATIO, (BOTTOM, 650), (TOP, 145))[1])
    alone = branson(early + 180e6, CRACKING, INERTIA, CRACKED)
    assert softening > alone
    assert moves.immediate[middle] == approx(((OWN + 2.5) * alone + 40 * softening * INERTIA / inertia) * PER_LOAD)


def test_later_cracks_soften_the_loads_that_came_before_the_topping_too():
    moves, middle = moving(beam(topping=TOPPING, loads=[line(22)]))
    (centroid, inertia), early = composite(), (OWN + 2.5) * 4.5e6
    cracking = early + (1.2 * FCTM - early / 15e6) * inertia / centroid
    softening = branson(early + 99e6, cracking, inertia, cracked(1000, RATIO, (BOTTOM, 650), (TOP, 145))[1])
    assert 1 < softening < INERTIA / CRACKED
    assert moves.immediate[middle] == approx((OWN + 2.5 + 22 * INERTIA / inertia) * PER_LOAD * softening)


def test_a_beam_that_cracked_before_its_topping_is_at_worst_fully_cracked():
    """On the composite section, the tension beyond cracking stands for more than the whole moment."""
    moves, middle = moving(beam(topping=TOPPING, load_width_m=20, loads=[line(1)]))
    fully = composite()[1] / cracked(1000, RATIO, (BOTTOM, 650), (TOP, 145))[1]
    alone = branson((OWN + 51) * 4.5e6, CRACKING, INERTIA, CRACKED)
    assert moves.immediate[middle] == approx(((OWN + 50) * alone + fully * INERTIA / composite()[1]) * PER_LOAD)


@pytest.mark.parametrize("width", [4, 5, 6, 8])
@pytest.mark.parametrize("kind", [beam, partial(pretensioned_beam, strands=[strands(2, 120)], exposure_class="I")])
def test_a_topping_that_acts_is_no_worse_than_one_that_only_weighs(kind, width):
    def sag(structural):
        moves, middle = moving(kind(topping=TOPPING | {"structural": structural}, load_width_m=width, loads=[line(2)]))
        return moves.immediate[middle]

    assert 0 < sag(True) < sag(False)


def test_a_topping_does_not_stiffen_an_overhang():
    load = line(2, "variable", from_m=6.15)
    moves, _ = moving(beam(length_m=8.15, supports_m=[0.15, 6.15], topping=TOPPING, loads=[load]))
    assert moves.by_variable_loads.value[-1] == approx(2 * 2000**3 * (4 * 6000 + 3 * 2000) / (24 * ECS * INERTIA))


# Prestressed beams

BY_PRESTRESS = -404 * 1400 * 100 * 6000**2 / (8 * ECS * INERTIA)


def prestressed(**changes):
    moves, middle = moving(stressed_beam(smooth_tendon((0, 200), (3.15, 200)), **changes))
    return moves, middle, moves.piece.ageing.creep


def test_prestress_creeps_whole_and_its_loss_by_half():
    moves, middle, creep = prestressed(loads=[line(8, age_days=45), line(10, "variable")])
    assert moves.immediate[middle] == approx(BY_PRESTRESS + (OWN + 11) * PER_LOAD, abs=0.003)
    lifted = BY_PRESTRESS * (1 + creep(28) - 0.2 * (1 + creep(28) / 2))
    loads = OWN * (1 + creep(28)) + 8 * (1 + creep(45)) + 3 * (1 + creep(60))
    assert moves.final.value[middle] == approx(lifted + loads * PER_LOAD, abs=0.01)


def test_camber_grows_until_the_first_later_load_and_counts_no_loss_that_may_not_have_come():
    loads = [line(load, name=f"at {age}", age_days=age) for load, age in ((1, 28), (1, 90), (2, 45))]
    moves, middle, creep = prestressed(loads=loads)
    assert moves.camber_at_release.value[middle] == approx(-BY_PRESTRESS - OWN * PER_LOAD, rel=0.003)
    at_45 = (-BY_PRESTRESS - (OWN + 1) * PER_LOAD) * (1 + creep(28, 45))
    assert (moves.days_as_erected, moves.camber_at_erection.value[middle]) == ([45], approx(at_45, rel=0.003))


@pytest.mark.parametrize("first", [0.5, 8])
def test_it_goes_on_growing_under_a_light_one(first):
    loads = [line(first, name="first", age_days=30), line(9, age_days=120), line(3, "variable", age_days=40)]
    moves, middle, creep = prestressed(loads=loads)
    bare = -BY_PRESTRESS - OWN * PER_LOAD
    at_120 = bare * (1 + creep(28, 120)) - first * PER_LOAD * (1 + creep(30, 120))
    at_30 = bare * (1 + creep(28, 30))
    assert (at_120 > at_30) is (first < 1)
    assert moves.camber_at_erection.value[middle] == approx(max(at_120, at_30), rel=0.003)


@pytest.mark.parametrize(
    ("loads", "topping", "days"),
    [
        ([(1, 30), (9, 60), (2, 90)], None, [30, 60]),
        ([(1, 30), (9, 60)], 45, [30, 45]),
        ([(9, 30), (1, 40)], 45, [30]),
        ([(5, 30), (5, 40)], None, [30, 40]),
        ([(5, 30), (3, 40), (3, 40)], None, [30, 40]),
        ([(5, 30), (2, 40), (2.9, 40)], None, [30]),
        ([], None, [200]),
    ],
)
def test_it_is_erected_until_its_topping_or_its_heaviest_load(loads, topping, days):
    dated = [line(load, name=str(place), age_days=age) for place, (load, age) in enumerate(loads)]
    people = [line(20, "variable", name=str(age), age_days=age) for age in (200, 300)]
    moves, *_ = prestressed(loads=dated + people, topping=topping and TOPPING | {"age_days": topping})
    assert moves.days_as_erected == days


# Vibration


def simply_supported(load, inertia=INERTIA):
    return pi / (2 * 6000**2) * sqrt(ECS * inertia * 9810 / load)


@pytest.mark.parametrize(
    ("changes", "frequency"),
    [
        ({"loads": [line(5), line(10, "variable")]}, simply_supported(OWN + 8)),
        ({"loads": [line(30)]}, simply_supported(33.75, INERTIA / branson(33.75 * 4.5e6))),
        ({"loads": [], "topping": TOPPING}, simply_supported(OWN + 2.5, composite()[1])),
    ],
)
def test_the_frequency_of_a_simple_span(changes, frequency):
    assert moving(beam(**changes))[0].frequency.value == approx(frequency, rel=0.003)


def test_loads_given_as_forces_have_their_mass_spread_evenly():
    tenths = forces(*((0.15 + 0.6 * i, 4 * 0.18 * i * (10 - i)) for i in range(11)))
    assert moving(beam(loads=[tenths]))[0].frequency.value == approx(simply_supported(4), rel=0.01)


def test_in_its_first_mode_an_overhang_moves_against_the_span():
    x = np.linspace(150, 8150, 801)
    moment = OWN * (np.minimum(x, 6150) - 150) * np.maximum(6150 - x, 0) / 2
    moment += (OWN * 2000**2 / 2 + 5e3 * 2000) * np.minimum(x - 150, 6000) / 6000 * (x <= 6150)
    moment += (OWN * (8150 - x) ** 2 / 2 + 5e3 * (8150 - x)) * (x > 6150)
    mode, weights = integrated(x, moment / (ECS * INERTIA), (150, 6150)), np.full(801, OWN * 10)
    weights[-1] = weights[-1] / 2 + 5e3
    moves, _ = moving(beam(length_m=8.151, supports_m=[0.15, 6.15], loads=[point(5, 8.15)]))
    assert moves.frequency.value == approx(
        sqrt(9810 * (weights @ abs(mode)) / (weights @ mode**2)) / (2 * pi), rel=0.003
    )


def test_cracks_over_a_support_do_not_lift_the_tip_by_softening_the_span():
    """By virtual work: only the hogging length takes Branson's factor, as the span is not cracked."""
    cage = [bars(2, 10, 45), bars(4, 20, 550)]
    loads = [line(7, age_days=30), point(90, 9.15, age_days=30)]
    moves, _ = moving(beam(length_m=9.15, supports_m=[0.15, 8.15], bars=cage, loads=loads))
    x = np.linspace(0, 9000, 90_001)
    lever = np.maximum(x - 8000, 0)
    by_force = -1000 * x / 8000 + 9 / 8 * lever
    by_line = (4000 - 1000**2 / 16_000) * x - x**2 / 2 + 9000**2 / 16_000 * lever
    moment = (OWN + 7) * by_line + 90e3 * by_force
    crept = OWN * (1 + alpha_f(1)) * by_line + (7 * by_line + 90e3 * by_force) * (1 + alpha_f(30))
    assert moment.max() < CRACKING < -moment.min()
    softened = crept * np.where(moment < 0, branson(-moment.min()), 1)
    assert moves.final.value[-1] == approx(np.trapezoid(softened * by_force, x) / (ECS * INERTIA), rel=5e-3)
    assert moves.final.value[-1] > branson(-moment.min()) * np.trapezoid(crept * by_force, x) / (ECS * INERTIA)


def test_forces_at_the_tenths_give_the_whole_sag_of_a_beam_with_fixed_ends():
    tenths = [(0.15 + 0.6 * i, 0.6 * i * (6 - 0.6 * i) - 6) for i in range(11)]
    moves, middle = moving(beam(loads=[forces(*tenths)]))
    assert moves.immediate[middle] == approx(2 * PER_LOAD / 5)


def test_the_bars_of_a_topping_do_not_close_the_cracks_of_the_loads_before_it():
    topping = TOPPING | {"bars": [bars(8, 20, 650)]}
    cage, early = [bars(2, 10, 45), bars(4, 20, 550)], point(40, 12.15, age_days=20)
    moves, _ = moving(beam(length_m=12.15, supports_m=[0.15, 10.15], bars=cage, topping=topping, loads=[early]))
    line_load, tip, span = OWN + 2.5, 2000, 10_000
    young = branson(line_load * tip**2 / 2 + 40e3 * tip)
    by_line = line_load * tip * (4 * tip**2 * span - span**3 + 3 * tip**3) / 24
    uncracked = (by_line + 40e3 * tip**2 * (span + tip) / 3) / INERTIA
    assert moves.immediate[-1] == approx(young * uncracked / ECS)
    assert moves.final.value[-1] > moves.of_bare_unit.value[-1]


@pytest.mark.parametrize(
    ("section", "width", "alpha"),
    [
        (shape("rectangle"), 250, 1.5),
        (shape("rectangle"), 251, 1.2),
        (shape("inverted_t", 500, web=250, flange=200), 1000, 1.3),
    ],
)
def test_a_wider_topping_makes_a_t_of_a_rectangle_once_it_has_hardened(section, width, alpha):
    piece = analysed(beam(section=section, topping=TOPPING | {"width_mm": width}))
    assert piece.service.flexural_factor == alpha
    assert piece.wet_topping[0].flexural_factor == (1.5 if section["shape"] == "rectangle" else 1.3)
