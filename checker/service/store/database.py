"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import select
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from sqlalchemy import URL, Connection, Double, Row, create_engine, event
from sqlalchemy.exc import DBAPIError, DisconnectionError, InterfaceError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

from checker.model.text import Text
from checker.service.refusals import CannotStart

AnyRow: TypeAlias = Row[*tuple[Any, ...]]
UNAVAILABLE = (OperationalError, InterfaceError, PoolTimeout)
"""What a database that is down, restarting, locked or full raises."""

_UNREACHABLE = Text("Cannot open the database {url}: {cause}.", "Não foi possível abrir o banco {url}: {cause}.")
_NEWER = Text(
    "The database was written by a later release of nbr-checker. Upgrade this one.",
    "O banco foi gravado por uma versão mais recente do nbr-checker. Atualize esta.",
)
_NOT_UTF8 = Text(
    "The database must be in UTF-8. Make it with: createdb --encoding=UTF8 --template=template0 NAME",
    "O banco deve estar em UTF-8. Crie-o com: createdb --encoding=UTF8 --template=template0 NOME",
)
_WRITERS_LOCK = "SELECT pg_advisory_xact_lock(6118, 9062)"
# A peer that vanishes, or freezes while it holds the writers' lock, must not stop the others for good.
_POSTGRESQL = {
    "client_encoding": "utf8",
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "tcp_user_timeout": 30_000,
}
_ON_CONNECT = {
    "sqlite": ("PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL", "PRAGMA foreign_keys = ON"),
    "postgresql": ("SET idle_in_transaction_session_timeout = '20s'", "SET lock_timeout = '30s'", "SET jit = off"),
}


class Clock(FunctionElement[float]):
    """Seconds since 1970, by the database."""

    type = Double()
    inherit_cache = True


@compiles(Clock, "sqlite")
def _sqlite_clock(*_: Any, **__: Any) -> str:
    return "((julianday('now') - 2440587.5) * 86400.0)"


@compiles(Clock, "postgresql")
def _postgresql_clock(*_: Any, **__: Any) -> str:
    return "date_part('epoch', statement_timestamp())"


class Database:
    def __init__(self, url: URL) -> None:
        self.url, self.is_sqlite = url, url.get_backend_name() == "sqlite"
        self._engine = create_engine(
            url,
            isolation_level="AUTOCOMMIT",  # Transactions are begun here, each of the kind that it needs.
            connect_args={"timeout": 30} if self.is_sqlite else _POSTGRESQL,
            pool_size=8,
            max_overflow=8,
            pool_use_lifo=True,
            hide_parameters=True,
        )
        self._writer = threading.Lock()
        event.listen(self._engine, "connect", self._prepare)
        if not self.is_sqlite:
            event.listen(self._engine, "checkout", _refuse_closed)

    @classmethod
    def open(cls, url: URL) -> "Database":
        """Creates or migrates the tables, in one transaction. Any number of processes may do so at once."""
        from alembic import command
        from alembic.config import Config
        from alembic.util import CommandError

        database, config = cls(url), Config()
        config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
        try:
            if database.is_sqlite:
                Path(url.database or "").parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with database.write() as connection:
                if not database.is_sqlite and connection.exec_driver_sql("SHOW server_encoding").scalar() != "UTF8":
                    raise CannotStart(_NOT_UTF8)
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        except CommandError:
            raise CannotStart(_NEWER) from None
        except (DBAPIError, OSError) as error:
            cause = str(getattr(error, "orig", error)).splitlines()[0]
            raise CannotStart(_UNREACHABLE.format(url=url.set(query={}), cause=cause)) from None
        return database

    def connect(self) -> AbstractContextManager[Connection]:
        """For statements that each stand alone."""
        return self._engine.connect()

    @contextmanager
    def write(self, *, alone: bool = True) -> Iterator[Connection]:
        """A transaction with no other writer beside it, so that what it reads stays true until it commits.

        With `alone` off, PostgreSQL lets others write until the transaction calls `exclude_writers`.
        """
        begin = "BEGIN IMMEDIATE" if self.is_sqlite else f"BEGIN; {_WRITERS_LOCK}" if alone else "BEGIN"
        # Threads wait here, in order, and not in SQLite's sleeping retries or on connections that readers need.
        if not self._writer.acquire(timeout=30):
            raise PoolTimeout("another thread has been writing for 30 s")
        try:
            with self._transaction(begin) as connection:
                yield connection
        finally:
            self._writer.release()

    def exclude_writers(self, connection: Connection) -> None:
        if not self.is_sqlite:
            connection.exec_driver_sql(_WRITERS_LOCK)

    def snapshot(self) -> AbstractContextManager[Connection]:
        """Reads the database as it stood at one moment."""
        repeatable = "BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL idle_in_transaction_session_timeout = 0"
        return self._transaction("BEGIN" if self.is_sqlite else repeatable)

    def copy_to(self, path: Path) -> None:
        """A whole copy of an SQLite database, which may be in use."""
        with self.connect() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(path),))

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[Connection]:
        with self._engine.connect() as connection:
            connection.exec_driver_sql(begin)
            yield connection
            connection.commit()

    def _prepare(self, connection: Any, _: object) -> None:
        for statement in _ON_CONNECT[self.url.get_backend_name()]:
            connection.execute(statement)


def _refuse_closed(connection: Any, *_: object) -> None:
    """An idle connection has something to read only if its server has gone. This sees that with no round trip."""
    poll = select.poll()
    poll.register(connection.fileno(), select.POLLIN)
    if poll.poll(0):
        raise DisconnectionError
