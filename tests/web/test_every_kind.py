"""No kind of entry can be added and then be missed by its member's pages or by the report."""

import re
from dataclasses import dataclass, field
from html import unescape

import pytest

from fieldapp.records import RecordKind, render
from fieldapp.survey.kinds import KINDS, Affects, Shown
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow

EXAMINED = {"examinations": [{"date": "2026-03-10", "extent": "whole"}]}


@dataclass
class Example:
    """A change to a survey in which beam B1 is examined, passes and has its work accepted."""

    words: str
    """They must be on the page that lists the entry, and in the report."""
    beside: str = "Pass"
    """This must be one of the badges beside the member's name. A kind that can fail must change them."""
    member: dict = field(default_factory=dict)
    lists: dict = field(default_factory=dict)
    is_the_members: bool = True
    """Whether it belongs in a report on the member alone."""


def record(key, item, beside):
    return Example("X-17", beside, lists={key: [item | {"id": "X-17", "member": "B1"}]})


WEAK_SHEET = {"id": "X-17", "form": "sheet", "fibre": "carbon", "elongation_percent": 0.3}
WEAK_SHEET |= {
    "strength_MPa": 300,
    "modulus_MPa": 100_000,
    "design_strength_MPa": 100,
    "design_strain": 0.001,
}
CORRECTION = {
    "id": "c",
    "corrected_on": "2026-06-01",
    "of_list": "site_logs",
    "of_item": "L1",
    "of_member": "B1",
}
EXAMPLES = {
    "project": Example("X-17", lists={"project": work.project(remark="X-17")}),
    "buildings": Example("X-17", member={"building": "X-17"}, lists={"buildings": [{"id": "X-17"}]}),
    "inspections": Example("X-17", lists={"inspections": [{"id": "X-17", "date": "2026-03-10"}]}),
    "opinions": Example("X-17", lists={"opinions": [{"id": "O1", "advice": "X-17"}]}, is_the_members=False),
    "products": Example(
        "X-17", "Fail", member={"frp": [work.SHEET | {"product": "X-17"}]}, lists={"products": [WEAK_SHEET]}
    ),
    "decks": Example(
        "X-17",
        member={"carries": [{"deck": "X-17", "width_mm": 10}]},
        lists={"decks": [{"id": "X-17", "dead_kN_per_m2": 0.1, "live_kN_per_m2": 0}]},
    ),
    "material_batches": Example(
        "adhesive",
        "Work: Rework",
        lists={"material_batches": work.batches_with(work.batch("adhesive", tensile_MPa=5))},
    ),
    "members": Example("B1", "Fail", member={"loads": {"dead_kN_per_m": 60, "live_kN_per_m": 2}}),
    "defects": Example(
        "X-17",
        "Fail",
        member={"defects": [{"kind": "surface_decay", "face": "top", "depth_mm": 200, "remark": "X-17"}]},
    ),
    "moisture": Example(
        "X-17",
        "Fail",
        member={"moisture": [{"value_percent": 45, "purpose": "before_bonding", "location": "X-17"}]},
    ),
    "drill_traces": Example(
        "X-17",
        "Incomplete",
        member={"drill_traces": [{"x_mm": 900, "face": "top", "sha256": "a" * 64, "remark": "X-17"}]},
    ),
    "frp": Example("0.137", "Fail", member={"frp": [work.SHEET | {"t_mm": 0.137, "lap_mm": 20}]}),
    "joints": Example(
        "X-17",
        "Fail",
        lists={
            "joints": [{"id": "X-17", "b_mm": 150, "h_mm": 300, "damaged": True, "actions": {"M_kNm": 5}}]
        },
    ),
    "examinations": Example(
        "X-17", "Not examined", member={"examinations": [{"extent": "none", "remark": "X-17"}]}
    ),
    "treatments": Example(
        "X-17",
        "Incomplete",
        member={"treatments": [{"measure": "replace", "done_on": "2026-06-01", "remark": "X-17"}]},
    ),
    "connections": record("connections", desk.SINGLE_STEP | {"N_kN": 900}, "Fail"),
    "timber_tests": record(
        "timber_tests", desk.GLUE_LINE | {"specimens": desk.glue_specimens(load=500)}, "Retest"
    ),
    "checklists": record("checklists", desk.DAMP | {"damp_course": "no"}, "Fail"),
    "original_designs": record("original_designs", desk.JOIST | {"span_cm": 900}, "Pass"),
    "site_logs": record("site_logs", work.log(lap_mm=20), "Work: Rework"),
    "work_inspections": record("work_inspections", work.inspection(layers=[1]), "Work: Rework"),
    "bond_surveys": record("bond_surveys", work.voids(voids_mm2=[9000] * 20), "Work: Rework"),
    "pull_off_groups": record(
        "pull_off_groups", work.pull_off(specimens=work.specimens("CCC", 0.3, 0.3, 0.3)), "Work: Rework"
    ),
    "corrections": Example("X-17", lists={"corrections": [CORRECTION | {"reason": "X-17"}]}),
    "attachments": Example("X-17", member={"attachments": [work.CERTIFICATE | {"caption": "X-17"}]}),
    "decisions": Example(
        "X-17",
        member={"bearing_length_mm": None, "decisions": [{"note": "bearing_not_checked", "reason": "X-17"}]},
    ),
}
CAN_FAIL = (Affects.ITSELF, Affects.STRENGTH, Affects.UPKEEP, Affects.WORK)
TABS = {
    Shown.TILES: "items/{id}",
    Shown.SURVEY: "items/{id}",
    Shown.DRILLS: "items/{id}",
    Shown.PHOTOS: "items/{id}",
    Shown.CAPACITY: "items/{id}/capacity",
    Shown.SCHEMES: "items/{id}/capacity",
    Shown.NOTES: "items/{id}/capacity",
    Shown.ACCEPTANCE: "items/{id}/acceptance",
    Shown.CORRECTIONS: "items/{id}/acceptance",
    Shown.OWN_LIST: "",
    Shown.PROJECT: "details",
}


def badges(page):
    heading = re.search(r'id="verdict">(.*?)</h1>', page, re.DOTALL)[1]
    return [unescape(words) for words in re.findall(r'class="badge [^"]*">([^<]*)<', heading)]


def test_every_kind_has_an_example():
    assert EXAMPLES.keys() == KINDS.keys()
    harmless = {key for key, example in EXAMPLES.items() if example.beside == "Pass"}
    assert not {key for key in harmless if KINDS[key].affects in CAN_FAIL}


def test_the_report_prints_every_kind():
    assert [key for key, kind in KINDS.items() if RecordKind.REPORT not in kind.printed_in] == []


@pytest.mark.parametrize("key", EXAMPLES)
@pytest.mark.any_database
def test_it_shows_beside_its_member_and_in_the_report(site, key):
    example = EXAMPLES[key]
    stored = site.load(work.accepted_data(members=[work.beam(**EXAMINED | example.member)], **example.lists))
    subject = stored.find("joints", "X-17") or stored.find("members", "B1")
    client = site.client()

    assert example.beside in badges(client.get(f"/p/hall/items/{subject.id}").text)
    assert example.words in client.get("/p/hall/" + TABS[KINDS[key].shown].format(id=subject.id)).text

    for whose in (None, stored.item(subject)) if example.is_the_members else (None,):
        report = Printed(render(RecordKind.REPORT, stored.survey, "en", whose))
        assert example.words in report
        assert example.beside.removeprefix("Work: ") in report


@pytest.mark.parametrize("examinations", [[], [{"extent": "none"}]])
def test_no_page_grades_or_passes_a_member_that_nobody_saw(site, examinations):
    beam = site.load({"members": [work.beam(frp=[], examinations=examinations)]}).find("members", "B1")
    client = site.client(language="zh")
    for path in ("members", "offline", f"items/{beam.id}", f"items/{beam.id}/capacity"):
        page = client.get(f"/p/hall/{path}").text
        assert "未勘察</span>" in page, path
        assert not re.search(r"(?<!I)I 等材", page), path
        assert path.endswith("capacity") or not re.search(r'class="badge[^>]*>合格', page), path
