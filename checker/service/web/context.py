"""What every route is given: the running service, and who is asking."""

import asyncio
import hmac
from collections.abc import AsyncIterator
from functools import partial
from typing import Annotated, TypeAlias

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from checker.service.jobs.dispatcher import Dispatcher
from checker.service.refusals import Refusal, Why
from checker.service.settings import Settings
from checker.service.store import audit, submissions, tokens, users
from checker.service.store.arrivals import Arrivals, Upload
from checker.service.store.database import Database
from checker.service.store.submissions import Summary
from checker.service.store.users import Caller
from checker.service.web.sharing import Shared

SESSION_COOKIE, VISITOR_COOKIE = "nbrcheck_session", "nbrcheck_visitor"
SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
_SMALL = 8192  # bytes. A piece or two is validated in less time than it takes to hand it to a thread.


class Service:
    def __init__(self, database: Database, settings: Settings, dispatcher: Dispatcher) -> None:
        self.database, self.settings, self.dispatcher = database, settings, dispatcher
        self._arrivals, self._has_users = Arrivals(database, settings.max_queue), False
        self.identify = Shared(self._identify)
        self.stopping = False
        """Requests that are waiting for a job answer at once."""

    def is_open(self) -> bool:
        """Asked each time until it is not, since another process may add the first user."""
        if not self._has_users:
            with self.database.connect() as connection:
                self._has_users = users.exist(connection)
        return not self._has_users

    def _identify(self, credential: tuple[tokens.TokenKind, str | None]) -> Caller | None:
        kind, secret = credential
        if self.is_open():
            return Caller()
        if not secret:
            return None
        with self.database.connect() as connection:
            return tokens.holder(connection, kind, secret)

    def find(self, caller: Caller, id: str) -> Summary:
        with self.database.connect() as connection:
            return submissions.find(connection, caller, id)

    async def accept(self, caller: Caller, upload: Upload, replaces: str | None, key: str | None) -> Summary:
        start = partial(self._arrivals.accept, caller, upload, replaces, key)
        is_small = upload.pieces is None and len(upload.data) < _SMALL
        summary = await asyncio.wrap_future(start() if is_small else await run_in_threadpool(start))
        self.dispatcher.notify()
        return summary


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


Running: TypeAlias = Annotated[Service, Depends(_service)]
_bearer = HTTPBearer(auto_error=False, description="From `nbrcheck token add`, or the account page.")


async def _identify(request: Request, service: Service, kind: tokens.TokenKind, secret: str | None) -> Caller:
    caller = await service.identify((kind, secret))
    if caller is None:
        raise Refusal(Why.SIGN_IN)
    request.state.caller = caller
    return caller


async def _api_caller(
    request: Request, service: Running, token: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> Caller:
    """A browser's session may read from the API. Only a token may write, so no other site can make a browser do it."""
    if token or request.method not in SAFE_METHODS:
        return await _identify(request, service, "api", token.credentials if token else None)
    return await _visitor(request, service)


async def _visitor(request: Request, service: Running) -> Caller:
    return await _identify(request, service, "session", request.cookies.get(SESSION_COOKIE))


def csrf_token(secret: str) -> str:
    return audit.sha256(f"csrf:{secret}")


def csrf_secret(request: Request) -> str | None:
    """A cookie that another site cannot read."""
    return request.cookies.get(SESSION_COOKIE) or request.cookies.get(VISITOR_COOKIE)


async def _form(request: Request) -> AsyncIterator[FormData]:
    async with request.form(max_files=2, max_fields=100_000) as form:
        # A second tab may still show the sign-in form after the first has opened a session.
        secrets = [csrf_secret(request), request.scope["path"] == "/login" and request.cookies.get(VISITOR_COOKIE)]
        given = field(form, "csrf").encode(errors="replace")
        if not any(secret and hmac.compare_digest(csrf_token(secret).encode(), given) for secret in secrets):
            raise Refusal(Why.CROSS_SITE)
        yield form


ApiCaller: TypeAlias = Annotated[Caller, Depends(_api_caller)]
Visitor: TypeAlias = Annotated[Caller, Depends(_visitor)]
Form: TypeAlias = Annotated[FormData, Depends(_form)]
"""The fields of one of our own forms."""


async def piece_list(form: FormData) -> bytes | None:
    """A browser sends a part with no name for a file that was not chosen. Any other is read, and may be refused."""
    part = form.get("pieces")
    if isinstance(part, UploadFile):
        return await part.read() or (b"" if part.filename else None)
    return part.encode(errors="replace") if part else None


def field(form: FormData, name: str) -> str:
    value = form.get(name)
    return value if isinstance(value, str) else ""
