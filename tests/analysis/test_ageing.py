"""Creep, shrinkage and relaxation: NBR 6118's table of final values, and its Annex A computed here."""

from itertools import product
from math import exp, inf, sqrt

import pytest
from numpy import polyval
from pytest import approx

import checker
from checker.analysis.ageing import Ageing, TabulatedAgeing, relaxation_growth
from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData
from checker.model import Concrete, Environment
from tests.builders import pretensioned, submission

# Table 8.1. A row is an age at loading, a column a humidity, and a cell holds 2Ac/u of 20 cm and of 60 cm.
AGES, HUMIDITIES, THICKNESSES = (5, 30, 60), (40, 55, 75, 90), (200, 600)
CREEP_TO_C45 = """
    4.6/3.8  3.9/3.3  2.8/2.4  2.0/1.9
    3.4/3.0  2.9/2.6  2.2/2.0  1.6/1.5
    2.9/2.7  2.5/2.3  1.9/1.8  1.4/1.4"""
CREEP_FROM_C50 = """
    2.7/2.4  2.4/2.1  1.9/1.8  1.6/1.5
    2.0/1.8  1.7/1.6  1.4/1.3  1.1/1.1
    1.7/1.6  1.5/1.4  1.2/1.2  1.0/1.0"""
SHRINKAGE_PERMIL = """
    .53/.47  .48/.43  .36/.32  .18/.15
    .44/.45  .41/.41  .33/.31  .17/.15
    .39/.43  .36/.40  .30/.31  .17/.15"""

CEMENTS = {"CP I": (0.25, 2), "CP II": (0.25, 2), "CP III": (0.38, 1), "CP IV": (0.38, 1), "CP V-ARI": (0.2, 3)}
"""s of 12.3.3, and Annex A's α for creep."""


def section(kind=Ageing, *, thickness=200, humidity=70, temperature=20, fck=30, cement="CP II", slump=8):
    """`thickness` is 2Ac/u, in mm."""
    concrete = ConcreteState(Concrete(fck_mpa=fck, cement=cement, slump_cm=slump), "2026", 1.4)
    return kind(concrete, Environment(humidity_pct=humidity, temperature_c=temperature), 500 * thickness, 1000)


def cells(table):
    return [float(cell) for cell in table.replace("/", " ").split()]


def every_entry(fck=30):
    for age, humidity, thickness in product(AGES, HUMIDITIES, THICKNESSES):
        yield age, section(TabulatedAgeing, thickness=thickness, humidity=humidity, fck=fck)


def notional(thickness, humidity):
    """In cm, and in m within the range of the curves."""
    cm = (1 + exp(0.1 * humidity - 7.8)) * thickness / 10
    return cm, sorted([0.05, cm / 100, 1.6])[1]


def beta_f(t, h):
    a, b = polyval([42, -350, 588, 113], h), polyval([768, -3060, 3234, -23], h)
    c, d = polyval([-200, 13, 1090, 183], h), polyval([7579, -31916, 35343, 1931], h)
    return 1 if t == inf else polyval([1, a, b], t) / polyval([1, c, d], t)


def beta_s(t, h):
    b, c = polyval([116, -282, 220, -4.8], h), polyval([2.5, 0, -8.8, 40.7], h)
    d, e = polyval([-75, 585, 496, -6.8], h), polyval([-169, 88, 584, -39, 0.8], h)
    return 1 if t == inf else polyval([1, 40, b, 0], t / 100) / polyval([1, c, d, e], t / 100)


def creep(loaded, age, *, thickness=200, humidity=70, temperature=20, fck=30, cement="CP II"):
    (cm, m), (s, alpha) = notional(thickness, humidity), CEMENTS[cement]
    t0, t = (max(3, alpha * (temperature + 10) / 30 * days) for days in (loaded, age))
    to_gain = max(0, 1 - exp(s * (sqrt(28 / 10_000) - sqrt(28 / loaded))))
    flow = (4.45 - 0.035 * humidity) * (42 + cm) / (20 + cm) * (beta_f(t, m) - beta_f(t0, m))
    delayed = 0.4 * (1 - 50 / (t - t0 + 70))
    return delayed + (1.4 * to_gain + 0.45 * flow if fck >= 50 else 0.8 * to_gain + flow)


def shrinkage(since, age, *, thickness=200, humidity=70, temperature=20):
    cm, m = notional(thickness, humidity)
    final = -1e-4 * polyval([1 / 7608150, -1 / 133765, -1 / 2284, 1 / 15, -8.09], humidity)
    t0, t = ((temperature + 10) / 30 * days for days in (since, age))
    return final * (33 + 2 * cm) / (20.8 + 3 * cm) * (beta_s(t, m) - beta_s(t0, m))


@pytest.mark.parametrize(("fck", "table"), [(45, CREEP_TO_C45), (50, CREEP_FROM_C50)], ids=["C45", "C50"])
def test_the_table_of_final_creep(fck, table):
    assert [ageing.creep(age) for age, ageing in every_entry(fck)] == approx(cells(table))


def test_the_table_of_final_shrinkage():
    assert [1000 * ageing.shrinkage(age) for age, ageing in every_entry()] == approx(cells(SHRINKAGE_PERMIL))


def test_the_table_is_linear_between_its_entries():
    ageing = section(TabulatedAgeing, thickness=400, humidity=82.5)
    assert ageing.creep(45) == approx((2.2 + 2.0 + 1.6 + 1.5 + 1.9 + 1.8 + 1.4 + 1.4) / 8)


def test_the_table_gives_nothing_at_loading_and_with_no_cement_the_final_value_after_it():
    ageing = section(TabulatedAgeing, humidity=75, cement=None)
    assert (ageing.creep(30, 30), ageing.shrinkage(30, 30)) == (0, 0)
    assert (ageing.creep(30, 31), ageing.shrinkage(30, 31)) == approx((2.2, 0.33e-3))


@pytest.mark.parametrize("slump", [None, 2, 20])
def test_the_table_creeps_at_the_pace_of_the_annex_whatever_the_slump(slump):
    ageing, annex = section(TabulatedAgeing, humidity=75, slump=slump), section(humidity=75)
    assert (ageing.creep(30, 50), ageing.creep(30)) == approx((2.2 * annex.creep(30, 50) / annex.creep(30), 2.2))


def test_the_table_covers_its_edges_and_nothing_beyond_them():
    assert all(ageing.covers(age) for age, ageing in every_entry())
    beyond = [(4, 200), (61, 200), (30, 199), (30, 601)]
    assert not any(section(TabulatedAgeing, thickness=thickness).covers(age) for age, thickness in beyond)


SURROUNDINGS = [
    {},
    {"thickness": 30, "humidity": 40},
    {"thickness": 700, "humidity": 55, "temperature": 32},
    {"thickness": 600, "humidity": 90, "temperature": 8},
]
"""The second is under the range of the two curves, and the last is over it."""
PERIODS = [(0.5, 0.9), (1, 15), (7, 400), (60, inf), (20_000, inf)]


@pytest.mark.parametrize("case", [*SURROUNDINGS, {"fck": 45}, {"fck": 50}, *({"cement": c} for c in CEMENTS)], ids=str)
def test_creep_by_annex_a(case):
    ageing = section(**case)
    assert [ageing.creep(*period) for period in PERIODS] == approx([creep(*period, **case) for period in PERIODS])


@pytest.mark.parametrize("case", SURROUNDINGS, ids=str)
def test_shrinkage_by_annex_a(case):
    found = [section(**case).shrinkage(*period) for period in PERIODS]
    assert found == approx([shrinkage(*period, **case) for period in PERIODS])


def test_nothing_creeps_until_it_is_loaded():
    assert section().creep(30, 30) == section().creep(30, 7) == 0


@pytest.mark.parametrize(("slump", "factor"), [(0, 0.75), (4, 0.75), (4.5, 1), (9, 1), (9.5, 1.25), (15, 1.25)])
def test_the_slump_scales_the_flow_and_the_shrinkage(slump, factor):
    ageing, mature = section(slump=slump), 10_000
    assert ageing.shrinkage(7) == approx(factor * shrinkage(7, inf))
    assert ageing.creep(mature) - 0.4 == approx(factor * (creep(mature, inf) - 0.4))


def test_annex_a_ends_at_a_slump_of_15_cm():
    with pytest.raises(MissingData) as gap:
        section(slump=15.5).shrinkage(7)
    assert list(gap.value.fields) == ["concrete/slump_cm"]


@pytest.mark.parametrize("humidity", [39, 91])
def test_a_humidity_outside_annex_a_is_refused(humidity):
    with pytest.raises(checker.InputError):
        checker.check(submission(pretensioned(scope=["prestress"], environment__humidity_pct=humidity)))


@pytest.mark.parametrize("humidity", [40, 90])
def test_the_ends_of_the_range_of_humidity_are_accepted(humidity):
    result = checker.check(submission(pretensioned(scope=["prestress"], environment__humidity_pct=humidity)))
    assert result.elements[0].analysis.prestress.shrinkage_permil > 0


@pytest.mark.parametrize(("hours", "growth"), [(10, 0.01**0.15), (1000, 1), (100_000, 100**0.15), (1e6, 2.5)])
def test_relaxation_grows_with_time_up_to_a_limit(hours, growth):
    assert relaxation_growth(hours / 24) == approx(growth, rel=1e-4)
