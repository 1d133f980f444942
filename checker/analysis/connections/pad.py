"""Elastomeric pads, and dry and mortar joints (NBR 9062 7.2.1). Actions are characteristic."""

from collections.abc import Iterator

from checker.analysis.concrete import ConcreteState, concrete_state
from checker.analysis.connections.connection import ConnectionAnalysis, spread_factor
from checker.analysis.gaps import NotApplicable, needed
from checker.lazy import cached_property
from checker.model.connections import BearingPad
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, step
from checker.working.units import CM2, KN, MM, MPA, MRAD

_SIDE_COVER = 4.0
"""Of the plates of a laminated pad, mm."""
_LINKED = (
    ("N_g", KN, "permanent_kn", "permanent_reaction", Text("Permanent reaction", "Reação permanente")),
    ("N_q", KN, "variable_kn", "variable_reaction", Text("Variable reaction", "Reação variável")),
    ("θ_g", MRAD, "permanent_rotation_mrad", "permanent_rotation", Text("Permanent rotation", "Rotação permanente")),
    ("θ_q", MRAD, "variable_rotation_mrad", "variable_rotation", Text("Variable rotation", "Rotação variável")),
)


class PadAnalysis(ConnectionAnalysis):
    element: BearingPad
    reported = {  # noqa: RUF012
        "permanent_kn": "permanent",
        "variable_kn": "variable",
        "permanent_rotation_mrad": "permanent_rotation",
        "variable_rotation_mrad": "variable_rotation",
        "shape_factor": "shape_factor",
        "displacement_mm": "displacement",
    }
    left_out = Text(
        "Not checked: movement and rotation across the piece, and any at all on a dry or mortar joint; errors in the "
        "slope of the faces; the stress in the plates of a laminated pad; "
        "and the steel against splitting of the concrete.",
        "Não verificados: deslocamento e rotação transversais à peça, e quaisquer na junta a seco ou de argamassa; "
        "erros de paralelismo das faces; a tensão nas chapas da almofada fretada; "
        "e a armadura de fendilhamento do concreto.",
    )

    @property
    def is_elastomer(self) -> bool:
        return self.element.kind in ("plain", "laminated")

    @property
    def is_laminated(self) -> bool:
        return self.element.kind == "laminated"

    @cached_property
    def concrete(self) -> ConcreteState:
        return concrete_state(self.element.concrete, self.edition, self.element.partial_factors.gamma_c)

    # Actions

    def _action(self, index: int) -> Quantity:
        symbol, unit, field, computed, _ = _LINKED[index]
        if unit is MRAD and not self.is_elastomer:
            raise NotApplicable(Text("There is no elastomer.", "Não há elastômero."))
        return self.greater(symbol, unit, getattr(self.element.load, field), f"load/{field}", computed)

    @cached_property
    def permanent(self) -> Quantity:
        return self._action(0)

    @cached_property
    def variable(self) -> Quantity:
        return self._action(1)

    @cached_property
    def permanent_rotation(self) -> Quantity:
        return self._action(2)

    @cached_property
    def variable_rotation(self) -> Quantity:
        return self._action(3)

    @cached_property
    def rotation(self) -> Quantity:
        return step("θ", self.permanent_rotation + 1.5 * self.variable_rotation, MRAD)

    def linked(self) -> Iterator[tuple[Quantity, Quantity, Text]]:
        for symbol, unit, field, computed, name in _LINKED if self.carried else ():
            if (declared := getattr(self.element.load, field)) is not None:
                found = given(f"{symbol},calc", getattr(self.carried, computed), unit)
                yield given(symbol, declared * 10.0**unit.power, unit), found, name

    @cached_property
    def total(self) -> Quantity:
        return step("N", self.permanent + self.variable, KN)

    @cached_property
    def force(self) -> Quantity:
        return step("F_d", given("γ_f", 1.4) * self.total, KN)

    def _lesser(self, symbol: str, field: str, computed: str) -> Quantity:
        """For where a force helps."""
        declared = getattr(self.element.load, field)
        known = [] if declared is None else [1000 * declared]
        known += [getattr(self.carried, computed)] if self.carried else []
        return given(symbol, needed(min(known, default=None), f"load/{field}"), KN)

    @cached_property
    def resting(self) -> Quantity:
        return self._lesser("N_g,min", "permanent_kn", "least_permanent_reaction")

    @cached_property
    def least_variable(self) -> Quantity:
        return self._lesser("N_q,min", "variable_kn", "least_variable_reaction")

    @cached_property
    def least_force(self) -> Quantity:
        uplift = max(1000 * self.element.load.uplift_kn, self.carried.uplift if self.carried else 0.0)
        return step("N_min", self.resting - given("N_w", uplift, KN), KN)

    @cached_property
    def applied_horizontal(self) -> tuple[Quantity, Quantity]:
        load = self.element.load
        return given("H_g", 1000 * load.permanent_horizontal_kn, KN), given(
            "H_q", 1000 * load.variable_horizontal_kn, KN
        )

    # The contact

    @cached_property
    def contact(self) -> tuple[Quantity, Quantity]:
        return given("a", self.element.length_mm, MM), given("b", self.element.width_mm, MM)

    @cached_property
    def spread(self) -> Quantity:
        return spread_factor(*self.contact, given("e_b", self.element.edge_distance_mm, MM))

    @cached_property
    def sides(self) -> tuple[Quantity, Quantity]:
        """Those that carry load: of a laminated pad, its plates'."""
        if not self.is_laminated:
            return self.contact
        length, width = (side - 2 * given("c_l", _SIDE_COVER, MM) for side in self.contact)
        return step("a'", length, MM), step("b'", width, MM)

    @cached_property
    def area(self) -> Quantity:
        return step("A", self.sides[0] * self.sides[1], CM2)

    # The elastomer

    @cached_property
    def layer(self) -> Quantity:
        if not self.is_elastomer:
            raise NotApplicable(Text("There is no elastomer.", "Não há elastômero."))
        return given("h_i" if self.is_laminated else "h", needed(self.element.thickness_mm, "thickness_mm"), MM)

    @cached_property
    def layers(self) -> Quantity:
        return given("n", needed(self.element.layers, "layers"))

    @cached_property
    def thickness(self) -> Quantity:
        """Of all the elastomer."""
        return step("h", self.layers * self.layer, MM) if self.is_laminated else self.layer

    @cached_property
    def shear_modulus(self) -> Quantity:
        """Table 11."""
        return given("G", needed(self.element.shore_hardness, "shore_hardness") / 50 - 0.2, MPA)

    @cached_property
    def shape_factor(self) -> Quantity:
        return step("S", self.area / (2 * self.layer * (self.sides[0] + self.sides[1])))

    @cached_property
    def _imposed(self) -> Quantity:
        return given("a_h0", needed(self.element.load.displacement_mm, "load/displacement_mm"), MM)

    @cached_property
    def _shear_stiffness(self) -> Term:
        return self.contact[0] * self.contact[1] / self.thickness * self.shear_modulus

    @cached_property
    def displacement(self) -> Quantity:
        """A permanent force meets half the modulus."""
        (permanent, variable), stiffness = self.applied_horizontal, self._shear_stiffness
        return step("a_h", self._imposed + (2 * permanent + variable) / stiffness, MM)

    @cached_property
    def horizontal_force(self) -> Quantity:
        """The imposed displacement meets the whole modulus, since temperature changes fast."""
        permanent, variable = self.applied_horizontal
        return step("H", self._shear_stiffness * self._imposed + permanent + variable, KN)

    @cached_property
    def reduced_area(self) -> Quantity:
        """Where the two faces still overlap. A smaller area would help, so this is of the whole pad."""
        return step("A'", greatest(self.contact[0] - self.displacement, 1) * self.contact[1], CM2)

    @cached_property
    def least_pressure(self) -> Quantity:
        return step("σ_min", self.least_force / self.reduced_area, MPA)

    def rotation_capacity(self, force: Term) -> Quantity:
        """The rotation that undoes, at one edge, the shortening under a force."""
        length, width = self.contact
        stress, shape = (
            step("σ'", force / self.reduced_area, MPA),
            step("S", length * width / (2 * self.layer * (length + width))),
        )
        stiffness = self.shear_modulus * shape
        if self.is_laminated:
            each = step("Δh", self.layer * stress / (4 * stiffness * shape + 3 * stress), MM)
            return step("θ_lim", 6 * self.layers * each / length, MRAD)
        shortening = step("Δh", self.layer * stress / (10 * stiffness + 2 * stress), MM)
        return step("θ_lim", 2 * shortening / length, MRAD)
