"""A result kept as its JSON, on disk once it is large, so that memory does not grow with the number of elements."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import pairwise
from tempfile import SpooledTemporaryFile

from checker.model.result import ElementResult, Result

_OPENING = b'\n "elements": ['


class Spool(AbstractContextManager["Spool"]):
    """Its parts are what comes before the elements, each element, and what comes after: `Result.to_json`, cut."""

    frame: Result
    """The result without its elements."""

    def __init__(self) -> None:
        self._file, self._starts = SpooledTemporaryFile(4 * 2**20), list[int]()  # noqa: SIM115
        self._head = self._tail = b""

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def add(self, element: ElementResult) -> None:
        self.add_part(part_of(element))

    def add_part(self, part: bytes) -> None:
        if self._starts:
            self._file.write(b",")
        self._append(part)

    def finish(self, frame: Result) -> None:
        before, _, after = frame.to_json().partition(_OPENING)
        self.frame, self._head, self._tail = frame, before + _OPENING, b"\n " + after

    def restore(self, parts: Iterable[bytes]) -> None:
        """From the parts of another, which an earlier release may have written."""
        remaining = iter(parts)
        self._head, self._tail = next(remaining), next(remaining)
        for part in remaining:
            self._append(self._tail)
            self._tail = part
        self.frame = Result.model_validate_json(self._head + self._tail)

    def parts(self) -> Iterator[bytes]:
        yield self._head
        yield from self._elements()
        yield self._tail

    def sha256(self) -> str:
        digest = hashlib.sha256()
        for part in self.parts():
            digest.update(part)
        return digest.hexdigest()

    def __iter__(self) -> Iterator[ElementResult]:
        return map(element_of, self._elements())

    def element(self, index: int) -> ElementResult:
        self._file.seek(start := self._starts[index])
        following = self._starts[index + 1 : index + 2]
        return element_of(self._file.read(following[0] - start if following else -1))

    def _append(self, part: bytes) -> None:
        self._starts.append(self._file.tell())
        self._file.write(part)

    def _elements(self) -> Iterator[bytes]:
        for start, end in pairwise([*self._starts, self._file.seek(0, os.SEEK_END)]):
            self._file.seek(start)
            yield self._file.read(end - start)


def part_of(element: ElementResult) -> bytes:
    # JSON has no raw line break inside a string, so this only indents.
    return b"\n  " + element.__pydantic_serializer__.to_json(element, indent=1).replace(b"\n", b"\n  ")


def element_of(part: bytes) -> ElementResult:
    return ElementResult.model_validate_json(part.removesuffix(b","))
