"""A member's page, records and offline copy know what lies along it, though nothing links the two."""

import pytest

from fieldapp.assess.items import assess_item
from fieldapp.issuing.scope import covered_by
from fieldapp.records import RecordKind
from fieldapp.store.entries.devices import changed_scopes
from fieldapp.store.entries.snapshot import load_scopes
from tests.support.accepted_schemes import JOINT_SHEET
from tests.support.buildings import building, timber
from tests.support.members import rect, udl
from tests.support.schemes import bonded

pytestmark = pytest.mark.slow

PLACE = {"building": "hall", "grid": "A1-B1", "section": rect(200, 300), "loads": udl(2, 1)}
JOINT = {"id": "J", "member": "tie", "end": "start", "b_mm": 200, "h_mm": 300, "frp": JOINT_SHEET}


@pytest.fixture
def stacked(site):
    beam = timber("beam", **PLACE, level_mm=3300, frp=[bonded()])
    tie = timber("tie", **PLACE, level_mm=3000)
    site.load(building(beam, tie) | {"buildings": [{"id": "hall"}], "joints": [JOINT]})
    return site.snapshot()


@pytest.mark.parametrize(("key", "number"), [("members", "beam"), ("joints", "J")])
def test_one_judged_alone_has_its_note(site, stacked, key, number):
    scope = stacked.find(key, number).id
    with site.database.session() as session:
        page = load_scopes(session, site.project, scope).survey
        record = covered_by(session, site.project, RecordKind.RETROFIT, scope).survey
    for survey in (page, record):
        assert "frp_access" in {note.key for note in assess_item(key, survey.find(key, number), survey).notes}


def test_its_offline_copy_follows_the_other_members_level(site, stacked):
    tie = stacked.find("members", "tie")
    with site.database.session() as session:
        since = max(changed_scopes(session, site.project, 0).values())
    lowered = tie.body | {"level_mm": 2000}
    site.save(action="update", kind="members", entry_id=tie.id, base_version=tie.version, body=lowered)
    with site.database.session() as session:
        assert stacked.find("members", "beam").id in changed_scopes(session, site.project, since)
