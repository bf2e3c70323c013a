"""A day that has not come changes nothing, but damage that is dated ahead counts against its member."""

import pytest

from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.carpentry.treatment import is_to_be_replaced, treatment_of
from fieldapp.assess.status import status_of
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member

BEFORE, AHEAD = "2031-03-01", "2031-03-06"
EVE, MORNING = "2031-03-05T15:59Z", "2031-03-05T16:00Z"
"""The last minute of 5 March in China, and the first of the 6th."""
BEAM = {
    "id": "B",
    "role": "beam",
    "strength_class": "TC13A",
    "length_mm": 4000,
    "section": {"shape": "rect", "b_mm": 140, "h_mm": 300},
    "loads": {"dead_kN_per_m": 2.5, "live_kN_per_m": 2},
    "bearing_length_mm": 150,
}
SEEN = {"examinations": [{"date": BEFORE, "extent": "whole"}]}
BREAK = {"kind": "break", "face": "bottom", "depth_mm": 220, "x_mm": 2000, "date": BEFORE}
ROT = {"kind": "surface_decay", "face": "bottom", "from_mm": 1800, "to_mm": 2200, "date": BEFORE}
REPLACED = SEEN | {"defects": [BREAK], "treatments": [{"measure": "replace", "done_on": AHEAD}]}


@pytest.fixture(autouse=True)
def _on_the_eve(set_clock):
    set_clock(EVE)


def judged(project=None, **parts):
    survey = Survey.read({"project": project or {}, "members": [BEAM | parts]})
    (member,) = survey.members
    return status_of(member, assess_item("members", member, survey), survey)


def test_a_replacement_counts_from_midnight_on_site(set_clock):
    assert (judged(**REPLACED).status, judged(**REPLACED).urgency) == ("fail", "urgent")
    set_clock(MORNING)
    assert judged(**REPLACED).status == "incomplete"
    assert judged({"time_zone": "Europe/London"}, **REPLACED).status == "fail"


def test_new_timber_that_is_yet_to_be_examined_does_not_pass():
    done = [{"measure": "replace", "done_on": "2031-03-02"}]
    seen = [{"date": AHEAD, "extent": "whole"}]
    assert judged(defects=[BREAK], treatments=done, examinations=seen).status == "incomplete"


@pytest.mark.parametrize("later", [[], [{"measure": "watch", "date": AHEAD}]])
def test_work_of_a_later_day_is_still_to_be_done(later):
    (member,) = Survey.read({"members": [BEAM | {"treatments": REPLACED["treatments"] + later}]}).members
    assert is_to_be_replaced(member)
    assert treatment_of(member).en == "Replace"


@pytest.mark.parametrize(
    "parts",
    [
        {"examinations": [{"date": AHEAD, "extent": "whole"}]},
        {"defects": [{"kind": "knot", "face": "left", "x_mm": 500, "size_mm": 10, "date": AHEAD}]},
        {"defects": [ROT | {"date": AHEAD, "depth_mm": 0}]},
    ],
)
def test_nobody_has_looked_yet(parts):
    assert (judged(**parts).status, judged(**parts).seen) == ("not_examined", "not_visited")


def test_nobody_has_looked_at_a_joint_yet(set_clock):
    joint = {"id": "J", "b_mm": 120, "h_mm": 240, "examinations": [{"date": AHEAD, "extent": "whole"}]}
    survey = Survey.read({"joints": [joint]})

    def seen():
        return status_of(survey.joints[0], assess_item("joints", survey.joints[0], survey), survey).seen

    assert seen() == "not_visited"
    set_clock(MORNING)
    assert seen() == "whole"


@pytest.mark.parametrize("tag", [{}, {"tag": "rot"}])
@pytest.mark.parametrize("later", [{"depth_mm": 5}, {"depth_mm": 0}, {"depth_mm": 200, "treated": True}])
def test_a_measurement_supersedes_nothing_before_its_day(set_clock, tag, later):
    first = ROT | tag | {"depth_mm": 200}
    alone = judged(**SEEN, defects=[first])
    both = judged(**SEEN, defects=[first, first | later | {"date": AHEAD}])
    assert (both.status, both.urgency) == ("fail", "urgent")
    assert both.utilisation == pytest.approx(alone.utilisation)
    set_clock(MORNING)
    if not later.get("treated"):
        assert judged(**SEEN, defects=[first, first | later | {"date": AHEAD}]).utilisation < 1


@pytest.mark.parametrize("seen", [SEEN, {}])
def test_damage_counts_whatever_its_date(seen):
    found = judged(**seen, defects=[BREAK | {"date": AHEAD}])
    assert (found.status, found.condition, found.urgency) == ("fail", "damaged", "urgent")


@pytest.mark.parametrize("readings", [[(BEFORE, 40), (AHEAD, 10)], [(BEFORE, 10), (AHEAD, 40)]])
def test_the_wetter_of_a_reading_and_one_dated_ahead_counts(readings):
    moisture = [{"date": day, "value_percent": value, "purpose": "fabrication"} for day, value in readings]
    assert judged(**SEEN, moisture=moisture).status == "fail"


def test_a_trace_of_a_later_day_closes_no_cavity(set_clock):
    def trace(face, date, weak):
        confirmed = {"entry_mm": 0, "exit_mm": 300, "weak_zones": weak}
        return {"x_mm": 400, "face": face, "sha256": date[-1] * 64, "date": date, "confirmed": confirmed}

    weak = [{"from_mm": 250, "to_mm": 300, "decay": "heart_decay"}]
    column = BEAM | SEEN | {"role": "column", "section": {"shape": "round", "d_mm": 600}, "loads": None}
    column |= {
        "actions": {"N_kN": 50},
        "drill_traces": [trace("left", BEFORE, weak), trace("right", AHEAD, weak)],
    }
    column["defects"] = [decay.as_data() for decay in decay_shown(Member.read(column))]
    survey = Survey.read({"members": [column]})

    def is_open():
        return any(check.key == "drill" for check in assess_item("members", survey.members[0], survey).checks)

    assert is_open()
    set_clock(MORNING)
    assert not is_open()
