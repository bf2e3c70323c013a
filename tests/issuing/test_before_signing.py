"""What forbids a signature, and what its signer is warned of."""

import datetime

import pytest

from fieldapp.issuing.signing_warnings import signing_warnings
from fieldapp.survey import BadInput
from fieldapp.survey.project import Project
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.issuing import change, issue, issued, pdf, reviewed, status
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow

TODAY = Project().today
TOMORROW = str(TODAY + datetime.timedelta(days=1))
EXAMINED = work.beam(examinations=[{"date": "2026-03-10", "extent": "whole"}])


@pytest.mark.parametrize(
    ("kind", "lists"),
    [
        ("acceptance", {"pull_off_groups": [work.pull_off(date=TOMORROW)]}),
        ("dossier", {"site_logs": [work.log(loaded_on=TOMORROW)]}),
        ("inspection", {"members": [work.beam(examinations=[{"date": TOMORROW, "extent": "whole"}])]}),
        ("calculation", {"members": [work.beam(moisture=[{"date": TOMORROW, "value_percent": 12}])]}),
    ],
)
def test_no_record_is_issued_over_an_entry_dated_after_today(site, kind, lists):
    site.load(work.accepted_data(**lists))
    with pytest.raises(BadInput, match=f"is {TOMORROW}, which is after today"):
        issued(site, kind)


def test_an_entry_of_today_is_no_obstacle(site):
    site.load(work.accepted_data(pull_off_groups=[work.pull_off(date=str(TODAY))]))
    assert issued(site).verdict == "accepted"


def test_a_calculation_sheet_gives_the_status_of_the_day_and_later_work_does_not_outdate_it(site):
    site.load(work.accepted_data(members=[EXAMINED], pull_off_groups=[], bond_surveys=[]))
    record = issued(site, "calculation")
    assert record.verdict == "pass_as_designed"
    assert "Pass as designed" in Printed(pdf(site, record))
    change(site, "site_logs", "L1", remark="Checked")
    assert status(site, record) == "issued"


def test_a_status_that_changes_after_the_review_stops_the_issue(site):
    beam = site.load({"members": [EXAMINED | {"frp": []}]}).find("members", "B1")
    record = reviewed(site, "calculation")
    site.save(kind="checklists", parent_id=beam.id, body=desk.DAMP | {"id": "C1", "damp_course": "no"})
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, record)


@pytest.mark.parametrize(
    ("signer", "reviewer", "address", "warned_of"),
    [
        ("Li", "Wang", "https://192.168.1.4:8443/", []),
        ("Li", "Wang", "http://127.0.0.1:8000/", ["127.0.0.1"]),
        ("Li", "Wang", "http://localhost/", ["localhost"]),
        ("Li", "Wang", "http://[::1]:8000/", ["::1"]),
        ("Li", None, "http://127.0.0.1/", []),
        ("Administrator", None, "https://records.example", ["signed as “Administrator”"]),
        ("Li", "管理员", "https://records.example", ["reviewed as “管理员”"]),
    ],
)
def test_misgivings(signer, reviewer, address, warned_of):
    found = [words.en for words in signing_warnings(signer, reviewer, address)]
    assert len(found) == len(warned_of)
    assert all(part in words for part, words in zip(warned_of, found, strict=True))


def test_the_approver_sees_them_above_the_pad(site):
    site.load(work.accepted_data())
    page = site.client("approver").get(f"/p/hall/records/{reviewed(site).id}").text
    assert "only this computer can open" in page


def test_the_signer_is_told_of_characters_that_the_pdf_cannot_draw(site):
    site.load({"members": [work.beam(name="𣏌木梁")]})
    client = site.client()
    address = client.post("/p/hall/records", data={"kind": "inspection"}).headers["Location"]
    assert "𣏌 [U+233CC] in B1" in client.get(address).text
