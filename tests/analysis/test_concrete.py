"""The strengths, the moduli and the design law of concrete, by NBR 6118 8.2 and 12.3."""

from math import exp, log, sqrt

import pytest
from pytest import approx

from checker.analysis.concrete import ConcreteState
from checker.model import Concrete


def concrete(fck, edition="2026", cement="CP II", aggregate="granite"):
    return ConcreteState(Concrete(fck_mpa=fck, cement=cement, aggregate=aggregate), edition, 1.4)


@pytest.mark.parametrize(
    ("cement", "fck", "edition", "s"),
    [
        ("CP I", 40, "2026", 0.25),
        ("CP II", 40, "2026", 0.25),
        ("CP III", 40, "2026", 0.38),
        ("CP IV", 55, "2026", 0.38),
        ("CP V-ARI", 40, "2026", 0.2),
        ("CP IV", 60, "2026", 0.2),
        ("CP IV", 60, "2023", 0.38),
    ],
)
def test_strength_at_a_week(cement, fck, edition, s):
    assert concrete(fck, edition, cement).at(None, 7, "").fck.value == approx(fck * exp(-s))


def test_the_cement_matters_only_before_28_days():
    assert concrete(40).at(None, 27, "").fck.value == approx(40 * exp(0.25 * (1 - sqrt(28 / 27))))
    assert concrete(40, cement=None).at(None, 28, "").fck.value == 40


@pytest.mark.parametrize(
    ("fck", "edition", "fctm"),
    [
        (27, "2026", 2.7),
        (50, "2026", 0.3 * 2500 ** (1 / 3)),
        (55, "2026", 2.12 * log(7.3)),
        (55, "2014", 2.12 * log(7.05)),
    ],
)
def test_tensile_strengths(fck, edition, fctm):
    state = concrete(fck, edition)
    assert (state.fctm.value, state.fctk_inf.value, state.fctd.value) == approx((fctm, 0.7 * fctm, fctm / 2))


@pytest.mark.parametrize(
    ("aggregate", "factor"),
    [("basalt", 1.2), ("diabase", 1.2), ("granite", 1), ("gneiss", 1), ("limestone", 0.9), ("sandstone", 0.7)],
)
def test_the_aggregate_scales_the_modulus(aggregate, factor):
    assert concrete(25, aggregate=aggregate).eci == approx(factor * 28_000)


@pytest.mark.parametrize(
    ("fck", "eci", "exponent", "secant"),
    [
        (45, 5600 * sqrt(45), 0.5, 0.9125),
        (50, 5600 * sqrt(50), 0.3, 0.925),
        (55, 21_500 * 6.75 ** (1 / 3), 0.3, 0.9375),
        (90, 21_500 * 10.25 ** (1 / 3), 0.3, 1),
    ],
)
def test_moduli_by_class_and_at_half_the_strength(fck, eci, exponent, secant):
    state = concrete(fck)
    assert (state.eci, state.ecs) == approx((eci, secant * eci))
    assert state.at(fck / 2, None, "").eci == approx(eci / 2**exponent)


@pytest.mark.parametrize(
    ("fck", "brittleness", "plateau", "crushing", "exponent"),
    [
        (30, 1, 2, 3.5, 2),
        (45, (8 / 9) ** (1 / 3), 2, 3.5, 2),
        (50, 0.8 ** (1 / 3), 2, 3.5, 2),
        (55, (8 / 11) ** (1 / 3), 2 + 0.085 * 5**0.53, 2.6 + 35 * 0.35**4, 1.4 + 23.4 * 0.35**4),
        (90, (4 / 9) ** (1 / 3), 2.6, 2.6, 1.4),
    ],
)
def test_the_parabola_rectangle(fck, brittleness, plateau, crushing, exponent):
    law = concrete(fck).law
    assert law.peak == approx(0.85 * brittleness * fck / 1.4)
    assert (1000 * law.plateau_strain, 1000 * law.crushing_strain, law.exponent) == approx(
        (plateau, crushing, exponent)
    )
