"""Words that must not mislead, and the labels of earlier releases."""

import pytest

from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.demo.hall import demo_survey
from fieldapp.exchange.recognise.layouts import layout_of
from fieldapp.exchange.recognise.vocabulary import matches
from fieldapp.records import RecordKind, render
from fieldapp.survey import Survey
from fieldapp.web.entry_forms.comparison import compare
from tests.support.installation import BEAM
from tests.support.pdfs import Printed, pages_of, squeezed


@pytest.mark.parametrize(
    ("kind", "header", "key"),
    [
        ("defects", "Visual step", "visual_step"),
        ("site_logs", "Repeats the record", "retest_of"),
        ("pull_off_groups", "Rework done since", "rework"),
        ("work_inspections", "Points that sounded wrong", "points_abnormal"),
    ],
)
def test_a_label_of_the_first_release_is_still_a_header(kind, header, key):
    assert [match.column.path[-1] for match in matches(layout_of(kind), header)] == [key]


@pytest.mark.parametrize(
    ("defect", "opening"),
    [
        ({"kind": "lean", "to_front_mm": 60, "to_right_mm": 0}, "Lean: "),
        ({"kind": "surface_decay", "depth_mm": 9, "from_mm": 0, "to_mm": 300}, "(All round, 0 to 300 mm): "),
        ({"kind": "surface_decay", "depth_mm": 9, "to_mm": 300, "place_unknown": True}, "place not known): "),
    ],
)
def test_a_repair_gives_only_a_place_that_was_recorded(defect, opening):
    survey = Survey.read({"members": [BEAM | {"role": "column", "defects": [defect]}]})
    assert opening in repair_list(survey.members[0], survey)[0].text.en


@pytest.mark.parametrize("kind", [RecordKind.CALCULATION, RecordKind.REPORT])
def test_a_member_to_be_repaired_does_not_read_as_a_pass(kind):
    survey = demo_survey()
    printed = Printed(render(kind, survey, "en", survey.find("members", "Z-B2")))
    assert "that alone is not a pass" in printed
    assert "Every check is met" not in printed


def test_the_place_of_the_work_is_drawn_on_the_page_of_its_heading():
    pages = [squeezed(page) for page in pages_of(render(RecordKind.ACCEPTANCE, demo_survey(), "en"))]
    drawn = [page for page in pages if "Keyplan" in page]
    assert len(drawn) == 7
    assert all(page.count("Gridposition") == 1 and "(continued)" not in page for page in drawn)


def test_history_gives_a_correction_in_the_readers_language():
    body = demo_survey().corrections[0].as_data()
    said = {row.title.en: row.new for row in compare("corrections", None, body)}
    assert said["List of the corrected record"].zh == "施工记录"
    assert said["What had failed"].en == "The lap was under 100 mm."
    assert said["Earlier values"].zh == "搭接长度：15 mm"
