import random

import pytest

from fieldapp.assess.joint.assessment import assess_joint
from fieldapp.survey import BadInput, Survey
from fieldapp.working import NoteKind, Verdict

SHEET = {"product": "carbon_sheet_I", "layers": 1, "t_mm": 0.111}
DETAILS = {"bond_length_mm": 520, "hoops": 2, "hoop_width_mm": 100, "lap_mm": 100}
# 2 × 1600 × 70 × 0.111 = 24864 N on a block 24864 / (140 × 0.85 × 3.8) = 54.98 deep, with α′ = 0.9392.
RESISTANCE = 24864 * 0.939214 * (280 - 35 - 54.984 / 2)


def assess(project=None, **changes):
    joint = {"id": "J", "b_mm": 140, "h_mm": 280, "strength_class": "TB17", "damaged": False} | changes
    survey = Survey.read({"joints": [joint], "project": project or {}})
    return assess_joint(survey.joints[0], survey)


def notes(finding):
    return {note.key: note.kind for note in finding.all_notes}


def test_a_detailed_joint_passes_up_to_its_resistance():
    finding = assess(frp=SHEET | DETAILS, actions={"M_kNm": 5.07})
    assert finding.check("joint_moment").resistance.value == pytest.approx(RESISTANCE, rel=1e-5)
    assert finding.verdict is Verdict.PASS
    assert assess(frp=SHEET | DETAILS, actions={"M_kNm": 5.08}).verdict is Verdict.FAIL
    assert assess(frp=SHEET | DETAILS, actions={"M_kNm": 5.07}, safety_class="one").verdict is Verdict.FAIL


@pytest.mark.parametrize(
    ("key", "short"), [("bond_length_mm", 519), ("hoops", 1), ("hoop_width_mm", 99), ("lap_mm", 99)]
)
def test_detailing_fails_when_short_and_is_incomplete_when_unstated(key, short):
    for value, verdict in ((short, Verdict.FAIL), (None, Verdict.INCOMPLETE)):
        finding = assess(frp=SHEET | DETAILS | {key: value}, actions={"M_kNm": 1})
        assert (finding.verdict, finding.check("joint_moment").verdict) == (verdict, Verdict.PASS)


def test_the_gain_is_capped_only_where_the_sound_resistance_is_known():
    assert "joint_gain_not_checked" in notes(assess(frp=SHEET))
    assert assess(frp=SHEET, original_resistance_kNm=2, damaged=True).check(
        "joint_moment"
    ).resistance.value == pytest.approx(2.8e6)


def test_a_value_above_the_printed_one_is_not_confirmed_where_the_printed_one_is_enough():
    joint = {"strength_class": "TC13A", "b_mm": 150, "h_mm": 300, "frp": SHEET | {"layers": 2, "t_mm": 0.167}}
    printed_kNm = assess(**joint).check("joint_moment").printed.value / 1e6
    for share, kind in ((0.99, NoteKind.INFO), (1.01, NoteKind.CONFIRM)):
        assert notes(assess(**joint, actions={"M_kNm": share * printed_kNm}))["joint_above_printed"] is kind


def test_a_value_above_the_printed_one_is_confirmed_or_given_up():
    soft = {"strength_class": "TC13A", "b_mm": 120, "h_mm": 240}
    thick = SHEET | {"layers": 2, "t_mm": 0.167}
    assert notes(assess(frp=thick, **soft))["joint_above_printed"] is NoteKind.CONFIRM
    assert "joint_next_layer" in notes(assess(frp=thick, **soft))
    assert "joint_too_many_layers" in notes(assess(frp=thick | {"layers": 3}, **soft))
    chosen = assess(frp=thick | {"use_printed": True}, **soft)
    assert chosen.check("joint_moment").resistance.value == 0
    assert "joint_above_printed" not in notes(chosen)


@pytest.mark.parametrize(
    ("state", "verdict"),
    [
        ({"damaged": None}, Verdict.INCOMPLETE),
        ({"damaged": False}, Verdict.NOT_CALCULATED),
        ({"damaged": False, "actions": {"M_kNm": 0}}, Verdict.NOT_CALCULATED),
        ({"damaged": False, "actions": {"M_kNm": 1}}, Verdict.INCOMPLETE),
        ({"damaged": False, "actions": {"M_kNm": 1}, "original_resistance_kNm": 2}, Verdict.PASS),
        ({"damaged": None, "actions": {"M_kNm": 1}, "original_resistance_kNm": 2}, Verdict.INCOMPLETE),
        ({"damaged": True, "actions": {"M_kNm": 0}}, Verdict.REPAIR),
        ({"pull_out_mm": 11, "actions": {"M_kNm": 1}, "original_resistance_kNm": 2}, Verdict.FAIL),
        ({"frp": SHEET | DETAILS, "actions": {"M_kNm": 0}, "strength_class": None}, Verdict.INCOMPLETE),
    ],
)
def test_a_joint_passes_only_on_what_was_recorded(state, verdict):
    assert assess(**state).verdict is verdict


@pytest.mark.parametrize(
    ("heritage", "most"),
    [
        (None, 40),
        ({"damage_points": True}, 40),
        ({"damage_points": True, "tenon_pull_out_chuandou": 0.3}, 30),
        ({"tenon_pull_out_chuandou": 0.3}, 40),
    ],
)
def test_pull_out_is_a_danger_point_by_the_stricter_limit(heritage, most):
    for gap, verdict in ((most, Verdict.PASS), (most + 1, Verdict.REPAIR)):
        finding = assess({"heritage": heritage}, frame="through_tie", tenon_length_mm=100, pull_out_mm=gap)
        assert finding.check("danger_points").verdict is verdict


def test_a_strip_deeper_than_the_beam_is_refused_at_its_field():
    with pytest.raises(BadInput) as refused:
        assess(frp=SHEET | {"height_mm": 281})
    assert refused.value.problems[0].path == ("joints", 0, "frp", "height_mm")


def test_resistance_is_never_negative_and_never_falls_with_more_height():
    rng = random.Random(452)
    for _ in range(150):
        size = {"b_mm": rng.uniform(10, 600), "h_mm": rng.uniform(10, 900)}
        sheet = SHEET | {"layers": rng.randint(1, 10), "t_mm": rng.uniform(0.01, 0.5)}
        heights = sorted(rng.uniform(1e-6, size["h_mm"]) for _ in range(2))
        low, high = (assess(frp=sheet | {"height_mm": h}, **size).check("joint_moment") for h in heights)
        assert 0 <= low.resistance.value <= high.resistance.value * (1 + 1e-9)
        assert low.printed.value >= 0


TENON = {"tenon_length_mm": 100, "tenon_width_mm": 70, "tenon_depth_mm": 280}


@pytest.mark.parametrize("frp", [None, SHEET | DETAILS])
@pytest.mark.parametrize("seat", [{"tenon_length_mm": 100}, {"column_mm": 100}])
def test_a_tenon_that_is_right_out_fails_with_or_without_frp(frp, seat):
    finding = assess(frp=frp, pull_out_mm=100, actions={"M_kNm": 0}, **seat)
    assert finding.check("tenon_seated").verdict is Verdict.FAIL


def test_a_tenon_partly_out_bears_on_what_is_still_seated():
    def checked(shear, **more):
        keys = TENON | {"pull_out_mm": 60} | more
        return assess(frp=SHEET | DETAILS, actions={"V_kN": shear}, **keys)

    # TB17 has f_c,90 = 3.8 MPa: 3.8 × 70 × (100 − 60) = 10640 N.
    assert [checked(shear).verdict for shear in (10.64, 10.65)] == [Verdict.REPAIR, Verdict.FAIL]
    assert "tenon_not_checked" not in notes(checked(5))
    assert notes(checked(None))["tenon_not_checked"] is NoteKind.CONFIRM
    assert "tenon_not_checked" not in notes(checked(None, pull_out_mm=0))
    for key in TENON:
        assert checked(5, **{key: None}).verdict is Verdict.INCOMPLETE
    # Even the beam's whole width would not do.
    assert checked(22, tenon_width_mm=None).verdict is Verdict.FAIL


def test_a_shallow_tenon_is_a_notched_support():
    finding = assess(actions={"V_kN": 1}, pull_out_mm=0, **TENON | {"tenon_depth_mm": 140})
    # TB17 has f_v = 2.4 MPa: ⅔ × 2.4 × 70 × 140 × 140/280.
    assert finding.check("tenon_shear").resistance.value == pytest.approx(7840)
