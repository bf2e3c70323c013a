"""Whole documents, read back. Expected figures are worked out here or come from the standard."""

import datetime
import random
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
from PIL import Image
from reportlab.graphics.barcode import qrencoder

from fieldapp.assess.items import assess_survey
from fieldapp.assess.status import status_of
from fieldapp.demo.hall import demo_survey
from fieldapp.records import Issue, RecordKind, Signer, render
from fieldapp.records.typesetting.paper import LEFT, PAGE_HEIGHT, RIGHT
from fieldapp.survey import Survey
from fieldapp.working import LANGUAGES, Text
from tests.support import accepted_work as work
from tests.support.installation import BEAM
from tests.support.pdfs import Printed, bookmarks, images_in, pages_of, picture_of, squeezed, text_boxes
from tests.support.pictures import photo
from tests.support.random_members import random_member

pytestmark = pytest.mark.slow

ISSUE = Issue(
    number="hall-2026-0007",
    date=datetime.date(2026, 6, 1),
    revision=2,
    supersedes="hall-2026-0003",
    software="0.9.1",
    verification_url="https://example.org/verify/abc",
    signers=(
        Signer(Text("Approved by", "审定"), "Approver A", datetime.date(2026, 5, 31), photo(format="PNG")),
    ),
)


def printed(kind, language="en", **lists):
    return Printed(render(RecordKind(kind), Survey.read(lists), language))


def printed_work(kind, language="en", **lists):
    return printed(kind, language, **work.accepted_data(**lists))


@cache
def demo_dossier():
    return render(RecordKind.DOSSIER, demo_survey(), "zh", issue=ISSUE)


def test_a_check_shows_formula_numbers_result_limit_clause_and_basis():
    # W = 120 × 240² / 6 = 1.152e6 mm³, and TC13A has f_m = 13 MPa: 14.976 kN·m against 12.
    sheet = printed("calculation", members=[BEAM])
    assert "= b·h2 6 = 120 × 2402 6 = 1.152 × 106 mm³" in sheet
    assert "= 13 × 1.152 × 106 = 14.98 kN·m" in sheet
    assert "Md = 12 kN·m ≤ MR = 14.98 kN·m" in sheet
    assert "GB 50005-2003 5.2.1, as printed" in sheet
    assert "Superseded by GB 50005-2017" in sheet
    assert "No licensed engineer has reviewed its interpretations" in sheet


def test_a_member_just_over_its_resistance_is_seen_to_fail():
    sheet = printed("calculation", members=[BEAM | {"actions": {"M_kNm": 14.977, "V_kN": 1}}])
    assert "14.977 kN·m > MR = 14.976 kN·m" in sheet
    assert "1.0001 Fail" in sheet
    assert "Overall verdict Fail: Bending" in sheet


def test_a_member_without_loads_is_incomplete_and_says_what_is_needed():
    sheet = printed("calculation", "zh", members=[{k: v for k, v in BEAM.items() if k != "actions"}])
    assert "尚缺：" in sheet
    assert "资料不全：抗弯" in sheet
    assert "各项均满足要求" not in sheet


def test_a_corrected_formula_is_shown_beside_the_printed_one():
    sheet = printed("calculation", members=[work.beam(frp=[work.SHEET | {"layers": 3}])])
    adopted, as_printed = re.search(r"Adopted:([\d.]+)kN·m;Bytheprintedformula:([\d.]+)", sheet.text).groups()
    bare = 13 * 1.1 * 150 * 300**2 / 6 / 1e6
    assert bare < float(adopted) <= 1.4 * bare < float(as_printed)
    assert "CECS draft 4.2.2, corrected" in sheet
    assert "Intact As found Strengthened" in sheet


def test_a_reading_is_marked_until_an_engineer_confirms_it():
    decay = {"kind": "surface_decay", "face": "top", "depth_mm": 5, "treated": True}
    member = work.beam(frp=[], defects=[decay])
    waiting = printed("calculation", members=[member])
    assert "To confirm The timber is below the grade" in waiting
    decision = {"note": "grade_after_treatment", "reason": "Sound beneath", "by": "Engineer A"}
    confirmed = printed("calculation", members=[member | {"decisions": [decision]}])
    assert "Engineer's decision, Engineer A: Sound beneath" in confirmed
    assert "Confirmed The timber is below the grade" in confirmed
    before, after = (re.search(r"yettoconfirm:(\d)", sheet.text) for sheet in (waiting, confirmed))
    assert int(before[1]) - 1 == (int(after[1]) if after else 0)


def test_a_decision_made_for_other_data_is_not_printed_as_a_confirmation():
    decay = {"kind": "surface_decay", "face": "top", "depth_mm": 5, "treated": True}
    decision = {"note": "grade_after_treatment", "reason": "Sound beneath", "made_for": "earlier"}
    record = printed("inspection", members=[BEAM | {"defects": [decay], "decisions": [decision]}])
    assert "an engineer has yet to confirm its use" in record
    assert "Confirmed" not in record


@pytest.mark.parametrize("seed", range(2))
def test_any_member_prints_with_the_verdict_of_its_finding(seed):
    rng = random.Random(seed)
    survey = Survey.read({"members": [random_member(rng, defects=n) | {"id": f"M{n}"} for n in range(5)]})
    report = Printed(render(RecordKind.REPORT, survey, "en"))
    for number, (_, member, finding) in enumerate(assess_survey(survey)):
        verdict = finding.verdict.label.en
        passes = status_of(member, finding, survey).status == "pass"
        met = "Every check is met" if passes else "The checks that were made are met, but"
        opening = met if verdict == "Pass" else f"{verdict}:"
        assert f"Member M{number} Overall verdict {opening}" in report


def test_provisional_tables_are_marked():
    sheet = printed(
        "calculation",
        project={"heritage": {"ageing": True}},
        buildings=[{"id": "hall", "age_years": 300}],
        members=[BEAM | {"building": "hall"}],
    )
    assert sheet.count("Provisional figures.") == 1
    assert "recalled and unchecked" in sheet


def test_a_1950s_pass_stands_under_today_s_verdict_and_outside_the_tally():
    original = demo_survey().original_designs[0]
    failing = BEAM | {"id": original.member, "actions": {"M_kNm": 40, "V_kN": 5}}
    sheet = printed("calculation", members=[failing], original_designs=[original.as_data()])
    assert re.search("Today'sverdictFail:Bending.*Bythe1950srulesEverycheckismet", sheet.text)
    assert "1 in all: Fail 1" in sheet


def test_the_inspection_record_keeps_earlier_measurements_and_names_the_governing_defect():
    crack = {"kind": "crack", "face": "left", "depth_mm": 10, "tag": "c"}
    defects = [
        crack | {"date": "2025-04-01", "width_mm": 2},
        crack | {"date": "2026-04-01", "width_mm": 3.5},
        {"kind": "knot", "face": "bottom", "x_mm": 900, "size_mm": 55},
    ]
    record = printed(
        "inspection",
        inspections=[{"id": "V1", "date": "2026-04-01", "inspectors": "Inspector A"}],
        members=[BEAM | {"defects": defects, "moisture": [{"value_percent": 17.5}]}],
    )
    # 55 mm on a 120 mm face is over 2/5 and under 1/2: grade III, where a beam needs II.
    assert "B1 120 × 240 III II Knots total 55 mm" in record
    assert record.count("Superseded by a later measurement") == 1
    assert "+1.5 mm" in record
    assert "17.5" in record
    assert "2026-04-01 Inspector A" in record


def test_the_retrofit_design_has_the_scheme_its_quantities_and_what_frp_cannot_save():
    hopeless = BEAM | {"id": "B2", "actions": {"M_kNm": 40, "V_kN": 5}}
    design = printed("retrofit", members=[work.beam(), hopeless, work.beam(id="SOUND", frp=[])])
    assert "2 layers of 0.167 mm, 150 mm wide" in design
    assert "Anchor hoops: 2 at each end, 100 mm wide" in design
    assert re.search("B2.*Prop:.*2.67Fail", design.text)
    assert "Bill of quantities No. Item" in design
    assert "SOUND" not in design


@pytest.mark.parametrize("kind", ["acceptance", "dossier", "report"])
def test_accepted_work_is_said_to_be_accepted(kind):
    record = printed_work(kind, "zh")
    assert "验收合格" in record
    assert "不予验收" not in record


def test_a_mean_of_2_497_is_printed_as_failing_and_stands_in_the_way():
    group = work.pull_off(specimens=work.specimens("BBB", 2.497, 2.497, 2.497))
    record = printed_work("acceptance", pull_off_groups=[group])
    assert "Rework Not accepted" in record
    assert "Fm = 2.497 MPa < " in record
    assert "What stands in the way" in record
    assert "Accepted" not in record


def test_a_failed_group_stays_on_the_record_after_its_retest():
    failed = work.pull_off(specimens=work.specimens("BBB", 1, 1, 1))
    retest = work.pull_off(id="P2", date="2026-06-20", retest_of="P1", rework="Bonded again")
    record = printed_work("acceptance", pull_off_groups=[failed, retest], **work.bonded_again())
    assert "Accepted The FRP strengthening" in record
    assert "Closed by P2. Fail" in record
    assert "Findings closed" in record


def test_a_site_pull_off_report_has_every_item_of_b_6_5():
    parties = {key: f"The {key}" for key in ("name", "owner", "client", "contractor", "inspection_body")}
    report = printed_work("acceptance", project=work.project(**parties)).text.split("Pull-offgroupP1")[1]
    items = [
        *parties.values(),
        "Cut 2 mm deep",
        "Sampling body The inspection_body",
        "Number of specimens 3",
        *("23 °C", "65 %", "T-10", "10 kN", "1800 N/min", "3769.91", "Mean deviation"),
        *("Deviations and anomalies None", "2026-05-26", "Inspector A"),
    ]
    assert [item for item in items if squeezed(item) not in report] == []


def test_a_member_without_work_is_not_accepted():
    survey = Survey.read({"members": [BEAM]})
    record = Printed(render(RecordKind.ACCEPTANCE, survey, "en", survey.members[0]))
    assert "Incomplete Not accepted" in record


def test_a_member_s_record_has_the_batches_that_went_into_it_and_their_tests():
    retest = work.lab_group(id="LAB2", date="2026-06-20", retest_of="LAB1")
    survey = work.accepted(
        pull_off_groups=[work.pull_off(), work.lab_group("AAACC", (3, 3, 9, 3, 3)), retest]
    )
    record = Printed(render(RecordKind.ACCEPTANCE, survey, "en", survey.members[0]))
    assert "sheet Material batches" in record
    assert "rod Material batches" not in record
    assert "Pull-off group LAB1" in record
    assert "Closed by LAB2" in record


def test_a_joint_does_not_take_the_records_of_a_member_with_its_number():
    survey = work.accepted(joints=[{"id": "B1", "b_mm": 150, "h_mm": 300}])
    assert "Pull-off group P1" in Printed(render(RecordKind.ACCEPTANCE, survey, "en", survey.members[0]))
    assert "Pull-off group P1" not in Printed(render(RecordKind.ACCEPTANCE, survey, "en", survey.joints[0]))


@pytest.mark.parametrize("kind", RecordKind)
def test_an_empty_survey_prints_and_passes_nothing(kind):
    document = printed(kind)
    assert kind.label.en in document
    assert "Pass" not in document
    assert "Accepted" not in document


def test_a_file_of_pull_off_groups_alone_gets_their_verdicts_and_no_acceptance():
    report = printed("report", pull_off_groups=[{"id": "G", "specimens": work.specimens("BBB", 2, 2, 2)}])
    assert "1 in all: Fail 1" in report
    assert "Not accepted" not in report


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_whole_demo_stays_within_the_margins_and_needs_no_stand_in(language):
    pdf = render(RecordKind.REPORT, demo_survey(), language, issue=ISSUE)
    assert "[U+" not in Printed(pdf)
    outside = [
        box
        for box in text_boxes(pdf)
        if box[0] < LEFT - 2 or box[2] > RIGHT + 2 or not 30 < box[1] < PAGE_HEIGHT
    ]
    assert outside == []


def test_every_page_is_numbered_out_of_the_whole():
    pages = Printed(demo_dossier()).pages
    assert all(f"第{number}页共{len(pages)}页" in page for number, page in enumerate(pages, start=1))


def test_contents_and_bookmarks_lead_to_their_sections():
    pages, marks = Printed(demo_dossier()).pages, bookmarks(demo_dossier())
    contents = "".join(pages[1 : marks[0][2] - 1])
    assert {level for _, level, _ in marks} == {0, 1, 2}
    for title, _, page in marks:
        assert squeezed(title) in pages[page - 1]
        assert f"{squeezed(title)}{page}" in contents


def test_the_only_font_is_the_embedded_one():
    pdf = demo_dossier()
    fonts = re.findall(rb"/BaseFont /(\S+)", pdf)
    assert {name.partition(b"+")[2] for name in fonts} == {b"NotoSansSC-Regular"}
    assert pdf.count(b"/FontFile2") == len(fonts)


def test_a_draft_is_watermarked_on_every_page_and_an_issued_record_on_none():
    survey = work.accepted()
    assert all("DRAFT" in page for page in pages_of(render(RecordKind.ACCEPTANCE, survey, "en")))
    pdf = render(RecordKind.ACCEPTANCE, survey, "en", issue=ISSUE)
    record = Printed(pdf)
    assert "DRAFT" not in record
    assert "not issued" not in record
    assert all("hall-2026-0007,revision2" in page and "fieldapp0.9.1" in page for page in record.pages)
    assert "Supersedes hall-2026-0003" in record
    assert "Approved by Approver A Date: 2026-05-31" in record
    assert len(images_in(pdf)) == 1


def test_the_qr_code_on_the_cover_encodes_the_verification_address():
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(ISSUE.verification_url)
    code.make()
    cover = picture_of(demo_dossier(), scale=4).convert("L").point(lambda shade: 255 * (shade < 8))
    modules = cover.crop(cover.getbbox()).resize((code.getModuleCount(),) * 2, Image.Resampling.NEAREST)
    assert list(map(bool, modules.tobytes())) == [dark for row in code.modules for dark in row]


def test_the_same_input_gives_the_same_bytes_even_side_by_side():
    survey = work.accepted()
    with ThreadPoolExecutor(4) as pool:
        copies = pool.map(lambda _: render(RecordKind.DOSSIER, survey, "zh", issue=ISSUE), range(4))
    assert len(set(copies)) == 1


def test_progress_rises_to_its_total():
    calls = []
    render(RecordKind.DOSSIER, work.accepted(), "en", progress=lambda *call: calls.append(call))
    assert calls == [(done, len(calls)) for done in range(1, len(calls) + 1)]
    assert len(calls) > 10


@pytest.mark.parametrize("kind", [RecordKind.INSPECTION, RecordKind.CALCULATION, RecordKind.RETROFIT])
def test_a_members_building_is_given_by_its_name(kind):
    survey = demo_survey()
    assert "Building Main hall" in Printed(render(kind, survey, "en", survey.find("members", "L2-5")))


@pytest.mark.parametrize(("name", "warnings"), [("L3-5", True), ("L2-5", False)])
def test_a_report_says_beside_a_pass_that_the_work_is_not_accepted(name, warnings):
    survey = demo_survey()
    report = Printed(render(RecordKind.REPORT, survey, "en", survey.find("members", name)))
    assert report.count("with the FRP as designed") >= 2
    assert ("Pass as designed 1" in report) == warnings
    assert (report.count("needs rework") >= 2, "The work is not accepted" in report) == (warnings, warnings)
