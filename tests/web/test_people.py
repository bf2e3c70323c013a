import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from click.testing import CliRunner

from fieldapp.cli import main
from fieldapp.store.clock import now
from fieldapp.store.people import attempts
from fieldapp.store.people.accounts import Details, change_details, find_account
from fieldapp.survey import BadInput
from fieldapp.web import create_app
from tests.support.installation import PASSWORD, Site

pytestmark = pytest.mark.slow

NEW = "quite another phrase"


def sign_in(client, username, password, address="127.0.0.1"):
    data = {"username": username, "password": password}
    return client.post("/sign-in", data=data, environ_base={"REMOTE_ADDR": address}).status_code


def is_signed_in(client):
    return client.get("/account").status_code == 200


def password_in(words):
    return re.search(r"\b[a-z2-9]{4}(-[a-z2-9]{4}){3}\b", words)[0]


@pytest.fixture
def users(site):
    def run(*words):
        options = ["--data", str(site.database.folder), "--lang", "en"]
        return CliRunner(env={"FIELDAPP_DATABASE_URL": site.database.url}).invoke(
            main, ["users", *words, *options]
        )

    return run


def test_an_administrator_adds_a_person_and_gives_roles_which_are_kept_in_the_history(site):
    admin, newcomer = site.client("admin"), site.client(None)
    added = admin.post("/people", data={"username": "Second", "name": "勘察员乙"})
    assert sign_in(newcomer, "second", password_in(added.text.split('id="password"')[1])) == 303
    assert newcomer.get("/p/hall/").status_code == 404
    roles = re.search(r"/people/\w+/roles", added.text)[0]
    admin.post(roles, data={"project": "hall", "roles.hall": ["inspector", "approver", "king"]})
    admin.post(roles, data={})
    assert newcomer.get("/p/hall/").status_code == 200
    history = site.client("authority").get("/p/hall/people").text
    assert "second · hall: no role → Inspector, Approver" in history and "Admin A (admin)" in history
    admin.post(roles, data={"project": "hall"})
    assert newcomer.get("/p/hall/").status_code == 404
    again = admin.post("/people", data={"username": "SECOND", "name": "Kept as typed"})
    assert again.status_code == 422 and "is taken" in again.text and "Kept as typed" in again.text


def with_the_cookie_of(site, client):
    kept = site.app.test_client()
    kept.set_cookie("fieldapp", client.get_cookie("fieldapp").value)
    assert is_signed_in(kept)
    return kept


def test_signing_out_ends_that_device_s_sign_in_on_the_server(site):
    here, elsewhere = site.client("inspector"), site.client("inspector")
    kept = with_the_cookie_of(site, here)
    here.post("/sign-out")
    assert kept.get("/p/hall/members").location.startswith("/sign-in")
    assert is_signed_in(elsewhere)
    here.fetch_token()
    assert sign_in(here, "inspector", PASSWORD) == 303
    assert is_signed_in(here) and not is_signed_in(kept)


def test_another_sign_in_or_a_new_password_ends_the_cookie_that_was_there(site):
    client = site.client("inspector")
    kept = with_the_cookie_of(site, client)
    assert sign_in(client, "engineer", PASSWORD) == 303
    assert not is_signed_in(kept)
    kept = with_the_cookie_of(site, client)
    client.post("/account/password", data={"current": PASSWORD, "new": NEW, "again": NEW})
    assert is_signed_in(client) and not is_signed_in(kept)


def test_changing_ones_password_ends_the_other_sessions_only(site):
    here, elsewhere = site.client("inspector"), site.client("inspector")
    for data, words in (
        ({"current": "wrong", "new": NEW, "again": NEW}, "not your current"),
        ({"current": PASSWORD, "new": NEW, "again": "other"}, "differ"),
        *(
            ({"current": PASSWORD, "new": weak, "again": weak}, "Use 10")
            for weak in ("short", "a" * 12, "Inspector12")
        ),
    ):
        refused = here.post("/account/password", data=data)
        assert refused.status_code == 422 and words in refused.text
    assert is_signed_in(elsewhere)
    here.post("/account/password", data={"current": PASSWORD, "new": NEW, "again": NEW})
    assert is_signed_in(here) and not is_signed_in(elsewhere)
    assert (sign_in(elsewhere, "inspector", PASSWORD), sign_in(elsewhere, "inspector", NEW)) == (401, 303)


def test_people_change_their_name_and_nothing_else(site):
    client = site.client("inspector")
    client.post("/account", data={"name": "勘察员丙", "is_admin": "true"})
    assert client.get("/people").status_code == 403
    assert "Inspector A → 勘察员丙" in site.client("admin").get(f"/people/{site.people['inspector'].id}").text


def test_disabling_ends_sessions_for_good(site):
    admin, client, page = (
        site.client("admin"),
        site.client("inspector"),
        f"/people/{site.people['inspector'].id}",
    )
    admin.post(page, data={"name": "Inspector A", "disabled": "true"})
    assert sign_in(site.client(None), "inspector", PASSWORD) == 401
    admin.post(page, data={"name": "Inspector A"})
    assert not is_signed_in(client)
    assert sign_in(client, "inspector", PASSWORD) == 303


def test_the_last_administrator_stays(site, users):
    admin, page = site.client("admin"), f"/people/{site.people['admin'].id}"
    for data in ({"name": "X"}, {"name": "X", "is_admin": "true", "disabled": "true"}):
        assert "last administrator" in admin.post(page, data=data).text
    assert users("disable", "admin").exit_code == 2
    assert "Admin A" in admin.get(page).text
    users("admin", "engineer")
    assert admin.post(page, data={"name": "Admin A"}).location == "/"


def test_two_administrators_cannot_remove_each_other_at_once(site, users):
    users("admin", "engineer")

    def remove(username):
        with site.database.session() as session:
            account = find_account(session, username)
            try:
                change_details(session, account, Details.of(account, is_admin=False), None)
            except BadInput:
                return "refused"
            return "removed"

    with ThreadPoolExecutor(2) as threads:
        assert sorted(threads.map(remove, ["admin", "engineer"])) == ["refused", "removed"]


def test_people_are_managed_from_the_command_line(site, users):
    client = site.client(None)
    assert sign_in(client, "second", password_in(users("add", "second", "--name", "工程师乙").output)) == 303
    assert "hall: Engineer, Approver" in users("role", "second", "hall", "approver", "engineer").output
    assert client.get("/p/hall/").status_code == 200
    password = password_in(users("reset", "second").output)
    assert not is_signed_in(client)
    users("disable", "second")
    assert "second\t工程师乙\tDisabled" in users("list").output
    users("enable", "second")
    users("role", "second", "hall", "none")
    assert sign_in(client, "second", password) == 303 and client.get("/p/hall/").status_code == 404
    for words in (("add", "second"), ("reset", "nobody"), ("role", "second", "nowhere", "engineer")):
        assert users(*words).exit_code == 2


def test_guessing_is_limited_across_processes_and_the_limit_runs_out(site, monkeypatch):
    app = create_app(site.database.folder, site.database.url)
    clients = [site.client(None), Site(app, None, None, {}).client(None)]
    assert [sign_in(clients[n % 2], "engineer", "guess") for n in range(6)] == [401] * 5 + [429]
    assert sign_in(clients[0], " ENGINEER", PASSWORD) == 429
    assert sign_in(site.client(None), "engineer", PASSWORD, "192.0.2.7") == 303
    assert sign_in(site.client(None), "inspector", PASSWORD) == 303
    monkeypatch.setattr(attempts, "now", lambda: now() + timedelta(minutes=16))
    assert sign_in(clients[0], "engineer", PASSWORD) == 303
    app.extensions["database"].close()


def test_a_stranger_cannot_lock_a_person_out(site, users):
    tablet, stranger = site.client("engineer"), site.client("stranger")
    tablet.post("/sign-out")
    tablet.fetch_token()
    answers = [sign_in(stranger, "engineer", "guess", f"192.0.2.{n}") for n in range(31)]
    assert answers == [401] * 30 + [429]
    assert sign_in(tablet, "engineer", PASSWORD) == 303
    assert sign_in(site.client(None), "engineer", password_in(users("reset", "engineer").output)) == 303


def test_one_address_cannot_try_name_after_name_nor_outrun_the_count(site):
    def begin(username, address):
        with site.database.session() as session:
            return attempts.begin_attempt(session, username, address, None) is not None

    assert [begin(f"name{n}", "192.0.2.1") for n in range(51)] == [True] * 50 + [False]
    with ThreadPoolExecutor(12) as threads:
        assert sum(threads.map(begin, ["engineer"] * 12, ["192.0.2.2"] * 12)) <= 5


def test_pages_and_cookies_are_locked_down(site):
    site.app.config["WTF_CSRF_ENABLED"] = False
    data = {"username": "engineer", "password": PASSWORD}
    response = site.app.test_client().post(
        "/sign-in?next=//elsewhere.example", data=data, base_url="https://localhost"
    )
    assert response.location == "/"
    cookies = response.headers.getlist("Set-Cookie")
    assert len(cookies) == 2
    assert all(flag in cookie for cookie in cookies for flag in ("Secure", "HttpOnly", "SameSite=Lax"))
    for page in (response, site.client().get("/p/hall/"), site.client().get("/nowhere")):
        policy = page.headers["Content-Security-Policy"]
        assert (
            "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
        )
        assert (page.headers["X-Content-Type-Options"], page.headers["Cache-Control"]) == (
            "nosniff",
            "no-store",
        )
