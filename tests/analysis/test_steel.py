"""The strength, the bond and the relaxation of bars, wires and strands, by NBR 6118 8.3, 8.4 and 9.3."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from checker.analysis.steel import Bars, Strands, bond_position, design_laws
from checker.model.beam import BeamStrands
from checker.model.materials import BarLayer
from tests.builders import bars, beam, find, run, strands, worked


def bar(grade="CA-50", edition="2026"):
    return Bars.of(BarLayer(**bars(1, 20, 50, grade=grade)), "bars/0", (100,), edition)


def strand(**changes):
    return Strands.of(BeamStrands(**strands(1, 50, **changes)), "strands/0", (100,), 50)


@pytest.mark.parametrize(
    ("grade", "edition", "fyk", "eta"),
    [("CA-25", "2026", 250, 1), ("CA-50", "2026", 500, 2.25), ("CA-60", "2026", 600, 1), ("CA-60", "2014", 600, 1.4)],
)
def test_bars_by_grade(grade, edition, fyk, eta):
    steel = bar(grade, edition)
    assert (steel.fyk, steel.bond, steel.modulus, steel.area) == approx((fyk, eta, 210e3, 100 * pi))


@pytest.mark.parametrize(
    ("kind", "diameter", "area", "eta"),
    [
        ("strand", 9.5, 56, 1.2),
        ("strand", 12.7, 101, 1.2),
        ("strand", 15.2, 143, 1.2),
        ("plain_wire", 6, 9 * pi, 1),
        ("indented_wire", 8, 16 * pi, 1.4),
    ],
)
def test_the_area_and_the_bond_of_strands_and_wires(kind, diameter, area, eta):
    steel = strand(kind=kind, diameter_mm=diameter)
    assert (steel.area, steel.bond) == approx((area, eta))


@pytest.mark.parametrize(("grade", "fptk", "fpyk"), [("CP-190 RB", 1900, 1710), ("CP-170 RN", 1700, 1445)])
def test_strands_by_grade(grade, fptk, fpyk):
    steel = strand(grade=grade)
    assert (steel.fptk, steel.fyk, steel.modulus) == approx((fptk, fpyk, 200e3))


def test_a_strand_has_a_sleeve_only_if_it_is_debonded():
    assert (strand().sleeve, strand(debonded_m=1.2).sleeve) == approx((0, 1200))


@pytest.mark.parametrize(
    ("kind", "grade", "percent"),
    [
        ("strand", "CP-190 RN", [0, 3.5, 7, 12]),
        ("strand", "CP-190 RB", [0, 1.3, 2.5, 3.5]),
        ("indented_wire", "CP-170 RN", [0, 2.5, 5, 8.5]),
        ("plain_wire", "CP-170 RB", [0, 1, 2, 3]),
    ],
)
def test_relaxation_at_1000_hours(kind, grade, percent):
    steel = strand(kind=kind, grade=grade)

    def at(*shares):
        return 100 * steel.relaxation_1000(steel.fptk * np.array(shares))

    assert at(0.5, 0.6, 0.7, 0.8) == approx(percent)
    # None under the table, a straight line inside it, and its last slope beyond it.
    assert at(0.3, 0.55, 0.9) == approx([0, percent[1] / 2, 2 * percent[3] - percent[2]])


def test_bars_stay_flat_after_yield_and_strands_rise_to_their_strength_at_35_permil():
    laws, fpyd = design_laws((bar(), strand()), 1.15), 1710 / 1.15
    assert laws.strength == approx([500 / 1.15, fpyd])
    assert laws.hardening == approx([0, (1900 / 1.15 - fpyd) / (0.035 - fpyd / 200e3)])
    assert laws.strain_limit == approx(0.01)


@pytest.mark.parametrize(("height", "top_of_good_bond"), [(400, 300), (590, 300), (600, 300), (610, 310), (1000, 700)])
def test_bond_is_poor_high_in_the_piece_as_cast(height, top_of_good_bond):
    assert [bond_position(top_of_good_bond + above, height) for above in (-100, 0, 1)] == [1, 1, 0.7]


def test_the_stress_behind_a_crack_width_takes_a_modular_ratio_of_15():
    check = find(run(beam(scope=["service"], bars=[bars(4, 20, 50, hooked=True)])), "crack_width")
    steel, moment = 400 * pi, (3.75 + 20 + 0.4 * 10) * 6000**2 / 8
    axis = (sqrt((15 * steel) ** 2 + 2 * 250 * 15 * steel * 550) - 15 * steel) / 250
    assert worked(check, "σ_si") == approx(moment / (steel * (550 - axis / 3)), rel=1e-4)
