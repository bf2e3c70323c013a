"""Records vouch only for days that have come, for the FRP that is there now, and for named batches."""

import pytest

from fieldapp.assess.acceptance import accept_project, next_inspection
from fieldapp.survey import Survey
from tests.support.accepted_schemes import ACCEPTED
from tests.support.accepted_work import (
    accepted,
    batch,
    batches_with,
    bonded_again,
    inspection,
    log,
    pull_off,
    specimens,
    voids,
)
from tests.support.desk import MAINTENANCE

DAY = "2026-08-10"
EVE, DAWN = "2026-08-09T15:59Z", "2026-08-09T16:00Z"
"""Midnight in China."""
WEAK = specimens("BBB", 2, 2, 2)
FAILED = {
    "pull_off_groups": pull_off(specimens=WEAK),
    "bond_surveys": voids(centreline_offset_mm=40),
    "work_inspections": inspection(no_visible_defects=False),
}
SOUND = {"pull_off_groups": pull_off(), "bond_surveys": voids(), "work_inspections": inspection()}


def judged(**lists):
    return accept_project(accepted(**lists))


@pytest.mark.parametrize(
    "lists",
    [
        {"site_logs": [log(loaded_on=DAY)]},
        {"work_inspections": [inspection(date=DAY)]},
        {"bond_surveys": [voids(date=DAY)]},
        {"bond_surveys": [voids(voids_mm2=[50], treated_on=DAY)]},
        {"pull_off_groups": [pull_off(date=DAY)]},
        {"material_batches": batches_with(batch("rod", date=DAY))},
    ],
)
def test_work_is_incomplete_until_each_of_its_days(lists, set_clock):
    set_clock(EVE)
    early = judged(**lists)
    assert early.verdict == "incomplete"
    assert any(f"{DAY} has not come" in each.text.en for each in early.obstacles)
    set_clock(DAWN)
    assert judged(**lists).verdict == "accepted"


def test_a_cure_that_is_planned_too_short_has_not_failed_yet(set_clock):
    logs = [log(date="2026-08-08", loaded_on=DAY)]
    set_clock(EVE)
    assert judged(site_logs=logs).verdict == "incomplete"
    set_clock(DAWN)
    assert judged(site_logs=logs).verdict == "rework"


def test_a_day_that_has_not_come_closes_nothing_and_defers_nothing(set_clock):
    larger = pull_off(id="P2", retest_of="P1", date=DAY, specimens=specimens("AAAA", 3, 3, 3, 3))
    sound = MAINTENANCE | {"id": "C1", "member": "B1", "date": DAY}
    checklists = [sound | {"id": "C0", "supports": "dangerous", "date": "2026-07-01"}, sound]
    visited = accepted(work_inspections=[inspection("periodic", date=DAY)])
    for moment, verdict, due in ((EVE, "rework", "2036-05-10"), (DAWN, "accepted", "2036-08-10")):
        set_clock(moment)
        assert judged(pull_off_groups=[pull_off(specimens=WEAK), larger]).verdict == verdict
        assert judged(checklists=checklists).verdict == verdict
        assert str(next_inspection(visited)) == due


def retested(key, lists=None, **answer):
    lists = lists or {}
    retest = SOUND[key] | {
        "id": "R",
        "retest_of": FAILED[key]["id"],
        "date": "2026-06-20",
        "rework": "Redone",
    }
    return judged(**lists | {key: [FAILED[key], retest | answer]})


@pytest.mark.parametrize("key", FAILED)
def test_a_retest_asks_whether_frp_was_bonded_again_and_leads_to_a_new_log(key):
    asked = retested(key)
    assert asked.verdict == "rework"
    assert any("Whether FRP was bonded again" in each.text.en for each in asked.obstacles)
    told = retested(key, bonded_again=True)
    assert told.verdict == "rework"
    assert ("site_logs", None, "B1") in {(o.place.kind, o.place.id, o.place.member) for o in told.obstacles}
    logged = retested(key, {"site_logs": bonded_again()["site_logs"]}, bonded_again=True)
    assert logged.verdict == "incomplete"
    assert any("since the work of 2026-06-01" in each.text.en for each in logged.obstacles)
    afresh = bonded_again() | {"pull_off_groups": [pull_off(date="2026-06-20")]}
    assert retested(key, afresh, bonded_again=True).verdict == "accepted"


@pytest.mark.parametrize("key", FAILED)
def test_only_bonding_again_or_a_larger_sample_closes_a_failed_pull_off(key):
    assert retested(key, bonded_again=False).verdict == ("rework" if key == "pull_off_groups" else "accepted")


@pytest.mark.parametrize(
    "other",
    [
        log(id="L2", date="2026-05-12"),
        log(id="L2", date="2026-06-25", loaded_on="2026-07-10"),
        log("embedded", id="L2", date="2026-06-01", loaded_on="2026-06-15"),
    ],
)
def test_a_log_of_another_time_or_other_work_does_not_answer_for_it(other):
    assert not retested("pull_off_groups", {"site_logs": [log(), other]}, bonded_again=True).closed


@pytest.mark.parametrize(("name", "kind"), [("plate", "plate"), ("rods", "embedded"), ("joint", "sheet")])
def test_the_new_log_is_of_the_kind_that_was_designed(name, kind):
    data = ACCEPTED[name]
    groups = [data["pull_off_groups"][0] | {"bonded_again": True}]
    (subject,) = accept_project(Survey.read(data | {"pull_off_groups": groups})).subjects
    assert [each.place.preset for each in subject.obstacles] == [{"kind": kind}]


def test_inspections_from_the_day_of_bonding_again_may_be_of_the_old_frp():
    again = log(id="L2", date="2026-05-25", loaded_on="2026-06-15")
    kinds = {each.place.kind for each in judged(site_logs=[log(), again]).obstacles}
    assert kinds == {"work_inspections", "bond_surveys"}


def test_rework_on_a_record_that_repeats_none_is_asked_about_too():
    assert judged(pull_off_groups=[pull_off(rework="Stripped and bonded again")]).verdict == "incomplete"


def test_a_retest_that_names_no_member_needs_some_members_new_log():
    retest = pull_off(
        id="P2", member=None, retest_of="P1", date="2026-06-20", rework="Redone", bonded_again=True
    )
    groups = [pull_off(member=None, specimens=WEAK), retest]
    assert judged(pull_off_groups=groups).verdict == "incomplete"
    assert judged(pull_off_groups=groups, **bonded_again()).verdict == "accepted"


@pytest.mark.parametrize("name", ACCEPTED)
def test_every_material_of_every_scheme_needs_its_batch(name):
    data = ACCEPTED[name]
    (record,) = data["site_logs"]
    assert accept_project(Survey.read(data)).verdict == "accepted"
    for left_out in record["batches"]:
        fewer = record | {"batches": [each for each in record["batches"] if each != left_out]}
        (subject,) = accept_project(Survey.read(data | {"site_logs": [fewer]})).subjects
        assert subject.verdict != "accepted", left_out
