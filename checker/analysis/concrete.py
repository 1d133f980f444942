"""Concrete at 28 days or at an earlier age, by NBR 6118 8.2 and 12.3."""

import math
from fractions import Fraction
from functools import lru_cache

from checker.analysis.gaps import MissingData, needed
from checker.lazy import cached_property
from checker.mechanics.planes import ConcreteLaw
from checker.model.materials import Cement, Concrete
from checker.model.submission import Nbr6118Edition
from checker.model.text import Text
from checker.working import Quantity, given, least, ln, step
from checker.working.units import MPA

UNIT_WEIGHT = 25e-6  # N/mm³

_HARDENING = {"CP I": 0.25, "CP II": 0.25, "CP III": 0.38, "CP IV": 0.38, "CP V-ARI": 0.20}
_AGGREGATE = {"basalt": 1.2, "diabase": 1.2, "granite": 1.0, "gneiss": 1.0, "limestone": 0.9, "sandstone": 0.7}
_TWO_THIRDS, _THIRD = Fraction(2, 3), Fraction(1, 3)
_STRENGTH_OR_AGE = Text("Supply {field}, or the age of that stage.", "Informe {field} ou a idade dessa etapa.")


class ConcreteState:
    """A concrete at one strength. At a stage, `fck` is the strength of that stage, and is written f_cj."""

    def __init__(self, mix: Concrete, edition: Nbr6118Edition, gamma_c: float, fcj: float | None = None) -> None:
        self.mix, self.edition = mix, edition
        self.gamma_c = given("γ_c", gamma_c)
        self.fck = given("f_ck", mix.fck_mpa, MPA) if fcj is None else given("f_cj", min(fcj, mix.fck_mpa), MPA)

    def growth(self, age: float) -> float:
        """β1: the strength at an age in days over that at 28 days (12.3.3)."""
        return math.exp(self._hardening * (1 - math.sqrt(28 / age)))

    @cached_property
    def _hardening(self) -> float:
        if self.edition == "2026" and self.mix.fck_mpa >= 60:
            return 0.20
        return _HARDENING[needed(self.mix.cement, "concrete/cement")]

    def at(self, fcj: float | None, age: float | None, field: str) -> "ConcreteState":
        """At a declared strength, or else at that of an age; never above fck. `field` is where to supply one."""
        if fcj is None:
            if age is None:
                raise MissingData(field, reason=_STRENGTH_OR_AGE.format(field=field.replace("/", ".")))
            fcj = self.mix.fck_mpa * (self.growth(age) if age < 28 else 1.0)
        return concrete_state(self.mix, self.edition, self.gamma_c.value, fcj)

    def of_class(self, fck: float, cement: Cement | None = None) -> "ConcreteState":
        """Another mix, alike in all but its strength and any other cement."""
        return _of_class(self, fck, cement or self.mix.cement)

    @cached_property
    def fcd(self) -> Quantity:
        return step("f_cd", self.fck / self.gamma_c, MPA)

    @cached_property
    def fctm(self) -> Quantity:
        if self.fck.value <= 50:
            return step("f_ctm", 0.3 * self.fck**_TWO_THIRDS, MPA)
        if self.edition == "2014":
            return step("f_ctm", 2.12 * ln(1 + 0.11 * self.fck), MPA)
        return step("f_ctm", 2.12 * ln(1 + 0.1 * (self.fck + 8)), MPA)

    @cached_property
    def fctk_inf(self) -> Quantity:
        return step("f_ctk,inf", 0.7 * self.fctm, MPA)

    @cached_property
    def fctd(self) -> Quantity:
        return step("f_ctd", self.fctk_inf / self.gamma_c, MPA)

    @cached_property
    def eci(self) -> float:
        """The tangent modulus at this strength (8.2.8)."""
        fck, factor = self.mix.fck_mpa, _AGGREGATE[needed(self.mix.aggregate, "concrete/aggregate")]
        mature = 5600 * math.sqrt(fck) if fck <= 50 else 21500 * math.cbrt(fck / 10 + 1.25)
        return factor * mature * math.pow(self.fck.value / fck, 0.5 if fck < 50 else 0.3)

    @cached_property
    def alpha_i(self) -> Quantity:
        """The secant modulus over the tangent."""
        return step("α_i", least(0.8 + 0.2 * self.fck / 80, 1))

    @cached_property
    def ecs(self) -> float:
        return float(self.alpha_i.value * self.eci)

    @cached_property
    def design_peak(self) -> Quantity:
        """The top of the parabola-rectangle (8.2.10.1). The brittleness factor ηc dates from 2023."""
        if self.edition == "2014" or self.fck.value <= 40:
            return step("σ_cd", 0.85 * self.fcd, MPA)
        return step("σ_cd", 0.85 * step("η_c", (40 / self.fck) ** _THIRD) * self.fcd, MPA)

    @cached_property
    def law(self) -> ConcreteLaw:
        fck = self.fck.value
        if fck <= 50:
            return ConcreteLaw(self.design_peak.value, 2e-3, 3.5e-3, 2)
        q = ((90 - fck) / 100) ** 4
        crushing = (2.6 + 35 * q) * 1e-3
        plateau = min((2 + 0.085 * (fck - 50) ** 0.53) * 1e-3, crushing)  # At C90 the two formulas cross.
        return ConcreteLaw(self.design_peak.value, plateau, crushing, 1.4 + 23.4 * q)


concrete_state = lru_cache(maxsize=1024)(ConcreteState)
"""A factory has few mixes, so its pieces share what is worked out for each."""


@lru_cache(maxsize=256)
def _of_class(state: ConcreteState, fck: float, cement: Cement | None) -> ConcreteState:
    mix = state.mix.model_copy(update={"fck_mpa": fck, "cement": cement})
    return ConcreteState(mix, state.edition, state.gamma_c.value)
