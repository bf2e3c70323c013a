"""A member carries at least itself, and nothing passes against a demand of nothing."""

import random

import pytest
from pytest import approx

from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Role
from tests.support import desk
from tests.support.buildings import WALL, checked, notes, on, post, reactions, timber
from tests.support.members import assessed, log, rect, udl


class TestOwnWeight:
    """The beam is 4 m long, and weighs 0.3 kN/m."""

    @pytest.mark.parametrize(("typed", "carried"), [(0, 0.3), (0.1, 0.3), (0.3, 0.3), (0.5, 0.5)])
    def test_a_typed_dead_load_never_lowers_a_reaction(self, typed, carried):
        found = checked(timber("B", loads=udl(typed, 1), rests_on=[on("C"), WALL]), post("C"))
        assert reactions(found["B"]) == approx([2 * carried, 2, 2 * carried, 2])
        assert reactions(found["C"]) == approx([2 * carried + 0.2, 2])
        assert found["B"]["checks"]["bending"]["demand"] == approx((1.3 * carried + 1.5) * 2)

    def test_a_beam_by_itself_carries_its_weight_and_says_so(self):
        found = checked(timber("B", loads=udl(0.1, 1)))["B"]
        assert reactions(found) == approx([0.6, 2, 0.6, 2])
        assert found["checks"]["bending"]["demand"] == approx((1.3 * 0.3 + 1.5) * 2)
        assert "under_its_own_weight" in notes(found)

    def test_point_loads_come_on_top_of_it(self):
        found = checked(timber("B", loads={"points": [{"x_mm": 2000, "dead_kN": 1, "live_kN": 2}]}))["B"]
        assert found["checks"]["bending"]["demand"] == approx(1.3 * 0.3 * 2 + 1.3 + 1.5 * 2)

    def test_it_does_not_stand_in_for_a_dead_load_that_was_left_out(self):
        assert checked(timber("B", loads=udl(0, 1)))["B"]["verdict"] == "incomplete"

    def test_it_does_not_act_across_a_column(self):
        found = checked(post("C", 4000, loads=udl(0.1, 1), actions={"N_kN": 10}))["C"]
        assert found["checks"]["bending"]["demand"] == approx((1.3 * 0.1 + 1.5) * 2)


def lightly_loaded(source):
    """A member whose every load and action is blank, 0 or small, alone or on a post."""

    def some(*keys):
        picked = {key: source.choice([None, 0, 0, 2]) for key in keys}
        return {key: value for key, value in picked.items() if value is not None}

    role = source.choice(list(Role))
    keys = {"section": source.choice([rect(200, 300), log(240)]), "roof_slope_deg": source.choice([0, 0, 25])}
    if source.random() < 0.6:
        keys["actions"] = some("M_kNm", "V_kN", "N_kN", "My_kNm") | source.choice([{}, {"dead_share": 0}])
    if source.random() < 0.5:
        points = [{"x_mm": source.choice([0, 2000, 4000]), **some("dead_kN", "live_kN")}]
        keys["loads"] = some("dead_kN_per_m", "live_kN_per_m") | source.choice([{}, {"points": points}])
    if source.random() < 0.5:
        keys |= {"bearing_length_mm": 100, "bearing_width_mm": 100}
    if source.random() < 0.3:
        keys["defects"] = [{"kind": "notch", "face": "bottom", "depth_mm": 20, "from_mm": 0, "to_mm": 100}]
    if role.is_upright or role is Role.BRACKET_SET:
        return [timber("M", role.value, **keys, rests_on=source.choice([[], [on("B", 2000)]])), timber("B")]
    keys |= source.choice([{}, {}, {"overhang_end_mm": 2500}])
    return [timber("M", role.value, **keys, rests_on=source.choice([[], [on("B", 2000), WALL]])), timber("B")]


def passes_against_nothing(finding):
    passed = (check for check in finding.checks if check.is_capacity and check.verdict == "pass")
    return [check.key for check in passed if check.demand is None or check.demand.value <= 0]


class TestADemandOfNothing:
    def test_no_check_of_a_member_passes_against_it(self):
        verdicts = set()
        for seed in range(600):
            members = lightly_loaded(random.Random(seed))
            survey = Survey.read({"members": members})
            for member in survey.members:
                finding = assess_member(member, survey)
                assert passes_against_nothing(finding) == [], members
                verdicts.add(finding.verdict)
        assert {"pass", "incomplete"} <= verdicts

    @pytest.mark.parametrize(
        ("role", "actions", "key"),
        [
            ("beam", {"M_kNm": 0, "V_kN": 5}, "bending"),
            ("beam", {"M_kNm": 5, "V_kN": 0}, "shear"),
            ("column", {"N_kN": 0}, "stability"),
            ("column", {"N_kN": 5, "M_kNm": 0, "V_kN": 5}, "bending"),
            ("tie", {"N_kN": 0}, "tension"),
        ],
    )
    def test_a_force_that_must_arise_is_asked_for(self, role, actions, key):
        check = assessed(role=role, actions=actions).check(key)
        assert check.verdict == "incomplete"
        assert "greater than 0" in check.needs[0].en

    @pytest.mark.parametrize(
        ("actions", "left"), [({"M_kNm": 1}, {"bending"}), ({"M_kNm": 0, "My_kNm": 1}, set())]
    )
    def test_an_eccentric_column_has_no_check_of_a_force_that_cannot_arise(self, actions, left):
        found = checked(post("C", 3000, actions={"N_kN": 50, "V_kN": 0} | actions))["C"]
        assert found["verdict"] == "pass"
        assert found["checks"].keys() & {"bending", "shear"} == left
        assert "compression_with_bending" in found["checks"]

    @pytest.mark.parametrize("example", [each for each in desk.CONNECTIONS if "N_kN" in each])
    def test_no_check_of_a_connection_passes_against_it(self, example):
        assert desk.finding("connections", example | {"N_kN": 0}).verdict == "incomplete"
        source = random.Random(example["kind"])
        for _ in range(20):
            item = example | {"N_kN": source.choice([0, 1])}
            if "angle_deg" in item:
                item["angle_deg"] = source.choice([10, 30, 60, 61, 80])
            assert passes_against_nothing(desk.finding("connections", item)) == [], item

    def test_a_safety_bolt_that_takes_no_force_must_still_be_there(self):
        steep = desk.SINGLE_STEP | {"N_kN": 1, "angle_deg": 70}
        verdicts = [
            desk.finding("connections", steep | {"safety_bolts": count}).check("safety_bolt").verdict
            for count in (1, 0)
        ]
        assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("force", "conditions", "is_asked"),
    [(63, [], False), (64, [], True), (72, [], False), (63, ["permanent_load"], False)],
)
def test_a_connection_that_dead_load_alone_would_fail_is_to_be_confirmed(force, conditions, is_asked):
    """Twelve planes of 6.7 × 16² × √12 N resist 71.3 kN, and 63.8 kN at 0.8 f_c."""
    found = desk.finding("connections", desk.BOLTED | {"N_kN": force, "conditions": conditions})
    assert ("dead_share" in {note.key for note in found.all_notes}) == is_asked
