"""The shears that come with a moment of one sense, against every corner and edge of the load factors."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from tests.analysis.spans import OWN
from tests.builders import analysed, bars, beam, line, point

SPAN, TIP = 4000, 2150


def parts(s):
    """The moment and the shear at `s` into the span, and the least and the greatest factor, of each load."""

    def spread(load):
        return np.array([load * s * (SPAN - s) / 2, load * (SPAN / 2 - s)])

    def hogging(moment):
        return np.array([-moment * s / SPAN, -moment / SPAN])

    return [
        (spread(OWN) + hogging(OWN * TIP**2 / 2), 1, 1.3),
        (spread(20), 1, 1.4),
        (hogging(10e3 * 2000), 1, 1.4),
        (spread(15), 0, 1.4),
        (hogging(15 * TIP**2 / 2), 0, 1.4),
    ]


def searched(s, sense):
    effects, *bounds = zip(*parts(s), strict=True)
    corners = {factors: np.dot(factors, effects) * [sense, 1] for factors in product(*zip(*bounds, strict=True))}
    shears = [shear for moment, shear in corners.values() if moment > 0]
    for (one, (m0, v0)), (other, (m1, v1)) in product(corners.items(), repeat=2):
        if m0 > 0 > m1 and np.count_nonzero(np.subtract(one, other)) == 1:
            shears.append(v0 + (v1 - v0) * m0 / (m0 - m1))
    return shears and (min(*shears, 0), max(*shears, 0))


@pytest.mark.parametrize("sense", [1.0, -1.0])
def test_the_shear_that_comes_with_a_moment(sense):
    loads = [line(20, to_m=4.15, age_days=30), point(10, 6.15, age_days=30), line(15, "variable")]
    service = analysed(beam(supports_m=[0.15, 4.15], bars=[bars(4, 20, 50), bars(4, 20, 550)], loads=loads)).service
    x = service.stations.x - 150
    found = service.concurrent.shears_with(np.full(len(x), sense))[:, 0]
    expected = {i: shear for i in np.flatnonzero((x > 1) & (x < SPAN)) if (shear := searched(x[i], sense))}
    assert len(expected) > 15
    assert approx(np.array(list(expected.values())), rel=1e-9, abs=1e-6) == found[:, list(expected)].T
