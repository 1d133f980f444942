"""What a beam or a slab passes to the connection under one of its supports."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from checker.analysis.actions import Combination, combined
from checker.analysis.frame_span import FrameSpan
from checker.analysis.gaps import MissingData
from checker.analysis.span import Effects
from checker.analysis.spanning import SpanningAnalysis
from checker.lazy import cached_property
from checker.mechanics.numerics import Array
from checker.model.text import Text
from checker.working.units import KN

_INCOMPLETE = Text(
    "This comes from {id}, whose own data are incomplete. {reason}",
    "Isto vem de {id}, cujos dados estão incompletos. {reason}",
)
_OVERHUNG = Text(
    "Forces do not tell the reaction at a support with an overhang. Declare it, and remove supports.",
    "Os esforços não dão a reação em apoio com balanço. Declare-a e remova supports.",
)
_DOUBTFUL = Text(
    "The shears of the load {name} on {id} do not follow the slope of its moments, so they do not tell the reaction. "
    "Give v_kn positive beside the left support and negative beside the right; or declare the reaction, and remove "
    "supports.",
    "As forças cortantes da ação {name} em {id} não acompanham a variação de seus momentos e não dão a reação. Informe "
    "v_kn positivo junto ao apoio esquerdo e negativo junto ao direito; ou declare a reação e remova supports.",
)


class Carried:
    """Each figure is that of the `end` named, or else the worse of the two."""

    def __init__(self, piece: SpanningAnalysis, end: str | None) -> None:
        self.piece, self.id = piece, piece.element.id
        self.ends = [0, 1] if end is None else [int(end == "right")]

    @contextmanager
    def consulted(self) -> Iterator[None]:
        """What the piece lacks is not a field of the connection."""
        try:
            yield
        except MissingData as gap:
            if gap.fields == ("supports",):
                raise
            raise MissingData("supports", reason=_INCOMPLETE.format(id=self.id, reason=gap.reason)) from None

    @cached_property
    def _reactions(self) -> Effects:
        """(sense, end). Loads given as forces give theirs by the shear at the support."""
        with self.consulted():
            span, actions = self.piece.span, self.piece.service.actions
            reactions = dict(span.reactions)
            if isinstance(span, FrameSpan):
                span.require_ends()
                if any(span.overhangs[end] for end in self.ends):
                    raise MissingData("supports", reason=_OVERHUNG)
                if doubtful := span.with_doubtful_signs:
                    raise MissingData("supports", reason=_DOUBTFUL.format(name=doubtful[0].name, id=self.id))
                left, right = np.abs(span.stations.x[:, None] - span.supports).argmin(axis=0)
                for action in (action for action in actions if getattr(action.declared, "forces", None)):
                    reactions[action] = np.array([span.shears[action][:, left], -span.shears[action][::-1, right]]).T
            return {action: effect[:, self.ends] for action, effect in reactions.items()}

    @cached_property
    def design_reaction(self) -> float:
        """In service, or under the wet topping."""
        reactions, stages = self._reactions, (self.piece.service, *self.piece.wet_topping)
        totals = (combined(Combination.NORMAL, stage.actions, stage.load_cases, reactions, "R", KN) for stage in stages)
        return max(float(total.value[..., 0, :].max()) for total in totals)

    def _sum(self, sense: int, *, variable: bool) -> Array:
        reactions = self._reactions
        parts = (reactions[action][sense] for action in self.piece.service.actions if bool(action.psi) is variable)
        return sum(parts, np.zeros(len(self.ends)))

    @property
    def permanent_reaction(self) -> float:
        return float(self._sum(0, variable=False).max())

    @property
    def variable_reaction(self) -> float:
        """Of all the variable loads at once, or of the construction load if that is more."""
        service = float(self._sum(0, variable=True).max())
        return max([service, *(float(self._reactions[works][0].max()) for works in self.piece.span.construction)])

    @property
    def least_permanent_reaction(self) -> float:
        return float(self._sum(1, variable=False).min())

    @property
    def least_variable_reaction(self) -> float:
        """With the variable loads where they press on it."""
        return float(self._sum(0, variable=True).min())

    @property
    def uplift(self) -> float:
        """With them where they lift it."""
        return -float(self._sum(1, variable=True).min())

    @cached_property
    def _lasting_shapes(self) -> list[tuple[float, Array]]:
        """The deflection in the end, under the wet topping, and as erected; each with the age of its latest load."""
        with self.consulted():
            moves, piece = self.piece.service.deflection, self.piece
            shapes = [(np.inf, moves.final.value)]
            shapes += [(wet.age, moves.of_bare_unit.value) for wet in piece.wet_topping]
            if piece.is_prestressed:
                camber = moves.camber_at_erection if moves.days_as_erected else moves.camber_at_release
                shapes.append((piece.span.first_age, -camber.value))
            return shapes

    @cached_property
    def permanent_rotation(self) -> float:
        """The greatest in its life: in the end, with creep and cracking, or by the camber with which it is erected."""
        return max(abs(self._slope(shape, end)) for _, shape in self._lasting_shapes for end in self.ends)

    @cached_property
    def variable_rotation(self) -> float:
        with self.consulted():
            shape = self.piece.service.deflection.by_variable_loads
            return 0.0 if shape is None else max(abs(self._slope(shape.value, end)) for end in self.ends)

    def _resting(self, age: float, column: int) -> float:
        """Of the permanent loads that have arrived."""
        actions = (action for action in self.piece.service.actions if not action.psi and action.age <= age)
        return float(sum(self._reactions[action][1, column] for action in actions))

    @property
    def early_states(self) -> list[tuple[float, float]]:
        """Each rotation before all the loads have arrived, with the reaction of that time."""
        return [
            (abs(self._slope(shape, end)), self._resting(age, column))
            for age, shape in self._lasting_shapes[1:]
            for column, end in enumerate(self.ends)
        ]

    @property
    def loaded_states(self) -> list[tuple[float, float, float]]:
        """The final rotation, and a variable one with the whole reaction that comes with it.

        A load that turns the end much and presses it little is the worst for a pad, so they are added in that order.
        """
        states, final = [], self._lasting_shapes[0][1]
        for column, end in enumerate(self.ends):
            lasting, resting = self._slope(final, end), self._resting(np.inf, column)
            turns, presses = np.array([(0.0, 0.0), *self._variable_parts(column, end)]).T
            for way in (1, -1):
                prices = np.divide(way * turns, presses, out=np.zeros(len(turns)), where=presses != 0).clip(0)
                for taken in way * turns > 1.000001 * prices[:, None] * presses:
                    states.append((way * lasting, way * float(turns @ taken), resting + float(presses @ taken)))
        return states

    def _variable_parts(self, column: int, end: int) -> Iterator[tuple[float, float]]:
        """The rotation and the reaction of each variable load, on the span and on each overhang."""
        for action, shapes in self.piece.service.deflection.variable_patterns.items():
            whole = [self._reactions[action][:, column].sum()]
            reactions = self.piece.span.pattern_reactions(action)[:, end] if len(shapes) > 1 else whole
            yield from ((self._slope(shape, end), force) for shape, force in zip(shapes, reactions, strict=True))

    def _slope(self, deflection: Array, end: int) -> float:
        """Positive if the span sags. The slopes of the chords to two points near the support are carried on to it.

        They change with the square of the distance where the support has no moment, and else with the distance.
        """
        span = self.piece.span
        inward = (span.stations.x - span.supports[end]) * (1 - 2 * end)
        near = np.where(inward >= span.length / 100, inward, np.inf).argmin()
        far = np.where(inward >= inward[near] + span.length / 100, inward, np.inf).argmin()
        chords, weights = deflection[[near, far]] / inward[[near, far]], inward[[far, near]] ** (2 - span.may_hog)
        return float((chords[0] * weights[0] - chords[1] * weights[1]) / (weights[0] - weights[1]))
