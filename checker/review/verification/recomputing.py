"""Makes a report's study again, from what the study says was asked."""

from checker.model.advice import Advice
from checker.model.difference import Difference
from checker.model.elements import Piece
from checker.model.result import Verdict
from checker.model.studies import SpanTable, Sweep
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report.studies import Study
from checker.review.axes import StudyError
from checker.review.diff import Checked, between_editions, since
from checker.review.span_table import TablePlan
from checker.review.sweep import SweepPlan

_NO_EARLIER = Text("The earlier revision is not attached.", "A revisão anterior não está anexa.")


def again(study: Study, checked: Checked, earlier: Submission | None, jobs: int) -> Study:
    """Raises `StudyError` if that cannot be asked of this submission."""
    submission = checked[0]
    match study:
        case Advice():
            from checker.review.advice import advise

            pieces = {element.id for element in submission.elements if isinstance(element, Piece)}
            everything = any(each.id in pieces and each.verdict is Verdict.PASS for each in study.elements)
            return advise(submission, everything=everything, jobs=jobs)
        case Sweep():
            return SweepPlan.of(submission, study.id, study.axes).run(submission, jobs)
        case SpanTable():
            plan = TablePlan.of(submission, study.id, study.spans_m, study.axes, study.load)
            return plan.run(submission, jobs)
        case Difference(of="editions"):
            return between_editions(submission, study.old.standards.nbr6118, study.new.standards.nbr6118, jobs)
    if earlier is None:
        raise StudyError(_NO_EARLIER)
    return since(earlier, checked, jobs)
