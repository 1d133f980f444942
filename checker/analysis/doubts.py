"""Where a submission can be read in a second way. A check passes only if it passes in both."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

from checker.analysis.actions import led_apart, whole_of
from checker.analysis.gaps import MissingData
from checker.analysis.given_forces import may_be_secondary
from checker.model.assembly import assembled
from checker.model.elements import Beam, Column, Element, HollowCoreSlab, Piece
from checker.model.loads import BeamLoad, Load
from checker.model.text import Text

_ONE_ACTION = Text(
    "This does not pass if the loads {names}, which have the same use, lead together. Give them the same part_of if "
    "they are one action, and each its own if they are independent.",
    "Não atende se as ações {names}, que têm o mesmo uso, forem principais ao mesmo tempo. Informe nelas o mesmo "
    "part_of, se formam uma só ação, ou um para cada, se são independentes.",
)
_BEFORE_THE_TOPPING = Text(
    "This does not pass if the beam carries {names} before its topping hardens, as it does the slabs under the "
    "topping. Give the age_days of each permanent load.",
    "Não atende se a viga receber {names} antes do endurecimento da capa, como recebe as lajes sob ela. Informe "
    "age_days de cada ação permanente.",
)
_SECONDARY = Text(
    "This does not pass if {names}, with moments that are straight along the span, is a secondary effect of the "
    "prestress and so comes with the stressing. Give its age_days.",
    "Não atende se {names}, com momentos lineares ao longo do vão, for o hiperestático de protensão, que surge no ato "
    "dela. Informe age_days dessa ação.",
)
_SHORT_OF_FCK = Text(
    "The concrete is declared to have {fcj} MPa at {age} days or more, which is under its fck, and with that strength "
    "this does not pass. Correct one of the two.",
    "Declara-se que o concreto tem {fcj} MPa aos {age} dias ou mais, menos que seu fck, e com essa resistência não "
    "atende. Corrija um dos dois valores.",
)
_FREE_TOP = Text(
    "The top is declared free, which makes the effective length twice the stretch, {length} m, and with that this does "
    "not pass. Correct the effective length, or say in from_m and to_m where the stretch lies.",
    "O topo é declarado livre, o que faz do comprimento equivalente o dobro do lance, {length} m, e com ele não "
    "atende. Corrija o comprimento equivalente ou informe em from_m e to_m onde fica o lance.",
)
_BETWEEN = Text(
    "This does not pass on forces interpolated between the positions given. Give forces at more positions.",
    "Não atende com esforços interpolados entre as posições informadas. Informe forces em mais posições.",
)
_THERE = Text("{reason} The section at {at} m governs.", "{reason} A seção determinante fica em {at} m.")
_LACKING = Text(
    "{reason} Read that way, it could not be checked: {lacking}",
    "{reason} Nessa hipótese, a verificação não pôde ser feita: {lacking}",
)
_BOTH = Text("Only taken together: {first} {second}", "Apenas em conjunto: {first} {second}")


class Interpolated(Beam):
    """A beam whose `forces` are read between their positions too."""


@dataclass(frozen=True)
class Doubt:
    """The `element` as it may have been meant, and the `fields` that would settle it."""

    element: Element
    fields: tuple[str, ...]
    reason: Text

    def gap(self, at_m: float | None, lacking: Text | None) -> MissingData:
        """For a check that fails at that position, or for which this reading is `lacking` data."""
        reason = self.reason
        if at_m is None and lacking:
            reason = _LACKING.format(reason=reason, lacking=lacking)
        elif at_m is not None and isinstance(self.element, Interpolated):
            reason = _THERE.format(reason=reason, at=at_m)
        return MissingData(*self.fields, reason=reason)


def doubts(element: Element) -> list[Doubt]:
    """Each alone, and then with the others."""
    found: list[Doubt] = []
    for reading in (_one_action, _before_the_topping, _secondary, _short_of_fck, _free_top, _between_the_positions):
        earlier = list(found)
        found += reading(element)
        found += [
            Doubt(later.element, first.fields + later.fields, _BOTH.format(first=first.reason, second=later.reason))
            for first in earlier
            for later in reading(first.element)
        ]
    return found


def _with_loads(piece: Beam | HollowCoreSlab, changes: dict[int, dict[str, Any]]) -> Element:
    loads = tuple(load.model_copy(update=changes.get(index)) for index, load in enumerate(piece.loads or ()))
    return piece.model_copy(update={"loads": loads})


def _one_action(element: Element) -> Iterator[Doubt]:
    if not isinstance(element, Beam | HollowCoreSlab):
        return
    loads: Sequence[Load | BeamLoad] = element.loads or ()
    groups = [alike for alike in led_apart(loads) if not all(load.part_of for load in alike)]
    joined = {whole_of(load): {"part_of": load.use} for alike in groups for load in alike}
    if changes := {index: joined[whole_of(load)] for index, load in enumerate(loads) if whole_of(load) in joined}:
        fields = tuple(f"loads/{index}/part_of" for index in changes if not loads[index].part_of)
        names = [load.name for alike in groups for load in alike]
        yield Doubt(_with_loads(element, changes), fields, _ONE_ACTION.format(names=", ".join(names)))


def _before_the_topping(element: Element) -> Iterator[Doubt]:
    """The slabs under a topping come before it. They may be undated, unless what is dated before it bends more."""
    if not isinstance(element, Beam) or not (topping := element.topping) or topping.propped:
        return
    permanent = {index: load for index, load in enumerate(element.loads or ()) if load.kind == "permanent"}
    undated = [index for index, load in permanent.items() if load.age_days is None]
    width = element.load_width_m or topping.width_mm / 1000
    moments = {index: _midspan_moment(load, element.length_m, width) for index, load in permanent.items()}
    early = sum(moments[index] for index, load in permanent.items() if (load.age_days or inf) <= topping.age_days)
    if undated and sum(moments[index] for index in undated) >= early:
        yield Doubt(
            _with_loads(element, {index: {"age_days": topping.age_days} for index in undated}),
            tuple(f"loads/{index}/age_days" for index in undated),
            _BEFORE_THE_TOPPING.format(names=", ".join(permanent[index].name for index in undated)),
        )


def _midspan_moment(load: BeamLoad, length: float, width: float) -> float:
    """kN·m, as if the beam spanned its whole length. Of forces, the greatest in size."""
    if load.forces:
        return max(abs(at.m_knm) for at in load.forces)
    if load.at_m is not None:
        return (load.point_kn or 0) * min(load.at_m, length - load.at_m) / 2

    def up_to(x: float) -> float:
        return x**2 / 4 if x < length / 2 else length**2 / 8 - (length - x) ** 2 / 4

    covered = up_to(length if load.to_m is None else load.to_m) - up_to(load.from_m or 0)
    return covered * (load.line_kn_m or width * (load.area_kn_m2 or 0))


def _secondary(element: Element) -> Iterator[Doubt]:
    if not isinstance(element, Beam) or not (stressing := element.post_tensioning):
        return
    loads, supports = element.loads or (), [1000 * at for at in element.supports_m or (0.0, element.length_m)]
    if undated := [i for i, load in enumerate(loads) if load.age_days is None and may_be_secondary(load, supports)]:
        yield Doubt(
            _with_loads(element, {index: {"age_days": stressing.age_days} for index in undated}),
            tuple(f"loads/{index}/age_days" for index in undated),
            _SECONDARY.format(names=", ".join(loads[index].name for index in undated)),
        )


def _short_of_fck(element: Element) -> Iterator[Doubt]:
    """fck is the strength at 28 days. A stage with no age is at least as old as what came before it."""
    if not isinstance(element, Piece):
        return
    bed, dated = element.pretensioning, []
    oldest = bed.release_age_days if bed else 0.0
    if bed:
        dated.append((bed.release_fcj_mpa, oldest, "pretensioning/release_fcj_mpa"))
    for index, stage in enumerate(element.stages):
        oldest = stage.age_days or oldest
        dated.append((stage.fcj_mpa, oldest, f"stages/{index}/fcj_mpa"))
    if isinstance(element, Beam) and (stressing := element.post_tensioning):
        dated.append((stressing.fcj_mpa, stressing.age_days, "post_tensioning/fcj_mpa"))
    if weak := [(fcj, age, key) for fcj, age, key in dated if fcj and age >= 28 and fcj < element.concrete.fck_mpa]:
        fcj, age, key = min(weak)
        weaker = element.model_copy(update={"concrete": element.concrete.model_copy(update={"fck_mpa": fcj})})
        yield Doubt(weaker, (key, "concrete/fck_mpa"), _SHORT_OF_FCK.format(fcj=fcj, age=age))


def _free_top(element: Element) -> Iterator[Doubt]:
    """A cantilever buckles over twice its height (15.8.2)."""
    if not isinstance(element, Column) or not (service := element.service) or service.cantilever is None:
        return
    twice = 2 * ((element.length_m if service.to_m is None else service.to_m) - (service.from_m or 0))
    free = [axis for axis in ("about_x", "about_y") if service.cantilever in (axis, "both")]
    if short := {axis: twice for axis in free if getattr(service.effective_length_m, axis) < 0.999 * twice}:
        longer = service.model_copy(update={"effective_length_m": service.effective_length_m.model_copy(update=short)})
        fields = tuple(f"service/effective_length_m/{axis}" for axis in short)
        yield Doubt(element.model_copy(update={"service": longer}), fields, _FREE_TOP.format(length=twice))


def _between_the_positions(element: Element) -> Iterator[Doubt]:
    """The end of a sleeve, a kink in a tendon or the peak of the moment may lie between two."""
    if isinstance(element, Beam) and len({at.at_m for load in element.loads or () for at in load.forces or ()}) > 1:
        yield Doubt(assembled(Interpolated, dict(vars(element))), ("loads",), _BETWEEN)
