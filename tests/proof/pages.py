"""Writes the generated pages of the docs: `make docs`."""

from tests.builders import ROOT
from tests.proof import rule_reference, validation

PAGES = {"rules.md": rule_reference.page, "validation.md": validation.page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (ROOT / "docs" / name).write_text(page(), encoding="utf-8")
