"""The `nbrcheck` command."""

import os
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from checker import compiled
from checker.cli import accounts, advise, check, diff, reference, service, studies, submit, verify
from checker.cli.session import Exit, Session, UnusableCall
from checker.engine.registry import DISTRIBUTION, RulePackError
from checker.model.text import Text
from checker.report.options import ReportError
from checker.service.refusals import ServiceError

app = typer.Typer(
    help="Checks precast and prestressed concrete against ABNT NBR 6118, 9062 and 14861.",
    epilog="Exit codes: 0 pass, 1 fail, 2 unusable input or call, 3 incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_COMMANDS: dict[Callable[..., None], str] = {
    check.check: "Check a submission.",
    check.validate: "Look for errors in a submission's input.",
    verify.verify: "Check a report against its own attachments.",
    reference.rules: "List the installed rules, or explain one.",
    reference.schema: "Print a JSON Schema.",
    reference.example: "Print a submission to start from.",
    advise.advise: "Find what would make each failing element pass.",
    diff.diff: "Compare two revisions, or two editions.",
    studies.sweep: "Check an element as one or two fields vary.",
    studies.span_table: "Make the load-span table of a slab or a beam.",
    submit.submit: "Have a service check a submission.",
    service.serve: "Run the submission queue and its pages.",
    service.backup: "Copy the service's SQLite database.",
}
for command, summary in _COMMANDS.items():
    app.command(short_help=summary)(command)
for name, group in {"user": accounts.user, "token": accounts.token, "audit": service.audit}.items():
    app.add_typer(group, name=name)

_BUG = Text(
    "nbrcheck stopped on an error of its own, and gives no verdict: {error}. Set NBRCHECK_DEBUG=1 for the details.",
    "O nbrcheck parou por um erro interno e não emite resultado: {error}. Use NBRCHECK_DEBUG=1 para ver os detalhes.",
)


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"nbrcheck {version(DISTRIBUTION)}")
        if not compiled.is_in_use():
            print("It is not compiled, and so is slower. Install it again with a C compiler at hand.", file=sys.stderr)
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    """Whatever goes wrong exits with 2, so that it is never taken for a verdict."""
    if os.environ.get("NBRCHECK_DEBUG"):
        import logging

        logging.basicConfig()
        logging.getLogger("checker").setLevel(logging.DEBUG)
    # Told to stop, it unwinds as for Ctrl-C, and so removes any file that is half written.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    try:
        app(prog_name="nbrcheck")
    except UnusableCall as error:
        error.session.complain(error.message)
    except (ServiceError, ReportError) as error:
        Session().complain(error.message)
    except RulePackError as error:
        Session().complain(Text("Cannot check: {error}.", "Não é possível verificar: {error}.").format(error=error))
    except Exception as error:
        if os.environ.get("NBRCHECK_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        Session().complain(_BUG.format(error=f"{type(error).__name__}: {error}"))
    sys.exit(Exit.UNUSABLE)
