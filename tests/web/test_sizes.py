"""Nothing passes on an assumed size, and one measurement can serve a whole type."""

from fieldapp.assess.acceptance import accept_subject
from fieldapp.assess.items import assess_item
from fieldapp.assess.status import status_of
from fieldapp.records import render
from fieldapp.survey import Survey
from tests.support import accepted_work as work
from tests.support.halls import hall
from tests.support.installation import BEAM
from tests.support.pdfs import Printed

SMALL = {"steps_mm": [1200], "rises": [0.7], "verandas": "none"}
SEEN = {"examinations": [{"date": "2026-03-10", "extent": "whole"}]}


def status(key, data):
    survey = Survey.read({key: [data]})
    (subject,) = getattr(survey, key)
    return status_of(subject, assess_item(key, subject, survey), survey)


def test_a_pass_waits_for_the_measurement():
    beam = BEAM | {"bearing_length_mm": 150, "actions": {"M_kNm": 2, "V_kN": 2}}
    assumed = beam | {"size_assumed": True}
    assert [status("members", data).status for data in (beam | SEEN, assumed, assumed | SEEN)] == [
        "pass",
        "not_examined",
        "incomplete",
    ]
    assert status("members", assumed | SEEN).cause.en == "Size not measured"
    assert status("members", assumed | SEEN | {"actions": {"M_kNm": 40, "V_kN": 1}}).status == "fail"


def test_an_assumed_size_earns_no_rating_and_no_pass_in_the_inspection_record():
    def surveyed(is_assumed):
        member = BEAM | SEEN | {"size_assumed": is_assumed}
        survey = Survey.read({"project": {"heritage": {"rating": True}}, "members": [member]})
        record = Printed(render("inspection", survey, "en"))
        rating = assess_item("members", survey.members[0], survey).facts.get("rating")
        return rating, "Pass" in record, "Its size is assumed" in record

    assert surveyed(False) == ("a_u", True, False)
    assert surveyed(True) == (None, False, True)


def test_a_joint_needs_its_size_only_where_something_is_calculated():
    joint = {"id": "J", "b_mm": 240, "h_mm": 300, "size_assumed": True, "original_resistance_kNm": 5} | SEEN
    found = [status("joints", joint | {"actions": {"M_kNm": moment}}).status for moment in (0, 1)]
    assert found == ["not_calculated", "incomplete"]


def test_work_on_an_assumed_size_is_not_accepted():
    verdicts = []
    for is_assumed in (False, True):
        survey = Survey.read(work.accepted_data(members=[work.beam(size_assumed=is_assumed)]))
        verdicts.append(accept_subject(survey.members[0], survey).verdict)
    assert verdicts == ["accepted", "incomplete"]


def test_one_measurement_serves_its_type_but_replaces_no_other_measurement(site):
    stored = site.load(hall(**SMALL))
    client = site.client("inspector")
    first, second = (f"/p/hall/items/{stored.find('members', id).id}" for id in ("L1-3", "L2-3"))

    def measure(address, width, **more):
        typed = {"section": "rect", "section.rect.b_mm": width, "section.rect.h_mm": "350"}
        return client.post(f"{address}/size", data=typed | more)

    assert "The size is assumed" in client.get(first).text
    assert measure(first, "").status_code == 422
    measure(first, "250")
    assert "Save for all 3" in client.get(f"{second}/size").text
    measure(second, "260", _for="all")
    members = site.snapshot().survey.members
    beams = [(beam.section.b_mm, beam.size_assumed) for beam in members if beam.role == "beam"]
    assert beams == [(250, False), (260, False), (260, False), (260, False)]
    assert all(member.size_assumed for member in members if member.role not in ("beam", "column"))
    assert "The size is assumed" not in client.get(first).text


def test_a_size_that_a_defect_does_not_fit_changes_nothing_and_names_the_member(site):
    stored = site.load(hall(**SMALL))
    rot = {"kind": "heart_decay", "diameter_mm": 250}
    site.save(kind="defects", parent_id=stored.find("members", "T3-2").id, body=rot)
    typed = {"section": "round", "section.round.d_mm": "200", "_for": "all"}
    page = site.client().post(f"/p/hall/items/{stored.find('members', 'T1-2').id}/size", data=typed)
    assert (page.status_code, "T3-2: " in page.text) == (422, True)
    assert site.snapshot().survey.find("members", "T1-2").section.d_mm == 300
