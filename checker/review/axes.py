"""The fields that a study varies, and their values."""

import re
from collections.abc import Sequence
from decimal import Decimal
from math import prod
from typing import Any

from checker.intake.paths import locate, parts_of
from checker.intake.problems import Unreadable, printable
from checker.intake.shapes import Path
from checker.intake.units import unit_of
from checker.model.studies import Axis
from checker.model.text import Text, joined

_FORM = Text(
    "{given} is not PATH=START:STOP:STEP. Write it as length_m=4:8:0.5.",
    "{given} não é CAMPO=INÍCIO:FIM:PASSO. Escreva como length_m=4:8:0,5.",
)
_NOT_A_RANGE = Text(
    "{given} is not START:STOP:STEP. Give three numbers with no unit, as 4:8:0.5.",
    "{given} não é INÍCIO:FIM:PASSO. Informe três números sem unidade, como 4:8:0,5.",
)
_ZERO = Text("The step of {given} is zero. Give another.", "O passo de {given} é zero. Informe outro.")
_AWAY = Text(
    "The step of {given} leads away from its end. Change its sign, or swap the start and the end.",
    "O passo de {given} se afasta do fim. Troque o sinal, ou inverta o início e o fim.",
)
_TOO_MANY = Text(
    "That makes {count} points, over the limit of {most}. Take a longer step or a shorter range.",
    "Isso dá {count} pontos, acima do limite de {most}. Use um passo maior ou um intervalo menor.",
)
_NOT_A_NUMBER = Text("{path} is not a number, so it cannot be varied.", "{path} não é um número e não pode variar.")
_A_LIST = Text(
    "{path} is a list. Vary one of its values, such as {path}.0.",
    "{path} é uma lista. Varie um dos seus valores, como {path}.0.",
)
_NO_ITEM = Text(
    "{path} is in an item that the element does not have. Count from 0, or give the item's name.",
    "{path} está em um item que o elemento não tem. Conte a partir de 0 ou informe o nome do item.",
)
_TWICE = Text("{path} is varied twice. Leave one out.", "{path} varia duas vezes. Retire uma delas.")
_AT_MOST_TWO = Text("At most two fields can be varied at once.", "No máximo dois campos podem variar ao mesmo tempo.")
_NUMBER = re.compile(r"[-+]?(\d{1,9}(\.\d{0,9})?|\.\d{1,9})", re.ASCII)


class StudyError(Exception):
    """A study cannot be made as asked. The message says what to do."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


def steps(given: str, most: int) -> tuple[float, ...]:
    """Of START:STOP:STEP, with STOP if a step lands on it. They are counted in decimals, so they do not drift."""
    numbers, shown = [part.strip().replace(",", ".") for part in given.split(":")], repr(printable(given))
    if len(numbers) != 3 or not all(map(_NUMBER.fullmatch, numbers)):
        raise StudyError(_NOT_A_RANGE.format(given=shown))
    start, stop, step = map(Decimal, numbers)
    if not step:
        raise StudyError(_ZERO.format(given=shown))
    if (stop - start) * step < 0:
        raise StudyError(_AWAY.format(given=shown))
    count = int((stop - start) // step) + 1
    require_at_most(count, most)
    return tuple(float(start + place * step) + 0.0 for place in range(count))


def require_at_most(count: int, most: int) -> None:
    if count > most:
        raise StudyError(_TOO_MANY.format(count=count, most=most))


def read_axes(given: Sequence[str], most: int) -> tuple[Axis, ...]:
    """From PATH=START:STOP:STEP. `most` bounds the combinations."""
    axes = []
    for text in given:
        path, equals, values = (part.strip() for part in text.rpartition("="))
        if not (path and equals):
            raise StudyError(_FORM.format(given=repr(printable(text))))
        name = next(part for part in reversed(["", *_parts(path)]) if not part.isdigit())
        axes.append(Axis(path=path, unit=unit_of(name), values=steps(values, most)))
    require_at_most(prod(len(axis.values) for axis in axes), most)
    return tuple(axes)


def places_of(axes: Sequence[Axis], element: dict[str, Any]) -> tuple[Path, ...]:
    """Where each field is in that element, which need not give it."""
    if len(axes) > 2:
        raise StudyError(_AT_MOST_TWO)
    places: list[Path] = []
    for axis in axes:
        try:
            place, shape = locate(element, _parts(axis.path))
        except Unreadable as error:
            raise _refused(error) from None
        if shape.type not in ("number", "integer"):
            is_list = shape.type == "array" and shape.item.type in ("number", "integer")
            raise StudyError((_A_LIST if is_list else _NOT_A_NUMBER).format(path=printable(axis.path)))
        if _is_in_a_new_item(element, place):
            raise StudyError(_NO_ITEM.format(path=printable(axis.path)))
        if place in places:
            raise StudyError(_TWICE.format(path=printable(axis.path)))
        places.append(place)
    return tuple(places)


def _is_in_a_new_item(node: Any, place: Path) -> bool:
    """One number may lengthen a list of numbers, but cannot make a whole stage or layer."""
    for part in place[:-1]:
        if isinstance(part, int) and part >= len(node or ()):
            return True
        node = node[part] if isinstance(part, int) else (node or {}).get(part)
    return False


def _parts(path: str) -> tuple[str, ...]:
    try:
        return parts_of(path)
    except Unreadable as error:
        raise _refused(error) from None


def _refused(error: Unreadable) -> StudyError:
    return StudyError(joined([error.flaw.message, error.flaw.remedy], " "))
