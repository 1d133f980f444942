"""What a reviewer should know of how the loads on a slab or a beam were read."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from checker.analysis.actions import led_apart
from checker.analysis.gaps import MissingData
from checker.model.base import Scope
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.analysis.spanning import SpanningAnalysis

_APART = Text(
    "The loads {names} have the same use, yet lead one at a time, so the others are reduced by ψ. If they are one "
    "action, give them the same part_of.",
    "As ações {names} têm o mesmo uso, mas cada uma é tomada como principal por vez, e as demais são reduzidas por ψ. "
    "Se formam uma só ação, informe nelas o mesmo part_of.",
)
_BEFORE_A_LIFT = Text(
    "The loads {names} are dated before the stage {stage}, which carries the piece's own weight alone. Correct the "
    "ages, or check that stage by other means.",
    "As ações {names} têm idade anterior à da etapa {stage}, que só considera o peso próprio da peça. Corrija as "
    "idades ou verifique essa etapa por outro meio.",
)
_BEHIND_THE_CURVE = Text(
    "The {fcj} MPa declared at {age} days is read as a specified minimum: a load at {later} days meets the {curve} MPa "
    "of the cement's curve. If it is a test result, declare the strength of that later day in a stage.",
    "Os {fcj} MPa declarados aos {age} dias são lidos como mínimo especificado: a ação aos {later} dias encontra os "
    "{curve} MPa da curva do cimento. Se forem resultado de ensaio, declare em uma etapa a resistência desse dia.",
)


def span_notes(piece: "SpanningAnalysis") -> Iterator[Text]:
    for alike in led_apart(piece.loads) if Scope.SERVICE in piece.element.scope else ():
        yield _APART.format(names=", ".join(load.name for load in alike))
    loads = (load for load in piece.loads if load.kind in ("permanent", "variable"))
    dated = [(load.name, load.age_days) for load in loads if load.age_days]
    for stage in piece.element.stages[-1:]:
        if early := [name for name, age in dated if stage.age_days and age < stage.age_days]:
            yield _BEFORE_A_LIFT.format(names=", ".join(early), stage=stage.name)
    topping = piece.element.topping
    with suppress(MissingData):
        yield from _behind_the_curve(piece, [age for _, age in dated] + ([topping.age_days] if topping else []))


def _behind_the_curve(piece: "SpanningAnalysis", days: list[float]) -> Iterator[Text]:
    """Of the last declared strength, if it is a fifth short of the curve and a load comes within a week."""
    for age, fcj in sorted(piece.declared_strengths)[-1:]:
        soon = [day for day in days if age < day < min(age + 7, 28)]
        if age and soon and fcj < 0.8 * piece.concrete.at(None, age, "stages").fck.value:
            curve = round(piece.concrete_at(None, min(soon), "loads").fck.value)
            yield _BEHIND_THE_CURVE.format(fcj=fcj, age=age, later=min(soon), curve=curve)
