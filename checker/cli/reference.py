"""The commands that describe the product: its rules, its schemas and its examples."""

import difflib
import json
from collections.abc import Collection
from enum import StrEnum
from typing import Annotated

import typer
from rich.table import Column
from rich.text import Text as Styled

from checker.cli.session import STANDARD_STREAM, LangOption, Output, Session, UnusableCall
from checker.engine.catalogue import RuleDescription, catalogue
from checker.model.schema import packaged, schema_text
from checker.model.text import Text
from checker.report.phrasing import Phrasing
from checker.report.spreadsheet import as_csv, as_xlsx
from checker.report.starter import starter
from checker.report.terminal import table

_ITS_TEMPLATES = Text(
    "Wrote {path}. Its templates come from: nbrcheck example {name} -o types.json",
    "Gravado {path}. Os seus modelos vêm de: nbrcheck example {name} -o tipos.json",
)
_NO_SUCH = Text("There is no {name}. Did you mean: {near}?", "Não existe {name}. Você quis dizer: {near}?")


class Document(StrEnum):
    SUBMISSION = "submission"
    RESULT = "result"
    ADVICE = "advice"
    DIFF = "diff"
    SWEEP = "sweep"
    SPAN_TABLE = "span-table"


def rules(
    id: Annotated[str | None, typer.Argument(metavar="[RULE]", help="The id of a rule to explain.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    lang: LangOption = None,
) -> None:
    """List the installed rules, or explain one."""
    session, known = Session(lang), catalogue()
    if id is not None and id not in known:
        raise _unknown(session, id, known)
    if as_json:
        described = known[id].model_dump() if id else [rule.model_dump() for rule in known.values()]
        session.write(STANDARD_STREAM, json.dumps(described, indent=2, ensure_ascii=False).encode() + b"\n")
    elif id:
        _explain(session, known[id])
    else:
        say = session.say
        rows = table(Column(say("rule"), no_wrap=True), say("clause"), say("scope"), say("check"))
        for rule in known.values():
            rows.add_row(rule.id, _clause(rule, say), say.scopes(rule.scopes, rule.advisory_in), say(rule.title))
        session.out.print(rows)
        session.out.print(say("unconfirmed_clause"), style="dim")


def schema(
    document: Annotated[Document, typer.Argument(help="Which schema.")] = Document.SUBMISSION,
    output: Output = STANDARD_STREAM,
) -> None:
    """Print the JSON Schema of a submission, of a result, or of what another command writes as JSON."""
    Session().write(output, schema_text(document.value).encode())


def example(
    name: Annotated[str, typer.Argument(help="Which example.")] = "column",
    listing: Annotated[bool, typer.Option("--list", help="List the examples.")] = False,
    pieces: Annotated[
        bool,
        typer.Option("--pieces", help="Write a piece list for that example: a workbook, or CSV if OUT ends in .csv."),
    ] = False,
    output: Output = STANDARD_STREAM,
    lang: LangOption = None,
) -> None:
    """Print a submission to start from."""
    session = Session(lang)
    known = {path.stem: path for path in sorted(packaged("examples").glob("*.json"))}
    if listing:
        for stem, path in known.items():
            session.out.print(f"{stem:24}{json.loads(path.read_bytes())['project']['name']}", soft_wrap=True)
    elif name not in known:
        raise _unknown(session, name, known)
    elif pieces:
        output = "pieces.xlsx" if output == STANDARD_STREAM and session.out.is_terminal else output
        session.require_new(output)
        tables = starter(json.loads(known[name].read_bytes())["elements"], session.report_say)
        session.write(output, as_csv(tables[0]) if output.lower().endswith(".csv") else as_xlsx(*tables))
        if output != STANDARD_STREAM:
            session.out.print(session.say(_ITS_TEMPLATES.format(path=output, name=name)), soft_wrap=True)
    else:
        session.require_new(output)
        session.write(output, known[name].read_bytes())


def _unknown(session: Session, name: str, known: Collection[str]) -> UnusableCall:
    near = [key for key in known if name in key] or difflib.get_close_matches(name, known, n=3, cutoff=0)
    return UnusableCall(session, _NO_SUCH.format(name=repr(name), near=", ".join(near)))


def _clause(rule: RuleDescription, say: Phrasing) -> str:
    return say.clause(rule.standard, rule.clause, rule.clause_confirmed)


def _explain(session: Session, rule: RuleDescription) -> None:
    say, out = session.say, session.out
    out.print(Styled.assemble((say(rule.title), "bold"), "  ", (rule.id, "dim")))
    out.print("\n" + say(rule.description))
    facts = {
        "clause": _clause(rule, say),
        "editions": ", ".join(rule.editions),
        "scope": say.scopes(rule.scopes, rule.advisory_in),
        "evidence": "; ".join(map(say.evidence, rule.evidence)),
    }
    out.print()
    for label, fact in facts.items():
        if fact:
            out.print(Styled.assemble((f"{say(label)}: ", "bold"), fact))
    if not rule.clause_confirmed:
        out.print(say("unconfirmed_clause"), style="dim")
