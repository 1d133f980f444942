"""The command that says what would pass."""

from typing import Annotated

import typer

from checker.cli.check import File, Pieces
from checker.cli.layout import laid_out
from checker.cli.publishing import Html, Json, Pdf, Publisher, Source
from checker.cli.reports import DetailOption
from checker.cli.session import Exit, Jobs, LangOption, Session
from checker.model.result import Verdict
from checker.model.text import Text
from checker.parallel import cores
from checker.report.options import Detail

_SEVERAL = 4  # elements
_NOTHING_TO_APPLY = Text(
    "There is no suggestion to apply, so {path} was not written.",
    "Não há sugestão a aplicar; por isso {path} não foi gravado.",
)
_STILL_OPEN = Text(
    "{path} has the suggestions applied, but does not pass, because of: {ids}.",
    "{path} tem as sugestões aplicadas, mas não é aprovado, por causa de: {ids}.",
)


def advise(
    file: File,
    pieces: Pieces = None,
    patched: Annotated[
        str | None, typer.Option(metavar="OUT", help="Write the submission with each first suggestion applied.")
    ] = None,
    json_out: Json = None,
    pdf: Pdf = None,
    html: Html = None,
    detail: DetailOption = Detail.SUMMARY,
    everything: Annotated[
        bool, typer.Option("--all", help="Study the loops, strengths and prestress of the pieces that pass too.")
    ] = False,
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Find the smallest practical changes that make each failing element pass. It exits as `check` does on FILE."""
    from checker.intake.problems import some
    from checker.review import advice as adviser

    session = Session(lang)
    publisher = Publisher(session, [file, pieces], json_out, pdf, html, detail, submissions=[patched])
    source = Source.read(session, file, pieces)
    submission, count = source.submission, len(source.submission.elements)
    with session.progress("checking", count, shown=count >= _SEVERAL) as advance:
        shared = jobs or (cores() if count >= _SEVERAL else 1)
        advice = adviser.advise(submission, everything=everything, jobs=shared, progress=advance)
    publisher.publish(advice, source, jobs)
    if patched is not None:
        unmended = [element.id for element in advice.elements if element.patched_verdict is not Verdict.PASS]
        if unmended and not any(element.suggestions for element in advice.elements):
            session.complain(_NOTHING_TO_APPLY.format(path=patched))
        else:
            session.write(patched, laid_out(adviser.patched(submission, advice)))
            publisher.announce([patched])
            if unmended:
                session.complain(_STILL_OPEN.format(path=patched, ids=some(unmended)))
    raise typer.Exit(Exit[advice.verdict.name])
