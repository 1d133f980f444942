"""Submitting, waiting, listing and downloading."""

import hashlib
import io
import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from jsonschema import Draft202012Validator
from prometheus_client.parser import text_string_to_metric_families
from pypdf import PdfReader

import checker
from checker.model.text import Text
from checker.review.verification import verify
from checker.service.store import jobs
from tests.builders import ROOT, column, lift
from tests.service.rigs import FAILING, INCOMPLETE, PASSING, design, refused


def test_a_submission_gives_the_very_result_that_the_library_does(site):
    data, client = b"\xef\xbb\xbf" + (ROOT / "examples" / "floor.json").read_bytes(), site.anyone
    answer = client.post_design(data)
    id = answer.json()["id"]
    assert (answer.status_code, answer.json()["status"], answer.json()["verdict"]) == (202, "queued", None)
    assert client.get(answer.headers["location"]).json() == answer.json()
    assert client.read(id, "/original").content == data
    assert refused(client.read(id, "/result")) == refused(client.read(id, "/report.pdf")) == (409, "not_ready")
    site.work()
    job, expected = client.read(id).json(), checker.check(data)
    assert client.read(id, "/result").content == expected.to_json()
    assert (job["status"], job["verdict"], job["counts"]) == ("done", "fail", expected.counts)
    assert job["result_sha256"] == hashlib.sha256(expected.to_json()).hexdigest()


def test_a_long_result_is_put_together_whole(lite):
    data = design(*(column(id=f'\\n  {{ "P{number}" ],') for number in range(120)))
    assert lite.anyone.read(lite.checked(data), "/result").content == checker.check(data).to_json()


def test_a_file_can_be_sent_as_a_form(lite):
    job = lite.anyone.post("/api/v1/submissions", files={"file": ("C:\\obras\\galpão.json", PASSING)}).json()
    assert (job["file_name"], job["sha256"]) == ("galpão.json", hashlib.sha256(PASSING).hexdigest())
    assert refused(lite.anyone.post("/api/v1/submissions", files={"other": PASSING})) == (400, "malformed")


def test_every_input_error_comes_with_its_pointer_and_nothing_is_stored(lite):
    bad = design(column(cover_mm=3, stages=[lift(2, 12)]))
    answer = lite.anyone.post_design(bad)
    assert refused(answer) == (422, "invalid_submission")
    assert [(error["pointer"], error["element"]) for error in answer.json()["errors"]] == [
        ("/elements/0/cover_mm", "P1"),
        ("/elements/0/stages/0/supports_m/1", "P1"),
    ]
    assert answer.json()["errors"][1]["remedy"].startswith("Give a position from 0 to 10 m,")
    portuguese = lite.anyone.post("/api/v1/submissions", content=b"", headers={"Accept-Language": "pt-BR"})
    assert portuguese.json()["errors"][0]["detail"] == "O arquivo está vazio."
    assert lite.anyone.listed() == []


@pytest.mark.parametrize(
    ("method", "path", "expected"),
    [
        ("GET", "/api/v1/nowhere", (404, "not_found")),
        ("GET", "/api/v1/submissions/%00", (404, "not_found")),
        ("GET", "/api/v1/submissions/" + "0" * 32, (404, "not_found")),
        ("DELETE", "/api/v1/submissions/x", (405, "method")),
        ("GET", "/api/v1/submissions?verdit=pass", (422, "invalid_request")),
        ("POST", "/api/v1/submissions?replace=x", (422, "invalid_request")),
        ("GET", "/api/v1/submissions?limit=0", (422, "invalid_request")),
        ("GET", "/api/v1/submissions/x?wait=nan", (422, "invalid_request")),
        ("POST", "/api/v1/submissions/x/decision", (422, "invalid_request")),
    ],
)
def test_errors_are_problem_details(lite, method, path, expected):
    assert refused(lite.anyone.request(method, path)) == expected


def test_a_bad_parameter_is_named_once_and_explained_in_portuguese(lite):
    answer = lite.anyone.get("/api/v1/submissions?decision=x&limit=0&q=" + 201 * "q", headers={"Accept-Language": "pt"})
    assert {error["pointer"]: error["detail"] for error in answer.json()["errors"]} == {
        "/query/decision": "Use 'approved', 'approved_with_exceptions' ou 'rejected'.",
        "/query/q": "O máximo de caracteres é 200.",
        "/query/limit": "O mínimo é 1.",
    }


def test_wait_answers_when_the_job_ends_or_when_the_time_is_up(lite):
    id = lite.anyone.submit()
    assert lite.anyone.ended(id, seconds=0.1)["status"] == "queued"
    threading.Timer(0.3, lite.work).start()
    assert lite.anyone.ended(id)["verdict"] == "pass"


def test_a_key_makes_a_retry_safe_even_when_the_retries_race(site):
    with ThreadPoolExecutor(8) as pool:
        (id,) = set(pool.map(lambda _: site.anyone.submit(key="once"), range(16)))
    site.work()
    assert site.anyone.post_design(key="once").json()["verdict"] == "pass"
    assert refused(site.anyone.post_design(FAILING, key="once")) == (422, "key_reused")
    assert site.anyone.listed() == [id]


def test_a_full_queue_refuses_the_new_and_still_answers_a_retry(start_site, database_url):
    site = start_site(database_url=database_url, max_queue=3)
    first = site.anyone.submit(key="first")
    with ThreadPoolExecutor(8) as pool:
        answers = sorted(pool.map(lambda _: site.anyone.post_design(), range(8)), key=lambda a: a.status_code)
    assert [answer.status_code for answer in answers] == [202] * 2 + [429] * 6
    assert (refused(answers[-1]), answers[-1].headers["retry-after"]) == ((429, "queue_full"), "10")
    assert site.anyone.submit(key="first") == first
    site.work()
    assert site.anyone.post_design().status_code == 202


@pytest.mark.parametrize(
    "opening", [b"Content-Length: 2000000\r\n\r\n{", b"Transfer-Encoding: chunked\r\n\r\n3000\r\n" + b" " * 0x3000]
)
@pytest.mark.parametrize("path", [b"/api/v1/submissions", b"/submissions"])
def test_a_body_over_the_limit_is_refused_before_it_has_all_been_sent(start_site, path, opening):
    site = start_site(max_body_mb=0.01)
    with socket.create_connection(("127.0.0.1", site.anyone.base_url.port), timeout=20) as link:
        heading = b" HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        link.sendall(b"POST " + path + heading + opening)
        assert link.recv(12) == b"HTTP/1.1 413"
    assert site.anyone.post_design().status_code == 202


def test_filters_and_paging(site):
    client = site.anyone
    passed, approved = site.checked(design(name="Galpão São João", client="100% pré")), site.checked()
    failed, incomplete, queued = site.checked(FAILING), site.checked(INCOMPLETE), client.submit(file_name="laje.json")
    client.decide(approved)
    assert client.listed(status="queued") == client.listed(q="LAJE") == client.listed(q=queued[:12]) == [queued]
    assert client.listed(verdict="pass", status="done") == [approved, passed]
    assert client.listed(decision="pending") == [incomplete, failed, passed]
    assert client.listed(decision="approved", verdict="pass") == [approved]
    assert client.listed(q="sao joao", decision="pending") == client.listed(q="%") == [passed]
    assert client.listed(verdict="fail", q="galp") == client.listed(submitter="nobody\0") == []

    seen, path = [], "/api/v1/submissions?limit=2"
    while path:
        page = client.get(path).json()
        seen, path = [*seen, [item["id"] for item in page["items"]]], page["next"]
        client.submit()  # A new arrival shifts no page.
    assert seen == [[queued, incomplete], [failed, approved], [passed]]


def test_a_failed_job_is_never_shown_as_a_design_that_failed_or_passed(site):
    client, id = site.anyone, site.anyone.submit()
    jobs.give_up(
        site.database, jobs.claim(site.database, jobs.Kind.CHECK, 60), Text("Out of memory.", "Sem memória."), 1
    )
    job = client.ended(id)
    assert (job["status"], job["verdict"], job["counts"]) == ("failed", None, None)
    assert {
        refused(answer) for answer in (client.read(id, "/result"), client.read(id, "/report.pdf"), client.decide(id))
    } == {(409, "job_failed")}
    assert client.listed(verdict="fail") == client.listed(verdict="pass") == client.listed(decision="pending") == []
    page, row = client.get(f"/submissions/{id}").text, client.get("/").text.partition("<tbody>")[2]
    assert "Sem memória." in page
    assert all("Não processada" in text and "ATENDE" not in text and 'chip fail"' not in text for text in (page, row))


def test_a_report_that_cannot_be_drawn_leaves_the_verdict_alone_and_is_tried_again_later(site):
    id = site.checked()
    site.anyone.read(id, "/report.pdf", wait=0)
    jobs.give_up(site.database, jobs.claim(site.database, jobs.Kind.REPORT, 0), Text("No Pango.", "Sem Pango."), 1)
    assert refused(site.report(id)) == (500, "report_failed")
    assert site.anyone.ended(id)["verdict"] == "pass"
    with site.database.write() as connection:
        connection.exec_driver_sql("UPDATE jobs SET lease_until = lease_until - 100")
    assert site.report(id).content.startswith(b"%PDF")


def test_a_report_has_the_detail_asked_for_the_factorys_name_and_verifies(start_site):
    site = start_site(factory="Pré-Fábrica")
    small, large = site.checked(), site.checked(design(*(column(id=f"P{number}") for number in range(101))))
    site.anyone.decide(small)
    made = [site.report(small), site.report(small, detail="summary", lang="pt-br"), site.report(large)]
    options = [json.loads(PdfReader(io.BytesIO(pdf.content)).attachments["report.json"][0]) for pdf in made]
    assert [(o["detail"], o["factory"]) for o in options] == [
        (d, "Pré-Fábrica") for d in ("governing", "summary", "summary")
    ]
    found = verify(made[0].content)
    assert (found.differences, "reviewer's decision" in found.remarks[0].en) == ([], True)


def test_metrics_give_the_depth_of_the_queue_and_the_age_of_its_oldest_job(site):
    def samples():
        families = text_string_to_metric_families(site.anyone.get("/metrics").text)
        return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}

    site.checked()
    assert samples()["nbrcheck_oldest_job_age_seconds", "check"] == 0
    ids = [site.anyone.submit() for _ in range(2)]
    site.anyone.read(ids[0])
    with site.database.write() as connection:
        connection.exec_driver_sql("UPDATE jobs SET queued_at = queued_at - 1000 WHERE id = 2")
    found = samples()
    assert (found["nbrcheck_queue_depth", "check"], found["nbrcheck_jobs", "check", "done"]) == (2, 1)
    assert 1000 <= found["nbrcheck_oldest_job_age_seconds", "check"] < 1100
    assert found["nbrcheck_http_requests_total", "GET", "/api/v1/submissions/{id}", "200"] == 1


def test_the_openapi_document_describes_what_is_really_sent(lite):
    document, id = lite.anyone.get("/openapi.json").json(), lite.checked(FAILING)
    lite.anyone.decide(id, justifications=lite.anyone.justifications(id))

    def errors(route, answer):
        responses = document["paths"][route]["get"]["responses"]
        content = responses.get(str(answer.status_code), responses["default"])["content"]
        schema = content[answer.headers["content-type"]]["schema"] | {"components": document["components"]}
        return [error.message for error in Draft202012Validator(schema).iter_errors(answer.json())]

    def at_once(route):
        return {"wait": 0} if "{id}/" in route else {}

    routes = [route for route in document["paths"] if not route.endswith((".pdf", "audit", "metrics"))]
    assert len(routes) == 12
    for route in routes:
        assert errors(route, lite.anyone.get(route.format(id=id), params=at_once(route))) == []
        assert errors(route, lite.anyone.get(route.format(id="none"))) == []
