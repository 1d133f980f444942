"""What a slab or a beam gets on site: its bearings, topping and bracing, and a slab's filled cores and keys."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from checker.model.advice import Remedy
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited
from checker.review.advice.levers import Edit, Lever, above, below, field_ladder, ladder_of, names

_MOST_FILLED = 2
"""No more count in shear."""

_FILLED = Text(
    "Fill {count} of the cores at each end with C{fck} concrete, {when}.",
    "Preencha {count} dos alvéolos em cada extremidade com concreto C{fck}, {when}.",
)
_WHEN = {
    "before_release": Text("before the strands are released", "antes da liberação da protensão"),
    "after_release": Text("after the strands are released", "depois da liberação da protensão"),
}
_FILL_LENGTH = Text("Fill the cores over {new} m from each end.", "Preencha {new} m dos alvéolos em cada extremidade.")
_BEARING = Text(
    "Give it bearings {new} mm long, instead of {old} mm.",
    "Adote apoios de {new} mm de comprimento, em vez de {old} mm.",
)
_BEARING_WIDTH = Text(
    "Let it bear over a width of {new} mm, instead of {old} mm.",
    "Apoie a peça em {new} mm de largura, em vez de {old} mm.",
)
_THICKNESS = Text(
    "Cast a topping of {new} mm, instead of {old} mm, and add its weight to the loads on the structure below.",
    "Execute capa de {new} mm, em vez de {old} mm, e acrescente seu peso às cargas da estrutura de apoio.",
)
_CROWN = Text(
    "Keep {new} mm of topping over the camber, instead of {old} mm.",
    "Mantenha {new} mm de capa sobre a contraflecha, em vez de {old} mm.",
)
_TOPPING_CLASS = Text("Cast the topping in C{new}, instead of C{old}.", "Execute a capa em C{new}, em vez de C{old}.")
_NARROWED = Text(
    "Count on {new} mm of the topping's width, instead of {old} mm. Any bars of the topping must lie within it.",
    "Considere {new} mm de largura colaborante da capa, em vez de {old} mm. As barras da capa devem ficar nessa faixa.",
)
_ROUGH = Text("Roughen the top face, to receive the topping.", "Deixe rugosa a face superior, que recebe a capa.")
_GROUT = Text("Grout the joints with C{new}, instead of C{old}.", "Preencha as juntas com C{new}, em vez de C{old}.")
_BRACED = Text(
    "Brace the compressed face at least every {new} m.",
    "Trave lateralmente a face comprimida a cada {new} m, no máximo.",
)


def levers(draft: Draft) -> Iterator[Lever]:
    def lever(path: str, remedy: Remedy, cost: float, helps: str, values: Sequence[Any], words: Text) -> Lever:
        ladder = field_ladder(draft, path, values, words, 4 if remedy is Remedy.CONCRETE else 0.5)
        return Lever(path, remedy, cost, names(helps), ladder, (None, "wet_topping", "service"))

    if bearing := draft.get("bearing"):
        lengths = above(bearing["length_mm"], 10, bearing["length_mm"] + 100)
        helps = "bearing_length strand_anchorage bar_anchorage"
        yield lever("bearing.length_mm", Remedy.GEOMETRY, 20, helps, lengths, _BEARING)
        if "width_mm" in bearing and draft["type"] == "hollow_core_slab":
            widths = above(bearing["width_mm"], 50, draft["section"]["width_mm"])
            yield lever("bearing.width_mm", Remedy.GEOMETRY, 6, "bearing_length", widths, _BEARING_WIDTH)
    if (topping := draft.get("topping")) and topping.get("structural", True):
        thickness, fck = topping["thickness_mm"], topping["fck_mpa"]
        helps = "topping_thickness shear flexure vibration punching ductility"
        values = above(thickness, 10, max(thickness + 30, 50))
        yield lever("topping.thickness_mm", Remedy.GEOMETRY, 24, helps, values, _THICKNESS)
        if least := topping.get("least_thickness_mm"):
            values = above(least, 10, thickness)
            yield lever("topping.least_thickness_mm", Remedy.GEOMETRY, 20, helps, values, _CROWN)
        helps = "interface_shear service_compression ductility"
        yield lever("topping.fck_mpa", Remedy.CONCRETE, 18, helps, above(fck, 5, min(fck + 20, 50)), _TOPPING_CLASS)
        if topping.get("interface") == "smooth":
            yield lever("topping.interface", Remedy.GEOMETRY, 5, "interface_shear", ["rough"], _ROUGH)
    if joint := draft.get("joint"):
        yield lever("joint.fck_mpa", Remedy.CONCRETE, 12, "shear_key", above(joint["fck_mpa"], 5, 50), _GROUT)
    if draft["type"] == "beam":
        spacings = below(draft.get("braced_every_m") or draft["length_m"], 0.5, 2)
        yield lever("braced_every_m", Remedy.GEOMETRY, 22, "lateral_stability", spacings, _BRACED)
        if topping:
            ladder = ladder_of(_narrowed, below(topping["width_mm"], 10, 100), 0.0)
            yield Lever("topping.width_mm", Remedy.GEOMETRY, 1, names("flange_width"), ladder)
    if draft["type"] == "hollow_core_slab":
        yield from _filled_cores(draft)


def _narrowed(width: float, draft: Draft) -> Edit:
    """The floor that it carries stays as wide."""
    old = draft["topping"]["width_mm"]
    changes = {"topping.width_mm": width, "load_width_m": draft.get("load_width_m") or old / 1000}
    return edited(draft, changes), _NARROWED.format(new=width, old=old)


def _filled_cores(draft: Draft) -> Iterator[Lever]:
    """One lever for each number of cores and time of casting, whose rungs are the lengths."""
    given = draft.get("filled_cores", {})
    longest = 0.45 * draft["length_m"]
    lengths = above(given["length_m"] - 1e-6 if given else 0.4, 0.1, longest)
    fck = given["fck_mpa"] if given else 5 * int(draft["concrete"]["fck_mpa"] / 5)
    for count in range(given["count"] if given else 1, max(_MOST_FILLED, given["count"] if given else 0) + 1):
        for cast in dict.fromkeys([given["cast"] if given else "after_release", "before_release"]):
            is_as_given = bool(given) and (count, cast) == (given["count"], given["cast"])
            ladder = ladder_of(partial(_filled, count, fck, cast, is_as_given), lengths, 0.1 * count)
            cost = 6 if is_as_given else 8 + count + (cast == "before_release")
            helps = names("shear shear_crushing core_fill_length")
            yield Lever("filled cores", Remedy.FILLED_CORES, cost, helps, ladder, keeps=helps, kind="filled cores")


def _filled(count: int, fck: float, cast: str, is_as_given: bool, length: float, draft: Draft) -> Edit:
    fill = {"count": count, "length_m": length, "fck_mpa": fck, "cast": cast}
    words = [_FILLED.format(count=count, fck=fck, when=_WHEN[cast])] * (not is_as_given)
    return edited(draft, {"filled_cores": fill}), joined([*words, _FILL_LENGTH.format(new=length)], " ")
