"""The pull on a piece's lifting devices in one stage."""

import math
from typing import TYPE_CHECKING

import numpy as np

from checker.analysis.element import StageAnalysis
from checker.analysis.gaps import MissingData, needed
from checker.analysis.steel import STRAND_AREAS, circle_area
from checker.lazy import cached_property
from checker.model.lifting import Loop
from checker.model.text import Text
from checker.working import Quantity, given, least, solved, step
from checker.working.units import CM2, KN, MM, MPA

if TYPE_CHECKING:
    from checker.analysis.handling import HandlingStage

_TILTED = Text(
    "the greatest pull on a pick, from lying down to hanging upright",
    "maior tração em um ponto, da peça deitada até suspensa na vertical",
)
_NO_DEVICE = Text(
    "Say in loops what the piece is lifted by at this stage, or leave lifting_devices out of its scope.",
    "Informe em loops por onde a peça é içada nesta etapa, ou retire lifting_devices do escopo.",
)


class Lift(StageAnalysis):
    """A handling stage in which the piece hangs, as its devices feel it."""

    def __init__(self, stage: "HandlingStage") -> None:
        self.stage, self.piece, self.name = stage, stage.piece, stage.name

    @cached_property
    def _index(self) -> int:
        loops = self.piece.element.loops
        named = [i for i, loop in enumerate(loops) if self.name in (loop.stages or ())]
        for index in named or [i for i, loop in enumerate(loops) if loop.stages is None]:
            return index
        raise MissingData("loops", reason=_NO_DEVICE)

    @property
    def device(self) -> Loop:
        return self.piece.element.loops[self._index]

    @property
    def field(self) -> str:
        return f"loops/{self._index}"

    @property
    def is_proprietary(self) -> bool:
        return self.device.material == "proprietary"

    @cached_property
    def sling_angle(self) -> float:
        """To the piece, in degrees. A piece that is tilted up ends along its sling."""
        declared = self.stage.declared
        return 0.0 if declared.tilt_up else needed(declared.sling_angle_deg, f"{self.stage.field}/sling_angle_deg")

    @cached_property
    def at(self) -> float:
        """The point that is pulled hardest."""
        beam = self.stage.rigged.beam
        return float(beam.supports[-1 if self.stage.declared.tilt_up else beam.reactions[0].argmax()])

    @cached_property
    def pull(self) -> Quantity:
        """Along the sling, on one device, with no factor."""
        rigged, count = self.stage.rigged, given("n", self.device.count)
        if rigged.pulls is not None:
            return step("F_k", solved("T", float(rigged.pulls.max()), KN, _TILTED) / count, KN)
        sine = given("sinα", math.sin(math.radians(self.sling_angle)))
        return step("F_k", given("R_g", float(np.max(rigged.beam.reactions)), KN) / (count * sine), KN)

    @cached_property
    def leg_force(self) -> Quantity:
        """NBR 9062 5.3.2 gives a lifting device βa = 3, on top of γf. A stage may declare more."""
        return step("F_Sd", given("γ_f", 1.3) * given("β_a", max(self.stage.dynamic_factor, 3)) * self.pull / 2, KN)

    @cached_property
    def diameter(self) -> Quantity:
        return given("φ", needed(self.device.diameter_mm, f"{self.field}/diameter_mm"), MM)

    @cached_property
    def leg_area(self) -> Quantity:
        """Of a strand with no tabulated area, that of seven wires."""
        whole = circle_area(self.diameter.value)
        is_strand = self.device.material.endswith("strand")
        return given("A_s", STRAND_AREAS.get(self.diameter.value, 7 / 9 * whole) if is_strand else whole, CM2)

    @cached_property
    def leg_resistance(self) -> Quantity:
        """A bar yields. A strand or a rope, bent over the hook, keeps 70% of its breaking load."""
        device, gamma_s = self.device, self.piece.gamma_s
        if device.material == "ASTM A36" or device.material.startswith("CA"):
            fyk = 250 if device.material == "ASTM A36" else 10 * int(device.material[3:])
            return step("F_Rd", self.leg_area * given("f_yk", fyk, MPA) / gamma_s, KN)
        if device.breaking_load_kn is None and device.material != "wire_rope" and self.diameter.value in STRAND_AREAS:
            return step("F_Rd", 0.7 * self.leg_area * given("f_ptk", 1900, MPA) / gamma_s, KN)
        breaking = given("F_u", 1000 * needed(device.breaking_load_kn, f"{self.field}/breaking_load_kn"), KN)
        # No wire is stronger than CP-210, whatever is declared.
        return step("F_Rd", 0.7 * least(breaking, self.leg_area * given("f_ptk", 2100, MPA)) / gamma_s, KN)

    @cached_property
    def embedment(self) -> Quantity:
        """No more of a leg counts than crosses the piece at 45°."""
        declared = given("l_disp", needed(self.device.embedment_mm, f"{self.field}/embedment_mm"), MM)
        depth = given("h", self.stage.region.height, MM)
        return step("l_ef", 1.4 * depth, MM) if declared.value > 1.4 * depth.value else declared
