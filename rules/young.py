"""Makes a check of service again at the earlier times that may be worse.

Loads that arrive before 28 days meet a concrete that has not reached its fck (NBR 6118 12.3.3).
"""

from collections.abc import Callable
from functools import wraps
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar

from checker.engine import Comparison, Findings, MissingData, NotApplicable, Service, Text
from checker.model.text import joined

_Stage = TypeVar("_Stage")
_Days: TypeAlias = Callable[[Service], tuple[Service, ...]]
_THAT_DAY = Text("At {age} days, with the strength of that age", "Aos {age} dias, com a resistência dessa idade")
_IF_THAT_DAY = Text(
    "This does not pass if the undated loads come at {age} days, as assumed, when the topping is still young. Give "
    "their age_days.",
    "Não atende se as ações sem idade chegarem aos {age} dias, como se admite, com a capa ainda jovem. Informe "
    "age_days dessas ações.",
)
_STRESSED = Text("Just after the stressing", "Logo após a protensão")
_WET = Text("Under the wet topping", "Sob a capa fresca")


def on_young_concrete_too(
    check: Callable[[_Stage], Findings], days: _Days = attrgetter("younger")
) -> Callable[[_Stage], Findings]:
    """In service, makes a check again for each day on which such a load arrives. An assumed day can only ask."""

    def at_every_age(stage: Service) -> Findings:
        yield from _each(check, stage)
        for younger in _younger(stage, days):
            for finding in _each(check, younger):
                if not isinstance(finding, Comparison):
                    yield finding
                elif not (undated := younger.undated):
                    yield _at(_THAT_DAY.format(age=younger.age), finding)
                elif not finding.met:
                    yield MissingData(*undated, reason=_IF_THAT_DAY.format(age=younger.age))

    return _in_service(check, at_every_age)


def when_first_cracked_too(check: Callable[[_Stage], Findings]) -> Callable[[_Stage], Findings]:
    """The same, and on the days when only a weight arrives."""
    return on_young_concrete_too(check, attrgetter("first_cracked"))


def just_stressed_too(check: Callable[[_Stage], Findings]) -> Callable[[_Stage], Findings]:
    """In service, adds what fails while tendons have all their force, and the loads that they balance are not there."""

    def from_the_stressing(stage: Service) -> Findings:
        yield from _each(check, stage)
        if stage.age is None and stage.just_stressed:
            yield from _unmet(_each(check, stage.just_stressed), _STRESSED)

    return _in_service(check, from_the_stressing)


def under_the_wet_topping_too(check: Callable[[_Stage], Findings]) -> Callable[[_Stage], Findings]:
    """In service, adds what fails while the bare piece carries the fresh topping and the construction load."""

    def from_the_casting(stage: Service) -> Findings:
        yield from _each(check, stage)
        for wet in stage.piece.wet_topping:
            yield from _unmet(_each(check, wet), _WET)

    return _in_service(check, from_the_casting)


def _in_service(
    check: Callable[[_Stage], Findings], wider: Callable[[Service], Findings]
) -> Callable[[_Stage], Findings]:
    @wraps(check)
    def either(stage: _Stage) -> Findings:
        return wider(stage) if isinstance(stage, Service) else check(stage)

    return either


def _each(check: Callable[[Any], Findings], stage: object) -> Findings:
    """What does not apply at one time may at another: a piece that never cracks when mature may when young."""
    try:
        yield from check(stage)
    except NotApplicable as skipped:
        yield skipped


def _younger(stage: Service, days: _Days) -> tuple[Service, ...]:
    try:
        return days(stage)
    except MissingData:  # A check that needs the loads has already asked for them.
        return ()


def _unmet(findings: Findings, time: Text) -> Findings:
    for finding in findings:
        if not isinstance(finding, Comparison):
            yield finding
        elif not finding.met:
            yield _at(time, finding)


def _at(time: Text, comparison: Comparison) -> Comparison:
    comparison.requirement = joined([time, comparison.requirement], ": ") if comparison.requirement else time
    return comparison
