"""Sets each of the designer's figures beside the checker's, as an advisory check."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from checker.engine.governing import NOISE
from checker.model.claims import RULE, Claim, ClaimFinding, Side
from checker.model.result import Check, ElementResult, RuleRecord, Status, Verdict
from checker.model.text import Text, joined

RECORDS = {RULE: RuleRecord(title=Text("The designer's figure", "Valor do projetista"), evidence=())}

_NOTHING = Text("Not compared: the result has no {what}. {hint}", "Não comparado: o resultado não tem {what}. {hint}")
_MEANT = Text("Did you mean {meant}?", "Você quis dizer {meant}?")
_SEE_JSON = Text("See what it has with check --json.", "Veja o que ele tem com check --json.")
_A_GROUP = Text(
    "Not compared: this is a group of values. Name one, such as {example}.",
    "Não comparado: isto é um grupo de valores. Indique um, como {example}.",
)
_NO_FIGURE = Text(
    "Not compared: the check has no such figure, and its status is {status}.",
    "Não comparado: a verificação não tem esse valor, e a sua situação é {status}.",
)
_NOT_THERE = Text(
    "Not compared: this figure is not known at {at} m. Leave at_m out to compare it where it governs.",
    "Não comparado: este valor não é conhecido em {at} m. Omita at_m para compará-lo na seção determinante.",
)
_OTHER_KIND = Text(
    "Not compared: one is a number and the other a word. The checker has {computed}.",
    "Não comparado: um é número e o outro é palavra. O verificador tem {computed}.",
)
_BOTH = Text(
    "The designer has {claimed} and the checker {computed}.", "O projetista tem {claimed}; o verificador, {computed}."
)
_SIDES = {
    Side.UNSAFE: Text("It errs on the unsafe side.", "O desvio é contra a segurança."),
    Side.SAFE: Text("It errs on the safe side.", "O desvio é a favor da segurança."),
    Side.UNKNOWN: Text(
        "Whether it errs on the unsafe side cannot be told from this figure alone.",
        "Só por este valor não é possível dizer se o desvio é contra a segurança.",
    ),
}
_SIGN = Text(
    "Only the sign differs: see the result's conventions.", "Só o sinal difere: veja as convenções do resultado."
)

Sides = tuple[Side, Side]
"""Of a claim that is too low, and of one that is too high."""
_ACTION, _RESISTANCE = (Side.UNSAFE, Side.SAFE), (Side.SAFE, Side.UNSAFE)
_EITHER = Side.UNKNOWN, Side.UNKNOWN
_NAMES = {
    _ACTION: """utilization dynamic_factor reactions_kn max_moment_knm max_shear_kn immediate_mm long_term_mm
        creep_coefficient shrinkage_permil shrinkage_loss_mpa creep_loss_mpa relaxation_loss_mpa interaction_loss_mpa
        time_dependent_loss_mpa slenderness alpha_b first_order_moment_knm minimum_moment_knm total_moment_knm gamma_n
        design_force_kn horizontal_force_kn base_force_kn shear_span_mm shear_span_ratio displacement_mm
        permanent_rotation_mrad variable_rotation_mrad variable_kn camber_at_release_mm""",
    # Hogging moments and the least shear are negative, so the higher figure is the milder.
    _RESISTANCE: """min_moment_knm min_shear_kn fcj_mpa release_fcj_mpa ecs_gpa cracking_moment_knm stiffness_ratio
        inertia_cm4 composite_inertia_cm4 final_stress_mpa final_kn limit_slenderness squash_load_kn
        secant_stiffness_ratio handled_stiffness_ratio assumed_stiffness_ratio""",
    # Too much prestress flatters the piece in service. Too little may flatter it at release, or may not.
    (Side.UNSAFE, Side.UNKNOWN): """friction_loss_mpa anchorage_loss_mpa initial_relaxation_loss_mpa
        elastic_shortening_loss_mpa weight_kn""",
    (Side.UNKNOWN, Side.UNSAFE): """stress_after_transfer_mpa stress_at_anchor_mpa strand_stress_mpa after_friction_kn
        after_set_kn after_transfer_kn""",
}
SIDES_OF = {name: sides for sides, names in _NAMES.items() for name in names.split()}
"""By the name of a figure. Any other may cut either way."""
_GRADES: dict[object, int] = {Status.FAIL: 0, Status.WARNING: 0, Status.PASS: 1}


@dataclass(frozen=True)
class _Figure:
    value: float | str
    sides: Sides
    unit: str | None = None


class _NotCompared(Exception):
    def __init__(self, reason: Text) -> None:
        self.reason = reason


def with_claims(element: ElementResult, claims: Sequence[Claim]) -> ElementResult:
    """Their checks come after the others, and leave the verdict as it is."""
    if not claims:
        return element
    return element.model_copy(update={"checks": (*element.checks, *(_judge(element, claim) for claim in claims))})


def _judge(element: ElementResult, claim: Claim) -> Check:
    try:
        finding, reason = _compare(claim, _find(element, claim))
    except _NotCompared as gap:
        finding, reason = ClaimFinding(claim=claim, outcome="not_compared"), gap.reason
    return Check(
        rule=RULE,
        standard="nbr-checker",
        clause=None,
        clause_confirmed=False,
        scope=element.scope[0],
        advisory=True,
        stage=None,
        status=Status.PASS if finding.outcome == "agrees" else Status.WARNING,
        requirement=_named(claim),
        reason=reason,
        claim=finding,
    )


def _named(claim: Claim) -> Text:
    form = "{what}" if claim.at_m is None else "{what} (x = {at} m)"
    return Text(form, form).format(what=claim.what, at=claim.at_m)


def _compare(claim: Claim, figure: _Figure) -> tuple[ClaimFinding, Text]:
    claimed, computed, difference, remarks = claim.value, figure.value, None, []
    if isinstance(claimed, str) and isinstance(computed, str):
        agrees, side = claimed == computed, _side_of_word(claimed, computed)
    elif isinstance(claimed, str) or isinstance(computed, str):
        raise _NotCompared(_OTHER_KIND.format(computed=computed))
    else:
        room = claim.room(computed) + NOISE * max(abs(computed), 1e-3)
        agrees, side = abs(claimed - computed) <= room, figure.sides[claimed > computed]
        difference = 100 * (claimed - computed) / abs(computed) if abs(computed) > NOISE else None
        if not agrees and claimed * computed < 0 and abs(claimed + computed) <= room:
            side, remarks = Side.UNKNOWN, [_SIGN]
    finding = ClaimFinding(
        claim=claim,
        outcome="agrees" if agrees else "differs",
        computed=computed,
        unit=figure.unit,
        difference_pct=difference,
        side=None if agrees else side,
    )
    both = _BOTH.format(claimed=claimed, computed=computed if isinstance(computed, str) else float(f"{computed:.5g}"))
    return finding, joined([both] if agrees else [both, _SIDES[side], *remarks], " ")


def _side_of_word(claimed: str, computed: str) -> Side:
    """To claim a pass for what could not be checked is unsafe too."""
    if claimed == Verdict.PASS and computed in (Verdict.INCOMPLETE, Status.MISSING_DATA, Status.ERROR):
        return Side.UNSAFE
    if claimed not in _GRADES or computed not in _GRADES or _GRADES[claimed] == _GRADES[computed]:
        return Side.UNKNOWN
    return _RESISTANCE[_GRADES[claimed] > _GRADES[computed]]


def _find(element: ElementResult, claim: Claim) -> _Figure:
    addresses = _addresses(element.checks)
    address = _first_part(claim.what, addresses)
    if address is None:
        roots = element.model_dump(mode="json", include={"verdict", "analysis"})
        name, value = _descend(roots, claim.what, "", others=addresses)
        figure = _Figure(value, SIDES_OF.get(name, _EITHER))
    else:
        check, field = addresses[address], claim.what[len(address) + 1 :]
        figure = _of_check(check, address, field)
        if claim.at_m is not None and field in ("value", "limit"):
            return _Figure(_at(check, field, claim.at_m), figure.sides, figure.unit)
    if claim.at_m is not None:
        raise _NotCompared(_NOT_THERE.format(at=claim.at_m))
    return figure


def _addresses(checks: Iterable[Check]) -> dict[str, Check]:
    """A rule with no stage named stands for its worst check."""
    order = list(Status)
    ranked = sorted(checks, key=lambda check: (order.index(check.status), -(check.utilization or 0)))
    addresses = {f"{check.rule}@{check.stage}": check for check in ranked if check.stage}
    return addresses | {check.rule: check for check in reversed(ranked)}


def _of_check(check: Check, address: str, field: str) -> _Figure:
    fields = check.model_dump(mode="json", include={"status", "value", "limit", "utilization", "at_m"})
    if field in fields and fields[field] is None:
        raise _NotCompared(_NO_FIGURE.format(status=check.status))
    steps = {step.symbol: step for step in check.steps}
    name, value = _descend(fields | {"steps": {key: step.value for key, step in steps.items()}}, field, f"{address}.")
    if field.startswith("steps."):
        return _Figure(value, _EITHER, steps[name].unit)
    if name in ("value", "limit"):
        return _Figure(value, _ACTION if (name == "value") == (check.relation == "<=") else _RESISTANCE, check.unit)
    return _Figure(value, SIDES_OF.get(name, _EITHER))


def _at(check: Check, field: str, at: float) -> float:
    """The figure at a position that was checked, or between two."""
    if check.at_m is not None and math.isclose(check.at_m, at, abs_tol=0.005):
        return float(getattr(check, field))
    if not (check.profile and check.profile.at_m[0] <= at <= check.profile.at_m[-1]):
        raise _NotCompared(_NOT_THERE.format(at=at))
    positions = check.profile.at_m
    return float(np.interp(at, positions, np.broadcast_to(getattr(check.profile, field), len(positions))))


def _first_part(path: str, names: Iterable[str]) -> str | None:
    """The longest name that the path starts with, since the name of a rule or a stage may hold a dot."""
    return max((name for name in names if f"{path}.".startswith(f"{name}.")), key=len, default=None)


def _descend(node: Any, path: str, before: str, others: Iterable[str] = ()) -> tuple[str, float | str]:
    """The last name on the path, indices aside, and the value there. `others` are names that it may have meant."""
    name = ""
    while path:
        children = _children(node)
        part = _first_part(path, children)
        if part is None:
            raise _NotCompared(_NOTHING.format(what=before + path, hint=_hint(before, path, [*children, *others])))
        name = part if isinstance(node, dict) else name
        node, before, path, others = children[part], f"{before}{part}.", path[len(part) + 1 :], ()
    if isinstance(node, dict | list):
        if not (children := _children(node)):
            raise _NotCompared(_NOTHING.format(what=before.rstrip("."), hint=_SEE_JSON))
        raise _NotCompared(_A_GROUP.format(example=before + next(iter(children))))
    return name, node if isinstance(node, str) else float(node)


def _children(node: Any) -> dict[str, Any]:
    pairs = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    return {str(key): child for key, child in pairs if child is not None}


def _hint(before: str, path: str, names: list[str]) -> Text:
    from difflib import get_close_matches

    parts = path.split(".")
    guesses = [".".join([name, *parts[name.count(".") + 1 :]]) for name in names]
    near = get_close_matches(path, guesses, 1, 0.7)
    return _MEANT.format(meant=before + near[0]) if near else _SEE_JSON
