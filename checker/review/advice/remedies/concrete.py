"""The concrete: its class and its mix, and the strength or the age that it has at each stage."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData
from checker.analysis.piece import PieceAnalysis
from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import Edit, Lever, above, below, field_ladder, ladder_of, names, setting

AT_A_STAGE = names(
    "release_strength release_tension release_compression web_splitting transfer_compression transfer_tension "
    "transfer_ultimate handling_strength handling_tension handling_compression flexure shear shear_crushing "
    "shear_strut shear_tie storage_pressure loop_anchorage"
)
"""The rules that depend on the strength of their stage."""
_AT_28_DAYS = names(
    "concrete_class cover axial_bending flexure ductility shear shear_crushing shear_strut shear_tie torsion punching "
    "crack_formation crack_width service_tension service_compression deflection camber vibration strand_anchorage "
    "bar_anchorage stirrup_spacing local_pressure bearing_pressure corbel_concrete dapped_end_concrete socket_pressure "
    "socket_strut"
)
_AGES = (0.5, 0.75, 1, 1.5, *range(2, 29))
_AGGREGATES = (25, 19, 12.5, 9.5)

_CLASS = Text("Use C{new} concrete, instead of C{old}.", "Use concreto C{new}, em vez de C{old}.")
_IN_STEP = Text(
    "At the same ages, each declared strength rises with it.",
    "Nas mesmas idades, cada resistência declarada sobe na mesma proporção.",
)
_WATER = Text(
    "Hold the water/cement ratio to {new}, instead of {old}.", "Limite a relação água/cimento a {new}, em vez de {old}."
)
_AGGREGATE = Text(
    "Use aggregate of at most {new} mm, instead of {old} mm.", "Use agregado de até {new} mm, em vez de {old} mm."
)
_FACTORS = Text("Take γc = {gamma_c} and γs = {gamma_s}.", "Adote γc = {gamma_c} e γs = {gamma_s}.")
_STRENGTH = Text(
    "Wait for the concrete to reach {new} MPa, instead of {old} MPa ({stage}).",
    "Aguarde o concreto atingir {new} MPa, em vez de {old} MPa ({stage}).",
)
_BY_THE_CURVE = Text("With no heat curing, that takes until day {age}.", "Sem cura térmica, isso ocorre no dia {age}.")
_AGE = Text(
    "Wait until day {new}, instead of day {old}, when the concrete has {fcj} MPa ({stage}).",
    "Aguarde até o dia {new}, em vez do dia {old}, quando o concreto tem {fcj} MPa ({stage}).",
)
_RELEASE, _STRESSING = Text("release", "liberação"), Text("stressing", "protensão")


def mix(draft: Draft) -> Iterator[Lever]:
    if draft["type"] in ("bearing_pad", "joint"):
        return  # A pad's concrete is that of other elements.
    concrete = draft["concrete"]
    classes = above(concrete["fck_mpa"], 5, min(90, max(concrete["fck_mpa"] + 20, 50)))
    ladder = field_ladder(draft, "concrete.fck_mpa", classes, _CLASS, 4)
    is_declared = any(moment.is_declared(draft) for moment in moments(draft))
    yield Lever("class", Remedy.CONCRETE, 16, _AT_28_DAYS | AT_A_STAGE, ladder, (None, "service", "wet_topping"))
    if early := [moment.stage for moment in moments(draft)]:
        ladder = ladder_of(partial(_richer, is_declared), classes, 4)
        yield Lever("class", Remedy.CONCRETE, 17, AT_A_STAGE, ladder, early)
    if ratio := concrete.get("water_cement_ratio"):
        ladder = field_ladder(draft, "concrete.water_cement_ratio", below(ratio, 0.05, 0.4), _WATER, 1)
        yield Lever("water", Remedy.CONCRETE, 12, names("water_cement_ratio cover"), ladder)
    if size := concrete.get("max_aggregate_mm"):
        ladder = field_ladder(draft, "concrete.max_aggregate_mm", [s for s in _AGGREGATES if s < size], _AGGREGATE, 2)
        helps = names("aggregate_size bar_spacing strand_spacing connection_bar_spacing")
        yield Lever("aggregate", Remedy.CONCRETE, 12, helps, ladder)


def _richer(is_declared: bool, fck: float, draft: Draft) -> Edit:
    old = draft["concrete"]["fck_mpa"]
    declared = {moment.strength: value_at(draft, moment.strength) for moment in moments(draft)}
    raised = {path: max(fcj, math.floor(min(fcj, old) * fck / old)) for path, fcj in declared.items() if fcj}
    words = joined([_CLASS.format(old=old, new=fck), *[_IN_STEP] * is_declared], " ")
    return edited(draft, {"concrete.fck_mpa": fck} | raised), words


def factors(draft: Draft) -> Iterator[Lever]:
    if given := draft.get("partial_factors"):
        rungs = []
        for gamma_c, gamma_s in ((1.3, 1.1), (1.4, 1.15)):
            raised = {key: max(least, given.get(key, usual)) for key, least, usual in _each_factor(gamma_c, gamma_s)}
            values = {f"partial_factors.{key}": value for key, value in raised.items() if key in given}
            rungs.append(setting(values, _FACTORS.format(**raised)))
        yield Lever("factors", Remedy.ASSUMPTION, 0.5, names("partial_factors"), rungs)


def _each_factor(gamma_c: float, gamma_s: float) -> list[tuple[str, float, float]]:
    return [("gamma_c", gamma_c, 1.4), ("gamma_s", gamma_s, 1.15)]


@dataclass(frozen=True)
class Moment:
    """A time at which the concrete has a strength, declared or from its age. Both are dotted paths."""

    stage: str
    name: Text
    strength: str
    age: str
    is_on_the_bed: bool

    def is_declared(self, draft: Draft) -> bool:
        return value_at(draft, self.strength) is not None


def moments(draft: Draft) -> list[Moment]:
    """In the order in which they happen."""
    found = [
        Moment(stage["name"], name, f"stages.{index}.fcj_mpa", f"stages.{index}.age_days", is_first)
        for index, stage in enumerate(draft.get("stages", ()))
        for name, is_first in [(Text(stage["name"], stage["name"]), stage["kind"] == "demoulding")]
    ]
    if "pretensioning" in draft:
        return [
            Moment("release", _RELEASE, "pretensioning.release_fcj_mpa", "pretensioning.release_age_days", True),
            *found,
        ]
    if "post_tensioning" in draft:
        day = draft["post_tensioning"]["age_days"]
        before = sum(value_at(draft, moment.age, day) < day for moment in found)
        found.insert(
            before, Moment("release", _STRESSING, "post_tensioning.fcj_mpa", "post_tensioning.age_days", False)
        )
    return found


class Hardening:
    """Raises the strength of one stage, and keeps every later stage at least as old and as strong."""

    def __init__(self, piece: PieceAnalysis) -> None:
        self.piece = piece

    def _concrete(self, draft: Draft) -> ConcreteState:
        mix = self.piece.element.concrete.model_copy(update={"fck_mpa": draft["concrete"]["fck_mpa"]})
        return ConcreteState(mix, self.piece.edition, self.piece.element.partial_factors.gamma_c)

    def strength(self, draft: Draft, moment: Moment) -> float | None:
        """None if the element does not say."""
        with suppress(MissingData):
            return float(
                self._concrete(draft).at(value_at(draft, moment.strength), value_at(draft, moment.age), "").fck.value
            )
        return None

    def age_for(self, draft: Draft, fcj: float) -> float | None:
        """By the cement's curve. None if the cement is not known."""
        concrete = self._concrete(draft)
        with suppress(MissingData):
            return next((age for age in _AGES if concrete.at(None, age, "").fck.value >= fcj - 1e-9), None)
        return None

    def at_strength(self, moment: Moment, fcj: float, draft: Draft) -> Edit:
        old, age = self.strength(draft, moment), value_at(draft, moment.age)
        if old is None or fcj > draft["concrete"]["fck_mpa"]:
            return None
        words = _STRENGTH.format(new=fcj, old=round(old, 1), stage=moment.name)
        if fcj <= old:
            return draft, words
        due = self.age_for(draft, fcj)
        if due and due > (age or 0):
            draft, words = self._aged(draft, moment, due), joined([words, _BY_THE_CURVE.format(age=due)], " ")
        return self._in_order(edited(draft, {moment.strength: fcj}), moment), words

    def at_age(self, moment: Moment, age: float, draft: Draft) -> Edit:
        old = value_at(draft, moment.age)
        draft = self._in_order(self._aged(draft, moment, age), moment) if age > old else draft
        fcj = math.floor(10 * (self.strength(draft, moment) or 0)) / 10
        return draft, _AGE.format(new=age, old=old, fcj=fcj, stage=moment.name)

    def _aged(self, draft: Draft, moment: Moment, age: float) -> Draft:
        values: dict[str, Any] = {moment.age: age} if value_at(draft, moment.age) else {}
        if moment.stage == "release" and (stressed := value_at(draft, "pretensioning.stressed_days")):
            values["pretensioning.stressed_days"] = stressed + age - value_at(draft, moment.age)
        values |= {later.age: age for later in _after(draft, moment) if value_at(draft, later.age, age) < age}
        return edited(draft, values)

    def _in_order(self, draft: Draft, moment: Moment) -> Draft:
        fcj = self.strength(draft, moment) or 0
        weaker = [later for later in _after(draft, moment) if (self.strength(draft, later) or fcj) < fcj - 1e-9]
        return edited(draft, {later.strength: math.ceil(10 * fcj - 1e-9) / 10 for later in weaker})


def _after(draft: Draft, moment: Moment) -> list[Moment]:
    in_order = moments(draft)
    return in_order[[each.stage for each in in_order].index(moment.stage) + 1 :]


def later_ages(draft: Draft, moment: Moment) -> list[float]:
    return [age for age in _AGES if age > value_at(draft, moment.age)]


def strengths(draft: Draft, piece: PieceAnalysis) -> Iterator[Lever]:
    """A day on the bed holds up the next casting, and a day in the yard costs next to nothing."""
    hardening = Hardening(piece)
    for moment in moments(draft):
        fcj = hardening.strength(draft, moment)
        if fcj is None:
            continue
        if moment.is_declared(draft):
            values, each = above(fcj, 1, 90), 1.0 if moment.is_on_the_bed else 0.15
            ladder = ladder_of(partial(hardening.at_strength, moment), values, each)
        else:
            each = 3.0 if moment.is_on_the_bed else 0.15
            ladder = ladder_of(partial(hardening.at_age, moment), later_ages(draft, moment), each)
        cost = 4.5 if moment.is_on_the_bed else 3
        yield Lever(moment.strength, Remedy.STAGE_STRENGTH, cost, AT_A_STAGE, ladder, [moment.stage])
