"""A stage in which the piece carries load. Arrays are those of `SteelStage`."""

from abc import abstractmethod

from checker.analysis.alike import per_holding, per_state
from checker.analysis.concrete import ConcreteState
from checker.analysis.shear import Shear
from checker.analysis.steel_stage import SteelStage
from checker.lazy import cached_property
from checker.mechanics.numerics import Array, Mask
from checker.working import Quantity, Term, given, step
from checker.working.units import MPA


class LoadedStage(SteelStage):
    @property
    @abstractmethod
    def flexural_factor(self) -> float: ...

    @property
    @abstractmethod
    def tension(self) -> Term:
        """(fibre, ...): on the uncracked section, with no load factor."""

    @property
    @abstractmethod
    def design_moment(self) -> Quantity:
        """Positive in the sense of its axis."""

    @property
    @abstractmethod
    def design_shear(self) -> Quantity:
        """Its magnitude."""

    @property
    @abstractmethod
    def signed_shear(self) -> Term:
        """The greatest design shear, and the least."""

    @property
    def relieved_shear(self) -> Term | None:
        """The same for the stirrups, where some load goes straight into a support."""
        return None

    @property
    def spanning(self) -> Mask | float:
        """The positions whose forces do not go straight into a bearing."""
        return 1.0

    def shears_with(self, sense: Array) -> Array | None:
        """(2, case, position): limits below and above on the shear that comes with a moment of that sense, if known."""
        return None

    @cached_property
    def moment_by_sense(self) -> Array:
        """(sense, position): the greatest design moment of all the cases."""
        moments = self.design_moment.value
        greatest: Array = moments[0, 0] if moments.shape[:2] == (1, 1) else moments.max(axis=(0, 1))
        return greatest

    @per_holding
    def hogs(self) -> Mask:
        """The positions whose greater moment is the hogging one."""
        hogs: Mask = self.moment_by_sense[1] > self.moment_by_sense[0]
        return hogs

    @property
    def decompression_when_held(self) -> list[Array | float] | None:
        """By sense, where the prestress has bent the piece sideways and a topping stops the loads from doing so."""
        return None

    @property
    def web_above(self) -> float:
        """How far the truss reaches into a topping."""
        return 0.0

    @property
    def web_concrete(self) -> ConcreteState:
        return self.concrete

    @cached_property
    def shear(self) -> Shear:
        return Shear(self)

    @per_state
    def flexural_strength(self) -> Quantity:
        """The tension at which a crack forms (17.3.1)."""
        return step("f_ct,f", given("α", self.flexural_factor) * self.concrete.fctk_inf, MPA)
