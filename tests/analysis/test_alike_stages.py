"""Stages share what they have in common. Each must come out as it would alone."""

import numpy as np
import pytest

from tests.builders import analysed, lift, post_tensioned_beam, pretensioned_beam, run, strands

FIRST = lift(0.3, 6, age_days=7, name="first")


def of_the_second(element, stages):
    result = run(element | {"scope": ["handling"], "stages": stages})
    return [check for check in result.checks if check.stage == "second"], result.analysis.stages["second"]


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"kind": "transport"},
        {"dynamic_factor": 2},
        {"age_days": 20},
        {"fcj_mpa": 35},
        {"declared_loss_pct": 20},
        {"supports_m": [1, 5]},
        {"lying_on": "top"},
        {"lying_on": "left"},
    ],
    ids=str,
)
def test_an_earlier_stage_changes_no_figure_of_a_later_one(change):
    second = FIRST | {"name": "second"} | change
    assert of_the_second(pretensioned_beam(), [FIRST, second]) == of_the_second(pretensioned_beam(), [second])


def test_a_stage_before_the_stressing_lends_nothing_to_one_after_it_on_the_same_day():
    stored, second = FIRST | {"kind": "storage"}, FIRST | {"name": "second"}
    assert (
        of_the_second(post_tensioned_beam(), [stored, second])[1] == of_the_second(post_tensioned_beam(), [second])[1]
    )


def test_each_layer_relaxes_as_its_own_steel():
    """At 0.7 fptk, ψ1000 is 2.5% for strand of low relaxation and 7% for that of normal."""
    layers = [strands(4, 120), strands(2, 480) | {"grade": "CP-190 RN"}]
    found = analysed(pretensioned_beam(strands=layers)).prestressing.relaxation_1000(np.full((2, 1), 1330.0))
    assert found[:, 0] == pytest.approx([0.025, 0.07])
