"""Whatever a record prints is what was reviewed, and it is outdated once that would differ."""

import io
from dataclasses import replace
from datetime import timedelta

import pytest

from fieldapp.assess.acceptance.findings import _ASSESSORS
from fieldapp.assess.assessors import TIMBER_ASSESSORS
from fieldapp.assess.results import results
from fieldapp.demo.hall import demo_survey
from fieldapp.issuing.printed_results import printed_results
from fieldapp.issuing.scope import covered_by
from fieldapp.records import RecordKind, render
from fieldapp.survey import BadInput, clock
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.working import Check, Text, Verdict
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.issuing import change, issue, issued, pdf, review, reviewed, started, status
from tests.support.pdfs import pages_of

pytestmark = pytest.mark.slow

SEEN = {"examinations": [{"extent": "whole", "date": "2026-05-01"}]}
FAILED = work.pull_off(id="P2", member=None, specimens=work.specimens("CCC", 0.5, 0.5, 0.5))
DAMP = desk.DAMP | {"damp_course": "no"}
GIVING_STATUSES = [kind for kind in RecordKind if kind is not RecordKind.INSPECTION]
COLUMN = {
    "id": "Z1",
    "role": "column",
    "strength_class": "TC13A",
    "section": {"shape": "round", "d_mm": 300},
    "length_mm": 3000,
    "rests_on": [{}],
}
JOINT = {"id": "J1", "member": "B1", "end": "start", "b_mm": 150, "h_mm": 300, "column_mm": 300}
TENON = {"tenon_width_mm": 75, "tenon_depth_mm": 300, "tenon_length_mm": 150}
JOINT_SHEET = {"product": "carbon_sheet_I", "layers": 1, "t_mm": 0.167, "height_mm": 100}


def load(site):
    return site.load(work.accepted_data(members=[work.beam(**SEEN)])).find("members", "B1").id


@pytest.mark.parametrize("kind", GIVING_STATUSES)
@pytest.mark.parametrize("whole", [False, True])
def test_a_failed_pull_off_sends_back_and_outdates_whatever_prints_the_status(site, kind, whole):
    beam = load(site)
    scope = "" if whole else beam
    sealed = issued(site, kind, scope)
    waiting = reviewed(site, kind, scope, "zh")
    assert (status(site, sealed), status(site, waiting)) == ("issued", "reviewed")

    site.save(kind="pull_off_groups", parent_id=beam, body=FAILED)

    assert (status(site, sealed), status(site, waiting)) == ("outdated", "sent_back")
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, waiting)
    visitor = site.client(None)
    assert "Outdated" in visitor.get(f"/v/{sealed.token}").text
    checked = visitor.post("/verify", data={"pdf": (io.BytesIO(pdf(site, sealed)), "record.pdf")}).text
    assert "Genuine" in checked and "Outdated" in checked
    assert status(site, issue(site, review(site, waiting))) == "issued"


@pytest.mark.parametrize("joint_sheet", [None, JOINT_SHEET])
def test_no_change_alters_a_word_of_any_record_unnoticed(site, joint_sheet):
    """The printed text itself is the judge, for every kind of record on the project, a member and a joint."""
    beam = work.beam(rests_on=[{"member": "Z1", "x_mm": 2800}, {}], **SEEN)
    joints = [JOINT | TENON | SEEN | {"frp": joint_sheet}]
    stored = site.load(work.accepted_data(members=[beam, COLUMN | SEEN], joints=joints))
    beam, column = (stored.find("members", id).id for id in ("B1", "Z1"))
    joint = stored.find("joints", "J1").id
    wider = {"shape": "rect", "b_mm": 180, "h_mm": 320}
    heavy = {"dead_kN_per_m": 30, "live_kN_per_m": 2}

    def add(kind, parent_id, body):
        return lambda: site.save(kind=kind, parent_id=parent_id, body=body)

    changes = {
        "a remark on a log": lambda: change(site, "site_logs", "L1", remark="later"),
        "a second log": add("site_logs", None, work.log(id="L2", member=None, cure_temperature_C=None)),
        "a failed batch": lambda: change(site, "material_batches", "adhesive", tensile_MPa=17),
        "a failed group": add("pull_off_groups", beam, FAILED),
        "a failed checklist": add("checklists", beam, DAMP | {"id": "K1"}),
        "and another": add("checklists", beam, DAMP | {"id": "K2"}),
        "an edit of that": lambda: change(site, "checklists", "K2", remark="Seen again"),
        "a connection": add("connections", joint, desk.BOLTED | {"id": "C1", "N_kN": 600}),
        "more load": lambda: change(site, "members", "B1", loads=heavy),
        "a longer beam": lambda: change(site, "members", "B1", length_mm=4200),
        "another timber": lambda: change(site, "members", "B1", strength_class="TC11A"),
        "a wider beam": lambda: change(site, "members", "B1", section=wider),
        "a new name": lambda: change(site, "members", "B1", name="Tie", grid="A1-B1"),
        "rot at the end": add("defects", beam, {"kind": "surface_decay", "depth_mm": 15, "to_mm": 300}),
        "a smaller tenon": lambda: change(site, "joints", "J1", tenon_width_mm=20),
        "a pulled tenon": lambda: change(site, "joints", "J1", pull_out_mm=80),
        "a thinner column": lambda: change(site, "members", "Z1", section={"shape": "round", "d_mm": 200}),
    }

    def covered():
        with site.database.session() as session:
            for kind in RecordKind:
                for scope in ("", beam, column, joint):
                    found = covered_by(session, site.project, kind, scope)
                    yield found, (found.state, found.fingerprint, printed_results(found))

    def words(found):
        return "".join(pages_of(render(found.kind, found.survey, "en", found.subject))).splitlines()

    before = list(covered())
    compared = 0
    for name, make in changes.items():
        make()
        after = list(covered())
        for (old, (old_state, *signed)), (new, (new_state, *now)) in zip(before, after, strict=True):
            if old_state != new_state and signed == now:
                assert words(old) == words(new), (name, new.kind, new.subject and new.subject.id)
                compared += 1
        before = after
    assert compared


def test_a_record_of_one_member_or_joint_gives_what_its_project_gives(site):
    stored = site.load(demo_survey())
    whole = results(stored.survey)
    with site.database.session() as session:
        for key in SUBJECTS:
            for node in stored.children(None, key):
                alone = results(covered_by(session, site.project, RecordKind.SURVEY_REPORT, node.id).survey)
                assert alone[key][node.label] == whole[key][node.label], node.label


@pytest.fixture
def failing_tomorrow(monkeypatch):
    """A rule by which every member fails from tomorrow. Calling it lets that day come."""
    tomorrow = clock.now() + timedelta(days=1)
    today = clock.today_in(clock.DEFAULT_ZONE)
    expired = Check(key="expired", title=Text.same("Expired"), clause=None, outcome=Verdict.FAIL)

    def assess(member, survey):
        finding = TIMBER_ASSESSORS["members"](member, survey)
        is_due = survey.project.today > today
        return replace(finding, checks=(*finding.checks, expired)) if is_due else finding

    monkeypatch.setitem(_ASSESSORS, "members", assess)
    return lambda *_: monkeypatch.setattr(clock, "now", lambda: tomorrow)


@pytest.mark.parametrize("kind", RecordKind)
def test_a_result_that_changes_with_no_entry_counts_too(site, kind, failing_tomorrow):
    beam = load(site)
    sealed = issued(site, kind, beam)
    waiting = reviewed(site, kind, beam, "zh")
    assert (status(site, sealed), status(site, waiting)) == ("issued", "reviewed")
    failing_tomorrow()
    assert (status(site, sealed), status(site, waiting)) == ("outdated", "sent_back")
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, waiting)


def test_a_day_that_comes_while_it_is_printed_stops_it(site, failing_tomorrow):
    record = reviewed(site, "survey_report", load(site))
    with pytest.raises(BadInput, match="Look at it once more"):
        issue(site, record, progress=failing_tomorrow)


def test_a_day_that_changes_nothing_outdates_nothing(site, monkeypatch):
    record = issued(site, "report", load(site))
    tomorrow = clock.now() + timedelta(days=1)
    monkeypatch.setattr(clock, "now", lambda: tomorrow)
    assert status(site, record) == "issued"


def test_nobody_signs_for_a_failure_that_came_after_they_opened_the_page(site):
    load(site)
    record = started(site, "survey_report")
    with site.database.session() as session:
        seen = covered_by(session, site.project, RecordKind.SURVEY_REPORT, "").state
    site.load({"pull_off_groups": [FAILED]})
    with pytest.raises(BadInput, match="changed since you opened it"):
        review(site, record, seen)
    with pytest.raises(BadInput, match="changed since you opened it"):
        issue(site, review(site, record), seen=seen)


def test_a_failure_that_comes_while_it_is_printed_stops_it(site):
    load(site)
    record = reviewed(site, "survey_report")

    def fail(done, total):
        if done == total:
            site.load({"pull_off_groups": [FAILED]})

    with pytest.raises(BadInput, match="review the record again"):
        issue(site, record, progress=fail)
