"""Many solves at once, against numpy and against each solve alone."""

import numpy as np
import pytest
from pytest import approx

from checker.mechanics.batch import solve_systems
from checker.mechanics.cracked import cracked_state
from checker.mechanics.ultimate import ultimate_moment
from tests.mechanics.test_section_solvers import C20, CA50, SECTIONS, section


@pytest.mark.parametrize(("size", "of_matrix", "of_diagonal"), [(1, 7, 7), (2, 1, 7), (3, 7, 1), (6, 7, 7)])
def test_each_position_has_its_own_system(size, of_matrix, of_diagonal):
    rng = np.random.default_rng(size)
    matrix, diagonal = rng.uniform(-0.1, 0.1, (size, size, of_matrix)), rng.uniform(1, 2, (size, of_diagonal))
    known = rng.normal(size=(size, 7))
    whole = (matrix + np.eye(size)[:, :, None] * diagonal).transpose(2, 0, 1)
    expected = np.linalg.solve(whole, known.T[:, :, None])[:, :, 0].T
    assert solve_systems(matrix, diagonal, known) == approx(expected, abs=1e-12)


def test_inputs_that_do_not_broadcast_are_refused():
    with pytest.raises(ValueError, match="broadcast"):
        solve_systems(np.zeros((2, 2, 3)), np.ones((2, 1)), np.ones((2, 4)))
    with pytest.raises(ValueError, match="broadcast"):
        ultimate_moment(section(*SECTIONS["tee"]), C20, CA50, sense=np.ones(3), axial=np.zeros(2))


@pytest.mark.parametrize("name", SECTIONS)
def test_a_cracked_plane_does_not_depend_on_the_one_solved_before_it(name):
    """They jump between sagging, hogging, pure tension, pure compression and no load."""
    rng, ours = np.random.default_rng(1), section(*SECTIONS[name])
    moments, axials = rng.choice([-9e7, -1e5, 0, 4e6, 1.5e8], 80), rng.choice([-4e5, 0, 1e5, 3e6], 80)

    def strains(moment, axial):
        plane = cracked_state(ours, concrete_modulus=25e3, steel_moduli=CA50.modulus, moment=moment, axial=axial)
        return plane.at(ours.levers)

    alone = np.array(list(map(strains, moments, axials))).T
    assert strains(moments, axials) == approx(alone, rel=1e-5, abs=1e-9)


def test_rows_and_repeated_positions_come_back_in_their_places():
    ours, axials = section(*SECTIONS["tee"]), np.array([0, 400_000, 0, 900_000, 400_000])
    found = ultimate_moment(ours, C20, CA50, sense=np.array([[1], [-1]]), axial=axials).moment
    alone = [
        [ultimate_moment(ours, C20, CA50, sense=way, axial=float(n)).moment for n in axials] for way in (1.0, -1.0)
    ]
    assert found == approx(np.array(alone))
