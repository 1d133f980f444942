"""A transient stage: the piece under its own weight, carried as the stage says."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter, sub
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from pydantic import JsonValue

from checker.analysis.alike import per_holding, per_state
from checker.analysis.concrete import ConcreteState
from checker.analysis.cracking import Cracking
from checker.analysis.gaps import MissingData
from checker.analysis.loaded import LoadedStage
from checker.analysis.losses import StageLoss, stage_losses
from checker.analysis.posttension import PostTension
from checker.analysis.shapes import QUARTER_TURNS
from checker.analysis.stations import SENSE, Stations
from checker.lazy import cached_property
from checker.mechanics import rigging
from checker.mechanics.geometry import Region
from checker.mechanics.numerics import Array, highest, lowest
from checker.model.stages import Stage
from checker.model.text import Text
from checker.working import Quantity, Term, given, step
from checker.working.units import KN, KNM

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

LOAD_FACTOR = 1.3
LARGE_FORM = 50e6  # mm²

_OF_THE_STATE = {"fcj_mpa", "age_days", "declared_loss_pct"}
_OF_NEITHER = {"name", "kind", "dynamic_factor", "adverse", "dunnage", "sling_angle_deg"}
_STATE, _HOLDING = attrgetter(*_OF_THE_STATE), attrgetter(*Stage.model_fields.keys() - _OF_THE_STATE - _OF_NEITHER)
_WEIGHTS = (Text("weight unfavourable", "peso desfavorável"), Text("weight favourable", "peso favorável"))


class _Factors(NamedTuple):
    """By case."""

    dynamic: Quantity
    load: Quantity
    design: Term


@lru_cache(maxsize=32)
def _by_weight(*dynamic: float) -> _Factors:
    """From the βa of the heavy weight, and of any light one."""
    factors = np.array([dynamic, (LOAD_FACTOR, 1.0)[: len(dynamic)]])[:, :, None, None, None]
    beta, gamma = given("β_a", factors[0]), given("γ_f", factors[1])
    return _Factors(beta, gamma, gamma * beta)


class HandlingStage(LoadedStage):
    """Demoulding, a lift, storage, transport or erection. Its cases are the weight heavy and, if prestressed, light."""

    def __init__(self, piece: "PieceAnalysis", index: int, earlier: Sequence["HandlingStage"]) -> None:
        self.declared, self.index, self.field = piece.element.stages[index], index, f"stages/{index}"
        super().__init__(piece, self.declared.name, QUARTER_TURNS[self.declared.lying_on])
        for stage in earlier:
            if _HOLDING(stage.declared) == _HOLDING(self.declared):
                self.of_steel, self.of_holding = stage.of_steel, stage.of_holding
                # Two stages of one day may lie on either side of the stressing of tendons.
                if _STATE(stage.declared) == _STATE(self.declared) and not piece.is_post_tensioned:
                    self.of_state = stage.of_state

    @cached_property
    def concrete(self) -> ConcreteState:
        return self.piece.concrete_at(self.declared.fcj_mpa, self.declared.age_days, f"{self.field}/fcj_mpa")

    @per_holding
    def region(self) -> Region:
        """As the piece lies."""
        return self.piece.region.turned(self.quarter_turns)

    @property
    def so_far(self) -> tuple["HandlingStage", ...]:
        """The stages up to this one, and itself."""
        return self.piece.handling[: self.index + 1]

    # Actions

    @cached_property
    def usual_dynamic_factor(self) -> float:
        """NBR 9062 5.3.2.2. The soffit is the least of the piece that can touch the form."""
        kind, piece = self.declared.kind, self.piece
        sticks = kind == "demoulding" and piece.soffit_width * piece.length > LARGE_FORM
        return 1.4 if self.declared.adverse or sticks else 1.3

    @cached_property
    def dynamic_factor(self) -> float:
        return self.declared.dynamic_factor or self.usual_dynamic_factor

    @property
    def factors(self) -> tuple[Quantity, Quantity]:
        """βa and γf, by weight."""
        return self._factors.dynamic, self._factors.load

    @cached_property
    def _factors(self) -> _Factors:
        light = (0.8 if self.declared.kind == "transport" else 1.0,) if self.piece.is_prestressed else ()
        return _by_weight(self.dynamic_factor, *light)

    @per_holding
    def rigged(self) -> rigging.Rigged:
        """Under the weight with no factor."""
        declared, length, weight = self.declared, self.piece.length, self.piece.weight
        if tilt := declared.tilt_up:
            sling = tilt.sling_length_m and 1000 * tilt.sling_length_m
            return rigging.tilted(length, weight, [1000 * at for at in tilt.picks_m], sling)
        carry = rigging.equalised if declared.equalised else rigging.supported
        return carry(length, weight, [1000 * at for at in declared.supports_m or ()])

    @per_holding
    def stations(self) -> Stations:
        piece, beam = self.piece, self.rigged.beam
        marks: list[float] = []
        if piece.is_prestressed:
            # Without these the statics can still be shown, and every check of the strands reports the same gap.
            with suppress(MissingData):
                marks = piece.prestressing.marks(ultimate=True)
        # Shear is resisted with the steel of the face in tension, so on each side of a reversal with its own.
        marks += [at + side for at in beam.reversals() for side in (-0.5, 0.5)]
        return Stations.along(piece.length, beam.peaks() + marks, beam.jumps + piece.changes)

    @property
    def cases(self) -> tuple[Text | None, ...]:
        return _WEIGHTS if self.piece.is_prestressed else (None,)

    @per_holding
    def moment_envelope(self) -> Array:
        """(sense, position), sagging positive, with no factor."""
        return self.rigged.beam.moment_envelope(self.stations.x)

    @per_holding
    def shear_envelope(self) -> Array:
        return self.rigged.beam.shear_envelope(self.stations.x, self.stations.past)

    @per_holding
    def statics_by_factor(self) -> dict[float, dict[str, Any]]:
        """The figures of those that have been reported, by βa."""
        return {}

    @cached_property
    def moment(self) -> Quantity:
        """For stresses, cracking and stiffness. Sagging positive. Only a tilt has a greatest and a least."""
        moments = self.moment_envelope if self.declared.tilt_up else self.moment_envelope[:1]
        return step("M", self._factors.dynamic * given("M_g", moments, KNM), KNM)

    @per_holding
    def _own_forces(self) -> tuple[Quantity, Quantity]:
        """The moment, positive in the sense of its axis, and the magnitude of the shear."""
        shear = np.maximum(self.shear_envelope[0], -self.shear_envelope[1])
        return given("M_g", SENSE * self.moment_envelope, KNM), given("V_g", shear, KN)

    @cached_property
    def design_moment(self) -> Quantity:
        """Positive in the sense of its axis."""
        return step("M_Sd", self._factors.design * self._own_forces[0], KNM)

    @cached_property
    def design_shear(self) -> Quantity:
        return step("V_Sd", self._factors.design * self._own_forces[1], KN)

    @property
    def signed_shear(self) -> Term:
        return self._factors.design * given("V_g", self.shear_envelope, KN)

    @per_holding
    def widest_gap(self) -> tuple[float, float]:
        """The two adjacent supports or picks that lie farthest apart."""
        return max(pairwise(self.rigged.beam.supports.tolist()), key=lambda ends: ends[1] - ends[0])

    @per_holding
    def compressed_faces(self) -> list[tuple[float, float]]:
        """The free length of each, and its greatest width within a tenth of the depth."""
        region, (start, end), faces = self.region, self.widest_gap, []
        if highest(self.moment_envelope) > 0:
            faces.append((end - start, region.widths_between(region.top - region.height / 10, region.top)[1]))
        if lowest(self.moment_envelope) < 0:
            others = [0.0, *self.stations.x[self.moment_envelope[1] >= 0].tolist(), self.piece.length]
            length = min(end - start, 2 * max(map(sub, others[1:], others)))
            faces.append((length, region.widths_between(region.bottom, region.bottom + region.height / 10)[1]))
        return faces

    # Response

    @property
    def is_stressed(self) -> bool:
        """A post-tensioned beam may be moved before it is."""
        piece = self.piece
        if not piece.is_post_tensioned:
            return piece.is_prestressed
        assert isinstance(piece.prestressing, PostTension)
        before = piece.prestressing.stage_before
        return before is None or self.index > before.index

    @per_state
    def losses(self) -> tuple[StageLoss, ...]:
        if not self.is_stressed:
            return (StageLoss(share=1.0),)
        return stage_losses(self.piece, self.declared.age_days, self.declared.declared_loss_pct)

    @cached_property
    def tension(self) -> Term:
        """(fibre, ...): on the uncracked section."""
        return self.stress_by(lambda section, prestress: section.tension(self.moment, prestress))

    @property
    def flexural_factor(self) -> float:
        return self.piece.flexural_factor(self.declared.lying_on)

    @cached_property
    def cracking(self) -> Cracking:
        return Cracking(self)

    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        declared = self.declared
        if declared.dynamic_factor is None:
            yield f"{self.field}/dynamic_factor", self.dynamic_factor
        if declared.fcj_mpa is None:
            with suppress(MissingData):
                yield f"{self.field}/fcj_mpa", round(self.concrete.fck.value, 2)
        if (tilt := declared.tilt_up) and len(tilt.picks_m) == 2 and tilt.sling_length_m is None:
            yield f"{self.field}/tilt_up/sling_length_m", round(2 * abs(tilt.picks_m[1] - tilt.picks_m[0]), 3)
