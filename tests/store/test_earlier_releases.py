"""The data folder of every release opens whole. scripts/make_fixture.py makes them."""

import json
import re
import shutil
from hashlib import sha256
from pathlib import Path

import pytest
from sqlmodel import select

from fieldapp import __version__
from fieldapp.store.entries.photos import content_of
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.people.projects import find_project
from fieldapp.store.tables.entries import Change, Conflict
from fieldapp.survey import Survey
from fieldapp.web import create_app
from tests.support.commands import fieldapp
from tests.support.installation import Client

RELEASES = sorted((Path(__file__).parents[1] / "fixtures").glob("release-*"))


def test_the_changelog_opens_with_this_release_and_every_earlier_one_has_its_folder():
    changelog = (Path(__file__).parents[2] / "CHANGELOG.md").read_text(encoding="utf-8")
    newest, *earlier = re.findall(r"^## (\S+)", changelog, re.MULTILINE)
    assert newest == __version__
    assert {f"release-{number}" for number in earlier} <= {folder.name for folder in RELEASES}


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_it_opens_whole(release, tmp_path, database_url):
    """On PostgreSQL, after being moved there."""
    contents = json.loads((release / "contents.json").read_text(encoding="utf-8"))
    folder = shutil.copytree(release / "data", tmp_path / "data")
    if database_url:
        assert fieldapp("move-to-postgres", "--data", folder, database_url).exit_code == 0
    app = create_app(folder, config={"TESTING": True})
    with app.extensions["database"].session() as session:
        stored = load_project(session, find_project(session, "demo"))
        assert stored.survey == Survey.read(contents["survey"])
        assert session.exec(select(Change.id).order_by(Change.position)).all() == contents["changes"]
        assert [conflict.edit["body"]["size_mm"] for conflict in session.exec(select(Conflict))] == [15]
        assert [sha256(content_of(session, name)).hexdigest() for name in contents["files"]] == contents[
            "files"
        ]

    client = Client(app, use_cookies=True)
    client.fetch_token()
    assert (
        client.post("/sign-in", data={"username": "admin", "password": contents["password"]}).status_code
        == 303
    )
    items = (f"items/{node.id}" for node in stored.children(None, "members"))
    assert {client.get(f"/p/demo/{page}").status_code for page in ("", "history", "conflicts", *items)} == {
        200
    }
    app.extensions["database"].close()

    fieldapp("records", "--data", folder, "--out", tmp_path / "records")
    pdfs = list((tmp_path / "records").glob("*.pdf"))
    assert sorted(sha256(pdf.read_bytes()).hexdigest() for pdf in pdfs) == sorted(contents["records"])
    assert {fieldapp("verify", pdf, "--data", folder).exit_code for pdf in pdfs} == {0}
