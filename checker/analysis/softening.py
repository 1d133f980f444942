"""By how much cracking multiplies the curvatures that the loads cause, by Branson's inertia (17.3.2.1)."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.actions import Combination
from checker.analysis.stations import SENSE
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, highest
from checker.model.text import Text
from checker.working import given, solved
from checker.working.units import NUMBER

if TYPE_CHECKING:
    from checker.analysis.loaded import LoadedStage
    from checker.analysis.span_stages import SpanStage

_CRACKED = Text("uncracked inertia over Branson's", "inércia bruta sobre a equivalente de Branson")
_EITHER = Text(
    "uncracked inertia over Branson's, before the topping or after it, whichever is greater, up to that of the bare "
    "piece under all the loads",
    "inércia bruta sobre a equivalente de Branson, antes ou depois da capa, a maior, até a da peça isolada sob todas "
    "as ações",
)
_YOUNG = Text(
    "uncracked inertia over Branson's, with the loads and the fctm of the early day that cracks it most",
    "inércia bruta sobre a equivalente de Branson, com as ações e o fctm da idade em que a peça mais fissura",
)


class Softening:
    """Of a stage that cracks. `excess` is the tension beyond the strength, as (face, case, bound, sense, position)."""

    def __init__(
        self, stage: "SpanStage", moment: Array, excess: Array, by_face: list[float] | None = None, how: Text = _CRACKED
    ) -> None:
        """The factors `by_face` are given if they come from another time."""
        self.stage, self.moment, self.excess = stage, moment, excess
        self.by_face = by_face or [self._of_face(face, excess[face], moment) for face in (0, 1)]
        self.factor = solved("k_f,1" if how is _EITHER else "k_f", max(self.by_face), NUMBER, how)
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
        uncracked = _uncracked_share(excess.item(worst), inertia / lever, moment.item(worst))
        return _branson(uncracked, inertia, stage.cracked_inertia(-1.0 if face else 1.0, worst % excess.shape[-1]))


def _uncracked_share(excess: float, modulus: float, moment: float) -> float:
    """Of a moment that takes a fibre with that section `modulus` an `excess` beyond its strength."""
    return max(1 - float(excess * modulus / abs(moment)), 0.0)


def _branson(uncracked: float, inertia: float, cracked: float) -> float:
    """The factor, where the cracking moment is the `uncracked` share of the acting one."""
    return max(inertia / (uncracked**3 * inertia + (1 - uncracked**3) * cracked), 1.0)


def softening(stage: "SpanStage", combination: Combination, earlier: Iterable["SpanStage"] = ()) -> Softening | None:
    """None if the loads crack nothing. What they cracked in `earlier` stages does not heal as the concrete hardens."""
    own = _of_its_own(stage, combination)
    worst = now = [1.0, 1.0] if own is None else own.by_face
    if not stage.topping_acts and not stage.piece.is_prestressed:
        worst = [max([worst[0], *_in_handling(stage)]), worst[1]]
    for cracks in filter(None, (_of_its_own(each, combination) for each in earlier)):
        worst = list(map(max, worst, cracks.by_face))
    return own if worst == now else Softening(stage, *_loaded(stage, combination), worst, _YOUNG)


def _in_handling(bare: "SpanStage") -> Iterator[float]:
    """Of a reinforced piece whose weight, with no factor, cracks its soffit before it is in place."""
    section = bare.uncracked
    for stage in bare.piece.handling:
        if not stage.quarter_turns:
            tension = highest(stage.moment_envelope) * section.farthest(1) / section.properties.inertia
            if tension > (strength := _strength(stage)):
                yield _branson(strength / tension, section.properties.inertia, bare.cracked_inertia(1.0, 0))


def _of_its_own(stage: "SpanStage", combination: Combination) -> Softening | None:
    if highest(stage.tension_in(combination).value) <= _strength(stage):
        return None
    moment, excess = _loaded(stage, combination)
    return Softening(stage, moment, excess) if highest(excess) > 0 else None


def before_the_topping(
    finished: Sequence["SpanStage"], late: Softening | None, wet: "SpanStage", bare: Softening | None
) -> Softening | None:
    """Of the loads on the bare piece: the greater of its own and of the `late` one, up to what it would be alone.

    `finished` are service, and the young days on which the topping acts.
    """
    service = finished[0]
    by_face = [1.0, 1.0] if late is None else list(late.by_face)
    if late:
        strength = min(map(_strength, finished)) * wet.flexural_factor / service.flexural_factor
        by_face[0] = min(by_face[0], _alone(service, wet, late.moment, strength))
    if bare:
        by_face = list(map(max, by_face, bare.by_face))
    if by_face == ([1.0, 1.0] if late is None else late.by_face):
        return late
    return Softening(service, *_loaded(service, Combination.QUASI_PERMANENT), by_face, _EITHER)


def _alone(service: "SpanStage", wet: "SpanStage", moment: Array, strength: float) -> float:
    """The factor of the soffit if the bare piece carried the whole `moment`. A topping can only lessen that."""
    whole, soffit, bare = given("M", moment), np.zeros((1, 1)), service.uncracked
    tension = service.stress_by(lambda section, force: section.tension(whole, force, service.prestress_spread, soffit))
    excess = np.where(moment > 0, tension.value[0] - strength, 0.0)
    if excess.item(worst := int(excess.argmax())) <= 0:
        return 1.0
    inertia = bare.properties.inertia
    uncracked = _uncracked_share(excess.item(worst), inertia / bare.farthest(1), moment.item(worst))
    return _branson(uncracked, inertia, wet.cracked_inertia(1.0, worst % excess.shape[-1]))


def _strength(stage: "LoadedStage") -> float:
    """Plain bars halve the cracking moment."""
    plain = stage.piece.has_plain_bars
    return float(stage.flexural_factor * stage.concrete.fctm.value / (2 if plain else 1))


def _loaded(stage: "SpanStage", combination: Combination) -> tuple[Array, Array]:
    """The moment, and the tension beyond the strength."""
    excess = np.where(stage.loaded_faces(combination), stage.tension_in(combination).value - _strength(stage), 0.0)
    moment = sum(each.value for each in stage.moments(combination) if each is not None)
    return np.broadcast_to(moment, excess.shape[1:]), excess
