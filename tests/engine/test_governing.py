"""The compiled search for the worst entry, against numpy on the same arrays."""

import numpy as np
import pytest

from checker.engine import at_most, given
from checker.engine.governing import Sides


def some_of(shape, rng):
    """A shape that broadcasts to that one."""
    return tuple(size if rng.random() < 0.6 else 1 for size in shape)[rng.integers(len(shape)) :]


def drawn(seed):
    rng = np.random.default_rng(seed)
    shape = tuple(rng.integers(1, 5, rng.integers(1, 6)))
    demand, supply = rng.normal(size=some_of(shape, rng)[::-1]).T, rng.uniform(1, 2, some_of(shape, rng))
    where = rng.random(some_of(shape, rng)) < 0.7
    where.flat[rng.integers(where.size)] = True
    return demand, supply, where


@pytest.mark.parametrize("seed", range(60))
def test_arrays_of_any_shape_and_order_broadcast_as_in_numpy(seed):
    demand, supply, where = drawn(seed)
    ratios = np.where(where, demand / supply, -np.inf)
    found = at_most(given("a", demand), given("b", supply), where=where)
    assert found.index == np.unravel_index(ratios.argmax(), ratios.shape)
    assert found.severity == ratios.max()


@pytest.mark.parametrize("seed", range(20))
def test_a_profile_takes_the_greatest_excess_at_each_position(seed):
    demand, supply, where = drawn(seed)
    excess = np.where(where, demand - supply, -np.inf)
    values, limits = Sides(demand, supply, where).along(excess.shape[-1])
    assert np.subtract(values, limits).tolist() == excess.reshape(-1, excess.shape[-1]).max(axis=0).tolist()


@pytest.mark.parametrize("kind", [bool, np.int32, np.int64, np.float32, ">f8"])
def test_the_type_of_the_entries_does_not_matter(kind):
    found = at_most(given("n", np.array([0, 0, 1, 1], kind)), given("m", 0.5), where=np.array([1, 1, 0, 1], kind))
    assert (found.index, found.met, found.utilization) == ((3,), False, 2)


def test_of_entries_that_differ_by_rounding_the_first_governs():
    assert [at_most(given("a", np.array([1, 1 + gap])), given("b", 2.0)).index for gap in (1e-13, 1e-9)] == [(0,), (1,)]


@pytest.mark.parametrize(
    ("demand", "supply", "where", "error"),
    [
        ([1.0, np.nan], [2.0], None, ArithmeticError),
        ([1.0, -np.inf], [2.0], None, ArithmeticError),
        ([1.0, 0.0], [2.0, np.inf], None, ArithmeticError),
        ([1.0, 3.0], [2.0], [False, False], ValueError),
        ([], [2.0], None, ValueError),
        ([1.0, 1.0, 3.0], [2.0, 2.0], None, ValueError),
        ([1.0, 1.0, 3.0], [2.0], [True, True], ValueError),
    ],
)
def test_what_cannot_be_compared_is_refused_wherever_it_lies(demand, supply, where, error):
    with pytest.raises(error):
        at_most(given("a", np.array(demand)), given("b", np.array(supply)), where=where and np.array(where))
