"""Accounts, their roles and their passwords."""

import threading
from dataclasses import dataclass
from datetime import timedelta
from functools import cache
from typing import Annotated, Any

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from pydantic import AfterValidator, Field, StringConstraints
from pydantic_core import PydanticCustomError
from sqlalchemy import Connection, delete, insert, select, update

from checker.intake.problems import printable
from checker.model.base import Model
from checker.model.text import Text
from checker.service.refusals import Refusal, ServiceError, Why
from checker.service.roles import Role
from checker.service.store import audit
from checker.service.store.database import AnyRow, Database
from checker.service.store.tables import login_attempts, now, tokens, users

MIN_PASSWORD = 10
WINDOW = timedelta(minutes=15)
# Wrong passwords allowed in a window. The first is the lowest, so that one stranger cannot lock a user out.
_FOR_BOTH, _FOR_LOGIN, _FOR_ADDRESS = 5, 25, 50

_NO_USER = Text(
    "There is no user {login}. See `nbrcheck user list`.", "Não há usuário {login}. Veja `nbrcheck user list`."
)
_WEAK = Text("The password needs at least {least} characters.", "A senha precisa de pelo menos {least} caracteres.")
_hasher = PasswordHasher()
_hashing = threading.Semaphore(2)  # Each hash takes 64 MB.


def _legible(text: str) -> str:
    if not any(character.isalnum() for character in text):
        raise PydanticCustomError("illegible", "String should have a letter or a digit")
    return text


LEGIBLE = AfterValidator(_legible)
Line = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200, pattern=r"^\P{Cc}*$"), LEGIBLE
]


class Profile(Model):
    login: Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9._@+-]{0,63}$")]
    name: Line
    role: Role
    crea: Line | None = None
    disabled: bool = False


@dataclass(frozen=True)
class Caller:
    """Who is asking. While the service has no users it is nobody in particular, who may do anything."""

    id: int | None = None
    login: str | None = None
    name: str | None = None
    role: Role = Role.ADMIN
    crea: str | None = None

    @classmethod
    def of(cls, row: AnyRow) -> "Caller":
        return cls(row.id, row.login, row.name, Role(row.role), row.crea)

    @property
    def reviews(self) -> bool:
        return self.role is not Role.SUBMITTER


_ANY = select(users.c.id).limit(1)


def exist(connection: Connection) -> bool:
    """Users are disabled and never deleted, so a service that has had one never opens again."""
    return connection.scalar(_ANY) is not None


def profiles(connection: Connection) -> list[Profile]:
    return [_profile(row) for row in connection.execute(select(users).order_by(users.c.login))]


def named(connection: Connection, login: str) -> AnyRow:
    if row := _find(connection, login):
        return row
    raise ServiceError(_NO_USER.format(login=printable(login)))


def add(database: Database, profile: Profile, password: str) -> None:
    hashed = _hash(password)
    with database.write() as connection:
        if _find(connection, profile.login):
            raise Refusal(Why.USER_EXISTS, login=profile.login)
        connection.execute(insert(users).values(**profile.model_dump(), password_hash=hashed))
        audit.append(connection, "user_added", None, user=profile.model_dump())


def change(database: Database, login: str, actor: str | None, password: str | None = None, **fields: Any) -> None:
    """A new password signs the user out everywhere. API tokens outlive it."""
    secret = {} if password is None else {"password_hash": _hash(password)}
    with database.write() as connection:
        row = named(connection, login)
        profile = Profile(**_profile(row).model_dump() | fields).model_dump()
        connection.execute(update(users).where(users.c.id == row.id).values(**profile, **secret))
        if secret:
            connection.execute(delete(tokens).where(tokens.c.owner == row.id, tokens.c.kind == "session"))
            connection.execute(delete(login_attempts).where(login_attempts.c.login == audit.sha256(row.login)))
        audit.append(connection, "user_changed", actor, user=profile, new_password=bool(secret))


def authenticate(database: Database, login: str, password: str, address: str) -> Caller:
    """An unknown user takes as long as a wrong password, and is throttled and answered in the same way."""
    key = audit.sha256(login.strip().lower())  # People type their password here by mistake.
    with database.write() as connection:
        _count_attempt(connection, key, address)
        row = _find(connection, login)
    try:
        with _hashing:
            _hasher.verify(row.password_hash if row else _decoy(), password)
    except VerificationError:
        row = None
    if row is None or row.disabled:
        raise Refusal(Why.WRONG_PASSWORD)
    with database.write() as connection:
        connection.execute(delete(login_attempts).filter_by(login=key, address=address))
    return Caller.of(row)


def _count_attempt(connection: Connection, login: str, address: str) -> None:
    """Before the password is tried, so that attempts made at the same moment all count."""
    connection.execute(delete(login_attempts).where(login_attempts.c.at < now() - WINDOW))
    related = (login_attempts.c.login == login) | (login_attempts.c.address == address)
    rows = connection.execute(select(login_attempts).where(related)).all()
    by_login, by_address = ({r.id for r in rows if r.login == login}, {r.id for r in rows if r.address == address})
    if len(by_login & by_address) >= _FOR_BOTH or len(by_login) >= _FOR_LOGIN or len(by_address) >= _FOR_ADDRESS:
        raise Refusal(Why.THROTTLED, retry_after=WINDOW.seconds, minutes=WINDOW.seconds // 60)
    connection.execute(insert(login_attempts).values(login=login, address=address, at=now()))


def _find(connection: Connection, login: str) -> AnyRow | None:
    return connection.execute(select(users).where(users.c.login == printable(login.strip().lower()))).first()


def _profile(row: AnyRow) -> Profile:
    return Profile.model_validate(row, from_attributes=True)


def _hash(password: str) -> str:
    if len(password) < MIN_PASSWORD:
        raise ServiceError(_WEAK.format(least=MIN_PASSWORD))
    with _hashing:
        return _hasher.hash(password)


@cache
def _decoy() -> str:
    return _hasher.hash("no such user")
