"""Stresses where cores were filled before release, on a section worked out here.

The slab is 1200 × 200 mm, with six cores of 145 × 145 mm whose centres are 110 mm above the soffit.
"""

import numpy as np
import pytest
from pytest import approx

from checker.analysis.actions import Combination
from rules.nbr14861.stresses import release_compression
from tests.builders import analysed, lift
from tests.slabs import bare, compared, layer


def section(cores, topping=0.0):
    """The area, the centroid and the inertia with so many cores left open."""
    parts = np.array([(240e3, 100, 200), (-cores * 145**2, 110, 145), (1250 * topping, 200 + topping / 2, topping)])
    areas, levels, depths = parts.T
    centroid = areas @ levels / areas.sum()
    return areas.sum(), centroid, areas @ (depths**2 / 12 + (levels - centroid) ** 2)


def faces(cores, force, moment):
    """The tension at the soffit and at the top."""
    area, centroid, inertia = section(cores)
    return (moment - force * (centroid - 35)) * np.array([centroid, centroid - 200]) / inertia - force / area


def filled(cast="before_release", fck=50, **changes):
    fill = {"count": 2, "length_m": 1.5, "fck_mpa": fck, "cast": cast}
    shape = {"section__cores__bottom_flange_mm": 37.5, "strands": [layer(5, 35)]}
    return analysed(bare(filled_cores=fill, **shape, **changes))


def at(stage, x):
    return np.abs(stage.stations.x - x).argmin()


def force(stage, x):
    return 5 * 56 * stage.strand_stress[..., at(stage, x)].flat[0]


WEAKER = 0.875 * 30**0.5 / (0.925 * 50**0.5)
"""The secant modulus of C30 over that of C50."""
CASES = [("before_release", 50, 1220, 4), ("before_release", 50, 3050, 6), ("before_release", 50, 4880, 4)]
CASES += [("before_release", 30, 1220, 6 - 2 * WEAKER), ("after_release", 50, 1220, 6)]


@pytest.mark.parametrize(("cast", "fck", "x", "cores"), CASES)
def test_at_release(cast, fck, x, cores):
    release = filled(cast, fck).release
    expected = faces(cores, 1.1 * force(release, x), release.weight_moment.value[at(release, x)])
    assert release.tension.value[:, at(release, x)] == approx(expected)


@pytest.mark.parametrize(("cast", "fck", "x", "cores"), CASES)
def test_in_a_lift(cast, fck, x, cores):
    (stage,) = filled(cast, fck, stages=[lift(0.3, 5.8, age_days=1)]).handling
    expected = faces(cores, force(stage, x), 1.3 * stage.moment_envelope[0, at(stage, x)])
    assert stage.tension.value[:, 0, 0, 0, at(stage, x)] == approx(expected)


def test_a_load_after_the_topping_meets_the_filled_composite_section():
    floor = {"name": "floor", "kind": "permanent", "line_kn_m": 6}
    service = filled(topping={"thickness_mm": 50, "fck_mpa": 50, "age_days": 15}, loads=[floor]).service
    first, second = (moment.value[0, 0, 0, at(service, 1220)] for moment in service.moments(Combination.RARE))
    _, centroid, inertia = section(4, topping=50)
    expected = faces(4, force(service, 1220), first) + second * np.array([centroid, centroid - 200]) / inertia
    assert service.tension.value[:, 0, 0, 0, at(service, 1220)] == approx(expected)


def test_release_is_checked_on_both_sides_of_the_end_of_a_fill():
    release = filled().release
    sides = np.flatnonzero(release.stations.x == 1500)
    expected = [faces(cores, 1.1 * force(release, 1500), release.weight_moment.value[sides[0]]) for cores in (4, 6)]
    assert approx(np.array(expected)) == release.tension.value[:, sides].T


@pytest.mark.parametrize(("cast", "fck"), [("before_release", 50), ("after_release", 30)])
def test_a_fill_as_strong_as_the_unit_or_cast_later_has_no_check_of_its_own(cast, fck):
    assert list(compared(release_compression, filled(cast, fck).release)) == [None]


def test_a_weaker_fill_bears_its_share_of_the_compression():
    release = filled(fck=30).release
    x = 60 * 9.5
    at_the_soffit = -faces(6 - 2 * WEAKER, 1.1 * force(release, x), release.weight_moment.value[at(release, x)])[0]
    in_the_fill = compared(release_compression, release)["Fill of the cores"]
    transferred = release.tension.value[0, release.stations.x <= 1500][:-1].min()
    assert -transferred == approx(at_the_soffit, rel=1e-3)
    assert in_the_fill == approx((-WEAKER * transferred, 0.85 * release.concrete.fck.value * 30 / 50 / 1.4))
