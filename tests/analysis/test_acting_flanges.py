"""How much of a flange resists bending, and where ties must cross into a topping."""

import pytest
from pytest import approx

from tests.analysis.spans import FCTD, FYD, TOPPING
from tests.builders import bars, beam, find, line, mm2, run, stirrups, worked


def tee(width, **changes):
    """Over 6 m, so 250 + 2 × 600 mm may act."""
    section = {"shape": "t", "width_mm": width, "height_mm": 600, "web_mm": 250, "flange_mm": 120}
    return run(beam(section=section, bars=[bars(4, 25, 55), bars(4, 25, 110)], **changes))


def by_the_block(width):
    pull = mm2(8, 25) * FYD
    return pull * (517.5 - pull / (0.85 * 40 / 1.4 * width) / 2) / 1e6


@pytest.mark.parametrize(("width", "acts"), [(1200, 1200), (1450, 1450), (4000, 1450)])
def test_a_flange_resists_bending_for_a_tenth_of_the_span_to_each_side(width, acts):
    result = tee(width)
    assert find(result, "flexure").limit == approx(by_the_block(acts), rel=0.012)
    assert find(result, "flexure").limit == approx(find(tee(acts), "flexure").limit)
    assert any("1450 mm" in note.en for note in result.notes) == (acts < width)


def test_a_flange_under_a_topping_is_narrowed_too():
    thin = {"topping": TOPPING | {"thickness_mm": 30, "width_mm": 1000}}
    assert find(tee(4000, **thin), "flexure", "service").limit == approx(
        find(tee(1450, **thin), "flexure", "service").limit
    )


def tied(start, end):
    topping = TOPPING | {"ties": [stirrups(10, 50, from_m=start, to_m=end)]}
    return find(run(beam(topping=topping, loads=[line(30, age_days=45)])), "interface_shear")


@pytest.mark.parametrize("ends", [(1.89, 6.3), (0, 4.41)])
def test_ties_in_the_span_do_not_help_a_long_end_that_has_none(ends):
    check, load = tied(*ends), 1.3 * 3.75 + 1.4 * (2.5 + 30)
    assert (check.status, check.limit) == ("fail", approx(0.3 * FCTD))
    assert worked(check, "F_md") == approx(load * 1740 * (6000 - 1740) / 2 / 630 / 1000, rel=0.02)


def test_ties_may_start_within_the_depth_of_the_support():
    assert tied(0.8, 5.5).status == "pass"
