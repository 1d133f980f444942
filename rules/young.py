"""Loads that arrive before 28 days meet a concrete that has not reached its fck (NBR 6118 12.3.3)."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import TypeVar, cast

from checker.engine import Comparison, Findings, MissingData, NotApplicable, Service, Text
from checker.model.text import joined

_Stage = TypeVar("_Stage")
_THAT_DAY = Text("At {age} days, with the strength of that age", "Aos {age} dias, com a resistência dessa idade")
_IF_THAT_DAY = Text(
    "This does not pass if the undated loads come at {age} days, as assumed, when the topping is still young. Give "
    "their age_days.",
    "Não atende se as ações sem idade chegarem aos {age} dias, como se admite, com a capa ainda jovem. Informe "
    "age_days dessas ações.",
)
_STRESSED = Text("Just after the stressing", "Logo após a protensão")


def on_young_concrete_too(check: Callable[[_Stage], Findings]) -> Callable[[_Stage], Findings]:
    """In service, makes a check again for each day on which such a load arrives. An assumed day can only ask."""

    @wraps(check)
    def at_every_age(stage: _Stage) -> Findings:
        yield from check(stage)
        for younger in stage.younger if isinstance(stage, Service) else ():
            day = _THAT_DAY.format(age=younger.age)
            with suppress(NotApplicable):
                for finding in check(cast("_Stage", younger)):
                    if not isinstance(finding, Comparison):
                        yield finding
                    elif not (undated := younger.undated):
                        finding.requirement = joined([day, finding.requirement], ": ") if finding.requirement else day
                        yield finding
                    elif not finding.met:
                        yield MissingData(*undated, reason=_IF_THAT_DAY.format(age=younger.age))

    return at_every_age


def just_stressed_too(check: Callable[[_Stage], Findings]) -> Callable[[_Stage], Findings]:
    """In service, adds what fails while tendons have all their force, and the loads that they balance are not there."""

    @wraps(check)
    def from_the_stressing(stage: _Stage) -> Findings:
        yield from check(stage)
        if isinstance(stage, Service) and stage.age is None and stage.just_stressed:
            for finding in check(cast("_Stage", stage.just_stressed)):
                if not isinstance(finding, Comparison):
                    yield finding
                elif not finding.met:
                    finding.requirement = _STRESSED
                    yield finding

    return from_the_stressing
