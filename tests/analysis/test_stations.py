"""Places where something changes abruptly, which an even division of the piece would step over."""

from math import sqrt

import pytest
from pytest import approx

from benchmarks.random_pieces import piece
from checker.analysis import stations
from tests.builders import bars, beam, find, lift, line, point, post_tensioned_beam, pretensioned_beam, run, strands


def test_stresses_are_checked_from_the_first_dispersion_length_though_another_layer_is_debonded():
    result = run(pretensioned_beam(strands=[strands(4, 120, debonded_m=0.9)]))
    check, dispersion = find(result, "decompression"), result.analysis.prestress.dispersion_length_mm
    assert check.profile.at_m[0] == approx(dispersion / 1000, abs=1e-3)


def test_each_side_of_a_reversal_of_the_moment_is_checked():
    """On supports 6 m apart with overhangs of 2 m, the moment is zero √(3² − 2²) m from the middle."""
    at = run(beam(length_m=10, scope=["handling"], stages=[lift(2, 8)])).analysis.stages["lift"].diagram.at_m
    assert sorted(x - 5 + sqrt(5) > 0 for x in at if abs(x - 5 + sqrt(5)) < 2e-3) == [False, True]


def test_a_uniform_load_deflects_a_span_by_five_384ths():
    check = find(run(pretensioned_beam(loads=[])), "nbr6118.deflection")
    modulus, inertia = 0.9 * 5600 * sqrt(40), 250 * 600**3 / 12
    by_weight = float(check.steps[0].substituted.split(") + ")[2].split("·")[0])
    assert by_weight == approx(5 / 384 * 3.75 * 6000**4 / (modulus * inertia), rel=2e-4)


@pytest.mark.parametrize(
    ("rule", "element"),
    [
        ("strand_anchorage", pretensioned_beam(length_m=12, loads=[line(2)], strands=[strands(2, 120)])),
        ("shear_strut", post_tensioned_beam(scope=["handling"], stages=[lift(1, 5.3, age_days=8)], bars__1__y_mm=400)),
        ("strand_anchorage", pretensioned_beam(length_m=8.5, strands=[strands(3, 120)], loads=[point(135, 2)])),
        ("shear_strut", piece(36, "beam") | {"scope": ["service"]}),
        (
            "torsion",
            beam(
                supports_m=[1, 6.15],
                bars=[bars(4, 20, 50), bars(2, 12.5, 300), bars(3, 16, 550)],
                loads=[line(8, eccentricity_mm=150)],
            ),
        ),
    ],
    ids=[
        "end of the anchorage",
        "free end under a tendon",
        "beside a point load",
        "tendon across the centroid",
        "tip of an overhang",
    ],
)
def test_more_positions_find_nothing_worse(rule, element, monkeypatch):
    usual = find(run(element), rule)
    monkeypatch.setattr(stations, "INTERVALS", 500)
    assert usual.utilization == approx(find(run(element), rule).utilization, rel=2e-3)
