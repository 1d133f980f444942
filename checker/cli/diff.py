"""The command that compares two revisions, or two editions."""

from typing import Annotated, cast, get_args

import typer

from checker import api
from checker.cli.check import LONG_RUN
from checker.cli.publishing import Html, Json, Pdf, Publisher, Source
from checker.cli.reports import DetailOption
from checker.cli.session import ONE_STREAM, STANDARD_STREAM, Exit, Jobs, LangOption, Session, UnusableCall
from checker.model.spool import Spool
from checker.model.submission import Nbr6118Edition
from checker.model.text import Text
from checker.parallel import cores
from checker.report.options import Detail

_TWO = Text(
    "Give two files, or one with --editions, as in: nbrcheck diff FILE --editions 2014 2026",
    "Informe dois arquivos, ou um com --editions, como em: nbrcheck diff ARQUIVO --editions 2014 2026",
)
_EDITIONS = Text(
    "--editions takes two editions of NBR 6118, of: {known}.",
    "--editions aceita duas edições da NBR 6118, entre: {known}.",
)
_IN = Text("\nThose problems are in {file}.", "\nEsses problemas estão em {file}.")


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier revision; with --editions, the design.")],
    new: Annotated[str | None, typer.Argument(metavar="[NEW]", help="The later revision.")] = None,
    editions: Annotated[
        tuple[str, str] | None, typer.Option(metavar="OLD NEW", help="Two editions of NBR 6118, as 2014 2026.")
    ] = None,
    pieces: Annotated[str | None, typer.Option(metavar="LIST", help="The piece list of both.")] = None,
    old_pieces: Annotated[str | None, typer.Option(metavar="LIST", help="That of OLD, if it has another.")] = None,
    json_out: Json = None,
    pdf: Pdf = None,
    html: Html = None,
    detail: DetailOption = Detail.SUMMARY,
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Show the inputs that changed, the elements added or removed, and the checks that moved.

    Exits with 1 if any status got worse or a check is no longer made, and else with 0.
    """
    from checker.review.diff import between_editions, since

    session, known = Session(lang), get_args(Nbr6118Edition)
    if (new is None) == (editions is None) or (editions and old_pieces):
        raise UnusableCall(session, _TWO)
    if editions and not set(editions) <= set(known):
        raise UnusableCall(session, _EDITIONS.format(known=", ".join(known)))
    if [old, new, pieces, old_pieces or (new and pieces)].count(STANDARD_STREAM) > 1:
        raise UnusableCall(session, ONE_STREAM)
    publisher = Publisher(session, [old, new, pieces, old_pieces], json_out, pdf, html, detail)
    earlier = None if new is None else _read(session, old, old_pieces or pieces)
    source = _read(session, old if new is None else new, pieces)
    shared = jobs or (cores() if len(source.submission.elements) >= LONG_RUN else 1)
    if earlier is None:
        made = between_editions(source.submission, *cast(tuple[Nbr6118Edition, Nbr6118Edition], editions), shared)
    else:
        with Spool() as spool:
            api.check_into(spool, source.submission, jobs=shared)
            made = since(earlier.submission, (source.submission, spool), shared)
    publisher.publish(made, source, jobs, earlier)
    raise typer.Exit(Exit.FAIL if made.regressed else Exit.PASS)


def _read(session: Session, file: str, pieces: str | None) -> Source:
    """A refusal says which of the two files it is of."""
    try:
        return Source.read(session, file, pieces)
    except typer.Exit:
        session.complain(_IN.format(file=file))
        raise
