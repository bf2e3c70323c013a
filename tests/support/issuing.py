"""Taking a record through its steps without a browser."""

import json

from fieldapp.issuing import workflow
from fieldapp.issuing.current import covered_now
from fieldapp.issuing.signing import Signature
from fieldapp.issuing.status import status_of
from fieldapp.records import RecordKind
from fieldapp.store.issued.records import find_record, pdf_of

STROKES = json.dumps([[[40, 150], [200, 40], [330, 160], [560, 60]]])
ADDRESS = "https://records.example"


def signature(site, by):
    return Signature.given(site.people[by], STROKES, "")


def started(site, kind="acceptance", scope="", language="en"):
    with site.database.session() as session:
        return workflow.start(session, site.project, RecordKind(kind), scope, language, "Engineer A")


def review(site, record, seen=None, by="engineer"):
    with site.database.session() as session:
        record = find_record(session, site.project, record.id)
        workflow.review(session, record, signature(site, by), seen or covered_now(session, record).state)
        return record


def reviewed(site, kind="acceptance", scope="", language="en"):
    return review(site, started(site, kind, scope, language))


def issue(site, record, by="approver", progress=None, seen=None):
    with site.database.session() as session:
        stored = find_record(session, site.project, record.id)
        seen = seen or covered_now(session, stored).state
        workflow.issue(session, stored, signature(site, by), seen, ADDRESS, progress)
        return stored


def issued(site, kind="acceptance", scope="", language="en"):
    return issue(site, reviewed(site, kind, scope, language))


def status(site, record):
    with site.database.session() as session:
        return status_of(session, find_record(session, site.project, record.id))


def pdf(site, record):
    with site.database.session() as session:
        return pdf_of(session, record)


def change(site, kind, label, **changes):
    """Edit a stored item."""
    node = site.snapshot().find(kind, label)
    edit = {"entry_id": node.id, "base_version": node.version, "body": node.body | changes}
    return site.save(action="update", kind=kind, **edit)
