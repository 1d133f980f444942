"""By how much cracking multiplies the curvatures that the loads cause, by Branson's inertia (17.3.2.1)."""

from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.stations import SENSE
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, highest
from checker.model.text import Text
from checker.working import solved
from checker.working.units import NUMBER

if TYPE_CHECKING:
    from checker.analysis.span_stages import SpanStage

_CRACKED = Text("uncracked inertia over Branson's", "inércia bruta sobre a equivalente de Branson")
_EITHER = Text(
    "uncracked inertia over Branson's, before the topping or after it, whichever is greater",
    "inércia bruta sobre a equivalente de Branson, antes ou depois da capa, a que for maior",
)


class Softening:
    """Of a stage that cracks. `excess` is the tension beyond the strength, as (face, case, bound, sense, position)."""

    by_face: list[float]

    def __init__(self, stage: "SpanStage", moment: Array, excess: Array, bare: "Softening | None") -> None:
        self.stage, self.moment, self.excess = stage, moment, excess
        self.by_face = [max(self._of_face(f, excess[f], moment), bare.by_face[f] if bare else 1.0) for f in (0, 1)]
        self.factor = solved("k_f,1" if bare else "k_f", max(self.by_face), NUMBER, _EITHER if bare else _CRACKED)
        """For the whole piece, from the section that softens most."""

    @cached_property
    def by_region(self) -> Array:
        """(sense, position): the factor of the face in tension, under the greatest moments and under the least.

        Where the moment is of the other sense its cracks help, so they count only as far as that same loading opens
        them, with the most prestress.
        """
        moment = self.moment[0, 0]
        helping = [[self._of_face(1 - sense, self.excess[1 - sense, 0, 0, sense], moment[sense])] for sense in (0, 1)]
        return np.where(SENSE * moment > 0, np.array(self.by_face)[:, None], helping)

    def _of_face(self, face: int, excess: Array, moment: Array) -> float:
        worst, stage = int(excess.argmax()), self.stage
        if excess.item(worst) <= 0:
            return 1.0
        precast = stage.uncracked.properties
        if stage.topping_acts and not face:
            section = stage.piece.composite(precast)
            lever, inertia = section.cy, section.ixx
        else:
            lever, inertia = stage.uncracked.farthest(1 - 2 * face), precast.inertia
        share = max(1 - float(excess.item(worst) * inertia / lever / abs(moment.item(worst))), 0.0) ** 3
        cracked = stage.cracked_inertia(-1.0 if face else 1.0, worst % excess.shape[-1])
        return max(inertia / (share * inertia + (1 - share) * cracked), 1.0)


def softening(stage: "SpanStage", combination: Combination, bare: Softening | None = None) -> Softening | None:
    """None if the loads crack nothing, and never less than that of the `bare` piece.

    Plain bars halve the cracking moment.
    """
    plain = any(layer.declared.grade == "CA-25" for layer in stage.piece.bars)
    strength = stage.flexural_factor * stage.concrete.fctm.value / (2 if plain else 1)
    tension = stage.tension_in(combination).value
    if highest(tension) <= strength and not bare:
        return None
    excess = np.where(stage.loaded_faces(combination), tension - strength, 0.0)
    if highest(excess) <= 0 and not bare:
        return None
    moment = np.broadcast_to(sum(m.value for m in stage.moments(combination) if m is not None), excess.shape[1:])
    return Softening(stage, moment, excess, bare)
