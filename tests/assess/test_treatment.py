"""What is to be done to a member: the lists follow the choice, and the verdict does not."""

import math

import pytest

from fieldapp.assess.acceptance import accept_project
from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.carpentry.treatment import treatment_of
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.assess.status import status_of
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.members.treatment import Measure
from tests.support import accepted_work as work
from tests.support.members import crack, log, member, member_data, rot, udl
from tests.support.schemes import bonded

MARCH = {"date": "2026-03-10"}
ROTTEN = {
    "loads": udl(2, 1),
    "bearing_length_mm": 150,
    "examinations": [MARCH | {"extent": "whole"}],
    "defects": [rot("top", 100, 0, 3000, **MARCH), crack("left", 20, width_mm=2, from_mm=3000, **MARCH)],
    "moisture": [MARCH | {"value_percent": 40}],
}
REPLACED = {"measure": "replace", "date": "2026-03-11", "done_on": "2026-06-01"}
CUTTING_OUT = "Cutting out and making good damaged surface"
PASTE = "Filling cracks with sawdust and adhesive"


def survey_with(*treatments, **keys):
    return Survey.read({"members": [member_data(**ROTTEN | keys, treatments=list(treatments))]})


def status(survey):
    beam = survey.members[0]
    return status_of(beam, assess_item("members", beam, survey), survey)


def bill(*treatments, **keys):
    survey = survey_with(*treatments, **keys)
    return {line.item.en: line.amount for line in bill_of(survey.members, survey)}


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("done_on", [None, "2026-06-01"])
def test_no_choice_passes_a_member_by_itself(measure, done_on):
    found = status(survey_with({"measure": measure, "done_on": done_on}))
    is_new = measure is Measure.REPLACE and done_on
    assert found.status == found.verdict == ("incomplete" if is_new else "fail")


def test_the_quantities_follow_the_choice():
    repairs = {CUTTING_OUT: 0.12 * 3, PASTE: 1}
    new_timber = "New timber, finished size"
    assert bill() == bill({"measure": "fill"}) == bill({"measure": "frp"}) == pytest.approx(repairs)
    assert bill({"measure": "watch"}) == {}
    assert bill({"measure": "hoop", "count": 3}) == pytest.approx(
        repairs | {"Iron hoops, by their girth": 2.16}
    )
    assert bill({"measure": "prop", "count": 2}) == pytest.approx(repairs | {"Props": 2})
    spliced = {"Splicing": 1, new_timber: 0.12 * 0.24, CUTTING_OUT: 0.36}
    assert bill({"measure": "splice", "from_mm": 3000}) == pytest.approx(spliced)
    replaced = {"Replacing members": 1, new_timber: math.pi * 0.15**2 * 4}
    assert bill({"measure": "replace"}, section=log(300), frp=[bonded()]) == pytest.approx(replaced)


def test_the_last_choice_stands_and_displaces_the_apps_advice():
    survey = survey_with(
        {"measure": "watch", "date": "2026-04-02"}, {"measure": "prop", "date": "2026-04-01"}
    )
    beam = survey.members[0]
    (line,) = repair_list(beam, survey, propose(beam, survey))
    assert line.text.en.startswith("Leave the member")
    assert treatment_of(beam).zh == "保留观察"


@pytest.mark.parametrize(
    ("choice", "keys", "words"),
    [
        ("frp", {}, "No scheme has been adopted"),
        ("watch", {"frp": [bonded()]}, "still has an FRP scheme"),
        ("hoop", {}, "number is still to be given"),
        ("splice", {}, "still to be given"),
    ],
)
def test_what_a_choice_lacks_or_contradicts_is_said(choice, keys, words):
    survey = survey_with({"measure": choice}, **keys)
    assert words in repair_list(survey.members[0], survey)[0].text.en


def test_a_notch_under_frp_is_filled_and_measured():
    notch = {"kind": "notch", "face": "bottom", "depth_mm": 40, "from_mm": 1900, "to_mm": 2100}
    infill = "Filling notches and holes with glued timber"
    assert bill(defects=[notch], frp=[bonded()])[infill] == pytest.approx(1.2 * 0.4 * 2)
    assert bill(defects=[notch]) == {}


def test_new_timber_is_examined_afresh_and_the_old_is_kept():
    survey = survey_with(REPLACED)
    assert (status(survey).condition, bill(REPLACED)) == ("not_examined", {})
    assert len(survey.members[0].as_data()["defects"]) == 2
    examined = {"examinations": [*ROTTEN["examinations"], {"date": "2026-06-02", "extent": "whole"}]}
    found = status(survey_with(REPLACED, **examined))
    assert (found.status, found.condition) == ("pass", "sound")
    for day in (None, "2026-06-01", "2026-07-01"):
        assert status(survey_with(REPLACED, **examined, defects=[rot("top", 100, date=day)])).status == "fail"
    assert status(survey_with(REPLACED, examinations=[{"extent": "whole"}])).status == "incomplete"


def test_a_proposal_for_new_timber_keeps_the_history():
    survey = survey_with(REPLACED, loads=udl(3.2, 2.4), length_mm=4000)
    (best, *_) = propose(survey.members[0], survey).options
    assert best.subject.defects == survey.members[0].defects


def test_only_a_replacement_makes_confirmations_lapse():
    plain = member(**ROTTEN).fingerprint
    assert member(**ROTTEN, treatments=[{"measure": "replace"}]).fingerprint == plain
    replaced = member(**ROTTEN, treatments=[REPLACED])
    assert replaced.as_it_stands.fingerprint == replaced.fingerprint != plain
    assert member(treatments=[REPLACED]).fingerprint != member().fingerprint


def test_accepted_frp_goes_with_the_old_timber():
    examined = [{"date": "2026-06-02", "extent": "whole"}]
    survey = work.accepted(members=[work.beam(treatments=[REPLACED], examinations=examined)])
    assert (status(survey).status, status(survey).acceptance.verdict) == ("to_confirm", "incomplete")
    assert accept_project(survey).groups_passed == 0
    without = work.accepted(members=[work.beam(treatments=[REPLACED], examinations=examined, frp=[])])
    assert (status(without).status, status(without).acceptance) == ("pass", None)


def test_a_stretch_must_lie_on_the_member():
    for stretch in ({"to_mm": 4001}, {"from_mm": 4001}, {"from_mm": 900, "to_mm": 100}):
        with pytest.raises(BadInput):
            member(treatments=[{"measure": "splice", **stretch}])
