"""Loads on the two sides of a beam offset each other's torque only if they come together."""

import pytest

from tests.analysis.spans import TOPPING
from tests.builders import analysed, beam, line

LEFT, RIGHT = line(20, name="left", eccentricity_mm=-100), line(20, name="right", eccentricity_mm=1)


@pytest.mark.parametrize(
    ("loads", "changes", "is_noted"),
    [
        ([LEFT, RIGHT, line(5)], {}, True),
        ([LEFT | {"age_days": 30}, RIGHT], {}, True),
        ([LEFT | {"age_days": 29}, RIGHT], {}, False),
        ([LEFT, RIGHT | {"eccentricity_mm": -50}], {}, False),
        ([LEFT, line(5, "variable", eccentricity_mm=100, age_days=30)], {}, False),
        ([LEFT, RIGHT], {"topping": TOPPING | {"propped": True}}, False),
    ],
)
def test_a_note_says_that_they_were_taken_so(loads, changes, is_noted):
    notes = [note.en for note in analysed(beam(loads=loads, **changes)).notes() if "opposite sides" in note.en]
    assert [note.startswith("The loads left, right, on") for note in notes] == [True] * is_noted
