"""Every kind of defect has its row, and one without a row is an error wherever it is met."""

from typing import Literal, get_args

import pytest

from fieldapp.assess import defect_rules
from fieldapp.assess.defect_rules import RULES, Takes
from fieldapp.assess.member.condition.changes import changes_of
from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.codes.nitu.defects import LOGS, SAWN
from fieldapp.drawing.faces import face_marks
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, BaseDefect, Notch, numbered
from fieldapp.working import Text
from tests.support.members import member

SURVEY = Survey.read({})


class Gouge(BaseDefect):
    title = Text("Gouge", "凿痕")
    kind: Literal["gouge"] = "gouge"
    depth_mm: float


def gouged():
    beam = member(actions={"M_kNm": 10, "V_kN": 5})
    return beam.model_copy(update={"defects": [Gouge(face="bottom", depth_mm=100)]})


def test_every_kind_has_a_row():
    assert set(RULES) == set(get_args(AnyDefect))


@pytest.mark.parametrize("kind", RULES, ids=lambda kind: kind.__name__)
def test_a_row_names_only_what_exists(kind):
    rule = RULES[kind]
    assert (rule.size_key is None) == (rule.takes is Takes.NOTHING)
    assert {rule.size_key, *rule.followed} - {None} <= set(kind.model_fields)
    assert rule.nitu_row is None or rule.nitu_row in SAWN.keys() & LOGS.keys()


@pytest.mark.parametrize(
    "use",
    [
        lambda beam: assess_member(beam, SURVEY),
        lambda beam: repair_list(beam, SURVEY),
        lambda beam: face_marks(beam, numbered(beam.defects)),
        grade_member,
        changes_of,
    ],
)
def test_a_kind_without_a_row_is_an_error(use):
    with pytest.raises(LookupError, match="Gouge has no row"):
        use(gouged())


def test_a_row_is_all_that_a_new_loss_needs(monkeypatch):
    monkeypatch.setattr(defect_rules, "RULES", {**RULES, Gouge: RULES[Notch]})
    bending = assess_member(gouged(), SURVEY).check("bending")
    assert bending.resistance.value == pytest.approx(13 * 120 * 140**2 / 6 * 140 / 240)
