"""A client of the API that rides out a busy or restarting service."""

import time
import uuid
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import httpx

from checker.intake.problems import InputError, Problem, printable
from checker.model.text import Language, Text
from checker.service.refusals import ServiceError

_BAD_URL = Text(
    "--url must look like https://HOST or http://HOST:PORT.", "--url deve ser como https://HOST ou http://HOST:PORTA."
)
_BAD_TOKEN = Text(
    "The token is not one that `nbrcheck token add` printed.", "O token não foi gerado por `nbrcheck token add`."
)
_NO_TOKEN = Text(
    "The service needs a valid API token. Give it in NBRCHECK_TOKEN, or with --token.",
    "O serviço exige um token de API válido. Informe-o em NBRCHECK_TOKEN ou com --token.",
)
_NOTHING_TO_REPLACE = Text(
    "--replaces names no submission that you can see. Give its whole id, and check --url.",
    "--replaces não indica submissão que você possa ver. Informe o id inteiro e confira --url.",
)
_UNREACHABLE = Text(
    "Cannot reach {url}: {cause}. Check --url.", "Não foi possível acessar {url}: {cause}. Confira --url."
)
_STRANGER = Text(
    "{url} answered {status}, and not as nbr-checker does. Check --url.",
    "{url} respondeu {status}, e não como o nbr-checker. Confira --url.",
)
_RETRYING = Text("Trying again: {cause}", "Tentando novamente: {cause}")
_TIMED_OUT = Text(
    "Gave up waiting. A submission that was accepted stays in the service. Raise --timeout to wait longer.",
    "Tempo esgotado. Se a submissão foi aceita, continua no serviço. Aumente --timeout para esperar mais.",
)
_PASSING = (429, 502, 503, 504)
_FIRST_CONTACT = 3  # tries at an address that has never answered, and so is more likely wrong than restarting


class Client(AbstractContextManager["Client"]):
    def __init__(
        self, url: str, token: str | None, language: Language, seconds: float, tell: Callable[[Text], None]
    ) -> None:
        self.url, token = url.rstrip("/").removesuffix("/api/v1"), (token or "").strip()
        try:
            address = httpx.URL(self.url)
        except (httpx.InvalidURL, UnicodeError):
            raise ServiceError(_BAD_URL) from None
        if address.scheme not in ("http", "https") or not address.host:
            raise ServiceError(_BAD_URL)
        if not (token.isascii() and token.isprintable()):
            raise ServiceError(_BAD_TOKEN)
        self._http = httpx.Client(
            base_url=f"{self.url}/api/v1",
            headers={"Accept-Language": language} | ({"Authorization": f"Bearer {token}"} if token else {}),
            trust_env=address.host not in ("localhost", "127.0.0.1", "::1"),  # No proxy can reach those.
        )
        self._deadline, self._tell, self._reached = time.monotonic() + seconds, tell, False

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def submit(self, data: bytes, name: str, replaces: str | None, pieces: bytes | None = None) -> tuple[str, str]:
        """The submission's id and its project's name. Every try carries one key, so it is stored once.

        Raises `InputError` with the errors that the service found.
        """
        headers = {"Idempotency-Key": uuid.uuid4().hex} | (
            {"Content-Type": "application/json"} if pieces is None else {}
        )
        body = {"content": data} if pieces is None else {"files": {"file": data, "pieces": pieces}}
        query = {"file_name": printable(name)} | ({"replaces": replaces} if replaces else {})
        answer = self._call("POST", "/submissions", headers=headers, params=query, **body)
        id, project = self._fields(answer, "id", "project")
        return printable(id), printable(project)

    def result(self, id: str) -> bytes:
        """Waits for it. A job that failed has none, and raises with the reason."""
        status = "queued"
        while status in ("queued", "running"):
            (status,) = self._fields(self._call("GET", f"/submissions/{id}", params={"wait": self._wait()}), "status")
        return self._call("GET", f"/submissions/{id}/result").content

    def report(self, id: str, language: Language, detail: str | None) -> bytes:
        query = {"lang": language, "wait": self._wait()} | ({"detail": detail} if detail else {})
        return self._call("GET", f"/submissions/{id}/report.pdf", params=query).content

    def _left(self) -> float:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise ServiceError(_TIMED_OUT)
        return left

    def _wait(self) -> float:
        return round(min(self._left(), 25), 1)

    def _call(self, method: str, path: str, **options: Any) -> httpx.Response:
        tries, told = 0, ""
        while True:
            tries += 1
            try:
                patience = httpx.Timeout(min(self._left() + 1, 120), connect=5)
                answer = self._http.request(method, path, timeout=patience, **options)
            except httpx.TransportError as error:
                cause, pause = printable(str(error) or type(error).__name__), min(0.5 * tries, 5)
                if not self._reached and tries >= _FIRST_CONTACT:
                    raise ServiceError(_UNREACHABLE.format(url=self.url, cause=cause)) from None
            else:
                self._reached = True
                if answer.is_success:
                    return answer
                if answer.status_code not in _PASSING:
                    raise self._refusal(answer)
                after = answer.headers.get("Retry-After", "")
                cause, pause = str(self._refusal(answer)), int(after) if after.isdecimal() else 2
            if cause != told:
                self._tell(_RETRYING.format(cause=(told := cause)))
            time.sleep(min(pause, self._left()))

    def _fields(self, answer: httpx.Response, *names: str) -> list[Any]:
        try:
            return [answer.json()[name] for name in names]
        except (ValueError, LookupError, TypeError):
            raise ServiceError(_STRANGER.format(url=self.url, status=answer.status_code)) from None

    def _refusal(self, answer: httpx.Response) -> Exception:
        try:
            code, detail, errors = self._fields(answer, "code", "detail", "errors")
        except ServiceError as stranger:
            return stranger
        if errors:
            return InputError(
                Problem(e["pointer"], e["element"], _as_is(e["detail"]), _as_is(e["remedy"])) for e in errors
            )
        if code == "sign_in":
            return ServiceError(_NO_TOKEN)
        if code == "not_found" and "replaces" in answer.request.url.params:
            return ServiceError(_NOTHING_TO_REPLACE)
        return ServiceError(_as_is(detail))


def _as_is(words: str) -> Text:
    """The service already wrote them in the language asked for."""
    plain = "".join(filter(str.isprintable, words))
    return Text(plain, plain)
