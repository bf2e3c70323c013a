"""The calculation sheet can be checked by hand, and is short enough to be."""

import json
import random
from pathlib import Path

import pytest

from fieldapp.assess.items import assess_survey
from fieldapp.assess.load_path import take_down_of
from fieldapp.assess.load_path.working import working_of_take_down
from fieldapp.assess.symbols import meaning_of, untitled_in
from fieldapp.demo import demo_survey
from fieldapp.records import render
from fieldapp.survey import Survey
from fieldapp.working import working_of
from tests.support.buildings import WALL, building, on, post, random_building, strip, timber
from tests.support.halls import hall
from tests.support.members import cavity, crack, knot, member_data, rot, udl
from tests.support.pdfs import Printed, squeezed
from tests.support.random_members import random_member

pytestmark = pytest.mark.slow

EXAMINED = {"examinations": [{"date": "2026-03-10", "extent": "whole"}]}
DEFECTS = {
    "L2-5": rot("bottom", 60, 1200, 1900),
    "Z-B2": cavity(160, from_mm=0, to_mm=900),
    "T2-2": crack("left", 60, width_mm=8, from_mm=200, to_mm=2900),
    "T1-4": rot("top", 90, 1000, 2200),
    "BT-A2": knot("bottom", 700, 40),
    "L1-3": crack("right", 40, width_mm=4, from_mm=300, to_mm=1500),
    "Z-A1": rot("left", 40, 0, 600),
    "L3-3": knot("bottom", 1500, 50),
    "T2-3": cavity(90, from_mm=500, to_mm=1200),
    "Z-C3": crack("left", 70, width_mm=6, from_mm=200, to_mm=2000),
}


def sheet_of(*members, subject=None):
    survey = Survey.read(building(*members))
    return Printed(render("calculation", survey, "en", survey.find("members", subject)))


def joist(id, x, **keys):
    return timber(id, "joist", carries=[strip()], rests_on=[WALL, on("G", x)], **keys)


@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_hall_with_ten_defects_takes_at_most_58_pages(language):
    data = hall().as_data()
    for subject in (*data["members"], *data["joints"]):
        subject |= EXAMINED | ({"defects": [DEFECTS[subject["id"]]]} if subject["id"] in DEFECTS else {})
    sheet = Printed(render("calculation", Survey.read(data), language))
    assert len(data["members"]) == 98
    assert len(sheet.pages) <= 58
    assert all(member["id"] in sheet for member in data["members"])


def test_a_beam_under_point_loads_is_worked_from_factors_and_reactions():
    """Each joist hands down 2.6 + 4 kN, so P = 9.38 kN, and R_A = 0.39 × 2 + 9.38 × (3 + 2) / 4."""
    sheet = sheet_of(joist("J1", 1000), joist("J2", 2000), timber("G", rests_on=[on("C"), WALL]), post("C"))
    for words in (
        "2.6 + 4 on G at 1000",
        "P1, from J1 at 1000 mm",
        "P1 = γG·G1 + γQ·Q1 = 1.3 × 2600 + 1.5 × 4000 = 9.38 kN",
        "12505 × 2000",
        "= 14.85 kN·m",
        "N = γG·G + γQ·Q = 1.3 × 4050 + 1.5 × 5000 = 12.76 kN",
        "Distance of point load Pi from the member's start",
    ):
        assert words in sheet
    assert "by statics under" not in sheet


def test_those_alike_are_worked_once_and_keep_their_own_status():
    sheet = sheet_of(joist("J1", 1000, **EXAMINED), joist("J2", 2000), timber("G"))
    assert "Member J2 (one of 2 alike)" in sheet
    assert "Every check is met. J1 Pass" in sheet
    assert "J2 Not examined" in sheet
    assert "is required" not in sheet


@pytest.mark.parametrize(
    "difference",
    [{"length_mm": 4001}, {"loads": udl(0.3, 0.01)}, {"defects": [knot("top", 100, 10)]}, {"gamma_0": 1.1}],
)
def test_any_difference_in_the_inputs_is_worked_apart(difference):
    assert "alike)" not in sheet_of(joist("J1", 1000), joist("J2", 2000) | difference, timber("G"))


def test_a_line_that_an_earlier_member_has_is_worked_once_and_keeps_its_result():
    """Both have q = 1.3 × 1 + 1.5 × 2 and M = 4.3 × 4² / 8. The crack leaves 120 − 40 mm to take shear."""
    beam = {"loads": udl(1, 2)}
    members = [member_data(id="A", **beam), member_data(id="B", defects=[crack("left", 40)], **beam)]
    sheet = Printed(render("calculation", Survey.read({"members": members}), "en"))
    first, second = sheet.text.split(squeezed("2.2 Member B"))[:2]
    assert squeezed("1.3 × 1 + 1.5 × 2") in first
    assert squeezed("Worked out in section") not in first
    assert squeezed("1.3 × 1 + 1.5 × 2") not in second
    assert squeezed("Worked out in section 2.1 q = 4.3 kN/m; M = 8.6 kN·m;") in second
    assert squeezed("max(120 − 40, 0) = 80 mm") in second


def test_a_line_with_other_figures_is_worked_again():
    members = [member_data(id="A", loads=udl(1, 2)), member_data(id="B", loads=udl(2.5, 0.7))]
    sheet = Printed(render("calculation", Survey.read({"members": members}), "en"))
    assert "1.3 × 1 + 1.5 × 2 = 4.3 kN/m" in sheet
    assert "1.3 × 2.5 + 1.5 × 0.7 = 4.3 kN/m" in sheet


def test_one_on_a_failing_member_is_not_listed_with_one_on_a_sound_member():
    other = joist("J2", 2000) | {"rests_on": [WALL, on("H", 2000)]}
    sheet = sheet_of(joist("J1", 2000), other, timber("G"), timber("H", loads=udl(40, 0)))
    assert "alike)" not in sheet
    assert "It rests on H, which fails" in sheet


def test_one_members_sheet_has_all_that_its_loads_come_from():
    aside = timber("aside", carries=[strip()])
    sheet = sheet_of(joist("J1", 1000), timber("G", rests_on=[on("C"), WALL]), post("C"), aside, subject="C")
    assert "gs = 1 kN/m²" in sheet
    assert "2.6 + 4 on G at 1000" in sheet
    assert "aside" not in sheet


def test_every_symbol_in_a_formula_is_defined():
    chance = random.Random(3)
    files = [
        *(
            json.loads(path.read_bytes())
            for path in (Path(__file__).parents[1] / "cases").rglob("*.survey.json")
        ),
        *({"members": [member_data(**random_member(chance, 2))]} for _ in range(40)),
        *(random_building(chance) for _ in range(3)),
    ]
    undefined = set()
    for survey in (demo_survey(), *map(Survey.read, files)):
        for key, item, finding in assess_survey(survey):
            lines = [line for check in finding.checks for line in check.steps]
            if key == "members":
                lines += working_of(*working_of_take_down(take_down_of(item, survey)))
            for line in (*lines, *untitled_in(lines)):
                if not meaning_of(line, of_member=key in ("members", "joints")):
                    undefined.add((key, line.symbol))
    assert undefined == set()
