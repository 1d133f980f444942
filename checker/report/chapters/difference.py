"""What changed between two revisions, or two editions."""

from collections import Counter
from collections.abc import Iterable, Iterator

from checker.model.difference import (
    REGRESSIONS,
    CheckChange,
    Difference,
    ElementDifference,
    InputChange,
    Revision,
    Standing,
    Trend,
)
from checker.model.result import Check, Status
from checker.model.text import Text
from checker.report.chapters.blocks import (
    Banner,
    Block,
    Cell,
    Chapter,
    Column,
    Grid,
    Heading,
    Line,
    of_status,
    of_verdict,
)
from checker.report.phrasing import Phrasing

_TITLES = {
    "revisions": Text("What changed since the earlier revision", "O que mudou desde a revisão anterior"),
    "editions": Text("What changes with the edition", "O que muda com a edição"),
}
_REGRESSED = Text("✗ Some check got worse, or is no longer made", "✗ Alguma verificação piorou ou deixou de ser feita")
_HELD = Text(
    "✓ No status got worse, and every check is still made", "✓ Nenhuma situação piorou, e nada deixou de ser verificado"
)
_TRENDS = {
    Trend.WORSE: Text("Worse", "Piorou"),
    Trend.DROPPED: Text("No longer made", "Não é mais feita"),
    Trend.BETTER: Text("Better", "Melhorou"),
    Trend.ADDED: Text("New", "Nova"),
    Trend.MOVED: Text("Moved", "Variou"),
}
_TONES = {Trend.WORSE: "fail", Trend.DROPPED: "incomplete", Trend.BETTER: "pass"}
_CHANGES = {"added": Text("added", "acrescentado"), "removed": Text("removed", "removido")}
_BEFORE, _AFTER = Text("Before", "Antes"), Text("After", "Depois")
_FIELD, _CHANGE = Text("Field", "Campo"), Text("Change", "Mudança")
_ELEMENTS = Text(
    "Elements changed: {changed} · added: {added} · removed: {removed} · the same: {same}",
    "Elementos alterados: {changed} · acrescentados: {added} · removidos: {removed} · iguais: {same}",
)
_OTHERS = Text("Checks that pass: {count}.", "Verificações atendidas: {count}.")
_OTHERS_GONE = Text(
    "Checks that passed, and are no longer made: {count}.", "Verificações atendidas que não são mais feitas: {count}."
)
_SAME_CHECKS = Text("No check moved.", "Nenhuma verificação variou.")
_VERSIONS = Text(
    "The two were checked by different versions of nbr-checker, which may account for a change.",
    "As duas foram verificadas por versões diferentes do nbr-checker, o que pode explicar alguma mudança.",
)


def chapter(difference: Difference, say: Phrasing) -> Chapter:
    old, new = difference.old, difference.new
    labels = [say(label) for label in ("project", "standards", "verdict", "hash")]
    rows = [[Cell(label), *cells] for label, *cells in zip(labels, _side(old, say), _side(new, say), strict=True)]
    blocks: list[Block] = [
        banner(difference, say),
        Grid([Column("", 40), Column(say(_BEFORE)), Column(say(_AFTER))], rows),
    ]
    blocks += [Line(say(_VERSIONS))] if old.product_version != new.product_version else []
    blocks += _inputs(difference.inputs, say)
    for element in sorted(difference.elements, key=lambda e: not any(c.trend in REGRESSIONS for c in e.checks)):
        blocks += _element(difference, element, say)
    return Chapter("diff", say(_TITLES[difference.of]), blocks)


def banner(difference: Difference, say: Phrasing) -> Banner:
    changes = Counter[str](element.change for element in difference.elements)
    elements = _ELEMENTS.format(same=difference.unchanged, **{c: changes[c] for c in ("changed", *_CHANGES)})
    checks = " · ".join(f"{say(name)}: {difference.counts[trend]}" for trend, name in _TRENDS.items())
    text, tone = (_REGRESSED, "fail") if difference.regressed else (_HELD, "pass")
    return Banner(say(text), tone, [say(elements), f"{say('checks')} – {checks}"])


def _side(revision: Revision, say: Phrasing) -> list[Cell]:
    project, standards = revision.project, revision.standards
    notes = [f"{say('warnings')}: {revision.counts[Status.WARNING]}", say("narrowed") * revision.scope_narrowed]
    return [
        Cell(project.name, f"{say('revision')} {project.revision}" if project.revision else ""),
        Cell(f"NBR 6118:{standards.nbr6118}"),
        of_verdict(revision.verdict, say, " · ".join(filter(None, notes))),
        Cell(f"{revision.submission_sha256[:16]}…"),
    ]


def _element(difference: Difference, element: ElementDifference, say: Phrasing) -> Iterator[Block]:
    change = f": {say(_CHANGES[element.change])}" if element.change in _CHANGES else ""
    yield Heading(say.element(element) + change)
    yield Line(" → ".join(_standing(side, say) for side in (element.old, element.new) if side))
    yield from _inputs(element.inputs, say)
    # All the checks of an element come and go with it. Only those that did not pass are worth a row.
    listed = [c for c in element.checks if not change or any(k and k.status is not Status.PASS for k in (c.old, c.new))]
    if listed:
        sides = Column(say(_BEFORE), 37), Column(say(_AFTER), 37)
        columns = [Column(say(_CHANGE), 27), Column(say("check")), *sides]
        yield Grid(columns, [_row(difference, each, say) for each in listed])
    if others := len(element.checks) - len(listed):
        yield Line(say((_OTHERS if element.new else _OTHERS_GONE).format(count=others)))
    elif not listed:
        yield Line(say(_SAME_CHECKS), quiet=True)


def _standing(side: Standing, say: Phrasing) -> str:
    narrowing = say.narrowing_of([side.scope])
    return say.verdict(side.verdict) + (f" ({narrowing})" if narrowing else "")


def _inputs(changes: Iterable[InputChange], say: Phrasing) -> list[Block]:
    rows = [[Cell(c.path), Cell(say.given(c.old)), Cell(say.given(c.new))] for c in changes]
    return [Grid([Column(say(_FIELD)), Column(say(_BEFORE)), Column(say(_AFTER))], rows)] if rows else []


def _row(difference: Difference, change: CheckChange, say: Phrasing) -> list[Cell]:
    check = next(filter(None, [change.new, change.old]))
    title = say.check_name(difference.rules[change.rule], change.stage)
    about = (
        [say.detail(check)] if check.claim else [say.clause_of(check), say(change.new.reason if change.new else None)]
    )
    return [
        Cell(say(_TRENDS[change.trend]), tone=_TONES.get(change.trend, "")),
        Cell(title, " · ".join(filter(None, about))),
        *(_check(side, say) for side in (change.old, change.new)),
    ]


def _check(check: Check | None, say: Phrasing) -> Cell:
    return of_status(check.status, check.utilization, say, say.comparison(check)) if check else Cell("–")
