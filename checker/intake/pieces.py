"""A piece list: one element for each row, made from a template and the cells that override it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from checker.analysis.hollow_core import HollowCoreUnit
from checker.intake import limits
from checker.intake.elements import Elements, refusal
from checker.intake.normalise import POSITIONS, Normaliser
from checker.intake.numbers import is_plain, tidy
from checker.intake.paths import a_value_in, locate, with_value
from checker.intake.problems import Flaw, Problem, Unreadable, flaw, pointer_of, quoted, some, unusable
from checker.intake.shapes import Path, Shape, of_element
from checker.intake.sheets import Cell, Row, Sheet
from checker.intake.spellings import folded
from checker.intake.table import TWICE, Columns, cell_name, letters, problem_at, read_sheets, read_table
from checker.model.elements import Element, HollowCoreSlab, Piece
from checker.model.submission import MOST_ELEMENTS, Normalized
from checker.model.text import Text

_NO_ROWS = flaw(
    ("The piece list has no rows under its header.", "A lista de peças não tem linhas abaixo do cabeçalho."),
    ("Give one for each piece.", "Informe uma para cada peça."),
)
_NO_HEADING = flaw(
    ("This column has a value, and no heading.", "Esta coluna tem valor, mas não tem título."),
    ("Name its field in the header, or empty the cell.", "Indique o campo no cabeçalho ou esvazie a célula."),
)
_EMPTY_KEY = flaw(
    ("Every row needs its {key}.", "Toda linha precisa de {key}."),
    (
        "Give it, or remove the row if it is a total or a note.",
        "Informe-o, ou remova a linha se for total ou observação.",
    ),
)
_NO_TEMPLATE = flaw(
    ("No element of the JSON has the id {name}.", "Nenhum elemento do JSON tem o id {name}."),
    ("Use one of: {ids}.", "Use um destes: {ids}."),
)
_ABOVE_THE_HEADER = flaw(
    ("This looks like a piece, and lies above the header.", "Isto parece uma peça, mas está acima do cabeçalho."),
    ("Move it below the header, or remove it.", "Mova-a para baixo do cabeçalho ou remova-a."),
)
_A_GROUP = flaw(
    ("This column is a group of fields, and takes only null.", "Esta coluna é um grupo de campos e só aceita null."),
    (
        "Write null to remove the group, or name one of its fields in the header, such as {example}.",
        "Escreva null para remover o grupo, ou indique no cabeçalho um de seus campos, como {example}.",
    ),
)
_OTHER_SECTION = flaw(
    (
        "This row changes the section, and the catalogue properties of {id} no longer fit it.",
        "Esta linha muda a seção, e as propriedades de catálogo de {id} já não lhe servem.",
    ),
    (
        "Give this section's in section.catalogue.area_m2 and the like, or null in a column section.catalogue.",
        "Informe as desta seção em section.catalogue.area_m2 e afins, ou null em uma coluna section.catalogue.",
    ),
)
_INHERITED = Text("field {field}, with template {id}", "campo {field}, com o modelo {id}")
_SAME_ID = Text("The cell {cell} has the same id.", "A célula {cell} tem o mesmo id.")
_UNUSED = Text(
    "No row uses these elements of the JSON, so they were not checked: {ids}.",
    "Nenhuma linha usa estes elementos do JSON, que por isso não foram verificados: {ids}.",
)
_FIXED = Text(
    "These rows change length_m, and keep positions that {id} gives in metres from its start ({fields}): {ids}. "
    "Write L-0.3 or 20% for a position that moves with the length.",
    "Estas linhas mudam length_m e mantêm posições que {id} dá em metros a partir do início ({fields}): {ids}. "
    "Escreva L-0,3 ou 20% para a posição que acompanha o comprimento.",
)


class Template(NamedTuple):
    written: dict[str, Any]
    """So that a position given in terms of the length still is."""
    element: Element


@dataclass
class _Piece:
    """Where an element came from."""

    sheet: Sheet
    row: int
    template: str = ""
    columns: tuple[tuple[Path, int], ...] = ()

    def column_at(self, pointer: str) -> int | None:
        """The one that gave the field, or a part of it. The pointer is within the element."""
        given = [(pointer_of(path) + "/", column) for path, column in reversed(self.columns)]
        exact = (column for own, column in given if f"{pointer}/".startswith(own))
        return next(exact, next((column for own, column in given if own.startswith(f"{pointer}/")), None))


def expand(data: bytes, templates: dict[str, Template], normalized: list[Normalized]) -> tuple[Element, ...]:
    tables = [(sheet, *read_table(sheet)) for sheet in read_sheets(data, normalized)]
    rows = [(sheet, columns, row) for sheet, columns, rows in tables for row in rows]
    if not 0 < len(rows) <= MOST_ELEMENTS:
        raise unusable(limits.TOO_MANY_ELEMENTS if rows else _NO_ROWS)
    expansion = _Expansion(templates, normalized)
    expansion.require_size(rows)
    for sheet, columns, _ in tables:
        expansion.require_no_piece_in_the_title(sheet, columns)
    for sheet, columns, row in rows:
        if not expansion.elements.is_hopeless:
            expansion.add(sheet, columns, row)
    return expansion.finish()


class _Expansion:
    def __init__(self, templates: dict[str, Template], normalized: list[Normalized]) -> None:
        self.templates, self.normalized, self.elements = templates, normalized, Elements()
        self._pieces: list[_Piece] = []
        self._located: list[Problem] = []
        self._folded: dict[str, list[str]] = {}
        for id in templates:
            self._folded.setdefault(folded(id), []).append(id)

    def _template(self, cell: Cell) -> str | None:
        name = _text(cell)
        alike = self._folded.get(folded(name), [])
        return name if name in self.templates else alike[0] if len(alike) == 1 else None

    def require_size(self, rows: list[tuple[Sheet, Columns, Row]]) -> None:
        sizes = {id: sum(1 for _ in _leaves(template.written, ())) for id, template in self.templates.items()}
        if len(rows) * max(sizes.values()) > limits.MOST_EXPANDED_VALUES:
            named = (cells.get(_column_of(columns, "template"), "") for _, columns, (_, cells) in rows)
            if sum(sizes.get(self._template(cell) or "", 0) for cell in named) > limits.MOST_EXPANDED_VALUES:
                raise unusable(limits.TOO_MANY_VALUES.about("", millions=limits.MOST_EXPANDED_VALUES // 10**6))

    def require_no_piece_in_the_title(self, sheet: Sheet, columns: Columns) -> None:
        """Sorting a list can carry a row above its header."""
        for number, cells in sheet.rows[: sheet.header]:
            if self._template(cells.get(_column_of(columns, "template"), "")):
                raise refusal([problem_at(sheet, number, None, _ABOVE_THE_HEADER)])

    def add(self, sheet: Sheet, columns: Columns, row: Row) -> None:
        piece = _Piece(sheet, row[0])
        self._pieces.append(piece)
        element, flaws = self._assemble(piece, columns, row[1])
        if flaws:
            pointer = f"/elements/{len(self._pieces) - 1}"
            problems = [replace(problem_at(sheet, piece.row, *found), pointer=pointer) for found in flaws.items()]
            self._located += problems
            self.elements.skip(*problems)
            return
        for path, given, value in self.elements.add(element, sheet.decimal):
            column = next((c for own, c in reversed(piece.columns) if path[2:][: len(own)] == own), None)
            if column and not (isinstance(given, str) and is_plain(given) and not isinstance(value, str | bool)):
                self.normalized.append(Normalized(cell=cell_name(sheet, piece.row, column), given=given, value=value))

    def _assemble(self, piece: _Piece, columns: Columns, cells: dict[int, Cell]) -> tuple[Any, dict[int, Flaw]]:
        flaws = {column: cell for column, cell in cells.items() if isinstance(cell, Flaw)}
        if flaws:
            return None, flaws
        flaws = {column: _NO_HEADING for column in cells if column not in columns}
        keys = {key: _column_of(columns, key) for key in ("id", "template")}
        flaws |= {column: _EMPTY_KEY.about("", key=key) for key, column in keys.items() if column not in cells}
        if flaws:
            return None, flaws
        name = cells[keys["template"]]
        if (template := self._template(name)) is None:
            ids = some(list(self.templates))
            return None, {keys["template"]: _NO_TEMPLATE.about("", name=quoted(name), ids=ids)}
        if template != _text(name):
            self.normalized.append(
                Normalized(cell=cell_name(piece.sheet, piece.row, keys["template"]), given=_text(name), value=template)
            )
        piece.template, element = template, self.templates[template].written | {"id": template}
        for column, parts in columns.items():
            if column in cells and column != keys["template"]:
                try:
                    path, shape = locate(element | {"id": template}, parts)
                    if twin := next((other for own, other in piece.columns if own == path), None):
                        raise Unreadable(TWICE.about("", column=letters(twin)))
                    element = with_value(element, path, _value(cells[column], shape, parts))
                    piece.columns += ((path, column),)
                except Unreadable as error:
                    flaws[column] = error.flaw
        return element, flaws

    def finish(self) -> tuple[Element, ...]:
        elements = self.elements.finish()
        if self.elements.problems:
            located = set(map(id, self._located))
            raise refusal([p if id(p) in located else self._relocated(p) for p in self.elements.problems])
        if stale := list(self._stale_catalogues(elements)):
            raise refusal(stale)
        used = {piece.template for piece in self._pieces}
        if unused := [id for id in self.templates if id not in used]:
            self.normalized.append(Normalized(note=_UNUSED.format(ids=some(unused))))
        self.normalized += (Normalized(note=note) for note in self._left_behind(elements))
        return elements

    def _relocated(self, problem: Problem) -> Problem:
        index, _, within = problem.pointer.removeprefix("/elements/").partition("/")
        piece, found = self._pieces[int(index)], Flaw("", problem.message, problem.remedy)
        column = piece.column_at(f"/{within}")
        if within == "id" and (twin := re.search(r"/elements/(\d+) ", problem.message.en)):
            first = self._pieces[int(twin[1])]
            cell = cell_name(first.sheet, first.row, first.column_at("/id") or 1)
            found = replace(found, message=_SAME_ID.format(cell=cell))
        more = None if column else _INHERITED.format(field=within.replace("/", "."), id=piece.template)
        return replace(problem, message=problem_at(piece.sheet, piece.row, column, found, more).message)

    def _stale_catalogues(self, elements: tuple[Element, ...]) -> Iterator[Problem]:
        for index, (piece, element) in enumerate(zip(self._pieces, elements, strict=True)):
            if outgrows_its_catalogue(element, self.templates[piece.template].element):
                found = _OTHER_SECTION.about("", id=piece.template)
                problem = problem_at(piece.sheet, piece.row, piece.column_at("/section"), found)
                yield replace(problem, pointer=f"/elements/{index}/section/catalogue", element=element.id)

    def _left_behind(self, elements: tuple[Element, ...]) -> Iterator[Text]:
        """A support that stays put while the piece grows is seldom meant, and would flatter the span."""
        fixed = {id: fixed_positions(template.written) for id, template in self.templates.items()}
        found: dict[str, tuple[dict[str, None], list[str]]] = {}
        for piece, element in zip(self._pieces, elements, strict=True):
            length, positions = fixed[piece.template]
            if positions and isinstance(element, Piece) and element.length_m != length:
                kept = [p for p in positions if not any(p[: len(own)] == own for own, _ in piece.columns)]
                if kept:
                    fields, ids = found.setdefault(piece.template, ({}, []))
                    fields |= dict.fromkeys(".".join(map(str, path)) for path in kept)
                    ids.append(element.id)
        for id, (fields, ids) in found.items():
            yield _FIXED.format(id=id, fields=some(list(fields)), ids=some(ids))


def outgrows_its_catalogue(element: Element, template: Element) -> bool:
    """A shallower slab would otherwise pass on its template's inertia, with no more than a warning."""
    if not (isinstance(element, HollowCoreSlab) and isinstance(template, HollowCoreSlab)):
        return False
    new, old = element.section, template.section
    if new == old or not (new.catalogue and old.catalogue) or new.catalogue.inertia_m4 != old.catalogue.inertia_m4:
        return False
    tolerated = max(HollowCoreUnit.CATALOGUE_MARGIN, HollowCoreUnit(old).catalogue_misfit)
    return HollowCoreUnit(new).catalogue_misfit > tolerated


def fixed_positions(template: dict[str, Any]) -> tuple[float, list[Path]]:
    """Its length, and the positions past its middle that are not in terms of it."""
    normaliser = Normaliser()
    element = normaliser.element(template, of_element(), ())
    relative = {path for path, given, _ in normaliser.changes if re.search("[lL%]", str(given))}
    length = element.get("length_m", 0)
    positions = ((path, value) for path, value in _leaves(element, ()) if POSITIONS.intersection(path))
    return length, [path for path, value in positions if value > length / 2 and path not in relative]


def _leaves(node: Any, path: Path) -> Iterator[tuple[Path, Any]]:
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _leaves(child, (*path, key))
    else:
        yield path, node


def _value(cell: Cell, shape: Shape, parts: tuple[str, ...]) -> Any:
    if isinstance(cell, str) and cell.casefold() == "null":
        return None
    if not shape.is_value:
        raise Unreadable(_A_GROUP.about("", example=a_value_in(shape, parts)))
    if shape.type == "array":
        return [item.strip() for item in re.split(r"[;|]|, ", cell.strip("[]"))] if isinstance(cell, str) else [cell]
    return _text(cell) if shape.type == "string" else cell


def _text(cell: Cell) -> str:
    return str(tidy(cell) if isinstance(cell, float) else cell)


def _column_of(columns: Columns, key: str) -> int:
    return next(column for column, parts in columns.items() if parts == (key,))
