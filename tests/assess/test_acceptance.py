"""One verdict for each member and for the project, and what stands in its way."""

import datetime
import json

import pytest

from fieldapp.assess.acceptance import (
    Findings,
    accept_project,
    accept_subject,
    acceptance_data,
    next_inspection,
)
from fieldapp.assess.items import assess_survey
from fieldapp.survey.kinds import KINDS
from tests.support.accepted_work import (
    RODS,
    SHEET,
    accepted,
    accepted_data,
    batch,
    batches_with,
    beam,
    bonded_again,
    inspection,
    lab_group,
    log,
    project,
    pull_off,
    specimens,
    voids,
)
from tests.support.desk import BOLTED, JOIST

WEAK = specimens("BBB", 2, 2, 2)
REWORK = {"rework": "Stripped and bonded again"}


def places(acceptance):
    return {
        (obstacle.standing.value, obstacle.place.kind, obstacle.place.id) for obstacle in acceptance.obstacles
    }


def member(**lists):
    survey = accepted(**lists)
    return accept_subject(survey.members[0], survey)


def test_complete_work_is_accepted():
    whole = accept_project(accepted())
    assert (whole.verdict, whole.obstacles, [each.verdict for each in whole.subjects]) == (
        "accepted",
        (),
        ["accepted"],
    )


@pytest.mark.parametrize(
    ("lists", "obstacle"),
    [
        ({"site_logs": []}, ("incomplete", "site_logs", None)),
        ({"work_inspections": []}, ("incomplete", "work_inspections", None)),
        ({"work_inspections": [inspection("periodic")]}, ("incomplete", "work_inspections", None)),
        ({"work_inspections": [inspection(date="2026-05-09")]}, ("incomplete", "work_inspections", None)),
        ({"bond_surveys": []}, ("incomplete", "bond_surveys", None)),
        ({"bond_surveys": [voids(bonded_area_m2=0.5)]}, ("incomplete", "bond_surveys", None)),
        ({"bond_surveys": [voids(date="2026-05-09")]}, ("incomplete", "bond_surveys", None)),
        ({"bond_surveys": [voids(centreline_offset_mm=None)]}, ("incomplete", "bond_surveys", "V1")),
        ({"bond_surveys": [voids(voids_mm2=[50])]}, ("rework", "bond_surveys", "V1")),
        (
            {"bond_surveys": [voids(bonded_area_m2=9, voids_mm2=[50] * 11, treated_on="2026-05-25")]},
            ("incomplete", "bond_surveys", "V1"),
        ),
        (
            {
                "material_batches": batches_with(batch("sheet", id="thin", t_mm=0.111)),
                "site_logs": [log(batches=["thin", *log()["batches"]])],
            },
            ("rework", "site_logs", "L1"),
        ),
        ({"site_logs": [log(lap_mm=80)]}, ("rework", "site_logs", "L1")),
        ({"site_logs": [log(hidden_work_on="2026-05-12")]}, ("incomplete", "site_logs", "L1")),
        ({"pull_off_groups": [pull_off(calibrated_on=None)]}, ("incomplete", "pull_off_groups", "P1")),
        ({"pull_off_groups": [pull_off(spacing_mm=300)]}, ("incomplete", "pull_off_groups", "P1")),
        ({"pull_off_groups": [pull_off(specimens=WEAK)]}, ("rework", "pull_off_groups", "P1")),
        ({"pull_off_groups": [pull_off(specimens=WEAK, member=None)]}, ("rework", "pull_off_groups", "P1")),
        ({"pull_off_groups": [lab_group(tested_by="")]}, ("incomplete", "pull_off_groups", "LAB1")),
        (
            {"material_batches": batches_with(batch("primer", tensile_MPa=20))},
            ("rework", "material_batches", "primer"),
        ),
        (
            {"material_batches": batches_with(batch("putty", withdrawn=True))},
            ("rework", "material_batches", "putty"),
        ),
        (
            {"material_batches": batches_with(batch("sheet", attachments=[]))},
            ("incomplete", "material_batches", "sheet"),
        ),
        ({"material_batches": batches_with(batch("sheet", t_mm=0.111))}, ("rework", "site_logs", "L1")),
        (
            {"material_batches": batches_with(batch("sheet", product="carbon_sheet_II"))},
            ("rework", "site_logs", "L1"),
        ),
        ({"members": [beam(loads={"dead_kN_per_m": 30, "live_kN_per_m": 20})]}, ("rework", "members", "B1")),
        (
            {"connections": [BOLTED | {"id": "C1", "member": "B1", "N_kN": 600}]},
            ("rework", "connections", "C1"),
        ),
        ({"members": [beam(loads=None)]}, ("incomplete", "members", "B1")),
    ],
)
def test_each_obstacle_holds_up_member_and_project_and_names_its_form(lists, obstacle):
    acceptance = member(**lists)
    assert (acceptance.verdict, places(acceptance)) == (obstacle[0], {obstacle})
    assert obstacle in places(accept_project(accepted(**lists)))
    assert obstacle[1] in KINDS


def test_an_obstacle_gives_the_figures():
    (obstacle,) = member(site_logs=[log(lap_mm=80)]).obstacles
    assert (
        obstacle.text("en") == "Site log L1: the limit on “Shortest lap” is not met: 80 mm < 100 mm (Fail)."
    )
    assert (obstacle.clause.label("en"), obstacle.place.member) == ("CECS draft 5.2.23", "B1")


def test_each_kind_of_work_needs_its_own_records():
    missing = [
        each.place for each in member(members=[beam(frp=[SHEET, RODS])]).obstacles if each.place.id is None
    ]
    assert [(place.kind, place.preset) for place in missing] == [
        ("site_logs", {"kind": "embedded"}),
        ("work_inspections", {"kind": "embedded"}),
    ]


def test_the_original_design_has_no_say():
    overloaded = JOIST | {"id": "O1", "member": "B1", "live_kgf_per_m2": 5000}
    assert accept_project(accepted(original_designs=[overloaded])).verdict == "accepted"


def test_rework_may_change_the_method():
    logs = [log(lap_mm=80), log("embedded", id="L2", retest_of="L1", **REWORK)]
    again = {"members": [beam(frp=[RODS])], "work_inspections": [inspection("embedded")], "bond_surveys": []}
    assert places(member(site_logs=logs, **again)) - {("incomplete", "members", "B1")} == set()


def test_a_decision_confirms_a_note():
    decision = {"note": "hidden_work_signed_late", "reason": "Photographs of the surface"}
    assert member(site_logs=[log(hidden_work_on="2026-05-12", decisions=[decision])]).verdict == "accepted"


@pytest.mark.parametrize(
    ("percent", "date", "verdict"),
    [(15, "2026-05-10", "incomplete"), (14.9, "2026-05-10", "accepted"), (22, "2026-04-10", "accepted")],
)
def test_a_wetter_reading_on_the_day_of_bonding_puts_the_log_in_doubt(percent, date, verdict):
    measured = beam(moisture=[{"value_percent": percent, "date": date}])
    assert member(members=[measured]).verdict == verdict


def test_records_without_a_scheme_are_not_accepted():
    assert ("incomplete", "members", "B1") in places(member(members=[beam(frp=[])]))


def retest(**changes):
    return pull_off(**{"id": "P2", "retest_of": "P1", "date": "2026-06-20"} | changes)


def test_rework_and_retest_close_a_failure_which_stays_on_the_record():
    whole = accept_project(
        accepted(pull_off_groups=[pull_off(specimens=WEAK), retest(**REWORK)], **bonded_again())
    )
    (closed,) = whole.closed
    assert (whole.verdict, whole.groups_passed) == ("accepted", 1)
    assert (closed.place.id, closed.verdict, closed.by.id) == ("P1", "fail", "P2")
    assert REWORK["rework"] in closed.text("zh")


@pytest.mark.parametrize(
    ("later", "closes"),
    [
        ([retest()], False),
        ([retest(specimens=specimens("BBBB", 3, 3, 3, 3))], True),
        ([retest(**REWORK)], True),
        ([retest(date="2026-05-26", **REWORK)], False),
        ([retest(date="2026-05-25", **REWORK)], False),
        ([retest(date=None, **REWORK)], False),
        ([retest(tested_by="", **REWORK)], False),
        ([retest(specimens=WEAK, **REWORK)], False),
        ([retest(retest_of=None, **REWORK)], False),
        ([lab_group(id="P2", retest_of="P1", member="B1", batch=None, **REWORK)], False),
        (
            [
                retest(specimens=WEAK, date="2026-05-30", rework="Dried"),
                retest(id="P3", retest_of="P2", **REWORK),
            ],
            True,
        ),
        ([retest(specimens=specimens("DDD", 1, 1, 1), **REWORK), retest(id="P3", retest_of="P2")], True),
        ([retest(specimens=specimens("DDD", 1, 1, 1)), retest(id="P3", retest_of="P2")], False),
    ],
)
def test_what_closes_a_failed_group(later, closes):
    acceptance = member(pull_off_groups=[pull_off(specimens=WEAK), *later], **bonded_again())
    assert acceptance.verdict == ("accepted" if closes else "rework")
    assert ("P1" in {closed.place.id for closed in acceptance.closed}) is closes


def test_a_failed_test_offers_the_form_of_its_retest():
    retest = member(pull_off_groups=[pull_off(specimens=WEAK)]).obstacles[0].retest
    assert (retest.id, retest.member, retest.preset) == (None, "B1", {"retest_of": "P1", "method": "site"})


def test_a_retest_that_closes_nothing_is_told_why():
    acceptance = member(pull_off_groups=[pull_off(specimens=WEAK), retest()])
    assert (
        acceptance.obstacles[-1]
        .text("en")
        .endswith("it does not close P1: it does not say what rework was done.")
    )


def test_a_circle_of_retests_closes_nothing():
    groups = [pull_off(specimens=WEAK, retest_of="P2", **REWORK), retest(date="2026-05-26", **REWORK)]
    acceptance = member(pull_off_groups=groups)
    assert (acceptance.verdict, acceptance.closed) == ("rework", ())


def test_work_done_again_is_inspected_again():
    logs = [log(lap_mm=80), log(id="L2", retest_of="L1", date="2026-06-01", loaded_on="2026-06-10", **REWORK)]
    assert places(member(site_logs=logs)) == {
        ("incomplete", "work_inspections", None),
        ("incomplete", "bond_surveys", None),
    }
    again = {"work_inspections": [inspection(date="2026-06-11")], "bond_surveys": [voids(date="2026-06-11")]}
    assert member(site_logs=logs, **again).verdict == "accepted"


def test_a_member_is_judged_alike_with_or_without_the_others():
    lists = {
        "members": [beam(), beam(id="B2")],
        "pull_off_groups": [pull_off(), pull_off(id="P2", member="B2", specimens=WEAK)],
    }
    whole = accept_project(accepted(**lists))
    assert whole.subjects[0] == member()
    assert (whole.verdict, whole.subjects[1].verdict) == ("rework", "rework")


@pytest.mark.parametrize(
    ("lists", "found"),
    [
        ({"pull_off_groups": []}, {("incomplete", "pull_off_groups", None)}),
        ({"pull_off_groups": [lab_group()]}, {("incomplete", "pull_off_groups", None)}),
        ({"pull_off_groups": [], "project": {"pull_off_waiver": "Painted faces"}}, set()),
        (
            {"pull_off_groups": [pull_off(specimens=WEAK)], "project": project(pull_off_waiver="No")},
            {("rework", "pull_off_groups", "P1")},
        ),
        ({"project": project(bonded_area_m2=None)}, {("incomplete", "project", None)}),
        ({"project": project(contractor="")}, {("incomplete", "project", None)}),
        (
            {"project": project(bonded_area_m2=500), "pull_off_groups": [pull_off(), retest()]},
            {("incomplete", "pull_off_groups", None)},
        ),
        ({"project": project(bonded_area_m2=500), "pull_off_groups": [pull_off(), pull_off(id="P2")]}, set()),
        (
            {"material_batches": batches_with(batch("rod", strength_MPa=900))},
            {("rework", "material_batches", "rod")},
        ),
        ({"material_batches": batches_with(batch("rod", strength_MPa=900, withdrawn=True))}, set()),
    ],
)
def test_what_the_project_needs_beyond_its_members(lists, found):
    assert places(accept_project(accepted(**lists))) == found


def test_a_project_with_nothing_strengthened_is_not_accepted():
    empty = dict.fromkeys(["site_logs", "work_inspections", "bond_surveys"], ())
    whole = accept_project(accepted(members=[beam(frp=[])], pull_off_groups=[pull_off(member=None)], **empty))
    assert (whole.verdict, whole.subjects) == ("incomplete", ())


def test_failing_members_without_frp_are_named():
    overloaded = beam(id="B2", frp=[], loads={"dead_kN_per_m": 30, "live_kN_per_m": 20})
    whole = accept_project(accepted(members=[beam(), overloaded]))
    assert (whole.verdict, [place.id for place in whole.left_failing]) == ("accepted", ["B2"])


@pytest.mark.parametrize(
    ("lists", "due"),
    [
        ({}, "2036-05-10"),
        ({"members": [beam(conditions=["outdoor"])]}, "2031-05-10"),
        ({"site_logs": [log(outdoor=True, date="2024-02-29")]}, "2029-02-28"),
        ({"project": project(inspection_interval_years=2.5)}, "2028-11-10"),
        ({"project": project(inspection_interval_years=15)}, "2036-05-10"),
        ({"work_inspections": [inspection("periodic", date="2035-01-05", member=None)]}, "2045-01-05"),
        (
            {"work_inspections": [inspection("periodic", date="2035-01-05", works_normally=False)]},
            "2036-05-10",
        ),
        ({"site_logs": [log(date="9999-01-01", loaded_on=None)]}, "9999-12-31"),
        ({"site_logs": []}, None),
    ],
)
def test_next_inspection(lists, due, set_clock):
    set_clock("2040-01-01T00:00Z")
    assert next_inspection(accepted(**lists)) == (due and datetime.date.fromisoformat(due))


def test_json_is_the_same_from_findings_already_computed():
    survey = accepted(
        pull_off_groups=[pull_off(specimens=WEAK), retest(**REWORK)], **bonded_again() | {"bond_surveys": []}
    )
    findings = Findings(survey)
    for key, item, finding in assess_survey(survey):
        findings.keep(key, item, finding)
    data = acceptance_data(survey, "zh", findings)
    assert json.loads(json.dumps(data)) == acceptance_data(survey, "zh")
    assert (data["members"]["B1"]["verdict"], data["closed"][0]["by"]) == ("incomplete", "P2")


@pytest.mark.parametrize(
    "key", ["material_batches", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups"]
)
def test_leaving_out_any_recorded_value_is_never_accepted(key):
    data = accepted_data()
    for field in data[key][0].keys() - {"id", "kind", "product", "bonded_area_m2", "member"}:
        thinner = {name: value for name, value in data[key][0].items() if name != field}
        assert accept_project(accepted(**{key: [thinner, *data[key][1:]]})).verdict == "incomplete", field


def test_tapping_the_same_half_twice_does_not_cover_the_whole():
    halves = [voids(bonded_area_m2=0.45), voids(id="V2", bonded_area_m2=0.45)]
    assert member(bond_surveys=halves).verdict == "accepted"
    again = [halves[0], halves[1] | {"retest_of": "V1"}]
    assert places(member(bond_surveys=again)) == {("incomplete", "bond_surveys", None)}


def test_a_line_of_retests_is_one_group():
    line = [pull_off(), pull_off(id="P2", retest_of="P1"), pull_off(id="P3", retest_of="P2")]
    result = accept_project(accepted(project=project(bonded_area_m2=600), pull_off_groups=line))
    assert (result.groups_required, result.groups_passed, result.verdict) == (2, 1, "incomplete")


@pytest.mark.parametrize("owner", ["B1", None])
def test_a_group_tested_before_the_frp_was_bonded_does_not_count(owner):
    result = accept_project(accepted(pull_off_groups=[pull_off(member=owner, date="2026-05-09")]))
    assert (result.groups_passed, result.verdict) == (0, "incomplete")
