import pytest

from fieldapp import render
from tests.support.installation import BEAM
from tests.support.pdfs import Printed, bookmarks

KNOT = {"kind": "knot", "face": "top", "x_mm": 500, "size_mm": 20}
STRETCH = {"from_mm": 1000, "to_mm": 2800}


def test_members_with_nothing_on_them_share_a_table_that_says_who_was_seen():
    seen = BEAM | {"examinations": [{"date": "2026-03-10", "extent": "whole"}]}
    members = [seen | {"id": f"S{number}"} for number in range(10)]
    members += [BEAM | {"id": "UNSEEN"}, seen | {"id": "KNOTTY", "defects": [KNOT]}]
    record = Printed(render("inspection", {"members": members}))
    sections = [title for title, level, _ in bookmarks(record.pdf) if level == 1]
    assert [title.split(maxsplit=1)[1] for title in sections] == [
        "Member KNOTTY",
        "Those with no defect, moisture reading or photo",
    ]
    assert record.count("2026-03-10") == 11
    assert "TC13A — Not visited" in record


def test_timber_with_an_unconfirmed_weak_zone_gets_no_pass_for_its_grade():
    weak = {"entry_mm": 0, "exit_mm": 240, "weak_zones": [{"from_mm": 90, "to_mm": 150}]}
    trace = {"x_mm": 500, "face": "top", "sha256": "a" * 64, "suggested": weak}
    member = BEAM | {"examinations": [{"extent": "whole"}], "drill_traces": [trace]}
    record = Printed(render("inspection", {"members": [member]}))
    assert "in the drill trace at 500 mm Incomplete The grade judges" in record


@pytest.mark.parametrize(
    ("defects", "words"),
    [
        (
            [{"kind": "break", "face": "top", "depth_mm": 9, "x_mm": 900, "treated": True}],
            "A break is recorded as treated",
        ),
        (
            [{"kind": "missing_part", "face": "top", "depth_mm": 90, "treated": True} | STRETCH],
            "Confirm that the member may stay in service",
        ),
        (
            [{"kind": "crack", "face": face, "depth_mm": 48} | STRETCH for face in ("left", "right")],
            "Cracks leave under a quarter of its thickness",
        ),
    ],
)
def test_heavy_damage_that_is_to_be_confirmed_is_printed(defects, words):
    member = BEAM | {"examinations": [{"extent": "whole"}], "defects": defects}
    assert words in Printed(render("inspection", {"members": [member]}))
