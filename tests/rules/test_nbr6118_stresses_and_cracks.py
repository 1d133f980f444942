"""Table 13.4 of NBR 6118, and its limits on compression, under the loads with no load factor.

The beam is checked at midspan alone. Its weight gives 16.875 kN·m there, and its section modulus is 15 dm³.
"""

from unittest.mock import ANY

import numpy as np
import pytest

from checker.analysis.actions import Combination
from rules.nbr6118 import cracking, prestress_level
from tests.builders import (
    analysed,
    bars,
    beam,
    column,
    mm2,
    post_tensioned_beam,
    pretensioned,
    pretensioned_beam,
    strands,
)
from tests.rules.one_rule import FCTM, asked_for, compared, comparisons, from_frame, over, topping, under

OWN, INERTIA = 3.75 * 6**2 / 8, 250 * 600**3 / 12
ON_THE_BED = 1388 * (1 - (2.5 + 10 * (1388 / 1900 - 0.7)) / 100 * (1 / 41.67) ** 0.15)
"""After 12 MPa of slip and a day's relaxation."""
SQUEEZE = 404 * ON_THE_BED * (1 / 150e3 + 180**2 / INERTIA) - 3.75 * 6300**2 / 8 * 180 / INERTIA
FORCE = 0.85 * 404 * (ON_THE_BED - 200e3 / 28e3 * SQUEEZE)
"""In the four strands, with 15% lost after release."""


def at_midspan(permanent, variable=0):
    people = {"name": "people", "kind": "variable", "use": "residential", "forces": [{"at_m": 3.15, "m_knm": variable}]}
    return [*from_frame((3.15, permanent)), people]


def prestressed(permanent, variable=0, **changes):
    element = pretensioned_beam(loads=at_midspan(permanent, variable), pretensioning__declared_loss_pct=15, **changes)
    return analysed(element).service


def tension(moment, level):
    return -FORCE / 150e3 + (1e6 * (OWN + moment) - 180 * FORCE) * (300 - level) / INERTIA


@pytest.mark.parametrize(("level", "decompressed", "cracked"), [(2, 0.3, 0.4), (3, 0.4, 1.0)])
def test_each_level_of_prestress_has_its_combinations(level, decompressed, cracked):
    service = prestressed(120, 50, prestress_level=level)
    assert compared(prestress_level.prestress_level, service) == [over(level, 2)]
    assert compared(prestress_level.decompression, service) == [under(tension(120 + 50 * decompressed, 0), 0)]
    assert compared(prestress_level.decompression_far_face, service) == [under(tension(120, 600), 0)]
    assert compared(cracking.crack_formation, service) == [under(tension(120 + 50 * cracked, 0), 1.5 * 0.7 * FCTM)]
    assert compared(cracking.crack_width, service) == []
    assert compared(prestress_level.service_compression, service) == [
        under(-tension(120 + 50 * 0.3, 600), 0.45 * 40),
        under(-tension(120 + 50 * cracked, 600), 0.60 * 40),
    ]


@pytest.mark.parametrize(("moment", "at"), [(-100, 150), (-20, 3150)])
def test_near_an_end_only_a_crack_that_the_loads_open_is_counted(moment, at):
    service = analysed(pretensioned_beam(loads=from_frame((0.15, moment), (3.15, 40)))).service
    assert [comparison.at for comparison in comparisons(cracking.crack_formation, service)] == [at]


def test_a_topping_has_the_same_limits_on_compression_with_its_own_strength():
    service = analysed(pretensioned_beam(topping=topping())).service
    assert compared(prestress_level.service_compression, service) == [
        under(ANY, limit) for limit in (0.45 * 40, 0.45 * 30, 0.60 * 40, 0.60 * 30)
    ]


def test_partial_prestress_limits_the_width_of_cracks_to_0_2_mm_and_nothing_else():
    service = prestressed(200, exposure_class="I")
    assert compared(cracking.crack_width, service) == [under(ANY, 0.2)]
    assert compared(cracking.crack_formation, service) == compared(prestress_level.decompression, service) == []


@pytest.mark.parametrize(("far_face", "checked"), [(-0.3, False), (0.3, True)])
def test_any_tension_on_the_far_face_calls_for_partial_decompression(far_face, checked):
    service = prestressed(15 * (tension(0, 600) - far_face))
    assert bool(compared(prestress_level.partial_decompression, service)) is checked


TWO_LAYERS = {"strands": [strands(2, 100), strands(2, 160)]}


@pytest.mark.parametrize(
    ("build", "changes", "moment", "level"),
    [
        (pretensioned_beam, TWO_LAYERS, 150, 100 - 6.35 - 50),
        (pretensioned_beam, TWO_LAYERS, 0, 160 + 6.35 + 50),
        (pretensioned_beam, {"strands": [strands(2, 50, x_mm=[100, 150])]}, 150, 0),
        (post_tensioned_beam, {"prestress_level": 2}, 150, 100 - 25 - 50),
    ],
)
def test_partial_decompression_reads_the_concrete_50_mm_beyond_the_outermost_steel(build, changes, moment, level):
    service = analysed(build(loads=at_midspan(moment), decompression="partial", **changes)).service
    faces = service.tension_in(Combination.QUASI_PERMANENT).value.reshape(2, -1).max(axis=1)
    assert compared(prestress_level.partial_decompression, service) == [under(np.interp(level, [0, 600], faces), 0)]
    assert compared(prestress_level.decompression, service) == []


def crack(moment, count, diameter, envelope):
    """Of one layer at d = 550 mm, by both expressions of 17.3.3.2. `envelope` is that of one bar."""
    steel = 15 * mm2(count, diameter)
    x = (np.sqrt(steel**2 + 2 * 250 * steel * 550) - steel) / 250
    stress = 1e6 * (OWN + moment) / (mm2(count, diameter) * (550 - x / 3))
    each = diameter / (12.5 * 2.25) * stress / 210e3
    return each * 3 * stress / FCTM, each * (4 * envelope / mm2(1, diameter) + 45)


@pytest.mark.parametrize(("exposure", "widest"), [("I", 0.4), ("II", 0.3), ("III", 0.3), ("IV", 0.2)])
@pytest.mark.parametrize(("moment", "expression"), [(45, 0), (150, 1)])
def test_a_crack_is_the_narrower_of_two_expressions(exposure, widest, moment, expression):
    element = beam(bars=[bars(4, 20, 50)], loads=at_midspan(moment), exposure_class=exposure)
    widths = crack(moment, 4, 20, (48 + 154 / 6) * (50 + 150))
    assert widths[expression] == min(widths)
    assert compared(cracking.crack_width, analysed(element).service) == [under(widths[expression], widest)]


@pytest.mark.parametrize(("share", "cracked"), [(0.99, False), (1.01, True)])
def test_cracks_are_measured_once_the_rare_combination_has_opened_them(share, cracked):
    service = analysed(beam(loads=at_midspan(0, share * 15 * 1.5 * 0.7 * FCTM - OWN))).service
    assert bool(compared(cracking.crack_width, service)) is cracked


@pytest.mark.parametrize(
    ("moment", "level", "asked"),
    [(250, 150, []), (250, 151, ["bars"]), (-100, 450, []), (-100, 449, ["bars"]), (250, 554, ["bars"])],
)
def test_a_post_tensioned_face_that_cracks_needs_bars_within_a_quarter_of_the_depth(moment, level, asked):
    service = analysed(post_tensioned_beam(bars=[bars(2, 16, level)], loads=at_midspan(moment))).service
    assert asked_for(cracking.crack_width, service) == asked
    assert compared(cracking.crack_width, service) == ([] if asked else [under(ANY, 0.2)])


def test_a_compressed_bar_has_no_crack():
    """The rare combination cracks the soffit, whose bars the frequent one leaves compressed."""
    element = post_tensioned_beam(bars=[bars(2, 16, 46)], loads=at_midspan(0, 200))
    assert compared(cracking.crack_width, analysed(element).service) == [under(0, 0.2)]


def test_a_prestressed_piece_that_is_moved_stays_under_0_7_fcj():
    """On supports at 2 and 8 m the column sags by 13 kN·m."""
    (stage,) = analysed(pretensioned(strands=[strands(4, 200)])).handling
    axial, bending = 404 * ON_THE_BED * (1 - 200e3 / 28e3 * 404 / 400**2) / 400**2, 13e6 / (400**3 / 6)
    assert compared(cracking.handling_compression, stage) == [under(axial + bending, 0.7 * 25)]


def test_a_lift_that_does_not_crack_the_piece_has_no_crack_to_measure():
    (stage,) = analysed(column()).handling
    limit = 1.5 * 0.7 * 0.3 * 25 ** (2 / 3)
    assert compared(cracking.crack_formation, stage) == [under(13e6 / (400**3 / 6), limit)]
    assert compared(cracking.crack_width, stage) == []
