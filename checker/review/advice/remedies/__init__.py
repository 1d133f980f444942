"""The levers of each kind of element."""

from checker.analysis.piece import PieceAnalysis
from checker.review.advice.drafts import Draft
from checker.review.advice.levers import Lever
from checker.review.advice.placements import Placements
from checker.review.advice.remedies import bars, concrete, connections, devices, floors, prestress, rigging, stirrups
from checker.review.advice.remedies.cage import Cage
from checker.review.advice.trial import Trial


def levers_of(draft: Draft, given: Trial, placements: Placements | None) -> list[Lever]:
    """In the order in which they are applied: the steel is placed inside the final stirrups, and so on."""
    piece = given.analysis
    levers = [*concrete.mix(draft), *concrete.factors(draft)]
    if not isinstance(piece, PieceAnalysis):
        return [*levers, *connections.levers(draft)]
    cage = Cage.of(piece)
    if cage:
        levers += [*bars.cover(draft, cage), *stirrups.levers(draft, cage, piece), *bars.levers(draft, cage)]
    levers += [*prestress.levers(draft, cage, given), *floors.levers(draft)]
    levers += rigging.levers(draft, placements) if placements else []
    return [*levers, *devices.levers(draft, piece), *concrete.strengths(draft, piece)]
