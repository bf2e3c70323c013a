"""Every document says what it leaves out, and which of its figures nobody has seen in print."""

import io
import re

import docx
import pytest

from fieldapp.records import RecordKind, render
from fieldapp.records.word import word_copy
from fieldapp.survey import Survey
from fieldapp.working import Basis, Check, Standard, Text, Verdict, given, step
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.halls import hall
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow

SEEN = {"examinations": [{"extent": "whole"}], "building": "hall"}
PULLED = {"b_mm": 150, "h_mm": 300, "column_mm": 300, "tenon_length_mm": 150, "pull_out_mm": 45}
RECALLED = (Standard.GB50165, Standard.GB50292)


def old_hall(**heritage):
    sagging = {"defects": [{"kind": "bow", "offset_mm": 25}]}
    return work.accepted(
        project=work.project(heritage=heritage),
        buildings=[{"id": "hall", "age_years": 300}],
        members=[work.beam(**SEEN), work.beam(id="B2", **SEEN, **sagging)],
        joints=[PULLED | SEEN | {"id": f"J{number}", "frame": "post_and_beam"} for number in range(2)],
    )


@pytest.mark.parametrize("kind", RecordKind)
@pytest.mark.parametrize("whole", [False, True])
def test_each_states_its_scope_and_its_provisional_figures_once(kind, whole):
    survey = old_hall(damage_points=True)
    subject = None if whole else survey.members[1]
    printed = Printed(render(kind, survey, "en", subject))
    assert printed.count("Not calculated: the frame as a whole, its sway, wind, earthquake") == 1
    assert printed.count("Provisional figures.") == 1
    declared = printed.text.split("Provisionalfigures.")[1]
    assert "GB/T50165" in declared
    assert not re.search(r"GB(/T50165|50292)[^A-Za-z]*asprinted", printed.text)
    chinese = Printed(render(kind, survey, "zh", subject))
    assert chinese.count("本文件的范围") == chinese.count("暂定数值：") == 1


def test_the_word_copy_says_both_too():
    words = "".join(each.text for each in docx.Document(io.BytesIO(word_copy(old_hall(), "en"))).paragraphs)
    assert words.count("Scope of this document") == words.count("Provisional figures.") == 1


def test_the_preset_weights_of_a_hall_are_declared_where_only_results_are_printed():
    survey = hall()
    declared = Printed(render("survey_report", survey, "en", survey.members[0])).text.split(
        "Provisionalfigures."
    )
    assert "GB50009-2012:Presetweights" in declared[1]


def test_a_document_that_rests_on_none_declares_none():
    assert "Provisional figures" not in Printed(render("calculation", Survey.read({}), "en"))


def test_the_retrofit_design_says_that_carpentry_is_not_calculated_and_hides_no_failing_connection():
    survey = Survey.read(
        {
            "members": [work.beam(frp=[], examinations=[{"extent": "whole"}])],
            "connections": [desk.BOLTED | {"id": "C1", "member": "B1", "N_kN": 600}],
        }
    )
    printed = Printed(render("retrofit", survey, "en"))
    assert "splices,propsandreplacementsarelistedbutnotcalculated" in printed.pages[0]
    assert re.search(r"B1NoFRPschemeisadopted\.[\d.]+Fail", printed.text)


@pytest.mark.parametrize("standard", RECALLED)
def test_nothing_that_cites_a_recalled_standard_is_as_printed(standard):
    clause = standard.clause("")
    named = {"key": "any", "title": Text.same("Any")}
    assert Check(clause=clause, outcome=Verdict.PASS, **named).basis is Basis.PROVISIONAL
    assert (
        Check(clause=clause, demand=given("a", 1), resistance=given("b", 2), **named).basis
        is Basis.PROVISIONAL
    )
    factored = step("R", 2 * given("k", 0.9, clause=clause))
    assert Check(clause=None, demand=given("a", 1), resistance=factored, **named).basis is Basis.PROVISIONAL


def test_what_an_engineer_has_checked_says_so():
    sheet = Printed(render("calculation", old_hall(confirmed_by="Engineer A"), "en"))
    assert "GB/T 50165 · checked by an engineer" in sheet
