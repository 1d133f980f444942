"""The collar of a socket (NBR 9062 7.7). Arrays are (combination, direction, 1): about x, and then about y."""

from collections.abc import Iterator

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.connections.connection import ReinforcedConnection
from checker.analysis.stations import Grid
from checker.lazy import cached_property
from checker.model.connections import Socket
from checker.model.text import Text
from checker.working import Quantity, Term, given, greatest, least, solved, step
from checker.working.units import KN, KNM, MM

_DIRECTIONS = Text("about x", "em torno de x"), Text("about y", "em torno de y")
_OTHER_WAY = Text("the same, in the other direction", "idem, na outra direção")
_DEEP = Text(
    "An embedment over 1.80 m calls for a study of its own (NBR 9062 7.7.2.5).",
    "O embutimento acima de 1,80 m exige estudo próprio (7.7.2.5 da NBR 9062).",
)
_KEYED = Text(
    "The formulas for a keyed collar are unconfirmed, and only advise. It is held to those of a rough one.",
    "As fórmulas do colarinho com chaves não estão confirmadas e só recomendam. Exigem-se as do colarinho rugoso.",
)


class SocketAnalysis(ReinforcedConnection):
    element: Socket
    reported = {"gamma_n": "gamma_n", "horizontal_force_kn": "greatest_thrust", "base_force_kn": "greatest_on_base"}  # noqa: RUF012
    left_out = Text(
        "Not checked: punching of the base and the foundation itself; bending of the walls; and the column's foot, "
        "whose bars must be anchored below the middle of the embedment.",
        "Não verificados: a punção do fundo e a própria fundação; a flexão das paredes; e o pé do pilar, cujas barras "
        "devem ser ancoradas abaixo da metade do embutimento.",
    )

    @cached_property
    def grid(self) -> Grid:
        names = tuple(Text("{name}", "{name}").format(name=forces.name) for forces in self.element.combinations)
        return Grid(None, (names, _DIRECTIONS))

    @cached_property
    def gamma_n(self) -> Quantity:
        """7.7.1.2"""
        return given("γ_n", 1.2 if self.element.pinned_frame else 1.0)

    @cached_property
    def _forces(self) -> tuple[Quantity, Quantity, Quantity]:
        rows = [[(c.nd_kn, c.nd_kn), (c.mx_knm, c.my_knm), (c.vy_kn, c.vx_kn)] for c in self.element.combinations]
        axial, moment, shear = np.array(rows).swapaxes(0, 1)[..., None]
        return given("N_d", 1e3 * axial, KN), given("M_d", 1e6 * abs(moment), KNM), given("V_d", 1e3 * abs(shear), KN)

    @property
    def axial(self) -> Quantity:
        return self._forces[0]

    @cached_property
    def side(self) -> Quantity:
        """Of the column, in the plane of the moment."""
        return given("h", np.array([[self.element.column.height_mm], [self.element.column.width_mm]]), MM)

    @cached_property
    def breadth(self) -> Quantity:
        return given("b", self.side.value[::-1], MM)

    @cached_property
    def embedment(self) -> Quantity:
        return given("L_emb", self.element.embedment_mm, MM)

    @cached_property
    def wall_centres(self) -> Quantity:
        """Between the axes of two opposite walls."""
        joint, wall = given("t_j", self.element.joint_mm, MM), given("h_c", self.element.wall_mm, MM)
        return step("d_c", self.side + 2 * joint + wall, MM)

    @cached_property
    def largeness(self) -> Quantity:
        """0 at a small eccentricity and 1 at a large one. With no compression it is large."""
        axial, moment, _ = self._forces
        ratio = np.where(axial.value > 0, moment.value / (np.maximum(axial.value, 1e-3) * self.side.value), 2.0)
        return step("k_e", least(greatest((given("e/h", ratio) - 0.15) / 1.85, 0), 1))

    @cached_property
    def _friction(self) -> tuple[Quantity, Quantity]:
        """At a small eccentricity and at a large one."""
        small, large = (0.0, 0.3) if self.element.interface == "smooth" else (0.3, 0.6)
        return given("μ_1", small), given("μ_2", large)

    def _between(self, small: Term, large: Term) -> Term:
        return small + self.largeness * (large - small)

    @cached_property
    def thrust(self) -> Quantity:
        """Hsfd, on the top of the front wall, with γn (7.7.3)."""
        (axial, moment, shear), (mu_1, mu_2), h, length = self._forces, self._friction, self.side, self.embedment
        arm = step("K_1", (length / 6 - 0.5 * mu_1 * h) / (1 + mu_1**2), MM)
        small = (moment - mu_1 * arm * axial + shear * (length - arm)) / (2 * length / 3 + mu_1 * h)
        arm = step("K_2", (0.1 * length - 0.75 * mu_2 * h) / (1 + mu_2**2), MM)
        large = (moment - axial * (0.25 * h + mu_2 * arm) + shear * (length - arm)) / (0.8 * length + mu_2 * h)
        both = self._between(step("H_1", greatest(small, 0), KN), step("H_2", greatest(large, 0), KN))
        return step("H_sfd", self.gamma_n * both, KN)

    @cached_property
    def keyed_thrust(self) -> Quantity:
        """The greater of those on the front and the rear wall, when keys make column and collar act as one (7.7.4)."""
        front = step(
            "H_sfd", (self._base_moment + 0.5 * self.axial * self.wall_centres) / (2.6 * self.wall_centres), KN
        )
        rear = step(
            "H_spd", (self._base_moment - 0.4 * self.axial * self.wall_centres) / (0.63 * self.wall_centres), KN
        )
        return step("H_d", self.gamma_n * greatest(front, rear), KN)

    @cached_property
    def _base_moment(self) -> Quantity:
        return step("M_bd", self._forces[1] + self._forces[2] * self.embedment, KNM)

    @cached_property
    def corner_tension(self) -> Quantity:
        """Each side wall is a corbel that stands on the base, and a keyed collar also bends as one hollow section. The
        two directions add up, and with them the pull of a column in tension.
        """
        lever = step("h_H", 0.9 * self.embedment + given("t_j", self.element.joint_mm, MM), MM)
        pull: Term = self.thrust / 2 * lever / self.wall_centres
        if self.element.interface == "keyed":
            bending = (self._base_moment - 0.4 * greatest(self.axial, 0) * self.wall_centres) / (
                0.9 * self.wall_centres
            )
            pull = greatest(pull, self.gamma_n * bending / 2)
        own = step("R_v1", pull, KN)
        total = own + solved("R_v2", own.value[:, ::-1], KN, _OTHER_WAY)
        if (self.axial.value < 0).any():
            total = total + self.gamma_n * greatest(-self.axial, 0) / 4
        return step("R_v", total, KN)

    @cached_property
    def contact_concrete(self) -> ConcreteState:
        own = self.concrete
        return ConcreteState(own.mix, self.edition, own.gamma_c.value, self.element.contact_fck_mpa)

    @property
    def greatest_thrust(self) -> float:
        return KN.show(float(self.thrust.value.max()))

    @property
    def greatest_on_base(self) -> float:
        """Nbd: what friction on the walls leaves of the axial force."""
        axial, _, shear = self._forces
        small, large = ((axial - mu * shear) / (1 + mu**2) for mu in self._friction)
        return KN.show(max(float(self._between(small, large).value.max()), 0.0))

    def notes(self) -> Iterator[Text]:
        yield from super().notes()
        if self.element.interface == "keyed":
            yield _KEYED
        if self.element.embedment_mm > 1800:
            yield _DEEP
