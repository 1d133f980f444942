"""The generated pages say what the checker does today."""

import pytest

from tests.builders import ROOT
from tests.proof import validation
from tests.proof.pages import PAGES
from tests.proof.published import EXAMPLES


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_has_not_drifted(name):
    committed = (ROOT / "docs" / name).read_text(encoding="utf-8")
    assert committed.splitlines() == PAGES[name]().splitlines(), "run `make docs`, and read what changed"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_a_published_figure_is_met_or_the_difference_has_its_reason(example):
    assert [figure.name for figure, _, _, agrees in validation.rows(example) if not (agrees or figure.reason)] == []
