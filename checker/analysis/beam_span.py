"""A beam on its supports, or with the forces of the designer's frame analysis."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

import numpy as np

from checker.analysis.actions import Action
from checker.analysis.gaps import MissingData, needed
from checker.analysis.given_forces import kinks, signs_are_doubtful
from checker.analysis.span import Effects, Span
from checker.analysis.stations import SENSE, Stations
from checker.lazy import cached_property
from checker.mechanics.beam import Beam, Loading
from checker.mechanics.numerics import Array
from checker.model.loads import BeamLoad, Load
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.analysis.beam import BeamAnalysis

_NO_WEIGHT = Text(
    'Beside loads given as forces, the checker adds no weight by itself. Add a load of kind "{kind}": with its forces, '
    "or with none to have it on the simple span.",
    "Com ações dadas por esforços, o verificador não acrescenta pesos por conta própria. Inclua uma ação "
    'do tipo "{kind}": com seus esforços, ou sem eles para que seja calculada no vão biapoiado.',
)
_LEFT_OUT = Text("The load {name} gives no {key} at {at} m.", "A ação {name} não informa {key} em {at} m.")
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
_NO_ENDS = Text(
    "This needs the forces at both supports. Give them there, with v_kn.",
    "Isto exige os esforços nos dois apoios. Informe-os nesses pontos, com v_kn.",
)
_DEEP = Text(
    "A span under twice the depth makes a deep beam, which is not checked. Check it by other means, and leave "
    "detailing and service out of the scope.",
    "Com vão menor que o dobro da altura, trata-se de viga-parede, que não é verificada. Verifique-a por outro meio e "
    "retire detailing e service do escopo.",
)
_ON_THE_LEDGE = Text(
    "An L is loaded on one side. Give the eccentricity_mm of the load {name}, or t_knm in its forces.",
    "A viga em L é carregada de um só lado. Informe eccentricity_mm da ação {name}, ou t_knm em seus esforços.",
)
_TOPPING_ON_THE_LEDGE = Text(
    'The floor brings its topping to the ledge of an L. Add a load of kind "topping_weight", with its eccentricity_mm.',
    'O piso leva a capa até a aba da viga em L. Inclua uma ação do tipo "topping_weight", com eccentricity_mm.',
)


class BeamSpan(Span):
    """With no bearing and no `supports_m`, it spans its whole length."""

    piece: "BeamAnalysis"

    def __init__(self, beam: "BeamAnalysis") -> None:
        element = beam.element
        self.half_bearing = half = element.bearing.length_mm / 2 if element.bearing else 0.0
        first, second = (1000 * at for at in element.supports_m) if element.supports_m else (half, beam.length - half)
        super().__init__(beam, (first, second), (first > half + 1e-6, second < beam.length - half - 1e-6))
        self.loads = element.loads or ()
        self.is_from_forces = any(load.forces for load in self.loads)

    @cached_property
    def may_hog(self) -> bool:
        return self.has_overhang or any(at.m_knm < 0 for load in self.loads for at in load.forces or ())

    @property
    def loads_may_help(self) -> bool:
        return self.has_overhang or any(load.forces or load.eccentricity_mm or load.point_kn for load in self.loads)

    @property
    def faces(self) -> tuple[float, float]:
        """The inner edges of the two bearings."""
        needed(self.piece.element.bearing, "bearing")
        return self.supports[0] + self.half_bearing, self.supports[1] - self.half_bearing

    # Actions

    @cached_property
    def first_age(self) -> float:
        """Unless the submission tells, a reinforced beam leaves its form in a day if precast, and else in 28."""
        if self.piece.is_prestressed:
            return super().first_age
        ages = [load.age_days for load in self.loads if load.kind == "self_weight"]
        ages += [stage.age_days for stage in self.piece.element.stages]
        return min((age for age in ages if age), default=1.0 if self.piece.is_precast else 28.0)

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        if self.is_from_forces:
            for kind in ("self_weight", *["topping_weight"] * bool(self.piece.element.topping)):
                if all(load.kind != kind for load in self.loads):
                    raise MissingData("loads", reason=_NO_WEIGHT.format(kind=kind))
        return super().actions

    def _loading(self, load: Load | BeamLoad) -> Loading:
        return Loading() if isinstance(load, BeamLoad) and load.forces else super()._loading(load)

    # Positions

    @cached_property
    def relief(self) -> float:
        """From the centre of a bearing to half the depth past its face, for a depth no greater than the true one."""
        piece = self.piece
        if not self.half_bearing or self.is_from_forces or not piece.has_outline or piece.has_ledge:
            return 0.0
        return min(self.half_bearing + piece.least_depth / 2, self.length / 2)

    def _reaches(self) -> set[float]:
        return {self.half_bearing, self.relief}

    def _in_the_anchorage(self, points: list[float]) -> list[float]:
        """The shifted force stops growing somewhere within a depth of a point load, so that stretch is taken finely."""
        ends, length = super()._in_the_anchorage(points), self.piece.length
        reach, depth = max(min(at, length - at) for at in ends), self.piece.gross.section.region.height
        near = [at + side * share * depth / 25 for at in points for side in (-1, 1) for share in range(6, 26)]
        return ends + [at for at in near if min(at, length - at) < reach]

    @cached_property
    def stations(self) -> Stations:
        if not self.is_from_forces:
            return super().stations
        listed = [_positions(load) for load in self.loads]
        twice = [at for positions in listed for before, at in pairwise(positions) if at == before]
        points = [round(1000 * load.at_m, 6) for load in self.loads if load.at_m is not None]
        supports = [round(at, 6) for at in self.supports]
        extent = round(self.extent[0], 6), round(self.extent[1], 6)
        return Stations.only(set().union(*listed), extent, [*self.piece.changes, *supports, *points, *twice])

    @cached_property
    def _for_shear(self) -> Stations:
        """Forces given over a bearing, or behind it, are those of the span's end, and so is what is added to them."""
        stations = self.stations
        return Stations(stations.x.clip(*self.extent), stations.past) if self.is_from_forces else stations

    @cached_property
    def middle(self) -> float:
        """With forces, the position given that is nearest."""
        centre = sum(self.supports) / 2
        return float(self.stations.x[np.abs(self.stations.x - centre).argmin()]) if self.is_from_forces else centre

    def require_whole_diagram(self) -> None:
        if not self.is_from_forces:
            return
        x = self.stations.x
        at_supports = np.abs(x[:, None] - np.array([*self.supports, *self.extent])).min(axis=0).max() <= 1
        if not (at_supports and np.diff(x).max() <= 0.105 * self.length):
            raise MissingData("loads", reason=_SPARSE)
        for gap in self.unseen_points():
            raise gap

    def unseen_points(self) -> Iterator[MissingData]:
        for load in self.loads if self.is_from_forces else ():
            if load.at_m is not None and np.abs(self.stations.x - 1000 * load.at_m).min() > 1:
                yield MissingData("loads", reason=_UNLISTED.format(name=load.name, at=load.at_m))

    def unseen_sides(self) -> Iterator[MissingData]:
        for support in self._overhung_supports:
            for index, load in enumerate(self.loads):
                if sum(abs(at - support) <= 1 for at in _positions(load)) == 1:
                    reason = _ONE_SIDE.format(name=load.name, at=support / 1000)
                    yield MissingData(f"loads/{index}/forces", reason=reason)

    @property
    def _overhung_supports(self) -> list[float]:
        return [at for at, overhang in zip(self.supports, self.overhangs, strict=True) if overhang]

    @property
    def concentrated(self) -> set[float]:
        return super().concentrated.union(*(kinks(load) for load in self.loads))

    def require_ends(self) -> None:
        """For what is checked at the supports."""
        if (
            self.is_from_forces
            and np.abs(self.stations.x[:, None] - self.supports).min(axis=0).max() > self.half_bearing + 1
        ):
            raise MissingData("loads", reason=_NO_ENDS)

    def require_slender(self) -> None:
        if self.length < 2 * self.piece.gross.section.region.height:
            raise MissingData("scope", reason=_DEEP)

    # Effects

    def _given(self, load: BeamLoad, key: Literal["m_knm", "v_kn", "t_knm"]) -> Array:
        listed = [(at, getattr(forces, key)) for at, forces in zip(_positions(load), load.forces or (), strict=True)]
        sides = dict(reversed(listed)), dict(listed)
        values = [sides[past].get(at) for at, past in self.stations.pairs]
        if None in values:
            reason = _LEFT_OUT.format(name=load.name, key=key, at=float(self.stations.x[values.index(None)]) / 1000)
            raise MissingData(f"loads/{self.loads.index(load)}/forces", reason=reason)
        given: Array = np.array(values, dtype=float) * (1e3 if key == "v_kn" else 1e6)
        return given

    def _with_given(self, effects: Effects, key: Literal["m_knm", "v_kn", "t_knm"]) -> Effects:
        for action in self.actions:
            load = action.declared
            if isinstance(load, BeamLoad) and load.forces and (key != "t_knm" or _has_torque(load)):
                values = self._given(load, key)
                effects[action] = np.array([values.clip(0), values.clip(None, 0)] if action.psi else [values, values])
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

    def _shear(self, beam: Beam) -> Array:
        return beam.shear(self._for_shear.x, self._for_shear.past)

    @cached_property
    def with_doubtful_signs(self) -> list[BeamLoad]:
        return [load for load in self.loads if load.forces and signs_are_doubtful(load, self._overhung_supports)]

    @cached_property
    def shears_on_stirrups(self) -> Effects:
        """The distributed load within the `relief` of a support goes straight into it (17.4.1.2.1)."""
        if not self.relief:
            return self.shears
        (first, second), x, past = self.supports, self.stations.x, self.stations.past
        moved = np.where(self.in_span, np.clip(x, first + self.relief, second - self.relief), x)

        def relieved(beam: Beam) -> Array:
            spread = Loading(beam.loading.patches)
            return beam.shear(x, past) + spread.left_of(x, past) - spread.left_of(moved, past)

        return self._effects(relieved)

    def _eccentricity(self, action: Action) -> float:
        load, piece = action.declared, self.piece
        if isinstance(load, BeamLoad) and load.eccentricity_mm is not None:
            return load.eccentricity_mm
        if isinstance(load, BeamLoad) and load.forces and _has_torque(load):
            return 0.0
        if piece.element.section.shape == "l" and load and (load.kind in ("permanent", "variable") or load.forces):
            field = f"loads/{self.loads.index(load)}/eccentricity_mm"
            raise MissingData(field, reason=_ON_THE_LEDGE.format(name=load.name))
        is_topping = piece.element.topping is not None and action is self.actions[1]
        if piece.element.section.shape == "l" and is_topping and piece.load_width > piece.topping_width:
            raise MissingData("loads", reason=_TOPPING_ON_THE_LEDGE)
        if action in self.construction:
            return self._eccentricity(self.actions[1])
        return piece.weight_eccentricity if action is self.actions[0] else 0.0

    @cached_property
    def torques(self) -> Effects | None:
        """Both supports hold the beam against twisting. None if nothing twists it."""
        arms = {action: self._eccentricity(action) for action in self.actions + self.construction}
        if not any(arms.values()) and not any(map(_has_torque, self.loads)):
            return None

        def per_arm(beam: Beam) -> Array:
            """The shear of the span and of each overhang alone, which is how each passes its torque on."""
            span, *overhangs = (self._shear(self._beam(beam.loading.between(*cut))) for cut in self._cuts)
            torque: Array = span + sum(overhangs) * ~self._for_shear.within(*self.supports)
            return torque

        effects = {a: arms[a] * effect[:: -1 if arms[a] < 0 else 1] for a, effect in self._effects(per_arm).items()}
        if any(map(_has_torque, self.loads)):  # Nothing tells which way the frame's torques turn.
            effects = {action: _either_way(effect) for action, effect in effects.items()}
        for works in self.construction:  # It stands on the topping, and twists the beam in proportion.
            topping = self.actions[1]
            if isinstance(topping.declared, BeamLoad) and _has_torque(topping.declared):
                given = self._given(topping.declared, "t_knm") * works.loading.total / topping.loading.total
                effects[works] = np.array([given.clip(0), given.clip(None, 0)])
        return self._with_given(effects, "t_knm")

    def pattern_moments(self, action: Action) -> Array:
        if isinstance(action.declared, BeamLoad) and action.declared.forces:
            return self._given(action.declared, "m_knm")[None]
        return super().pattern_moments(action)

    def own_moment(self, x: Array) -> Array:
        """The designer's where it is given. A precast beam that is moved is stressed on its supports."""
        load = self.actions[0].declared if self.is_from_forces else None
        if isinstance(load, BeamLoad) and load.forces and np.isin(x, self.stations.x).all():
            moment: Array = self._given(load, "m_knm")[self.stations.x.searchsorted(x)]
        else:
            moment = self._beam(self.piece.weight).moment(x)[0]
        return moment


def _positions(load: BeamLoad) -> list[float]:
    return [round(1000 * at.at_m, 6) for at in load.forces or ()]


def _either_way(effect: Array) -> Array:
    both: Array = SENSE * np.abs(effect).max(axis=0)
    return both


def _has_torque(load: BeamLoad) -> bool:
    return any(at.t_knm is not None for at in load.forces or ())
