"""The installed rules on a changed element: one check at a time while searching, and all of them to conclude."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pydantic import ValidationError

from checker.analysis import analyse
from checker.analysis.connections import agreement
from checker.analysis.connections.connection import ConnectionAnalysis
from checker.analysis.gaps import MissingData, NotApplicable
from checker.analysis.steel import strand_area
from checker.engine.comparison import Comparison
from checker.engine.evaluation import evaluate
from checker.engine.registry import installed
from checker.engine.rule import Rule
from checker.intake.elements import Elements
from checker.lazy import cached_property
from checker.model.base import Scope
from checker.model.elements import ELEMENT_TYPES, Element
from checker.model.materials import PrestressingSteel
from checker.model.result import ElementResult
from checker.model.submission import Standards
from checker.review.advice.drafts import Draft

_PRESTRESSING = ("strands", "tendons")
_SOLVING = {
    "axial_bending": 20,
    "bar_anchorage": 10,
    "flexure": 8,
    "shifted_flexure": 8,
    "ductility": 4,
    "lifting_steel_stress": 4,
}
"""The work of the checks that solve the section; any other is 1. It is counted, not timed, so that advice repeats."""
_UNSYMMETRICAL = 3
"""How much longer such a section takes to solve."""
_WORK_OF_A_TRIAL, _WORK_OF_A_STAGE, _WORK_OF_INTAKE = 3, 4, 5


class Key(NamedTuple):
    """Names a check."""

    rule: str
    stage: str | None

    @property
    def name(self) -> str:
        """The rule's, without its standard."""
        return self.rule.partition(".")[2]


@dataclass(frozen=True)
class Reading:
    """What a check came to, without its working."""

    excess: float = 0.0
    """How far its requirements are from being met, all together. Zero when they are."""
    utilization: float = 0.0
    limit: float | None = None
    """Of the governing comparison. None if nothing was compared."""
    has_gap: bool = False
    """Data is missing, or the rule raised."""

    @property
    def is_met(self) -> bool:
        return self.limit is not None and not self.excess


class Bench:
    """What all the trials of one element share."""

    def __init__(self, index: int, standards: Standards, carried: Element | None, *, is_light: bool = False) -> None:
        """A light element, such as a connection that carries no piece, is checked faster."""
        self._pace = 0.5 if is_light else 1.0
        self.index, self.standards, self.carried, self.work = index, standards, carried, 0.0

    def spend(self, work: float) -> None:
        self.work += work * self._pace

    def trial(self, draft: Draft) -> "Trial | None":
        """None if a value is beyond what a submission may hold."""
        try:
            return Trial(self, ELEMENT_TYPES[draft["type"]].model_validate(draft))
        except ValidationError:
            return None

    def accepted(self, draft: Draft) -> Element | None:
        """As intake reads it. None if intake refuses it."""
        self.spend(_WORK_OF_INTAKE)
        elements = Elements()
        elements.add(draft)
        elements.skip()  # It stands for the other elements, among which is any that this one supports.
        read = elements.finish()
        return None if elements.problems else read[0]

    def result(self, element: Element) -> ElementResult:
        return evaluate(element, self.index, self.standards, installed().rules, self.carried)


class Trial:
    """One candidate. A check is made when it is first asked for, and once."""

    def __init__(self, bench: Bench, element: Element) -> None:
        bench.spend(_WORK_OF_A_TRIAL)
        self.bench, self.element = bench, element
        self.analysis = analyse(element, bench.standards, bench.carried)
        self._readings: dict[Key, Reading] = {}

    @cached_property
    def _rules(self) -> dict[str, Rule]:
        analysis = self.analysis
        return {
            rule.id: rule
            for rule in installed().rules
            if isinstance(analysis, rule.applies_to)
            and rule.edition_in(analysis.standards) in (None, *rule.editions)
            and (not rule.precast_only or analysis.follows_nbr9062)
        }

    @cached_property
    def _effort(self) -> int:
        shape = getattr(getattr(self.element, "section", None), "shape", None)
        is_on_its_side = any(stage.lying_on in ("left", "right") for stage in getattr(self.element, "stages", ()))
        return _UNSYMMETRICAL if shape in ("l", "polygon") or (is_on_its_side and shape != "rectangle") else 1

    def _subjects(self, rule: Rule, scopes: Iterable[Scope]) -> Iterator[tuple[str | None, object]]:
        """What a rule is run on. A gap here is left for the final check to report."""
        for scope in scopes:
            with suppress(Exception):
                if not rule.each_stage:
                    yield from [(None, self.analysis)] * (not rule.when or bool(rule.when(self.analysis)))
                elif scope in self.analysis.checked_scopes:
                    yield from ((stage.name, stage) for stage in filter(rule.when, self.analysis.stages(scope)))

    def binding(self, scopes: Iterable[Scope]) -> list[Key]:
        """The checks of these scopes that can fail the element."""
        asked = set(scopes)
        found = (
            Key(rule.id, stage)
            for rule in self._rules.values()
            for stage, _ in self._subjects(rule, [s for s in rule.scopes if s in asked and s not in rule.advisory_in])
        )
        return list(dict.fromkeys(found))

    def read(self, key: Key) -> Reading:
        if key not in self._readings:
            self.bench.spend(_SOLVING[key.name] * self._effort if key.name in _SOLVING else 1)
            self.bench.spend(_WORK_OF_A_STAGE * all(key.stage != other.stage for other in self._readings))
            rule = self._rules.get(key.rule)
            subjects = self._subjects(rule, rule.scopes) if rule else iter(())
            subject = next((subject for stage, subject in subjects if stage == key.stage), None)
            self._readings[key] = Reading() if rule is None or subject is None else _reading(rule, subject)
        return self._readings[key]

    def meets(self, keys: Iterable[Key]) -> bool:
        """Whether none of them fails, and each could be made."""
        return not any(reading.excess or reading.has_gap for reading in map(self.read, keys))

    def worst(self, keys: Iterable[Key]) -> Key:
        return max(keys, key=lambda key: (self.read(key).excess, self.read(key).has_gap, self.read(key).utilization))

    @property
    def is_prestressed(self) -> bool:
        return any(getattr(self.element, key, ()) for key in _PRESTRESSING)

    def slackened(self, share: float) -> "Trial":
        """With its steel pulled to a share of the stress."""
        return self._with_steel(lambda layer: {"jacking_stress_mpa": share * layer.jacking_stress_mpa})

    def scaled(self, share: float) -> "Trial":
        """With steel of another area in the same places, which varies the force without steps."""
        return self._with_steel(lambda layer: {"area_mm2": share * (strand_area(layer) or 0)})

    def _with_steel(self, update: Callable[[PrestressingSteel], dict[str, float]]) -> "Trial":
        steel = {
            key: tuple(layer.model_copy(update=update(layer)) for layer in layers)
            for key in _PRESTRESSING
            if (layers := getattr(self.element, key, ()))
        }
        return Trial(self.bench, self.element.model_copy(update=steel))

    @cached_property
    def contradictions(self) -> set[str]:
        """The fields in which a connection counts on more than the piece that it carries has."""
        return set(agreement.contradicted(self.analysis)) if isinstance(self.analysis, ConnectionAnalysis) else set()


def _reading(rule: Rule, subject: object) -> Reading:
    compared: list[Comparison] = []
    has_gap = False
    try:
        with np.errstate(all="raise", under="ignore"):
            for finding in rule.function(subject):
                compared += [finding] if isinstance(finding, Comparison) else []
                has_gap |= isinstance(finding, MissingData)
    except NotApplicable:
        pass
    except Exception:
        has_gap = True
    if not compared:
        return Reading(has_gap=has_gap)
    governing = max(compared, key=lambda comparison: (not comparison.met, comparison.severity))
    excess = sum(_excess(comparison) for comparison in compared if not comparison.met)
    return Reading(excess, governing.utilization or 0.0, governing.numbers()[1], has_gap)


def _excess(comparison: Comparison) -> float:
    """It is bounded, and falls as the value nears the limit, even where the two have no ratio."""
    if comparison.utilization:
        return max(1 - 1 / comparison.utilization, 1e-9)
    value, limit = comparison.numbers()
    apart = abs(value - limit)
    return 1 + apart / (apart + abs(limit)) if limit else max(apart / (apart + 2), 1e-9)
