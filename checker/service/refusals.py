"""Everything that the service can refuse, with the HTTP status of each."""

from collections.abc import Iterable, Mapping
from enum import Enum

from checker.intake.problems import Problem
from checker.model.text import Text


class ServiceError(Exception):
    """Something that a user or an operator can put right. The message says how."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


class CannotStart(ServiceError):
    pass


class Why(Enum):
    """The name, in lower case, is the `code` of a problem details document. Programs rely on it."""

    SIGN_IN = (
        401,
        "Sign in, or send a valid API token as Authorization: Bearer TOKEN.",
        "Entre com sua conta, ou envie um token válido em Authorization: Bearer TOKEN.",
    )
    WRONG_PASSWORD = 401, "The user or the password is wrong.", "Usuário ou senha incorretos."
    LOOPBACK_ONLY = (
        403,
        "This service has no users yet, so it answers only on its own machine, as localhost. "
        "Make one with `nbrcheck user add`.",
        "Este serviço ainda não tem usuários e só responde na própria máquina, como localhost. "
        "Crie um com `nbrcheck user add`.",
    )
    CROSS_SITE = (
        403,
        "The form has expired, or came from another site. Open the page again and repeat.",
        "O formulário expirou ou veio de outro site. Abra a página novamente e repita.",
    )
    ROLE = 403, "Your role does not allow this. Ask an admin.", "Seu perfil não permite isto. Procure um administrador."
    OWN_SUBMISSION = (
        403,
        "Nobody decides on their own submission. Ask another reviewer.",
        "Ninguém decide sobre a própria submissão. Peça a outro revisor.",
    )
    NOT_YOURS = (
        403,
        "Only its submitter, or an admin, replaces a submission. Send the file as a new one.",
        "Só o remetente, ou um administrador, substitui uma submissão. Envie o arquivo como uma nova.",
    )
    NOT_FOUND = (
        404,
        "There is nothing here that you can see. Check the address.",
        "Não há nada aqui que você possa ver. Confira o endereço.",
    )
    METHOD = 405, "This address does not take that method.", "Este endereço não aceita esse método."
    NOT_READY = 409, "The submission has not been checked yet.", "A submissão ainda não foi verificada."
    JOB_FAILED = (
        409,
        "The job could not be completed, so there is no verdict on the design. {reason}",
        "O processamento não pôde ser concluído; não há resultado sobre o projeto. {reason}",
    )
    DECIDED = (
        409,
        "A decision is already recorded, and is never edited. Submit a new revision to replace it.",
        "Já há uma decisão registrada, que não pode ser alterada. Envie uma nova revisão para substituí-la.",
    )
    REPLACED = (
        409,
        "This submission has been replaced by {id}. Use that one.",
        "Esta submissão foi substituída por {id}. Use a mais recente.",
    )
    USER_EXISTS = 409, "The user {login} already exists.", "O usuário {login} já existe."
    TOO_LARGE = (
        413,
        "The request is larger than {limit} MB. Split it.",
        "A requisição tem mais de {limit} MB. Divida-a.",
    )
    MALFORMED = 400, "The request could not be read: {cause}", "Não foi possível ler a requisição: {cause}"
    INVALID_SUBMISSION = (
        422,
        "The submission cannot be checked. Correct the fields listed and send it again.",
        "A submissão não pode ser verificada. Corrija os campos listados e envie-a novamente.",
    )
    INVALID_REQUEST = 422, "Correct the fields listed.", "Corrija os campos listados."
    INVALID_STUDY = 422, "That cannot be calculated. {reason}", "Não é possível calcular isso. {reason}"
    KEY_REUSED = (
        422,
        "This Idempotency-Key was used for a different submission. Send a new key.",
        "Esta Idempotency-Key foi usada em outra submissão. Envie uma nova chave.",
    )
    QUEUE_FULL = (
        429,
        "The queue is full, and the submission was not stored. Send it again later.",
        "A fila está cheia e a submissão não foi armazenada. Envie-a novamente mais tarde.",
    )
    STUDIES_WAITING = (
        429,
        "Too many studies are waiting to be made. Ask again shortly.",
        "Há estudos demais à espera. Tente novamente em instantes.",
    )
    THROTTLED = (
        429,
        "Too many wrong passwords. Try again in {minutes} minutes.",
        "Muitas senhas incorretas. Tente novamente em {minutes} minutos.",
    )
    INTERNAL = (
        500,
        "The service met an error of its own. Its log has the details, under the request {request}.",
        "O serviço teve um erro interno. Os detalhes estão no log, na requisição {request}.",
    )
    REPORT_FAILED = (
        500,
        "The report could not be drawn; the result stands. {reason}",
        "Não foi possível gerar o relatório; o resultado continua válido. {reason}",
    )
    REPORT_PENDING = (
        503,
        "The report is still being drawn. Ask again shortly.",
        "O relatório ainda está sendo gerado. Tente novamente em instantes.",
    )
    STUDY_FAILED = (
        500,
        "The study could not be made; the result stands. {reason}",
        "Não foi possível fazer o estudo; o resultado continua válido. {reason}",
    )
    STUDY_PENDING = (
        503,
        "The study is still being made. Ask again shortly.",
        "O estudo ainda está sendo feito. Tente novamente em instantes.",
    )
    STOPPING = (
        503,
        "The service is stopping. Try again shortly.",
        "O serviço está parando. Tente novamente em instantes.",
    )
    DATABASE_DOWN = (
        503,
        "The database is not answering. Try again shortly.",
        "O banco de dados não está respondendo. Tente novamente em instantes.",
    )

    def __init__(self, status: int, en: str, pt: str) -> None:
        self.status, self.text = status, Text(en, pt)


class Refusal(ServiceError):
    def __init__(
        self, why: Why, problems: Iterable[Problem] = (), *, retry_after: int | None = None, **values: object
    ) -> None:
        super().__init__(why.text.format(**values))
        self.why, self.problems = why, tuple(problems)
        self.headers: Mapping[str, str] = {} if retry_after is None else {"Retry-After": str(retry_after)}
