"""Decisions, revisions, and the audit trail that records them."""

import hashlib
import io
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest
from pypdf import PdfReader
from sqlalchemy.exc import DBAPIError

from checker.service.store import verification
from tests.builders import column, nbrcheck
from tests.service.rigs import FAILING, INCOMPLETE, SIGNATURE, design, refused, trail


def text_of(answer):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(answer.content)).pages[:2]).split())


def test_an_approval_records_who_when_and_what(site):
    author, reviewer = site.user("author"), site.user("reviewer", "reviewer")
    id, before = site.checked(by=author), datetime.now(UTC)
    assert refused(author.read(id, "/decision")) == (404, "not_found")
    answer = reviewer.decide(id, name=None, crea=None)
    decision = answer.json()
    assert (answer.status_code, author.read(id, "/decision").json()) == (201, decision)
    assert before <= datetime.fromisoformat(decision.pop("decided_at")) <= datetime.now(UTC)
    digest = hashlib.sha256(author.read(id, "/result").content).hexdigest()
    assert decision == SIGNATURE | {
        "outcome": "approved",
        "user": "reviewer",
        "result_sha256": digest,
        "exceptions": [],
    }
    assert refused(reviewer.decide(id, "reject")) == (409, "decided")


@pytest.mark.parametrize("data", [FAILING, INCOMPLETE])
def test_anything_but_a_pass_needs_a_justification_for_each_item(site, data):
    client, id = site.anyone, site.checked(data)
    every = client.justifications(id)
    assert len(client.decide(id).json()["errors"]) == len(every) > 0
    for short in (every[1:], *([every[0] | {"text": text}, *every[1:]] for text in ("ok", "ok" + 12 * "\u200b"))):
        (error,) = client.decide(id, justifications=short).json()["errors"]
        assert (error["element"], error["detail"].startswith(every[0]["rule"])) == ("P1", True)
    for extra in (every[0], every[0] | {"element": "P0"}):
        (error,) = client.decide(id, justifications=[*every, extra]).json()["errors"]
        assert error["pointer"] == f"/justifications/{len(every)}"
    assert client.ended(id)["decision"] is None
    decision = client.decide(id, justifications=every).json()
    assert (decision["outcome"], len(decision["exceptions"])) == ("approved_with_exceptions", len(every))


def test_an_approval_with_exceptions_reads_so_everywhere(lite):
    client, id = lite.anyone, lite.checked(FAILING)
    assert "Approved" not in text_of(lite.report(id, lang="en"))
    client.decide(id, justifications=client.justifications(id))
    job, report = client.ended(id), text_of(lite.report(id, lang="en"))
    assert (job["verdict"], job["decision"]) == ("fail", "approved_with_exceptions")
    assert (client.listed(decision="approved"), client.listed(decision="approved_with_exceptions")) == ([], [id])
    assert trail(lite.database)[-1]["decision"]["outcome"] == "approved_with_exceptions"
    for text in (report, client.get("/?lang=en").text, client.get(f"/submissions/{id}?lang=en").text):
        assert "! Approved with exceptions" in text
        assert "✓ Approved" not in text
    for fact in (*SIGNATURE.values(), job["result_sha256"], "Load tested on site.", "✗ FAIL", "was not verified"):
        assert fact in report
    assert "Aprovado com ressalvas" in text_of(lite.report(id))


def test_a_rejection_needs_no_justification_but_a_comment_and_a_signature(lite):
    client, id = lite.anyone, lite.checked(FAILING)
    unseen = [(field, "\u200b") for field in ("comment", "art", "crea")]
    for field, value in [("comment", " "), ("comment", "\0"), ("art", ""), ("name", None), ("crea", None), *unseen]:
        assert [error["pointer"] for error in client.decide(id, "reject", **{field: value}).json()["errors"]] == [
            f"/{field}"
        ]
    assert client.decide(id, "reject", comment="Two\r\nlines").json()["outcome"] == "rejected"


def test_on_the_form_one_reason_covers_what_one_gap_holds_up_and_a_second_click_is_harmless(lite):
    client, id = (
        lite.anyone,
        lite.checked(design(*(column(id=name, concrete__water_cement_ratio=None) for name in "ABC"))),
    )
    action, fields = f"/submissions/{id}/decision", SIGNATURE | {"decision": "approve", "item1": "Mix design attached."}
    assert client.get(action).text.count('<textarea name="item') == 1
    assert [client.form(action, **fields).status_code for _ in range(2)] == [303, 303]
    assert [item["element"] for item in client.read(id, "/decision").json()["exceptions"]] == ["A", "B", "C"]
    late = client.form(action, **fields | {"decision": "reject", "comment": "Typed at length."})
    assert (late.status_code, "! Aprovado com ressalvas" in late.text, "Typed at length." in late.text) == (
        409,
        True,
        True,
    )


def test_the_form_names_every_check_that_one_reason_covers(lite):
    names = [f"piece-{number}" for number in range(8)]
    id = lite.checked(design(*(column(id=name, concrete__water_cement_ratio=None) for name in names)))
    page = lite.anyone.get(f"/submissions/{id}/decision").text
    assert [name for name in names if f"<b>{name}</b>" in page] == names


def test_who_may_decide(lite):
    author, reviewer, admin = lite.user("author"), lite.user("reviewer", "reviewer"), lite.user("admin", "admin")
    assert refused(author.decide(lite.checked(by=author))) == (403, "role")
    for own in (reviewer, admin):
        assert refused(own.decide(lite.checked(by=own))) == (403, "own_submission")
    assert refused(reviewer.decide(lite.checked(by=author), name="Someone Else")) == (422, "invalid_request")
    assert refused(reviewer.decide(author.submit())) == (409, "not_ready")
    assert admin.decide(lite.checked(by=reviewer)).status_code == 201


def test_of_racing_decisions_or_revisions_one_stands(site):
    client, id = site.anyone, site.checked()
    with ThreadPoolExecutor(6) as pool:
        decided = pool.map(lambda decision: client.decide(id, decision).status_code, ["approve", "reject"] * 3)
        assert sorted(decided) == [201] + [409] * 5
        assert sorted(pool.map(lambda _: client.post_design(replaces=id).status_code, range(6))) == [202] + [409] * 5


def test_a_revision_links_to_the_one_it_replaces_and_inherits_no_approval(site):
    client, old = site.anyone, site.checked()
    client.decide(old)
    new = site.checked(replaces=old)
    links = [[client.ended(id)[key] for key in ("replaces", "replaced_by", "decision")] for id in (old, new)]
    assert links == [[None, new, "approved"], [old, None, None]]
    assert new in text_of(site.report(old))
    site.checked(replaces=new)
    assert refused(client.decide(new)) == (409, "replaced")
    assert refused(client.post_design(replaces="f" * 32)) == (404, "not_found")


@pytest.fixture
def history(site):
    """Six entries: two submissions, two results and two decisions."""
    first, second = site.checked(), site.checked(FAILING)
    site.anyone.decide(first)
    site.anyone.decide(second, "reject")
    return site


def test_the_database_itself_refuses_to_edit_the_record(history):
    columns = {"audit": "hash", "decisions": "outcome", "results": "verdict", "submissions": "project"}
    for table, name in (columns | {"originals": "body", "result_parts": "body"}).items():
        for statement in (f"UPDATE {table} SET {name} = {name}", f"DELETE FROM {table}"):
            with pytest.raises(DBAPIError, match="append-only"), history.database.write() as connection:
                connection.exec_driver_sql(statement)


@pytest.mark.parametrize(
    ("table", "statement", "fault"),
    [
        ("audit", "UPDATE audit SET entry = replace(entry, 'Reviewed', 'Edited') WHERE seq = 6", "its own hash"),
        ("audit", "DELETE FROM audit WHERE seq = 3", "Entry 3 does not follow"),
        ("audit", "DELETE FROM audit WHERE seq = 6", "decisions has 2 rows, and the trail records 1"),
        ("results", "UPDATE results SET verdict = 'pass'", "entry 4 (checked)"),
        ("results", "UPDATE results SET scopes = '[]' WHERE submission = 1", "entry 2 (checked)"),
        ("result_parts", "UPDATE result_parts SET found = '[]' WHERE submission = 2", "entry 4 (checked)"),
        ("submissions", "UPDATE submissions SET project = 'Other' WHERE seq = 1", "entry 1 (submitted)"),
        ("result_parts", "DELETE FROM result_parts WHERE submission = 2 AND position = 2", "entry 4 (checked)"),
        ("originals", "UPDATE originals SET body = (SELECT body FROM originals WHERE submission = 1)", "entry 3"),
        ("decisions", "UPDATE decisions SET outcome = 'approved'", "entry 6 (decided)"),
        ("decisions", "UPDATE decisions SET record = replace(record, 'ART-0001', 'ART-2')", "entry 5 (decided)"),
        ("decisions", "DELETE FROM decisions WHERE submission = 2", "entry 6 (decided)"),
    ],
)
def test_an_edit_made_with_the_guard_off_is_found(history, table, statement, fault):
    assert verification.verify_database(history.database, None).faults == []
    triggers = (
        [f"{table}_no_update", f"{table}_no_delete"] if history.database.is_sqlite else [f"{table}_no_edit ON {table}"]
    )
    with history.database.write() as connection:
        for sql in [*(f"DROP TRIGGER {trigger}" for trigger in triggers), statement]:
            connection.exec_driver_sql(sql)
    assert fault in " ".join(found.en for found in verification.verify_database(history.database, None).faults)


def test_the_trail_is_exported_and_checked_by_a_command(lite, tmp_path):
    lite.anyone.decide(lite.checked())
    data, file = ["--data", lite.settings.data], tmp_path / "trail.jsonl"
    assert nbrcheck("audit", "export", "-o", file, *data)[0] == 0
    lines = file.read_bytes().splitlines()
    hashes = [hashlib.sha256(line).hexdigest() for line in lines]
    assert lines == lite.anyone.get("/api/v1/audit").content.splitlines()
    assert [json.loads(line)["previous"] for line in lines] == ["0" * 64, *hashes[:2]]
    whole = (0, f"The trail is whole. Entries: 3. Head: {hashes[2]}\n", "")
    assert nbrcheck("audit", "verify", *data, "--head", hashes[1]) == nbrcheck("audit", "verify", file) == whole

    assert (
        nbrcheck("audit", "verify", "-", stdin=b"\n".join([lines[0], lines[1].replace(b"pass", b"fail"), lines[2]]))[0]
        == 1
    )
    code, out, _ = nbrcheck("audit", "verify", "-", "--head", hashes[2], stdin=b"\r\n".join(lines[:2]))
    assert (code, "cut short" in out) == (1, True)
    assert nbrcheck("audit", "verify", "--data", tmp_path / "mistyped")[0] == nbrcheck("audit", "verify", "-")[0] == 2
    assert "holds no entries" in nbrcheck("audit", "verify", "-", stdin=b'%PDF\n{"seq": 1}')[2]
    assert "64 hexadecimal" in nbrcheck("audit", "verify", file, "--head", hashes[2][:40])[2]
