from fieldapp import render
from tests.support.installation import BEAM
from tests.support.pdfs import Printed, bookmarks

KNOT = {"kind": "knot", "face": "top", "x_mm": 500, "size_mm": 20}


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
