"""What the symbols mean that the working uses and does not derive."""

import re
from collections.abc import Iterable, Iterator

from checker.model.result import Check
from checker.model.text import Text

_RATIO = re.compile(r"\([^\s()]+\)_(min|max)")
_TOKEN = re.compile(r"[^\s·/()+−;^√]+")
_NO_SYMBOL = re.compile(r"[\d.]+|π|min|max|abs|ln|exp")
_PIECES = ("column", "beam", "hollow_core_slab")
_ACTION = re.compile(r"(?<=[_,])([gq]\d+|qc)$")
_QUALIFIER = re.compile(r"[_,](min|max|lim|med|cat|geo|mod|x|y)$")


def underived(check: Check) -> Iterator[str]:
    """The symbols in a check's formulas that none of its lines gives, under the names that `SYMBOLS` has for them."""
    derived = {step.symbol for step in check.steps if step.formula or step.method}
    for step in check.steps:
        formula = _RATIO.sub(" ", step.formula or "")
        for symbol in (symbol for symbol in derived if "/" in symbol):
            formula = formula.replace(symbol, " ")
        for token in _TOKEN.findall(formula):
            if token not in derived and not _NO_SYMBOL.fullmatch(token):
                known = token in SYMBOLS or token in OF_CONNECTIONS
                yield token if known else _ACTION.sub("i", _QUALIFIER.sub("", token))


def explained(check: Check, element_type: str) -> Iterator[tuple[str, Text]]:
    """Those symbols with their meanings. One that a rule of a pack brings may have none."""
    own = {} if element_type in _PIECES else OF_CONNECTIONS
    for symbol in underived(check):
        if meaning := own.get(symbol) or SYMBOLS.get(symbol):
            yield symbol, meaning


def in_order(symbols: Iterable[tuple[str, Text]]) -> list[tuple[str, Text]]:
    return sorted(set(symbols), key=lambda entry: (entry[0], entry[1].en))


SYMBOLS = {
    "A": Text("area of the section", "área da seção"),
    "A_alv": Text("area of one core", "área de um alvéolo"),
    "A_c": Text("area of the gross section", "área da seção bruta"),
    "A_cri": Text("concrete that surrounds a bar", "área de envolvimento da barra"),
    "A_I": Text("area of the transformed section", "área da seção homogeneizada"),
    "A_p": Text("area of the strands", "área da armadura ativa"),
    "A_s": Text("area of the steel", "área de aço"),
    "A_si": Text("area of one bar", "área de uma barra"),
    "A_sw": Text("area of the stirrups' legs", "área dos ramos dos estribos"),
    "E_ci": Text("initial modulus at 28 days", "módulo inicial aos 28 dias"),
    "E_ci,j": Text("initial modulus at that age", "módulo inicial na idade considerada"),
    "E_cs": Text("secant modulus at 28 days", "módulo secante aos 28 dias"),
    "E_cs,j": Text("secant modulus at that age", "módulo secante na idade considerada"),
    "E_p": Text("modulus of the strands", "módulo da armadura ativa"),
    "E_si": Text("modulus of a bar", "módulo da barra"),
    "F_i": Text("point load i", "carga concentrada i"),
    "F_u": Text("breaking load", "carga de ruptura"),
    "F_yd": Text("yield force of the bars", "força de escoamento das barras"),
    "I": Text("second moment of the section that resists", "momento de inércia da seção resistente"),
    "I_2": Text(
        "second moment with the topping, weighted by its modulus",
        "momento de inércia com a capa, ponderada pelo seu módulo",
    ),
    "I_c": Text(
        "second moment of the gross section as it lies; Ix − Ixy²/Iy if it is not symmetric",
        "momento de inércia da seção bruta na posição da etapa; Ix − Ixy²/Iy se assimétrica",
    ),
    "I_I": Text(
        "second moment of the transformed section; Ix − Ixy²/Iy if it is not symmetric",
        "momento de inércia da seção homogeneizada; Ix − Ixy²/Iy se assimétrica",
    ),
    "L": Text("length of the piece", "comprimento da peça"),
    "L_p": Text("length of the bed", "comprimento da pista"),
    "M_1d,A": Text("greatest first-order moment", "maior momento de 1ª ordem"),
    "M_1d,s": Text("first-order moment at this section", "momento de 1ª ordem nesta seção"),
    "M_a": Text("acting moment", "momento atuante"),
    "M_d": Text("design moment from the frame", "momento de cálculo da estrutura"),
    "M_g": Text(
        "moment from the weight, at 25 kN/m³, with no factor", "momento do peso próprio, com 25 kN/m³, sem coeficientes"
    ),
    "M_i": Text("characteristic moment of action i", "momento característico da ação i"),
    "M_t0": Text("moment of the loads of the day of the stressing", "momento das ações do dia da protensão"),
    "M_Sd": Text("design moment", "momento de cálculo"),
    "M_sg": Text("quasi-permanent moment", "momento quase permanente"),
    "N_d": Text("design axial force from the frame", "força normal de cálculo da estrutura"),
    "N_p": Text("force in the strands, fully transferred", "força de protensão, toda transferida"),
    "N_Sd": Text("design axial force", "força normal de cálculo"),
    "N_sg": Text("quasi-permanent axial force", "força normal quase permanente"),
    "P_0": Text("force in one web's strands after release", "força de protensão em uma nervura após a liberação"),
    "R_g": Text("reaction from the weight", "reação do peso próprio"),
    "S": Text("first moment of the area above the centroid", "momento estático da área acima do centroide"),
    "T_i": Text("characteristic torque of action i", "momento de torção característico da ação i"),
    "T_Sd": Text("design torque", "momento de torção de cálculo"),
    "V_d": Text("design shear from the frame", "força cortante de cálculo da estrutura"),
    "V_g": Text("shear from the weight, with no factor", "força cortante do peso próprio, sem coeficientes"),
    "V_i": Text("characteristic shear of action i", "força cortante característica da ação i"),
    "V_Sd": Text("design shear", "força cortante de cálculo"),
    "W": Text(
        "section modulus; over A, the radius of the kern", "módulo resistente; sobre A, o raio do núcleo central"
    ),
    "W_0": Text("section modulus of the stretched face", "módulo resistente da face tracionada"),
    "a": Text(
        "length of a contact or a bearing; or a clear gap between bars",
        "comprimento de contato ou de apoio; ou espaço livre entre barras",
    ),
    "a_0": Text("between the points of no moment", "distância entre os pontos de momento nulo"),
    "a_s": Text("from a load to the side of the unit", "distância da carga à borda da laje"),
    "a_v": Text("from the point of no moment to the section", "distância do ponto de momento nulo à seção"),
    "b": Text("width; in a column, its least dimension", "largura; no pilar, a menor dimensão"),
    "b_alv": Text("width of a core", "largura do alvéolo"),
    "b_c": Text("width of the flat top of a core", "largura do trecho plano no topo do alvéolo"),
    "b_ef": Text("width that resists punching", "largura resistente à punção"),
    "b_f": Text("width of the compressed face", "largura da face comprimida"),
    "b_n": Text("width of the bearing", "largura do apoio"),
    "b_t": Text("width of the topping", "largura da capa"),
    "b_w": Text("width of the web", "largura da alma ou nervura"),
    "c": Text("cover", "cobrimento"),
    "c_1": Text("from a face to the axis of a corner bar", "distância da face ao eixo da barra de canto"),
    "c_alv": Text("cover toward a core", "cobrimento junto ao alvéolo"),
    "c_nom": Text("declared cover", "cobrimento declarado"),
    "c_p": Text("cover of the strands", "cobrimento da armadura ativa"),
    "c_tab": Text("cover for the exposure class", "cobrimento da classe de agressividade"),
    "cosω": Text("where on the ellipse", "posição na elipse"),
    "cotθ": Text("of the angle of the struts", "do ângulo das bielas"),
    "d": Text("effective depth", "altura útil"),
    "d_pre": Text("the part of d in the precast piece", "parcela de d na peça pré-moldada"),
    "k_cos": Text("share of the stirrups that ties carry into the topping", "fração dos estribos que chega à capa"),
    "d_max": Text("largest aggregate", "dimensão máxima do agregado"),
    "e_p": Text("eccentricity of the prestress", "excentricidade da protensão"),
    "f_cj": Text("strength of the concrete at that stage", "resistência do concreto na etapa"),
    "f_cj,ant": Text("strength at the stage before", "resistência na etapa anterior"),
    "f_ck": Text("characteristic strength of the concrete", "resistência característica do concreto"),
    "f_ck,alv": Text("strength of the fill", "resistência do preenchimento"),
    "f_ck,ap": Text("strength of the support", "resistência do apoio"),
    "f_crit": Text("critical frequency for the use", "frequência crítica para o uso"),
    "f_ctd,ch": Text("design tensile strength of the grout", "resistência de cálculo à tração do graute"),
    "f_ctd,t": Text("design tensile strength of the topping", "resistência de cálculo à tração da capa"),
    "f_ext": Text(
        "strength per length of the outer legs of the stirrups",
        "resistência por comprimento dos ramos externos dos estribos",
    ),
    "f_ptk": Text("tensile strength of the strands", "resistência à tração da armadura ativa"),
    "f_pyk": Text("yield strength of the strands", "resistência ao escoamento da armadura ativa"),
    "f_yk": Text("yield strength of the bars", "resistência ao escoamento das barras"),
    "f_ywd": Text("design strength of the stirrups", "resistência de cálculo dos estribos"),
    "f_ywk": Text("yield strength of the stirrups", "resistência ao escoamento dos estribos"),
    "h": Text("depth of the section", "altura da seção"),
    "h_ch": Text("height of the key", "altura da chaveta"),
    "h_f": Text("top flange, with the topping", "mesa superior, com a capa"),
    "h_inf": Text("bottom flange", "mesa inferior"),
    "h_sup": Text("top flange", "mesa superior"),
    "h_t": Text("thickness of the topping", "espessura da capa"),
    "k_s": Text("share of the second-order moment at this section", "fração do momento de 2ª ordem nesta seção"),
    "k": Text(
        "a factor of the clause; in splitting, the radius of the kern",
        "coeficiente do item; no fendilhamento, o raio do núcleo central",
    ),
    "k_P": Text("characteristic over mean prestress", "razão entre a protensão característica e a média"),
    "k_t": Text("share of fptk allowed", "fração admitida de fptk"),
    "k_y": Text("share of fpyk allowed", "fração admitida de fpyk"),
    "l": Text("span; or the length filled", "vão; ou comprimento preenchido"),
    "l_0": Text("distance between lateral restraints", "distância entre travamentos laterais"),
    "l_disp": Text("length available for anchorage", "comprimento disponível para ancoragem"),
    "l_e": Text("effective length", "comprimento equivalente"),
    "l_n": Text("clear span", "vão livre"),
    "l_V": Text(
        "length in which the unit needs the fill for shear", "trecho em que a força cortante exige o preenchimento"
    ),
    "n": Text(
        "a count, or the level of prestress; in a stress, the topping's modulus over the unit's",
        "quantidade, ou nível de protensão; em tensões, a razão entre os módulos da capa e da laje",
    ),
    "n_alv": Text("cores filled", "alvéolos preenchidos"),
    "n_legs": Text("legs beyond those of the outer tie", "ramos além dos do estribo externo"),
    "s": Text("spacing; or the sign of a moment", "espaçamento; ou o sinal do momento"),
    "s_0": Text("greatest spacing at any depth", "espaçamento máximo absoluto"),
    "sin2θ": Text("of twice the angle of the struts", "seno do dobro do ângulo das bielas"),
    "sinα": Text("of the angle between the sling and the piece", "do ângulo entre o cabo e a peça"),
    "sinω": Text("where on the ellipse", "posição na elipse"),
    "t": Text("days on the bed; or a wall's thickness", "dias na pista; ou espessura da parede"),
    "t_2": Text("tolerance between the supports", "tolerância entre os apoios"),
    "w_i": Text("distributed load i", "carga distribuída i"),
    "y": Text(
        "lever of the fibre, positive below the centroid; in an unsymmetrical section, corrected by Ixy",
        "distância da fibra, positiva abaixo do centroide; na seção assimétrica, corrigida por Ixy",
    ),
    "y_2": Text("lever of the fibre in the section with its topping", "distância da fibra na seção com capa"),
    "y_t": Text("from the centroid to the fibre most in tension", "distância do centroide à fibra mais tracionada"),
    "z": Text("lever arm", "braço de alavanca"),
    "Δ": Text("a deviation", "desvio"),
    "Δ_9062": Text("reduction of cover that NBR 9062 allows", "redução de cobrimento admitida pela NBR 9062"),
    "Δl": Text("elongation", "alongamento"),
    "Δξ_i": Text(
        "growth of the time factor since action i arrived",
        "acréscimo do coeficiente de tempo desde a entrada da ação i",
    ),
    "Δσ": Text("gain of stress allowed in the steel", "acréscimo de tensão admitido no aço"),
    "Δσ_A": Text("progressive loss by Annex A", "perda progressiva pelo Anexo A"),
    "Δσ_p": Text("progressive loss adopted", "perda progressiva adotada"),
    "Σb": Text("sum of the webs", "soma das nervuras"),
    "Σb_w": Text("sum of the webs at their thinnest", "soma das menores larguras das nervuras"),
    "Σh_f": Text("sum of the flanges and the topping", "soma das mesas e da capa"),
    "α": Text(
        "flexural over direct tensile strength; beside Np, the share that has been transferred",
        "razão entre as resistências à tração na flexão e direta; junto de Np, a fração já transferida",
    ),
    "α_alv": Text("modulus of the fill over that of the unit", "razão entre os módulos do preenchimento e da laje"),
    "α_e": Text("ratio of the moduli", "razão entre os módulos"),
    "α_g": Text("factor for a hook", "coeficiente de gancho"),
    "β_a": Text("dynamic factor", "coeficiente de amplificação dinâmica"),
    "β_c": Text("factor of the interface", "coeficiente da interface"),
    "β_fl": Text("factor of the shape, for lateral stability", "coeficiente de forma, para a instabilidade lateral"),
    "γ_c": Text("factor on the concrete", "coeficiente de ponderação do concreto"),
    "γ_f": Text("factor on the weight", "coeficiente de ponderação do peso"),
    "γ_t0": Text("factor on the loads of the day of the stressing", "coeficiente das ações do dia da protensão"),
    "γ_i": Text("factor on action i", "coeficiente de ponderação da ação i"),
    "γ_n": Text("factor for a thin column", "coeficiente adicional de pilar delgado"),
    "γ_p": Text("factor on the prestress", "coeficiente de ponderação da protensão"),
    "γ_s": Text("factor on the steel", "coeficiente de ponderação do aço"),
    "δ": Text("slip of the wedges", "acomodação das cunhas"),
    "δ_g": Text("immediate deflection from the loads that stay", "flecha imediata das ações que permanecem"),
    "δ_i": Text("immediate deflection from action i", "flecha imediata da ação i"),
    "δ_p": Text("deflection from the prestress", "flecha devida à protensão"),
    "δ_Δp": Text("deflection from the loss of prestress", "flecha devida à perda de protensão"),
    "η_1": Text("bond factor of the bar's surface", "coeficiente de aderência da superfície da barra"),
    "η_2": Text("bond factor of the bar's position", "coeficiente de aderência pela posição da barra"),
    "η_3": Text("bond factor of the bar's diameter", "coeficiente de aderência pelo diâmetro da barra"),
    "θ_1": Text("out of plumb", "desaprumo"),
    "ρ'": Text("ratio of the compressed bars", "taxa de armadura comprimida"),
    "σ_pi": Text("stress at the jack", "tensão no macaco"),
    "φ": Text("diameter", "diâmetro"),
    "φ_0": Text("creep coefficient since release", "coeficiente de fluência desde a liberação"),
    "φ_c": Text("creep coefficient", "coeficiente de fluência"),
    "φ_ext": Text("outer diameter of the duct", "diâmetro externo da bainha"),
    "φ_i": Text("creep coefficient since action i arrived", "coeficiente de fluência desde a entrada da ação i"),
    "φ_t": Text("diameter of the stirrups", "diâmetro dos estribos"),
    "ψ_1000": Text("relaxation at 1000 hours", "relaxação em 1000 horas"),
    "ψ_2,i": Text("quasi-permanent factor of action i", "fator quase permanente da ação i"),
    "ψ_i": Text(
        "combination factor of action i; 0 before it arrives", "fator de combinação da ação i; 0 antes de sua aplicação"
    ),
}

OF_CONNECTIONS = {
    "EI_sec": Text("secant stiffness of the beam", "rigidez secante da viga"),
    "E_s": Text("modulus of the bars", "módulo das barras"),
    "G": Text("shear modulus of the elastomer", "módulo transversal do elastômero"),
    "H_Sd": Text("declared design horizontal force", "força horizontal de cálculo declarada"),
    "H_g": Text("permanent horizontal force", "força horizontal permanente"),
    "H_q": Text("variable horizontal force", "força horizontal variável"),
    "L_a": Text("from the column's face to the centre of the bearing", "distância da face do pilar ao centro do apoio"),
    "L_ef": Text("span between the joints", "vão entre as ligações"),
    "L_emb": Text("embedment", "comprimento de embutimento"),
    "N_g": Text("permanent reaction", "reação permanente"),
    "N_q": Text("variable reaction", "reação variável"),
    "N_w": Text("uplift", "alívio da reação"),
    "R_sec": Text("secant stiffness of the joint", "rigidez secante da ligação"),
    "V_d": Text(
        "in a connection, the design reaction; in a socket, the column's shear",
        "na ligação, a reação de cálculo; no cálice, a força cortante do pilar",
    ),
    "a": Text(
        "in a corbel, the lever of the load; in a pad, its length",
        "no consolo, o braço da carga; na almofada, o comprimento",
    ),
    "a_0": Text(
        "from the corner of the dap to the centre of the bearing", "distância do canto do dente ao centro do apoio"
    ),
    "a_2": Text("from the bearing to the outer face", "distância do apoio à face externa"),
    "a_ap": Text("length of the contact", "comprimento do contato"),
    "a_h0": Text("imposed displacement", "deslocamento imposto"),
    "b": Text("width of a connection; in a socket, of the column", "largura da ligação; no cálice, do pilar"),
    "b_ap": Text("width of the contact", "largura do contato"),
    "c_l": Text("elastomer that covers the edges of the plates", "cobrimento lateral das chapas"),
    "d_vig": Text("effective depth of the whole beam", "altura útil da viga"),
    "e": Text("eccentricity, Md/Nd", "excentricidade, Md/Nd"),
    "e_b": Text("from the contact to the nearest edge", "distância do contato à borda mais próxima"),
    "f_cj": Text(
        "in a socket, strength of the weakest concrete in contact",
        "no cálice, a resistência do concreto mais fraco em contato",
    ),
    "h": Text(
        "depth of a corbel; thickness of a pad; in a socket, the column's side",
        "altura do consolo; espessura da almofada; no cálice, o lado do pilar",
    ),
    "h_c": Text("thickness of the collar's wall", "espessura da parede do colarinho"),
    "h_i": Text("thickness of one layer", "espessura de uma camada"),
    "k": Text("in a joint, the factor of its type", "na ligação semirrígida, o coeficiente da tipologia"),
    "k_H": Text(
        "least horizontal over vertical force, by the kind of bearing",
        "menor razão entre as forças horizontal e vertical, pelo tipo de apoio",
    ),
    "k_α": Text("reduction of the stress block above C50", "redução do bloco de tensões acima de C50"),
    "l": Text("length of a corbel", "comprimento do consolo"),
    "n": Text("in a connection, a count of bars or layers", "na ligação, a quantidade de barras ou camadas"),
    "n_s": Text("gaps between the bars", "espaços entre as barras"),
    "t_j": Text("thickness of the grouted gap", "espessura da junta"),
    "γ_f": Text("in a connection, the factor on the reaction", "na ligação, o coeficiente de ponderação da reação"),
    "γ_n": Text("additional factor of a connection", "coeficiente adicional da ligação"),
    "θ_g": Text("rotation under the permanent actions", "rotação devida às ações permanentes"),
    "θ_q": Text("rotation under the variable actions", "rotação devida às ações variáveis"),
    "λ": Text(
        "depth of the stress block over that of the neutral axis",
        "razão entre as profundidades do bloco de tensões e da linha neutra",
    ),
    "μ": Text("coefficient of friction", "coeficiente de atrito"),
    "μ_1": Text("friction at a small eccentricity", "atrito com pequena excentricidade"),
    "μ_2": Text("friction at a large eccentricity", "atrito com grande excentricidade"),
}
"""In a connection these come first."""
