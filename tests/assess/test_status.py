"""The status that people see, and the condition that the survey alone gives."""

import pytest

from fieldapp.assess.results import results
from fieldapp.survey import Survey
from tests.support import accepted_work as work
from tests.support import desk

KNOT = {"kind": "knot", "face": "top", "size_mm": 20, "x_mm": 500}
ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 10, "from_mm": 0, "to_mm": 300}
JOINT = {"id": "J1", "b_mm": 150, "h_mm": 300, "strength_class": "TC13A", "actions": {"M_kNm": 0}}


def looked(*extents_by_day):
    return [{"date": f"2026-03-{day:02}", "extent": extent} for day, extent in extents_by_day]


def shown(member=None, **lists):
    beam = work.beam(**{"frp": []} | (member or {}))
    found = results(Survey.read({"members": [beam], **lists}))["members"]["B1"]
    return found["status"], found["condition"], found["seen"]


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        ({}, ("not_examined", "not_examined", "not_visited")),
        ({"examinations": looked((1, "whole"))}, ("pass", "sound", "whole")),
        ({"examinations": looked((1, "part"))}, ("to_confirm", "sound", "part")),
        ({"examinations": [{"extent": "part", "bearings_seen": True}]}, ("pass", "sound", "part")),
        (
            {"examinations": looked((1, "whole")), "moisture": [{"value_percent": 21}]},
            ("pass", "minor", "whole"),
        ),
        ({"examinations": looked((1, "none"))}, ("not_examined", "inaccessible", "none")),
        ({"examinations": looked((2, "whole"), (1, "none"))}, ("pass", "sound", "whole")),
        ({"examinations": looked((2, "none"), (1, "whole"))}, ("not_examined", "inaccessible", "none")),
        ({"examinations": looked((1, "whole"), (1, "none"))}, ("not_examined", "inaccessible", "none")),
        ({"defects": [KNOT]}, ("pass", "minor", "part")),
        ({"defects": [ROT]}, ("repair", "damaged", "part")),
        ({"defects": [ROT], "loads": None}, ("incomplete", "damaged", "part")),
        ({"defects": [KNOT], "examinations": looked((1, "none"))}, ("to_confirm", "minor", "part")),
        (
            {"defects": [KNOT | {"date": "2026-03-02"}], "examinations": looked((1, "none"))},
            ("to_confirm", "minor", "part"),
        ),
        ({"loads": {"dead_kN_per_m": 60, "live_kN_per_m": 2}}, ("fail", "not_examined", "not_visited")),
        ({"frp": [work.SHEET]}, ("not_examined", "not_examined", "not_visited")),
        ({"frp": [work.SHEET], "examinations": looked((1, "whole"))}, ("pass_as_designed", "sound", "whole")),
    ],
)
def test_a_member(member, expected):
    assert shown(member) == expected


def test_accepted_work_is_a_plain_pass():
    survey = work.accepted(members=[work.beam(examinations=looked((1, "whole")))])
    assert results(survey)["members"]["B1"]["status"] == "pass"


@pytest.mark.parametrize(
    ("joint", "expected"),
    [
        ({}, ("not_examined", "not_examined")),
        ({"examinations": looked((1, "whole")), "damaged": False}, ("not_calculated", "sound")),
        ({"examinations": looked((1, "whole")), "column_mm": 300, "actions": {"V_kN": 1}}, ("pass", "sound")),
        ({"examinations": looked((1, "whole")), "pull_out_mm": 5}, ("not_calculated", "minor")),
        ({"examinations": looked((1, "none"))}, ("not_examined", "inaccessible")),
        ({"damaged": True}, ("repair", "damaged")),
    ],
)
def test_a_joint(joint, expected):
    found = results(Survey.read({"joints": [JOINT | joint]}))["joints"]["J1"]
    assert (found["status"], found["condition"]) == expected


def test_a_failed_checklist_counts_until_a_later_one_passes():
    examined = {"examinations": looked((1, "whole"))}
    failed = desk.DAMP | {"id": "C1", "member": "B1", "date": "2026-03-02", "damp_course": "no"}
    passed = desk.DAMP | {"id": "C2", "member": "B1"}
    assert shown(examined, checklists=[failed])[0] == "fail"
    assert shown(examined, checklists=[failed, passed | {"date": "2026-03-01"}])[0] == "fail"
    assert shown(examined, checklists=[failed, passed | {"date": "2026-03-03"}])[0] == "pass"


def test_the_results_count_what_was_seen():
    extents = ("whole", "whole", "part", "none")
    members = [work.beam(id=f"B{n}", examinations=looked((1, each))) for n, each in enumerate(extents)]
    counts = results(Survey.read({"members": members, "joints": [JOINT]}))
    assert [counts[key] for key in ("examined", "seen_in_part", "out_of_reach", "not_visited")] == [
        2,
        1,
        1,
        1,
    ]


def test_an_examination_lapses_no_confirmation():
    before, after = (
        Survey.read({"members": [work.beam(**more)], "joints": [JOINT | more]})
        for more in ({}, {"examinations": looked((1, "whole"))})
    )
    assert before.members[0].fingerprint == after.members[0].fingerprint
    assert before.joints[0].fingerprint == after.joints[0].fingerprint
