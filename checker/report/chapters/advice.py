"""What would make each failing element pass."""

from collections.abc import Iterable, Iterator

from checker.model.advice import Admissible, Advice, Effect, ElementAdvice, Measure, Placement, Suggestion
from checker.model.result import Status, Verdict
from checker.model.text import Text
from checker.report.chapters.blocks import Banner, Block, Cell, Chapter, Column, Grid, Heading, Line, of_status
from checker.report.phrasing import Phrasing

_TITLE = Text("What would pass", "O que faria atender")
_NONE_NEEDED = Text("No check fails, so there is nothing to change.", "Nenhuma verificação falha; nada há a mudar.")
_AS_SUBMITTED = Text("As submitted: {verdict}", "Como submetido: {verdict}")
_PATCHED = Text("With the first choice: {verdict}", "Com a primeira opção: {verdict}")
_KEY = Text(
    "The choices that cost the factory least come first. Each was checked again against every rule in scope. Advice "
    "changes no verdict: the designer revises the design, and it is submitted again.",
    "As opções de menor custo para a fábrica vêm primeiro. Cada uma foi verificada de novo com todas as regras do "
    "escopo. A sugestão não altera o resultado: o projetista revisa o projeto, que é submetido de novo.",
)
_CHOICE = Text("Choice {number}: {verdict}", "Opção {number}: {verdict}")
_USE = Text("what failed: {before} → {after}", "o que não atendia: {before} → {after}")
_TO_DO = Text("What to do", "O que fazer")
_BEFORE, _AFTER = Text("Before", "Antes"), Text("After", "Depois")
_NOTHING_WORKS = Text("Nothing that was tried makes it pass", "Nada do que foi tentado o faz atender")
_NEAREST = Text("This came nearest, and is not enough", "Isto chegou mais perto, e não basta")
_REMAINING = Text("What still stands in the way", "O que ainda impede o atendimento")
_PLACEMENTS = Text("Best positions, with nothing else changed", "Melhores posições, sem outra mudança")
_KINDS = {
    "loops": Text("Loops", "Alças"),
    "bearers": Text("Bearers", "Apoios"),
    "tilt_up": Text("Picks for the tilt-up", "Pontos para o giro"),
}
_POSITIONS, _RANGE = Text("Positions (m)", "Posições (m)"), Text("Range that passes (m)", "Faixa que atende (m)")
_OF_RANGES = Text(
    "Positions are from the base. The range is of the first, which the last mirrors; in a tilt-up, of the top pick.",
    "Posições a partir da base. A faixa é a da primeira, que a última espelha; no giro, é a do ponto superior.",
)
_EQUALISED = Text("with equalised slings", "com lingas equalizadas")
_TILTED = Text("tilted up by {picks}", "giro por {picks}")
_ADMISSIBLE = Text("What is admissible, with nothing else changed", "O que é admissível, sem outra mudança")
_BOUNDS = Text("Submitted", "Submetido"), Text("Least", "Mínimo"), Text("Most", "Máximo")
_QUANTITY, _NO_VALUE = Text("Quantity", "Grandeza"), Text("none passes", "nenhum atende")


def chapter(advice: Advice, say: Phrasing) -> Chapter:
    notes = [say("narrowed")] * advice.scope_narrowed
    if any(element.suggestions for element in advice.elements):
        notes.append(say(_PATCHED.format(verdict=say.verdict(advice.patched_verdict))))
    notes += [say(_NONE_NEEDED)] * (advice.verdict is Verdict.PASS)
    blocks: list[Block] = [
        Banner(say(_AS_SUBMITTED.format(verdict=say.verdict(advice.verdict))), advice.verdict, notes)
    ]
    blocks += [Line(say(_KEY), quiet=True)] if advice.elements else []
    for element in advice.elements:
        blocks += _element(advice, element, say)
    return Chapter("advice", say(_TITLE), blocks)


def _element(advice: Advice, element: ElementAdvice, say: Phrasing) -> Iterator[Block]:
    yield Heading(f"{say.element(element)}: {say.verdict(element.verdict)}")
    if narrowing := say.narrowing_of([element.scope]):
        yield Line(narrowing)
    for number, suggestion in enumerate(element.suggestions, 1):
        yield from _suggestion(advice, number, suggestion, say)
    if not element.suggestions and element.patched_verdict is Verdict.FAIL:
        yield Heading(say(_NOTHING_WORKS), minor=True)
    if element.attempt:
        yield _measures(say(_NEAREST), element.attempt, say)
    if element.remaining:
        columns = [Column(say(_REMAINING)), Column(say("value"), 40, True), Column(say("status"), 37)]
        rows = [
            [
                Cell(
                    say.check_name(advice.rules[c.rule], c.stage),
                    " · ".join(filter(None, [say.clause_of(c), say.detail(c)])),
                ),
                Cell(say.comparison(c)),
                of_status(c.status, c.utilization, say),
            ]
            for c in element.remaining
        ]
        yield Grid(columns, rows)
    if element.placements:
        yield Heading(say(_PLACEMENTS), minor=True)
        numbers = Column("M (kN·m)", 18, True), Column(say("status"), 32), Column(say(_RANGE), 25, True)
        columns = [Column(say("stage")), Column(say(_POSITIONS)), *numbers]
        yield Grid(columns, [_placement(placement, say) for placement in element.placements])
        yield Line(say(_OF_RANGES), quiet=True)
    if element.admissible:
        yield Heading(say(_ADMISSIBLE), minor=True)
        bounds = (Column(say(title), width) for title, width in zip(_BOUNDS, (21, 42, 42), strict=True))
        yield Grid([Column(say(_QUANTITY)), *bounds], [_admissible(advice, each, say) for each in element.admissible])
    yield from (Line(say(note), quiet=True) for note in element.notes)


def _suggestion(advice: Advice, number: int, suggestion: Suggestion, say: Phrasing) -> Iterator[Block]:
    before = say.ratio(suggestion.utilization_before, Status.FAIL)
    after = say.ratio(suggestion.utilization_after, Status.PASS)
    title = say(_CHOICE.format(number=number, verdict=say.verdict(suggestion.verdict)))
    yield Heading(f"{title} · {say(_USE.format(before=before, after=after))}" if before and after else title, True)
    yield _measures(say(_TO_DO), suggestion.measures, say)
    columns = [Column(say("check")), Column(say(_BEFORE), 37), Column(say(_AFTER), 37)]
    yield Grid(columns, [_effect(advice, effect, say) for effect in suggestion.effects])


def _measures(title: str, measures: Iterable[Measure], say: Phrasing) -> Grid:
    def fields(measure: Measure) -> str:
        return " · ".join(f"{c.path}: {say.given(c.old)} → {say.given(c.new)}" for c in measure.changes)

    return Grid([Column(title)], [[Cell(say(measure.description), fields(measure))] for measure in measures])


def _effect(advice: Advice, effect: Effect, say: Phrasing) -> list[Cell]:
    def amount(value: float | None, unit: str | None) -> str:
        return "" if value is None else f"{say.number(value)} {unit or ''}".strip()

    limit = "" if effect.limit_after is None else f" ({say('limit').lower()} {say.number(effect.limit_after)})"
    return [
        Cell(say.check_name(advice.rules[effect.rule], effect.stage)),
        of_status(
            effect.status_before, effect.utilization_before, say, amount(effect.value_before, effect.unit_before)
        ),
        of_status(
            effect.status_after, effect.utilization_after, say, amount(effect.value_after, effect.unit_after) + limit
        ),
    ]


def _placement(placement: Placement, say: Phrasing) -> list[Cell]:
    def listed(positions: Iterable[float]) -> str:
        return "; ".join(say.fixed(at) for at in positions)

    how = [say(_EQUALISED)] * placement.equalised
    how += [say(_TILTED.format(picks=listed(placement.picks_m)))] if placement.picks_m else []
    within = placement.range_m
    return [
        Cell(
            ", ".join(map(say.stage, placement.stages)), f"{say(_KINDS[placement.kind])}: {len(placement.positions_m)}"
        ),
        Cell(listed(placement.positions_m), ", ".join(how)),
        Cell(say.number(placement.moment_knm)),
        of_status(Status.PASS if placement.passes else Status.FAIL, placement.utilization, say),
        Cell(f"{say.fixed(within.least)} – {say.fixed(within.most)}" if within else "–"),
    ]


def _admissible(advice: Advice, range: Admissible, say: Phrasing) -> list[Cell]:
    def bound(value: float | None, rule: str | None = None, absent: str = "–") -> Cell:
        text = absent if value is None else f"{say.number(value, 5)} {range.unit}".strip()
        return Cell(text, say(advice.rules[rule].title) if rule else "")

    least, most = bound(range.least, range.least_set_by, say(_NO_VALUE)), bound(range.most, range.most_set_by)
    return [Cell(say(range.description)), bound(range.given), least, most]
