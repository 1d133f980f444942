"""Checks the audit trail's chain, and that what is stored is what the trail recorded."""

import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, func, select
from sqlalchemy.exc import NoResultFound

from checker.model.spool import Spool
from checker.model.text import Text
from checker.service.refusals import Refusal
from checker.service.store import results
from checker.service.store.audit import ORIGIN, sha256
from checker.service.store.database import Database
from checker.service.store.submissions import RECORDED, Summary, find, original
from checker.service.store.tables import audit, decisions, result_parts, submissions, users
from checker.service.store.tables import results as stored_results
from checker.service.store.users import Caller

_BROKEN = Text(
    "Entry {seq} does not follow from the one before it: one of them was changed, or an entry was removed.",
    "O registro {seq} não decorre do anterior: um deles foi alterado, ou um registro foi removido.",
)
_ALTERED = Text("Entry {seq} does not match its own hash.", "O registro {seq} não confere com o próprio hash.")
_NO_HEAD = Text(
    "No entry has the hash {head}: the trail was cut short or rewritten since that was taken.",
    "Nenhum registro tem o hash {head}: a trilha foi truncada ou reescrita desde que ele foi anotado.",
)
_DIFFERS = Text(
    "Submission {id}: what is stored differs from entry {seq} ({event}).",
    "Submissão {id}: o que está armazenado difere do registro {seq} ({event}).",
)
_UNRECORDED = Text(
    "The table {table} has {rows} rows, and the trail records {entries}.",
    "A tabela {table} tem {rows} linhas, e a trilha registra {entries}.",
)
_TABLES = {"submitted": submissions, "checked": stored_results, "decided": decisions, "user_added": users}


@dataclass
class Findings:
    entries: int = 0
    head: str = ORIGIN
    """The hash of the last entry, which vouches for all before it."""
    faults: list[Text] = field(default_factory=list)

    def follow(self, lines: Iterable[bytes], known_head: str | None) -> Iterator[dict[str, Any]]:
        """Checks the chain, and yields the entries that can be read."""
        seen = known_head in (None, ORIGIN)
        for line in lines:
            self.entries += 1
            try:
                entry = dict(json.loads(line))
            except (ValueError, TypeError, RecursionError):
                entry = {}
            if entry.get("previous") != self.head:
                self.faults.append(_BROKEN.format(seq=self.entries))
            self.head = sha256(line)
            seen = seen or self.head == known_head
            yield entry
        if not seen:
            self.faults.append(_NO_HEAD.format(head=known_head))


def verify_export(data: bytes, known_head: str | None) -> Findings:
    """A file in which no line is an entry is no export, and has none."""
    findings, lines = Findings(), data.removeprefix(b"\xef\xbb\xbf").splitlines()
    readable = sum("previous" in entry for entry in findings.follow(lines, known_head))
    return findings if readable else Findings()


def verify_database(database: Database, known_head: str | None) -> Findings:
    findings, counted = Findings(), dict.fromkeys(_TABLES, 0)
    with database.snapshot() as connection:
        for entry in findings.follow(_lines(connection, findings), known_head):
            event = str(entry.get("event"))
            counted[event] = counted.get(event, 0) + 1
            if "submission" in entry and not _agrees(connection, event, entry):
                findings.faults.append(_DIFFERS.format(id=entry["submission"], seq=findings.entries, event=event))
        for event, table in _TABLES.items():
            rows = connection.scalar(select(func.count()).select_from(table))
            if rows != counted[event]:
                findings.faults.append(_UNRECORDED.format(table=table.name, rows=rows, entries=counted[event]))
    return findings


def _lines(connection: Connection, findings: Findings) -> Iterator[bytes]:
    query = select(audit).order_by(audit.c.seq).limit(1000)
    rows = connection.execute(query).all()
    while rows:
        for row in rows:
            if sha256(row.entry) != row.hash:
                findings.faults.append(_ALTERED.format(seq=row.seq))
            yield row.entry.encode()
        rows = connection.execute(query.where(audit.c.seq > rows[-1].seq)).all()


def _agrees(connection: Connection, event: str, entry: dict[str, Any]) -> bool:
    """Whether all that the service shows of this event is what the entry recorded, or follows from it."""
    try:
        summary = find(connection, Caller(), entry["submission"])
        if event == "submitted":
            shown = summary.model_dump(include=RECORDED) | {"actor": summary.submitter}
            stored = original(connection, summary.seq)
            hashes = {"sha256": sha256(stored.body), "pieces_sha256": stored.pieces and sha256(stored.pieces)}
            return all(entry.get(key) == value for key, value in (*shown.items(), *hashes.items()))
        if event == "checked":
            return summary.result_sha256 == entry["result_sha256"] and _result_is_whole(connection, summary)
        if event == "decided":
            record = connection.scalar(select(decisions.c.record).where(decisions.c.submission == summary.seq))
            return (json.loads(record), summary.decision) == (entry["decision"], entry["decision"]["outcome"])
    except (Refusal, NoResultFound, zlib.error, ValueError, LookupError, TypeError, StopIteration):
        return False
    return True


def _result_is_whole(connection: Connection, summary: Summary) -> bool:
    of, index = result_parts.c.submission == summary.seq, results.Index()
    rows = select(*result_parts.c["element", "found"]).where(of, result_parts.c.element.is_not(None))
    totals = select(*stored_results.c["verdict", "counts", "scopes"]).where(stored_results.c.submission == summary.seq)
    with Spool() as spool:
        spool.restore(results.parts(lambda: nullcontext(connection), summary.seq))
        for element in spool:
            index.add(element)
        return (
            spool.sha256() == summary.result_sha256
            and connection.execute(totals).one()._asdict() == index.totals(spool.frame)
            and [row._asdict() for row in connection.execute(rows.order_by(result_parts.c.position))] == index.rows
        )
