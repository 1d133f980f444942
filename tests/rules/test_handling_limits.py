"""NBR 9062 on moving, storing and measuring a piece. The column is 400 × 400 mm and 10 m long, and weighs 40 kN."""

from math import pi
from unittest.mock import ANY

import pytest

from tests.builders import bars, beam, column, lift, mm2, pretensioned, strands
from tests.rules.requirements import comparisons, over, stated, under

FCTD = 0.7 * 0.3 * 25 ** (2 / 3) / 1.4


def stored(*supports, length=100, **more):
    return lift(*supports, kind="storage", dunnage={"length_mm": length, "stack": 1}, **more)


def outlined(*corners, **changes):
    section = {"shape": "polygon", "outline_mm": list(corners)}
    return column(section=section, bars=[bars(1, 16, 150), bars(1, 16, 350)], **changes)


@pytest.mark.parametrize(
    ("stage", "least"),
    [(lift(2, 8), 1.3), (lift(2, 8, adverse=True), 1.4), (lift(2, 8, kind="transport"), 1.3), (stored(2, 8), 1)],
)
def test_only_a_piece_at_rest_needs_no_dynamic_factor(stage, least):
    assert stated("dynamic_factor", column(stages=[stage | {"dynamic_factor": 1.2}])) == [over(1.2, least)]


@pytest.mark.parametrize(("build", "least"), [(column, 15), (pretensioned, 21)])
def test_a_prestressed_piece_needs_more_strength_to_be_moved(build, least):
    assert stated("handling_strength", build()) == [over(25, least)]


@pytest.mark.parametrize(("layer", "limit"), [(0, 250 / 2), (1, 500 / 2)])
def test_each_bar_is_held_to_half_of_its_own_yield_strength(layer, limit):
    """Only the bottom layer, the first, is stretched."""
    element = column(stages=[lift(0, 10)], **{f"bars__{layer}__grade": "CA-25"})
    found = stated("lifting_steel_stress", element)
    assert [each for each in found if each[1] > 0] == [under(ANY, limit)]
    assert [each[2] for each in found] == [125, 250]


@pytest.mark.parametrize(("level", "limits"), [(110, [125]), (290, [125, 250])])
def test_strands_have_a_limit_of_their_own_only_on_a_side_with_no_bars(level, limits):
    element = pretensioned(bars=[bars(3, 16, 46, grade="CA-25")], strands=[strands(2, level)])
    assert stated("lifting_steel_stress", element) == [under(ANY, limit) for limit in limits]


def test_an_uncracked_column_keeps_its_secant_modulus():
    assert stated("residual_stiffness", column()) == [over(0.8 + 0.2 * 40 / 80, 0.4)]


def test_two_stages_declared_are_two_of_the_four():
    assert stated("stages_covered", column(stages=[lift(2, 8), stored(2, 8, name="yard")])) == [over(2, 4)]


@pytest.mark.parametrize(
    ("stage", "reaction", "length"),
    [
        pytest.param(stored(0, 8), 15, 50, id="half off the base"),
        pytest.param(stored(2, 10), 15, 50, id="half off the top"),
        pytest.param(stored(4.5, 5.5, length=2000), 20, 1500, id="overlapping"),
    ],
)
def test_dunnage_bears_only_where_it_is_under_the_piece_and_counts_once(stage, reaction, length):
    assert stated("storage_pressure", column(stages=[stage])) == [under(1300 * reaction / (length * 400), 0.3 * 25)]


def test_an_underside_of_20_mm_needs_no_cradle():
    element = outlined([190, 0], [210, 0], [400, 100], [400, 500], [0, 500], [0, 100], stages=[stored(2, 8)])
    weight = 25e-6 * (210 * 100 + 400 * 400) * 10_000
    assert stated("storage_pressure", element) == [under(1.3 * weight / 2 / (100 * 20), 0.3 * 25)]


WIDE_BELOW = [0, 0], [400, 0], [300, 500], [100, 500]
WIDE_ABOVE = [100, 0], [300, 0], [400, 500], [0, 500]


@pytest.mark.parametrize(
    ("corners", "supports", "length", "middle", "breadth"),
    [
        pytest.param(WIDE_BELOW, (0, 10), 10_000, 5000, 220, id="sagging, narrow top"),
        pytest.param(WIDE_ABOVE, (0, 10), 10_000, 5000, 400, id="sagging, wide top"),
        pytest.param(WIDE_BELOW, (4, 6), 2000, 5000, 400, id="hogging, wide soffit"),
        pytest.param(WIDE_ABOVE, (4, 6), 2000, 5000, 220, id="hogging, narrow soffit"),
        pytest.param(WIDE_ABOVE, (1, 4, 9), 5000, 6500, 220, id="both, longer last"),
        pytest.param(WIDE_BELOW, (1, 6, 9), 5000, 3500, 220, id="both, longer first"),
    ],
)
def test_slenderness_is_of_the_longest_bay_and_the_narrowest_compressed_face(
    corners, supports, length, middle, breadth
):
    """The sides slope, so that a tenth of the depth from the face of 200 mm the width is 220 mm."""
    element = outlined(*corners, stages=[lift(*supports)])
    assert stated("lateral_stability", element) == [under(length / breadth, 50), under(length * 500 / breadth**2, 500)]
    assert comparisons("lateral_stability", element)[0].at == middle


@pytest.mark.parametrize(("picks", "length", "breadth"), [((0.9, 9.1), 8200, 400), ((1.9, 8.1), 2 * 2551, 220)])
def test_a_narrow_bottom_counts_over_twice_the_length_that_hogs(picks, length, breadth):
    """Over 10 m, a pick at a has no moment at 5 − √(25 − 10 a) from the end."""
    element = outlined(*WIDE_ABOVE, stages=[lift(*picks)])
    assert stated("lateral_stability", element)[1] == under(length * 500 / breadth**2, 500)


def test_in_service_a_topping_is_the_compressed_face():
    topping = {"thickness_mm": 100, "width_mm": 800, "fck_mpa": 30, "age_days": 20}
    element = beam(topping=topping, load_width_m=1)
    assert stated("lateral_stability", element) == [under(6000 / 800, 50), under(6000 * 700 / 800**2, 500)]


def hung(material, diameter, *supports, length=10, **more):
    loop = {"material": material, "diameter_mm": diameter, "embedment_mm": 500} | more
    stage = lift(*supports or (0.2 * length, 0.8 * length), sling_angle_deg=90)
    return column(scope=["lifting_devices"], length_m=length, loops=[loop], stages=[stage])


LEG = 1.3 * 3 * 20 / 2


def test_a_loop_takes_the_stages_dynamic_factor_if_that_is_above_its_own():
    element = hung("CA-25", 16)
    element["stages"][0]["dynamic_factor"] = 4
    assert stated("loop_capacity", element) == [under(LEG * 4 / 3, mm2(1, 16) * 250 / 1150)]


@pytest.mark.parametrize(("supports", "at"), [((1, 7), 7000), ((3, 9), 3000)])
def test_the_loop_nearest_to_the_middle_is_pulled_hardest(supports, at):
    (found,) = comparisons("loop_capacity", hung("strand", 12.7, *supports))
    assert found.at == at


@pytest.mark.parametrize(
    ("element", "strength"),
    [
        (hung("CA-25", 16), mm2(1, 16) * 250),
        (hung("CA-50", 16), mm2(1, 16) * 500),
        pytest.param(hung("strand", 12, breaking_load_kn=500), 0.7 * mm2(7, 12 / 3) * 2100, id="seven wires of CP-210"),
    ],
)
def test_a_leg_has_the_strength_of_its_steel(element, strength):
    assert stated("loop_capacity", element) == [under(LEG, strength / 1150)]


@pytest.mark.parametrize(
    ("element", "available", "needed"),
    [
        (hung("CA-50", 16), 500, 1000 * LEG / (pi * 16 * 2.25 * FCTD)),
        (hung("wire_rope", 16, embedment_mm=600), 1.4 * 400, 1000 * LEG / (pi * 16 * FCTD)),
        (hung("ASTM A36", 25, count=8, hooked=True), 500, 10 * 25),
        (hung("strand", 9.5, count=8, length=4), 500, 100),
    ],
)
def test_a_leg_is_anchored_by_its_bond_and_by_no_less_than_the_minima(element, available, needed):
    assert stated("loop_anchorage", element) == [over(available, needed)]


@pytest.mark.parametrize(
    ("field", "nominal", "below", "above"),
    [
        ("distortion_mm", 0, 5, 5),
        ("strand_offset_mm", 0, 10, 10),
        ("prestress_offset_mm", 0, 5, 5),
        ("insert_offset_mm", 0, 15, 15),
        ("height_mm", 400, 5, 10),
        ("width_mm", 400, 5, 10),
    ],
)
def test_each_measurement_has_its_tolerance_on_either_side(field, nominal, below, above):
    found = [stated("production_tolerance", pretensioned(scope=["tolerances"], measured={field: nominal + error})) for error in (-3, 3)]  # fmt: skip
    assert found == [[under(3, below)], [under(3, above)]]


@pytest.mark.parametrize(("field", "room"), [("plan_offset_mm", 10), ("support_level_mm", 10), ("outline_offset_mm", 20)])  # fmt: skip
def test_each_error_of_erection_has_its_tolerance(field, room):
    assert stated("erection_tolerance", column(scope=["tolerances"], erected={field: 3})) == [under(3, room)]
