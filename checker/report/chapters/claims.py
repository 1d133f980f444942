"""The designer's figures beside the checker's."""

from collections import Counter
from collections.abc import Sequence

from checker.model.claims import ClaimFinding, Side
from checker.model.result import Check, Status
from checker.model.text import Text, localised
from checker.report.chapters.blocks import Cell, Chapter, Column, Grid, Line
from checker.report.phrasing import Phrasing

_TITLE = Text("The designer's own numbers", "Os números do projetista")
_TALLY = Text(
    "Agree: {agrees} · Differ: {differs}, on the unsafe side: {unsafe} · Not compared: {not_compared}",
    "Conferem: {agrees} · Divergem: {differs}, contra a segurança: {unsafe} · Não comparados: {not_compared}",
)
_KEY = Text(
    "The difference is over the checker's figure. A figure errs on the unsafe side if it makes the design look better "
    "than the checker finds it. Each that differs, or could not be compared, is a warning. None changes a verdict.",
    "A diferença é relativa ao valor do verificador. O desvio é contra a segurança se faz o projeto parecer melhor do "
    "que o verificador o encontra. Cada valor divergente ou não comparado é um alerta e não altera o resultado.",
)
_FIGURE, _FINDING = Text("Figure", "Grandeza"), Text("Finding", "Conclusão")
_NUMBERS = Text("Designer", "Projetista"), Text("Checker", "Verificador"), Text("Difference", "Diferença")
_AGREES, _DIFFERS = Text("✓ Agrees", "✓ Confere"), Text("! Differs", "! Diverge")
_NOT_COMPARED = Text("! Not compared", "! Não comparado")
_SIDES = {
    Side.UNSAFE: Text("on the unsafe side", "contra a segurança"),
    Side.SAFE: Text("on the safe side", "a favor da segurança"),
    Side.UNKNOWN: Text("its side cannot be told", "sentido indeterminado"),
}


def chapter(claims: Sequence[tuple[str, Check]], say: Phrasing) -> Chapter:
    """`claims` are the checks that have one, each with its element's id."""
    findings = [(id, check, check.claim) for id, check in claims if check.claim]
    found = Counter[str | None](word for *_, finding in findings for word in (finding.outcome, finding.side))
    tally = _TALLY.format(**{word: found[word] for word in ("agrees", "differs", "unsafe", "not_compared")})
    numbers = (Column(say(title), 19, numeric=True) for title in _NUMBERS)
    columns = [Column(say("element"), 20), Column(say(_FIGURE)), *numbers, Column(say(_FINDING), 32)]
    grid = Grid(columns, [[Cell(id), *_row(check, finding, say)] for id, check, finding in findings])
    return Chapter("claims", say(_TITLE), [Line(say(tally)), grid, Line(say(_KEY), quiet=True)])


def _row(check: Check, finding: ClaimFinding, say: Phrasing) -> list[Cell]:
    claim, difference = finding.claim, finding.difference_pct
    notes = [claim.source, say(check.reason) if finding.outcome == "not_compared" else None]
    tolerance = claim.tolerance if isinstance(claim.tolerance, str) else say.number(claim.tolerance, 6)
    room = f"± {localised(tolerance, say.language)}" if isinstance(finding.computed, float) else ""
    outcome = {"agrees": _AGREES, "differs": _DIFFERS, "not_compared": _NOT_COMPARED}[finding.outcome]
    tone = Status.FAIL if finding.side is Side.UNSAFE else check.status
    return [
        Cell(say(check.requirement), " · ".join(filter(None, notes))),
        Cell(_figure(claim.value, say, 7), finding.unit or ""),
        Cell(_figure(finding.computed, say, 5), finding.unit or ""),
        Cell("" if difference is None else f"{'+' * (difference >= 0.05)}{say.fixed(difference, 1)}%", room),
        Cell(say(outcome), say(_SIDES[finding.side]) if finding.side else "", tone),
    ]


def _figure(value: float | str | None, say: Phrasing, digits: int) -> str:
    return value if isinstance(value, str) else say.number(value, digits, most_places=12) or "–"
