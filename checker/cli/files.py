"""Writing a file without losing one: what may not be overwritten, and how the rest is replaced."""

import io
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from checker.intake import InputError, read_file
from checker.model.text import Text

_NO_FOLDER = Text("its folder does not exist", "a pasta não existe")
_A_FOLDER = Text("it is a folder; give a file name", "é uma pasta; informe um nome de arquivo")
_A_SUBMISSION = Text("it holds a submission; choose another name", "contém uma submissão; escolha outro nome")
_A_PIECE_LIST = Text("it holds a piece list; choose another name", "contém uma lista de peças; escolha outro nome")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a name beside it to write to. That file takes its place, or is removed if anything goes wrong."""
    draft = path.with_name(f".nbrcheck-{secrets.token_hex(6)}.tmp")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def obstacle(path: Path, *, submissions: bool) -> Text | None:
    """Why nothing may be written there. Only `submissions` may replace one."""
    if path.is_dir():
        return _A_FOLDER
    if not path.parent.is_dir():
        return _NO_FOLDER
    if not submissions and _holds_a_submission(path):
        return _A_SUBMISSION
    return _A_PIECE_LIST if _holds_a_piece_list(path) else None


def _holds_a_submission(path: Path) -> bool:
    try:
        with path.open("rb") if path.is_file() else io.BytesIO() as file:
            head = file.read(4000).replace(b"\0", b"")  # UTF-16 too
    except OSError:
        return False
    return b'"project"' in head and not re.search(rb'"verdict"\s*:', head) and not head.startswith((b"%PDF", b"<"))


def _holds_a_piece_list(path: Path) -> bool:
    if path.suffix.lower() not in (".csv", ".xlsx") or not path.is_file():
        return False
    from checker.intake.table import read_sheets

    try:
        return bool(read_sheets(read_file(path), []))
    except InputError:
        return False
