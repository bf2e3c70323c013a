"""Long work in a process of its own."""

import os
import random
import time
from functools import partial

import pytest

from fieldapp.store.jobs import ledger, runner
from fieldapp.store.people.projects import set_roles
from fieldapp.store.tables.jobs import JOBS, PARTS
from fieldapp.web import create_app
from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.working import Text
from tests.support import jobs
from tests.support.browser import sign_in
from tests.support.installation import BEAM
from tests.support.jobs import eventually, finish

pytestmark = pytest.mark.slow

TITLE = Text("Printing", "正在生成")


@pytest.fixture
def offer(site):
    """Gives an address that starts the work."""
    offered = []

    @site.app.get("/p/<code>/work/<int:number>")
    @needs(Right.READ)
    def start(number):
        work, small = offered[number]
        return run_job(work, TITLE, back="/p/hall/", small=small)

    def add(function, small=False, **arguments):
        offered.append((partial(function, **arguments), small))
        return f"/p/hall/work/{len(offered) - 1}"

    return add


@pytest.fixture
def book(site):
    return site.app.extensions["jobs"].ledger


def add_job(site, book, age=0):
    job_id = book.add(site.people["engineer"].id, site.project.id, TITLE, "/")
    grow_old(book, job_id, age)
    return job_id


def grow_old(book, job_id, seconds):
    with book.engine.begin() as connection:
        connection.execute(JOBS.update().where(JOBS.c.id == job_id).values(seen=time.time() - seconds))


@pytest.mark.parametrize("small", [False, True])
def test_a_file_comes_back_whole_and_only_small_work_stays_in_the_app_process(site, offer, small):
    content = random.Random(1).randbytes(2_500_000)
    client = site.client(language="zh")
    response = finish(client, client.get(offer(jobs.make_file, small, content=content, name='梁"\r\n/1.bin')))
    code, username, language, process, rest = response.data.split(b" ", 4)
    assert (code, username, language, rest) == (b"hall", b"engineer", b"zh", content)
    assert (int(process) == os.getpid()) is small
    assert response.content_length == len(response.data)
    assert response.headers["Content-Disposition"] == (
        "attachment; filename=_____1.bin; filename*=UTF-8''%E6%A2%81____1.bin"
    )


def test_progress_shows_from_inside_a_transaction_and_through_another_app(site, offer, tmp_path):
    client, signal = site.client(), tmp_path / "go"
    address = client.get(offer(jobs.add_member, member=BEAM, signal=signal)).location
    other = create_app(site.database.folder, site.database.url)
    elsewhere = other.test_client()
    elsewhere.set_cookie("fieldapp", client.get_cookie("fieldapp").value)
    eventually(lambda: "50 %" in elsewhere.get(address).text)
    assert not site.snapshot().survey.members
    signal.touch()
    eventually(lambda: elsewhere.get(address).location == "/p/hall/")
    assert "已添加一个构件。" in elsewhere.get("/p/hall/").text
    assert [member.id for member in site.snapshot().survey.members] == ["B1"]
    other.extensions["database"].close()


def test_bad_input_comes_back_as_text_in_the_readers_language(site, offer):
    client = site.client()
    started = client.get(offer(jobs.refuse))
    assert "Row 3 is &lt;wrong&gt;." in finish(client, started).text
    assert "第 3 行有误。" in site.client(language="zh").get(started.location).text


def test_a_bug_is_reported_without_its_details(site, offer):
    client = site.client()
    page = finish(client, client.get(offer(jobs.crash))).text
    assert "Something went wrong" in page
    assert "internal detail" not in page


def test_a_process_that_dies_is_reported_and_leaves_nothing(site, offer):
    client = site.client()
    assert "interrupted" in finish(client, client.get(offer(jobs.add_member, member=BEAM, die=True))).text
    assert not site.snapshot().survey.members


def test_work_that_never_ends_is_stopped(site, offer, tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "LONGEST_SECONDS", 0.1)
    client = site.client()
    assert "too long" in finish(client, client.get(offer(jobs.wait_for, signal=tmp_path / "never"))).text


def test_a_job_whose_server_died_is_reported(site, book):
    job_id = add_job(site, book, age=ledger.SILENCE_SECONDS + 1)
    assert "interrupted" in site.client().get(f"/jobs/{job_id}").text


def test_work_waits_its_turn_and_holds_up_no_save(site, offer, tmp_path):
    site.app.extensions["jobs"]._slots.acquire()
    client, signal = site.client(), tmp_path / "go"
    first = client.get(offer(jobs.wait_for, signal=signal))
    eventually(lambda: "25 %" in client.get(first.location).text)
    second = client.get(offer(jobs.make_file))
    site.save(kind="members", body=BEAM)
    assert "Waiting for its turn" in client.get(second.location).text
    signal.touch()
    assert [finish(client, started).data[:4] for started in (first, second)] == [b"hall", b"hall"]


def test_one_person_cannot_fill_the_queue(site, offer, book):
    address = offer(jobs.make_file)
    for _ in range(ledger.UNFINISHED_PER_PERSON):
        add_job(site, book)
    response = site.client().get(address)
    assert response.status_code == 400
    assert "Wait for one to finish" in response.text


@pytest.mark.parametrize("ending", ["", "/result"])
def test_only_its_owner_sees_a_job_and_only_while_a_member(site, book, ending):
    job_id = add_job(site, book)
    book.finish(job_id, jobs.Download("a.txt", "text/plain", b"secret"))
    address = f"/jobs/{job_id}{ending}"
    assert site.client().get(address).status_code == 200
    assert {site.client(name).get(address).status_code for name in ("approver", "admin", "stranger")} == {404}
    with site.database.session() as session:
        set_roles(session, site.project, site.people["engineer"], [])
        session.commit()
    assert site.client().get(address).status_code == 404


def test_old_results_are_cleared(site, book):
    old = add_job(site, book)
    book.finish(old, jobs.Download("a.txt", "text/plain", b"old"))
    grow_old(book, old, ledger.KEPT_SECONDS + 1)
    assert book.find(old) is None
    new = add_job(site, book)
    with book.engine.connect() as connection:
        assert [row.id for row in connection.execute(JOBS.select())] == [new]
        assert connection.execute(PARTS.select()).all() == []


def test_the_page_follows_the_work_and_ends_in_a_download(offer, page, tmp_path):
    address = offer(jobs.wait_for, signal=tmp_path / "go")
    sign_in(page)
    page.goto(address)
    page.get_by_text("25 %").wait_for(timeout=90_000)
    with page.expect_download() as download:
        (tmp_path / "go").touch()
    assert download.value.path().read_bytes().startswith(b"hall engineer en")
    assert page.get_by_role("link", name="Download").is_visible()
