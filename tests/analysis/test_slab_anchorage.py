"""Where a slab cracks within the anchorage of its strands, against statics and bond computed here."""

import numpy as np
from pytest import approx

from checker.analysis.anchorage import cracked_anchorage
from tests.builders import analysed, point
from tests.slabs import after_transfer, bare, layer

AREA, MODULUS = 240e3 - 6 * 145**2, (1200 * 200**3 / 12 - 145**4 / 2) / 100
WEIGHT = 1.3 * 25e-6 * AREA
FCTK_INF = 0.21 * 50 ** (2 / 3)
FPYD = 1710 / 1.15


def transferred(slab, x):
    """The stress of each layer that has passed into the concrete."""
    return 0.85 * after_transfer(slab, x) * min(x / 807.5, (6100 - x) / 807.5, 1)


def developed(slab, x):
    """Beyond the transfer, bond of 1.2 fctd adds to it."""
    return transferred(slab, x) + max(min(x, 6100 - x) - 807.5, 0) * 1.2 * FCTK_INF / 1.4 / (7 / 36 * 9.5)


def test_a_sagging_crack_is_followed_from_where_it_opens_to_where_it_closes():
    slab = analysed(bare(strands=[layer(5, 31), layer(2, 170)], loads=[point(55, 0.65)]))
    cracked, reaction = cracked_anchorage(slab.service), 3000 * WEIGHT + 0.9 * 77e3

    def moment(x):
        return reaction * (x - 50) - WEIGHT * (x - 50) ** 2 / 2 - 77e3 * np.maximum(x - 650, 0)

    start, end = cracked.x.min(), cracked.x.max()
    for x in (start, end):
        low, high = transferred(slab, x) * [280, 112] * 0.9
        assert (moment(x) - 69 * low + 70 * high) / MODULUS - (low + high) / AREA == approx(FCTK_INF, rel=1e-3)
    assert start < 650 < end
    assert cracked.moment == approx(moment(cracked.x), rel=1e-3)
    assert cracked.peak_moment == approx(moment(np.arange(6100)).max(), rel=1e-4)
    assert cracked.shear[cracked.x.argmin()] == approx(reaction - WEIGHT * (start - 50))
    assert cracked.depth == approx(169)
    assert np.all((cracked.lever_arm > 150) & (cracked.lever_arm < 169))
    assert cracked.bond == approx([280 * developed(slab, x)[0] for x in cracked.x], rel=1e-4)


def test_a_long_crack_is_followed_to_the_end_of_the_anchorage():
    slab = analysed(bare(loads=[point(70, 1)]))
    assert developed(slab, cracked_anchorage(slab.service).x.max())[0] == approx(FPYD, rel=5e-3)


def test_the_moment_is_that_of_the_worst_leading_load():
    loads = [point(size, 0.65, name=f"{size} kN", kind="variable", use="residential") for size in (60, 20)]
    cracked = cracked_anchorage(analysed(bare(loads=loads)).service)
    assert cracked.moment[cracked.x == 650] == approx(WEIGHT * 600 * 5400 / 2 + 1.4 * (60e3 + 0.5 * 20e3) * 0.9 * 600)


def test_a_crack_over_the_support_of_a_short_cantilever_pulls_on_the_top_strands():
    slab = analysed(bare(strands=[layer(5, 31), layer(2, 160)], cantilever_m=0.6, loads=[point(35, 6.1)]))
    cracked = cracked_anchorage(slab.service)
    assert cracked.x.min() < 5500 < cracked.x.max()
    assert cracked.moment.max() == approx(1.4 * 35e3 * 600 + WEIGHT * 600**2 / 2)
    assert cracked.peak_moment == approx(cracked.moment.max())
    assert cracked.depth == approx(160)
    assert cracked.bond == approx([112 * developed(slab, x)[1] for x in cracked.x], rel=1e-3)


def test_a_crack_that_only_just_opens_is_found():
    slab = analysed(bare())
    force = 0.9 * 280 * transferred(slab, 650)[0]
    cracking = (FCTK_INF + force / AREA) * MODULUS + 69 * force
    load = (cracking - WEIGHT * 600 * 5400 / 2) / (1.4 * 0.9 * 600) / 1000
    under, over = (cracked_anchorage(analysed(bare(loads=[point(k * load, 0.65)])).service) for k in (0.99, 1.01))
    assert under is None
    assert over.x == approx(650, abs=20)


def test_a_crack_where_the_strands_are_anchored_is_left_to_the_check_of_bending():
    assert cracked_anchorage(analysed(bare(loads=[point(20, 3.05)])).service) is None


def test_a_top_face_that_only_the_prestress_cracks_pulls_on_no_strand():
    slab = analysed(bare(strands=[layer(10, 20, 12.7), layer(1, 110)]))
    assert slab.service.tension.value[1].max() > FCTK_INF
    assert cracked_anchorage(slab.service) is None
