"""Keep a small data folder of this release for all later ones to open: python scripts/make_fixture.py.

Run it just before a release. The folders of releases that are out must never be made again.
"""

import io
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from PIL import Image
from sqlmodel import Session, select

from fieldapp import __version__
from fieldapp.demo import CODE, install_demo
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.photos import examine, keep
from fieldapp.store.entries.saving import save
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import SQLITE_FILE, configured_url
from fieldapp.store.people.accounts import NewAccount, add_account, random_password
from fieldapp.store.people.projects import find_project
from fieldapp.store.tables.entries import Change
from fieldapp.store.tables.installation import Blob
from fieldapp.store.tables.people import Account, Project
from fieldapp.store.tables.records import Record

FIXTURE = Path(__file__).resolve().parent.parent / "tests" / "fixtures" / f"release-{__version__}"
KNOT = {"kind": "knot", "face": "top", "x_mm": 300, "size_mm": 12}


def work_on_site(session: Session, project: Project, author: Account) -> None:
    """What the demo lacks: a photo, a correction, an edit that conflicts with it, and a deletion."""

    def change(**edit: object) -> str:
        return save(session, project, author, Edit(**edit)).node.id

    member = load_project(session, project).children(None, "members")[0].id
    picture = io.BytesIO()
    Image.new("RGB", (64, 48), "sienna").save(picture, "JPEG")
    photo = examine(picture.getvalue())
    keep(session, photo)
    session.commit()
    knot = change(kind="defects", parent_id=member, body=KNOT)
    change(kind="attachments", parent_id=knot, body={"sha256": photo.sha256, "media_type": photo.media_type})
    for size in (14, 15):
        change(action="update", kind="defects", entry_id=knot, base_version=1, body=KNOT | {"size_mm": size})
    mistake = change(kind="defects", parent_id=member, body=KNOT | {"x_mm": 600})
    change(action="delete", kind="defects", entry_id=mistake, base_version=1)


def fill(database: Database) -> dict[str, object]:
    """Returns what a later release must still find."""
    password = random_password()
    with database.session() as session:
        author = add_account(session, NewAccount(username="admin", name="管理员", is_admin=True), password)
        install_demo(database)
        project = find_project(session, CODE)
        work_on_site(session, project, author)
        return {
            "password": password,
            "survey": load_project(session, project).survey.as_data(),
            "changes": session.exec(select(Change.id).order_by(Change.position)).all(),
            "files": session.exec(select(Blob.sha256)).all(),
            "records": session.exec(select(Record.sha256)).all(),
        }


def main() -> None:
    if FIXTURE.exists():
        raise SystemExit(f"{FIXTURE} exists. Raise __version__, or delete it if that release is not out.")
    with tempfile.TemporaryDirectory() as folder:
        if configured_url(Path(folder)):
            raise SystemExit("Unset FIELDAPP_DATABASE_URL first.")
        with closing(Database(Path(folder))) as database:
            contents = fill(database)
        (FIXTURE / "data").mkdir(parents=True)
        with closing(sqlite3.connect(Path(folder, SQLITE_FILE))) as made:
            made.execute("VACUUM INTO ?", [str(FIXTURE / "data" / SQLITE_FILE)])
    written = json.dumps(contents, ensure_ascii=False) + "\n"
    (FIXTURE / "contents.json").write_text(written, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
