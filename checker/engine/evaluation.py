"""Runs the rules on one element."""

import logging
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from checker.analysis import analyse
from checker.analysis.connections import agreement
from checker.analysis.connections.connection import ConnectionAnalysis
from checker.analysis.doubts import Doubt, doubts
from checker.analysis.element import ElementAnalysis
from checker.analysis.gaps import MissingData, NotApplicable
from checker.engine.comparison import Comparison
from checker.engine.defaults import schema_defaults
from checker.engine.plan import Task, plan
from checker.engine.rule import Rule
from checker.model.assembly import assembled
from checker.model.base import SCOPE_NAMES, Scope
from checker.model.elements import Element, Piece
from checker.model.figures import Figures
from checker.model.result import Check, Default, ElementResult, RuleRecord, Status, Verdict
from checker.model.submission import Standards
from checker.model.text import Text

_log = logging.getLogger(__name__)
_SCOPES = {scope: place for place, scope in enumerate(Scope)}
_CLEAR = Status.PASS, Status.NOT_APPLICABLE
_BUFFER = 128
"""Entries. With more, numpy copies what it broadcasts, and that crowds the processor's cache. `errstate` undoes it."""

_NOT_BUILT = Text(
    "This version has no {scope} checks for this kind of element. Check them by other means, and leave {scope} out "
    "of the element's scope.",
    "Esta versão não tem verificações deste escopo para este tipo de elemento. Verifique-as por outro meio e retire "
    "{scope} do escopo do elemento.",
)
_NOT_PRECAST = Text(
    "NBR 9062 does not apply to a piece cast in place.", "A NBR 9062 não se aplica a peça moldada no local."
)
_MOVED = Text(
    "The piece has handling stages or comes from a pretensioning bed, yet is declared as cast in place, so NBR 9062's "
    "checks were not made. Correct production.",
    "A peça tem etapas transitórias ou vem de pista de protensão, mas é declarada moldada no local; por isso não "
    "foram feitas as verificações da NBR 9062. Corrija production.",
)
_NOTHING = Text(
    "No binding check applies to this element within its scope. Widen the scope.",
    "Nenhuma verificação obrigatória se aplica a este elemento no escopo pedido. Amplie o escopo.",
)
_OF_THE_PIECE = Text("Of {id}, which it carries: {reason}", "Quanto a {id}, que nele se apoia: {reason}")
_OTHER_EDITION = Text("Not in the {edition} edition.", "Não consta da edição de {edition}.")
_SILENT = Text("The rule compared nothing, and gave no reason.", "A regra nada comparou e não informou o motivo.")
_RAISED = Text("The check could not be completed: {error}", "A verificação não pôde ser concluída: {error}")

OWN_RECORDS = {
    **{
        f"nbrcheck.scope_{scope}": RuleRecord(
            title=Text("Scope: {name}", "Escopo: {name}").format(name=name), evidence=()
        )
        for scope, name in SCOPE_NAMES.items()
    },
    "nbrcheck.production": RuleRecord(title=Text("Kind of production", "Tipo de produção"), evidence=()),
    "nbrcheck.carried_piece": RuleRecord(
        title=Text("Agreement with the piece carried", "Coerência com a peça apoiada"), evidence=()
    ),
    "nbrcheck.nothing_checked": RuleRecord(title=Text("Nothing was checked", "Nada foi verificado"), evidence=()),
    "nbrcheck.analysis": RuleRecord(title=Text("Analysis of the element", "Análise do elemento"), evidence=()),
}
"""The checks that the engine itself adds when something asked for could not be checked."""


def evaluate(
    element: Element, index: int, standards: Standards, rules: Sequence[Rule], carried: Element | None = None
) -> ElementResult:
    """`index` is the element's place in its submission, and `carried` the piece that it `supports`."""
    analysis, pointer = analyse(element, standards, carried), f"/elements/{index}"
    scopes = tuple([scope for scope in _SCOPES if scope in element.scope])
    planned = plan(tuple(rules), type(analysis), standards, scopes)
    # An overflow or a division by zero must end a check in error, and never pass as a number.
    with np.errstate(all="raise", under="ignore"):
        np.setbufsize(_BUFFER)
        # All the rules run before any working is written, which keeps each of the two in the processor's cache.
        found = [findings for task in planned.tasks for findings in _run(task, analysis)]
        checks = [findings.conclude(pointer) for findings in found]
        for doubt in doubts(element):
            checks = _in_doubt(checks, analyse(doubt.element, standards, carried), planned.tasks, doubt, pointer)
        inherited = [_inherited(doubt) for doubt in doubts(carried)] if carried else []
        for doubt in inherited:
            checks = _in_doubt(checks, analyse(element, standards, doubt.element), planned.tasks, doubt, pointer)
        checks += _unchecked(analysis, scopes, planned.covered, pointer)
        defaults = schema_defaults(element, pointer)
        try:
            checks += _contradicted(analysis, inherited, standards, scopes, pointer)
            figures, notes = analysis.figures(), tuple(analysis.notes())
            defaults += [(f"{pointer}/{field}", value) for field, value in analysis.assumed()]
        except Exception as error:
            figures, notes = Figures(), ()
            checks.append(_own("analysis", scopes[0], Status.ERROR, _describe(error)))
    analysis.forget()
    verdict = verdict_of(checks)
    if verdict is Verdict.INCOMPLETE and not {Status.MISSING_DATA, Status.ERROR} & {c.status for c in checks}:
        checks.append(_own("nothing_checked", scopes[0], Status.MISSING_DATA, _NOTHING, f"{pointer}/scope"))
    declared = [stage.name for stage in (element.stages if isinstance(element, Piece) else ())]
    stages = {name: place for place, name in enumerate([None, "release", *declared])}
    checks.sort(key=lambda check: (_SCOPES[check.scope], stages.get(check.stage, len(stages))))
    fields = {
        "id": element.id,
        "type": element.type,
        "verdict": verdict,
        "scope": scopes,
        "checks": tuple(checks),
        "analysis": figures,
        "defaults": tuple([assembled(Default, {"pointer": field, "value": value}) for field, value in defaults]),
        "notes": notes,
    }
    return assembled(ElementResult, fields)


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """Advice alone is no ground for a pass."""
    found = {check.status for check in checks if not (check.advisory and check.status is Status.PASS)}
    if Status.FAIL in found:
        return Verdict.FAIL
    if Status.MISSING_DATA in found or Status.ERROR in found or Status.PASS not in found:
        return Verdict.INCOMPLETE
    return Verdict.PASS


def _run(task: Task, analysis: ElementAnalysis) -> "list[_Findings]":
    rule = task.rule
    try:
        if rule.when and not rule.each_stage and not rule.when(analysis):
            return []
        if task.other_edition:
            raise NotApplicable(_OTHER_EDITION.format(edition=task.other_edition))
        if rule.precast_only and not analysis.follows_nbr9062:
            raise NotApplicable(_NOT_PRECAST)
        stages = list(filter(rule.when, analysis.stages(task.scope))) if rule.each_stage else None
    except Exception as error:
        return [_Findings(task.heading, None).add(error)]
    if stages is None:
        return [_Findings(task.heading, None).gather(rule, analysis)]
    return [_Findings(task.heading, stage.name).gather(rule, stage) for stage in stages]


def _inherited(doubt: Doubt) -> Doubt:
    return Doubt(doubt.element, ("supports",), _OF_THE_PIECE.format(id=doubt.element.id, reason=doubt.reason))


def _in_doubt(
    checks: list[Check], other: ElementAnalysis, tasks: Sequence[Task], doubt: Doubt, pointer: str
) -> list[Check]:
    """A check that holds as the element is read, but not under the `other` reading, lacks what would settle it."""
    for task in tasks:
        for findings in () if task.heading["advisory"] else _run(task, other):
            if not findings.passes and (second := findings.conclude(pointer)).status not in _CLEAR:
                key, gap = (second.rule, second.scope, second.stage), doubt.gap(second.at_m, findings.lacking)
                asked = _Findings(task.heading, second.stage).add(gap).conclude(pointer)
                unsettled = second if second.status is Status.ERROR else asked
                checks = [unsettled if c.status in _CLEAR and (c.rule, c.scope, c.stage) == key else c for c in checks]
    other.forget()
    return checks


class _Findings:
    """What one run of a rule came to. Of each kind of gap only the first reason is kept."""

    def __init__(self, heading: dict[str, Any], stage: str | None) -> None:
        self.heading, self.stage = heading, stage
        self.governing: Comparison | None = None
        self.error: Text | None = None
        self.lacking: Text | None = None
        self.skipped: Text | None = None
        self.missing: dict[str, None] = {}

    def add(self, finding: object) -> "_Findings":
        if isinstance(finding, Comparison):
            worst = self.governing
            if worst is None or (worst.met if finding.met != worst.met else finding.severity > worst.severity):
                self.governing = finding
        elif isinstance(finding, NotApplicable):
            self.skipped = self.skipped or finding.reason
        elif isinstance(finding, MissingData):
            self.lacking = self.lacking or finding.reason
            self.missing.update(dict.fromkeys(finding.fields))
        elif isinstance(finding, Exception):
            self.error = self.error or _describe(finding)
        else:
            raise TypeError(f"the rule yielded {type(finding).__name__}, not a comparison")
        return self

    def gather(self, rule: Rule, subject: object) -> "_Findings":
        try:
            for finding in rule.function(subject):
                self.add(finding)
        except Exception as error:
            self.add(error)
        return self

    @property
    def passes(self) -> bool:
        return self.governing is not None and self.governing.met and self.error is None and self.lacking is None

    def conclude(self, pointer: str) -> Check:
        """A failure stands whatever else happened. A pass stands only if nothing was missing or went wrong."""
        governing, advisory, check = self.governing, self.heading["advisory"], self.heading.copy()
        check["stage"] = self.stage
        if governing and not governing.met and not (self.error and advisory):
            return _compared(check, governing, Status.WARNING if advisory else Status.FAIL)
        if self.error:
            return _uncompared(check, Status.ERROR, self.error)
        if self.lacking:
            check["missing"] = tuple([f"{pointer}/{field}" for field in self.missing])
            return _uncompared(check, Status.NOT_APPLICABLE if advisory else Status.MISSING_DATA, self.lacking)
        if governing:
            return _compared(check, governing, Status.PASS)
        if self.skipped:
            return _uncompared(check, Status.NOT_APPLICABLE, self.skipped)
        return _uncompared(check, Status.ERROR, _SILENT)


def _uncompared(check: dict[str, Any], status: Status, reason: Text) -> Check:
    check["status"], check["reason"] = status, reason
    return assembled(Check, check)


def _compared(check: dict[str, Any], comparison: Comparison, status: Status) -> Check:
    try:
        check["steps"], check["profile"] = comparison.steps(), comparison.profile()
    except Exception as error:
        return _uncompared(check, Status.ERROR, _describe(error))
    check["status"], check["clause"] = status, comparison.clause or check["clause"]
    check["requirement"], check["combination"] = comparison.requirement, comparison.combination
    check["at_m"] = None if comparison.at is None else math.floor(10 * comparison.at + 0.5) / 10_000
    check["value"], check["limit"] = comparison.numbers()
    check["relation"], check["unit"] = comparison.relation, comparison.value.unit.symbol
    check["utilization"] = comparison.utilization
    return assembled(Check, check)


def _unchecked(
    analysis: ElementAnalysis, scopes: Iterable[Scope], covered: frozenset[Scope], pointer: str
) -> list[Check]:
    """What was asked for and no rule could answer."""
    checks = [
        _own(f"scope_{scope}", scope, Status.MISSING_DATA, _NOT_BUILT.format(scope=scope), f"{pointer}/scope")
        for scope in scopes
        if scope not in covered and scope not in analysis.idle_scopes
    ]
    checks += [
        _own(f"scope_{scope}", scope, Status.NOT_APPLICABLE, reason)
        for scope, reason in analysis.idle_scopes.items()
        if scope in scopes
    ]
    element = analysis.element
    signs = {Scope.HANDLING: element.stages, Scope.PRESTRESS: element.strands} if isinstance(element, Piece) else {}
    if not analysis.is_precast and (escaped := [scope for scope in scopes if signs.get(scope)]):
        checks.append(_own("production", escaped[0], Status.MISSING_DATA, _MOVED, f"{pointer}/production"))
    return checks


def _contradicted(
    analysis: ElementAnalysis, inherited: list[Doubt], standards: Standards, scopes: tuple[Scope, ...], pointer: str
) -> list[Check]:
    """Where a connection disagrees with the piece that it carries, as that is read or as it may have been meant."""
    if not isinstance(analysis, ConnectionAnalysis) or analysis.carried is None:
        return []
    scope = Scope.SERVICE if Scope.SERVICE in scopes else scopes[0]
    readings: list[tuple[ElementAnalysis, Text]] = [(analysis, agreement.REASON.format(id=analysis.carried.id))]
    readings += [(analyse(analysis.element, standards, doubt.element), doubt.reason) for doubt in inherited]
    for reading, reason in readings:
        assert isinstance(reading, ConnectionAnalysis)
        if fields := [f"{pointer}/{field}" for field in agreement.contradicted(reading)]:
            return [_own("carried_piece", scope, Status.MISSING_DATA, reason, *fields)]
    return []


def _own(name: str, scope: Scope, status: Status, reason: Text, *missing: str) -> Check:
    return Check(
        rule=f"nbrcheck.{name}",
        standard="nbr-checker",
        clause=None,
        clause_confirmed=False,
        scope=scope,
        advisory=False,
        stage=None,
        status=status,
        reason=reason,
        missing=missing,
    )


def _describe(error: Exception) -> Text:
    _log.debug("a check ended in error", exc_info=error)
    return _RAISED.format(error=f"{type(error).__name__}: {error}")
