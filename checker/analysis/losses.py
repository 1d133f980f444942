"""The prestress lost after release, by NBR 6118 9.6.3.4. Arrays are (layer, position)."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from checker.analysis.ageing import Ageing, relaxation_growth
from checker.analysis.gaps import MissingData
from checker.mechanics.batch import solve_systems
from checker.mechanics.numerics import Array
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

Sustained: TypeAlias = Sequence[tuple[float, Array]]
"""Loads that come after release and stay: the age of each, and the compression that it adds at the strands."""

_OUT_OF_RANGE = Text(
    "The approximate formula of 9.6.3.4.3 holds only for a shrinkage within 25% of 0.08‰ times the creep coefficient. "
    "Here that is {expected}‰ and the shrinkage is {found}‰. Choose another options.loss_method.",
    "A fórmula aproximada de 9.6.3.4.3 só vale para retração a até 25% de 0,08‰ vezes o coeficiente de fluência. "
    "Aqui isso dá {expected}‰ e a retração é {found}‰. Escolha outro options.loss_method.",
)


class Causes(NamedTuple):
    """What each would take alone. Shrinkage takes the same at every position."""

    shrinkage: Array
    creep: Array
    relaxation: Array


class ProgressiveLoss(NamedTuple):
    total: Array
    causes: Causes | None
    """Absent only beside a declared loss, when the data to compute them are not given."""

    def at(self, station: int) -> "ProgressiveLoss":
        causes, here = self.causes, (slice(None), station, None)
        causes = causes and Causes(causes.shrinkage, causes.creep[here], causes.relaxation[here])
        return ProgressiveLoss(self.total[here], causes)


def simplified_process(
    piece: "PieceAnalysis", ageing: Ageing, x: Array, age: float = math.inf, sustained: Sustained = ()
) -> ProgressiveLoss:
    """9.6.3.4.2, from release to an age. Each sustained load creeps from its own age.

    The clause is written for one resultant tendon. Its denominator is here a matrix, in which each layer's loss
    unloads the concrete at every other; for one layer that is the clause's own formula.
    """
    prestressing = piece.prestressing
    released, modulus = prestressing.age, prestressing.modulus.value
    start, relaxation, compression, influence = prestressing.start_of_ageing(x)
    creep, eci = ageing.creep(released, age), piece.concrete.eci
    creeping = piece.concrete if piece.edition == "2014" else prestressing.concrete
    chi = -np.log1p(np.maximum(relaxation * -relaxation_growth(age - released), -0.99))

    by_creep = creep / creeping.eci * compression
    if sustained:
        creeps = [ageing.creep(loaded, age) / eci for loaded, _ in sustained]
        by_creep += modulus * np.array([stress for _, stress in sustained]).T.dot(creeps).T
    causes = Causes(ageing.shrinkage(released, age) * modulus, by_creep, start * chi)
    alone = causes.shrinkage + causes.creep + causes.relaxation
    restraint = (1 + creep / 2) / eci * influence
    if len(start) == 1:
        return ProgressiveLoss(alone / (1 + chi + restraint[0]), causes)
    return ProgressiveLoss(solve_systems(restraint, 1 + chi, alone), causes)


def final_loss(piece: "PieceAnalysis", x: Array, sustained: Sustained = ()) -> ProgressiveLoss:
    """As declared, or else by the method that the element's options choose."""
    declared, method = piece.prestressing.declared_loss_pct, piece.element.options.loss_method
    if declared is not None:
        causes = None
        with suppress(MissingData):
            causes = simplified_process(piece, piece.ageing, x, sustained=sustained).causes
        return ProgressiveLoss(piece.prestressing.after_transfer(x).value * declared / 100, causes)
    loss = simplified_process(piece, piece.ageing, x, sustained=sustained)
    return ProgressiveLoss(_approximate(piece, x), loss.causes) if method == "approximate" else loss


def _approximate(piece: "PieceAnalysis", x: Array) -> Array:
    """9.6.3.4.3. It knows only the weight present at release."""
    prestressing, released = piece.prestressing, piece.prestressing.age
    creep, shrinkage = piece.ageing.creep(released), piece.ageing.shrinkage(released)
    if abs(shrinkage - 8e-5 * creep) > 0.25 * 8e-5 * creep:
        reason = _OUT_OF_RANGE.format(expected=round(0.08 * creep, 3), found=round(1000 * shrinkage, 3))
        raise MissingData("options/loss_method", reason=reason)
    start, ratio = prestressing.after_transfer(x).value, prestressing.modulus.value / piece.concrete.eci
    stress = ratio * (3 + prestressing.concrete_stress(start, x))
    low = np.array([[layer.low_relaxation] for layer in prestressing.layers])
    loss: Array = start * np.where(low, 7.4 + creep**1.07 * stress / 18.7, 18.1 + creep**1.57 * stress / 47) / 100
    return loss


@dataclass(frozen=True)
class StageLoss:
    """How far the losses have gone at a stage: to an age, or by a declared share."""

    age: float = 0.0
    share: float | None = None

    def stress(self, piece: "PieceAnalysis", x: Array, sustained: Sustained = ()) -> Array:
        start: Array = piece.prestressing.after_transfer(x).value
        if self.share is not None:
            return start * (1 - self.share)
        if self.age <= piece.prestressing.age:
            return start
        if math.isinf(self.age):
            return start - final_loss(piece, x, sustained).total
        return start - simplified_process(piece, piece.annex_a, x, self.age, sustained).total


def stage_losses(piece: "PieceAnalysis", age: float | None, declared_pct: float | None = None) -> tuple[StageLoss, ...]:
    """The loss of a stage; or, where it is not known, its two bounds. Only Annex A follows the losses in time."""
    if declared_pct is not None:
        return (StageLoss(share=declared_pct / 100),)
    prestressing = piece.prestressing
    in_time = prestressing.declared_loss_pct is None and piece.element.options.loss_method != "table"
    if age is not None and (in_time or age <= prestressing.age):
        return (StageLoss(age),)
    return StageLoss(), StageLoss(math.inf)
