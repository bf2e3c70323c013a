"""A joint in its building: the shear that its member gives it, and what the member takes from it.

TC13A has f_v = 1.5, f_c,90 = 1.9 and f_m = 13 MPa.
"""

import random

import pytest
from pytest import approx

from fieldapp import check
from fieldapp.assess.decisions import fingerprint_of
from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.options import Outcome
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.assess.status import Status
from fieldapp.survey import Survey
from fieldapp.survey.building.hall import HallTemplate, hall_survey
from tests.support.buildings import WALL, needs, on, timber
from tests.support.members import log, rect, udl

SEEN = {"examinations": [{"date": "2020-06-01", "extent": "whole"}]}
TENON = {"tenon_length_mm": 150, "tenon_width_mm": 75, "tenon_depth_mm": 150}
SHEET = {"product": "carbon_sheet_I", "layers": 1, "t_mm": 0.111, "height_mm": 100}
SHEET |= {"bond_length_mm": 550, "hoops": 2, "hoop_width_mm": 100, "lap_mm": 100}
SHEAR_KN = 2 / 3 * 1.5 * 75 * 150 * 150 / 300 / 1e3
M_0_KNM = 1.9 * 75 * 150**2 / 4 / 1e6


def frame(joint=TENON, *others, loads=(0.5, 0.5), building=None, **keys):
    """A 240 × 300 beam of 4 m, from the side of a Ø300 column to a wall. `joint=None` records none."""
    column = timber("Z", "column", 3400, log(300), grid="B2", building="H", **SEEN)
    beam = timber("B", section=rect(240, 300), grid="B2-C2", building="H", bearing_length_mm=200, **SEEN)
    beam |= {"rests_on": [on("Z", 2800), WALL], "loads": loads and udl(*loads)} | keys
    linked = {"id": "J", "member": "B", "end": "start", "b_mm": 240, "h_mm": 300} | SEEN
    return Survey.read(
        {
            "buildings": [{"id": "H"} | (building or {})],
            "members": [column, beam, *others],
            "joints": [] if joint is None else [linked | joint],
        }
    )


def judged(*given, **keys):
    found = check(frame(*given, **keys))
    return found.get("joints", {}).get("J"), found["members"]["B"]


def moment(*given, **keys):
    return judged(*given, **keys)[0]["checks"]["joint_moment"]


def test_a_tenon_carries_its_members_reaction_and_the_member_takes_the_verdict():
    for one in judged(loads=(2.5, 4)):
        assert one["checks"]["tenon_shear"]["utilisation"] == approx((1.3 * 2.5 + 1.5 * 4) * 2 / SHEAR_KN)
        assert (one["status"], one["urgency"], one["rating"]) == ("fail", "urgent", "d_u")
    assert [(one["status"], one["rating"]) for one in judged()] == [("pass", "a_u")] * 2


def test_each_end_has_its_own_reaction():
    loads = udl(0.5, 0) | {"points": [{"x_mm": 3000, "dead_kN": 0, "live_kN": 4}]}
    for end, live in (("start", 1), ("end", 3)):
        survey = frame(TENON | {"end": end})
        survey = survey.replaced(members=[survey.members[0], survey.members[1].as_data() | {"loads": loads}])
        assert check(survey)["joints"]["J"]["checks"]["tenon_shear"]["demand"] == approx(1.3 + 1.5 * live)


def test_dead_load_alone_meets_a_lower_strength():
    joint, _ = judged(loads=(2, 0.1))
    assert joint["checks"]["tenon_shear"]["utilisation"] == approx(1.3 * 2 * 2 / (0.8 * SHEAR_KN))


@pytest.mark.parametrize(("typed", "counted"), [(0, 2.8), (1, 2.8), (6, 6)])
def test_a_typed_shear_counts_only_if_it_is_greater(typed, counted):
    for one in judged(TENON | {"actions": {"V_kN": typed}}):
        assert one["checks"]["tenon_shear"]["demand"] == approx(counted)


def test_an_end_that_is_held_down_still_shears_its_tenon():
    loads = udl(0.1, 0) | {"points": [{"x_mm": 4000, "dead_kN": 10, "live_kN": 0}]}
    survey = frame(overhang_end_mm=2000)
    survey = survey.replaced(members=[survey.members[0], survey.members[1].as_data() | {"loads": loads}])
    shear = check(survey)["joints"]["J"]["checks"]["tenon_shear"]
    assert shear["demand"] == approx(13, rel=0.03)
    assert shear["verdict"] == "fail"


def test_a_tenon_is_incomplete_while_its_members_loads_are():
    joint, _ = judged(loads=None, actions={"M_kNm": 1})
    assert (joint["status"], "the member's loads" in needs(joint)) == ("incomplete", True)


@pytest.mark.parametrize("joint", [None, {}, {"tenon_width_mm": 75}])
def test_a_small_tenon_is_tried_for_one_that_is_not_measured(joint):
    # A quarter of the column is 75 mm, and half the beam 150 mm.
    light = judged(joint)[1]
    assert (light["status"], light["checks"]["tenon_shear"]["basis"]) == ("pass", "provisional")
    assert light["checks"]["tenon_shear"]["resistance"] == approx(SHEAR_KN)
    assert light["checks"]["tenon_bearing"]["resistance"] == approx(1.9 * 75 * 75 / 1e3)
    heavy = judged(joint, loads=(1.5, 1.5))[1]
    assert (heavy["status"], heavy["urgency"], "Depth of the tenon" in needs(heavy)) == (
        "incomplete",
        "none",
        True,
    )


def test_a_beam_on_a_columns_head_has_no_tenon():
    assert "tenon_shear" not in judged(None, rests_on=[on("Z"), WALL])[1]["checks"]


def test_an_assumed_joint_follows_the_sizes_of_its_member_and_column():
    joint, _ = judged({"size_assumed": True, "h_mm": 600, "column_mm": 600})
    assert (joint["checks"]["tenon_shear"]["resistance"], joint["status"]) == (approx(SHEAR_KN), "pass")
    joint, _ = judged({"size_assumed": True}, size_assumed=True)
    assert (joint["status"], "the measured size of its member" in needs(joint)) == ("incomplete", True)


@pytest.mark.parametrize(
    ("joint", "member", "building", "factor", "gamma_0"),
    [
        ({"strength_class": "TC17A"}, {}, {}, 1, 1),
        ({"strength_class": "TC11B"}, {}, {}, 1.8 / 1.9, 1),
        ({}, {"conditions": ["outdoor"]}, {}, 0.9, 1),
        ({}, {"conditions": ["permanent_load"]}, {}, 1, 1),
        ({}, {"moisture": [{"value_percent": 40}]}, {}, 0.9, 1),
        ({}, {"design_life_years": 100}, {}, 0.9, 1.1),
        ({}, {}, {"design_life_years": 100, "age_years": 500}, 0.9 * 0.75, 1.1),
    ],
)
def test_a_tenon_has_the_timber_and_factors_of_its_member_and_building(
    joint, member, building, factor, gamma_0
):
    checks = judged(TENON | joint, building=building, **member)[0]["checks"]
    assert checks["joint_moment"]["intact_resistance"] == approx(factor * M_0_KNM)
    assert checks["tenon_shear"]["demand"] == approx(gamma_0 * 2.8)


def test_the_sound_moment_is_as_typed_or_the_lesser_of_crushing_and_breaking():
    long = TENON | {"tenon_length_mm": 450}
    assert moment(long)["intact_resistance"] == approx(1.9 * 75 * 300**2 / 4e6)
    assert moment(long | {"tenon_depth_mm": 100})["intact_resistance"] == approx(13 * 75 * 100**2 / 6e6)
    assert moment(long | {"original_resistance_kNm": 2})["intact_resistance"] == 2
    assert "intact_resistance" not in moment({"actions": {"M_kNm": 1}})


@pytest.mark.parametrize(
    ("grid", "level", "length"),
    [("A2-B2", 2800, 150), ("A2-B2", 2400, 300), ("B1-B2", 2800, 300), ("", 2800, 150)],
)
def test_tenons_from_opposite_sides_at_one_level_share_the_column(grid, level, length):
    other = timber("F", "tie_beam", grid=grid, rests_on=[WALL, on("Z", level)])
    found = moment(TENON | {"tenon_length_mm": 300}, other)
    assert found["intact_resistance"] == approx(1.9 * 75 * length**2 / 4e6)


@pytest.mark.parametrize(
    ("gap", "left", "status", "rating"),
    [(10, (140 / 150) ** 2, "pass", "a_u"), (11, 0, "repair", "b_u"), (61, 0, "repair", "c_u")],
)
def test_a_small_pull_out_shortens_the_tenon_and_a_larger_one_ends_its_moment(gap, left, status, rating):
    joint, member = judged(TENON | {"pull_out_mm": gap})
    assert joint["checks"]["joint_moment"]["resistance"] == approx(left * M_0_KNM)
    assert (joint["status"], joint["rating"]) == (status, rating)
    assert (member["status"], member["dangerous"]) == (("repair", True) if gap > 60 else ("pass", False))


@pytest.mark.parametrize("actions", [None, {"M_kNm": 0}])
def test_no_moment_is_no_demand(actions):
    found = moment(TENON | {"actions": actions})
    assert (found["verdict"], found["demand"]) == ("not_calculated", None)
    damaged = {"damaged": True, "actions": actions}
    assert moment(damaged | {"frp": SHEET})["verdict"] == "incomplete"
    survey = frame(damaged)
    assert propose(survey.joints[0], survey).outcome is Outcome.INCOMPLETE


@pytest.mark.parametrize(("typed", "demand"), [(0, M_0_KNM), (0.5, M_0_KNM), (1, 1)])
def test_sheet_gives_back_what_the_joint_had_and_gains_at_most_40_percent(typed, demand):
    found = moment(TENON | {"damaged": True, "frp": SHEET, "actions": {"M_kNm": typed}})
    assert (found["demand"], found["resistance"]) == approx((demand, 1.4 * M_0_KNM))


@pytest.mark.parametrize(("of_building", "own"), [(None, 600), (600, 0)])
def test_the_sound_moment_is_that_of_timber_as_old_as_its_member(of_building, own):
    found = moment(building={"age_years": of_building}, timber_age_years=own)
    assert found["intact_resistance"] == approx(M_0_KNM * (0.75 if own else 1))


def test_sheet_works_on_no_larger_a_beam_than_its_member_measures():
    sheeted = {"damaged": True, "frp": SHEET, "actions": {"M_kNm": 1}}
    overstated = moment(sheeted | {"b_mm": 400, "h_mm": 600})
    assert overstated["resistance"] == approx(moment(sheeted)["resistance"])


def test_sheet_never_weakens_a_sound_joint():
    strong = TENON | {"original_resistance_kNm": 20, "frp": SHEET}
    assert (moment(strong)["resistance"], moment(strong)["verdict"]) == (20, "pass")
    assert moment(strong | {"damaged": True})["verdict"] == "fail"


@pytest.mark.parametrize("found", [{"damaged": True}, {"pull_out_mm": 70}])
def test_frp_leaves_a_joint_and_its_member_to_repair_until_the_tenon_is_reseated(found):
    for one in judged(TENON | {"frp": SHEET} | found):
        assert (one["status"], one["rating"], one["dangerous"]) == ("repair", "c_u", True)
    reseated = judged(TENON | {"frp": SHEET, "damaged": False, "pull_out_mm": 0})
    assert [one["status"] for one in reseated] == ["pass_as_designed", "pass"]


def test_a_damaged_joint_is_proposed_sheet_for_its_sound_moment_once():
    survey = frame(TENON | {"damaged": True, "column_mm": 300})
    option = propose(survey.joints[0], survey).options[0]
    assert option.finding.check("joint_moment").demand.in_unit == approx(M_0_KNM)
    assert propose(option.subject, survey).outcome is Outcome.NOT_NEEDED


@pytest.mark.parametrize(("height", "covered"), [(100, 200), (150, 300), (200, 300)])
def test_sheet_goes_at_the_top_and_at_the_bottom(height, covered):
    survey = frame({"frp": SHEET | {"height_mm": height, "hoops": 0}})
    assert bonded_area_m2(survey.joints[0], survey) == approx(covered * 2 * 550 / 1e6)


def test_a_tenon_of_unknown_length_that_may_be_far_out_must_be_measured():
    # 2/5 of a quarter of the column is 30 mm, and of the whole column 120 mm.
    found = [judged({"pull_out_mm": gap}, loads=(0.1, 0)) for gap in (30, 31, 121)]
    assert [(joint["status"], joint["urgency"], member["status"]) for joint, member in found] == [
        ("repair", "none", "pass"),
        ("incomplete", "none", "incomplete"),
        ("incomplete", "possible", "incomplete"),
    ]
    assert [(one["dangerous"], one["rating"]) for one in found[-1]] == [(True, "c_u")] * 2


def test_confirmations_lapse_with_what_a_joint_and_its_member_take_from_each_other():
    def made_for(survey):
        joint, member = survey.joints[0], survey.members[1]
        pairs = (("joints", joint), ("members", member))
        return [fingerprint_of(item, assess_item(key, item, survey)) for key, item in pairs]

    joint, member = made_for(frame())
    assert made_for(frame(name="renamed")) == [joint, member]
    opposite = timber("F", "tie_beam", grid="A2-B2", rests_on=[WALL, on("Z", 2800)])
    for changed in (frame(loads=(1, 1)), frame(TENON, opposite), frame(building={"age_years": 300})):
        assert made_for(changed)[0] != joint
    for change in ({"pull_out_mm": 5}, {"damaged": True}, {"tenon_depth_mm": 100}, {"actions": {"V_kN": 4}}):
        assert made_for(frame(TENON | change))[1] != member


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("damaged", [None, True])
@pytest.mark.parametrize("measured", [None, 150, 400])
def test_a_growing_pull_out_improves_nothing_and_ends_in_no_pass(seed, damaged, measured):
    pick = random.Random(f"{seed} {damaged} {measured}").choice
    joint = {key: pick([None, size, 2 * size]) for key, size in TENON.items()}
    joint |= pick([{}, {"frp": SHEET}]) | {"damaged": damaged, "tenon_length_mm": measured}
    joint |= {"actions": pick([None, {"M_kNm": 0}, {"M_kNm": 0.01}, {"V_kN": 1}])}
    loads = pick([(0.01, 0), (0.5, 0.5), (2, 2)])
    length = measured or 300
    gaps = [0, 1, 10, 11, *(length * tenths / 10 for tenths in range(1, 10)), length - 1, length]
    steps = [judged(joint | {"pull_out_mm": gap}, loads=loads) for gap in sorted(gaps)]
    worst_first = {
        "status": [status.value for status in Status],
        "rating": ["d_u", "c_u", None, "b_u", "a_u"],
        "urgency": ["urgent", "possible", "none"],
    }
    for results in zip(*steps, strict=True):
        for key, order in worst_first.items():
            ranks = [order.index(one.get(key)) for one in results]
            assert ranks == sorted(ranks, reverse=True), (key, joint, loads)
        assert (results[-1]["status"], results[-1]["rating"], results[-1]["urgency"]) == (
            "fail",
            "d_u",
            "urgent",
        )


@pytest.mark.parametrize("frame_type", ["post_and_beam", "through_tie"])
def test_a_sound_template_hall_needs_no_tenon_measured(frame_type):
    template = {"frame": frame_type, "bays_mm": [3900], "steps_mm": [1300, 1200], "rises": [0.5, 0.7]}
    template |= {"eave_overhang_mm": 900}
    template |= {"verandas": "both", "column_d_mm": 300, "column_height_mm": 3400, "species": "油松"}
    data = hall_survey(
        HallTemplate.read(template | {"roof": {"dead_kN_per_m2": 3.5, "live_kN_per_m2": 0.5}})
    ).as_data()
    for subject in (*data["members"], *data["joints"]):
        subject.update(SEEN, size_assumed=False)
    found = check(Survey.read(data))
    assert not any("actions" in joint for joint in data["joints"])
    assert {joint["status"] for joint in found["joints"].values()} == {"pass"}
    shears = (member["checks"].get("tenon_shear") for member in found["members"].values())
    assert {shear["verdict"] for shear in shears if shear} == {"pass"}
