"""Compliance checks for precast and prestressed concrete under ABNT NBR 6118, 9062 and 14861.

The public names are those in `__all__` here, in `checker.model` and in `checker.engine`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from checker import compiled

__all__ = ["InputError", "Problem", "Result", "Status", "Submission", "Verdict", "check", "load"]

compiled.choose()

if TYPE_CHECKING:
    from checker.api import check
    from checker.intake import InputError, Problem, load
    from checker.model import Result, Status, Submission, Verdict
else:

    def __getattr__(name: str) -> object:
        """Imported on first use, so that the command line can prepare the interpreter before numpy loads."""
        if name not in __all__:
            raise AttributeError(f"module 'checker' has no attribute {name!r}")
        home = "api" if name == "check" else "intake" if name in ("InputError", "Problem", "load") else "model"
        globals()[name] = getattr(import_module(f"checker.{home}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
