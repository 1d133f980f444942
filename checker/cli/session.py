"""What the commands share: the language, the streams, the files and the exit codes."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import Annotated, NoReturn, TextIO, TypeAlias

import typer
from rich.console import Console
from rich.text import Text as Styled

from checker.cli import files
from checker.intake import InputError, Problem, read_file, read_stream
from checker.model.text import Language, Text
from checker.report.phrasing import Phrasing

STANDARD_STREAM = "-"

EXISTS = Text("{path} already exists; choose another name.", "{path} já existe; escolha outro nome.")
_CANNOT_WRITE = Text("Cannot write {path}: {cause}.", "Não foi possível gravar {path}: {cause}.")
ONE_STREAM = Text("Only one file can come from standard input.", "Só um arquivo pode vir da entrada padrão.")
_TAKEN = Text(
    "it is already the input or another output; choose another name",
    "já é a entrada ou outra saída; escolha outro nome",
)


class Exit(IntEnum):
    PASS = 0
    FAIL = 1
    UNUSABLE = 2
    INCOMPLETE = 3


class Lang(StrEnum):
    PT_BR = "pt-BR"
    EN = "en"


LangOption: TypeAlias = Annotated[
    Lang | None,
    typer.Option(
        case_sensitive=False, help="Language. By default reports are in pt-BR and the terminal follows the locale."
    ),
]
Jobs: TypeAlias = Annotated[
    int | None, typer.Option(min=1, max=256, metavar="N", help="Processes that share the work. [default: the cores]")
]
Output: TypeAlias = Annotated[
    str, typer.Option("--output", "-o", metavar="OUT", help="Write to a file.", show_default=False)
]


class UnusableCall(Exception):
    def __init__(self, session: "Session", message: Text) -> None:
        super().__init__(message.en)
        self.session, self.message = session, message


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """A reader such as `head` that leaves early must not change the exit code."""
        self.quiet = True
        _discard_stdout()


class Session:
    def __init__(self, lang: Lang | None = None) -> None:
        chosen: Language | None = None if lang is None else "en" if lang is Lang.EN else "pt-BR"
        locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
        self.say = Phrasing(chosen or ("pt-BR" if locale.lower().startswith("pt") else "en"))
        self.report_language: Language = chosen or "pt-BR"
        self.report_say = Phrasing(self.report_language)
        self.out, self.err = _console(sys.stdout), _console(sys.stderr)

    def complain(self, message: Text) -> None:
        self.err.print(self.say(message), style="red", soft_wrap=True)

    def refuse(self, problems: Iterable[Problem]) -> NoReturn:
        problems = list(problems)
        self.err.print(f"{self.say('unusable')}: {len(problems)}", style="bold red", soft_wrap=True)
        for problem in problems:
            place = "  ".join(filter(None, [problem.pointer, problem.element and f"({problem.element})"]))
            remedy = f"\n  {self.say('remedy')}: {self.say(problem.remedy)}"
            heading = (f"\n{place}\n" if place else "\n", "bold")
            self.err.print(Styled.assemble(heading, f"  {self.say(problem.message)}", remedy), soft_wrap=True)
        raise typer.Exit(Exit.UNUSABLE)

    def read(self, file: str) -> bytes:
        try:
            return read_stream(sys.stdin.buffer) if file == STANDARD_STREAM else read_file(file)
        except InputError as error:
            self.refuse(error.problems)

    def read_both(self, file: str, pieces: str | None) -> tuple[bytes, bytes | None]:
        if file == pieces == STANDARD_STREAM:
            raise UnusableCall(self, ONE_STREAM)
        return self.read(file), None if pieces is None else self.read(pieces)

    def summary(self, outputs: Iterable[str]) -> Console:
        """Where words for people go, so as not to mix with a file sent to standard output."""
        return self.err if STANDARD_STREAM in outputs else self.out

    def announce(self, console: Console, written: Iterable[str]) -> None:
        for output in written:
            if output != STANDARD_STREAM:
                console.print(f"{self.say('wrote')} {output}", style="dim", soft_wrap=True)

    @contextmanager
    def progress(self, label: str, total: int, *, shown: bool = True) -> Iterator[Callable[[float], None]]:
        """A bar on a terminal. What it gives takes how much of `total` is done."""
        if not (shown and self.err.is_terminal):
            yield lambda _: None
            return
        from rich.progress import MofNCompleteColumn, Progress

        # Redrawn by hand, since a refreshing thread must not be alive when worker processes are forked.
        columns, drawn = (*Progress.get_default_columns(), *[MofNCompleteColumn()] * (total > 1)), 0.0
        with Progress(*columns, console=self.err, transient=True, auto_refresh=False) as bar:
            task = bar.add_task(self.say(label), total=total)

            def advance(done: float) -> None:
                nonlocal drawn
                due = time.monotonic() > drawn + 0.1 or done >= total
                drawn = time.monotonic() if due else drawn
                bar.update(task, completed=done, refresh=due)

            yield advance

    def require_new(self, output: str) -> None:
        if output != STANDARD_STREAM and Path(output).is_file():
            raise UnusableCall(self, EXISTS.format(path=output))

    def require_writable(self, outputs: Iterable[str], *sources: str, submissions: bool = False) -> None:
        """Before any work is done, and so that no output overwrites an input. Only `submissions` may replace one."""
        taken = {os.path.realpath(source) for source in sources if source != STANDARD_STREAM}
        for output in outputs:
            place = output if output == STANDARD_STREAM else os.path.realpath(output)
            if place in taken:
                raise UnusableCall(self, _CANNOT_WRITE.format(path=output, cause=_TAKEN))
            if output != STANDARD_STREAM and (cause := files.obstacle(Path(place), submissions=submissions)):
                raise UnusableCall(self, _CANNOT_WRITE.format(path=output, cause=cause))
            taken.add(place)

    def write(self, output: str, data: bytes | Iterable[bytes]) -> None:
        """A file appears whole or not at all, and an earlier one survives a failure."""
        chunks = [data] if isinstance(data, bytes) else data
        try:
            if output == STANDARD_STREAM:
                sys.stdout.buffer.writelines(chunks)
                sys.stdout.buffer.flush()
            elif Path(output).exists() and not Path(output).is_file():
                with Path(output).open("wb") as file:  # A pipe or a device cannot be replaced.
                    file.writelines(chunks)
            else:
                with files.replacing(Path(output).resolve()) as draft, draft.open("wb") as file:
                    file.writelines(chunks)
        except BrokenPipeError:
            _discard_stdout()
        except OSError as error:
            raise UnusableCall(self, _CANNOT_WRITE.format(path=output, cause=error.strerror)) from None


def _console(stream: TextIO) -> Console:
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="replace")
    # With no terminal to fit, a row is better left on one line for grep.
    width = None if stream.isatty() or "COLUMNS" in os.environ else 140
    return _Console(file=stream, width=width, markup=False, emoji=False, highlight=False)


def _discard_stdout() -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
