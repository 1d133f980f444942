"""What pretensioned strands and post-tensioned tendons have in common. Arrays are (layer, position)."""

from abc import abstractmethod
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.model.text import Text
from checker.working import Quantity, given, step
from checker.working.units import GPA, MPA

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

AT_STRANDS = Text(
    "concrete stress at the strands, from the prestress and the weight",
    "tensão no concreto junto aos cabos, da protensão e do peso próprio",
)
_WHOLE = np.ones((1, 1))


class Prestressing:
    """A stress is that of fully transferred steel; `transferred` scales it near the ends."""

    has_two_transfer_lengths = False
    age: float
    """Of the concrete at transfer."""
    declared_loss_pct: float | None

    def __init__(self, piece: "PieceAnalysis") -> None:
        self.piece, self.layers = piece, piece.strands
        self.area = np.array([layer.area for layer in self.layers])
        self._shares = self.area / sum(layer.area for layer in self.layers)
        points = piece.gross.section
        self.x = (np.bincount(points.layer, points.x) / np.bincount(points.layer))[piece.strand_layers]
        self.y = np.array([layer.y for layer in self.layers])
        self.modulus = given("E_p", self.by_layer([layer.modulus for layer in self.layers]), GPA)
        self.jacking = given("σ_pi", self.by_layer([layer.declared.jacking_stress_mpa for layer in self.layers]), MPA)
        self._of_one_steel = len({(layer.declared.kind, layer.declared.grade) for layer in self.layers}) == 1
        self._effects: dict[bytes, tuple[Array, Array, Array, Array]] = {}
        self._starts: dict[bytes, tuple[Array, Array, Array, Array]] = {}
        self._after_transfer: dict[bytes, Quantity] = {}

    @staticmethod
    def by_layer(values: list[float]) -> Array:
        return np.array(values)[:, None]

    def mean(self, values: Array) -> Array:
        """Over the layers, by area."""
        mean: Array = self._shares.dot(values)
        return mean

    @property
    @abstractmethod
    def concrete(self) -> ConcreteState:
        """At transfer."""

    # Where it lies, and how it is held

    def lift(self, x: Array) -> Array | None:
        """How far each layer lies above its place in the section. None for straight ones."""
        return None

    def levels(self, x: Array) -> Array:
        lift = self.lift(x)
        return self.y[:, None] if lift is None else self.y[:, None] + lift

    @abstractmethod
    def marks(self, *, ultimate: bool = False) -> list[float]:
        """The positions at which its force calls for a check: if asked, at the ultimate state and any age too."""

    @abstractmethod
    def transferred(self, x: Array, *, short: bool = False) -> Array:
        """The share of each layer's force that has passed into the concrete."""

    @abstractmethod
    def dispersed(self, x: Array) -> Mask:
        """The positions at which the prestress has spread over the section."""

    @abstractmethod
    def bonded(self, x: Array, *, grouted: bool) -> Array | None:
        """1 where a layer strains with the concrete, and 0 where it does not. None if all do, everywhere."""

    @abstractmethod
    def bond_limit(self, x: Array, stress: Array, concrete: ConcreteState) -> Array:
        """The most stress that bond can hold. Infinite where a layer is anchored."""

    @cached_property
    def fpyd(self) -> Array:
        return self.by_layer([layer.fyk / self.piece.gamma_s.value for layer in self.layers])

    # Its force

    @abstractmethod
    def before_shortening(self, x: Array) -> Quantity: ...

    @abstractmethod
    def elastic_loss(self, x: Array) -> Quantity: ...

    @abstractmethod
    def weight_moment(self, x: Array, stress: Array) -> Array:
        """Of the piece's own weight at transfer."""

    def after_transfer(self, x: Array) -> Quantity:
        key = x.tobytes()
        if key not in self._after_transfer:
            self._after_transfer[key] = step("σ_p0", self.before_shortening(x) - self.elastic_loss(x), MPA)
        return self._after_transfer[key]

    def relaxation_1000(self, stress: Array) -> Array:
        if self._of_one_steel:
            return self.layers[0].relaxation_1000(stress)
        return np.array([layer.relaxation_1000(row) for layer, row in zip(self.layers, stress, strict=True)])

    def moment_at_transfer(self, x: Array) -> Array:
        """That of the weight, which `concrete_stress` counts."""
        return self._effects_at(x)[3]

    def concrete_stress(self, stress: Array, x: Array) -> Array:
        """The compression at each layer, on the gross section, from stresses and the weight at transfer."""
        per_stress, acting, from_weight, _ = self._effects_at(x)
        if per_stress.shape[-1] == 1:
            compression: Array = per_stress[..., 0].dot(acting * stress) + from_weight
        else:
            compression = np.add.reduce(per_stress * (acting * stress), 1) + from_weight
        return compression

    def start_of_ageing(self, x: Array) -> tuple[Array, Array, Array, Array]:
        """After transfer: the stress, its ψ1000, and Ep times both the compression at each layer and the influence.

        That is (layer, layer, position): the compression at the first per unit of stress in the second.
        """
        key = x.tobytes()
        if key not in self._starts:
            start, (per_stress, acting, _, _) = self.after_transfer(x).value, self._effects_at(x)
            modulus, compression = self.modulus.value, self.concrete_stress(start, x)
            influence = modulus[:, None] * per_stress * acting
            self._starts[key] = start, self.relaxation_1000(start), modulus * compression, influence
        return self._starts[key]

    def acting(self, x: Array) -> Array:
        """The share of each layer that shortens the concrete."""
        return _WHOLE

    def _effects_at(self, x: Array) -> tuple[Array, Array, Array, Array]:
        key = x.tobytes()
        if key not in self._effects:
            acting = self.acting(x)
            per_stress, per_moment = self._straight if self.lift(x) is None else self._per_unit(self.levels(x))
            moment = self.weight_moment(x, self.before_shortening(x).value * acting)
            self._effects[key] = per_stress, acting, per_moment * moment, moment
        return self._effects[key]

    @cached_property
    def _straight(self) -> tuple[Array, Array]:
        return self._per_unit(self.y[:, None])

    def _per_unit(self, levels: Array) -> tuple[Array, Array]:
        """The compression at each layer from a unit stress in each, and from a unit moment."""
        gross, across = self.piece.properties, self.x[:, None]
        up, sideways = (lever[:, None] / gross.inertia for lever in gross.levers(across, levels))
        per_force = 1 / gross.area + up * (levels - gross.cy) + sideways * (across - gross.cx)
        return per_force * self.area[:, None], up[:, 0]
