"""`nbrcheck submit`, and what `serve` and a worker say when they cannot start."""

import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

import checker
from tests.builders import column, nbrcheck
from tests.service import servers
from tests.service.rigs import FAILING, INCOMPLETE, PASSING, Deployment, design
from tests.service.servers import until


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with Deployment(tmp_path_factory.mktemp("service")) as deployment:
        deployment.start(max_attempts=1)
        yield deployment.api.url


def test_submit_waits_and_saves_the_result_and_the_report(url, tmp_path):
    (tmp_path / "galpão.json").write_bytes(FAILING)
    code, out, _ = nbrcheck("submit", "galpão.json", "--url", f"{url}/", "--junit", "j.xml", cwd=tmp_path)
    saved = checker.Result.model_validate_json((tmp_path / "galpão.result.json").read_bytes())
    assert (code, "Verdict: ✗ FAIL" in out, saved.elements) == (1, True, checker.check(FAILING).elements)
    assert (tmp_path / "galpão.report.pdf").read_bytes().startswith(b"%PDF")
    assert b"<failure" in (tmp_path / "j.xml").read_bytes()


def test_submit_sends_a_piece_list(url, tmp_path):
    (tmp_path / "lista.csv").write_text("id;template\nA;P1\nB;P1\n")
    code, *_ = nbrcheck("submit", "-", "--pieces", "lista.csv", "--url", url, "--no-pdf", stdin=PASSING, cwd=tmp_path)
    saved = checker.Result.model_validate_json((tmp_path / "submission.result.json").read_bytes())
    assert (code, [element.id for element in saved.elements]) == (0, ["A", "B"])


@pytest.mark.parametrize(
    ("data", "options", "code", "words"),
    [
        (PASSING, [], 0, "✓ PASS"),
        (PASSING, ["--strict"], 1, "✓ PASS"),
        (INCOMPLETE, [], 3, "? INCOMPLETE"),
        (design(column(cover_mm=3)), [], 2, "/elements/0/cover_mm  (P1)"),
        (design(column(id="dies")), [], 2, "there is no verdict on the design"),
    ],
    ids=["pass", "strict", "incomplete", "invalid", "failed job"],
)
def test_submit_exits_as_check_does(url, tmp_path, data, options, code, words):
    found, out, err = nbrcheck("submit", "-", "--url", url, "--no-pdf", *options, stdin=data, cwd=tmp_path)
    assert (found, words in out + err) == (code, True)
    assert (tmp_path / "submission.result.json").exists() == (code != 2)


def test_submit_needs_a_token_waits_for_room_and_gives_up_in_time(start_site, tmp_path):
    site = start_site(max_queue=1)
    author = site.user("author")

    def submit(*options, **env):
        return nbrcheck("submit", "-", "--url", site.url, "--no-pdf", *options, stdin=PASSING, cwd=tmp_path, env=env)

    token = author.headers["authorization"].removeprefix("Bearer ")
    assert "NBRCHECK_TOKEN" in submit()[2]
    assert "--replaces names no submission" in submit("--replaces", "zz", NBRCHECK_TOKEN=token)[2]
    assert "not both" in submit("--pdf", "report.pdf", NBRCHECK_TOKEN=token)[2]
    for words in ("Accepted", "Trying again: The queue is full"):
        code, _, err = submit("--timeout", 2, NBRCHECK_TOKEN=token)
        assert (code, words in err, "Gave up waiting" in err, len(author.listed())) == (2, True, True, 1)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_submit_rides_out_a_restart_and_stores_one_submission(deployment, tmp_path, how):
    client = deployment.start()
    with ThreadPoolExecutor(1) as pool:
        call = ["submit", "-", "--url", deployment.api.url, "--no-pdf"]
        running = pool.submit(nbrcheck, *call, stdin=design(column(id="waits")), cwd=tmp_path)
        until(lambda: list(tmp_path.glob("waiting-*")))
        os.killpg(deployment.api.process.pid, how)
        deployment.api.process.wait(30)
        deployment.release()
        deployment.api.start()
    assert running.result()[0] == 0
    assert "Traceback" not in deployment.api.log.read_text()
    deployment.assert_each_has_one_result(client.listed())


def test_submit_explains_an_address_that_is_not_the_service(url, tmp_path):
    addresses = {"localhost:8000": "must look like", f"http://127.0.0.1:{servers.free_port()}": "Cannot reach"}
    for address, words in (addresses | {f"{url}/rules": "not as nbr-checker does"}).items():
        code, _, err = nbrcheck("submit", "-", "--url", address, stdin=PASSING, cwd=tmp_path)
        assert (code, words in err) == (2, True)


@pytest.mark.parametrize(
    ("env", "words"),
    [
        ({}, "Address already in use"),
        ({"NBRCHECK_WORKERS": "many"}, "The setting NBRCHECK_WORKERS is not valid"),
        ({"NBRCHECK_DATABASE_URL": "mysql://u:secret@localhost/db"}, "write postgresql://"),
        ({"NBRCHECK_DATABASE_URL": "postgresql://u:secret@127.0.0.1:{closed}/db"}, "Cannot open the database"),
    ],
)
def test_serve_says_why_it_cannot_start_and_shows_no_password(tmp_path, env, words):
    env = {name: value.format(closed=servers.free_port()) for name, value in env.items()}
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, err = nbrcheck("serve", "--port", taken.getsockname()[1], "--data", tmp_path, env=env)
    assert (code, words in err, "secret" in err) == (2, True, False)


def test_a_worker_with_no_database_named_does_not_make_one_of_its_own(tmp_path):
    env = {"NBRCHECK_BROKER_URL": f"redis://127.0.0.1:{servers.free_port()}/0"}
    worker = servers.celery_worker(tmp_path, env)
    try:
        assert worker.process.wait(60) != 0
    finally:
        worker.kill()
    assert "Set NBRCHECK_DATABASE_URL" in worker.log.read_text()
