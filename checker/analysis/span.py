"""A piece on its two supports: the actions on it, and the effect of each alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce
from itertools import count
from operator import add
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from checker.analysis.actions import (
    LOAD_FACTOR,
    OWN_WEIGHT_FACTOR,
    USES,
    Action,
    Combination,
    combined,
    load_cases,
)
from checker.analysis.concrete import UNIT_WEIGHT
from checker.analysis.gaps import MissingData, needed
from checker.analysis.losses import ProgressiveLoss, Sustained, final_loss
from checker.analysis.stations import SENSE, Stations
from checker.lazy import cached_property
from checker.mechanics.beam import Beam, Loading
from checker.mechanics.numerics import Array, Mask
from checker.model.elements import Beam as BeamElement
from checker.model.loads import BeamLoad, Load
from checker.model.text import Text
from checker.working.units import KN

if TYPE_CHECKING:
    from checker.analysis.spanning import SpanningAnalysis

Effects: TypeAlias = dict[Action, Array]
"""Of each action: (sense, position), its greatest and its least."""

_OWN_WEIGHT, _TOPPING = Text("the own weight", "o peso próprio"), Text("the topping", "a capa")
_WORKS = Text("the construction load", "a carga de construção")
_CONSTRUCTION = (1.0, 1.0, 0.0)
"""It acts whole, and does not stay."""

_BESIDE = 2.0  # mm


class Span(ABC):
    """At an end with no overhang, what lies beyond the centre of the bearing goes straight into it."""

    is_from_forces = False
    """The moments are the designer's, and are known only at the stations."""

    def __init__(self, piece: "SpanningAnalysis", supports: tuple[float, float], overhung: tuple[bool, bool]) -> None:
        self.piece, self.supports, self.length = piece, supports, supports[1] - supports[0]
        self.overhangs = supports[0] * overhung[0], (piece.length - supports[1]) * overhung[1]
        self.extent = 0.0 if overhung[0] else supports[0], piece.length if overhung[1] else supports[1]
        self.has_overhang = any(overhung)
        self._beams: dict[Loading, Beam] = {}

    @property
    def may_hog(self) -> bool:
        return self.has_overhang

    @property
    def loads_may_help(self) -> bool:
        """One may lessen what another does at a section that is checked."""
        return self.has_overhang

    @property
    def shears_are_signed(self) -> bool:
        return True

    # Actions

    @property
    def first_age(self) -> float:
        """When the piece starts to carry its weight."""
        element = self.piece.element
        if isinstance(element, BeamElement) and element.tendons:
            return needed(element.post_tensioning, "post_tensioning").age_days
        return needed(element.pretensioning, "pretensioning").release_age_days

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        """Those of service: the own weight first."""
        piece, element = self.piece, self.piece.element
        factor = OWN_WEIGHT_FACTOR if piece.is_precast else LOAD_FACTOR
        weights = {load.kind: load for load in piece.loads}
        actions = [Action("g1", _OWN_WEIGHT, piece.weight, self.first_age, factor, declared=weights.get("self_weight"))]
        permanent, variable = (f"g{n}" for n in count(2)), (f"q{n}" for n in count(1))
        if topping := element.topping:
            weight, declared = self._everywhere(UNIT_WEIGHT * topping.thickness_mm), weights.get("topping_weight")
            on_props = piece.is_propped and piece.topping is not None
            actions.append(
                Action(next(permanent), _TOPPING, weight, topping.age_days, composite=on_props, declared=declared)
            )
        actions += [Action(next(permanent), name, loading, self.first_age) for name, loading in self._other_weights()]
        for load in piece.loads:
            if load.kind in ("permanent", "variable"):
                age, psi = self.age_of(load), USES[load.use][0] if load.use else None
                composite = piece.topping is not None and (age > piece.topping.age_days or piece.is_propped)
                age = max(age, topping.age_days) if topping and piece.is_propped else age
                subscript = next(variable if psi else permanent)
                actions.append(
                    Action(subscript, load.name, self._loading(load), age, psi=psi, composite=composite, declared=load)
                )
        return tuple(actions)

    def _other_weights(self) -> Iterator[tuple[Text, Loading]]:
        yield from ()

    @cached_property
    def construction(self) -> tuple[Action, ...]:
        """The load on the wet topping, if the piece carries one."""
        topping = self.piece.element.topping
        if topping is None or self.piece.is_propped:
            return ()
        loading = self._everywhere(topping.construction_load_kn_m2 / 1000)
        return (Action("qc", _WORKS, loading, topping.age_days, psi=_CONSTRUCTION),)

    def age_of(self, load: Load | BeamLoad) -> float:
        topping = self.piece.element.topping
        earliest = topping.age_days + 7 if topping else self.first_age
        return load.age_days or max(30.0 if load.kind == "permanent" else 60.0, earliest)

    def _everywhere(self, pressure: float) -> Loading:
        return Loading(((0.0, self.piece.length, pressure * self.piece.load_width),))

    def _loading(self, load: Load | BeamLoad) -> Loading:
        if load.at_m is not None:
            across = load.across_kn_m if isinstance(load, Load) else None
            force = 1000 * (load.point_kn or 0) if across is None else across * self.piece.load_width
            return Loading(points=((1000 * load.at_m, force),))
        intensity = load.line_kn_m or 0 if load.area_kn_m2 is None else load.area_kn_m2 / 1000 * self.piece.load_width
        end = self.piece.length if load.to_m is None else 1000 * load.to_m
        return Loading(((1000 * (load.from_m or 0), end, intensity),))

    # Positions

    @abstractmethod
    def _reaches(self) -> set[float]:
        """The distances from the centre of a support at which something is checked."""

    @cached_property
    def stations(self) -> Stations:
        piece, loadings = self.piece, [action.loading for action in self.actions]
        points = [at for loading in loadings for at, _ in loading.points]
        changes = {at for loading in loadings for patch in loading.patches for at in patch[:2]} - {0.0, piece.length}
        marks = [sum(self.supports) / 2, *changes, *self.tie_changes]
        if piece.is_prestressed:
            with suppress(MissingData):
                marks += piece.prestressing.marks()
                marks += self._in_the_anchorage(points) if piece.element.strands else []
        marks += [at + side * reach for at in self.supports for side in (-1, 1) for reach in self._reaches()]
        # Under uniform loads alone the peaks are at midspan. Otherwise they move with the combination.
        uneven = bool(points or changes or self.has_overhang or piece.is_post_tensioned)
        return Stations.along(piece.length, marks, [*self.supports, *points, *self.changes], finer=3 if uneven else 1)

    @property
    def changes(self) -> list[float]:
        """Where the section or the resistance to shear jumps, in place."""
        return self.piece.changes + [at for ties in self.piece.web_ties for at in (ties.start, ties.end)]

    def _in_the_anchorage(self, points: list[float]) -> list[float]:
        """Where the strands' force may fall short. `points` are the positions of the point loads."""
        return self._anchorage_ends()

    def _anchorage_ends(self) -> list[float]:
        """On both sides of where each layer has developed fpyd."""
        piece, strands = self.piece, self.piece.pretension

        def final_stress(x: Array) -> Array:
            loss = final_loss(piece, x, self._sustained(x, self._lasting(x)))
            stress: Array = strands.after_transfer(x).value - loss.total
            return stress

        return [at + side for at in strands.anchorage_ends(final_stress) for side in (-_BESIDE, _BESIDE)]

    @cached_property
    def middle(self) -> float:
        return sum(self.supports) / 2

    @cached_property
    def middle_station(self) -> int:
        return int(self.stations.x.searchsorted(self.middle))

    @cached_property
    def in_span(self) -> Mask:
        return self.stations.within(*self.supports)

    @cached_property
    def on_the_left(self) -> Mask:
        return self.stations.x < sum(self.supports) / 2

    @cached_property
    def nearer_overhang(self) -> Array:
        """(position): the length of that at the nearer end, which is zero at an end bearing."""
        return np.where(self.on_the_left, *self.overhangs)

    def require_whole_diagram(self) -> None:  # noqa: B027
        """For what depends on the moments between the stations."""

    def unseen_points(self) -> Iterator[MissingData]:
        """For each point load that is at no station."""
        yield from ()

    def unseen_sides(self) -> Iterator[MissingData]:
        """For each support whose shear is known on one side only."""
        yield from ()

    def unseen_changes(self, acting: Array, resisting: Array) -> Iterator[MissingData]:
        """For each change of stirrups or ties between two stations, where the shear may exceed the weaker side."""
        yield from ()

    @property
    def concentrated(self) -> set[float]:
        """The positions of the point loads."""
        return {at for action in self.actions for at, _ in action.loading.points}

    @property
    def load_edges(self) -> set[float]:
        """In the span, those of the loads that cover under half of it."""
        loadings = (action.loading for action in self.actions[1:] if action.declared)
        short = (patch[:2] for each in loadings for patch in each.patches if patch[1] - patch[0] < self.length / 2)
        return {at for ends in short for at in ends if self.supports[0] < at < self.supports[1]}

    @property
    def tie_changes(self) -> set[float]:
        """Where the ties change that hold a topping with bars."""
        return set()

    def require_slender(self) -> None:  # noqa: B027
        """For the theory of beams to hold."""

    # Effects

    @cached_property
    def _cuts(self) -> list[tuple[float, float]]:
        """The span, and then each overhang. Each leaves out its start."""
        (first, second), (left, right) = self.supports, self.overhangs
        return [(first, second), *([(-1.0, first)] * bool(left)), *([(second, self.piece.length)] * bool(right))]

    @cached_property
    def _parts(self) -> dict[Action, tuple[float, tuple[Beam, ...]]]:
        """Each action as a multiple of beams under unit loadings, which most of them share.

        A variable action has one for the span and one for each overhang, since any may be loaded alone.
        """
        whole, parts = [(self.extent[0] or -float(self.overhangs[0] > 0), self.extent[1])], {}
        for action in self.actions + self.construction:
            size, unit = action.loading.as_multiple()
            cuts = self._cuts if action.psi else whole
            parts[action] = size, tuple([self._beam(unit.between(*cut)) for cut in cuts])
        return parts

    def _beam(self, loading: Loading) -> Beam:
        if (beam := self._beams.get(loading)) is None:
            beam = self._beams[loading] = Beam.on_rigid_supports(self.piece.length, loading, self.supports)
        return beam

    def _effects(self, of: Callable[[Beam], Array]) -> Effects:
        effects: Effects = {}
        of_beam: dict[Beam, Array] = {}
        of_unit: dict[object, Array] = {}
        for action, (size, beams) in self._parts.items():
            if (unit := of_unit.get(key := (beams, bool(action.psi)))) is None:
                of_beam |= {beam: of(beam) for beam in beams if beam not in of_beam}
                if action.psi:  # Each part counts only where it adds to that sense.
                    unit = reduce(add, [of_beam[beam] * (SENSE * of_beam[beam] > 0) for beam in beams])
                else:
                    unit = of_beam[beams[0]].repeat(2, axis=0)
                of_unit[key] = unit
            effects[action] = size * unit
        return effects

    @cached_property
    def moments(self) -> Effects:
        return self._effects(lambda beam: beam.moment(self.stations.x))

    @cached_property
    def shears(self) -> Effects:
        return self._effects(self._shear)

    def _shear(self, beam: Beam) -> Array:
        return beam.shear(self._for_shear.x, self._for_shear.past)

    @property
    def _for_shear(self) -> Stations:
        return self.stations

    @property
    def shears_on_stirrups(self) -> Effects:
        return self.shears

    @cached_property
    def reactions(self) -> Effects:
        """They include what lies on a bearing beyond its centre, which goes straight into it."""
        (first, _second), length = self.supports, self.piece.length
        beyond = (-1.0, -1.0 if self.overhangs[0] else first), (self.extent[1], length)
        reactions = self._effects(lambda beam: beam.reactions)
        for action in reactions:
            loads = action.loading.loads
            left, right = (loads.left_of(end, True) - loads.left_of(start, True) for start, end in beyond)
            greatest, least = [max(left, 0), max(right, 0)], [min(left, 0), min(right, 0)]
            reactions[action] += [greatest, least] if action.psi else [left, right]
        return reactions

    def lifts_off(self) -> bool:
        """Whether a bearing would have to pull, in service or under the wet topping."""
        wet = [a for a in self.actions if self.construction and a.age <= self.construction[0].age]
        for actions in filter(None, (list(self.actions), wet + list(self.construction))):
            cases = load_cases(actions, in_turn_after=0.0)
            least = combined(Combination.NORMAL, actions, cases, self.reactions, "R", KN).value
            if least[..., 1, :].min() < 0:
                return True
        return False

    def pattern_moments(self, action: Action) -> Array:
        """(pattern, position): with the span loaded, and with each overhang. One row if there is no choice."""
        if not self.has_overhang or not action.psi:
            return self.moments[action][:1]
        size, beams = self._parts[action]
        return size * np.concatenate([beam.moment(self.stations.x) for beam in beams])

    def pattern_shears(self, action: Action) -> Array:
        """For the rows of `pattern_moments`."""
        size, beams = self._parts[action]
        return size * np.concatenate([self._shear(beam) for beam in beams])

    def pattern_reactions(self, action: Action) -> Array:
        """(pattern, support), likewise. They leave out what goes straight into a bearing."""
        size, beams = self._parts[action]
        return size * np.concatenate([beam.reactions for beam in beams])

    def pattern_loads(self, action: Action) -> Array:
        """(pattern, interval): the uniform load between each two stations, for the rows of `pattern_moments`."""
        if not self.has_overhang or not action.psi:
            return action.loading.intensity(self._between_stations)[None]
        size, beams = self._parts[action]
        return size * np.array([beam.loading.intensity(self._between_stations) for beam in beams])

    @cached_property
    def _between_stations(self) -> Array:
        return (self.stations.x[1:] + self.stations.x[:-1]) / 2

    def own_moment(self, x: Array) -> Array:
        moment: Array = self._beam(self.piece.weight).moment(x)[0]
        return moment

    def _whole_moment(self, action: Action) -> Array:
        patterns = self.pattern_moments(action)
        whole: Array = patterns[0] if len(patterns) == 1 else patterns.sum(axis=0)
        return whole

    def mode_moment(self, action: Action) -> Array:
        """With the action downward on the span and upward on the overhangs."""
        if not self.has_overhang or self.is_from_forces:
            return self._whole_moment(action)
        span, *overhangs = (self._beam(action.loading.between(*cut)).moment(self.stations.x)[0] for cut in self._cuts)
        moment: Array = span - sum(overhangs)
        return moment

    # Prestress

    def _lasting(self, x: Array) -> list[Array]:
        """The moment of what stays of each action after the own weight."""
        parts = [action.loading.as_multiple() for action in self.actions[1:]]
        of_unit = {unit: self._beam(unit).moment(x)[0] for unit in {unit for _, unit in parts}}
        return [a.sustained * size * of_unit[unit] for a, (size, unit) in zip(self.actions[1:], parts, strict=True)]

    @cached_property
    def sustained(self) -> Sustained:
        return self._sustained(self.stations.x, [a.sustained * self._whole_moment(a) for a in self.actions[1:]])

    def _sustained(self, x: Array, moments: list[Array]) -> Sustained:
        """Each action after the own weight, on the section that exists at its age.

        On supports that make it hog, the weight relieves the strands less than it did on the bed. When the piece came
        to lie so is not known, so that counts from release, and only where it adds to the creep.
        """
        piece, found = self.piece, []
        levels = piece.prestressing.levels(x)
        if self.may_hog and not piece.is_post_tensioned:
            change = (levels - piece.properties.cy) * (self.own_moment(x) - piece.prestressing.moment_at_transfer(x))
            found.append((self.first_age, np.maximum(change / piece.properties.ixx, 0.0)))
        sections = [piece.properties, *([piece.composite(piece.properties)] if piece.topping else [])]
        per_moment = [(levels - section.cy) / section.ixx for section in sections]
        for action, moment in zip(self.actions[1:], moments, strict=True):
            found.append((action.age, per_moment[action.composite] * moment))
        return found

    @cached_property
    def final_loss(self) -> ProgressiveLoss:
        return final_loss(self.piece, self.stations.x, self.sustained)
