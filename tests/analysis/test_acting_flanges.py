"""How much of a flange resists bending, and where ties must cross into a topping."""

import pytest
from pytest import approx

from tests.analysis.spans import FCTD, FCTM, FYD, TOPPING, WEIGHT, shape
from tests.builders import analysed, bars, beam, find, line, mm2, run, stirrups, worked

ONE_LEDGE = [[0, 0], [400, 0], [400, 200], [250, 200], [250, 600], [0, 600]]
UNEQUAL_LEDGES = [[0, 0], [450, 0], [450, 250], [300, 250], [300, 600], [50, 600], [50, 200], [0, 200]]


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


@pytest.mark.parametrize(
    ("section", "allowed"),
    [
        (shape("t", 800, web=250, flange=120), 250 + 1200),
        (shape("inverted_t", 550, web=250, flange=200), 250 + 1200),
        ({"shape": "polygon", "outline_mm": UNEQUAL_LEDGES}, 250 + 1200),
        ({"shape": "polygon", "outline_mm": [[450 - x, y] for x, y in UNEQUAL_LEDGES]}, 250 + 1200),
        ({"shape": "polygon", "outline_mm": ONE_LEDGE}, 250 + 600),
        ({"shape": "polygon", "outline_mm": [[400 - x, y] for x, y in ONE_LEDGE]}, 250 + 600),
        (shape("l", 400, web=250, flange=200), 250 + 600),
        ({"shape": "polygon", "outline_mm": [[0, 0], [300, 0], [250, 600], [50, 600]]}, 200 + 1200),
    ],
)
def test_a_topping_acts_beside_the_web_and_on_one_side_of_an_edge_beam(section, allowed):
    element = beam(section=section, topping=TOPPING, bars=[bars(2, 20, 50)])
    assert find(run(element), "flange_width").limit == approx(allowed, abs=0.01)


@pytest.mark.parametrize(("hogs_at", "share"), [((), 1), ((2.7,), 0.75), ((3.3, 6.15), 0.75), ((2.7, 3.3), 0.6)])
def test_a_frame_shortens_a_by_each_half_of_the_span_that_hogs(hogs_at, share):
    sections = [{"at_m": at, "m_knm": -0.5 if at in hogs_at else 0.5} for at in (0.15, 2.7, 3.3, 6.15)]
    frame = {"name": "frame", "kind": "permanent", "forces": sections}
    assert analysed(beam(loads=[WEIGHT, frame])).span.between_zero_moments == approx(share * 6000)


def hogging(*x):
    """Over 3 m between two overhangs, so 250 + 2 × 180 mm may act: from 895 to 1505."""
    top = bars(len(x), 12.5, 555, x_mm=list(x))
    section, loads = shape("t", 2400, web=250, flange=120), [line(15)]
    return run(beam(section=section, supports_m=[1.65, 4.65], bars=[bars(2, 20, 50), top], loads=loads))


@pytest.mark.parametrize("rule", ["flexure", "minimum_steel", "bar_anchorage", "crack_width"])
def test_bars_beyond_the_flange_that_acts_count_for_nothing(rule):
    near, with_far = find(hogging(1120, 1280), rule), find(hogging(100, 890, 1120, 1280, 1510, 2300), rule)
    assert (with_far.status, with_far.value, with_far.limit) == (near.status, approx(near.value), approx(near.limit))


def test_bars_at_the_edge_of_the_flange_that_acts_count():
    assert find(hogging(895, 1120, 1280, 1505), "flexure").limit == approx(mm2(4, 12.5) * FYD * 530 / 1e6, rel=0.02)


def test_the_least_moment_is_that_of_the_section_that_acts():
    flange, web = 610 * 120, 250 * 480
    centroid = (flange * 540 + web * 240) / (flange + web)
    inertia = flange * (120**2 / 12 + (540 - centroid) ** 2) + web * (480**2 / 12 + (centroid - 240) ** 2)
    check = find(hogging(1120, 1280), "minimum_steel")
    assert check.limit == approx(0.8 * inertia / (600 - centroid) * 1.3 * FCTM / 1e6)


def tied(start, end, *others):
    topping = TOPPING | {"ties": [stirrups(10, 50, from_m=start, to_m=end), *others]}
    return find(run(beam(topping=topping, loads=[line(45, age_days=60)])), "interface_shear")


@pytest.mark.parametrize("ends", [(1.89, 6.3), (0, 4.41), (0.9, 5.5)])
def test_ties_in_the_span_do_not_help_a_long_end_that_has_none(ends):
    check = tied(*ends)
    assert (check.status, check.limit) == ("fail", approx(0.3 * FCTD))


@pytest.mark.parametrize(("ends", "stub"), [((1.89, 6.3), (0, 0.3)), ((0, 4.41), (6, 6.3)), ((1.89, 6.3), (0, 1.89))])
def test_a_few_ties_at_the_end_do_not_hide_it(ends, stub):
    check = tied(*ends, stirrups(5, 300, from_m=stub[0], to_m=stub[1]))
    assert (check.status, check.limit) == ("fail", approx(0.3 * FCTD))


def test_ties_that_thin_out_toward_the_middle_are_taken_at_their_mean():
    check = tied(0, 1.15, stirrups(10, 50, from_m=5.15, to_m=6.3))
    assert worked(check, "ρ") == approx(mm2(2, 10) / 50 / 3 / 250)


def test_more_ties_never_lessen_the_resistance():
    assert tied(0.5, 5.8, stirrups(8, 200, from_m=1, to_m=2)).limit >= tied(0.5, 5.8).limit


def test_ties_may_start_within_the_depth_of_the_support():
    assert worked(tied(0.8, 5.5), "ρ") == approx(mm2(2, 10) / 50 * 2350 / 3000 / 250)


def test_ties_bunched_at_the_ends_count_only_up_to_the_crushing_of_the_concrete():
    bunched = [stirrups(12.5, 50, legs=4, from_m=start, to_m=start + 0.75) for start in (0, 5.55)]
    most = 0.25 * 40 / 1.4 / (0.9 * 435)
    assert worked(tied(0, 0.75, *bunched), "ρ") == approx(most * 600 / 3000, rel=0.001)


def test_the_ties_of_the_first_depth_count_where_they_raise_the_mean():
    """From the support: 700 mm with ties, and then 300 mm with none."""
    check = tied(0, 0.85, stirrups(10, 50, from_m=5.45, to_m=6.3), stirrups(10, 50, from_m=1.15, to_m=5.15))
    assert worked(check, "ρ") == approx(0.7 * mm2(2, 10) / 50 / 250)
