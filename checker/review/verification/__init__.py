"""Verifies a PDF report: that its submission gives its result, and that its pages print that result."""

import hashlib
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from pydantic import ValidationError
from pypdf import PdfReader, apply_configuration

from checker import api
from checker.intake import InputError, load
from checker.intake.problems import printable
from checker.model.result import Result
from checker.model.spool import Spool
from checker.model.submission import Submission
from checker.model.text import Text
from checker.report.document import Report
from checker.report.options import OPTIONS, PIECE_LISTS, RESULT, SUBMISSION, Options, ReportError
from checker.report.overview import Overview
from checker.report.studies import ATTACHMENTS, EARLIER, Study
from checker.review.axes import StudyError
from checker.review.diff import Checked
from checker.review.verification import pages
from checker.review.verification.recomputing import again
from checker.review.verification.results import differences, differences_of_study

_NOT_OURS = Text(
    "This is no report of nbr-checker: {cause}. Verify the PDF as it was written, and not a print or an export of it.",
    "Este não é um relatório do nbr-checker: {cause}. Verifique o PDF original, e não uma impressão ou exportação.",
)
_NO_PDF = Text("it cannot be read as a PDF", "não pode ser lido como PDF")
_LACKS = Text("it has no {name} attached", "não tem o anexo {name}")
_UNREADABLE = Text("The attached {name} cannot be used: {cause}", "O anexo {name} não pode ser usado: {cause}")
_MISSING = Text("The attachment {name} is missing, or is there twice.", "O anexo {name} falta ou está repetido.")
_NO_PAGES = Text("The pages could not be compared: {cause}", "Não foi possível comparar as páginas: {cause}")
_OTHER_RESULT = Text(
    "The decision was made on another result than the one attached.", "A decisão refere-se a outro resultado."
)
_OTHER_VERSION = Text(
    "The report was made with {then}, and this is {now}. A difference may come from that: "
    "verify with the same versions.",
    "O relatório foi feito com {then}, e esta instalação tem {now}. Uma diferença pode decorrer disso: "
    "confira com as mesmas versões.",
)
_ONLY_PAGES = Text(
    "The attached result does follow from the attached submission: it is the pages that differ.",
    "O resultado anexo decorre da submissão anexa: a diferença está nas páginas.",
)
_SIGNED = Text(
    "The report carries a digital signature, which was not validated here. Use a PDF reader for that.",
    "O relatório tem assinatura digital, que não foi validada aqui. Use um leitor de PDF para isso.",
)
_DECIDED = Text(
    "The report carries a reviewer's decision. Only the service's audit trail can confirm that it was made.",
    "O relatório traz a decisão de um revisor. Só a trilha de auditoria do serviço confirma que ela foi tomada.",
)
_LARGEST = 4 * 2**30  # bytes of an attachment, unpacked: about the result of the largest submission
_LIMITS: dict[str, Any] = dict.fromkeys(
    [
        "zlib_maximum_output_length",
        "maximum_declared_stream_length",
        "embedded_files_maximum_output_length",
        "stream_decoding_work_maximum_length",
    ],
    _LARGEST,
)

T = TypeVar("T")


@dataclass
class Verification:
    differences: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    result: Result | None = None
    """The attached one, without its elements."""
    overview: Overview = field(default_factory=Overview)


def verify(pdf: bytes, jobs: int = 1, progress: Callable[[float], object] = lambda _: None) -> Verification:
    """`progress` is called with the share that is done. Raises `ReportError` for a file that is no report of ours."""
    found, (reader, files) = Verification(), _open(pdf)

    def attachment(name: str, read: Callable[[bytes], T]) -> T | None:
        try:
            if len(files[name]) == 1:
                return read(files[name][0])
            found.differences.append(_MISSING.format(name=name))
        except ValidationError as error:
            first = error.errors()[0]
            cause = f"{first['msg']} (/{'/'.join(map(str, first['loc']))})"
            found.differences.append(_UNREADABLE.format(name=name, cause=printable(cause)))
        except InputError as error:
            found.differences.append(_UNREADABLE.format(name=name, cause=error.problems[0].message))
        return None

    def design(prefix: str) -> Submission | None:
        lists = [data for name in PIECE_LISTS for data in files[prefix + name]]
        if lists[1:]:
            found.differences.append(_MISSING.format(name=" / ".join(prefix + name for name in PIECE_LISTS)))
        return attachment(prefix + SUBMISSION, partial(load, pieces=lists[0] if lists else None))

    submission, earlier = design(""), design(EARLIER) if files[EARLIER + SUBMISSION] else None
    studies = [attachment(name, partial(_read_study, model)) for model, name in ATTACHMENTS.items() if files[name]]
    options = attachment(OPTIONS, Options.model_validate_json)
    digest = attachment(RESULT, lambda data: hashlib.sha256(data).hexdigest())
    if submission is None or digest is None:
        return found
    with Spool() as rerun, Spool() as other:
        count, attached = len(submission.elements), rerun
        receivers = found.overview.add, lambda _: progress(0.2 * len(found.overview.briefs) / count)
        api.check_into(rerun, submission, *receivers, jobs=jobs)
        if digest != rerun.sha256():
            result = attachment(RESULT, Result.model_validate_json)
            if result is None:
                return found
            found.differences += differences(result, rerun)
            found.overview, attached = Overview(result.elements), other
            for element in result.elements:
                other.add(element)
            other.finish(result.model_copy(update={"elements": ()}))
        for study in filter(None, studies):
            found.differences += _compare_study(study, (submission, rerun), earlier, jobs)
        found.result = attached.frame
        if (then := _versions(attached.frame)) != (now := _versions(rerun.frame)):
            found.remarks.append(_OTHER_VERSION.format(then=then, now=now))
        if options:
            report = Report(submission, attached, found.overview, options, next(iter(studies), None))
            on_pages = _compare_pages(reader, report, progress)
            found.remarks += [_ONLY_PAGES] if on_pages and not found.differences else []
            found.differences += on_pages
            if options.decision:
                found.remarks.append(_DECIDED)
                found.differences += [] if options.decision.result_sha256 == digest else [_OTHER_RESULT]
    if "/AcroForm" in reader.root_object:
        found.remarks.append(_SIGNED)
    return found


def _open(pdf: bytes) -> tuple[PdfReader, dict[str, list[bytes]]]:
    sources = [prefix + name for prefix in ("", EARLIER) for name in (SUBMISSION, *PIECE_LISTS)]
    files: dict[str, list[bytes]] = {name: [] for name in (*sources, RESULT, OPTIONS, *ATTACHMENTS.values())}
    try:
        with apply_configuration(**_LIMITS):
            reader = PdfReader(io.BytesIO(pdf))
            for file in reader.attachment_list:
                if file.name in files:
                    files[file.name].append(file.content)
    except Exception:  # A damaged file can raise anything inside pypdf.
        raise ReportError(_NOT_OURS.format(cause=_NO_PDF)) from None
    if not (files[SUBMISSION] or files[RESULT]):
        raise ReportError(_NOT_OURS.format(cause=_LACKS.format(name=SUBMISSION)))
    return reader, files


def _versions(result: Result) -> str:
    named = [("nbr-checker", result.product_version), *result.rule_packs.items()]
    return printable(", ".join(dict.fromkeys(map(" ".join, named))))


def _read_study(model: type[Study], data: bytes) -> Study:
    return model.model_validate_json(data)


def _compare_study(study: Study, checked: Checked, earlier: Submission | None, jobs: int) -> list[Text]:
    name = ATTACHMENTS[type(study)]
    try:
        return list(differences_of_study(name, study, again(study, checked, earlier, jobs)))
    except StudyError as error:
        return [_UNREADABLE.format(name=name, cause=error.message)]


def _compare_pages(reader: PdfReader, report: Report, progress: Callable[[float], object]) -> list[Text]:
    try:
        printed = pages.read(reader, lambda share: progress(0.2 + 0.8 * share))
        return [*pages.additions(reader), *pages.compare_text(printed, report)]
    except Exception as error:  # Damaged pages, or a result that does not fit its submission.
        return [_NO_PAGES.format(cause=printable(f"{type(error).__name__}: {error}"))]
