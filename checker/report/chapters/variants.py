"""The words that sweeps and load-span tables share."""

from checker.model.result import Verdict
from checker.model.studies import Axis, ElementStudy, Outcome
from checker.model.text import Text
from checker.report.chapters.blocks import Line
from checker.report.phrasing import Phrasing

_INVALID = Text("– INVALID", "– INVÁLIDO")


def outcome(verdict: Outcome, say: Phrasing) -> str:
    return say.verdict(verdict) if isinstance(verdict, Verdict) else say(_INVALID)


def axis_name(axis: Axis) -> str:
    return f"{axis.path} ({axis.unit})" if axis.unit else axis.path


def narrowing(study: ElementStudy, say: Phrasing) -> list[Line]:
    """It stands beside the verdicts."""
    return [Line(text)] if (text := say.narrowing_of([study.scope])) else []


def notes(study: ElementStudy, say: Phrasing) -> list[Line]:
    return [Line(say(note), quiet=True) for note in study.notes]
