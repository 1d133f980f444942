"""Real processes, killed at the worst moment. Each accepted job must still end with exactly one result."""

import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import pytest
import redis

from tests.builders import column, slab
from tests.service import servers
from tests.service.rigs import design, is_running, refused, trail
from tests.service.servers import until


@pytest.fixture(params=["pool", "celery"])
def back_end(request):
    """What to give `Deployment.start`."""
    return request.getfixturevalue("postgresql") if request.param == "celery" else None


def test_a_pool_child_is_killed(deployment, back_end):
    client = deployment.start(back_end)
    ids, child = deployment.held()
    os.kill(child, signal.SIGKILL)
    deployment.release()
    deployment.assert_each_has_one_result(ids)
    assert client.ended(ids[0])["attempts"] == 2


def test_a_whole_worker_is_killed(deployment, postgresql):
    deployment.start(postgresql)
    ids, _ = deployment.held()
    deployment.worker.kill()
    deployment.release()
    deployment.worker.start()
    deployment.assert_each_has_one_result(ids)


def test_a_frozen_attempt_that_wakes_after_its_successor_writes_nothing(deployment, back_end):
    client = deployment.start(back_end, processes=2, workers=2)
    ids, child = deployment.held(0)
    os.kill(child, signal.SIGSTOP)
    deployment.release()
    assert client.ended(ids[0])["attempts"] == 2
    os.kill(child, signal.SIGCONT)
    until(lambda: (deployment.worker if back_end else deployment.api).events("lease lost"))
    deployment.assert_each_has_one_result(ids)


def test_the_api_is_killed_while_submissions_pour_in(deployment, back_end):
    client, accepted = deployment.start(back_end, max_attempts=5), {}

    def post(key):
        try:
            accepted[key] = client.submit(key=key)
        except httpx.TransportError:
            return

    keys = [f"key {number}" for number in range(60)]
    with ThreadPoolExecutor(4) as pool:
        posts = [pool.submit(post, key) for key in keys[:-1]]
        until(lambda: len(accepted) >= 10)
        deployment.api.kill()
    assert [post.exception() for post in posts] == [None] * 59
    deployment.api.start()
    assert all(client.read(id).is_success for id in accepted.values())
    again = {key: client.submit(key=key) for key in keys}
    assert accepted.items() <= again.items()
    deployment.assert_each_has_one_result(list(again.values()))


def test_after_a_restart_with_the_default_lease_interrupted_jobs_finish_within_30_s(deployment):
    del deployment.env["NBRCHECK_LEASE_SECONDS"]
    client = deployment.start()
    ids, _ = deployment.held()
    deployment.api.kill()
    deployment.release()
    deployment.api.start()
    assert client.ended(ids[0], seconds=27)["status"] == "done"
    deployment.assert_each_has_one_result(ids)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGINT, signal.SIGKILL])
def test_the_pool_does_not_outlive_the_api_and_stopping_costs_a_job_no_attempt(deployment, how):
    client = deployment.start(max_attempts=1, lease_seconds=600)
    ids, _ = deployment.held()
    children = [event["worker_pid"] for event in deployment.api.events("worker started")]
    (os.killpg if how == signal.SIGINT else os.kill)(deployment.api.process.pid, how)
    deployment.api.process.wait(30)
    until(lambda: not any(map(is_running, children)))
    assert len(children) == 2
    assert all(json.loads(line) for line in deployment.api.log.read_text().splitlines())
    deployment.release()
    deployment.api.start()
    deployment.assert_each_has_one_result(ids)
    assert client.ended(ids[0])["attempts"] == 1


def test_redis_restarts_empty(deployment, postgresql):
    deployment.start(postgresql)
    ids, _ = deployment.held()
    with redis.Redis(port=deployment.redis.port, host="127.0.0.1") as broker:
        until(lambda: broker.llen("checks") == 3)
    deployment.redis.kill()
    deployment.redis.start()
    ids += [deployment.client.submit()]
    deployment.release()
    deployment.assert_each_has_one_result(ids)
    deployment.assert_each_has_one_result([*ids, deployment.client.submit()])


def test_a_worker_goes_on_after_redis_froze_as_it_acknowledged_a_message(deployment, postgresql):
    deployment.start(postgresql)
    ids, _ = deployment.held(behind=0)
    deployment.redis.process.send_signal(signal.SIGSTOP)
    deployment.release()
    with suppress(TimeoutError):  # Now and then another call to Redis holds the worker up first.
        until(lambda: "Couldn't ack" in deployment.worker.log.read_text(), seconds=6)
    deployment.redis.process.send_signal(signal.SIGCONT)
    deployment.assert_each_has_one_result([*ids, deployment.client.submit()])


@pytest.mark.parametrize("state", ["down", "frozen"])
def test_redis_does_not_answer_at_submit_time(deployment, postgresql, state):
    client, broker = deployment.start(postgresql), deployment.redis
    ids = [client.submit()]
    client.ended(ids[0])
    broker.kill() if state == "down" else broker.process.send_signal(signal.SIGSTOP)
    ids += [client.submit() for _ in range(3)]
    until(lambda: client.get("/healthz").json() == {"status": "degraded"})
    ids += [client.submit()]
    assert client.read(ids[-1]).json()["status"] == "queued"
    broker.start() if state == "down" else broker.process.send_signal(signal.SIGCONT)
    deployment.assert_each_has_one_result(ids)
    until(lambda: client.get("/healthz").json() == {"status": "ok"})


def test_the_database_restarts(deployment):
    database = servers.PostgreSQL()
    deployment.callback(database.remove)
    client = deployment.start(database)
    ids, _ = deployment.held()
    database.kill()
    deployment.release()
    assert refused(client.post_design()) == refused(client.get("/healthz")) == (503, "database_down")
    database.start()
    deployment.assert_each_has_one_result([*ids, client.submit()])


def test_every_message_is_delivered_twice(deployment, postgresql):
    client = deployment.start(postgresql)
    ids, _ = deployment.held()
    with redis.Redis(port=deployment.redis.port, host="127.0.0.1") as broker:
        until(lambda: broker.llen("checks") == 3)
        running = [json.dumps(json.loads(entry)[0]) for entry in broker.hvals("unacked")]
        broker.lpush("checks", *running, *broker.lrange("checks", 0, -1))
        deployment.owned(servers.celery_worker(deployment.folder, deployment.env, "-c", 2))
        until(lambda: broker.llen("checks") == 0)
    assert len(running) == 1
    deployment.release()
    deployment.assert_each_has_one_result(ids)
    assert [client.ended(id)["attempts"] for id in ids] == [1] * 4


def test_a_job_that_hangs_or_kills_its_worker_fails_with_a_reason_and_the_next_runs(deployment, back_end):
    client = deployment.start(back_end, max_attempts=2, time_limit_seconds=3)
    ids = [client.submit(design(column(id=name))) for name in ("hangs", "dies", "P1")]
    hung, killer, sound = map(client.ended, ids)
    assert [(job["status"], job["verdict"], job["attempts"]) for job in (hung, killer)] == [("failed", None, 2)] * 2
    assert hung["reason"]["en"] == "It ran past the limit of 3 s. Attempts made: 2."
    assert killer["reason"]["en"].startswith("The process that ran it stopped")
    assert sound["verdict"] == "pass"
    assert [entry["event"] for entry in trail(deployment.database)].count("job_failed") == 2


def test_a_job_that_never_lets_another_thread_run_is_ended_too(deployment):
    client = deployment.start(max_attempts=1, time_limit_seconds=3)
    stuck, sound = (client.submit(design(column(id=name))) for name in ("spins", "P1"))
    assert (client.ended(stuck)["status"], client.ended(sound)["status"]) == ("failed", "done")


def test_large_reports_do_not_hold_up_the_verdicts_behind_them(deployment, back_end):
    client = deployment.start(back_end, processes=2)
    large = client.submit(design(*(slab(id=f"L{number}") for number in range(150))))
    client.ended(large)
    for lang in ("en", "pt-BR"):
        assert refused(client.read(large, "/report.pdf", wait=0, lang=lang, detail="full")) == (503, "report_pending")
    drawing = 'nbrcheck_jobs{kind="report",status="running"} 1.0'
    until(lambda: drawing in client.get("/metrics").text)
    assert [client.ended(client.submit())["verdict"] for _ in range(5)] == ["pass"] * 5
    metrics = client.get("/metrics").text
    assert drawing in metrics
    assert 'nbrcheck_queue_depth{kind="report"} 1.0' in metrics


def test_a_worker_that_lacks_one_of_the_apis_rule_packs_gives_no_verdict(deployment, postgresql):
    client = deployment.start(postgresql)
    deployment.worker.kill()
    del deployment.worker.env["PYTHONPATH"]
    deployment.worker.start()
    job = client.ended(client.submit())
    assert (job["status"], job["verdict"]) == ("failed", None)
    assert "lacks the rule pack faults" in job["reason"]["en"]
