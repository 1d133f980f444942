"""A beam with the forces of the designer's frame analysis. Its other loads act on the simple span."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import compress, pairwise, product
from typing import Literal, TypeAlias

import numpy as np

from checker.analysis.actions import Action
from checker.analysis.beam_span import BeamSpan
from checker.analysis.gaps import MissingData
from checker.analysis.given_forces import (
    curves_upward,
    hogging,
    kinks,
    peaks_in_the_span,
    residue,
    signs_are_doubtful,
    sizes_disagree,
)
from checker.analysis.interpolation import Diagram, moments_between, spread_load, straight_between
from checker.analysis.span import Effects
from checker.analysis.stations import SENSE, Stations
from checker.lazy import cached_property
from checker.mechanics.beam import Loading
from checker.mechanics.numerics import Array, Mask
from checker.model.loads import BeamLoad, Load
from checker.model.text import Text

_Force: TypeAlias = Literal["m_knm", "v_kn", "t_knm"]

_NO_WEIGHT = Text(
    'Beside loads given as forces, the checker adds no weight by itself. Add a load of kind "{kind}": with its forces, '
    "or with none to have it on the simple span.",
    "Com ações dadas por esforços, o verificador não acrescenta pesos por conta própria. Inclua uma ação "
    'do tipo "{kind}": com seus esforços, ou sem eles para que seja calculada no vão biapoiado.',
)
_LEFT_OUT = Text("The load {name} gives no {key} at {at} m.", "A ação {name} não informa {key} em {at} m.")
_AT_ODDS = Text(
    "The shears of the load {name} are far from the slope of its moments. Check that v_kn is in kN and m_knm in kN·m, "
    "and give forces on both sides of any point load.",
    "As forças cortantes da ação {name} estão longe da variação de seus momentos. Confira se v_kn está em kN e m_knm "
    "em kN·m, e informe forces dos dois lados de cada carga concentrada.",
)
_UPSIDE_DOWN = Text(
    "The moments of the load {name} curve as if it acted upward. Give m_knm with its sign: positive when sagging, and "
    "negative when hogging. Of the loads that do act upward, only wind is checked.",
    "Os momentos da ação {name} variam como se ela atuasse para cima. Informe m_knm com sinal: positivo quando "
    "traciona a face inferior e negativo quando traciona a superior. Das ações que atuam para cima, só se "
    "verifica o vento.",
)
_SPARSE = Text(
    "This needs the whole moment diagram. Give forces at the centres of both supports, at every tenth of the span, and "
    "as closely along any overhang, to its tip.",
    "Isto exige o diagrama de momentos completo. Informe forces no eixo dos dois apoios, a cada décimo do vão e, com o "
    "mesmo espaçamento, ao longo de qualquer balanço, até a ponta.",
)
_UNLISTED = Text(
    "Only the positions of the forces are checked, and the point load {name} is at none. Give forces at {at} m too.",
    "Só se verificam as posições dos esforços, e a carga concentrada {name} não está em nenhuma. Informe forces "
    "também em {at} m.",
)
_ONE_SIDE = Text(
    "The shear jumps at the support at {at} m, and the load {name} gives it once. List that position twice: just "
    "before the support, and just after it.",
    "A força cortante salta no apoio em {at} m, e a ação {name} a informa uma só vez. Repita essa posição: logo antes "
    "do apoio e logo depois dele.",
)
_STIRRUPS_CHANGE = Text(
    "The stirrups or ties change at {at} m, where the shear may govern and no forces are given. Give forces there too.",
    "Os estribos ou a costura mudam em {at} m, onde a força cortante pode ser determinante e não há esforços. Informe "
    "forces também nesse ponto.",
)
_NO_ENDS = Text(
    "This needs the forces at both supports. Give them there, with v_kn.",
    "Isto exige os esforços nos dois apoios. Informe-os nesses pontos, com v_kn.",
)


class FrameSpan(BeamSpan):
    """Its stations are the positions given."""

    is_from_forces, relief, loads_may_help = True, 0.0, True

    @cached_property
    def may_hog(self) -> bool:
        return self.has_overhang or any(map(hogging, self.loads))

    @property
    def hogging_ends(self) -> int:
        sides = {1000 * at.at_m < self.middle for load in self.loads for at in hogging(load)}
        return max(len(sides), super().hogging_ends)

    # Actions

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        for kind in ("self_weight", *["topping_weight"] * bool(self.piece.element.topping)):
            if all(load.kind != kind for load in self.loads):
                raise MissingData("loads", reason=_NO_WEIGHT.format(kind=kind))
        breaks = self._overhung_supports
        for index, load in enumerate(self.loads):
            if curves_upward(load, self.supports):
                raise MissingData(f"loads/{index}/forces", reason=_UPSIDE_DOWN.format(name=load.name))
            if sizes_disagree(load, breaks) or peaks_in_the_span(load, self.supports, breaks):
                raise MissingData(f"loads/{index}/forces", reason=_AT_ODDS.format(name=load.name))
        return super().actions

    def _loading(self, load: Load | BeamLoad) -> Loading:
        return Loading() if isinstance(load, BeamLoad) and load.forces else super()._loading(load)

    # Positions

    @cached_property
    def listed(self) -> Stations:
        listed = [_positions(load) for load in self.loads]
        twice = [at for positions in listed for before, at in pairwise(positions) if at == before]
        points = [round(1000 * load.at_m, 6) for load in self.loads if load.at_m is not None]
        supports = [round(at, 6) for at in self.supports]
        extent = round(self.extent[0], 6), round(self.extent[1], 6)
        return Stations.only(set().union(*listed), extent, [*self.changes, *supports, *points, *twice])

    @cached_property
    def stations(self) -> Stations:
        return self.listed

    @cached_property
    def stations_along_tendons(self) -> Stations:
        return self._with_the_usual(np.isfinite)

    @cached_property
    def stations_at_transfer(self) -> Stations:
        """As far as the moments of that day are known."""
        from_the_frame = any(map(_framed, (self.actions[0], *self.of_the_first_day)))
        return self._with_the_usual(self._is_covered) if from_the_frame else self.stations_along_tendons

    def _with_the_usual(self, wanted: Callable[[Array], Mask]) -> Stations:
        """The `listed` ones, and those of a beam under loads that are `wanted` and give every tendon a height."""
        usual = super().stations
        added = wanted(usual.x) & (np.abs(usual.x[:, None] - self.listed.x).min(axis=1) > 0.5)
        for group in self.piece.tendons:
            added &= ~np.isnan(group.path.levels(usual.x.tolist()))
        return Stations.of([*self.listed.pairs, *compress(usual.pairs, added)])

    def _is_covered(self, x: Array) -> Mask:
        """Between the positions given; and from one over an end bearing to that end of the beam."""
        first, last = self.listed.x[[0, -1]].tolist()
        (left, right), reach = self.extent, self.half_bearing + 1
        covered: Mask = ((x >= first) | (first <= left + reach)) & ((x <= last) | (last >= right - reach))
        return covered

    @cached_property
    def _for_shear(self) -> Stations:
        """Forces given over a bearing, or behind it, are those of the span's end, and so is what is added to them."""
        return Stations(self.stations.x.clip(*self.extent), self.stations.past)

    @cached_property
    def middle(self) -> float:
        """The position given that is nearest."""
        return float(self.listed.x[np.abs(self.listed.x - super().middle).argmin()])

    @property
    def concentrated(self) -> set[float]:
        return super().concentrated.union(*(kinks(load) for load in self.loads))

    @property
    def _overhung_supports(self) -> list[float]:
        return [at for at, overhang in zip(self.supports, self.overhangs, strict=True) if overhang]

    # What they may lack

    def require_whole_diagram(self) -> None:
        x = self.stations.x
        at_supports = np.abs(x[:, None] - np.array([*self.supports, *self.extent])).min(axis=0).max() <= 1
        if not (at_supports and np.diff(x).max() <= 0.105 * self.length):
            raise MissingData("loads", reason=_SPARSE)
        for gap in self.unseen_points():
            raise gap

    def require_ends(self) -> None:
        if np.abs(self.stations.x[:, None] - self.supports).min(axis=0).max() > self.half_bearing + 1:
            raise MissingData("loads", reason=_NO_ENDS)

    def unseen_points(self) -> Iterator[MissingData]:
        for load in self.loads:
            if load.at_m is not None and np.abs(self.stations.x - 1000 * load.at_m).min() > 1:
                yield MissingData("loads", reason=_UNLISTED.format(name=load.name, at=load.at_m))

    def unseen_changes(self, acting: Array, resisting: Array) -> Iterator[MissingData]:
        x = self.stations.x
        unseen = sorted({at for at in self.changes if x[0] < at < x[-1] and at not in x})
        afters = x.searchsorted(unseen).tolist()
        for at, after in zip(unseen, afters, strict=True):
            sides = slice(after - 1, after + 1)
            if afters.count(after) > 1 or acting[..., sides].max() > resisting[..., sides].min():
                yield MissingData("loads", reason=_STIRRUPS_CHANGE.format(at=at / 1000))

    def unseen_sides(self) -> Iterator[MissingData]:
        for support in self._overhung_supports:
            for index, load in enumerate(self.loads):
                if sum(abs(at - support) <= 1 for at in _positions(load)) == 1:
                    reason = _ONE_SIDE.format(name=load.name, at=support / 1000)
                    yield MissingData(f"loads/{index}/forces", reason=reason)

    # Effects

    def _given(self, load: BeamLoad, key: _Force) -> Array:
        """At the stations."""
        return self._as_listed(load, key)

    def _as_listed(self, load: BeamLoad, key: _Force) -> Array:
        listed = [(at, getattr(forces, key)) for at, forces in zip(_positions(load), load.forces or (), strict=True)]
        sides = dict(reversed(listed)), dict(listed)
        values = [sides[past].get(at) for at, past in self.listed.pairs]
        if None in values:
            reason = _LEFT_OUT.format(name=load.name, key=key, at=float(self.listed.x[values.index(None)]) / 1000)
            raise MissingData(f"loads/{self.loads.index(load)}/forces", reason=reason)
        given: Array = np.array(values, dtype=float) * (1e3 if key == "v_kn" else 1e6)
        return np.where((given < 0) & (given >= -1e6 * residue(load)), 0.0, given) if key == "m_knm" else given

    @cached_property
    def _diagrams(self) -> dict[BeamLoad, Diagram]:
        """Of the loads whose shears can be trusted. None is read across the jump at a support."""
        x, found = self.listed.x, {}
        for load in self.loads:
            if load.forces and load.use != "wind" and load not in self.with_doubtful_signs and x[0] < x[-1]:
                once = [at for at in self._overhung_supports if sum(abs(at - p) <= 1 for p in _positions(load)) < 2]
                usable = np.array([not any(a - 1 <= at <= b + 1 for at in once) for a, b in pairwise(x)])
                with suppress(MissingData):
                    found[load] = Diagram(x, self._as_listed(load, "m_knm"), self._as_listed(load, "v_kn"), usable)
        return found

    def _moments_at(self, x: Array, load: BeamLoad) -> Array:
        if load in self._diagrams:
            return self._diagrams[load].moment(x)
        return moments_between(x, self.listed.x, self._as_listed(load, "m_knm"))

    def _with_given(self, effects: Effects, key: _Force) -> Effects:
        for action in self.actions:
            if (load := _framed(action)) and (key != "t_knm" or _has_torque(load)):
                effects[action] = _by_sense(action, self._given(load, key))
        return effects

    @cached_property
    def moments(self) -> Effects:
        return self._with_given(super().moments, "m_knm")

    @cached_property
    def shears(self) -> Effects:
        """A shear whose sign is in doubt is taken with either."""
        effects = self._with_given(super().shears, "v_kn")
        for action in self.actions:
            if action.declared in self.with_doubtful_signs:
                effects[action] = _either_way(effects[action])
        return effects

    @cached_property
    def with_doubtful_signs(self) -> list[BeamLoad]:
        return [load for load in self.loads if load.forces and signs_are_doubtful(load, self._overhung_supports)]

    @property
    def shears_are_signed(self) -> bool:
        return not self.with_doubtful_signs

    def _eccentricity(self, action: Action) -> float:
        load = action.declared
        return 0.0 if isinstance(load, BeamLoad) and _has_torque(load) else super()._eccentricity(action)

    @cached_property
    def torques(self) -> Effects | None:
        """Nothing tells which way the frame's torques turn, so those of eccentric loads are taken either way."""
        if not any(map(_has_torque, self.loads)):
            return super().torques
        arms = {action: self._eccentricity(action) for action in self.actions + self.construction}
        effects = {action: _either_way(effect) for action, effect in self._twisted_by(arms).items()}
        for works in self.construction:  # It stands on the topping, and twists the beam in proportion.
            topping = self.actions[1]
            if isinstance(topping.declared, BeamLoad) and _has_torque(topping.declared):
                given = self._given(topping.declared, "t_knm") * works.loading.total / topping.loading.total
                effects[works] = np.array([given.clip(0), given.clip(None, 0)])
        return self._with_given(effects, "t_knm")

    def pattern_moments(self, action: Action) -> Array:
        if load := _framed(action):
            return self._given(load, "m_knm")[None]
        return super().pattern_moments(action)

    def pattern_shears(self, action: Action) -> Array:
        if load := _framed(action):
            return self._given(load, "v_kn")[None]
        return super().pattern_shears(action)

    def pattern_loads(self, action: Action) -> Array:
        if load := _framed(action):
            return spread_load(self.stations.x, self._given(load, "m_knm"))[None]
        return super().pattern_loads(action)

    def own_moment(self, x: Array) -> Array:
        """Between the designer's positions, what they add to the moment of the simple span is interpolated."""
        load, simple, listed = _framed(self.actions[0]), super().own_moment, self.listed.x
        if load is None:
            return simple(x)
        added = moments_between(x, listed, self._as_listed(load, "m_knm") - simple(listed))
        return simple(x) + self._is_covered(x) * added

    def _lasting(self, x: Array) -> list[Array]:
        moments = super()._lasting(x)
        for place, action in enumerate(self.actions[1:]):
            if load := _framed(action):
                moments[place] = action.sustained * self._moments_at(x, load)
        return moments

    @property
    def moments_at_transfer(self) -> Effects:
        x = self.stations_at_transfer.x
        effects = self._effects(lambda beam: beam.moment(x))
        for action in self.of_the_first_day:
            if load := _framed(action):
                effects[action] = _by_sense(action, self._moments_at(x, load))
        return effects


class InterpolatedSpan(FrameSpan):
    """The same with the usual stations between those positions, and the forces that they suggest there."""

    @cached_property
    def stations(self) -> Stations:
        usual = self._with_the_usual(lambda x: (self.listed.x[0] < x) & (x < self.listed.x[-1]))
        points = {at for each in self._diagrams.values() for at in each.kinks if np.abs(self.listed.x - at).min() > 1}
        return Stations.of({*usual.pairs, *product(points, (False, True))})

    @property
    def concentrated(self) -> set[float]:
        return super().concentrated.union(*(each.concentrated for each in self._diagrams.values()))

    def _given(self, load: BeamLoad, key: _Force) -> Array:
        if key == "m_knm":
            return self._moments_at(self.stations.x, load)
        if key == "v_kn" and load in self._diagrams:
            return self._diagrams[load].shear(self.stations)
        return straight_between(self.stations.x, self.listed.x, self._as_listed(load, key))


def _positions(load: BeamLoad) -> list[float]:
    return [round(1000 * at.at_m, 6) for at in load.forces or ()]


def _framed(action: Action) -> BeamLoad | None:
    """Its load, if that is given as forces."""
    load = action.declared
    return load if isinstance(load, BeamLoad) and load.forces else None


def _by_sense(action: Action, values: Array) -> Array:
    """The greatest and the least. A variable action may be absent."""
    return np.array([values.clip(0), values.clip(None, 0)] if action.psi else [values, values])


def _either_way(effect: Array) -> Array:
    both: Array = SENSE * np.abs(effect).max(axis=0)
    return both


def _has_torque(load: BeamLoad) -> bool:
    return any(at.t_knm is not None for at in load.forces or ())
