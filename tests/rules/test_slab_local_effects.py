"""Keys, punching and the splitting of webs in a hollow-core slab, by Diniz (2019), eq. 118 to 127, computed here."""

from math import exp, sqrt

import pytest
from pytest import approx

from rules.nbr14861.local_loads import punching, shear_key
from rules.nbr14861.stresses import transfer_length, web_splitting
from tests.builders import analysed, point
from tests.rules.one_rule import asked_for
from tests.slabs import after_transfer, bare, compared, comparisons, layer

FCTD50, FCTD30, FCTD20 = (0.15 * fck ** (2 / 3) for fck in (50, 30, 20))
AREA = 240e3 - 6 * 145**2
TOPPING = {"thickness_mm": 50, "fck_mpa": 20, "age_days": 15}
DESIGN_WEIGHT = 25e-6 * (1.3 * AREA + 1.4 * 1250 * 50)
"""With that topping."""


def joint(height=160, position="inner"):
    return {"height_mm": height, "fck_mpa": 30, "position": position}


def load(name, at, **contact):
    return point(10, at, name=name, **{f"{key}_mm": size for key, size in contact.items()})


@pytest.mark.parametrize(
    ("key", "topping", "resistance"),
    [
        (160, None, 0.25 * FCTD50 * 55),
        (100, None, 0.15 * FCTD30 * 100),
        (200, TOPPING | {"thickness_mm": 30}, 0.25 * FCTD50 * 85),
        (160, TOPPING, 0.15 * (FCTD30 * 160 + FCTD20 * 50)),
    ],
    ids=["flanges", "grout", "flanges and topping", "grout and topping"],
)
def test_a_key_is_as_strong_as_the_weaker_of_the_flanges_and_the_grout(key, topping, resistance):
    service = analysed(bare(joint=joint(key), topping=topping, section__cores__bottom_flange_mm=30)).service
    assert compared(shear_key, service)[None][1] == approx(resistance)


@pytest.mark.parametrize(("position", "share"), [("inner", 0.4), ("edge", 0.8)])
@pytest.mark.parametrize(("apart", "together"), [(0.459, True), (0.461, False)])
def test_point_loads_add_up_on_a_key_where_their_lengths_of_joint_meet(position, share, apart, together):
    # They spread over 100 + 160 + 50 + 2·200 = 710 mm and over 210 mm.
    loads = [load("wide", 3, contact_length=100, edge_distance=200), load("sharp", 3 + apart)]
    found = compared(shear_key, analysed(bare(joint=joint(160, position), topping=TOPPING, loads=loads)).service)
    wide, sharp = 14e3 / 710, 14e3 / 210
    assert found["wide"][0] == approx(share * (DESIGN_WEIGHT + wide + together * sharp))
    assert found["sharp"][0] == approx(share * (DESIGN_WEIGHT + sharp + together * wide))


def test_a_point_load_on_a_key_adds_to_the_distributed_load_at_its_own_place():
    elsewhere = {"name": "stock", "kind": "permanent", "line_kn_m": 20, "from_m": 4}
    service = analysed(bare(joint=joint(), topping=TOPPING, loads=[load("press", 2), elsewhere])).service
    found = compared(shear_key, service)
    assert (found["press"][0], found[None][0]) == approx(
        (0.4 * (DESIGN_WEIGHT + 14e3 / 210), 0.4 * (DESIGN_WEIGHT + 28))
    )


@pytest.mark.parametrize(("apart", "force"), [(0.5499, 28), (0.5501, 14)])
@pytest.mark.parametrize("left", [0, 3])
def test_point_loads_punch_together_where_they_meet_when_spread_through_the_depth(left, apart, force):
    # They spread over 100 + 2·250 mm and over 2·250 mm.
    loads = [load("long", left, contact_width=100, contact_length=100), load("sharp", left + apart, contact_width=100)]
    found = compared(punching, analysed(bare(joint=joint(), topping=TOPPING, loads=loads)).service)
    assert (found["long: webs"][0], found["sharp: webs"][0]) == approx((force, force))


EDGE = {"joint": joint(position="edge")}
STRIP = {"section__strip_width_mm": 600, "strands__0__count": 2}
"""It is cut through the middle of a web."""


@pytest.mark.parametrize(
    ("contact", "changes", "areas"),
    [
        # The webs are 187 mm apart, and the topping widens a load by 100 mm.
        ({"contact_width": 73}, {}, {"webs": 42 * 250}),
        ({"contact_width": 273}, {}, {"webs": 42 * 250}),
        ({"contact_width": 274}, {}, {"webs": 84 * 250}),
        ({"contact_width": 2000}, {}, {"webs": 330 * 250}),
        ({"contact_width": 72}, {}, {"webs": 42 * 250, "flange": 72 * 77.5}),
        # The middle of the first core is 132.5 mm from the side.
        ({"contact_width": 100, "edge_distance": 133}, EDGE, {"webs": 42 * 250}),
        ({"contact_width": 100, "edge_distance": 132}, EDGE, {"webs": 42 * 250, "free edge": 60 * 125}),
        ({"contact_width": 100}, {"joint": None}, {"webs": 42 * 250, "free edge": 60 * 125}),
        ({"contact_width": 300}, EDGE, {"webs": 84 * 250, "free edge": 84 * 125}),
        ({"contact_width": 100}, EDGE | STRIP, {"webs": 21 * 250, "free edge": 21 * 125}),
    ],
    ids=str,
)
def test_the_ways_in_which_a_load_may_punch(contact, changes, areas):
    slab = analysed(bare(**{"joint": joint(), "topping": TOPPING, "loads": [load("P", 0.4, **contact)]} | changes))
    area, steel = (AREA / 2, 112) if "section__strip_width_mm" in changes else (AREA, 280)
    strength = FCTD50 + 0.3 * 400 / 807.5 * 0.85 * steel * after_transfer(slab, 400)[0] / area
    expected = {f"P: {path}": approx((14, size * strength / 1000)) for path, size in areas.items()}
    assert compared(punching, slab.service) == expected


def test_a_load_that_arrives_before_the_topping_also_punches_the_bare_unit():
    loads = [load("early", 0, contact_width=100) | {"age_days": 10}, load("late", 0, contact_width=100)]
    slab = analysed(bare(joint=joint(), topping=TOPPING, loads=loads))
    on_arrival, young = (0.15 * (50 * exp(0.2 * (1 - sqrt(28 / age)))) ** (2 / 3) for age in (10, 15))
    assert compared(punching, slab.service) == {
        "early: webs": approx((28, 42 * 250 * FCTD50 / 1000)),
        "late: webs": approx((28, 42 * 250 * FCTD50 / 1000)),
        "early, before the topping: webs": approx((14, 42 * 200 * young / 1000)),
        "At 10 days, with the strength of that age: early: webs": approx((14, 42 * 200 * on_arrival / 1000)),
    }


def test_a_topping_resists_with_its_least_thickness_and_weighs_by_its_nominal_one():
    thin = TOPPING | {"least_thickness_mm": 30}
    service = analysed(bare(joint=joint(), topping=thin, loads=[load("P", 0, contact_width=100)])).service
    assert compared(punching, service)["P: webs"][1] == approx(42 * 230 * FCTD50 / 1000)
    assert compared(shear_key, service)[None][0] == approx(0.4 * DESIGN_WEIGHT)


def splitting(force, eccentricity, kern, diameter, web):
    alpha = max(eccentricity - kern, 0) / 200
    spread = 1 + (60 * diameter / eccentricity) ** 1.5 * (1.3 * alpha + 0.1)
    return force / (web * eccentricity) * (15 * alpha**2.3 + 0.07) / spread


def test_each_web_is_split_by_the_resultant_of_its_own_strands():
    strands = [
        layer(3, 30, x_mm=[30, 226, 413]),
        layer(1, 60, 12.7, x_mm=[226]),
        layer(2, 175, 12.7, x_mm=[600, 787], jacking_stress_mpa=1200),
        layer(1, 170, x_mm=[413], jacking_stress_mpa=400),
        layer(1, 80, x_mm=[600], jacking_stress_mpa=300),
    ]
    catalogue = {"area_m2": 0.114, "inertia_m4": 5.8e-4, "centroid_mm": 96}
    slab = analysed(bare(strands=strands, section__catalogue=catalogue))
    low, thick, top, slack_top, slack_low = after_transfer(slab, 570) * [56, 101, 101, 56, 56]
    below, above = 5.8e8 / 114e3 / 96, 5.8e8 / 114e3 / 104
    pair = low + thick
    (found,) = comparisons(web_splitting, slab.release)
    assert found.value.value == approx(
        [
            splitting(low, 66, below, 9.5, 60),
            splitting(pair, (66 * low + 36 * thick) / pair, below, (9.5 * low + 12.7 * thick) / pair, 42),
            splitting(low + slack_top, (66 * low - 74 * slack_top) / (low + slack_top), below, 9.5, 42),
            splitting(top + slack_low, (79 * top - 16 * slack_low) / (top + slack_low), above, 12.7, 42),
            splitting(top, 79, above, 12.7, 42),
            0,
            0,
        ]
    )


@pytest.mark.parametrize("y", [99.5, 100.5, 80])
def test_strands_inside_the_kern_still_split_the_web_a_little(y):
    slab = analysed(bare(strands=[layer(5, y)]))
    kern = (1200 * 200**3 / 12 - 145**4 / 2) / AREA / 100
    expected = splitting(56 * after_transfer(slab, 570)[0], abs(100 - y), kern, 9.5, 42)
    assert compared(web_splitting, slab.release)[None][0] == approx(expected)


def test_plain_wire_is_warned_of_although_the_release_is_gradual():
    wires = layer(5, 31, 5, kind="plain_wire", grade="CP-170 RB", jacking_stress_mpa=1200)
    slab = analysed(bare(strands=[wires, layer(5, 160)], pretensioning__release_fcj_mpa=30))
    (found,) = comparisons(transfer_length, slab.release)
    assert found.numbers() == approx((0.7 * 5 / 4 * 1200 / FCTD30, 85 * 5))


@pytest.mark.parametrize(("edge", "asked"), [(None, True), (99, True), (100, False)])
def test_a_load_that_may_stand_on_the_flange_beyond_the_last_web_is_not_passed(edge, asked):
    """The fourth core starts 621 mm from the left, so a cut at 721 leaves 100 mm of flange."""
    loads = [load("post", 3, contact_width=80, edge_distance=edge)]
    service = analysed(bare(section__strip_width_mm=721, strands=[layer(3, 35)], loads=loads)).service
    assert asked_for(punching, service) == ["loads/0/edge_distance_mm"] * asked


@pytest.mark.parametrize(("distance", "is_halved"), [(132, True), (133, True), (214, True), (215, False)])
def test_the_last_web_of_a_strip_is_its_outer_one_however_much_flange_is_left(distance, is_halved):
    """The cut is 100 mm past that web, so the middle of the next core is 214.5 mm from it."""
    strip = {"section__strip_width_mm": 721, "strands__0__count": 2}
    slab = analysed(bare(loads=[load("P", 0.4, contact_width=100, edge_distance=distance)], **strip))
    found = compared(punching, slab.service)
    assert found.get("P: free edge") == (approx((14, found["P: webs"][1] / 2)) if is_halved else None)


def test_a_wide_load_at_a_free_edge_takes_the_thinner_outer_web_if_the_inner_ones_are_less():
    """The outer webs are of 100 and 90 mm, and two inner ones make 84 mm."""
    strip = {"section__outer_web_mm": 100, "section__width_mm": 1330, "section__strip_width_mm": 1270}
    found = compared(punching, analysed(bare(loads=[load("P", 0.4, contact_width=400)], **strip)).service)
    assert found["P: free edge"][1] == approx(found["P: webs"][1] * 90 / 84 / 2)
