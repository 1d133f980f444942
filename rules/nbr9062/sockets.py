"""Sockets for columns."""

from checker.analysis.connections.connection import area_of
from checker.analysis.truss import Truss
from checker.engine import (
    Evidence,
    Findings,
    Scope,
    SocketAnalysis,
    Text,
    at_least,
    at_most,
    given,
    greatest,
    rule,
    step,
)
from checker.working.units import CM2, KN, MM, MPA
from rules.sources import FREECAD_AUTOMATIC, METALICA, ND_ENGENHARIA, OPEN6118, PCEB

_NO_GRIP = Text(
    "A column in tension needs a rough or keyed socket", "O pilar tracionado exige interfaces rugosas ou com chaves"
)


@rule(
    "nbr9062.socket_embedment",
    clause="7.7.2",
    scope=Scope.SERVICE,
    title=Text("Socket: embedment", "Cálice: comprimento de embutimento"),
    evidence=(PCEB, METALICA, ND_ENGENHARIA),
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese=(
        "Quando Md/(Nd·h) vai de 0,15 a 2, o embutimento vai de 1,5 h a 2 h, ou de 1,2 h a 1,6 h com chaves, e nunca é "
        "menor que 400 mm. O pilar tracionado exige 2 h e não admite interfaces lisas."
    ),
)
def socket_embedment(socket: SocketAnalysis) -> Findings:
    """As Md/(Nd·h) goes from 0.15 to 2, the embedment goes from 1.5 h to 2 h, or from 1.2 h to 1.6 h with keys, and is
    never under 400 mm. A column in tension needs 2 h, and faces that are not smooth.
    """
    interface, pulled = socket.element.interface, socket.axial.value < 0
    sides = 1.2 + 0.4 * socket.largeness if interface == "keyed" else 1.5 + 0.5 * socket.largeness
    yield at_least(socket.embedment, step("L_emb,min", greatest(sides * socket.side, 400), MM), over=socket.grid)
    if pulled.any():
        what = Text("In tension", "Pilar tracionado")
        yield at_least(socket.embedment, step("L_emb,min", 2 * socket.side, MM), what, over=socket.grid, where=pulled)
        if interface == "smooth":
            yield at_least(socket.axial, given("N_min", 0.0, KN), _NO_GRIP, over=socket.grid)


@rule(
    "nbr9062.socket_thickness",
    clause="7.7.5",
    scope=Scope.SERVICE,
    title=Text("Socket: walls and base", "Cálice: espessura das paredes e do fundo"),
    evidence=(PCEB, METALICA),
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese="As paredes devem ter pelo menos 150 mm de espessura, e o fundo, 200 mm.",
)
def socket_thickness(socket: SocketAnalysis) -> Findings:
    """The walls are at least 150 mm thick, and the base 200 mm."""
    yield at_least(given("h_c", socket.element.wall_mm, MM), given("h_c,min", 150, MM), Text("Walls", "Paredes"))
    yield at_least(given("h_f", socket.element.base_mm, MM), given("h_f,min", 200, MM), Text("Base", "Fundo"))


@rule(
    "nbr9062.socket_ties",
    clause="7.7.3.5",
    scope=Scope.SERVICE,
    title=Text("Socket: top ties", "Cálice: armadura horizontal superior"),
    evidence=METALICA,
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese=(
        "Os estribos do topo de cada parede lateral resistem a metade de Hsfd, e têm pelo menos 0,25 cm² por cm de "
        "espessura da parede.\n\n"
        "Hsfd é calculada para pequena e para grande excentricidade, cada uma com seu atrito, e interpolada entre "
        "Md/(Nd·h) = 0,15 e 2."
    ),
)
def socket_ties(socket: SocketAnalysis) -> Findings:
    """The ties at the top of each side wall hold half of Hsfd, and have at least 0.25 cm² for each cm of wall.

    Hsfd is worked out for a small and for a large eccentricity, each with its own friction, and interpolated between
    Md/(Nd·h) = 0.15 and 2.
    """
    ties = socket.element.top_ties
    required = step("A_s,hp", socket.thrust / (2 * socket.yield_stress(ties, capped=True)), CM2)
    yield at_least(area_of(ties), required, over=socket.grid)
    yield at_least(
        area_of(ties), step("A_s,min", 2.5 * given("h_c", socket.element.wall_mm, MM), CM2), clause="7.7.5.7"
    )


@rule(
    "nbr9062.socket_vertical_steel",
    clause="7.7.3.5",
    scope=Scope.SERVICE,
    title=Text("Socket: corner bars", "Cálice: armadura vertical principal"),
    evidence=(METALICA, FREECAD_AUTOMATIC),
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese=(
        "As barras de cada canto resistem à tração das duas paredes que ali se encontram, somada à sua parte da tração "
        "do pilar. As de uma parede têm pelo menos 0,25 cm² por cm de espessura.\n\n"
        "A norma não dá a fórmula. Cada parede lateral é tomada como um consolo sob metade de Hsfd; o colarinho com "
        "chaves, também como uma seção vazada fletida."
    ),
)
def socket_vertical_steel(socket: SocketAnalysis) -> Findings:
    """The bars of each corner hold the tension of the two walls that meet there, and their share of any pull of the
    column. Those of one wall have at least 0.25 cm² for each cm of it.

    The standard gives no formula. Each side wall is taken as a corbel under half of Hsfd, and a keyed collar also as a
    hollow section in bending.
    """
    bars = socket.element.corner_bars
    what = Text("Side walls taken as corbels", "Paredes laterais tomadas como consolos")
    required = step("A_s,vp", socket.corner_tension / socket.yield_stress(bars), CM2)
    yield at_least(area_of(bars), required, what, over=socket.grid)
    yield at_least(
        area_of(bars), step("A_s,min", 2.5 * given("h_c", socket.element.wall_mm, MM) / 2, CM2), clause="7.7.5.7"
    )


@rule(
    "nbr9062.socket_strut",
    clause="7.7.3.5",
    scope=Scope.SERVICE,
    title=Text("Socket: crushing of the side walls", "Cálice: compressão diagonal das paredes laterais"),
    evidence=(METALICA, OPEN6118),
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese=(
        "Metade de Hsfd não deve passar de 0,27 αv2 fcd hc dc em cada parede lateral.\n\n"
        "Não se encontrou a fórmula da norma. Adota-se a das bielas de 17.4.2.2 da NBR 6118."
    ),
)
def socket_strut(socket: SocketAnalysis) -> Findings:
    """Half of Hsfd is at most 0.27 αv2 fcd hc dc in each side wall.

    The standard's formula was not found. That for the struts of NBR 6118 17.4.2.2 is taken.
    """
    wall = Truss(socket.concrete, given("h_c", socket.element.wall_mm, MM), socket.wall_centres, None)
    what = Text("Struts, by NBR 6118 17.4.2.2", "Bielas, por 17.4.2.2 da NBR 6118")
    yield at_most(step("V_Sd", socket.thrust / 2, KN), wall.strut_resistance, what, over=socket.grid)


@rule(
    "nbr9062.socket_pressure",
    clause="7.7.3.6",
    scope=Scope.SERVICE,
    title=Text("Socket: contact pressure", "Cálice: pressão de contato"),
    evidence=METALICA,
    applies_to=SocketAnalysis,
    each_stage=True,
    in_portuguese="A pressão de Hsfd sobre um quinto do embutimento não deve passar de 0,4 fcd do concreto mais fraco.",
)
def socket_pressure(socket: SocketAnalysis) -> Findings:
    """Over a fifth of the embedment, Hsfd presses by at most 0.4 fcd of the weakest concrete."""
    pressure = step("σ", socket.thrust / (0.2 * socket.embedment * socket.breadth), MPA)
    yield at_most(pressure, step("σ_lim", 0.4 * socket.contact_concrete.fcd, MPA), over=socket.grid)


@rule(
    "nbr9062.socket_keyed_ties",
    clause="7.7.4",
    scope=Scope.SERVICE,
    title=Text("Socket: top ties of a keyed collar", "Cálice: armadura horizontal do colarinho com chaves"),
    evidence=Evidence(kind="unconfirmed", source="NBR 9062"),
    applies_to=SocketAnalysis,
    each_stage=True,
    when=lambda socket: socket.element.interface == "keyed",
    advisory=True,
    in_portuguese=(
        "Com chaves, os estribos do topo resistem a metade da maior entre as forças nas paredes frontal e "
        "posterior.\n\n"
        "As duas fórmulas não foram confirmadas. A segunda costuma exigir mais que a do colarinho rugoso, e o aviso "
        "merece atenção."
    ),
)
def socket_keyed_ties(socket: SocketAnalysis) -> Findings:
    """With keys, the top ties hold half the greater of the forces on the front and the rear wall.

    The two formulas are unconfirmed. The second often asks more than that of a rough collar, so heed the warning.
    """
    ties = socket.element.top_ties
    required = step("A_s,hp", socket.keyed_thrust / (2 * socket.yield_stress(ties, capped=True)), CM2)
    yield at_least(area_of(ties), required, over=socket.grid)
