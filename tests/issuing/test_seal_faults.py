"""Faults of the sealing software itself, which must not be blamed on the file."""

import pytest

from fieldapp.issuing.status import RecordStatus
from fieldapp.records.seal import checking, sealing
from fieldapp.survey import BadInput
from tests.support import issuing
from tests.support.commands import fieldapp, refusal
from tests.support.installation import BEAM


@pytest.fixture
def record(site):
    site.save(action="create", kind="members", body=BEAM)
    return issuing.reviewed(site, "inspection")


def test_a_failing_library_is_not_called_tampering(site, record, tmp_path, database_url, monkeypatch):
    (tmp_path / "record.pdf").write_bytes(issuing.pdf(site, issuing.issue(site, record)))
    monkeypatch.setattr(checking, "ValidationContext", None)
    message = refusal(
        fieldapp("verify", tmp_path / "record.pdf", "--data", site.database.folder, url=database_url)
    )
    assert "could not be checked" in message
    assert "altered" not in message


def test_a_record_whose_seal_does_not_hold_is_not_issued(site, record, monkeypatch):
    seal = sealing.seal
    monkeypatch.setattr(sealing, "seal", lambda *arguments: seal(*arguments).replace(b"/Page", b"/page", 1))
    with pytest.raises(BadInput, match="its own check"):
        issuing.issue(site, record)
    assert issuing.status(site, record) is RecordStatus.REVIEWED
