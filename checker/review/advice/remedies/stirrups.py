"""The stirrups of a column or a beam, and the ties of a topping."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from checker.analysis.piece import PieceAnalysis
from checker.analysis.stirrups import stretches
from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import STIRRUP_DIAMETERS, Edit, Lever, Rung, below, ladder_of, names
from checker.review.advice.remedies.cage import Cage, layers_of

_AREA = names("shear_tie stirrup_ratio torsion interface_shear")
_SPACING = names("shear_spacing stirrup_spacing")
_CLOSEST = 75
"""In mm. Closer stirrups hinder the vibrator, and cost more than their steel."""

_WORDS = {
    "spacing_mm": Text(
        "Space the stirrups {where} at {new} mm, instead of {old} mm.",
        "Espace os estribos {where} a cada {new} mm, em vez de {old} mm.",
    ),
    "diameter_mm": Text(
        "Use φ{new} for the stirrups {where}, instead of φ{old}.", "Use φ{new} nos estribos {where}, em vez de φ{old}."
    ),
    "legs": Text(
        "Give the stirrups {where} {new} legs, instead of {old}.",
        "Use {new} ramos nos estribos {where}, em vez de {old}.",
    ),
}
_FILLED = Text("Run the stirrups on {where}.", "Prolongue os estribos {where}.")
_THROUGHOUT = Text("all along the piece", "de toda a peça")
_STRETCH = Text("from {start} to {end} m", "de {start} a {end} m")
_AS_TIES = Text("that tie the topping {where}", "que ligam a capa {where}")


def levers(draft: Draft, cage: Cage, piece: PieceAnalysis) -> Iterator[Lever]:
    """Sets that are alike change together. A topping's tie that is one of the stirrups changes with it."""
    sets = layers_of(draft, "stirrups")
    sets += [(f"topping.ties.{index}", ties) for index, ties in enumerate(value_at(draft, "topping.ties", ()))]
    if not sets:
        return
    groups: dict[object, list[str]] = {}
    for field, each in sets:
        groups.setdefault((each["diameter_mm"], each["spacing_mm"], each.get("legs", 2)), []).append(field)
    widest, thinnest = max(each["spacing_mm"] for _, each in sets), min(each["diameter_mm"] for _, each in sets)
    ladders: dict[str, tuple[float, frozenset[str], Sequence[float]]] = {
        "spacing_mm": (8, _AREA | _SPACING | names("stirrup_diameter"), below(widest, 25, 50)),
        "diameter_mm": (8.5, _AREA | names("stirrup_diameter"), [d for d in STIRRUP_DIAMETERS if d > thinnest][:4]),
        "legs": (11, _AREA | names("stirrup_spacing"), [legs for legs in (3, 4, 6) if 75 * legs <= cage.region.width]),
    }
    for key, (cost, helps, values) in ladders.items():
        for fields in groups.values():
            given = value_at(draft, fields[0])
            rungs = [
                Rung(partial(_set, cage, fields, key, value), _dearer(given, key, value) / len(groups))
                for value in values
            ]
            yield Lever(f"{fields[0]}.{key}", Remedy.STEEL, cost, helps, rungs, family=f"stirrups.{key}")
    bare = [(each.start / 1000, each.end / 1000) for each in stretches(piece.stirrups, piece.length) if not each.sets]
    if bare and piece.stirrups:
        ladder = ladder_of(_filled, [bare], 0)
        yield Lever("bare stretches", Remedy.STEEL, 7, _AREA | _SPACING, ladder)


def _dearer(given: dict[str, Any], key: str, value: float) -> float:
    old = given.get(key, 2)
    growth = old / value if key == "spacing_mm" else (value / old) ** (2 if key == "diameter_mm" else 1)
    return float(4 * max(growth - 1, 0) + 5 * (key == "spacing_mm" and value < min(old, _CLOSEST)))


def _set(cage: Cage, fields: Sequence[str], key: str, value: float, draft: Draft) -> Edit:
    old = value_at(draft, fields[0]).get(key, 2)
    own = [field for field in fields if field.startswith("stirrups")]
    where = _where(draft, [value_at(draft, field) for field in own or fields])
    words = _WORDS[key].format(new=value, old=old, where=where if own else _AS_TIES.format(where=where))
    if value >= old if key == "spacing_mm" else value <= old:
        return draft, words
    changed = edited(draft, {f"{field}.{key}": value for field in fields})
    for field in fields if key == "diameter_mm" else ():
        # CA-60 is made only up to 10 mm, and CA-50 only from 6.3 mm.
        is_unmade = value > 10 and value_at(draft, f"{field}.grade") == "CA-60"
        changed = edited(changed, {f"{field}.grade": "CA-50"} if is_unmade else {})
    return cage.settled(changed) if cage.inset(changed, 0) > cage.inset(draft, 0) else changed, words


def _where(draft: Draft, sets: Sequence[dict[str, Any]]) -> Text:
    ends = [(each.get("from_m", 0), each.get("to_m", draft["length_m"])) for each in sets]
    if ends == [(0, draft["length_m"])]:
        return _THROUGHOUT
    return joined([_STRETCH.format(start=start, end=end) for start, end in ends], " + ")


def _filled(bare: Sequence[tuple[float, float]], draft: Draft) -> Edit:
    lightest = min(draft["stirrups"], key=lambda each: each["diameter_mm"] ** 2 / each["spacing_mm"])
    new = [lightest | {"from_m": start, "to_m": end} for start, end in bare]
    return edited(draft, {"stirrups": [*draft["stirrups"], *new]}), _FILLED.format(where=_where(draft, new))
