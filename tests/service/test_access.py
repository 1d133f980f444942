"""Who may reach the service, and what they may do."""

import json
import logging
import re

import pytest

from checker.service.logs import JsonLines
from checker.service.store import tokens, users
from tests.builders import column, lift, nbrcheck
from tests.service.rigs import PASSING, PASSWORD, design, refused, trail
from tests.service.servers import until

PARTS = ["", "/result", "/original", "/report.pdf", "/decision"]
PAGES = ["", "/report", "/decision", "/elements/1", "/elements/1/checks/1"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Host": "factory.example"}, 403),
        ({"Host": "localhost.factory.example"}, 403),
        ({"Host": "127.0.0.1.factory.example"}, 403),
        ({"X-Forwarded-For": "127.0.0.1"}, 403),
    ],
)
def test_with_no_users_only_loopback_is_answered(lite, headers, status):
    assert {lite.anyone.get(path, headers=headers).status_code for path in ("/", "/api/v1/rules", "/healthz")} == {
        status
    }
    assert lite.user("author").get("/api/v1/rules", headers=headers).status_code == 200


def test_with_no_users_it_refuses_to_listen_beyond_loopback(tmp_path):
    code, _, err = nbrcheck("serve", "--host", "0.0.0.0", "--port", 0, "--data", tmp_path)
    assert (code, "nbrcheck user add" in err) == (2, True)


def test_the_first_user_closes_a_running_service_for_good(lite):
    id, data = lite.checked(), ["--data", lite.settings.data]
    assert nbrcheck("user", "add", "Boss", "--role", "admin", *data, stdin=f"{PASSWORD}\r\n".encode())[0] == 0
    token = nbrcheck("token", "add", "boss", "--label", "CI", *data)[1].strip()
    assert lite.client(token).listed() == [id]
    assert lite.client().sign_in("BOSS").status_code == 303
    for path in (
        *(f"/api/v1/submissions/{id}{part}" for part in PARTS),
        "/api/v1/submissions",
        "/api/v1/audit",
        "/metrics",
    ):
        assert refused(lite.anyone.get(path)) == (401, "sign_in")
    for path in ("/", "/rules", "/account", *(f"/submissions/{id}{page}" for page in PAGES)):
        assert lite.anyone.get(path).headers["location"] == f"/login?next={path}"
    assert lite.anyone.form("/submissions", files={"file": PASSING}).headers["location"] == "/login?next=/"
    assert refused(lite.anyone.post_design()) == refused(lite.client("nbr_wrong").post_design()) == (401, "sign_in")

    assert re.search(r"1 +boss +CI", nbrcheck("token", "list", *data)[1])
    assert nbrcheck("token", "revoke", 1, *data)[0] == nbrcheck("user", "set", "boss", "--disable", *data)[0] == 0
    assert "disabled" in nbrcheck("user", "list", *data)[1]
    assert refused(lite.client(token).post_design()) == refused(lite.anyone.post_design()) == (401, "sign_in")
    assert [entry["event"] for entry in trail(lite.database)[2:]] == [
        "user_added",
        "token_issued",
        "token_revoked",
        "user_changed",
    ]
    stored = b"".join(path.read_bytes() for path in lite.settings.data.iterdir())
    assert (b"$argon2id$" in stored, PASSWORD.encode() in stored, token.encode() in stored) == (True, False, False)


@pytest.mark.parametrize(
    ("arguments", "password", "message"),
    [
        (["user", "add", "new"], "short", "at least 10 characters"),
        (["user", "add", "joão"], PASSWORD, "unaccented"),
        (["user", "add", "author"], PASSWORD, "already exists"),
        (["user", "set", "author", "--name", " "], "", "--name takes one line"),
        (["token", "add", "nobody"], "", "There is no user nobody"),
    ],
)
def test_a_mistake_in_an_account_command_is_explained(lite, arguments, password, message):
    lite.user("author")
    code, _, err = nbrcheck(*arguments, "--data", lite.settings.data, stdin=password.encode())
    assert (code, message in err) == (2, True)


def test_a_submitter_sees_only_their_own(site):
    unowned = site.checked()
    author, other, reviewer = site.user("author"), site.user("other"), site.user("reviewer", "reviewer")
    id, theirs = site.checked(by=author, key="same"), site.checked(by=other, key="same")
    assert (author.listed(), other.listed(), reviewer.listed()) == ([id], [theirs], [theirs, id, unowned])
    assert (reviewer.listed(submitter="author"), other.listed(submitter="author")) == ([id], [])
    assert other.listed(verdict="pass", decision="pending") == [theirs]
    other.sign_in("other")
    for hidden in (id, unowned):
        assert {refused(other.read(hidden, part)) for part in PARTS} == {(404, "not_found")}
        assert {other.get(f"/submissions/{hidden}{page}").status_code for page in PAGES} == {404}
        assert refused(other.post_design(replaces=hidden)) == (404, "not_found")
        assert hidden not in other.get("/").text
    assert refused(reviewer.post_design(replaces=id)) == (403, "not_yours")
    assert refused(reviewer.get("/api/v1/audit")) == (403, "role")


def test_a_submitter_gets_a_link_to_their_own_revision_and_none_to_an_admins(site):
    author, admin = site.user("author"), site.user("admin", "admin")
    first = site.checked(by=author)
    second = site.checked(by=author, replaces=first)
    third = site.checked(by=admin, replaces=second)
    author.sign_in("author"), admin.sign_in("admin")
    assert f"/submissions/{second}" in author.get(f"/submissions/{first}").text
    assert f"/submissions/{third}" in admin.get(f"/submissions/{second}").text
    page = author.get(f"/submissions/{second}").text
    assert (third[:8] in page, f"/submissions/{third}" in page) == (True, False)


def test_wrong_passwords_are_throttled_alike_for_a_real_and_an_unknown_user(site):
    site.user("author"), site.user("other")
    for login in ("author", "unknown\0"):
        assert [site.anyone.sign_in(login, "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert site.anyone.sign_in("author").headers["retry-after"] == "900"
    assert site.client().sign_in("other").status_code == 303
    assert users.authenticate(site.database, "author", PASSWORD, "another address").login == "author"
    with site.database.write() as connection:
        connection.exec_driver_sql("UPDATE login_attempts SET at = '2001-01-01 00:00:00'")
    assert site.anyone.sign_in("author").status_code == 303


def test_a_session_ends_on_sign_out_on_a_new_password_on_expiry_and_with_its_user(site):
    site.user("author")

    def session(password=PASSWORD):
        browser = site.client()
        assert re.search("HttpOnly.*SameSite=lax", browser.sign_in("author", password).headers["set-cookie"])
        copy = site.client()
        copy.cookies.update(browser.cookies)
        assert copy.get("/").status_code == 200
        return browser, copy

    browser, copy = session()
    browser.form("/logout")
    assert copy.get("/").status_code == 303
    browser, copy = session()
    assert browser.form("/account", password="wrong", new_password="another password").status_code == 422
    browser.form("/account", password=PASSWORD, new_password="another password")
    assert (browser.get("/").status_code, copy.get("/").status_code) == (200, 303)
    with site.database.write() as connection:
        connection.exec_driver_sql("UPDATE tokens SET ends_at = '2001-01-01 00:00:00' WHERE kind = 'session'")
    assert browser.get("/").status_code == 303
    browser, _ = session("another password")
    users.change(site.database, "author", None, disabled=True)
    assert (browser.get("/").status_code, site.client().sign_in("author", "another password").status_code) == (303, 401)


def test_a_user_makes_and_revokes_their_own_tokens_and_nobody_elses(lite):
    other, _, browser = lite.user("other"), lite.user("author"), lite.client()
    browser.sign_in("author")
    made = lite.client(re.search(r"nbr_[\w-]+", browser.form("/account", label="ERP").text)[0])
    assert made.post_design().json()["submitter"] == "author"
    assert re.findall(r'name="revoke" value="(\d+)"', browser.get("/account").text) == ["2", "4"]
    assert [browser.form("/account", revoke=id).status_code for id in (1, 4)] == [422, 303]
    assert (other.post_design().status_code, made.post_design().status_code) == (202, 401)
    with lite.database.connect() as connection:
        assert [token.id for token in tokens.live(connection)] == [1, 2]


def test_signing_in_leads_only_to_this_site(lite):
    lite.user("author")
    targets = ["/rules/nbr6118.flexure", "//factory.example", "/\\factory.example", "https://factory.example"]
    assert [lite.client().sign_in("author", next=t).headers["location"] for t in targets] == [targets[0], "/", "/", "/"]


def test_another_site_cannot_act_through_a_browser(lite):
    for headers in ({"Origin": "https://factory.example"}, {"Origin": "null"}, {"Sec-Fetch-Site": "same-site"}):
        assert refused(lite.anyone.post("/api/v1/submissions", content=PASSING, headers=headers)) == (403, "cross_site")
    assert lite.anyone.post("/submissions", files={"file": PASSING}).status_code == 403

    id, browser = lite.checked(by=lite.user("author")), lite.client()
    lite.user("reviewer", "reviewer")
    stale = re.search(r'name="csrf" value="(\w+)"', browser.get("/login").text)[1]
    browser.sign_in("reviewer")
    for action in ("/submissions", f"/submissions/{id}/decision", "/account", "/logout"):
        assert {browser.form(action, csrf=token).status_code for token in ("", "é", stale)} == {403}
    assert [browser.sign_in("reviewer", csrf=token).status_code for token in ("", stale)] == [403, 303]
    assert refused(browser.decide(id)) == refused(browser.post_design()) == (401, "sign_in")
    assert browser.listed() == [id]


def test_every_answer_carries_the_content_security_policy(lite):
    for path in ("/", "/docs", "/nowhere", "/api/v1/rules", "/static/site.js"):
        policy = lite.anyone.get(path).headers["content-security-policy"]
        assert policy.startswith("default-src 'none'; script-src 'self'; style-src 'self';")
        assert "unsafe" not in policy


def test_a_users_text_stays_text_in_pages_headers_file_names_and_logs(lite, caplog):
    text, client = '"><script>x</script>{{ 7*7 }};é/../', lite.anyone
    caplog.set_level(logging.INFO, "checker")
    piece = column(id=text, stages=[lift(0, 10, name=text)])
    id = lite.checked(design(piece, name=text, revision=text), file_name="../a\r\nSet-Cookie: <b>.json")
    pages = [
        client.get(f"/submissions/{id}/decision"),
        client.form("/submissions", files={"file": design(piece | {text: 1})}),
    ]
    client.decide(id, comment=text, name=text, justifications=[j | {"text": text} for j in client.justifications(id)])
    paths = [
        "/",
        f"/submissions/{id}",
        f"/submissions/{id}/elements/1",
        f"/submissions/{id}/elements/1/checks/1",
        "/rules",
    ]
    for page in pages + [client.get(path, params={"q": text, "element": text}) for path in paths]:
        assert "&lt;script&gt;x&lt;/script&gt;{{ 7*7 }}" in page.text
        assert "<script>x" not in page.text
    download = client.read(id, "/original").headers
    assert download["content-disposition"] == f'attachment; filename="script-x-script-7-7-e-{id[:8]}.json"'
    assert client.ended(id)["file_name"] == "a\\r\\nSet-Cookie: <b>.json"

    client.get("/a%0A%1B[2J%E2%80%A8")
    until(lambda: getattr(caplog.records[-1], "status", None) == 404)
    lines = [JsonLines().format(record) for record in caplog.records]
    assert all(line.isascii() and line.isprintable() for line in lines)
    assert {"path": "/a\n\x1b[2J\u2028", "status": 404}.items() <= json.loads(lines[-1]).items()
