"""What records rest on. If it changed for stored data, issued records would turn outdated by an upgrade."""

import shutil
from hashlib import sha256
from pathlib import Path

import pytest
from sqlmodel import select

from fieldapp.issuing.scope import LISTS, covered_by
from fieldapp.records import RecordKind
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import find_project
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.store.tables.records import Record

FIRST_RELEASE = Path(__file__).parents[1] / "fixtures" / "release-1.0.0" / "data"
CARRYING = {"members", "joints", "connections", "timber_tests"}
WORK = {"material_batches", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups"}
FIRST_LISTS = {
    "inspection": {"buildings", "inspections", "members", "joints", "timber_tests", "checklists"},
    "calculation": CARRYING | {"original_designs"},
    "retrofit": {"members", "joints"},
    "acceptance": CARRYING | WORK | {"checklists"},
    "dossier": CARRYING | WORK | {"checklists", "inspections"},
    "report": CARRYING | WORK | {"checklists", "inspections", "buildings", "products", "original_designs"},
}
# Worked out by release 1.0.0: the fingerprints of the whole project and of each member and joint, hashed.
FIRST_FINGERPRINTS = {
    "inspection": "4b8d4804a6c83a1e",
    "calculation": "60317ed3b748eb4d",
    "retrofit": "7e7a86057e8cc50d",
    "acceptance": "3303f98b78134915",
    "dossier": "15198f639920e514",
    "report": "eec0c66150bf03e2",
}


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    database = Database(shutil.copytree(FIRST_RELEASE, tmp_path_factory.mktemp("first") / "data"))
    with database.session() as session:
        yield session
    database.close()


@pytest.mark.parametrize("kind", FIRST_LISTS)
def test_each_kind_of_record_speaks_of_the_same_lists(kind):
    assert set(LISTS[RecordKind(kind)]) & FIRST_LISTS["report"] == FIRST_LISTS[kind]


def test_the_records_that_the_first_release_issued_cover_what_they_did(session):
    project = find_project(session, "demo")
    records = session.exec(select(Record).where(Record.stage == "issued")).all()
    assert records
    for record in records:
        covered = covered_by(session, project, RecordKind(record.kind), record.scope)
        assert covered.fingerprint == record.fingerprint


@pytest.mark.parametrize("kind", FIRST_FINGERPRINTS)
def test_so_would_any_other_that_it_might_have_issued(session, kind):
    project = find_project(session, "demo")
    scopes = sorted({node.scope for node in load_project(session, project).nodes.values()} | {PROJECT_SCOPE})
    prints = "".join(covered_by(session, project, RecordKind(kind), scope).fingerprint for scope in scopes)
    assert sha256(prints.encode()).hexdigest()[:16] == FIRST_FINGERPRINTS[kind]
