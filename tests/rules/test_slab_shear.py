"""Shear in the webs of a hollow-core slab, by Diniz (2019), eq. 97 to 117, computed here."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from rules.nbr14861.shear import core_fill_length, shear, shear_crushing, web_shear_tension
from tests.builders import analysed, line, point
from tests.slabs import after_transfer, bare, compared, comparisons, layer

FCTD = 0.15 * 50 ** (2 / 3)
CORE = 145**2
AREA = 240e3 - 6 * CORE
OWN = 25e-6 * AREA
LIFT = {"name": "lift", "kind": "erection", "fcj_mpa": 50, "age_days": 28, "supports_m": [0.3, 5.8]}


def fill(cast="after_release", count=2, length=1.5, fck=50):
    return {"count": count, "length_m": length, "fck_mpa": fck, "cast": cast}


def force(slab, x, areas=(280,)):
    """α·Np, for strands of 9.5 mm."""
    return min(x / 807.5, (slab.length - x) / 807.5, 1) * 0.85 * after_transfer(slab, x) @ areas


def concrete_share(depth=169, steel=280, width=330):
    return 0.25 * FCTD * max(1.6 - depth / 1000, 1) * (1.2 + 40 * min(steel / width / depth, 0.02)) * width * depth


def resistance(rule, stage, x):
    """In N, at the first station at `x`."""
    found = comparisons(rule, stage)[0]
    positions = stage.stations.x
    (index, *_) = np.flatnonzero(np.isclose(positions, x))
    return np.broadcast_to(found.limit.value, positions.shape)[index]


@pytest.mark.parametrize(
    ("height", "count"), [(200, 5), (700, 5), (100, 10)], ids=["usual", "too deep to gain", "over 2% of steel"]
)
def test_the_resistance_of_bare_webs(height, count):
    slab = analysed(bare(height, 20, strands=[layer(count, 20)]))
    depth, area = height - 20, 1200 * height - 6 * 145 * 20
    for x in (100 + height / 2, 3050):
        expected = concrete_share(depth, 56 * count) + 0.15 * force(slab, x, [56 * count]) / area * 330 * depth
        assert resistance(shear, slab.service, x) == approx(expected)


@pytest.mark.parametrize(
    ("filled", "width", "prestressed_width", "area"),
    [
        (fill(count=1), 330 + 72.5, 330, AREA),
        (fill(count=3, fck=70), 330 + 145, 330, AREA),
        (fill(fck=30), 330 + 145 * 0.875 * sqrt(30) / (0.925 * sqrt(50)), 330, AREA),
        (fill("before_release", count=1), 330 + 72.5, 330 + 72.5, AREA + CORE),
        (fill("before_release", count=3), 330 + 145, 330 + 145, AREA + 3 * CORE),
    ],
    ids=[
        "one core",
        "a third core and a stiffer fill add nothing",
        "weaker fill",
        "prestressed",
        "a third core dilutes",
    ],
)
def test_filled_cores_count_at_both_ends_and_not_between_them(filled, width, prestressed_width, area):
    slab = analysed(bare(filled_cores=filled))
    for x in (0, 200, 5900, 6100):
        expected = concrete_share(width=width) + 0.15 * force(slab, x) / area * prestressed_width * 169
        assert resistance(shear, slab.service, x) == approx(expected)
    assert resistance(shear, slab.service, 3050) == approx(
        concrete_share() + 0.15 * force(slab, 3050) / AREA * 330 * 169
    )


@pytest.mark.parametrize(("cast", "width"), [("before_release", 475), ("after_release", 330)])
def test_only_a_fill_cast_on_the_bed_helps_in_handling(cast, width):
    (stage,) = analysed(bare(filled_cores=fill(cast), stages=[LIFT])).handling
    assert resistance(shear_crushing, stage, 300) == approx(0.5 * 0.5 * 50 / 1.4 * 0.9 * 169 * width)


@pytest.mark.parametrize(("fck", "nu"), [(30, 0.55), (40, 0.5), (60, 0.5)])
def test_the_resistance_to_crushing(fck, nu):
    service = analysed(bare(concrete__fck_mpa=fck)).service
    assert resistance(shear_crushing, service, 200) == approx(0.5 * nu * fck / 1.4 * 0.9 * 169 * 330)


@pytest.mark.parametrize(
    ("strands", "sagging", "hogging"),
    [
        ([layer(5, 31), layer(2, 60), layer(3, 160)], (200 - (5 * 31 + 2 * 60) / 7, 392), (160, 168)),
        ([layer(5, 31)], (169, 280), (169, 280)),
        ([layer(5, 120)], (80, 280), (120, 280)),
    ],
    ids=["both faces", "bottom only", "top only"],
)
def test_the_depth_is_that_of_the_strands_that_the_moment_stretches(strands, sagging, hogging):
    slab = analysed(bare(strands=strands, cantilever_m=1.22))
    for x, (depth, steel) in ((1220, sagging), (4880, hogging), (6100, hogging)):
        prestress = 0.15 * force(slab, x, [56 * each["count"] for each in strands]) / AREA * 330 * depth
        assert resistance(shear, slab.service, x) == approx(concrete_share(depth, steel) + prestress)


def test_the_top_strands_count_wherever_the_worst_combination_hogs_more_than_any_sags():
    tip = [point(size, 6.1, name=f"{size} kN", kind="variable", use="residential") for size in (6, 1)]
    service = analysed(bare(strands=[layer(5, 31), layer(3, 160)], cantilever_m=1.22, loads=tip)).service
    in_span = (service.stations.x > 50) & (service.stations.x < 4880)
    s = service.stations.x[in_span] - 50
    weight = OWN * s * (4830 - s - 1220**2 / 4830) / 2
    hogs = 1.4 * (6000 + 0.5 * 1000) * 1220 * s / 4830 - weight > 1.3 * weight
    assert service.piece.shear(service).depth.value[in_span] == approx(np.where(hogs, 160, 169))


@pytest.mark.parametrize("rule", [shear, shear_crushing])
def test_where_a_cantilever_can_reverse_the_moment_each_face_meets_the_shear_that_comes_with_it(rule):
    """The permanent loads, and the variable one on each part, are tried in 80 steps each."""
    loads = [line(2), line(12, "variable", name="people", use="residential")]
    slab = analysed(bare(strands=[layer(5, 31), layer(3, 160)], cantilever_m=0.62, loads=loads))
    service, steps = slab.service, np.linspace(0, 1, 81)
    greater, lesser = comparisons(rule, service)
    permanent = np.interp(steps, [0, 1], [OWN + 2, 1.3 * OWN + 1.4 * 2])[:, None, None]
    on_span, on_tip = permanent + 1.4 * 12 * steps[:, None], permanent + 1.4 * 12 * steps
    reaction, reversed_at = on_span * 5430 / 2 - on_tip * 620**2 / (2 * 5430), 0
    for i in np.flatnonzero((service.stations.x > 50) & (service.stations.x < 5480)):
        s = service.stations.x[i] - 50
        moment, force = reaction * s - on_span * s**2 / 2, np.abs(reaction - on_span * s)
        hogs = -moment.min() > moment.max()
        other_way = (moment > 0) if hogs else (moment < 0)
        reversed_at += other_way.any()
        assert lesser.value.value[0, 0, 0, i] == approx(force[other_way].max(initial=0), rel=0.02)
        assert (lesser.limit.value[i] > greater.limit.value[i]) == hogs
    assert reversed_at >= 3


def test_a_slight_overhang_in_handling_already_stretches_the_top_strands():
    (stage,) = analysed(bare(strands=[layer(5, 31), layer(3, 160)], stages=[LIFT])).handling
    over_support, in_span = (resistance(shear_crushing, stage, x) for x in (300, 3050))
    assert over_support / in_span == approx(160 / 169)


def test_shear_is_checked_from_half_the_depth_past_each_bearing():
    slab = analysed(bare(cantilever_m=1.22))
    (found, _), x = comparisons(shear, slab.service), slab.service.stations.x
    span, cantilever = x[found.where & (x < 4880)], x[found.where & (x > 4880)]
    assert (span.min(), span.max(), cantilever.min(), cantilever.max()) == approx((200, 4730, 5030, 6100))


@pytest.mark.parametrize(("at", "first", "last"), [(0.19, 0, 5900), (0.2, 200, 5900), (5.91, 200, 6100)])
def test_the_struts_are_checked_up_to_a_bearing_that_has_a_point_load_beside_it(at, first, last):
    service = analysed(bare(loads=[point(10, at)])).service
    (found,) = comparisons(shear_crushing, service)
    assert service.stations.x[found.where][[0, -1]] == approx([first, last])


@pytest.mark.parametrize(("filled", "added"), [(None, 0), (fill(), 145)], ids=["bare", "filled"])
def test_the_principal_tension_at_the_centroid_takes_no_prestress_in_a_fill(filled, added):
    slab = analysed(bare(filled_cores=filled))
    inertia, first_moment = 1200 * 200**3 / 12 - 145**4 / 2, 1200 * 100**2 / 2 - 6 * 145 * 72.5**2 / 2
    per_depth = 330 * sqrt(FCTD**2 + force(slab, 200) / AREA * FCTD) + added * FCTD
    assert resistance(web_shear_tension, slab.service, 200) == approx(inertia / first_moment * per_depth)


def fill_needed(*loads, **changes):
    """The length over which the bare webs fail, in mm, and the slab."""
    slab = analysed(bare(filled_cores=fill(length=10), loads=list(loads), **changes))
    provided, required = compared(core_fill_length, slab)[None]
    assert provided == 10
    return 1000 * required - 85 * 9.5 - slab.element.section.height_mm, slab


def test_webs_that_resist_need_only_the_transfer_length_and_the_depth_filled():
    assert fill_needed()[0] == approx(0, abs=1e-6)


def test_the_thickest_strand_sets_the_length_of_a_fill():
    assert fill_needed(strands=[layer(5, 31), layer(2, 160, 12.7)])[0] == approx(85 * (12.7 - 9.5))


def test_a_fill_reaches_to_where_the_shear_falls_to_the_resistance_of_the_bare_webs():
    reach, slab = fill_needed(line(30))
    design_load = 1.3 * OWN + 1.4 * (30 + 25e-6 * 2 * CORE)
    bare_webs = concrete_share() + 0.15 * force(slab, reach) / AREA * 330 * 169
    assert design_load * (3050 - reach) == approx(bare_webs, rel=1e-4)


@pytest.mark.parametrize(
    ("load", "at", "reach"), [(150, 0.7, 700), (150, 5.2, 900), (105, 2.4, 2400), (150, 2.8, 3050), (150, 3.3, 3050)]
)
def test_a_fill_reaches_a_heavy_point_load_from_the_nearer_end_and_at_most_the_middle(load, at, reach):
    assert fill_needed(point(load, at))[0] == approx(reach)


def test_a_slab_so_short_that_only_its_middle_is_checked_is_filled_up_to_it():
    assert fill_needed(point(150, 0.25), length_m=0.5, height=300)[0] == approx(250)
