"""The pages' own words. Those that they share with the report are the report's."""

from typing import get_args

from checker.model.base import SCOPE_NAMES
from checker.model.submission import Nbr6118Edition
from checker.model.text import Text
from checker.service.roles import Role
from checker.service.store.jobs import JobStatus

__all__ = ["EDITIONS", "JOBS", "LABELS", "ROLES", "SCOPE_NAMES"]

EDITIONS = get_args(Nbr6118Edition)
JOBS = {
    JobStatus.QUEUED: Text("Queued", "Na fila"),
    JobStatus.RUNNING: Text("Being checked", "Em verificação"),
    JobStatus.DONE: Text("Checked", "Verificada"),
    JobStatus.FAILED: Text("Not processed", "Não processada"),
}
"""A failed job must not read like a failed design."""
ROLES = {
    Role.SUBMITTER: Text("Submitter", "Remetente"),
    Role.REVIEWER: Text("Reviewer", "Revisor"),
    Role.ADMIN: Text("Admin", "Administrador"),
}
LABELS = {
    # Every page
    "skip": Text("Skip to the content", "Ir para o conteúdo"),
    "submissions": Text("Submissions", "Submissões"),
    "rules": Text("Rules", "Regras"),
    "open_service": Text(
        "No users yet: the service is open, on this machine only. Make the first with",
        "Ainda sem usuários: o serviço está aberto, apenas nesta máquina. Crie o primeiro com",
    ),
    "footer": Text(
        "It does not replace the responsible engineer, who still reviews and signs the design.",
        "Não substitui o engenheiro responsável, que continua a revisar e a assinar o projeto.",
    ),
    "offline": Text(
        "No connection. What you see may be out of date.", "Sem conexão. A página pode estar desatualizada."
    ),
    "refused": Text("That could not be done", "Não foi possível concluir"),
    "home": Text("Back to the submissions", "Voltar às submissões"),
    "back": Text("Back to the submission", "Voltar à submissão"),
    "filter": Text("Filter", "Filtrar"),
    "clear": Text("Clear", "Limpar"),
    "any": Text("Any", "Qualquer"),
    "search": Text("Search", "Buscar"),
    "previous": Text("Previous", "Anterior"),
    "next": Text("Next", "Próxima"),
    "no_match": Text("Nothing matches these filters.", "Nada corresponde a estes filtros."),
    # The queue
    "drop": Text("Drop a design here, or choose its file", "Solte um projeto aqui ou escolha o arquivo"),
    "drop_revision": Text(
        "Drop the new revision here, or choose its file", "Solte a nova revisão aqui ou escolha o arquivo"
    ),
    "drop_hint": Text(
        "One JSON file, alone or with its piece list.", "Um arquivo JSON, sozinho ou com a sua lista de peças."
    ),
    "one_file": Text("Send one JSON file at a time.", "Envie um arquivo JSON por vez."),
    "piece_list": Text("Piece list", "Lista de peças"),
    "piece_list_optional": Text("Piece list, if any (CSV or XLSX)", "Lista de peças, se houver (CSV ou XLSX)"),
    "revision_hint": Text(
        "It replaces this submission, and needs a decision of its own.",
        "Ela substitui esta submissão e precisa de uma nova decisão.",
    ),
    "send": Text("Send for checking", "Enviar para verificação"),
    "search_hint": Text("Project, client, file or id", "Projeto, cliente, arquivo ou id"),
    "processing": Text("Processing", "Processamento"),
    "review": Text("Decision", "Decisão"),
    "pending": Text("Awaiting a decision", "Aguarda decisão"),
    "superseded": Text("Replaced", "Substituída"),
    "sent": Text("Sent", "Envio"),
    "older": Text("Older", "Mais antigas"),
    "newest": Text("Newest", "Mais recentes"),
    "empty": Text("Nothing has been sent yet.", "Nada foi enviado ainda."),
    "not_accepted": Text("The file was not accepted", "O arquivo não foi aceito"),
    "field": Text("Field", "Campo"),
    "problem": Text("Problem", "Problema"),
    "whole_file": Text("The whole file", "O arquivo todo"),
    # A submission
    "waiting": Text(
        "The file is safely stored. This page shows the result as soon as there is one.",
        "O arquivo está armazenado. Esta página mostra o resultado assim que houver.",
    ),
    "no_verdict": Text(
        "The service could not complete the check. This says nothing of the design, for or against. Tell whoever "
        "runs the service, and send the file again.",
        "O serviço não conseguiu concluir a verificação. Isso nada diz sobre o projeto, a favor ou contra. Avise o "
        "responsável pelo serviço e envie o arquivo novamente.",
    ),
    "revised_by_admin": Text(
        "An administrator sent it, so you cannot open it. Send any further revision as a new submission.",
        "Foi enviada por um administrador, e você não pode abri-la. Envie as próximas revisões como nova submissão.",
    ),
    "replaces": Text("Replaces", "Substitui"),
    "pdf": Text("Download the report (PDF)", "Baixar o relatório (PDF)"),
    "result_file": Text("Result (JSON)", "Resultado (JSON)"),
    "original": Text("Original file", "Arquivo original"),
    "pdf_summary": Text("Summary only", "Só o resumo"),
    "pdf_governing": Text("With each element", "Com cada elemento"),
    "pdf_full": Text("With all the working", "Com toda a memória"),
    "about_element": Text("Inputs and drawings", "Dados e desenhos"),
    "drawing": Text(
        "The report is being drawn. It downloads by itself when it is ready.",
        "O relatório está sendo gerado. O download começa sozinho quando estiver pronto.",
    ),
    "standard": Text("Standard", "Norma"),
    "attention": Text("Needs attention", "Exige atenção"),
    "other_checks": Text("Passed or not applicable", "Atendem ou não se aplicam"),
    "worst_first": Text("the worst elements come first", "os piores elementos vêm primeiro"),
    "record": Text("Record", "Registro"),
    "new_revision": Text("New revision", "Nova revisão"),
    "supply": Text("Fields to supply", "Campos a informar"),
    "about_rule": Text("About this rule", "Sobre esta regra"),
    "requires": Text("What it requires", "O que ela exige"),
    # Studies
    "advice": Text("What would pass", "O que faria atender"),
    "diff": Text("What changed", "O que mudou"),
    "sweep": Text("Sweep", "Varredura"),
    "span-table": Text("Load-span table", "Tabela de cargas e vãos"),
    "since": Text("Since the revision", "Desde a revisão"),
    "under_edition": Text("Compare with NBR 6118:{edition}", "Comparar com a NBR 6118:{edition}"),
    "vary": Text("Field to vary", "Campo a variar"),
    "vary_also": Text("A second field, if any", "Segundo campo, se houver"),
    "variants": Text(
        "Field that makes the variants (by default, the count of the lowest steel)",
        "Campo que define as variantes (por padrão, a quantidade de aço da camada inferior)",
    ),
    "range_start": Text("From", "De"),
    "range_stop": Text("To", "Até"),
    "range_step": Text("Step", "Passo"),
    "shortest": Text("Spans from (m)", "Vãos de (m)"),
    "longest": Text("To (m)", "Até (m)"),
    "every": Text("Step (m)", "Passo (m)"),
    "sought_load": Text("Load to find", "Ação a determinar"),
    "first_variable": Text("The first variable one", "A primeira variável"),
    "calculate": Text("Calculate", "Calcular"),
    "studying": Text(
        "It is being calculated. This page shows it as soon as it is ready.",
        "O cálculo está em andamento. Esta página o mostra assim que terminar.",
    ),
    "cut_short": Text("There is more, and the JSON has all of it.", "Há mais; o JSON traz tudo."),
    "chart_file": Text("Chart (SVG)", "Gráfico (SVG)"),
    # A decision
    "decide": Text("Approve or reject", "Aprovar ou rejeitar"),
    "approve": Text("Approve", "Aprovar"),
    "approve_with_exceptions": Text("Approve with exceptions", "Aprovar com ressalvas"),
    "reject": Text("Reject", "Rejeitar"),
    "record_decision": Text("Record the decision", "Registrar a decisão"),
    "final": Text(
        "A decision is recorded with the result's hash, and can never be edited.",
        "A decisão é registrada com o hash do resultado e não pode ser alterada.",
    ),
    "justify": Text(
        "To approve, write why each of these items is acceptable. A rejection needs none of this.",
        "Para aprovar, escreva por que cada um destes itens é aceitável. Para rejeitar, não é preciso.",
    ),
    "justification": Text("Justification", "Justificativa"),
    "too_short": Text("Write from {least} to 4000 characters.", "Escreva de {least} a 4000 caracteres."),
    "fill_in": Text("Fill this in, with plain text.", "Preencha este campo com texto simples."),
    "choose": Text("Choose one.", "Escolha uma opção."),
    # An account
    "sign_in": Text("Sign in", "Entrar"),
    "sign_out": Text("Sign out", "Sair"),
    "user": Text("User", "Usuário"),
    "password": Text("Password", "Senha"),
    "current_password": Text("Current password", "Senha atual"),
    "new_password": Text("New password", "Nova senha"),
    "change_password": Text("Change the password", "Alterar a senha"),
    "password_changed": Text(
        "The password is changed, and your other sessions are closed.",
        "A senha foi alterada e suas outras sessões foram encerradas.",
    ),
    "tokens": Text("API tokens", "Tokens da API"),
    "token_label": Text("What it is for", "Finalidade"),
    "new_token": Text("Make a token", "Criar token"),
    "token_once": Text("Copy it now: it is not shown again.", "Copie-o agora: ele não será exibido de novo."),
    "revoke": Text("Revoke", "Revogar"),
    "audit": Text("Export the audit trail", "Exportar a trilha de auditoria"),
}
