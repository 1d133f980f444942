"""Pretensioned strands from the jack to their release, and their bond at the ends. Arrays are (layer, position)."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import needed
from checker.analysis.prestressing import AT_STRANDS, Prestressing
from checker.analysis.stations import from_both_ends, inward_of
from checker.analysis.steel import Strands, bond_position
from checker.lazy import cached_property
from checker.mechanics.beam import Beam
from checker.mechanics.numerics import Array, Mask, lowest
from checker.working import Quantity, Term, given, solved, step
from checker.working.units import DAYS, GPA, MM, MPA, PERCENT, M

if TYPE_CHECKING:
    from checker.analysis.piece import PieceAnalysis

_MOST_LOST, _BETWEEN_MARKS = 0.24, 0.08
"""Shares of the stress before release. Each stands for the length of bond that takes it up."""
_TRIED = np.linspace(0.5, 1.0, 11)
"""Shares of it too, close enough to place the end of an anchorage within a millimetre."""


class Pretension(Prestressing):
    def __init__(self, piece: "PieceAnalysis") -> None:
        self.bed = needed(piece.element.pretensioning, "pretensioning")
        self.age, self.declared_loss_pct = self.bed.release_age_days, self.bed.declared_loss_pct
        super().__init__(piece)
        self.sleeves = self.by_layer([layer.sleeve for layer in self.layers])
        self.unsleeved = self.by_layer([float(not layer.sleeve) for layer in self.layers])
        self.is_debonded = any(layer.sleeve for layer in self.layers)
        self._bonded_lengths: dict[bytes, Array] = {}
        self._past: dict[bytes, tuple[Array, Array]] = {}
        self._transferred: dict[tuple[bytes, bool], Array] = {}

    @cached_property
    def concrete(self) -> ConcreteState:
        """At release."""
        bed = self.bed
        return self.piece.concrete_at(bed.release_fcj_mpa, bed.release_age_days, "pretensioning/release_fcj_mpa")

    @cached_property
    def anchorage_loss(self) -> Quantity:
        slip, bed = given("δ", self.bed.anchorage_slip_mm, MM), given("L_p", 1000 * self.bed.bed_length_m, M)
        return step("Δσ_anc", self.modulus * slip / bed, MPA)

    @cached_property
    def initial_relaxation_loss(self) -> Quantity:
        seated = step("σ_pa", self.jacking - self.anchorage_loss, MPA)
        days = given("t", self.bed.stressed_days or self.bed.release_age_days, DAYS)
        psi = given("ψ_1000", self.relaxation_1000(seated.value), PERCENT)
        return step("Δσ_rel", psi * (days / 41.67) ** 0.15 * seated, MPA)

    @cached_property
    def before_release(self) -> Quantity:
        return step("σ_pb", self.jacking - self.anchorage_loss - self.initial_relaxation_loss, MPA)

    def elastic_loss(self, x: Array) -> Quantity:
        at_strands = solved("σ_cp", self.concrete_stress(self.before_release.value, x), MPA, AT_STRANDS)
        return step("Δσ_el", self._modular_ratio * at_strands, MPA)

    @cached_property
    def _modular_ratio(self) -> Term:
        return self.modulus / given("E_ci,j", self.concrete.eci, GPA)

    def before_shortening(self, x: Array) -> Quantity:
        return self.before_release

    def weight_moment(self, x: Array, stress: Array) -> Array:
        """The moment of the weight at release. The bed carries whatever the prestress does not lift."""
        moment: Array = np.minimum(self._on_its_ends.moment(x)[0], np.maximum(self._lifting.dot(stress), 0.0))
        return moment

    @cached_property
    def _lifting(self) -> Array:
        per_stress: Array = self.area * (self.piece.properties.cy - self.y)
        return per_stress

    def acting(self, x: Array) -> Array:
        return np.maximum(self.transferred(x), self.unsleeved) if self.is_debonded else super().acting(x)

    @cached_property
    def transfer_lengths(self) -> Array:
        return self.transfer_lengths_by_bond

    @cached_property
    def transfer_lengths_by_bond(self) -> Array:
        """lbpt of each layer (9.4.5.2)."""
        shares = self.by_layer([0.5 if layer.declared.kind == "strand" else 0.7 for layer in self.layers])
        sudden = 1.25 if self.bed.release == "sudden" else 1.0
        lengths: Array = sudden * shares * self._length_per_stress(self.concrete) * self.jacking.value
        return lengths

    @cached_property
    def short_transfer_lengths(self) -> Array:
        """For where a short transfer is the worse. NBR 6118 has only one length."""
        return self.transfer_lengths

    @cached_property
    def dispersion_lengths(self) -> Array:
        """lp of each layer (9.6.2.3): from the end to where its stresses have spread over the section."""
        spread: Array = np.hypot(self.piece.height, 0.6 * self.transfer_lengths)
        return np.maximum(spread, self.transfer_lengths)

    def dispersed(self, x: Array) -> Mask:
        """Sleeves do not put it off: where they leave no prestress, the loads still act."""
        return inward_of(x, self.piece.length, self.first_dispersed)

    @cached_property
    def first_dispersed(self) -> float:
        return lowest(self.dispersion_lengths)

    def marks(self, *, ultimate: bool = False) -> list[float]:
        distances = self._marks_of_transfer + self._marks_of_anchorage if ultimate else self._marks_of_transfer
        return from_both_ends(self.piece.length, distances)

    @cached_property
    def _marks_of_anchorage(self) -> list[float]:
        """Along the stretch in which each layer's anchorage may end, between release and 28 days."""
        stress, marks = self.before_release.value, []
        nearest = self.sleeves + self.anchorage_lengths(stress, self.piece.concrete)
        farthest = self.sleeves + self.anchorage_lengths((1 - _MOST_LOST) * stress, self.concrete)
        apart = _BETWEEN_MARKS * stress * self._length_per_stress(self.concrete)
        for start, end, gap in np.concatenate([nearest, farthest, apart], axis=1).tolist():
            count = max(round((end - start) / gap), 1)
            marks += [start + (end - start) * (i + 0.5) / count for i in range(count)]
        return marks

    @cached_property
    def _marks_of_transfer(self) -> list[float]:
        shortest = lowest(self.transfer_lengths)
        ends = np.array([self.sleeves + self.transfer_lengths, self.sleeves + self.dispersion_lengths, self.sleeves])
        return [shortest / 8, shortest / 2, self.first_dispersed, *ends.ravel().tolist()]

    def anchorage_lengths(self, stress: Array, concrete: ConcreteState) -> Array:
        """lbpd (9.4.5.3), past any sleeve, for each layer's stress after its losses."""
        return self.transfer_lengths + self._length_per_stress(concrete) * np.maximum(self.fpyd - stress, 0.0)

    def anchorage_ends(self, final_stress: Callable[[Array], Array]) -> list[float]:
        """The two positions at which each layer has developed fpyd, which depend on its `final_stress` there.

        They are placed for each stress `_TRIED`, and then for the stress between those that finds itself there.
        """
        length, tried = self.piece.length, self.before_release.value * _TRIED

        def reach(stress: Array) -> Array:
            return np.minimum(self.sleeves + self.anchorage_lengths(stress, self.piece.concrete), length)

        distances, count = reach(tried).ravel(), len(tried)
        found = final_stress(np.concatenate([distances, length - distances])).reshape(count, 2, count, -1)
        excess = tried - found
        settled = [[np.interp(0.0, excess[i, end, i], found[i, end, i]) for end in (0, 1)] for i in range(count)]
        return [at for left, right in reach(np.array(settled)).tolist() for at in (left, length - right)]

    def _bonded_length(self, x: Array) -> Array:
        if (key := x.tobytes()) not in self._bonded_lengths:
            self._bonded_lengths[key] = np.maximum(np.minimum(x, self.piece.length - x) - self.sleeves, 0.0)
        return self._bonded_lengths[key]

    def transferred(self, x: Array, *, short: bool = False) -> Array:
        if (key := (x.tobytes(), short and self.has_two_transfer_lengths)) not in self._transferred:
            lengths = self.short_transfer_lengths if short else self.transfer_lengths
            self._transferred[key] = np.minimum(self._bonded_length(x) / lengths, 1.0)
        return self._transferred[key]

    def bonded(self, x: Array, *, grouted: bool) -> Array | None:
        return np.maximum(self._bonded_length(x) > 1e-6, self.unsleeved) if self.is_debonded else None

    def bond_limit(self, x: Array, stress: Array, concrete: ConcreteState) -> Array:
        """It rises to `stress` over the transfer, and then to fpyd."""
        gain, anchored = self._past_the_transfer(x)
        limit = stress * self.transferred(x) + gain * concrete.fctd.value
        return np.where(limit <= anchored, limit, np.inf)

    def _past_the_transfer(self, x: Array) -> tuple[Array, Array]:
        """What bond adds there for each MPa of fctd, and the stress above which a layer is anchored."""
        if (key := x.tobytes()) not in self._past:
            beyond = np.maximum(self._bonded_length(x) - self.transfer_lengths, 0.0)
            anchored = np.where(beyond, self.fpyd * (1 + 1e-9), np.inf)
            self._past[key] = beyond / self._length_per_stress_and_fctd, anchored
        return self._past[key]

    def _length_per_stress(self, concrete: ConcreteState) -> Array:
        """lbp over fpyd (9.4.5.1), with the bond strength of 9.3.2.2."""
        lengths: Array = self._length_per_stress_and_fctd / concrete.fctd.value
        return lengths

    @cached_property
    def _length_per_stress_and_fctd(self) -> Array:
        def of(layer: Strands) -> float:
            bond = layer.bond * bond_position(layer.y, self.piece.height)
            return (7 / 36 if layer.declared.kind == "strand" else 1 / 4) * layer.diameter / bond

        return self.by_layer([of(layer) for layer in self.layers])

    @cached_property
    def _on_its_ends(self) -> Beam:
        return Beam.on_rigid_supports(self.piece.length, self.piece.weight, (0.0, self.piece.length))


class HollowCorePretension(Pretension):
    """NBR 14861 fixes the transfer at 60 diameters where short is unfavourable, and at 85 where long is."""

    has_two_transfer_lengths = True

    @cached_property
    def transfer_lengths(self) -> Array:
        return self.by_layer([85 * layer.diameter for layer in self.layers])

    @cached_property
    def short_transfer_lengths(self) -> Array:
        return self.by_layer([60 * layer.diameter for layer in self.layers])

    @cached_property
    def dispersion_lengths(self) -> Array:
        return self.short_transfer_lengths
