"""FRP that cannot be laid, in the template hall. Its main beam L2-5 lies on the tie SL2."""

import random

import pytest

from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from tests.support.accepted_schemes import JOINT_SHEET
from tests.support.halls import hall
from tests.support.members import assessed, crack, rot
from tests.support.schemes import bonded, embedded, shear_sheet, wrap

HALL = hall().as_data()
MIDDLE = {"from_mm": 600, "to_mm": 2300}


def hall_with(changes, key="members"):
    return Survey.read(HALL | {key: [each | changes.get(each["id"], {}) for each in HALL[key]]})


def asked(finding):
    return " ".join(n.text.en for n in finding.all_notes if n.key == "frp_access" and n.kind == "confirm")


def asked_of(number, scheme, **others):
    survey = hall_with({number: {"frp": [scheme]}, **others})
    return asked(assess_item("members", survey.find("members", number), survey))


@pytest.mark.parametrize(
    ("number", "scheme", "what"),
    [
        ("L2-5", bonded(**MIDDLE), "SL2, which lies along its soffit"),
        ("L2-5", embedded(**MIDDLE), "SL2, which lies along its soffit"),
        ("L2-5", shear_sheet(**MIDDLE), "SL2, which lies along its soffit"),
        ("SL2", bonded(face="top", **MIDDLE), "L2-5, which lies along its top"),
        ("SL2", shear_sheet(layout="closed", **MIDDLE), "L2-5, which lies along its top"),
        ("SL2", shear_sheet(layout="sides", to_mm=900), "its tenon in Z-B2"),
        ("L2-3", bonded(), "its seat on GZ2-3; its seat on GZ2-5"),
        ("L2-3", embedded(face="top", **MIDDLE), "GZ2-4, which rests on it"),
        ("T2-3", bonded(**MIDDLE), "the rafters"),
        ("T2-3", shear_sheet(layout="closed", **MIDDLE), "the rafters"),
        ("Z-A2", wrap(), "the tenon of CC-A2"),
        ("Z-A2", embedded("nsm_column"), "the tenon of F1-1"),
    ],
)
def test_what_is_in_the_way_is_named(number, scheme, what):
    assert what in asked_of(number, scheme)


@pytest.mark.parametrize(
    ("number", "scheme"),
    [
        ("L2-5", shear_sheet(layout="sides")),
        ("SL2", bonded(**MIDDLE)),
        ("L2-3", bonded(**MIDDLE)),
        ("T2-3", embedded(**MIDDLE)),
        ("Z-A2", wrap(to_mm=2700)),
    ],
)
def test_frp_that_keeps_clear_is_not_asked_about(number, scheme):
    assert asked_of(number, scheme) == ""


@pytest.mark.parametrize(
    ("tie", "is_covered"),
    [
        ({"level_mm": 3651}, True),
        ({"level_mm": 3650}, False),
        ({"grid": "C2-B2"}, True),
        ({"grid": "B2-(1/B)2"}, True),
        ({"grid": "(3/B)2-C2"}, False),
        ({"grid": "A2-B2"}, False),
        ({"building": None}, False),
    ],
)
def test_a_member_covers_only_the_stretch_that_it_lies_against(tie, is_covered):
    """L2-5's soffit is at 4050 and the tie is 300 deep. 1/B is 1500 mm along the beam, and 3/B is 3900."""
    assert bool(asked_of("L2-5", embedded(**MIDDLE), SL2=tie)) == is_covered


def test_a_hoop_over_a_recorded_mortise():
    mortise = {"kind": "mortise", "face": "left", "width_mm": 40, "from_mm": 2000, "to_mm": 2300}
    assert "mortise at 2000" in asked(assessed(role="column", defects=[mortise], frp=[wrap()]))
    assert not asked(assessed(role="column", defects=[mortise], frp=[wrap(to_mm=2000)]))


@pytest.mark.parametrize(("number", "is_covered"), [("J-SL2a", True), ("J-SL2b", True), ("J-CC-A2a", False)])
def test_the_closed_hoops_of_a_joint(number, is_covered):
    survey = hall_with({number: {"frp": JOINT_SHEET}}, "joints")
    assert ("L2-5" in asked(assess_item("joints", survey.find("joints", number), survey))) == is_covered
    tenon = {"tenon_length_mm": 200, "tenon_width_mm": 80, "tenon_depth_mm": 250}
    survey = hall_with({number: {"damaged": True, "actions": {"M_kNm": 1}, **tenon}}, "joints")
    proposal = propose(survey.find("joints", number), survey)
    assert (not proposal.options, "cannot be laid" in proposal.summary.en) == (is_covered, is_covered)


def test_nothing_is_proposed_on_a_covered_soffit_and_the_reason_is_given():
    survey = hall_with({"L2-5": {"defects": [rot("top", 170, 2000, 3400)]}})
    proposal = propose(survey.find("members", "L2-5"), survey)
    assert (proposal.outcome, proposal.options) == ("not_possible", ())
    assert "In the way: SL2" in proposal.summary.en


@pytest.mark.slow
def test_no_proposal_has_anything_in_its_way():
    dice = random.Random(19)
    proposed = set()
    for number in ("L2-5", "L2-3", "T2-3", "T1-1", "Z-A2", "Z-B2"):
        member = next(each for each in HALL["members"] if each["id"] == number)
        length = member["length_mm"]
        size = member["section"].get("h_mm") or member["section"]["d_mm"]
        for share in range(20, 64, 2):
            start = dice.uniform(0, 0.5) * length
            depth = share / 100 * size
            defect = dice.choice([rot("top", depth), rot("top", depth), crack("left", depth + 0.1 * size)])
            if member["role"] == "column":
                defect = rot("all", depth / 2)
            placed = defect | {"from_mm": start, "to_mm": start + 0.3 * length}
            survey = hall_with({number: {"defects": [placed]}})
            for option in propose(survey.find("members", number), survey).options:
                proposed.add(member["role"])
                assert asked(option.finding) == "", (number, placed)
    assert proposed >= {"beam", "purlin"}
