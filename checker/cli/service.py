"""The commands that run the service and look after its database."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from checker.cli.files import replacing
from checker.cli.session import EXISTS, STANDARD_STREAM, Exit, Output, Session, UnusableCall
from checker.model.text import Text

if TYPE_CHECKING:
    from checker.service.store.database import Database

Data: TypeAlias = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The SQLite database's folder, unless NBRCHECK_DATABASE_URL names another."),
]
audit = typer.Typer(help="Export and verify the audit trail.", no_args_is_help=True)

_SERVING = Text("nbr-checker is at {url}. Ctrl-C stops it.", "O nbr-checker está em {url}. Ctrl-C encerra.")
_NO_DATABASE = Text(
    "There is no database at {path}. Give --data, or set NBRCHECK_DATABASE_URL.",
    "Não há banco de dados em {path}. Informe --data ou defina NBRCHECK_DATABASE_URL.",
)
_FAILED = Text("The database could not be used: {cause}.", "Não foi possível usar o banco de dados: {cause}.")
_NOT_SQLITE = Text("Back PostgreSQL up with pg_dump.", "Para o PostgreSQL, faça a cópia com pg_dump.")
_NO_ENTRIES = Text(
    "{path} holds no entries. Give a file that `nbrcheck audit export` wrote.",
    "{path} não contém registros. Informe um arquivo gerado por `nbrcheck audit export`.",
)
_NO_HASH = Text(
    "--head takes a whole hash, of 64 hexadecimal digits.", "--head exige o hash inteiro, de 64 dígitos hexadecimais."
)
_WHOLE = Text(
    "The trail is whole. Entries: {count}. Head: {head}",
    "A trilha está íntegra. Registros: {count}. Último hash: {head}",
)
_FAULTY = Text("The trail is NOT whole. Faults: {count}.", "A trilha NÃO está íntegra. Falhas: {count}.")


@contextmanager
def opened(session: Session, data: Path | None, *, create: bool = False) -> Iterator["Database"]:
    """The service's database. A mistyped folder is an error, and not a new and empty database."""
    from sqlalchemy.exc import DBAPIError

    from checker.service.settings import read_settings
    from checker.service.store.database import Database

    url = read_settings(data=data).database
    if not create and url.get_backend_name() == "sqlite" and not Path(url.database or "").is_file():
        raise UnusableCall(session, _NO_DATABASE.format(path=url.database))
    database = Database.open(url)
    try:
        yield database
    except DBAPIError as error:
        raise UnusableCall(session, _FAILED.format(cause=str(error.orig).splitlines()[0])) from None
    finally:
        database.close()


def serve(
    host: Annotated[
        str | None, typer.Option(metavar="H", help="The address to listen on. [default: 127.0.0.1]")
    ] = None,
    port: Annotated[int | None, typer.Option(metavar="P", min=0, max=65535, help="The port. [default: 8000]")] = None,
    data: Data = None,
) -> None:
    """Run the HTTP API, the review pages and, unless NBRCHECK_BROKER_URL is set, the workers."""
    from checker.service import server
    from checker.service.settings import read_settings

    session = Session()

    def announce(url: str) -> None:
        if session.out.is_terminal:
            session.out.print(session.say(_SERVING.format(url=url)), style="bold")

    server.serve(read_settings(host=host, port=port, data=data), announce)


def backup(output: Annotated[Path, typer.Argument(metavar="OUT", help="The new file.")], data: Data = None) -> None:
    """Copy the SQLite database whole, even while the service runs."""
    session = Session()
    if os.path.lexists(output):
        raise UnusableCall(session, EXISTS.format(path=output))
    session.require_writable([str(output)])
    with opened(session, data) as database:
        if not database.is_sqlite:
            raise UnusableCall(session, _NOT_SQLITE)
        try:
            with replacing(output) as draft:
                draft.touch(0o600)
                database.copy_to(draft)
                with draft.open("r+b") as file:
                    os.fsync(file.fileno())
        except OSError as error:
            raise UnusableCall(session, _FAILED.format(cause=error)) from None
    session.out.print(f"{session.say('wrote')} {output}", soft_wrap=True)


@audit.command()
def export(output: Output = STANDARD_STREAM, data: Data = None) -> None:
    """Write the audit trail as JSON Lines."""
    from checker.service.store import audit as trail

    session = Session()
    session.require_new(output)
    with opened(session, data) as database:
        session.write(output, b"".join(trail.export(database)))


@audit.command(short_help="Check the trail, and all that is stored against it.")
def verify(
    file: Annotated[str | None, typer.Argument(metavar="[FILE]", help="An export, in place of the database.")] = None,
    head: Annotated[str | None, typer.Option(metavar="HASH", help="A head noted earlier, which must be there.")] = None,
    data: Data = None,
) -> None:
    """Check the chain, and every stored submission, result and decision against it. Exits with 1 on a fault."""
    from checker.service.store import verification

    session, head = Session(), head and head.strip().lower()
    if head is not None and not re.fullmatch("[0-9a-f]{64}", head):
        raise UnusableCall(session, _NO_HASH)
    if file is None:
        with opened(session, data) as database:
            findings = verification.verify_database(database, head)
    else:
        findings = verification.verify_export(session.read(file), head)
        if not findings.entries:
            raise UnusableCall(session, _NO_ENTRIES.format(path=file))
    for fault in findings.faults:
        session.out.print(session.say(fault), soft_wrap=True)
    if findings.faults:
        session.out.print(session.say(_FAULTY.format(count=len(findings.faults))), style="bold red")
        raise typer.Exit(Exit.FAIL)
    session.out.print(session.say(_WHOLE.format(count=findings.entries, head=findings.head)), soft_wrap=True)
