"""The reports' own words. Those of the rules travel in the result."""

from checker.model.decision import Outcome
from checker.model.result import Status, Verdict
from checker.model.text import Text

VERDICTS = {
    Verdict.PASS: Text("PASS", "ATENDE"),
    Verdict.FAIL: Text("FAIL", "NÃO ATENDE"),
    Verdict.INCOMPLETE: Text("INCOMPLETE", "INCOMPLETO"),
}
STATUSES = {
    Status.FAIL: Text("Fail", "Não atende"),
    Status.ERROR: Text("Error", "Erro"),
    Status.MISSING_DATA: Text("Missing data", "Faltam dados"),
    Status.WARNING: Text("Warning", "Alerta"),
    Status.PASS: Text("Pass", "Atende"),
    Status.NOT_APPLICABLE: Text("Not applicable", "Não se aplica"),
}
OUTCOMES = {
    Outcome.APPROVED: Text("Approved", "Aprovado"),
    Outcome.APPROVED_WITH_EXCEPTIONS: Text("Approved with exceptions", "Aprovado com ressalvas"),
    Outcome.REJECTED: Text("Rejected", "Rejeitado"),
}
MARKS = {
    "approved": "✓",
    "approved_with_exceptions": "!",
    "rejected": "✗",
    "fail": "✗",
    "error": "?",
    "missing_data": "?",
    "incomplete": "?",
    "warning": "!",
    "pass": "✓",
    "not_applicable": "–",
}
"""So that colour is never the only sign."""
STAGES = {
    "release": Text("release", "liberação"),
    "wet_topping": Text("wet topping", "concretagem da capa"),
    "service": Text("service", "situação final"),
}
"""The stages that the checker names. The others keep the name that the submission gave them."""
ELEMENTS = {
    "hollow_core_slab": Text("Hollow-core slab", "Laje alveolar"),
    "column": Text("Column", "Pilar"),
    "beam": Text("Beam", "Viga"),
    "corbel": Text("Corbel", "Consolo"),
    "dapped_end": Text("Dapped end", "Dente Gerber"),
    "plain_end": Text("Plain end", "Extremidade de viga"),
    "socket": Text("Socket", "Cálice"),
    "bearing_pad": Text("Bearing", "Aparelho de apoio"),
    "joint": Text("Joint", "Ligação viga-pilar"),
}
EVIDENCE = {
    "published": Text("published", "publicada"),
    "secondary": Text("secondary", "secundária"),
    "unconfirmed": Text("unconfirmed", "não confirmada"),
}
CITATION_WORDS = {
    "Annex": "Anexo",
    "Table": "Tabela",
    "Figure": "Figura",
    "sections": "seções",
    "section": "seção",
    "appendix": "apêndice",
    "stress-strain laws": "diagramas tensão-deformação",
    "and": "e",
    "to": "a",
}
"""What turns a clause or a citation into Portuguese."""

LABELS = {
    "title": Text("Compliance report", "Relatório de conformidade"),
    "verdict": Text("Verdict", "Resultado"),
    "project": Text("Project", "Projeto"),
    "client": Text("Client", "Cliente"),
    "designer": Text("Designer", "Projetista"),
    "revision": Text("Revision", "Revisão"),
    "date": Text("Date", "Data"),
    "standards": Text("Standards", "Normas"),
    "hash": Text("SHA-256 of the submission", "SHA-256 da submissão"),
    "versions": Text("Rule packs", "Pacotes de regras"),
    "only": Text("Scope narrowed to", "Escopo restrito a"),
    "by_element": Text(
        "Scope narrowed, as shown for each element", "Escopo restrito, conforme indicado em cada elemento"
    ),
    "narrowed": Text("Scope narrowed", "Escopo restrito"),
    "scope": Text("Scope", "Escopo"),
    "all_scopes": Text("all", "completo"),
    "elements": Text("Elements", "Elementos"),
    "element": Text("Element", "Elemento"),
    "open_items": Text("What failed or could not be checked", "O que não atende ou não pôde ser verificado"),
    "check": Text("Check", "Verificação"),
    "clause": Text("Clause", "Item"),
    "stage": Text("Stage", "Etapa"),
    "at": Text("At (m)", "x (m)"),
    "value": Text("Value", "Valor"),
    "limit": Text("Limit", "Limite"),
    "unit": Text("Unit", "Unid."),
    "utilization": Text("Utilization", "Utilização"),
    "use": Text("Util.", "Util."),
    "status": Text("Status", "Situação"),
    "warnings": Text("Warnings", "Alertas"),
    "governing": Text("Governing check", "Verificação determinante"),
    "advisory": Text("advisory", "recomendação"),
    "not_applicable": Text(
        "Not applicable, or advice that lacks its data", "Não se aplicam, ou são recomendações sem dados"
    ),
    "more": Text("Other checks held up by this: {count}.", "Outras verificações pendentes por isso: {count}."),
    "working": Text(
        "Working of the failed and governing checks", "Memória das verificações não atendidas e da determinante"
    ),
    "steps": Text("Working", "Memória de cálculo"),
    "subscripts": Text("The actions, by subscript.", "As ações, por índice."),
    "checks": Text("Checks", "Verificações"),
    "contents": Text("Contents", "Sumário"),
    "summary": Text("Summary", "Resumo"),
    "each_element": Text("The calculation of each element", "O cálculo de cada elemento"),
    "by_clause": Text("By clause", "Por item de norma"),
    "worst_check": Text("Check, and its worst element", "Verificação e seu pior elemento"),
    "met": Text("Passed", "Atendem"),
    "bar": Text("0 to 1", "0 a 1"),
    "page_short": Text("Page", "Pág."),
    "more_open": Text(
        "These are the worst. All are listed after the elements.",
        "Estes são os piores. A lista completa segue a dos elementos.",
    ),
    "more_warnings": Text(
        "These are the worst. The table by clause shows the rest.",
        "Estes são os piores. O quadro por item de norma mostra os demais.",
    ),
    "detail": Text("Detail", "Nível de detalhe"),
    "detail_summary": Text("Summary tables only", "Apenas os quadros de resumo"),
    "detail_governing": Text(
        "Every check, with the working of those that fail or govern",
        "Todas as verificações, com a memória das não atendidas e das determinantes",
    ),
    "detail_full": Text("Every check, with its working", "Todas as verificações, com sua memória"),
    "responsible": Text("Responsible engineer", "Engenheiro responsável"),
    "name": Text("Name", "Nome"),
    "signature": Text("Signature", "Assinatura"),
    "inputs": Text("Inputs", "Dados"),
    "piece": Text("piece", "peça"),
    "yes": Text("yes", "sim"),
    "no": Text("no", "não"),
    "assumed": Text("* Not in the submission, and so assumed.", "* Não informado na submissão; valor adotado."),
    "drawings": Text("Properties and drawings", "Propriedades e desenhos"),
    "drawings_key": Text(
        "Lengths along the piece are in metres, and a band over it is a distributed load. Moment and shear are "
        "envelopes, with βa and without γf; the moment is drawn on the side in tension. A stress is that of the worst "
        "case at each position checked, the dashed line is its limit, and the dot is where it governs.",
        "Comprimentos ao longo da peça em metros; cada faixa sobre ela é uma carga distribuída. Momento fletor e "
        "força cortante são envoltórias, com βa e sem γf; o momento fica do lado tracionado. A tensão é a do pior "
        "caso em cada seção verificada, a linha tracejada é seu limite e o ponto marca a seção determinante.",
    ),
    "rare": Text("on its bearings, rare combination", "sobre os apoios, combinação rara"),
    "composite": Text("with the topping, I_2", "com a capa, I_2"),
    "module": Text("module of {width} mm", "módulo de {width} mm"),
    "symbols": Text("Symbols", "Símbolos"),
    "normalized": Text("Normalised in the input", "Normalizado na entrada"),
    "absent": Text("absent", "ausente"),
    "pieces_hash": Text("SHA-256 of the piece list", "SHA-256 da lista de peças"),
    "qualifiers": Text(
        "In a subscript, min, max and lim mark a limit; med, a measurement; cat, the catalogue; geo, the geometry; and "
        "x and y, the axis of bending.",
        "Nos índices, min, max e lim indicam um limite; med, uma medida; cat, o catálogo; geo, a geometria; e x e y, o "
        "eixo de flexão.",
    ),
    "section": Text("Section, as cast", "Seção, na posição de concretagem"),
    "bars": Text("bars", "barras"),
    "strands": Text("strands", "cabos"),
    "weight": Text("weight of the piece", "peso da peça"),
    "diagrams": Text("Supports, moment and shear", "Apoios, momento fletor e força cortante"),
    "stresses": Text("Stresses and their limits", "Tensões e seus limites"),
    "reactions": Text("greatest reactions", "maiores reações"),
    "angle": Text("tilted up from its base, governing at", "giro sobre a base, crítico a"),
    "stiffness_ratio": Text("stiffness ratio", "rigidez relativa"),
    "prestress": Text("Strand stress at mid-length (MPa)", "Tensão nos cabos no meio da peça (MPa)"),
    "release_fcj_mpa": Text("f_cj at transfer", "f_cj no ato da protensão"),
    "transfer_length_mm": Text("transfer length", "comprimento de transferência"),
    "dispersion_length_mm": Text("dispersion length", "comprimento de regularização"),
    "creep_coefficient": Text("φ_∞", "φ_∞"),
    "shrinkage_permil": Text("ε_cs,∞", "ε_cs,∞"),
    "jacking_stress_mpa": Text("At the jack", "No macaco"),
    "anchorage_loss_mpa": Text("Slip", "Acomodação"),
    "initial_relaxation_loss_mpa": Text("Relaxation on the bed", "Relaxação na pista"),
    "elastic_shortening_loss_mpa": Text("Elastic shortening", "Encurtamento imediato"),
    "stress_after_transfer_mpa": Text("After transfer", "Após a transferência"),
    "shrinkage_loss_mpa": Text("Shrinkage", "Retração"),
    "creep_loss_mpa": Text("Creep", "Fluência"),
    "relaxation_loss_mpa": Text("Relaxation", "Relaxação"),
    "interaction_loss_mpa": Text("Their interaction", "Interação entre elas"),
    "time_dependent_loss_mpa": Text("Progressive losses", "Perdas progressivas"),
    "final_stress_mpa": Text("Final", "Final"),
    "friction_loss_mpa": Text("Friction", "Atrito"),
    "elongation_mm": Text("elongation at each jack", "alongamento por macaco"),
    "set_length_m": Text("length of the set", "alcance da acomodação"),
    "tendons": Text("ducts at mid-length", "bainhas no meio da peça"),
    "strands_each": Text("strands in each", "cordoalhas por cabo"),
    "tendon": Text(
        "Tendons {number}: profile, and the force in each (kN)", "Cabos {number}: traçado e força em cada um (kN)"
    ),
    "after_friction_kn": Text("after friction", "após o atrito"),
    "after_set_kn": Text("after the set", "após a acomodação"),
    "after_transfer_kn": Text("after shortening", "após o encurtamento"),
    "final_kn": Text("final", "final"),
    "not_to_scale": Text("heights are exaggerated", "alturas exageradas"),
    "given_forces": Text("forces as given, rare combination", "esforços informados, combinação rara"),
    "camber_at_release_mm": Text("camber at transfer", "contraflecha inicial"),
    "immediate_mm": Text("immediate deflection", "flecha imediata"),
    "long_term_mm": Text("long-term deflection", "flecha no tempo infinito"),
    "about": Text("Bending about {axis}", "Flexão em torno de {axis}"),
    "interaction": Text("Interaction diagram, with each combination", "Diagrama de interação, com cada combinação"),
    "moment_curvature": Text("Moment and curvature, with the secant", "Momento-curvatura, com a secante"),
    "biaxial": Text("Biaxial bending: {name}", "Flexão oblíqua: {name}"),
    "biaxial_key": Text(
        "● ends and span · dashed: minimum envelope", "● extremos e lance · tracejado: envoltória mínima"
    ),
    "squash_load_kn": Text("squash load", "resistência à compressão centrada"),
    "secant_stiffness_ratio": Text("secant stiffness over E_ci·I_c", "rigidez secante sobre E_ci·I_c"),
    "handled_stiffness_ratio": Text("left after handling", "após as etapas transitórias"),
    "assumed_stiffness_ratio": Text("assumed in the frame", "admitida no modelo"),
    "connection": Text("connection", "ligação"),
    "elevation": Text("Elevation (mm)", "Elevação (mm)"),
    "plan": Text("Plan (mm)", "Planta (mm)"),
    "elevation_and_plan": Text("Section and plan (mm)", "Corte e planta (mm)"),
    "loop": Text("Loop {number}, with its legs straight (mm)", "Alça {number}, com os ramos retificados (mm)"),
    "tie": Text("tie", "tirante"),
    "stitching": Text("stitching", "costura"),
    "hangers": Text("hangers", "suspensão"),
    "horizontal_stirrups": Text("level stirrups", "estribos horizontais"),
    "vertical_stirrups": Text("upright stirrups", "estribos verticais"),
    "top_ties": Text("top ties", "estribos do topo"),
    "corner_bars": Text("bars in each corner", "barras em cada canto"),
    "class": Text("class", "classe"),
    "very_short": Text("very short", "muito curto"),
    "short": Text("short", "curto"),
    "cantilever": Text("cantilever beam", "viga em balanço"),
    "pinned": Text("pinned", "articulada"),
    "semi_rigid": Text("semi-rigid", "semirrígida"),
    "rigid": Text("rigid", "rígida"),
    "restraint": Text("Restraint factor", "Fator de restrição à rotação"),
    "modelled_as": Text("in the frame's model", "no modelo da estrutura"),
    "end_moment_ratio": Text("share of the fixed-end moment", "fração do momento de engastamento"),
    "closing": Text("Limits and basis", "Limites e fundamentos"),
    "not_checked": Text("What was not checked, and why", "O que não foi verificado, e por quê"),
    "left_out": Text("Left out of the scope by the submission", "Excluído do escopo pela submissão"),
    "could_not": Text("Within the scope, and could not be checked", "No escopo, mas não pôde ser verificado"),
    "notes": Text("Assumptions and limits of the checks", "Hipóteses e limites das verificações"),
    "never_checked": Text(
        "The checks are of single pieces, under the data submitted. Fire, fatigue, earthquake and the stability of "
        "the structure as a whole are beyond this program. The page docs/coverage.md of its documentation lists what "
        "of each standard it does not check.",
        "As verificações são de peças isoladas, com os dados submetidos. Incêndio, fadiga, sismo e a estabilidade "
        "global da estrutura estão fora do alcance deste programa. A página docs/coverage.md da sua documentação "
        "lista o que, de cada norma, ele não verifica.",
    ),
    "every_element": Text("Every element.", "Todos os elementos."),
    "and_more": Text("and {count} more", "e mais {count}"),
    "verifiable": Text(
        "The PDF of this report has the submission and the result attached. The command nbrcheck verify checks the "
        "submission again, and compares it with that result and with the text of the pages.",
        "O PDF deste relatório traz em anexo o arquivo submetido e o resultado. O comando nbrcheck verify refaz "
        "a verificação e a compara com esse resultado e com o texto das páginas.",
    ),
    "product": Text("Program", "Programa"),
    "defaults": Text("Values assumed", "Valores adotados por padrão"),
    "basis": Text("What this report rests on", "Em que este relatório se baseia"),
    "disclaimer": Text(
        "The standards' own text was not available to this program. Each rule rests on the evidence below: a "
        "publication that quotes the standard (published), or public programs and notes (secondary). Only the "
        "scopes and stages declared were checked. The report does not replace the responsible engineer, who still "
        "reviews and signs the design.",
        "O texto das normas não esteve disponível para este programa. Cada regra apoia-se na evidência abaixo: uma "
        "publicação que cita a norma (publicada), ou programas e notas públicos (secundária). Só foram verificados "
        "os escopos e as etapas declarados. O relatório não substitui o engenheiro responsável, que continua a revisar "
        "e a assinar o projeto.",
    ),
    "unconfirmed_clause": Text("† No source confirms the clause number.", "† Nenhuma fonte confirma o número do item."),
    "decision": Text("Reviewer's decision", "Decisão do revisor"),
    "reviewer": Text("Reviewer", "Revisor"),
    "comment": Text("Comment", "Comentário"),
    "result_hash": Text("SHA-256 of the result", "SHA-256 do resultado"),
    "exceptions": Text("Exceptions, and their justification", "Ressalvas e suas justificativas"),
    "not_signed_in": Text(
        "The service had no users, so the reviewer's identity was not verified.",
        "O serviço não tinha usuários; a identidade do revisor não foi verificada.",
    ),
    "replaced": Text(
        "Replaced by a later revision, to which no decision here extends",
        "Substituída por revisão posterior, à qual nenhuma decisão daqui se estende",
    ),
    "rule": Text("Rule", "Regra"),
    "evidence": Text("Evidence", "Evidência"),
    "editions": Text("Editions", "Edições"),
    "page": Text("Page", "Página"),
    "of": Text("of", "de"),
    "checking": Text("Checking", "Verificando"),
    "verifying": Text("Verifying", "Conferindo"),
    "rendering": Text("Writing the report", "Gerando o relatório"),
    "wrote": Text("Wrote", "Gravado:"),
    "remedy": Text("Fix", "Correção"),
    "unusable": Text(
        "The submission cannot be checked. Problems found", "A submissão não pode ser verificada. Problemas"
    ),
    "valid": Text("The submission is valid. Elements", "A submissão é válida. Elementos"),
}
