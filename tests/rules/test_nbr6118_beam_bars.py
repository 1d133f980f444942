"""The size of a beam and the detailing of its longitudinal steel, by NBR 6118."""

from unittest.mock import ANY

import pytest

from rules.nbr6118.beams import lateral_stability, skin_steel
from rules.nbr6118.longitudinal import (
    bar_anchorage,
    bar_spacing,
    maximum_steel,
    minimum_dimensions,
    minimum_steel,
    strand_spacing,
)
from tests.builders import analysed, bars, beam, line, mm2, post_tensioned_beam, pretensioned_beam, strands, tendon
from tests.rules.one_rule import (
    FCTM,
    FYD,
    TWO_WEBS,
    compared,
    comparisons,
    from_frame,
    over,
    polygon,
    rectangle,
    topping,
    under,
)

DOUBLE_T = {"shape": "double_t", "width_mm": 2000, "web_mm": 150, "flange_mm": 80, "web_spacing_mm": 1000}
T_BEAM = {"shape": "t", "width_mm": 750, "height_mm": 600, "web_mm": 250, "flange_mm": 100}
T_CENTROID = (150e3 * 300 + 50e3 * 550) / 200e3
T_INERTIA = 250 * 600**3 / 12 + 150e3 * 62.5**2 + 500 * 100**3 / 12 + 50e3 * 187.5**2
SHEAR = 3 * (1.3 * 3.75 + 1.4 * 30)
"""At the supports, in kN. It is under Vc, so the tension is shifted by d and equals it there."""


def bar(diameter, x, y):
    return bars(1, diameter, y, x_mm=[x])


def test_the_thinner_web_has_120_mm():
    assert compared(minimum_dimensions, beam(section=TWO_WEBS, bars=[bars(2, 16, 50)])) == [over(130, 120)]


@pytest.mark.parametrize(
    ("moments", "lever", "steel", "at"),
    [((40, 100), T_CENTROID, mm2(4, 20), 3150), ((-100, -60), 600 - T_CENTROID, mm2(2, 10), 1000)],
)
def test_the_least_steel_is_asked_of_the_face_in_tension_where_the_moment_peaks(moments, lever, steel, at):
    element = analysed(beam(section=T_BEAM, loads=from_frame((1, moments[0], 25), (3.15, moments[1], 25))))
    least_moment = 0.8 * T_INERTIA / lever * 1.3 * FCTM / 1e6
    assert compared(minimum_steel, element) == [over(ANY, least_moment), over(steel / 100, 0.0015 * 2000)]
    assert [comparison.at for comparison in comparisons(minimum_steel, element)] == [at, at]


def test_the_peak_is_that_of_the_envelope_of_the_combinations():
    def variable(name, *moments):
        forces = [{"at_m": at, "m_knm": moment} for at, moment in zip((1, 3.15), moments, strict=True)]
        return {"name": name, "kind": "variable", "use": "residential", "forces": forces}

    # With the first leading, 101 and 162 kN·m. With the second, 150 and 92.
    loads = [*from_frame((1, 30), (3.15, 0)), variable("first", 0, 100), variable("second", 70, 0)]
    assert [comparison.at for comparison in comparisons(minimum_steel, beam(loads=loads))] == [3150, 3150]


def test_bars_and_strands_together_are_at_most_4_percent():
    assert compared(maximum_steel, pretensioned_beam()) == [under((mm2(4, 16) + 404) / 100, 60)]


@pytest.mark.parametrize(
    ("pair", "aggregate", "gap", "required"),
    [
        ([bar(10, 100, 100), bar(10, 140, 130)], 50, 40, 60),
        ([bar(10, 100, 100), bar(10, 130, 140)], 50, 40, 25),
        ([bar(10, 100, 100), bar(10, 140, 130)], 9.5, 40, 20),
        ([bar(10, 100, 100), bar(32, 150, 100)], 9.5, 29, 32),
    ],
)
def test_the_gap_between_two_bars_goes_by_whether_they_are_side_by_side(pair, aggregate, gap, required):
    assert compared(bar_spacing, beam(bars=pair, concrete__max_aggregate_mm=aggregate)) == [over(gap, required)]


@pytest.mark.parametrize(("count", "found"), [(1, []), (2, [over(500 - 10, 1.2 * 19)])])
def test_the_bars_of_a_topping_have_gaps_of_their_own(count, found):
    element = beam(bars=[bars(1, 20, 50)], topping=topping(bars=[bars(count, 10, 660)]))
    assert compared(bar_spacing, element) == found


def straight(diameter, x, y):
    profile = [{"at_m": 0, "y_mm": y}, {"at_m": 3.15, "y_mm": y}]
    return tendon(strands=1, duct_diameter_mm=diameter, x_mm=[x], profile=profile)


@pytest.mark.parametrize(
    ("second", "gap", "required"),
    [
        ((30, 146, 150), 36, 40),
        ((30, 80, 227), 47, 50),
        ((30, 146, 222), 36, 40),
        ((30, 146, 227), 47, 50),
        ((70, 170, 150), 40, 70),
    ],
)
def test_two_ducts_need_the_gap_of_the_direction_in_which_they_have_more_room(second, gap, required):
    element = post_tensioned_beam(tendons=[straight(30, 80, 150), straight(*second)])
    assert compared(strand_spacing, element) == [over(gap, required)]


@pytest.mark.parametrize(("place", "found"), [((143, 174), [over(30 - 33, 0)]), ((158, 150), [])])
def test_a_duct_may_touch_a_bar_but_not_run_into_it(place, found):
    element = post_tensioned_beam(tendons=[straight(50, 125, 150)], bars=[bars(2, 16, 46), bar(16, *place)])
    assert compared(strand_spacing, element) == found


def basic(diameter, fck=40, position=1.0):
    return diameter / 4 * FYD / (2.25 * position * 0.15 * fck ** (2 / 3))


@pytest.mark.parametrize(
    ("changes", "required"),
    [
        ({"bars": [bars(2, 20, 50)]}, basic(20) * 1000 * SHEAR / (mm2(2, 20) * FYD)),
        *(
            ({"bars": [bars(2, 16, 50, hooked=True, x_mm=x)]}, factor * basic(16) * 1000 * SHEAR / (mm2(2, 16) * FYD))
            for x, factor in (([56, 194], 0.7), ([55.9, 194.1], 1), ([50, 190], 2 / (1 + 1 / 0.7)))
        ),
        ({"concrete__fck_mpa": 20, "loads": []}, 0.3 * basic(20, 20)),
        ({"loads": []}, 10 * 20),
        ({"bars": [bars(4, 8, 50)], "loads": []}, 100),
    ],
)
def test_the_bottom_bars_are_anchored_past_the_face_of_each_support(changes, required):
    assert compared(bar_anchorage, beam(**changes)) == [over(300 - 30, required)] * 2


def test_bars_that_would_yield_at_the_support_fail_on_their_force():
    assert compared(bar_anchorage, beam(bars=[bars(2, 10, 45)])) == [under(SHEAR, mm2(2, 10) * FYD / 1000)] * 2


def test_at_an_overhang_the_top_bars_are_anchored_too():
    element = analysed(beam(supports_m=[1.15, 6.15], bars__1=bars(4, 20, 550), loads=[]))
    top = over(1300 - 30, 0.3 * basic(20, position=0.7))
    assert compared(bar_anchorage, element) == [over(1300 - 30, 200), top, over(270, 200)]
    assert [comparison.at for comparison in comparisons(bar_anchorage, element)] == [1150, 1150, 6150]


@pytest.mark.parametrize(
    ("supports", "declared", "lengths"),
    [
        ([0.251, 6.049], {}, [371, 371]),
        ([0.251, 6.049], {"anchorage_mm": 60}, [60, 60]),
        ([0.251, 6.05], {"anchorage_mm": 60}, [371, 60]),
    ],
)
def test_the_shortest_overhang_does_not_spare_the_bottom_bars(supports, declared, lengths):
    element = analysed(beam(supports_m=supports, bars=[bars(2, 20, 50, **declared), bars(2, 10, 555)]))
    found = comparisons(bar_anchorage, element)
    # The hogging of an overhang takes about a hundredth off the force.
    required = pytest.approx(basic(20) * 1000 * SHEAR * 5.8 / 6 / (mm2(2, 20) * FYD), rel=0.012)
    assert [c.numbers() for c in found if c.requirement.en.startswith("Bottom")] == [
        (pytest.approx(n), required) for n in lengths
    ]
    assert {round(c.numbers()[0]) for c in found if c.requirement.en.startswith("Top")} == {371}


@pytest.mark.parametrize(("length", "short"), [(199, [(199, 200)] * 2), (200, [])])
def test_bottom_bars_enter_by_10_diameters_a_support_that_only_hogs(length, short):
    stations = [(0.15, -150, 50), (3.15, -75, 0), (6.15, -150, -50)]
    forces = [{"at_m": at, "m_knm": moment, "v_kn": shear} for at, moment, shear in stations]
    loads = [{"name": "frame", "kind": "permanent", "forces": forces}, {"name": "own", "kind": "self_weight"}]
    element = beam(bars=[bars(2, 20, 50, anchorage_mm=length), bars(4, 20, 550)], loads=loads)
    found = comparisons(bar_anchorage, analysed(element))
    assert [c.numbers() for c in found if c.requirement.en.startswith("Bottom")] == short


def test_a_short_inner_layer_fails_although_the_outer_one_could_hold_the_force():
    element = analysed(beam(bars=[bars(4, 16, 50), bars(2, 10, 120, anchorage_mm=60)], loads=[line(5)]))
    assert [comparison.met for comparison in comparisons(bar_anchorage, element)] == [True, False] * 2


@pytest.mark.parametrize(("length", "failures"), [(400, 2), (700, 0)])
def test_hogging_that_comes_before_the_topping_is_not_shared_with_its_bars(length, failures):
    loads = from_frame((0.15, -100, 50), (3.15, -25, 0), (6.15, -100, -50))
    cast = {"thickness_mm": 90, "width_mm": 900, "fck_mpa": 30, "age_days": 35}
    element = beam(
        bars=[bars(2, 20, 50), bars(3, 20, 550, anchorage_mm=length)],
        topping=cast | {"bars": [bars(8, 16, 650, anchorage_mm=1200)]},
        loads=[loads[0], loads[1] | {"age_days": 30}, {"name": "topping", "kind": "topping_weight"}],
    )
    failed = [comparison for comparison in comparisons(bar_anchorage, analysed(element)) if not comparison.met]
    assert [each.requirement.en for each in failed] == ["Under the wet topping: Top bars at the support"] * failures
    # 140 kN·m on a lever of 550 − 0.42 · 83 mm, where the three bars yield at 410 kN.
    required = pytest.approx(basic(20, position=0.7) * 140 / 0.515 / 410, rel=0.005)
    assert [each.numbers() for each in failed] == [(length, required)] * failures


def test_the_bars_take_what_the_strands_leave_of_the_tension():
    element = analysed(pretensioned_beam(strands=[strands(1, 120)], bars__0=bars(2, 6.3, 42)))
    held = element.chords(element.service).in_strands[0, element.service.stations.x == 150][-1] / 1000
    assert compared(bar_anchorage, element) == [under(SHEAR - held, mm2(2, 6.3) * FYD / 1000)] * 2


def test_the_bars_need_no_anchorage_where_the_strands_hold_it_all():
    assert compared(bar_anchorage, pretensioned_beam(loads=[line(5)])) == []


def skinned(section, *levels, each=2):
    return beam(section=section, bars=[bars(each, 10, level) for level in levels])


@pytest.mark.parametrize(
    ("element", "layers", "required", "gap", "widest"),
    [
        (skinned(rectangle(250, 601), 50, 230, 400, 550), 2, 0.25 * 601, 180, 551 / 3),
        (skinned(rectangle(250, 800), 50, 120, 400, 680, 750), 1, 0.25 * 800, 280, 200),
        (skinned(rectangle(250, 800), 50, 121, 400, 679, 750), 3, 0.25 * 800, 279, 200),
        (skinned(rectangle(250, 800), 300, 450, 600, 750), 3, 0.25 * 800, 300 - 60, 500 / 3),
        (skinned(rectangle(600, 800), 50, 400, 750), 1, 0.5 * 800, 350, 200),
        (skinned(DOUBLE_T | {"height_mm": 800}, 50, 400, each=4), 1, 0.15 * 800, 350, 200),
        (skinned({"shape": "hollow_box", "width_mm": 600, "height_mm": 800, "wall_mm": 120}, 50, 400), 1, 0.24 * 800, 350, 200),
    ],
)  # fmt: skip
def test_each_face_of_a_deep_web_has_its_skin(element, layers, required, gap, widest):
    assert compared(skin_steel, element) == [over(mm2(layers, 10) / 100, required / 100), under(gap, widest)]


def test_a_layer_without_a_bar_at_each_face_is_no_skin():
    assert compared(skin_steel, skinned(DOUBLE_T | {"height_mm": 800}, 50, 400)) == [over(0, 1.2)]


@pytest.mark.parametrize(
    ("x", "counts"), [((85, 315), True), ((86, 315), False), ((85, 314), False), ((45, 95), False), ((175, 225), False)]
)
def test_skin_bars_lie_within_50_mm_of_the_cover_of_both_faces(x, counts):
    element = beam(section=rectangle(400, 900), bars=[bars(4, 20, 50), bars(2, 10, 450, x_mm=list(x))])
    assert compared(skin_steel, element)[0] == over(counts * mm2(1, 10) / 100, 3.6)


@pytest.mark.parametrize(("x", "counts"), [((45, 555), True), ((195, 405), True), ((300, 555), False)])
def test_in_a_flange_they_lie_at_its_faces_or_at_those_of_the_web(x, counts):
    section = {"shape": "inverted_t", "width_mm": 600, "height_mm": 900, "web_mm": 300, "flange_mm": 300}
    element = beam(section=section, bars=[bars(4, 20, 50), bars(2, 10, 200, x_mm=list(x))])
    assert compared(skin_steel, element)[0] == over(counts * mm2(1, 10) / 100, 2.7)


def test_a_thick_layer_among_the_skin_counts_as_a_thin_one_and_a_face_may_have_layers_of_its_own():
    sides = [bars(1, size, y, x_mm=[x]) for y in (330, 500, 670) for x, size in ((45, 8), (355, 10))]
    element = beam(section=rectangle(400, 800), bars=[bars(4, 20, 50), bars(2, 25, 150), *sides])
    assert compared(skin_steel, element) == [over(mm2(4, 8) / 100, 3.2), under(180, 200)]


@pytest.mark.parametrize(("lowest_thin", "counted"), [(740, mm2(5, 5)), (760, mm2(3, 20) + mm2(2, 5))])
def test_thick_bars_are_skin_only_if_they_serve_half_the_depth(lowest_thin, counted):
    levels = [*(bars(2, 20, y) for y in (130, 190, 250)), *(bars(2, 5, y) for y in (lowest_thin, 850))]
    element = beam(section=rectangle(250, 1000), bars=[bars(4, 20, 50), *levels])
    assert compared(skin_steel, element)[0] == over(counted / 100, 2.5)


def test_the_spacing_of_the_skin_runs_up_to_the_top_even_with_no_bar_there():
    assert compared(skin_steel, skinned(rectangle(250, 1000), 50, 200, 350))[1] == under(1000 - 60 - 350, 200)


def test_of_two_bars_by_one_face_the_thicker_counts():
    level = [bars(2, 10, 450), bars(2, 6.3, 450, x_mm=[75, 325])]
    element = beam(section=rectangle(400, 900), bars=[bars(4, 20, 50), *level])
    assert compared(skin_steel, element)[0] == over(mm2(1, 10) / 100, 3.6)


def test_the_spacing_of_the_skin_starts_at_the_main_bars_and_passes_over_a_lone_one():
    element = beam(section=rectangle(250, 620), bars=[bars(4, 20, 50), bars(1, 10, 200), bars(2, 10, 350)])
    assert compared(skin_steel, element)[1] == under(300, 570 / 3)


def test_a_beam_of_600_mm_needs_skin_only_with_a_topping():
    assert compared(skin_steel, beam()) == []
    assert compared(skin_steel, beam(topping=topping())) == [over(0, 1.5)]


@pytest.mark.parametrize(
    ("changes", "width", "required"),
    [
        ({}, 250, 0.4 * 600),
        ({"length_m": 15.3}, 250, 15_000 / 50),
        ({"topping": topping()}, 1000, 0.4 * 700),
        ({"section": polygon((0, 0), (400, 0), (350, 600), (50, 600))}, 310, 0.4 * 600),
        ({"section": DOUBLE_T | {"height_mm": 800}}, 2000, 0.2 * 800),
    ],
)
def test_the_compressed_face_is_wide_enough_for_the_span_and_the_depth(changes, width, required):
    service = analysed(beam(production="cast_in_place", **changes)).service
    assert compared(lateral_stability, service) == [over(width, required)]
