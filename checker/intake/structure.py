"""pydantic's errors, in the words of someone who is editing the file."""

import difflib
from collections.abc import Iterable
from typing import Any

from pydantic_core import ErrorDetails

from checker.intake.normalise import POSITIONS
from checker.intake.problems import Flaw, Problem, flaw, located, quoted
from checker.intake.shapes import Path, Shape, of_submission
from checker.intake.spellings import folded
from checker.intake.units import suspected
from checker.model.text import Text

_MISSING = flaw(("This field is required.", "Este campo é obrigatório."), ("Add {key}.{hint}", "Acrescente {key}."))
_UNKNOWN = flaw(
    ("Unknown key.", "Chave desconhecida."),
    ("Remove it, or use one of: {keys}.", "Remova-a ou use uma destas: {keys}."),
)
_MISSPELT = flaw(("Unknown key.", "Chave desconhecida."), ("Did you mean {key}?", "Você quis dizer {key}?"))
_CHOICE = flaw(
    ("{got} is not accepted here.", "{got} não é aceito aqui."), ("Use one of: {choices}.", "Use um destes: {choices}.")
)
_RANGE = flaw(
    ("{got} is outside the plausible range.", "{got} está fora da faixa plausível."),
    (
        "Give a value from {low} to {high}, in the unit that the key names.",
        "Informe um valor de {low} a {high}, na unidade indicada na chave.",
    ),
)
_FROM_THE_END = flaw(
    ("{got} is before the start of the piece.", "{got} fica antes do início da peça."),
    ('To measure from the far end, write "L{got}".', 'Para medir a partir da outra extremidade, escreva "L{got}".'),
)
_VERSION = flaw(
    ("This version of nbr-checker reads format 1 only.", "Esta versão do nbr-checker só lê o formato 1."),
    ("Write 1, or upgrade nbr-checker.", "Escreva 1 ou atualize o nbr-checker."),
)
_UNREAD_EDITION = flaw(
    (
        "NBR 14861:2022 is not supported, because its text has not been checked.",
        "A NBR 14861:2022 não é aceita, pois seu texto não foi conferido.",
    ),
    ('Use "2011".', 'Use "2011".'),
)
_FEW = flaw(("Too few items.", "Faltam itens."), ("Give at least {min_length}.", "Informe ao menos {min_length}."))
_KIND = flaw(("{got} is not of the right kind.", "{got} não é do tipo esperado."), ("Give {kind}.", "Informe {kind}."))
_KINDS = {
    ("float", "finite"): Text("a finite number", "um número finito"),
    ("int",): Text("a whole number", "um número inteiro"),
    ("bool",): Text("true or false", "true ou false"),
    ("string",): Text(
        "one line of text in quotes, of 1 to 200 characters", "uma linha de texto entre aspas, de 1 a 200 caracteres"
    ),
    ("tuple",): Text("a list in square brackets", "uma lista entre colchetes"),
    ("model", "dict"): Text("an object in braces", "um objeto entre chaves"),
    ("claimed",): Text(
        'a number with no unit, or a word such as "pass"', 'um número sem unidade, ou uma palavra como "pass"'
    ),
    ("tolerance",): Text(
        'a share such as "2%", an amount such as 0.1, or both, as "2%+0.1"',
        'uma fração como "2%", uma quantia como 0.1, ou ambas, como "2%+0,1"',
    ),
    ("date", "value"): Text("a date as DD/MM/YYYY or YYYY-MM-DD", "uma data como DD/MM/AAAA ou AAAA-MM-DD"),
}
_POSITION = Text(
    'metres from the start, or a position such as "L-0.3", "20%" or "L/5"',
    'metros a partir do início, ou uma posição como "L-0,3", "20%" ou "L/5"',
)
_AS_SCHEMA = Text("what `nbrcheck schema` describes", "o que `nbrcheck schema` descreve")


def explain(errors: list[ErrorDetails], document: Any, known: dict[Path, Flaw]) -> list[Problem]:
    """`known` has the values for which there is a better reason than pydantic's."""
    problems = []
    for error in errors:
        # pydantic counts only the valid items of a list, so a list with a bad item may also be called too short.
        if error["type"] == "too_short" and len(error["input"]) >= error["ctx"]["min_length"]:
            continue
        path, shape, parent = _follow(error["loc"])
        if error["type"].startswith("union_tag") and isinstance(error["input"], dict) and (tag := shape.tag):
            kind = "missing" if tag not in error["input"] else "enum"
            error = error | {"type": kind, "input": error["input"].get(tag)}
            path, shape = (*path, tag), shape.fields[tag]
        problems.append(located(path, document, known.get(path) or _flaw(error, path, shape, parent)))
    return problems


def _follow(location: Path) -> tuple[Path, Shape, Shape]:
    """The path without the tags that pydantic adds for unions, the shape there, and that of its parent."""
    path: list[str | int] = []
    parent = shape = of_submission()
    for part in location:
        if shape.tag:
            shape = shape.kinds[str(part)]
        else:
            path.append(part)
            parent, shape = shape, shape.at(part)
    return tuple(path), shape, parent


def nearest(key: str, keys: Iterable[str]) -> str | None:
    """The key that was probably meant: one spelt alike, or the same with another unit."""
    plain, keys = folded(key).replace(" ", "_"), list(keys)
    stems = plain, plain.rpartition("_")[0]
    same = [known for known in keys if "_" in known and known.rpartition("_")[0] in stems]
    return next(iter(difflib.get_close_matches(plain, keys, n=1, cutoff=0.7) or same), None)


def _flaw(error: ErrorDetails, path: Path, shape: Shape, parent: Shape) -> Flaw:
    kind, got, choices = error["type"], quoted(error["input"]), ", ".join(map(quoted, shape.choices))
    if kind == "missing":
        hint = f" One of: {choices}." if choices else " " + shape.node.get("description", "").partition("\n")[0]
        return _MISSING.about("", key=path[-1] if isinstance(path[-1], str) else "[x, y]", hint=hint.rstrip())
    if kind == "extra_forbidden":
        close = nearest(str(path[-1]), parent.fields)
        return _MISSPELT.about("", key=close) if close else _UNKNOWN.about("", keys=", ".join(parent.fields))
    if path == ("schema_version",):
        return _VERSION
    if path == ("standards", "nbr14861") and str(error["input"]).endswith("2022"):
        return _UNREAD_EDITION
    if choices:
        return _CHOICE.about("", got=got, choices=choices)
    if kind in ("greater_than_equal", "less_than_equal"):
        key, value = next(part for part in reversed(path) if isinstance(part, str)), error["input"]
        low, high = float(shape.node["minimum"]), float(shape.node["maximum"])
        if key in POSITIONS and value < 0:
            return _FROM_THE_END.about("", got=got)
        return suspected(key, value, low, high) or _RANGE.about("", got=got, low=low, high=high)
    if kind == "too_short":
        return _FEW.about("", **error["ctx"])
    if kind.startswith("float") and POSITIONS.intersection(path):
        return _KIND.about("", got=got, kind=_POSITION)
    wanted = next((text for prefixes, text in _KINDS.items() if kind.startswith(prefixes)), _AS_SCHEMA)
    return _KIND.about("", got=got, kind=wanted)
