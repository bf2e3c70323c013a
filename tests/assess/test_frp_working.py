"""Hoops on a column that bends, and the symbols in the working of every scheme."""

import math

import pytest

from fieldapp.assess.items import assess_survey
from fieldapp.survey import Survey
from fieldapp.working import NoteKind, Step
from fieldapp.working.expression import Operation
from tests.assess.test_strengthening_properties import strengthened
from tests.support.accepted_schemes import ACCEPTED
from tests.support.members import assessed, log, note_keys
from tests.support.schemes import embedded, wrap

COLUMN = {"role": "column", "section": log(240), "length_mm": 3000}


def test_hoops_raise_f_c_inside_phi_m_too_and_leave_f_m_alone():
    # An uncut TC13A log has f_c = 12 × 1.15 and f_m = 13 × 1.15. λ = 3000 ÷ 60.
    area, modulus = math.pi * 240**2 / 4, math.pi * 240**3 / 32
    f_c = 13.8 + 0.557 * 2 * 1600 * 0.334 / 240
    k = 12e6 / (modulus * 14.95 * (1 + math.sqrt(170e3 / (area * f_c))))
    finding = assessed(**COLUMN, actions={"N_kN": 170, "M_kNm": 12, "V_kN": 3}, frp=[wrap()])
    stability = finding.check("stability")
    assert stability.resistance.value == pytest.approx((1 - k) ** 2 * f_c * area / (1 + (50 / 65) ** 2))
    assert stability.verdict == "fail"
    assert {note.key: note.kind for note in finding.all_notes}["frp_wrap_with_moment"] is NoteKind.CONFIRM


@pytest.mark.parametrize("scheme", [wrap(), embedded("nsm_column", area_mm2=600)])
def test_a_column_that_bends_gains_less_than_a_straight_one(scheme):
    def gain(moment):
        check = assessed(**COLUMN, actions={"N_kN": 170, "M_kNm": moment}, frp=[scheme]).check("stability")
        return check.resistance.value / check.bare.value

    assert 1 < gain(12) < gain(0)


@pytest.mark.parametrize("actions", [{"N_kN": 420}, {"N_kN": 50, "M_kNm": 2}])
def test_nothing_is_asked_of_a_straight_column_or_of_one_that_passes_without_hoops(actions):
    assert "frp_wrap_with_moment" not in note_keys(assessed(**COLUMN, actions=actions, frp=[wrap()]))


def undefined(term):
    if isinstance(term, Operation):
        return {symbol for operand in term.operands for symbol in undefined(operand)}
    if not isinstance(term, Step):
        return set()
    return undefined(term.formula) | (set() if term.title else {term.symbol})


def undefined_in(checks):
    return {symbol for check in checks for line in check.steps for symbol in undefined(line)}


def test_frp_brings_no_symbol_into_the_working_without_its_meaning():
    of_the_timber, with_frp = set(), set()
    for finding in strengthened(9, 120):
        of_the_timber |= undefined_in(finding.as_found)
        with_frp |= undefined_in(finding.checks)
    joints = assess_survey(Survey.read(ACCEPTED["joint"]))
    with_frp |= undefined_in(
        check for key, _, finding in joints if key == "joints" for check in finding.checks
    )
    assert with_frp - of_the_timber == set()
