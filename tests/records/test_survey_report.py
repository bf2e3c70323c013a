"""A 120 × 240 beam of TC13A resists 13 × 120 × 240² / 6 = 14.976 kN·m, and 10.4 with 40 mm of it gone."""

import hashlib
import io
import json
import shutil
import subprocess
import zipfile

import docx
import ezdxf
import pytest

from fieldapp import Survey, render
from fieldapp.records.survey_report.counts import LAYERS
from fieldapp.records.word import word_copy
from fieldapp.survey.members.member import Role
from tests.support import accepted_work as work
from tests.support import drills
from tests.support.commands import fieldapp, missing, refusal
from tests.support.halls import hall
from tests.support.installation import BEAM
from tests.support.issuing import issued
from tests.support.pdfs import Printed, bookmarks, images_in, squeezed
from tests.support.pictures import photo

pytestmark = pytest.mark.slow

PHOTO = photo()
TRACE = drills.iml_binary(drills.timber(240, weak=[(90, 150, 0.7, True)]))
FILES = {hashlib.sha256(content).hexdigest(): content for content in (PHOTO, TRACE)}
PHOTO_HASH, TRACE_HASH = FILES
HOSTILE = "<b>&amp; {x} </w:t>"
LOADED = {"actions": None, "loads": {"dead_kN_per_m": 1.5, "live_kN_per_m": 2.7}}
"""(1.3 × 1.5 + 1.5 × 2.7) × 4² / 8 = 12 kN·m."""
SOUND = BEAM | LOADED | {"examinations": [{"extent": "whole"}], "bearing_length_mm": 200, "building": "H"}
ROT = {"kind": "surface_decay", "face": "bottom", "depth_mm": 40, "from_mm": 1500, "to_mm": 2500}
CHAPTERS = [
    "Conclusions and advice",
    "History and form",
    "Basis and instruments",
    "Damage table",
    "Damage maps",
    "Damage by kind and by layer",
    "Moisture",
    "Resistance drills",
    "Capacity",
    "Photos",
    "Limits",
    "Signatures",
]


def pictured(caption):
    return {"sha256": PHOTO_HASH, "media_type": "image/jpeg", "name": "IMG_0042.jpg", "caption": caption}


def data():
    weak = {"entry_mm": 10, "exit_mm": 250, "weak_zones": [{"from_mm": 90, "to_mm": 150}]}
    trace = {"x_mm": 500, "face": "top", "sha256": TRACE_HASH, "suggested": weak}
    rot = ROT | {"cause": "roof leak", "attachments": [pictured("the soffit")]}
    return {
        "project": {"name": "Temple " + HOSTILE},
        "buildings": [{"id": "H", "history": "Rebuilt in 1786.", "form": "Three bays."}],
        "inspections": [{"id": "V1", "date": "2026-03-10", "instruments": "probe and meter"}],
        "opinions": [{"id": "O1", "conclusion": "Worth saving " + HOSTILE, "advice": "Mend the roof first."}],
        "members": [
            SOUND | {"id": "GOOD", "grid": "A1-B1", "attachments": [pictured("from below")]},
            SOUND | {"id": "ROTTEN", "grid": "A2-B2", "defects": [rot], "moisture": [{"value_percent": 27}]},
            SOUND | {"id": "DRILLED", "role": "purlin", "grid": "A1-A2", "drill_traces": [trace]},
            SOUND | {"id": "HIDDEN", "examinations": [{"extent": "none", "remark": "above the ceiling"}]},
            SOUND | {"id": "UNSEEN", "examinations": []},
        ],
    }


def report_on(*members, kind="survey_report", **lists):
    return Printed(render(kind, {"buildings": [{"id": "H"}], "members": list(members), **lists}))


@pytest.fixture(scope="module")
def report():
    return Printed(render("survey_report", data(), files=FILES.get))


def test_it_has_every_chapter_in_order(report):
    assert [title.split(maxsplit=1)[1] for title, _, _ in bookmarks(report.pdf)] == CHAPTERS


def test_page_one_says_what_is_urgent_and_has_the_engineers_words(report):
    for words in (
        "need urgent action: 1 of 5",
        "ROTTEN A2-B2 Bending: utilisation 1.15",
        "Worth saving " + HOSTILE,
    ):
        assert squeezed(words) in report.pages[0]
    assert "The engineer: Mend the roof first." in report
    assert "dry these: ROTTEN" in report


def test_page_one_names_what_may_be_urgent_however_much_is_urgent():
    failing = [SOUND | {"id": f"B{n}", "building": None, "defects": [ROT]} for n in range(30)]
    grave = SOUND | {
        "id": "GRAVE",
        "building": None,
        "defects": [{"kind": "surface_decay", "visual_step": 4}],
    }
    printed = Printed(render("survey_report", {"members": [*failing, grave]}))
    assert squeezed("may be urgent: GRAVE") in printed.pages[0]


def test_what_was_not_examined_is_named_with_its_reason(report):
    assert "Not visited — 1 UNSEEN" in report
    assert "Out of reach above the ceiling 1 HIDDEN" in report
    assert "UNSEEN 120×240 Bending 0.80 Not examined" in report


def test_the_damage_table_refers_to_numbered_photos(report):
    assert "1 ROTTEN A2-B2 120×240 Surface decay Bottom, 1500–2500; Measured depth 40 roof leak" in report
    assert "stop the cause. 1 2 DRILLED" in report
    assert "Photo 1. ROTTEN, Surface decay (no. 1): the soffit" in report
    assert "Photo 2. GOOD: from below" in report
    assert "IMG_0042" not in report
    assert PHOTO_HASH[:8] not in report


def test_an_unconfirmed_weak_zone_is_listed_as_suspected_and_its_trace_is_drawn(report):
    assert "Suspected decay Top, at 500 Weak zone at 90–150 mm, not confirmed" in report
    assert "Trace 1: DRILLED" in report
    assert "Resistance (relative) by depth" in report


def test_damage_is_counted_by_kind_and_by_layer(report):
    assert "Beams and ties Roof In all Surface decay 1 — 1 Suspected decay — 1 1 In all 1 1 2" in report
    assert LAYERS.keys() == set(Role)


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({}, "Every recorded member and joint was examined, and passes"),
        ({"examinations": []}, "does not show the building to be safe"),
        ({"examinations": [{"extent": "part"}]}, "does not show the building to be safe"),
        ({"loads": None}, "does not show the building to be safe"),
        ({"size_assumed": True}, "does not show the building to be safe"),
        ({"loads": None, "actions": {"M_kNm": 14, "V_kN": 5}}, "does not show the building to be safe"),
        ({"role": "hip_beam"}, "does not show the building to be safe"),
        ({"defects": [ROT | {"depth_mm": 5}]}, "need repair: 1 of 1"),
        (
            {"defects": [{"kind": "break", "face": "top", "depth_mm": 5, "x_mm": 900}]},
            "urgent action: 1 of 1",
        ),
    ],
    ids=range(9),
)
def test_the_conclusion_passes_only_what_is_known_to_pass(change, verdict):
    assert verdict in report_on(SOUND | change)


def test_frp_that_is_only_designed_does_not_end_the_urgency():
    report = report_on(work.beam(actions={"M_kNm": 60}, loads=None))
    assert "its FRP is designed but not yet accepted" in report


@pytest.mark.parametrize("dead", [3, 12])
def test_frp_work_that_failed_is_said_to_have_failed(dead):
    """The bare beam carries the first load, and needs its FRP for the second."""
    beam = work.beam(loads={"dead_kN_per_m": dead, "live_kN_per_m": 1}, examinations=SOUND["examinations"])
    failed = work.pull_off(specimens=work.specimens("BBB", 1, 1, 1))
    report = Printed(render("survey_report", work.accepted_data(members=[beam], pull_off_groups=[failed])))
    assert "The FRP work failed, and cannot be relied on" in report
    assert ("its FRP work failed" in report) == (dead == 12)
    assert "not yet accepted" not in report and "Carry out the designed" not in report


def test_an_empty_survey_concludes_nothing():
    assert "nothing can be concluded" in report_on()


def test_the_assessment_report_opens_with_the_conclusions():
    report = report_on(
        *(SOUND | {"id": f"B{n}", "defects": [ROT] if n == 9 else []} for n in range(17)), kind="report"
    )
    assert squeezed("need urgent action: 1 of 17") in report.pages[0]


@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_hall_of_a_hundred_members_takes_at_most_twenty_pages(language):
    survey = hall().as_data()
    survey["members"] += [BEAM | {"id": "LOFT1"}, BEAM | {"id": "LOFT2"}]
    assert len(survey["members"]) >= 100
    for index, member in enumerate(survey["members"]):
        member |= {"examinations": [{"extent": "whole"}], "moisture": [{"value_percent": 14}]}
        if index % 10 == 0:
            member["defects"] = [{"kind": "surface_decay", "face": "top", "depth_mm": 10}]
    assert len(Printed(render("survey_report", survey, language)).pages) <= 20


def test_it_is_issued_and_sealed_like_the_others(site):
    site.load(data())
    record = issued(site, "survey_report")
    pdf = site.client().get(f"/p/hall/records/{record.id}/pdf").data
    assert squeezed(record.number) in Printed(pdf).pages[0]
    checked = site.client(None).post("/verify", data={"pdf": (io.BytesIO(pdf), "report.pdf")})
    assert checked.status_code == 200
    assert "Survey report" in checked.text


def test_the_word_copy_has_real_headings_tables_and_pictures_and_the_pdfs_words(report):
    document = docx.Document(io.BytesIO(word_copy(Survey.read(data()), "en", files=FILES.get)))
    headings = [each.text for each in document.paragraphs if each.style.name == "Heading 1"]
    assert headings == CHAPTERS
    assert "Unsealed copy" in document.sections[0].header.paragraphs[0].text
    assert document.styles["Normal"].element.rPr.rFonts.get(docx.oxml.ns.qn("w:eastAsia"))
    assert len(document.inline_shapes) >= 6
    signatures = [each.text for each in document.paragraphs].index("Signatures")
    assert document.paragraphs[signatures - 1].paragraph_format.keep_with_next
    cells = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    body = [each.text for each in document.paragraphs if "unsealed" not in each.text]
    assert "Temple " + HOSTILE in cells
    assert [words for words in body + cells if words not in report] == []


@pytest.mark.slow
def test_libreoffice_opens_the_word_copy(tmp_path):
    if not shutil.which("soffice"):
        missing("LibreOffice is not installed")
    (tmp_path / "r.docx").write_bytes(word_copy(Survey.read(data()), "zh", files=FILES.get))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "r.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=200)
    opened = Printed((tmp_path / "r.pdf").read_bytes())
    assert "4 残损现状表" in opened
    assert all("未签章副本" in page for page in opened.pages)


def test_the_command_writes_each_form_and_takes_photos_from_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "hall.zip", "w") as archive:
        archive.writestr("survey.json", json.dumps(data()))
        archive.writestr(f"photos/{PHOTO_HASH}.jpg", PHOTO)
    pdf, word, cad = (tmp_path / f"out.{ending}" for ending in ("pdf", "docx", "dxf"))
    options = ("--document", "survey_report", "--pdf", pdf, "--docx", word, "--dxf", cad)
    assert fieldapp("check", tmp_path / "hall.zip", *options).exit_code == 0
    assert "Survey report" in Printed(pdf.read_bytes())
    assert images_in(pdf.read_bytes())
    assert any(name.endswith(".jpg") for name in zipfile.ZipFile(word).namelist())
    assert len(ezdxf.readfile(cad).modelspace()) > 0

    fieldapp("check", tmp_path / "hall.zip", "--pdf", pdf)
    assert "Assessment report" in Printed(pdf.read_bytes())
    assert "needs --pdf" in refusal(fieldapp("check", tmp_path / "hall.zip", "--document", "calculation"))
    assert "would replace" in refusal(
        fieldapp("check", tmp_path / "hall.zip", "--docx", tmp_path / "hall.zip")
    )
