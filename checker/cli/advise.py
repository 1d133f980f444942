"""The command that says what would pass."""

from typing import Annotated

import typer

from checker.cli.check import File, Pieces, loaded
from checker.cli.layout import laid_out
from checker.cli.session import STANDARD_STREAM, Exit, Jobs, LangOption, Session
from checker.model.result import Verdict
from checker.model.text import Text
from checker.parallel import cores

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
    json_out: Annotated[str | None, typer.Option("--json", metavar="OUT", help="Write the advice as JSON.")] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Study the loops, strengths and prestress of the pieces that pass too.")
    ] = False,
    lang: LangOption = None,
    jobs: Jobs = None,
) -> None:
    """Find the smallest practical changes that make each failing element pass. It exits as `check` does on FILE."""
    from checker.intake.problems import some
    from checker.review import advice as adviser

    session, sources = Session(lang), [file, *filter(None, [pieces])]
    outputs = [output for output in (json_out, patched) if output is not None]
    session.require_writable([output for output in (json_out,) if output is not None], *sources)
    session.require_writable(outputs, *sources, submissions=True)
    submission = loaded(session, *session.read_both(file, pieces))
    count, summary = len(submission.elements), session.summary(outputs)
    with session.progress("checking", count, shown=count >= _SEVERAL) as advance:
        jobs = jobs or (cores() if count >= _SEVERAL else 1)
        advice = adviser.advise(submission, everything=everything, jobs=jobs, progress=advance)
    if json_out is not None:
        session.write(json_out, advice.to_json())
    for element in advice.elements:
        for number, suggestion in enumerate(element.suggestions, 1):
            words = " ".join(session.say(measure.description) for measure in suggestion.measures)
            summary.print(f"{element.id}  {number}. {words}", soft_wrap=True)
        for note in element.notes:
            summary.print(f"{element.id}  {session.say(note)}", soft_wrap=True)
    if patched is not None:
        unmended = [element.id for element in advice.elements if element.patched_verdict is not Verdict.PASS]
        if unmended and not any(element.suggestions for element in advice.elements):
            outputs.remove(patched)
            session.complain(_NOTHING_TO_APPLY.format(path=patched))
        else:
            session.write(patched, laid_out(adviser.patched(submission, advice)))
            if unmended:
                session.complain(_STILL_OPEN.format(path=patched, ids=some(unmended)))
    for output in outputs:
        if output != STANDARD_STREAM:
            summary.print(f"{session.say('wrote')} {output}", style="dim", soft_wrap=True)
    raise typer.Exit(Exit[advice.verdict.name])
