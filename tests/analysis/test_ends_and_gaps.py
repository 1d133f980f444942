"""What happens at the tip of an overhang, in a sleeve, and where two loads or two sets of stirrups meet."""

import numpy as np
import pytest
from pytest import approx

from checker import InputError
from rules.nbr6118.deformation import deflection
from rules.nbr14861.local_loads import shear_key
from tests.analysis.spans import FCTD, FCTM, FYD, OWN, TOPPING, WEIGHT, circle, forces, station
from tests.builders import analysed, bars, beam, find, line, point, pretensioned_beam, run, stirrups, strands
from tests.rules.one_rule import comparisons
from tests.slabs import bare

HANGING = {"supports_m": [0.15, 5.3], "bars": [bars(4, 20, 50, hooked=True), bars(4, 20, 550)]}
VC0 = 0.6 * FCTD * 250 * 550 / 1000


def reaches(*sets, **changes):
    cage = [stirrups(8, spacing, from_m=start, to_m=end) | dict(more) for start, end, spacing, *more in sets]
    return [(s.start, s.end) for s in analysed(beam(stirrups=cage, **changes)).stirrups]


@pytest.mark.parametrize(
    ("sets", "expected"),
    [
        ([(0, 1, 100), (1.1, 6.3, 200)], [(0, 1000), (1000, 6300)]),
        ([(0, 1, 200), (1.2, 6.3, 100)], [(0, 1200), (1200, 6300)]),
        ([(0, 1, 200), (1.201, 6.3, 100)], [(0, 1000), (1201, 6300)]),
        ([(0, 1, 100), (0, 1, 100), (1.1, 6.3, 40)], [(0, 1100), (0, 1100), (1100, 6300)]),
        ([(0, 1, 200), (1.1, 6.3, 200, ("legs", 1))], [(0, 1000), (1100, 6300)]),
        ([(0.1, 6.199, 200)], [(0, 6199)]),
        ([(0.039, 6.262, 50)], [(39, 6300)]),
    ],
)
def test_a_set_of_stirrups_reaches_across_a_gap_no_wider_than_its_spacing(sets, expected):
    assert np.array(reaches(*sets)) == approx(np.array(expected))


def test_supplementary_ties_alone_close_no_stirrup():
    check = find(run(beam(stirrups=[stirrups(8, 200, legs=1), stirrups(8, 150, legs=1)])), "stirrup_spacing")
    assert (check.status, check.requirement.en) == ("fail", "A closed stirrup has two legs")


@pytest.mark.parametrize("at", [0.1, 6.2])
@pytest.mark.parametrize("share", [0.98, 1.02])
def test_a_load_that_cracks_the_tip_in_shear_needs_its_bars_anchored_beyond_it(at, share):
    cage, ends = [bars(4, 20, 50, hooked=True), bars(5, 25, 550)], [0.5, 6.15] if at < 1 else [0.15, 5.8]
    element = beam(bars=cage, supports_m=ends, loads=[point(share * VC0 / 1.4, at)])
    chords = (piece := analysed(element)).chords(piece.service)
    assert chords.cracked_on_overhangs[1, np.abs(piece.span.stations.x - 1000 * at) < 1e-6].any() == (share > 1)


def test_the_bars_of_an_overhang_are_held_to_what_they_develop_from_the_tip():
    check = find(run(beam(**HANGING, loads=[line(20), point(130, 6.2)])), "bar_anchorage")
    needs = 20 / 4 * FYD / (2.25 * 0.7 * FCTD)
    assert (check.status, check.requirement.en) == ("fail", "Top bars along the overhang")
    assert (check.at_m, check.limit) == approx((6.2, circle(20, 4) * FYD * 70 / needs / 1000))


@pytest.mark.parametrize("left", [False, True])
@pytest.mark.parametrize(("spare", "status"), [(-1, "fail"), (1, "pass")])
def test_the_bars_of_an_overhang_run_their_least_length_past_a_load_that_cracks_it(left, spare, status):
    floor = 0.3 * 20 / 4 * FYD / (2.25 * 0.7 * FCTD)
    at = (floor + spare + 30) / 1000
    changes = {"supports_m": [1, 6.15]} if left else {}
    check = find(
        run(beam(**HANGING | changes, loads=[line(10), point(110, at if left else 6.3 - at)])), "bar_anchorage"
    )
    assert check.status == status
    assert status == "pass" or (check.value, check.limit) == approx((floor + spare, floor))


@pytest.mark.parametrize("left", [False, True])
def test_an_overhang_is_checked_from_a_position_before_it_cracks_to_its_support(left):
    ends = [2, 6.15] if left else [0.15, 4.3]
    piece = analysed(beam(bars=HANGING["bars"], supports_m=ends, loads=[line(25)]))
    from_tip = piece.span.stations.x if left else 6300 - piece.span.stations.x
    starts = np.sqrt(2 * 0.7 * FCTM * 250 * 600**2 / 6 / (1.3 * OWN + 1.4 * 25))
    bottom, top = piece.chords(piece.service).cracked_on_overhangs
    assert not bottom.any()
    assert list(top) == list((from_tip >= from_tip[from_tip < starts].max()) & (from_tip <= 2000) & ~piece.span.in_span)


@pytest.mark.parametrize("left", [False, True])
@pytest.mark.parametrize(("force", "status"), [(85, "pass"), (100, "fail")])
def test_an_overhang_that_cracks_only_over_its_bearing_is_anchored_toward_its_tip(left, force, status):
    """It cracks at 36.8 kN·m. At the support the design moment is 36.0 kN·m, or 42.3 with the heavier load."""
    ends, at = ([0.33, 6.15], 0.03) if left else ([0.15, 5.97], 6.27)
    cage = [bars(4, 20, 50, hooked=True), bars(2, 12.5, 555)]
    element = beam(bars=cage, supports_m=ends, loads=[point(force, at)])
    assert find(run(element), "bar_anchorage").status == status


def test_the_bars_of_a_topping_end_at_a_free_tip():
    topping = TOPPING | {"bars": [bars(4, 16, 650)]}
    piece = analysed(beam(bars=[bars(4, 20, 50)], supports_m=[0.15, 5.3], topping=topping, loads=[point(5, 6.1)]))
    developed = piece.chords(piece.service).developed.value[1, [station(piece, at) for at in (150, 6100, 6300)]]
    needs = 16 / 4 * FYD / (2.25 * FCTD)
    assert developed == approx(circle(16, 4) * FYD * np.array([1, 170 / needs, 0]))


@pytest.mark.parametrize(
    ("projection", "load", "overhang"),
    [
        (0.1, line(20), 0),
        (0.101, line(20), 251),
        (0.05, point(300, 0.05), 0),
        (0.05, point(300, 0.049), 200),
        (0.05, line(900, from_m=0.02, to_m=0.082), 0),
        (0.05, line(900, from_m=0.02, to_m=0.078), 200),
        (0.05, line(900, to_m=0.098), 200),
    ],
)
def test_a_bearing_set_in_is_an_end_bearing_unless_a_load_stands_past_it(projection, load, overhang):
    mirrored = {key: value for key, value in load.items() if key not in ("at_m", "from_m", "to_m")}
    for key, other in (("at_m", "at_m"), ("from_m", "to_m"), ("to_m", "from_m")):
        mirrored |= {other: 6.3 - load[key]} if key in load else {}
    left = beam(supports_m=[0.15 + projection, 6.15], loads=[line(20, name="floor"), load | {"name": "x"}])
    right = beam(supports_m=[0.15, 6.15 - projection], loads=[line(20, name="floor"), mirrored | {"name": "x"}])
    assert analysed(left).span.overhangs + analysed(right).span.overhangs == approx((overhang, 0, 0, overhang))


def test_with_no_bearing_whatever_projects_is_an_overhang():
    assert analysed(beam(bearing=None, supports_m=[0.01, 6.3])).span.overhangs == approx((10, 0))


def test_a_bearing_set_in_asks_for_no_hogging_steel_and_takes_what_stands_on_it():
    cage, loads = [bars(4, 20, 50, hooked=True), bars(2, 8, 556)], [line(20), point(300, 0.1)]
    result = run(beam(bars=cage, supports_m=[0.17, 6.13], loads=loads))
    assert [find(result, rule).status for rule in ("minimum_steel", "shear_tie", "bar_anchorage")] == ["pass"] * 3


@pytest.mark.parametrize(
    ("supports", "room"), [([0.2, 6.05], 350), ([0.25, 6.1], 350), ([1, 6.05], 400), ([0.26, 5], 410)]
)
def test_bars_may_be_anchored_up_to_the_end_behind_a_bearing_set_in(supports, room):
    piece = analysed(beam(supports_m=supports, bars=[bars(4, 20, 50, anchorage_mm=room), bars(4, 20, 550)]))
    assert piece.projecting_bars == []
    with pytest.raises(InputError, match="anchorage_mm"):
        run(beam(supports_m=supports, bars=[bars(4, 20, 50, anchorage_mm=room + 1), bars(4, 20, 550)]))


def test_top_bars_may_not_stop_short_of_both_tips():
    cage = [bars(4, 20, 50), bars(4, 20, 550, anchorage_mm=300)]
    assert analysed(beam(supports_m=[1, 6.15], bars=cage)).projecting_bars == []
    with pytest.raises(InputError, match=r"bars/1/anchorage_mm.*Both ends overhang"):
        run(beam(supports_m=[1, 5.3], bars=cage))


@pytest.mark.parametrize("left", [False, True])
@pytest.mark.parametrize(("overhang", "share", "counts"), [(0.6, 0.98, False), (0.6, 1.02, True), (0.601, 0.98, True)])
def test_the_slight_hogging_of_a_short_overhang_asks_for_no_least_steel(left, overhang, share, counts):
    load = (share * FCTM * 250 * 600**2 / 6 / 10 / (500_000 * overhang**2) - 1.3 * OWN) / 1.4
    supports = [overhang, 6.15] if left else [0.15, 6.3 - overhang]
    element = beam(supports_m=[round(at, 6) for at in supports], loads=[line(load)])
    assert find(run(element), "minimum_steel").status == ("fail" if counts else "pass")
    assert analysed(element).service.telling_moment[..., 1, :].clip(0).any() == counts


def test_the_least_hogging_that_a_frame_gives_counts():
    load = forces((0.15, -1, 60), (3.15, 89, 0), kind="permanent")
    assert find(run(beam(supports_m=[0.15, 5.8], loads=[WEIGHT, load])), "minimum_steel").status == "fail"


def test_the_span_is_anchored_from_the_face_of_a_support_with_an_overhang():
    piece = analysed(beam(supports_m=[0.5, 5.8]))
    x, stations = piece.chords(piece.service).x, piece.span.stations
    assert (list(x[stations.x == 500]), list(x[stations.x == 5800]), x[0], x[-1]) == ([500, 650], [5650, 5800], 0, 6300)


@pytest.mark.parametrize("left", [False, True])
@pytest.mark.parametrize(("force", "status"), [(10, "pass"), (130, "fail")])
def test_strands_need_their_anchorage_on_an_overhang_only_where_it_cracks(left, force, status):
    ends, at = ([0.5, 6.15], 0.02) if left else ([0.15, 5.8], 6.28)
    layers, cage = [strands(4, 120), strands(2, 500)], [bars(2, 16, 46, hooked=True), bars(4, 20, 550)]
    element = pretensioned_beam(strands=layers, bars=cage, supports_m=ends, loads=[line(10), point(force, at)])
    assert find(run(element), "strand_anchorage").status == status


@pytest.mark.parametrize(("end", "limits"), [(0.299, 1), (0.3, 2)])
def test_an_end_that_barely_projects_is_no_cantilever(end, limits):
    service = analysed(beam(supports_m=[end, 6.15], loads=[line(25), line(10, "variable")])).service
    assert len(comparisons(deflection, service)) == limits


def test_a_strand_in_its_sleeve_adds_nothing_to_the_depth_for_shear():
    layers = [strands(2, 60, debonded_m=1), strands(4, 120)]
    piece = analysed(pretensioned_beam(strands=layers, bars=[bars(2, 16, 554)]))
    depths = piece.service.shear.depth.value
    assert depths[[station(piece, at) for at in (300, 1000, 3150)]] == approx([480, 480, 500])
    assert 480 < depths[station(piece, 1260)] < 495
    assert piece.span.relief == approx(150 + 480 / 2)


def test_nor_does_a_top_strand_in_its_sleeve_under_hogging():
    layers = [strands(4, 120), strands(2, 540, debonded_m=1.2), strands(2, 440)]
    piece = analysed(pretensioned_beam(strands=layers, bars=[bars(2, 16, 46), bars(2, 16, 480)], supports_m=[1, 5.3]))
    held, passive = piece.strands[2].area, circle(16, 2)
    assert piece.service.shear.depth.value.flat[station(piece, 1000)] == approx(
        (440 * held + 480 * passive) / (held + passive)
    )


def on_the_key(*loads):
    element = bare(joint={"height_mm": 160, "fck_mpa": 30, "position": "inner"}, loads=list(loads))
    found = max(comparison.numbers()[0] for comparison in comparisons(shear_key, analysed(element).service))
    return found / 0.4 - 1.3 * 25e-6 * (240e3 - 6 * 145**2)


@pytest.mark.parametrize("sizes", [(20, 10), (10, 20)])
def test_two_loads_that_abut_do_not_add_up_on_a_key(sizes):
    found = on_the_key(line(sizes[0], to_m=2), line(sizes[1], from_m=2), point(5, 2))
    assert found == approx(1.4 * 20 + 7e3 / 160)


@pytest.mark.parametrize(
    ("wall", "meets"), [({"to_m": 1.93}, 1), ({"to_m": 1.92}, 0), ({"from_m": 2.07}, 1), ({"from_m": 2.08}, 0)]
)
def test_a_point_load_meets_the_greatest_line_load_along_its_length_of_key(wall, meets):
    assert on_the_key(line(9, **wall), point(5, 2)) == approx(1.4 * 9 * meets + 7e3 / 160)


def test_a_wall_across_a_unit_loads_its_keys_as_a_force_on_its_axis():
    wall = {"name": "wall", "kind": "permanent", "across_kn_m": 10, "at_m": 2}
    assert on_the_key(wall) == approx(1.4 * 10 * 1250 / (160 + 1250))


@pytest.mark.parametrize(("force", "acting"), [(0.8, 10 + 0.7 * 5), (3.2, 0.5 * 10 + 20)])
def test_a_variable_point_load_leads_in_turn_on_a_key(force, acting):
    found = on_the_key(line(10, "variable"), point(force, 2, kind="variable", use="commercial"))
    assert found == approx(1.4 * acting)


@pytest.mark.parametrize(("end", "status"), [(0.39, "missing_data"), (0.41, "not_applicable")])
def test_a_line_load_from_the_end_of_a_unit_is_short_under_twice_the_depth(end, status):
    assert find(run(bare(loads=[line(5, to_m=end)])), "punching").status == status


def test_the_nearer_end_does_not_depend_on_which_positions_a_frame_gives():
    load = forces((1, -60, -100), (1, -60, 60), (6.15, 0, -40), kind="permanent")
    piece = analysed(beam(bars=HANGING["bars"], supports_m=[1, 6.15], loads=[WEIGHT, load]))
    assert list(piece.chords(piece.service).cracked_on_overhangs[1]) == [True, False, False]


def test_each_half_of_the_span_goes_with_its_own_end():
    piece = analysed(beam(supports_m=[1, 5.8]))
    assert list(piece.span.nearer_overhang[[station(piece, 3360), station(piece, 3400)]]) == [1000, 500]
