"""Room for the concrete between the bars of a connection."""

import math

from checker.analysis.connections.connection import ReinforcedConnection
from checker.engine import Findings, Quantity, Scope, Text, at_least, given, greatest, needed, rule, step
from checker.model.connections import BarGroup, Bracket, DappedEnd, PlainEnd, Socket
from checker.working.units import MM
from rules.sources import OPEN6118


@rule(
    "nbr6118.connection_bar_spacing",
    clause="18.3.2.2",
    scope=Scope.DETAILING,
    title=Text("Clear gap between the bars", "Espaço livre entre as barras"),
    evidence=OPEN6118,
    applies_to=ReinforcedConnection,
    in_portuguese=(
        "O espaço livre entre as barras do tirante, os estribos de suspensão e os estribos do topo do cálice deve ser "
        "de pelo menos 20 mm, um diâmetro e 1,2 vez a dimensão máxima do agregado.\n\n"
        "O tirante do consolo ou do dente é disposto em tantas camadas quantas caibam em torno do seu centroide, e o "
        "da extremidade sem recorte, em até duas. As barras do canto do cálice ocupam o canto e um quadrado igual "
        "de cada parede."
    ),
)
def connection_bar_spacing(connection: ReinforcedConnection) -> Findings:
    """The clear gap between the bars of a tie, between hangers, and between a socket's top ties is at least 20 mm, a
    diameter, and 1.2 times the aggregate.

    The tie of a corbel or a nib is laid in as many layers as fit about its centroid, and that of a plain end in up to
    two. A socket's corner bars fill the corner and a like square of each wall.
    """
    element, cover = connection.element, connection.cover
    aggregate = given("d_max", needed(element.concrete.max_aggregate_mm, "concrete/max_aggregate_mm"), MM)

    def gaps(bars: BarGroup, count: int, room: Quantity, what: Text) -> Findings:
        """Of `count` bars in a row, whose outer faces are `room` apart."""
        diameter, n = given("φ", bars.diameter_mm, MM), given("n", max(count, 2))
        least = step("a_min", greatest(20, diameter, 1.2 * aggregate), MM)
        yield at_least(step("a", (room - n * diameter) / (n - 1), MM), least, what)

    if isinstance(element, Bracket | PlainEnd):
        room = step("l_disp", given("b", element.width_mm, MM) - 2 * cover, MM)
        in_a_row = math.ceil(element.tie.count / _layers(element))
        yield from gaps(element.tie, in_a_row, room, Text("Tie", "Tirante"))
    if isinstance(element, DappedEnd) and element.hangers.count > 1:
        room = step(
            "l_disp", given("s", element.hangers.spacing_mm, MM) + given("φ", element.hangers.diameter_mm, MM), MM
        )
        yield from gaps(element.hangers, 2, room, Text("Hangers", "Suspensão"))
    if isinstance(element, Socket):
        room = step("l_disp", given("L_emb", element.embedment_mm, MM) / 3 - cover, MM)
        yield from gaps(element.top_ties, element.top_ties.count, room, Text("Top ties", "Estribos do topo"))
        # The inner cover may be 10 mm less (7.7.5.6).
        room = step("l_disp", given("h_c", element.wall_mm, MM) - 2 * cover + 10, MM)
        if element.top_ties.legs > 1:
            yield from gaps(element.top_ties, element.top_ties.legs, room, Text("Legs in a wall", "Ramos na parede"))
        if (in_a_row := math.ceil(math.sqrt(element.corner_bars.count / 3))) > 1:
            within = step("l_int", room - 2 * given("φ_t", element.top_ties.diameter_mm, MM), MM)
            yield from gaps(element.corner_bars, in_a_row, within, Text("Corner bars", "Barras do canto"))


def _layers(element: Bracket | PlainEnd) -> int:
    if isinstance(element, PlainEnd):
        return 2
    tie = element.tie
    slack = element.height_mm - element.cover_mm - tie.diameter_mm / 2 - tie.depth_mm
    return 1 + int(2 * (slack + 1e-6) // (tie.diameter_mm + max(20, tie.diameter_mm)))
