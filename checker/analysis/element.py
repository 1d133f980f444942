"""What the engine asks of any element's analysis and of its stages."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar

from pydantic import JsonValue

from checker.lazy import cached_property
from checker.model.base import Scope
from checker.model.elements import Element
from checker.model.figures import Figures
from checker.model.submission import Standards
from checker.model.text import Text
from checker.working import Quantity, given


class StageAnalysis:
    """An element at one time of its life."""

    name: str


class ElementAnalysis(ABC):
    """One element of a submission, under the editions that it names."""

    checked_scopes: ClassVar[frozenset[Scope]]
    """The families of checks that exist for this kind of element. Asking for another leaves it incomplete."""
    idle_scopes: ClassVar[Mapping[Scope, Text]] = {}
    """Those that have nothing to check in it, and why."""

    def __init__(self, element: Element, standards: Standards) -> None:
        self.element, self.standards, self.edition = element, standards, standards.nbr6118

    @cached_property
    def is_precast(self) -> bool:
        return self.element.production != "cast_in_place"

    @property
    def follows_nbr9062(self) -> bool:
        return self.is_precast

    @cached_property
    def gamma_s(self) -> Quantity:
        return given("γ_s", self.element.partial_factors.gamma_s)

    def forget(self) -> None:
        """Ends the analysis. Its parts refer to each other, and parting them spares the garbage collector the work."""
        for part in list(vars(self).values()):
            for stage in part if isinstance(part, tuple) else (part,):
                if isinstance(stage, StageAnalysis):
                    vars(stage).clear()
        vars(self).clear()

    @abstractmethod
    def stages(self, scope: Scope) -> Sequence[StageAnalysis]:
        """The stages of a scope, in order. With none, raises the gap that says why."""

    @abstractmethod
    def figures(self) -> Figures:
        """What can be computed from the data given."""

    @abstractmethod
    def assumed(self) -> Iterator[tuple[str, JsonValue]]:
        """The absent fields whose value was worked out from others, each with its path within the element."""

    @abstractmethod
    def notes(self) -> Iterator[Text]:
        """The assumptions that a reviewer should know of, and what is not checked."""
