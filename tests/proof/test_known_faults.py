"""Faults that users of other structural programs have reported. Two are tested here, and the rest where they belong:

a verdict from a ratio          engine/test_evaluation.py, the status comes from the two numbers
capacity above the squash load  mechanics/test_section_solvers.py and test_biaxial.py, beyond the squash load
a last iterate as converged     proof/test_equilibrium.py, a solver that is stopped early
position or order matters       proof/test_properties.py, drawing a section elsewhere, and the order of bars
the neutral axis as direction   mechanics/test_biaxial.py, the direction of the moment
one analysis changes the next   proof/test_properties.py, the order of the elements
overlapping voids               intake/test_errors.py, which refuses them
a skipped check shown green     report/test_content.py and cli/test_junit.py, not green
lost brackets                   engine/test_working.py, and report/test_content.py, every printed substitution
a formula cut off by the page   report/test_pdf.py, inside the margins
"""

import re

import pytest
from pytest import approx

from tests.builders import combination, find, in_service, run
from tests.proof.sampling import LONG, cases, drawn


@pytest.mark.parametrize("pull", [1, 300, 5000])
@pytest.mark.parametrize("moment", [0, 20])
def test_tension_takes_no_more_from_the_shear_resistance_than_the_concretes_share(pull, moment):
    """The two legs of 8 mm at 150 mm are left, over 0.9 d."""
    result = run(in_service(combination(-pull, (moment, -moment), vy_kn=30)))
    assert find(result, "shear_tie").limit == approx(100.53 / 150 * 0.9 * 354 * 500 / 1.15 / 1000, rel=1e-3)


@cases([*LONG, "connection"], 3)
def test_a_result_has_no_negative_zero(kind, seed):
    assert (
        re.findall(
            r".{0,60}[-−]0(?:\.0+)?(?![\d.])(?!\W*(?:type|$))", drawn(kind, seed)[1].model_dump_json(exclude={"id"})
        )
        == []
    )
