"""Advice, differences, sweeps and tables over HTTP."""

import json

import checker
from checker.review.axes import read_axes
from checker.review.sweep import SweepPlan
from checker.service.jobs import studying
from checker.service.jobs.run import run_job
from checker.service.store import jobs, studies, verification
from checker.service.store.jobs import Kind
from checker.service.web import inquiries
from tests.builders import beam, column
from tests.service.rigs import design, refused

SOUND, WET = (column(scope=["durability"], concrete__water_cement_ratio=ratio) for ratio in (0.45, 0.9))
SWEEP = {"vary": "cover_mm=10:30:10"}


def studied(site, id, part, by=None, **params):
    client = by or site.anyone
    assert refused(client.read(id, part, wait=0, **params)) == (503, "study_pending")
    site.work()
    return client.read(id, part, wait=0, **params)


def test_a_sweep_is_a_job_that_gives_the_command_s_bytes_and_leaves_the_verdicts_queue_alone(site):
    data = design(SOUND)
    id, submission = site.checked(data), checker.load(data)
    assert refused(site.anyone.read(id, "/sweep", wait=0, **SWEEP)) == (503, "study_pending")
    assert not run_job(site.database, site.settings, Kind.CHECK)
    site.work()
    expected = SweepPlan.of(submission, None, read_axes([SWEEP["vary"]], 9)).run(submission)
    assert site.anyone.read(id, "/sweep", wait=0, **SWEEP).content == expected.to_json()


def test_the_studies_that_wait_and_those_that_are_kept_are_bounded(site, monkeypatch):
    monkeypatch.setattr(studies, "MOST_KEPT", 2)
    id = site.checked(design(SOUND))

    def ask(cover):
        return site.anyone.read(id, "/sweep", wait=0, vary=f"cover_mm={cover}:{cover}:1")

    assert [ask(cover).status_code for cover in (20, 21, 22, 23, 20)] == [503] * 5
    assert refused(ask(24)) == (429, "studies_waiting")
    site.work()
    assert [ask(cover).status_code for cover in (20, 24, 23, 22, 20)] == [200, 503, 200, 200, 503]
    assert verification.verify_database(site.database, None).faults == []


def test_what_cannot_be_studied_is_refused_before_any_job(lite, monkeypatch):
    monkeypatch.setattr(studying, "MOST_FAILING", 0)
    id, waiting = lite.checked(design(WET, beam(id="V1"))), lite.anyone.submit(design(SOUND))
    for part, params, said in [
        ("/sweep", {"element": "P1", "vary": "cover=1:2:1"}, "Did you mean cover_mm?"),
        ("/sweep", {"element": "P1", "vary": "cover_mm=10:60:0.1"}, "limit of 500"),
        ("/sweep", SWEEP, "Say which element"),
        ("/span-table", {"element": "V1", "spans": "3:13:0.1"}, "limit of 200"),
        ("/span-table", {"element": "P1"}, "neither a slab nor a beam"),
        ("/advice", {"element": "P9"}, "There are: P1, V1"),
        ("/advice", {}, "one element at a time"),
    ]:
        answer = lite.anyone.read(id, part, wait=0, **params)
        assert (refused(answer), said in answer.json()["detail"]) == ((422, "invalid_study"), True)
    for part, params in [("/diff", {"editions": "2014"}), ("/sweep", {"vary": "a\0=1:2:1"})]:
        assert refused(lite.anyone.read(id, part, **params)) == (422, "invalid_request")
    assert refused(lite.anyone.read(id, "/diff")) == (404, "not_found")
    assert refused(lite.anyone.read(waiting, "/advice")) == (409, "not_ready")
    with lite.database.connect() as connection:
        assert jobs.count(connection, Kind.REPORT) == 0


def test_a_revision_shows_what_changed_whether_it_is_small_or_large(lite, monkeypatch):
    id = lite.checked(design(WET, revision="B"), replaces=lite.checked(design(SOUND, revision="A")))
    at_once = lite.anyone.read(id, "/diff", wait=0)
    assert (at_once.json()["regressed"], at_once.json()["inputs"][0]["path"]) == (True, "project.revision")
    assert "Alguma verificação piorou" in lite.anyone.get(f"/submissions/{id}").text
    assert "concrete.water_cement_ratio" in lite.anyone.get(f"/submissions/{id}/diff").text
    monkeypatch.setattr("checker.service.web.pages.studies._ROWS", 3)
    assert "Há mais; o JSON traz tudo." in lite.anyone.get(f"/submissions/{id}/diff").text
    monkeypatch.setattr(inquiries, "_FEW", 0)
    assert f'href="/submissions/{id}/diff"' in lite.anyone.get(f"/submissions/{id}").text
    assert studied(lite, id, "/diff").content == at_once.content
    assert studied(lite, id, "/diff", editions=["2014", "2026"]).json()["old"]["standards"]["nbr6118"] == "2014"


def test_a_study_is_seen_only_by_those_who_see_its_submissions(lite):
    ana, bia, reviewer = lite.user("ana"), lite.user("bia"), lite.user("rev", "reviewer")
    id = lite.checked(design(WET), by=ana)
    assert studied(lite, id, "/advice", by=ana).json()["patched_verdict"] == "pass"
    assert reviewer.read(id, "/advice", wait=0).status_code == 200
    bia.sign_in("bia")
    for part in ("/advice", "/diff", "/sweep", "/span-table"):
        assert (bia.read(id, part, wait=0).status_code, lite.anyone.read(id, part, wait=0).status_code) == (404, 401)
        pages = (client.get(f"/submissions/{id}{part}").status_code for client in (bia, lite.anyone))
        assert list(pages) == [404, 303]


def test_the_pages_show_each_study_and_offer_its_files(lite):
    claims = [{"what": "nbr6118.cover.value", "value": 45}]
    id = lite.checked(design(WET | {"claims": claims}, beam(id="V1", scope=["service"])))

    def page(part, **params):
        return lite.anyone.get(f"/submissions/{id}{part}", params={"lang": "en"} | params)

    for shown in (page("").text, page("/elements/1").text):
        assert all(words in shown for words in ("on the unsafe side", "/advice?element=P1", "/sweep?element=P1"))
    studied(lite, id, "/advice", element="P1")
    assert "concrete.water_cement_ratio: 0.9 → 0.6" in page("/advice", element="P1").text

    form = {"element": "P1", "path": "cover_mm", "start": "10", "stop": "30", "step": "10"}
    assert '<option value="concrete.fck_mpa">' in page("/sweep", element="P1").text
    wrong = page("/sweep", **form | {"step": "0"})
    assert (wrong.status_code, "is zero" in wrong.text, 'value="cover_mm"' in wrong.text) == (422, True, True)
    made = studied(lite, id, "/sweep", element="P1", **SWEEP)
    shown = page("/sweep", **form).text
    link = shown.partition('">JSON')[0].rpartition('href="')[2].replace("&amp;", "&")
    assert ("<svg" in shown, lite.anyone.get(link).content) == (True, made.content)
    assert page("/sweep", save="csv", **form).text.splitlines()[1].startswith("10;fail")
    assert page("/sweep", save="svg", **form).headers["content-type"] == "image/svg+xml"

    table = json.loads(studied(lite, id, "/span-table", element="V1", spans="6:6:1", vary="bars.0.count=4:4:1").text)
    form = {"shortest": "6", "longest": "6", "every": "1", "path": "bars.0.count", "start": 4, "stop": 4, "step": 1}
    assert f"{table['cells'][0]['load']:.1f}</span>" in page("/span-table", element="V1", **form).text
